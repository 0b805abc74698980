// The sky's light and the sun's, with its shadows.

class Daylight {
  /** `bounds` is a sphere around everything that casts a shadow. */
  constructor(scene, bounds, mapSize) {
    this.bounds = bounds;
    this.sky = new THREE.HemisphereLight(linear("#f2f5ff"), linear("#a5a8ad"));
    this.sun = new THREE.DirectionalLight();
    this.sun.castShadow = true;
    this.sun.shadow.mapSize.set(mapSize, mapSize);
    this.sun.shadow.camera.up.set(0, 0, 1);
    scene.add(this.sky, this.sun, this.sun.target);
  }

  shineFrom(sun) {
    this.direction = new THREE.Vector3(...towards(sun));
    // The sky is brightest on the sun's side, which gives shape to what stands in the shade.
    this.sky.position.set(...towards({ azimuth: sun.azimuth, altitude: 30 }));
    this.sun.intensity = sun.altitude > 0 ? 0.68 * clamp(0.4 + sun.altitude / 10, 0, 1) : 0;
    this.sun.color = linear("#ffc48a").lerp(linear("#fff3d6"), clamp(sun.altitude / 25, 0, 1));
    this.sky.intensity = 0.16 + 0.5 * clamp((sun.altitude + 8) / 16, 0, 1);
    this.aimedAt = null;
  }

  /** Spends the shadow map on what lies within `radius` of `target`. Returns whether it must be drawn anew. */
  aim(target, radius) {
    const focus = radius < this.bounds.radius ? new THREE.Sphere(target.clone(), radius) : this.bounds;
    if (this.aimedAt?.equals(focus)) return false;
    this.aimedAt = focus;
    const before = this.bounds.radius + focus.center.distanceTo(this.bounds.center);
    const longestShadow = (2 * this.bounds.radius) / Math.max(0.05, this.direction.z);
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
