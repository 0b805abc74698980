"""Public building models from Revit and Archicad import, build, and get slats that land on them."""

import zipfile

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
from geometry.envelope.hosts.landing import KERNEL, check_landing, first_hit, imported, shapes_of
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
    found = run_json("audit", host, tmp_path / "model.ifc")
    assert (found["slats"], len(found["facades"])) == (designed["slats"], 4)


def rooms_of(host):
    """The triangles of each of the model's own spaces."""
    text = (
        zipfile.ZipFile(host).read(zipfile.ZipFile(host).namelist()[0])
        if zipfile.is_zipfile(host)
        else host.read_bytes()
    )
    model = ifcopenshell.file.from_string(text.decode("latin-1"))
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for shape in ifcopenshell.geom.iterate(settings, model, include=["IfcSpace"], geometry_library=KERNEL):
        yield np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]


@pytest.mark.parametrize("host", sorted(real_data("models").iterdir()), ids=lambda path: path.stem)
def test_the_main_job_runs_from_the_building_to_a_passing_audit(host, tmp_path):
    designed, _ = imported(host, tmp_path)
    assert designed["windows"]["share"] >= 0.9
    run("build", tmp_path, "-o", tmp_path / "out")
    for delivery in ([tmp_path / "out/model.step"], [host, tmp_path / "out/model.ifc"]):
        assert run_json("audit", *delivery, "--project", tmp_path)["slats"] == designed["slats"]
    middles = np.array([faces.mean(axis=(0, 1)) for _, _, faces in shapes_of(tmp_path / "out/model.ifc")])
    for room in rooms_of(host):
        near = middles[((middles > room.min(axis=(0, 1))) & (middles < room.max(axis=(0, 1)))).all(axis=1)]
        assert not [
            middle for middle in near if max(first_hit(room, middle, np.array([0, 0, way])) for way in (1, -1)) < np.inf
        ]
