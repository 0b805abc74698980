"""Writes a text onto a facade as a screen of slats.

Each function runs the command of the same name and returns its JSON as a dictionary. This package needs only the
standard library and imports itself relatively, so another package may hold a copy of it.
"""

from .commands import Project, audit, build, decode, diff, import_model, preview, sun
from .curves import Placement, placements
from .errors import Cancelled, SlatwrightError
from .job import Job, Json, Progress, run
from .program import Program, find_program
from .toml_text import toml_text

__version__ = "1.0.0"

__all__ = [
    "Cancelled",
    "Job",
    "Json",
    "Placement",
    "Program",
    "Progress",
    "Project",
    "SlatwrightError",
    "audit",
    "build",
    "decode",
    "diff",
    "find_program",
    "import_model",
    "placements",
    "preview",
    "run",
    "sun",
    "toml_text",
]
