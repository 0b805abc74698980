"""Sets a screen's properties from a project file that the program has read and accepted."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

from slatwright import Json

from .named_files import anchored
from .options import take_options
from .project import GRID, IDENTITY, edited_project, stored, without
from .units import millimetres


def take_over(screen: Any, preview: Json, folder: Path) -> None:
    """`folder` holds the project file. All in it that has no property goes into Settings."""
    tables, model = anchored(preview["settings"], folder), preview["screen"]
    screen.ProjectName, screen.ProjectId, screen.Message = model["name"], model["id"], preview["text"]
    _take_grid(screen, tables.get("grid", {}), model["facades"][0]["grid"])
    _take_code(screen, tables.get("code", {}))
    _take_limits(screen, tables.get("coverage", {}))
    _take_site(screen, tables.get("site", {}), folder)
    take_options(screen, tables)
    rest = without(tables, *IDENTITY, "message", "revision")
    screen.Settings = json.dumps({key: value for key, value in rest.items() if value != {}})
    if "sequence" in tables.get("message", {}) or "revision" in tables:
        screen.Design = stored(edited_project(screen), preview)
        screen.Frozen = True


def _take_grid(screen: Any, grid: Json, in_metres: Json) -> None:
    if "foot" in in_metres:  # The gap is the supports' own.
        in_metres = {**in_metres, "row_gap": 0}
    for key, name in GRID.items():
        if grid.pop(key, None) is not None:
            setattr(screen, name, millimetres(in_metres[key]))
    screen.EmptyOnClash = _choice(grid.pop("empty_on_clash", screen.EmptyOnClash))


def _take_code(screen: Any, code: Json) -> None:
    screen.Matcher = _choice(code.pop("matcher", screen.Matcher))
    screen.Seed = int(_number(code.pop("seed", screen.Seed)))
    block_length = code.pop("block_length", screen.BlockLength)
    screen.BlockLength = 0 if _choice(block_length) == "auto" else int(_number(block_length))


def _take_limits(screen: Any, limits: Json) -> None:
    screen.AutoMinCoverage = "min" not in limits
    screen.MaxCoverage = float(_number(limits.pop("max", screen.MaxCoverage)))
    screen.MinCoverage = float(_number(limits.pop("min", screen.MinCoverage)))
    screen.Zone = _choice(limits.pop("per", screen.Zone))
    if "bay" in limits:
        screen.BayColumns, screen.BayRows = (int(_number(size)) for size in limits.pop("bay"))


def _take_site(screen: Any, site: Json, folder: Path) -> None:
    for name in ("Latitude", "Longitude", "North"):
        setattr(screen, name, float(_number(site.pop(name.lower(), 0))))
    if "weather" in site:
        screen.Weather = str(folder / site.pop("weather").replace("\\", "/"))


def _choice(value: object) -> str:
    return str(value).strip().lower()


def _number(value: float | str) -> float:
    """Text is a number with its unit, such as "33 %" or "−6.5°"."""
    if not isinstance(value, str):
        return value
    number = float(re.sub("%|°|deg", "", _choice(value)).replace("−", "-"))
    return number / 100 if "%" in value else number
