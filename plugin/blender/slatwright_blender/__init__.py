"""Slatwright for Blender. The zip adds the Python package beside these modules, which runs the program."""

import bpy

from . import operators, panels, program, settings

_CLASSES = [program.Preferences, settings.Host, settings.Finding, settings.Settings, *operators.ALL, *panels.ALL]
_CHANGES = ("depsgraph_update_post", "load_post", "undo_post", "redo_post", "frame_change_post")


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    bpy.types.Object.slatwright = bpy.props.PointerProperty(type=settings.Settings)
    for name in _CHANGES:
        getattr(bpy.app.handlers, name).append(panels.forget_checks)


def unregister() -> None:
    for name in _CHANGES:
        getattr(bpy.app.handlers, name).remove(panels.forget_checks)
    del bpy.types.Object.slatwright
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
