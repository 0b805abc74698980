"""Ways of modelling that could cost a wall or a window, or put slats where none belong."""

import json
import re

import numpy as np
import pytest
from geometry.envelope.hosts import kinds
from geometry.envelope.hosts.ifc_host import Host, office, rectangle, sides, window
from geometry.envelope.hosts.landing import check_landing, imported
from geometry.envelope.test_ifc import block, sizes
from harness import run, run_json
from PIL import Image

PLAN = rectangle(0, 0, 12, 8)


def hall(fillings=None, height=3.5):
    host = Host()
    host.block(PLAN, 0, height, {0: fillings or []})
    return host


def stepped_gable():
    host = hall()
    steps = [corner for i in range(5) for corner in ((12 - i, i * 0.5), (12 - i, i * 0.5 + 0.5))]
    host.upright("IfcWall", (0, 0), (12, 0), 3.5, steps + [(12 - x, z) for x, z in steps[::-1]], 0, 0.3)
    return host, [(12, 6), (8, 3.5), (12, 3.5), (8, 3.5)]


def shaft():
    host = hall()
    for left, right in sides(PLAN) + sides(rectangle(4, 2, 7.4, 5.4)):
        host.wall(left, right, 3.5, 7, back=0.2)
    host.prism("IfcSlab", PLAN, 6.5, 6.7, [rectangle(4.2, 2.2, 7.2, 5.2)])
    return host, block(12, 8, 7)


def deep_verge():
    host = Host()
    for side, (left, right) in enumerate(sides(PLAN)):
        host.wall(left, right, 0, 4, gable=4 * (side % 2 == 0))
    roof = [(-0.6, 3.6), (6, 8), (12.6, 3.6), (12.6, 3.85), (6, 8.25), (-0.6, 3.85)]
    host.upright("IfcRoof", (0, 0), (12, 0), 0, roof, -0.7, 8.7)
    return host, None


def panels_as_beams():
    host = Host()
    for left, right in sides(PLAN):
        for z in (0, 1.2, 2.4):
            host.wall(left, right, z, z + 1.2, kind="IfcBeam", back=0.12)
    return host, block(12, 8, 3.6)


def garden_walls():
    host = hall()
    host.wall((12, 0), (19, 0), 0, 3.25)
    host.wall((0, 13), (0, 8), 0, 2.5)
    return host, [(12, 3.5), (7.7, 3.5), (12, 3.5), (8, 3.5)]


def walled_garden():
    host = hall()
    for left, right in sides(rectangle(0, 8, 12, 18))[1:]:
        host.wall(left, right, 0, 2.2)
    return host, None


def terrace():
    host = hall()
    host.prism("IfcSlab", rectangle(3, -3, 9, 0), -0.2, 0.012)
    return host, [(12, 3.49), (8, 3.5), (12, 3.5), (8, 3.5)]


@pytest.mark.parametrize(
    "kind", [stepped_gable, shaft, deep_verge, panels_as_beams, garden_walls, walled_garden, terrace]
)
def test_it_has_four_facades_whose_slats_land_on_it(kind, tmp_path):
    host, expected = kind()
    answer, _ = imported(host.save(tmp_path / "host.ifc"), tmp_path)
    assert len(answer["facades"]) == 4 and sizes(answer) == (expected or sizes(answer))
    assert answer["facades"][0]["slats"] >= 38
    check_landing(tmp_path / "host.ifc", tmp_path)


@pytest.mark.parametrize("band", [0.3, 0.8])
def test_a_flush_band_over_a_doorway_costs_no_slats(band, tmp_path):
    host = Host()
    host.block(PLAN, 3.2 + band, 7)
    for side, (left, right) in enumerate(sides(PLAN)):
        host.wall(left, right, 0, 3.2, [(None, 5, 0, 6.2, 3.2)] * (side == 0))
        host.wall(left, right, 3.2, 3.2 + band, kind="IfcBuildingElementProxy")
    _, project = imported(host.save(tmp_path / "host.ifc"), tmp_path)
    assert project["facade"][0]["openings"] == [pytest.approx([5, 0, 6.2, 3.2], abs=0.03)]


def test_an_unglazed_hole_and_a_narrow_deep_window_are_windows(tmp_path):
    host = hall([(None, 1, 0.9, 3, 2.6), (None, 6, 0.5, 6.65, 2.7)])
    host.upright("IfcWindow", (0, 0), (12, 0), 0, rectangle(6, 0.5, 6.65, 2.7), 0, 0.5)
    answer, _ = imported(host.save(tmp_path / "host.ifc"), tmp_path)
    assert [answer["facades"][0][key] for key in ("windows", "openings", "slats")] == [2, 0, 38]


def test_a_wall_with_a_slab_adrift_above_it_ends_with_a_warning(tmp_path):
    host = Host()
    host.wall((0, 0), (5, 0), 0, 2.5)
    host.prism("IfcSlab", rectangle(0, 0, 5, 5), 4.5, 4.7)
    assert "enclose no room" in imported(host.save(tmp_path / "host.ifc"), tmp_path)[0]["warnings"][0]


def colonnade(host, y, top):
    for x in (0, 5.85, 11.7):
        host.prism("IfcColumn", rectangle(x, y, x + 0.3, y + 0.3), 0, top)


@pytest.mark.parametrize("kind", ["carport", "canopy"])
def test_windows_under_a_deep_roof_are_counted_and_warned_of(kind, tmp_path):
    host = hall([window(1, 3), window(7, 9)])
    host.block(PLAN, 3.5, 7, {0: [window(1, 3)]})
    host.prism("IfcSlab", rectangle(0, -5.5, 12, 0), 3.25, 3.5)
    if kind == "carport":
        host.wall((0, -5.5), (12, -5.5), 0, 3.25)
    else:
        colonnade(host, -5.5, 3.25)
    answer, _ = imported(host.save(tmp_path / "host.ifc"), tmp_path)
    assert (answer["windows"]["outer"], answer["windows"]["with_slats"]) == (3, 1)
    assert "stays bare" in answer["warnings"][0] and "2 of the 3 outer windows" in answer["warnings"][-1]


def test_rows_start_above_an_open_storey(tmp_path):
    host = Host()
    host.block(PLAN, 4, 11)
    for y in (0, 7.7):
        colonnade(host, y, 4)
    answer, _ = imported(host.save(tmp_path / "host.ifc"), tmp_path)
    assert {facade["base"] for facade in answer["facades"]} == {4}
    assert answer["wall"]["outer"] == pytest.approx(40 * 7, rel=0.06)


def test_fit_fills_a_wall_that_one_row_leaves_half_bare(tmp_path):
    host = hall([window(2, 8, 2, 2.8), window(9, 11)], height=3.2).save(tmp_path / "host.ifc")
    plain, _ = imported(host, tmp_path)
    assert plain["windows"] == {"outer": 2, "with_slats": 1, "share": 0.5}
    assert plain["wall"]["share"] == pytest.approx(62 * 0.625 * 1.7 / (40 * 3.2), abs=1e-3)
    assert "--slat-height fit" in plain["warnings"][0]
    fitted, project = imported(host, tmp_path, "--slat-height", "fit", "--force")
    assert (project["grid"]["slat_height"], fitted["windows"]["share"], fitted["warnings"]) == (1.6, 1, [])


def test_a_large_bare_wall_is_warned_of_with_its_reason_and_marked_in_the_picture(tmp_path):
    def marked(answer):
        red, green, _ = np.asarray(Image.open(answer["picture"]).convert("RGB"), int)[:-50].T
        return (red > 3 * green + 20).mean()

    assert marked(imported(hall().save(tmp_path / "plain.ifc"), tmp_path / "plain")[0]) == 0
    host = hall()
    host.wall((0, -0.35), (12, -0.35), 0, 3.4, kind="IfcRailing", back=0.02)
    answer, _ = imported(host.save(tmp_path / "host.ifc"), tmp_path)
    assert len(answer["facades"]) == 3 and marked(answer) > 0.02
    assert re.search(
        r"42 m2, 12.00 x 3.50 m around \(6.0, 0.0, 1.8\), stays bare.*stands before it", answer["warnings"][0]
    )


def test_the_report_shows_the_host_and_does_without_it(tmp_path):
    answer, _ = imported(kinds.gabled().save(tmp_path / "host.ifc"), tmp_path)
    run("build", tmp_path, "-o", tmp_path / "out", "--formats", "html")
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    host = json.JSONDecoder().raw_decode(page, page.index('"host":') + 7)[0]
    assert max(host["solid"]["points"][2::3]) == 9300
    with open(answer["host"], "a") as file:
        file.write("f 1 2 99999\n")
    assert "Plain walls" in run_json("build", tmp_path, "-o", tmp_path / "out", "--formats", "html")["warnings"][0]


def test_fit_takes_the_rows_from_the_storeys_and_screens_the_wall_over_a_door(tmp_path):
    fitted, project = imported(office().save(tmp_path / "host.ifc"), tmp_path, "--slat-height", "fit")
    slats = run_json("preview", tmp_path / "project.toml")["screen"]["slats"]
    assert project["grid"]["row_heights"] == "storeys" and fitted["wall"]["share"] > 0.97
    assert set(zip(slats["z"], slats["length"], strict=True)) == {(0, 3.5), (3.5, 3.5), (7, 3.5), (2.2, 1.3)}
