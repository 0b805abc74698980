// Doors and windows are measured from their wall's left end. These edits keep them in place when that end changes.
import { isTable, type Path, type Settings, type Table, type Value } from "../project/settings";
import { type Change, withValues } from "../project/store";
import { tell } from "../shell/notices";
import { toMillimetres, type Wall } from "./shapes";

type Area = [left: number, bottom: Value, right: number, top: Value];

const lists = ["openings", "windows"];
/** What holds for a wall holds for both of its halves. */
const sharedKeys = [
  "skip",
  "base",
  "rows",
  "height",
  "row_heights",
  "max_coverage",
  "min_coverage",
  "window_max_coverage",
];

const areaOf = (item: Value) => (isTable(item) ? item.area : item) as Area;
const isPlain = (item: Value) => Number.isFinite(areaOf(item)?.[0]) && Number.isFinite(areaOf(item)[2]);
const isAlike = (one?: Value, other?: Value) => String(one) === String(other);

function itemsOf(settings: Settings, table: Path, list: string): Value[] {
  const items = settings.get([...table, list]);
  return Array.isArray(items) ? items : [];
}

function spanning(item: Value, left: number, right: number): Value {
  const area = areaOf(item).with(0, toMillimetres(left)).with(2, toMillimetres(right));
  return isTable(item) ? { ...item, area } : area;
}

const shifted = (item: Value, by: number) => spanning(item, areaOf(item)[0] + by, areaOf(item)[2] + by);

/** Only the program reads units, so a wall with such a door keeps its measures, and the user is told. */
function canMeasure(settings: Settings, { table, name }: Wall): boolean {
  const can = lists.every((list) => itemsOf(settings, table, list).every(isPlain));
  if (!can)
    tell(`Check the doors and windows of ${name}: as some have units, all keep their distance from its left end.`);
  return can;
}

/** Adds `by` metres to the measures of what lies beyond `from`. */
export function withDoorsShifted(settings: Settings, wall: Wall, from: number, by: number): Settings {
  if (by === 0 || !canMeasure(settings, wall)) return settings;
  const changes = lists.flatMap((list) => {
    const items = itemsOf(settings, wall.table, list);
    // At the wall's very start it takes all, also one that an earlier step of the drag has left outside.
    const isBeyond = (item: Value) => from === 0 || areaOf(item)[0] >= from;
    const moved = items.map((item) => (isBeyond(item) ? shifted(item, by) : item));
    return items.some(isBeyond) ? [[[...wall.table, list], moved] as Change] : [];
  });
  return withValues(settings, changes);
}

/** Leaves the wall what lies left of `at`, and returns the table of the rest. A door across it is cut in two. */
export function parted(settings: Settings, wall: Wall, at: number): { settings: Settings; right: Table } {
  const right: Table = {};
  const changes: Change[] = [];
  for (const key of sharedKeys) {
    const value = settings.get([...wall.table, key]);
    if (value !== undefined) right[key] = value;
  }
  for (const list of canMeasure(settings, wall) ? lists : []) {
    const items = itemsOf(settings, wall.table, list);
    const beyond = items.filter((item) => areaOf(item)[2] > at);
    if (beyond.length === 0) continue;
    right[list] = beyond.map((item) => spanning(item, Math.max(0, areaOf(item)[0] - at), areaOf(item)[2] - at));
    const left = items
      .filter((item) => areaOf(item)[0] < at)
      .map((item) => spanning(item, areaOf(item)[0], Math.min(at, areaOf(item)[2])));
    changes.push([[...wall.table, list], left.length > 0 ? left : undefined]);
  }
  return { settings: withValues(settings, changes), right };
}

/** The halves of a door that was cut at `at` become one again. */
function withItem(items: Value[], item: Value, at: number, by: number): Value[] {
  const [left, , right] = areaOf(item);
  const lookOf = (one: Value) => [isTable(one) && one.name, areaOf(one)[1], areaOf(one)[3]];
  const half = items.findIndex((one) => left === 0 && areaOf(one)[2] === at && isAlike(lookOf(one), lookOf(item)));
  if (half < 0) return [...items, shifted(item, by)];
  return items.with(half, spanning(items[half], areaOf(items[half])[0], at + right));
}

/**
 * Hands the doors and windows of `right` to `left`, which is `at` long and will take its place, `by` metres
 * further along. The table of `right` stays if it holds more than that.
 */
export function joined(settings: Settings, left: Wall, right: Wall, at: number, by: number): Settings {
  const own = settings.get(right.table);
  const isShared = (key: string) => isAlike(settings.get([...left.table, key]), settings.get([...right.table, key]));
  const items = lists.flatMap((list) => itemsOf(settings, right.table, list));
  if (!isTable(own) || !isShared("base") || !items.every(isPlain)) return settings;
  const changes: Change[] = [];
  if (items.length > 0 && settings.get(left.table) === undefined)
    changes.push([left.table, { side: left.side!.number }]);
  for (const list of lists.filter((list) => itemsOf(settings, right.table, list).length > 0)) {
    const all = itemsOf(settings, right.table, list).reduce<Value[]>(
      (all, item) => withItem(all, item, at, by),
      itemsOf(settings, left.table, list),
    );
    changes.push([[...left.table, list], all]);
  }
  const isCarried = (key: string) =>
    key === "side" || lists.includes(key) || (sharedKeys.includes(key) && isShared(key));
  if (Object.keys(own).every(isCarried)) changes.push([right.table, undefined]);
  return withValues(settings, changes);
}
