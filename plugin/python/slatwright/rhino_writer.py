"""Writes an assembly as a Rhino model in metres: a block for each part, and a layer for each facade."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

import rhino3dm

from .errors import SlatwrightError
from .gltf import Assembly, Part

_OLDEST_RHINO = 7


def write_3dm(assembly: Assembly, path: Path) -> None:
    model: Any = rhino3dm.File3dm()
    model.ApplicationName = "Slatwright"
    model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Meters
    model.Settings.ModelAbsoluteTolerance = 0.0001
    layer_names: set[str] = set()
    groups = dict.fromkeys(instance.group for instance in assembly.instances)
    layers = {group: _add_layer(model, _free_name(group, layer_names)) for group in groups}
    # Rhino hides a block's content with that content's layer, so it cannot lie on any one facade's.
    part_layer = _add_layer(model, _free_name("Parts", layer_names))
    block_names: set[str] = set()
    blocks = [_add_block(model, part, _free_name(part.name, block_names), part_layer) for part in assembly.parts]
    for instance in assembly.instances:
        place = rhino3dm.Transform.Rotation(instance.rotation, rhino3dm.Vector3d(0, 0, 1), rhino3dm.Point3d(0, 0, 0))
        place.M03, place.M13, place.M23 = instance.position
        reference = rhino3dm.InstanceReference(blocks[instance.part], place)
        model.Objects.AddInstanceObject(reference, _attributes(instance.name, layers[instance.group]))
    if not model.Write(str(path), _OLDEST_RHINO):
        raise SlatwrightError(f"Cannot write {path}. Nothing was changed. Free some space there.")


def _valid(name: str) -> str:
    """Rhino's names do not begin with a bracket, and hold no "::"."""
    return re.sub(r"^(?=[\s()\[\]{}])|(?<=:)(?=:)", "_", name).strip()


def _free_name(wanted: str, taken: set[str]) -> str:
    """Those of layers and blocks must differ in more than letter case."""
    stem = _valid(wanted)
    name, twin = stem, 1
    while name.casefold() in taken:
        twin += 1
        name = f"{stem} ({twin})"
    taken.add(name.casefold())
    return name


def _add_layer(model: Any, name: str) -> int:
    return int(model.Layers.AddLayer(name, (0, 0, 0, 255)))


def _attributes(name: str, layer: int) -> Any:
    attributes = rhino3dm.ObjectAttributes()
    attributes.Name, attributes.LayerIndex = _valid(name), layer
    return attributes


def _add_block(model: Any, part: Part, name: str, layer: int) -> Any:
    """Returns its id."""
    material = rhino3dm.Material()
    material.Name, material.DiffuseColor = name, (*part.colour, 255)
    attributes = _attributes(name, layer)
    attributes.ColorSource, attributes.ObjectColor = rhino3dm.ObjectColorSource.ColorFromObject, (*part.colour, 255)
    attributes.MaterialSource = rhino3dm.ObjectMaterialSource.MaterialFromObject
    attributes.MaterialIndex = model.Materials.Add(material)
    index = model.InstanceDefinitions.Add(name, "", "", "", rhino3dm.Point3d(0, 0, 0), (_mesh(part),), (attributes,))
    if index < 0:
        raise SlatwrightError(f'Rhino takes no block named "{name}". Give that slat type another name.', 2)
    return model.InstanceDefinitions.FindIndex(index).Id


def _mesh(part: Part) -> Any:
    """Triangles share no vertices, so that edges are shaded sharp. Rhino still counts the mesh as closed."""
    mesh = rhino3dm.Mesh()
    for corner in part.corners:
        mesh.Vertices.Add(*corner)
    for first in range(0, len(part.corners), 3):
        mesh.Faces.AddFace(first, first + 1, first + 2)
    mesh.Normals.ComputeNormals()
    return mesh
