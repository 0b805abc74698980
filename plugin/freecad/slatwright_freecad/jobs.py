"""What the buttons do, for scripts too. All of it raises SlatwrightError."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, Iterable, Sequence, Union

import FreeCAD
from slatwright import Json, SlatwrightError

from .host.picks import links_to
from .marks import clear_marks, show_marks
from .opening import take_over
from .previews import preview_of
from .project import Project, delivered_project, edited_project, folder_of, standing_project
from .properties import EDITABLE, set_checked
from .running import PROJECT_FILE, Request, run
from .screen import add_screen, leave_shared_members
from .slats import arrays_of, remove_arrays

PathLike = Union[str, "os.PathLike[str]"]


def make_screen(document: Any, faces: Iterable[Any], message: str = "", **properties: Any) -> Any:
    """Adds a screen on `faces`: objects, or pairs like `(box, "Face3")`. If that fails, nothing is added.

    Further keywords set the properties of those names: `seed=2`, `slat_height="1.2 m"`, `MaxCoverage=0.36`.
    """
    names = {name.lower(): name for name in EDITABLE}
    values = {"Faces": host_links(document, faces), "Message": message}
    for keyword, value in properties.items():
        name = names.get(keyword.replace("_", "").lower())
        if name is None:
            raise SlatwrightError(f"A screen has no property {keyword}. It has {', '.join(EDITABLE)}.")
        values[name] = value
    screen = add_screen(document)
    try:
        for name, value in values.items():
            set_checked(screen, name, value)
        update(screen)
    except BaseException:
        remove_screen(screen)
        raise
    return screen


def host_links(document: Any, faces: Iterable[Any]) -> list[tuple[Any, str]]:
    is_one = isinstance(faces, FreeCAD.DocumentObject) or (isinstance(faces, tuple) and isinstance(faces[-1], str))
    links = links_to([faces] if is_one else faces)
    if not links:
        raise SlatwrightError("Nothing is chosen. A screen needs faces, solids, or a sketch or wire.")
    for host, _ in links:
        if host.Document != document:
            raise SlatwrightError(f"{host.Label} is in another document. Make a link to it in this one, and use that.")
    return links


def update(screen: Any) -> None:
    """Recomputes the document, and raises what went wrong with the screen."""
    screen.Document.recompute()
    if "Invalid" in screen.State:
        raise SlatwrightError(screen.getStatusString())
    for feature in screen.OutListRecursive:
        if "Invalid" in feature.State:
            raise SlatwrightError(
                f"{screen.Label} is out of date, since {feature.Label} has an error. Mend that first."
            )
    if "Touched" in screen.State:
        screen.Document.recompute()  # A BIM level needs a second round.
    if "Touched" in screen.State:
        raise SlatwrightError(f"{screen.Label} could not be recomputed. Mend its host, or allow recomputes.")


def remove_screen(screen: Any) -> None:
    remove_members(screen)
    screen.Document.removeObject(screen.Name)


def remove_members(screen: Any) -> None:
    clear_marks(screen)
    leave_shared_members(screen)
    remove_arrays(arrays_of(screen))
    for member in screen.Group:
        if "DrawnFromProject" in member.PropertiesList:
            screen.Document.removeObject(member.Name)


def open_project(document: Any, path: PathLike) -> Any:
    """Adds the screen of a project file, with its walls."""
    file = Path(path).absolute()
    preview = run(Request(["preview", str(file)], {}))
    screen = add_screen(document)
    try:
        take_over(screen, preview, file if file.is_dir() else file.parent)
        screen.Label = screen.ProjectName
        update(screen)
    except BaseException:
        remove_screen(screen)
        raise
    return screen


def save_project(screen: Any, path: PathLike) -> list[Path]:
    """Writes a project file; for a frozen screen, its sequence and key beside it. Returns the files."""
    file = Path(path).absolute()
    project = _current(screen)
    if screen.Weather:
        weather = Path(_weather(screen))
        near = file.parent in weather.parents
        project = project.with_weather((weather.relative_to(file.parent) if near else weather).as_posix())
    files = {file.parent / name: text for name, text in project.files(file.name).items()}
    _write_all(files)
    return list(files)


def _write_all(files: dict[Path, str]) -> None:
    """No file is replaced before all are written."""
    drafts = {file: file.with_name(f".{file.name}.{os.getpid()}") for file in files}
    try:
        for file, text in files.items():
            file.parent.mkdir(parents=True, exist_ok=True)
            drafts[file].write_bytes(text.encode("utf-8"))
        for file, draft in drafts.items():
            draft.replace(file)
    except OSError as error:
        for draft in filter(os.path.exists, drafts.values()):
            draft.unlink()
        raise SlatwrightError(f"{file} could not be written: {error.strerror}.") from None


def export(screen: Any, folder: PathLike, formats: Sequence[str] = ()) -> Json:
    """Writes models, drawings, schedules and the report, or just `formats`. Returns the answer of `build`."""
    chosen = ["--formats", formats if isinstance(formats, str) else ",".join(formats)] if formats else []
    return run(_current(screen).request("build", PROJECT_FILE, "-o", _absolute(folder), *chosen))


def freeze(screen: Any) -> None:
    """From now on the slats stay, as far as the hosts allow. On a revised screen, its revision is issued in turn."""
    _current(screen)
    if screen.Frozen and screen.Revised:
        screen.Design, screen.Message = screen.Revised, screen.Correction or screen.Message
        screen.Correction = screen.RevisionNote = ""
        screen.touch()
    screen.Frozen = True
    screen.Document.recompute()


def thaw(screen: Any) -> None:
    """The slats follow the properties and the hosts again."""
    screen.Frozen = False
    screen.Message = screen.Correction or screen.Message
    screen.Correction = screen.RevisionNote = ""
    update(screen)


def read_message(screen: Any, source: PathLike | None = None) -> Json:
    """Decodes the slats that stand, or a model or sequence file with their key. The answer has `text` and `intact`."""
    project = standing_project(screen)
    sequence, key, *_ = project.files()
    return run(project.request("decode", _absolute(source) if source else sequence, "--key", key))


def sun_study(screen: Any, folder: PathLike) -> Json:
    """Writes the study and `report.html` into `folder`. Returns the answer of `sun`."""
    project = _current(screen).with_weather(_weather(screen))
    return run(project.request("sun", PROJECT_FILE, "-o", _absolute(folder)))


def audit(screen: Any, model: PathLike) -> Json:
    """Holds a model or a survey against the screen and marks the faulty slats. Returns the answer of `audit`."""
    project = _current(screen)
    answer = run(project.request("audit", _absolute(model), "--project", PROJECT_FILE))
    show_marks(screen, answer["findings"], Path(model).name, preview_of(project)["screen"])
    return answer


def _current(screen: Any) -> Project:
    """Never one whose slats differ from those in the document."""
    if screen.Frozen:
        screen.Document.recompute()
        if screen.ReviseWhenFrozen:
            update(screen)
        return delivered_project(screen)
    update(screen)
    project = edited_project(screen)
    if project.stamps:  # FreeCAD does not notice that a file has changed.
        screen.touch()
        update(screen)
    return project


def _weather(screen: Any) -> str:
    """A relative name starts from the document's folder."""
    return _absolute(folder_of(screen) / screen.Weather) if screen.Weather else ""


def _absolute(path: PathLike) -> str:
    """The program runs in another folder. Such a name is never taken for an option, either."""
    return str(Path(path).absolute())
