"""The projects that the model tests build, and where their slats must stand, worked out from the project file alone."""

import math
from collections import defaultdict

import numpy as np
import tomllib
from harness import run, write_project

PITCH, HEIGHT, OFFSET = 0.625, 1.7, 0.4
EPOCH = {"SOURCE_DATE_EPOCH": "1300000000"}
SCHEMAS = ["IFC4", "IFC2X3", "IFC4X3"]

# Neither `hook` nor `wedge` is its own mirror image, and the facades face all ways.
SMALL = r"""
name = "Bibliothèque 图书馆"
id = "library"

[message]
text = "Read me"

[coverage]
max = 0.36
min = 0.2

[site]
latitude = 50.779
longitude = -6.063
elevation = 173.5
north = 30
epsg = 25832
easting = 292900.25
northing = 5629400.5

[drawings]
author = "Büro O'Neill"

[[level]]
name = "Ground"
elevation = 0

[[level]]
name = "Étage"
elevation = 2.7

[[level]]
name = "Roof"
elevation = 20

[[building]]
name = "A"
footprint = [[0, 0], [4, 0], [4, 3], [0, 3]]
base = 1
rows = 3

[[facade]]
name = "Süd"
building = "Annex"
path = [[10, 0], [14, 3]]
rows = 2
openings = [[1.3, 0, 2.4, 1]]
max_coverage = 0.4

[[facade]]
name = "南立面"
building = "Annex"
path = [[24, 0], [20, -3]]
rows = 2

[[facade]]
name = "ü'😀\\X2\\ \"<a/b>\" ?;#1"
building = "Annex"
path = [[30, 0], [33, 0]]
rows = 1

[[slat]]
name = "hook"
profile = [[-0.1, -0.08], [0.1, -0.08], [0.1, -0.05], [-0.07, -0.05], [-0.07, 0.1], [-0.1, 0.1]]
colour = "#cc3300"
material = "Lärche"
density = 550

[[slat]]
name = "wedge"
profile = [[-0.08, 0], [0.02, 0.1], [0.09, -0.03]]
angle = 25
colour = "#0066ff"

[[slat]]
name = "blade's ü"
blade = [0.3, 0.03]
angle = -20
colour = "#808080"
"""

CURVED = """
[[building]]
name = "Drum"
footprint = [[0, 17], { via = [3, 20], to = [0, 23] }, { via = [-3, 20], to = [0, 17] }]
rows = 1

[[facade]]
name = "Wave"
path = [[10, 20], { via = [13, 21], to = [16, 20] }, { via = [19, 19], to = [22, 20] }]
rows = 1

[[facade]]
name = "Gable"
path = [[30, 20], [30, 26]]
base = 2
outline = [[0, 0], [6, 0], [6, 2], [2, 5], [0, 2]]
"""

CONTEXT = "[models]\ncontext = true\n"

# The paper's slats: the left one's outer edge is to the left, seen from outside.
PAPER_SLATS = [
    {"name": name, "blade": [0.31, 0.03], "angle": angle}
    for name, angle in [("left", 60.2214), ("right", -60.2214), ("middle", 0)]
]


def in_schema(schema, project=SMALL):
    return f'{project}\n[models]\nifc_schema = "{schema}"\n'


def build(folder, project, formats, env=None):
    """Builds a project's text or file, and returns the folder of the results."""
    path = write_project(folder, project) if isinstance(project, str) else project
    run("build", path, "-o", folder / "out", "--formats", formats, env={**EPOCH, **(env or {})})
    return folder / "out"


def turned_profile(slat):
    if "blade" in slat:
        points = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * slat["blade"] / 2
    else:
        points = np.array(slat["profile"])
    return (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * math.radians(slat.get("angle", 0)))


def straight_facades(project):
    """(name, left end, right end, table), with points in plan as complex numbers. Footprints wind anticlockwise."""
    for building in project.get("building", []):
        corners = [complex(*point) for point in building["footprint"]]
        for side, left in enumerate(corners):
            yield f"{building['name']}{side + 1}", left, corners[(side + 1) % len(corners)], building
    for facade in project.get("facade", []):
        yield facade["name"], *(complex(*point) for point in facade["path"]), facade


def same_points(first, second, tolerance=1e-5):
    distances = np.linalg.norm(first[:, None] - second[None], axis=2)
    return max(distances.min(axis=0).max(), distances.min(axis=1).max()) < tolerance


def symbol_of(plan, heights, prisms):
    points = np.column_stack([plan.real, plan.imag, heights])
    return next((symbol for symbol, prism in prisms.items() if same_points(points, prism)), "?")


def spell(project_text, solids):
    """Reads solids, given as (name, corners in metres), like a visitor: by their place and shape alone.

    Returns the sequence as {facade: rows from the top}. Checks that each solid is in a cell of its own, and that it
    is named after that cell.
    """
    project = tomllib.loads(project_text)
    prisms = {
        slat["name"][0]: np.array([[point.real, point.imag, z] for point in turned_profile(slat) for z in (0, HEIGHT)])
        for slat in project.get("slat", PAPER_SLATS)
    }
    middles = np.array([complex(*corners.mean(axis=0)[:2]) for _, corners in solids])
    sequence = defaultdict(list)
    for facade, left, right, table in straight_facades(project):
        along = (right - left) / abs(right - left)
        columns = int(abs(right - left) / PITCH + 1e-6)
        cells = [["."] * columns for _ in range(table["rows"])]
        for column in range(columns):
            axis = (left + right) / 2 + along * complex((column + 0.5 - columns / 2) * PITCH, -OFFSET)
            for index in np.flatnonzero(abs(middles - axis) < 0.15):
                name, corners = solids[index]
                heights = corners[:, 2] - table.get("base", 0)
                row = round(heights.min() / HEIGHT)
                assert name == f"{facade}.{row + 1:02}.{column + 1:02}" and cells[row][column] == "."
                plan = (corners[:, 0] + 1j * corners[:, 1] - axis) / along
                cells[row][column] = symbol_of(plan, heights - row * HEIGHT, prisms)
        sequence[facade] = ["".join(row) for row in reversed(cells)]
    assert sum(len(row.replace(".", "")) for rows in sequence.values() for row in rows) == len(solids)
    return sequence
