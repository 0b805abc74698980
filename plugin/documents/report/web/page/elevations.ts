// The elevations, all at one scale: slats over a heat map of coverage or of a scan's offsets, or in their types' colours.

import { element } from "../dom";
import { boxCorners, clamp, extent, percent } from "../numbers";
import { type Cell, cellAt, type Facade, type Slat, slatsSeenIn } from "../screen";
import { type Colouring, colouringFor, coverageAt, HEAT } from "./colourings";
import { COLOURS } from "./colours";
import { drawOutlines, drawWall, fillPolygon, FRAME, type Frame, frameOf, middleOfRow } from "./facade_frame";
import { aspectOf, faceOn } from "./face_on";
import { drawFaults, faultLegend, linkFindings } from "./faults";
import { drawText, fillCell, type Pen, tracePoints } from "./pen";
import { Plot } from "./plot";
import { lighting, pointAtCell, type Selection } from "./pointing";
import { byId, report, screen } from "./report";
import { onChoice, onWidth } from "./watch";

/** Pixels. */
const ELEVATION = { rowStrip: 58, gap: 20, narrowestCell: 4, goodCell: 7, widestCell: 22, tallest: 560, largest: 4000 };

const elevations = new Map<Facade, { figure: HTMLElement; plot: Plot; frame: Frame }>();

function drawSlat(pen: Pen, frame: Frame, cell: Cell, slat: Slat, colour: string) {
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
function drawRowStrip(pen: Pen, frame: Frame) {
  const { facade } = frame;
  const strip = { ...frame, left: frame.x(facade.length) + 7, cellWidth: 7 };
  for (const [row, coverage] of facade.rowCoverage) {
    fillCell(pen, strip, 0, facade.rows - row, HEAT.colour(coverage));
    if (frame.cellHeight < 12) continue;
    drawText(pen, percent(coverage), strip.left + 11, middleOfRow(frame, row), "left");
  }
}

function drawElevation(pen: Pen, frame: Frame, { colourOf, slatColour }: Colouring) {
  const { cells } = frame.facade;
  drawWall(pen, frame, colourOf);
  for (const cell of cells) {
    for (const slat of slatsSeenIn(cell)) drawSlat(pen, frame, cell, slat, slatColour(slat));
  }
  for (const box of frame.facade.supports) fillPolygon(pen, frame, boxCorners(box), report.supports!.colour);
  drawOutlines(pen, frame, COLOURS.ink);
  drawRowStrip(pen, frame);
  drawFaults(pen, frame);
}

/** Pixels a metre, so that as many elevations stand side by side in `width` as stay easy to point at. */
function commonScale(width: number) {
  const greatest = (measure: (facade: Facade) => number) => extent(screen.facades.map(measure))[1];
  const [length, height, pitch] = [greatest((f) => f.length), greatest((f) => f.height), greatest((f) => f.pitch)];
  const margins = FRAME.left + ELEVATION.rowStrip + ELEVATION.gap;
  const abreast = Math.floor((width + ELEVATION.gap) / ((length / pitch) * ELEVATION.goodCell + margins));
  const fitting = ((width + ELEVATION.gap) / clamp(abreast, 1, Math.min(2, report.facades.length)) - margins) / length;
  const scale = Math.min(fitting, ELEVATION.tallest / height, ELEVATION.widestCell / pitch);
  return Math.min(Math.max(scale, ELEVATION.narrowestCell / pitch), ELEVATION.largest / Math.max(length, height));
}

function layOutElevations(width: number) {
  const scale = commonScale(width);
  for (const [facade, elevation] of elevations) {
    const { figure, plot } = elevation;
    elevation.frame = frameOf(facade, scale);
    const plotWidth = Math.floor(elevation.frame.x(facade.length) + ELEVATION.rowStrip);
    plot.element.style.width = `${plotWidth}px`;
    figure.style.setProperty("--share", String(Math.min(1, (plotWidth + ELEVATION.gap) / (width + ELEVATION.gap))));
    plot.resize(plotWidth, Math.ceil(elevation.frame.y(0) + FRAME.bottom));
  }
}

/** Puts a box over each run of lit cells in a row. */
function lightElevations({ cells }: Selection) {
  for (const box of byId("elevation-list").querySelectorAll(".lit")) box.remove();
  let start = 0;
  cells.forEach(({ facade, row, column }, index) => {
    const next = cells[index + 1];
    if (next && next.facade === facade && next.row === row && next.column === column + 1) return;
    const { plot, frame } = elevations.get(facade)!;
    plot.cover("lit", frame, cells[start].column - 1, facade.rows - row, index + 1 - start);
    start = index + 1;
  });
}

export function revealCell({ facade, row, column }: Cell) {
  const { plot, frame } = elevations.get(facade)!;
  return plot.reveal(frame, column - 1, facade.rows - row);
}

function addElevation(facade: Facade, figure: HTMLElement, colouring: () => Colouring) {
  const frame = () => elevations.get(facade)!.frame;
  const plot = new Plot(`Elevation of ${facade.name}`, (pen) => drawElevation(pen, frame(), colouring()));
  plot.pointable(frame, (column, line) => {
    const cell = cellAt(facade, facade.rows - line, column + 1);
    const coverage = coverageAt(cell);
    return [...pointAtCell(cell), ...(coverage === null ? [] : [element("small", "", `Coverage here: ${percent(coverage)}`)])];
  });
  figure.querySelector("b")!.after(element("span", "", aspectOf(facade)));
  figure.append(element("div", "scroller", plot.element));
  elevations.set(facade, { figure, plot, frame: frameOf(facade, 1) });
}

export function showElevations() {
  let colouring: Colouring;
  screen.facades.forEach((facade, index) => addElevation(facade, byId(`elevation-${index}`), () => colouring));
  onChoice("elevation-colours", (choice) => {
    colouring = colouringFor(choice);
    byId("elevation-legend").replaceChildren(...colouring.legend, ...faultLegend());
    for (const { plot } of elevations.values()) plot.repaint();
  });
  onWidth(byId("elevation-list"), layOutElevations);
  lighting.listeners.push(lightElevations);
  linkFindings(revealCell);
}
