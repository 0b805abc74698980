// Colours and their legends. The ramps change steadily in lightness, so they read with any colour vision and in grey.

import { element } from "../dom";
import { clamp } from "../numbers";

const NAMES = ["ink", "faint", "rule", "wall", "glass", "fault", "sun", "bare"] as const;
const pageColour = (name: string) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
export const COLOURS = Object.fromEntries(NAMES.map((name) => [name, pageColour(name)])) as Record<(typeof NAMES)[number], string>;

export const COVERAGE_RAMP = ["#fffbe0", "#e2f0bd", "#a5d9bd", "#62b8c6", "#3d86bd", "#3b559f"];
export const OFFSET_RAMP = ["#fdfbea", "#cfe3e8", "#9bb0db", "#8a6bb8", "#6a1b7f"];
export const SUN_RAMP = ["#1b1636", "#55206b", "#9c2f68", "#dc563f", "#f9a02c", "#fcf0a0"];

/** Maps the values from `low` to `high` onto a ramp. */
export function colourScale(ramp: string[], low: number, high: number) {
  const stops = ramp.map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const shades = Array.from({ length: 256 }, (_, shade) => {
    const place = (shade / 255) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const mixed = stops[below].map((channel, i) => channel + (place - below) * (stops[below + 1][i] - channel));
    return `rgb(${mixed.map(Math.round)})`;
  });
  const share = (value: number) => (high > low ? clamp((value - low) / (high - low), 0, 1) : 0.5);
  return { ramp, low, high, colour: (value: number) => shades[Math.round(255 * share(value))] };
}

export type ColourScale = ReturnType<typeof colourScale>;

export function scaleLegend(scale: ColourScale, title: string, format: (value: number) => string) {
  const bar = element("span", "ramp");
  bar.style.background = `linear-gradient(to right, ${scale.ramp})`;
  return element("span", "key", element("span", "", title), format(scale.low), bar, format(scale.high));
}

export function swatchLegend(colour: string, label: string) {
  const swatch = element("span", "swatch");
  swatch.style.background = colour;
  return element("span", "key", swatch, element("bdi", "", label));
}
