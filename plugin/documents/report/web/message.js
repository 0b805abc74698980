// The message, word by word: pointing at a word lights its slats, and pointing at a slat marks its word.

/** The words and the space between them. The browser's dictionaries part scripts that are written without spaces. */
function* piecesOf(text) {
  const segmenter = Intl.Segmenter && new Intl.Segmenter("en", { granularity: "word" });
  for (const [piece] of text.matchAll(/\s+|\S{1,500}/gu)) {
    if (!segmenter || /^(\s+|\w+)$/.test(piece)) yield piece;
    else for (const { segment } of segmenter.segment(piece)) yield segment;
  }
}

/** Wraps each word of the message in an element, and returns them with the characters that they hold. */
function wrapWords(panel) {
  const words = [];
  const content = document.createDocumentFragment();
  let first = 0;
  for (const piece of piecesOf(report.message.text)) {
    const length = Array.from(piece).length;
    const word = piece.trim() && element("span", "word", piece);
    if (word) {
      word.dataset.word = words.length;
      words.push({ element: word, characters: [first, first + length - 1] });
    }
    content.append(word || piece);
    first += length;
  }
  panel.replaceChildren(content);
  return words;
}

/** Scrolls the panel, but never the page, until `word` shows. */
function scrollToWord(panel, word) {
  const top = word.offsetTop - panel.scrollTop;
  if (top < 0 || top + word.offsetHeight > panel.clientHeight) panel.scrollTop = word.offsetTop - panel.clientHeight / 3;
}

function placeOf(cells) {
  const [first, last] = [cells[0], cells.at(-1)].map(tagOf);
  return cells.length === 1 ? `Slat ${first}` : `${grouped(cells.length)} slats, ${first} to ${last}`;
}

function showMessage() {
  const [panel, status] = [byId("message"), byId("message-status")];
  const hint = status.textContent;
  const words = wrapWords(panel);
  let current = null;
  let marked = [];

  const select = (index) => {
    const { characters } = words[index];
    if (current?.index !== index) current = { index, characters, cells: cellsSpelling(characters) };
    return current;
  };
  const wordUnder = (event) => event.target.dataset.word && select(Number(event.target.dataset.word));
  const goTo = (selection) => {
    pin(selection || NOTHING);
    if (selection?.cells.length) revealCell(selection.cells[0]);
  };

  onPointing(panel, (event) => (event.type === "click" ? goTo(wordUnder(event)) : light(wordUnder(event) || lighting.pinned)));
  onArrows(panel, (right, down) => {
    if (words.length) goTo(select(current ? clamp(current.index + right + 8 * down, 0, words.length - 1) : 0));
  });
  lighting.listeners.push(({ cells, characters }) => {
    for (const word of marked) word.element.classList.remove("marked");
    const overlaps = (word) => word.characters[0] <= characters[1] && characters[0] <= word.characters[1];
    marked = characters ? words.filter(overlaps) : [];
    for (const word of marked) word.element.classList.add("marked");
    if (marked.length && !panel.matches(":hover:not(:focus-visible)")) scrollToWord(panel, marked[0].element);
    status.textContent = cells.length ? placeOf(cells) : hint;
  });
}
