"""Marks the findings of an audit in the 3D view: a coloured sleeve round each faulty slat."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, Sequence

import FreeCAD
import Part
from slatwright import Json

from .slats import add_array, arrays_of, fill_array, remove_arrays
from .units import millimetres

#: None of them is the colour of a default slat type.
_COLOURS = {"missing": "#000000", "extra": "#8a2be2", "wrong_type": "#ff0000", "misplaced": "#ffe000"}
_OTHER_COLOUR = "#ff00ff"
_TAGS_IN_LABEL = 3
_SUPPORT_SLEEVE = 0.1  #: Metres high.


def marks_of(screen: Any) -> list[Any]:
    """The group of marks, if there is one. It stands beside the screen, so that exporting the screen leaves it out."""
    groups = screen.Document.findObjects("App::DocumentObjectGroup")
    return [group for group in groups if getattr(group, "AuditOf", None) == screen]


def clear_marks(screen: Any) -> None:
    for group in marks_of(screen):
        remove_arrays(arrays_of(group))
        screen.Document.removeObject(group.Name)


def show_marks(screen: Any, findings: Sequence[Json], source: str, model: Json) -> None:
    """In place of those of the audit before. `model` is the `screen` object of a preview."""
    clear_marks(screen)
    placed = [finding for finding in findings if finding.get("position")]
    if not placed:
        return
    group = screen.Document.addObject("App::DocumentObjectGroup", "Audit")
    group.Label = f"Audit of {source}"
    group.addProperty("App::PropertyLinkHidden", "AuditOf", "Slatwright", "The screen that was audited", 1)
    group.AuditOf = screen
    grid = model["facades"][0]["grid"]
    lengths = dict.fromkeys(model.get("pieces", {}).get("tag", ()), _SUPPORT_SLEEVE)
    lengths.update(zip(model["slats"]["tag"], model["slats"]["length"]))
    alike = defaultdict(list)
    for finding in placed:
        alike[finding["kind"], lengths.get(finding["tag"], grid["slat_height"])].append(finding)
    for (kind, length), those in alike.items():
        _add_marks(group, kind, those, Part.makeCylinder(millimetres(grid["pitch"]) * 0.45, millimetres(length)))
    group.purgeTouched()


def _add_marks(group: Any, kind: str, findings: Sequence[Json], sleeve: Any) -> None:
    tags = [finding["tag"] or "" for finding in findings]
    more = f" and {len(tags) - _TAGS_IN_LABEL} more" if len(tags) > _TAGS_IN_LABEL else ""
    array = add_array(group, kind, f"{kind.replace('_', ' ').capitalize()}: {', '.join(tags[:_TAGS_IN_LABEL])}{more}")
    array.addProperty("App::PropertyStringList", "Tags", "Slatwright", "Of the marked slats", 1)
    array.Tags = tags
    feet = [FreeCAD.Vector(*map(millimetres, finding["position"])) for finding in findings]
    placements = [FreeCAD.Placement(foot, FreeCAD.Rotation()) for foot in feet]
    fill_array(array, sleeve, _COLOURS.get(kind, _OTHER_COLOUR), placements)
