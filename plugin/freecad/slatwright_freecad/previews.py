"""Remembers the latest previews, so that a recompute with nothing new in it does not design the screen again."""

from __future__ import annotations

from slatwright import Json

from . import running
from .project import Project
from .running import PROJECT_FILE, Request

_KEPT = 2
_latest: list[tuple[Project, Json]] = []


def request_for(project: Project) -> Request:
    return project.request("preview", PROJECT_FILE)


def keep(project: Project, preview: Json) -> None:
    _latest[:] = [(project, preview), *_latest[: _KEPT - 1]]


def preview_of(project: Project) -> Json:
    running.program()  # A missing program is reported at once, not when the next edit needs it.
    for known, preview in _latest:
        if known == project:
            return preview
    preview = running.run(request_for(project))
    keep(project, preview)
    return preview
