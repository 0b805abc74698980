// The marks on an audit's photographs. The page has them drawn already; here they learn to be pointed at.

import { element } from "../dom";
import { onPointing, pointAtCell, showTooltip, stopPointing } from "./pointing";
import { screen } from "./report";
import { onChoice } from "./watch";

export function showPhotographs(section: HTMLElement) {
  for (const title of section.querySelectorAll("svg title")) {
    title.parentElement!.dataset.note = title.textContent;
    title.remove();
  }
  for (const picture of section.querySelectorAll<HTMLElement>(".print")) {
    onPointing(picture, ({ target, clientX, clientY }) => {
      const { tag = "", note = "" } = (target as Element).closest<SVGElement>("[data-tag]")?.dataset ?? {};
      const cell = screen.cellTagged(tag);
      if (!cell) return stopPointing();
      showTooltip([...pointAtCell(cell), element("small", "", note.slice(tag.length + 2))], clientX, clientY);
    });
  }
  onChoice("photograph-marks", (choice) => (section.dataset.marks = choice));
}
