// The footprints and paths of a project as corners, and the walls that they stand for.
import { isTable, type Path, type Settings, type Value } from "../project/settings";
import { type Change, withValues } from "../project/store";

export type Point = [x: number, y: number];

export interface Corner {
  at: Point;
  /** Makes the side to the next corner an arc. */
  via?: Point;
}

export interface Shape {
  kind: "building" | "facade" | "neighbour";
  table: Path;
  /** Of its list of points. */
  path: Path;
  name: string;
  isClosed: boolean;
  corners: Corner[];
  /** False if a point is not two plain numbers. Only the program reads units. */
  isPlain: boolean;
}

export interface Wall {
  name: string;
  shape: Shape;
  /** A building's side, from 1, and the corner where it begins in the list. */
  side?: { number: number; corner: number };
  /** It may not exist yet. */
  table: Path;
  isSkipped: boolean;
}

export const toMillimetres = (length: number): number => Math.round(1000 * length) / 1000 || 0;

const isPoint = (value: unknown) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
const coincide = (one: Point, other: Point) => one?.[0] === other?.[0] && one?.[1] === other?.[1];

function cornersOf(steps: Value | undefined, isClosed: boolean): Corner[] {
  const corners: Corner[] = [];
  for (const step of Array.isArray(steps) ? steps : []) {
    const [last, at] = [corners.at(-1), (isTable(step) ? step.to : step) as Point];
    if (last && isTable(step)) last.via = step.via as Point;
    if (!last || !coincide(last.at, at)) corners.push({ at });
  }
  if (isClosed && corners.length > 1 && coincide(corners[0].at, corners.at(-1)!.at)) corners.pop();
  return corners;
}

export function stepsOf(corners: Corner[], isClosed: boolean): Value[] {
  const closing = isClosed && corners.at(-1)!.via ? [corners[0]] : [];
  return [...corners, ...closing].map(({ at }, index) => {
    const via = corners[index - 1]?.via;
    return via ? { via, to: at } : at;
  });
}

/** As the program names what has no name. */
export function usualName(kind: Shape["kind"], index: number): string {
  if (kind === "building") return index < 26 ? String.fromCharCode(65 + index) : `B${index + 1}-`;
  return kind === "facade" ? `F${index + 1}` : `Neighbour ${index + 1}`;
}

export function shapesOf(settings: Settings): Shape[] {
  return (["building", "facade", "neighbour"] as const).flatMap((kind) =>
    settings.items([kind]).map((table, index) => {
      const isClosed = kind !== "facade";
      const path = [...table, isClosed ? "footprint" : "path"];
      const corners = cornersOf(settings.get(path), isClosed);
      const name = settings.get([...table, "name"]);
      const isPlain = corners.length > 0 && corners.every(({ at, via }) => isPoint(at) && (!via || isPoint(via)));
      return {
        kind,
        table,
        path,
        name: typeof name === "string" ? name : usualName(kind, index),
        isClosed,
        corners,
        isPlain,
      };
    }),
  );
}

export const pointsOf = (corners: Corner[]): Point[] => corners.flatMap(({ at, via }) => (via ? [at, via] : [at]));

export function isClockwise(corners: Corner[]): boolean {
  const points = pointsOf(corners).filter(isPoint);
  const from = ([x, y]: Point) => [x - points[0][0], y - points[0][1]];
  const twiceArea = points.reduce((sum, point, index) => {
    const [[x, y], [nextX, nextY]] = [from(point), from(points[(index + 1) % points.length])];
    return sum + x * nextY - nextX * y;
  }, 0);
  return twiceArea < 0;
}

/** Sides count anticlockwise from the first corner, whichever way the list runs. */
export const sideNumber = (corners: Corner[], corner: number): number =>
  isClockwise(corners) ? corners.length - corner : corner + 1;

/** Of the side after a corner, along its arc if it has one. */
export function sideLength(corners: Corner[], corner: number): number {
  const [{ at, via }, end] = [corners[corner], corners[(corner + 1) % corners.length].at];
  const chord = Math.hypot(end[0] - at[0], end[1] - at[1]);
  if (!via) return toMillimetres(chord);
  const [[x, y], [nextX, nextY]] = [
    via.map((value, axis) => value - at[axis]),
    end.map((value, axis) => value - via[axis]),
  ];
  const halfAngle = Math.atan2(x * nextY - y * nextX, x * nextX + y * nextY);
  return toMillimetres(halfAngle === 0 ? chord : (chord * halfAngle) / Math.sin(halfAngle));
}

function sidesOf(settings: Settings, shape: Shape): Wall[] {
  const tables = settings.items([...shape.table, "facade"]);
  const walls = shape.corners.map((_, corner): Wall => {
    const number = sideNumber(shape.corners, corner);
    const usual = `${shape.name}${number}`;
    const isOwn = (table: Path) => {
      const side = settings.get([...table, "side"]);
      return side === undefined ? settings.get([...table, "name"]) === usual : Number(side) === number;
    };
    const table = tables.find(isOwn) ?? [...shape.table, "facade", tables.length];
    const name = settings.get([...table, "name"]);
    const isSkipped = settings.get([...table, "skip"]) === true;
    return { name: typeof name === "string" ? name : usual, shape, side: { number, corner }, table, isSkipped };
  });
  return walls.sort((one, other) => one.side!.number - other.side!.number);
}

export function wallsOf(settings: Settings, shape: Shape): Wall[] {
  if (shape.kind === "building") return sidesOf(settings, shape);
  return shape.kind === "facade" ? [{ name: shape.name, shape, table: shape.table, isSkipped: false }] : [];
}

/** Has the table of a side name it by number, so that its name and its building's are free to change. */
export function byNumber(settings: Settings, { table, side }: Wall): Change[] {
  if (!side || settings.get(table) === undefined || settings.get([...table, "side"]) !== undefined) return [];
  return [
    [[...table, "side"], side.number],
    [[...table, "name"], undefined],
  ];
}

/**
 * Gives a shape other corners. `moved` says at which corner a side now begins, or that it is gone: doors and windows
 * stay on their wall. Also returns the names of the walls whose settings were removed.
 */
export function reshaped(
  settings: Settings,
  shape: Shape,
  corners: Corner[],
  moved = (corner: number): number | undefined => corner,
) {
  const changes: Change[] = [[shape.path, stepsOf(corners, shape.isClosed)]];
  const gone: Wall[] = [];
  for (const wall of wallsOf(settings, shape)) {
    if (!wall.side || settings.get(wall.table) === undefined) continue;
    const corner = moved(wall.side.corner);
    const number = corner === undefined ? undefined : sideNumber(corners, corner);
    if (number === undefined) gone.push(wall);
    else if (number !== wall.side.number) changes.push(...byNumber(settings, wall), [[...wall.table, "side"], number]);
  }
  gone.sort((one, other) => Number(other.table.at(-1)) - Number(one.table.at(-1)));
  changes.push(...gone.map(({ table }): Change => [table, undefined]));
  return { settings: withValues(settings, changes), gone: gone.map(({ name }) => name) };
}
