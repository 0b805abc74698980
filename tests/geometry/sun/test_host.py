"""An imported building's shadows, against rays that Radiance traces through IfcOpenShell's meshes of the model."""

import sys

import ifcopenshell.geom
import numpy as np
import pytest
import tomllib
from geometry.envelope.hosts import kinds
from geometry.envelope.hosts.ifc_host import Host, rectangle, window
from geometry.sun.projects import typical_year
from harness import ROOT, run, run_json, write_project

sys.path.append(str(ROOT / "benchmarks" / "peers"))

from radiance_shading import polygons, sunlit_shares, write_octree  # noqa: E402
from radiance_year import irradiation, sky_of  # noqa: E402
from sun_scene import Scene, Surface, polyline  # noqa: E402


def canopies():
    """Turned and far from the origin: a narrow canopy, a pergola of proxies, and a roof that reaches out."""
    host = Host(at=(300, -200, 0), turn=37, north=-50)
    host.block(rectangle(0, 0, 16, 9), 0, 4, {0: [window(1, 4), window(8, 12)], 1: [window(2, 6)]})
    host.prism("IfcShadingDevice", rectangle(2, -1.2, 3, 0), 3.2, 3.3, name="Awning")
    host.prism("IfcSlab", rectangle(0.5, -0.8, 5, 0), 2.7, 2.8, name="Canopy")
    for x in np.arange(8, 12, 0.7):
        host.prism("IfcBuildingElementProxy", rectangle(x, -3, x + 0.2, 0), 2.9, 3.1, name="Rafter")
    host.prism("IfcRailing", rectangle(1, -2, 4, -1.95), 0, 1.8)
    host.prism("IfcColumn", rectangle(9, -3, 9.3, -2.7), 0, 2.9)
    host.prism("IfcRoof", rectangle(0, 0, 17.5, 9), 4, 4.2)
    return host


def triangles_of(model):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for product in model.by_type("IfcElement"):
        if product.Representation and not product.is_a("IfcOpeningElement"):
            shape = ifcopenshell.geom.create_shape(settings, product)
            corners = np.reshape(shape.geometry.verts, (-1, 3))
            yield from corners[np.reshape(shape.geometry.faces, (-1, 3))].tolist()


def import_host(host, folder):
    """The project's windows, a millimetre before their walls."""
    run("import", host.save(folder / "host.ifc"), "-o", folder)
    project = tomllib.loads((folder / "project.toml").read_text())
    windows = []
    for facade in project["facade"]:
        path = polyline(facade["path"])
        along = (path[-1] - path[0]) / np.linalg.norm(path[-1] - path[0])
        before = path + 0.001 * np.array([along[1], -along[0]])
        windows += [Surface("", before, facade["base"], one["area"]) for one in facade.get("windows", [])]
    return Scene([], [], windows, project["site"]["north"])


def windows_of(study):
    return [window for facade in study["facades"] for window in facade["windows"]]


@pytest.mark.parametrize("make", [canopies, kinds.balconies, kinds.gabled, kinds.set_back, kinds.courtyard])
def test_roofs_balconies_and_canopies_shade_the_windows(tmp_path, make):
    host = make()
    scene = import_host(host, tmp_path)
    octree = write_octree(polygons("black", triangles_of(host.file)), tmp_path)
    random = np.random.default_rng(5)
    directions = np.column_stack([np.arange(5, 360, 23), random.uniform(5, 75, 16)]).round(1)
    suns = np.array([scene.towards(*direction) for direction in directions])
    traced = np.transpose([sunlit_shares(octree, surface, suns, 2584) for surface in scene.windows])
    studies = [run_json("sun", tmp_path, "--direction", f"{azimuth},{altitude}") for azimuth, altitude in directions]
    ours = np.array([[window["sunlit_without_slats"] for window in windows_of(study)] for study in studies])
    assert ours == pytest.approx(traced, abs=0.005)
    assert make is not canopies or ((ours > 0.05) & (ours < 0.95)).sum() > 10


def test_they_take_their_share_of_a_year_and_of_each_hour(tmp_path):
    host, weather = canopies(), typical_year("Golden")
    scene = import_host(host, tmp_path)
    study = run_json("sun", tmp_path, "--weather", weather)
    sky = sky_of(weather, scene.north)
    free, shaded = (irradiation(sky, it, [], [0] * 3, scene.windows, 50_000) for it in ([], triangles_of(host.file)))
    shares = [window["without_slats_kwh_m2"] / window["unshaded_kwh_m2"] for window in windows_of(study)]
    # Radiance spreads the halo round the sun, so a canopy hides less of it.
    assert shares == pytest.approx((shaded / free)[:, 0], abs=0.025) and max(shares) < 0.95
    assert study["host_casts_shadows"]
    hours = run_json("sun", tmp_path, "--weather", weather, "--direct-only")
    expected = [window["sun_hours"] for window in windows_of(study)]
    assert [window["sun_hours"] for window in windows_of(hours)] == pytest.approx(expected, abs=0.11)


@pytest.mark.parametrize("make", [kinds.round_tower, kinds.apse, kinds.curtain_wall, kinds.layered])
def test_a_wall_is_not_shaded_by_its_own_facets_and_relief(tmp_path, make):
    import_host(make(), tmp_path)
    for facade in run_json("sun", tmp_path, "--weather", typical_year("Miami"))["facades"]:
        assert facade["without_slats_kwh_m2"] == pytest.approx(facade["unshaded_kwh_m2"], rel=0.005)


WALL = """
[site]
host = "host.obj"

[[facade]]
path = [[0, 0], [10, 0]]
rows = 2
windows = [[3, 1, 7, 2.5]]

[[neighbour]]
footprint = [[0, -9], [10, -9], [10, -1], [0, -1]]
base = -4
height = 4
"""


def window_under(folder, corners, *arguments):
    lines = [f"v {x} {y} {z}" for x, y, z in corners] + ["f " + " ".join(str(i + 1) for i in range(len(corners)))]
    (folder / "host.obj").write_text("\n".join(lines))
    return windows_of(run_json("sun", write_project(folder, WALL), *arguments))[0]


NOTCHED = [(0, -3), (2, -3), (2, -0.7), (5, -0.7), (8, -0.7), (8, -3), (10, -3), (10, 0), (0, 0)]
PIERCED = [(0, -4), (10, -4), (10, 0), (0, 0), (0, -4), (2, -3), (2, -0.7), (8, -0.7), (8, -3), (2, -3)]


@pytest.mark.parametrize("plan", [NOTCHED, NOTCHED[::-1], NOTCHED[3:] + NOTCHED[:3], PIERCED])
def test_a_concave_canopy_in_one_face_shades_only_where_it_is(tmp_path, plan):
    window = window_under(tmp_path, [(x, y, 3) for x, y in plan], "--direction", "180,45")
    assert window["sunlit_without_slats"] == pytest.approx(1 - 0.2 / 1.5, abs=1e-5)


@pytest.mark.parametrize("front, back", [(-9.1, 8.9), (0.05, 0.05)], ids=["hillside", "terrace"])
def test_what_lies_below_a_facade_reflects_as_the_ground_does(tmp_path, front, back):
    ground = [(-90, -90, front), (90, -90, front), (90, 90, back), (-90, 90, back)]
    window = window_under(tmp_path, ground, "--weather", typical_year("Miami"))
    assert window["without_slats_kwh_m2"] == pytest.approx(window["unshaded_kwh_m2"], abs=0.002)


def test_a_study_without_its_building_says_so_in_its_files(tmp_path):
    import_host(kinds.balconies(), tmp_path)
    next(tmp_path.glob("*.obj")).unlink()
    study = run_json("sun", tmp_path, "--weather", typical_year("Miami"))
    assert not study["host_casts_shadows"]
    assert "casts shadows" in study["caveats"][-1] and study["caveats"][-1] in study["warnings"]
