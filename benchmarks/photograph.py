"""Photographs against their targets, on simulated pictures. Arguments name some of the parts; none runs all."""

from __future__ import annotations

import json
import random
import runpy
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from measure import PROGRAM, ROOT, in_turns, ratio, show

street = runpy.run_path(str(ROOT / "tests" / "geometry" / "capture" / "photo" / "street.py"))

BUILDINGS = 12
GRIDS = [(30, 8), (41, 13)]
TEXT = "Light and shade, written on a wall."
# No other program reads slats, so the yardstick is one that only opens the picture.
PILLOW = "import sys; from PIL import Image; Image.open(sys.argv[1]).load()"


def answer(*arguments: object) -> Any:
    command = [str(PROGRAM), *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, capture_output=True, encoding="utf-8").stdout)


def design(folder: Path, seed: int) -> tuple[Path, Any]:
    columns, rows = GRIDS[seed % 2]
    project = folder / "project.toml"
    project.write_text(
        f'[message]\ntext = "{TEXT}"\n[code]\nmatcher = "robust"\nseed = {seed}\n'
        f"[[facade]]\npath = [[0, 0], [{0.625 * columns}, 0]]\nbase = 3.5\nrows = {rows}\n",
        encoding="utf-8",
    )
    return project, answer("preview", project)["screen"]


def faults_in(screen: Any, seed: int) -> dict[str, str | None]:
    """Three slats are missing, and three are of another type."""
    chance, slats = random.Random(seed), screen["slats"]
    chosen = chance.sample(list(zip(slats["tag"], slats["type"])), 6)
    return {tag: None if i < 3 else "lrm"[(kind + chance.choice([1, 2])) % 3] for i, (tag, kind) in enumerate(chosen)}


def trial(folder: Path, seed: int, one_paint: bool, slants: list[dict[str, float]]) -> Counter[str]:
    project, screen = design(folder, seed)
    built = faults_in(screen, seed)
    scenes = [street["random_scene"](seed, one_paint, built=built, **slant) for slant in slants]
    pictures = [street["Picture"](screen, scene) for scene in scenes]
    arguments = [word for i, one in enumerate(pictures) for word in one.save(folder / f"{i}.jpg", seed % 3 > 0)]
    audit = answer("audit", *arguments, "--project", project)
    counts = Counter(street["tally"](audit, pictures))
    found = {finding["tag"] for finding in audit["findings"]}
    counts["false"] = len(found - set(built))
    for tag, symbol in built.items():
        if min(picture.hidden[tag] for picture in pictures) <= 0.1:
            counts["swapped" if symbol else "missing"] += 1
            counts["swapped found" if symbol else "missing found"] += tag in found
    counts["read"] = answer("decode", *arguments, "--grid", "{}x{}".format(*GRIDS[seed % 2])).get("text") == TEXT
    return counts


def accuracy(folder: Path) -> None:
    cases: list[tuple[str, bool, list[dict[str, float]], int]] = [
        ("a colour for each type", False, [{}], 90),
        ("one paint", True, [{}], 60),
        ("one paint, three pictures", True, [{"slant": slant} for slant in (-28, 0, 28)], 90),
    ]
    for name, one_paint, slants, target in cases:
        trials = [trial(folder, seed, one_paint, slants) for seed in range(500, 500 + BUILDINGS)]
        shares = [100 * one["right"] / (one["right"] + one["wrong"] + one["unseen"]) for one in trials]
        total = sum(trials, Counter())
        slats = total["right"] + total["wrong"] + total["unseen"]
        ratio(f"{name}: % right", 100 * total["right"] / slats, at_least=target)
        ratio(f"{name}: % right on the worst building", min(shares), at_least=target)
        ratio(f"{name}: % wrong", 100 * total["wrong"] / slats, at_most=1)
        print(
            f"  {total['false']} false findings in {slats} slats; found {total['swapped found']} of {total['swapped']} "
            f"wrong and {total['missing found']} of {total['missing']} missing; {total['read']} of {BUILDINGS} texts"
        )


def speed(folder: Path) -> None:
    project, screen = design(folder, 1)
    picture = street["Picture"](screen, street["Scene"]())
    large = picture.image.resize((8000, 6000))
    files = [
        ("1600 x 1200 JPEG", picture.image, "small.jpg", {}, 3),
        ("48 megapixel JPEG", large, "large.jpg", {}, 10),
        ("48 megapixel progressive JPEG", large, "progressive.jpg", {"progressive": True, "subsampling": 0}, 10),
        ("48 megapixel PNG", large, "large.png", {"compress_level": 1}, 10),
    ]
    for name, image, file, options, seconds in files:
        image.save(folder / file, quality=90, **options)
        corners = street["words"](picture.clicks() * image.width / 1600)
        audit = [PROGRAM, "audit", folder / file, "--corners", corners, "--project", project]
        ours, theirs = in_turns([audit, [sys.executable, "-c", PILLOW, folder / file]])
        show(f"audit, {name}", ours)
        show("Pillow opens it", theirs)
        ratio(f"{name}: CPU time against Pillow's", ours.cpu_seconds / theirs.cpu_seconds)
        ratio(f"{name}: seconds of CPU", ours.cpu_seconds, at_most=seconds)
        ratio(f"{name}: GB", ours.megabytes / 1024, at_most=1)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for part in (accuracy, speed):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part(Path(scratch))
