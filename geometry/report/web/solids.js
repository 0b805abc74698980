// The meshes of the 3D view. Metres, Z up, with the ground at z = 0.

const FINISHES = { building: "#f4f1ea", neighbour: "#d9d8d4", slat: "#c08f5a", window: "#8fa9ba", opening: "#59616a" };

const linear = (colour) => new THREE.Color(colour).convertGammaToLinear(2.2);
const matte = (colour, options) => new THREE.MeshLambertMaterial({ color: linear(colour), ...options });

function shadowed(mesh) {
  return Object.assign(mesh, { castShadow: true, receiveShadow: true });
}

function prism(polygon, height) {
  const shape = new THREE.Shape(polygon.map(([x, y]) => new THREE.Vector2(x, y)));
  return new THREE.ExtrudeBufferGeometry(shape, { depth: height, bevelEnabled: false });
}

/** One mesh that places `geometry` at the foot of each of `places`, turned by its rotation. */
function instances(geometry, material, places) {
  const mesh = new THREE.InstancedMesh(geometry, material, places.length);
  const matrix = new THREE.Matrix4();
  places.forEach(({ x, y, z, rotation, height }, index) => {
    matrix.makeRotationZ(radians(rotation)).setPosition(x, y, z);
    matrix.elements[10] = height;
    mesh.setMatrixAt(index, matrix);
  });
  return Object.assign(mesh, { frustumCulled: false });
}

/** The slats of `cells`: a mesh for each type that occurs. */
function slatMeshes(cells, materialOf) {
  const places = new Map(report.types.map((type) => [type, []]));
  for (const { slats, facade } of cells) {
    for (const slat of slats) places.get(slat.type).push({ ...slat, height: facade.slatHeight });
  }
  const present = [...places].filter(([, slats]) => slats.length);
  return present.map(([type, slats]) => instances(prism(type.profile, 1), materialOf(type), slats));
}

/** A box around each place where an audit found something wrong. */
function faultMesh() {
  const places = report.findings.map(({ cell, position: [x, y, z] }) => {
    return { x, y, z, rotation: cell.facade.stations[cell.column - 1][2], height: cell.facade.slatHeight };
  });
  const material = new THREE.MeshBasicMaterial({ color: linear(COLOURS.fault), transparent: true, opacity: 0.8 });
  return instances(prism(boxCorners([-0.25, -0.25, 0.25, 0.25]), 1), material, places);
}

/** The parts of `polygon` between `left` and `right` as four-cornered pieces. No corner may lie between the two. */
function slices(polygon, left, right) {
  const middle = (left + right) / 2;
  const cuts = [];
  polygon.forEach(([x0, y0], index) => {
    const [x1, y1] = polygon[(index + 1) % polygon.length];
    if (x0 < middle !== x1 < middle) cuts.push([left, right].map((x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0)));
  });
  cuts.sort((a, b) => a[0] + a[1] - b[0] - b[1]);
  const lower = cuts.filter((_, index) => index % 2 === 0);
  return lower.map((low, i) => [[left, low[0]], [right, low[1]], [right, cuts[2 * i + 1][1]], [left, cuts[2 * i + 1][0]]]);
}

/** The faces of a six-sided solid whose corners 0 to 3 are in front and 4 to 7 behind them. */
const SLAB_FACES = [[0, 1, 2, 3], [7, 6, 5, 4], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]];

/** Adds the triangles of `polygon`, in facade coordinates and bent along the wall, from `back` to `front` outside it. */
function addPanel(triangles, facade, polygon, back, front) {
  for (let segment = 1; segment < facade.track.length; segment++) {
    const [[from, x0, y0], [to, x1, y1]] = [facade.track[segment - 1], facade.track[segment]];
    const [dx, dy] = [(x1 - x0) / (to - from), (y1 - y0) / (to - from)];
    const place = ([along, up], out) => [x0 + dx * (along - from) + dy * out, y0 + dy * (along - from) - dx * out, facade.base + up];
    const stops = [...new Set(polygon.map(([x]) => clamp(x, from, to)))].sort((a, b) => a - b);
    for (const piece of stops.slice(1).flatMap((right, index) => slices(polygon, stops[index], right))) {
      const corners = [front, back].flatMap((out) => piece.map((corner) => place(corner, out)));
      for (const [a, b, c, d] of SLAB_FACES) triangles.push(...[a, b, c, a, c, d].flatMap((corner) => corners[corner]));
    }
  }
}

function panelMesh(polygonsOf, back, front, material) {
  const triangles = [];
  for (const facade of report.facades) {
    for (const polygon of polygonsOf(facade)) addPanel(triangles, facade, polygon, back, front);
  }
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute("position", new THREE.Float32BufferAttribute(triangles, 3));
  geometry.computeVertexNormals();
  return shadowed(new THREE.Mesh(geometry, material));
}

/** Everything but the slats that blocks the sun and the eye. */
function buildingMeshes() {
  const [own, other] = [matte(FINISHES.building), matte(FINISHES.neighbour)];
  const bodies = report.bodies.map(({ footprint, bottom, top, neighbour }) => {
    return shadowed(new THREE.Mesh(prism(footprint, top - bottom).translate(0, 0, bottom), neighbour ? other : own));
  });
  return [...bodies, panelMesh((facade) => (facade.ownWall ? [facade.wall] : []), -0.25, 0, own)];
}

/** Windows and openings lie on the wall like paint. */
function glazingMeshes() {
  const onTop = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -2 };
  return [["windows", FINISHES.window, 0.012], ["openings", FINISHES.opening, 0.02]].map(([boxes, colour, front]) => {
    const mesh = panelMesh((facade) => facade[boxes].map(boxCorners), 0, front, matte(colour, onTop));
    return Object.assign(mesh, { castShadow: false });
  });
}

/** The ground shows nothing but the shadows that fall on it. */
function groundMesh(size) {
  const material = new THREE.ShadowMaterial({ color: 0x27344d, opacity: 0.3, depthWrite: false });
  return Object.assign(new THREE.Mesh(new THREE.PlaneBufferGeometry(size, size), material), { receiveShadow: true });
}
