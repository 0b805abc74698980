"""What is selected in the window, as the hosts of a screen."""

from __future__ import annotations

from typing import Any

import FreeCADGui
from slatwright import SlatwrightError

from ..jobs import host_links
from ..screen import is_screen


def selected_hosts(document: Any) -> list[tuple[Any, str]]:
    """Takes the selection, whose highlight would hide the slats' colours."""
    selected = FreeCADGui.Selection.getSelectionEx(document.Name, 0)
    if not selected:
        raise SlatwrightError("Nothing is selected. Select faces (several with Ctrl), solids, or a sketch or wire.")
    links = host_links(document, [(each.Object, each.SubElementNames) for each in selected])
    for host, _ in links:
        if is_screen(host) or any(is_screen(user) and host in user.Group for user in host.InList):
            raise SlatwrightError(f"{host.Label} belongs to a screen. Select faces of the building.")
    FreeCADGui.Selection.clearSelection()
    return links
