// What lies over the 3D view: the facades' names, and a compass that shows north and the sun.

const MOST_LABELS = 60;

/** Returns a function that puts each name above its facade, where the camera sees that facade's front. */
function facadeLabels(view, camera, walls) {
  const named = report.facades.length <= MOST_LABELS ? report.facades.filter((facade) => facade.columns) : [];
  const labels = named.map((facade) => {
    const [x, y, rotation] = facade.stations[facade.columns >> 1];
    const label = view.appendChild(element("bdi", "facade-label", facade.name));
    const outward = new THREE.Vector3(...turned([0, -1], rotation), 0);
    const middle = facade.margin + ((facade.columns >> 1) + 0.5) * facade.pitch;
    const top = slices(facade.wall, middle, middle).at(-1)?.[2][1] ?? facade.height;
    return { label, outward, anchor: new THREE.Vector3(x, y, facade.base + top) };
  });
  return () => {
    for (const { label, outward, anchor } of labels) {
      const toCamera = camera.position.clone().sub(anchor).normalize();
      const { x, y, z } = anchor.clone().project(camera);
      const shows = toCamera.dot(outward) > 0.05 && Math.max(Math.abs(x), Math.abs(y), z) < 1;
      label.hidden = !shows || new THREE.Raycaster(anchor, toCamera, 0.1).intersectObjects(walls).length > 0;
      label.style.left = `${50 + 50 * x}%`;
      label.style.top = `${50 - 50 * y}%`;
    }
  };
}

/** `bearing` is where the camera stands, in degrees anticlockwise from +X. The top of the dial is straight ahead. */
function turnCompass(bearing, sun) {
  const north = report.north + bearing + 90;
  byId("compass-north").setAttribute("transform", `rotate(${north})`);
  byId("compass-sun").setAttribute("transform", `rotate(${north + sun.azimuth})`);
  byId("compass-sun").style.opacity = sun.altitude > 0 ? 1 : 0;
}
