// How an audit's findings are marked. Each kind has a sign of its own, so that none depends on colour.

const FAULTS = {
  missing: { sign: "−", label: "Missing" },
  extra: { sign: "+", label: "Extra" },
  wrong_type: { sign: "×", label: "Wrong type" },
  misplaced: { sign: "!", label: "Out of place" },
};
const UNSEEN = { sign: "?", label: "Not seen" };

/** A ring around the cell, and a badge on its top edge for each thing that is wrong with it. */
function drawFaults(pen, frame, cell) {
  const marks = cell.findings?.map(({ kind }) => FAULTS[kind]) ?? (isUnseen(cell) ? [UNSEEN] : null);
  if (!marks) return;
  const colour = cell.findings ? COLOURS.fault : COLOURS.faint;
  const left = frame.left + (cell.column - 1) * frame.cellWidth;
  const top = frame.y(cell.row * cell.facade.cellHeight);
  for (const [stroke, width] of [["#fff", 4.5], [colour, 2]]) {
    pen.strokeStyle = stroke;
    pen.lineWidth = width;
    pen.strokeRect(left - 1, top, frame.cellWidth + 2, frame.cellHeight);
  }
  [...new Set(marks)].forEach(({ sign }, index) => {
    const x = left + frame.cellWidth / 2 + 15 * index;
    drawDisc(pen, x, top - 2, 7, colour, "#fff");
    drawText(pen, sign, x, top - 1.5, "center", "#fff");
  });
}

function faultLegend() {
  const key = ({ sign, label }, className) => element("span", "key", element("span", className, sign), label);
  const kinds = new Set(report.findings.map(({ kind }) => kind));
  const keys = Object.keys(FAULTS).filter((kind) => kinds.has(kind)).map((kind) => key(FAULTS[kind], "badge"));
  return readingOrder.some(isUnseen) ? [...keys, key(UNSEEN, "badge unseen")] : keys;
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
