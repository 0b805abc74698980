"""A screen's properties as the tables of a project file."""

from __future__ import annotations

import copy
import json
from dataclasses import dataclass, field, replace
from itertools import accumulate
from pathlib import Path
from typing import Any, Iterator

from slatwright import Json, SlatwrightError, toml_text

from .host.picks import hosts_of
from .host.survey import Rules, survey
from .named_files import anchored, sections_of, stamps_of
from .options import levels_of, lowest_face, wind_of, with_options
from .running import PROJECT_FILE, Request
from .units import metres, millimetres

GRID = {"pitch": "Pitch", "slat_height": "SlatHeight", "row_gap": "RowGap", "offset": "Offset"}
IDENTITY = ("format", "name", "id")
_MOVED = 0.0001  #: Metres.
_FORGIVEN = 1e-5  #: By so many metres may rows be taller than their wall.


@dataclass(frozen=True)
class Issued:
    """Slats that are settled: the text of `sequence.txt` and the object of `key.json`."""

    sequence: str
    key: Json


@dataclass(frozen=True)
class Project:
    """Two that are equal have the same slats."""

    tables: Json
    issued: Issued | None = None  #: Takes the place of the tables' message.
    notes: list[str] = field(default_factory=list, compare=False)
    revision: Json | None = None  #: With this table, the others revise the `issued` slats, and keep their message.
    sections: dict[str, str] = field(default_factory=dict)  #: The text of each DXF file, by its path in the tables.
    stamps: list[tuple[int, int]] = field(default_factory=list)  #: Of the files that the tables name.
    lowest_face: float | None = None  #: Millimetres. None: that of a row of the grid.

    def files(self, name: str = PROJECT_FILE) -> dict[str, str]:
        """By name. Issued slats have their sequence and key first. The project file is the last."""
        if self.issued is None:
            return {name: toml_text(self.tables)}
        stem = Path(name).stem
        start = f"{stem}." if self.revision is None else f"{stem}.issued/"
        sequence, key = f"{start}sequence.txt", f"{start}key.json"
        tables = copy.deepcopy(self.tables)
        if self.revision is None:
            tables["message"] = {"sequence": sequence, "key": key}
        else:
            tables["revision"] = {"of": start[:-1], **self.revision}
        copies = {path: f"{stem}.section-{number}/{Path(path).name}" for number, path in enumerate(self.sections, 1)}
        for slat in tables["slat"] if copies else ():
            if isinstance(slat.get("profile"), str):
                slat["profile"] = copies[slat["profile"]]
        return {
            sequence: self.issued.sequence,
            key: json.dumps(self.issued.key, indent=1, ensure_ascii=False) + "\n",
            **{copies[path]: text for path, text in self.sections.items()},
            name: toml_text(tables),
        }

    def request(self, *arguments: str) -> Request:
        return Request(arguments, self.files())

    def with_weather(self, path: str) -> Project:
        """Only the sun study and a saved project name the weather, so that its absence holds nothing else up."""
        site = {**self.tables.get("site", {}), "weather": path}
        return replace(self, tables={**self.tables, "site": site}) if path else self


def project_of(screen: Any) -> Project:
    """What the screen's slats should be."""
    if not screen.Frozen or not screen.Design:
        return edited_project(screen)
    frozen = _project_in(screen, screen.Design)
    if not screen.ReviseWhenFrozen:
        return frozen
    tables = dict(frozen.tables)
    notes: list[str] = []
    if screen.Faces:
        facades, notes = _facades(screen, tables["grid"], frozen.lowest_face)
        if changed_facades(tables, {"facade": facades}):
            tables["facade"] = facades
    levels = levels_of(screen)
    if levels and not _agree(_elevations(levels), _elevations(tables.get("level", []))):
        tables["level"] = levels
    if screen.Correction:
        tables["message"] = {"text": screen.Correction}
    return replace(frozen, tables=tables, notes=notes, revision=None if tables == frozen.tables else _revision(screen))


def _elevations(levels: list[Json]) -> list[Any]:
    return [level["elevation"] for level in levels]


def _revision(screen: Any) -> Json:
    return {"note": screen.RevisionNote} if screen.RevisionNote else {}


def edited_project(screen: Any) -> Project:
    """What the properties and the hosts ask for now."""
    settings = _settings(screen)
    tables = _with_properties(screen, settings)
    notes = [f"The Settings give {key} in vain: a property takes its place." for key in _overruled(settings, tables)]
    tables = anchored(tables, folder_of(screen))
    if screen.Faces:
        tables["facade"], left_out = _facades(screen, tables["grid"], lowest_face(screen))
        notes += [*_unused_storeys(screen, tables["facade"]), *left_out]
    elif not tables.get("building") and not tables.get("facade"):
        raise SlatwrightError(f"{screen.Label} has no host. Choose faces, solids or a sketch in its Faces property.")
    return Project(tables, None, notes, None, sections_of(tables), stamps_of(tables), lowest_face(screen))


def _with_properties(screen: Any, settings: Json) -> Json:
    tables = _described(screen, with_options(screen, settings))
    if screen.Message:
        tables["message"] = {"text": screen.Message}
    code = {"matcher": screen.Matcher, "block_length": screen.BlockLength or "auto", "seed": screen.Seed}
    grid = {key: metres(getattr(screen, name).Value) for key, name in GRID.items()}
    grid["empty_on_clash"] = screen.EmptyOnClash
    for name, values in (("code", code), ("coverage", _limits(screen)), ("grid", grid)):
        tables[name] = {**tables.pop(name, {}), **values}
    return without(tables, "building", "facade") if screen.Faces else tables


def _overruled(settings: Json, tables: Json, start: str = "") -> Iterator[str]:
    for key, value in settings.items():
        if isinstance(value, dict):
            yield from _overruled(value, tables[key] if isinstance(tables.get(key), dict) else {}, f"{start}{key}.")
        elif tables.get(key) != value:
            yield start + key


def _facades(screen: Any, grid: Json, lowest: float | None) -> tuple[list[Json], list[str]]:
    """Of the hosts, with notes. A facade that is lower than a list of rows takes those that fit."""
    lowest = lowest or millimetres(grid["slat_height"] + grid["row_gap"])
    rules = Rules(millimetres(grid["pitch"]), lowest, screen.StartHeight.Value, screen.Height.Value, screen.Flip)
    measured = survey(hosts_of(screen.Faces), rules)
    facades, notes = [dict(facade) for facade in measured.facades], list(measured.left_out)
    heights = grid.get("row_heights")
    if isinstance(heights, list) and all(isinstance(height, (int, float)) for height in heights):
        for facade in facades:
            rows = sum(top < facade["height"] + _FORGIVEN for top in accumulate(heights))
            if 0 < rows < len(heights):
                facade["row_heights"] = heights[:rows]
                notes.append(f"{facade['name']} is {facade['height']:g} m high: {rows} of {len(heights)} rows fit.")
    return facades, notes


def _unused_storeys(screen: Any, facades: list[Json]) -> list[str]:
    levels = _elevations(levels_of(screen))
    if levels and not screen.RowsByStorey:
        return ["The rows do not follow the storeys while RowsByStorey is off."]
    if levels and not any(each["base"] < z < each["base"] + each["height"] for each in facades for z in levels):
        return ["No storey begins within a facade, so each has one row. A level is a z of the document."]
    return []


def folder_of(screen: Any) -> Path:
    """Where relative file names start."""
    return Path(screen.Document.FileName).parent.absolute()


def standing_project(screen: Any) -> Project:
    """The slats that stand, under the name, on the site and in the wind that the screen has now."""
    if not screen.Design:
        raise SlatwrightError(f"{screen.Label} has no slats yet. {screen.Status}".strip())
    return _project_in(screen, screen.Revised or screen.Design)


def delivered_project(screen: Any) -> Project:
    """The same, but a revision is made again, so that its sheets show what it changes."""
    if not screen.Revised:
        return standing_project(screen)
    return replace(
        standing_project(screen), issued=_project_in(screen, screen.Design).issued, revision=_revision(screen)
    )


def _project_in(screen: Any, stored: str) -> Project:
    design = json.loads(stored)
    tables = _described(screen, {**without(design["tables"], "wind"), **wind_of(screen, _settings(screen))})
    if "layout" in design["key"]:
        design["key"]["layout"]["id"] = screen.ProjectId  # A copy of a screen has an id of its own.
    issued = Issued(design["sequence"], design["key"])
    return Project(tables, issued, sections=design.get("sections", {}), lowest_face=design.get("lowest_face"))


def stored(project: Project, preview: Json) -> str:
    """For the properties Design and Revised."""
    given = {"tables": project.tables, "sections": project.sections, "lowest_face": project.lowest_face}
    return json.dumps({**given, "sequence": preview["sequence"], "key": preview["key"]})


def changed_facades(before: Json, now: Json) -> list[str]:
    """The names of the facades in which two projects differ."""
    old, new = (
        {table.get("name", f"F{number}"): table for number, table in enumerate(tables.get("facade", []), 1)}
        for tables in (before, now)
    )
    return [name for name in {**old, **new} if not _agree(old.get(name), new.get(name))]


def _agree(one: Any, other: Any) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_agree(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_agree, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return abs(one - other) < _MOVED
    return bool(one == other)


def _settings(screen: Any) -> Json:
    try:
        settings = json.loads(screen.Settings or "{}")
    except ValueError as error:
        raise SlatwrightError(f"The Settings of {screen.Label} are not JSON: {error}.") from None
    sections = ("code", "coverage", "grid", "site")
    if not isinstance(settings, dict) or not all(isinstance(settings.get(name, {}), dict) for name in sections):
        raise SlatwrightError(f'The Settings of {screen.Label} must be tables, such as {{"site": {{"albedo": 0.3}}}}.')
    return settings


def _described(screen: Any, tables: Json) -> Json:
    """With the name, the id and the site of the screen."""
    site = without(tables.get("site", {}), "latitude", "longitude", "north")
    if is_located(screen):
        site.update(latitude=screen.Latitude.Value, longitude=screen.Longitude.Value)
    if screen.North.Value:
        site["north"] = screen.North.Value
    identity = {"format": 1, "name": screen.ProjectName or screen.Document.Label, "id": screen.ProjectId}
    return {**identity, **without(tables, *IDENTITY, "site"), **({"site": site} if site else {})}


def is_located(screen: Any) -> bool:
    return bool(screen.Latitude.Value or screen.Longitude.Value)


def _limits(screen: Any) -> Json:
    limits = {"max": round(screen.MaxCoverage, 12), "per": screen.Zone}
    if not screen.AutoMinCoverage:
        limits["min"] = round(screen.MinCoverage, 12)
    if screen.Zone == "bay":
        limits["bay"] = [screen.BayColumns, screen.BayRows]
    return limits


def without(table: Json, *keys: str) -> Json:
    return {key: value for key, value in table.items() if key not in keys}
