"""Public building models from Revit and Archicad import, build, and get slats that land on them."""

import pytest
from harness import real_data
from hosts.landing import check_landing, imported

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
