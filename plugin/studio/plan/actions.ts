// What is chosen on the plan, and what can be done to it.
import { computed, signal } from "@preact/signals";
import type { Settings } from "../project/settings";
import { edit, settings, withValues } from "../project/store";
import { tell } from "../shell/notices";
import { joined, parted, withDoorsShifted } from "./doors";
import {
  type Corner,
  isClockwise,
  type Point,
  reshaped,
  type Shape,
  shapesOf,
  sideLength,
  sideNumber,
  stepsOf,
  toMillimetres,
  usualName,
  type Wall,
  wallsOf,
} from "./shapes";

export interface Sketch {
  kind: Shape["kind"];
  points: Point[];
  /** The shape that it takes the place of. */
  replaces?: Shape;
}

export const shapes = computed(() => shapesOf(settings.value));
export const walls = computed(() => shapes.value.flatMap((shape) => wallsOf(settings.value, shape)));

const chosenTable = signal("");
export const chosenShape = computed(
  () => shapes.value.find(({ table }) => table.join() === chosenTable.value) ?? shapes.value.at(0),
);
export const chosenCorner = signal<number>();
export const sketch = signal<Sketch>();

/** It outlasts a change of name. */
export const keyOf = ({ shape, side }: Wall): string => `${shape.table} ${side?.number}`;
const chosenWallKey = signal("");
export const chosenWall = computed(
  () => walls.value.find((wall) => keyOf(wall) === chosenWallKey.value) ?? walls.value.at(0),
);
export const chooseWall = (wall: Wall): void => void (chosenWallKey.value = keyOf(wall));

export function choose({ table }: Pick<Shape, "table">): void {
  [chosenTable.value, chosenCorner.value] = [table.join(), undefined];
}

function withCorners(...asked: Parameters<typeof reshaped>): Settings {
  const { settings, gone } = reshaped(...asked);
  if (gone.length > 0) tell(`The settings of ${gone.join(", ")} went with the wall. Undo brings them back.`);
  return settings;
}

const sideAfter = (now: Settings, shape: Shape, corner: number) =>
  wallsOf(now, shape).find(({ side }) => side?.corner === corner);

/** Along an open path, from its start to a corner. */
const lengthTo = (corners: Corner[], last: number) =>
  corners.slice(0, last).reduce((sum, _, corner) => sum + sideLength(corners, corner), 0);

/** Doors to the right of a corner that moves or goes keep their distance from the end that stays. */
function withDoorsKept(now: Settings, shape: Shape, index: number, corners: Corner[]): Settings {
  const [old, last] = [shape.corners, shape.corners.length - 1];
  if (shape.kind === "facade" && index < last) {
    const longer = lengthTo(corners, corners.length - 1) - lengthTo(old, last);
    return withDoorsShifted(now, wallsOf(now, shape)[0], lengthTo(old, index), longer);
  }
  const corner = isClockwise(old) ? (index + last) % corners.length : index;
  const wall = sideAfter(now, shape, corner);
  return wall ? withDoorsShifted(now, wall, 0, sideLength(corners, corner) - sideLength(old, corner)) : now;
}

export function move(shape: Shape, index: number, part: keyof Corner, to: Point): void {
  if (String(shape.corners[index][part]) === String(to)) return;
  const corners = shape.corners.with(index, { ...shape.corners[index], [part]: to });
  edit((now) => withCorners(part === "at" ? withDoorsKept(now, shape, index, corners) : now, shape, corners), {
    gesture: `${shape.path} ${index} ${part}`,
  });
}

export function middleOf({ corners }: Shape, index: number): Point {
  const [{ at, via }, next] = [corners[index], corners[(index + 1) % corners.length].at];
  return via ?? [toMillimetres((at[0] + next[0]) / 2), toMillimetres((at[1] + next[1]) / 2)];
}

/** The left half keeps the side's name. Each half gets its limits, and the doors that lie in it. */
export function split(shape: Shape, index: number): void {
  const corners = shape.corners.toSpliced(index, 1, { at: shape.corners[index].at }, { at: middleOf(shape, index) });
  const [left, right] = isClockwise(shape.corners) ? [index + 1, index] : [index, index + 1];
  const halved = (now: Settings) => {
    const wall = sideAfter(now, shape, index);
    const halves = wall ? parted(now, wall, sideLength(corners, left)) : { settings: now, right: {} };
    const next = withCorners(halves.settings, shape, corners, (corner) => (corner >= right ? corner + 1 : corner));
    if (Object.keys(halves.right).length === 0) return next;
    const table = [...shape.table, "facade", next.items([...shape.table, "facade"]).length];
    return withValues(next, [[table, { side: sideNumber(corners, right), ...halves.right }]]);
  };
  edit(halved, { gesture: `${shape.path} ${index + 1} at` });
  chosenCorner.value = index + 1;
}

export const canLoseCorner = ({ corners, isClosed }: Shape): boolean => corners.length > (isClosed ? 3 : 2);

export function removeCorner(shape: Shape, index: number): void {
  if (!canLoseCorner(shape)) return;
  const count = shape.corners.length;
  const before = (index + count - 1) % count;
  const corners = shape.corners.with(before, { at: shape.corners[before].at }).toSpliced(index, 1);
  const lost = isClockwise(shape.corners) ? before : index;
  const kept = (corner: number) => (corner === index ? before : corner);
  const moved = (corner: number) => kept(corner) - (kept(corner) > index ? 1 : 0);
  const stays = lost === index ? before : index;
  edit((now) => {
    if (shape.kind === "facade") return withCorners(withDoorsKept(now, shape, index, corners), shape, corners);
    const [left, right] = [stays, lost].map((corner) => sideAfter(now, shape, corner));
    const further = sideLength(corners, moved(stays)) - sideLength(shape.corners, lost);
    const next = left && right ? joined(now, left, right, sideLength(shape.corners, stays), further) : now;
    return withCorners(next, shape, corners, (corner) => (corner === lost ? undefined : moved(corner)));
  });
  chosenCorner.value = undefined;
}

/** Bows the side after a corner outwards, or straightens it. */
export function toggleArc(shape: Shape, index: number): void {
  const { at, via } = shape.corners[index];
  const [x, y] = middleOf(shape, index);
  const rise = shape.isClosed && isClockwise(shape.corners) ? -0.3 : 0.3;
  const bowed: Point = [toMillimetres(x + rise * (y - at[1])), toMillimetres(y - rise * (x - at[0]))];
  edit((now) => withCorners(now, shape, shape.corners.with(index, via ? { at } : { at, via: bowed })));
}

export const canFinish = ({ kind, points }: Sketch): boolean => points.length >= (kind === "facade" ? 2 : 3);

function freeName(kind: Shape["kind"]): string {
  const taken = new Set([...shapes.value, ...walls.value].map(({ name }) => name));
  for (let index = 0; ; index++) {
    const name = usualName(kind, index);
    if (!taken.has(name) && !taken.has(`${name}1`)) return name;
  }
}

export function finishSketch(): void {
  const drawn = sketch.value;
  if (!drawn || !canFinish(drawn)) return;
  const { kind, points, replaces } = drawn;
  const corners = points.map((at) => ({ at }));
  sketch.value = undefined;
  if (replaces) return edit((now) => withCorners(now, replaces, corners, () => undefined));
  const table = [kind, settings.value.items([kind]).length];
  const outline = { [kind === "facade" ? "path" : "footprint"]: stepsOf(corners, kind !== "facade") };
  edit([[table, { name: freeName(kind), ...outline, height: 10.2 }]]);
  choose({ table });
}
