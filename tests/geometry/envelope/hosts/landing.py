"""Opens a host model and the slats' model together, in IfcOpenShell, and looks at how they stand to one another."""

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.placement
import numpy as np
import tomllib
from harness import run, run_json

KERNEL = "hybrid-cgal-simple-opencascade"


def shapes_of(path):
    """(class, name, triangles) of everything solid, in world coordinates."""
    model = ifcopenshell.open(str(path))
    unseen = ["IfcSpace", "IfcOpeningElement", "IfcFurnishingElement", "IfcAnnotation", "IfcVirtualElement"]
    shapes = []
    for shape in ifcopenshell.geom.iterate(
        ifcopenshell.geom.settings(), model, exclude=unseen, geometry_library=KERNEL
    ):
        matrix = np.reshape(shape.transformation.matrix, (4, 4))
        points = np.reshape(shape.geometry.verts, (-1, 3)) @ matrix[:3, :3] + matrix[3, :3]
        shapes.append((shape.type, shape.name, points[np.reshape(shape.geometry.faces, (-1, 3))]))
    return shapes


def first_hit(triangles, start, step):
    """How many `step`s from `start` a ray first meets a triangle, after Moeller and Trumbore."""
    corner, u, v = triangles[:, 0], triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    across, away = np.cross(step, v), start - corner
    up = np.cross(away, u)
    with np.errstate(all="ignore"):
        scale = 1 / (u * across).sum(axis=1)
        a, b, steps = (away * across).sum(axis=1) * scale, up @ step * scale, (v * up).sum(axis=1) * scale
        hit = (np.abs(scale) < 1e9) & (a > -1e-6) & (b > -1e-6) & (a + b < 1 + 1e-6) & (steps > 0)
    return steps[hit].min(initial=np.inf)


def landing(host_file, slats_file):
    """The tags of the slats that run through the host, and for each slat how far behind its axis the host is."""
    triangles = np.concatenate([shape[2] for shape in shapes_of(host_file)])
    low, high = triangles.min(axis=1), triangles.max(axis=1)
    slats = ifcopenshell.open(str(slats_file))
    inwards = {
        slat.Name: ifcopenshell.util.placement.get_local_placement(slat.ObjectPlacement)[:3, 1]
        for slat in slats.by_type("IfcShadingDevice")
    }
    struck, distances = [], []
    for _, tag, faces in shapes_of(slats_file):
        corners = np.unique(faces.reshape(-1, 3), axis=0)
        least, most = corners.min(axis=0), corners.max(axis=0)
        near = triangles[((low < most + (1, 1, 0)) & (high > least - (1, 1, 0))).all(axis=1)]
        feet = corners[corners[:, 2] < least[2] + 0.001] + (0, 0, 0.005)
        edge = np.array([0, 0, most[2] - least[2] - 0.01])
        if any(first_hit(near, foot, edge) < 1 for foot in feet):
            struck.append(tag)
        distances.append(first_hit(near, corners.mean(axis=0), inwards[tag]))
    return struck, np.array(distances)


def imported(host_file, folder, *options):
    """What `import` answers, and the project that it wrote."""
    answer = run_json("import", host_file, "-o", folder / "project.toml", *options)
    return answer, tomllib.loads((folder / "project.toml").read_text(encoding="utf-8"))


def check_landing(host_file, folder):
    """The project builds. No slat touches the host, most stand 0.4 m before it, and next to none before air."""
    run("build", folder, "-o", folder / "out", "--formats", "ifc")
    struck, distances = landing(host_file, folder / "out" / "model.ifc")
    assert struck == []
    assert abs(np.median(distances) - 0.4) < 0.025
    assert distances.min() > 0.15 and (distances < 0.85).mean() > 0.95
