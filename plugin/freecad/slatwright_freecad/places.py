"""Where the workbench's own files are, and the package `slatwright`, through which it runs the program."""

import sys
from pathlib import Path

WORKBENCH = Path(__file__).resolve().parent.parent

# `install-freecad` puts the package into the workbench. In a checkout, and in share/slatwright, it lies beside it.
_BESIDE = WORKBENCH.parent / "python"
if not (WORKBENCH / "slatwright").is_dir() and (_BESIDE / "slatwright").is_dir():
    sys.path.insert(0, str(_BESIDE))
