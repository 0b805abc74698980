"""Loads the installed FreeCAD into the tests' Python, with a user folder of its own."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
from harness import PROGRAM, ROOT

_home = tempfile.TemporaryDirectory(prefix="freecad-home-")
_installed = Path(shutil.which("freecadcmd")).resolve().parent.parent
os.environ.update(FREECAD_USER_HOME=_home.name, SLATWRIGHT=str(PROGRAM))
sys.path += map(str, [_installed / "lib", _installed / "Mod", ROOT / "plugin" / "freecad", Path(__file__).parent])

import FreeCAD  # noqa: E402


@pytest.fixture
def document():
    document = FreeCAD.newDocument()
    document.UndoMode = 1
    yield document
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
