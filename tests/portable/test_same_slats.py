"""The WebAssembly build and the native one design the same screens and write the same files."""

import random

import pytest
import trimesh
from harness import NATIVE, PROGRAM, SAMPLES, run
from random_projects import random_project

CLOCK = {"SOURCE_DATE_EPOCH": "1700000000"}
ROBUST = """
message.text = "{text}"
code = {{ matcher = "robust", level = "{level}", seed = {seed} }}
[[facade]]
path = [[0, 0], {{ via = [{middle}, -3], to = [{end}, 0] }}]
rows = {rows}
openings = [[{middle}, 0, {door}, 3]]
"""


def both(project, folder, formats):
    for name, program in (("native", NATIVE), ("portable", PROGRAM)):
        run("build", project, "-o", folder / name, "--formats", formats, program=program, env=CLOCK)
        files = filter(lambda path: path.is_file(), (folder / name).rglob("[!.]*"))
        yield {path.relative_to(folder / name).as_posix(): path.read_bytes() for path in files}


def assert_same_slats(project, folder):
    native, portable = both(project, folder, "csv")
    assert portable["sequence.txt"] == native["sequence.txt"]
    assert portable["schedule.csv"] == native["schedule.csv"]
    # Keys may differ in the last digit of a width, so each must read the other's slats.
    sequence = folder / "native/sequence.txt"
    texts = [
        run("decode", sequence, "-k", folder / name / "key.json", program=NATIVE).stdout
        for name in ("native", "portable")
    ]
    assert texts[0] == texts[1]


@pytest.mark.parametrize("seed", range(100, 124))
def test_a_random_project(seed, tmp_path):
    assert_same_slats(random_project(random.Random(seed), tmp_path)[0], tmp_path)


@pytest.mark.parametrize("level", "LMQH")
def test_a_random_robust_facade(level, tmp_path):
    chance = random.Random(level)
    middle = chance.uniform(20, 30)
    sizes = {"middle": middle, "end": 2 * middle, "door": middle + 2, "rows": chance.randint(10, 14)}
    text = ROBUST.format(text=f"Grüße {chance.random()}", level=level, seed=chance.randrange(999), **sizes)
    (tmp_path / "project.toml").write_text(text, encoding="utf-8")
    assert_same_slats(tmp_path, tmp_path)


@pytest.mark.parametrize("name", ["ict-cubes", "school"])
def test_a_sample_gives_the_same_files(name, tmp_path):
    native, portable = both(SAMPLES / name, tmp_path, "all")
    assert portable.keys() == native.keys() and len(native) > 15
    # Fonts get other subset tags, and a face with corners on one circle may be split along other diagonals.
    assert {name for name in native if native[name] != portable[name]} <= {"drawings.pdf", "model.glb"}
    ours, theirs = (trimesh.load(tmp_path / build / "model.glb") for build in ("portable", "native"))
    assert ours.area == pytest.approx(theirs.area) and ours.bounds == pytest.approx(theirs.bounds)
