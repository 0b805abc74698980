"""Seeded random buildings with storeys, doors, gables and supports, and their solids as shapely sees them."""

import math
import random
from dataclasses import dataclass

import numpy as np
import shapely
import trimesh
from shapely import affinity

FOOTPRINTS = [
    [(0, 0), (1, 0), (1, 1), (0, 1)],
    [(0, 0), (1, 0), (1, 0.45), (0.5, 0.45), (0.5, 1), (0, 1)],
    [(0, 0), (1, 0.1), (1.2, 0.7), (0.6, 0.62), (0.1, 1)],
    [(0, 0), (1, 0), (0.3, 0.9)],
]


@dataclass
class Wall:
    name: str
    start: np.ndarray
    end: np.ndarray
    openings: list
    windows: list

    def face_of(self, solid):
        along = (solid.points[:, :2] - self.start) @ (self.end - self.start) / np.linalg.norm(self.end - self.start)
        if ".B" in solid.name or solid.plan.area > 0.02:  # A bracket or a rail, which are level bars.
            return shapely.box(along.min(), solid.low, along.max(), solid.high)
        return shapely.MultiPoint(np.column_stack([along, solid.points[:, 2]])).convex_hull


@dataclass
class Solid:
    name: str
    points: np.ndarray
    plan: shapely.Geometry
    low: float
    high: float
    volume: float


def solids_of(path):
    scene = trimesh.load_scene(path)
    plans = {
        name: shapely.union_all([each for each in shapely.polygons(mesh.triangles[:, :, ::2]) if each.area > 1e-10])
        for name, mesh in scene.geometry.items()
    }
    solids = {}
    for node in scene.graph.nodes_geometry:
        matrix, name = scene.graph[node]
        mesh = scene.geometry[name]
        x, y, z = trimesh.transform_points(mesh.vertices, matrix).T
        (a, _, b, c), _, (d, _, e, f), _ = matrix
        plan = affinity.affine_transform(plans[name], [a, b, -d, -e, c, -f])
        solids[node] = Solid(node, np.column_stack([x, -z, y]), plan, y.min(), y.max(), mesh.volume)
    return solids


def clashes_among(solids):
    solids = list(solids)
    plans = [solid.plan for solid in solids]
    return [
        (solids[i].name, solids[k].name)
        for i, k in shapely.STRtree(plans).query(plans).T
        if i < k
        and min(solids[i].high, solids[k].high) - max(solids[i].low, solids[k].low) > 1e-5
        and plans[i].intersection(plans[k]).area > 1e-7
    ]


def settings(chance, matcher):
    zone = chance.choice(['per = "facade"', 'per = "project"', 'per = "row"', 'per = "bay", bay = [5, 2]'])
    rail = [chance.choice([0.06, 0.1, 0.15]), chance.choice([0.04, 0.05, 0.075]), 0.004]
    panels = chance.choice(["", ", panel_width = 2.4"])
    heights = [round(chance.uniform(1.8, 4.3), 2) for _ in range(chance.randint(2, 3))]
    text = f"""message.text = "Fins"
code = {{ matcher = "{matcher}", seed = {chance.randrange(99)} }}
coverage = {{ max = 0.36, min = 0, {zone} }}
grid = {{ pitch = {chance.choice([0.5, 0.55, 0.625])}, offset = {chance.choice([0.2, 0.35, 0.6])}, short_slats = 0.6, \
row_heights = {heights} }}
supports = {{ rail = {rail}, bracket_spacing = {chance.choice([1, 1.5, 2])}{panels} }}
wind.pressure = 100
"""
    for symbol, angle in (("l", 70), ("r", -70), ("m", 0)):
        text += f'[[slat]]\nsymbol = "{symbol}"\nblade = [0.24, 0.04]\nwall = 0.003\nangle = {angle}\n'
    return text, round(sum(heights), 2)


def random_building(seed, matcher="ccghc"):
    """The text of a project, its footprint and its walls."""
    chance = random.Random(seed)
    text, height = settings(chance, matcher)
    plan = affinity.scale(shapely.Polygon(FOOTPRINTS[seed % 4]), chance.uniform(8, 13), chance.uniform(8, 13))
    corners = np.round(affinity.rotate(plan, chance.uniform(0, 360)).exterior.coords, 3)
    text += f'[[building]]\nname = "A"\nfootprint = {corners[:-1].tolist()}\n'
    walls = []
    for side, (start, end) in enumerate(zip(corners, corners[1:], strict=False), 1):
        extent = math.dist(start, end)

        def area(bottom, extent=extent):
            left = chance.uniform(0, extent - 2)
            return np.round([left, bottom, left + chance.uniform(0.8, 2), bottom + chance.uniform(1, 2.6)], 2).tolist()

        openings = [area(chance.choice([0, 0, 1.1, height - 2])) for _ in range(chance.randint(0, 2))]
        walls.append(Wall(f"A{side}", start, end, openings, [area(chance.uniform(0, height - 2.6))]))
        text += f"[[building.facade]]\nside = {side}\nopenings = {openings}\nwindows = {walls[-1].windows}\n"
        if chance.random() < 0.3:
            eaves = height - chance.uniform(0.5, 2.5)
            text += f"outline = {[[0, 0], [extent, 0], [extent, eaves], [extent / 2, height], [0, eaves]]}\n"
    return text, shapely.Polygon(corners), walls


def random_path(seed):
    """A project of one facade of arcs and bends, shallow and sharp."""
    chance = random.Random(seed)
    text, _ = settings(chance, "ccghc")
    point, heading, items = np.zeros(2), 0.0, ["[0, 0]"]

    def ahead(angle, distance):
        return point + distance * np.array([math.cos(angle), math.sin(angle)])

    for _ in range(5):
        chord, sweep = chance.uniform(2, 6), chance.choice([0, 0, 0.5, -0.5])
        heading += math.radians(chance.choice([0, 0, 5, -8, 30, -25, 90, -90]) * (1 if heading < 1 else -1))
        via, point = ahead(heading + sweep / 4, chord / 2 / math.cos(sweep / 4)), ahead(heading + sweep / 2, chord)
        items.append(f"{{ via = {via.tolist()}, to = {point.tolist()} }}" if sweep else str(point.tolist()))
        heading += sweep
    text = text.replace("short_slats", 'empty_on_clash = "all", short_slats')
    return f'{text}[[facade]]\nname = "F"\npath = [{", ".join(items)}]\nopenings = [[4, 0, 6, 1.5]]\n'
