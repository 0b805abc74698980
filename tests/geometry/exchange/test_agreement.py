"""All formats of one build show the same slats."""

import csv
import math

import ezdxf
import ifcopenshell
import numpy as np
import openpyxl
import pytest
import tomllib
from geometry.exchange.projects import (
    CONTEXT,
    CURVED,
    HEIGHT,
    SCHEMAS,
    SMALL,
    build,
    in_schema,
    same_points,
    turned_profile,
)
from geometry.exchange.readers import read_glb, read_ifc, read_steps
from ifcopenshell.util.element import get_type

PROJECT = SMALL + CURVED
TYPES = {slat["name"]: slat for slat in tomllib.loads(SMALL)["slat"]}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return build(tmp_path_factory.mktemp("all"), PROJECT + CONTEXT, "step,ifc,glb,dxf,csv,xlsx")


@pytest.fixture(scope="module")
def models(out):
    """{format: {name: solid}}"""
    readings = {
        "step": read_steps(out / "model.step")[0],
        "ifc": read_ifc(ifcopenshell.open(out / "model.ifc")),
        "glb": read_glb(out / "model.glb"),
    }
    return {name: {solid.name: solid for solid in solids} for name, solids in readings.items()}


def placed(line):
    return line["type"], *(round(float(line[name]), 3) for name in ("x", "y", "z", "rotation"))


def csv_lines(out):
    with open(out / "schedule.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def xlsx_lines(out):
    header, *rows = openpyxl.load_workbook(out / "schedule.xlsx")["Slats"].values
    return [dict(zip(header, row)) for row in rows]


def dxf_lines(out):
    for insert in ezdxf.readfile(out / "drawings.dxf").modelspace().query("INSERT"):
        data = dict(insert.get_xdata("SLATWRIGHT"))
        yield {
            "tag": insert.get_attrib_text("TAG"),
            "type": insert.block().block.dxf.description,
            "rotation": data[1040],
            **{name: millimetres / 1000 for name, millimetres in zip("xyz", data[1010])},
        }


def corners_of(line):
    plan = turned_profile(TYPES[line["type"]]) * np.exp(1j * math.radians(float(line["rotation"])))
    foot = np.array([float(line[name]) for name in "xyz"])
    return foot + [[point.real, point.imag, z] for point in plan for z in (0, HEIGHT)]


def test_tags_types_and_positions_agree_across_step_ifc_gltf_dxf_and_the_schedules(out, models):
    schedule = {line["tag"]: line for line in csv_lines(out)}
    assert len(schedule) > 150
    for lines in (xlsx_lines(out), list(dxf_lines(out))):
        assert sorted(line["tag"] for line in lines) == sorted(schedule)
        for line in lines:
            assert placed(line) == pytest.approx(placed(schedule[line["tag"]]), abs=1.1e-3)
    for solids in models.values():
        assert {name for name in solids if not name.startswith(("Building ", "Wall "))} == set(schedule)
        assert all(same_points(solids[tag].corners, corners_of(line), 2e-4) for tag, line in schedule.items())
    ifc = ifcopenshell.open(out / "model.ifc")
    for line in [*schedule.values(), *xlsx_lines(out)]:
        slat = ifc.by_guid(line["guid"].lstrip("'"))
        assert (slat.Tag, get_type(slat).Name) == (line["tag"], line["type"])


@pytest.mark.parametrize("model", ["step", "ifc", "glb"])
def test_context_is_the_buildings_and_a_wall_behind_each_single_facade(models, model):
    solids = models[model]
    box = np.array([[x, y, z] for x in (0, 4) for y in (0, 3) for z in (0, 6.1)])
    assert same_points(solids["Building A"].corners, box)
    assert solids["Building A"].volume == pytest.approx(4 * 3 * 6.1)
    assert solids["Building Drum"].volume == pytest.approx(math.pi * 9 * 1.7, rel=3e-3)
    # The gable faces +X, and its ridge is 2 m from its left end.
    outline = [(20, 2), (26, 2), (26, 4), (22, 7), (20, 4)]
    assert same_points(solids["Wall Gable"].corners, np.array([[x, y, z] for x in (29.8, 30) for y, z in outline]))
    assert solids["Wall Gable"].volume == pytest.approx(21 * 0.2)
    # Two arcs of 5 m radius, the first hollow and the second bulging.
    angle = 2 * math.asin(3 / 5)
    assert solids["Wall Wave, piece 1"].volume == pytest.approx(angle * 5.1 * 0.2 * 1.7, rel=1e-2)
    assert solids["Wall Wave, piece 2"].volume == pytest.approx(angle * 4.9 * 0.2 * 1.7, rel=1e-2)
    assert all(solid.volume > 0 for solid in solids.values())


@pytest.mark.parametrize("schema", SCHEMAS)
def test_with_source_date_epoch_two_builds_give_the_same_bytes(schema, tmp_path):
    project = in_schema(schema, PROJECT) + "context = true"
    first = build(tmp_path / "first", project, "step,ifc,glb")
    second = build(tmp_path / "second", project, "glb,ifc,step", env={"TZ": "Asia/Tokyo", "LC_ALL": "C"})
    for name in ("model.step", "model.ifc", "model.glb"):
        assert (first / name).read_bytes() == (second / name).read_bytes()
