// What lies over the 3D view: the facades' names, and a compass that shows north and the sun.

import { type Camera, type Object3D, Raycaster, Vector3 } from "three";
import type { FacadeData } from "../data";
import { element, svgElement } from "../dom";
import { turned } from "../numbers";
import { slices } from "./panels";
import type { Sun } from "./sun_position";

const MOST_LABELS = 60;

function labelOf(facade: FacadeData) {
  const [x, y, rotation] = facade.stations[facade.columns >> 1];
  const middle = facade.margin + ((facade.columns >> 1) + 0.5) * facade.pitch;
  const top = slices(facade.wall, middle, middle).at(-1)?.[2][1] ?? facade.height;
  const outward = new Vector3(...turned([0, -1], rotation), 0);
  return { label: element("bdi", "facade-label", facade.name), outward, anchor: new Vector3(x, y, facade.base + top) };
}

export class Labels {
  readonly element = element("div");
  private labels: ReturnType<typeof labelOf>[] = [];

  name(facades: FacadeData[]) {
    this.labels = facades.length <= MOST_LABELS ? facades.filter((facade) => facade.columns).map(labelOf) : [];
    this.element.replaceChildren(...this.labels.map(({ label }) => Object.assign(label, { hidden: true })));
  }

  /** Puts each name above its facade, where the camera sees that facade's front. */
  place(camera: Camera, walls: Object3D[], chosen: string | null) {
    for (const { label, outward, anchor } of this.labels) {
      const toCamera = camera.position.clone().sub(anchor).normalize();
      const { x, y, z } = anchor.clone().project(camera);
      const shows = toCamera.dot(outward) > 0.05 && Math.max(Math.abs(x), Math.abs(y), z) < 1;
      label.hidden = !shows || new Raycaster(anchor, toCamera, 0.1).intersectObjects(walls).length > 0;
      label.classList.toggle("chosen", label.textContent === chosen);
      label.style.left = `${50 + 50 * x}%`;
      label.style.top = `${50 - 50 * y}%`;
    }
  }
}

export class Compass {
  private readonly needle = svgElement("g", {}, svgElement("path", { d: "M0-12 6 16 0 11-6 16z" }), svgElement("text", { y: -16 }, "N"));
  private readonly sun = svgElement("circle", { cy: -30, r: 5, fill: "#f5a623" });
  private readonly dial = [svgElement("circle", { r: 30 }), this.needle, this.sun];
  readonly element = svgElement("svg", { class: "compass", viewBox: "-40 -40 80 80", "aria-hidden": "true" }, ...this.dial);

  /** `north` is in degrees clockwise from straight ahead, which is the top of the dial. */
  turn(north: number, sun: Sun) {
    this.needle.setAttribute("transform", `rotate(${north})`);
    this.sun.setAttribute("transform", `rotate(${north + sun.azimuth})`);
    this.sun.style.opacity = sun.altitude > 0 ? "1" : "0";
  }
}
