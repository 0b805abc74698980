// Marks on a canvas, in CSS pixels.

function drawText(pen, text, x, y, align = "center", colour = COLOURS.faint) {
  pen.textAlign = align;
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

function tracePoints(pen, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

function drawLine(pen, points, colour, width = 1, dashes = []) {
  tracePoints(pen, points);
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

function drawDisc(pen, x, y, radius, fill, rim) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = fill;
  pen.fill();
  pen.strokeStyle = rim;
  pen.lineWidth = 1.5;
  pen.stroke();
}

/** y of the top of a grid's line, and its height. Lines are `cellHeight` tall, unless the grid lists their `edges`. */
function lineOf(grid, line) {
  return grid.edges ? [grid.edges[line], grid.edges[line + 1] - grid.edges[line]] : [grid.top + line * grid.cellHeight, grid.cellHeight];
}

const lineAt = (grid, y) => (grid.edges ? grid.edges.findLastIndex((edge) => edge <= y) : Math.floor((y - grid.top) / grid.cellHeight));

/** Fills a cell of a grid, a hair too large so that no seam shows between neighbours. */
function fillCell(pen, grid, column, line, colour) {
  pen.fillStyle = colour;
  const [y, height] = lineOf(grid, line);
  pen.fillRect(grid.left + column * grid.cellWidth, y, grid.cellWidth + 0.4, height + 0.4);
}

/** Level rules from 0 up to `top`, numbered at their left. */
function drawValueAxis(pen, left, right, top, yOf, format) {
  const step = roundStep(top, 5);
  for (let value = 0; value <= top * 1.0001; value += step) {
    drawLine(pen, [[left, yOf(value)], [right, yOf(value)]], COLOURS.rule);
    drawText(pen, format(value), left - 6, yOf(value), "right");
  }
}
