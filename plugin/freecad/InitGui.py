"""FreeCAD runs this file when its window opens."""

import FreeCADGui
from slatwright_freecad.gui.workbench import SlatwrightWorkbench

FreeCADGui.addWorkbench(SlatwrightWorkbench())
