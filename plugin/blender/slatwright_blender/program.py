"""Finds and runs the program."""

import os
import shutil
from typing import Any, Sequence

import bpy

from .slatwright import SlatwrightError, find_program, toml_text
from .slatwright import run as run_program
from .slatwright.commands import without_line


class Preferences(bpy.types.AddonPreferences):
    bl_idname = __package__

    program: bpy.props.StringProperty(  # type: ignore[valid-type]
        name="Program",
        description="The slatwright command, if it is not found by itself",
        subtype="FILE_PATH",
    )

    def draw(self, context: Any) -> None:
        self.layout.prop(self, "program")


def preferences() -> Any:
    return bpy.context.preferences.addons[__package__].preferences


def located() -> Any:
    """Raises SlatwrightError, which says how to get the program."""
    chosen = bpy.path.abspath(preferences().program)
    if chosen and not shutil.which(chosen):
        raise SlatwrightError(f'There is no program at "{chosen}". Mend or clear the field Program.')
    return find_program([chosen] if chosen else [])


def run(arguments: Sequence[str], project: Any = None, folder: str = "") -> Any:
    """The answer to a command, in which "-" is `project`. Its file names are relative to `folder`, or the .blend."""
    folder = folder or os.path.dirname(bpy.data.filepath)
    options = {"program": located(), "cwd": folder if os.path.isdir(folder) else None}
    try:
        return run_program(arguments, standard_input=toml_text(project or {}), **options)
    except SlatwrightError as error:
        raise SlatwrightError(without_line(str(error)), error.exit_code) from None
