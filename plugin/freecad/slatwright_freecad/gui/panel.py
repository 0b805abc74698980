"""The task panel. The program runs in the background while the user types."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from .. import previews
from ..errors import SlatwrightError
from ..program import Job, Request
from ..project import project_of
from .figures import Figures
from .inputs import Inputs
from .qt import QtCore, QtGui, QtWidgets, icon_file, plain_label
from .waiting import POLL_MILLISECONDS, SECONDS_UNSEEN

_TYPING_PAUSE_MILLISECONDS = 300
_ERROR_STYLE = "color: #7a0c0c; background: #fde8e8; border: 1px solid #d98c8c; padding: 4px;"


class Panel:
    def __init__(self, screen: Any) -> None:
        self._screen = screen
        self._settled = [feature.Name for feature in screen.Document.Objects if "Touched" not in feature.State]
        self._running: tuple[Request, Job] | None = None
        self.form = QtWidgets.QWidget(objectName="slatwright_panel", windowTitle="Slat screen")
        self.form.setWindowIcon(QtGui.QIcon(icon_file("screen")))
        self._inputs, self._work = Inputs(screen, self._change, self._fail), self._work_row()
        self._error, self._figures = plain_label("error"), Figures()
        self._error.setStyleSheet(_ERROR_STYLE)
        layout = QtWidgets.QVBoxLayout(self.form)
        layout.addWidget(self._inputs)
        for widget in (self._work, self._error, self._figures):
            layout.addWidget(widget)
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
        setattr(self._screen, name, value)
        self.stop()
        self._pause.start()

    def _start(self) -> None:
        try:
            request = previews.request_for(project_of(self._screen))
            self._running = request, Job(request)
        except SlatwrightError as error:
            self._fail(error)
            return
        self._patience.start()
        self._poll.start()

    def _look_in(self) -> None:
        if self._running is None:
            return
        request, job = self._running
        if not job.ends_within(0):
            share, step = job.progress()
            self._progress.setValue(round(share * 100))
            self._progress.setFormat(step)
            return
        try:
            previews.keep(request, job.result())
        except SlatwrightError as error:
            self._fail(error)
        else:
            self._apply()

    def _apply(self) -> bool:
        """Finds the preview ready unless the user was faster."""
        self.stop()
        try:
            preview = previews.preview_of(project_of(self._screen))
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
        self._figures.hide()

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
        """Stays open on an error, unless the screen is frozen and so cannot be mended here."""
        if not self._apply() and not self._screen.Frozen:
            return False
        document = self._screen.Document
        document.recompute()
        FreeCADGui.getDocument(document.Name).resetEdit()
        FreeCAD.closeActiveTransaction()
        return True

    def reject(self) -> bool:
        self.stop()
        document = self._screen.Document
        FreeCAD.closeActiveTransaction(True)
        FreeCADGui.getDocument(document.Name).resetEdit()
        for feature in filter(None, map(document.getObject, self._settled)):
            feature.purgeTouched()
        return True
