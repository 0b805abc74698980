"""An input for a screen's property, by its kind."""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui

from ..properties import Property
from ..units import QUANTITIES, metres
from .qt import QtCore, QtWidgets

Change = Callable[[object], None]

#: The suffix, the scale and the most. FreeCAD's own box would show a wind in mm/s.
_SHOWN_AS = {
    "FloatConstraint": (" %", 100, 100),
    "Float": ("", 1, 99999),
    "Speed": (" m/s", 0.001, 999),
    "Pressure": (" Pa", 1000, 99999),
}


def field_for(screen: Any, each: Property, change: Change) -> Any:
    """Named after the property. `change` is given each new value."""
    value = getattr(screen, each.name)
    field = _MAKERS[each.kind](value, each, change)
    field.setObjectName(each.name)
    field.setToolTip(each.tooltip)
    return field


def _quantity(value: Any, each: Property, change: Change) -> Any:
    box = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")
    box.setProperty("unit", QUANTITIES[each.kind])
    if each.kind != "Angle":
        box.setProperty("minimum", 0.0)
    box.setProperty("rawValue", value.Value)
    QtCore.QObject.connect(box, QtCore.SIGNAL("valueChanged(double)"), change)
    return box


def _switch(value: bool, each: Property, change: Change) -> Any:
    box = QtWidgets.QCheckBox(checked=value)
    box.toggled.connect(change)
    return box


def _choice(value: str, each: Property, change: Change) -> Any:
    box = QtWidgets.QComboBox()
    box.addItems(each.default)
    box.setCurrentText(value)
    box.currentTextChanged.connect(change)
    return box


def _number(value: Any, each: Property, change: Change) -> Any:
    suffix, scale, most = _SHOWN_AS[each.kind]
    box = QtWidgets.QDoubleSpinBox(maximum=most, suffix=suffix)
    box.setValue(float(value) * scale)
    box.valueChanged.connect(lambda shown: change(round(shown / scale, 12)))
    return box


def _line(value: str, each: Property, change: Change) -> Any:
    line = QtWidgets.QLineEdit(value)
    line.textChanged.connect(change)
    return line


def _lengths(value: list[float], each: Property, change: Change) -> Any:
    line = _line("; ".join(f"{metres(length):.10g} m" for length in value), each, change)
    line.setPlaceholderText("such as 4.2 m; 3.6 m" if each.name == "RowHeights" else "such as 0 m; 4.2 m; 7.8 m")
    return line


def _file(value: str, each: Property, change: Change) -> Any:
    line = _line(value, each, change)

    def browse() -> None:
        name, _ = QtWidgets.QFileDialog.getOpenFileName(line, each.tooltip, line.text(), "Drawings (*.dxf *.DXF)")
        line.setText(name or line.text())

    icon = line.style().standardIcon(QtWidgets.QStyle.SP_DirOpenIcon)
    line.addAction(icon, QtWidgets.QLineEdit.TrailingPosition).triggered.connect(browse)
    return line


_MAKERS: dict[str, Callable[[Any, Property, Change], Any]] = {
    "Bool": _switch,
    "Enumeration": _choice,
    "Length": _quantity,
    "Angle": _quantity,
    **dict.fromkeys(_SHOWN_AS, _number),
    "String": _line,
    "FloatList": _lengths,
    "File": _file,
}
