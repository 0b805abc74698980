"""Messages through the program: what a user with a project file and a sheet of slats sees."""

import json
import re
import zlib

import pytest
from harness import SAMPLES, read_sequence, run, run_json, sample, write_project

PROSE = (SAMPLES / "ict-cubes" / "message.txt").read_text(encoding="utf-8").removesuffix("\n")
HOUSE = '[[building]]\nname = "H"\nfootprint = [[0, 0], [15, 0], [15, 10], [0, 10]]\nrows = 6\n'


def house(folder, text, matcher):
    (folder / "message.txt").write_text(text + "\n", encoding="utf-8")
    return write_project(folder, f'message.file = "message.txt"\ncode.matcher = "{matcher}"\n{HOUSE}')


@pytest.fixture(scope="module")
def cubes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cubes")
    run("build", sample("ict-cubes"), "-o", folder, "--formats", "none")
    return folder


def test_the_cubes_can_be_read_by_hand_from_two_tables(cubes):
    key = json.loads((cubes / "key.json").read_text(encoding="utf-8"))
    (table,) = key["tables"]
    slats = "".join(row for rows in read_sequence(cubes / "sequence.txt").values() for row in rows)
    bits = "".join(table["blocks"][slats[at : at + 3]] for at in range(0, key["text_slats"], 3))
    letters = {word: letter for letter, word in key["letters"].items()}
    text = "".join(letters[word] for word in re.findall("|".join(letters), bits))[: key["length"]]
    assert text == PROSE
    assert zlib.crc32(text.encode()) == key["checksum"]


def test_one_facade_alone_gives_its_part_of_the_text(cubes):
    rows = read_sequence(cubes / "sequence.txt")["A3"]
    result = run_json("decode", "-", "--key", cubes / "key.json", input="# A3\n" + "\n".join(rows), expect=1)
    assert not result["intact"]
    assert len(result["text"]) > 150
    assert result["text"][40:-1] in PROSE
    assert "lacks 3,731 slats" in " ".join(result["warnings"])


@pytest.mark.parametrize("matcher", ["ccghc", "paper", "enumerative"])
def test_a_text_that_is_too_long_builds_once_it_is_cut_as_advised(matcher, tmp_path):
    error = run("preview", house(tmp_path, PROSE, matcher), expect=2).stderr
    cut = int(re.search(r"Cut (?:some )?([\d,]+) characters", error)[1].replace(",", ""))
    project = house(tmp_path, PROSE[:-cut], matcher)
    if matcher == "paper":  # It may break a limit, which is not what this test is about.
        project.write_text("coverage.max = 0.4\n" + project.read_text())
    assert run_json("preview", project)["fill"]["share"] > 0.93


def test_500_times_a_draws_a_warning_unless_it_is_scrambled(tmp_path):
    assert "does not look random" in run("preview", house(tmp_path, "a" * 500, "ccghc")).stderr
    assert run_json("preview", house(tmp_path, "a" * 500, "enumerative"))["warnings"] == []


@pytest.mark.parametrize("seed", range(1, 9))
def test_facades_of_one_slat_do_not_excuse_themselves(seed, tmp_path):
    building = "[[building]]\nfootprint = [[0, 0], [20, 0], [20, 12], [0, 12]]\nrows = 4\n"
    answer = run_json(
        "preview", write_project(tmp_path, f'message.text = "{"a" * 500}"\ncode.seed = {seed}\n{building}')
    )
    assert not answer["pattern"]["looks_random"]
    assert all(f"Facade A{side} does not look random" in " ".join(answer["warnings"]) for side in (1, 2, 3))


def test_more_rows_are_advised_only_where_they_help(tmp_path):
    text = f'message.text = "{PROSE}"\n[[facade]]\npath = [[0, 0], [10, 0]]\n'
    error = run("preview", write_project(tmp_path, text + "rows = 4"), expect=2).stderr
    run("preview", write_project(tmp_path, text + f"rows = {4 + int(re.search('add ([0-9]+) rows', error)[1])}"))
    gable = write_project(tmp_path, text + "outline = [[0, 0], [10, 0], [5, 7]]")
    assert "enlarge the facades" in run("preview", gable, expect=2).stderr
