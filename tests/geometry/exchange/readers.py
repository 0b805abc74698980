"""Other programs' readings of our models. Each gives a list of Solid, in metres with Z up."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np


@dataclass
class Solid:
    name: str
    parents: list
    corners: np.ndarray
    volume: float
    colour: str


def named_corners(solids):
    return [(solid.name, solid.corners) for solid in solids]


def hex_colour(shares):
    return "#" + "".join(f"{round(255 * share):02x}" for share in shares[:3])


def srgb(linear):
    return [12.92 * share if share <= 0.0031308 else 1.055 * share ** (1 / 2.4) - 0.055 for share in linear]


def meshed(name, parents, triangles, colour):
    """A closed mesh that faces inward has a negative volume."""
    volume = np.linalg.det(triangles - triangles[0, 0]).sum() / 6
    return Solid(name, parents, np.unique(triangles.reshape(-1, 3), axis=0), volume, colour)


def read_steps(*paths):
    """Through one run of headless FreeCAD. Checks that each object is one valid solid."""
    home = str(paths[0].parent.parent)
    env = {**os.environ, "MODELS": os.pathsep.join(map(str, paths)), "HOME": home, "FREECAD_USER_HOME": home}
    script = Path(__file__).with_name("freecad_reader.py")
    result = subprocess.run(["freecadcmd", script], env=env, capture_output=True, stdin=subprocess.DEVNULL)
    readings = []
    for path in paths:
        assert Path(f"{path}.json").exists(), result.stdout[-500:] + result.stderr
        objects = json.loads(Path(f"{path}.json").read_text())
        assert all(item["valid"] and item["solids"] == 1 for item in objects)
        readings.append(
            [
                Solid(
                    item["name"],
                    item["path"],
                    np.array(item["corners"]) / 1000,
                    item["volume"] / 1e9,
                    hex_colour(item["colour"]),
                )
                for item in objects
            ]
        )
    return readings


def read_ifc(model):
    """Tessellated by IfcOpenShell."""
    import ifcopenshell.geom

    solids = []
    for shape in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), model):
        geometry = shape.geometry
        matrix = np.reshape(shape.transformation.matrix, (4, 4))
        points = np.reshape(geometry.verts, (-1, 3)) @ matrix[:3, :3] + matrix[3, :3]
        colour = hex_colour(geometry.materials[0].diffuse.components)
        groups = [relation.RelatingGroup.Name for relation in model.by_id(shape.id).HasAssignments]
        solids.append(meshed(shape.name, groups, points[np.reshape(geometry.faces, (-1, 3))], colour))
    return solids


def read_glb(path):
    """Loaded by trimesh."""
    import trimesh

    scene = trimesh.load_scene(path)
    parents = scene.graph.transforms.parents
    solids = []
    for node in scene.graph.nodes_geometry:
        matrix, geometry = scene.graph[node]
        mesh = scene.geometry[geometry]
        x, y, z = trimesh.transform_points(mesh.vertices, matrix).T
        colour = hex_colour(srgb(mesh.visual.material.baseColorFactor / 255))
        triangles = np.column_stack([x, -z, y])[mesh.faces]
        solids.append(meshed(node, [parents[parents[node]], parents[node]], triangles, colour))
    return solids
