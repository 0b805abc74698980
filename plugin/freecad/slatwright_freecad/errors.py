"""What the workbench raises."""


class SlatwrightError(RuntimeError):
    """Something that the user can mend. The message names the place, the value and the way out."""


class Cancelled(SlatwrightError):
    """The user stopped the program."""

    def __init__(self) -> None:
        super().__init__("Cancelled. Nothing was changed.")
