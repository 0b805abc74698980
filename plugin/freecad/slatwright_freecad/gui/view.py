"""How a screen behaves in the tree. Saved documents name `slatwright_freecad.gui.view.ScreenView`."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from .. import running
from ..jobs import remove_members
from ..screen import Stateless, view_hooks
from ..slats import arrays_of, paint
from .panel import Panel
from .qt import QtCore, icon_file
from .waiting import wait_with_dialog


class ScreenView(Stateless):
    def attach(self, view: Any) -> None:
        self._screen = view.Object
        self._panel: Panel | None = None

    def getIcon(self) -> str:
        return icon_file("freeze" if getattr(self._screen, "Frozen", False) else "screen")

    def updateData(self, screen: Any, name: str) -> None:
        if name == "Frozen":
            screen.ViewObject.signalChangeIcon()

    def doubleClicked(self, view: Any) -> bool:
        edit(view.Object)
        return True

    def setEdit(self, view: Any, mode: int) -> bool:
        if FreeCADGui.Control.activeDialog():
            return False
        self._panel = Panel(view.Object)
        FreeCADGui.Control.showDialog(self._panel)
        return True

    def unsetEdit(self, view: Any, mode: int) -> bool:
        if self._panel:
            self._panel.stop()
            self._panel = None
            FreeCADGui.Control.closeDialog()
        return True

    def canDragObjects(self) -> bool:
        return False

    def canDropObjects(self) -> bool:
        return False

    def onDelete(self, view: Any, elements: object) -> bool:
        remove_members(view.Object)
        return True


def edit(screen: Any) -> None:
    """Opens the task panel. All that happens in it is one step to undo."""
    if not FreeCAD.getActiveTransaction():
        FreeCAD.setActiveTransaction("Edit screen", True)
    FreeCADGui.getDocument(screen.Document.Name).setEdit(screen)


def attach_view(screen: Any) -> None:
    if not isinstance(screen.ViewObject.Proxy, ScreenView):
        screen.ViewObject.Proxy = ScreenView()
        if arrays_of(screen):
            QtCore.QTimer.singleShot(0, lambda: _dress(screen))


def _dress(screen: Any) -> None:
    """A document that was saved without a window has no colours, and opens with everything hidden."""
    screen.ViewObject.show()
    for array in arrays_of(screen):
        paint(array)
        array.ViewObject.show()


# The package loads this module wherever there is a window, whether or not the workbench is active.
running.watcher = wait_with_dialog
view_hooks.append(attach_view)
