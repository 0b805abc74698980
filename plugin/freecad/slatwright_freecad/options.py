"""Storeys, the section, supports, the wind and the options of `robust`: from properties to tables, and back.

A property that is off or empty adds nothing, so `Settings` may still give the same keys, as it did before there were
these properties.
"""

from __future__ import annotations

from typing import Any, Callable, Iterable

from slatwright import Json, SlatwrightError

from .host.picks import frame_of
from .properties import PROPERTIES, Property, is_default, reset
from .units import metres, millimetres

_TURNS = {"left": 1, "right": -1, "middle": 0}
_LEAST_STOREY = 100.0  #: Millimetres. Levels that are closer were meant as metres.
_SHORTEST_STOREY_ROW = 1000.0

#: A kind of property in the unit of the project file, and back. FreeCAD's pressure is in kPa.
_UNITS: dict[str, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    "Length": (lambda length: metres(length.Value), millimetres),
    "Speed": (lambda speed: metres(speed.Value), millimetres),
    "Pressure": (lambda pressure: round(pressure.Value * 1000, 6), lambda pascals: pascals / 1000),
    "Angle": (lambda angle: angle.Value, float),
    "FloatList": (lambda lengths: list(map(metres, lengths)), lambda lengths: list(map(millimetres, lengths))),
}


def with_options(screen: Any, settings: Json) -> Json:
    if screen.RowsByStorey and not (screen.Storeys or screen.StoreyLevels or settings.keys() & {"level", "building"}):
        raise SlatwrightError(f"{screen.Label} has RowsByStorey, but no storeys. Give its Storeys or StoreyLevels.")
    tables = {"code": _code(screen), "grid": _rows(screen), "level": levels_of(screen), "slat": _slats(screen)}
    return _merged(screen, settings, {**tables, **{name: _table(screen, name) for name in ("supports", "wind")}})


def wind_of(screen: Any, settings: Json) -> Json:
    """That table alone, if there is one."""
    theirs = {"wind": settings["wind"]} if "wind" in settings else {}
    return _merged(screen, theirs, {"wind": _table(screen, "wind")})


def _merged(screen: Any, settings: Json, options: Json) -> Json:
    tables = dict(settings)
    for name, ours in options.items():
        theirs = tables.get(name)
        if not ours:
            continue
        if not theirs:
            tables[name] = ours
        elif isinstance(ours, dict) and isinstance(theirs, dict) and ours.keys().isdisjoint(theirs):
            tables[name] = {**theirs, **ours}
        else:
            keys = [f"{name}.{key}" for key in ours if key in theirs] if isinstance(ours, dict) else []
            raise SlatwrightError(
                f"Both the properties and the Settings of {screen.Label} give {', '.join(keys) or name}. "
                "Take it out of Settings."
            )
    return tables


def lowest_face(screen: Any) -> float:
    """The height in millimetres that a face needs for a slat."""
    if screen.RowHeights:
        return float(screen.RowHeights[0])
    supports = screen.RailHeight.Value + 2 * screen.EndPlate.Value + screen.MovementGap.Value
    gap = supports if screen.Supports else screen.RowGap.Value
    row = _SHORTEST_STOREY_ROW if screen.RowsByStorey else screen.SlatHeight.Value + gap
    return float(min(row, screen.ShortSlats.Value + gap) if screen.ShortSlats.Value else row)


def _keyed(table: str) -> dict[str, list[Property]]:
    """Several properties of one key make a list."""
    keys: dict[str, list[Property]] = {}
    for each in PROPERTIES.values():
        if each.key.startswith(f"{table}."):
            keys.setdefault(each.key.partition(".")[2], []).append(each)
    return keys


def _table(screen: Any, name: str) -> Json:
    table = {}
    for key, properties in _keyed(name).items():
        values = [_value(screen, each) for each in properties if each.counts(screen)]
        if values and (values[0] or not is_default(screen, properties[0])):
            table[key] = values if len(values) > 1 else values[0]
    return table


def _value(screen: Any, each: Property) -> Any:
    value = getattr(screen, each.name)
    return _UNITS[each.kind][0](value) if each.kind in _UNITS else value


def _code(screen: Any) -> Json:
    code = {"compression": "model"} if screen.TextModel else {}
    return code if is_default(screen, PROPERTIES["RobustLevel"]) else {**code, **_table(screen, "code")}


def _rows(screen: Any) -> Json:
    if not screen.RowsByStorey:
        return _table(screen, "grid")
    if screen.RowHeights:
        raise SlatwrightError(f"{screen.Label} has both RowsByStorey and RowHeights. Turn one off, or empty the other.")
    return {**_table(screen, "grid"), "row_heights": "storeys"}


def levels_of(screen: Any) -> list[Json]:
    typed = [(z, f"Level {number}") for number, z in enumerate(sorted(screen.StoreyLevels))]
    steps = [above[0] - below[0] for below, above in zip(typed, typed[1:])] or [abs(z) for z, _ in typed if z]
    if any(step < _LEAST_STOREY for step in steps):
        listed = ", ".join(f"{z:g}" for z, _ in typed)
        raise SlatwrightError(f"StoreyLevels is {listed}, which is no storey apart. It is in millimetres: 0, 4200.")
    levels = sorted(typed + [(_height_of(storey), storey.Label) for storey in screen.Storeys])
    if screen.Storeys and len({z for z, _ in levels}) == 1 < len(levels):
        raise SlatwrightError("All Storeys are placed at one height. Give each its floor's z, or use StoreyLevels.")
    return [{"name": name, "elevation": metres(z)} for z, name in levels]


def _height_of(storey: Any) -> float:
    if "Placement" not in storey.PropertiesList:
        raise SlatwrightError(f"{storey.Label} in Storeys has no Placement, and so no height. Use StoreyLevels.")
    return float(frame_of(storey).multiply(storey.Placement).Base.z)


def _slats(screen: Any) -> list[Json]:
    if all(is_default(screen, each) for properties in _keyed("slat").values() for each in properties):
        return []
    section = _table(screen, "slat")
    return [{"name": name, **section, "angle": turn * section["angle"] + 0.0} for name, turn in _TURNS.items()]


def take_options(screen: Any, tables: Json) -> None:
    """Moves out of `tables` whatever the properties can say exactly. The rest stays, for Settings."""
    grid, code = tables.get("grid", {}), tables.get("code", {})
    for table, key, name, word in (
        (grid, "row_heights", "RowsByStorey", "storeys"),
        (code, "compression", "TextModel", "model"),
    ):
        if table.get(key) == word:
            setattr(screen, name, bool(table.pop(key)))
    for name, table in (("grid", grid), ("code", code)):
        for key in _keyed(name).keys() & table.keys():
            if _takes(screen, name, {key: table[key]}):
                del table[key]
    screen.Supports = "supports" in tables
    screen.Supports = screen.Supports and _takes(screen, "supports", tables["supports"])
    if screen.Supports:
        del tables["supports"]
    if "wind" in tables and _takes(screen, "wind", tables["wind"]):
        del tables["wind"]
    if "slat" in tables and _takes_slats(screen, tables["slat"]):
        del tables["slat"]


def _takes_slats(screen: Any, slats: list[Json]) -> bool:
    section = {key: value for key, value in slats[0].items() if key != "name"}
    if _takes(screen, "slat", section) and _slats(screen) == [{"angle": 0, **slat} for slat in slats]:
        return True
    _reset(screen, "slat", _keyed("slat"))
    return False


def _takes(screen: Any, name: str, table: Json) -> bool:
    """Sets the properties of all the keys, or of none."""
    keyed = _keyed(name)
    try:
        for key, value in table.items():
            for each, item in zip(keyed[key], value if len(keyed[key]) > 1 else [value]):
                setattr(screen, each.name, _UNITS[each.kind][1](item) if each.kind in _UNITS else item)
        if table.items() <= _table(screen, name).items():
            return True
    except (KeyError, TypeError, ValueError):  # A key without a property, or a text with its own unit.
        pass
    _reset(screen, name, keyed.keys() & table.keys())
    return False


def _reset(screen: Any, name: str, keys: Iterable[str]) -> None:
    for key in keys:
        for each in _keyed(name)[key]:
            reset(screen, each)
