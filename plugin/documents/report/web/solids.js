// The meshes of the 3D view. Metres, Z up, with the ground at z = 0.

const FINISHES = { building: "#f4f1ea", neighbour: "#d9d8d4", slat: "#c98d52", window: "#8fa9ba", opening: "#59616a", unseen: "#4f9be0" };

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

/** A slat 1 m high. It is darker towards the wall, where less of the sky reaches it. */
function slatGeometry({ profile }) {
  const geometry = prism(profile, 1);
  const { position } = geometry.attributes;
  const depth = extent(profile.map((point) => Math.hypot(...point)))[1];
  const shades = Array.from({ length: 3 * position.count }, (_, index) => 0.8 - (0.3 * position.getY(Math.floor(index / 3))) / depth);
  return geometry.setAttribute("color", new THREE.Float32BufferAttribute(shades, 3));
}

/** The slats of `cells`: a mesh for each type that occurs. */
function slatMeshes(cells, materialOf) {
  const places = new Map(report.types.map((type) => [type, []]));
  for (const { slats, slatLength } of cells) {
    for (const slat of slats) places.get(slat.type).push({ ...slat, height: slatLength });
  }
  const present = [...places].filter(([, slats]) => slats.length);
  return present.map(([type, slats]) => instances(slatGeometry(type), materialOf(type), slats));
}

/** The rails, the brackets, and the end plates of the slats of `cells`. */
function supportMeshes(cells) {
  if (!report.supports) return [];
  const { colour, shapes, endPlate, plates } = report.supports;
  const groups = shapes.map(({ plan, height, places }) => [plan, places.map(([x, y, z, rotation]) => ({ x, y, z, rotation, height }))]);
  const ends = new Map(report.types.map((type, index) => [type, [plates[index], []]]));
  for (const { slats, slatLength } of endPlate ? cells : []) {
    for (const slat of slats) ends.get(slat.type)[1].push(...[-endPlate, slatLength].map((up) => ({ ...slat, z: slat.z + up, height: endPlate })));
  }
  const finish = matte(colour);
  return [...groups, ...ends.values()].filter(([, places]) => places.length).map(([plan, places]) => instances(prism(plan, 1), finish, places));
}

/** Slats that an audit could not see are ghosts: without body or shadow. */
function unseenMeshes(cells) {
  const ghost = new THREE.MeshBasicMaterial({ color: linear(FINISHES.unseen), transparent: true, opacity: 0.4, depthWrite: false });
  return slatMeshes(cells.filter(isUnseen), () => ghost);
}

/** A box around each place where an audit found something wrong. */
function faultMesh() {
  const places = report.findings.map(({ cell, position: [x, y, z] }) => {
    return { x, y, z, rotation: cell.facade.stations[cell.column - 1][2], height: cell.slatLength };
  });
  const material = new THREE.MeshBasicMaterial({ color: linear(COLOURS.fault), transparent: true, opacity: 0.8 });
  return instances(prism(boxCorners([-0.25, -0.25, 0.25, 0.25]), 1), material, places);
}

function bodyMesh({ footprint, bottom, top }, material) {
  return shadowed(new THREE.Mesh(prism(footprint, top - bottom).translate(0, 0, bottom), material));
}

/** A part of the imported building. Its triangles may face either way. */
function hostMesh({ points, corners }, colour) {
  const geometry = new THREE.BufferGeometry();
  geometry.setIndex(corners);
  geometry.setAttribute("position", new THREE.Float32BufferAttribute(points.map((value) => value / 1000), 3));
  const flat = geometry.toNonIndexed();
  flat.computeVertexNormals();
  return shadowed(new THREE.Mesh(flat, matte(colour, { side: THREE.DoubleSide, shadowSide: THREE.BackSide })));
}

/** The imported building; or else the project's own buildings, and the walls of facades that belong to none. */
function wallMeshes() {
  if (report.host) return [hostMesh(report.host.solid, FINISHES.building), hostMesh(report.host.glass, FINISHES.window)];
  const finish = matte(FINISHES.building);
  const bodies = report.bodies.filter(({ neighbour }) => !neighbour).map((body) => bodyMesh(body, finish));
  return [...bodies, panelMesh((facade) => (facade.ownWall ? [facade.wall] : []), -0.25, 0, finish)];
}

/** Adds the neighbours to `scene`. Returns a function that turns to glass those which stand nearer than `target`. */
function addNeighbours(scene) {
  const solid = matte(FINISHES.neighbour);
  const glass = matte(FINISHES.neighbour, { transparent: true, opacity: 0.13, depthWrite: false });
  const neighbours = report.bodies.filter(({ neighbour }) => neighbour).map((body) => ({ ...body, mesh: bodyMesh(body, solid) }));
  for (const { mesh } of neighbours) scene.add(mesh);
  return (eye, target) => {
    const inFront = ([x, y]) => (x - target.x) * (eye.x - target.x) + (y - target.y) * (eye.y - target.y) > 0;
    for (const { footprint, mesh } of neighbours) mesh.material = footprint.some(inFront) ? glass : solid;
  };
}

/** Windows and openings lie on the wall like paint. */
function glazingMeshes() {
  if (report.host) return [];
  const onTop = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -2 };
  return [["windows", FINISHES.window, 0.012], ["openings", FINISHES.opening, 0.02]].map(([boxes, colour, front]) => {
    const mesh = panelMesh((facade) => facade[boxes].map(boxCorners), 0, front, matte(colour, onTop));
    return Object.assign(mesh, { castShadow: false });
  });
}
