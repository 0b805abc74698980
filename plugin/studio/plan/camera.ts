// Between metres on the ground and pixels on the plan. North of the drawing, +Y, is up.
import { type Corner, type Point, toMillimetres } from "./shapes";

const steps = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000];

export class Camera {
  /** `scale` is pixels a metre. */
  constructor(
    readonly centre: Point,
    readonly scale: number,
    readonly size: Point,
  ) {}

  static fitting(points: Point[], size: Point): Camera {
    const span = (axis: 0 | 1) => {
      const values = points.length > 0 ? points.map((point) => point[axis]).sort((one, other) => one - other) : [0, 30];
      return {
        middle: (values[0] + values.at(-1)!) / 2,
        scale:
          Math.max(0.4 * size[axis], Math.min(0.72 * size[axis], size[axis] - 140)) /
          Math.max(10, values.at(-1)! - values[0]),
      };
    };
    const [x, y] = [span(0), span(1)];
    return new Camera([x.middle, y.middle], Math.min(x.scale, y.scale), size).zoomed(1);
  }

  pixel([x, y]: Point): Point {
    return [this.size[0] / 2 + (x - this.centre[0]) * this.scale, this.size[1] / 2 - (y - this.centre[1]) * this.scale];
  }

  ground([x, y]: Point): Point {
    return [this.centre[0] + (x - this.size[0] / 2) / this.scale, this.centre[1] - (y - this.size[1] / 2) / this.scale];
  }

  /** Keeps the ground under the pixel `fixed` where it is. */
  zoomed(factor: number, fixed: Point = [this.size[0] / 2, this.size[1] / 2]): Camera {
    const scale = Math.min(1000, Math.max(0.02, this.scale * factor));
    return new Camera(this.centre, scale, this.size).holding(this.ground(fixed), fixed);
  }

  holding(ground: Point, pixel: Point): Camera {
    const under = this.ground(pixel);
    return new Camera(
      [this.centre[0] + ground[0] - under[0], this.centre[1] + ground[1] - under[1]],
      this.scale,
      this.size,
    );
  }

  /** The smallest round length that takes this many pixels. */
  step(pixels: number): number {
    return steps.find((step) => step * this.scale >= pixels) ?? steps.at(-1)!;
  }

  /** In line with one of `others` where that is near, and else on the grid. */
  snapped(pixel: Point, others: Point[]): Point {
    const step = this.step(5);
    return this.ground(pixel).map((value, axis) => {
      const inLine = others.find((other) => Math.abs(other[axis] - value) * this.scale < 6);
      return inLine?.[axis] ?? toMillimetres(Math.round(value / step) * step);
    }) as Point;
  }

  /** The path data of SVG for the side from `corner` to `end`, without its first point. */
  side({ at, via }: Corner, end: Point): string {
    const [from, middle, to] = [at, via ?? at, end].map((point) => this.pixel(point));
    const [first, second] = [from, to].map(([x, y]) => [x - middle[0], y - middle[1]]);
    const cross = first[0] * second[1] - first[1] * second[0];
    if (Math.abs(cross) < 1e-6) return `L${to}`;
    const radius =
      (Math.hypot(...first) * Math.hypot(...second) * Math.hypot(to[0] - from[0], to[1] - from[1])) /
      Math.abs(2 * cross);
    const isLarge = first[0] * second[0] + first[1] * second[1] > 0;
    return `A${radius},${radius} 0 ${Number(isLarge)} ${Number(cross < 0)} ${to}`;
  }

  outline(corners: Corner[], isClosed: boolean): string {
    const ends = isClosed ? [...corners.slice(1), corners[0]] : corners.slice(1);
    return `M${this.pixel(corners[0].at)}${ends.map(({ at }, index) => this.side(corners[index], at)).join("")}`;
  }
}
