"""The parametric document object. Saved documents name `slatwright_freecad.screen.Screen`, so it never moves."""

from __future__ import annotations

import json
import re
import uuid
from typing import Any, Callable

import FreeCAD

from .errors import SlatwrightError
from .host.picks import frame_of
from .massing import show_walls
from .previews import preview_of
from .program import Json, find_program
from .project import changed_facades, edited_project, project_of, stored
from .properties import FORMAT_VERSION, SHAPING, add_missing_properties, set_results
from .slats import show_slats

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

#: Each is called with every new or restored screen. The window adds one that gives the screen its view.
view_hooks: list[Callable[[Any], None]] = []


class Stateless:
    """A proxy that keeps everything in properties. FreeCAD calls the first pair up to 0.21.1, then the second."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__


class Screen(Stateless):
    """FreeCAD calls these methods with the document object, which is a group of link arrays."""

    def execute(self, screen: Any) -> None:
        screen.Frames = _frames(screen)
        try:
            _update(screen)
        except SlatwrightError as error:
            screen.Status = str(error)
            raise SlatwrightError(screen.Status) from None

    def mustExecute(self, screen: Any) -> bool:
        """Moving a part moves the hosts in it without touching them."""
        if "Frames" not in screen.PropertiesList:
            return False
        now, before = _frames(screen), screen.Frames
        return len(now) != len(before) or not all(map(_is_same, now, before))

    def onChanged(self, screen: Any, name: str) -> None:
        if name == "Frozen":
            for shaping in set(SHAPING).intersection(screen.PropertiesList):
                screen.setEditorMode(shaping, ["ReadOnly"] if screen.Frozen else [])
        elif name in ("Message", "Correction", "ProjectName", "Status"):
            _make_storable(screen, name)

    def onDocumentRestored(self, screen: Any) -> None:
        is_earlier = "ReviseWhenFrozen" not in screen.PropertiesList
        add_missing_properties(screen)
        if is_earlier and screen.Frozen:
            screen.ReviseWhenFrozen = False
        for hook in view_hooks:
            hook(screen)
        try:
            find_program()
        except SlatwrightError as error:
            FreeCAD.Console.PrintWarning(f"{screen.Label}: {error}\n")


def is_screen(feature: Any) -> bool:
    return isinstance(getattr(feature, "Proxy", None), Screen)


def screens_of(document: Any) -> list[Any]:
    return [feature for feature in document.findObjects("App::DocumentObjectGroupPython") if is_screen(feature)]


def add_screen(document: Any) -> Any:
    """With default properties and no slats yet."""
    screen = document.addObject("App::DocumentObjectGroupPython", "Screen")
    add_missing_properties(screen)
    screen.setEditorMode("Group", ["Hidden"])
    screen.ProjectId = str(uuid.uuid4())
    screen.Proxy = Screen()
    for hook in view_hooks:
        hook(screen)
    return screen


def _make_storable(screen: Any, name: str) -> None:
    """FreeCAD would save a control character into a document that it cannot open again."""
    text = getattr(screen, name)
    if _NOT_IN_XML.search(text):
        setattr(screen, name, _NOT_IN_XML.sub("", re.sub("[\v\f]", "\n", text)))
        FreeCAD.Console.PrintWarning(f"{screen.Label}: control characters were taken out of the {name}.\n")


def _frames(screen: Any) -> list[Any]:
    return [frame_of(feature) for feature in (screen, *(host for host, _ in screen.Faces))]


def _is_same(one: Any, other: Any) -> bool:
    return all(abs(a - b) < 1e-7 for a, b in zip(one.Matrix.A, other.Matrix.A))


def _update(screen: Any) -> None:
    """Nothing in the document changes before the program has answered."""
    if screen.FormatVersion > FORMAT_VERSION:
        raise SlatwrightError(f"{screen.Label} comes from a later release of Slatwright. Upgrade to change it.")
    _own_an_id(screen)
    project = project_of(screen)
    preview = preview_of(project)
    show_slats(screen, preview["screen"])
    if project.issued is None:
        screen.Design = stored(project, preview)
    screen.Revised = stored(project, preview) if project.is_revision else ""
    if project.issued is None or not screen.SlatCount:
        show_walls(screen, None if screen.Faces else preview["screen"])
    set_results(screen, SlatCount=preview["slats"], Coverage=preview["coverage"])
    screen.Notes = [*preview["warnings"], *project.notes]
    screen.Status = summary_of(preview)
    if project.is_revision:
        counts = "{name}: {changed} changed, {added} added, {removed} removed".format(**preview["revision"])
        screen.Status = f"Frozen, revision {counts}. {screen.Status}"
    elif project.issued:
        if not screen.ReviseWhenFrozen:
            _check_hosts(screen)
        edited = "" if _spells(screen, preview) else " They keep the message that they were frozen with."
        screen.Status = f"Frozen: {screen.Status}{edited}"


def summary_of(preview: Json) -> str:
    verdict = "within every limit" if preview["passed"] else "but a zone is over its limit"
    return f"{preview['slats']} slats cover {preview['coverage'] * 100:.2f} %, {verdict}."


def _spells(screen: Any, preview: Json) -> bool:
    frozen_with = json.loads(screen.Design)["tables"].get("message", {}).get("text", "")
    return screen.Message in (frozen_with, preview["text"])


def _own_an_id(screen: Any) -> None:
    """A copy must not hand out the GUIDs of its original."""
    others = screens_of(screen.Document)
    if any(other.ID < screen.ID and other.ProjectId == screen.ProjectId for other in others):
        screen.ProjectId = str(uuid.uuid4())


def _check_hosts(screen: Any) -> None:
    """Raises if frozen slats were made for other facades than the hosts now have."""
    start = "The slats are frozen and stay as they are, but the host no longer fits them"
    try:
        now = edited_project(screen).tables
    except SlatwrightError as error:
        raise SlatwrightError(f"{start}: {error}") from None
    changed = changed_facades(json.loads(screen.Design)["tables"], now)
    if changed:
        raise SlatwrightError(f"{start} at {', '.join(changed)}. Undo the change, or thaw the screen.")
