"""Reads the solids and level curves that a Rhino model shows, in metres and with its blocks in place."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator, Sequence

import rhino3dm

from .errors import SlatwrightError
from .gltf import Point
from .massing import Footprint, Solid

_LARGEST_FILE = 1 << 30
_MOST_OBJECTS = 200_000
_DEEPEST_BLOCK = 50
_CHORD_TOLERANCE = 0.0005  #: Metres. `import` finds the arcs again.
_LEVEL_TOLERANCE = 0.01
NO_MESH = "solids without a render mesh (show them shaded in Rhino, and save without Save Small)"


@dataclass
class Shapes:
    solids: list[Solid] = field(default_factory=list)
    footprints: list[Footprint] = field(default_factory=list)
    left_out: dict[str, list[str]] = field(default_factory=dict)  #: The objects' names, by reason.


def read_3dm(path: str, layers: Sequence[str] = ()) -> Shapes:
    """With `layers`, only what lies on those or below them."""
    model = _opened(path)
    unit = model.Settings.ModelUnitSystem
    if unit.name in ("None", "Unset", "CustomUnits"):
        raise SlatwrightError(f"{path} has no standard unit. Choose one with Rhino's command Units, and save it.", 2)
    metres = rhino3dm.Transform.Identity()
    metres.M00 = metres.M11 = metres.M22 = rhino3dm.UnitSystem.UnitScale(unit, rhino3dm.UnitSystem.Meters)
    reader = _Reader(path, model, layers)
    for item in model.Objects:
        if not item.Attributes.IsInstanceDefinitionObject:
            reader.add(item, metres, not layers)
    return reader.shapes


def _opened(path: str) -> Any:
    try:
        if Path(path).stat().st_size > _LARGEST_FILE:
            raise SlatwrightError(f"{path} is over the limit of 1 GB. Export the massing alone.", 2)
        model = rhino3dm.File3dm.FromByteArray(Path(path).read_bytes())
    except OSError as error:
        raise SlatwrightError(f"Cannot read {path}: {error.strerror}.", 2) from None
    if model is None:
        raise SlatwrightError(f"{path} is no Rhino model, or is cut short. Save or copy it again.", 2)
    return model


class _Reader:
    def __init__(self, path: str, model: Any, wanted: Sequence[str]) -> None:
        self.shapes = Shapes()
        self._path, self._model, self._count = path, model, 0
        self._objects = {item.Attributes.Id: item for item in model.Objects}
        by_id = {layer.Id: layer for layer in model.Layers}
        lines = {layer.Index: _lineage(layer, by_id) for layer in model.Layers}
        self._layer_names = {index: line[0].FullPath for index, line in lines.items()}
        self._hidden = {index for index, line in lines.items() if not all(layer.Visible for layer in line)}
        self._chosen: set[int] = set()
        for name in wanted:
            found = {index for index, line in lines.items() if any(_is_named(layer, name) for layer in line)}
            if not found:
                names = ", ".join(self._layer_names.values())
                raise SlatwrightError(f'{path} has no layer "{name}". Its layers are: {names}.', 2)
            self._chosen |= found

    def add(self, item: Any, place: Any, is_chosen: bool, depth: int = 0) -> None:
        self._count += 1
        if self._count > _MOST_OBJECTS or depth > _DEEPEST_BLOCK:
            raise SlatwrightError(
                f"{self._path} has over {_MOST_OBJECTS:,} objects, or a block within itself. Export the massing alone.",
                2,
            )
        attributes, geometry = item.Attributes, item.Geometry
        is_chosen = is_chosen or attributes.LayerIndex in self._chosen
        layer = self._layer_names.get(attributes.LayerIndex, "")
        label = f"{attributes.Name or type(geometry).__name__} on layer {layer}"
        if attributes.ActiveSpace == rhino3dm.ActiveSpace.PageSpace:
            reason = "objects on layouts"
        elif not attributes.Visible or attributes.LayerIndex in self._hidden:
            reason = "hidden objects"
        elif isinstance(geometry, rhino3dm.InstanceReference):
            reason = self._add_block(geometry, place, is_chosen, depth)
        else:
            reason = self._add_shape(geometry, place, label, layer) if is_chosen else ""
        if reason and (is_chosen or isinstance(geometry, rhino3dm.InstanceReference)):
            self.shapes.left_out.setdefault(reason, []).append(label)

    def _add_block(self, reference: Any, place: Any, is_chosen: bool, depth: int) -> str:
        """Returns why it was left out, if it was; and so does the next."""
        block = self._model.InstanceDefinitions.FindId(reference.ParentIdefId)
        items = [self._objects.get(each) for each in block.GetObjectIds()] if block else []
        if not items or not all(items):
            return "blocks whose content is not in the file (embed them in Rhino)"
        for item in items:
            self.add(item, rhino3dm.Transform.Multiply(place, reference.Xform), is_chosen, depth + 1)
        return ""

    def _add_shape(self, geometry: Any, place: Any, label: str, layer: str) -> str:
        if isinstance(geometry, rhino3dm.Curve):
            points = _chords(geometry, place)
            if max(z for _, _, z in points) - min(z for _, _, z in points) > _LEVEL_TOLERANCE:
                return "curves that are not level"
            self.shapes.footprints.append(Footprint(layer, points))
        elif isinstance(geometry, (rhino3dm.Mesh, rhino3dm.Brep, rhino3dm.Extrusion)):
            meshes = _meshes_of(geometry)
            if not meshes or any(mesh is None or len(mesh.Faces) == 0 for mesh in meshes):
                return NO_MESH
            self.shapes.solids.append(_solid(label, meshes, place))
        else:
            return "objects that are no mesh, polysurface, extrusion or curve"
        return ""


def _lineage(layer: Any, by_id: dict[Any, Any]) -> list[Any]:
    """The layer, its parent, and so on."""
    line = [layer]
    while line[-1].ParentLayerId in by_id and len(line) <= len(by_id):
        line.append(by_id[line[-1].ParentLayerId])
    return line


def _is_named(layer: Any, name: str) -> bool:
    return name.casefold() in (layer.Name.casefold(), layer.FullPath.casefold())


def _placed(point: Any, place: Any) -> Point:
    moved = point.Transform(place)
    return moved.X, moved.Y, moved.Z


def _meshes_of(geometry: Any) -> list[Any]:
    if isinstance(geometry, rhino3dm.Mesh):
        return [geometry]
    faces = list(geometry.Faces) if isinstance(geometry, rhino3dm.Brep) else [geometry]
    return [face.GetMesh(rhino3dm.MeshType.Any) for face in faces]


def _solid(name: str, meshes: list[Any], place: Any) -> Solid:
    winding = -1 if place.Determinant() < 0 else 1
    points: list[Point] = []
    faces = []
    for mesh in meshes:
        # A triangle has its last corner twice.
        corners = (dict.fromkeys(mesh.Faces[index]) for index in range(len(mesh.Faces)))
        faces += [[len(points) + corner for corner in face][::winding] for face in corners]
        points += [_placed(mesh.Vertices.Point3dAt(index), place) for index in range(len(mesh.Vertices))]
    return Solid(name, points, faces)


def _chords(curve: Any, place: Any) -> list[Point]:
    spline = curve.ToNurbsCurve()
    spline.Transform(place)
    start, end = spline.Domain.T0, spline.Domain.T1
    knots = [start, *sorted({knot for knot in spline.Knots.ToList() if start < knot < end}), end]
    steps = [start] + [step for span in zip(knots, knots[1:]) for step in _steps(spline, *span)]
    return [(point.X, point.Y, point.Z) for point in map(spline.PointAt, steps)]


def _steps(spline: Any, start: float, end: float, halvings: int = 12) -> Iterator[float]:
    """The parameters at which the chords after `start` end."""
    first, last = spline.PointAt(start), spline.PointAt(end)
    chord = first.DistanceTo(last)

    def stray(share: float) -> float:
        """Roughly, from how much longer the way over that point is."""
        point = spline.PointAt(start + share * (end - start))
        return float(abs((first.DistanceTo(point) + point.DistanceTo(last)) ** 2 - chord**2) ** 0.5 / 2)

    if halvings > 0 and max(map(stray, (0.25, 0.5, 0.75))) > _CHORD_TOLERANCE:
        yield from _steps(spline, start, (start + end) / 2, halvings - 1)
        yield from _steps(spline, (start + end) / 2, end, halvings - 1)
    else:
        yield end
