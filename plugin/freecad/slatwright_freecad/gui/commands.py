"""The toolbar's commands: they ask for files, call a job, and show what came of it."""

from __future__ import annotations

from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterator

import FreeCAD
import FreeCADGui
from slatwright import Cancelled, Json, SlatwrightError

from .. import jobs
from ..project import is_located
from ..screen import add_screen, advice_of, screens_of, summary_of
from .qt import QtCore, QtGui, QtWidgets, icon_file, tell
from .selection import selected_hosts
from .site_dialog import ask_for_site
from .view import edit

_PROJECTS = "Slatwright projects (*.toml)"
_MODELS = (
    "Models and surveys (*.step *.stp *.ifc *.ifczip *.txt *.csv *.xlsx *.STEP *.STP *.IFC);;"
    "Scans (*.las *.laz *.e57 *.ply *.xyz *.pts);;All files (*)"
)


@dataclass(frozen=True)
class Command:
    name: str
    title: str
    tooltip: str
    action: Callable[[], None]
    needs: Callable[[], object]  #: Truthy when the command can run.

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.tooltip, "Pixmap": icon_file(self.name.lower())}

    def IsActive(self) -> bool:
        return not FreeCADGui.Control.activeDialog() and bool(self.needs())

    def Activated(self) -> None:
        try:
            self.action()
        except Cancelled as notice:
            FreeCAD.Console.PrintMessage(f"{notice}\n")
        except SlatwrightError as error:
            tell(self.title.rstrip("."), str(error))


def _screens() -> list[Any]:
    return screens_of(FreeCAD.ActiveDocument) if FreeCAD.ActiveDocument else []


def _chosen_screen() -> Any:
    """The only one, or the one that is selected itself, by a slat or by its host."""
    screens, selected = _screens(), FreeCADGui.Selection.getSelection()
    near = [screen for screen in screens if any(each in screen.OutListRecursive for each in selected)]
    for candidates in (screens, [screen for screen in screens if screen in selected], near):
        if len(candidates) == 1:
            return candidates[0]
    raise SlatwrightError(f"This document has {len(screens)} screens. Select one of them first.")


@contextmanager
def _undoable(document: Any, name: str) -> Iterator[None]:
    document.openTransaction(name)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def _start_folder() -> Path:
    name = FreeCAD.ActiveDocument.FileName if FreeCAD.ActiveDocument else ""
    return Path(name).parent if name else Path.home()


def _ask_file(title: str, kinds: str) -> str:
    return str(QtWidgets.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), title, str(_start_folder()), kinds)[0])


def _ask_folder(title: str) -> str:
    return str(QtWidgets.QFileDialog.getExistingDirectory(FreeCADGui.getMainWindow(), title, str(_start_folder())))


def _create() -> None:
    document = FreeCAD.ActiveDocument
    links = selected_hosts(document)
    FreeCAD.setActiveTransaction("Create screen", True)
    screen = add_screen(document)
    screen.Faces = links
    edit(screen)


def _open() -> None:
    file = _ask_file("Open a project", _PROJECTS)
    if file:
        document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
        with _undoable(document, "Open project"):
            jobs.open_project(document, file)
        FreeCADGui.SendMsgToActiveView("ViewFit")


def _save() -> None:
    screen = _chosen_screen()
    suggestion = str(_start_folder() / "project.toml")
    file, _ = QtWidgets.QFileDialog.getSaveFileName(FreeCADGui.getMainWindow(), "Save project", suggestion, _PROJECTS)
    if file:
        for written in jobs.save_project(screen, file):
            FreeCAD.Console.PrintMessage(f"Saved {written}\n")


def _export() -> None:
    screen = _chosen_screen()
    folder = _ask_folder("Export into this folder")
    if folder:
        answer = jobs.export(screen, folder)
        tell("Export", f"Exported to {folder}\n{summary_of(answer)}", "\n".join(advice_of(answer) + answer["warnings"]))


def _freeze() -> None:
    screen = _chosen_screen()
    if screen.Revised and _confirms("Issue this revision? Later changes then count from its slats."):
        with _undoable(screen.Document, "Issue revision"):
            jobs.freeze(screen)
        return
    if screen.Frozen and not _confirms("Thaw the screen? Its slats may then change, and differ from those ordered."):
        return
    with _undoable(screen.Document, "Thaw screen" if screen.Frozen else "Freeze screen"):
        (jobs.thaw if screen.Frozen else jobs.freeze)(screen)


def _confirms(question: str) -> bool:
    box = QtWidgets.QMessageBox
    return bool(box.question(FreeCADGui.getMainWindow(), "Slatwright", question, box.Yes | box.No, box.No) == box.Yes)


def _read() -> None:
    reading = jobs.read_message(_chosen_screen())
    if not reading["intact"]:
        summary = "The checksum fails. This much can be read:"
    else:
        summary = "The slats spell this, and the checksum agrees:" if reading["text"] else "The slats carry no message."
    tell("Read message", summary, reading["text"])


def _sun() -> None:
    screen = _chosen_screen()
    if not is_located(screen) and not screen.Weather:
        with _undoable(screen.Document, "Set site"):
            if not ask_for_site(screen):
                return
            screen.Document.recompute()
    folder = _ask_folder("Write the sun study into this folder")
    if not folder:
        return
    for warning in jobs.sun_study(screen, folder)["warnings"]:
        FreeCAD.Console.PrintWarning(f"{warning}\n")
    report = Path(folder) / "report.html"
    if not QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(report))):
        tell("Sun study", f"No browser could be started. The report is {report}")


def _audit() -> None:
    screen = _chosen_screen()
    file = _ask_file("Audit this file against the screen", _MODELS)
    if not file:
        return
    with _undoable(screen.Document, "Audit"):
        answer = jobs.audit(screen, file)
    details = [*answer["model_faults"], *answer["notes"], *map(_finding_line, answer["findings"]), *answer["warnings"]]
    tell(f"Audit of {Path(file).name}", _audit_verdict(answer), "\n".join(details))


def _audit_verdict(answer: Json) -> str:
    """A pass says what it holds for, and what was not checked."""
    count, unseen = len(answer["findings"]), len(answer["unseen"])
    if count:
        verdict = f"Failed, with {count} {'finding' if count == 1 else 'findings'}: see the marks in the 3D view."
    elif answer["passed"]:
        verdict = f"Passed for {', '.join(answer['checked'])}."
    else:
        verdict = "Failed, although no single slat is faulty."
    return "\n".join([verdict, *([f"Slats that were not seen: {unseen}."] if unseen else []), *answer["not_checked"]])


def _finding_line(finding: Json) -> str:
    parts = [f"{key} {finding[key]}" for key in ("expected", "found") if finding.get(key)]
    return ", ".join([f"{finding['tag']}: {finding['kind'].replace('_', ' ')}", *parts])


COMMANDS = [
    Command(
        "Create",
        "Create screen",
        "Puts slats on the selected faces, solids, sketches or wires",
        _create,
        lambda: FreeCAD.ActiveDocument,
    ),
    Command("Edit", "Edit screen", "Changes the message or the pattern", lambda: edit(_chosen_screen()), _screens),
    Command("Freeze", "Freeze or thaw", "Keeps ordered slats as they are, or lets them change", _freeze, _screens),
    Command("Read", "Read message", "Decodes the text from the slats", _read, _screens),
    Command("Open", "Open project...", "Adds the screen of a project file", _open, lambda: True),
    Command("Save", "Save project...", "Writes the screen as a project file", _save, _screens),
    Command("Export", "Export...", "Writes models, drawings, schedules and the report", _export, _screens),
    Command("Sun", "Sun study...", "Runs the sun study and opens its report", _sun, _screens),
    Command("Audit", "Audit a file...", "Holds a model against the screen and marks faulty slats", _audit, _screens),
]
