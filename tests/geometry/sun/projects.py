"""Small projects for the sun study, and readers for what it writes."""

from importlib.util import find_spec
from pathlib import Path

import pandas as pd
from harness import write_project

AACHEN = {"latitude": 50.779, "longitude": 6.063}

KIOSK = """
coverage.min = 0.28

[[building]]
name = "K"
footprint = [[0, 0], [2.5, 0], [2.5, 2.5], [0, 2.5]]
rows = 2

[[building.facade]]
name = "K1"
windows = [{ name = "Counter", area = [0.5, 1, 2, 2.5] }]
"""


COURT = """
[coverage]
max = 0.5

[grid]
pitch = 0.5
slat_height = 1.2
row_gap = 0.25
offset = 0.55

[site]
north = -142

[[slat]]
name = "channel"
profile = [[-0.15, -0.1], [0.15, -0.1], [0.15, 0.1], [0.1, 0.1], [0.1, -0.06], [-0.1, -0.06], [-0.1, 0.1], [-0.15, 0.1]]

[[slat]]
name = "fin"
blade = [0.45, 0.04]
angle = 70

[[slat]]
name = "wedge"
profile = [[-0.2, -0.1], [0.2, -0.1], [0.1, 0.15]]
angle = -25

[[facade]]
name = "Bow"
path = [[0, 0], { via = [4, 2], to = [8, 0] }]
rows = 4
openings = [[3.9, 0, 5.4, 2]]
windows = [{ name = "Hall", area = [1, 1, 6, 3.5] }]

[[facade]]
name = "Wing"
path = [[9.5, -1], [9.5, -7.2], [13, -9]]
base = 1
rows = 3
windows = [{ name = "Corner", area = [4.5, 0.5, 8, 3] }]

[[neighbour]]
footprint = [[1, -9], [3, -12], [5, -8]]
height = 9

[[neighbour]]
name = "Canopy"
footprint = [[7, -5], [11, -5], [11, -3], [7, -3]]
base = 6
height = 0.3
"""


def typical_year(place):
    """One of the weather files that come with EnergyPlus."""
    return next(Path(find_spec("pyenergyplus").origin).parent.glob(f"data/weather/*{place}*.epw"))


def kiosk(folder, **site):
    """Four short facades that face -Y, +X, +Y and -X. The first has a window."""
    return write_project(folder, KIOSK + "[site]\n" + "".join(f"{key} = {value!r}\n" for key, value in site.items()))


def read_hourly(folder):
    hourly = pd.read_csv(folder / "sun-hourly.csv")
    return hourly.set_index(pd.DatetimeIndex(hourly["time"]))


def write_epw(path, noon="700,600,200", start="2021-01-01", end="2021-12-31", place="50.8,6.0,1"):
    """A made-up weather file. Its only sunshine is `noon`, global, direct and diffuse, in each day's hour 13."""
    days = pd.date_range(start, end)
    lines = [
        f"LOCATION,Zürich,-,CHE,made up,0,{place},200",
        *["DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0"],
        *["HOLIDAYS/DAYLIGHT SAVINGS,,0,0,0", 'COMMENTS 1,"One, two"', "COMMENTS 2,"],
        f"DATA PERIODS,1,1,Data,Friday,{days[0]:%m/%d},{days[-1]:%m/%d}",
    ]
    for day in days:
        for hour in range(1, 25):
            light = noon if hour == 13 else "0,-0.00,0"
            lines.append(f"{day.year},{day.month},{day.day},{hour},60,?,8,6,88,97157,0,0,312,{light}" + ",0" * 19)
    path.write_bytes("\r\n".join([*lines, ""]).encode("latin-1"))
    return path
