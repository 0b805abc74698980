"""The installed extension, driven through its operators and properties."""

import csv
import importlib
import math
import os
from pathlib import Path
from types import SimpleNamespace

import bpy
import numpy as np
import pytest
from harness import PROGRAM, SAMPLES, run, run_json, sample
from session import EXTENSION, box, feet, ict_cubes, install, pieces, screen_on

do = bpy.ops.slatwright


@pytest.fixture(scope="module", autouse=True)
def installed():
    install()


@pytest.fixture(autouse=True)
def empty_scene(tmp_path, monkeypatch):
    bpy.ops.wm.read_homefile(use_empty=True)
    monkeypatch.chdir(tmp_path)


def module(name):
    return importlib.import_module(f"{EXTENSION}.{name}")


def text_block(content):
    text = bpy.data.texts.new("Text")
    text.write(content)
    return text


def schedule(folder):
    with open(Path(folder, "schedule.csv"), encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def assert_shows(screen, folder, unit=1):
    """Each slat of the schedule is drawn at its place, with its type and that type's hand."""
    drawn, slats = pieces(screen), schedule(folder)
    assert len(drawn) == len(slats)
    for (part, points), slat in zip(drawn, slats):
        turn = math.radians(float(slat["rotation"]))
        local = unit * points - [float(slat[axis]) for axis in "xyz"]
        right, back = (local[:, :2] @ [[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]]).T
        assert part == slat["type"]
        assert np.allclose([right.mean(), back.mean(), local[:, 2].min(), local[:, 2].max()], [0, 0, 0, 1.7], atol=3e-4)
        assert abs(np.ptp(right) - (0.31 if part == "middle" else 0.18)) < 3e-4
        assert part == "middle" or (right[back.argmin()] < 0) == (part == "left")


class Layout:
    """Takes down what a panel draws, and checks the names that it uses."""

    def __init__(self):
        self.words = []

    def __getattr__(self, name):
        assert name in bpy.types.UILayout.bl_rna.functions
        return lambda *_, **__: self

    def label(self, text, **_):
        self.words.append(text)

    def prop(self, owner, name, **_):
        self.words.append(owner.bl_rna.properties[name].name)

    def operator(self, name, **_):
        self.words.append(getattr(do, name.partition(".")[2]).get_rna_type().name)


def sidebar():
    layout, real = Layout(), bpy.context
    context = SimpleNamespace(
        active_object=real.active_object,
        view_layer=real.view_layer,
        preferences=real.preferences,
        region=SimpleNamespace(width=5000),
    )
    real.view_layer.update()
    for panel in module("panels").ALL:
        if not hasattr(panel, "poll") or panel.poll(context):
            panel.draw(SimpleNamespace(layout=layout), context)
    return " ".join(layout.words)


def test_two_boxes_and_the_samples_text_give_the_samples_slats():
    screen = ict_cubes((SAMPLES / "ict-cubes" / "message.txt").read_text().rstrip("\n"))
    run("build", sample("ict-cubes"), "-o", "out", "--formats", "csv")
    assert_shows(screen, "out")
    assert len(bpy.data.objects) == 2 + 1 + 3
    assert "4,264 slats on 8 facades" in sidebar()


def test_slats_and_supports_are_what_blenders_own_reader_makes_of_the_export():
    more = text_block("""slat = [
        { name = "fin", blade = [0.2, 0.05], wall = 0.003, angle = 60, colour = "#ff8000" },
        { name = "wide", blade = [0.3, 0.05] }]
        grid.row_heights = [4, 3]""")
    building = box((8, 5, 7))
    building.rotation_euler.z = 0.5
    screen = screen_on(building, message='Süd "1"', more=more, supports=True)
    do.export(directory="set")
    assert run_json("decode", "set/model.step", "--key", "set/key.json")["text"] == 'Süd "1"'
    ours = pieces(screen)
    assert len(ours) > 2 * len(schedule("set"))
    assert tuple(bpy.data.materials["Slatwright #ff8000"].diffuse_color) == pytest.approx((1, 0.2159, 0, 1), abs=1e-3)
    bpy.ops.import_scene.gltf(filepath="set/model.glb")
    theirs = [item for item in bpy.context.selected_objects if item.type == "MESH"]
    centres = np.array([(points.min(axis=0) + points.max(axis=0)) / 2 for _, points in ours])
    assert len(theirs) == len(ours)
    for item in theirs:
        points = np.array([item.matrix_world @ vertex.co for vertex in item.data.vertices])
        _, same = ours[np.abs(centres - (points.min(axis=0) + points.max(axis=0)) / 2).sum(axis=1).argmin()]
        assert np.abs(points[:, None] - same).sum(axis=2).min(axis=1).max() < 1e-4


@pytest.mark.parametrize("system, unit", [("METRIC", 1), ("METRIC", 0.001), ("IMPERIAL", 0.3048), ("NONE", 1)])
def test_a_mirrored_scaled_child_with_a_modifier_gets_true_slats_in_any_unit(system, unit):
    units = bpy.context.scene.unit_settings
    units.system, units.scale_length = system, 0.01 if system == "NONE" else unit
    parent = bpy.data.objects.new("Site", None)
    bpy.context.collection.objects.link(parent)
    parent.location, parent.rotation_euler.z, parent.scale = np.array([100, 50, -7]) / unit, math.pi / 2, (-1, 1, 1)
    half = box(np.array([2.5, 10, 1]) / unit)
    half.parent, half.scale = parent, (2, 0.5, 3.4)
    half.modifiers.new("Other half", "MIRROR")
    screen = screen_on(half, message="Hi")
    do.export(directory="set")
    assert_shows(screen, "set", unit)
    places = unit * feet(screen)
    assert len(places) == 2 * 2 * (16 + 8)
    assert np.allclose([places.min(axis=0), places.max(axis=0)], [(94.6, 44.6, -7), (100.4, 55.4, -5.3)], atol=1e-3)
    assert run_json("decode", "set/model.step", "--key", "set/key.json")["text"] == "Hi"


def test_a_mirrored_sheet_keeps_its_front():
    bpy.ops.mesh.primitive_plane_add(size=1, rotation=(math.pi / 2, 0, 0))
    sheet = bpy.context.object
    sheet.scale = (-10, 3.4, 1)
    assert np.allclose(feet(screen_on(sheet))[:, 1], -0.4)
    assert "where their normals point" in sidebar()


def test_instances_of_a_collection_and_extruded_curves_carry_slats():
    block, source = box((5, 5, 3.4)), bpy.data.collections.new("Type house")
    bpy.context.collection.objects.unlink(block)
    source.objects.link(block)
    bpy.ops.object.collection_instance_add(collection=source.name, location=(30, 0, 0))
    house = bpy.context.object
    bpy.ops.curve.primitive_bezier_circle_add(radius=5, location=(0, 0, 1.7))
    bpy.context.object.data.extrude = 1.7
    places = feet(screen_on(house, bpy.context.object))
    assert (places[:, 0] > 29).sum() == 2 * 4 * 8
    assert np.hypot(*places[places[:, 0] < 29, :2].T) == pytest.approx([5.4] * 100, abs=0.02)


def test_chosen_faces_alone_get_slats_and_stay_chosen_through_edits():
    building = box((10, 5, 3.4))
    building.modifiers.new("Twin", "ARRAY").relative_offset_displace = (2, 0, 0)
    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.mesh.select_mode(type="FACE")
    bpy.ops.mesh.select_all(action="DESELECT")
    with pytest.raises(RuntimeError, match="No face is selected"):
        do.create()
    bpy.ops.object.mode_set(mode="OBJECT")
    next(face for face in building.data.polygons if face.normal.y > 0.9).select = True
    bpy.ops.object.mode_set(mode="EDIT")
    do.create()
    screen = bpy.context.object
    before = feet(screen)
    assert before[:, 1] == pytest.approx([5.4] * 2 * 2 * 16)
    building.modifiers.new("Renumber", "TRIANGULATE")
    do.update()
    assert np.allclose(feet(screen), before)
    building.modifiers.new("Lose them", "REMESH").mode = "BLOCKS"
    with pytest.raises(RuntimeError, match="has lost the attribute"):
        do.update()


def kinds(screen):
    return [part for part, _ in pieces(screen)]


def test_edits_can_be_undone_and_leave_nothing_behind():
    building = box((10, 5, 3.4))
    bpy.ops.ed.undo_push()
    screen = screen_on(building, message="one")
    bpy.ops.ed.undo_push()
    first, blocks = kinds(screen), len(bpy.data.user_map())
    bpy.data.materials[0].roughness = 0.125
    screen.slatwright.message = "two"
    bpy.ops.ed.undo_push()
    second = kinds(screen)
    assert (second != first, len(bpy.data.user_map()), bpy.data.materials[0].roughness) == (True, blocks, 0.125)
    bpy.ops.ed.undo()
    assert (bpy.context.object.slatwright.message, kinds(bpy.context.object)) == ("one", first)
    assert "out of date" not in sidebar()
    bpy.ops.ed.undo()
    assert list(bpy.data.objects.keys()) == ["Cube"]
    bpy.ops.ed.redo()
    bpy.ops.ed.redo()
    assert kinds(bpy.context.object) == second


def test_a_copy_keeps_its_slats_when_the_original_changes():
    screen = screen_on(box((10, 5, 3.4)), message="one")
    first = kinds(screen)
    screen.select_set(True)
    bpy.ops.object.duplicate()
    screen.slatwright.message = "two"
    assert kinds(bpy.context.object) == first != kinds(screen)


def test_a_saved_file_shows_its_slats_without_the_extension_and_goes_on_with_it():
    first = kinds(screen_on(box((10, 5, 3.4)), long_message=text_block("two\nlines\n")))
    bpy.ops.wm.save_as_mainfile(filepath=os.path.abspath("häus.blend"))
    bpy.ops.preferences.addon_disable(module=EXTENSION)
    try:
        bpy.ops.wm.open_mainfile(filepath=os.path.abspath("häus.blend"))
        assert kinds(bpy.context.object) == first
    finally:
        bpy.ops.preferences.addon_enable(module=EXTENSION)
    do.save_project(filepath="//saved")
    assert run_json("build", "saved.toml", "-o", "out", "--formats", "csv,html")["slats"] == len(first)
    assert_shows(bpy.context.object, "out")
    assert run_json("decode", "out/sequence.txt", "--key", "out/key.json")["text"] == "two\nlines"


CHANGES = {
    "host moved": lambda building, screen: setattr(building, "location", (1, 0, 0)),
    "screen mirrored": lambda building, screen: setattr(screen, "scale", (-1, 1, 1)),
    "slat moved": lambda building, screen: setattr(screen.data.vertices[0], "co", (0, 0, 9)),
    "unit": lambda building, screen: setattr(bpy.context.scene.unit_settings, "scale_length", 2),
    "text": lambda building, screen: screen.slatwright.long_message.write("more"),
}


ADDITIONS = {
    'modifier "Array"': lambda screen: (screen.modifiers.new("Array", "ARRAY"), "show_viewport", False),
    'constraint "Limit Location"': lambda screen: (screen.constraints.new("LIMIT_LOCATION"), "enabled", False),
    "driver of location": lambda screen: (screen.driver_add("location", 0), "mute", True),
}


@pytest.mark.parametrize("addition", ADDITIONS)
def test_nothing_is_exported_while_an_addition_may_alter_the_slats(addition):
    screen = screen_on(box((10, 5, 3.4)))
    switch = ADDITIONS[addition](screen)
    do.update()
    with pytest.raises(RuntimeError, match=f"Switch off the {addition} first"):
        do.export(directory="set")
    assert not Path("set").exists()
    setattr(*switch)
    do.update()
    do.export(directory="set")
    assert_shows(screen, "set")


@pytest.mark.parametrize("change", CHANGES)
def test_nothing_is_exported_but_what_is_shown(change):
    building = box((10, 5, 3.4))
    screen = screen_on(building, long_message=text_block("one"))
    assert "out of date" not in sidebar()
    CHANGES[change](building, screen)
    assert "out of date" in sidebar()
    with pytest.raises(RuntimeError, match="Press Update first"):
        do.export(directory="set")
    assert not Path("set").exists()
    do.update()
    do.save_project(filepath="project.toml")
    run("build", ".", "-o", "out", "--formats", "csv")
    assert_shows(screen, "out", bpy.context.scene.unit_settings.scale_length)


def test_a_refusal_is_shown_and_leaves_the_slats():
    building = box((10, 5, 3.4))
    screen = screen_on(building, message="one")
    first = kinds(screen)
    screen.slatwright.message = "far too long " * 99
    assert "characters" in sidebar() and kinds(screen) == first
    screen.slatwright.message = "one"
    screen.slatwright.more = text_block("[grid]\npitch = 1")
    assert "sets grid.pitch, which comes from Blender" in sidebar()
    screen.slatwright.more = text_block("coverage = 3")
    assert "sets coverage," in sidebar()
    screen.slatwright.more = None
    building.hide_set(True)
    do.update()
    assert building.hide_get()
    bpy.data.objects.remove(building)
    with pytest.raises(RuntimeError, match="is deleted"):
        do.update()
    assert kinds(screen) == first


def test_a_revision_keeps_the_issued_slats_and_its_project_stays_beside_them():
    building = box((10, 5, 3.4))
    screen = screen_on(building, message="one")
    bpy.ops.wm.save_as_mainfile(filepath=os.path.abspath("house.blend"))
    do.export(directory="//issued")
    screen.slatwright.more = text_block('revision.of = "issued"')
    building.scale.z = 1.5
    do.update()
    do.export(directory="//revised")
    revised = {slat["tag"]: slat["type"] for slat in schedule("revised")}
    assert len(revised) == 144 and all(revised[slat["tag"]] == slat["type"] for slat in schedule("issued"))
    Path("elsewhere").mkdir()
    with pytest.raises(RuntimeError, match="would mean other files"):
        do.save_project(filepath="//elsewhere/project.toml")
    assert not os.listdir("elsewhere")


def test_an_audit_marks_the_faulty_slats():
    bpy.context.scene.unit_settings.scale_length = 0.01
    screen = screen_on(box((1000, 500, 340), (7000, 0, 200)), message="one")
    do.export(directory="set")
    do.audit(filepath="set/model.step")
    assert "model.step: passed for" in sidebar() and not screen.children
    slats = schedule("set")
    missing, wrong = slats.pop(3), next(slat for slat in slats[40:] if slat["type"] == "left")
    wrong["type"] = "right"
    Path("survey.csv").write_text("tag,type\n" + "".join(f"{slat['tag']},{slat['type']}\n" for slat in slats))
    do.audit(filepath="survey.csv")
    assert "FAILED, with 2 findings" in sidebar() and "not checked" in sidebar()
    for kind, slat in [("missing", missing), ("wrong type", wrong)]:
        mark = bpy.data.objects[f"Audit: {kind}"]
        middle = np.mean([mark.matrix_world @ vertex.co for vertex in mark.data.vertices], axis=0)
        assert middle / 100 == pytest.approx([float(slat["x"]), float(slat["y"]), float(slat["z"]) + 0.85], abs=1e-3)
    screen.slatwright.chosen_finding = 0
    assert bpy.context.scene.cursor.location.x == pytest.approx(100 * float(missing["x"]), abs=0.1)
    screen.slatwright.message = "two"
    assert not screen.children and "FAILED" not in sidebar()


def test_without_the_program_it_says_what_to_do(monkeypatch):
    box((10, 5, 3.4))
    monkeypatch.delenv("SLATWRIGHT")
    monkeypatch.setattr(module("slatwright.program"), "_commands", lambda: iter(()))
    assert "pip install" in sidebar()
    with pytest.raises(RuntimeError, match="pip install"):
        do.create()
    assert len(bpy.data.objects) == 1
    preferences = bpy.context.preferences.addons[EXTENSION].preferences
    preferences.program = "nowhere"
    assert 'no program at "nowhere"' in sidebar()
    preferences.program = str(PROGRAM)
    do.create()
    assert "96 slats" in sidebar()
    preferences.program = ""
