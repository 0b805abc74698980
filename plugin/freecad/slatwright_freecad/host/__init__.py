"""From the shapes that carry a screen to the facades of a project file. Lengths are FreeCAD's millimetres."""
