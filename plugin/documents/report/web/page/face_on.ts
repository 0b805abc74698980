// Facades and slats as they are seen from outside.

import type { Point, SlatType } from "../data";
import { extent, turned } from "../numbers";
import type { Cell, Facade, Slat } from "../screen";
import { report } from "./report";

const COMPASS_POINTS = "north north-east east south-east south south-west west north-west".split(" ");

/** Where a facade faces, by true north: "south", or "east to south" for one that bends. */
export function aspectOf({ stations }: Facade): string {
  if (!stations.length) return "";
  let last = stations[0][2];
  const [least, most] = extent(stations.map(([, , rotation]) => (last = rotation - 360 * Math.round((rotation - last) / 360))));
  const [from, to] = [most, least].map((rotation) => COMPASS_POINTS.at(Math.round((180 - rotation - report.north) / 45) % 8)!);
  if (most - least > 270) return "all round";
  return from === to ? from : `${from} to ${to}`;
}

/** The leftmost and the rightmost point of a profile. Along a flat side, the middle of that side. */
function edgesOf(profile: Point[]): Point[] {
  return extent(profile.map(([x]) => x)).map((edge) => {
    const [near, far] = extent(profile.filter(([x]) => Math.abs(x - edge) < 1e-4).map(([, y]) => y));
    return [edge, (near + far) / 2];
  });
}

const squareEdges = new Map<SlatType, Point[]>(report.types.map((type) => [type, edgesOf(type.profile)]));

/** A slat seen square to its wall, in facade coordinates. `tilt` is how much deeper its right edge lies than its left. */
export function faceOn({ facade, column }: Cell, slat: Slat) {
  const [x, y, rotation] = facade.stations[column - 1];
  const along = facade.margin + (column - 0.5) * facade.pitch + turned([slat.x - x, slat.y - y], -rotation)[0];
  const turn = slat.rotation - rotation;
  const [left, right] = turn ? edgesOf(slat.type.profile.map((point) => turned(point, turn))) : squareEdges.get(slat.type)!;
  return { left: along + left[0], right: along + right[0], bottom: slat.z - facade.base, tilt: right[1] - left[1] };
}
