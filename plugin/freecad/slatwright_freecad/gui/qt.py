"""Qt as every FreeCAD from 0.20 on offers it, and the small widgets that the workbench shares."""

from __future__ import annotations

from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from ..places import WORKBENCH

try:
    from PySide import QtWidgets
except ImportError:  # 0.20 has the widgets in QtGui.
    QtWidgets = QtGui

ERROR_STYLE = "color: #7a0c0c; background: #fde8e8; border: 1px solid #d98c8c; padding: 4px;"

__all__ = ["ERROR_STYLE", "QtCore", "QtGui", "QtWidgets", "icon_file", "plain_label", "tell"]


def icon_file(name: str) -> str:
    return str(WORKBENCH / "icons" / f"{name}.svg")


def plain_label(name: str = "", text: str = "") -> Any:
    """Qt would take users' text for HTML if it looked like it."""
    label = QtWidgets.QLabel(text, objectName=name, wordWrap=True)
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    return label


def tell(title: str, summary: str, details: str = "") -> None:
    """Shows a result or an error. The user can go on working, and look at the model, while it is open."""
    dialog = QtWidgets.QDialog(FreeCADGui.getMainWindow(), objectName="slatwright_result", windowTitle=title)
    dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    dialog.setMinimumWidth(520)
    layout = QtWidgets.QVBoxLayout(dialog)
    layout.addWidget(plain_label("summary", summary))
    if details:
        layout.addWidget(QtWidgets.QPlainTextEdit(objectName="details", plainText=details, readOnly=True))
    buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Close)
    buttons.rejected.connect(dialog.reject)
    layout.addWidget(buttons)
    dialog.show()
