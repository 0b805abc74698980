// The marks on an audit's photographs. The page has them drawn already; here they learn to be pointed at.

function showPhotographs() {
  const section = byId("photographs");
  for (const title of section.querySelectorAll("svg title")) {
    title.parentNode.dataset.note = title.textContent;
    title.remove();
  }
  for (const picture of section.querySelectorAll(".print")) {
    onPointing(picture, ({ target, clientX, clientY }) => {
      const { tag, note } = target.closest("[data-tag]")?.dataset ?? {};
      const cell = tag && cellTagged(tag);
      if (!cell) return stopPointing();
      showTooltip([...pointAtCell(cell), element("small", "", note.slice(tag.length + 2))], clientX, clientY);
    });
  }
  onChoice("photograph-marks", (choice) => (section.dataset.marks = choice));
}
