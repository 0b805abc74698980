// The distance-cost curve: how close to the target mix any slats can come at each mean width, and where ours lie.

import type { Curve, Point } from "../data";
import { extent, roundStep } from "../numbers";
import { COLOURS } from "./colours";
import { drawDisc, drawLine, drawText, drawValueAxis, type Pen } from "./pen";
import { Plot } from "./plot";
import { byId } from "./report";

const CURVE = { left: 44, right: 10, top: 28, bottom: 42 };

function drawCurve(pen: Pen, plot: Plot, { points, limit, optimum, codes, slats }: Curve) {
  const marks = [optimum, ...codes, slats];
  // The curve is steep at its narrow end; cut off there, it leaves room to tell the marks apart.
  const top = Math.min(extent([...points, ...marks].map(([, y]) => y))[1] * 1.05, 3 * extent(marks.map(([, y]) => y))[1]) || 0.1;
  const shown = points.filter((_, index) => (points[index + 1] ?? points[index])[1] <= top);
  const [least, most] = extent([...shown, ...marks].map(([x]) => x).concat(limit));
  const [low, high] = [least, most].map((end, side) => end + (side ? 1 : -1) * (0.04 * (most - least) || 1));
  const bottom = plot.height - CURVE.bottom;
  const xOf = (width: number) => CURVE.left + ((width - low) / (high - low)) * (plot.width - CURVE.left - CURVE.right);
  const yOf = (divergence: number) => bottom - (divergence / top) * (bottom - CURVE.top);
  const at = ([width, divergence]: Point): Point => [xOf(width), yOf(divergence)];
  const short = (value: number) => Number(value.toPrecision(6));

  pen.fillStyle = COLOURS.wall;
  pen.fillRect(xOf(limit), CURVE.top, xOf(high) - xOf(limit), bottom - CURVE.top);
  drawValueAxis(pen, CURVE.left, xOf(high), top, yOf, short);
  const step = roundStep(high - low, plot.width / 70);
  for (let width = Math.ceil(low / step) * step; width <= high; width += step) drawText(pen, short(width), xOf(width), bottom + 13);
  drawText(pen, "Distance from the target mix, bits a slat", 0, 8, "left");
  drawText(pen, "Mean width of a slat, mm", xOf(high), bottom + 33, "right");
  drawLine(pen, [[xOf(limit), CURVE.top], [xOf(limit), bottom]], COLOURS.faint, 1, [4, 3]);
  drawText(pen, "limit", xOf(limit) - 6, CURVE.top + 10, "right");

  pen.save();
  pen.beginPath();
  pen.rect(0, CURVE.top, plot.width, plot.height);
  pen.clip();
  drawLine(pen, points.map(at), COLOURS.ink, 1.5);
  pen.restore();
  drawDisc(pen, ...at(optimum), 6, "#fff", COLOURS.ink);
  for (const code of codes) drawDisc(pen, ...at(code), 5.5, COLOURS.sun, "#fff");
  const [x, y] = at(slats);
  pen.fillStyle = COLOURS.ink;
  pen.fillRect(x - 3, y - 3, 6, 6);
}

export function showCurve(curve: Curve) {
  const plot = new Plot("The distance-cost curve, with the points of the table beside it", (pen, self) => drawCurve(pen, self, curve));
  byId("curve").append(plot.fill(() => 320).element);
}
