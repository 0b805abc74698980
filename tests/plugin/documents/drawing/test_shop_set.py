"""The sheets of a screen with supports, against the project file, the order and the IFC model."""

import csv
import json
import re
from collections import Counter

import ezdxf
import ifcopenshell
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np
import pytest
from plugin.documents.drawing.pages import pages_of
from plugin.documents.drawing.projects import BARN, COURT, build


@pytest.fixture(scope="module")
def barn(tmp_path_factory):
    return build(tmp_path_factory.mktemp("barn"), BARN, "pdf,dxf,csv,ifc")


@pytest.fixture(scope="module")
def court(tmp_path_factory):
    return build(tmp_path_factory.mktemp("court"), COURT, "pdf,dxf,csv")


def text_of(out, series):
    return " ".join(page.text for number, page in pages_of(out).items() if number.startswith(series))


def tight(text):
    """PDFium guesses at the spaces of upright text."""
    return text.replace(" ", "")


def parts_of(out):
    with open(out / "parts.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def on_sheet(out, number, query):
    """The entities of the DXF file that a sheet's viewport shows."""
    document = ezdxf.readfile(out / "drawings.dxf")
    left, bottom, right, top = document.layouts.get(number).viewports()[1].get_modelspace_limits()
    for entity in document.modelspace().query(query):
        x, y = entity[0][:2] if entity.dxftype() == "LWPOLYLINE" else entity.dxf.insert.vec2
        if left < x < right and bottom < y < top:
            yield entity


def placed(out, kind):
    """{tag: (x, y, z) in millimetres} from the IFC model."""
    model = ifcopenshell.open(out / "model.ifc")
    unit = 1000 * ifcopenshell.util.unit.calculate_unit_scale(model)
    place = ifcopenshell.util.placement.get_local_placement
    return {each.Tag: unit * place(each.ObjectPlacement)[:3, 3] for each in model.by_type(kind)}


@pytest.mark.parametrize("project", ["barn", "court"])
def test_the_order_has_every_part_with_its_count_and_every_part_is_placed(request, project):
    out = request.getfixturevalue(project)
    order, placing = text_of(out, "P"), text_of(out, "E") + text_of(out, "B") + text_of(out, "D")
    for part in parts_of(out):
        line = re.escape(f"{part['mark']} {part['description']}") + rf" \D.{{0,60}}? {int(part['count']):,} "
        assert re.search(line, order), part
        assert part["mark"][0] == "F" or re.search(rf"\b{part['mark']}\b", placing), part


def test_the_elevation_has_each_rail_where_the_model_has_it_above_the_ground(barn):
    (ground,) = (
        line for line in on_sheet(barn, "E-01", "LWPOLYLINE[layer=='GROUND']") if np.ptp(line.get_points("x")) > 9000
    )
    corners = [
        np.array(rail.get_points("xy")) for rail in on_sheet(barn, "E-01", "LWPOLYLINE[layer=='RAILS']") if rail.closed
    ]
    left = min(rail[:, 0].min() for rail in corners) - 5  # Half a joint from the wall's end.
    drawn = [
        (rail[:, 0].min() - left, rail[:, 1].min() - ground[0][1]) for rail in corners if rail[0, 0] < left + 12000
    ]
    rails = placed(barn, "IfcMember")
    assert np.array(sorted(np.round(drawn).tolist())) == pytest.approx(
        np.array(sorted(np.round([(x, z) for x, _, z in rails.values()]).tolist())), abs=1
    )
    text = text_of(barn, "E")
    assert all(re.search(rf"{tag[7]}?[RHP]{tag[8:]}\b", text) for tag in rails if tag[7] == "R")
    assert "P01.01 · R" in text


def test_the_bracket_plans_give_each_bracket_its_place_level_and_load(barn):
    texts = [(text.dxf.text, text.dxf.layer, text.get_placement()[1]) for text in on_sheet(barn, "B-01", "TEXT")]
    running = [(words, at) for words, layer, at in texts if layer == "DIMENSIONS"]
    brackets = placed(barn, "IfcDiscreteAccessory")
    assert Counter(int(words) for words, _ in running) == Counter(round(x) for x, _, _ in brackets.values())
    assert all(f"+{z / 1000:.3f}" in text_of(barn, "B") for _, _, z in brackets.values())
    winds = []
    for _, top in running:
        below = sorted(
            (top.y - at.y, words) for words, _, at in texts if abs(at.x - top.x) < 1 and 0 < top.y - at.y < 500
        )
        winds.append(float(below[-3][1]))
    loads = json.loads((barn / "structure.json").read_text())["brackets"]
    assert sorted(winds) == pytest.approx(sorted(load["wind"] / 1000 for load in loads), abs=0.0051)


def test_openings_are_measured_from_the_ground(barn):
    # The screen starts 600 above it.
    assert "OP1 4000 2500 2100 600 2700" in text_of(barn, "G") and "Luke 5000 2000 1400 4400 5800" in text_of(barn, "G")
    assert "2700" in text_of(barn, "E")
    assert all(tight(words) in tight(text_of(barn, "D")) for words in ("OP1 600 to 2700", "W1 4400 to 5800"))


def test_the_details_are_those_that_the_project_has(barn, court):
    for words in ("Foot", "Between rows", "Head", "Joint of two rails"):
        assert words in text_of(barn, "D") and words in text_of(court, "D")
    for words in ("Outer corner", "Inner corner"):
        assert words not in text_of(barn, "D") and words in text_of(court, "D")


def test_a_level_has_a_plan_with_each_slat_that_it_cuts(court):
    text = text_of(court, "L")
    assert all(words in text for words in ("H · EG", "cut at +1.200", "H · OG", "cut at +4.200", "Bogen"))
    with open(court / "schedule.csv", encoding="utf-8-sig", newline="") as file:
        cut = [line for line in csv.DictReader(file) for z in (1.2, 4.2) if 0 < z - float(line["z"]) < 1.7]
    plans = [number for number in pages_of(court) if number.startswith("L")]
    drawn = sum(len(list(on_sheet(court, number, "LWPOLYLINE[layer=='SLAT-PROFILES']"))) - 3 for number in plans)
    assert drawn == len(cut)  # The legend has one of each type.


def test_a_bent_rail_has_the_radius_of_its_wall_and_the_offset(court):
    wall = (5**2 + 1.5**2) / (2 * 1.5)
    radii = [int(radius) for radius in re.findall(r"radius (\d+) at", text_of(court, "P"))]
    assert radii and radii == pytest.approx([1000 * wall + 400] * len(radii), abs=10)
    assert "mitred 45° at its left end" in text_of(court, "P")


def test_a_bracket_without_a_wall_is_flagged(barn, court):
    assert re.search(r"B\d !", text_of(court, "B")) and "!" not in text_of(barn, "B")
