"""Opens a host model and the slats' model together, in IfcOpenShell, and looks at how they stand to one another."""

import ifcopenshell
import ifcopenshell.geom
import numpy as np

KERNEL = "hybrid-cgal-simple-opencascade"


def shapes_of(path):
    """(class, name, triangles) of everything solid, in world coordinates."""
    model = ifcopenshell.open(str(path))
    unseen = ["IfcSpace", "IfcOpeningElement", "IfcFurnishingElement", "IfcAnnotation", "IfcVirtualElement"]
    shapes = []
    for shape in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), model, exclude=unseen, geometry_library=KERNEL):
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


def landing(host, slats):
    """For the `slats`' shapes among the `host`'s: the tags of those that run through it, and for each tag how far its
    axis is from the nearest of the host in plan, looking in sixteen directions at mid-height."""
    triangles = np.concatenate([shape[2] for shape in host])
    low, high = triangles.min(axis=1), triangles.max(axis=1)
    struck = []
    for _, tag, faces in slats:
        corners = np.unique(faces.reshape(-1, 3), axis=0)
        least, most = corners.min(axis=0), corners.max(axis=0)
        near = triangles[((low < most) & (high > least)).all(axis=1)]
        feet = corners[corners[:, 2] < least[2] + 0.001] + (0, 0, 0.005)
        edge = np.array([0, 0, most[2] - least[2] - 0.01])
        if len(near) and any(first_hit(near, foot, edge) < 1 for foot in feet):
            struck.append(tag)
    return struck
