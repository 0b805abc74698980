"""The tab Slatwright in the 3D viewport's sidebar."""

import textwrap
from typing import Any

import bpy

from . import program, screens
from .operators import active_screen
from .slatwright import SlatwrightError

_MOST_LINES = 40
_is_current: dict[Any, bool] = {}  #: A panel is drawn far more often than the model changes.


@bpy.app.handlers.persistent  # type: ignore[untyped-decorator]
def forget_checks(*_: Any) -> None:
    _is_current.clear()


def _paragraphs(layout: Any, context: Any, text: str, alert: bool = False) -> None:
    """Labels do not wrap."""
    letters = max(20, int((context.region.width / (context.preferences.system.ui_scale or 1) - 60) / 5.9))
    column = layout.column(align=True)
    column.alert, column.scale_y = alert, 0.8
    lines = [line for paragraph in text.splitlines() for line in textwrap.wrap(paragraph, letters)]
    for line in lines[:_MOST_LINES]:
        column.label(text=line, translate=False)
    if len(lines) > _MOST_LINES:
        column.label(text=f"... and {len(lines) - _MOST_LINES} more lines")


def _fields(layout: Any, settings: Any, *names: str) -> None:
    column = layout.column()
    column.use_property_split, column.use_property_decorate = True, False
    for name in names:
        column.prop(settings, name)


def _draw_screen(layout: Any, context: Any, screen: Any) -> None:
    settings = screen.slatwright
    row = layout.row()
    row.enabled = not settings.long_message
    row.prop(settings, "message", text="", placeholder="Type a message")
    _fields(layout, settings, "long_message", "matcher", "seed", "max_coverage", "zone")
    key = (screen.name_full, *(text.as_string() for text in (settings.long_message, settings.more) if text))
    if key not in _is_current:
        _is_current[key] = screens.seems_current(screen, context.view_layer.depsgraph)
    if not _is_current[key]:
        _paragraphs(layout.box(), context, f"The slats are out of date.\n{settings.error}", alert=True)
    elif settings.error:
        _paragraphs(layout.box(), context, settings.error, alert=True)
    else:
        _paragraphs(layout.box(), context, settings.summary)
    layout.operator("slatwright.update", icon="FILE_REFRESH")


class _Sidebar(bpy.types.Panel):
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Slatwright"


class Screen(_Sidebar):
    bl_idname = "SLATWRIGHT_PT_screen"
    bl_label = "Slat Screen"

    def draw(self, context: Any) -> None:
        try:
            program.located()
        except SlatwrightError as error:
            _paragraphs(self.layout.box(), context, f"{error}\nOr choose its command here.", alert=True)
            self.layout.prop(program.preferences(), "program")
        screen = active_screen(context)
        if screen:
            _draw_screen(self.layout, context, screen)
        else:
            _paragraphs(
                self.layout, context, "Select a building, or some of its faces. To edit a screen, click a slat."
            )
            self.layout.operator("slatwright.create", icon="ADD")


class _Section(_Sidebar):
    bl_parent_id = Screen.bl_idname

    @classmethod
    def poll(cls, context: Any) -> bool:
        return active_screen(context) is not None


class Warnings(_Section):
    bl_idname = "SLATWRIGHT_PT_warnings"
    bl_label = "Warnings"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(active_screen(context) and active_screen(context).slatwright.warnings)

    def draw(self, context: Any) -> None:
        _paragraphs(self.layout, context, active_screen(context).slatwright.warnings)


class Grid(_Section):
    bl_idname = "SLATWRIGHT_PT_grid"
    bl_label = "Grid"

    def draw(self, context: Any) -> None:
        settings = active_screen(context).slatwright
        _fields(self.layout, settings, "pitch", "slat_height", "offset", "start_height", "supports")


class Project(_Section):
    bl_idname = "SLATWRIGHT_PT_project"
    bl_label = "Project"

    def draw(self, context: Any) -> None:
        _fields(self.layout, active_screen(context).slatwright, "project_name", "more")
        row = self.layout.row()
        row.operator("slatwright.export", icon="EXPORT")
        row.operator("slatwright.save_project")


class Audit(_Section):
    bl_idname = "SLATWRIGHT_PT_audit"
    bl_label = "Audit"

    def draw(self, context: Any) -> None:
        settings = active_screen(context).slatwright
        row = self.layout.row()
        row.operator("slatwright.audit", icon="VIEWZOOM")
        if settings.verdict:
            row.operator("slatwright.clear_audit")
            _paragraphs(self.layout.box(), context, settings.verdict)
        if settings.findings:
            self.layout.template_list("UI_UL_list", "slatwright", settings, "findings", settings, "chosen_finding")


ALL = [Screen, Warnings, Grid, Project, Audit]
