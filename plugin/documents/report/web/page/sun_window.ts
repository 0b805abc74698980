// One window's or wall's shading: on the sun's paths, by month, and as a view out. Its <option> holds the figures.

import type { Location, Point } from "../data";
import { type Child, element } from "../dom";
import { best, clamp, degrees, indices, MONTHS, percent, radians } from "../numbers";
import { type Sun, sunPosition } from "../view/sun_position";
import { COLOURS, colourScale, scaleLegend, SUN_RAMP, swatchLegend } from "./colours";
import { drawDisc, drawLine, drawText, drawValueAxis, type Pen } from "./pen";
import { Plot } from "./plot";
import { onPointing, showTooltip, stopPointing } from "./pointing";
import { byId, partOf } from "./report";
import { chartGrid, chartHeight } from "./sun_charts";
import { onChoice } from "./watch";

/** From 0 to 1, or null where there is none. */
type Shares = (number | null)[];
type SkyFrame = ReturnType<typeof skyFrame>;

const SKY = { azimuths: 36, altitudes: 9, step: 10 };
const VIEW_ANGLES = indices(33).map((index) => 5 * index - 80);
const FACTOR_LINES = [["total", COLOURS.ink], ["direct", COLOURS.sun], ["diffuse", "#3d86bd"]];
const PERIODS = ["Year", "Apr–Sep", "Oct–Mar", ...MONTHS.map((month) => month.slice(0, 3))];
const SHARE_SCALE = colourScale(SUN_RAMP, 0, 1);

const sharesOf = (option: HTMLElement, name: string): Shares => JSON.parse(option.dataset[name]!).map((value: number | null) => (value === null ? null : value / 1e5));

const factorOf = (factors: Shares, period: number, part: number) => factors[FACTOR_LINES.length * period + part];
const inHundredths = (share: number | null) => (share === null ? "–" : share.toFixed(2));

/** The sky from above, with north up and altitudes evenly spaced. */
function skyFrame(plot: Plot) {
  const radius = plot.height / 2 - 22;
  const centre: Point = [plot.width / 2, plot.height / 2];
  const reach = (altitude: number) => radius * (1 - clamp(altitude, 0, 90) / 90);
  const at = (azimuth: number, distance: number): Point => [centre[0] + distance * Math.sin(radians(azimuth)), centre[1] - distance * Math.cos(radians(azimuth))];
  return { radius, centre, reach, at };
}

function drawSkyShares(pen: Pen, { centre, reach }: SkyFrame, shares: Shares) {
  shares.forEach((share, index) => {
    if (share === null) return;
    const altitude = SKY.step * Math.floor(index / SKY.azimuths);
    const [from, to] = [-0.51, 0.51].map((side) => radians(SKY.step * ((index % SKY.azimuths) + side) - 90));
    pen.beginPath();
    pen.arc(...centre, reach(altitude - SKY.step / 2), from, to);
    pen.arc(...centre, reach(altitude + 0.52 * SKY.step), to, from, true);
    pen.fillStyle = SHARE_SCALE.colour(share);
    pen.fill();
  });
}

function drawLabel(pen: Pen, text: string, [x, y]: Point) {
  pen.textAlign = "center";
  pen.strokeStyle = "#fff";
  pen.lineWidth = 3;
  pen.lineJoin = "round";
  pen.strokeText(text, x, y);
  drawText(pen, text, x, y, "center", COLOURS.ink);
}

function drawSunPaths(pen: Pen, { at, reach }: SkyFrame, location: Location) {
  const suns = (day: number, step: number) => indices(24 / step + 1).map((index) => ({ hour: index * step, ...sunPosition(location, day, index * step) }));
  const placeOf = ({ azimuth, altitude }: Sun, further = 0) => at(azimuth, reach(altitude) + further);
  const isUp = ({ altitude }: Sun) => altitude >= 0;
  const days = [[172, "Jun"], [79, "Mar, Sep"], [355, "Dec"]] as const;
  for (const [day] of days) {
    const path = suns(day, 1 / 12).filter(isUp).map((sun) => placeOf(sun));
    drawLine(pen, path, "#fff", 3.5);
    drawLine(pen, path, COLOURS.ink, 1.2);
    for (const sun of suns(day, 1).filter(isUp)) drawDisc(pen, ...placeOf(sun), 2.5, "#fff", COLOURS.ink);
  }
  for (const [day, name] of days) {
    const noon = best(suns(day, 1 / 12), ({ altitude }) => altitude);
    if (isUp(noon)) drawLabel(pen, name, placeOf(noon, 11));
  }
  for (const sun of suns(location.latitude < 0 ? 355 : 172, 3).filter(isUp).filter(({ hour }) => hour < 24))
    drawLabel(pen, `${sun.hour} h`, placeOf(sun, -15));
}

function sunPathPlot(location: Location, shown: () => Shares) {
  const plot = new Plot("The share of the sun's beam that passes, on the sun's paths", (pen) => {
    const frame = skyFrame(plot);
    drawDisc(pen, ...frame.centre, frame.radius, COLOURS.wall, COLOURS.rule);
    drawSkyShares(pen, frame, shown());
    for (const altitude of [30, 60]) drawDisc(pen, ...frame.centre, frame.reach(altitude), "transparent", "#8885");
    for (let azimuth = 0; azimuth < 360; azimuth += 30)
      drawText(pen, azimuth % 90 ? `${azimuth}°` : "NESW"[azimuth / 90], ...frame.at(azimuth, frame.radius + 14));
    drawSunPaths(pen, frame, location);
    for (const altitude of [30, 60]) drawLabel(pen, `${altitude}°`, frame.at(location.latitude < 0 ? 180 : 0, frame.reach(altitude)));
  });
  onPointing(plot.element, ({ clientX, clientY }) => {
    const { centre, radius } = skyFrame(plot);
    const box = plot.element.getBoundingClientRect();
    const [east, north] = [clientX - box.left - centre[0], box.top + centre[1] - clientY];
    const up = Math.round((90 * (1 - Math.hypot(east, north) / radius)) / SKY.step);
    const round = Math.round((degrees(Math.atan2(east, north)) + 360) / SKY.step) % SKY.azimuths;
    const share = shown()[up * SKY.azimuths + round] ?? null;
    if (share === null) return stopPointing();
    showTooltip([`Azimuth ${round * SKY.step}°, altitude ${up * SKY.step}°`, percent(share)], clientX, clientY);
  });
  return plot.fill((width) => Math.min(width, 460));
}

/** `lines()` gives the shares and the colour of each line. Every `stride`th of `labels` is written. */
function sharePlot(title: string, labels: string[], stride: number, lines: () => [Shares, string][], describe: (index: number) => Child[]) {
  const gridOf = () => chartGrid(plot, labels.length, 1);
  const plot: Plot = new Plot(title, (pen) => {
    const grid = gridOf();
    const top = Math.max(1, ...lines().flatMap(([shares]) => shares.map((share) => share ?? 0)));
    const xOf = (index: number) => grid.left + (index + 0.5) * grid.cellWidth;
    const yOf = (value: number) => grid.top + grid.cellHeight * (1 - value / top);
    drawValueAxis(pen, grid.left, plot.width, top, yOf, (value) => value.toFixed(1));
    labels.forEach((label, index) => index % stride || drawText(pen, label, xOf(index), plot.height - 11));
    for (const [shares, colour] of lines()) {
      const points = shares.flatMap((share, index): Point[] => (share === null ? [] : [[xOf(index), yOf(share)]]));
      drawLine(pen, points, colour, 1.5);
      for (const point of points) drawDisc(pen, ...point, 1.5, colour, colour);
    }
  });
  return plot.fill(chartHeight).pointable(gridOf, describe);
}

function figureTable(title: string, head: string[], rows: string[][]) {
  const line = (tag: "th" | "td", cells: string[]) => element("tr", "", ...cells.map((cell, index) => element(tag, index ? "r" : "", cell)));
  const table = element("table", "", element("thead", "", line("th", head)), element("tbody", "", ...rows.map((row) => line("td", row))));
  return [element("h3", "", title), element("div", "scroller", table)];
}

function windowTables(factors: Shares, beam: Shares, open: Shares) {
  const altitudes = indices(SKY.altitudes);
  const byAzimuth = indices(SKY.azimuths).map((round) => [round, altitudes.map((up) => beam[up * SKY.azimuths + round])] as const);
  const everyOther = <Value>(values: Value[]) => values.filter((_, index) => index % 2 === 0);
  return [
    ...figureTable("Geometric shading factor", ["", ...PERIODS],
      FACTOR_LINES.map(([name], part) => [name, ...PERIODS.map((_, period) => inHundredths(factorOf(factors, period, part)))])),
    ...figureTable("The sun's beam", ["Azimuth \\ altitude", ...altitudes.map((up) => `${up * SKY.step}°`)],
      byAzimuth.filter(([, shares]) => shares[0] !== null).map(([round, shares]) => [`${round * SKY.step}°`, ...shares.map(inHundredths)])),
    ...figureTable("View out", ["", ...everyOther(VIEW_ANGLES).map((angle) => `${angle}°`)], [["open", ...everyOther(open).map(inHundredths)]]),
  ];
}

export function showSunWindow(location: Location) {
  const list = byId("sun-window").querySelector("select")!;
  const figures = (name: string) => sharesOf(list.selectedOptions[0], name);
  const monthly = (part: number) => MONTHS.map((_, month) => factorOf(figures("factors"), 3 + month, part));
  let beam = "transmittance";

  const sky = sunPathPlot(location, () => figures(beam));
  const months = sharePlot("The geometric shading factor by month", MONTHS.map((month) => month[0]), 1,
    () => FACTOR_LINES.map(([, colour], part) => [monthly(part), colour]),
    (month) => [MONTHS[month], ...FACTOR_LINES.map(([name], part) => `${inHundredths(monthly(part)[month])} ${name}`)]);
  const view = sharePlot("The open share by the angle of view", VIEW_ANGLES.map((angle) => `${angle}°`), 4,
    () => [[figures("open"), COLOURS.ink]],
    (index) => [`${Math.abs(VIEW_ANGLES[index])}° to the ${VIEW_ANGLES[index] < 0 ? "left" : "right"}`, `${inHundredths(figures("open")[index])} open`]);
  partOf("sun-path", ".toolbar").after(sky.element);
  partOf("sun-path", ".legend").append(scaleLegend(SHARE_SCALE, "", (share) => percent(share, 0)));
  byId("factor-months").append(months.element);
  partOf("factor-months", ".legend").append(...FACTOR_LINES.map(([name, colour]) => swatchLegend(colour, name)));
  byId("view-out").append(view.element);

  const update = () => {
    for (const plot of [sky, months, view]) plot.repaint();
    for (const note of byId("sun-path").querySelectorAll<HTMLElement>("[data-for]")) note.hidden = note.dataset.for !== beam;
    byId("window-tables").replaceChildren(...windowTables(figures("factors"), figures(beam), figures("open")));
  };
  list.addEventListener("change", update);
  onChoice("sun-path-figures", (choice) => {
    beam = choice;
    update();
  });
}
