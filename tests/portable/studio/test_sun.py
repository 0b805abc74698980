"""The studio's shadows and its study of a year."""

import json

import numpy as np
import openpyxl
import pytest
from geometry.sun.projects import write_epw
from harness import run_json
from playwright.sync_api import expect
from plugin.documents.report.pages import pixels, table
from studio_page import WALL

SITE = "\n[site]\nlatitude = 50.8\nlongitude = 6.0\ntime_zone = 1\n"


def shadow_aside(page):
    """How far to the right of the solid things the shadow on the ground lies, in pixels."""
    alpha = pixels(page, "#view")[..., 3]
    return np.nonzero((alpha > 60) & (alpha < 100))[1].mean() - np.nonzero(alpha == 255)[1].mean()


def test_a_south_wall_casts_its_shadow_west_in_the_morning_and_east_in_the_evening(open_studio):
    studio = open_studio(size=(900, 480), webgl=True)
    studio.write(WALL + SITE)
    studio.tab("Sun")
    studio.field("Hour, UTC+1").fill("8")
    assert shadow_aside(studio.page) < -20
    studio.field("Hour, UTC+1").fill("17")
    assert shadow_aside(studio.page) > 20
    studio.tab("Text")
    studio.tab("Sun")
    expect(studio.field("Hour, UTC+1")).to_have_value("17")


def test_a_dropped_weather_file_gives_the_native_year(open_studio, tmp_path):
    studio = open_studio()
    page = studio.page
    studio.write(WALL + SITE)
    studio.drop(write_epw(tmp_path / "Zürich <b>.epw"))
    rows = page.locator("table.year")
    rows.wait_for()
    (native,) = run_json("sun", studio.project())["facades"]
    figures = [native["shaded_kwh_m2"], native["without_slats_kwh_m2"]]
    assert table(rows) == [["F1", "", *(f"{value:.0f}" for value in figures)]]
    assert page.get_by_label("Weather file", exact=True).inner_text().strip() == "Zürich <b>.epw"
    (saved,) = json.loads(studio.download("Download sun.json").read_text(encoding="utf-8"))["facades"]
    assert saved["shaded_kwh_m2"] == pytest.approx(figures[0], abs=0.01)
    assert openpyxl.load_workbook(studio.download("Download sun.xlsx")).sheetnames

    studio.button("Show the charts").click()
    expect(page.frame_locator("dialog iframe").locator("#sun-months canvas")).to_be_visible(timeout=120_000)
    studio.button("Close the report").click()

    page.reload()
    studio.settle()
    assert len(table(rows)) == 1 and page.locator(".result .stale").count() == 0
    studio.field("Sky").select_option("isotropic")
    expect(page.locator(".result")).to_contain_text("before your last change")


def test_a_year_can_be_cancelled_and_a_bad_file_is_refused(open_studio, tmp_path):
    studio = open_studio()
    studio.tab("Sun")
    studio.button("Run the year").click()
    studio.page.wait_for_function("() => document.querySelector('.job progress').value > 0")
    studio.button("Cancel").click()
    expect(studio.button("Run the year")).to_be_enabled()
    assert studio.page.locator(".result").text_content() == ""

    weather = write_epw(tmp_path / "short.epw")
    weather.write_bytes(weather.read_bytes()[:50_000])
    studio.drop(weather)
    assert "short.epw:" in studio.page.locator(".result [role=alert]").inner_text()
