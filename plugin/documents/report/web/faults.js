// How an audit's findings are marked. Each kind has a sign of its own, so that none depends on colour.

const FAULTS = {
  missing: { sign: "−", label: "Missing" },
  extra: { sign: "+", label: "Extra" },
  wrong_type: { sign: "×", label: "Wrong type" },
  misplaced: { sign: "!", label: "Out of place" },
};

/** With more marked cells than this share, badges would hide each other. */
const CROWDED = 0.06;

/** A ring around the cell, and a badge for each thing that is wrong with it: on its top edge, or small and inside. */
function markCell(pen, frame, cell, crowded) {
  const marks = new Set(cell.findings.map(({ kind }) => FAULTS[kind]));
  const colour = COLOURS.fault;
  const left = frame.left + (cell.column - 1) * frame.cellWidth;
  const middle = left + frame.cellWidth / 2;
  const [top, height] = lineOf(frame, cell.facade.rows - cell.row);
  if (crowded) {
    fillCell(pen, frame, cell.column - 1, cell.facade.rows - cell.row, `${colour}d8`);
    if (frame.cellWidth > 5) drawText(pen, [...marks][0].sign, middle, top + height / 2, "center", "#fff");
    return;
  }
  for (const [stroke, width] of [["#fff", 4.5], [colour, 2]]) {
    pen.strokeStyle = stroke;
    pen.lineWidth = width;
    pen.strokeRect(left - 1, top, frame.cellWidth + 2, height);
  }
  [...marks].forEach(({ sign }, index) => {
    drawDisc(pen, middle + 15 * index, top - 2, 7, colour, "#fff");
    drawText(pen, sign, middle + 15 * index, top - 1.5, "center", "#fff");
  });
}

/** Hatching, which no colour of a slat or of a scale looks like. */
function hatchUnseen(pen, frame, cells) {
  const [step, height] = [6, frame.y(0)];
  pen.save();
  pen.beginPath();
  for (const { column, top, bottom } of cells) {
    pen.rect(frame.left + (column - 1) * frame.cellWidth, frame.y(top), frame.cellWidth, frame.y(bottom) - frame.y(top));
  }
  pen.fillStyle = "#fff";
  pen.fill();
  pen.clip();
  for (let x = 0; x < frame.x(frame.facade.length) + height; x += step) drawLine(pen, [[x, 0], [x - height, height]], COLOURS.faint, 0.9);
  pen.restore();
}

function drawFaults(pen, frame) {
  const { cells } = frame.facade;
  const [faulty, unseen] = [cells.filter((cell) => cell.findings), cells.filter(isUnseen)];
  const most = Math.max(12, CROWDED * cells.length);
  if (unseen.length) hatchUnseen(pen, frame, unseen);
  for (const cell of faulty) markCell(pen, frame, cell, faulty.length > most);
}

function faultLegend() {
  const key = ({ sign, label }, className) => element("span", "key", element("span", className, sign), label);
  const kinds = new Set(report.findings.map(({ kind }) => kind));
  const keys = Object.keys(FAULTS).filter((kind) => kinds.has(kind)).map((kind) => key(FAULTS[kind], "badge"));
  return unseenTags.size ? [...keys, key({ sign: "", label: "Not seen" }, "swatch hatched")] : keys;
}

/** Makes each tag in the list of findings lead to its cell. */
function linkFindings() {
  byId("findings")?.addEventListener("click", (event) => {
    const link = event.target.closest("[data-finding]");
    if (!link) return;
    event.preventDefault();
    const { cell } = report.findings[link.dataset.finding];
    pin({ cells: [cell], characters: charactersIn(cell) });
    showTooltip(pointAtCell(cell), ...revealCell(cell));
  });
}
