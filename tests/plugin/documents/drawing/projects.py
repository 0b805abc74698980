"""The projects whose sheets and schedules the tests read."""

import csv
import json

import numpy as np
import tomllib
from harness import run, write_project

EPOCH = {"SOURCE_DATE_EPOCH": "1300000000"}
TEXT = '[message]\ntext = "Read me from the top left."\n'


def facade(name, path, rows=3, more=""):
    return f"[[facade]]\nname = {json.dumps(name, ensure_ascii=False)}\npath = {path}\nrows = {rows}\n{more}\n"


def side_by_side(names, rows=2):
    return "".join(facade(name, [[12 * i, 0], [12 * i + 8, 0]], rows) for i, name in enumerate(names))


def build(folder, project, formats, *options, env=None):
    """Builds the text of a project, or the project at a path. Returns the output folder."""
    path = write_project(folder, project) if isinstance(project, str) else project
    run("build", path, "-o", folder / "out", "--formats", formats, *options, env={**EPOCH, **(env or {})})
    return folder / "out"


def schedule(out):
    with open(out / "schedule.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


# A building whose facades face all four ways, and a wall with an opening. `hook` is not its own mirror image.
PLAIN = f"""
name = "Town hall"
{TEXT}
[coverage]
max = 0.36
min = 0.2
[site]
north = 90
[drawings]
date = "2031-04-05"
revision = "C2"
client = "The town"
[[level]]
name = "First floor"
elevation = 4.4
[[building]]
name = "A"
footprint = [[0, 0], [10, 0], [10, 7], [0, 7]]
base = 1
rows = 3
{facade("Annex", [[20, 0], [28, 6]], 4, "openings = [[2.5, 0, 5, 3.4]]")}
[[slat]]
name = "left"
blade = [0.3, 0.04]
angle = 60
density = 2700
[[slat]]
name = "right"
blade = [0.3, 0.04]
angle = -60
density = 2700
[[slat]]
name = "hook"
profile = [[-0.1, -0.1], [0.2, -0.1], [0.2, -0.06], [-0.06, -0.06], [-0.06, 0.1], [-0.1, 0.1]]
material = "Larch"
density = 590
"""

FORMULAS = ["=1+1", "+49", "-x", "@SUM(A1)"]
MARKUP = ["\"a\", 'b'", "<b>&amp;", "50%%c ^J {\\P}", "\\U+0041", "_x0041_", "<r>x</r>"]
PATHS = ["../../up", "/root", "a\\b", "..", "CON", "süd", "SÜD"]
SCRIPTS = ["南立面", "الواجهة الشمالية", "Café 🏛️🙂"]
NAMES = FORMULAS + MARKUP + PATHS + SCRIPTS
NAMED = f"""
name = "=图书馆 <Süd> & \\"Nord\\""
[message]
text = "光 and ظل 🙂"
[drawings]
paper = "A3"
{side_by_side(NAMES, 1)}
[[slat]]
name = "=左"
symbol = "l"
blade = [0.31, 0.03]
angle = 60.2214
material = "@wood"
[[slat]]
name = "a/<b>"
symbol = "r"
blade = [0.31, 0.03]
angle = -60.2214
[[slat]]
name = "middle"
blade = [0.31, 0.03]
"""

LONG = "The extension of the municipal library and archive on the north side of the old market square"
EIGHT_TYPES = "".join(
    f'[[slat]]\nname = "Blade of {LONG[: n * 12]}"\nsymbol = "{symbol}"\nblade = [0.3, 0.03]\nangle = {angle}\n'
    for n, (symbol, angle) in enumerate(zip("abcdwq01", [90, 75, -75, 55, -45, 30, -10, 0]))
)
LIMITS = "[coverage]\nmax = 0.36\nmin = 0.1\n"
A3 = '[drawings]\npaper = "A3"\n'
GRID = [(12 * (i % 5), 12 * (i // 5)) for i in range(10)]

AWKWARD = {
    "200 m": TEXT + facade("Long", [[0, 0], [200, 0]], 3, "openings = [[60, 0, 75, 3.4]]"),
    "60 rows on A3": TEXT + A3 + facade("Tower", [[0, 0], [5, 0]], 60, "base = -4\nheight = 110"),
    "8 types on A3": TEXT + LIMITS + A3 + EIGHT_TYPES + side_by_side(["North"], 4),
    "8 types on A0": TEXT + LIMITS + '[drawings]\npaper = "A0"\n' + EIGHT_TYPES + side_by_side(["North"], 4),
    "40 facades on A3": TEXT
    + A3
    + "".join(
        f"[[building]]\nfootprint = {[[x, y], [x + 5, y], [x + 5, y + 4], [x, y + 4]]}\nrows = 1\n" for x, y in GRID
    ),
    "long names on A2": f'name = "{LONG * 2}"\n{TEXT}[drawings]\npaper = "A2"\nauthor = "{LONG}"\nclient = "{LONG}"\n'
    + f'revision = "For construction"\ndate = "21 September 2031"\n[[level]]\nname = "{LONG}"\nelevation = 1.7\n'
    + side_by_side([LONG + ", east", LONG + ", west"], 4),
    "names in all scripts": NAMED,
    "enumerative": TEXT + '[code]\nmatcher = "enumerative"\n' + A3 + side_by_side(["East", "West"], 4),
    "no message": A3 + facade("One slat", [[0, 0], [0.7, 0]], 1),
    "a table for each facade": f'[message]\ntext = "{LONG}"\n'
    + "".join(
        facade(f"F{i}", [[20 * i, 0], [20 * i + 15, 0]], 5, f"max_coverage = {limit}")
        for i, limit in enumerate([0.3, 0.33, 0.37])
    ),
    "fine grid": TEXT
    + "[grid]\npitch = 0.08\nslat_height = 3.6\nrow_gap = 0.02\noffset = 1.2\n[coverage]\nmax = 0.6\nmin = 0.1\n"
    + '[[slat]]\nname = "flat"\nblade = [0.06, 0.004]\n[[slat]]\nname = "turned"\nblade = [0.06, 0.004]\nangle = 70\n'
    + facade("Lath", [[0, 0], [14, 0]], 2),
    "round, far from the origin": TEXT
    + A3
    + "[[building]]\nrows = 2\nbase = 1234.5\nfootprint = [[500000, 5600000], "
    + "{ via = [500004, 5599996], to = [500008, 5600000] }, { via = [500004, 5600004], to = [500000, 5600000] }]\n",
}

# A gable with a door and a window, on a plinth 0.6 m high.
BARN = """
name = "Scheune"
[message]
text = "Tor"
[coverage]
max = 0.42
min = 0.2
[grid]
pitch = 0.5
row_heights = [3.2, 2.6, 2.6]
short_slats = 0.4
offset = 0.4
[supports]
panel_width = 3
[wind]
pressure = 900
[[facade]]
name = "Giebel"
path = [[0, 0], [12, 0]]
base = 0.6
outline = [[0, 0], [12, 0], [12, 4.4], [6, 8.6], [0, 4.4]]
openings = [[4, 0, 6.5, 2.1]]
windows = [{ name = "Luke", area = [5, 3.8, 7, 5.2] }]
"""
CARRIED = TEXT + "[coverage]\nmax = 0.45\nmin = 0.1\n[supports]\n"
# An L with outer corners and an inner one, a window across a rail, and a wall that curves and then bends.
COURT = (
    CARRIED
    + """[wind]
speed = 25
terrain = "III"
[[building]]
name = "H"
footprint = [[0, 0], [10, 0], [10, 5], [5, 5], [5, 10], [0, 10]]
rows = 3
levels = [{ name = "EG", elevation = 0 }, { name = "OG", elevation = 3 }]
[[building.facade]]
side = 1
windows = [{ name = "Saal", area = [0, 0.9, 10, 2.9] }]
"""
    + facade("Bogen", "[[15, 0], { via = [20, -1.5], to = [25, 0] }, [28, 4]]", 2)
)
AWKWARD |= {
    "gable": BARN,
    "gable on A3 in German": BARN + A3 + 'language = "de"\n',
    "gable without supports": BARN.replace("[supports]\npanel_width = 3\n", ""),
    "corners and a curve on A3": COURT + A3,
    "one slat on rails": "[coverage]\nmax = 0.45\nmin = 0.1\n[supports]\nend_plate = 0\n"
    + facade("One slat", [[0, 0], [0.7, 0]], 1),
    "60 rows on rails": CARRIED + A3 + facade("Tower", [[0, 0], [5, 0]], 60, "base = 20"),
    "8 types on rails in German": CARRIED + A3 + 'language = "de"\n' + EIGHT_TYPES + side_by_side([LONG], 4),
}


def outline_of(name):
    """A type of PLAIN as it is mounted, worked out from the project file alone."""
    slat = next(slat for slat in tomllib.loads(PLAIN)["slat"] if slat["name"] == name)
    corners = slat.get("profile") or np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * slat["blade"] / 2
    turned = np.array([complex(*corner) for corner in corners]) * np.exp(1j * np.radians(slat.get("angle", 0)))
    return np.column_stack([turned.real, turned.imag])
