"""What the model peers start from: the slats of a schedule.csv, all made of the default blade."""

from __future__ import annotations

import csv
from dataclasses import dataclass

BLADE_LENGTH = 0.31
BLADE_THICKNESS = 0.03


@dataclass(frozen=True)
class SlatType:
    name: str
    symbol: str
    length: float
    width: float
    angle: float


@dataclass(frozen=True)
class Slat:
    """Metres and degrees."""

    tag: str
    facade: str
    row: int
    column: int
    type: SlatType
    position: tuple[float, float, float]
    rotation: float


def read_slats(path: str) -> list[Slat]:
    with open(path, encoding="utf-8-sig", newline="") as file:
        return [
            Slat(
                line["tag"],
                line["facade"],
                int(line["row"]),
                int(line["column"]),
                SlatType(line["type"], line["symbol"], *(float(line[name]) for name in ("length", "width", "angle"))),
                (float(line["x"]), float(line["y"]), float(line["z"])),
                float(line["rotation"]),
            )
            for line in csv.DictReader(file)
        ]
