// The message, word by word: pointing at a word lights its slats, and pointing at a slat marks its word.

import { element, onArrows } from "../dom";
import { clamp, grouped } from "../numbers";
import { type Cell, type Characters, tagOf } from "../screen";
import { revealCell } from "./elevations";
import { light, lighting, NOTHING, onPointing, pin, type Selection } from "./pointing";
import { byId, screen } from "./report";

interface Word {
  element: HTMLElement;
  characters: Characters;
}

/** The words and the space between them. The browser's dictionaries part scripts that are written without spaces. */
function* piecesOf(text: string) {
  const segmenter = Intl.Segmenter && new Intl.Segmenter("en", { granularity: "word" });
  for (const [piece] of text.matchAll(/\s+|\S{1,500}/gu)) {
    if (!segmenter || /^(\s+|\w+)$/.test(piece)) yield piece;
    else for (const { segment } of segmenter.segment(piece)) yield segment;
  }
}

/** Wraps each word of the message in an element, and returns them with the characters that they hold. */
function wrapWords(panel: HTMLElement, text: string) {
  const words: Word[] = [];
  const content = document.createDocumentFragment();
  let first = 0;
  for (const piece of piecesOf(text)) {
    const length = Array.from(piece).length;
    const word = piece.trim() && element("span", "word", piece);
    if (word) {
      word.dataset.word = String(words.length);
      words.push({ element: word, characters: [first, first + length - 1] });
    }
    content.append(word || piece);
    first += length;
  }
  panel.replaceChildren(content);
  return words;
}

/** Scrolls the panel, but never the page, until `word` shows. */
function scrollToWord(panel: HTMLElement, word: HTMLElement) {
  const top = word.offsetTop - panel.scrollTop;
  if (top < 0 || top + word.offsetHeight > panel.clientHeight) panel.scrollTop = word.offsetTop - panel.clientHeight / 3;
}

function placeOf(cells: Cell[]) {
  const [first, last] = [cells[0], cells[cells.length - 1]].map(tagOf);
  return cells.length === 1 ? `Slat ${first}` : `${grouped(cells.length)} slats, ${first} to ${last}`;
}

export function showMessage(text: string) {
  const [panel, status] = [byId("message"), byId("message-status")];
  const hint = status.textContent;
  const words = wrapWords(panel, text);
  let current: (Selection & { index: number }) | null = null;
  let marked: Word[] = [];

  const select = (index: number) => {
    const { characters } = words[index];
    if (current?.index !== index) current = { index, characters, cells: screen.cellsSpelling(characters) };
    return current;
  };
  const wordUnder = (event: Event) => {
    const { word } = (event.target as HTMLElement).dataset;
    return word ? select(Number(word)) : null;
  };
  const goTo = (selection: Selection | null) => {
    pin(selection || NOTHING);
    if (selection?.cells.length) revealCell(selection.cells[0]);
  };

  onPointing(panel, (event) => (event.type === "click" ? goTo(wordUnder(event)) : light(wordUnder(event) || lighting.pinned)));
  onArrows(panel, (right, down) => {
    if (words.length) goTo(select(current ? clamp(current.index + right + 8 * down, 0, words.length - 1) : 0));
  });
  lighting.listeners.push(({ cells, characters }) => {
    for (const word of marked) word.element.classList.remove("marked");
    marked = characters ? words.filter((word) => word.characters[0] <= characters[1] && characters[0] <= word.characters[1]) : [];
    for (const word of marked) word.element.classList.add("marked");
    if (marked.length && !panel.matches(":hover:not(:focus-visible)")) scrollToWord(panel, marked[0].element);
    status.textContent = cells.length ? placeOf(cells) : hint;
  });
}
