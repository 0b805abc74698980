// A canvas whose grid can be pointed at. On a very long page, most are painted only near the window and for print.

import type { Point } from "../data";
import { type Child, element, onArrows } from "../dom";
import { clamp } from "../numbers";
import { type Grid, lineAt, lineOf, type Pen } from "./pen";
import { onPointing, showTooltip, stopPointing } from "./pointing";
import { onWidth } from "./watch";

const plots = new Map<Element, Plot>();
const LARGEST_CANVAS = 12e6; // Pixels. Phones refuse a canvas of more than 16 million.
const PLOT_FONT = `11px ${getComputedStyle(document.body).fontFamily}`;

/** How many more pixels may stay painted out of sight. */
let sparePixels = 30e6;

const nearWindow = new IntersectionObserver(
  (entries) => entries.forEach(({ target, isIntersecting }) => plots.get(target)?.setNear(isIntersecting)),
  { rootMargin: "100% 0px" },
);

addEventListener("beforeprint", () => plots.forEach((plot) => plot.paintIfStale()));

export class Plot {
  private readonly canvas = element("canvas");
  readonly element = element("div", "plot", this.canvas);
  width = 0;
  height = 0;
  private density = 1;
  private kept?: boolean;
  private near = false;
  private stale = false;

  /** `paint` draws in CSS pixels. `label` says what it shows to those who cannot see it. */
  constructor(label: string, private readonly paint: (pen: Pen, plot: Plot) => void) {
    this.element.setAttribute("role", "img");
    this.element.setAttribute("aria-label", label);
    plots.set(this.element, this);
    nearWindow.observe(this.element);
  }

  resize(width: number, height: number) {
    const density = Math.min(Math.max(2, devicePixelRatio), Math.sqrt(LARGEST_CANVAS / (width * height)));
    Object.assign(this, { width, height, density });
    this.kept ??= (sparePixels -= width * height * density ** 2) > 0;
    this.canvas.style.aspectRatio = `${width} / ${height}`;
    this.repaint();
  }

  setNear(near: boolean) {
    this.near = near;
    if (near) return this.paintIfStale();
    if (this.kept || this.stale) return;
    Object.assign(this.canvas, { width: 1, height: 1 });
    this.stale = true;
  }

  /** Follows the width that the page gives it. */
  fill(heightFor: (width: number) => number) {
    onWidth(this.element, (width) => this.resize(width, heightFor(width)));
    return this;
  }

  repaint() {
    this.stale = true;
    if (this.near || this.kept) this.paintIfStale();
  }

  paintIfStale() {
    if (!this.stale || !this.width) return;
    this.stale = false;
    this.canvas.width = Math.round(this.width * this.density);
    this.canvas.height = Math.round(this.height * this.density);
    const pen = this.canvas.getContext("2d")!;
    pen.setTransform(this.canvas.width / this.width, 0, 0, this.canvas.height / this.height, 0, 0);
    pen.font = PLOT_FONT;
    pen.textBaseline = "middle";
    this.paint(pen, this);
  }

  /** `describe` gives the note for a cell of the grid. */
  pointable(gridOf: () => Grid, describe: (column: number, line: number) => Child[]) {
    let place: Point | null = null;
    onPointing(this.element, ({ clientX, clientY }) => {
      const grid = gridOf();
      const box = this.element.getBoundingClientRect();
      const column = Math.floor((clientX - box.left - grid.left) / grid.cellWidth);
      const line = lineAt(grid, clientY - box.top);
      if (column < 0 || column >= grid.columns || line < 0 || line >= grid.lines) return stopPointing();
      place = [column, line];
      showTooltip(describe(column, line), clientX, clientY);
    });
    onArrows(this.element, (right, down) => {
      const grid = gridOf();
      if (!grid.columns || !grid.lines) return;
      place = place ? [clamp(place[0] + right, 0, grid.columns - 1), clamp(place[1] + down, 0, grid.lines - 1)] : [0, 0];
      showTooltip(describe(...place), ...this.reveal(grid, ...place));
    });
    return this;
  }

  /** A box over `count` cells of a line. It is placed in percent, so that it shrinks with the plot in print. */
  cover(className: string, grid: Grid, column: number, line: number, count = 1) {
    const box = element("div", className);
    const [top, height] = lineOf(grid, line);
    box.style.left = `${(100 * (grid.left + column * grid.cellWidth)) / this.width}%`;
    box.style.top = `${(100 * top) / this.height}%`;
    box.style.width = `${(100 * count * grid.cellWidth) / this.width}%`;
    box.style.height = `${(100 * height) / this.height}%`;
    this.element.append(box);
    return box;
  }

  /** Scrolls a cell into view and returns the middle of its top edge in the window. */
  reveal(grid: Grid, column: number, line: number): Point {
    const box = this.cover("probe", grid, column, line);
    box.scrollIntoView({ block: "nearest", inline: "nearest" });
    const { left, top, width } = box.getBoundingClientRect();
    box.remove();
    return [left + width / 2, top];
  }
}
