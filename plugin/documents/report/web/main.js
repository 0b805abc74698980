// Brings to life the parts that this report has.

document.documentElement.classList.add("scripted");
if (report.facades.length) showElevations();
if (message) showMessage();
if (byId("photographs")) showPhotographs();
if (report.sun) showSunCharts();
if (report.curve) showCurve();
if (report.facades.length) showView();
measureWidths();

// Folded tables are printed open.
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details:not([open])")];
  for (const details of folded) details.open = true;
  addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)), { once: true });
});
