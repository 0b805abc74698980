import subprocess
from pathlib import Path

import pytest
from harness import IS_PORTABLE, PROGRAM


@pytest.fixture(scope="session")
def installed():
    """The installed wheel's Node, and its folder with the WebAssembly."""
    assert IS_PORTABLE, "Run these tests by scripts/test-package."
    find = "import slatwright; print(*slatwright.find_program().command, sep='\\n')"
    node, host = subprocess.check_output([PROGRAM.with_name("python"), "-c", find], text=True).splitlines()
    return Path(node), Path(host).parent
