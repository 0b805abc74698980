"""Runs the program as a child process, with progress and a way to stop it."""

from __future__ import annotations

import contextlib
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Callable, Dict, Mapping, Sequence

from .errors import Cancelled, SlatwrightError
from .program import PathName, Program, child_environment, find_program

Json = Dict[str, Any]
#: Gets the share that is done, 0 to 1, and the step that is under way. An exception from it cancels the job.
Progress = Callable[[float, str], object]

_SECONDS_TO_STOP = 10
_SECONDS_BETWEEN_REPORTS = 0.05


class Job:
    """One run of the program, which starts at once. End it with `result` or `cancel`, or use it in a `with`.

    `arguments` are those of the command line. The program works in the folder `cwd`; with `files`, which are names
    and their texts, it works in a scratch folder that holds them. `standard_input` is what it reads for the name `-`.
    """

    def __init__(
        self,
        arguments: Sequence[PathName],
        *,
        files: Mapping[str, str] | None = None,
        cwd: PathName | None = None,
        standard_input: str = "",
        program: Program | None = None,
    ) -> None:
        command = [*(program or find_program()).command, *map(os.fsdecode, arguments), "--json", "--progress"]
        self._scratch = tempfile.TemporaryDirectory(prefix="slatwright-")
        self._folder = Path(self._scratch.name)
        self._has_ended = False
        try:
            (self._folder / "in").write_bytes(standard_input.encode("utf-8"))
            self._process = self._start(command, self._lay_out(files) if files else cwd)
        except (OSError, ValueError) as error:
            self._scratch.cleanup()
            reason = getattr(error, "strerror", None) or error
            place = getattr(error, "filename", None) or command[0]
            raise SlatwrightError(f"The program could not be started: {place}: {reason}.") from None

    def __enter__(self) -> Job:
        return self

    def __exit__(self, *exception: object) -> None:
        self.cancel()

    def ends_within(self, seconds: float) -> bool:
        try:
            self._process.wait(seconds)
        except subprocess.TimeoutExpired:
            return False
        return True

    def progress(self) -> tuple[float, str]:
        """The share that is done, 0 to 1, and the step that is under way."""
        steps = re.findall(r"^progress ([0-9.]+) (.*)\n", self._read("err"), re.MULTILINE)
        return (float(steps[-1][0]), steps[-1][1]) if steps else (0.0, "Starting")

    def cancel(self) -> None:
        """Stops the program if it still runs. Its output folder is then as it was before, or complete."""
        if self._has_ended:
            return
        self._has_ended = True
        if os.name == "nt":
            (self._folder / "stop").touch()  # Windows has no signal that lets a process clean up.
        else:
            self._process.terminate()
        if not self.ends_within(_SECONDS_TO_STOP):
            self._process.kill()
            self._process.wait()
        with contextlib.suppress(OSError):  # On Windows, a dying grandchild can still hold a file.
            self._scratch.cleanup()

    def result(self, progress: Progress | None = None) -> Json:
        """Waits for the answer, which a failed check has too. A refusal is raised in the program's own words."""
        if self._has_ended:
            raise Cancelled
        with self:
            if progress:
                self._report_to(progress)
            return _answer(self._process.wait(), self._read("out"), self._read("err"))

    def _report_to(self, progress: Progress) -> None:
        reported, has_ended = None, False
        while not has_ended:
            has_ended = self.ends_within(_SECONDS_BETWEEN_REPORTS)
            latest = self.progress()
            if latest != reported:
                progress(*latest)
            reported = latest

    def _lay_out(self, files: Mapping[str, str]) -> Path:
        work = self._folder / "work"
        for name, text in files.items():
            if Path(name).anchor or ".." in Path(name).parts:
                raise ValueError(f'"{name}" would lie outside its scratch folder')
            (work / name).parent.mkdir(parents=True, exist_ok=True)
            (work / name).write_bytes(text.encode("utf-8"))
        return work

    def _start(self, command: list[str], work: PathName | None) -> subprocess.Popen[bytes]:
        environment = {**child_environment(), "SLATWRIGHT_STOP_FILE": str(self._folder / "stop")}
        flags = getattr(subprocess, "CREATE_NO_WINDOW", 0)
        # Files in place of pipes: the program never waits for a reader, so no thread is needed.
        with contextlib.ExitStack() as opened:
            source, out, err = (
                opened.enter_context(open(self._folder / name, mode))
                for name, mode in [("in", "rb"), ("out", "wb"), ("err", "wb")]
            )
            return subprocess.Popen(
                command, cwd=work, env=environment, stdin=source, stdout=out, stderr=err, creationflags=flags
            )

    def _read(self, name: str) -> str:
        return "" if self._has_ended else (self._folder / name).read_text(encoding="utf-8", errors="replace")


def run(
    arguments: Sequence[PathName],
    *,
    files: Mapping[str, str] | None = None,
    cwd: PathName | None = None,
    standard_input: str = "",
    program: Program | None = None,
    progress: Progress | None = None,
) -> Json:
    """Runs any command as a `Job`, and waits for its answer."""
    return Job(arguments, files=files, cwd=cwd, standard_input=standard_input, program=program).result(progress)


def _answer(code: int, out: str, err: str) -> Json:
    try:
        answer = json.loads(out)
    except ValueError:
        answer = None
    if isinstance(answer, dict) and "error" in answer:
        raise SlatwrightError(answer["error"], answer.get("exit_code", code))
    if not isinstance(answer, dict) or code not in (0, 1):
        last_words = re.sub(r"^progress .*\n", "", err, flags=re.MULTILINE).strip().rpartition("\n")[2]
        raise SlatwrightError(f"slatwright ended with code {code} and no answer. {last_words}".strip())
    return answer
