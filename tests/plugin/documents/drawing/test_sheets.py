"""What the sheets say, measured on the PDF and the SVG files as one would with a ruler."""

import itertools
import re
import subprocess
import xml.etree.ElementTree as ElementTree
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from harness import read_sequence, run, write_project
from PIL import Image
from plugin.documents.drawing.pages import pages_of
from plugin.documents.drawing.projects import AWKWARD, NAMED, NAMES, PLAIN, SCRIPTS, build, outline_of

FORMATS = "pdf,dxf,svg,csv,xlsx"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return build(tmp_path_factory.mktemp("plain"), PLAIN, FORMATS)


@pytest.fixture(scope="module")
def pages(out):
    return pages_of(out)


def metre_on(page):
    """In millimetres of paper, by the title block."""
    return 1000 / float(re.search(r"1:(\d+) at A\d", page.text)[1])


def slats_on(page):
    """(x, y, letter) of the middle of each slat, for slats 1.7 m long."""
    faces = {
        (*np.round(polygon.min(axis=0), 2), *np.round(polygon.max(axis=0), 2))
        for polygon in page.filled
        if len(polygon) == 4 and abs(np.ptp(polygon[:, 1]) - 1.7 * metre_on(page)) < 0.02
    }
    centres = np.array([letter.centre for letter in page.letters])
    slats = []
    for left, bottom, right, top in faces:
        inside = (
            (abs(centres[:, 1] - (bottom + top) / 2) < 1) & (centres[:, 0] > left - 1) & (centres[:, 0] < right + 1)
        )
        if inside.sum() == 1 and left < 0.75 * page.size[0]:
            slats.append((*centres[inside][0], page.letters[inside.argmax()].text))
    return slats


def rows_on(page):
    """The letters as rows from the top, placed by the scale alone."""
    slats, metre = slats_on(page), metre_on(page)
    left, top = min(slat[0] for slat in slats), max(slat[1] for slat in slats)
    cells = {}
    for x, y, letter in slats:
        place = np.array([(top - y) / 1.7, (x - left) / 0.625]) / metre
        assert place == pytest.approx(place.round(), abs=0.06)
        cells[tuple(place.round().astype(int))] = letter.lower()
    rows, columns = np.max(list(cells), axis=0) + 1
    return ["".join(cells.get((row, column), ".") for column in range(columns)) for row in range(rows)]


def copies_of(outline, page):
    """The filled polygons that are `outline` to scale, neither turned nor mirrored."""
    wanted = metre_on(page) * (outline - outline.mean(axis=0))
    return [
        polygon
        for polygon in page.filled
        if len(polygon) == len(outline)
        and np.linalg.norm((polygon - polygon.mean(axis=0))[:, None] - wanted, axis=2).min(axis=0).max() < 0.02
    ]


def test_each_elevation_shows_its_sequence_to_scale_as_seen_from_outside(out, pages):
    for number, (name, rows) in enumerate(read_sequence(out / "sequence.txt").items(), 1):
        page = pages[f"E-{number:02}"]
        assert f"Elevation {name}" in page.text
        assert rows_on(page) == rows


@pytest.mark.parametrize(("name", "joined"), [("200 m", "along"), ("60 rows on A3", "down")])
def test_a_large_facade_continues_on_further_sheets(tmp_path, name, joined):
    out = build(tmp_path, AWKWARD[name], "pdf")
    parts = [rows_on(page) for number, page in pages_of(out).items() if number.startswith("E")]
    whole = ["".join(row) for row in zip(*parts)] if joined == "along" else sum(parts, [])
    assert len(parts) > 1 and [whole] == list(read_sequence(out / "sequence.txt").values())


def test_row_01_is_at_the_bottom_and_column_01_at_the_left(pages):
    page = pages["E-01"]
    x, y = np.array([slat[:2] for slat in slats_on(page)]).T
    assert any(abs(at[0] - x.min()) < 1 and at[1] > y.max() for at in page.find("01"))
    assert any(abs(at[0] - x.max()) < 1 and at[1] > y.max() for at in page.find("16"))
    assert any(abs(at[1] - y.min()) < 1 and at[0] < x.min() for at in page.find("01"))
    assert any(abs(at[1] - y.max()) < 1 and at[0] < x.min() for at in page.find("03"))


def test_an_elevation_has_its_levels_dimensions_and_openings(pages):
    for words in ("+1.000", "+2.700", "+6.100", "First floor +4.400", "10000", "5100", "312.5", "14 × 625 = 8750"):
        assert words in pages["E-01"].text
    assert "OP1 2500 × 3400" in pages["E-05"].text


def test_the_details_show_each_profile_to_scale_with_outside_at_the_bottom(pages):
    page = pages["D-01"]
    wall, outside = page.find("WALL")[0][1], page.find("OUTSIDE")[0][1]
    for name in ("left", "right", "hook"):
        mounted = max(copies_of(outline_of(name), page), key=lambda polygon: polygon[0, 1])
        assert outside < mounted[:, 1].min() and mounted[:, 1].max() < wall
        if name != "hook":
            outer_edge = mounted[mounted[:, 1].argmin()]
            assert (outer_edge[0] < mounted[:, 0].mean()) == (name == "left")
    # 0.3 cos 60 + 0.04 sin 60 = 0.18464
    for words in ("184.6 face-on", "400 offset", "+60°", "-60°", "outer edge left", "outer edge right"):
        assert words.replace(" ", "") in page.text.replace(" ", "")  # PDFium guesses at the spaces of upright text.


def test_the_plan_under_an_elevation_is_not_mirrored(out, pages):
    profiles = [
        (p[0, 0], name[0]) for name in ("left", "right", "hook") for p in copies_of(outline_of(name), pages["E-03"])
    ]
    assert "".join(letter for _, letter in sorted(profiles)) == read_sequence(out / "sequence.txt")["A3"][-1]


def test_a_letters_plate_points_to_the_outer_edge(pages):
    page = pages["E-01"]
    plates = [polygon for polygon in page.filled if len(polygon) == 5]
    pointing = Counter()
    for x, y, letter in slats_on(page):
        for plate in plates:
            if np.linalg.norm(plate.mean(axis=0) - (x, y)) < 2:
                pointing[letter, plate[abs(plate[:, 1] - y).argmin(), 0] > x] += 1
    assert pointing["L", False] and pointing["R", True] and not pointing["L", True] and not pointing["R", False]


def test_eight_types_of_one_colour_differ_in_black_and_white_without_their_letters(tmp_path):
    project = AWKWARD["8 types on A0"].replace("[[slat]]", '[[slat]]\ncolour = "#c0c0c0"')
    page = pages_of(build(tmp_path, project, "pdf"))["E-01"]
    picture = page.grey(2, with_text=False)
    heights = np.array([-0.47, -0.38, -0.28, -0.22, -0.1, 0.1, 0.22, 0.28, 0.38, 0.47]) * 1.7 * metre_on(page)
    looks = {
        letter: picture[np.round(2 * (y + heights)).astype(int), round(2 * x)] < 128 for x, y, letter in slats_on(page)
    }
    assert len(looks) == 8
    assert all((a != b).any() for a, b in itertools.combinations(looks.values(), 2))


def test_every_sheet_has_the_title_block(pages):
    for page in pages.values():
        assert page.size == pytest.approx((841, 594), abs=0.4)
        assert all(words in page.text for words in ("Town hall", "2031-04-05", "C2", "The town"))


def test_the_overview_has_the_plan_to_scale_with_north_and_the_totals(out, pages):
    page = pages["G-01"]
    (building,) = copies_of(np.array([[0, 0], [10, 0], [10, 7], [0, 7]]), page)
    for name, side in {"A1": (0, -1), "A2": (1, 0), "A3": (0, 1), "A4": (-1, 0)}.items():
        away = min((at - building.mean(axis=0) for at in page.find(name)), key=np.linalg.norm)
        assert away @ side > 0.9 * np.linalg.norm(away)
    north = max(page.find("N"), key=lambda at: at[1])
    arrow = min((p for p in page.filled if len(p) == 4), key=lambda p: np.linalg.norm(p.mean(axis=0) - north))
    assert north[0] > arrow[:, 0].max() and north[1] == pytest.approx(arrow[:, 1].mean(), abs=0.3)
    counts = Counter("".join(sum(read_sequence(out / "sequence.txt").values(), [])))
    assert f"L left Aluminium 300 × 40 {counts['l']} {1.7 * counts['l']:.2f}" in page.text
    assert "E-05 Elevation Annex" in page.text


def test_a_visitor_can_read_the_text_with_the_printed_tables_alone(out, pages):
    text = pages["K-01"].text
    blocks = dict(re.findall(r"\b([LRH]{3}) ([01]+)\b", text[text.index("From slats to bits") :]))
    letters = dict(re.findall(r"([01]+) (space|\S)", text[text.index("From bits to text") :].split("This facade")[0]))
    slats = "".join(sum(read_sequence(out / "sequence.txt").values(), [])).replace(".", "").upper()
    length = int(re.search(r"text of (\d+) characters", text)[1])
    read, pending = "", ""
    for bit in itertools.chain.from_iterable(blocks[slats[i : i + 3]] for i in itertools.count(0, 3)):
        pending += bit
        if pending in letters:
            read, pending = read + letters[pending].replace("space", " "), ""
        if len(read) == length:
            break
    assert read == "Read me from the top left."


@pytest.mark.parametrize(("paper", "size"), [("A0", (1189, 841)), ("A2", (594, 420)), ("A3", (420, 297))])
def test_other_papers_are_to_scale_too(tmp_path, paper, size):
    out = build(tmp_path, PLAIN, "pdf", "--paper", paper)
    page = pages_of(out)["E-01"]
    assert page.size == pytest.approx(size, abs=0.4) and f"at {paper}" in page.text
    assert rows_on(page) == read_sequence(out / "sequence.txt")["A1"]


def test_the_svg_is_the_same_picture_as_the_pdf(out, pages, tmp_path):
    assert sorted(path.name for path in (out / "elevations").iterdir()) == [
        f"{name}.svg" for name in ("A1", "A2", "A3", "A4", "Annex")
    ]
    picture = tmp_path / "annex.png"
    subprocess.run(
        ["rsvg-convert", "-d", "50.8", "-p", "50.8", "-o", picture, out / "elevations/Annex.svg"], check=True
    )
    svg = Image.open(picture).convert("L")
    assert svg.size == pytest.approx((2 * 841, 2 * 594), abs=1)
    pdf = Image.fromarray(pages["E-05"].grey(2)[::-1])
    ours, theirs = (np.array(image.resize((210, 148), Image.BOX), float) for image in (svg, pdf))
    # PDFium draws no line thinner than a pixel, so its picture is a little darker.
    assert abs(ours - theirs).max() < 60 and abs(ours - theirs).mean() < 3


def test_names_stay_themselves_and_stay_in_the_folder(tmp_path):
    out = build(tmp_path / "deep" / "down", NAMED, "pdf,svg")
    files = list((out / "elevations").iterdir())
    assert sorted(tmp_path.rglob("*.svg")) == sorted(files)
    assert len({path.name.casefold() for path in files}) == len(NAMES)
    assert not any(re.search(r'[<>:"\\|?*]|^[.-]|^CON\.', path.name) for path in files)
    assert {ElementTree.parse(path).findtext(SVG + "title") for path in files} == {f"Elevation {n}" for n in NAMES}
    pages = pages_of(out)
    for number, name in enumerate(NAMES, 1):
        assert '=图书馆 <Süd> & "Nord"' in pages[f"E-{number:02}"].text
        assert name in SCRIPTS[1:] or f"Elevation {name}" in pages[f"E-{number:02}"].text
    fonts = subprocess.check_output(["pdffonts", out / "drawings.pdf"], text=True)
    assert all(font in fonts for font in ("CJK", "Symbola"))


@pytest.mark.parametrize("project", [PLAIN, NAMED], ids=["plain", "named"])
def test_with_source_date_epoch_two_builds_give_the_same_bytes(project, tmp_path):
    first = build(tmp_path / "first", project, FORMATS, env={"LC_ALL": "C"})
    elsewhere = {"TZ": "Asia/Tokyo", "LC_ALL": "C.UTF-8", "LANGUAGE": "ja", "FC_LANG": "ja", "TMPDIR": str(tmp_path)}
    second = build(tmp_path / "second", project, ",".join(reversed(FORMATS.split(","))), env=elsewhere)
    files = [path.relative_to(first) for path in first.rglob("[!.]*.*")]
    assert {path.suffix[1:] for path in files} >= set(FORMATS.split(","))
    assert [path for path in files if (first / path).read_bytes() != (second / path).read_bytes()] == []


def test_without_any_font_the_build_says_what_to_install(tmp_path):
    arguments = ("build", write_project(tmp_path, PLAIN), "-o", tmp_path / "out", "--formats", "pdf")
    result = run(*arguments, env={"SLATWRIGHT_FONTS": str(tmp_path)}, expect=3)
    assert "fonts-noto-core" in result.stderr


def fonts_in(out):
    listing = subprocess.check_output(["pdffonts", out / "drawings.pdf"], text=True)
    return set(re.findall(r"^[A-Z]{6}\+([A-Za-z]+)", listing, re.M))


def test_each_script_gets_its_font_from_the_fixed_list(tmp_path):
    fonts = fonts_in(build(tmp_path, NAMED, "pdf"))
    assert fonts >= {"NotoSans", "NotoSansArabic", "Symbola"} and any("CJK" in font for font in fonts)


def test_the_large_cjk_font_is_needed_only_for_its_own_scripts(tmp_path):
    (tmp_path / "fonts").mkdir()
    for font in Path("/usr/share/fonts").rglob("*.ttf"):
        (tmp_path / "fonts" / font.name).symlink_to(font)
    without = {"SLATWRIGHT_FONTS": str(tmp_path / "fonts")}
    build(tmp_path, re.sub("[\u4e00-\u9fff]", "x", NAMED), "pdf", env=without)
    result = run("build", write_project(tmp_path, NAMED), "-o", tmp_path / "out", env=without, expect=3)
    assert "fonts-noto-cjk" in result.stderr
