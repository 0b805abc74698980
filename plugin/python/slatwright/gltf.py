"""Reads the parts and their places back from the program's own `model.glb`, in metres with Z up."""

from __future__ import annotations

import json
import math
import struct
from typing import Any, NamedTuple, Sequence, Tuple

Point = Tuple[float, float, float]


class Part(NamedTuple):
    name: str
    colour: tuple[int, int, int]  #: sRGB, 0 to 255.
    corners: list[Point]  #: Three for each triangle, anticlockwise from outside.


class Instance(NamedTuple):
    name: str
    group: str  #: A facade, its supports, or the context.
    part: int
    position: Point
    rotation: float  #: Radians, anticlockwise about Z.


class Assembly(NamedTuple):
    parts: list[Part]
    instances: list[Instance]


def read_assembly(glb: bytes) -> Assembly:
    (length,) = struct.unpack_from("<I", glb, 12)
    document = json.loads(glb[20 : 20 + length])
    buffer = glb[28 + length :]
    nodes = document["nodes"]
    origin = _z_up(nodes[0].get("translation", (0, 0, 0)))
    groups = [nodes[index] for index in nodes[0]["children"]]
    return Assembly(
        [_part(mesh, document, buffer) for mesh in document["meshes"]],
        [_instance(nodes[index], group["name"], origin) for group in groups for index in group["children"]],
    )


def _z_up(point: Sequence[float]) -> Point:
    return point[0], -point[2], point[1]


def _srgb(linear: float) -> int:
    return round(255 * (12.92 * linear if linear <= 0.0031308 else 1.055 * math.pow(linear, 1 / 2.4) - 0.055))


def _part(mesh: Any, document: Any, buffer: bytes) -> Part:
    (primitive,) = mesh["primitives"]
    view = document["bufferViews"][document["accessors"][primitive["attributes"]["POSITION"]]["bufferView"]]
    points = struct.iter_unpack("<3f", buffer[view["byteOffset"] : view["byteOffset"] + view["byteLength"]])
    red, green, blue, _ = document["materials"][primitive["material"]]["pbrMetallicRoughness"]["baseColorFactor"]
    return Part(mesh["name"], (_srgb(red), _srgb(green), _srgb(blue)), [_z_up(point) for point in points])


def _instance(node: Any, group: str, origin: Point) -> Instance:
    x, y, z = _z_up(node["translation"])
    _, sine, _, cosine = node.get("rotation", (0, 0, 0, 1))
    position = (origin[0] + x, origin[1] + y, origin[2] + z)
    return Instance(node["name"], group, node["mesh"], position, 2 * math.atan2(sine, cosine))
