// Unpacks the page's data into facades, cells and slats. `report_data.cpp` describes the packed form.

const report = JSON.parse(byId("report-data").textContent);

/** The cells that carry the message, in reading order. */
const readingOrder = [];

const cellAt = (facade, row, column) => facade.cells[(facade.rows - row) * facade.columns + column - 1];
const tagOf = (cell) => `${cell.facade.name}.${twoDigits(cell.row + cell.facade.row0)}.${twoDigits(cell.column + cell.facade.column0)}`;

/** Such a cell holds the slat of the design, which counts for the coverage but is never drawn as a solid. */
const unseenTags = new Set(report.unseen);
const isUnseen = (cell) => unseenTags.size > 0 && unseenTags.has(tagOf(cell));
const slatsSeenIn = (cell) => (isUnseen(cell) ? [] : cell.slats);

let cellsByTag;
function cellTagged(tag) {
  cellsByTag ??= new Map(report.facades.flatMap((facade) => facade.cells.map((cell) => [tagOf(cell), cell])));
  return cellsByTag.get(tag);
}

function unpackCells(facade) {
  const cuts = new Map(facade.cutCells.map(([row, column, ...room]) => [`${row}.${column}`, room]));
  facade.cells = facade.cells.map((code, index) => {
    const row = facade.rows - Math.floor(index / facade.columns);
    const column = (index % facade.columns) + 1;
    const [x, y, rotation] = facade.stations[column - 1];
    const [bottom, top] = (cuts.size && cuts.get(`${row}.${column}`)) || facade.rowEdges.slice(row - 1, row + 1);
    const z = facade.base + bottom + facade.foot;
    const slats = code >= 2 ? [{ type: report.types[code - 2], x, y, z, rotation }] : [];
    const cell = { facade, row, column, bottom, top, slatLength: top - bottom - facade.rowGap, slats, order: code ? readingOrder.length : null, findings: null };
    if (code) readingOrder.push(cell);
    return cell;
  });
  for (const [row, column, type, x, y, z, rotation] of facade.strays) {
    cellAt(facade, row, column).slats.push({ type: report.types[type], x, y, z, rotation });
  }
}

function unpackMessage({ text, steps, lengths }) {
  let first = 0;
  const spans = steps.map((step, index) => {
    first += step;
    return { first, last: first + lengths[index] };
  });
  return { characters: Array.from(text), spans };
}

report.facades.forEach(unpackCells);
for (const finding of report.findings) {
  finding.cell = cellAt(report.facades[finding.facade], finding.row, finding.column);
  (finding.cell.findings ??= []).push(finding);
}
for (const [tag, along, out, turn, points] of report.scan?.offsets ?? []) {
  const cell = cellTagged(tag);
  if (cell) cell.offset = { along, out, turn, points };
}
const message = report.message && unpackMessage(report.message);

/** The first and the last character that `cell` helps to spell, or null. */
function charactersIn(cell) {
  if (!message || cell.order === null) return null;
  const carries = (span) => span.first <= cell.order && cell.order <= span.last;
  const first = message.spans.findIndex(carries);
  return first < 0 ? null : [first, message.spans.findLastIndex(carries)];
}

const cellsSpelling = ([first, last]) => readingOrder.slice(message.spans[first].first, message.spans[last].last + 1);

function turned([x, y], angle) {
  const cosine = Math.cos(radians(angle));
  const sine = Math.sin(radians(angle));
  return [x * cosine - y * sine, x * sine + y * cosine];
}

const COMPASS_POINTS = "north north-east east south-east south south-west west north-west".split(" ");

/** Where a facade faces, by true north: "south", or "east to south" for one that bends. */
function aspectOf({ stations }) {
  if (!stations.length) return "";
  const rotations = [stations[0][2]];
  for (const [, , rotation] of stations) rotations.push(rotation - 360 * Math.round((rotation - rotations.at(-1)) / 360));
  const [least, most] = extent(rotations);
  const [from, to] = [most, least].map((rotation) => COMPASS_POINTS.at(Math.round((180 - rotation - report.north) / 45) % 8));
  if (most - least > 270) return "all round";
  return from === to ? from : `${from} to ${to}`;
}

/** The leftmost and the rightmost point of a profile. Along a flat side, the middle of that side. */
function edgesOf(profile) {
  return extent(profile.map(([x]) => x)).map((edge) => {
    const [near, far] = extent(profile.filter(([x]) => Math.abs(x - edge) < 1e-4).map(([, y]) => y));
    return [edge, (near + far) / 2];
  });
}

/** A slat seen square to its wall, in facade coordinates. `tilt` is how much deeper its right edge lies than its left. */
function faceOn(cell, slat) {
  const { facade } = cell;
  const [x, y, rotation] = facade.stations[cell.column - 1];
  const along = facade.margin + (cell.column - 0.5) * facade.pitch + turned([slat.x - x, slat.y - y], -rotation)[0];
  const [left, right] =
    slat.rotation === rotation
      ? (slat.type.edges ??= edgesOf(slat.type.profile))
      : edgesOf(slat.type.profile.map((point) => turned(point, slat.rotation - rotation)));
  return { left: along + left[0], right: along + right[0], bottom: slat.z - facade.base, tilt: right[1] - left[1] };
}
