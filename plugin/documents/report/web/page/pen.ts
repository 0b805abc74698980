// Marks on a canvas, in CSS pixels.

import type { Point } from "../data";
import { roundStep } from "../numbers";
import { COLOURS } from "./colours";

export type Pen = CanvasRenderingContext2D;

/** Cells in lines and columns, both counted from 0 at the top left. */
export interface Grid {
  left: number;
  top: number;
  cellWidth: number;
  cellHeight: number;
  columns: number;
  lines: number;
  /** Where the lines begin and end, if they differ in height. */
  edges?: number[];
}

export function drawText(pen: Pen, text: string | number, x: number, y: number, align: CanvasTextAlign = "center", colour = COLOURS.faint) {
  pen.textAlign = align;
  pen.fillStyle = colour;
  pen.fillText(String(text), x, y);
}

export function tracePoints(pen: Pen, points: Point[]) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

export function drawLine(pen: Pen, points: Point[], colour: string, width = 1, dashes: number[] = []) {
  tracePoints(pen, points);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

export function drawDisc(pen: Pen, x: number, y: number, radius: number, fill: string, rim: string) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = fill;
  pen.fill();
  pen.strokeStyle = rim;
  pen.lineWidth = 1.5;
  pen.stroke();
}

/** y of the top of a grid's line, and its height. */
export function lineOf(grid: Grid, line: number) {
  return grid.edges ? [grid.edges[line], grid.edges[line + 1] - grid.edges[line]] : [grid.top + line * grid.cellHeight, grid.cellHeight];
}

export const lineAt = (grid: Grid, y: number) => (grid.edges ? grid.edges.findLastIndex((edge) => edge <= y) : Math.floor((y - grid.top) / grid.cellHeight));

/** Fills a cell of a grid, a hair too large so that no seam shows between neighbours. */
export function fillCell(pen: Pen, grid: Grid, column: number, line: number, colour: string) {
  pen.fillStyle = colour;
  const [y, height] = lineOf(grid, line);
  pen.fillRect(grid.left + column * grid.cellWidth, y, grid.cellWidth + 0.4, height + 0.4);
}

/** Level rules from 0 up to `top`, numbered at their left. */
export function drawValueAxis(pen: Pen, left: number, right: number, top: number, yOf: (value: number) => number, format: (value: number) => string | number) {
  const step = roundStep(top, 5);
  for (let value = 0; value <= top * 1.0001; value += step) {
    drawLine(pen, [[left, yOf(value)], [right, yOf(value)]], COLOURS.rule);
    drawText(pen, format(value), left - 6, yOf(value), "right");
  }
}
