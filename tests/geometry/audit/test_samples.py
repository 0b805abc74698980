"""Each sample's own model, with its project and without."""

import math

import pytest
from geometry.audit.builds import Build
from harness import run, run_json, sample


@pytest.fixture(scope="module", params=["ict-cubes", "paper", "l-shaped", "curved"])
def built(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    run("build", sample(request.param), "-o", folder, "--formats", "step,csv", "--context", expect=0)
    return Build(sample(request.param), folder)


def test_a_model_measures_exactly_as_it_was_designed(built):
    answer = built.audit(built / "model.step")
    assert answer["findings"] == []
    for key, value in built.coverage.items():
        if key == "facades":
            assert all(designed.items() <= found.items() for designed, found in zip(value, answer[key]))
        else:
            assert answer[key] == value


def test_facades_rows_pitch_and_types_are_found_without_the_project(built):
    designed, answer = built.audit(built / "sequence.txt"), run_json("audit", built / "model.step")
    assert sorted(answer["counts"].values()) == sorted(designed["counts"].values())
    assert len(answer["facades"]) == len(designed["facades"])
    # The axes of profiles that are not centred on them cannot be seen, so a curve through them is an estimate.
    within = 1e-3 if "curved" in str(built.project) else 1e-4
    for facade in designed["facades"]:
        found = min(answer["facades"], key=lambda one: math.dist(one["from"], facade["from"]))
        for key in ("slats", "row_count", "slat_height", "row_gap", "pitch", "coverage"):
            assert found[key] == pytest.approx(facade[key], abs=within), (facade["name"], key)
