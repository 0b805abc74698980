"""The wheel as pip installs it, and what its Node host does in place of the operating system."""

import fcntl
import importlib.metadata
import json
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest
from harness import NATIVE, PROGRAM, ROOT, SAMPLES, run, run_json, sample, write_project

PYTHON = PROGRAM.with_name("python")
WALL = "[[facade]]\npath = [[0, 0], [100, 0]]\nrows = {rows}\n"


def python(*arguments, **environment):
    return subprocess.run([PYTHON, *arguments], env=environment, capture_output=True, text=True)


def start(*arguments, **options):
    return subprocess.Popen([PROGRAM, *arguments], stdout=subprocess.DEVNULL, **options)


def wait_for(path, process):
    while not path.exists():
        assert process.poll() is None
        time.sleep(0.002)


def test_it_is_one_wheel_for_all_with_the_licences(installed):
    package = installed[1].parent
    [wheel] = importlib.metadata.distributions(name="slatwright", path=[str(package.parent)])
    assert "Tag: py3-none-any" in wheel.read_text("WHEEL") and wheel.metadata["Requires-Python"] == ">=3.9"
    assert (package / "py.typed").exists() and "MIT" in wheel.read_text("licenses/LICENSE")
    licences = "".join(path.read_text(errors="replace") for path in (installed[1] / "licences").iterdir())
    for words in ("Mozilla Public License", "Open CASCADE", "Lesser General Public", "Open Font License", "three.js"):
        assert words.lower() in licences.lower()
    places = [path for path in installed[1].glob("*.cjs") if os.fsencode(ROOT) + b"/" in path.read_bytes()]
    assert places == []


def test_it_takes_a_native_program_where_there_is_one_and_needs_nothing_else(installed):
    find = "import slatwright; print(slatwright.find_program().command[0])"
    assert python("-c", find, PATH=f"{PROGRAM.parent}:{NATIVE.parent}").stdout == f"{NATIVE}\n"
    assert python("-c", find, PATH=str(PROGRAM.parent)).stdout == f"{installed[0]}\n"
    assert python("-m", "slatwright", "--version", PATH="").stdout == run("--version", program=NATIVE).stdout


def test_without_the_build_tools_a_clone_says_where_the_wheel_is(tmp_path):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    result = subprocess.run(command, cwd=ROOT, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert result.returncode != 0 and "slatwright-*.whl from a release" in result.stderr


def test_pipes_are_read_and_a_closed_one_ends_the_program_quietly(tmp_path):
    run("build", sample("paper"), "-o", tmp_path, "--formats", "none")
    script = (
        'cat sequence.txt | "$0" decode /dev/stdin --key <(cat key.json) && "$0" decode - -k key.json <sequence.txt'
    )
    outputs = [subprocess.check_output(["bash", "-c", script, each], cwd=tmp_path) for each in (PROGRAM, NATIVE)]
    assert outputs[0] == outputs[1]
    script = '"$0" preview "$1" --json | head -c 1'
    result = subprocess.run(["bash", "-c", script, PROGRAM, sample("ict-cubes")], capture_output=True)
    assert (result.stdout, result.stderr) == (b"{", b"")


def test_a_linked_folder_s_parent_is_that_of_its_target(tmp_path):
    write_project(tmp_path / "office/hall", 'message.file = "../text.txt"\n' + WALL.format(rows=2))
    (tmp_path / "office/text.txt").write_text("Right")
    (tmp_path / "text.txt").write_text("Wrong")
    (tmp_path / "link").symlink_to("office/hall")
    assert run_json("preview", "link", cwd=tmp_path)["text"] == "Right"
    run("build", "link", "-o", "link/../out", "--formats", "none", cwd=tmp_path)
    assert (tmp_path / "office/out/key.json").exists()


@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGHUP", "file"])
def test_a_stopped_build_leaves_nothing(how, tmp_path):
    out, environment = tmp_path / "out", {**os.environ, "SLATWRIGHT_STOP_FILE": str(tmp_path / "stop")}
    process = start("build", write_project(tmp_path, WALL.format(rows=300)), "-o", out, env=environment)
    wait_for(out / ".slatwright-staging/new/coverage.json", process)
    (tmp_path / "stop").touch() if how == "file" else process.send_signal(signal.Signals[how])
    assert process.wait() == -signal.Signals["SIGTERM" if how == "file" else how]
    assert list(out.iterdir()) == []


def test_it_waits_for_the_native_program_s_lock_and_spares_its_files(tmp_path):
    lock = os.open(tmp_path, os.O_RDONLY)
    fcntl.flock(lock, fcntl.LOCK_EX)
    (tmp_path / ".slatwright-staging").mkdir()
    arguments = ["build", sample("paper"), "-o", tmp_path, "--formats", "none"]
    stopped, patient = (
        start(*arguments, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) for _ in "12"
    )
    for process in (stopped, patient):
        while "flock" not in subprocess.run(["ps", "--ppid", str(process.pid)], capture_output=True, text=True).stdout:
            assert process.poll() is None
            time.sleep(0.05)
    stopped.terminate()
    patient.send_signal(signal.SIGHUP)  # As under nohup.
    assert stopped.wait() == -signal.SIGTERM
    assert os.listdir(tmp_path) == [".slatwright-staging"]
    os.close(lock)
    assert patient.wait() == 0 and (tmp_path / "key.json").exists()


def test_a_copy_without_webassembly_runs_the_installed_command(tmp_path):
    shutil.copytree(ROOT / "plugin/python/slatwright", tmp_path / "inner")
    (tmp_path / ".local/bin").mkdir(parents=True)
    (tmp_path / ".local/bin/slatwright").symlink_to(PROGRAM)
    script = "import inner, json, sys; print(json.dumps(inner.preview(sys.argv[1])['sequence']))"
    command = [sys.executable, "-c", script, SAMPLES / "paper"]
    printed = subprocess.check_output(command, cwd=tmp_path, env={"HOME": str(tmp_path), "PATH": "/nowhere"})
    assert json.loads(printed) == run_json("preview", SAMPLES / "paper", program=NATIVE)["sequence"]


def test_a_name_that_is_not_utf_8_is_refused_and_no_other_is_written(tmp_path):
    folder = os.fsdecode(os.fsencode(tmp_path) + b"/B\xfcro")
    assert "not in UTF-8" in run("init", folder, expect=2).stderr
    assert list(tmp_path.iterdir()) == []
