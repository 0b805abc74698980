"""What the user chose, and where it stands in the world."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Iterable

import FreeCAD
import Part
from slatwright import SlatwrightError


@dataclass(frozen=True, eq=False)
class Host:
    """One chosen object. Two are equal while it has been neither recomputed nor moved."""

    label: str
    shape: Any  #: All of it, in world coordinates.
    elements: list[str]  #: "Face3", "Edge1". Empty: the whole shape.

    def __hash__(self) -> int:
        return hash(self.label)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Host) and self._state() == other._state() and bool(self.shape.isPartner(other.shape))

    def _state(self) -> tuple[object, ...]:
        return self.label, self.elements, self.shape.Placement.Matrix.A, self.shape.Orientation

    @property
    def heading(self) -> float:
        """How far it is turned in plan, in radians anticlockwise."""
        for axis in (FreeCAD.Vector(1, 0, 0), FreeCAD.Vector(0, 1, 0)):
            turned = self.shape.Placement.Rotation.multVec(axis)
            if abs(turned.z) < 0.9:
                break
        return math.atan2(turned.y, turned.x) - math.atan2(axis.y, axis.x)

    def element(self, name: str) -> Any:
        try:
            return self.shape.getElement(name)
        except (Part.OCCError, FreeCAD.Base.FreeCADError, ValueError, IndexError):
            raise SlatwrightError(f"{self.label} has no {name}. Choose its faces again.") from None


def links_to(choices: Iterable[Any]) -> list[tuple[Any, str]]:
    """Objects, `(object, "Face3")` and `(object, ["Face1", "Face3"])` as the value of a link property."""
    links = []
    for choice in choices:
        owner, names = choice if isinstance(choice, (tuple, list)) else (choice, "")
        if not isinstance(owner, FreeCAD.DocumentObject):
            raise SlatwrightError(f'{choice!r} cannot carry a screen. Give objects, or pairs like (box, "Face3").')
        links += [_past_containers(owner, name) for name in ([names] if isinstance(names, str) else names or [""])]
    return list(dict.fromkeys(links))


def _past_containers(owner: Any, name: str) -> tuple[Any, str]:
    """Links to the shape itself, so that it may change its container. A link stays: it says which copy is meant."""
    path, _, element = Part.splitSubname(name)
    while path and not owner.hasExtension("App::LinkBaseExtension"):
        step, _, rest = path.partition(".")
        child = owner.getSubObject(step + ".", retType=1)
        if child is None or not owner.hasExtension("App::GroupExtension"):
            break
        owner, path = child, rest
    return owner, path + element


def frame_of(feature: Any) -> Any:
    """The placement of all the parts and bodies around an object."""
    container = feature.getParentGeoFeatureGroup()
    return container.getGlobalPlacement() if container else FreeCAD.Placement()


def hosts_of(links: Iterable[tuple[Any, Iterable[str]]]) -> tuple[Host, ...]:
    """One host for each object in a link property, in the order of choice."""
    elements: dict[tuple[Any, str], list[str]] = {}
    for owner, names in links:
        for name in names or [""]:
            path, _, element = Part.splitSubname(name)
            elements.setdefault((owner, path), []).append(element)
    return tuple(_host(owner, path, [] if "" in names else names) for (owner, path), names in elements.items())


def _host(owner: Any, path: str, elements: list[str]) -> Host:
    label = f"{owner.Label}.{path}".rstrip(".")
    if owner.isDerivedFrom("Mesh::Feature"):
        raise SlatwrightError(f"{label} is a mesh. Convert it with Part > Create shape from mesh, and choose that.")
    shape = Part.getShape(owner, path)
    if shape.isNull() or not shape.Edges:
        raise SlatwrightError(f"{label} has no shape. Choose faces, solids, or a sketch or wire.")
    shape.Placement = frame_of(owner).multiply(shape.Placement)
    return Host(label, shape, elements)
