"""Has the package `slatwright` run a command on a screen's project, and words the answer for a user of FreeCAD."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from typing import Callable, Mapping, Sequence

import slatwright
from slatwright import Cancelled, Job, Json, Program, SlatwrightError

from .places import WORKBENCH
from .properties import NAMES_BY_KEY

PROJECT_FILE = "project.toml"

#: Stays with a job until it has ended, or returns False to cancel it. The window sets one that shows progress.
watcher: Callable[[Job], bool] | None = None


@dataclass(frozen=True)
class Request:
    """The program's arguments, and the files that it finds in its working folder, by name."""

    arguments: Sequence[str]
    files: Mapping[str, str]


def program() -> Program:
    """Prefers the one that installed the workbench, or that it came with."""
    record = WORKBENCH / "program.txt"
    recorded = [os.fsdecode(record.read_bytes()).rstrip("\r\n")] if record.is_file() else []
    try:
        return slatwright.find_program([*recorded, WORKBENCH.parent.parent.parent / "bin" / "slatwright"])
    except SlatwrightError as error:
        advice = 'Or run "slatwright install-freecad" again. Until then, screens keep the slats that they have.'
        raise SlatwrightError(f"{error} {advice}") from None


def start(request: Request) -> Job:
    return Job(request.arguments, files=request.files, program=program())


def answer_of(job: Job) -> Json:
    try:
        answer = job.result()
    except Cancelled:
        raise
    except SlatwrightError as error:
        raise SlatwrightError(_reworded(str(error)), error.exit_code) from None
    return {**answer, "warnings": list(map(_reworded, answer.get("warnings", [])))}


def run(request: Request) -> Json:
    with start(request) as job:
        if watcher and not watcher(job):
            raise Cancelled
        return answer_of(job)


def _reworded(message: str) -> str:
    """A line of a scratch file that the user never sees is no help to them; the name of a property is."""
    words, count = re.subn(rf"^{re.escape(PROJECT_FILE)}(:\d+)*:? ", "", message)
    key, _, rest = words.partition(" ")
    if key == "message.text":
        return f"The message {rest}"
    return f"{NAMES_BY_KEY[key]}: {words}" if count and key in NAMES_BY_KEY else words
