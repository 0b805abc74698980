"""The locale, the time zone and the number of cores change no byte; a terminal gets a progress bar."""

import fcntl
import os
import pty
import subprocess

from harness import PROGRAM, run, sample

CLOCK = {"SOURCE_DATE_EPOCH": "1700000000"}


def results(folder, env, **options):
    """Everything that the commands write and print for one project."""
    folder.mkdir()
    project = sample("l-shaped")
    commands = [
        ["build", project, "-o", "out"],
        ["audit", "out/model.step", "--project", project],
        ["sun", project, "--direction", "200.5,30.25"],
        ["code", "--limit", "0.2063"],
    ]
    printed = [run(*command, env={**CLOCK, **env}, cwd=folder, **options).stdout for command in commands]
    return printed, {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_decimal_comma_locale_on_one_core_gives_the_same_bytes(tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8"], check=True)
    german = {"LOCPATH": str(tmp_path), "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de", "TZ": "NZST-12"}
    assert subprocess.check_output(["printf", "%.1f", "1"], env={**os.environ, **german}) == b"1,0"
    one_core = {min(os.sched_getaffinity(0))}

    printed, files = results(tmp_path / "plain", {"LC_ALL": "C"})
    printed_there, files_there = results(tmp_path / "de", german, preexec_fn=lambda: os.sched_setaffinity(0, one_core))
    assert printed == printed_there
    assert [name for name in {*files, *files_there} if files.get(name) != files_there.get(name)] == []


def test_a_terminal_shows_progress_while_a_build_waits(tmp_path):
    lock = os.open(tmp_path, os.O_RDONLY)
    fcntl.flock(lock, fcntl.LOCK_EX)
    screen, terminal = pty.openpty()
    command = [PROGRAM, "build", sample("paper"), "-o", tmp_path, "--formats", "none"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal)
    os.close(terminal)
    shown = b""
    while b"%" not in shown:
        shown += os.read(screen, 100)
    os.close(lock)
    assert b"\r" not in process.communicate()[0]
    assert process.returncode == 0
