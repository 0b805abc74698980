"""Reading a facade from a photograph, on a phone and by keys."""

import re

import numpy as np
import pytest
from geometry.capture.photo.conftest import Site
from PIL import Image
from playwright.sync_api import expect

TEXT = "Light & <b>shade</b> on a wall."
PROJECT = f"""[message]
text = "{TEXT}"
[code]
matcher = "robust"
[[facade]]
name = "A1"
path = [[0, 0], [18.75, 0]]
base = 3.5
rows = 8
"""
PHONE = {"size": (390, 780), "has_touch": True, "is_mobile": True}
ORIENTATION = 0x0112


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return Site(tmp_path_factory.mktemp("site"), PROJECT)


@pytest.fixture(scope="module")
def picture(site):
    """With one wrong slat, and stored on its side as a phone does."""
    taken = site.picture(built={"A1.07.25": "l" if site.symbol("A1.07.25") == "m" else "m"})
    exif = Image.Exif()
    exif[ORIENTATION] = 6
    taken.path = site.folder / "IMG 0001.jpg"
    taken.image.transpose(Image.Transpose.ROTATE_90).save(taken.path, quality=85, exif=exif)
    return taken


def on_screen(page, picture):
    """Where its true corners show."""
    box = page.locator(".sheet img").bounding_box()
    assert box["width"] / box["height"] == pytest.approx(picture.image.width / picture.image.height, abs=0.01)
    return (picture.corners * box["width"] / picture.image.width + [box["x"], box["y"]]).tolist()


def corners(page):
    labels = page.locator("button.corner").evaluate_all("(all) => all.map((corner) => corner.ariaLabel)")
    return np.array([re.findall(r"-?\d+", label) for label in labels], float)


def text_read(studio):
    studio.button("Read the text").click()
    return studio.page.locator(".result > :not(.stale) .reading").text_content()


def test_a_passer_by_reads_a_facade_with_a_phone_and_no_key(open_studio, picture):
    studio = open_studio(**PHONE)
    page = studio.page
    studio.tab("Photograph")
    with page.expect_file_chooser() as chooser:
        studio.button("Take a photograph").tap()
    assert chooser.value.element.get_attribute("capture") == "environment"
    chooser.value.set_files(picture.path)
    *first, (x, y) = on_screen(page, picture)
    for corner in first:
        page.touchscreen.tap(*corner)

    # The finger lands 6 pixels off, and draws the corner home under the magnifier.
    finger = page.context.new_cdp_session(page)
    for kind, along in (("touchStart", 6), ("touchMove", -14)):
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + along, "y": y}]})
        expect(page.locator(".magnifier")).to_be_visible()
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page.locator(".magnifier")).to_be_hidden()
    assert abs(corners(page) - picture.corners).max() < 5

    studio.field("Read with").select_option("none")
    expect(studio.button("Read the text")).to_be_disabled()
    studio.fill("Columns", "30")
    studio.fill("Rows", "8")
    assert text_read(studio) == TEXT
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    marked = corners(page)
    page.reload()
    studio.settle()
    assert (corners(page) == marked).all()


def test_corners_are_placed_by_keys_and_the_project_reads_and_audits(open_studio, site, picture):
    studio = open_studio()
    page = studio.page
    studio.write(PROJECT)
    studio.drop(picture.path)
    for corner in on_screen(page, picture)[:3]:
        page.mouse.click(*corner)
    studio.button("Place by keys").press("Enter")
    expect(page.locator("button.corner").nth(3)).to_be_focused()
    for way, keys in zip(np.round(picture.corners[3] - corners(page)[3]), (("Left", "Right"), ("Up", "Down"))):
        strides, steps = divmod(int(abs(way)), 20)
        for key in [f"Shift+Arrow{keys[int(way > 0)]}"] * strides + [f"Arrow{keys[int(way > 0)]}"] * steps:
            page.keyboard.press(key)
    assert abs(corners(page) - picture.corners).max() < 4
    assert text_read(studio) == TEXT

    with page.expect_file_chooser() as chooser:
        studio.button("Choose a key…").click()
    chooser.value.set_files(site.key())
    expect(studio.field("Read with")).to_have_value("key")
    studio.button("Audit the slats").click()
    assert page.locator(".findings b").inner_text() == "A1.07.25"
    assert page.locator(".sheet .finding").get_attribute("d").count("M") == 1


def test_what_is_no_picture_or_too_large_is_refused_by_name(open_studio, tmp_path):
    (tmp_path / "IMG_1.heic").write_bytes(b"\0\0\0\x18ftypheic" + bytes(99))
    Image.new("1", (9000, 8000)).save(tmp_path / "poster.png")
    studio = open_studio()
    studio.drop(tmp_path / "IMG_1.heic", tmp_path / "poster.png")
    assert "Export it as a JPEG" in studio.notice("IMG_1.heic")
    assert "9000 by 8000" in studio.notice("poster.png")
    assert studio.page.locator(".corner-board").count() == 0
