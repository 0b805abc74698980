"""A user with an empty home, for tests that start FreeCAD's own programs."""

import os
import subprocess

from harness import PROGRAM

_PLACES = ("FREECAD_USER_HOME", "FREECAD_USER_DATA", "SLATWRIGHT", "XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME")


def run_as(home, *command, expect=0, **variables):
    """Returns all that the command printed."""
    home.mkdir(exist_ok=True)
    environment = {name: value for name, value in os.environ.items() if name not in _PLACES}
    environment.update({name: str(value) for name, value in variables.items()}, HOME=str(home))
    result = subprocess.run(
        list(map(str, command)),
        env=environment,
        cwd=home,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=600,
    )
    assert result.returncode == expect, result.stdout
    return result.stdout


def install(home, *options, **keywords):
    return run_as(home, PROGRAM, "install-freecad", *options, **keywords)
