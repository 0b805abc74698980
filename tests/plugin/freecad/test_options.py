"""Storeys, sections, supports, the wind check, revisions and `robust`, as properties."""

import json
import math

import Part
import pytest
import slatwright_freecad as slatwright
from editing import edit, reopened, spelt
from harness import SAMPLES, run_json, write_project
from massing import add_box, add_shape, arrays, block, face_at, placement, slats

WALL = "[[facade]]\npath = [[0, 0], [10, 0]]\nheight = 7.8\n"


@pytest.fixture
def wall(document):
    """That of WALL."""
    return [(add_box(document, height=7.8), "Face3")]


def rows(screen):
    """The foot and the length of the slats, in millimetres."""
    return {
        (round(each.Base.z), round(array.LinkedObject.Shape.BoundBox.ZLength))
        for array in arrays(screen)
        if array.Label.startswith("Slats")
        for each in array.PlacementList
    }


def section_areas(screen):
    solids = [array.LinkedObject.Shape for array in arrays(screen)]
    return [solid.Volume / solid.BoundBox.ZLength for solid in solids]


def draw_section(file, width):
    header = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC"
    outline = f"0 LWPOLYLINE 8 0 90 4 70 1 10 0 20 0 10 {width} 20 0 10 {width} 20 40 10 0 20 40"
    file.write_text(f"{header} 0 SECTION 2 ENTITIES {outline} 0 ENDSEC 0 EOF ".replace(" ", "\n"))
    return file


def test_the_properties_give_the_files_of_a_typed_project(document, wall, tmp_path):
    screen = slatwright.make_screen(
        document,
        wall,
        row_heights=["4.2 m", 3600],
        blade_width="0.3 m",
        blade_thickness=50,
        blade_angle=65,
        section_wall=4,
        corner_radius=3,
        slat_material="EN AW-6063 T6",
        slat_density=2710,
        slat_finish="RAL 8025",
        supports=True,
        rail_depth=120,
        rail_height=60,
        rail_wall=5,
        rail_length="4 m",
        bracket_spacing=1200,
        end_plate=0,
        movement_gap=15,
        panel_width="2.5 m",
        support_finish="RAL 7016",
        wind_speed="90 km/h",
        terrain="IV",
        corner_factor=1.2,
        max_coverage=0.38,
    )
    text = f'id = "{screen.ProjectId}"\n[coverage]\nmax = 0.38\n[grid]\nrow_heights = [4.2, 3.6]\n{WALL}name = "A1"\n'
    text += "[supports]\nrail = [0.12, 0.06, 0.005]\nrail_length = 4\nbracket_spacing = 1.2\nend_plate = 0\n"
    text += (
        'gap = 0.015\npanel_width = 2.5\nfinish = "RAL 7016"\n[wind]\nspeed = 25\nterrain = "IV"\ncorner_factor = 1.2\n'
    )
    for name, angle in (("left", 65), ("right", -65), ("middle", 0)):
        text += (
            f'[[slat]]\nname = "{name}"\nangle = {angle}\nblade = [0.3, 0.05]\nwall = 0.004\ncorner_radius = 0.003\n'
        )
        text += 'material = "EN AW-6063 T6"\ndensity = 2710\nfinish = "RAL 8025"\n'
    run_json("build", write_project(tmp_path, text), "-o", tmp_path / "typed", "--formats", "csv")
    slatwright.export(screen, tmp_path / "set", ["csv"])
    for name in ("sequence.txt", "parts.csv", "brackets.csv", "structure.json"):
        assert (tmp_path / "set" / name).read_text() == (tmp_path / "typed" / name).read_text()
    assert rows(screen) == {(60, 4125), (4260, 3525)}


def test_rows_follow_the_levels_of_the_model(document, wall):
    part, floors = document.addObject("App::Part", "Part"), [document.addObject("Part::Feature") for _ in range(2)]
    floors[1].Placement = placement(z=4.2)
    part.addObject(floors[1])
    screen = slatwright.make_screen(document, wall, rows_by_storey=True, storeys=floors)
    assert rows(screen) == {(0, 4200), (4200, 3600)}
    edit(part, Placement=placement(z=-1))
    assert rows(screen) == {(0, 3200), (3200, 4600)}
    edit(screen, Storeys=[], StoreyLevels=[0, 2600, 5200], Supports=True)
    assert rows(screen) == {(55, 2520), (2655, 2520), (5255, 2520)}


def test_a_low_wall_takes_the_listed_rows_that_fit_and_says_so(document, wall):
    low = (add_box(document, height=1.5, x=20), "Face3")
    screen = slatwright.make_screen(document, [*wall, low], row_heights=[1400, 3200, 3200])
    assert screen.SlatCount == 16 * 4 and "B1 is 1.5 m high: 1 of 3 rows fit." in screen.Notes


def test_short_slats_stand_over_a_door_and_on_a_low_wall(document):
    door = add_shape(document, block(10, 0.3, 3.4).cut(block(1.25, 1, 2.2, (1.25, -0.5, 0))))
    low = (add_box(document, height=1, x=20), "Face3")
    screen = slatwright.make_screen(document, [face_at(door, 9, 0, 1), low], short_slats="0.4 m")
    assert rows(screen) == {(0, 1700), (1700, 1700), (2200, 1200), (0, 1000)}


def test_a_hollow_section_has_its_area(document, wall):
    screen = slatwright.make_screen(document, wall, section_wall=3, corner_radius=3)
    assert section_areas(screen) == pytest.approx([310 * 30 - 304 * 24 - (4 - math.pi) * 9] * 3, rel=1e-3)


def test_slats_follow_a_makers_drawing_until_they_are_frozen(document, wall, tmp_path):
    file = draw_section(tmp_path / "Fin ü.dxf", 300)
    screen = slatwright.make_screen(document, wall, section_file=file)
    assert section_areas(screen) == pytest.approx([300 * 40] * 3)
    draw_section(file, 280)
    slatwright.freeze(screen)
    assert section_areas(screen) == pytest.approx([280 * 40] * 3)
    file.unlink()
    edit(document.Box, Length=12000)
    assert (screen.SlatCount, section_areas(screen)) == (4 * 19, pytest.approx([280 * 40] * 3))
    *_, saved = slatwright.save_project(screen, tmp_path / "issued" / "project.toml")
    assert run_json("preview", saved)["screen"]["types"][2]["width"] == pytest.approx(0.28)


def test_supports_come_and_go_and_leave_nothing_behind(document):
    screen = slatwright.make_screen(document, [add_box(document, height=3.6)])
    before, count = slats(screen), len(document.Objects)
    edit(screen, Supports=True)
    solids = len(Part.getShape(screen).Solids)
    assert {array.Label.split()[0] for array in arrays(screen)} == {"Slats", "Rail", "Bracket", "End"}
    edit(screen, Seed=2)
    assert len(Part.getShape(screen).Solids) == solids
    edit(screen, Supports=False, Seed=1)
    assert (slats(screen), len(document.Objects)) == (before, count)


def test_a_failed_wind_check_is_never_shown_as_passed(document, wall):
    screen = slatwright.make_screen(document, wall)
    assert screen.WindCheck == "" and "wind" not in screen.Status
    edit(screen, WindPressure="800 Pa")
    assert screen.WindCheck == "passed" and "at 800 Pa" in screen.Status
    edit(screen, RowHeights=[7800])
    assert screen.WindCheck == "failed" and "FAIL" in screen.Status and "would pass" in screen.Notes[0]
    edit(screen, RowHeights=[])
    edit(screen, WindPressure="800 kPa")
    assert screen.WindCheck == "" and screen.Status.startswith("WindPressure: ")


def test_frozen_slats_can_be_checked_in_another_wind(document, wall):
    screen = slatwright.make_screen(document, wall, row_heights=[3900, 3900], wind_pressure="300 Pa")
    slatwright.freeze(screen)
    before = slats(screen)
    edit(screen, WindPressure="3000 Pa")
    assert (screen.WindCheck, slats(screen)) == ("failed", before) and "revision" not in screen.Status


def test_robust_slats_read_without_a_key(document, tmp_path):
    box = add_box(document, 20, 5, 17)
    screen = slatwright.make_screen(document, [(box, "Face3")], "No key", matcher="robust", robust_level="H")
    assert slatwright.export(screen, tmp_path, ["none"])["level"] == "H"
    (tmp_path / "key.json").unlink()
    assert run_json("decode", tmp_path / "sequence.txt")["text"] == "No key"
    edit(screen, Matcher="ccghc", TextModel=True)
    assert slatwright.export(screen, tmp_path, ["none"])["compression"] == "model"
    assert "RobustLevel has no effect while the Matcher is not robust." in screen.Notes


def test_a_further_storey_is_a_revision_with_its_note(document, wall, tmp_path):
    screen = slatwright.make_screen(document, wall, "Hi", rows_by_storey=True, storey_levels=[0, 4200])
    slatwright.freeze(screen)
    before = slats(screen)
    edit(document.Box, Height=11400)
    edit(screen, StoreyLevels=[0, 4200, 7800], RevisionNote="Second floor")
    revision = slatwright.export(screen, tmp_path, ["none"])["revision"]
    assert (revision["name"], revision["note"], revision["added"]) == ("B", "Second floor", 16)
    assert {slat[:4] for slat in before} < {slat[:4] for slat in slats(screen)}
    slatwright.freeze(screen)
    screen = reopened(document, tmp_path).Screen
    assert (screen.RevisionNote, screen.Revised, spelt(screen)) == ("", "", "Hi")
    assert slatwright.export(screen, tmp_path, ["none"])["revision"]["note"] == "Second floor"


def test_a_correction_that_fails_is_neither_issued_nor_exported(document, wall, tmp_path):
    screen = slatwright.make_screen(document, wall, "Hi")
    slatwright.freeze(screen)
    edit(screen, Correction="far too long " * 50)
    for job in (slatwright.freeze, lambda screen: slatwright.export(screen, tmp_path)):
        with pytest.raises(slatwright.SlatwrightError, match="bits"):
            job(screen)


def test_an_opened_project_fills_the_properties(document):
    screen = slatwright.open_project(document, SAMPLES / "school")
    assert (screen.RowsByStorey, screen.Supports, screen.Terrain, screen.SlatFinish) == (True, True, "III", "RAL 8025")
    lengths = [screen.ShortSlats, screen.PanelWidth, screen.BladeWidth, screen.SectionWall, screen.WindSpeed]
    assert [each.Value for each in lengths] == [400, 3000, 200, 4, 25000]
    assert json.loads(screen.Settings).keys() == {"building", "coverage", "drawings", "fabrication"}


@pytest.mark.parametrize(
    ("keys", "in_settings"),
    [
        ("[supports]\n", set()),
        ('[supports]\ngap = "30 mm"\nend_plate = 0\n', {"supports"}),
        ("[supports]\nreflectance = 0.2\n", {"supports"}),
        ("[wind]\nspeed = 25\nterrain = 4\n", {"wind"}),
        ("[wind]\npressure = 150\n[grid]\nrow_heights = [4, 3.8]\n", set()),
        ('[grid]\nrow_heights = ["400 cm", 3.8]\nshort_slats = 0.5\n', {"grid"}),
    ],
)
def test_an_opened_project_keeps_in_settings_what_no_property_says_exactly(document, tmp_path, keys, in_settings):
    project = write_project(tmp_path, keys + WALL)
    screen = slatwright.open_project(document, project)
    assert json.loads(screen.Settings).keys() == {"facade", *in_settings}
    before, after = (run_json("preview", file) for file in (project, *slatwright.save_project(screen, tmp_path / "2")))
    assert (after["screen"], after.get("structure")) == (before["screen"], before.get("structure"))


def test_storeys_that_part_no_row_are_noted(document):
    screen = slatwright.make_screen(document, [add_box(document, height=7.8, z=100)], storey_levels=[0, 4200])
    assert "The rows do not follow the storeys while RowsByStorey is off." in screen.Notes
    edit(screen, RowsByStorey=True)
    assert any(note.startswith("No storey begins within a facade") for note in screen.Notes)


def test_a_copy_of_frozen_slats_can_be_revised(document, wall):
    screen = slatwright.make_screen(document, wall, "Hi")
    slatwright.freeze(screen)
    copy = document.copyObject(screen, True)
    edit(copy, Correction="Ho")
    assert (spelt(copy), spelt(screen), copy.State) == ("Ho", "Hi", ["Up-to-date"])


def test_what_is_set_in_vain_is_noted(document, wall):
    screen = slatwright.make_screen(document, wall, rail_depth=120, settings='{"grid": {"pitch": 0.5}}')
    assert "RailDepth has no effect while Supports is off." in screen.Notes
    assert "The Settings give grid.pitch in vain: a property takes its place." in screen.Notes


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"rows_by_storey": True, "storey_levels": [0, 4.2]}, "in millimetres"),
        ({"rows_by_storey": True, "storey_levels": [4.2]}, "in millimetres"),
        ({"rows_by_storey": True}, "StoreyLevels"),
        ({"rows_by_storey": True, "storey_levels": [0], "row_heights": [3000]}, "both RowsByStorey and RowHeights"),
        ({"row_heights": [4.2, 3.6]}, "RowHeights: "),
        ({"row_heights": "4.2 m 3.6 m"}, "RowHeights cannot be"),
        ({"wind_speed": 25}, "WindSpeed: "),
        ({"wind_speed": "25 m/s", "wind_pressure": "800 Pa"}, "pressure, or else a speed"),
        ({"section_file": "absent.dxf"}, "absent.dxf could not be read"),
        ({"supports": True, "settings": '{"supports": {"gap": 0.03}}'}, "give supports.gap"),
    ],
)
def test_a_slip_is_refused_with_its_property(document, wall, keywords, words):
    with pytest.raises(slatwright.SlatwrightError, match=words):
        slatwright.make_screen(document, wall, **keywords)
