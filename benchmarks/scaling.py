"""Every command on the sample's size and on ten times that."""

from __future__ import annotations

import tempfile
from pathlib import Path

from measure import PROGRAM, cubes, in_turns, ratio, show


def jobs(folder: Path, count: int) -> dict[str, list[object]]:
    """Commands on `count` cubes, in an order in which each finds the files that it reads."""
    project = cubes(folder, count)
    text = project.read_text(encoding="utf-8")
    by_row, reseeded = folder / "by-row.toml", folder / "reseeded.toml"
    by_row.write_text(text + '[code]\nmatcher = "enumerative"\n[coverage]\nper = "row"\n', encoding="utf-8")
    reseeded.write_text(text + "[code]\nseed = 2\n", encoding="utf-8")
    railed = folder / "railed.toml"
    railed.write_text(text + "[supports]\n[wind]\npressure = 500\n[coverage]\nmax = 0.35\n", encoding="utf-8")
    out, key = folder / "out", ["--key", folder / "out" / "key.json"]
    return {
        "preview": ["preview", project],
        "preview, enumerative by row": ["preview", by_row],
        "build, all formats": ["build", project, "-o", out],
        "build with supports": ["build", railed, "-o", folder / "railed"],
        "build, STEP with context": ["build", reseeded, "-o", folder / "other", "--formats", "step", "--context"],
        "decode sequence.txt": ["decode", out / "sequence.txt", *key],
        "decode model.step": ["decode", out / "model.step", *key],
        "audit model.step": ["audit", out / "model.step", "--project", project],
        "audit model.step without a project": ["audit", out / "model.step"],
        "audit with supports": ["audit", folder / "railed" / "model.step", "--project", railed],
        "audit model.ifc": ["audit", out / "model.ifc", "--project", project],
        "audit schedule.csv": ["audit", out / "schedule.csv", "--project", project],
        "import": ["import", folder / "other" / "model.step", "-o", folder / "imported.toml", "--force"],
        "diff": ["diff", out, folder / "other"],
        "sun": ["sun", project, "-o", folder / "sun"],
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        small, large = jobs(folder / "small", 2), jobs(folder / "large", 20)
        for job in small:
            once, tenfold = in_turns([[PROGRAM, *small[job]], [PROGRAM, *large[job]]], rounds=5)
            show(f"{job}, 4,264 slats", once)
            show(f"{job}, 42,640 slats", tenfold)
            most = 12 if job.startswith(("preview", "build", "sun")) else 13
            ratio(f"{job}: time at ten times", tenfold.seconds / once.seconds, at_most=most)
            ratio(f"{job}: memory at ten times", tenfold.megabytes / once.megabytes, at_most=most)


if __name__ == "__main__":
    main()
