// The colours of the elevations: a heat map of coverage or of a scan's offsets, or the slats' types.

import type { Scan } from "../data";
import { extent, percent } from "../numbers";
import { type Cell, indexOfCell, type Offset, type Slat } from "../screen";
import { colourScale, COVERAGE_RAMP, OFFSET_RAMP, scaleLegend, swatchLegend } from "./colours";
import { localCoverage, REACH } from "./local_coverage";
import { report, screen } from "./report";

export interface Colouring {
  colourOf(cell: Cell): string | null;
  slatColour(slat: Slat): string;
  legend: HTMLElement[];
}

const coverages = new Map(screen.facades.map((facade) => [facade, localCoverage(facade)]));

export const coverageAt = ({ facade, row, column }: Cell) => coverages.get(facade)![indexOfCell(facade, row, column)];

const [low, high] = extent([...coverages.values()].flatMap(extent).filter(Boolean));
export const HEAT = colourScale(COVERAGE_RAMP, Math.floor(100 * low - 0.01) / 100, Math.ceil(100 * high + 0.01) / 100);

const OFFSETS = {
  shift: { title: "Shift in plan", unit: " mm", size: ({ along, out }: Offset) => Math.hypot(along, out) },
  turn: { title: "Turn", unit: "°", size: ({ turn }: Offset) => Math.abs(turn) },
};

/** The scale ends at twice the tolerance, so that its middle is the limit and one stray slat does not pale the rest. */
function offsetColouring(scan: Scan, choice: keyof typeof OFFSETS): Colouring {
  const { title, unit, size } = OFFSETS[choice];
  const amount = (value: number) => `${Number(value.toFixed(2))}${unit}`;
  const tolerance = scan.tolerance[choice];
  const scale = colourScale(OFFSET_RAMP, 0, 2 * tolerance);
  return {
    colourOf: (cell) => (cell.offset ? scale.colour(size(cell.offset)) : null),
    slatColour: () => "#1d273348",
    legend: [scaleLegend(scale, `${title}, with a tolerance of ${amount(tolerance)}:`, (value) => (value ? `${amount(value)} or more` : "0"))],
  };
}

export function colouringFor(choice: string): Colouring {
  if (report.scan && (choice === "shift" || choice === "turn")) return offsetColouring(report.scan, choice);
  if (choice === "types") {
    const legend = report.types.map((type) => swatchLegend(type.colour, type.name));
    return { colourOf: () => null, slatColour: (slat) => slat.type.colour, legend };
  }
  const around = report.bay ? "of each bay" : `of the nearest ${2 * REACH.columns + 1} × ${2 * REACH.rows + 1} cells`;
  return {
    colourOf(cell) {
      const coverage = coverageAt(cell);
      return coverage === null ? null : HEAT.colour(coverage);
    },
    slatColour: () => "#1d2733b8",
    legend: [scaleLegend(HEAT, `Coverage ${around}`, (share) => percent(share, 0))],
  };
}
