// What is chosen on the plan, and what can be done to it.
import { computed, signal } from "@preact/signals";
import { edit, settings } from "../project/store";
import { tell } from "../shell/notices";
import {
  type Corner,
  isClockwise,
  type Point,
  reshaped,
  type Shape,
  shapesOf,
  stepsOf,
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

export const toMillimetres = (length: number): number => Math.round(1000 * length) / 1000 || 0;

export function choose({ table }: Pick<Shape, "table">): void {
  [chosenTable.value, chosenCorner.value] = [table.join(), undefined];
}

function reshape(
  shape: Shape,
  corners: Corner[],
  moved?: (corner: number) => number | undefined,
  gesture?: string,
): void {
  edit(
    (now) => {
      const result = reshaped(now, shape, corners, moved);
      if (result.gone.length > 0)
        tell(`The settings of ${result.gone.join(", ")} went with the wall. Undo brings them back.`);
      return result.settings;
    },
    { gesture },
  );
}

export function move(shape: Shape, index: number, part: keyof Corner, to: Point): void {
  if (String(shape.corners[index][part]) === String(to)) return;
  reshape(
    shape,
    shape.corners.with(index, { ...shape.corners[index], [part]: to }),
    undefined,
    `${shape.path} ${index} ${part}`,
  );
}

export function middleOf({ corners }: Shape, index: number): Point {
  const [{ at, via }, next] = [corners[index], corners[(index + 1) % corners.length].at];
  return via ?? [toMillimetres((at[0] + next[0]) / 2), toMillimetres((at[1] + next[1]) / 2)];
}

/** The left half, from which doors are measured, keeps the side's settings. */
export function split(shape: Shape, index: number): void {
  const corners = shape.corners.toSpliced(index, 1, { at: shape.corners[index].at }, { at: middleOf(shape, index) });
  const firstMoved = isClockwise(shape.corners) ? index : index + 1;
  reshape(shape, corners, (corner) => (corner >= firstMoved ? corner + 1 : corner), `${shape.path} ${index + 1} at`);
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
  reshape(shape, corners, (corner) => (corner === lost ? undefined : kept(corner) - (kept(corner) > index ? 1 : 0)));
  chosenCorner.value = undefined;
}

/** Bows the side after a corner outwards, or straightens it. */
export function toggleArc(shape: Shape, index: number): void {
  const { at, via } = shape.corners[index];
  const [x, y] = middleOf(shape, index);
  const rise = shape.isClosed && isClockwise(shape.corners) ? -0.3 : 0.3;
  const bowed: Point = [toMillimetres(x + rise * (y - at[1])), toMillimetres(y - rise * (x - at[0]))];
  reshape(shape, shape.corners.with(index, via ? { at } : { at, via: bowed }));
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
  if (replaces) return reshape(replaces, corners, () => undefined);
  const table = [kind, settings.value.items([kind]).length];
  const outline = { [kind === "facade" ? "path" : "footprint"]: stepsOf(corners, kind !== "facade") };
  edit([[table, { name: freeName(kind), ...outline, height: 10.2 }]]);
  choose({ table });
}
