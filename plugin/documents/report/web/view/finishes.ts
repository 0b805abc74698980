// The materials of the 3D view. They are never disposed of, which keeps their shaders compiled for the next screen.

import { MeshBasicMaterial, MeshLambertMaterial, type MeshLambertMaterialParameters, type Object3D } from "three";

export const FINISHES = {
  building: "#f4f1ea",
  neighbour: "#d9d8d4",
  slat: "#c98d52",
  /** Red would not stand out among slats of timber. */
  besideFaults: "#c4c1b9",
  window: "#8fa9ba",
  opening: "#59616a",
  unseen: "#4f9be0",
  fault: "#c23c00",
  lit: "#e6007e",
  chosen: "#6fc0dc",
};

/** For a surface that lies on another like paint. */
export const ON_TOP = { polygonOffset: true, polygonOffsetFactor: -1, polygonOffsetUnits: -2 };

export const matte = (color: string, options?: MeshLambertMaterialParameters) => new MeshLambertMaterial({ color, ...options });

export const glowing = (color: string, glow: number) => matte(color, { emissive: color, emissiveIntensity: glow, ...ON_TOP });

export const glassy = (color: string, opacity: number) => new MeshBasicMaterial({ color, opacity, transparent: true, depthWrite: false });

export const shadowed = <Solid extends Object3D>(mesh: Solid) => Object.assign(mesh, { castShadow: true, receiveShadow: true });
