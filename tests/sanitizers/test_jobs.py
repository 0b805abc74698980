"""One pass through each job. scripts/sanitize runs it with the whole program under the sanitizers."""

from harness import SAMPLES, run_json, sample


def test_build_every_format_and_audit_each_kind_of_file(tmp_path):
    built = run_json("build", sample("l-shaped"), "-o", tmp_path / "out")
    for name in ("model.step", "model.ifc", "schedule.csv", "schedule.xlsx", "sequence.txt"):
        audit = run_json("audit", tmp_path / "out" / name, "-p", sample("l-shaped"), "-o", tmp_path / "audit")
        assert (audit["slats"], audit["findings"]) == (built["slats"], [])
    assert run_json("audit", tmp_path / "out/model.step")["slats"] == built["slats"]


def test_import_a_building_and_build_it(tmp_path):
    run_json("import", SAMPLES / "office.ifc", "-o", tmp_path)
    assert run_json("build", tmp_path, "-o", tmp_path / "out")["passed"]


def test_a_year_of_sun(tmp_path):
    project = tmp_path / "project.toml"
    project.write_text("[site]\nlatitude = 50\nlongitude = 6\n[[facade]]\npath = [[0, 0], [2.5, 0]]\nrows = 1\n")
    assert len(run_json("sun", project, "-o", tmp_path / "out")["facades"]) == 1
