// Arithmetic, and numbers as words.

import type { Box, Point } from "./data";

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));
export const radians = (angle: number) => (angle * Math.PI) / 180;
export const degrees = (angle: number) => (angle * 180) / Math.PI;
export const twoDigits = (number: number) => String(number).padStart(2, "0");
export const grouped = (number: number) => Math.round(number).toLocaleString("en-GB");
export const percent = (share: number, decimals = 1) => `${(100 * share).toFixed(decimals)} %`;

/** 0, 1, ... up to but without `count`. */
export const indices = (count: number) => Array.from({ length: count }, (_, index) => index);

/** The least and the greatest of `values`, passing over null. Spreading would overflow the stack on long lists. */
export function extent(values: (number | null)[]): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value === null) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 0];
}

/** The first of `items` with the highest score. */
export function best<Item>(items: Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(extent(scores)[1])];
}

/** 1, 2 or 5 times a power of ten that divides `span` into at most `parts`. */
export function roundStep(span: number, parts: number): number {
  const least = (span || 1) / parts;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** Anticlockwise, by degrees. */
export function turned([x, y]: number[], angle: number): Point {
  const cosine = Math.cos(radians(angle));
  const sine = Math.sin(radians(angle));
  return [x * cosine - y * sine, x * sine + y * cosine];
}

export const boxCorners = ([left, bottom, right, top]: Box): Point[] => [[left, bottom], [right, bottom], [right, top], [left, top]];

export const MONTHS = "January February March April May June July August September October November December".split(" ");
