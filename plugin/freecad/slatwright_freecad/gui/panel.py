"""The task panel. The program runs in the background while the user types."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from .. import previews
from ..errors import SlatwrightError
from ..host.masses import needs_height
from ..host.picks import Host, hosts_of
from ..jobs import update
from ..program import Job, Request
from ..project import project_of
from .figures import Figures
from .qt import QtCore, QtGui, QtWidgets, icon_file, plain_label
from .waiting import POLL_MILLISECONDS

_TYPING_PAUSE_MILLISECONDS = 300
_NOTES_SHOWN = 5
_ERROR_STYLE = "color: #7a0c0c; background: #fde8e8; border: 1px solid #d98c8c; padding: 4px;"


class Panel:
    def __init__(self, screen: Any) -> None:
        self._screen = screen
        self._running: tuple[Request, Job] | None = None
        self.form = QtWidgets.QWidget(objectName="slatwright_panel", windowTitle="Slat screen")
        self.form.setWindowIcon(QtGui.QIcon(icon_file("screen")))
        self._pause = QtCore.QTimer(self.form, singleShot=True, interval=_TYPING_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._start)
        self._poll = QtCore.QTimer(self.form, interval=POLL_MILLISECONDS)
        self._poll.timeout.connect(self._look_in)
        layout = QtWidgets.QVBoxLayout(self.form)
        self._add_inputs(layout)
        self._add_results(layout)
        self._start()

    def _add_inputs(self, layout: Any) -> None:
        self._message = QtWidgets.QPlainTextEdit(objectName="message", plainText=self._screen.Message)
        self._message.setPlaceholderText("The text that the slats spell. Empty: a random pattern.")
        self._message.setFixedHeight(7 * self._message.fontMetrics().lineSpacing())
        self._message.setReadOnly(self._screen.Frozen)
        self._message.setTabChangesFocus(True)
        self._message.textChanged.connect(lambda: self._change("Message", self._typed()))
        another = QtWidgets.QPushButton("Another pattern", objectName="another", enabled=not self._screen.Frozen)
        another.setToolTip("The same message in other slats")
        another.clicked.connect(lambda: self._change("Seed", self._screen.Seed + 1))
        layout.addWidget(QtWidgets.QLabel("Message"))
        layout.addWidget(self._message)
        hosts = () if self._screen.Frozen else _hosts(self._screen)
        if any(map(needs_height, hosts)):
            layout.addLayout(self._height_input())
        if not all(host.shape.Solids and not needs_height(host) for host in hosts):
            layout.addWidget(self._flip_input())
        layout.addWidget(another)

    def _typed(self) -> str:
        """`toPlainText` would turn no-break spaces into plain ones."""
        return str(self._message.document().toRawText()).replace("\u2029", "\n").replace("\u2028", "\n")

    def _height_input(self) -> Any:
        height = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")
        height.setObjectName("height")
        height.setProperty("unit", "mm")
        height.setProperty("minimum", 0.0)
        height.setProperty("rawValue", self._screen.Height.Value)
        changed = QtCore.SIGNAL("valueChanged(double)")
        QtCore.QObject.connect(height, changed, lambda value: self._change("Height", value))
        row = QtWidgets.QFormLayout()
        row.addRow("Height", height)
        return row

    def _flip_input(self) -> Any:
        flip = QtWidgets.QCheckBox("Slats on the other side", objectName="flip", checked=self._screen.Flip)
        flip.setToolTip(self._screen.getDocumentationOfProperty("Flip"))
        flip.toggled.connect(lambda checked: self._change("Flip", checked))
        return flip

    def _add_results(self, layout: Any) -> None:
        self._error, self._status, self._notes = map(plain_label, ("error", "status", "notes"))
        self._error.setStyleSheet(_ERROR_STYLE)
        self._figures = Figures()
        self._progress = QtWidgets.QProgressBar(objectName="progress")
        cancel = QtWidgets.QPushButton("Stop", objectName="stop")
        cancel.clicked.connect(self._cancel)
        self._work = QtWidgets.QWidget(objectName="work")
        row = QtWidgets.QHBoxLayout(self._work)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._progress)
        row.addWidget(cancel)
        for widget in (self._error, self._figures, self._status, self._notes, self._work):
            layout.addWidget(widget)
        self._error.hide()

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
        self._work.show()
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
        """Recomputes, which finds the preview ready unless the user was faster."""
        self.stop()
        try:
            update(self._screen)
            self._figures.display(previews.preview_of(project_of(self._screen)))
        except SlatwrightError as error:
            self._fail(error)
            return False
        self._error.hide()
        self._figures.setEnabled(True)
        self._status.setText(self._screen.Status)
        notes = self._screen.Notes
        more = [f"{len(notes) - _NOTES_SHOWN} more in the Notes property."] if len(notes) > _NOTES_SHOWN else []
        self._notes.setText("\n".join(notes[:_NOTES_SHOWN] + more))
        return True

    def _fail(self, reason: object) -> None:
        self.stop()
        self._error.setText(str(reason))
        self._error.show()
        self._figures.setEnabled(False)
        self._status.clear()

    def _cancel(self) -> None:
        self._fail("Stopped. The slats are still those from before.")

    def stop(self) -> None:
        """Ends whatever is running or about to."""
        self._pause.stop()
        self._poll.stop()
        self._work.hide()
        if self._running:
            self._running[1].cancel()
            self._running = None

    def open(self) -> None:
        self._message.setFocus()

    def accept(self) -> bool:
        """Stays open on an error, unless the screen is frozen and so cannot be mended here."""
        if not self._apply() and not self._screen.Frozen:
            return False
        self._view().resetEdit()
        FreeCAD.closeActiveTransaction()
        return True

    def reject(self) -> bool:
        self.stop()
        view = self._view()
        FreeCAD.closeActiveTransaction(True)
        view.resetEdit()
        return True

    def _view(self) -> Any:
        return FreeCADGui.getDocument(self._screen.Document.Name)


def _hosts(screen: Any) -> tuple[Host, ...]:
    try:
        return hosts_of(screen.Faces)
    except SlatwrightError:
        return ()  # The first preview shows what is wrong with them.
