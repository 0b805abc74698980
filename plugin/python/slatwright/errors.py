"""What the package raises."""

from __future__ import annotations


class SlatwrightError(RuntimeError):
    """The message names the place, the value and the way out.

    `exit_code` is the command's: 2 for refused input, 3 for a failure of the system.
    """

    def __init__(self, message: str, exit_code: int = 3) -> None:
        super().__init__(message)
        self.exit_code = exit_code


class Cancelled(SlatwrightError):
    """The caller stopped the program."""

    def __init__(self, message: str = "Cancelled. Nothing was changed.", exit_code: int = 130) -> None:
        super().__init__(message, exit_code)
