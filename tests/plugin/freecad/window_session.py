"""Runs inside FreeCAD's window and uses the workbench as a designer would. Writes `verdict.txt` and quits.

Each step is a generator that yields what it waits for, so that FreeCAD's own event loop keeps running.
"""

import os
import re
import shutil
import time
import traceback
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui
from slatwright_freecad.gui.qt import QtWidgets

HOME = Path.home()
SCREENSHOT = Path(os.environ["SCREENSHOT"])
WINDOW = FreeCADGui.getMainWindow()
MESSAGE = (Path(os.environ["SAMPLES"]) / "ict-cubes" / "message.txt").read_text(encoding="utf-8")[:1100]
PATIENCE_SECONDS = 120
DOCKS = ("Combo View", "Model", "Tasks")


def widget(name):
    """The one of that name that is showing, or None."""
    return next((each for each in WINDOW.findChildren(QtWidgets.QWidget, name) if each.isVisible()), None)


def press(command):
    """Clicks the toolbar's button once it is enabled."""
    toolbar = WINDOW.findChild(QtWidgets.QToolBar, "Slatwright")
    (action,) = (each for each in toolbar.actions() if each.objectName() == f"Slatwright_{command}")
    assert not action.icon().pixmap(24).isNull()
    FreeCADGui.updateCommands() if hasattr(FreeCADGui, "updateCommands") else None
    yield action.isEnabled
    QtCore.QTimer.singleShot(0, toolbar.widgetForAction(action).click)


def type_in(target, text):
    for letter in text:
        QtWidgets.QApplication.sendEvent(
            target, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, 0, QtCore.Qt.NoModifier, letter)
        )


def answer(button, within=WINDOW):
    (box,) = (each for each in within.findChildren(QtWidgets.QDialogButtonBox) if each.isVisible())
    box.button(getattr(QtWidgets.QDialogButtonBox, button)).click()


def choose(path):
    yield lambda: isinstance(QtWidgets.QApplication.activeModalWidget(), QtWidgets.QFileDialog)
    dialog = QtWidgets.QApplication.activeModalWidget()
    dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
    dialog.accept()


def result():
    """Reads and closes the dialog with a command's result."""
    yield lambda: widget("slatwright_result")
    text = widget("summary").text() + "\n" + (widget("details").toPlainText() if widget("details") else "")
    widget("slatwright_result").reject()
    return text


def pause(seconds):
    end = time.monotonic() + seconds
    yield lambda: time.monotonic() > end


def photograph(file):
    yield from pause(1)
    assert QtWidgets.QApplication.primaryScreen().grabWindow(0).save(str(file))


def pattern(screen):
    return [[tuple(each.Base) for each in array.PlacementList] for array in screen.Group]


def add_massing(document, places, size):
    for name, (x, y) in places.items():
        cube = document.addObject("Part::Box", name)
        cube.Length, cube.Width, cube.Height = size
        cube.Placement.Base = FreeCAD.Vector(x, y, 0)
        cube.ViewObject.ShapeColor = (0.93, 0.93, 0.93)
    document.recompute()
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.setCameraOrientation(FreeCAD.Rotation(-22, 0, 68).Q)
    view.fitAll()


def create(document):
    yield from press("Create")
    assert "Nothing is selected" in (yield from result())

    FreeCADGui.Selection.addSelection(document.WestCube, "Face6")
    yield from press("Create")
    yield lambda: widget("error")
    assert "WestCube.Face6 is horizontal" in widget("error").text()
    answer("Cancel")
    yield lambda: not widget("slatwright_panel")
    assert len(document.Objects) == 2

    FreeCADGui.Selection.addSelection(document.EastCube, "Face3")
    yield from press("Create")
    yield lambda: widget("status") and "533 slats" in widget("status").text()
    for cube in (document.WestCube, document.EastCube):
        for face in range(1, 5):
            FreeCADGui.Selection.addSelection(cube, f"Face{face}")
    widget("use_selection").click()
    yield lambda: widget("status") and "4264 slats" in widget("status").text()
    empty = widget("fill").value()
    widget("message").insertPlainText(MESSAGE[:-20])
    type_in(widget("message"), MESSAGE[-20:])
    yield lambda: widget("fill").value() > empty + 500
    table = widget("facades")
    assert [table.item(row, 0).text() for row in range(8)] == [f"{cube}{side}" for cube in "AB" for side in "1234"]
    assert [table.item(7, column).text() for column in (1, 3, 4)] == ["533", "33.00 %", "ok"]
    camera = FreeCADGui.ActiveDocument.ActiveView.getCamera()
    FreeCADGui.ActiveDocument.ActiveView.setCamera(re.sub(r"height \S+", "height 58000", camera))
    yield from photograph(SCREENSHOT)

    before = pattern(document.Screen)
    widget("another").click()
    yield lambda: pattern(document.Screen) != before
    answer("Ok")
    yield lambda: not widget("slatwright_panel")
    assert (document.Screen.Message, document.Screen.Seed, document.Screen.SlatCount) == (MESSAGE, 2, 4264)
    assert len({array.LinkedObject.ViewObject.ShapeColor for array in document.Screen.Group}) == 3
    assert document.UndoNames == ["Create screen"]
    for _ in range(2):
        document.undo()
        assert len(document.Objects) == 2
        yield from pause(0.1)
        document.redo()


def edit_and_think_better(screen):
    before = pattern(screen)
    yield from press("Edit")
    yield lambda: widget("message")
    type_in(widget("message"), "<b>")
    yield lambda: pattern(screen) != before
    widget("message").insertPlainText(MESSAGE * 2)
    yield lambda: widget("error")
    assert "bits" in widget("error").text()
    answer("Ok")
    assert widget("slatwright_panel")
    answer("Cancel")
    yield lambda: not widget("slatwright_panel")
    assert (screen.Message, screen.isValid(), screen.Document.mustExecute()) == (MESSAGE, True, False)
    assert pattern(screen) == before


def stand_in(name, script):
    file = HOME / "bin" / name
    file.parent.mkdir(exist_ok=True)
    file.write_text(f"#!/bin/sh\n{script}\n")
    file.chmod(0o755)
    return file


def cancel_long_work():
    os.environ["SLATWRIGHT"] = str(stand_in("slow", "echo progress 0.42 Thinking >&2; exec sleep 600"))
    yield from press("Edit")
    yield lambda: widget("progress") and widget("progress").value() == 42
    widget("stop").click()
    assert "Stopped" in widget("error").text()
    answer("Cancel")
    yield from press("Read")
    yield lambda: widget("slatwright_progress") and widget("slatwright_progress").labelText() == "Thinking"
    widget("slatwright_progress").findChild(QtWidgets.QPushButton).click()
    yield lambda: not widget("slatwright_progress")
    del os.environ["SLATWRIGHT"]


def screen_a_wire():
    document = FreeCAD.newDocument("Annex")
    Part.show(Part.makePolygon([(0, 0, 0), (10000, 0, 0)]), "Line")
    FreeCADGui.Selection.addSelection(document.Line)
    yield from press("Create")
    yield lambda: widget("status") and "96 slats" in widget("status").text()
    enter("Height", "5.1 m")
    type_in(widget("message"), "Hi <b>")
    answer("Ok")
    yield lambda: not widget("slatwright_panel")
    assert document.Screen.SlatCount == 48
    return document.Screen


def turn_to(title):
    pages = widget("pages")
    pages.setCurrentIndex([pages.tabText(index) for index in range(pages.count())].index(title))


def enter(name, text):
    widget(name).selectAll()
    type_in(widget(name), text)


def status_with(words):
    return lambda: widget("status") and words in widget("status").text()


def visit_every_field():
    for index in range(widget("pages").count()):
        widget("pages").setCurrentIndex(index)
        for field in widget("pages").currentWidget().findChildren(QtWidgets.QAbstractSpinBox):
            for kind in (QtCore.QEvent.FocusIn, QtCore.QEvent.FocusOut):
                QtWidgets.QApplication.sendEvent(field, QtGui.QFocusEvent(kind))


def hang_fins_on_rails():
    document = FreeCAD.newDocument("School")
    add_massing(document, {"School": (0, 0)}, (15000, 8000, 11400))
    FreeCADGui.Selection.addSelection(document.School)
    yield from press("Create")
    yield status_with("432 slats")
    screen = document.Screen
    design = screen.Design
    visit_every_field()
    yield from pause(1)
    assert (screen.Design, screen.BladeAngle.Value) == (design, 60.2214)
    type_in(widget("message"), "Good morning!")
    turn_to("Rows")
    widget("RowsByStorey").click()
    enter("StoreyLevels", "0 m; 4.2 m; 7.8 yams")
    answer("Ok")
    assert "StoreyLevels cannot be" in widget("error").text()
    enter("StoreyLevels", "0 m; 4.2 m; 7.8 m")
    turn_to("Supports")
    assert not widget("RailDepth").isEnabled()
    widget("Supports").click()
    enter("RailDepth", "120 mm")
    turn_to("Wind")
    enter("WindSpeed", "25")
    widget("Terrain").setCurrentText("III")
    yield status_with("FAIL the preliminary wind check")
    assert "would pass" in widget("notes").text()
    yield from photograph(SCREENSHOT.with_name("freecad-wind.png"))
    turn_to("Section")
    enter("BladeThickness", "80 mm")
    enter("SectionWall", "4 mm")
    enter("BladeAngle", "70")
    yield status_with("pass the preliminary wind check")
    yield from photograph(SCREENSHOT.with_name("freecad-section.png"))
    answer("Ok")
    yield lambda: not widget("slatwright_panel")
    assert (screen.SlatCount, screen.RailDepth.Value, screen.WindSpeed.Value) == (216, 120, 25000)
    assert document.UndoNames == ["Create screen"]
    return screen


def revise(screen):
    yield from press("Freeze")
    yield lambda: screen.Status.startswith("Frozen")
    yield from press("Edit")
    yield lambda: widget("RevisionNote")
    type_in(widget("message"), "!")
    type_in(widget("RevisionNote"), "Louder")
    yield status_with("revision B")
    turn_to("Pattern")
    assert not widget("Pitch").isEnabled()
    answer("Ok")
    yield lambda: not widget("slatwright_panel")
    assert (screen.Message, screen.Correction, screen.RevisionNote) == ("Good morning!", "Good morning!!", "Louder")
    FreeCAD.closeDocument(screen.Document.Name)


def hand_over(screen):
    yield from press("Freeze")
    yield lambda: screen.Status.startswith("Frozen")
    yield from press("Read")
    assert (yield from result()).endswith("checksum agrees:\nHi <b>")
    yield from press("Save")
    yield from choose(HOME / "annex.toml")
    yield (HOME / "annex.toml").exists
    (HOME / "out").mkdir()
    yield from press("Export")
    yield from choose(HOME / "out")
    assert "48 slats cover" in (yield from result())


def study_the_sun(screen):
    browser = stand_in("xdg-open", 'echo "$1" > "$HOME/opening" && mv "$HOME/opening" "$HOME/opened"')
    os.environ["PATH"] = f"{browser.parent}:{os.environ['PATH']}"
    yield from press("Sun")
    yield lambda: widget("slatwright_site")
    widget("Latitude").setValue(50.779)
    answer("Ok", widget("slatwright_site"))
    yield from choose(HOME / "out")
    yield (HOME / "opened").exists
    assert (HOME / "opened").read_text().strip().endswith("/out/report.html")
    assert (HOME / "out" / "sun.json").exists()
    assert screen.Latitude.Value == 50.779


def audit(screen):
    name, top, *rest = (HOME / "out" / "sequence.txt").read_text().splitlines()
    (HOME / "site.txt").write_text("\n".join([name, ("l" if top[0] != "l" else "r") + top[1:], *rest]))
    yield from press("Audit")
    yield from choose(HOME / "site.txt")
    assert "A1.03.01: wrong type" in (yield from result())
    (HOME / "site.txt").write_text("\n".join([name, "?" + top[1:], *rest]))
    yield from press("Audit")
    yield from choose(HOME / "site.txt")
    verdict = yield from result()
    assert verdict.startswith("Passed for type.") and "not seen: 1." in verdict
    screen.Document.undo()
    (marks,) = screen.Document.Audit.Group
    assert marks.ViewObject.isVisible()
    assert marks.LinkedObject.ViewObject.ShapeColor[:3] == (1, 0, 0)


def delete_and_open(screen):
    document = screen.Document
    FreeCADGui.Selection.addSelection(screen)
    FreeCADGui.runCommand("Std_Delete")
    for step in (document.undo, document.redo):
        yield from pause(0.1)
        step()
    assert document.Objects == [document.Line]
    yield from press("Open")
    yield from choose(HOME / "annex.toml")
    yield lambda: document.getObject("Walls")
    assert (document.Screen.SlatCount, document.Screen.Frozen) == (48, True)


def open_a_scripted_document():
    document = FreeCAD.openDocument(str(shutil.copy(Path(__file__).with_name("format-1.FCStd"), HOME)))
    yield lambda: all(array.ViewObject.isVisible() for array in document.Screen.Group)
    assert len({array.LinkedObject.ViewObject.ShapeColor for array in document.Screen.Group}) == 3
    assert document.Screen.ViewObject.doubleClicked()
    yield lambda: widget("status") and "Frozen" in widget("status").text()
    FreeCAD.closeDocument(document.Name)
    yield lambda: not widget("slatwright_panel")


def session():
    yield from pause(0.5)
    FreeCADGui.activateWorkbench("SlatwrightWorkbench")
    WINDOW.findChild(QtWidgets.QDockWidget, "Python console").hide()
    WINDOW.showNormal()
    WINDOW.setGeometry(0, 0, 1440, 900)
    docks = [dock for dock in WINDOW.findChildren(QtWidgets.QDockWidget) if dock.objectName() in DOCKS]
    WINDOW.resizeDocks(docks, [400] * len(docks), QtCore.Qt.Horizontal)
    document = FreeCAD.newDocument("Cubes")
    add_massing(document, {"WestCube": (0, 0), "EastCube": (40000, 14000)}, (25625, 25625, 22100))
    yield from create(document)
    document.Screen.Visibility = False  # Drawing 4264 slats without a graphics card is slow.
    yield from edit_and_think_better(document.Screen)
    yield from cancel_long_work()
    FreeCAD.closeDocument(document.Name)
    yield from revise((yield from hang_fins_on_rails()))
    screen = yield from screen_a_wire()
    for step in (hand_over, study_the_sun, audit, delete_and_open):
        yield from step(screen)
    yield from open_a_scripted_document()


def drive(steps, is_ready=lambda: True, deadline=float("inf")):
    try:
        if not any(document.Recomputing for document in FreeCAD.listDocuments().values()) and is_ready():
            is_ready, deadline = next(steps), time.monotonic() + PATIENCE_SECONDS
        elif time.monotonic() > deadline:
            steps.throw(TimeoutError())
    except Exception as error:
        (HOME / "verdict.txt").write_text("done" if isinstance(error, StopIteration) else traceback.format_exc())
        QtWidgets.QApplication.primaryScreen().grabWindow(0).save(str(HOME / "last.png"))
        os._exit(0)  # FreeCAD would ask whether to save.
    QtCore.QTimer.singleShot(50, lambda: drive(steps, is_ready, deadline))


QtCore.QTimer.singleShot(0, lambda: drive(session()))
