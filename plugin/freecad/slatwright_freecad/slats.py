"""Slats and supports in the document: for each part one solid, and one link array that places it."""

from __future__ import annotations

from collections import defaultdict
from itertools import chain, repeat
from typing import Any, Iterable, Iterator, List, Tuple

import FreeCAD
import Part
from slatwright import Json

from .host.picks import frame_of
from .host.regions import polygon
from .units import MILLIMETRES_PER_METRE, millimetres

_UP = FreeCAD.Vector(0, 0, 1)
_Array = Tuple[str, str, Any, str, List[Any]]  #: Symbol, label, solid, colour and placements.


def arrays_of(group: Any) -> list[Any]:
    return [member for member in group.Group if "Symbol" in member.PropertiesList]


def show_slats(screen: Any, model: Json) -> None:
    """Brings the arrays in line with the `screen` object of a preview. They keep their colours and labels."""
    spare: dict[str, list[Any]] = defaultdict(list)
    for array in arrays_of(screen):
        spare[array.Symbol if array.LinkedObject else ""].append(array)  # One whose solid was deleted is replaced.
    for symbol, label, solid, colour, placements in (*_slats(model), *_supports(model)):
        array = spare[symbol].pop(0) if spare[symbol] else add_array(screen, symbol, label)
        fill_array(array, solid, colour, placements)
        _undo_frame(screen, array)
    remove_arrays(chain(*spare.values()))
    _mark_changed(screen)


def _mark_changed(screen: Any) -> None:
    """Compounds, cuts and scripts get a cached shape until these are set. Undo sets them again."""
    for array in arrays_of(screen):
        array._LinkTouched = True
        array.purgeTouched()
    screen.Group = screen.Group


def forget_shapes(screen: Any) -> None:
    """FreeCAD 1.0 does not do it by itself when the Group is set."""
    for feature in (screen, *screen.Group):
        if "_Part_ShapeCache" in feature.PropertiesList:
            feature._Part_ShapeCache = None


def _slats(model: Json) -> Iterator[_Array]:
    """One array for each type and length. Its symbol is the type's, with the length unless that is the grid's."""
    slats, usual = model["slats"], model["facades"][0]["grid"]["slat_height"]
    kinds = zip(slats["type"], slats.get("length") or repeat(usual))
    for (index, length), placements in sorted(_placements(slats, kinds).items()):
        kind = model["types"][index]
        suffix = "" if abs(length - usual) < 1e-6 else f" {millimetres(length):g}"
        solid = prism(kind["outline"], millimetres(length), kind.get("outline_holes", ()))
        yield kind["symbol"] + suffix, f"Slats {kind['name']}{suffix}", solid, kind["colour"], placements


def _supports(model: Json) -> Iterator[_Array]:
    pieces = model.get("pieces")
    for index, placements in sorted(_placements(pieces, pieces["shape"]).items()) if pieces else ():
        shape = model["pieces"]["shapes"][index]
        solid = prism(shape["outline"], millimetres(shape["height"]))
        if "hollow" in shape:
            hollow = prism(shape["hollow"], millimetres(shape["height"] - 2 * shape["wall"]))
            hollow.translate(_UP * millimetres(shape["wall"]))
            solid = solid.cut(hollow, 1e-4).Solids[0]
        yield shape["name"], shape["name"], solid, model["pieces"]["colour"], placements


def _placements(things: Json, kinds: Iterable[Any]) -> dict[Any, list[Any]]:
    """By kind. This is the only loop over all slats."""
    turns = {angle: FreeCAD.Rotation(_UP, angle) for angle in set(things["rotation"])}
    placements: dict[Any, list[Any]] = defaultdict(list)
    place, vector, scale = FreeCAD.Placement, FreeCAD.Vector, MILLIMETRES_PER_METRE
    for kind, x, y, z, angle in zip(kinds, things["x"], things["y"], things["z"], things["rotation"]):
        placements[kind].append(place(vector(x * scale, y * scale, z * scale), turns[angle]))
    return placements


def _undo_frame(screen: Any, member: Any) -> None:
    """Slats are placed in the world, even if the screen is inside a part that is moved."""
    member.Placement = frame_of(screen).inverse()
    member.purgeTouched()


def prism(outline: Iterable[Iterable[float]], height: float, holes: Iterable[Iterable[Iterable[float]]] = ()) -> Any:
    """`outline` is in metres, `height` in millimetres."""
    wires = [polygon([millimetres(x), millimetres(y), 0] for x, y in ring) for ring in (outline, *holes)]
    face = Part.Face(wires, "Part::FaceMakerBullseye") if len(wires) > 1 else Part.Face(wires[0])
    return face.extrude(_UP * height)


def add_array(group: Any, symbol: str, label: str) -> Any:
    """The solid is made before its link, and removed before it: otherwise FreeCAD 1.0 crashes on undo and redo."""
    solid = _add_solid(group.Document, label)
    array = group.Document.addObject("App::Link", "Slats")
    array.LinkedObject = solid
    array.Label = label
    array.addProperty("App::PropertyString", "Symbol", "Slatwright", "What these stand for", 1)
    array.addProperty("App::PropertyString", "Colour", "Slatwright", "As the project gives it", 4)
    array.Symbol = symbol
    array.ShowElement = False  # Before any count, or each element becomes an object.
    array.LinkClaimChild = True
    for name in ("Placement", "PlacementList", "ElementCount", "ShowElement"):
        array.setEditorMode(name, ["ReadOnly"])
    group.addObject(array)
    return array


def _add_solid(document: Any, label: str) -> Any:
    solid = document.addObject("Part::Feature", "Blade")
    solid.Label, solid.Visibility = f"{label} solid", False
    return solid


def fill_array(array: Any, shape: Any, colour: str, placements: list[Any]) -> None:
    array.LinkedObject.Shape = shape
    array.ElementCount = len(placements)
    array.PlacementList = placements
    if array.Colour != colour:
        array.Colour = colour
        paint(array)
    array.LinkedObject.purgeTouched()
    array.purgeTouched()


def paint(array: Any) -> None:
    """A link has no colour of its own: it shows that of its solid."""
    view = array.LinkedObject.ViewObject if array.LinkedObject else None
    if view:
        view.ShapeColor = tuple(channel / 255 for channel in bytes.fromhex(array.Colour[1:]))
        view.DisplayMode = "Shaded"  # From afar, the edges of thousands of slats would hide their colours.


def remove_arrays(arrays: Iterable[Any]) -> None:
    for array in list(arrays):
        if array.LinkedObject:
            array.Document.removeObject(array.LinkedObject.Name)
        array.Document.removeObject(array.Name)
