// The figures of the heat map: the coverage of each cell's surroundings.

import { clamp, indices } from "../numbers";
import { type Cell, cellAt, type Facade, indexOfCell } from "../screen";
import { faceOn } from "./face_on";
import { report } from "./report";

/** Without bays, a cell's surroundings reach this many columns and rows to each side. */
export const REACH = { columns: 3, rows: 1 };

/** What slats hide of each cell of a row, as a height across its whole width. Overlapping slats count once. */
function hiddenHeights(facade: Facade, cells: Cell[]) {
  const shares = cells.map(() => 0);
  const views = cells.flatMap((cell) => cell.slats.map((slat) => faceOn(cell, slat)));
  const inColumns = (x: number) => clamp((x - facade.margin) / facade.pitch, 0, facade.columns);
  let reached = 0;
  for (const view of views.sort((a, b) => a.left - b.left)) {
    const from = Math.max(reached, inColumns(view.left));
    reached = Math.max(reached, inColumns(view.right));
    for (let column = Math.floor(from); column < reached; column++) {
      shares[column] += Math.min(reached, column + 1) - Math.max(from, column);
    }
  }
  return shares.map((share, index) => share * (cells[index].slatLength + 2 * (report.supports?.endPlate ?? 0)));
}

/** Adds to each cell's `hidden` height what rails and brackets hide of it. One in two rows is listed twice. */
function addSupports(facade: Facade, hidden: number[]) {
  const column = (x: number) => clamp(Math.floor((x - facade.margin) / facade.pitch) + 1, 1, facade.columns);
  for (const [left, bottom, right, top] of new Map(facade.supports.map((box) => [String(box), box])).values()) {
    const row = clamp(facade.rowEdges.findLastIndex((edge) => edge < (bottom + top) / 2) + 1, 1, facade.rows);
    for (let at = column(left); at <= column(right); at++) {
      const cell = cellAt(facade, row, at);
      const across = Math.min(right, facade.margin + at * facade.pitch) - Math.max(left, facade.margin + (at - 1) * facade.pitch);
      hidden[indexOfCell(facade, row, at)] += (across / facade.pitch) * Math.max(0, Math.min(top, cell.top) - Math.max(bottom, cell.bottom));
    }
  }
}

const countsAsArea = (cell: Cell) => cell.order !== null;

/** The first and the last of `count` rows or columns that surround the one at `place`. */
function surrounding(place: number, count: number, reach: number, bay: number | undefined, shift: number) {
  if (!bay) return [Math.max(1, place - reach), Math.min(count, place + reach)];
  const first = place - ((((place + shift - 1) % bay) + bay) % bay);
  return [Math.max(1, first), Math.min(count, first + bay - 1)];
}

function meanHidden(facade: Facade, hidden: number[], [firstRow, lastRow]: number[], [firstColumn, lastColumn]: number[]) {
  let sum = 0;
  let whole = 0;
  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      const cell = cellAt(facade, row, column);
      if (!countsAsArea(cell)) continue;
      sum += hidden[indexOfCell(facade, row, column)];
      whole += cell.top - cell.bottom;
    }
  }
  return sum / whole;
}

/** For each cell of `facade`, the coverage of its bay or its surroundings, or null for an empty cell. */
export function localCoverage(facade: Facade): (number | null)[] {
  const hidden = indices(facade.rows).flatMap((line) => hiddenHeights(facade, facade.cells.slice(line * facade.columns, (line + 1) * facade.columns)));
  addSupports(facade, hidden);
  const bays = new Map<Cell, number>();
  return facade.cells.map((cell) => {
    if (!countsAsArea(cell)) return null;
    const rows = surrounding(cell.row, facade.rows, REACH.rows, report.bay?.rows, facade.row0);
    const columns = surrounding(cell.column, facade.columns, REACH.columns, report.bay?.columns, facade.column0);
    const corner = cellAt(facade, rows[0], columns[0]);
    const coverage = bays.get(corner) ?? meanHidden(facade, hidden, rows, columns);
    if (report.bay) bays.set(corner, coverage);
    return coverage;
  });
}
