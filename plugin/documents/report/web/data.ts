// What `html/report_data.cpp` packs, which also describes the lists. Metres and degrees, from a point on the ground.

export type Point = [x: number, y: number];
export type Point3 = [x: number, y: number, z: number];
export type Box = [left: number, bottom: number, right: number, top: number];
export type Fault = "missing" | "extra" | "wrong_type" | "misplaced";

export interface SlatType {
  name: string;
  symbol: string;
  colour: string;
  width: number;
  profile: Point[];
}

export interface FacadeData {
  name: string;
  length: number;
  height: number;
  base: number;
  rows: number;
  columns: number;
  /** What tags add to a row and to a column. */
  row0: number;
  column0: number;
  margin: number;
  pitch: number;
  rowGap: number;
  foot: number;
  rowEdges: number[];
  stations: [x: number, y: number, rotation: number][];
  cells: number[];
  strays: [row: number, column: number, type: number, x: number, y: number, z: number, rotation: number][];
  cutCells: [row: number, column: number, bottom: number, top: number][];
  supports: Box[];
  track: [along: number, x: number, y: number][];
  wall: Point[];
  ownWall: boolean;
  openings: Box[];
  windows: Box[];
  rowCoverage: [row: number, coverage: number][];
}

export interface Body {
  footprint: Point[];
  bottom: number;
  top: number;
  neighbour: boolean;
}

export interface MeshData {
  /** Millimetres. */
  points: number[];
  corners: number[];
}

export interface Supports {
  colour: string;
  shapes: { plan: Point[]; height: number; places?: [x: number, y: number, z: number, rotation: number][] }[];
  endPlate: number;
  plates: Point[][];
}

export interface Location {
  latitude: number;
  longitude: number;
  timeZone: number;
}

export interface FindingData {
  facade: number;
  row: number;
  column: number;
  kind: Fault;
  expected: string;
  found: string;
  position: Point3;
}

export interface FacadeSun {
  bareMonths: number[];
  shadedMonths: number[];
  bareHours: number[][];
  shadedHours: number[][];
  cells: (number | null)[];
}

export interface Curve {
  points: Point[];
  limit: number;
  optimum: Point;
  codes: Point[];
  slats: Point;
}

export interface Scan {
  tolerance: { shift: number; turn: number };
  offsets: [tag: string, along: number, out: number, turn: number, points: number][];
}

export interface ScreenData {
  /** That point, in the project's coordinates. */
  origin: Point3;
  north: number;
  types: SlatType[];
  facades: FacadeData[];
  bodies: Body[];
  findings: FindingData[];
  supports?: Supports;
  host?: { solid: MeshData; glass: MeshData };
  location?: Location;
  bay?: { columns: number; rows: number };
  message?: { text: string; steps: number[]; lengths: number[] };
  curve?: Curve;
  sun?: FacadeSun[];
  unseen?: string[];
  scan?: Scan;
}

/** The data that a report holds. */
export const dataOf = (report: Document): ScreenData => JSON.parse(report.getElementById("report-data")!.textContent);
