// The sun study's three charts for each facade, on scales that all facades share.

import type { FacadeSun } from "../data";
import { element } from "../dom";
import { clamp, extent, grouped, MONTHS, twoDigits } from "../numbers";
import { type Cell, cellAt, type Facade, tagOf } from "../screen";
import { COLOURS, type ColourScale, colourScale, scaleLegend, SUN_RAMP, swatchLegend } from "./colours";
import { drawOutlines, drawWall, FRAME, frameOf } from "./facade_frame";
import { aspectOf } from "./face_on";
import { drawText, drawValueAxis, fillCell, type Grid, type Pen } from "./pen";
import { Plot } from "./plot";
import { partOf, screen } from "./report";
import { onChoice } from "./watch";

type Hours = "shadedHours" | "bareHours";

const CHART = { left: 30, top: 10, bottom: 24 };

export const chartHeight = (width: number) => Math.round(clamp(0.68 * width, 140, 230));

export const chartGrid = (plot: Plot, columns: number, lines: number): Grid => ({
  left: CHART.left,
  top: CHART.top,
  cellWidth: (plot.width - CHART.left - 1) / columns,
  cellHeight: (plot.height - CHART.top - CHART.bottom) / lines,
  columns,
  lines,
});

function drawMonthInitials(pen: Pen, plot: Plot, grid: Grid) {
  MONTHS.forEach((month, index) => drawText(pen, month[0], grid.left + (index + 0.5) * grid.cellWidth, plot.height - 11));
}

function monthBars(name: string, { bareMonths, shadedMonths }: FacadeSun, top: number) {
  const plot = new Plot(`Irradiation of ${name} by month`, (pen) => {
    const grid = chartGrid(plot, 12, 1);
    const yOf = (value: number) => grid.top + grid.cellHeight * (1 - value / top);
    drawValueAxis(pen, grid.left, plot.width, top, yOf, (value) => Number(value.toPrecision(3)));
    for (const [values, colour, width] of [[bareMonths, COLOURS.bare, 0.78], [shadedMonths, COLOURS.sun, 0.46]] as const) {
      pen.fillStyle = colour;
      values.forEach((value, month) => {
        pen.fillRect(grid.left + (month + 0.5 - width / 2) * grid.cellWidth, yOf(value), width * grid.cellWidth, yOf(0) - yOf(value));
      });
    }
    drawMonthInitials(pen, plot, grid);
  });
  return plot.fill(chartHeight).pointable(() => chartGrid(plot, 12, 1), (month) => [
    `${name}, ${MONTHS[month]}`,
    `${shadedMonths[month].toFixed(1)} kWh/m² with the screen`,
    `${bareMonths[month].toFixed(1)} kWh/m² without`,
  ]);
}

function monthByHour(name: string, figures: FacadeSun, scale: ColourScale, shown: () => Hours) {
  const plot = new Plot(`Irradiance of ${name} by month and hour`, (pen) => {
    const grid = chartGrid(plot, 12, 24);
    figures[shown()].forEach((hours, month) => hours.forEach((value, hour) => fillCell(pen, grid, month, hour, scale.colour(value))));
    for (let hour = 0; hour <= 24; hour += 6) drawText(pen, `${hour} h`, grid.left - 5, grid.top + hour * grid.cellHeight, "right");
    drawMonthInitials(pen, plot, grid);
  });
  return plot.fill(chartHeight).pointable(() => chartGrid(plot, 12, 24), (month, hour) => [
    `${name}, ${MONTHS[month]}, ${twoDigits(hour)}:00 to ${twoDigits(hour + 1)}:00`,
    `${grouped(figures.shadedHours[month][hour])} W/m² with the screen`,
    `${grouped(figures.bareHours[month][hour])} W/m² without`,
  ]);
}

function facadeMap(facade: Facade, { cells }: FacadeSun, scale: ColourScale) {
  const valueOf = ({ row, column }: Cell) => cells[(row - 1) * facade.columns + column - 1] ?? null;
  const frameIn = (width: number) => {
    const room = Math.min(width, 300);
    return frameOf(facade, Math.min((width - FRAME.left - 8) / facade.length, room / facade.height));
  };
  const plot = new Plot(`Irradiation of ${facade.name} behind each cell`, (pen) => {
    const frame = frameIn(plot.width);
    drawWall(pen, frame, (cell) => {
      const value = valueOf(cell);
      return value === null ? null : scale.colour(value);
    });
    drawOutlines(pen, frame, "#fff");
  });
  plot.fill((width) => frameIn(width).y(0) + FRAME.bottom);
  return plot.pointable(() => frameIn(plot.width), (column, line) => {
    const cell = cellAt(facade, facade.rows - line, column + 1);
    const value = valueOf(cell);
    return [tagOf(cell), value === null ? "No wall here" : `${grouped(value)} kWh/m² with the screen`];
  });
}

const captionOf = (facade: Facade) => element("figcaption", "", element("b", "", element("bdi", "", facade.name)), element("span", "", aspectOf(facade)));

/** Fills a set with its legend and with the plot that `plotOf` makes for each facade. */
function showChartSet(id: string, legend: HTMLElement[], plotOf: (facade: Facade, index: number) => Plot) {
  partOf(id, ".legend").append(...legend);
  return screen.facades.map((facade, index) => {
    const plot = plotOf(facade, index);
    partOf(id, ".charts").append(element("figure", "", captionOf(facade), plot.element));
    return plot;
  });
}

export function showSunCharts(sun: FacadeSun[]) {
  const range = (valuesOf: (figures: FacadeSun) => (number | null)[]) => extent(sun.flatMap(valuesOf));
  const topMonth = range((figures) => figures.bareMonths)[1] || 1;
  const hourScale = colourScale(SUN_RAMP, 0, range((figures) => figures.bareHours.flat())[1] || 1);
  const cellScale = colourScale(SUN_RAMP, ...range((figures) => figures.cells));
  const monthLegend = [swatchLegend(COLOURS.sun, "with the screen"), swatchLegend(COLOURS.bare, "without")];
  let shown: Hours;

  showChartSet("sun-months", monthLegend, ({ name }, index) => monthBars(name, sun[index], topMonth));
  const hourMaps = showChartSet("sun-hours", [scaleLegend(hourScale, "", grouped)], ({ name }, index) =>
    monthByHour(name, sun[index], hourScale, () => shown),
  );
  showChartSet("sun-cells", [scaleLegend(cellScale, "", grouped)], (facade, index) => facadeMap(facade, sun[index], cellScale));
  onChoice<Hours>("hour-figures", (choice) => {
    shown = choice;
    for (const plot of hourMaps) plot.repaint();
  });
}
