// Which slat or facade a line of sight meets first.

import { type Camera, Line3, type Object3D, type Ray, Raycaster, Vector2, Vector3 } from "three";
import { best, clamp, extent, turned } from "../numbers";
import type { Cell, Facade, Screen, Slat } from "../screen";

export interface Hit {
  facade: string;
  /** Null for the wall between the slats. */
  cell: Cell | null;
}

/** How far from a facade's path a wall may be hit and still belong to it, in metres. */
const WALL_REACH = 1;

/** Where a pointer is in `view`, from -1 to 1 to the right and up. */
export function placeIn(view: HTMLElement, { clientX, clientY }: MouseEvent): Vector2 {
  const { left, top, width, height } = view.getBoundingClientRect();
  return new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height);
}

export function sightLine(camera: Camera, place: Vector2): Raycaster {
  const caster = new Raycaster();
  caster.setFromCamera(place, camera);
  return caster;
}

/** How far along `ray` it enters a side of `slat`, or Infinity. */
function distanceToSlat({ origin, direction }: Ray, slat: Slat, height: number) {
  const [ox, oy] = turned([origin.x - slat.x, origin.y - slat.y], -slat.rotation);
  const [dx, dy] = turned([direction.x, direction.y], -slat.rotation);
  let nearest = Infinity;
  slat.type.profile.forEach(([x0, y0], index, profile) => {
    const [x1, y1] = profile[(index + 1) % profile.length];
    const cross = dx * (y1 - y0) - dy * (x1 - x0);
    const distance = ((x0 - ox) * (y1 - y0) - (y0 - oy) * (x1 - x0)) / cross;
    const along = ((x0 - ox) * dy - (y0 - oy) * dx) / cross;
    const up = origin.z + distance * direction.z - slat.z;
    if (distance > 0 && along >= 0 && along <= 1 && up >= 0 && up <= height) nearest = Math.min(nearest, distance);
  });
  return nearest;
}

/** The cell of the first slat on `ray`, if that is less than `nearest` away. */
function cellInSight(screen: Screen, ray: Ray, nearest: number): Cell | null {
  const { origin, direction } = ray;
  const reach = extent(screen.data.types.flatMap(({ profile }) => profile.map((point) => Math.hypot(...point))))[1];
  let found = null;
  for (const facade of screen.facades) {
    for (const cell of facade.cells) {
      for (const slat of cell.slats) {
        if (Math.abs((slat.x - origin.x) * direction.y - (slat.y - origin.y) * direction.x) > reach) continue;
        const distance = distanceToSlat(ray, slat, cell.slatLength);
        if (distance < nearest) [nearest, found] = [distance, cell];
      }
    }
  }
  return found;
}

function distanceToFacade({ track, base, height }: Facade, point: Vector3) {
  const corners = track.map(([, x, y]) => new Vector3(x, y, clamp(point.z, base, base + height)));
  const stretches = corners.slice(1).map((end, index) => new Line3(corners[index], end));
  return extent(stretches.map((line) => line.closestPointToPoint(point, true, new Vector3()).distanceTo(point)))[0];
}

/** The first slat on the caster's ray that none of `walls` hides, or else the facade whose wall it meets. */
export function hitBy(caster: Raycaster, screen: Screen, walls: Object3D[]): Hit | null {
  const wall = caster.intersectObjects(walls).at(0);
  const cell = cellInSight(screen, caster.ray, wall?.distance ?? Infinity);
  if (cell) return { facade: cell.facade.name, cell };
  if (!wall || !screen.facades.length) return null;
  const facade = best(screen.facades, (one) => -distanceToFacade(one, wall.point));
  return distanceToFacade(facade, wall.point) < WALL_REACH ? { facade: facade.name, cell: null } : null;
}
