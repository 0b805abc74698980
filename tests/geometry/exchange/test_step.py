"""model.step, as headless FreeCAD reads it."""

import re

import numpy as np
import pytest
from geometry.exchange.projects import SMALL, build, spell
from geometry.exchange.readers import named_corners, read_steps
from harness import read_sequence, run, sample


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    out = build(tmp_path_factory.mktemp("small"), SMALL, "step")
    return out, read_steps(out / "model.step")[0]


def test_freecad_finds_the_samples_4264_valid_solids_in_their_places(tmp_path):
    out = build(tmp_path, sample("ict-cubes"), "step")
    (solids,) = read_steps(out / "model.step")
    assert len(solids) == 4264
    assert np.allclose([solid.volume for solid in solids], 0.01581, rtol=1e-9)
    project = sample("ict-cubes").read_text(encoding="utf-8")
    assert spell(project, named_corners(solids)) == read_sequence(out / "sequence.txt")
    assert (out / "model.step").stat().st_size < 4_000_000
    assert (out / "model.step").read_text().count("MANIFOLD_SOLID_BREP") == 3


def test_asymmetric_slats_spell_the_sequence_and_their_mirror_images_do_not(small):
    out, solids = small
    sequence = read_sequence(out / "sequence.txt")
    assert spell(SMALL, named_corners(solids)) == sequence
    mirrored = SMALL.replace("[[-0.08, 0], [0.02, 0.1], [0.09, -0.03]]", "[[0.08, 0], [-0.02, 0.1], [-0.09, -0.03]]")
    assert spell(mirrored.replace("angle = 25", "angle = -25"), named_corners(solids)) != sequence


def test_the_tree_is_project_facades_slats_and_names_survive_in_it(small):
    out, solids = small
    assert all(solid.parents == ["Bibliothèque 图书馆", solid.name.rsplit(".", 2)[0]] for solid in solids)
    assert {"Süd.02.01", "南立面.01.08", 'ü\'😀\\X2\\ "<a/b>" ?;#1.01.04'} <= {solid.name for solid in solids}


def test_each_slat_has_the_colour_of_its_type(small):
    _, solids = small
    assert {(len(solid.corners), solid.colour) for solid in solids} == {(12, "#cc3300"), (6, "#0066ff"), (8, "#808080")}


def test_the_only_unit_of_length_is_the_millimetre(small):
    text = (small[0] / "model.step").read_text(encoding="ascii")
    assert re.findall(r"SI_UNIT\(([^)]*METRE\.)\)", text) == [".MILLI.,.METRE."]


def test_opencascade_prints_nothing(small, tmp_path):
    result = run("build", small[0].parent, "-o", tmp_path, "--formats", "step,glb", "--json")
    assert result.stdout.startswith("{") and result.stdout.rstrip().endswith("}")
    assert "Transfer" not in result.stdout + result.stderr
