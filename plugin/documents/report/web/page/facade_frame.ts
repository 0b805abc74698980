// A facade drawn flat: its wall, openings, windows and the numbers of its rows and columns.

import type { Point } from "../data";
import { boxCorners, roundStep, twoDigits } from "../numbers";
import type { Cell, Facade } from "../screen";
import { COLOURS } from "./colours";
import { drawLine, drawText, fillCell, type Pen, tracePoints } from "./pen";

/** Room for the numbers, in pixels. */
export const FRAME = { left: 26, top: 10, bottom: 24 };

/** Places `facade` on a plot at `scale` pixels a metre. The result is also the grid of its cells. */
export function frameOf(facade: Facade, scale: number) {
  const x = (along: number) => FRAME.left + along * scale;
  const y = (up: number) => FRAME.top + (facade.height - up) * scale;
  const grid = { left: x(facade.margin), top: FRAME.top, edges: facade.rowEdges.map(y).reverse(), columns: facade.columns, lines: facade.rows };
  return { ...grid, facade, scale, x, y, cellWidth: facade.pitch * scale, cellHeight: (facade.rowEdges[facade.rows] / facade.rows) * scale };
}

export type Frame = ReturnType<typeof frameOf>;

export const middleOfRow = ({ facade, y }: Frame, row: number) => y((facade.rowEdges[row - 1] + facade.rowEdges[row]) / 2);

const ringOn = (frame: Frame, polygon: Point[]) => [...polygon, polygon[0]].map(([x, y]): Point => [frame.x(x), frame.y(y)]);

export function fillPolygon(pen: Pen, frame: Frame, polygon: Point[], colour: string) {
  tracePoints(pen, ringOn(frame, polygon));
  pen.fillStyle = colour;
  pen.fill();
}

/** The wall, and on it the colour that `colourOf(cell)` gives each cell, if any. */
export function drawWall(pen: Pen, frame: Frame, colourOf: (cell: Cell) => string | null) {
  const { facade } = frame;
  fillPolygon(pen, frame, facade.wall, COLOURS.wall);
  pen.save();
  pen.clip();
  for (const box of facade.windows) fillPolygon(pen, frame, boxCorners(box), COLOURS.glass);
  for (const box of facade.openings) fillPolygon(pen, frame, boxCorners(box), "#fff");
  for (const cell of facade.cells) {
    const colour = colourOf(cell);
    const room = { ...frame, edges: [frame.y(cell.top), frame.y(cell.bottom)] };
    if (colour) fillCell(pen, room, cell.column - 1, 0, colour);
  }
  pen.restore();
}

/** Every `step`th of `count` rows or columns that are `size` pixels apart, so that their numbers have `room`. */
function numbered(count: number, size: number, room: number) {
  const step = Math.max(1, roundStep(room / size, 1));
  return Array.from({ length: count }, (_, index) => index + 1).filter((n) => n % step === 0 || (n === 1 && step > 2));
}

export function drawOutlines(pen: Pen, frame: Frame, colour: string) {
  const { facade } = frame;
  drawLine(pen, ringOn(frame, facade.wall), COLOURS.faint, 0.75);
  for (const box of facade.windows) drawLine(pen, ringOn(frame, boxCorners(box)), colour, 1);
  for (const box of facade.openings) drawLine(pen, ringOn(frame, boxCorners(box)), colour, 1, [4, 3]);
  for (const row of numbered(facade.rows, frame.cellHeight, 14)) {
    drawText(pen, twoDigits(row + facade.row0), FRAME.left - 5, middleOfRow(frame, row), "right");
  }
  for (const column of numbered(facade.columns, frame.cellWidth, 30)) {
    drawText(pen, twoDigits(column + facade.column0), frame.left + (column - 0.5) * frame.cellWidth, frame.y(0) + 13);
  }
}
