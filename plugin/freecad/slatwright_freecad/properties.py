"""A screen's properties. Saved documents hold these names, so a name never changes its type or its meaning."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

#: Rises when a document could no longer be understood by the release before.
FORMAT_VERSION = 1

# FreeCAD's property flags.
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8
_SHOWN = _READ_ONLY | _OUTPUT
_KEPT = _HIDDEN | _OUTPUT


@dataclass(frozen=True)
class Property:
    name: str
    kind: str  #: After "App::Property".
    default: Any  #: For an enumeration, its choices.
    tooltip: str
    flags: int = 0


_SHARE = (0.0, 1.0, 0.01)  #: Least, most, step.
_LARGEST = 2**31 - 1

GROUPS = {
    "Message": [
        Property("Message", "String", "", "The text that the slats spell. Empty: a random pattern"),
        Property(
            "Matcher",
            "Enumeration",
            ["ccghc", "paper", "enumerative", "robust"],
            "ccghc: can be read by hand and meets every limit. paper: meets the limit on average only. "
            "enumerative: holds the most text. robust: reads without a key, and corrects errors",
        ),
        Property("BlockLength", "IntegerConstraint", (3, 0, 64, 1), "Slats in one block of the code. 0: the best"),
        Property("Seed", "Integer", 1, "Another number gives another pattern with the same message"),
        Property(
            "Frozen", "Bool", False, "The slats are ordered: edits change none but those that a host takes or adds"
        ),
        Property(
            "ReviseWhenFrozen", "Bool", True, "Frozen slats follow their hosts as a revision. Otherwise they stay whole"
        ),
        Property("Correction", "String", "", "For frozen slats: another text, for as few changed slats as can be"),
    ],
    "Limits": [
        Property("MaxCoverage", "FloatConstraint", (0.33, *_SHARE), "Never exceeded in any zone. 0.33 is 33 %"),
        Property("AutoMinCoverage", "Bool", True, "Aim at one point below the limit, in place of MinCoverage"),
        Property("MinCoverage", "FloatConstraint", (0.32, *_SHARE), "Aimed at on every facade. 0.32 is 32 %"),
        Property("Zone", "Enumeration", ["facade", "project", "row", "bay"], "What the limit holds for"),
        Property("BayColumns", "IntegerConstraint", (6, 1, _LARGEST, 1), "The width of a bay, in slats"),
        Property("BayRows", "IntegerConstraint", (2, 1, _LARGEST, 1), "The height of a bay, in rows"),
    ],
    "Grid": [
        Property("Pitch", "Length", 625.0, "From one slat to the next, along the wall"),
        Property("SlatHeight", "Length", 1700.0, "The length of a slat"),
        Property("RowGap", "Length", 0.0, "The gap above each row"),
        Property("Offset", "Length", 400.0, "From the wall to a slat's axis"),
        Property(
            "EmptyOnClash",
            "Enumeration",
            ["inner_corners", "all", "none"],
            "Which cells stay empty if their slat could hit something. Any other clash is an error",
        ),
    ],
    "Host": [
        Property("Faces", "LinkSubListGlobal", [], "The faces, solids, sketches or wires that carry the slats"),
        Property("StartHeight", "Length", 0.0, "From the foot of each building to its lowest row"),
        Property("Height", "Length", 10200.0, "Of the facades that stand on a sketch or wire"),
        Property("Flip", "Bool", False, "Puts the slats on the other side of open wires and of faces of no solid"),
    ],
    "Site": [
        Property("Latitude", "Angle", 0.0, "North of the equator. With Longitude 0 as well: not known"),
        Property("Longitude", "Angle", 0.0, "East of Greenwich"),
        Property("North", "Angle", 0.0, "Clockwise from +Y to true north"),
        Property("Weather", "File", "", "An EPW file for the sun study. Empty: a clear sky"),
    ],
    "Project": [
        Property("ProjectName", "String", "", "For title blocks and file headers. Empty: the document's name"),
        Property("ProjectId", "String", "", "The slats' GUIDs come from it, so it never changes", _SHOWN),
        Property("Settings", "String", "{}", "The keys of the project file that have no property, as JSON"),
        Property("FormatVersion", "Integer", FORMAT_VERSION, "Of this object in the document", _KEPT),
    ],
    "Result": [
        Property("SlatCount", "Integer", 0, "How many slats there are", _SHOWN),
        Property("Coverage", "Float", 0.0, "The share of the wall behind slats, seen square on. 0.33 is 33 %", _SHOWN),
        Property("Status", "String", "", "How the last recompute ended", _SHOWN),
        Property("Notes", "StringList", [], "Faces that carry no slats, and the program's warnings", _SHOWN),
        Property("Design", "String", "", "The project, sequence and key of the slats that stand, as JSON", _KEPT),
        Property("Revised", "String", "", "The same for the revision of frozen slats, if there is one", _KEPT),
        Property("Frames", "PlacementList", [], "Of the parts around the screen and its hosts", _KEPT),
    ],
}

_OF_FROZEN = ("Frozen", "ReviseWhenFrozen", "Correction")
#: What has no effect on a frozen screen.
SHAPING = [
    each.name
    for group in ("Message", "Limits", "Grid", "Host")
    for each in GROUPS[group]
    if each.name not in _OF_FROZEN
]
EDITABLE = [each.name for group in GROUPS.values() for each in group if not each.flags]


def add_missing_properties(screen: Any) -> None:
    """For a new screen all of them; for one from an earlier release, those that came since."""
    for group, properties in GROUPS.items():
        for each in properties:
            if each.name not in screen.PropertiesList:
                screen.addProperty(f"App::Property{each.kind}", each.name, group, each.tooltip, each.flags)
                setattr(screen, each.name, each.default)
            elif each.kind == "Enumeration" and screen.getEnumerationsOfProperty(each.name) != each.default:
                chosen = getattr(screen, each.name)
                setattr(screen, each.name, [*each.default, *({chosen} - set(each.default))])
                setattr(screen, each.name, chosen)


def set_results(screen: Any, **values: object) -> None:
    """The read-only flag holds for the property editor alone. These are closed to scripts and expressions too."""
    for name, value in values.items():
        screen.setPropertyStatus(name, "-Immutable")
        setattr(screen, name, value)
        screen.setPropertyStatus(name, "Immutable")
