"""FreeCAD counts in millimetres, the program in metres."""

import math
import re
from typing import Any

import FreeCAD

MILLIMETRES_PER_METRE = 1000.0
#: The kinds of property that have a unit, and the one in which FreeCAD counts each.
QUANTITIES = {"Length": "mm", "Angle": "deg", "Speed": "mm/s", "Pressure": "kPa"}
#: FreeCAD would add up "4.2 m 3.6 m", and read "1,700 mm" as 1.7 mm.
_MISREAD = re.compile(r",\d{3}|,\s|m[\s,]+[\d.]|\d\s+\d+(?![\d/])")


def metres(millimetres: float) -> float:
    """To a tenth of a micrometre, which hides the noise of turning a shape. Never minus zero."""
    return round(millimetres / MILLIMETRES_PER_METRE, 7) + 0.0


def millimetres(metres: float) -> float:
    return metres * MILLIMETRES_PER_METRE


def in_unit_of(kind: str, value: Any) -> float:
    """From a number, which stays as it is, a quantity, or text such as "1.2 m". Raises ValueError."""
    if isinstance(value, str) and (not value.strip() or _MISREAD.search(value)):
        raise ValueError(f"{value!r} is not one {kind.lower()}")
    quantity = FreeCAD.Units.Quantity(value)
    units = (FreeCAD.Units.Unit(), FreeCAD.Units.Quantity(QUANTITIES[kind]).Unit)
    if quantity.Unit not in units or not math.isfinite(quantity.Value):
        raise ValueError(f"{value!r} is no {kind.lower()}")
    return float(quantity.Value)
