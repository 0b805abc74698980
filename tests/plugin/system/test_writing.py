"""Whatever goes wrong while writing, the folder holds one whole result, and the user's own files stay."""

import os
import resource
import shutil
import signal
import subprocess
import time

import pytest
from harness import PROGRAM, run, write_project

CLOCK = {"SOURCE_DATE_EPOCH": "1700000000"}
OWN = {"notes.txt": b"mine", "elevations/sketch.svg": b"<svg/>"}
FORMATS = ["step", "ifc", "glb", "pdf", "dxf", "svg", "csv", "xlsx", "html"]


def project(folder, name, rows):
    footprint = [[0, 0], [20, 0], [20, 10], [0, 10]]
    text = f'message.text = "{name}"\n[[building]]\nname = "{name}"\nfootprint = {footprint}\nrows = {rows}'
    return write_project(folder / name, text)


def content(folder):
    """A killed run cannot remove its hidden staging folder; the next run does."""
    files = (path for path in folder.rglob("*") if path.is_file() and ".slatwright-staging" not in path.parts)
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def designs(tmp_path_factory):
    """Two projects, each with the folder that it gives when all goes well."""
    folder = tmp_path_factory.mktemp("designs")
    made = {}
    for name, rows in (("Old", 2), ("New", 12)):
        path = project(folder, name, rows)
        out = path.parent / "out"
        run("build", path, "-o", out, env=CLOCK)
        for own, data in OWN.items():
            (out / own).write_bytes(data)
        made[name] = (path, out)
    return made


@pytest.fixture
def out(designs, tmp_path):
    return shutil.copytree(designs["Old"][1], tmp_path / "out")


def start(project, out):
    command = [PROGRAM, "build", project, "-o", out]
    return subprocess.Popen(command, env={**os.environ, **CLOCK}, stdout=subprocess.DEVNULL, start_new_session=True)


def wait_for(path, process):
    while not path.exists() and process.poll() is None:
        time.sleep(0.0005)


def test_a_new_design_replaces_the_old_one_whole_and_spares_the_users_files(designs, out):
    result = run("build", designs["New"][0], "-o", out, env=CLOCK)
    assert content(out) == content(designs["New"][1])
    assert "elevations/Old1.svg" in result.stderr


def test_a_file_of_the_old_design_that_the_user_changed_is_kept(designs, out):
    (out / "elevations" / "Old1.svg").write_text("marked up")
    run("build", designs["New"][0], "-o", out, "--formats", "none")
    assert (out / "elevations" / "Old1.svg").read_text() == "marked up"
    assert not (out / "model.step").exists()


@pytest.mark.parametrize("extension", FORMATS)
def test_a_full_disk_leaves_the_old_result(extension, designs, out):
    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (12_000, 12_000))

    result = run("build", designs["New"][0], "-o", out, "--formats", extension, expect=3, preexec_fn=fill_the_disk)
    assert f".{extension}" in result.stderr and "space" in result.stderr
    assert content(out) == content(designs["Old"][1])
    assert not (out / ".slatwright-staging").exists()


def test_a_full_disk_under_standard_output_is_a_failure(designs):
    with open("/dev/full", "w") as full:
        assert subprocess.run([PROGRAM, "preview", designs["Old"][0]], stdout=full).returncode == 3


@pytest.mark.parametrize("locked", [".", "elevations"])
def test_a_read_only_folder_leaves_the_old_result(locked, designs, out):
    without_privilege = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    (out / locked).chmod(0o555)
    result = subprocess.run([*without_privilege, PROGRAM, "build", designs["New"][0], "-o", out], capture_output=True)
    (out / locked).chmod(0o755)
    assert result.returncode == 3
    assert b"permissions" in result.stderr
    assert content(out) == content(designs["Old"][1])


@pytest.mark.parametrize("moment", ["new/sequence.txt", "new/model.ifc", "new/.slatwright-files"])
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL], ids=["Ctrl-C", "kill"])
def test_a_stopped_build_leaves_one_whole_result(stop, moment, designs, out):
    process = start(designs["New"][0], out)
    wait_for(out / ".slatwright-staging" / moment, process)
    if process.poll() is None:
        os.killpg(process.pid, stop)
    assert process.wait() in (-stop, 0)
    whole = [content(designs[name][1]) for name in ("Old", "New")]
    if stop == signal.SIGKILL:
        write_nothing_into(out)
    assert content(out) in whole
    assert not (out / ".slatwright-staging").exists()


def write_nothing_into(folder):
    run("init", folder)
    (folder / "project.toml").unlink()
    (folder / "message.txt").unlink()


def test_the_next_writer_finishes_the_moves_of_a_killed_one(designs, out):
    staging = out / ".slatwright-staging"
    shutil.copytree(designs["New"][1], staging / "new")
    (out / "key.json").rename(staging / "old-0")
    write_nothing_into(out)
    assert content(out).items() >= content(designs["New"][1]).items()


def test_a_failed_write_fails_under_a_parent_that_ignores_its_children(designs, out):
    (out / "key.json").unlink()
    (out / "key.json").mkdir()
    ignoring = {"preexec_fn": lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN)}
    assert "key.json" in run("build", designs["New"][0], "-o", out, expect=3, **ignoring).stderr
    run("audit", designs["Old"][1] / "model.ifc", "-p", designs["Old"][0], **ignoring)


def test_a_build_that_is_killed_while_it_writes_leaves_the_old_result(designs, out, tmp_path):
    process = start(project(tmp_path, "Tower", 2000), out)
    wait_for(out / ".slatwright-staging" / "new" / "coverage.json", process)
    process.kill()
    assert process.wait() == -signal.SIGKILL
    assert content(out) == content(designs["Old"][1])


def test_builds_into_one_folder_take_turns(designs, out):
    processes = [start(designs[name][0], out) for name in ("New", "Old", "New")]
    assert [process.wait() for process in processes] == [0, 0, 0]
    assert content(out) in (content(designs["Old"][1]), content(designs["New"][1]))


def test_a_file_in_place_of_the_folder_is_left_alone(designs, tmp_path):
    (tmp_path / "out").write_text("mine")
    assert str(tmp_path / "out") in run("build", designs["Old"][0], "-o", tmp_path / "out", expect=3).stderr
    assert (tmp_path / "out").read_text() == "mine"
