"""Typing, the forms and the project's text, held against the native program."""

import io

import numpy as np
from harness import SAMPLES, sample
from PIL import Image
from playwright.sync_api import expect
from studio_page import WALL, figures_of, native_error, run_json

HOSTILE = "<img src=x onerror=alert(1)> \"'</script> \\n ü 漢 😀"


def picture(studio):
    studio.settle()
    studio.page.wait_for_selector("#view canvas")
    studio.page.wait_for_selector("#view:not([aria-busy=true])")
    return np.asarray(Image.open(io.BytesIO(studio.page.locator("#view").screenshot())).convert("RGB")).astype(int)


def test_it_opens_on_the_sample_in_3d_and_a_text_changes_the_facade(open_studio):
    studio = open_studio(webgl=True, size=(860, 480))
    assert studio.figures() == figures_of(run_json("preview", sample("ict-cubes")))
    assert studio.field("Text").input_value() == (SAMPLES / "ict-cubes" / "message.txt").read_text().rstrip("\n")
    before = picture(studio)
    assert (before[..., 0] - before[..., 2] > 40).mean() > 0.03, "No bronze slats are in the picture."

    studio.field("Text").fill("Another text altogether.")
    after = picture(studio)
    assert 0.02 < (np.abs(after - before).max(axis=2) > 20).mean() < 0.5

    design = studio.agrees_with_native()
    assert design["text"] == "Another text altogether."
    zones = [" ".join(line.split()) for line in studio.page.locator(".coverage tr").all_inner_texts()]
    assert zones == [
        f"{zone['name'].removeprefix('facade ')} {100 * zone['coverage']:.2f} %" for zone in design["zones"]
    ]

    studio.tab("Facades")
    for x in range(290, 310):
        studio.page.locator("#view").hover(position={"x": x, "y": 190})
        if caption := studio.page.locator(".caption").inner_text():
            break
    assert caption.startswith("B1.")
    studio.page.locator("#view").click(position={"x": 300, "y": 190})
    expect(studio.page.locator(".facades .chosen b")).to_have_text("B1", timeout=120_000)


def test_quick_typing_ends_on_the_last_text_and_users_text_stays_text(open_studio):
    studio = open_studio()
    studio.field("Text").fill("")
    studio.field("Text").press_sequentially("Typed key by key.")
    assert studio.agrees_with_native()["text"] == "Typed key by key."

    studio.field("Text").fill(HOSTILE + "\nA second line")
    studio.tab("Facades")
    studio.fill("Name", "<b>A</b>")
    studio.tab("Set")
    studio.fill("Project", HOSTILE)
    design = studio.agrees_with_native()
    assert (design["text"], design["name"]) == (HOSTILE + "\nA second line", HOSTILE)
    assert studio.page.locator("#top .name").text_content() == HOSTILE
    studio.tab("Limits")
    assert studio.page.locator(".coverage th").first.inner_text() == "<b>A</b>"
    assert studio.page.locator("img, th b").count() == 0


def test_forms_change_the_text_and_keep_its_comments(open_studio):
    studio = open_studio()
    start = (
        '# Mine\nname = "Hall"\ngrid = { pitch = 0.625 }  # inline\n\n[[building]]  # the hall\n'
        "footprint = [[0, 0], [20, 0], [20, 10], [0, 10]]\nrows = 4  # four\n"
    )
    studio.write(start)
    studio.tab("Slats")
    assert studio.field("Pitch").input_value() == "0.625"
    studio.fill("Pitch", "650 mm")
    assert studio.text() == start.replace("0.625", '"650 mm"')

    studio.button("Type middle").click()
    studio.fill("Blade width", "0.3")
    studio.fill("Angle", "5")
    studio.button("Add a type").click()
    studio.tab("Building")
    studio.button("Add a storey").click()
    studio.button("Add a storey").click()
    studio.fill("Elevation of storey 2", "4")
    studio.settle()
    studio.page.get_by_label("A row a storey").check()
    studio.tab("Facades")
    studio.field("Slats on A3").uncheck()
    studio.button("Facade A2").click()
    studio.button("Add a door").click()
    studio.fill("Top of door 1", "4")
    studio.button("Add a window").click()
    studio.fill("Its own limit", "36")
    studio.tab("Supports")
    studio.field("Rails and brackets").check()
    studio.fill("Rail height", "0.06")
    studio.tab("Limits")
    studio.fill("At most", "34.5")
    studio.field("Within").select_option("row")
    studio.tab("Text")
    studio.field("Matcher").select_option("enumerative")
    studio.field("Text").fill("Hello")

    design = studio.agrees_with_native()
    facades = {facade["name"]: facade for facade in design["screen"]["facades"]}
    assert list(facades) == ["A1", "A2", "A4"]
    assert facades["A1"]["row_tops"] == [4, 6.8]
    assert (facades["A2"]["openings"], len(facades["A2"]["windows"])) == ([[4, 0, 6, 4]], 1)
    assert [facade["max_coverage"] for facade in facades.values()] == [0.345, 0.36, 0.345]
    assert [kind["angle"] for kind in design["screen"]["types"]] == [60.2214, -60.2214, 5, 90]
    assert design["screen"]["supports"]["rail"] == [0.1, 0.06, 0.004]
    assert (design["per"], design["matcher"], design["text"]) == ("row", "enumerative", "Hello")
    text = studio.text()
    assert all(comment in text for comment in ("# Mine", "# inline", "# the hall", "# four"))


def test_errors_stand_at_their_field_and_line_and_old_figures_say_so(open_studio):
    studio = open_studio()
    studio.write(WALL + '\n[grid]\npitch = 0.625\n\n[message]\ntext = "Hi"\n')
    good = studio.figures()
    studio.tab("Slats")
    studio.fill("Pitch", "625")
    refusal = native_error(studio.project())
    assert studio.problem() == refusal
    expect(studio.field("Pitch")).to_have_attribute("aria-invalid", "true")
    expect(studio.field("Pitch")).to_have_accessible_description(refusal)
    assert studio.page.locator("#panel [aria-invalid=true]").count() == 1
    assert "last design that worked" in studio.page.locator("#problem").inner_text()
    assert studio.page.locator("#summary .stale").count() == 1
    assert studio.button("Download set").is_disabled()

    studio.button("Line 8").click()
    assert studio.page.locator(".cm-line:has(.cm-lintRange-error)").inner_text() == "pitch = 625"
    studio.button("Show the field").click()
    expect(studio.field("Pitch")).to_be_focused()
    studio.fill("Pitch", "0,625")
    assert studio.problem() == native_error(studio.project())
    studio.fill("Pitch", "")
    assert studio.figures() == good

    studio.tab("Text")
    studio.field("Text").fill("Far too long for this wall. " * 30)
    assert "bits" in studio.problem()
    expect(studio.field("Text")).to_have_accessible_description(studio.problem())

    studio.write(WALL + "colour = 3\n")
    studio.tab("Limits")
    studio.fill("At most", "35")
    assert "colour = 3" in studio.text()
    assert studio.problem() == native_error(studio.project())

    studio.write(WALL + "height = 3 m\n")
    assert studio.problem() == native_error(studio.project())
    assert studio.page.locator(".cm-line:has(.cm-lintRange-error)").inner_text() == "height = 3 m"
    studio.tab("Slats")
    assert studio.field("Pitch").is_disabled()

    studio.write(WALL + "base = 3500\n")
    warnings = studio.agrees_with_native()["warnings"]
    studio.page.locator(".warnings summary").click()
    shown = studio.page.locator(".warnings li p").all_inner_texts()
    assert len(shown) == len(warnings) > 0
    assert all(warning.endswith(text) for warning, text in zip(warnings, shown))


def test_undo_redo_and_reload_lose_nothing_in_either_of_two_tabs(open_studio):
    studio = open_studio()
    cubes = studio.figures()
    studio.open_sample("Screen with a picture")
    baths = studio.figures()
    studio.field("Text").fill("Changed")
    changed = studio.figures()
    assert len({str(cubes), str(baths), str(changed)}) == 3

    other = open_studio(beside=studio)
    assert other.figures() == changed
    other.write(WALL)

    studio.page.reload()
    assert studio.figures() == changed
    assert (studio.project() / "wave.png").read_bytes() == (SAMPLES / "picture" / "wave.png").read_bytes()
    studio.field("Text").press("Control+z")
    assert studio.figures() == baths
    studio.button("Undo").click()
    assert studio.figures() == cubes
    assert studio.button("Undo").is_disabled()
    studio.page.keyboard.press("Control+Shift+z")
    studio.button("Redo").click()
    assert studio.field("Text").input_value() == "Changed"

    studio.write("half = [typed")
    studio.page.reload()
    assert "cannot read" in studio.problem()
    assert studio.text() == "half = [typed"
    other.page.reload()
    assert other.text() == WALL
