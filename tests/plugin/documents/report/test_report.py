"""report.html of a design, in Chromium."""

import json
import subprocess

import numpy as np
import pytest
from harness import read_sequence, run, sample
from PIL import Image
from plugin.documents.report.pages import (
    FIRST_PLOT,
    NAMES,
    WALL,
    build,
    go_to_cell,
    middle,
    note,
    pixels,
    settle,
    table,
)

TEXT = "light falls through the slats and spells these words on the wall"
WALLS = """
[[facade]]
name = "South"
path = [[0, 0], [20, 0]]
rows = 6
openings = [[5, 7, 7.5, 10]]
windows = [[10, 1, 14, 3]]

[[facade]]
name = "Bow"
path = [[25, 0], { via = [32, -3], to = [39, 0] }]
outline = [[0, 0], [15, 0], [15, 6], [0, 10]]
"""
PROJECT = f'name = "Library"\n[message]\ntext = "{TEXT}"\n{WALLS}'


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    return build(tmp_path_factory.mktemp("library"), PROJECT)


def slats_in(folder):
    """Tags and symbols in reading order."""
    return [
        (f"{name}.{len(rows) - line:02}.{column + 1:02}", symbol)
        for name, rows in read_sequence(folder / "sequence.txt").items()
        for line, row in enumerate(rows)
        for column, symbol in enumerate(row)
        if symbol != "."
    ]


def read_with_the_pages_tables(page, symbols, count):
    """The first characters, each with its first and last slat."""
    blocks, letters = (
        dict(words.locator("li").evaluate_all("(all) => all.map((li) => [...li.children].map((c) => c.textContent))"))
        for words in page.locator(".codewords").all()
    )
    letters = {bits: letter.replace("␣", " ") for letter, bits in letters.items()}
    read, word, first = [], "", 0
    for start in range(0, len(symbols), 3):
        for bit in blocks[symbols[start : start + 3]]:
            first = first if word else start
            word += bit
            if word in letters:
                read.append((letters[word], first, start + 2))
                word = ""
            if len(read) == count:
                return read
    raise AssertionError("The slats end before the text does.")


def test_the_verdict_comes_first_and_needs_no_script(library, open_report):
    page = open_report(library, java_script_enabled=False)
    coverage = json.loads((library / "coverage.json").read_text())
    assert page.locator("main > :first-child").get_attribute("id") == "verdict"
    assert page.locator("#verdict .eyebrow").all_text_contents() == ["C1", "C2", "C3"]
    assert page.locator("#verdict .answer").nth(2).inner_text() == f"{100 * (1 - coverage['coverage']):.0f} %"
    assert "bits" not in page.locator("#verdict").inner_text()
    highest = max(facade["coverage"] for facade in coverage["facades"])
    assert f"{100 * highest:.2f} %" == page.locator("#verdict .value").nth(2).inner_text()
    assert "33" in page.locator("#verdict .limit").nth(2).inner_text()
    assert page.locator("#message").inner_text() == TEXT
    assert [row[:2] for row in table(page.locator("#coverage table").first)] == [
        [facade["name"], f"{100 * facade['coverage']:.2f} %"] for facade in coverage["facades"]
    ]


def test_a_broken_limit_is_called_one(tmp_path, open_report):
    (tmp_path / "issued.txt").write_text("# F1\n" + "mmlmmrmmmlmrmmmm\n" * 5)
    page = open_report(build(tmp_path, f'[message]\nsequence = "issued.txt"\n{WALL}', expect=1))
    assert "misses" in page.locator("#verdict h2").inner_text()
    assert "C3" in page.locator("#verdict .unmet .eyebrow").all_text_contents()
    assert "Over the limit" in page.locator("#elevation-0").inner_text()


def test_words_and_slats_lead_to_each_other(library, open_report):
    page = open_report(library)
    slats = slats_in(library)
    read = read_with_the_pages_tables(page, "".join(symbol for _, symbol in slats), len(TEXT))
    assert "".join(character for character, _, _ in read) == TEXT

    for word in ("light", "spells", "wall"):
        first, last = read[TEXT.index(word)][1], read[TEXT.index(word) + len(word) - 1][2]
        page.locator(".word", has_text=word).hover()
        assert (
            page.locator("#message-status").inner_text()
            == f"{last - first + 1} slats, {slats[first][0]} to {slats[last][0]}"
        )

        # The middle of the first lit cell is the word's first slat.
        box = page.locator(".lit").first.bounding_box()
        page.mouse.move(box["x"] + 3, box["y"] + box["height"] / 2)
        tag, symbol = slats[first]
        assert note(page)[0] == tag
        assert note(page)[1].startswith(NAMES[symbol])
        carried = "".join(character for character, low, high in read if low <= first <= high)
        assert page.locator("#tooltip mark").text_content() == carried
        assert word in page.locator(".word.marked").all_text_contents()


def test_the_keyboard_reaches_slats_and_words(library, open_report):
    page = open_report(library)
    go_to_cell(page, FIRST_PLOT, right=9, down=0)
    assert note(page)[:2] == ["South.06.10", "No slat"]
    for _ in range(5):
        page.keyboard.press("ArrowDown")
    assert note(page)[0] == "South.01.10"
    page.locator("#message").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    assert page.locator(".word.marked").all_text_contents() == ["falls"]
    page.keyboard.press("Escape")
    assert page.locator(".lit").count() == 0


def test_it_fits_a_phone_and_answers_taps(library, open_report):
    page = open_report(library, size=(360, 740), has_touch=True, is_mobile=True)
    settle(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.locator(".word", has_text="through").tap()
    assert page.locator(".lit").count() > 0
    page.touchscreen.tap(*middle(page.locator(".lit").first))
    assert note(page)[0].startswith("South.")
    assert "through" in page.locator(".word.marked").all_text_contents()


def test_the_heat_map_has_each_bays_coverage(tmp_path, open_report):
    folder = build(tmp_path, f'[coverage]\nper = "bay"\nbay = [8, 2]\n[grid]\nrow_gap = 0.1\n{WALL}')
    page = open_report(folder)
    bay = "".join(row[8:] for row in read_sequence(folder / "sequence.txt")["F1"][1:3])
    hidden = (0.31 * bay.count("m") + 0.18 * (16 - bay.count("m"))) * 1.7 / (16 * 0.625 * 1.8)
    go_to_cell(page, FIRST_PLOT, right=10, down=1)
    assert note(page)[-1] == f"Coverage here: {100 * hidden:.1f} %"
    heat = pixels(page, FIRST_PLOT)
    page.locator("#elevations").get_by_label("Slat types").check()
    assert (pixels(page, FIRST_PLOT) != heat).any(axis=2).mean() > 0.5


def test_the_optimum_is_the_papers(library, open_report):
    rows = table(open_report(library).locator("#code table"))
    assert rows[0] == ["The optimum", "206.25", "0.0611"]
    assert all(float(distance) >= 0.0611 for name, _, distance in rows if name.startswith("The code"))


def test_the_papers_example_is_read_step_by_step(tmp_path, open_report):
    run("build", sample("paper"), "-o", tmp_path, "--formats", "html")
    page = open_report(tmp_path, java_script_enabled=False)
    assert "".join(page.locator(".steps .block").all_text_contents()).startswith(
        "rllmrmrlrlmllrmlrlllmmllllrrrlrrmlrlrll"
    )
    assert "".join(page.locator(".steps .letter").all_text_contents()) == "shannon␣the␣fu"


def test_scripts_without_spaces_have_words(tmp_path, open_report):
    page = open_report(build(tmp_path, f'[message]\ntext = "😀我们喜欢阳光"\n{WALLS}'))
    assert page.locator(".word").all_text_contents() == ["😀", "我们", "喜欢", "阳光"]
    page.locator(".word").last.hover()
    box = page.locator(".lit").last.bounding_box()
    page.mouse.move(box["x"] + box["width"] - 3, box["y"] + box["height"] / 2)
    assert page.locator("#tooltip mark").text_content().endswith("光")


def test_users_text_stays_text(tmp_path, open_report):
    text = "<!--<script></script><img src=x onerror=alert(1)>&amp; {0} \"'\u2028"
    name = "</title></script><!--<b>&lt;{}"
    project = f"""name = {json.dumps(name)}
[message]
text = {json.dumps(text)}
[drawings]
client = {json.dumps(name)}
[[facade]]
name = "<i>&amp;"
path = [[0, 0], [40, 0]]
rows = 8
windows = [{{ name = {json.dumps(name)}, area = [1, 1, 4, 3] }}]
[[slat]]
name = {json.dumps(name)}
symbol = "a"
blade = [0.15, 0.03]
[[slat]]
name = "<u>"
symbol = "b"
blade = [0.26, 0.03]
"""
    page = open_report(build(tmp_path, project))
    assert page.title().startswith(name)
    assert page.locator("h1").text_content() == name
    assert page.locator("#message").text_content() == text
    go_to_cell(page, FIRST_PLOT, right=0, down=0)
    assert note(page)[0] == "<i>&amp;.08.01"
    assert note(page)[1].startswith((name, "<u>"))
    assert page.locator("img, i, u").count() == 0
    assert page.locator("script").count() == 2


def test_without_a_message_or_a_block_table(tmp_path, open_report):
    page = open_report(build(tmp_path / "plain", WALL))
    assert page.locator("#message").count() == 0
    assert "no text" in page.locator("#code").inner_text()
    page = open_report(build(tmp_path / "enumerative", f'{PROJECT}[code]\nmatcher = "enumerative"\n'))
    assert "no table of blocks" in page.locator("#code").inner_text()
    page.locator(".word").first.hover()
    assert " slats, South.06.01 to " in page.locator("#message-status").inner_text()


def test_a_long_table_is_cut_and_says_so(tmp_path, open_report):
    page = open_report(build(tmp_path, f"{PROJECT}[code]\nblock_length = 8\n"))
    assert page.locator(".codewords").first.locator("li").count() == 1000
    assert "All of them are in key.json" in page.locator("#code").text_content()


def test_without_webgl_it_says_why(library, open_report):
    page = open_report(library)
    assert "needs WebGL" in page.locator("#building").inner_text()
    assert not page.locator("#view").is_visible()
    assert pixels(page, FIRST_PLOT)[..., 3].mean() > 100


def test_every_run_gives_the_same_bytes(tmp_path):
    for name, locale in (("one", "C"), ("two", "de_DE.UTF-8")):
        environment = {"SOURCE_DATE_EPOCH": "0", "LC_ALL": locale}
        run("build", sample("curved"), "-o", tmp_path / name, "--formats", "html", env=environment)
    page = (tmp_path / "one" / "report.html").read_bytes()
    assert page == (tmp_path / "two" / "report.html").read_bytes()
    assert b"three.js authors" in page and b"Permission is hereby granted" in page


def test_a_quarter_of_a_million_slats_open(tmp_path, open_report):
    folder = build(tmp_path, "[[building]]\nfootprint = [[0, 0], [312.5, 0], [312.5, 312.5], [0, 312.5]]\nrows = 125\n")
    assert (folder / "report.html").stat().st_size < 2_000_000
    page = open_report(folder)
    go_to_cell(page, "#elevation-3 .plot", right=2, down=1)
    symbol = read_sequence(folder / "sequence.txt")["A4"][1][2]
    assert note(page)[0] == "A4.124.03"
    assert note(page)[1].startswith(NAMES[symbol])


def test_a_hundred_facades_are_painted_as_they_come_into_view(tmp_path, open_report):
    walls = "".join(f"[[facade]]\npath = [[0, {5 * i}], [25, {5 * i}]]\nrows = 13\n" for i in range(100))
    page = open_report(build(tmp_path, walls))
    last = page.locator("#elevation-99 canvas")
    assert last.evaluate("(canvas) => canvas.width * canvas.height") < 50_000
    assert pixels(page, "#elevation-99")[..., 3].mean() > 100
    assert len(table(page.locator("#coverage table"))) == 100


def test_the_view_and_the_elevations_print(library, open_report, tmp_path):
    page = open_report(library, webgl=True, size=(800, 300))
    page.pdf(path=tmp_path / "report.pdf", format="A4")
    subprocess.run(["pdfimages", "-png", tmp_path / "report.pdf", tmp_path / "picture"], check=True)
    pictures = [np.asarray(Image.open(path)) for path in sorted(tmp_path.glob("picture-*.png"))]
    coloured = [picture.shape[:2] for picture in pictures if picture.ndim == 3 and picture.std() > 10]
    canvases = page.locator("canvas").evaluate_all("(all) => all.map((canvas) => [canvas.height, canvas.width])")
    assert len(canvases) == 4
    assert coloured == [tuple(size) for size in canvases]
