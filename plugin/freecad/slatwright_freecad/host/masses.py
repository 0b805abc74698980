"""Sorts the hosts into buildings: solids that touch are one, and a sketch or wire is given its height."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations
from typing import Any, Sequence

import FreeCAD
import Part
from slatwright import SlatwrightError

from .picks import Host
from .regions import TOLERANCE
from .surfaces import is_level, middle_of
from .walls import NamedFace


@dataclass(frozen=True)
class Mass:
    """What becomes one building."""

    host: Host
    faces: list[NamedFace]  #: Their normals point outside.
    solid: Any = None  #: If all of a solid is meant.
    chosen: bool = False  #: The user chose these very faces, so none may be left out.


def needs_height(host: Host) -> bool:
    if host.elements:
        return all(name.startswith("Edge") for name in host.elements)
    return not host.shape.Faces or is_level(host.shape)


def masses_of(hosts: Sequence[Host], height: float, flip: bool) -> list[Mass]:
    """`flip` changes the outside of whatever is no solid."""
    return _fused([mass for host in hosts for mass in _masses(host, height, flip)])


def _masses(host: Host, height: float, flip: bool) -> list[Mass]:
    if needs_height(host):
        return _raised(host, height, flip)
    if host.elements:
        return [_chosen_faces(host, flip)]
    masses = [_whole(host, solid) for solid in host.shape.Solids]
    in_solids = {face.hashCode() for solid in host.shape.Solids for face in solid.Faces}
    faces = [face for face in host.shape.Faces if face.hashCode() not in in_solids]
    if faces:
        loose = Part.Compound(faces)
        masses.append(Mass(host, _named(host, _facing(loose, flip != _is_inverted_ring(loose)).Faces)))
    return masses


def _chosen_faces(host: Host, flip: bool) -> Mass:
    faces = []
    for name in host.elements:
        face = host.element(name)
        if face.ShapeType != "Face":
            raise SlatwrightError(f"{host.label}.{name} is no face. Choose either faces or edges of one object.")
        solids = host.shape.ancestorsOfType(face, Part.Solid)
        inside_out = solids[0].Volume < 0 if solids else flip != _is_inverted_ring(host.shape)
        faces.append(NamedFace(f"{host.label}.{name}", _facing(face, inside_out).Faces[0]))
    return Mass(host, faces, chosen=True)


def _is_inverted_ring(shell: Any) -> bool:
    """Loose faces that close round a building have an outside, whichever way their normals point."""
    centre = shell.BoundBox.Center
    edges = [edge for wire in shell.slice(FreeCAD.Vector(0, 0, 1), centre.z) for edge in wire.Edges]
    if not edges or not any(Part.Wire(chain).isClosed() for chain in Part.sortEdges(edges)):
        return False
    middles = [(face.Area, *middle_of(face)) for face in shell.Faces]
    return bool(sum(area * normal.dot(point - centre) for area, point, normal in middles) < 0)


def _whole(host: Host, solid: Any) -> Mass:
    solid = _facing(solid, solid.Volume < 0).Solids[0]
    return Mass(host, _named(host, solid.Faces), solid)


def _facing(shape: Any, flip: bool) -> Any:
    return shape.reversed() if flip else shape


def _raised(host: Host, height: float, flip: bool) -> list[Mass]:
    """Closed wires become solids. Outside an open one is on its right-hand side."""
    edges = [host.element(name) for name in host.elements] or host.shape.Edges
    chains = Part.sortEdges(edges)
    wires = [Part.Wire(chain) for chain in chains]
    if not all(map(is_level, wires)):
        raise SlatwrightError(f"{host.label} is not horizontal. A sketch or wire is the plan of a facade.")
    if height < TOLERANCE:
        raise SlatwrightError(f"{host.label} needs a height. Set the screen's Height.")
    up = FreeCAD.Vector(0, 0, height)
    runs = [chain for chain, wire in zip(chains, wires) if not wire.isClosed()]
    masses = [Mass(host, _named(host, [_band(edge, up, flip) for edge in run])) for run in runs]
    for z in sorted({round(wire.BoundBox.ZMin) for wire in wires if wire.isClosed()}):
        rings = [wire for wire in wires if wire.isClosed() and round(wire.BoundBox.ZMin) == z]
        if not all(map(_is_simple, rings)):
            raise SlatwrightError(f"{host.label} crosses itself. Draw each building as one simple outline.")
        masses += [_whole(host, solid) for plan in _plans(rings) for solid in plan.extrude(up).Solids]
    return masses


def _is_simple(ring: Any) -> bool:
    """Fusing splits edges where they cross."""
    first, *others = ring.Edges
    return Part.Face(ring).isValid() and (not others or len(first.fuse(others).Edges) <= len(ring.Edges))


def _plans(rings: Sequence[Any]) -> list[Any]:
    """The largest first, and of equal ones the last. A ring within a building is its yard.

    FreeCAD's own face makers differ from release to release where rings touch or overlap, and some lose both.
    """
    plans: list[Any] = []
    for ring in sorted(rings, key=lambda ring: ring.BoundBox.DiagonalLength)[::-1]:
        face = Part.Face(ring)
        around = next((index for index, plan in enumerate(plans) if _lies_within(face, plan)), None)
        if around is None:
            plans.append(face)
        else:
            plans[around] = plans[around].cut(face)
    return plans


def _lies_within(face: Any, plan: Any) -> bool:
    margin = TOLERANCE * face.Length
    return _are_near(face, plan) and abs(face.common(plan).Area - face.Area) < margin < plan.Area - face.Area


def _band(edge: Any, up: Any, flip: bool) -> Any:
    """The face on an edge, facing right unless flipped."""
    face = edge.extrude(up)
    middle = (edge.FirstParameter + edge.LastParameter) / 2
    normal = face.normalAt(*face.Surface.parameter(edge.valueAt(middle)))
    faces_left = normal.dot(edge.tangentAt(middle).cross(up)) < 0
    return _facing(face, faces_left != flip).Faces[0]


def _named(host: Host, faces: Sequence[Any], known: Sequence[NamedFace] = ()) -> list[NamedFace]:
    """A face that was made here, by raising or fusing, has no number that the user could look up."""
    names = {face.hashCode(): f"{host.label}.Face{index}" for index, face in enumerate(host.shape.Faces, 1)}
    names.update((each.face.hashCode(), each.name) for each in known)
    return [NamedFace(names.get(face.hashCode()) or _place_of(host, face), face) for face in faces]


def _place_of(host: Host, face: Any) -> str:
    place = ", ".join(f"{value / 1000:.2f}" for value in face.BoundBox.Center)
    return f"The face of {host.label} around ({place}) m"


def _fused(masses: list[Mass]) -> list[Mass]:
    """Where solids touch, the faces between them are inside. Each whole takes the place of its first part."""
    solids = [mass.solid for mass in masses if mass.solid is not None]
    if not any(_are_near(one, other) for one, other in combinations(solids, 2)):
        return masses
    wholes = solids[0].fuse(solids[1:], TOLERANCE).Solids
    known = [face for mass in masses for face in mass.faces]
    fused = []
    for mass in masses:
        if mass.solid is None:
            fused.append(mass)
            continue
        for whole in [each for each in wholes if each.isInside(mass.solid.Vertexes[0].Point, TOLERANCE, True)]:
            wholes.remove(whole)
            fused.append(Mass(mass.host, _named(mass.host, whole.Faces, known), whole))
    return fused


def _are_near(one: Any, other: Any) -> bool:
    box = one.BoundBox
    box.enlarge(TOLERANCE)
    return bool(box.intersect(other.BoundBox))
