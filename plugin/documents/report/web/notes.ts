// What is said of a cell that is pointed at.

import type { Fault } from "./data";
import { type Child, element } from "./dom";
import { grouped } from "./numbers";
import { type Cell, type Characters, type Offset, type Screen, slatsSeenIn, tagOf } from "./screen";

/** Each kind has a sign of its own, so that none depends on colour. */
export const FAULTS: Record<Fault, { sign: string; label: string }> = {
  missing: { sign: "−", label: "Missing" },
  extra: { sign: "+", label: "Extra" },
  wrong_type: { sign: "×", label: "Wrong type" },
  misplaced: { sign: "!", label: "Out of place" },
};

/** Some of the message, with the characters from `first` to `last` marked. */
function excerpt(characters: string[], [first, last]: Characters) {
  const context = 12;
  const end = Math.min(last + 1, first + 4 * context);
  const text = (from: number, to: number) => characters.slice(Math.max(0, from), to).join("").replace(/\n/g, "↵");
  const before = (first > context ? "…" : "") + text(first - context, first);
  const after = end <= last ? "…" : text(end, end + context) + (end + context < characters.length ? "…" : "");
  return element("bdi", "excerpt", before, element("mark", "", text(first, end)), after);
}

function describeOffset({ along, out, turn, points }: Offset) {
  const way = (value: number, unit: string, below: string, above: string) => `${Math.abs(value).toFixed(1)}${unit} ${value < 0 ? below : above}`;
  const ways = [way(along, " mm", "left", "right"), way(out, " mm", "in", "out"), way(turn, "°", "clockwise", "anticlockwise")];
  return `${ways.join(", ")}; from ${grouped(points)} points`;
}

/** The lines of a cell's note. The first is its tag. */
export function describeCell(screen: Screen, cell: Cell): Child[] {
  const lines: Child[] = [tagOf(cell)];
  for (const { type } of slatsSeenIn(cell)) lines.push(`${type.name} (${type.symbol}), ${grouped(1000 * type.width)} mm wide`);
  if (lines.length === 1) lines.push(cell.unseen ? "Not seen" : "No slat");
  if (cell.offset) lines.push(describeOffset(cell.offset));
  for (const { kind, expected, found } of cell.findings ?? []) {
    lines.push(element("span", "fault", `${FAULTS[kind].label}: expected ${expected}; found ${found}`));
  }
  const characters = screen.charactersIn(cell);
  if (characters) lines.push(excerpt(screen.characters, characters));
  else if (screen.data.message && cell.order !== null) lines.push("Carries no part of the text");
  return lines;
}
