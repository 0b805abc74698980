# mypy: disable-error-code="valid-type"
"""What a screen's object keeps in the .blend file."""

import contextlib
from typing import Any

import bpy
from bpy.props import (
    BoolProperty,
    CollectionProperty,
    EnumProperty,
    FloatProperty,
    FloatVectorProperty,
    IntProperty,
    PointerProperty,
    StringProperty,
)

from . import screens
from .slatwright import SlatwrightError

_MATCHERS = [
    ("ccghc", "ccGhc", "The paper's code, within the limit everywhere"),
    ("enumerative", "Enumerative", "Holds the most text"),
    ("robust", "Robust", "Reads without a key, and through damage"),
    ("paper", "Paper", "Exactly as published"),
]
_ZONES = [("facade", "Facade", ""), ("row", "Row", ""), ("project", "Project", "")]


def _redesign(settings: Any, context: Any) -> None:
    if settings.id:
        with contextlib.suppress(SlatwrightError):  # The panel shows it.
            screens.update(settings.id_data)


def _setting(kind: Any, name: str, description: str, **more: Any) -> Any:
    return kind(name=name, description=description, update=_redesign, options=set(), **more)


def _metres(name: str, description: str, default: float, least: float) -> Any:
    """Plain numbers, since Blender's own lengths would change with the scene's unit scale."""
    return _setting(FloatProperty, f"{name} (m)", description, default=default, min=least, precision=3)


def _go_to_finding(settings: Any, context: Any) -> None:
    if 0 <= settings.chosen_finding < len(settings.findings):
        context.scene.cursor.location = settings.findings[settings.chosen_finding].place


class Host(bpy.types.PropertyGroup):
    object: PointerProperty(type=bpy.types.Object)
    faces: StringProperty(description="The attribute that marks its chosen faces. Empty: all of them")


class Finding(bpy.types.PropertyGroup):
    place: FloatVectorProperty()


class Settings(bpy.types.PropertyGroup):
    id: StringProperty(description="GUIDs come from it. Empty: the object is no screen")
    hosts: CollectionProperty(type=Host)

    message: _setting(StringProperty, "Message", "What the slats spell. With none, the pattern is random")
    long_message: _setting(PointerProperty, "Or a text", "Spelt in place of the message", type=bpy.types.Text)
    matcher: _setting(EnumProperty, "Matcher", "How the text becomes slats", items=_MATCHERS)
    seed: _setting(IntProperty, "Pattern", "Another number gives another pattern", default=1, min=0)
    max_coverage: _setting(
        FloatProperty, "Coverage", "The most that slats may hide", default=33, min=1, max=100, subtype="PERCENTAGE"
    )
    zone: _setting(EnumProperty, "Of each", "Where that limit holds", items=_ZONES)
    pitch: _metres("Pitch", "Width of a cell", 0.625, 0.32)
    slat_height: _metres("Slat height", "Length of a slat", 1.7, 0.1)
    offset: _metres("Offset", "From the wall to a slat's axis", 0.4, 0.15)
    start_height: _metres("Start", "No slats below this height over the lowest point of the model", 0, 0)
    supports: _setting(BoolProperty, "Rails and brackets", "Adds supports, which count towards the coverage")
    project_name: _setting(StringProperty, "Name", "Shown in models and drawings", default="Slat screen")
    more: _setting(PointerProperty, "More", "A text with further tables of a project file", type=bpy.types.Text)

    walls: StringProperty(description="What import found, as JSON")
    shown: StringProperty(description="A digest of all that the slats in view came from")
    model: StringProperty(description="A digest of their glTF model")
    error: StringProperty(description="Why the last update failed")
    summary: StringProperty()
    warnings: StringProperty()

    verdict: StringProperty()
    findings: CollectionProperty(type=Finding)
    chosen_finding: IntProperty(name="Finding", description="Click to put the 3D cursor there", update=_go_to_finding)
