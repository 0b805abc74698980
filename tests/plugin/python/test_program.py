"""Finding, starting and stopping the program."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import slatwright
from harness import NATIVE, ROOT, sample

FIND = "import inner; print(*inner.find_program().command)"


@pytest.fixture
def copy(tmp_path):
    """Runs Python beside a copy of the package called `inner`, with a home folder and a PATH of its own."""
    shutil.copytree(ROOT / "plugin/python/slatwright", tmp_path / "inner")

    def python(*arguments, **environment):
        environment = {"HOME": str(tmp_path / "home [1]"), "PATH": str(tmp_path / "bin"), **environment}
        return subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True, timeout=99)

    return python


def console_script(folder):
    folder.mkdir(parents=True)
    script = folder / "slatwright"
    script.write_text(
        f"#!{sys.executable}\nimport sys\nsys.path.append('.')\nfrom inner.__main__ import *\nexit(main())"
    )
    script.chmod(0o755)
    return script


def test_the_command_passes_over_itself_to_the_native_program(copy, tmp_path):
    script = console_script(tmp_path / "bin")
    (tmp_path / "later").mkdir()
    (tmp_path / "later/slatwright").symlink_to(NATIVE)
    path = f"{script.parent}:{tmp_path / 'later'}"
    assert copy("-c", FIND, PATH=path).stdout == f"{tmp_path}/later/slatwright\n"
    for chosen in ({}, {"SLATWRIGHT": str(script)}):
        assert copy(script, "--version", PATH=path, **chosen).stdout.startswith("slatwright 1.")
    assert copy("-m", "inner", "preview", "absent", PATH=path).returncode == 2


def test_a_copy_finds_the_command_that_pip_put_off_the_path(copy, tmp_path):
    console_script(tmp_path / "home [1]/Library/Python/3.9/bin")
    newest = console_script(tmp_path / "home [1]/Library/Python/3.12/bin")
    assert copy("-c", FIND).stdout == f"{newest}\n"


def test_without_a_program_it_says_what_to_do(copy, tmp_path):
    assert "pip install" in copy("-c", FIND).stderr
    assert "where SLATWRIGHT points" in copy("-c", FIND, SLATWRIGHT="/absent").stderr
    alone = copy(console_script(tmp_path / "bin"), "preview", "--json")
    assert alone.returncode == json.loads(alone.stdout)["exit_code"] == 3


def test_an_exception_from_progress_stops_the_program_and_leaves_nothing(tmp_path):
    def stop(share, step):
        raise KeyboardInterrupt

    os.mkfifo("weather.epw")  # It waits for this for ever.
    with pytest.raises(KeyboardInterrupt):
        slatwright.sun(sample("ict-cubes"), "out", weather="weather.epw", progress=stop)
    assert os.listdir() == ["weather.epw"]
    assert not any(Path(f"/proc/self/task/{os.getpid()}/children").read_text().split())


def test_a_job_works_among_its_own_files():
    project = '[message]\nfile = "a/b.txt"\n[[facade]]\npath = [[0, 0], [30, 0]]\nrows = 4'
    files = {"project.toml": project, "a/b.txt": "Hi"}
    assert slatwright.run(["preview", "."], files=files)["slats"]
    with pytest.raises(slatwright.SlatwrightError, match="outside"):
        slatwright.Job(["preview", "."], files={"../x": ""})
    job = slatwright.Job(["preview", "."], files=files)
    job.cancel()
    with pytest.raises(slatwright.Cancelled):
        job.result()


def test_a_crash_is_an_error_even_after_an_answer():
    crashing = slatwright.Program(("/bin/sh", "-c", "echo {}; echo the last words >&2; exit 9"))
    with pytest.raises(slatwright.SlatwrightError, match="code 9 .* the last words"):
        slatwright.run([], program=crashing)
