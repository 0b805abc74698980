// A project for a set that came without one, from the layout in its key.json. The caller has the program check it.
import { type Files, type Project, unicodeText, within } from "./project";
import { Settings, type Table, type Value } from "./settings";
import { type Change, withValues } from "./store";

/** x, y and, on a path, the bulge of the arc to the next point. */
type Point = number[];

interface Facade {
  name: string;
  building: number;
  path: Point[];
  base: number;
  height: number;
  rows: number;
  row_tops?: number[];
  /** Row, column, and the heights between which the cell is free. */
  cut_cells?: number[][];
  grid: { pitch: number; slat_height: number; row_gap: number; offset: number };
  outline: Point[];
  openings: number[][];
  windows: Table[];
  max_coverage: number;
  min_coverage: number;
  own_limit: boolean;
  window_max_coverage?: number;
}

type SlatType = Table & { profile: Point[]; holes?: Point[][]; modulus?: number; strength?: number };

interface Key {
  matcher: string;
  seed: number;
  level?: string;
  compression?: string;
  layout: {
    name: string;
    id: string;
    zone: { per: string; bay: number[] };
    types: SlatType[];
    buildings: { name: string; footprint: Point[]; bottom: number; top: number; levels: Table[] }[];
    facades: Facade[];
    supports?: Table;
  };
}

const tidy = (length: number) => Math.round(length * 1e9) / 1e9;

/** Without what is absent or empty. */
function given(table: Record<string, Value | undefined>): Table {
  const isGiven = (value: Value | undefined) => value !== undefined && (value as string).length !== 0;
  return Object.fromEntries(Object.entries(table).filter(([, value]) => isGiven(value))) as Table;
}

function steps(path: Point[]): Value[] {
  return path.map(([x, y], index) => {
    const [fromX, fromY, bulge] = path[index - 1] ?? [];
    if (!bulge) return [x, y];
    return {
      via: [(fromX + x + bulge * (y - fromY)) / 2, (fromY + y - bulge * (x - fromX)) / 2].map(tidy),
      to: [x, y],
    };
  });
}

const extent = (ring: Point[], axis: number) => tidy(2 * Math.max(...ring.map((point) => point[axis])));

function slatTable(type: SlatType): Table {
  const { name, symbol, angle, weight, colour, material, density, finish, profile, holes } = type;
  const blade = [extent(profile, 0), extent(profile, 1)];
  const wall = holes && Math.round(((blade[0] - extent(holes[0], 0)) / 2) * 1e6) / 1e6;
  const section = type.drawn_in ? { profile, holes } : { blade, wall, corner_radius: type.corner_radius };
  const [modulus, strength] = [type.modulus, type.strength].map((pascals) => pascals && pascals / 1e6);
  return given({ name, symbol, ...section, angle, weight, colour, material, density, finish, modulus, strength });
}

function facadeTable(facade: Facade, usual: Facade): Table {
  const { name, base, height, outline, openings, windows, window_max_coverage, row_tops: tops } = facade;
  const rows = tops ? { row_heights: tops.map((top, row) => tidy(top - (tops[row - 1] ?? 0))) } : { rows: facade.rows };
  const max_coverage = facade.own_limit ? facade.max_coverage : undefined;
  const min_coverage = facade.own_limit || facade.min_coverage !== usual.min_coverage ? facade.min_coverage : undefined;
  return given({
    name,
    base,
    height,
    ...rows,
    outline,
    openings,
    windows,
    max_coverage,
    min_coverage,
    window_max_coverage,
  });
}

function wallTables({ buildings, facades }: Key["layout"], usual: Facade): Change[] {
  const tables: Change[] = [];
  const left = new Set(facades);
  const isAt = (one: Point, other: Point) => one[0] === other[0] && one[1] === other[1];
  buildings.forEach(({ name, footprint, bottom, top, levels }, index) => {
    if (footprint.length === 0) return;
    const ring = steps(footprint).filter((step, at) => at < footprint.length - 1 || !Array.isArray(step));
    tables.push([
      ["building", index],
      { name, footprint: ring, base: bottom, ground: bottom, height: tidy(top - bottom), levels },
    ]);
    footprint.slice(1).forEach((end, side) => {
      const facade = [...left].find(
        ({ building, path }) =>
          building === index && path.length === 2 && isAt(path[0], footprint[side]) && isAt(path[1], end),
      );
      if (facade) left.delete(facade);
      tables.push([
        ["building", index, "facade", side],
        { side: side + 1, ...(facade ? facadeTable(facade, usual) : { skip: true }) },
      ]);
    });
  });
  const levels = buildings.find(({ footprint }) => footprint.length === 0)?.levels ?? [];
  const single = (facade: Facade) => ({
    ...facadeTable(facade, usual),
    building: buildings[facade.building].name,
    path: steps(facade.path),
  });
  return [
    ...tables,
    ...levels.map((level, index): Change => [["level", index], level]),
    ...[...left].map((facade, index): Change => [["facade", index], single(facade)]),
  ];
}

function gridTable({ facades, supports }: Key["layout"]): Table {
  const { pitch, slat_height, row_gap, offset } = (facades.find((facade) => !facade.row_tops) ?? facades[0]).grid;
  const cut = facades.flatMap((facade) => facade.cut_cells ?? []).map(([, , low, high]) => high - low - row_gap);
  const shortest = cut.reduce((least, length) => Math.min(least, length), Infinity);
  const short_slats = cut.length > 0 ? Math.max(0.01, Math.floor(shortest * 1000) / 1000) : undefined;
  return given({
    pitch,
    slat_height,
    row_gap: supports ? undefined : row_gap,
    offset,
    short_slats,
    empty_on_clash: "all",
  });
}

function tablesOf({ matcher, seed, level, compression, layout }: Key): Change[] {
  const usual = layout.facades.find((facade) => !facade.own_limit) ?? layout.facades[0];
  const { per, bay } = layout.zone;
  return [
    [["name"], layout.name],
    [["id"], layout.id],
    [["message"], { sequence: "issued/sequence.txt", key: "issued/key.json" }],
    [["code"], given({ matcher, seed, level, compression })],
    [
      ["coverage"],
      given({ max: usual.max_coverage, min: usual.min_coverage, per, bay: per === "bay" ? bay : undefined }),
    ],
    [["grid"], gridTable(layout)],
    [["supports"], layout.supports && given({ ...layout.supports, mitres: undefined })],
    ...layout.types.map((type, index): Change => [["slat", index], slatTable(type)]),
    ...wallTables(layout, usual),
  ];
}

export function projectOfKey(record: Files): Project {
  try {
    const start = new Settings("# Made from the key.json of an issued set.\nformat = 1\n");
    const { text } = withValues(start, tablesOf(JSON.parse(unicodeText(record["key.json"])!)));
    return { text, files: within("issued", record) };
  } catch {
    throw new Error(
      "The set's key.json has no layout that can be read. Use the one that the build wrote, or open its project.",
    );
  }
}
