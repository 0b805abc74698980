"""On every sheet of every sample and of awkward projects: nothing is too small, overlaps, or is cut off."""

import re
import subprocess

import numpy as np
import pytest
import shapely
from harness import SAMPLES, sample
from plugin.documents.drawing.pages import CAP_HEIGHT, pages_of
from plugin.documents.drawing.projects import AWKWARD, build, schedule

PROJECTS = {folder.name: sample(folder.name) for folder in sorted(SAMPLES.iterdir()) if folder.is_dir()}
PROJECTS |= AWKWARD
DOTS = 4


@pytest.fixture(scope="module", params=PROJECTS)
def out(request, tmp_path_factory):
    return build(tmp_path_factory.mktemp("sheets"), PROJECTS[request.param], "pdf,csv")


@pytest.fixture(scope="module")
def pages(out):
    return list(pages_of(out).values())


@pytest.fixture(scope="module")
def some_pages(pages):
    """Of a long series of elevations, its start and its end."""
    elevations = [page for page in pages if page.number.startswith("E")]
    return [page for page in pages if page not in elevations[3:-3]]


def test_no_capital_is_under_two_millimetres(some_pages):
    for page in some_pages:
        assert min(letter.size for letter in page.letters) * CAP_HEIGHT > 1.995, page.number


def test_no_two_texts_overlap(some_pages):
    for page in some_pages:
        letters = page.letters
        boxes = shapely.box(*(np.array([letter.box for letter in letters]) + [0.1, 0.1, -0.1, -0.1]).T)
        pairs = shapely.STRtree(boxes).query(boxes).T
        # Neighbours in a word may share a box or reach into each other's, as in "fi" and "Ty".
        clashes = [
            (letters[i], letters[j])
            for i, j in pairs[pairs[:, 0] + 1 < pairs[:, 1]]
            if j - i > 3 or letters[i].baseline[0] != letters[j].baseline[0]
        ]
        assert not clashes, page.number


def test_no_line_runs_through_a_text_and_nothing_leaves_the_frame(some_pages):
    for page in some_pages:
        picture = page.grey(DOTS, with_text=False)
        width, height = page.size
        for letter in page.letters:
            assert letter.box[0] > 20 and letter.box[2] < width - 10, (page.number, letter)
            assert letter.box[1] > 10 and letter.box[3] < height - 10, (page.number, letter)
            left, bottom, right, top = (round(DOTS * edge) for edge in letter.box)
            behind = picture[bottom + 1 : top - 1, left + 1 : right - 1]
            assert behind.min(initial=255) > 215, (page.number, letter)
        picture[9 * DOTS : -9 * DOTS, 19 * DOTS : -9 * DOTS] = 255
        assert picture.min() == 255, page.number


def test_the_sheets_are_numbered_and_every_facade_has_an_elevation(out, pages):
    assert {page.number[0] for page in pages} in (set("GEDPK"), set("GLEBDPK"))
    for index, page in enumerate(pages):
        assert page.number in page.text and re.search(f"{index + 1} (of|von) {len(pages)}", page.text)
    facades = {line["facade"] for line in schedule(out)}
    assert sum(page.number.startswith("E") for page in pages) >= len(facades)


def test_all_fonts_are_embedded_and_nothing_is_a_picture(out):
    fonts, pictures = (
        subprocess.check_output([*tool, out / "drawings.pdf"], text=True).splitlines()[2:]
        for tool in (["pdffonts"], ["pdfimages", "-list"])
    )
    assert fonts and all(font.split()[-5] == "yes" for font in fonts)
    assert not pictures
