"""An audit in the viewport and in the panel: a coloured sleeve round each faulty slat, and the verdict."""

import math
from typing import Any

import bpy

from .hosts import metres_in_unit
from .instances import material_of

#: None of them is the colour of a default slat type.
_COLOURS = {"missing": (0, 200, 70), "extra": (138, 43, 226), "wrong_type": (255, 0, 0), "misplaced": (255, 0, 255)}
_SIDES = 8


def clear(screen: Any) -> None:
    marks = [child for child in screen.children if "slatwright_marks" in child]
    bpy.data.batch_remove([*marks, *(mark.data for mark in marks if mark.data.users == 1)])
    screen.slatwright.findings.clear()
    screen.slatwright.verdict = ""


def show(screen: Any, audit: Any, source: str, slats: Any) -> None:
    """In place of the audit before. `slats` are those of `preview`."""
    clear(screen)
    settings = screen.slatwright
    settings.verdict = "\n".join([f"{source}: {_verdict(audit)}", *_remarks(audit)])
    for finding in audit["findings"]:
        line = settings.findings.add()
        line.name = f"{finding['tag']} {finding['kind'].replace('_', ' ')}"
        if finding["kind"] != "missing":
            line.name += f": found {finding['found']}"
        line.place = [value / metres_in_unit() for value in finding["position"]]
    lengths = dict(zip(slats["tag"], slats["length"]))
    for kind in dict.fromkeys(finding["kind"] for finding in audit["findings"]):
        found = [finding for finding in audit["findings"] if finding["kind"] == kind]
        _add_sleeves(
            screen, kind, [(each["position"], lengths.get(each["tag"], settings.slat_height)) for each in found]
        )


def _verdict(audit: Any) -> str:
    if audit["passed"]:
        scope = ", among the slats that were seen" if audit["unseen"] else ""
        return f"passed for {', '.join(audit['checked'])}{scope}."
    count = len(audit["findings"])
    return f"FAILED, with {count} finding{'' if count == 1 else 's'}."


def _remarks(audit: Any) -> list[str]:
    remarks = [*audit["model_faults"], *audit["shared"]]
    if not audit["within_limits"]:
        remarks.append("A zone is over its limit.")
    if audit["intact"] is False:
        remarks.append("The text fails its checksum.")
    if audit["alignment"] and audit["alignment"]["moved"]:
        remarks.append("The delivery is moved or turned as a whole, and was aligned first.")
    return [*remarks, *audit["not_checked"], *audit["notes"], *audit["warnings"]]


def _add_sleeves(screen: Any, kind: str, slats: list[tuple[Any, float]]) -> None:
    """One object for all of a kind. It is seen through walls, and is never rendered."""
    radius, unit, origin = 0.4 * screen.slatwright.pitch, metres_in_unit(), screen.matrix_world.translation
    angles = [math.tau * side / _SIDES for side in range(_SIDES)]
    points: list[list[float]] = []
    faces = []
    for (x, y, z), length in slats:
        first = len(points)
        for angle in angles:
            for height in (z, z + length):
                point = (x + radius * math.cos(angle), y + radius * math.sin(angle), height)
                points.append([value / unit - start for value, start in zip(point, origin)])
        faces += [[first + (2 * side + step) % (2 * _SIDES) for step in (0, 2, 3, 1)] for side in range(_SIDES)]
    mesh = bpy.data.meshes.new(f"Audit: {kind.replace('_', ' ')}")
    mesh.from_pydata(points, [], faces)
    mesh.materials.append(material_of(_COLOURS[kind]))
    marks = bpy.data.objects.new(mesh.name, mesh)
    marks["slatwright_marks"] = kind
    marks.parent, marks.show_in_front, marks.hide_render, marks.hide_select = screen, True, True, True
    screen.users_collection[0].objects.link(marks)
