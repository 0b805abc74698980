"""What users stored with a released format opens whole and gives the same slats.

Each folder holds a project and the sequence and key that its release wrote. Add folders; never edit one.
"""

from pathlib import Path

import pytest
from harness import run, write_project

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("format-*/*/project.toml"))
stored = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: f"{folder.parent.name}/{folder.name}")


def decoded(folder):
    return run("decode", folder / "sequence.txt", "--key", folder / "key.json").stdout


@stored
def test_a_stored_key_reads_its_stored_sequence(folder):
    assert decoded(folder) == (folder / "message.txt").read_text(encoding="utf-8")


@stored
def test_a_stored_project_gives_its_stored_slats(folder, tmp_path):
    run("build", folder, "-o", tmp_path, "--formats", "none")
    assert (tmp_path / "sequence.txt").read_bytes() == (folder / "sequence.txt").read_bytes()


@stored
def test_a_stored_sequence_is_issued_again_with_its_key(folder, tmp_path):
    text = (folder / "project.toml").read_text(encoding="utf-8")
    issued = text.replace('file = "message.txt"', f"sequence = '{folder / 'sequence.txt'}'")
    assert issued != text
    run("build", write_project(tmp_path, issued), "-o", tmp_path, "--formats", "none")
    assert (tmp_path / "sequence.txt").read_bytes() == (folder / "sequence.txt").read_bytes()
    assert decoded(tmp_path) == decoded(folder)
