"""A screen of one section at two angles."""

import csv

from harness import write_project

HOLLOW = "blade = [0.2, 0.05]\nwall = 0.003"


def fins(folder, section=HOLLOW, length=3.58, more="", wall="height = 11.4", extent=10):
    slats = "".join(
        f'[[slat]]\nsymbol = "{symbol}"\nangle = {angle}\n{section}\n' for symbol, angle in (("l", 70), ("m", 0))
    )
    grid = f"coverage = {{ max = 0.4, min = 0 }}\ngrid = {{ pitch = 0.5, slat_height = {length} }}\n"
    return write_project(folder, f"{grid}{more}\n{slats}[[facade]]\npath = [[0, 0], [{extent}, 0]]\n{wall}\n")


def rows_of(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
