"""Finds the `slatwright` program and runs it as a child process. Nothing here needs FreeCAD."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Dict, Mapping, Sequence

from .errors import Cancelled, SlatwrightError

Json = Dict[str, Any]

WORKBENCH = Path(__file__).resolve().parent.parent
PROJECT_FILE = "project.toml"
_HOW_TO_INSTALL = (
    'Install Slatwright and run "slatwright install-freecad", or set the environment variable SLATWRIGHT to the '
    "program's path. Until then, screens keep the slats that they have."
)
_SECONDS_TO_STOP = 5


def find_program() -> Path:
    """The first of: $SLATWRIGHT, the place that `install-freecad` recorded, the build or installation, the PATH."""
    chosen = os.environ.get("SLATWRIGHT")
    for place in [chosen] if chosen else _usual_places():
        found = shutil.which(place)
        if found:
            return Path(found).absolute()
    where = f' at "{chosen}", where SLATWRIGHT points' if chosen else ""
    raise SlatwrightError(f"The slatwright program was not found{where}. {_HOW_TO_INSTALL}")


def _usual_places() -> list[str]:
    record = WORKBENCH / "program.txt"
    recorded = [os.fsdecode(record.read_bytes()).rstrip("\r\n")] if record.is_file() else []
    in_checkout = WORKBENCH.parent.parent / "build" / "bin" / "slatwright"
    beside_share = WORKBENCH.parent.parent.parent / "bin" / "slatwright"
    return [*recorded, str(in_checkout), str(beside_share), "slatwright"]


def _environment() -> dict[str, str]:
    """FreeCAD's, without its Python and an AppImage's libraries: the program brings its own."""
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")}
    image = environment.get("APPDIR")
    if image and "LD_LIBRARY_PATH" in environment:
        folders = environment["LD_LIBRARY_PATH"].split(os.pathsep)
        environment["LD_LIBRARY_PATH"] = os.pathsep.join(each for each in folders if not each.startswith(image))
    return environment


@dataclass(frozen=True)
class Request:
    """The program's arguments, and the files that it finds in its working folder, by name."""

    arguments: Sequence[str]
    files: Mapping[str, str]


class Job:
    """One run of the program, in a scratch folder that lasts until `result` or `cancel`."""

    def __init__(self, request: Request) -> None:
        command = [str(find_program()), *request.arguments, "--json", "--progress"]
        self._scratch = tempfile.TemporaryDirectory(prefix="slatwright-")
        self._folder = Path(self._scratch.name)
        try:
            for name, text in request.files.items():
                (self._folder / name).parent.mkdir(exist_ok=True)
                (self._folder / name).write_bytes(text.encode("utf-8"))
            # Files in place of pipes: the program never waits for a reader, so no thread is needed.
            with open(self._folder / "out", "wb") as out, open(self._folder / "err", "wb") as err:
                self._process = subprocess.Popen(
                    command, cwd=self._folder, env=_environment(), stdin=subprocess.DEVNULL, stdout=out, stderr=err
                )
        except OSError as error:
            self._scratch.cleanup()
            raise SlatwrightError(f"{command[0]} could not be started: {error.strerror}.") from None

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
        self._process.terminate()
        if not self.ends_within(_SECONDS_TO_STOP):
            self._process.kill()
            self._process.wait()
        self._scratch.cleanup()

    def result(self) -> Json:
        """Waits for the program's answer. A refusal is raised in the program's own words."""
        try:
            code = self._process.wait()
            out, err = self._read("out"), self._read("err")
        finally:
            self.cancel()
        try:
            answer: Json = json.loads(out)
        except ValueError:
            last_words = err.strip().rpartition("\n")[2]
            raise SlatwrightError(f"slatwright ended with code {code} and no answer. {last_words}".strip()) from None
        if "error" in answer:
            raise SlatwrightError(_without_scratch_place(answer["error"]))
        answer["warnings"] = [_without_scratch_place(warning) for warning in answer.get("warnings", [])]
        return answer

    def _read(self, name: str) -> str:
        return (self._folder / name).read_text(encoding="utf-8", errors="replace")


def _without_scratch_place(message: str) -> str:
    """A line of a scratch file that the user never sees is no help to them."""
    words = re.sub(rf"^{re.escape(PROJECT_FILE)}(:\d+)*:? ", "", message)
    return re.sub(r"^message\.text ", "The message ", words)


#: Stays with a job until it has ended, or returns False to cancel it. The window sets one that shows progress.
watcher: Callable[[Job], bool] | None = None


def run(request: Request) -> Json:
    job = Job(request)
    if watcher and not watcher(job):
        job.cancel()
        raise Cancelled
    return job.result()
