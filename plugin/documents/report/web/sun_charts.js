// The sun study's three charts for each facade, on scales that all facades share.

const CHART = { left: 30, top: 10, bottom: 24 };

const chartHeight = (width) => Math.round(clamp(0.68 * width, 140, 230));

const chartGrid = (plot, columns, lines) => ({
  left: CHART.left,
  top: CHART.top,
  cellWidth: (plot.width - CHART.left - 1) / columns,
  cellHeight: (plot.height - CHART.top - CHART.bottom) / lines,
  columns,
  lines,
});

function drawMonthInitials(pen, plot, grid) {
  MONTHS.forEach((month, index) => drawText(pen, month[0], grid.left + (index + 0.5) * grid.cellWidth, plot.height - 11));
}

function monthBars(name, { bareMonths, shadedMonths }, top) {
  const plot = new Plot(`Irradiation of ${name} by month`, (pen) => {
    const grid = chartGrid(plot, 12, 1);
    const yOf = (value) => grid.top + grid.cellHeight * (1 - value / top);
    drawValueAxis(pen, grid.left, plot.width, top, yOf, (value) => Number(value.toPrecision(3)));
    for (const [values, colour, width] of [[bareMonths, COLOURS.bare, 0.78], [shadedMonths, COLOURS.sun, 0.46]]) {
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

/** `shown()` names the figures to draw: "shadedHours" or "bareHours". */
function monthByHour(name, figures, scale, shown) {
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

function facadeMap(facade, { cells }, scale) {
  const valueOf = ({ row, column }) => cells[(row - 1) * facade.columns + column - 1] ?? null;
  const frameIn = (width) => {
    const room = Math.min(width, 300);
    return frameOf(facade, Math.min((width - FRAME.left - 8) / facade.length, room / facade.height));
  };
  const plot = new Plot(`Irradiation of ${facade.name} behind each cell`, (pen) => {
    const frame = frameIn(plot.width);
    drawWall(pen, frame, (cell) => valueOf(cell) !== null && scale.colour(valueOf(cell)));
    drawOutlines(pen, frame, "#fff");
  });
  plot.fill((width) => frameIn(width).y(0) + FRAME.bottom);
  return plot.pointable(() => frameIn(plot.width), (column, line) => {
    const cell = cellAt(facade, facade.rows - line, column + 1);
    return [tagOf(cell), valueOf(cell) === null ? "No wall here" : `${grouped(valueOf(cell))} kWh/m² with the screen`];
  });
}

const captionOf = (facade) => element("figcaption", "", element("b", "", element("bdi", "", facade.name)), element("span", "", aspectOf(facade)));

/** Fills a set with its legend and with the plot that `plotOf(facade, figures)` makes for each facade. */
function showChartSet(id, legend, plotOf) {
  byId(id).querySelector(".legend").append(...legend);
  return report.facades.map((facade, index) => {
    const plot = plotOf(facade, report.sun[index]);
    byId(id).querySelector(".charts").append(element("figure", "", captionOf(facade), plot.element));
    return plot;
  });
}

function showSunCharts() {
  const range = (valuesOf) => extent(report.sun.flatMap((figures) => valuesOf(figures).flat()));
  const topMonth = range((figures) => figures.bareMonths)[1] || 1;
  const hourScale = colourScale(SUN_RAMP, 0, range((figures) => figures.bareHours)[1] || 1);
  const cellScale = colourScale(SUN_RAMP, ...range((figures) => figures.cells));
  const monthLegend = [swatchLegend(COLOURS.sun, "with the screen"), swatchLegend(COLOURS.bare, "without")];
  let shown;

  showChartSet("sun-months", monthLegend, ({ name }, figures) => monthBars(name, figures, topMonth));
  const hourMaps = showChartSet("sun-hours", [scaleLegend(hourScale, "", grouped)], ({ name }, figures) =>
    monthByHour(name, figures, hourScale, () => shown),
  );
  showChartSet("sun-cells", [scaleLegend(cellScale, "", grouped)], (facade, figures) => facadeMap(facade, figures, cellScale));
  onChoice("hour-figures", (choice) => {
    shown = choice;
    for (const plot of hourMaps) plot.repaint();
  });
  showSunWindow();
}
