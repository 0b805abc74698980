"""A year's irradiation by Radiance's daylight coefficients: gendaymtx and rcontrib, with five bounces.

python radiance_year.py project.toml schedule.csv WEATHER REFLECTANCE CELLS RAYS SENSORS OUTPUT

CELLS has a line "facade x0 z0 x1 z1" for each area, with facades counted from 0. OUTPUT gets the kWh/m2 of each.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Iterable, Sequence

import numpy as np
import pyradiance
from radiance_shading import faces, polygons, sensors_on, write_octree
from sun_scene import Array, Scene, Surface, read_scene

Outlines = Iterable[Sequence[Sequence[float]]]

DIVISIONS = 4
"""Of each of Tregenza's patches, each way."""

PATCHES = 144 * DIVISIONS**2 + 2
SKY = [
    "void glow around 0 0 4 1 1 1 0",
    "around source sky 0 0 4 0 0 1 180",
    "around source ground 0 0 4 0 0 -1 180",
]


def radiance(*command: object, given: bytes = b"") -> Array:
    """The colours that one of Radiance's programs puts out."""
    program, *options = map(str, command)
    surroundings = {**os.environ, "RAYPATH": str(pyradiance.BINPATH.parent / "lib")}
    result = subprocess.run(
        [pyradiance.BINPATH / program, *options], input=given, capture_output=True, check=True, env=surroundings
    )
    return np.frombuffer(result.stdout, np.float32).reshape(-1, 3).astype(np.float64)


def sky_of(weather: Path, north: float) -> Array:
    """The year's sum for the ground and for each patch of the sky, suns included, in kWh/m2 a steradian."""
    options = f"-m {DIVISIONS} -O1 -A -h -of -c 1 1 1 -g 0.2 0.2 0.2 -r {-north}".split()
    return radiance("gendaymtx", *options, weather)[:, 0] * 8760 / 1000


def outlines_of(scene: Scene, slats: bool) -> Outlines:
    return (face for prism in scene.prisms if prism.is_slat == slats for face in faces(prism))


def rays_from(surface: Surface, count: int) -> Array:
    """Origins and directions, spread evenly over a surface and over its cosine-weighted hemisphere."""
    points, normals = sensors_on(surface, count)
    spread, turn = (np.arange(0.5, count) * step % 1 for step in (2**0.5, 3**0.5))
    aside, up = (np.sqrt(spread) * circle(2 * np.pi * turn) for circle in (np.cos, np.sin))
    across = np.cross([0, 0, 1], normals)
    return np.hstack(
        [points, np.sqrt(1 - spread)[:, None] * normals + aside[:, None] * across + up[:, None] * [0, 0, 1]]
    )


def irradiation(
    sky: Array,
    black: Outlines,
    painted: Outlines,
    reflectances: Sequence[float],
    surfaces: Sequence[Surface],
    rays: int,
    sensors: int = 0,
) -> Array:
    """kWh/m2 by surface, for three reflectances: Radiance's colours take one each.

    `rays` leave each surface. With `sensors`, Radiance shares them out among so many and aims them itself, as is usual.
    Without, it gets rays that are spread more evenly than its own, and always the same.
    """
    paint = "void plastic paint 0 0 5 {} {} {} 0 0".format(*reflectances)
    starts = [np.hstack(sensors_on(one, sensors)) if sensors else rays_from(one, rays) for one in surfaces]
    given = np.vstack(starts).astype(np.float32).tobytes()
    aiming = f"-I+ -ad {rays // sensors} -lw {0.05 * sensors / rays}" if sensors else "-ad 1 -lw 1e-9"
    options = (
        f"-h -w -ff -u+ -ab 5 {aiming} -lr -9 -c {sensors or rays} -n {os.cpu_count()} "
        f"-e MF:{DIVISIONS} -f reinhart.cal -b rbin -bn Nrbins -m around"
    )
    with tempfile.TemporaryDirectory() as folder:
        octree = write_octree(chain(SKY, [paint], polygons("black", black), polygons("paint", painted)), Path(folder))
        coefficients = radiance("rcontrib", *options.split(), octree, given=given)
    light = np.einsum("spc,p->sc", coefficients.reshape(len(surfaces), PATCHES, 3), sky)
    return np.asarray(light if sensors else np.pi * light)


if __name__ == "__main__":
    project, schedule, epw, reflectance, cells, count, sensor_count, output = sys.argv[1:]
    whole = read_scene(Path(project), Path(schedule))
    areas = [replace(whole.facades[int(facade)], area=tuple(area)) for facade, *area in np.loadtxt(cells, ndmin=2)]
    walls, fins = outlines_of(whole, slats=False), outlines_of(whole, slats=True)
    light = sky_of(Path(epw), whole.north)
    found = irradiation(light, walls, fins, [float(reflectance)] * 3, areas, int(count), int(sensor_count))
    np.savetxt(output, found[:, 0])
