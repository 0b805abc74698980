"""Draws the walls of a screen that came from a project file, and so has no host in the document."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCAD
import Part
from slatwright import Json

from .host.picks import frame_of
from .host.regions import polygon, rectangle
from .units import millimetres

_UP = FreeCAD.Vector(0, 0, 1)


def show_walls(screen: Any, model: Json | None) -> None:
    """`model` is the `screen` object of a preview. None takes the walls away."""
    walls = next((member for member in screen.Group if "DrawnFromProject" in member.PropertiesList), None)
    if model is None:
        if walls:
            screen.Document.removeObject(walls.Name)
        return
    if walls is None:
        walls = screen.Document.addObject("Part::Feature", "Walls")
        walls.addProperty("App::PropertyBool", "DrawnFromProject", "Slatwright", "Follows the screen's Settings", 4)
        walls.setEditorMode("Placement", ["ReadOnly"])
        screen.addObject(walls)
    volumes = [_volume(building) for building in model["buildings"] if building["footprint"]]
    sheets = [_sheet(facade) for facade in model["facades"] if not model["buildings"][facade["building"]]["footprint"]]
    walls.Shape = Part.Compound(volumes + sheets)
    walls.Placement = frame_of(screen).inverse()
    walls.purgeTouched()


def _volume(building: Json) -> Any:
    plan = Part.Face(_wire(building["footprint"], building["bottom"]))
    return plan.extrude(_UP * millimetres(building["top"] - building["bottom"]))


def _sheet(facade: Json) -> Any:
    """A straight facade with its outline and openings; any other as a plain band."""
    foot = _wire(facade["path"], facade["base"])
    if len(facade["path"]) > 2 or facade["path"][0][2]:
        return foot.extrude(_UP * millimetres(facade["height"]))
    outline = [[millimetres(x), millimetres(z), 0] for x, z in facade["outline"]]
    wall = Part.Face(polygon(outline)) if outline else rectangle(0, 0, foot.Length, millimetres(facade["height"]))
    if facade["openings"]:
        wall = wall.cut([rectangle(*map(millimetres, opening)) for opening in facade["openings"]])
    start, end = (vertex.Point for vertex in foot.Vertexes)
    wall.Placement = FreeCAD.Placement(start, FreeCAD.Rotation(end - start, _UP, FreeCAD.Vector(), "XYZ"))
    return wall


def _wire(path: Sequence[Sequence[float]], z: float) -> Any:
    """From `[x, y, bulge]`: the middle of an arc lies half a chord times the bulge to the chord's right."""
    points = [FreeCAD.Vector(millimetres(x), millimetres(y), millimetres(z)) for x, y, _ in path]
    edges = []
    for start, end, (_, _, bulge) in zip(points, points[1:], path):
        via = (start + end + (end - start).cross(_UP) * bulge) / 2
        edges.append((Part.Arc(start, via, end) if bulge else Part.LineSegment(start, end)).toShape())
    return Part.Wire(edges)
