"""Files that cannot be audited are named by their cause, and nothing is written."""

import gzip
import io
import random
import re
import subprocess
import zipfile

import pytest
from harness import LARGEST_MODEL, PROGRAM, run


def zipped(name, content):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as file:
        file.writestr(name, content)
    return archive.getvalue()


def without_data(step):
    return step[: step.index(b"DATA;")] + b"DATA;\nENDSEC;\nEND-ISO-10303-21;\n"


FILES = {
    "empty.step": (lambda step: b"", "is empty"),
    "empty.ifc": (lambda step: b"", "is empty"),
    "half.stp": (lambda step: step[: len(step) // 2], "cut short"),
    "zipped.step": (lambda step: zipped("model.step", step), "zip archive"),
    "model.step.gz": (gzip.compress, "gzip"),
    "plan.pdf": (lambda step: b"%PDF-1.7\n\x00\x01\xff", "PDF document"),
    "project.toml": (lambda step: b"format = 1\n", "not a STEP or IFC model"),
    "noise.step": (lambda step: bytes(random.Random(1).choices(range(256), k=5000)), "not a STEP or IFC model"),
    "hollow.step": (without_data, "damaged"),
    "garbled.step": (lambda step: step.replace(b"CARTESIAN_POINT(", b"CARTESIAN_POINT((;", 1), "damaged"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_bad_model_is_refused_by_audit_and_by_decode(pavilion, tmp_path, name):
    spoil, cause = FILES[name]
    (tmp_path / name).write_bytes(spoil((pavilion / "model.step").read_bytes()))
    out = ("-o", tmp_path / "out")
    for command in (["audit", *out], ["audit", "-p", pavilion.project, *out], ["decode", "-k", pavilion / "key.json"]):
        result = run(*command, tmp_path / name, expect=2)
        assert name in result.stderr and cause in result.stderr
        assert result.stdout == ""
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("empty.txt", b"\r\n", "is empty"),
        ("list.csv", b"name;kind\nA1.01.01;left\n", "no header of a schedule"),
        ("header.csv", b"tag;type\n", "holds no slats"),
        ("half.xlsx", b"PK\x03\x04\x14\x00", "cut short"),
    ],
)
def test_a_bad_survey_is_refused(pavilion, tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    assert cause in pavilion.audit(tmp_path / name, expect=2)["error"]


@pytest.mark.parametrize(("name", "limit"), [("huge.step", LARGEST_MODEL), ("huge.csv", "256 MB")])
def test_a_file_past_the_limit_is_refused(pavilion, tmp_path, name, limit):
    with open(tmp_path / name, "wb") as file:
        file.truncate(2**30 + 1)
    assert f"limit of {limit}" in pavilion.audit(tmp_path / name, expect=2)["error"]


def test_what_is_missing_is_asked_for(pavilion, tmp_path):
    assert "--project" in run("audit", pavilion / "sequence.txt", expect=2).stderr
    assert "does not exist" in pavilion.audit(tmp_path / "model.step", expect=2)["error"]
    assert "is a folder" in pavilion.audit(tmp_path, expect=2)["error"]
    assert "20mm" in pavilion.audit(pavilion / "model.step", "--tolerance", "20", expect=2)["error"]


@pytest.mark.parametrize("seed", range(25))
def test_a_step_file_with_crossed_references_ends_in_a_verdict_or_a_refusal(pavilion, tmp_path, seed):
    text = (pavilion / "model.step").read_text()
    chance = random.Random(seed)
    references = list(re.finditer(r"(?<=[(,])#\d+", text))
    for match in sorted(chance.sample(references, 12), key=lambda match: -match.start()):
        other = chance.choice(["$", "#999999", chance.choice(references)[0], chance.choice(references)[0]])
        text = text[: match.start()] + other + text[match.end() :]
    (tmp_path / "crossed.step").write_text(text)
    command = [PROGRAM, "audit", tmp_path / "crossed.step", "--project", pavilion.project]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
    assert result.returncode in (0, 1, 2)
    assert "crossed.step" in (result.stderr if result.returncode == 2 else result.stdout)
