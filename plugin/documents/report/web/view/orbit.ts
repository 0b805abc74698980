// Turning, moving and zooming the 3D view by mouse, fingers and keys.

import { Box3, type Object3D, PerspectiveCamera, Vector2, Vector3 } from "three";
import { onArrows } from "../dom";
import { clamp, extent, radians, turned } from "../numbers";
import { placeIn, sightLine } from "./picking";

/** Where a camera stands, in degrees: anticlockwise from +X, and above its target. */
interface Angles {
  bearing: number;
  rise: number;
}

/** What the view is of. The `points` are all in sight from the `home` angles, and zooming heads for the `walls`. */
export interface Subject {
  home: Angles;
  points: Vector3[];
  walls: Object3D[];
}

/** The unit vectors to the right, up and back of a camera. */
function axesOf({ bearing, rise }: Angles) {
  const back = new Vector3(...turned([Math.cos(radians(rise)), 0], bearing), Math.sin(radians(rise)));
  const right = new Vector3(...turned([0, 1], bearing), 0);
  return { right, up: back.clone().cross(right), back };
}

const FIELD_OF_VIEW = 20;
const SLOPE = Math.tan(radians(FIELD_OF_VIEW / 2));

export class Orbit {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  bearing = 0;
  rise = 0;
  private subject: Subject = { home: { bearing: 0, rise: 0 }, points: [], walls: [] };
  // The camera is held relative to its home, so it stays with a subject that grows or moves.
  private homeTarget = new Vector3();
  private homeDistance = 1;
  private shift = new Vector3();
  private zoom = 1;
  private travel = 0;

  constructor(private readonly changed: () => void) {
    this.camera.up.set(0, 0, 1);
  }

  get target(): Vector3 {
    return this.homeTarget.clone().add(this.shift);
  }

  get distance(): number {
    return this.homeDistance / this.zoom;
  }

  /** Whether the press that has just ended, or is going on, moved the view. */
  get dragged(): boolean {
    return this.travel > 5;
  }

  goHome() {
    Object.assign(this, this.subject.home);
    this.shift.set(0, 0, 0);
    this.zoom = 1;
    this.changed();
  }

  /** Fits the home to a subject, and to the width of the picture over its height. */
  fit(subject = this.subject, aspect = this.camera.aspect) {
    this.subject = subject;
    this.camera.aspect = aspect;
    const { right, up, back } = axesOf(subject.home);
    new Box3().setFromPoints(subject.points).getCenter(this.homeTarget);
    const offsets = subject.points.map((point) => point.clone().sub(this.homeTarget));
    const need = (axis: Vector3, slope: number) => {
      // How far an edge of the picture must lie from the target, at the target's depth, on each side of the axis.
      const [below, above] = [-1, 1].map((side) => extent(offsets.map((to) => side * to.dot(axis) + slope * to.dot(back)))[1]);
      this.homeTarget.addScaledVector(axis, (above - below) / 2);
      return (above + below) / 2 / slope;
    };
    this.homeDistance = Math.max(1, need(right, (SLOPE * aspect) / 1.16), need(up, SLOPE / 1.3));
  }

  /** Shows `height` metres around `point`, or the whole subject if that is less. */
  lookAt(point: Vector3, angles: Angles, height: number) {
    Object.assign(this, angles);
    this.shift.subVectors(point, this.homeTarget);
    this.zoom = Math.max(1, (2 * SLOPE * this.homeDistance) / height);
    this.changed();
  }

  placeCamera() {
    this.camera.position.copy(this.target).addScaledVector(axesOf(this).back, this.distance);
    this.camera.lookAt(this.target);
    this.camera.near = this.distance / 30;
    this.camera.far = 40 * this.homeDistance;
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
  }

  /** Heads for the wall at `place` in the picture or near it, so that the camera never passes into a building. */
  magnify(factor: number, place = new Vector2()) {
    this.placeCamera();
    const lines = [0, -0.15, 0.15, -0.3, 0.3].map((aside) => sightLine(this.camera, new Vector2(place.x + aside, place.y)));
    const wall = lines.flatMap((line) => line.intersectObjects(this.subject.walls)).at(0);
    const zoom = clamp(this.zoom * factor, 0.25, Math.max(1, this.homeDistance / 6));
    if (wall) this.shift.lerp(wall.point.sub(this.homeTarget), 1 - this.zoom / zoom);
    this.zoom = zoom;
    this.changed();
  }

  /** On a page that scrolls, the wheel zooms only once the view has the focus. */
  listenTo(view: HTMLElement, fullPage: boolean) {
    this.followPointers(view);
    view.addEventListener("contextmenu", (event) => event.preventDefault());
    const wheel = (event: WheelEvent) => {
      if (!fullPage && !event.ctrlKey && document.activeElement !== view) return;
      event.preventDefault();
      this.magnify(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -100, 100) / 500), placeIn(view, event));
    };
    view.addEventListener("wheel", wheel, { passive: false });
    onArrows(view, (right, down, event) => this.drag(right / 20, down / 20, event.shiftKey));
    view.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey && "+=-".includes(key)) this.magnify(key === "-" ? 0.8 : 1.25);
    });
  }

  /** `right` and `down` are in heights of the view. */
  private drag(right: number, down: number, slide: boolean) {
    if (slide) {
      const axes = axesOf(this);
      const height = 2 * this.distance * SLOPE;
      this.shift.addScaledVector(axes.right, -right * height).addScaledVector(axes.up, down * height);
      this.shift.z = Math.max(-this.homeTarget.z, this.shift.z);
    } else {
      this.bearing -= 150 * right;
      this.rise = clamp(this.rise + 150 * down, 0, 89);
    }
    this.changed();
  }

  private followPointers(view: HTMLElement) {
    const pressed = new Map<number, PointerEvent>();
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
      const apart = (a: PointerEvent, b: PointerEvent) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      this.travel += apart(event, before);
      const other = [...pressed.values()].find(({ pointerId }) => pointerId !== event.pointerId);
      if (other) this.magnify((apart(event, other) + 1) / (apart(before, other) + 1));
      const unit = view.clientHeight * pressed.size;
      const slide = other !== undefined || event.shiftKey || event.buttons > 1;
      this.drag((event.clientX - before.clientX) / unit, (event.clientY - before.clientY) / unit, slide);
    });
  }
}
