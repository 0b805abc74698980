"""Asks where the building stands, before its first sun study."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from .qt import QtWidgets, plain_label

_ANGLES = {"Latitude": 90, "Longitude": 180, "North": 360}


def ask_for_site(screen: Any) -> bool:
    """Sets the screen's site. False if the user cancels."""
    dialog = QtWidgets.QDialog(FreeCADGui.getMainWindow(), objectName="slatwright_site", windowTitle="Sun study")
    form = QtWidgets.QFormLayout(dialog)
    form.addRow(plain_label(text="Where does the building stand? For real weather, set the screen's Weather property."))
    boxes = {}
    for name, most in _ANGLES.items():
        boxes[name] = QtWidgets.QDoubleSpinBox(objectName=name, decimals=4, minimum=-most, maximum=most, suffix="°")
        boxes[name].setValue(getattr(screen, name).Value)
        boxes[name].setToolTip(screen.getDocumentationOfProperty(name))
        form.addRow(name, boxes[name])
    buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    form.addRow(buttons)
    accepted = bool((getattr(dialog, "exec", None) or dialog.exec_)())
    if accepted:
        for name, box in boxes.items():
            setattr(screen, name, box.value())
    dialog.deleteLater()
    return accepted
