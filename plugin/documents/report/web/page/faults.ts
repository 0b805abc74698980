// How an audit's findings are marked on the elevations.

import type { Fault, Point } from "../data";
import { element } from "../dom";
import { FAULTS } from "../notes";
import type { Cell } from "../screen";
import { COLOURS } from "./colours";
import type { Frame } from "./facade_frame";
import { drawDisc, drawLine, drawText, fillCell, lineOf, type Pen } from "./pen";
import { pin, pointAtCell, selectionOf, showTooltip } from "./pointing";
import { report, screen } from "./report";

/** With more marked cells than this share, badges would hide each other. */
const CROWDED = 0.06;

/** A ring around the cell, and a badge for each thing that is wrong with it: on its top edge, or small and inside. */
function markCell(pen: Pen, frame: Frame, cell: Cell, crowded: boolean) {
  const marks = new Set(cell.findings?.map(({ kind }) => FAULTS[kind]));
  const colour = COLOURS.fault;
  const left = frame.left + (cell.column - 1) * frame.cellWidth;
  const middle = left + frame.cellWidth / 2;
  const [top, height] = lineOf(frame, cell.facade.rows - cell.row);
  if (crowded) {
    fillCell(pen, frame, cell.column - 1, cell.facade.rows - cell.row, `${colour}d8`);
    if (frame.cellWidth > 5) drawText(pen, [...marks][0].sign, middle, top + height / 2, "center", "#fff");
    return;
  }
  for (const [stroke, width] of [["#fff", 4.5], [colour, 2]] as const) {
    pen.strokeStyle = stroke;
    pen.lineWidth = width;
    pen.strokeRect(left - 1, top, frame.cellWidth + 2, height);
  }
  [...marks].forEach(({ sign }, index) => {
    drawDisc(pen, middle + 15 * index, top - 2, 7, colour, "#fff");
    drawText(pen, sign, middle + 15 * index, top - 1.5, "center", "#fff");
  });
}

/** Hatching, which no colour of a slat or of a scale looks like. */
function hatchUnseen(pen: Pen, frame: Frame, cells: Cell[]) {
  const [step, height] = [6, frame.y(0)];
  pen.save();
  pen.beginPath();
  for (const { column, top, bottom } of cells) {
    pen.rect(frame.left + (column - 1) * frame.cellWidth, frame.y(top), frame.cellWidth, frame.y(bottom) - frame.y(top));
  }
  pen.fillStyle = "#fff";
  pen.fill();
  pen.clip();
  for (let x = 0; x < frame.x(frame.facade.length) + height; x += step) drawLine(pen, [[x, 0], [x - height, height]], COLOURS.faint, 0.9);
  pen.restore();
}

export function drawFaults(pen: Pen, frame: Frame) {
  const { cells } = frame.facade;
  const [faulty, unseen] = [cells.filter((cell) => cell.findings), cells.filter((cell) => cell.unseen)];
  const most = Math.max(12, CROWDED * cells.length);
  if (unseen.length) hatchUnseen(pen, frame, unseen);
  for (const cell of faulty) markCell(pen, frame, cell, faulty.length > most);
}

export function faultLegend() {
  const key = ({ sign, label }: { sign: string; label: string }, className: string) => element("span", "key", element("span", className, sign), label);
  const kinds = new Set(report.findings.map(({ kind }) => kind));
  const keys = (Object.keys(FAULTS) as Fault[]).filter((kind) => kinds.has(kind)).map((kind) => key(FAULTS[kind], "badge"));
  return report.unseen?.length ? [...keys, key({ sign: "", label: "Not seen" }, "swatch hatched")] : keys;
}

/** Makes each tag in the list of findings lead to its cell, which `reveal` scrolls to. */
export function linkFindings(reveal: (cell: Cell) => Point) {
  document.getElementById("findings")?.addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLElement>("[data-finding]");
    if (!link) return;
    event.preventDefault();
    const { cell } = screen.findings[Number(link.dataset.finding)];
    pin(selectionOf(cell));
    showTooltip(pointAtCell(cell), ...reveal(cell));
  });
}
