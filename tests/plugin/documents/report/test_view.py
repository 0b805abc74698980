"""The report's 3D view, in Chromium with WebGL in software."""

import json
import re

import numpy as np
import pandas as pd
import pvlib
import pytest
from harness import SAMPLES, read_sequence, run, run_json, sample
from plugin.documents.report.pages import NAMES, WALL, build, middle, note, pixels, settle

SMALL = {"webgl": True, "size": (780, 700)}


def slide(page, slider, value):
    page.locator(slider).fill(str(value))


def point_at_slat(page, across, down):
    """The note of the first slat to the right of a place, given in shares of the view."""
    box = page.locator("#view").bounding_box()
    for step in range(40):
        page.mouse.move(box["x"] + across * box["width"] + step, box["y"] + down * box["height"])
        if note(page):
            return note(page)
    raise AssertionError("There is no slat here.")


def test_the_sample_answers_the_slider_and_the_pointer(tmp_path, open_report):
    run("build", sample("ict-cubes"), "-o", tmp_path, "--formats", "html")
    page = open_report(tmp_path, **SMALL)
    afternoon = pixels(page, "#view")
    slide(page, "#sun-hour", 9)
    assert (abs(pixels(page, "#view") - afternoon).max(axis=2) > 20).mean() > 0.2

    # Seen from the south, A is the left cube, and columns count from the left and rows from the bottom.
    places = []
    for across, down in ((0.16, 0.3), (0.28, 0.6), (0.7, 0.5)):
        tag, kind, *_ = point_at_slat(page, across, down)
        facade, row, column = tag.split(".")
        assert kind.startswith(NAMES[read_sequence(tmp_path / "sequence.txt")[facade][-int(row)][int(column) - 1]])
        places.append((facade, -int(row), int(column)))
    assert [facade for facade, _, _ in places] == ["A1", "A1", "B1"]
    assert places[0][1] < places[1][1] and places[0][2] < places[1][2]


def test_left_slats_are_not_mirrored(tmp_path, open_report):
    # A left slat's outer edge is to the left, so the view from the south-west is along it, and across a right one.
    (tmp_path / "issued.txt").write_text("# F1\n" + "llllllllrrrrrrrr\n" * 5)
    project = f'[message]\nsequence = "issued.txt"\n[coverage]\nmin = 0\n{WALL}'
    page = open_report(build(tmp_path, project), **SMALL)
    picture = pixels(page, "#view")
    solid = picture[..., 3] == 255
    slats = picture[..., 0] - picture[..., 2] > 40
    on_the_left = np.arange(picture.shape[1]) < np.nonzero(solid)[1].mean()
    left, right = (slats[solid & side].mean() for side in (on_the_left, ~on_the_left))
    assert left < 0.25 and right > 0.35


def sunlight(page):
    """How bright the solid things are, and how far to their right the shadow on the ground lies, in pixels."""
    picture = pixels(page, "#view")
    solid, shadow = picture[..., 3] == 255, (picture[..., 3] > 60) & (picture[..., 3] < 100)
    aside = np.nonzero(shadow)[1].mean() - np.nonzero(solid)[1].mean() if shadow.sum() > 300 else None
    return picture[solid][:, :3].mean(), aside


def test_shadows_follow_the_sliders_and_true_north(tmp_path, open_report):
    # True north is +X, so the wall faces east, and a viewer in front of it has south on the left.
    site = "[site]\nlatitude = 50.779\nlongitude = 6.063\nnorth = 90\ntime_zone = 1\n"
    page = open_report(build(tmp_path, site + WALL), **SMALL)
    slide(page, "#sun-day", 172)
    seen = {}
    for hour in (1, 8.5, 12, 17):
        slide(page, "#sun-hour", hour)
        seen[hour] = sunlight(page)
    assert seen[8.5][0] > seen[17][0] + 20 > seen[1][0] + 40
    assert seen[1][1] is None
    assert seen[12][1] > 50

    for day, hour in ((1, 12), (80, 8.25), (172, 5), (300, 16.5)):
        page.evaluate("scrollTo(0, 1e6)")  # Out of sight, the view is not drawn.
        settle(page)
        page.evaluate(
            """(values) => ["sun-day", "sun-hour"].forEach((id, index) => {
                document.getElementById(id).value = values[index];
                document.getElementById(id).dispatchEvent(new Event("input"));
            })""",
            [day, hour],
        )
        time = pd.Timestamp("2025-01-01", tz="UTC") + pd.Timedelta(days=day - 1, hours=hour - 1)
        sun = pvlib.solarposition.spa_python(time, 50.779, 6.063).iloc[0]
        shown = [float(angle) for angle in re.findall(r"[\d.]+(?=°)", page.locator("#sun-readout").text_content())]
        assert shown == pytest.approx([sun.azimuth, sun.elevation], abs=0.07)


def test_without_a_location_the_sun_is_set_by_its_angles(tmp_path, open_report):
    page = open_report(build(tmp_path, WALL), **SMALL)
    assert "no latitude and longitude" in page.locator("#building").inner_text()
    slide(page, "#sun-azimuth", 100)
    assert sunlight(page)[1] < -50
    slide(page, "#sun-azimuth", 260)
    assert sunlight(page)[1] > 50


def test_the_view_turns_zooms_and_goes_home(tmp_path, open_report):
    page = open_report(build(tmp_path, WALL), **SMALL)
    home = pixels(page, "#view")
    x, y = middle(page.locator("#view"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 100, y + 20)
    page.mouse.up()
    page.mouse.move(0, 0)
    dragged = pixels(page, "#view")
    page.keyboard.press("ArrowLeft")
    assert (dragged != home).any() and (pixels(page, "#view") != dragged).any()
    page.get_by_role("button", name="Zoom in").click()
    assert (pixels(page, "#view")[..., 3] == 255).sum() > 1.3 * (dragged[..., 3] == 255).sum()
    page.get_by_role("button", name="Reset").click()
    assert (pixels(page, "#view") == home).all()


def test_an_imported_building_is_shown_in_place_of_plain_walls(tmp_path, open_report):
    run("import", SAMPLES / "office.ifc", "-o", tmp_path)
    run("build", tmp_path, "-o", tmp_path / "host", "--formats", "html")
    (tmp_path / "project.import.obj").unlink()
    run("build", tmp_path, "-o", tmp_path / "plain", "--formats", "html")
    host, plain = (pixels(open_report(tmp_path / name, **SMALL), "#view") for name in ("host", "plain"))
    assert 0.002 < (abs(host - plain).max(axis=2) > 20).mean() < 0.4


def test_preview_gives_the_data_that_the_report_draws_from(tmp_path):
    run("import", SAMPLES / "office.ifc", "-o", tmp_path)
    run("build", tmp_path, "-o", tmp_path / "out", "--formats", "html")
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    embedded = json.loads(re.search(r'id="report-data" type="application/json">(.*)</script>', page)[1])
    del embedded["curve"]
    brief, whole = run_json("preview", tmp_path, "--view"), run_json("preview", tmp_path)
    assert brief.pop("view") == embedded and embedded["host"]["solid"]["corners"]
    assert brief == {key: value for key, value in whole.items() if key not in ("sequence", "key", "screen")}
