// The sky's light and the sun's, with its shadows.

import { Color, DirectionalLight, Group, HemisphereLight, type Sphere, Vector3 } from "three";
import { clamp } from "../numbers";
import { type Sun, towards } from "./sun_position";

/** The intensity at which a light shows a surface that faces it in its own colour. */
const FULL = Math.PI;

export class Daylight extends Group {
  private readonly sky = new HemisphereLight("#f2f5ff", "#a5a8ad");
  private readonly sun = new DirectionalLight();
  private readonly direction = new Vector3();
  private aimedAt: Sphere | null = null;

  constructor(mapSize: number) {
    super();
    this.sun.castShadow = true;
    this.sun.shadow.mapSize.set(mapSize, mapSize);
    this.sun.shadow.camera.up.set(0, 0, 1);
    this.add(this.sky, this.sun, this.sun.target);
  }

  /** Also to be called when what casts shadows has changed. */
  shineFrom(sun: Sun, north: number) {
    this.direction.set(...towards(sun, north));
    // The sky is brightest on the sun's side, which gives shape to what stands in the shade.
    this.sky.position.set(...towards({ azimuth: sun.azimuth, altitude: 30 }, north));
    this.sun.intensity = sun.altitude > 0 ? FULL * 0.68 * clamp(0.4 + sun.altitude / 10, 0, 1) : 0;
    this.sun.color.set("#ffc48a").lerp(new Color("#fff3d6"), clamp(sun.altitude / 25, 0, 1));
    this.sky.intensity = FULL * (0.16 + 0.5 * clamp((sun.altitude + 8) / 16, 0, 1));
    this.aimedAt = null;
  }

  /** Spends the shadow map on what lies in `sight`, of all that is in `bounds`. Returns whether it must be drawn anew. */
  aim(sight: Sphere, bounds: Sphere): boolean {
    const focus = sight.radius < bounds.radius ? sight : bounds;
    if (this.aimedAt?.equals(focus)) return false;
    this.aimedAt = focus;
    const before = bounds.radius + focus.center.distanceTo(bounds.center);
    const longestShadow = (2 * bounds.radius) / Math.max(0.05, this.direction.z);
    this.sun.target.position.copy(focus.center);
    this.sun.position.copy(focus.center).addScaledVector(this.direction, before);
    const { shadow } = this.sun;
    const [low, high] = [-focus.radius, focus.radius];
    Object.assign(shadow.camera, { left: low, right: high, bottom: low, top: high, near: 0, far: 2 * before + longestShadow });
    shadow.camera.updateProjectionMatrix();
    // About two texels, so that a thin slat does not shade its own lit face.
    shadow.bias = (-4 * focus.radius) / shadow.mapSize.x / shadow.camera.far;
    return true;
  }
}
