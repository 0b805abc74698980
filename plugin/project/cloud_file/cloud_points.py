"""Hands the points of a LAZ or an E57 file to Slatwright.

Usage: cloud_points.py LAZ|E57 FILE

It writes the lines "ready" once its package is found, "count N" before any point, "points N" followed by as many
triples of doubles for each block, and last "done" or "refused REASON".
"""

from __future__ import annotations

import importlib
import os
import sys
from typing import Any, Iterator

import numpy

BLOCK = 250_000
CARTESIAN = ["cartesianX", "cartesianY", "cartesianZ"]
SPHERICAL = ["sphericalRange", "sphericalAzimuth", "sphericalElevation"]

# Whatever a library prints must not get among the points.
output = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)


def send(line: str, payload: bytes = b"") -> None:
    output.write(line.encode(errors="replace") + b"\n" + payload)
    output.flush()


def laz_blocks(path: str) -> Iterator[Any]:
    with importlib.import_module("laspy").open(path) as reader:
        left = reader.header.point_count
        send(f"count {left}")
        for block in reader.chunk_iterator(BLOCK):
            left -= len(block)
            yield numpy.column_stack([block.x, block.y, block.z])[numpy.asarray(block.withheld) == 0]
    if left > 0:
        raise ValueError("it is cut short")


def placed(points: Any, scan: Any) -> Any:
    """By the scan's pose, whose parts may be absent or come in any order."""

    def part(name: str, keys: str, otherwise: list[float]) -> Any:
        if not (scan.isDefined("pose") and scan["pose"].isDefined(name)):
            return numpy.array(otherwise)
        return numpy.array([scan["pose"][name][key].value() for key in keys], float)

    rotation = part("rotation", "wxyz", [1, 0, 0, 0])
    rotation = rotation / (numpy.linalg.norm(rotation) or 1)
    twice = 2 * numpy.cross(rotation[1:], points)
    return points + rotation[0] * twice + numpy.cross(rotation[1:], twice) + part("translation", "xyz", [0, 0, 0])


def scan_blocks(file: Any, header: Any) -> Iterator[Any]:
    is_cartesian = set(CARTESIAN) <= set(header.point_fields)
    names = CARTESIAN if is_cartesian else SPHERICAL
    state = "cartesianInvalidState" if is_cartesian else "sphericalInvalidState"
    values, buffers = file.make_buffers(names + [state] * (state in header.point_fields), BLOCK)
    reader = header.points.reader(buffers)
    while count := reader.read():
        a, b, c = (values[name][:count] for name in names)
        if not is_cartesian:
            a, b, c = a * numpy.cos(c) * numpy.cos(b), a * numpy.cos(c) * numpy.sin(b), a * numpy.sin(c)
        points = numpy.column_stack([a, b, c])
        is_valid = points.any(axis=1) & (values[state][:count] == 0 if state in values else True)
        yield placed(points[is_valid], header.node)
    reader.close()


def e57_blocks(path: str) -> Iterator[Any]:
    file = importlib.import_module("pye57").E57(path)
    headers = [file.get_header(index) for index in range(file.scan_count)]
    send(f"count {sum(header.point_count for header in headers)}")
    for header in headers:
        if header.point_count > 0:
            yield from scan_blocks(file, header)


def main() -> None:
    packages, blocks = {"LAZ": (["laspy", "lazrs"], laz_blocks), "E57": (["pye57"], e57_blocks)}[sys.argv[1]]
    for package in packages:
        importlib.import_module(package)
    send("ready")
    try:
        for block in blocks(sys.argv[2]):
            send(f"points {len(block)}", numpy.ascontiguousarray(block, float).tobytes())
    except Exception as error:
        send("refused " + (str(error).strip() or type(error).__name__).splitlines()[0][:200].rstrip("."))
    else:
        send("done")


if __name__ == "__main__":
    main()
