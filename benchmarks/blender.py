"""A new message on 4264 slats in Blender: with the extension, and by Blender's own import of the glTF model."""

from __future__ import annotations

import subprocess

from measure import PEERS, ROOT, ratio


def main() -> None:
    command = [ROOT / "scripts" / "blender", PEERS / "blender_message.py"]
    lines = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    ours, theirs = map(float, lines[-1].split())
    ratio("Extension: seconds for a new message", ours, at_most=1)
    ratio("Blender's glTF import / extension", theirs / ours)


if __name__ == "__main__":
    main()
