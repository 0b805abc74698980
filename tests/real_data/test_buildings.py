"""Public building models from Revit and Archicad import, build, and get slats that land on them."""

import ifcopenshell.guid
import ifcopenshell.util.unit
import pytest
from geometry.envelope.hosts.landing import check_landing, imported, shapes_of
from harness import real_data, run, run_json

# True north, and the windows: the model's IfcWindows, or its one curtain wall.
MODELS = {
    "revit2016_ifc2x3_E3D_Building": (-142.1, 151),
    "revit2021_ifc2x3_TallBuilding": (0, 21),
    "archicad20_ifc4_FZK-Haus": (50, 11),
    "archicad22_ifc4_CurtainWall": (0, 1),
}


@pytest.mark.parametrize("name", MODELS)
def test_a_real_building_gets_four_facades_with_all_its_windows(name, tmp_path):
    host = real_data(f"models/{name}.ifc")
    answer, _ = imported(host, tmp_path)
    assert len(answer["facades"]) == 4
    assert (round(answer["north"], 1), sum(facade["windows"] for facade in answer["facades"])) == MODELS[name]
    check_landing(host, tmp_path)


@pytest.mark.parametrize("name", MODELS)
def test_an_audit_tells_the_slats_from_the_buildings_own_windows_and_doors(name, tmp_path):
    host = real_data(f"models/{name}.ifc")
    assert "holds no slats" in run("audit", host, expect=2).stderr
    designed, _ = imported(host, tmp_path)
    run("build", tmp_path, "-o", tmp_path, "--formats", "ifc")
    model = ifcopenshell.open(host)
    context = model.by_type("IfcGeometricRepresentationContext")[0]
    unit = ifcopenshell.util.unit.calculate_unit_scale(model)
    for _, _, triangles in shapes_of(tmp_path / "model.ifc"):
        add_proxy(model, context, triangles / unit)
    model.write(tmp_path / "built.ifc")
    assert run_json("audit", tmp_path / "built.ifc", "--project", tmp_path)["slats"] == designed["slats"]
    found = run_json("audit", tmp_path / "built.ifc")
    assert (found["slats"], len(found["facades"])) == (designed["slats"], 4)


def add_proxy(model, context, triangles):
    loops = (model.createIfcPolyLoop([model.createIfcCartesianPoint(p) for p in t]) for t in triangles.tolist())
    shell = model.createIfcClosedShell([model.createIfcFace([model.createIfcFaceOuterBound(x, True)]) for x in loops])
    body = model.createIfcShapeRepresentation(context, "Body", "Brep", [model.createIfcFacetedBrep(shell)])
    shape = model.createIfcProductDefinitionShape(None, None, [body])
    model.createIfcBuildingElementProxy(ifcopenshell.guid.new(), Representation=shape)
