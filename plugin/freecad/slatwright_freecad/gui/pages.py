"""The task panel's tabs of properties."""

from __future__ import annotations

import json
import re
from functools import partial
from typing import Any, Callable

from ..properties import PROPERTIES, SHAPING, is_default
from .fields import field_for
from .qt import QtWidgets, plain_label

_PAGES = {
    "Pattern": "Matcher RobustLevel MaxCoverage Pitch Offset",
    "Rows": "SlatHeight RowsByStorey StoreyLevels RowHeights ShortSlats",
    "Section": "BladeWidth BladeThickness BladeAngle SectionWall CornerRadius SectionFile SectionLayer SlatFinish",
    "Supports": "Supports RailDepth RailHeight RailWall BracketSpacing PanelWidth",
    "Wind": "WindSpeed Terrain WindPressure CornerFactor",
}
#: The keys by which Settings can take a page's place.
_KEYS = {"Rows": "row_heights", "Section": "slat", "Supports": "supports", "Wind": "wind"}
_FRAME = 8  #: Pixels.


class Pages(QtWidgets.QTabWidget):
    def __init__(self, screen: Any, change: Callable[[str, object], None]) -> None:
        super().__init__(objectName="pages")
        self._screen, self._change = screen, change
        self._fields: dict[str, Any] = {}
        revision = {"Revision": "RevisionNote"} if screen.Frozen else {}
        for title, names in {**revision, **_PAGES}.items():
            self.addTab(self._page(title, names.split()), title)
        self._enable()
        self.currentChanged.connect(lambda _: self._fit())

    def showEvent(self, event: object) -> None:
        self._fit()

    def _fit(self) -> None:
        """To the page that shows, so that the figures below stay in sight."""
        self.setFixedHeight(self.tabBar().sizeHint().height() + self.currentWidget().sizeHint().height() + _FRAME)

    def _page(self, title: str, names: list[str]) -> Any:
        page = QtWidgets.QWidget()
        form = QtWidgets.QFormLayout(page)
        form.setVerticalSpacing(2)
        if _KEYS.get(title) in _given_in_settings(self._screen):
            form.addRow(plain_label(text=f"The screen's Settings give {_KEYS[title]}. Change it there."))
        for name in names:
            self._fields[name] = field_for(self._screen, PROPERTIES[name], partial(self._take, name))
            form.addRow(re.sub(r"(?<=.)([A-Z])", r" \1", name).capitalize(), self._fields[name])
        return page

    def _take(self, name: str, value: object) -> None:
        self._change(name, value)
        self._enable()

    def _enable(self) -> None:
        """Only what has an effect, or was set in vain and so may need clearing."""
        for name, field in self._fields.items():
            each = PROPERTIES[name]
            is_locked = self._screen.Frozen and name in SHAPING
            field.setEnabled(not is_locked and (each.counts(self._screen) or not is_default(self._screen, each)))


def _given_in_settings(screen: Any) -> set[str]:
    try:
        settings = json.loads(screen.Settings)
        return {*settings, *settings.get("grid", {})}
    except (ValueError, TypeError, AttributeError):
        return set()  # The first preview shows what is wrong with them.
