// Brings to life the parts that this report has.

import { showBuilding } from "./building";
import { showCurve } from "./curve";
import { showElevations } from "./elevations";
import { showMessage } from "./message";
import { showPhotographs } from "./photographs";
import { report } from "./report";
import { showSunCharts } from "./sun_charts";
import { showSunWindow } from "./sun_window";
import { measureWidths } from "./watch";

const photographs = document.getElementById("photographs");

document.documentElement.classList.add("scripted");
if (report.facades.length) showElevations();
if (report.message) showMessage(report.message.text);
if (photographs) showPhotographs(photographs);
if (report.sun) showSunCharts(report.sun);
if (report.sun && report.location) showSunWindow(report.location);
if (report.curve) showCurve(report.curve);
if (report.facades.length) showBuilding();
measureWidths();

// Folded tables are printed open.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll<HTMLDetailsElement>("details:not([open])")];
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
