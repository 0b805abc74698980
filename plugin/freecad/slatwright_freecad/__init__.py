"""Slatwright in FreeCAD, with or without its window.

screen = slatwright_freecad.make_screen(document, [box], message="Hello")
slatwright_freecad.export(screen, "out")
"""

from . import places  # noqa: F401

# isort: split
import FreeCAD
from slatwright import Cancelled, SlatwrightError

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
