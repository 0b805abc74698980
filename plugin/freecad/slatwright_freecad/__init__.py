"""Slatwright in FreeCAD, with or without its window.

screen = slatwright_freecad.make_screen(document, [box], message="Hello")
slatwright_freecad.export(screen, "out")
"""

import FreeCAD

from .errors import Cancelled, SlatwrightError
from .jobs import (
    audit,
    export,
    freeze,
    make_screen,
    open_project,
    read_message,
    remove_screen,
    save_project,
    sun_study,
    thaw,
)

if FreeCAD.GuiUp:
    from .gui import view  # noqa: F401

__all__ = [
    "Cancelled",
    "SlatwrightError",
    "audit",
    "export",
    "freeze",
    "make_screen",
    "open_project",
    "read_message",
    "remove_screen",
    "save_project",
    "sun_study",
    "thaw",
]
