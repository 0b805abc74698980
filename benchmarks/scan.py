"""The audit of simulated scans: what it finds, and its speed beside a plain comparison of cloud and model."""

from __future__ import annotations

import importlib
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy
from measure import PEERS, PROGRAM, ROOT, cubes, measure, ratio, show

sys.path.insert(0, str(ROOT / "tests"))
scanner = importlib.import_module("geometry.capture.scan.scanner")

FAULTS = ("missing", "wrong_type", "moved", "turned")


def tally(site: Any, stations: int, points: int, seed: int, folder: Path) -> tuple[Counter[str], float]:
    """Of one scan with a tree, mixed points, strays and 1 to 4 mm of noise; and its registration's error."""
    random = numpy.random.default_rng(seed)
    faults = site.reset().spoil(random, 4)
    site.trees = [(random.uniform(2, 17), -5, 5, 2)]
    places = [
        (x + random.uniform(-2, 2), -random.uniform(10, 13)) for x in numpy.linspace(2, 17, 3)[[1, 0, 2][:stations]]
    ]
    cloud = site.scan(places, 1.75 * (stations / points) ** 0.5, seed, noise=random.uniform(0.001, 0.004))
    scan = scanner.write_las(folder / "scan.las", scanner.on_map(cloud))
    command: list[str | Path] = [PROGRAM, "audit", scan, "--project", site.project, "--json"]
    result = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    counts = Counter(faults.values()) + Counter(
        slats=len(site.slats), unseen=len(set(result["unseen"]) & set(site.slats))
    )
    for tag, kind in scanner.kinds(result).items():
        counts[f"found {faults[tag]}" if kind == scanner.expected_kind(faults.get(tag)) else "false"] += 1
    for tag in set(result["unseen"]) - set(site.slats):
        if site.rays_through(tag) < 10:
            counts["hidden"] += 1
    return counts, scanner.registration_error(result, site)


def accuracy(folder: Path) -> None:
    site = scanner.Site(folder, scanner.WALL)
    for stations, points in ((3, 100), (3, 30), (1, 100)):
        runs = [tally(site, stations, points, seed, folder) for seed in range(100, 120)]
        counts: Counter[str] = sum((one for one, _ in runs), Counter())
        found = {fault: 100 * counts[f"found {fault}"] / counts[fault] for fault in FAULTS}
        in_view = 100 * counts["found missing"] / (counts["missing"] - counts["hidden"])
        has_targets = (stations, points) == (3, 100)
        print(f"20 scans from {stations} of the stations, about {points} points a slat")
        ratio("  Worst registration, mm", 1000 * max(error for _, error in runs), at_most=10)
        ratio("  Slats typed, %", 100 - 100 * counts["unseen"] / counts["slats"], 99 if has_targets else None)
        for fault, least in zip(FAULTS, (None, 100, 75, 75)):
            ratio(f"  Found of {counts[fault]} {fault}, %", found[fault], least if has_targets else None)
        ratio("  Found of the missing with ten rays through their place, %", in_view, 100 if has_targets else None)
        ratio("  False findings", counts["false"], at_most=0)


def speed(folder: Path) -> None:
    site = scanner.Site(folder, cubes(folder, 2).read_text(encoding="utf-8")).reset(rails=False)
    stations = [(x, y) for x in (-15, 12, 35, 58, 86) for y in (-16, 13, 42) if y != 13 or x not in (12, 58)]
    cloud = site.scan(stations, 0.078)
    cloud = cloud[numpy.sort(numpy.random.default_rng(1).permutation(len(cloud))[:10_000_000])]
    costs = []
    for points in (cloud[::4], cloud):
        scan = scanner.write_las(folder / "scan.las", scanner.on_map(points))
        costs.append(measure([PROGRAM, "audit", scan, "--project", site.project], runs=1))
        show(f"Audit of {len(points):,} points, {len(site.slats):,} slats", costs[-1])
    scan = scanner.write_las(folder / "scan.las", cloud)
    peer = measure([sys.executable, PEERS / "cloud_distances.py", scan, folder / "out/model.glb"], runs=1)
    show("Their distances from the model by a k-d tree", peer)
    ratio("Ten million points: seconds of CPU", costs[1].cpu_seconds, at_most=20)
    ratio("Ten million points: peak memory, MB", costs[1].megabytes, at_most=1000)
    ratio("Four times the points: times the CPU", costs[1].cpu_seconds / costs[0].cpu_seconds, at_most=4)
    ratio("Times less CPU than the k-d tree", peer.cpu_seconds / costs[1].cpu_seconds)


if __name__ == "__main__":
    for benchmark in (accuracy, speed):
        with tempfile.TemporaryDirectory() as temporary:
            benchmark(Path(temporary))
