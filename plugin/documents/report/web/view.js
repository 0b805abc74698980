// The 3D view. It is drawn only when something has changed and it can be seen.

/** The corners of the screen and of the ground below it. */
function screenCorners() {
  return report.facades.flatMap(({ track, base, height }) =>
    track.flatMap(([, x, y]) => [0, base + height].map((z) => new THREE.Vector3(x, y, z))),
  );
}

function boundsOf(corners) {
  const bodies = report.bodies.flatMap(({ footprint, top }) =>
    footprint.flatMap(([x, y]) => [0, top].map((z) => new THREE.Vector3(x, y, z))),
  );
  const bounds = new THREE.Sphere().setFromPoints([...corners, ...bodies]);
  bounds.radius += 2;
  return bounds;
}

/** Where the largest of the sunnier facades faces, in degrees anticlockwise from +X. */
function frontBearing() {
  const noon = towards({ azimuth: report.location?.latitude < 0 ? 0 : 180, altitude: 0 });
  const facing = (facade) => (facade.stations[facade.columns >> 1]?.[2] ?? 0) - 90;
  const sunniness = (facade) => 2 + turned(noon, -facing(facade))[0];
  return facing(best(report.facades, (facade) => facade.cells.length * sunniness(facade)));
}

/** Bearings of the camera and of the sun: to either side of the front, the camera where the screen looks wider. */
function openingShot(corners) {
  const front = frontBearing();
  const width = (side) => {
    const [left, right] = extent(corners.map(({ x, y }) => turned([x, y], -front - 24 * side)[1]));
    return Math.round(right - left);
  };
  const side = best([-1, 1], width);
  return { bearing: front + 24 * side, light: front - 33 * side };
}

class View {
  constructor(view, context) {
    this.view = view;
    this.renderer = new THREE.WebGLRenderer({ canvas: context.canvas, context, alpha: true });
    Object.assign(this.renderer, { gammaOutput: true, gammaFactor: 2.2 });
    Object.assign(this.renderer.shadowMap, { enabled: true, autoUpdate: false, type: THREE.PCFShadowMap });
    this.camera = new THREE.PerspectiveCamera(20);
    this.camera.up.set(0, 0, 1);

    const corners = screenCorners();
    const bounds = boundsOf(corners);
    this.buildScene(bounds);
    this.daylight = new Daylight(this.scene, bounds, Math.min(4096, this.renderer.capabilities.maxTextureSize));
    this.placeLabels = facadeLabels(view, this.camera, this.walls);

    const { bearing, light } = openingShot(corners);
    const target = new THREE.Box3().setFromPoints(corners).getCenter(new THREE.Vector3());
    this.orbit = new Orbit(this.camera, { target, bearing, rise: 11 }, corners, this.walls, () => this.redraw());
    this.orbit.listenTo(view);
    followSun({ azimuth: (((90 - light - report.north) % 360) + 360) % 360, altitude: 30 }, (sun) => this.moveSun(sun));
    this.listen();
  }

  buildScene(bounds) {
    this.walls = wallMeshes();
    this.ground = groundMesh(80 * bounds.radius);
    this.lit = new THREE.Group();
    this.litFinish = matte(COLOURS.lit, { emissive: linear(COLOURS.lit), emissiveIntensity: 0.6 });
    Object.assign(this.litFinish, { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -2 });
    this.finishes = new Map(report.types.map((type) => [type, matte(type.colour, { vertexColors: THREE.VertexColors })]));
    const cells = report.facades.flatMap((facade) => facade.cells);
    const seen = cells.filter((cell) => !isUnseen(cell));
    const solids = [...slatMeshes(seen, (type) => this.finishes.get(type)), ...supportMeshes(seen)];
    this.scene = new THREE.Scene();
    for (const mesh of [...this.walls, ...glazingMeshes(), ...solids.map(shadowed), this.ground, this.lit]) this.scene.add(mesh);
    this.scene.add(contactShade(bounds));
    this.clearTheView = addNeighbours(this.scene);
    if (report.findings.length) this.scene.add(faultMesh());
    for (const mesh of unseenMeshes(cells)) this.scene.add(mesh);
  }

  listen() {
    new IntersectionObserver((entries) => {
      this.inSight = entries.at(-1).isIntersecting;
      if (this.stale) this.redraw();
    }).observe(this.view);
    addEventListener("beforeprint", () => this.draw());
    this.renderer.domElement.addEventListener("webglcontextrestored", () => this.moveSun(this.sun));
    onWidth(this.view, () => this.resize());
    onPointing(this.view, (event) => this.point(event));
    lighting.listeners.push(() => this.redraw());
    onChoice("view-colours", (choice) => {
      for (const [type, finish] of this.finishes) finish.color = linear(choice === "types" ? type.colour : FINISHES.slat);
      this.redraw();
    });
    byId("zoom-in").addEventListener("click", () => this.orbit.magnify(1.5));
    byId("zoom-out").addEventListener("click", () => this.orbit.magnify(1 / 1.5));
    byId("view-home").addEventListener("click", () => {
      this.orbit.goHome();
      this.redraw();
    });
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.view;
    this.renderer.setPixelRatio(clamp(devicePixelRatio, 1.5, 2));
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.orbit.fit();
    // A canvas is blank after a change of size, which a picture of the whole page would show.
    this.stale = true;
    this.draw();
  }

  moveSun(sun) {
    this.sun = sun;
    this.daylight.shineFrom(sun);
    this.ground.visible = sun.altitude > 0;
    this.view.classList.toggle("night", sun.altitude <= 0);
    this.redraw();
  }

  point({ clientX, clientY }) {
    if (this.orbit.dragged) return stopPointing();
    const cell = cellInSight(sightLine(this.camera, placeIn(this.view, { clientX, clientY })), this.walls);
    if (cell) showTooltip(pointAtCell(cell), clientX, clientY);
    else stopPointing();
  }

  lightSlats(selection) {
    if (selection === this.selection) return;
    this.selection = selection;
    for (const mesh of [...this.lit.children]) {
      this.lit.remove(mesh);
      mesh.geometry.dispose();
    }
    for (const mesh of slatMeshes(selection.cells, () => this.litFinish)) this.lit.add(mesh);
  }

  redraw() {
    this.stale = true;
    if (!this.inSight) return;
    this.view.setAttribute("aria-busy", true);
    requestAnimationFrame(() => this.draw());
  }

  draw() {
    if (!this.stale) return;
    this.stale = false;
    this.orbit.placeCamera();
    this.clearTheView(this.camera.position, this.orbit.target);
    this.lightSlats(lighting.shown);
    this.renderer.shadowMap.needsUpdate = this.daylight.aim(this.orbit.target, 1.5 * this.orbit.distance);
    this.renderer.render(this.scene, this.camera);
    this.placeLabels();
    turnCompass(this.orbit.bearing, this.sun);
    this.view.setAttribute("aria-busy", false);
  }
}

function showView() {
  const view = byId("view");
  // The picture is kept after it is shown, or it would be blank in print.
  const context = view.querySelector("canvas").getContext("webgl", { antialias: true, preserveDrawingBuffer: true });
  const works = Boolean(context?.getExtension("ANGLE_instanced_arrays"));
  byId("stage").hidden = !works;
  byId("no-webgl").hidden = works;
  if (report.findings.length) byId("view-legend").append(swatchLegend(COLOURS.fault, "Finding"));
  if (unseenTags.size) byId("view-legend").append(swatchLegend(`${FINISHES.unseen}60`, "Not seen: glassy, and without a shadow"));
  if (works) new View(view, context);
}
