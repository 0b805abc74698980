"""Writes a CAD program's shapes as the files that `import` reads: solids as OBJ, and footprints as DXF."""

from __future__ import annotations

from typing import Iterable, NamedTuple, Sequence


class Solid(NamedTuple):
    name: str
    points: Sequence[Sequence[float]]  #: Metres, with Z up.
    faces: Sequence[Sequence[int]]  #: Those that may get slats, anticlockwise from outside.
    bare_faces: Sequence[Sequence[int]] = ()


class Footprint(NamedTuple):
    layer: str
    points: Sequence[Sequence[float]]  #: Metres. A closed one ends where it began.


def obj_text(solids: Iterable[Solid]) -> str:
    lines = ["# Metres, Z up."]
    first = 1
    for number, solid in enumerate(solids, 1):
        lines.append(f"o {_one_line(solid.name).replace('#', '')} ({number})")
        lines += [f"v {x:.6f} {y:.6f} {z:.6f}" for x, y, z in solid.points]
        for material, faces in (("wall", solid.faces), ("bare", solid.bare_faces)):
            lines.append(f"usemtl {material}")
            lines += ["f " + " ".join(str(first + corner) for corner in face) for face in faces]
        first += len(solid.points)
    return "\n".join(lines) + "\n"


def dxf_text(footprints: Iterable[Footprint]) -> str:
    metres = 6
    groups = [(0, "SECTION"), (2, "HEADER"), (9, "$INSUNITS"), (70, metres), (0, "ENDSEC")]
    groups += [(0, "SECTION"), (2, "ENTITIES")]
    for layer, points in footprints:
        groups += [(0, "LWPOLYLINE"), (8, _one_line(layer)), (90, len(points))]
        for x, y, _ in points:
            groups += [(10, f"{x:.6f}"), (20, f"{y:.6f}")]
    return "".join(f"{code}\n{value}\n" for code, value in [*groups, (0, "ENDSEC"), (0, "EOF")])


def _one_line(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
