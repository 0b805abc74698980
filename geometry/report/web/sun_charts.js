// The sun study's three charts for each facade, on scales that all facades share.

const CHART = { left: 30, top: 10, bottom: 24, height: 220 };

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
  return plot.fill(() => CHART.height).pointable(() => chartGrid(plot, 12, 1), (month) => [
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
  return plot.fill(() => CHART.height).pointable(() => chartGrid(plot, 12, 24), (month, hour) => [
    `${name}, ${MONTHS[month]}, ${twoDigits(hour)}:00 to ${twoDigits(hour + 1)}:00`,
    `${grouped(figures.shadedHours[month][hour])} W/m² with the screen`,
    `${grouped(figures.bareHours[month][hour])} W/m² without`,
  ]);
}

function facadeMap(facade, { cells }, scale) {
  const valueOf = ({ row, column }) => cells[(row - 1) * facade.columns + column - 1] ?? null;
  const frameIn = (width) => {
    const room = CHART.height - FRAME.top - FRAME.bottom;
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

function showSunCharts() {
  const range = (valuesOf) => extent(report.sun.flatMap((figures) => valuesOf(figures).flat()));
  const topMonth = range((figures) => figures.bareMonths)[1] || 1;
  const hourScale = colourScale(SUN_RAMP, 0, range((figures) => figures.bareHours)[1] || 1);
  const cellScale = colourScale(SUN_RAMP, ...range((figures) => figures.cells));
  byId("month-legend").append(swatchLegend(COLOURS.sun, "with the screen"), swatchLegend(COLOURS.bare, "without"));
  byId("hour-legend").append(scaleLegend(hourScale, "", grouped));
  byId("cell-legend").append(scaleLegend(cellScale, "", grouped));

  let shown;
  const hourMaps = report.sun.map((figures, index) => {
    const facade = report.facades[index];
    const hourMap = monthByHour(facade.name, figures, hourScale, () => shown);
    const charts = [monthBars(facade.name, figures, topMonth), hourMap, facadeMap(facade, figures, cellScale)];
    byId(`sun-${index}`).append(...charts.map((chart) => chart.element));
    return hourMap;
  });
  onChoice("hour-figures", (choice) => {
    shown = choice;
    for (const plot of hourMaps) plot.repaint();
  });
}
