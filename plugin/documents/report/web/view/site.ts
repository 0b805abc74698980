// What stays when only the slats change: buildings, neighbours and the ground, and the shot that the view opens on.

import { BackSide, BufferGeometry, DoubleSide, Float32BufferAttribute, type Material, Mesh, Sphere, Vector3 } from "three";
import type { Body, FacadeData, MeshData, ScreenData } from "../data";
import { best, boxCorners, extent, turned } from "../numbers";
import { FINISHES, matte, ON_TOP, shadowed } from "./finishes";
import { contactShade, groundMesh } from "./ground";
import type { Subject } from "./orbit";
import { panelMesh } from "./panels";
import { prism } from "./solids";
import { type Sun, towards } from "./sun_position";

/** Equal for two screens that can share a `Site`. */
export function siteKey({ north, location, bodies, host, facades }: ScreenData): string {
  const walls = facades.map((one) => [one.name, one.track, one.base, one.wall, one.ownWall, one.windows, one.openings, one.stations]);
  return JSON.stringify([north, location, bodies, host, walls]);
}

function bodyMesh({ footprint, bottom, top }: Body, material: Material) {
  return shadowed(new Mesh(prism(footprint, top - bottom).translate(0, 0, bottom), material));
}

/** A part of the imported building. Its triangles may face either way. */
function hostMesh({ points, corners }: MeshData, colour: string) {
  const geometry = new BufferGeometry();
  geometry.setIndex(corners);
  geometry.setAttribute("position", new Float32BufferAttribute(points.map((value) => value / 1000), 3));
  const flat = geometry.toNonIndexed();
  flat.computeVertexNormals();
  return shadowed(new Mesh(flat, matte(colour, { side: DoubleSide, shadowSide: BackSide })));
}

/** The imported building; or else the project's own buildings, and the walls of facades that belong to none. */
function wallMeshes({ host, bodies, facades }: ScreenData) {
  if (host) return [hostMesh(host.solid, FINISHES.building), hostMesh(host.glass, FINISHES.window)];
  const finish = matte(FINISHES.building);
  const own = bodies.filter(({ neighbour }) => !neighbour).map((body) => bodyMesh(body, finish));
  return [...own, shadowed(panelMesh(facades, (facade) => (facade.ownWall ? [facade.wall] : []), -0.25, 0, finish))];
}

function glazingMeshes({ host, facades }: ScreenData) {
  const paint = (boxes: "windows" | "openings", colour: string, front: number) =>
    panelMesh(facades, (facade) => facade[boxes].map(boxCorners), 0, front, matte(colour, ON_TOP));
  return host ? [] : [paint("windows", FINISHES.window, 0.012), paint("openings", FINISHES.opening, 0.02)];
}

/** The corners of the screen and of the ground below it. */
function screenCorners({ facades }: ScreenData) {
  return facades.flatMap(({ track, base, height }) => track.flatMap(([, x, y]) => [0, base + height].map((z) => new Vector3(x, y, z))));
}

function boundsOf({ bodies }: ScreenData, corners: Vector3[]) {
  const more = bodies.flatMap(({ footprint, top }) => footprint.flatMap(([x, y]) => [0, top].map((z) => new Vector3(x, y, z))));
  const bounds = new Sphere().setFromPoints([...corners, ...more]);
  bounds.radius += 2;
  return bounds;
}

/** Where the largest of the sunnier facades faces, in degrees anticlockwise from +X. */
function frontBearing({ facades, location, north }: ScreenData) {
  const noon = towards({ azimuth: location && location.latitude < 0 ? 0 : 180, altitude: 0 }, north);
  const facing = (facade?: FacadeData) => (facade?.stations[facade.columns >> 1]?.[2] ?? 0) - 90;
  const sunniness = (facade: FacadeData) => 2 + turned(noon, -facing(facade))[0];
  return facing(best(facades, (facade) => facade.cells.length * sunniness(facade)));
}

/** The camera and the sun stand to either side of the front, the camera where the screen looks wider. */
function openingShot(data: ScreenData, corners: Vector3[]) {
  const front = frontBearing(data);
  const width = (side: number) => {
    const [left, right] = extent(corners.map(({ x, y }) => turned([x, y], -front - 24 * side)[1]));
    return Math.round(right - left);
  };
  const side = best([-1, 1], width);
  const azimuth = (((90 - (front - 33 * side) - data.north) % 360) + 360) % 360;
  return { home: { bearing: front + 24 * side, rise: 11 }, sun: { azimuth, altitude: 30 } };
}

export class Site {
  readonly subject: Subject;
  /** A light that shows the opening shot well. */
  readonly sun: Sun;
  /** Around everything that casts a shadow. */
  readonly bounds: Sphere;
  readonly ground: Mesh;
  readonly meshes: Mesh[];
  private readonly neighbours: { body: Body; mesh: Mesh }[];
  private readonly solid = matte(FINISHES.neighbour);
  private readonly glass = matte(FINISHES.neighbour, { transparent: true, opacity: 0.13, depthWrite: false });

  constructor(data: ScreenData) {
    const [points, walls] = [screenCorners(data), wallMeshes(data)];
    const { home, sun } = openingShot(data, points);
    this.subject = { home, points, walls };
    this.sun = sun;
    this.bounds = boundsOf(data, points);
    this.ground = groundMesh(80 * this.bounds.radius);
    this.neighbours = data.bodies.filter(({ neighbour }) => neighbour).map((body) => ({ body, mesh: bodyMesh(body, this.solid) }));
    const neighbours = this.neighbours.map(({ mesh }) => mesh);
    this.meshes = [...walls, ...glazingMeshes(data), this.ground, contactShade(data, this.bounds), ...neighbours];
  }

  /** Turns to glass the neighbours that stand nearer than `target`. */
  clearTheView(eye: Vector3, target: Vector3) {
    const inFront = ([x, y]: number[]) => (x - target.x) * (eye.x - target.x) + (y - target.y) * (eye.y - target.y) > 0;
    for (const { body, mesh } of this.neighbours) mesh.material = body.footprint.some(inFront) ? this.glass : this.solid;
  }
}
