"""The matcher robust and the text models against their targets. Arguments name some of the parts; none runs all."""

from __future__ import annotations

import json
import random
import re
import runpy
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from measure import PROGRAM, ROOT, SAMPLE, in_turns, measure, ratio, show

prose = runpy.run_path(str(ROOT / "tests" / "core" / "prose.py"))["prose"]

TRIALS = 200
# Shares of wrong and of hidden slats.
DAMAGE = {
    "L": [(0.005, 0.0), (0, 0.08), (0.002, 0.04)],
    "M": [(0.02, 0), (0, 0.20), (0.01, 0.10)],
    "Q": [(0.045, 0), (0, 0.32), (0.02, 0.16)],
    "H": [(0.07, 0), (0, 0.44), (0.03, 0.22)],
}


def answer(*arguments: object, typed: str | None = None) -> Any:
    command = [str(PROGRAM), *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, input=typed, capture_output=True, encoding="utf-8").stdout)


def walls(path: Path, text: str, code: str, count: int = 1, rows: int = 13, columns: int = 41) -> Path:
    lines = ["[message]", f"text = {json.dumps(text, ensure_ascii=False)}", "[code]", code]
    for index in range(count):
        lines += ["[[facade]]", f"path = [[0, {9 * index}], [{0.625 * columns}, {9 * index}]]", f"rows = {rows}"]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def longest(folder: Path, text: str, code: str, count: int = 1) -> str:
    """As much of the text as the refusal says will fit."""
    error = answer("preview", walls(folder / "long.toml", text, code, count))["error"]
    return text[: -int(re.findall(r"Cut some ([\d,]+)", error)[0].replace(",", ""))]


def damaged(rows: list[str], wrong: float, hidden: float, chance: random.Random) -> str:
    """Round crowns hide exactly that share of the slats. Each of the others is wrong by that chance."""
    cells = {(y, x): symbol for y, row in enumerate(rows) for x, symbol in enumerate(row)}
    seen = dict(cells)
    while (due := len(seen) - round(len(cells) * (1 - hidden))) > 0:
        (y, x), radius = chance.choice(list(cells)), chance.uniform(3, 6)
        by_distance = sorted(((v - y) ** 2 + (u - x) ** 2, v, u) for v, u in seen)
        for square, v, u in by_distance[:due]:
            if square <= radius**2:
                del seen[v, u]
    for cell, symbol in seen.items():
        if chance.random() < wrong:
            seen[cell] = chance.choice("lrm".replace(symbol, ""))
    return "\n".join("".join(seen.get((y, x), "?") for x in range(len(row))) for y, row in enumerate(rows))


def full_facades(folder: Path, level: str, count: int) -> list[Any]:
    code = f'matcher = "robust"\nlevel = "{level}"'
    texts = [longest(folder, prose("English", 400, 400 * index), code) for index in range(count)]
    return [answer("preview", walls(folder / "full.toml", text, code)) for text in texts]


def trials(designs: list[Any], wrong: float, hidden: float) -> tuple[int, int, float]:
    """How many were read, how many gave a false text, and the longest time."""
    chance, texts, slowest = random.Random(1), [], 0.0
    for trial in range(TRIALS):
        design = designs[trial % len(designs)]
        typed = damaged(design["sequence"].splitlines()[1:], wrong, hidden, chance)
        start = time.perf_counter()
        texts.append((answer("decode", "-", typed=typed).get("text"), design["text"]))
        slowest = max(slowest, time.perf_counter() - start)
    return sum(text == truth for text, truth in texts), sum(text not in (None, truth) for text, truth in texts), slowest


def damage(folder: Path) -> None:
    for level, cases in DAMAGE.items():
        designs = full_facades(folder, level, 20)
        is_target = level == "M"
        ratio(f"{level}: payload, bits", designs[0]["fill"]["capacity_bits"], at_least=530 if is_target else None)
        ratio(f"{level}: characters of English", sum(len(design["text"]) for design in designs) / len(designs))
        for wrong, hidden in cases:
            read, false, slowest = trials(designs, wrong, hidden)
            name = f"{level}: {wrong:.1%} wrong, {hidden:.0%} hidden"
            ratio(f"{name}: read of {TRIALS}", read, at_least=0.97 * TRIALS if is_target else None)
            ratio(f"{name}: {false} false texts; slowest, s", slowest, at_most=5)


def ruin(folder: Path) -> None:
    read, false, slowest = trials(full_facades(folder, "M", 20), 0.08, 0.05)
    ratio(f"M: 8% wrong, 5% hidden: {read} read, {false} false texts; slowest, s", slowest, at_most=5)


def errata(folder: Path) -> None:
    build = PROGRAM.parent.parent
    subprocess.run(["cmake", "--build", build, "--target", "errata"], check=True, capture_output=True)
    full = [design["text"] for design in full_facades(folder, "M", 50)]
    for name, texts in (("full", full), ("half full", [text[: len(text) // 2] for text in full])):
        result = subprocess.run(
            [build / "bin" / "errata"], input="\n".join(texts).encode(), capture_output=True, check=True
        )
        changes = list(map(int, result.stdout.split()))
        ratio(f"slats changed by an erratum, {name} (most: {max(changes)})", sum(changes) / len(changes), at_most=70)


def scaling(folder: Path) -> None:
    code = 'matcher = "robust"'
    (folder / "message.txt").write_text(prose("English", 1400), encoding="utf-8")
    cubes = folder / "cubes.toml"
    cubes.write_text(SAMPLE.read_text(encoding="utf-8").replace('matcher = "ccghc"', code), encoding="utf-8")
    ratio("writing the ICT Cubes with 1,400 characters, s", measure([PROGRAM, "preview", cubes]).seconds, at_most=0.5)
    for name, small, large in (
        ("more facades", (8, 13, 41), (80, 13, 41)),
        ("one large facade", (1, 13, 41), (1, 41, 130)),
        ("one larger still", (1, 41, 130), (1, 130, 410)),
    ):
        writes: list[list[object]] = []
        reads: list[list[object]] = []
        for count, rows, columns in (small, large):
            text = prose("English", count * rows * columns * 3 // 10)
            path = walls(folder / f"{len(writes)}.toml", text, code, count, rows, columns)
            writes.append([PROGRAM, "build", path, "-o", path.with_suffix(""), "--formats", "none"])
            reads.append([PROGRAM, "decode", path.with_suffix("") / "sequence.txt"])
        for job, commands in (("writing", writes), ("reading", reads)):
            once, tenfold = in_turns(commands)
            show(f"{job}, {small[0] * small[1] * small[2]:,} slats", once)
            show(f"{job}, ten times that as {name}", tenfold)
            ratio(f"{job}, {name}: time at ten times", tenfold.seconds / once.seconds, at_most=13)
            ratio(f"{job}, {name}: memory at ten times", tenfold.megabytes / once.megabytes, at_most=13)


def compression(folder: Path) -> None:
    model = 'matcher = "enumerative"\ncompression = "model"'
    for language, most in (("English", 2.8), ("German", 3.2)):
        for length, count in ((200, 100), (2400, 20)):
            texts = [prose(language, length, length * index) for index in range(count)]
            for name, code in (("model", model), ("Huffman without its table", 'matcher = "enumerative"')):
                bits = sum(
                    answer("preview", walls(folder / "p.toml", text, code, 16))["fill"]["bits"] for text in texts
                )
                title = f"{language}, {length} characters, {name}: bits each"
                ratio(title, bits / sum(map(len, texts)), at_most=most if name == "model" else None)
    for name, code, least in (
        ("ccghc", "", None),
        ("ccghc, model", 'compression = "model"', None),
        ("enumerative", 'matcher = "enumerative"', None),
        ("enumerative, model", model, 2400),
        ("robust", 'matcher = "robust"', 1200),
    ):
        held = [len(longest(folder, prose("English", 4000, 4000 * index), code, 8)) for index in range(10)]
        ratio(f"characters on the Cubes, {name} ({min(held)} to {max(held)})", sum(held) / len(held), at_least=least)


def main() -> None:
    parts = {part.__name__: part for part in (compression, scaling, errata, damage, ruin)}
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or parts:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
