"""The part of the task panel that shows a preview: how full the facades are, and each one against its limit."""

from __future__ import annotations

from typing import Any

from ..program import Json
from .qt import QtCore, QtWidgets

_COLUMNS = ("Facade", "Slats", "Coverage", "Limit", "")
_ROWS_SHOWN = 8


class Figures(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._fill = QtWidgets.QProgressBar(objectName="fill", maximum=1000, value=0, format="")
        self._fill.setToolTip("How much of what these facades hold the message takes. The rest is filled at random.")
        self._table = QtWidgets.QTableWidget(0, len(_COLUMNS), objectName="facades", showGrid=False)
        self._table.setHorizontalHeaderLabels(_COLUMNS)
        self._table.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self._table.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self._table.verticalHeader().hide()
        self._table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._fill)
        layout.addWidget(self._table)
        self._fit_table()

    def display(self, preview: Json) -> None:
        fill = preview["fill"]
        self._fill.setValue(round(min(fill["share"], 1) * self._fill.maximum()))
        self._fill.setFormat(f"{fill['share'] * 100:.0f} % full: {fill['bits']} of {fill['capacity_bits']} bits")
        self._table.setRowCount(len(preview["facades"]))
        for row, facade in enumerate(preview["facades"]):
            for column, text in enumerate(_cells(facade)):
                self._table.setItem(row, column, _item(text, stands_out=not facade["passed"]))
        self._fit_table()

    def _fit_table(self) -> None:
        rows = min(self._table.rowCount(), _ROWS_SHOWN) * self._table.verticalHeader().defaultSectionSize()
        header = self._table.horizontalHeader().sizeHint().height()
        self._table.setFixedHeight(rows + header + 2 * self._table.frameWidth())


def _cells(facade: Json) -> list[str]:
    coverage, limit = (f"{facade[key] * 100:.2f} %" for key in ("coverage", "max"))
    verdict = "over" if not facade["passed"] else "low" if facade["coverage"] < facade["min"] else "ok"
    return [facade["name"], str(facade["slats"]), coverage, limit, verdict]


def _item(text: str, stands_out: bool) -> Any:
    item = QtWidgets.QTableWidgetItem(text)
    item.setTextAlignment(QtCore.Qt.AlignCenter)
    font = item.font()
    font.setBold(stands_out)
    item.setFont(font)
    return item
