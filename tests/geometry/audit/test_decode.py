"""Reading the text back, from whole and from damaged slats."""

import json

import pytest
from harness import SAMPLES, run

MESSAGE = (SAMPLES / "ict-cubes" / "message.txt").read_text(encoding="utf-8").strip()


def lines_of(build):
    return (build / "sequence.txt").read_text().splitlines()


@pytest.mark.parametrize("name", ["sequence.txt", "schedule.csv", "model.step"])
def test_each_kind_of_source_spells_the_message(cubes, name):
    assert run("decode", cubes / name, "--key", cubes / "key.json").stdout == MESSAGE + "\n"


def test_standard_input_may_come_in_capitals_or_as_one_line(cubes):
    assert cubes.decode("-", input="\n".join(lines_of(cubes)).upper())["text"] == MESSAGE
    assert cubes.decode("-", input="".join(line for line in lines_of(cubes) if line[0] != "#"))["text"] == MESSAGE


@pytest.mark.parametrize("damage", ["?", ".", "", "ll", "mmm"])
def test_damage_spoils_only_the_letters_near_it(cubes, damage):
    lines = lines_of(cubes)
    lines[20] = lines[20][:9] + damage + lines[20][10:]
    result = run("decode", "-", "--key", cubes / "key.json", input="\n".join(lines), expect=1)
    assert "checksum fails" in result.stderr
    assert result.stdout.startswith(MESSAGE[:150])
    assert MESSAGE[400:600] in result.stdout


def test_half_a_sequence_gives_the_start_of_the_text(cubes):
    answer = cubes.decode("-", input="\n".join(lines_of(cubes))[:2000], expect=1)
    assert answer["text"].startswith(MESSAGE[:400])
    assert not answer["intact"]


def test_the_slats_of_another_design_are_refused(cubes, pavilion):
    assert 'no facade "Süd1"' in cubes.decode(pavilion / "sequence.txt", expect=2)["error"]


def test_a_key_without_its_layout_reads_a_sequence_but_no_model(cubes, tmp_path):
    key = json.loads((cubes / "key.json").read_text())
    del key["layout"]
    (tmp_path / "key.json").write_text(json.dumps(key))
    assert run("decode", cubes / "sequence.txt", "--key", tmp_path / "key.json").stdout == MESSAGE + "\n"
    assert "no layout" in run("decode", cubes / "model.step", "--key", tmp_path / "key.json", expect=2).stderr
