"""A project as plain prisms and walls, for other programs to cast its shadows: from its file and its schedule.csv.

It reads lengths as numbers only, and knows no outlines and no [[building.facade]] tables.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

import numpy as np
import tomllib
from numpy.typing import NDArray
from slat_schedule import BLADE_LENGTH, BLADE_THICKNESS, read_slats

Array = NDArray[np.float64]
Table = dict[str, Any]


@dataclass(frozen=True)
class Prism:
    """With a plan of two points, a sheet."""

    plan: Array
    bottom: float
    top: float
    is_slat: bool = False


@dataclass(frozen=True)
class Surface:
    """The part `area` = (x0, z0, x1, z1) of the wall that stands on the polyline `path` at height `base`."""

    name: str
    path: Array
    base: float
    area: tuple[float, float, float, float]


@dataclass(frozen=True)
class Scene:
    prisms: list[Prism]
    facades: list[Surface]
    windows: list[Surface]
    north: float

    def towards(self, azimuth: float, altitude: float) -> Array:
        bearing, rise = math.radians(azimuth + self.north), math.radians(altitude)
        return np.array([math.sin(bearing) * math.cos(rise), math.cos(bearing) * math.cos(rise), math.sin(rise)])


def distances_along(path: Array) -> Array:
    return np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))])


def arc(start: complex, via: complex, end: complex) -> list[complex]:
    ratio = (end - start) / (via - start)
    centre = start + (via - start) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    sense = math.copysign(1, ratio.imag)
    sweep = sense * (sense * np.angle((end - centre) / (start - centre)) % math.tau)
    return [centre + (start - centre) * np.exp(1j * turn) for turn in np.linspace(0, sweep, 200)[1:]]


def polyline(steps: list[Any]) -> Array:
    points: list[complex] = []
    for step in steps:
        is_arc = isinstance(step, dict)
        points += arc(points[-1], complex(*step["via"]), complex(*step["to"])) if is_arc else [complex(*step)]
    return np.array([[point.real, point.imag] for point in points])


def slats(project: Table, schedule: Path) -> Iterator[Prism]:
    kinds = {kind["name"]: kind for kind in project.get("slat", [])}
    for slat in read_slats(str(schedule)):
        kind = kinds.get(slat.type.name, {})
        half = np.array(kind.get("blade", [BLADE_LENGTH, BLADE_THICKNESS])) / 2
        profile = np.array(kind.get("profile", half * [[-1, -1], [1, -1], [1, 1], [-1, 1]]))
        turn = math.radians(slat.type.angle + slat.rotation)
        turning = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
        x, y, z = slat.position
        yield Prism(profile @ turning + [x, y], z, z + slat.type.length, is_slat=True)


def free_wall(path: Array, base: float, top: float, openings: list[list[float]]) -> Iterator[Prism]:
    """Its openings must not lie above one another."""
    along = distances_along(path)
    cuts = np.union1d(along, [x for opening in openings for x in opening[::2]])
    points = np.stack([np.interp(cuts, along, axis) for axis in path.T], axis=1)
    for i, middle in enumerate((cuts[1:] + cuts[:-1]) / 2):
        gap = [base + z for x0, z0, x1, z1 in openings if x0 < middle < x1 for z in (z0, z1)]
        for low, high in np.reshape([base, *gap, top], (-1, 2)):
            if high > low:
                yield Prism(points[i : i + 2], low, high)


def read_scene(project_file: Path, schedule: Path) -> Scene:
    """Footprints must wind anticlockwise, and buildings and facades must give their rows."""
    project = tomllib.loads(project_file.read_text(encoding="utf-8"))
    grid = {"pitch": 0.625, "slat_height": 1.7, "row_gap": 0, **project.get("grid", {})}
    scene = Scene(list(slats(project, schedule)), [], [], project.get("site", {}).get("north", 0))

    def add_facade(name: str, path: Array, table: Table) -> tuple[float, float]:
        length, base = distances_along(path)[-1], table.get("base", 0)
        width = math.floor(length / grid["pitch"] + 1e-4) * grid["pitch"]
        height = table["rows"] * (grid["slat_height"] + grid["row_gap"])
        scene.facades.append(Surface(name, path, base, ((length - width) / 2, 0, (length + width) / 2, height)))
        for window in table.get("windows", []):
            scene.windows.append(Surface(window["name"], path, base, tuple(window["area"])))
        return base, base + table.get("height", height)

    for building in project.get("building", []):
        corners = polyline(building["footprint"])
        for side, path in enumerate(np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)):
            _, top = add_facade(f"{building['name']}{side + 1}", path, building)
        scene.prisms.append(Prism(corners, 0, top))
    for facade in project.get("facade", []):
        path = polyline(facade["path"])
        base, top = add_facade(facade["name"], path, facade)
        scene.prisms.extend(free_wall(path, base, top, facade.get("openings", [])))
    for neighbour in project.get("neighbour", []):
        base = neighbour.get("base", 0)
        scene.prisms.append(Prism(polyline(neighbour["footprint"]), base, base + neighbour["height"]))
    return scene
