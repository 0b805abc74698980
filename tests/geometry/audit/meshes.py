"""Deliveries as meshes of any shape, written to IFC by IfcOpenShell."""

import ifcopenshell
import ifcopenshell.api.context
import ifcopenshell.api.root
import ifcopenshell.api.unit
import ifcopenshell.guid
import numpy as np
import shapely


def turned(points, degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return points @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])


def rings(length, thickness, heights):
    plan = [(a * length / 2, b * thickness / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return np.array([[(x, y, z) for x, y in plan] for z in heights], float)


def lofted(levels):
    """The triangles of a solid through rings of four corners."""
    quads = [levels[0][::-1], levels[-1]]
    for low, high in zip(levels, levels[1:]):
        quads += [np.array([low[i], low[i - 3], high[i - 3], high[i]]) for i in range(4)]
    return np.array([quad[corners] for quad in quads for corners in ([0, 1, 2], [0, 2, 3])])


def block(low, high):
    (x0, y0, z0), (x1, y1, z1) = low, high
    return lofted(rings(x1 - x0, y1 - y0, (z0, z1)) + ((x0 + x1) / 2, (y0 + y1) / 2, 0))


def in_place(slat, levels=None):
    """A line of a schedule as a solid. `levels` are in the blade's own axes."""
    levels = rings(0.31, 0.03, (0, 1.7)) if levels is None else levels
    return lofted(
        turned(levels, float(slat["rotation"]) + float(slat["angle"])) + [float(slat[axis]) for axis in "xyz"]
    )


def seen_from_the_south(solids):
    return shapely.union_all(
        [shape for solid in solids for shape in shapely.polygons(solid[:, :, ::2]) if shape.area > 1e-12],
        grid_size=1e-7,
    )


def write_solids(path, solids, kind="IfcBuildingElementProxy"):
    model = ifcopenshell.file(schema="IFC4")
    ifcopenshell.api.root.create_entity(model, "IfcProject")
    ifcopenshell.api.unit.assign_unit(model, [ifcopenshell.api.unit.add_si_unit(model, "LENGTHUNIT")])
    context = ifcopenshell.api.context.add_context(model, "Model")
    for solid in solids:
        corners, indices = np.unique(solid.reshape(-1, 3), axis=0, return_inverse=True)
        points = model.createIfcCartesianPointList3D(corners.tolist())
        mesh = model.createIfcTriangulatedFaceSet(points, None, None, (indices.reshape(-1, 3) + 1).tolist())
        shape = model.createIfcShapeRepresentation(context, "Body", "Tessellation", [mesh])
        model.create_entity(
            kind, ifcopenshell.guid.new(), Representation=model.createIfcProductDefinitionShape(None, None, [shape])
        )
    model.write(path)
    return path
