"""A screen's properties as the tables of a project file."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .errors import SlatwrightError
from .host.picks import hosts_of
from .host.survey import Rules, survey
from .program import PROJECT_FILE, Json, Request
from .toml_text import toml_text
from .units import metres

GRID = {"pitch": "Pitch", "slat_height": "SlatHeight", "row_gap": "RowGap", "offset": "Offset"}
IDENTITY = ("format", "name", "id")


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

    def files(self, name: str = PROJECT_FILE) -> dict[str, str]:
        """The files that it needs beside it, then the project file, by name."""
        if self.issued is None:
            return {name: toml_text(self.tables)}
        message = {"sequence": f"{Path(name).stem}.sequence.txt", "key": f"{Path(name).stem}.key.json"}
        return {
            message["sequence"]: self.issued.sequence,
            message["key"]: json.dumps(self.issued.key, indent=1, ensure_ascii=False) + "\n",
            name: toml_text({**self.tables, "message": message}),
        }

    def request(self, *arguments: str) -> Request:
        return Request(arguments, self.files())

    def with_weather(self, path: str) -> Project:
        """Only the sun study and a saved project name the weather, so that its absence holds nothing else up."""
        site = {**self.tables.get("site", {}), "weather": path}
        return Project({**self.tables, "site": site}, self.issued, self.notes) if path else self


def project_of(screen: Any) -> Project:
    """What the screen's slats should be."""
    return standing_project(screen) if screen.Frozen and screen.Design else edited_project(screen)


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
    measured = survey(hosts_of(screen.Faces), _rules(screen))
    tables.pop("building", None)
    return Project({**tables, "facade": measured.facades}, notes=measured.left_out)


def standing_project(screen: Any) -> Project:
    """The slats that stand, under the name and on the site that the screen has now."""
    if not screen.Design:
        raise SlatwrightError(f"{screen.Label} has no slats yet. {screen.Status}".strip())
    design = json.loads(screen.Design)
    return Project(_described(screen, design["tables"]), Issued(design["sequence"], design["key"]))


def remember(screen: Any, project: Project, preview: Json) -> None:
    screen.Design = json.dumps({"tables": project.tables, "sequence": preview["sequence"], "key": preview["key"]})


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


def _rules(screen: Any) -> Rules:
    row_height = screen.SlatHeight.Value + screen.RowGap.Value
    return Rules(screen.Pitch.Value, row_height, screen.StartHeight.Value, screen.Height.Value, screen.Flip)


def without(table: Json, *keys: str) -> Json:
    return {key: value for key, value in table.items() if key not in keys}
