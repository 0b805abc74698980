// The ground of the 3D view, which the page's own background shows through.

import { CanvasTexture, Mesh, PlaneGeometry, ShadowMaterial, type Sphere } from "three";
import type { ScreenData } from "../data";
import { element } from "../dom";
import { glassy } from "./finishes";

function outlinesOnGround({ bodies, facades }: ScreenData) {
  const outlines = new Path2D();
  const lines = bodies.filter(({ bottom }) => bottom < 0.5).map(({ footprint }) => [...footprint, footprint[0]]);
  for (const { ownWall, base, track } of facades) if (ownWall && base < 0.5) lines.push(track.map(([, ...point]) => point));
  for (const line of lines) line.forEach((point, index) => (index ? outlines.lineTo(...point) : outlines.moveTo(...point)));
  return outlines;
}

/** The ground darkens softly at the foot of each wall. */
export function contactShade(data: ScreenData, { center, radius }: Sphere) {
  const [pixels, size] = [512, 2 * radius + 30];
  const pen = Object.assign(element("canvas"), { width: pixels, height: pixels }).getContext("2d")!;
  pen.fillRect(0, 0, pixels, pixels);
  Object.assign(pen, { strokeStyle: "#ffffff08", lineJoin: "round", lineCap: "round" });
  pen.setTransform(pixels / size, 0, 0, -pixels / size, pixels * (0.5 - center.x / size), pixels * (0.5 + center.y / size));
  const outlines = outlinesOnGround(data);
  for (let reach = 7; reach > 0.3; reach *= 0.8) {
    pen.lineWidth = 2 * reach;
    pen.stroke(outlines);
  }
  const alphaMap = new CanvasTexture(pen.canvas);
  const geometry = new PlaneGeometry(size, size).translate(center.x, center.y, 0);
  geometry.addEventListener("dispose", () => alphaMap.dispose());
  return new Mesh(geometry, Object.assign(glassy("#4d4a48", 0.6), { alphaMap }));
}

/** The ground shows nothing but the shadows that fall on it. */
export function groundMesh(size: number) {
  const material = new ShadowMaterial({ color: 0x27344d, opacity: 0.3, depthWrite: false });
  return Object.assign(new Mesh(new PlaneGeometry(size, size), material), { receiveShadow: true });
}
