"""The screen as a parametric object of a FreeCAD document."""

import json
import math
import shutil
from pathlib import Path

import FreeCAD
import Mesh
import Part
import pytest
import slatwright_freecad as slatwright
from editing import edit, reopened, spelt
from harness import SAMPLES
from massing import add_box, add_shape, arrays, block, drum, face_at, feet, placement, point, polyline, slats
from slatwright_freecad.properties import EDITABLE
from slatwright_freecad.screen import screens_of

TWO_TYPES = json.dumps({"slat": [{"name": "a", "blade": [0.1, 0.02]}, {"name": "b", "blade": [0.3, 0.02]}]})


@pytest.fixture
def box(document):
    return add_box(document)


@pytest.fixture
def screen(document, box):
    return slatwright.make_screen(document, [box], message="Hello")


def test_the_two_cubes_have_4264_slats_in_a_handful_of_objects(document):
    cubes = [add_box(document, 25.625, 25.625, 22.1, x=x) for x in (0, 45)]
    screen = slatwright.make_screen(document, cubes, message="Shannon")
    assert screen.SlatCount == len(feet(screen)) == 4264
    assert 0.32 <= screen.Coverage <= 0.33
    assert screen.Message == spelt(screen) == "Shannon"
    assert len(document.Objects) == 2 + 1 + 3 + 3
    assert [array.LinkedObject.Shape.Volume for array in arrays(screen)] == pytest.approx([310 * 30 * 1700] * 3)
    assert not any("Touched" in feature.State for feature in document.Objects)


def test_slats_stand_in_the_middle_of_their_cells_on_a_turned_and_moved_box(document):
    box = add_box(document, x=100, y=-40, z=2, turn=30)
    screen = slatwright.make_screen(document, [(box, "Face3")])
    cells = [point(0.625 * (column + 0.5), -0.4, 1.7 * row) for column in range(16) for row in range(2)]
    expected = sorted(tuple(box.Placement.multVec(cell) / 1000) for cell in cells)
    assert sorted(feet(screen)) == [pytest.approx(foot, abs=1e-4) for foot in expected]
    assert {slat[3] for slat in slats(screen)} == {30}


def test_a_door_and_a_window_stay_free(document):
    wall = add_shape(document, block(10, 0.3, 5.1).cut([block(1.25, 1, 2, (1.25, -0.5, 0)), block(1, 1, 1, (5, 0, 2))]))
    screen = slatwright.make_screen(document, [face_at(wall, 9, 0, 1)])
    free = {(2, 0), (3, 0), (2, 1), (3, 1), (8, 1), (9, 1)}
    cells = {(column, row) for column in range(16) for row in range(3)} - free
    assert feet(screen) == {(0.625 * (column + 0.5), -0.4, round(1.7 * row, 4)) for column, row in cells}


def test_a_gable_holds_the_cells_that_fit_under_it(document):
    gable = Part.Face(polyline((0, 0, 0), (10, 0, 0), (10, 0, 1.7), (5, 0, 6.7), (0, 0, 1.7), (0, 0, 0)))
    house = add_shape(document, gable.extrude(point(0, 5)))
    assert slatwright.make_screen(document, [face_at(house, 5, 0, 1)]).SlatCount == 16 + 10 + 4


@pytest.mark.parametrize("outward", [1, -1])
def test_slats_ring_a_cylinder_and_face_away_from_its_wall(document, outward):
    tube = add_shape(document, drum(5, 3.4) if outward > 0 else drum(8, 3.4).cut(drum(5, 3.4)))
    screen = slatwright.make_screen(document, [face_at(tube, 0, 5, 1)])
    assert screen.SlatCount == 2 * math.floor(2 * math.pi * 5 / 0.625)
    for x, y, _, degrees, _ in slats(screen):
        radius = 5 + 0.4 * outward
        facing = (math.sin(math.radians(degrees)), -math.cos(math.radians(degrees)))
        assert (x, y) == pytest.approx([outward * radius * part for part in facing], abs=1e-3)


def test_a_wire_takes_its_height_from_the_screen(document):
    screen = slatwright.make_screen(document, [add_shape(document, polyline((0, 0), (10, 0)))], height="5.1 m")
    assert screen.SlatCount == 48
    edit(screen, Height=1700, Flip=True)
    assert {foot[1:] for foot in feet(screen)} == {(0.4, 0)}


def test_a_massing_with_a_setback_a_recess_and_a_yard_builds(document):
    podium = block(30, 30, 5.1).cut([block(10, 10, 9, (10, 10, -1)), block(3, 1, 2.5, (4, 0, 0))])
    host = add_shape(document, podium.fuse(block(8, 8, 6.8, (0, 22, 5.1))))
    screen = slatwright.make_screen(document, [host], message="Yard")
    assert screen.SlatCount > 4 * 48 * 3
    assert not any(host.Shape.isInside(point(x, y, z + 0.85), 1, True) for x, y, z in feet(screen))


def test_the_slats_stand_where_the_exported_step_puts_them(document, tmp_path):
    hosts = [add_box(document, x=100, y=-40, z=2, turn=30), add_shape(document, drum(3, 1.7))]
    screen = slatwright.make_screen(document, hosts, message="Hello")
    slatwright.export(screen, tmp_path, ["step"])

    def corners(shape):
        return [sorted(tuple(round(value) for value in v.Point) for v in solid.Vertexes) for solid in shape.Solids]

    exported, shown = sorted(corners(Part.read(str(tmp_path / "model.step")))), sorted(corners(Part.getShape(screen)))
    assert len(shown) == screen.SlatCount == 96 + 30
    assert exported == shown


def test_it_follows_the_host_the_message_and_the_grid(box, screen):
    edit(box, Length=20000)
    assert screen.SlatCount == len(slats(screen)) == 2 * (32 + 8 + 32 + 8)
    before = slats(screen)
    edit(screen, Message="Goodbye")
    assert spelt(screen) == "Goodbye"
    assert slats(screen) != before
    edit(screen, SlatHeight="1 m", MaxCoverage=0.36, Matcher="enumerative")
    assert screen.SlatCount == 3 * 80
    assert 0.33 < screen.Coverage <= 0.36
    assert arrays(screen)[0].LinkedObject.Shape.BoundBox.ZLength == pytest.approx(1000)


def test_results_are_read_only_and_every_property_has_a_tooltip(screen):
    for name in ("SlatCount", "Coverage"):
        assert screen.getEditorMode(name) == ["ReadOnly"]
        with pytest.raises(AttributeError):
            setattr(screen, name, 1)
    assert all(screen.getDocumentationOfProperty(name) for name in EDITABLE)


def test_it_follows_a_part_that_is_moved_also_from_inside_it(document, box, screen):
    before = feet(screen)
    part = document.addObject("App::Part", "Part")
    part.addObject(box)
    edit(part, Placement=placement(z=10))
    assert feet(screen) == {(x, y, round(z + 10, 4)) for x, y, z in before}
    part.addObject(screen)
    edit(part, Placement=placement(z=20))
    assert Part.getShape(part, f"{screen.Name}.").BoundBox.ZMin == pytest.approx(20000)


def test_undo_and_redo_bring_the_slats_back(document, box):
    document.openTransaction("Create")
    screen = slatwright.make_screen(document, [box], message="Hello")
    document.commitTransaction()
    history = [slats(screen)]
    for feature, values in [(screen, {"Message": "Bye"}), (box, {"Length": 20000}), (screen, {"Settings": TWO_TYPES})]:
        edit(feature, **values)
        history.append(slats(screen))
    assert {slat[4] for slat in history[-1]} == {"a", "b"}
    assert len(document.Objects) == 1 + 1 + 2 + 2
    for state in history[-2::-1]:
        document.undo()
        assert (slats(screen), screen.SlatCount) == (state, len(state))
    assert spelt(screen) == "Hello"
    document.undo()
    assert document.Objects == [box]
    for state in history:
        document.redo()
        assert slats(document.Screen) == state
    document.recompute()
    assert slats(document.Screen) == history[-1]


@pytest.mark.parametrize("step", ["remove", "fewer types", "supports", "audit", "open"])
def test_each_step_that_adds_or_removes_objects_can_be_undone_and_redone(document, screen, tmp_path, step):
    def state():
        return {each.Name: [user.Name for user in each.InList] for each in document.Objects}, slats(document)

    slatwright.export(screen, tmp_path, ["none"])
    survey = tmp_path / "sequence.txt"
    survey.write_text(survey.read_text().replace("lr", "rl"))
    steps = {
        "remove": lambda: slatwright.remove_screen(screen),
        "fewer types": lambda: setattr(screen, "Settings", TWO_TYPES),
        "supports": lambda: (setattr(screen, "SlatHeight", 1500), setattr(screen, "Supports", True)),
        "audit": lambda: slatwright.audit(screen, survey),
        "open": lambda: slatwright.open_project(document, SAMPLES / "curved"),
    }
    before = state()
    document.openTransaction(step)
    steps[step]()
    document.recompute()
    document.commitTransaction()
    after = state()
    assert after != before
    for _ in range(2):
        document.undo()
        assert state() == before
        document.redo()
        assert state() == after
    assert slats(reopened(document, tmp_path)) == after[1]


def test_recomputing_a_screen_replaces_a_solid_that_was_deleted(document, screen):
    before = slats(screen)
    document.removeObject(arrays(screen)[0].LinkedObject.Name)
    assert screen.recompute()
    assert slats(screen) == before and len(Part.getShape(screen).Solids) == 96


def test_the_arrays_export_as_a_mesh(screen, tmp_path):
    Mesh.export(arrays(screen), str(tmp_path / "slats.stl"))
    assert Mesh.Mesh(str(tmp_path / "slats.stl")).Volume == pytest.approx(96 * 310 * 30 * 1700, rel=1e-3)


def test_it_survives_saving_and_reopening(document, screen, tmp_path):
    before, identity = slats(screen), screen.ProjectId
    document = reopened(document, tmp_path)
    assert (slats(document.Screen), document.Screen.ProjectId) == (before, identity)
    assert not document.mustExecute()
    edit(document.Box, Height=5100)
    assert (document.Screen.SlatCount, spelt(document.Screen)) == (144, "Hello")


@pytest.mark.parametrize(
    "message",
    [
        "\"; $(touch x) `y` '\\ %s\n[code]\t-o",
        "Süd 建筑 🙂 <b>&amp;",
        " a\u00a0b \n",
        "_\x7f\x85\x92\ufdd0\U0001fffe",
    ],
)
def test_any_text_stays_text(document, tmp_path, message):
    slatwright.make_screen(document, [add_box(document, height=17)], message=message)
    screen = reopened(document, tmp_path).Screen
    assert screen.Message == spelt(screen) == message
    assert screen.Document.copyObject(screen, True).Message == message
    edit(screen, Message=message.replace("\x7f", "_"))
    assert reopened(screen.Document, tmp_path).Screen.Message == message.replace("\x7f", "_")


def test_control_characters_cannot_ruin_the_document(document, screen, tmp_path):
    edit(screen, Message="pasted\vfrom\x01 Word", SlatFinish="RAL\x02 8025")
    assert spelt(reopened(document, tmp_path).Screen) == "pasted\nfrom Word"


def test_a_failed_recompute_keeps_the_slats_and_shows_the_error(screen):
    before = slats(screen)
    edit(screen, Message="far too long " * 50)
    assert "Invalid" in screen.State
    assert "bits" in screen.Status
    assert "project.toml" not in screen.Status
    assert screen.getStatusString() == screen.Status
    assert (slats(screen), spelt(screen)) == (before, "Hello")
    with pytest.raises(slatwright.SlatwrightError, match="bits"):
        slatwright.freeze(screen)
    edit(screen, Message="Hello")
    assert (slats(screen), screen.State) == (before, ["Up-to-date"])


def test_slats_are_not_exported_while_their_host_has_an_error(box, screen, tmp_path):
    edit(box, Length=20000, Height=0)
    with pytest.raises(slatwright.SlatwrightError, match="Box has an error"):
        slatwright.export(screen, tmp_path)


def test_a_screen_whose_host_is_deleted_says_so(document, box, screen):
    document.removeObject(box.Name)
    document.recompute()
    assert "has no host" in screen.Status
    assert len(slats(screen)) == 96


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"message": "far too long " * 50}, "bits"),
        ({"max_coverage": 33}, "MaxCoverage cannot be 33"),
        ({"start_height": "-1 m"}, "StartHeight cannot be '-1 m'"),
        ({"start_height": "1,700 mm"}, "StartHeight cannot be"),
        ({"offset": "25 m/s"}, "Offset cannot be"),
        ({"matcher": "best"}, "It is one of ccghc"),
        ({"message": "cut\0short"}, "Message cannot be"),
        ({"colour": 1}, "no property colour"),
        ({"pitch": 0.625}, "pitch"),
        ({"settings": "{"}, "not JSON"),
        ({"settings": '{"grid": 1}'}, "must be tables"),
    ],
)
def test_a_refused_screen_leaves_nothing_behind(document, box, keywords, words):
    with pytest.raises(slatwright.SlatwrightError, match=words):
        slatwright.make_screen(document, [box], **keywords)
    assert document.Objects == [box]


def test_without_the_program_the_slats_stay_and_it_says_what_to_install(document, screen, tmp_path, monkeypatch):
    before = slats(screen)
    monkeypatch.setenv("SLATWRIGHT", str(tmp_path / "absent"))
    screen = reopened(document, tmp_path).Screen
    edit(screen, Message="Bye")
    assert "slatwright install-freecad" in screen.Status
    assert slats(screen) == before


def test_a_frozen_screen_keeps_its_slats_and_its_message(document, screen, tmp_path):
    before = slats(screen)
    slatwright.freeze(screen)
    document = reopened(document, tmp_path)
    screen = document.Screen
    assert screen.getEditorMode("Message") == ["ReadOnly"]
    edit(screen, Message="Bye", Seed=9, Pitch=700, MaxCoverage=0.4)
    assert (slats(screen), spelt(screen), screen.State) == (before, "Hello", ["Up-to-date"])
    assert "keep the message that they were frozen with" in screen.Status
    edit(screen, ReviseWhenFrozen=False)
    edit(document.Box, Width=6000)
    assert "host no longer fits them at A2, A3, A4" in screen.Status
    assert (slats(screen), spelt(screen)) == (before, "Hello")
    assert slatwright.export(screen, tmp_path / "out", ["csv"])["slats"] == 96
    slatwright.thaw(screen)
    assert (screen.SlatCount, spelt(screen)) == (2 * (14 + 8 + 14 + 8), "Bye")


def test_frozen_slats_follow_their_host_as_a_revision(document, box, screen, tmp_path):
    slatwright.freeze(screen)
    before = slats(screen)
    edit(box, Height=5100)
    assert set(before) < set(slats(screen)) and "revision B: 0 changed, 48 added, 0 removed" in screen.Status
    assert spelt(screen) == "Hello" and slatwright.export(screen, tmp_path / "b", ["csv"])["revision"]["added"] == 48
    *_, saved = slatwright.save_project(screen, tmp_path / "saved.toml")
    assert slats(slatwright.open_project(document, saved)) == slats(screen)
    edit(box, Height=3400)
    assert slats(screen) == before
    edit(screen, Correction="Hallo")
    slatwright.freeze(screen)
    edit(box, Length=10700)
    assert (spelt(screen), screen.Message) == ("Hallo", "Hallo") and "revision C" in screen.Status


def test_each_screen_has_its_own_lasting_guids(document, box, screen, tmp_path):
    def guids(screen):
        slatwright.export(screen, tmp_path, ["csv"])
        header, *rows = (line.split(",") for line in (tmp_path / "schedule.csv").read_text().splitlines())
        return {row[header.index("guid")] for row in rows}

    before = guids(screen)
    edit(screen, Message="Bye", Label="Renamed", ProjectName="Renamed")
    assert guids(screen) == before
    for other in (slatwright.make_screen(document, [box]), document.copyObject(screen, True)):
        other.touch()
        assert not guids(other) & before


def test_a_document_of_format_1_still_opens_and_recomputes(document, tmp_path):
    file = shutil.copy(Path(__file__).with_name("format-1.FCStd"), tmp_path)
    old = FreeCAD.openDocument(str(file))
    before = slats(old.Screen)
    edit(old.Screen, Seed=2)
    assert (slats(old.Screen), spelt(old.Screen), old.Screen.State) == (before, "Format 1", ["Up-to-date"])
    edit(old.Box, Height=5100)
    assert slats(old.Screen) == before and "robust" in old.Screen.getEnumerationsOfProperty("Matcher")
    slatwright.thaw(old.Screen)
    assert (old.Screen.SlatCount, spelt(old.Screen)) == (144, "Format 1")


def test_a_document_with_storeys_and_supports_in_its_settings_gives_the_same_slats_afresh(document, tmp_path):
    def parts(screen):
        return slats(screen), sorted((array.Symbol, array.ElementCount) for array in arrays(screen))

    old = FreeCAD.openDocument(str(shutil.copy(Path(__file__).with_name("format-1-settings.FCStd"), tmp_path)))
    before = {screen.Label: parts(screen) for screen in screens_of(old)}
    assert [len(each[0]) for each in before.values()] == [100, 160, 80, 320, 144]
    for _ in range(2):
        for screen in screens_of(old):
            screen.touch()
            old.recompute()
            assert (screen.State, parts(screen)) == (["Up-to-date"], before[screen.Label])
        old = reopened(old, tmp_path)
    old.UndoMode = 1
    old.openTransaction("Delete")
    for screen in screens_of(old):
        slatwright.remove_screen(screen)
    old.commitTransaction()
    for step in (old.undo, old.redo, old.undo):
        step()
    assert {screen.Label: parts(screen) for screen in screens_of(old)} == before


def test_properties_that_a_document_lacks_are_added_and_a_later_format_is_left_alone(document, screen, tmp_path):
    screen.removeProperty("StartHeight")
    screen.FormatVersion += 1
    screen = reopened(document, tmp_path).Screen
    assert screen.StartHeight == 0
    edit(screen, Message="Bye")
    assert "later release" in screen.Status
    assert len(slats(screen)) == 96


def test_a_copy_without_dependencies_leaves_the_slats_of_its_original(document, screen):
    before = slats(screen)
    copy = document.copyObject(screen, False)
    edit(copy, Offset=900)
    assert slats(screen) == before
    assert min(y for _, y, _ in feet(copy)) == -0.9
    slatwright.remove_screen(document.copyObject(screen, False))
    assert slats(screen) == before


def test_a_compound_of_a_screen_follows_it(document, box, screen):
    compound = document.addObject("Part::Compound", "Compound")
    compound.Links = [screen]
    document.recompute()
    assert len(compound.Shape.Solids) == 96
    edit(box, Height=5100)
    assert len(compound.Shape.Solids) == 144
    assert sum(len(Part.getShape(array).Solids) for array in arrays(screen)) == 144
    document.undo()
    assert len(Part.getShape(screen).Solids) == 96
