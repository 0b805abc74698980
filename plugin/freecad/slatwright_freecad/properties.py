"""A screen's properties. Saved documents hold these names, so a name never changes its type or its meaning."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any, Callable

import FreeCAD
from slatwright import SlatwrightError

from .units import QUANTITIES, in_unit_of

#: Rises when a document could no longer be understood by the release before.
FORMAT_VERSION = 2

# FreeCAD's property flags.
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8
_SHOWN = _READ_ONLY | _OUTPUT
_KEPT = _HIDDEN | _OUTPUT


@dataclass(frozen=True)
class Condition:
    holds: Callable[[Any], object]  #: Of a screen.
    otherwise: str  #: Ends the sentence "It has no effect while".


_ROBUST = Condition(lambda screen: screen.Matcher == "robust", "the Matcher is not robust")
_REVISING = Condition(lambda screen: screen.Frozen and screen.ReviseWhenFrozen, "no frozen slats are revised")
_OWN_MINIMUM = Condition(lambda screen: not screen.AutoMinCoverage, "AutoMinCoverage is on")
_BAYS = Condition(lambda screen: screen.Zone == "bay", "the Zone is not bay")
_EVEN = Condition(lambda screen: not screen.RowsByStorey and not screen.RowHeights, "rows have heights of their own")
_BLADE = Condition(lambda screen: not screen.SectionFile, "there is a SectionFile")
_DRAWN = Condition(lambda screen: screen.SectionFile, "there is no SectionFile")
_SUPPORTS = Condition(lambda screen: screen.Supports, "Supports is off")
_SPEED = Condition(lambda screen: screen.WindSpeed.Value, "there is no WindSpeed")
_WIND = Condition(lambda screen: screen.WindSpeed.Value or screen.WindPressure.Value, "there is no wind")


@dataclass(frozen=True)
class Property:
    name: str
    kind: str  #: After "App::Property".
    default: Any  #: For an enumeration, its choices; for a constrained number, also its least, most and step.
    tooltip: str
    flags: int = 0
    key: str = ""  #: In the project file, for those that `options` puts there.
    needs: Condition | None = None
    choice: int = 0  #: The default of an enumeration.

    @property
    def initial(self) -> Any:
        return self.default[self.choice] if self.kind.endswith(("Enumeration", "Constraint")) else self.default

    def counts(self, screen: Any) -> bool:
        return not self.needs or bool(self.needs.holds(screen))


def _option(name: str, kind: str, default: Any, key: str, tooltip: str, needs: Condition | None = None) -> Property:
    return Property(name, kind, default, tooltip, key=key, needs=needs)


def _support(name: str, default: float | str, key: str, tooltip: str) -> Property:
    kind = "String" if isinstance(default, str) else "Length"
    return _option(name, kind, default, f"supports.{key}", tooltip, _SUPPORTS)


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
        Property(
            "RobustLevel",
            "Enumeration",
            ["L", "M", "Q", "H"],
            "L holds the most text, and H reads with the most wrong or hidden slats",
            key="code.level",
            needs=_ROBUST,
            choice=1,
        ),
        Property("TextModel", "Bool", False, "Holds more text, which cannot be read by hand. robust always uses it"),
        Property("BlockLength", "IntegerConstraint", (3, 0, 64, 1), "Slats in one block of the code. 0: the best"),
        Property("Seed", "Integer", 1, "Another number gives another pattern with the same message"),
    ],
    "Revision": [
        Property(
            "Frozen", "Bool", False, "The slats are ordered: edits change none but those that a host takes or adds"
        ),
        Property(
            "ReviseWhenFrozen", "Bool", True, "Frozen slats follow their hosts as a revision. Otherwise they stay whole"
        ),
        Property("Correction", "String", "", "Another text, for as few changed slats as can be", needs=_REVISING),
        Property("RevisionNote", "String", "", "What changed, for the revision table of the sheets", needs=_REVISING),
    ],
    "Limits": [
        Property("MaxCoverage", "FloatConstraint", (0.33, *_SHARE), "Never exceeded in any zone. 0.33 is 33 %"),
        Property("AutoMinCoverage", "Bool", True, "Aim at one point below the limit, in place of MinCoverage"),
        Property(
            "MinCoverage",
            "FloatConstraint",
            (0.32, *_SHARE),
            "Aimed at on every facade. 0.32 is 32 %",
            needs=_OWN_MINIMUM,
        ),
        Property("Zone", "Enumeration", ["facade", "project", "row", "bay"], "What the limit holds for"),
        Property("BayColumns", "IntegerConstraint", (6, 1, _LARGEST, 1), "The width of a bay, in slats", needs=_BAYS),
        Property("BayRows", "IntegerConstraint", (2, 1, _LARGEST, 1), "The height of a bay, in rows", needs=_BAYS),
    ],
    "Grid": [
        Property("Pitch", "Length", 625.0, "From one slat to the next, along the wall"),
        Property("SlatHeight", "Length", 1700.0, "The length of a slat", needs=_EVEN),
        Property("RowGap", "Length", 0.0, "The gap above each row"),
        Property("Offset", "Length", 400.0, "From the wall to a slat's axis"),
        Property(
            "EmptyOnClash",
            "Enumeration",
            ["inner_corners", "all", "none"],
            "Which cells stay empty if their slat could hit something. Any other clash is an error",
        ),
    ],
    "Storeys": [
        Property("RowsByStorey", "Bool", False, "One row for each storey, from Storeys and StoreyLevels"),
        Property("Storeys", "LinkListGlobal", [], "Objects that are placed at a floor's height, such as BIM levels"),
        Property("StoreyLevels", "FloatList", [], "The z of each floor, in millimetres"),
        _option("RowHeights", "FloatList", [], "grid.row_heights", "Of the rows from the bottom, in millimetres"),
        _option("ShortSlats", "Length", 0.0, "grid.short_slats", "The shortest slat in a cell that is cut. 0: none"),
    ],
    "Section": [
        _option("BladeWidth", "Length", 310.0, "slat.blade", "The long side of a slat's section", _BLADE),
        _option("BladeThickness", "Length", 30.0, "slat.blade", "Its short side", _BLADE),
        _option("BladeAngle", "Angle", 60.2214, "slat.angle", "How far the left and right slats are turned"),
        _option("SectionWall", "Length", 0.0, "slat.wall", "Makes the slats hollow, with a wall this thick. 0: solid"),
        _option("CornerRadius", "Length", 0.0, "slat.corner_radius", "Rounds the blade's corners"),
        _option("SectionFile", "File", "", "slat.profile", "A maker's section as DXF, in place of the blade"),
        _option("SectionLayer", "String", "", "slat.layer", "Its layer in that file. Empty: all shown", _DRAWN),
        _option("SlatMaterial", "String", "", "slat.material", "Such as EN AW-6060 T66. Empty: aluminium"),
        _option("SlatDensity", "Float", 0.0, "slat.density", "In kg/m3, for the masses in schedules. 0: not known"),
        _option("SlatFinish", "String", "", "slat.finish", "For the order, such as RAL 8025"),
    ],
    "Supports": [
        Property("Supports", "Bool", False, "Adds rails, brackets and end plates, which count in the coverage"),
        _support("RailDepth", 100.0, "rail", "Square to the wall"),
        _support("RailHeight", 50.0, "rail", "Of a rail's section"),
        _support("RailWall", 4.0, "rail", "The thickness of a rail's wall"),
        _support("RailLength", 6000.0, "rail_length", "The longest rail"),
        _support("BracketSpacing", 1500.0, "bracket_spacing", "At most, along the wall"),
        _support("EndPlate", 5.0, "end_plate", "Its thickness. 0: none"),
        _support("MovementGap", 20.0, "gap", "At the head of each slat"),
        _support("PanelWidth", 0.0, "panel_width", "Slats are assembled into panels of at most this. 0: none"),
        _support("SupportMaterial", "", "material", "EN AW-6060 or 6063, T6 or T66. Empty: EN AW-6060 T66"),
        _support("SupportFinish", "", "finish", "For the order. Empty: that of the slats"),
    ],
    "Wind": [
        _option("WindSpeed", "Speed", 0.0, "wind.speed", "The basic velocity, such as 25 m/s. 0: none"),
        Property(
            "Terrain",
            "Enumeration",
            ["0", "I", "II", "III", "IV"],
            "The category of EN 1991-1-4, from 0 for the open sea to IV for a city",
            key="wind.terrain",
            needs=_SPEED,
            choice=2,
        ),
        _option("WindPressure", "Pressure", 0.0, "wind.pressure", "In place of the speed: the peak, such as 800 Pa"),
        _option("CornerFactor", "Float", 1.0, "wind.corner_factor", "Multiplies the load on every slat", _WIND),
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
        Property("ExactTexts", "String", "", "The texts that saving could change, as JSON", _KEPT),
    ],
    "Result": [
        Property("SlatCount", "Integer", 0, "How many slats there are", _SHOWN),
        Property("Coverage", "Float", 0.0, "The share of the wall behind slats, seen square on. 0.33 is 33 %", _SHOWN),
        Property("WindCheck", "String", "", "passed or failed. Empty: not checked", _SHOWN),
        Property("Status", "String", "", "How the last recompute ended", _SHOWN),
        Property("Notes", "StringList", [], "Faces that carry no slats, and the program's warnings", _SHOWN),
        Property("Design", "String", "", "The project, sequence and key of the slats that stand, as JSON", _KEPT),
        Property("Revised", "String", "", "The same for the revision of frozen slats, if there is one", _KEPT),
        Property("Frames", "PlacementList", [], "Of the parts around the screen, its hosts and its storeys", _KEPT),
    ],
}

PROPERTIES = {each.name: each for group in GROUPS.values() for each in group}
EDITABLE = [name for name, each in PROPERTIES.items() if not each.flags]
#: What has no effect on a frozen screen.
SHAPING = [
    each.name
    for group in ("Message", "Limits", "Grid", "Storeys", "Section", "Supports", "Host")
    for each in GROUPS[group]
    if each.name not in ("Storeys", "StoreyLevels")
]
NAMES_BY_KEY = {
    key: ", ".join(name for name, each in PROPERTIES.items() if each.key == key)
    for key in {each.key for each in PROPERTIES.values() if each.key}
}


def add_missing_properties(screen: Any) -> None:
    """For a new screen all of them; for one from an earlier release, those that came since."""
    for group, properties in GROUPS.items():
        for each in properties:
            if each.name not in screen.PropertiesList:
                screen.addProperty(f"App::Property{each.kind}", each.name, group, each.tooltip, each.flags)
                setattr(screen, each.name, each.default)
                reset(screen, each)
            elif each.kind == "Enumeration" and screen.getEnumerationsOfProperty(each.name) != each.default:
                chosen = getattr(screen, each.name)
                setattr(screen, each.name, [*each.default, *({chosen} - set(each.default))])
                setattr(screen, each.name, chosen)
            screen.setGroupOfProperty(each.name, group)


def reset(screen: Any, each: Property) -> None:
    setattr(screen, each.name, each.initial)


def is_default(screen: Any, each: Property) -> bool:
    value = getattr(screen, each.name)
    return bool(getattr(value, "Value", value) == each.initial)


def idle_properties(screen: Any) -> list[str]:
    """A sentence for each one that was set in vain."""
    return [
        f"{each.name} has no effect while {each.needs.otherwise}."
        for each in PROPERTIES.values()
        if each.needs and not each.counts(screen) and not is_default(screen, each)
    ]


def set_checked(screen: Any, name: str, value: Any) -> None:
    """FreeCAD would move a number that is out of range to the nearest end, and say nothing."""
    each = PROPERTIES[name]
    try:
        meant = _plain(each, value)
        setattr(screen, name, meant)
        taken = getattr(screen, name)
        if not isinstance(meant, (int, float)) or getattr(taken, "Value", taken) == meant:
            return
    except (ArithmeticError, TypeError, ValueError, FreeCAD.Base.FreeCADError):
        pass
    choices = f" It is one of {', '.join(each.default)}." if each.kind == "Enumeration" else ""
    raise SlatwrightError(f"{name} cannot be {value!r}. {each.tooltip}.{choices}")


def _plain(each: Property, value: Any) -> Any:
    if isinstance(value, str) and "\0" in value:
        raise ValueError("FreeCAD would end the text there")
    if each.kind == "FloatList":
        items = filter(str.strip, value.split(";")) if isinstance(value, str) else value
        return [in_unit_of("Length", item) for item in items]
    if each.kind in QUANTITIES:
        return in_unit_of(each.kind, value)
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def set_results(screen: Any, **values: object) -> None:
    """The read-only flag holds for the property editor alone. These are closed to scripts and expressions too."""
    for name, value in values.items():
        screen.setPropertyStatus(name, "-Immutable")
        setattr(screen, name, value)
        screen.setPropertyStatus(name, "Immutable")
