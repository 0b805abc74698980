"""Import of the zipped models in $SLATWRIGHT_REAL_DATA, beside IfcOpenShell meshing all of each on all cores."""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

from measure import PROGRAM, in_turns, ratio, show

MESH_ALL = """
import os, sys, ifcopenshell, ifcopenshell.geom as geom
options = {"exclude": ["IfcSpace", "IfcOpeningElement"], "geometry_library": "hybrid-cgal-simple-opencascade"}
shapes = geom.iterate(geom.settings(), ifcopenshell.open(sys.argv[1]), os.cpu_count(), **options)
os._exit(sum(1 for _ in shapes) == 0)
"""

if __name__ == "__main__":
    if "SLATWRIGHT_REAL_DATA" not in os.environ:
        print("Left out: set SLATWRIGHT_REAL_DATA to a folder of public models.")
        sys.exit()
    for model in sorted(Path(os.environ["SLATWRIGHT_REAL_DATA"]).glob("models/*.ifczip")):
        with tempfile.TemporaryDirectory() as folder:
            ours, theirs = in_turns(
                [[PROGRAM, "import", model, "-o", folder, "--force"], [sys.executable, "-c", MESH_ALL, model]]
            )
        show(f"Import of {model.name}", ours)
        show("IfcOpenShell meshing it", theirs)
        ratio("Import: times faster than meshing all", theirs.seconds / ours.seconds)
