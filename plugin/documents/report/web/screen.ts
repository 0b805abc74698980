// Unpacks a screen's data into facades, cells and slats.

import type { FacadeData, FindingData, ScreenData, SlatType } from "./data";
import { twoDigits } from "./numbers";

export interface Slat {
  type: SlatType;
  x: number;
  y: number;
  z: number;
  rotation: number;
}

/** Millimetres and degrees between a scanned slat and its design. */
export interface Offset {
  along: number;
  out: number;
  turn: number;
  points: number;
}

export interface Cell {
  facade: Facade;
  /** From 1 at the bottom left. */
  row: number;
  column: number;
  bottom: number;
  top: number;
  slatLength: number;
  slats: Slat[];
  /** Its place among the cells that carry the message, or null for one that is passed over. */
  order: number | null;
  /** Such a cell holds the slat of the design, which counts for the coverage but is never drawn as a solid. */
  unseen: boolean;
  findings?: Finding[];
  offset?: Offset;
}

export type Facade = Omit<FacadeData, "cells"> & { cells: Cell[] };
export type Finding = FindingData & { cell: Cell };

/** The first and the last of some characters, counted in code points. */
export type Characters = [first: number, last: number];

export const indexOfCell = (facade: Facade, row: number, column: number) => (facade.rows - row) * facade.columns + column - 1;
export const cellAt = (facade: Facade, row: number, column: number) => facade.cells[indexOfCell(facade, row, column)];
export const tagOf = ({ facade, row, column }: Cell) => `${facade.name}.${twoDigits(row + facade.row0)}.${twoDigits(column + facade.column0)}`;
export const slatsSeenIn = (cell: Cell) => (cell.unseen ? [] : cell.slats);

function unpackFacade(data: FacadeData, types: SlatType[], readingOrder: Cell[]): Facade {
  const facade: Facade = { ...data, cells: [] };
  const cuts = new Map(data.cutCells.map(([row, column, ...room]) => [`${row}.${column}`, room]));
  facade.cells = data.cells.map((code, index) => {
    const row = data.rows - Math.floor(index / data.columns);
    const column = (index % data.columns) + 1;
    const [x, y, rotation] = data.stations[column - 1];
    const [bottom, top] = (cuts.size && cuts.get(`${row}.${column}`)) || data.rowEdges.slice(row - 1, row + 1);
    const slats = code >= 2 ? [{ type: types[code - 2], x, y, z: data.base + bottom + data.foot, rotation }] : [];
    const order = code ? readingOrder.length : null;
    const cell = { facade, row, column, bottom, top, slatLength: top - bottom - data.rowGap, slats, order, unseen: false };
    if (code) readingOrder.push(cell);
    return cell;
  });
  for (const [row, column, type, x, y, z, rotation] of data.strays) {
    cellAt(facade, row, column).slats.push({ type: types[type], x, y, z, rotation });
  }
  return facade;
}

export class Screen {
  readonly facades: Facade[];
  readonly findings: Finding[];
  /** The code points of the message. Empty without one. */
  readonly characters: string[];
  private readonly spans: { first: number; last: number }[];
  private readonly readingOrder: Cell[] = [];
  private cellsByTag?: Map<string, Cell>;

  constructor(readonly data: ScreenData) {
    this.facades = data.facades.map((facade) => unpackFacade(facade, data.types, this.readingOrder));
    this.findings = data.findings.map((found) => ({ ...found, cell: cellAt(this.facades[found.facade], found.row, found.column) }));
    for (const finding of this.findings) (finding.cell.findings ??= []).push(finding);
    for (const tag of data.unseen ?? []) this.amend(tag, { unseen: true });
    for (const [tag, along, out, turn, points] of data.scan?.offsets ?? []) this.amend(tag, { offset: { along, out, turn, points } });

    const { text = "", steps = [], lengths = [] } = data.message ?? {};
    let first = 0;
    this.characters = Array.from(text);
    this.spans = steps.map((step, index) => ({ first: (first += step), last: first + lengths[index] }));
  }

  get cells(): Cell[] {
    return this.facades.flatMap((facade) => facade.cells);
  }

  cellTagged(tag: string): Cell | undefined {
    this.cellsByTag ??= new Map(this.cells.map((cell) => [tagOf(cell), cell]));
    return this.cellsByTag.get(tag);
  }

  /** The characters that `cell` helps to spell. */
  charactersIn({ order }: Cell): Characters | null {
    if (order === null) return null;
    const carries = (span: { first: number; last: number }) => span.first <= order && order <= span.last;
    const first = this.spans.findIndex(carries);
    return first < 0 ? null : [first, this.spans.findLastIndex(carries)];
  }

  /** Characters beyond the message's end have no cells. */
  cellsSpelling([first, last]: Characters): Cell[] {
    const spans = this.spans.slice(first, last + 1);
    return spans.length ? this.readingOrder.slice(spans[0].first, spans[spans.length - 1].last + 1) : [];
  }

  private amend(tag: string, more: Partial<Cell>) {
    Object.assign(this.cellTagged(tag) ?? {}, more);
  }
}
