// Turning, moving and zooming the 3D view by mouse, fingers and keys, without taking the page's scrolling away.

class Orbit {
  /**
   * `home` has the `target`, and the `bearing` and `rise` of the camera in degrees. `points` must be in view there.
   * Zooming heads for the `walls`.
   */
  constructor(camera, home, points, walls, changed) {
    Object.assign(this, { camera, home, points, walls, changed });
    this.goHome();
  }

  goHome() {
    Object.assign(this, { ...this.home, target: this.home.target.clone(), zoom: 1 });
  }

  /** The unit vectors to the right, up and back of a camera at these angles. */
  static axes({ bearing, rise }) {
    const back = new THREE.Vector3(...turned([Math.cos(radians(rise)), 0], bearing), Math.sin(radians(rise)));
    const right = new THREE.Vector3(...turned([0, 1], bearing), 0);
    return { right, up: back.clone().cross(right), back };
  }

  get slope() {
    return Math.tan(radians(this.camera.fov / 2));
  }

  get distance() {
    return this.homeDistance / this.zoom;
  }

  /** To be called when the camera's aspect has changed. */
  fit() {
    const { right, up, back } = Orbit.axes(this.home);
    const offsets = this.points.map((point) => point.clone().sub(this.home.target));
    // How far an edge of the picture must lie from the target, at the target's depth, on each side of an axis.
    const edges = (axis, slope) => [-1, 1].map((side) => extent(offsets.map((to) => side * to.dot(axis) + slope * to.dot(back)))[1]);
    const slopes = [[right, (this.slope * this.camera.aspect) / 1.16], [up, this.slope / 1.3]];
    const needs = slopes.map(([axis, slope]) => {
      const [below, above] = edges(axis, slope);
      this.home.target.addScaledVector(axis, (above - below) / 2);
      return (above + below) / 2 / slope;
    });
    if (!this.homeDistance) this.goHome();
    this.homeDistance = Math.max(1, ...needs);
  }

  placeCamera() {
    this.camera.position.copy(this.target).addScaledVector(Orbit.axes(this).back, this.distance);
    this.camera.lookAt(this.target);
    this.camera.near = this.distance / 30;
    this.camera.far = 40 * this.homeDistance;
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  /** `right` and `down` are in heights of the view. */
  drag(right, down, slide) {
    if (slide) {
      const axes = Orbit.axes(this);
      const height = 2 * this.distance * this.slope;
      this.target.addScaledVector(axes.right, -right * height).addScaledVector(axes.up, down * height);
      this.target.z = Math.max(0, this.target.z);
    } else {
      this.bearing -= 150 * right;
      this.rise = clamp(this.rise + 150 * down, 0, 89);
    }
    this.changed();
  }

  /** Heads for the wall at `place` in the picture or near it, so that the camera never passes into a building. */
  magnify(factor, place = { x: 0, y: 0 }) {
    this.placeCamera();
    const lines = [0, -0.15, 0.15, -0.3, 0.3].map((aside) => sightLine(this.camera, { x: place.x + aside, y: place.y }));
    const wall = lines.flatMap((line) => line.intersectObjects(this.walls))[0];
    const zoom = clamp(this.zoom * factor, 0.25, Math.max(1, this.homeDistance / 6));
    if (wall) this.target.lerp(wall.point, 1 - this.zoom / zoom);
    this.zoom = zoom;
    this.changed();
  }

  /** Whether the press that has just ended, or is going on, moved the view. */
  get dragged() {
    return this.travel > 5;
  }

  listenTo(view) {
    this.followPointers(view);
    view.addEventListener("contextmenu", (event) => event.preventDefault());
    const wheel = (event) => {
      if (!event.ctrlKey && document.activeElement !== view) return;
      event.preventDefault();
      this.magnify(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -100, 100) / 500), placeIn(view, event));
    };
    view.addEventListener("wheel", wheel, { passive: false });
    onArrows(view, (right, down, event) => this.drag(right / 20, down / 20, event.shiftKey));
    view.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey && "+=-".includes(key)) this.magnify(key === "-" ? 0.8 : 1.25);
    });
  }

  followPointers(view) {
    const pressed = new Map();
    view.addEventListener("pointerdown", (event) => {
      view.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, event);
      this.travel = 0;
    });
    view.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
    view.addEventListener("pointermove", (event) => {
      const before = pressed.get(event.pointerId);
      if (!before) return void (this.travel = 0);
      pressed.set(event.pointerId, event);
      const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      this.travel += apart(event, before);
      const other = [...pressed.values()].find(({ pointerId }) => pointerId !== event.pointerId);
      if (other) this.magnify((apart(event, other) + 1) / (apart(before, other) + 1));
      const unit = view.clientHeight * pressed.size;
      const slide = other || event.shiftKey || event.buttons > 1;
      this.drag((event.clientX - before.clientX) / unit, (event.clientY - before.clientY) / unit, slide);
    });
  }
}
