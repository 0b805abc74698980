"""The task panel. The program runs in the background while the user types."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui
from slatwright import Job, SlatwrightError

from .. import previews, running
from ..project import Project, project_of
from ..properties import set_checked
from .figures import Figures
from .inputs import Inputs
from .pages import Pages
from .qt import ERROR_STYLE, QtCore, QtGui, QtWidgets, icon_file, plain_label
from .waiting import POLL_MILLISECONDS, SECONDS_UNSEEN

_TYPING_PAUSE_MILLISECONDS = 300


class Panel:
    def __init__(self, screen: Any) -> None:
        self._screen = screen
        self._settled = [feature.Name for feature in screen.Document.Objects if "Touched" not in feature.State]
        self._was_valid = screen.isValid()
        self._running: tuple[Project, Job] | None = None
        self._refused: dict[str, SlatwrightError] = {}  #: Inputs that their property did not take.
        self.form = QtWidgets.QWidget(objectName="slatwright_panel", windowTitle="Slat screen")
        self.form.setWindowIcon(QtGui.QIcon(icon_file("screen")))
        self._inputs, self._work = Inputs(screen, self._change, self._fail), self._work_row()
        self._error, self._figures = plain_label("error"), Figures()
        self._error.setStyleSheet(ERROR_STYLE)
        layout = QtWidgets.QVBoxLayout(self.form)
        pages = Pages(screen, self._change)
        for widget in (self._inputs, self._error, self._figures.headline, pages, self._work, self._figures):
            layout.addWidget(widget)
        for widget in (self._error, self._figures.headline, self._work, self._figures):
            widget.hide()
        self._pause = QtCore.QTimer(self.form, singleShot=True, interval=_TYPING_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._start)
        self._poll = QtCore.QTimer(self.form, interval=POLL_MILLISECONDS)
        self._poll.timeout.connect(self._look_in)
        self._patience = QtCore.QTimer(self.form, singleShot=True, interval=round(SECONDS_UNSEEN * 1000))
        self._patience.timeout.connect(self._work.show)
        self._start()

    def _work_row(self) -> Any:
        self._progress = QtWidgets.QProgressBar(objectName="progress")
        stop = QtWidgets.QPushButton("Stop", objectName="stop")
        stop.clicked.connect(lambda: self._fail("Stopped. The slats are still those from before."))
        work = QtWidgets.QWidget(objectName="work")
        row = QtWidgets.QHBoxLayout(work)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._progress)
        row.addWidget(stop)
        return work

    def _change(self, name: str, value: object) -> None:
        self._refused.pop(name, None)
        try:
            set_checked(self._screen, name, value)
        except SlatwrightError as error:
            self._refused[name] = error
        self.stop()
        self._pause.start()

    def _project(self) -> Project:
        for error in self._refused.values():
            raise error
        return project_of(self._screen)

    def _start(self) -> None:
        try:
            project = self._project()
            self._running = project, running.start(previews.request_for(project))
        except SlatwrightError as error:
            self._fail(error)
            return
        self._patience.start()
        self._poll.start()

    def _look_in(self) -> None:
        if self._running is None:
            return
        project, job = self._running
        if not job.ends_within(0):
            share, step = job.progress()
            self._progress.setValue(round(share * 100))
            self._progress.setFormat(step)
            return
        try:
            previews.keep(project, running.answer_of(job))
        except SlatwrightError as error:
            self._fail(error)
        else:
            self._apply()

    def _apply(self) -> bool:
        """Finds the preview ready unless the user was faster."""
        self.stop()
        try:
            preview = previews.preview_of(self._project())
        except SlatwrightError as error:
            self._fail(error)
            return False
        # The screen alone: while a whole document recomputes, FreeCAD swallows the keys that are typed.
        if not self._screen.recompute():
            self._fail(self._screen.getStatusString())
            return False
        self._error.hide()
        self._figures.display(preview, self._screen.Status, self._screen.Notes)
        return True

    def _fail(self, reason: object) -> None:
        self.stop()
        self._error.setText(str(reason))
        self._error.show()
        self._figures.withdraw()

    def stop(self) -> None:
        """Ends whatever is running or about to."""
        for timer in (self._pause, self._poll, self._patience):
            timer.stop()
        self._work.hide()
        if self._running:
            self._running[1].cancel()
            self._running = None

    def open(self) -> None:
        self._inputs.setFocus()

    def accept(self) -> bool:
        """Stays open on an error, unless the slats stay whole and so it cannot be mended here."""
        if not self._apply() and (self._refused or not self._screen.Frozen or self._screen.ReviseWhenFrozen):
            return False
        document = self._screen.Document
        document.recompute()
        FreeCADGui.getDocument(document.Name).resetEdit()
        FreeCAD.closeActiveTransaction()
        return True

    def reject(self) -> bool:
        self.stop()
        document, name = self._screen.Document, self._screen.Name
        FreeCAD.closeActiveTransaction(True)
        FreeCADGui.getDocument(document.Name).resetEdit()
        for feature in filter(None, map(document.getObject, self._settled)):
            feature.purgeTouched()
        if document.getObject(name) and name not in self._settled and self._was_valid:
            document.recompute()  # From 1.0 on, a screen that was just redone counts as touched.
        return True
