"""A one-zone EnergyPlus model of a box with windows, made-up weather for it, and a way to run it."""

import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pvlib

PLACE = {"latitude": 50.8, "longitude": 6.0}
BEAM = "Surface Outside Face Incident Beam Solar Radiation Rate per Area"
REFLECTED = "Surface Outside Face Incident Beam To Diffuse Surface Reflected Solar Radiation Rate per Area"
PROGRAM = """import sys
from pyenergyplus.api import EnergyPlusAPI
api = EnergyPlusAPI()
sys.exit(api.runtime.run_energyplus(api.state_manager.new_state(), sys.argv[1:]))
"""


def write_weather(path, year=2021):
    """Sun on each day, by turns more and less of it. Daylight saving is the model's to set."""
    times = pd.date_range(f"{year}-01-01 00:30", f"{year}-12-31 23:30", freq="h", tz="Etc/GMT-1")
    height = np.sin(np.radians(pvlib.solarposition.spa_python(times, **PLACE)["elevation"].to_numpy())).clip(0)
    direct = 900 * np.exp(-0.25 / height.clip(1e-3)) * (0.7 + 0.3 * np.sin(times.day_of_year.to_numpy()))
    lines = [
        "LOCATION,Nowhere,-,DEU,made up,0,{latitude},{longitude},1,0".format(**PLACE),
        *["DESIGN CONDITIONS,0", "TYPICAL/EXTREME PERIODS,0", "GROUND TEMPERATURES,0"],
        *[f"HOLIDAYS/DAYLIGHT SAVINGS,{'Yes' if times[0].is_leap_year else 'No'},0,0,0", "COMMENTS 1,", "COMMENTS 2,"],
        f"DATA PERIODS,1,1,Data,{times[0]:%A},1/1,12/31",
    ]
    for time, beam, up in zip(times, direct, height, strict=True):
        light = f"{(beam + 120) * up:.0f},{beam:.0f},{120 * up:.0f}"
        lines.append(
            f"{year},{time.month},{time.day},{time.hour + 1},60,?,10,5,70,101325,0,0,300,{light},"
            "0,0,0,0,180,2,0,0,20,77777,9,999999999,0,0,0,88,0.2,0,0"
        )
    path.write_text("\n".join([*lines, ""]))
    return path


def vertices(points):
    return f"{len(points)}," + ",".join(f"{value:.6f}" for point in points for value in point)


def upright(start, end, area):
    """The corners of `area` on a wall, anticlockwise from the upper left."""
    left, bottom, right, top = area
    along = (np.array(end) - start) / math.dist(start, end)
    return [(*(start + x * along), z) for x, z in [(left, top), (left, bottom), (right, bottom), (right, top)]]


def model(corners, height, walls, north_axis=0, steps=4, year=2021, solar="FullExterior", clockwise=False, period=None):
    """`walls` is {name: {window: area}}, anticlockwise from the first of the `corners`."""
    order = (lambda points: points[:1] + points[:0:-1]) if clockwise else list
    (first_month, first_day), (last_month, last_day) = period or ((1, 1), (12, 31))
    objects = [
        f"Building,Box,{north_axis},Country,,,{solar},25,1",
        f"Timestep,{steps}",
        f"GlobalGeometryRules,UpperLeftCorner,{'Clockwise' if clockwise else 'Counterclockwise'},Relative",
        f"RunPeriod,Year,{first_month},{first_day},{year},{last_month},{last_day},{year},,No,No",
        "RunPeriodControl:DaylightSavingTime,Last Sunday in March,Last Sunday in October",
        "Material:NoMass,Board,Rough,2",
        "Construction,Opaque,Board",
        "WindowMaterial:SimpleGlazingSystem,Pane,2,0.6",
        "Construction,Glazing,Pane",
        "Zone,Room",
        f"Output:Variable,*,{BEAM},Monthly",
        f"Output:Variable,*,{REFLECTED},Monthly",
        "OutputControl:Files,Yes",
    ]
    surfaces = [
        ("Roof", "Roof", [(*corner, height) for corner in corners]),
        ("Floor", "Floor", [(*corner, 0) for corner in reversed(corners)]),
    ]
    for start, end, (wall, windows) in zip(corners, corners[1:] + corners[:1], walls.items(), strict=True):
        surfaces.append((wall, "Wall", upright(start, end, (0, 0, math.dist(start, end), height))))
        for window, area in windows.items():
            shape = vertices(order(upright(start, end, area)))
            objects.append(f"FenestrationSurface:Detailed,{window},Window,Glazing,{wall},,,,,{shape}")
    for name, kind, points in surfaces:
        outside = "Adiabatic,,NoSun,NoWind" if kind == "Floor" else "Outdoors,,SunExposed,WindExposed"
        objects.append(f"BuildingSurface:Detailed,{name},{kind},Opaque,Room,,{outside},,{vertices(order(points))}")
    return "".join(f"{text};\n" for text in objects)


def simulate(path, weather):
    """Runs the model at `path` from another folder. Gives EnergyPlus's messages, and its results unless it failed."""
    folder = path.with_suffix("")
    folder.mkdir(exist_ok=True)
    result = subprocess.run([sys.executable, "-c", PROGRAM, "-w", weather, path], cwd=folder, capture_output=True)
    messages = (folder / "eplusout.err").read_text(encoding="utf-8", errors="replace")
    return messages, None if result.returncode else pd.read_csv(folder / "eplusout.csv", index_col=0)


def monthly(results, surface, variable=BEAM, year=2021):
    """kWh/m2 in each month of a run of whole months. EnergyPlus has names with their ASCII letters in capitals."""
    means = results[f"{surface.encode().upper().decode()}:{variable} [W/m2](Monthly)"]
    return np.array([mean * pd.Period(f"{month} {year}").days_in_month * 0.024 for month, mean in means.items()])
