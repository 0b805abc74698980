// What is being pointed at: the note beside the pointer, and the cells that every view lights.

const tooltip = byId("tooltip");

/** Shows `lines` near a point of the window. The first is the title. */
function showTooltip(lines, x, y) {
  tooltip.replaceChildren(...lines.map((line) => element("div", "", line)));
  tooltip.hidden = false;
  const room = document.documentElement.clientWidth - tooltip.offsetWidth - 8;
  const above = y - tooltip.offsetHeight - 18;
  tooltip.style.left = `${scrollX + clamp(x - tooltip.offsetWidth / 2, 8, room)}px`;
  tooltip.style.top = `${scrollY + (above > 8 ? above : y + 24)}px`;
}

/** A selection has `cells`, and the first and last of the `characters` that they carry, or null. */
const NOTHING = { cells: [], characters: null };
const lighting = { listeners: [], pinned: NOTHING, shown: NOTHING };

function light(selection) {
  if (selection === lighting.shown) return;
  lighting.shown = selection;
  for (const listener of lighting.listeners) listener(selection);
}

/** Keeps `selection` lit whenever nothing else is pointed at. */
function pin(selection) {
  lighting.pinned = selection;
  light(selection);
}

function stopPointing() {
  tooltip.hidden = true;
  light(lighting.pinned);
}

/** Calls `point(event)` under a mouse and for a tap. A finger that lifts leaves the note in place. */
function onPointing(target, point) {
  target.addEventListener("pointermove", (event) => event.pointerType !== "touch" && point(event));
  target.addEventListener("click", point);
  target.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && stopPointing());
  target.addEventListener("blur", stopPointing);
}

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Calls `move(right, down, event)` for the arrow keys. */
function onArrows(target, move) {
  target.tabIndex = 0;
  target.addEventListener("keydown", (event) => {
    if (!ARROWS[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(...ARROWS[event.key], event);
  });
}

/** Some of the message, with the characters from `first` to `last` marked. */
function excerpt([first, last]) {
  const context = 12;
  const end = Math.min(last + 1, first + 4 * context);
  const text = (from, to) => message.characters.slice(Math.max(0, from), to).join("").replace(/\n/g, "↵");
  const before = (first > context ? "…" : "") + text(first - context, first);
  const after = end <= last ? "…" : text(end, end + context) + (end + context < message.characters.length ? "…" : "");
  return element("bdi", "excerpt", before, element("mark", "", text(first, end)), after);
}

function describeCell(cell, characters) {
  const lines = [tagOf(cell)];
  for (const { type } of slatsSeenIn(cell)) lines.push(`${type.name} (${type.symbol}), ${grouped(1000 * type.width)} mm wide`);
  if (lines.length === 1) lines.push(isUnseen(cell) ? "Not seen" : "No slat");
  if (cell.offset) lines.push(describeOffset(cell.offset));
  for (const { kind, expected, found } of cell.findings ?? []) {
    lines.push(element("span", "fault", `${FAULTS[kind].label}: expected ${expected}; found ${found}`));
  }
  if (characters) lines.push(excerpt(characters));
  else if (message && cell.order !== null) lines.push("Carries no part of the text");
  return lines;
}

/** Lights a cell and returns the lines of its note. */
function pointAtCell(cell) {
  const { cells } = lighting.shown;
  if (cells.length !== 1 || cells[0] !== cell) light({ cells: [cell], characters: charactersIn(cell) });
  return describeCell(cell, lighting.shown.characters);
}

document.addEventListener("pointerdown", (event) => event.pointerType === "touch" && stopPointing(), true);
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  pin(NOTHING);
  stopPointing();
});
