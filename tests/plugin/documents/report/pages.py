"""Building a report, and reading it as a person would."""

import base64
import io

import numpy as np
from harness import run, write_project
from PIL import Image

WALL = "[[facade]]\npath = [[0, 0], [10, 0]]\nrows = 5\n"
NAMES = {"l": "left", "r": "right", "m": "middle"}
FIRST_PLOT = "#elevation-0 .plot"


def build(folder, project, expect=0):
    run("build", write_project(folder, project), "-o", folder / "out", "--formats", "html", expect=expect)
    return folder / "out"


def settle(page):
    page.evaluate(
        "() => new Promise((done) => requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(done))))"
    )


def note(page):
    """The lines of the note beside the pointer."""
    return page.locator("#tooltip:visible > div").all_text_contents()


def table(locator):
    return locator.locator("tbody tr").evaluate_all(
        "(rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent))"
    )


def pixels(page, selector):
    """A canvas as rows of RGBA, once it has come into view."""
    canvas = page.locator(f"{selector} canvas").first
    canvas.scroll_into_view_if_needed()
    settle(page)
    settle(page)
    address = canvas.evaluate("(canvas) => canvas.toDataURL()")
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(address.split(",")[1]))).convert("RGBA")).astype(int)


def go_to_cell(page, plot, right, down):
    """Walks from the top left cell of a plot that has not been pointed at yet."""
    page.locator(plot).focus()
    for key in ["ArrowUp"] + ["ArrowRight"] * right + ["ArrowDown"] * down:
        page.keyboard.press(key)


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
