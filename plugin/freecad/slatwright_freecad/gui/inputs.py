"""The part of the task panel that the user edits."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from slatwright import SlatwrightError

from ..host.masses import needs_height
from ..host.picks import Host, hosts_of
from ..properties import PROPERTIES
from .fields import field_for
from .qt import QtGui, QtWidgets
from .selection import selected_hosts

_MESSAGE_LINES = 6


class Inputs(QtWidgets.QWidget):
    def __init__(self, screen: Any, change: Callable[[str, object], None], fail: Callable[[object], None]) -> None:
        """`change` is given a property's name and its new value, `fail` an error."""
        super().__init__()
        self._screen, self._change, self._fail = screen, change, fail
        self._message = self._message_input()
        self._height, self._flip = (field_for(screen, PROPERTIES[n], partial(change, n)) for n in ("Height", "Flip"))
        self._flip.setText("Slats on the other side")
        self._form = QtWidgets.QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.addRow(
            QtWidgets.QLabel("Message. Editing it revises the frozen slats." if _revises(screen) else "Message")
        )
        self._form.addRow(self._message)
        self._form.addRow("Height", self._height)
        self._form.addRow(self._flip)
        self._form.addRow(self._buttons())
        self._suit_hosts()
        self.setFocusProxy(self._message)

    def _message_input(self) -> Any:
        message = QtWidgets.QPlainTextEdit(objectName="message", plainText=self._shown_message())
        message.setPlaceholderText("The text that the slats spell. Empty: a random pattern.")
        message.setFixedHeight(_MESSAGE_LINES * message.fontMetrics().lineSpacing())
        message.setReadOnly(self._screen.Frozen and not _revises(self._screen))
        message.setTabChangesFocus(True)
        message.moveCursor(QtGui.QTextCursor.End)
        message.textChanged.connect(self._take_message)
        return message

    def _shown_message(self) -> str:
        return str(_revises(self._screen) and self._screen.Correction or self._screen.Message)

    def _take_message(self) -> None:
        """`toPlainText` would turn no-break spaces into plain ones."""
        typed = str(self._message.document().toRawText()).replace("\u2029", "\n").replace("\u2028", "\n")
        if self._screen.Frozen:
            self._change("Correction", "" if typed == self._screen.Message else typed)
        else:
            self._change("Message", typed)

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


def _revises(screen: Any) -> bool:
    return bool(screen.Frozen and screen.ReviseWhenFrozen)


def _hosts(screen: Any) -> tuple[Host, ...]:
    try:
        return hosts_of(screen.Faces)
    except SlatwrightError:
        return ()  # The first preview shows what is wrong with them.
