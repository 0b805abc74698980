"""Runs in_blender.py in Blender's own Python environment."""

import os
import subprocess
from pathlib import Path

from harness import ROOT

#: bpy may hang or crash while Python shuts down.
PYTEST = "import os, sys, pytest; code = pytest.main(sys.argv[1:]); sys.stdout.flush(); os._exit(code)"


def test_the_extension_in_blender(tmp_path):
    checks = Path(__file__).with_name("in_blender.py")
    command = [ROOT / "scripts" / "blender", "-c", PYTEST, checks, "--tb=short", f"--basetemp={tmp_path / 'inner'}"]
    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTEST")}
    result = subprocess.run(command, env=env, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert result.returncode == 0 and " passed" in result.stdout, result.stdout[-8000:] + result.stderr[-2000:]
