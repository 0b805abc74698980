"""The wheel's command on WebAssembly beside the native program. Run scripts/package and scripts/test-package first."""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

from measure import PROGRAM, ROOT, SAMPLE, in_turns, ratio, show

WHEEL = Path(os.environ.get("SLATWRIGHT_PROGRAM", ROOT / "build" / "wheel" / "bin" / "slatwright"))


def main() -> None:
    if not WHEEL.exists():
        sys.exit(f"{WHEEL} is missing. Run scripts/package and scripts/test-package first.")
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        jobs: dict[str, list[object]] = {
            "start": ["--version"],
            "full build": ["build", SAMPLE, "-o", out],
            "audit of STEP": ["audit", out / "model.step", "--project", SAMPLE],
            "audit of IFC": ["audit", out / "model.ifc", "--project", SAMPLE],
            "a year's sun": ["sun", SAMPLE],
        }
        for job, arguments in jobs.items():
            native, portable = in_turns([[PROGRAM, *arguments], [WHEEL, *arguments]], 5, {"SLATWRIGHT": "portable"})
            show(f"{job}, native", native)
            show(f"{job}, WebAssembly", portable)
            limit = 10 if job == "full build" else None
            ratio(f"{job}: WebAssembly's time over the native one", portable.seconds / native.seconds, at_most=limit)


if __name__ == "__main__":
    main()
