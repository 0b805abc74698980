// Flat shapes of a facade, bent along its path into slabs.

import { BufferGeometry, Float32BufferAttribute, type Material, Mesh, Vector2 } from "three";
import type { FacadeData, Point } from "../data";
import { clamp } from "../numbers";

/** The parts of `polygon` between `left` and `right` as four-cornered pieces. No corner may lie between the two. */
export function slices(polygon: Point[], left: number, right: number): Point[][] {
  const middle = (left + right) / 2;
  const cuts: number[][] = [];
  polygon.forEach(([x0, y0], index) => {
    const [x1, y1] = polygon[(index + 1) % polygon.length];
    if (x0 < middle !== x1 < middle) cuts.push([left, right].map((x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)));
  });
  cuts.sort((a, b) => a[0] + a[1] - b[0] - b[1]);
  const lower = cuts.filter((_, index) => index % 2 === 0);
  return lower.map((low, i) => [[left, low[0]], [right, low[1]], [right, cuts[2 * i + 1][1]], [left, cuts[2 * i + 1][0]]]);
}

/** The faces of a six-sided solid whose corners 0 to 3 are in front and 4 to 7 behind them. The ends are left open. */
const SLAB_FACES = [[0, 1, 2, 3], [7, 6, 5, 4], [0, 4, 5, 1], [2, 6, 7, 3]];
const [LEFT_END, RIGHT_END] = [[3, 7, 4, 0], [1, 5, 6, 2]];

/** The outward direction at a corner of a track, halfway between those of the stretches that meet there. */
function outwardAt(track: FacadeData["track"], corner: number) {
  const sum = new Vector2();
  for (const end of [corner, corner + 1].filter((index) => index > 0 && index < track.length)) {
    sum.add(new Vector2(track[end][2] - track[end - 1][2], track[end - 1][1] - track[end][1]).normalize());
  }
  return sum.normalize();
}

/** Adds the triangles of `polygon`, in facade coordinates and bent along the wall, from `back` to `front` outside it. */
function addPanel(triangles: number[], { track, base }: FacadeData, polygon: Point[], back: number, front: number) {
  const xs = polygon.map(([x]) => clamp(x, 0, track[track.length - 1][0]));
  for (let segment = 1; segment < track.length; segment++) {
    const [[from, x0, y0], [to, x1, y1]] = [track[segment - 1], track[segment]];
    const place = ([along, up]: Point, out: number) => {
      const share = (along - from) / (to - from);
      const outward = outwardAt(track, segment - 1).lerp(outwardAt(track, segment), share);
      return [x0 + (x1 - x0) * share + outward.x * out, y0 + (y1 - y0) * share + outward.y * out, base + up];
    };
    const stops = [...new Set(xs.map((x) => clamp(x, from, to)))].sort((a, b) => a - b);
    for (const piece of stops.slice(1).flatMap((right, index) => slices(polygon, stops[index], right))) {
      const corners = [front, back].flatMap((out) => piece.map((corner) => place(corner, out)));
      const ends = [LEFT_END, RIGHT_END].filter((_, side) => xs.includes(piece[side][0]));
      for (const [a, b, c, d] of [...SLAB_FACES, ...ends]) triangles.push(...[a, b, c, a, c, d].flatMap((corner) => corners[corner]));
    }
  }
}

/** It takes shadows, and casts none. */
export function panelMesh(facades: FacadeData[], polygonsOf: (facade: FacadeData) => Point[][], back: number, front: number, material: Material) {
  const triangles: number[] = [];
  for (const facade of facades) {
    for (const polygon of polygonsOf(facade)) addPanel(triangles, facade, polygon, back, front);
  }
  const geometry = new BufferGeometry();
  geometry.setAttribute("position", new Float32BufferAttribute(triangles, 3));
  geometry.computeVertexNormals();
  return Object.assign(new Mesh(geometry, material), { receiveShadow: true });
}
