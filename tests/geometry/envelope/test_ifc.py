"""Buildings made with IfcOpenShell become projects whose slats land on them."""

import zipfile

import pytest
from geometry.envelope.hosts import kinds
from geometry.envelope.hosts.ifc_host import Host, office, rectangle
from geometry.envelope.hosts.landing import check_landing, imported
from harness import run


def block(length, width, height):
    return [(length, height), (width, height)] * 2


# The length and the height of each facade, as the kinds are modelled.
FACADES = {
    "courtyard": block(30, 26, 7) + block(10, 10, 7),
    "set_back": [(30, 4), (20, 4), (30, 4), (20, 14.5), (15, 10.5), (10, 10.5), (15, 10.5)],
    "balconies": block(20, 10, 10.5),
    "two_buildings": [(side, 7) for side in (20, 8, 12, 12, 8, 20)] + block(10, 10, 3.6),
    "round_tower": [(50.27, 7)],
    "apse": [(20, 7), (18.85, 7), (20, 7), (12, 7)],
    "gabled": [(12, 3.46), (10, 9.3)] * 2,
    "layered": block(15, 10, 7),
    "proxies": block(15, 10, 7),
    "curtain_wall": block(15, 10, 7),
    "loose_glazing": block(15, 9, 7.2),
    "on_stilts": block(20, 10, 7.25),
    "walls_alone": block(15, 10, 3.5),
    "slab_edges": block(15, 10, 11.7),
    "parapet": block(20, 14, 9),
    "loggia": block(20, 10, 10.5),
    "hillside": [(20, 10.5), (10, 6.5), (20, 10.5), (10, 10.5)],
}


def sizes(answer):
    return [(round(facade["length"], 2), round(facade["height"], 2)) for facade in answer["facades"]]


@pytest.mark.parametrize("kind", FACADES)
def test_each_kind_of_building_gives_its_outer_walls(kind, tmp_path):
    host = getattr(kinds, kind)().save(tmp_path / "host.ifc")
    answer, _ = imported(host, tmp_path)
    assert sizes(answer) == FACADES[kind]
    check_landing(host, tmp_path)


@pytest.mark.parametrize(
    "setting",
    [
        {},
        {"schema": "IFC2X3", "unit": "mm", "north": -142},
        {"unit": "ft", "north": 90, "turn": 30, "at": (292_900, 5_629_300, 180)},
    ],
    ids=["metres", "millimetres", "feet on the map"],
)
def test_storeys_doors_windows_north_and_the_site_carry_over(setting, tmp_path):
    host = office(**setting, RefLatitude=[50, 46, 44, 400000], RefLongitude=[-6, -3, -45]).save(tmp_path / "host.ifc")
    answer, project = imported(host, tmp_path)
    assert sizes(answer) == block(20, 12, 10.5)
    south = project["facade"][0]
    assert south["openings"] == [pytest.approx([9, 0, 11, 2.2], abs=0.002)]
    assert sorted(window["area"] for window in south["windows"]) == [
        pytest.approx([x, z + 1, x + 2, z + 2.5], abs=0.002) for x in (1, 5) for z in (0, 3.5, 7)
    ]
    ground = setting.get("at", (0, 0, 0))[2]
    assert [(level["name"], level["elevation"] - ground) for level in project["level"]] == [
        ("Ground floor", 0),
        ("First floor", 3.5),
        ("Second floor", 7),
    ]
    site = project["site"]
    assert (site["latitude"], site["longitude"], site["north"]) == (50.779, -6.0625, setting.get("north", 0))
    (partitions,) = (group["items"] for group in answer["skipped"] if group["reason"].startswith("inner walls"))
    assert len(partitions) == 6 and all("Partition" in item for item in partitions)
    check_landing(host, tmp_path)


def test_a_zipped_model_with_an_awkward_name_stays_text(tmp_path):
    name = 'Süd "1" \\ 图\n[grid]'
    with zipfile.ZipFile(tmp_path / "HOST.IFCZIP", "w") as archive:
        archive.write(office(name=name).save(tmp_path / "host.ifc"), "host.ifc")
    _, project = imported(tmp_path / "HOST.IFCZIP", tmp_path)
    assert project["name"] == name.replace("\n", " ")


def test_a_project_is_replaced_only_on_request_and_keeps_its_id(tmp_path):
    _, first = imported(office().save(tmp_path / "office.ifc"), tmp_path)
    other = kinds.loggia().save(tmp_path / "loggia.ifc")
    assert "--force" in run("import", other, "-o", tmp_path / "project.toml", expect=2).stderr
    _, second = imported(other, tmp_path, "--force")
    assert second["id"] == first["id"] and second["facade"] != first["facade"]
    assert "names a model" in run("import", other, "-o", other, "--force", expect=2).stderr


def test_a_bare_top_is_told_the_slat_height_that_fills_it(tmp_path):
    host = Host()
    host.block(rectangle(0, 0, 20, 10), 0, 3.2)
    answer, _ = imported(host.save(tmp_path / "host.ifc"), tmp_path)
    assert "slat_height = 1.6, 2 rows" in " ".join(answer["warnings"])
    filled, _ = imported(tmp_path / "host.ifc", tmp_path, "--force", "--slat-height", 1.6)
    assert (filled["slats"], filled["warnings"]) == (2 * answer["slats"], [])


def slab_alone():
    host = Host()
    host.prism("IfcSlab", rectangle(0, 0, 20, 10), 0, 0.3)
    return host.file.to_string()


@pytest.mark.parametrize(
    ("content", "cause"),
    [(str, "is empty"), (lambda: office().file.to_string()[:9000], "cut short"), (slab_alone, "has no walls")],
)
def test_a_file_without_a_building_is_refused(content, cause, tmp_path):
    (tmp_path / "host.ifc").write_text(content())
    assert cause in run("import", tmp_path / "host.ifc", "-o", tmp_path / "project.toml", expect=2).stderr
    assert not (tmp_path / "project.toml").exists()
