"""The part of the task panel that shows a preview: how full the facades are, and each one against its limit."""

from __future__ import annotations

from typing import Any, Sequence

from slatwright import Json

from ..screen import passes
from .qt import ERROR_STYLE, QtCore, QtWidgets, plain_label

_COLUMNS = ("Facade", "Slats", "Coverage", "Limit", "State")
_ROWS_SHOWN = 8
_NOTES_SHOWN = 5


class Figures(QtWidgets.QWidget):
    """Its `headline` is a widget apart, to stand where it is seen without scrolling."""

    def __init__(self) -> None:
        super().__init__()
        self._fill = QtWidgets.QProgressBar(objectName="fill", maximum=1000, value=0, format="")
        self._status, self._notes = plain_label("status"), plain_label("notes")
        self._table = QtWidgets.QTableWidget(0, len(_COLUMNS), objectName="facades", showGrid=False)
        self._table.setHorizontalHeaderLabels(_COLUMNS)
        self._table.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self._table.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
        self._table.verticalHeader().hide()
        self._table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.headline = QtWidgets.QWidget()
        for owner, widgets in ((self.headline, (self._fill, self._status)), (self, (self._notes, self._table))):
            layout = QtWidgets.QVBoxLayout(owner)
            layout.setContentsMargins(0, 0, 0, 0)
            for widget in widgets:
                layout.addWidget(widget)

    def withdraw(self) -> None:
        self.headline.hide()
        self.hide()

    def display(self, preview: Json, status: str, notes: Sequence[str]) -> None:
        fill = preview["fill"]
        self._fill.setValue(round(min(fill["share"], 1) * self._fill.maximum()))
        self._fill.setFormat(_room(fill))
        self._fill.setToolTip(f"The message takes {fill['bits']} of about {fill['capacity_bits']} bits")
        self._status.setText(status)
        self._status.setStyleSheet("" if passes(preview) else ERROR_STYLE)
        more = [f"{len(notes) - _NOTES_SHOWN} more in the Notes property."] if len(notes) > _NOTES_SHOWN else []
        self._notes.setText("\n".join([*notes[:_NOTES_SHOWN], *more]))
        self._notes.setVisible(bool(notes))
        self._fill_table(preview["facades"])
        self.headline.show()
        self.show()

    def _fill_table(self, facades: Sequence[Json]) -> None:
        self._table.setRowCount(len(facades))
        for row, facade in enumerate(facades):
            for column, text in enumerate(_cells(facade)):
                self._table.setItem(row, column, _item(text, stands_out=not facade["passed"]))
        rows = min(self._table.rowCount(), _ROWS_SHOWN) * self._table.verticalHeader().defaultSectionSize()
        header = self._table.horizontalHeader().sizeHint().height()
        self._table.setFixedHeight(rows + header + 2 * self._table.frameWidth())


def _room(fill: Json) -> str:
    if not fill["characters"] or not fill["share"]:
        return "No message: a random pattern"
    spare = max(int(fill["characters"] / fill["share"]) - fill["characters"], 0)
    return f"{fill['share'] * 100:.0f} % full, about {spare} characters left"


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
