"""The page of a scan and of a photograph. site_test.cpp makes up both audits, and says what they hold."""

import base64
import json
import subprocess

import numpy as np
import pytest
from harness import BUILD
from PIL import Image
from plugin.documents.report.pages import FIRST_PLOT, go_to_cell, middle, note, pixels


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    Image.linear_gradient("L").resize((800, 600)).save(folder / "wall.jpg")
    subprocess.run([BUILD / "bin" / "test_report", "Pages"], cwd=folder, check=True, capture_output=True)
    return folder


def cell_pixels(page, row, column):
    """The inside of a cell of the first elevation."""
    page.reload()
    picture = pixels(page, FIRST_PLOT)
    go_to_cell(page, FIRST_PLOT, right=column - 1, down=5 - row)
    plot, cell = page.locator(FIRST_PLOT).bounding_box(), page.locator(".lit").bounding_box()
    density = picture.shape[1] / plot["width"]
    top, left = (int(density * (cell[axis] - plot[axis])) for axis in "yx")
    return picture[top + 20 : top + int(density * cell["height"]) - 20, left + 2 : left + 7, :3]


def test_unseen_slats_never_read_as_passed(pages, open_report):
    page = open_report(pages, "scan.html")
    assert page.locator("#verdict h2").inner_text().startswith("Only 72 of 240 slats could be seen.")
    assert page.locator(".status.good").count() == 0
    assert cell_pixels(page, 1, 2).std(axis=0).min() > 20  # Hatched.
    assert note(page)[:2] == ["F1.01.02", "Not seen"]


def test_a_scans_shifts_darken_their_cells(pages, open_report):
    page = open_report(pages, "scan.html")
    assert "20 mm or more" in page.locator("#elevation-legend").inner_text()
    lightness = [cell_pixels(page, 4, column).mean() for column in (1, 8, 16)]
    assert (np.diff(lightness) < -20).all()
    assert "16.0 mm right, 0.0 mm out, 0.5° clockwise; from 120 points" in note(page)


def test_the_plan_has_each_standpoint_where_the_json_has_it(pages, open_report):
    page = open_report(pages, "scan.html")
    standpoints = json.loads((pages / "scan.json").read_text())["standpoints"]
    assert len(standpoints) == page.locator(".advice li").count() == 2
    along, up = (
        path.evaluate("(path) => [0, 1e6].map((at) => path.getPointAtLength(at)).map(({x, y}) => [x, y])")
        for path in page.locator(".plan .facade").all()
    )
    scale = (along[1][0] - along[0][0]) / 10
    assert up[0][1] - up[1][1] == pytest.approx(20 * scale, abs=0.5)
    for one, disc, advice in zip(standpoints, page.locator(".standpoint").all(), page.locator(".advice li").all()):
        x, y = map(float, disc.get_attribute("transform").removeprefix("translate(")[:-1].split())
        assert ((x - along[0][0]) / scale, (along[0][1] - y) / scale) == pytest.approx(one["position"][:2], abs=0.1)
        assert one["advice"] in advice.inner_text()


def test_unseen_slats_are_ghosts_in_3d(pages, open_report):
    page = open_report(pages, "scan.html", webgl=True, size=(800, 600))
    red, _, blue, alpha = np.moveaxis(pixels(page, "#view"), 2, 0)
    assert (red - blue > 50).sum() > 300 and ((blue - red > 8) & (alpha == 255)).sum() > 300
    assert "Not seen" in page.locator("#view-legend").inner_text()


@pytest.mark.parametrize("width", [1200, 380])
def test_a_photograph_has_each_slat_marked_where_it_is(pages, open_report, width):
    page = open_report(pages, "photograph.html", size=(width, 800))
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator(".photograph b").inner_text() == "<b>wall</b>.jpg"
    image = page.locator(".print img")
    assert (
        base64.b64decode(image.get_attribute("src").split(",")[1], validate=True) == (pages / "wall.jpg").read_bytes()
    )
    assert [page.locator(f".print .{state}").count() for state in ("read", "unseen", "finding")] == [71, 8, 1]

    for tag, letter, words in [
        ("F1.05.02", "r", "shows right"),
        ("F1.01.03", "?", "Not seen"),
        ("F1.04.10", "l", "Wrong"),
    ]:
        mark = page.locator(f'[data-tag="{tag}"] > circle')
        mark.scroll_into_view_if_needed()
        box, (row, column) = image.bounding_box(), map(int, tag.split(".")[1:])
        place = box["width"] / 800 * np.array([80 + 40 * (column - 0.5), 572 - 108.8 * (row - 0.5)]) + (
            box["x"],
            box["y"],
        )
        assert middle(mark) == pytest.approx(place, abs=1)
        page.mouse.move(*place)
        assert note(page)[0] == tag and words in "".join(note(page))
        assert page.locator(f'[data-tag="{tag}"] > text').text_content() == letter
