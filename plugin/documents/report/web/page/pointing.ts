// What is being pointed at: the note beside the pointer, and the cells that every view lights.

import { type Child, element, onHover } from "../dom";
import { describeCell } from "../notes";
import { clamp } from "../numbers";
import type { Cell, Characters } from "../screen";
import { byId, screen } from "./report";

const tooltip = byId("tooltip");

/** Shows `lines` near a point of the window. The first is the title. */
export function showTooltip(lines: Child[], x: number, y: number) {
  tooltip.replaceChildren(...lines.map((line) => element("div", "", line)));
  tooltip.hidden = false;
  const room = document.documentElement.clientWidth - tooltip.offsetWidth - 8;
  const above = y - tooltip.offsetHeight - 18;
  tooltip.style.left = `${scrollX + clamp(x - tooltip.offsetWidth / 2, 8, room)}px`;
  tooltip.style.top = `${scrollY + (above > 8 ? above : y + 24)}px`;
}

/** Some cells, and the characters that they carry. */
export interface Selection {
  cells: Cell[];
  characters: Characters | null;
}

export const NOTHING: Selection = { cells: [], characters: null };
export const lighting = { listeners: [] as ((selection: Selection) => void)[], pinned: NOTHING, shown: NOTHING };

export const selectionOf = (cell: Cell): Selection => ({ cells: [cell], characters: screen.charactersIn(cell) });

export function light(selection: Selection) {
  if (selection === lighting.shown) return;
  lighting.shown = selection;
  for (const listener of lighting.listeners) listener(selection);
}

/** Keeps `selection` lit whenever nothing else is pointed at. */
export function pin(selection: Selection) {
  lighting.pinned = selection;
  light(selection);
}

export function stopPointing() {
  tooltip.hidden = true;
  light(lighting.pinned);
}

/** Calls `point` under a mouse and for a tap. A finger that lifts leaves the note in place. */
export function onPointing(target: HTMLElement, point: (event: MouseEvent) => void) {
  onHover(target, point, stopPointing);
  target.addEventListener("blur", stopPointing);
}

/** Lights a cell and returns the lines of its note. */
export function pointAtCell(cell: Cell): Child[] {
  const { cells } = lighting.shown;
  if (cells.length !== 1 || cells[0] !== cell) light(selectionOf(cell));
  return describeCell(screen, cell);
}

document.addEventListener("pointerdown", (event) => event.pointerType === "touch" && stopPointing(), true);
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  pin(NOTHING);
  stopPointing();
});
