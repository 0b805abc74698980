"""The command `slatwright`, which hands its arguments and its terminal to the program."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import sysconfig

from .errors import SlatwrightError
from .program import child_environment, own_program
from .rhino import is_involved
from .rhino_command import run_command


def main() -> int:
    arguments = sys.argv[1:]
    try:
        return _hand_over(arguments)
    except SlatwrightError as error:
        print(f"error: {error}", file=sys.stderr)
        if "--json" in arguments:
            print(json.dumps({"error": str(error), "exit_code": error.exit_code}))
        return error.exit_code


def _hand_over(arguments: list[str]) -> int:
    program = own_program()
    if not program:
        raise SlatwrightError("This copy of the package has no WebAssembly. Install slatwright-*.whl from a release.")
    command = [*program.command, *arguments]
    environment = {**child_environment(), "SLATWRIGHT_LAUNCHER": _launcher()}
    try:
        if is_involved(arguments):
            return run_command(program, arguments, environment)
        if sys.platform == "win32":
            signal.signal(signal.SIGINT, lambda *_: None)  # The console tells the program too, which cleans up.
            return subprocess.call(command, env=environment)
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the program would inherit that.
        ignored = [each.name for each in (signal.SIGINT, signal.SIGHUP) if signal.getsignal(each) == signal.SIG_IGN]
        environment["SLATWRIGHT_IGNORED_SIGNALS"] = ",".join(ignored)
        os.execve(command[0], command, environment)
    except OSError as error:
        raise SlatwrightError(f"{command[0]} could not be started: {error.strerror}.") from None


def _launcher() -> str:
    """The command that pip made for this package, which `install-freecad` records. Empty if there is none."""
    name = "slatwright.exe" if os.name == "nt" else "slatwright"
    folders = [os.path.dirname(sys.argv[0]), sysconfig.get_path("scripts")]
    folders += [sysconfig.get_path("scripts", each) for each in sysconfig.get_scheme_names() if each.endswith("_user")]
    paths = (os.path.abspath(os.path.join(folder, name)) for folder in folders)
    return next(filter(os.path.isfile, paths), "")


if __name__ == "__main__":
    sys.exit(main())
