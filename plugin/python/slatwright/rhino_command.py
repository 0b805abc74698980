"""The command line, where it names a 3dm file or that format."""

from __future__ import annotations

import json
import signal
import subprocess
import sys
from typing import Mapping, Sequence

from .job import run
from .program import Program
from .rhino import Translation, translated

_INTERRUPTED = 130


def run_command(program: Program, arguments: Sequence[str], environment: Mapping[str, str]) -> int:
    """Returns the exit code."""
    project = sys.stdin.buffer.read() if arguments[0] == "build" and "-" in arguments else b""
    text = project.decode("utf-8", "replace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that the scratch folder goes too.
    try:
        with translated(arguments, lambda first: run(first, standard_input=text, program=program)) as step:
            caught = subprocess.PIPE if step.stand_in else None
            command = [*program.command, *step.arguments]
            child = subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=caught, stderr=caught)
            try:
                out, err = child.communicate(project)
            finally:
                child.terminate()
                child.wait()
    except KeyboardInterrupt:
        return _INTERRUPTED
    if step.stand_in:
        _pass_on(step, out, err, "--json" in arguments)
    return child.returncode


def _pass_on(step: Translation, out: bytes, err: bytes, as_json: bool) -> None:
    said = "".join(f"warning: {warning}\n" for warning in step.warnings) + err.decode("utf-8", "replace")
    sys.stderr.buffer.write(step.reworded(said).encode("utf-8", "replace"))
    if as_json and out:
        out = json.dumps(step.mended(json.loads(out))).encode() + b"\n"
    sys.stdout.buffer.write(out)
