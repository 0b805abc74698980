"""Seeded random buildings, slat sets, limits and texts."""

import math
import unicodedata

import shapely
from harness import SAMPLES, write_project
from shapely import affinity

PROSE = (SAMPLES / "ict-cubes" / "message.txt").read_text()
SCRIPTS = 'Grüße, Ωμέγα! Привет 立面遮阳 مرحبا 🙂👩‍🔬 e\u0301\n\t"\\<&'


def star(rng, radius):
    corners = rng.randint(4, 7)
    points = [(2 * math.pi * (i + rng.uniform(0, 0.4)) / corners, radius * rng.uniform(0.4, 1)) for i in range(corners)]
    return [[round(r * math.cos(a), 4), round(r * math.sin(a), 4)] for a, r in points][:: rng.choice([1, -1])]


def random_project(rng, folder):
    pitch, gap = rng.choice([0.5, 0.625, 0.8]), rng.choice([0, 0, 0.2])
    slats, widths = "", []
    for symbol in "abcdefgh"[: rng.randint(2, 8)]:
        angle, size = rng.uniform(-90, 90), rng.uniform(0.1, 0.45)
        profile = star(rng, size / 2) if rng.random() < 0.4 else None
        shape = shapely.Polygon(profile) if profile else shapely.box(-size / 2, -0.01, size / 2, 0.01)
        left, _, right, _ = affinity.rotate(shape, angle, origin=(0, 0)).bounds
        widths.append(right - left)
        slats += f'[[slat]]\nsymbol = "{symbol}"\nangle = {angle}\nweight = {rng.randint(1, 3)}\n'
        slats += f"profile = {profile}\n" if profile else f"blade = [{size}, 0.02]\n"
    mean = min(widths) + rng.uniform(0.6, 1.1) * (sum(widths) / len(widths) - min(widths))
    limit = round(mean / pitch * 1.7 / (1.7 + gap) + 1e-4, 4)
    per = rng.choice(["project", "facade", "row", "bay"])
    matcher = "enumerative" if per in ("row", "bay") else rng.choice(["ccghc", "enumerative"])
    start = rng.randrange(1000)
    text = PROSE[start : start + 40] + "".join(rng.choices(SCRIPTS, k=10)) + "."
    (folder / "message.txt").write_text(text, encoding="utf-8")
    footprint = star(rng, 18)
    path = write_project(
        folder,
        f"""message.file = "message.txt"
        code.matcher = "{matcher}"
        coverage = {{ max = {limit}, per = "{per}" {", bay = [5, 2]" if per == "bay" else ""} }}
        grid = {{ pitch = {pitch}, row_gap = {gap} }}
        [[building]]
        footprint = {footprint}
        rows = {rng.randint(4, 7)}
        [[facade]]
        path = [[30, 0], [36, 0], {{ via = [40, {rng.uniform(-2, 2)}], to = [44, 0] }}]
        base = 2
        outline = [[0, 0], [15, 0], [15, 4], [0, 9]]
        openings = [[2, 0, 4.2, 2]]
        max_coverage = {limit + 0.02}
        {slats}""",
    )
    return path, unicodedata.normalize("NFC", text), per, limit, shapely.Polygon(footprint)
