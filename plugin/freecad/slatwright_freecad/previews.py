"""Remembers the latest previews, so that a recompute with nothing new in it does not design the screen again."""

from __future__ import annotations

from . import program
from .program import PROJECT_FILE, Json, Request
from .project import Project

_KEPT = 2
_latest: list[tuple[Request, Json]] = []


def request_for(project: Project) -> Request:
    return project.request("preview", PROJECT_FILE)


def keep(request: Request, preview: Json) -> None:
    _latest[:] = [(request, preview), *_latest[: _KEPT - 1]]


def preview_of(project: Project) -> Json:
    program.find_program()  # A missing program is reported at once, not when the next edit needs it.
    request = request_for(project)
    for known, preview in _latest:
        if known == request:
            return preview
    preview = program.run(request)
    keep(request, preview)
    return preview
