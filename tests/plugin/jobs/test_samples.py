"""The samples, built as a user would and held against the paper."""

import json
from pathlib import Path

import pytest
from harness import SAMPLES, read_sequence, run, run_json, sample, write_project

PINNED = Path(__file__).parent / "pinned"


def build(name, folder):
    return run_json("build", sample(name), "-o", folder, "--formats", "none")


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir() if path.is_dir()))
def test_a_sample_keeps_its_slats_and_its_message(name, tmp_path):
    build(name, tmp_path)
    assert (tmp_path / "sequence.txt").read_bytes() == (PINNED / f"{name}.txt").read_bytes()
    message = SAMPLES / name / "message.txt"
    if message.exists():
        text = run("decode", tmp_path / "sequence.txt", "--key", tmp_path / "key.json").stdout
        assert text == message.read_text(encoding="utf-8")
        assert text[:12] not in (tmp_path / "key.json").read_text(encoding="utf-8")


def test_the_cubes_meet_the_three_criteria(tmp_path):
    result = build("ict-cubes", tmp_path)
    stored = json.loads((tmp_path / "coverage.json").read_text())
    assert stored["slats"] == sum(stored["counts"].values()) == 4264
    assert 0.325 <= stored["coverage"] <= 0.33
    assert result["fill"]["share"] >= 0.85
    assert all(criterion["met"] for criterion in result["criteria"])
    sequence = read_sequence(tmp_path / "sequence.txt")
    assert list(sequence) == ["A1", "A2", "A3", "A4", "B1", "B2", "B3", "B4"]
    for facade in stored["facades"]:
        rows = sequence[facade["name"]]
        assert [len(row) for row in rows] == [41] * 13
        by_row = [(0.18 + 0.13 * row.count("m") / 41) / 0.625 for row in rows]
        assert [row["coverage"] for row in facade["rows"]] == pytest.approx(by_row)
        assert facade["coverage"] == pytest.approx(sum(by_row) / 13)
        assert 0.32 <= facade["coverage"] <= 0.33


def test_the_paper_sample_starts_with_the_papers_top_row(tmp_path):
    build("paper", tmp_path)
    rows = read_sequence(tmp_path / "sequence.txt")["A1"]
    assert rows[0] == "rllmrmrlrlmllrmlrlllmmllllrrrlrrmlrlrllmm"
    assert ["".join(rows)[:411].count(symbol) for symbol in "lrm"] == [174, 150, 87]


def test_matcher_paper_over_the_limit_writes_its_files_and_exits_with_1(tmp_path):
    text = sample("paper").read_text(encoding="utf-8") + "[coverage]\nmax = 0.31\n"
    (tmp_path / "message.txt").write_bytes((SAMPLES / "paper" / "message.txt").read_bytes())
    result = run("build", write_project(tmp_path, text), "-o", tmp_path / "out", "--formats", "none", expect=1)
    coverage = json.loads((tmp_path / "out" / "coverage.json").read_text())
    assert not coverage["passed"]
    assert f"{100 * (coverage['facades'][0]['coverage'] - 0.31):.3g} points" in result.stdout


def test_the_l_shaped_building_leaves_its_entrance_and_inner_corner_empty(tmp_path):
    result = build("l-shaped", tmp_path)
    assert result["emptied"] == [f"L4.{row:02}.01" for row in range(6, 0, -1)]
    assert [row.count(".") for row in read_sequence(tmp_path / "sequence.txt")["L1"]] == [0, 0, 0, 0, 8, 8]
    assert [window["name"] for window in result["facades"][0]["windows"]] == ["Café", "Lesesaal", "Büro Süd"]
    assert 0.35 <= result["facades"][5]["coverage"] <= 0.36
    assert "inner corner" in run("preview", sample("l-shaped")).stdout


def test_init_writes_a_project_that_builds_and_never_overwrites_one(tmp_path):
    run("init", cwd=tmp_path)
    first = (tmp_path / "project.toml").read_text()
    assert run_json("preview", tmp_path)["text"] + "\n" == (tmp_path / "message.txt").read_text()
    assert "already there" in run("init", tmp_path, expect=2).stderr
    assert (tmp_path / "project.toml").read_text() == first
    run("init", tmp_path / "other")
    assert (tmp_path / "other" / "project.toml").read_text() != first
