# mypy: disable-error-code="valid-type"
"""The buttons."""

import os
from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, StringProperty

from . import marks, screens
from .slatwright import SlatwrightError


def active_screen(context: Any) -> Any:
    item = context.active_object
    return item if item and item.slatwright.id else None


def _absolute(path: str) -> str:
    if not path:
        raise SlatwrightError("No file or folder was chosen.", 2)
    return os.path.abspath(str(bpy.path.abspath(path)))


class Create(bpy.types.Operator):
    """Put slats on the selected objects, or in edit mode on the selected faces"""

    bl_idname = "slatwright.create"
    bl_label = "Create Screen"
    bl_options = {"UNDO"}

    message: StringProperty(name="Message", options={"SKIP_SAVE"})

    @classmethod
    def poll(cls, context: Any) -> bool:
        return context.mode in ("OBJECT", "EDIT_MESH")

    def execute(self, context: Any) -> set[str]:
        screen = None
        try:
            screen = screens.create(context, self.message)
            screens.update(screen)
        except SlatwrightError as error:
            self.report({"ERROR"}, str(error))  # A screen without slats stays, since other settings may give it some.
        return {"FINISHED" if screen else "CANCELLED"}


class _OnScreen(bpy.types.Operator):
    bl_options = {"UNDO"}

    @classmethod
    def poll(cls, context: Any) -> bool:
        return context.mode == "OBJECT" and active_screen(context) is not None

    def execute(self, context: Any) -> set[str]:
        try:
            self.work_on(active_screen(context))
        except SlatwrightError as error:
            self.report({"ERROR"}, str(error))
        return {"FINISHED"}


class _WithFiles(_OnScreen):
    def invoke(self, context: Any, event: Any) -> set[str]:
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}


class Update(_OnScreen):
    """Design the slats again, for the model as it is now"""

    bl_idname = "slatwright.update"
    bl_label = "Update"

    def work_on(self, screen: Any) -> None:
        screens.update(screen)


class Export(_WithFiles):
    """Write the models, drawings, schedules, key and report into a folder"""

    bl_idname = "slatwright.export"
    bl_label = "Export Set"

    directory: StringProperty(subtype="DIR_PATH")

    def work_on(self, screen: Any) -> None:
        answer = screens.export(screen, _absolute(self.directory))
        for warning in answer["warnings"]:
            self.report({"WARNING"}, warning)
        self.report({"INFO"}, f"Wrote {len(answer['files'])} files to {self.directory}")


class SaveProject(_WithFiles):
    """Write a project file that builds the same slats, for the command line"""

    bl_idname = "slatwright.save_project"
    bl_label = "Save Project"

    filepath: StringProperty(subtype="FILE_PATH", default="project.toml")
    check_existing: BoolProperty(default=True, options={"HIDDEN"})

    def work_on(self, screen: Any) -> None:
        path = _absolute(self.filepath)
        screens.save_project(screen, Path(path if path.lower().endswith(".toml") else f"{path}.toml"))


class Audit(_WithFiles):
    """Hold a contractor's model, a survey or a scan against this screen, and mark what is wrong"""

    bl_idname = "slatwright.audit"
    bl_label = "Audit a File"

    filepath: StringProperty(subtype="FILE_PATH")
    files: CollectionProperty(type=bpy.types.OperatorFileListElement, options={"HIDDEN", "SKIP_SAVE"})

    def work_on(self, screen: Any) -> None:
        path = Path(_absolute(self.filepath))
        files = [str(path.with_name(file.name)) for file in self.files if file.name] or [str(path)]
        answer = screens.audit(screen, files)
        self.report({"INFO" if answer["passed"] else "WARNING"}, screen.slatwright.verdict.partition("\n")[0])


class ClearAudit(_OnScreen):
    """Remove the audit's marks"""

    bl_idname = "slatwright.clear_audit"
    bl_label = "Clear"

    def work_on(self, screen: Any) -> None:
        marks.clear(screen)


ALL = [Create, Update, Export, SaveProject, Audit, ClearAudit]
