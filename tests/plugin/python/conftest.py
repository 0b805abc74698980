import sys

import pytest
from harness import PROGRAM, ROOT

sys.path.insert(0, str(ROOT / "plugin" / "python"))


@pytest.fixture(autouse=True)
def program_under_test(monkeypatch, tmp_path):
    monkeypatch.setenv("SLATWRIGHT", str(PROGRAM))
    monkeypatch.chdir(tmp_path)
