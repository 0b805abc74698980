// The slats and their supports as meshes. Metres, Z up, with the ground at z = 0.

import { type BufferGeometry, ExtrudeGeometry, Float32BufferAttribute, InstancedMesh, type Material, Matrix4, Shape, Vector2 } from "three";
import type { Point, ScreenData, SlatType } from "../data";
import { boxCorners, extent, indices, radians } from "../numbers";
import type { Cell, Screen } from "../screen";
import { FINISHES, glassy, matte, shadowed } from "./finishes";

interface Place {
  x: number;
  y: number;
  z: number;
  rotation: number;
  height: number;
}

export function prism(polygon: Point[], height: number) {
  return new ExtrudeGeometry(new Shape(polygon.map(([x, y]) => new Vector2(x, y))), { depth: height, bevelEnabled: false });
}

/** One mesh that places `geometry` at the foot of each of `places`, turned by its rotation. */
function instances(geometry: BufferGeometry, material: Material, places: Place[]) {
  const mesh = new InstancedMesh(geometry, material, places.length);
  const matrix = new Matrix4();
  places.forEach(({ x, y, z, rotation, height }, index) => {
    matrix.makeRotationZ(radians(rotation)).setPosition(x, y, z);
    matrix.elements[10] = height;
    mesh.setMatrixAt(index, matrix);
  });
  return Object.assign(mesh, { frustumCulled: false });
}

/** A slat 1 m high. It is darker towards the wall, where less of the sky reaches it. */
function slatGeometry({ profile }: SlatType) {
  const geometry = prism(profile, 1);
  const { position } = geometry.attributes;
  const depth = extent(profile.map((point) => Math.hypot(...point)))[1];
  const shades = indices(3 * position.count).map((index) => 0.8 - (0.3 * position.getY(Math.floor(index / 3))) / depth);
  return geometry.setAttribute("color", new Float32BufferAttribute(shades, 3));
}

function placesByType(cells: Cell[]) {
  const places = new Map<SlatType, Place[]>();
  for (const { slats, slatLength } of cells) {
    for (const { type, x, y, z, rotation } of slats) {
      if (!places.has(type)) places.set(type, []);
      places.get(type)!.push({ x, y, z, rotation, height: slatLength });
    }
  }
  return [...places];
}

/** The slats of `cells`: a mesh for each type that occurs. */
export function slatMeshes(cells: Cell[], materialOf: (type: SlatType) => Material) {
  return placesByType(cells).map(([type, places]) => instances(slatGeometry(type), materialOf(type), places));
}

/** The rails, the brackets, and the end plates of the slats of `cells`. */
function supportMeshes({ supports, types }: ScreenData, cells: Cell[]) {
  if (!supports) return [];
  const { shapes, endPlate, plates } = supports;
  const finish = matte(supports.colour);
  const meshOf = (plan: Point[], places: Place[]) => instances(prism(plan, 1), finish, places);
  const ends = (slat: Place) => [-endPlate, slat.height].map((up) => ({ ...slat, z: slat.z + up, height: endPlate }));
  return [
    ...shapes.flatMap(({ plan, height, places }) => (places ? meshOf(plan, places.map(([x, y, z, rotation]) => ({ x, y, z, rotation, height }))) : [])),
    ...placesByType(endPlate ? cells : []).map(([type, slats]) => meshOf(plates[types.indexOf(type)], slats.flatMap(ends))),
  ];
}

/** A box around each place where an audit found something wrong. */
function faultMeshes({ findings }: Screen) {
  const places = findings.map(({ cell, position: [x, y, z] }) => {
    return { x, y, z, rotation: cell.facade.stations[cell.column - 1][2], height: cell.slatLength };
  });
  return places.length ? [instances(prism(boxCorners([-0.25, -0.25, 0.25, 0.25]), 1), glassy(FINISHES.fault, 0.8), places)] : [];
}

/** All that changes with the slats. Those that an audit could not see are ghosts: without body or shadow. */
export function screenMeshes(screen: Screen, colourOf: (type: SlatType) => string) {
  const { cells } = screen;
  const seen = cells.filter((cell) => !cell.unseen);
  const solids = [...slatMeshes(seen, (type) => matte(colourOf(type), { vertexColors: true })), ...supportMeshes(screen.data, seen)];
  const ghosts = slatMeshes(cells.filter((cell) => cell.unseen), () => glassy(FINISHES.unseen, 0.4));
  return [...solids.map(shadowed), ...faultMeshes(screen), ...ghosts];
}
