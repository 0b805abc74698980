"""Measures the hosts and describes them as the `[[facade]]` tables of a project file."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import lru_cache
from string import ascii_uppercase
from typing import Any, Callable, Sequence

import Part
from slatwright import Json, SlatwrightError

from ..units import metres
from .masses import Mass, masses_of
from .picks import Host
from .recesses import Recesses
from .regions import TOLERANCE, holes_of, outline_of
from .rooms import Rooms
from .surfaces import Cylinder, Unfit, is_level, surface_of
from .walls import Wall, in_reading_order, walls_of

_CHOOSE_IT = "choose the face itself to screen it"


@dataclass(frozen=True)
class Rules:
    """In millimetres."""

    pitch: float
    row_height: float
    start_height: float  #: Of the lowest row above the foot of its building.
    wire_height: float
    flip: bool


@dataclass
class Survey:
    facades: list[Json] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  #: A sentence for each face that carries no slats.


@lru_cache(maxsize=2)
def survey(hosts: tuple[Host, ...], rules: Rules) -> Survey:
    """Buildings are A, B, ... in the order of their hosts. Raises if a face that the user chose is unfit.

    The latest results are kept, so that typing a message does not measure a large model again and again.
    """
    result = Survey()
    try:
        buildings = [_walls(mass, rules, result.left_out) for mass in masses_of(hosts, rules.wire_height, rules.flip)]
    except Part.OCCError as error:
        labels = ", ".join(host.label for host in hosts)
        raise SlatwrightError(f"{labels} could not be measured ({error}). Run Part > Check geometry.") from None
    for index, walls in enumerate(filter(None, buildings)):
        building = _letters(index)
        result.facades += [_table(wall, f"{building}{number}", building) for number, wall in enumerate(walls, 1)]
    if not result.facades:
        raise SlatwrightError("\n".join(["None of the chosen shapes has a face for slats.", *result.left_out]))
    return result


def _walls(mass: Mass, rules: Rules, left_out: list[str]) -> list[Wall]:
    faults, upright = [], []
    for named in mass.faces:
        try:
            upright.append((named, surface_of(named.face, mass.host.heading)))
        except Unfit as reason:
            if mass.chosen or not is_level(named.face):
                faults.append(f"{named.name} {reason}.")
    walls = _above_start(walls_of(upright), rules.start_height, faults)
    if mass.solid:
        walls = _without(Recesses(walls).contain, walls, f"lies in an opening; {_CHOOSE_IT}", faults)
    walls = _large_enough(in_reading_order(walls, mass.host.heading), rules, faults)
    if mass.solid:
        walls = _without(Rooms(mass.solid).contain, walls, f"faces a room; {_CHOOSE_IT}", faults)
    if faults and mass.chosen:
        raise SlatwrightError("\n".join(faults))
    left_out += faults
    return walls


def _above_start(walls: Sequence[Wall], start_height: float, faults: list[str]) -> list[Wall]:
    start = min((wall.box.YMin for wall in walls), default=0.0) + start_height
    parts = [wall.above(start) for wall in walls]
    faults += [f"{wall.name} lies below the StartHeight." for wall, above in zip(walls, parts) if not above]
    return [part for above in parts for part in above]


def _without(is_unfit: Callable[[Wall], bool], walls: Sequence[Wall], reason: str, faults: list[str]) -> list[Wall]:
    verdicts = [(wall, is_unfit(wall)) for wall in walls]
    faults += [f"{wall.name} {reason}." for wall, unfit in verdicts if unfit]
    return [wall for wall, unfit in verdicts if not unfit]


def _large_enough(walls: Sequence[Wall], rules: Rules, faults: list[str]) -> list[Wall]:
    large = []
    for wall in walls:
        width, height = wall.box.XLength, wall.box.YLength
        if width + TOLERANCE < rules.pitch:
            faults.append(f"{wall.name} is {metres(width):g} m wide, less than one pitch ({metres(rules.pitch):g} m).")
        elif height + TOLERANCE < rules.row_height:
            row = metres(rules.row_height)
            faults.append(f"{wall.name} is {metres(height):g} m high, less than one row ({row:g} m).")
        else:
            large.append(wall)
    return large


def _letters(index: int) -> str:
    """A to Z, then AA."""
    before, last = divmod(index, len(ascii_uppercase))
    return (_letters(before - 1) if before else "") + ascii_uppercase[last]


def _table(wall: Wall, name: str, building: str) -> Json:
    box = wall.box

    def on_facade(u: float, z: float) -> list[float]:
        return [metres(u - box.XMin), metres(z - box.YMin)]

    table: Json = {"name": name, "building": building, "path": _path(wall)}
    table.update(base=metres(box.YMin), height=metres(box.YLength))
    outline = [on_facade(*corner) for corner in outline_of(wall.region)]
    width, height = on_facade(box.XMax, box.YMax)
    plain = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]]
    if len(outline) != len(plain) or any(map(_differs, outline, plain)):
        table["outline"] = outline
    holes = holes_of(wall.region)
    if holes:
        table["openings"] = [on_facade(hole.XMin, hole.YMin) + on_facade(hole.XMax, hole.YMax) for hole in holes]
    return table


def _differs(corner: Sequence[float], other: Sequence[float]) -> bool:
    return math.dist(corner, other) > metres(TOLERANCE)


def _path(wall: Wall) -> list[Any]:
    box = wall.box

    def at(share: float) -> list[float]:
        point = wall.surface.point(box.XMin + share * box.XLength)
        return [metres(point.x), metres(point.y)]

    if not isinstance(wall.surface, Cylinder):
        return [at(0), at(1)]
    if box.XLength < 0.6 * wall.surface.girth:
        return [at(0), {"via": at(0.5), "to": at(1)}]
    return [at(0), {"via": at(0.25), "to": at(0.5)}, {"via": at(0.75), "to": at(1)}]
