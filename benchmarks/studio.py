"""The time from a keystroke in the studio to the changed facade, beside the native program's preview."""

from __future__ import annotations

import os
import shutil
import statistics
import sys
from pathlib import Path

from measure import PROGRAM, ROOT, SAMPLE, measure, ratio
from playwright.sync_api import sync_playwright

PAGE = Path(os.environ.get("SLATWRIGHT_STUDIO", ROOT / "dist" / "studio")).resolve() / "index.html"
KEYS = "a facade can be read "

# Seconds from each keystroke until the view has handed the new slats to WebGL, and until that has drawn them.
STOPWATCH = """() => {
  const view = document.getElementById("view");
  const graphics = view.querySelector("canvas").getContext("webgl2");
  let start = 0;
  window.laps = [];
  addEventListener("keydown", (event) => (start = event.timeStamp), true);
  new MutationObserver(() => {
    if (!start || view.ariaBusy !== "false" || document.getElementById("summary").ariaBusy !== "false") return;
    const handed = performance.now();
    graphics.readPixels(0, 0, 1, 1, graphics.RGBA, graphics.UNSIGNED_BYTE, new Uint8Array(4));
    laps.push([(handed - start) / 1000, (performance.now() - start) / 1000]);
    start = 0;
  }).observe(view, { attributeFilter: ["aria-busy"] });
}"""


def type_in_studio() -> tuple[float, list[list[float]]]:
    """The seconds until the first picture, and those of each keystroke. A key at the start moves every slat."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"]
        )
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(120_000)
        page.goto(PAGE.as_uri())
        page.wait_for_selector("#studio:has(#summary[aria-busy=false]) #view[aria-busy=false]")
        opening = page.evaluate("performance.now() / 1000")
        page.get_by_label("Text", exact=True).and_(page.locator("textarea")).press("Control+Home")
        page.evaluate(STOPWATCH)
        for count, key in enumerate(KEYS, 1):
            page.wait_for_timeout(1000)
            page.keyboard.press(key)
            page.wait_for_function("(count) => laps.length >= count", arg=count, polling=200)
        return opening, page.evaluate("laps")


def main() -> None:
    if not PAGE.exists():
        sys.exit(f"There is no {PAGE}. Run scripts/package first.")
    native = measure([PROGRAM, "preview", SAMPLE, "--view", "--json"], runs=5).seconds
    opening, laps = type_in_studio()
    handed, drawn = zip(*laps)
    print(f"  native preview of 4264 slats: {native:.3f} s; the studio opens in {opening:.1f} s")
    ratio("keystroke to new slats in WebGL, median, s", statistics.median(handed), at_most=0.3)
    ratio("the slowest of them, s", max(handed), at_most=0.3)
    ratio("with the drawing, which is in software without a GPU, s", statistics.median(drawn))
    ratio("the median over the native preview", statistics.median(handed) / native)


if __name__ == "__main__":
    main()
