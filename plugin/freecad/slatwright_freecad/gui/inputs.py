"""The part of the task panel that the user edits."""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui

from ..errors import SlatwrightError
from ..host.masses import needs_height
from ..host.picks import Host, hosts_of
from .qt import QtCore, QtGui, QtWidgets
from .selection import selected_hosts

_MESSAGE_LINES = 7


class Inputs(QtWidgets.QWidget):
    def __init__(self, screen: Any, change: Callable[[str, object], None], fail: Callable[[object], None]) -> None:
        """`change` is given a property's name and its new value, `fail` an error."""
        super().__init__()
        self._screen, self._change, self._fail = screen, change, fail
        self._message, self._height, self._flip = self._message_input(), self._height_input(), self._flip_input()
        self._form = QtWidgets.QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.addRow(QtWidgets.QLabel("Message"))
        self._form.addRow(self._message)
        self._form.addRow("Height", self._height)
        self._form.addRow(self._flip)
        self._form.addRow(self._buttons())
        self._suit_hosts()
        self.setFocusProxy(self._message)

    def _message_input(self) -> Any:
        message = QtWidgets.QPlainTextEdit(objectName="message", plainText=self._screen.Message)
        message.setPlaceholderText("The text that the slats spell. Empty: a random pattern.")
        message.setFixedHeight(_MESSAGE_LINES * message.fontMetrics().lineSpacing())
        message.setReadOnly(self._screen.Frozen)
        message.setTabChangesFocus(True)
        message.moveCursor(QtGui.QTextCursor.End)
        message.textChanged.connect(self._take_message)
        return message

    def _take_message(self) -> None:
        """`toPlainText` would turn no-break spaces into plain ones."""
        typed = str(self._message.document().toRawText())
        self._change("Message", typed.replace("\u2029", "\n").replace("\u2028", "\n"))

    def _height_input(self) -> Any:
        height = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")
        height.setObjectName("height")
        height.setProperty("unit", "mm")
        height.setProperty("minimum", 0.0)
        height.setProperty("rawValue", self._screen.Height.Value)
        changed = QtCore.SIGNAL("valueChanged(double)")
        QtCore.QObject.connect(height, changed, lambda value: self._change("Height", value))
        return height

    def _flip_input(self) -> Any:
        flip = QtWidgets.QCheckBox("Slats on the other side", objectName="flip", checked=self._screen.Flip)
        flip.setToolTip(self._screen.getDocumentationOfProperty("Flip"))
        flip.toggled.connect(lambda checked: self._change("Flip", checked))
        return flip

    def _buttons(self) -> Any:
        another = QtWidgets.QPushButton("Another pattern", objectName="another")
        another.setToolTip("The same message in other slats")
        another.clicked.connect(lambda: self._change("Seed", self._screen.Seed + 1))
        move = QtWidgets.QPushButton("Use selection", objectName="use_selection")
        move.setToolTip("Moves the screen to the faces, solids or wires that are selected now")
        move.clicked.connect(self._use_selection)
        row = QtWidgets.QHBoxLayout()
        for button in (another, move):
            button.setEnabled(not self._screen.Frozen)
            row.addWidget(button)
        return row

    def _use_selection(self) -> None:
        try:
            self._change("Faces", selected_hosts(self._screen.Document))
        except SlatwrightError as error:
            self._fail(error)
        self._suit_hosts()

    def _suit_hosts(self) -> None:
        """Shows only the inputs that have an effect."""
        hosts = () if self._screen.Frozen else _hosts(self._screen)
        for widget in (self._height, self._form.labelForField(self._height)):
            widget.setVisible(any(map(needs_height, hosts)))
        self._flip.setVisible(any(needs_height(host) or not host.shape.Solids for host in hosts))


def _hosts(screen: Any) -> tuple[Host, ...]:
    try:
        return hosts_of(screen.Faces)
    except SlatwrightError:
        return ()  # The first preview shows what is wrong with them.
