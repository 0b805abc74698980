// The elevations, all at one scale: slats over a heat map of coverage or of a scan's offsets, or in their types' colours.

/** Pixels. */
const ELEVATION = { rowStrip: 58, gap: 20, narrowestCell: 4, goodCell: 7, widestCell: 22, tallest: 560, largest: 4000 };

function drawSlat(pen, frame, cell, slat, colour) {
  const { left, right, bottom, tilt } = faceOn(cell, slat);
  const { slatLength } = cell;
  const joint = Math.min(0.75, frame.cellHeight / 20);
  const [top, foot] = [frame.y(bottom + slatLength) + joint, frame.y(bottom) - joint];
  pen.fillStyle = colour;
  if (frame.cellWidth < ELEVATION.goodCell - 1) return pen.fillRect(frame.x(left), top, (right - left) * frame.scale, foot - top);
  // The ends slope as they would when seen from a little above, which tells a left slat from a right one.
  const slope = clamp(tilt, -slatLength / 5, slatLength / 5) * frame.scale;
  const [rise, fall] = [Math.max(0, slope), Math.max(0, -slope)];
  const [x0, x1] = [frame.x(left), frame.x(right)];
  tracePoints(pen, [[x0, top + rise], [x1, top + fall], [x1, foot - rise], [x0, foot - fall]]);
  pen.fill();
}

/** Each row's coverage, beside it. */
function drawRowStrip(pen, frame, heat) {
  const { facade } = frame;
  const strip = { ...frame, left: frame.x(facade.length) + 7, cellWidth: 7 };
  for (const [row, coverage] of facade.rowCoverage) {
    fillCell(pen, strip, 0, facade.rows - row, heat.colour(coverage));
    if (frame.cellHeight < 12) continue;
    drawText(pen, percent(coverage), strip.left + 11, middleOfRow(frame, row), "left");
  }
}

function drawElevation(pen, frame, heat, { colourOf, slatColour }) {
  const { cells } = frame.facade;
  drawWall(pen, frame, colourOf);
  for (const cell of cells) {
    for (const slat of slatsSeenIn(cell)) drawSlat(pen, frame, cell, slat, slatColour(slat));
  }
  for (const box of frame.facade.supports) fillPolygon(pen, frame, boxCorners(box), report.supports.colour);
  drawOutlines(pen, frame, COLOURS.ink);
  drawRowStrip(pen, frame, heat);
  drawFaults(pen, frame);
}

/** Pixels a metre, so that as many elevations stand side by side in `width` as stay easy to point at. */
function commonScale(width) {
  const greatest = (measure) => extent(report.facades.map(measure))[1];
  const [length, height, pitch] = [greatest((f) => f.length), greatest((f) => f.height), greatest((f) => f.pitch)];
  const margins = FRAME.left + ELEVATION.rowStrip + ELEVATION.gap;
  const abreast = Math.floor((width + ELEVATION.gap) / ((length / pitch) * ELEVATION.goodCell + margins));
  const fitting = ((width + ELEVATION.gap) / clamp(abreast, 1, Math.min(2, report.facades.length)) - margins) / length;
  const scale = Math.min(fitting, ELEVATION.tallest / height, ELEVATION.widestCell / pitch);
  return Math.min(Math.max(scale, ELEVATION.narrowestCell / pitch), ELEVATION.largest / Math.max(length, height));
}

function layOutElevations(width) {
  const scale = commonScale(width);
  for (const facade of report.facades) {
    facade.frame = frameOf(facade, scale);
    const plotWidth = Math.floor(facade.frame.x(facade.length) + ELEVATION.rowStrip);
    facade.plot.element.style.width = `${plotWidth}px`;
    facade.figure.style.setProperty("--share", Math.min(1, (plotWidth + ELEVATION.gap) / (width + ELEVATION.gap)));
    facade.plot.resize(plotWidth, Math.ceil(facade.frame.y(0) + FRAME.bottom));
  }
}

/** Puts a box over each run of lit cells in a row. */
function lightElevations({ cells }) {
  for (const box of byId("elevation-list").querySelectorAll(".lit")) box.remove();
  let start = 0;
  cells.forEach(({ facade, row, column }, index) => {
    const next = cells[index + 1];
    if (next && next.facade === facade && next.row === row && next.column === column + 1) return;
    facade.plot.cover("lit", facade.frame, cells[start].column - 1, facade.rows - row, index + 1 - start);
    start = index + 1;
  });
}

const revealCell = ({ facade, row, column }) => facade.plot.reveal(facade.frame, column - 1, facade.rows - row);

function heatScale() {
  const [low, high] = extent(report.facades.flatMap((facade) => extent(facade.cells.map((cell) => cell.coverage))).filter(Boolean));
  return colourScale(COVERAGE_RAMP, Math.floor(100 * low - 0.01) / 100, Math.ceil(100 * high + 0.01) / 100);
}

/** The colours of cells and of slats, and their legend. */
function colouringFor(choice, heat) {
  if (choice in OFFSETS) return offsetColouring(choice);
  if (choice === "types") {
    const legend = report.types.map((type) => swatchLegend(type.colour, type.name));
    return { colourOf: () => null, slatColour: (slat) => slat.type.colour, legend };
  }
  const around = report.bay ? "of each bay" : `of the nearest ${2 * REACH.columns + 1} × ${2 * REACH.rows + 1} cells`;
  return {
    colourOf: (cell) => cell.coverage !== null && heat.colour(cell.coverage),
    slatColour: () => "#1d2733b8",
    legend: [scaleLegend(heat, `Coverage ${around}`, (share) => percent(share, 0))],
  };
}

function showElevations() {
  report.facades.forEach(measureLocalCoverage);
  const heat = heatScale();
  let colouring;
  report.facades.forEach((facade, index) => {
    facade.figure = byId(`elevation-${index}`);
    facade.plot = new Plot(`Elevation of ${facade.name}`, (pen) => drawElevation(pen, facade.frame, heat, colouring));
    facade.plot.pointable(() => facade.frame, (column, line) => {
      const cell = cellAt(facade, facade.rows - line, column + 1);
      const coverage = cell.coverage === null ? [] : [element("small", "", `Coverage here: ${percent(cell.coverage)}`)];
      return [...pointAtCell(cell), ...coverage];
    });
    facade.figure.querySelector("b").after(element("span", "", aspectOf(facade)));
    facade.figure.append(element("div", "scroller", facade.plot.element));
  });
  onChoice("elevation-colours", (choice) => {
    colouring = colouringFor(choice, heat);
    byId("elevation-legend").replaceChildren(...colouring.legend, ...faultLegend());
    for (const { plot } of report.facades) plot.repaint();
  });
  onWidth(byId("elevation-list"), layOutElevations);
  lighting.listeners.push(lightElevations);
  linkFindings();
}
