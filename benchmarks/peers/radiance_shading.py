"""Sunlit shares by ray tracing with Radiance: one shadow ray from each sensor to each sun that its wall faces.

python radiance_shading.py project.toml schedule.csv SUNS SENSORS OUTPUT

SUNS has a line "azimuth altitude" for each sun, and OUTPUT gets a line of shares by facade for each.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterable, Iterator, Sequence

import numpy as np
import pyradiance
from numpy.typing import NDArray
from sun_scene import Array, Prism, Scene, Surface, distances_along, read_scene

LIFT = 1e-4
"""Metres between a wall and its sensors, which would otherwise be shaded by it."""

RAYS_A_BATCH = 2_000_000


def faces(prism: Prism) -> Iterator[list[tuple[float, float, float]]]:
    corners = prism.plan.tolist()
    solid = len(corners) > 2
    for a, b in zip(corners, corners[1:] + corners[:1] if solid else corners[1:]):
        yield [(a[0], a[1], prism.bottom), (b[0], b[1], prism.bottom), (b[0], b[1], prism.top), (a[0], a[1], prism.top)]
    if solid:
        yield from ([(x, y, z) for x, y in corners] for z in (prism.bottom, prism.top))


def polygons(material: str, outlines: Iterable[Sequence[Sequence[float]]]) -> Iterator[str]:
    for outline in outlines:
        numbers = " ".join(f"{value:.7f}" for corner in outline for value in corner)
        yield f"{material} polygon face 0 0 {3 * len(outline)} {numbers}"


def write_octree(lines: Iterable[str], folder: Path) -> Path:
    """The material `black` needs no definition."""
    (folder / "scene.rad").write_text("\n".join(["void plastic black 0 0 5 0 0 0 0 0", *lines, ""]))
    (folder / "scene.oct").write_bytes(pyradiance.oconv(str(folder / "scene.rad"), frozen=True))
    return folder / "scene.oct"


def sensors_on(surface: Surface, count: int) -> tuple[Array, Array]:
    """Points and normals. A golden-ratio lattice needs far fewer than a square grid, which beats against the slats."""
    x0, z0, x1, z1 = surface.area
    along = x0 + (x1 - x0) * (np.arange(count) + 0.5) / count
    z = surface.base + z0 + (z1 - z0) * ((np.arange(count) + 0.5) * (5**0.5 - 1) / 2 % 1)
    distances = distances_along(surface.path)
    side = np.searchsorted(distances[1:-1], along)
    tangents = (np.diff(surface.path, axis=0) / np.diff(distances)[:, None])[side]
    normals = np.column_stack([tangents[:, 1], -tangents[:, 0], np.zeros(count)])
    points = np.column_stack([surface.path[side] + tangents * (along - distances[side])[:, None], z])
    return points + LIFT * normals, normals


def is_open(octree: Path, rays: NDArray[np.float32]) -> Array:
    """Whether each ray of six numbers leaves the scene."""
    command = [str(pyradiance.BINPATH / "rtrace"), "-h", "-w", "-ff", "-oL", str(octree)]
    result = subprocess.run(command, input=rays.astype(np.float32).tobytes(), capture_output=True, check=True)
    return np.asarray(np.frombuffer(result.stdout, np.float32) > 1e9, dtype=np.float64)


def sunlit_shares(octree: Path, surface: Surface, suns: Array, count: int) -> Array:
    """The share of `count` sensors that each sun, a unit vector, reaches."""
    points, normals = sensors_on(surface, count)
    facing = suns @ normals.T > 1e-6
    sun, sensor = np.nonzero(facing)
    rays = np.hstack([points.astype(np.float32)[sensor], suns.astype(np.float32)[sun]])
    return np.asarray(np.bincount(sun, is_open(octree, rays), len(suns)) / count)


def trace(scene: Scene, surfaces: list[Surface], directions: Array, count: int) -> Array:
    """Shares by direction and surface, on all cores."""
    suns = np.array([scene.towards(*direction) for direction in directions])
    batches = np.array_split(suns, -(-len(suns) * count // RAYS_A_BATCH))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        octree = write_octree(
            polygons("black", (face for prism in scene.prisms for face in faces(prism))), Path(folder)
        )
        jobs = [
            [pool.submit(sunlit_shares, octree, surface, batch, count) for batch in batches] for surface in surfaces
        ]
        return np.column_stack([np.concatenate([job.result() for job in column]) for column in jobs])


if __name__ == "__main__":
    project, schedule, directions, count, output = sys.argv[1:]
    whole = read_scene(Path(project), Path(schedule))
    np.savetxt(output, trace(whole, whole.facades, np.loadtxt(directions, ndmin=2), int(count)))
