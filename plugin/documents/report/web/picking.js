// Which slat a line of sight meets first.

/** Where a pointer is in `view`, from -1 to 1 to the right and up. */
function placeIn(view, { clientX, clientY }) {
  const { left, top, width, height } = view.getBoundingClientRect();
  return { x: (2 * (clientX - left)) / width - 1, y: 1 - (2 * (clientY - top)) / height };
}

function sightLine(camera, place) {
  const caster = new THREE.Raycaster();
  caster.setFromCamera(place, camera);
  return caster;
}

/** How far along `ray` it enters a side of `slat`, or Infinity. */
function distanceToSlat({ origin, direction }, slat, height) {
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

/** The cell of the first slat on the caster's ray that none of `walls` hides, or null. */
function cellInSight(caster, walls) {
  const { origin, direction } = caster.ray;
  const reach = extent(report.types.flatMap(({ profile }) => profile.map((point) => Math.hypot(...point))))[1];
  let nearest = caster.intersectObjects(walls)[0]?.distance ?? Infinity;
  let found = null;
  for (const facade of report.facades) {
    for (const cell of facade.cells) {
      for (const slat of cell.slats) {
        if (Math.abs((slat.x - origin.x) * direction.y - (slat.y - origin.y) * direction.x) > reach) continue;
        const distance = distanceToSlat(caster.ray, slat, cell.slatLength);
        if (distance < nearest) [nearest, found] = [distance, cell];
      }
    }
  }
  return found;
}
