"""The entry in FreeCAD's list of workbenches."""

from __future__ import annotations

import FreeCADGui

from .qt import icon_file


class SlatwrightWorkbench(FreeCADGui.Workbench):
    MenuText = "Slatwright"
    ToolTip = "Writes a text onto facades as a screen of slats"
    Icon = icon_file("screen")

    def Initialize(self) -> None:
        from .commands import COMMANDS

        names = [f"Slatwright_{command.name}" for command in COMMANDS]
        for name, command in zip(names, COMMANDS):
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("Slatwright", names)
        self.appendMenu("&Slatwright", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
