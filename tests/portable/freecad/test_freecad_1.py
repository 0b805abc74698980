"""The workbench's tests again, in FreeCAD 1.0 from Debian 13."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import BUILD, NATIVE, ROOT

DEBIAN_13 = ROOT / "scripts" / "debian13"
PACKAGES = "freecad python3-pytest python3-pil xvfb xauth libgl1-mesa-dri fonts-noto-core fonts-dejavu-core"


def output_of(*command, **options):
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert result.returncode == 0, result.stdout
    return result.stdout


def lend_libraries(system, folder):
    """The native program was linked here, against some that are of another release there."""
    for name, path in re.findall(r"(\S+) => (/\S+)", output_of("ldd", NATIVE)):
        if not (system / "usr" / Path(path).parent.resolve().relative_to("/usr") / name).exists():
            shutil.copy(path, folder / name)


def test_every_test_of_the_workbench_passes_there(tmp_path):
    system = Path(output_of(DEBIAN_13, "install", *PACKAGES.split()).splitlines()[-1])
    lend_libraries(system, tmp_path)
    environment = {name: value for name, value in os.environ.items() if not name.startswith("SLATWRIGHT")}
    there = [DEBIAN_13, "run", "env", f"LD_LIBRARY_PATH={tmp_path}", f"SLATWRIGHT_BUILD={BUILD}"]
    assert "FreeCAD 1.0." in output_of(*there, "freecadcmd", "--version")
    tests = ["python3", "-B", "-m", "pytest", "--tb=short", ROOT / "tests/plugin/freecad"]
    output_of(*there, *tests, env=environment, cwd=BUILD)
