"""Small projects for the sun study, and readers for what it writes."""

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
