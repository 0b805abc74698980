"""Designs to audit, each built once, and what their own files say."""

import csv
import json
from dataclasses import dataclass
from pathlib import Path

from harness import run, run_json

TEXT = "Grüße aus Aachen, 2026!"
PAVILION = f"""
name = "Pavillon"
[message]
text = "{TEXT}"
[[building]]
name = "Süd"
footprint = [[0, 0], [7.5, 0], [7.5, 7.5], [0, 7.5]]
rows = 3
[[building.facade]]
name = "Süd1"
openings = [[2.5, 0, 3.75, 1.7]]
"""


@dataclass(frozen=True)
class Build:
    project: Path
    folder: Path

    def __truediv__(self, name):
        return self.folder / name

    @property
    def coverage(self):
        return json.loads((self / "coverage.json").read_text(encoding="utf-8"))

    @property
    def slats(self):
        with open(self / "schedule.csv", encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def tags_of(self, kind):
        return [slat["tag"] for slat in self.slats if slat["type"] == kind]

    def audit(self, source, *options, **settings):
        return run_json("audit", source, "--project", self.project, *options, **settings)

    def decode(self, source, **settings):
        return run_json("decode", source, "--key", self / "key.json", **settings)


def build(project, folder, formats):
    run("build", project, "-o", folder, "--formats", formats)
    return Build(project, folder)


def faults(answer):
    return sorted((finding["tag"], finding["kind"]) for finding in answer["findings"])
