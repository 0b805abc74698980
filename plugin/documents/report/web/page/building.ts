// The report's section with the 3D view.

import { FINISHES } from "../view/finishes";
import { describeSun, sunSliders } from "../view/sun_sliders";
import { type Colouring, View } from "../view/view";
import { swatchLegend } from "./colours";
import { lighting, pointAtCell, showTooltip, stopPointing } from "./pointing";
import { byId, partOf, report, screen } from "./report";
import { onChoice } from "./watch";

export function showBuilding() {
  const view = View.create(byId("view"), {
    onPoint: (cell, { clientX, clientY }) => (cell ? showTooltip(pointAtCell(cell), clientX, clientY) : stopPointing()),
  });
  byId(view ? "stage" : "no-webgl").hidden = false;
  if (!view) return;
  onChoice<Colouring>("view-colours", (choice) => view.colourBy(choice));
  view.show(screen);
  const sliders = sunSliders(report.location, view.preferredSun, (sun) => {
    byId("sun-readout").textContent = describeSun(sun);
    view.setSun(sun);
  });
  partOf("stage", ".controls").prepend(...sliders);
  byId("view").addEventListener("focusout", stopPointing);
  lighting.listeners.push(({ cells }) => view.light(cells));
  if (report.findings.length) byId("view-legend").append(swatchLegend(FINISHES.fault, "Finding"));
  if (report.unseen?.length) byId("view-legend").append(swatchLegend(`${FINISHES.unseen}60`, "Not seen: glassy, and without a shadow"));
}
