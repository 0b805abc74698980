// How far a scan finds each slat from its design.

const OFFSETS = {
  shift: { title: "Shift in plan", unit: " mm", size: ({ along, out }) => Math.hypot(along, out) },
  turn: { title: "Turn", unit: "°", size: ({ turn }) => Math.abs(turn) },
};

function describeOffset({ along, out, turn, points }) {
  const way = (value, unit, below, above) => `${Math.abs(value).toFixed(1)}${unit} ${value < 0 ? below : above}`;
  const ways = [way(along, " mm", "left", "right"), way(out, " mm", "in", "out"), way(turn, "°", "clockwise", "anticlockwise")];
  return `${ways.join(", ")}; from ${grouped(points)} points`;
}

/** The scale ends at twice the tolerance, so that its middle is the limit and one stray slat does not pale the rest. */
function offsetColouring(choice) {
  const { title, unit, size } = OFFSETS[choice];
  const amount = (value) => `${Number(value.toFixed(2))}${unit}`;
  const tolerance = report.scan.tolerance[choice];
  const scale = colourScale(OFFSET_RAMP, 0, 2 * tolerance);
  return {
    colourOf: (cell) => cell.offset && scale.colour(size(cell.offset)),
    slatColour: () => "#1d273348",
    legend: [scaleLegend(scale, `${title}, with a tolerance of ${amount(tolerance)}:`, (value) => (value ? `${amount(value)} or more` : "0"))],
  };
}
