"""A screen's properties as the tables of a project file."""

from __future__ import annotations

import json
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from .errors import SlatwrightError
from .host.picks import hosts_of
from .host.survey import Rules, survey
from .program import PROJECT_FILE, Json, Request
from .toml_text import toml_text
from .units import metres, millimetres

GRID = {"pitch": "Pitch", "slat_height": "SlatHeight", "row_gap": "RowGap", "offset": "Offset"}
IDENTITY = ("format", "name", "id")
_MOVED = 0.0001  #: Metres.


@dataclass(frozen=True)
class Issued:
    """Slats that are settled: the text of `sequence.txt` and the object of `key.json`."""

    sequence: str
    key: Json


@dataclass(frozen=True)
class Project:
    tables: Json
    issued: Issued | None = None  #: Takes the place of the tables' message.
    notes: list[str] = field(default_factory=list)
    is_revision: bool = False  #: The tables revise the `issued` slats, and keep their message.

    def files(self, name: str = PROJECT_FILE) -> dict[str, str]:
        """The files that it needs beside it, then the project file, by name."""
        if self.issued is None:
            return {name: toml_text(self.tables)}
        start = Path(name).stem + (".issued/" if self.is_revision else ".")
        sequence, key = f"{start}sequence.txt", f"{start}key.json"
        source = (
            {"revision": {"of": start[:-1]}} if self.is_revision else {"message": {"sequence": sequence, "key": key}}
        )
        return {
            sequence: self.issued.sequence,
            key: json.dumps(self.issued.key, indent=1, ensure_ascii=False) + "\n",
            name: toml_text({**self.tables, **source}),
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
    tables, notes = dict(frozen.tables), []
    if screen.Faces:
        measured = survey(hosts_of(screen.Faces), _rules(screen, tables["grid"]))
        notes = measured.left_out
        if changed_facades(tables, {"facade": measured.facades}):
            tables["facade"] = measured.facades
    if screen.Correction:
        tables["message"] = {"text": screen.Correction}
    return frozen if tables == frozen.tables else Project(tables, frozen.issued, notes, is_revision=True)


def edited_project(screen: Any) -> Project:
    """What the properties and the hosts ask for now."""
    tables = _described(screen, _settings(screen))
    if screen.Message:
        tables["message"] = {"text": screen.Message}
    code = {"matcher": screen.Matcher, "block_length": screen.BlockLength or "auto", "seed": screen.Seed}
    grid = {key: metres(getattr(screen, name).Value) for key, name in GRID.items()}
    grid["empty_on_clash"] = screen.EmptyOnClash
    for name, values in (("code", code), ("coverage", _limits(screen)), ("grid", grid)):
        tables[name] = {**tables.pop(name, {}), **values}
    if not screen.Faces:
        if not tables.get("building") and not tables.get("facade"):
            raise SlatwrightError(
                f"{screen.Label} has no host. Choose faces, solids or a sketch in its Faces property."
            )
        return Project(tables)
    measured = survey(hosts_of(screen.Faces), _rules(screen, grid))
    tables.pop("building", None)
    return Project({**tables, "facade": measured.facades}, notes=measured.left_out)


def standing_project(screen: Any) -> Project:
    """The slats that stand, under the name and on the site that the screen has now."""
    if not screen.Design:
        raise SlatwrightError(f"{screen.Label} has no slats yet. {screen.Status}".strip())
    return _project_in(screen, screen.Revised or screen.Design)


def delivered_project(screen: Any) -> Project:
    """The same, but a revision is made again, so that its sheets show what it changes."""
    if not screen.Revised:
        return standing_project(screen)
    return Project(standing_project(screen).tables, _project_in(screen, screen.Design).issued, is_revision=True)


def _project_in(screen: Any, stored: str) -> Project:
    design = json.loads(stored)
    return Project(_described(screen, design["tables"]), Issued(design["sequence"], design["key"]))


def stored(project: Project, preview: Json) -> str:
    """For the properties Design and Revised."""
    return json.dumps({"tables": project.tables, "sequence": preview["sequence"], "key": preview["key"]})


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


def _rules(screen: Any, grid: Json) -> Rules:
    row_height = millimetres(grid["slat_height"] + grid["row_gap"])
    return Rules(millimetres(grid["pitch"]), row_height, screen.StartHeight.Value, screen.Height.Value, screen.Flip)


def without(table: Json, *keys: str) -> Json:
    return {key: value for key, value in table.items() if key not in keys}
