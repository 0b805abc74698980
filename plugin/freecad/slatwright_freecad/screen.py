"""The parametric document object. Saved documents name `slatwright_freecad.screen.Screen`, so it never moves."""

from __future__ import annotations

import json
import uuid
from typing import Any, Callable

import FreeCAD
from slatwright import Json, SlatwrightError

from .host.picks import frame_of
from .massing import show_walls
from .previews import preview_of
from .project import changed_facades, edited_project, project_of, stored
from .properties import FORMAT_VERSION, PROPERTIES, SHAPING, add_missing_properties, idle_properties, set_results
from .running import program
from .slats import forget_shapes, show_slats
from .texts import make_storable, restore_texts

_TEXTS = [name for name, each in PROPERTIES.items() if each.kind in ("String", "File") and not each.flags]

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
            set_results(screen, WindCheck="")
            raise SlatwrightError(screen.Status) from None

    def mustExecute(self, screen: Any) -> bool:
        """Moving a part moves the hosts in it without touching them."""
        if "Frames" not in screen.PropertiesList or "Storeys" not in screen.PropertiesList:
            return False
        now, before = _frames(screen), screen.Frames
        return len(now) != len(before) or not all(map(_is_same, now, before))

    def onChanged(self, screen: Any, name: str) -> None:
        if name == "Frozen":
            for shaping in set(SHAPING).intersection(screen.PropertiesList):
                screen.setEditorMode(shaping, ["ReadOnly"] if screen.Frozen else [])
        elif name == "Group":
            forget_shapes(screen)
        elif name in _TEXTS or name == "Status":
            make_storable(screen, name)

    def onDocumentRestored(self, screen: Any) -> None:
        is_earlier = "ReviseWhenFrozen" not in screen.PropertiesList
        add_missing_properties(screen)
        if is_earlier and screen.Frozen:
            screen.ReviseWhenFrozen = False
        self.onChanged(screen, "Frozen")
        restore_texts(screen, _TEXTS)
        for hook in view_hooks:
            hook(screen)
        try:
            program()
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


def _frames(screen: Any) -> list[Any]:
    return [frame_of(feature) for feature in (screen, *(host for host, _ in screen.Faces), *screen.Storeys)]


def _is_same(one: Any, other: Any) -> bool:
    return all(abs(a - b) < 1e-7 for a, b in zip(one.Matrix.A, other.Matrix.A))


def _update(screen: Any) -> None:
    """Nothing in the document changes before the program has answered."""
    if screen.FormatVersion > FORMAT_VERSION:
        raise SlatwrightError(f"{screen.Label} comes from a later release of Slatwright. Upgrade to change it.")
    screen.FormatVersion = FORMAT_VERSION
    _own_an_id(screen)
    leave_shared_members(screen)
    project = project_of(screen)
    preview = preview_of(project)
    show_slats(screen, preview["screen"])
    if project.issued is None:
        screen.Design = stored(project, preview)
    screen.Revised = "" if project.revision is None else stored(project, preview)
    if project.issued is None or not screen.SlatCount:
        show_walls(screen, None if screen.Faces else preview["screen"])
    set_results(screen, SlatCount=preview["slats"], Coverage=preview["coverage"], WindCheck=_wind_check(preview))
    screen.Notes = list(
        dict.fromkeys([*advice_of(preview), *preview["warnings"], *idle_properties(screen), *project.notes])
    )
    screen.Status = summary_of(preview)
    if project.revision is not None:
        counts = "{name}: {changed} changed, {added} added, {removed} removed".format(**preview["revision"])
        screen.Status = f"Frozen, revision {counts}. {screen.Status}"
    elif project.issued:
        if not screen.ReviseWhenFrozen:
            _check_hosts(screen)
        edited = "" if _spells(screen, preview) else " They keep the message that they were frozen with."
        screen.Status = f"Frozen: {screen.Status}{edited}"


def summary_of(preview: Json) -> str:
    verdict = "within every limit" if preview["passed"] else "but a zone is over its limit"
    summary = f"{preview['slats']} slats cover {preview['coverage'] * 100:.2f} %, {verdict}."
    if "structure" not in preview:
        return summary
    outcome = "They pass" if preview["structure"]["passed"] else "They FAIL"
    return f"{summary} {outcome} the preliminary wind check at {preview['structure']['peak_pressure']:.0f} Pa."


def passes(preview: Json) -> bool:
    return bool(preview["passed"]) and _wind_check(preview) != "failed"


def advice_of(preview: Json) -> list[str]:
    """What would pass the wind check, for each part that fails it."""
    spans = preview["structure"]["spans"] if "structure" in preview else []
    return ["{description}, over {length:.2f} m: {advice}".format(**span) for span in spans if not span["passed"]]


def _wind_check(preview: Json) -> str:
    return "" if "structure" not in preview else "passed" if preview["structure"]["passed"] else "failed"


def _spells(screen: Any, preview: Json) -> bool:
    frozen_with = json.loads(screen.Design)["tables"].get("message", {}).get("text", "")
    return screen.Message in (frozen_with, preview["text"])


def _own_an_id(screen: Any) -> None:
    """A copy must not hand out the GUIDs of its original."""
    others = screens_of(screen.Document)
    if any(other.ID < screen.ID and other.ProjectId == screen.ProjectId for other in others):
        screen.ProjectId = str(uuid.uuid4())


def leave_shared_members(screen: Any) -> None:
    """A screen that was copied without its dependencies holds the very arrays of its original."""
    taken = {member.Name for other in screens_of(screen.Document) if other.ID < screen.ID for member in other.Group}
    own = [member for member in screen.Group if member.Name not in taken]
    if len(own) < len(screen.Group):
        screen.Group = own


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
