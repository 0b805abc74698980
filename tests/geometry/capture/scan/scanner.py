"""A terrestrial laser scanner, cast against upright prisms: the slats of a build, a wall, rails and trees."""

import csv
from dataclasses import dataclass, replace

import laspy
import numpy as np
import shapely
import trimesh
from harness import run, run_json, write_project

WALL = """
name = "Wall"
[message]
text = "Read by laser."
[[facade]]
name = "A1"
path = [[0, 0], [18.75, 0]]
base = 3.5
rows = 8
"""
STATIONS = [(2, -12), (9.5, -11), (17, -12)]  # With 0.3 degrees between rays, a slat of WALL gets 100 points.
TURN, SHIFT = -113, (412_345.6, 5_654_321.2, 87.6)


def turned(points, degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.asarray(points, float) @ [[cos, sin], [-sin, cos]]


def box(x0, y0, x1, y1):
    return np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1]], float)


@dataclass(frozen=True)
class Prism:
    outline: np.ndarray
    low: float
    high: float
    returns: float = 1  # The share of the rays that come back from it.


@dataclass(frozen=True)
class Slat:
    type: str
    place: np.ndarray
    rotation: float
    low: float
    high: float


def prisms_of(model):
    """Each body of a glTF model by its name, as the prism round it."""
    scene, prisms, outlines = trimesh.load(model), {}, {}
    for node in scene.graph.nodes_geometry:
        matrix, name = scene.graph[node]
        mesh = scene.geometry[name]
        if name not in outlines:
            faces = shapely.polygons(mesh.triangles[:, :, [0, 2]])
            plan = shapely.union_all(shapely.buffer(faces[shapely.area(faces) > 1e-9], 1e-5, join_style="bevel"))
            outlines[name] = np.array(plan.simplify(1e-4).exterior.coords)[:-1]
        corners = trimesh.transform_points(np.insert(outlines[name], 1, 0, axis=1), matrix)
        low, high = trimesh.transform_points(mesh.bounds, matrix)[:, 1]
        prisms[node] = Prism(corners[:, [0, 2]] * [1, -1], low, high)
    return prisms


class Site:
    """A project as it was built. Change `slats`, `others` and `trees` before scanning it."""

    def __init__(self, folder, text, pitch=0.625, offset=0.4):
        self.project, self.key = write_project(folder, text), folder / "out/key.json"
        self.pitch, self.offset = pitch, offset
        run("build", self.project, "-o", folder / "out", "--formats", "csv,glb")
        bodies, self.designed, self.profiles = prisms_of(folder / "out/model.glb"), {}, {}
        with open(folder / "out/schedule.csv", encoding="utf-8-sig") as schedule:
            for line in csv.DictReader(schedule):
                x, y, z, rotation, length = (float(line[name]) for name in ("x", "y", "z", "rotation", "length"))
                self.designed[line["tag"]] = Slat(line["type"], np.array([x, y]), rotation, z, z + length)
                self.profiles[line["type"]] = turned(bodies.pop(line["tag"]).outline - [x, y], -rotation)
        self.supports = list(bodies.values())
        self.reset()

    def reset(self, glass=0.25, rails=True):
        """As designed, before a wall with a band of glass in every 3.4 m. `glass` of None leaves the wall out."""
        self.slats, self.others, self.trees = dict(self.designed), list(self.supports), []
        columns = {tuple(slat.place): slat for slat in sorted(self.designed.values(), key=lambda slat: slat.high)}
        half = 0.53 * self.pitch
        for top in columns.values() if glass is not None else []:
            panel = turned(box(-half, self.offset, half, self.offset + 0.2), top.rotation) + top.place
            for floor in np.arange(0, top.high, 3.4):
                self.others.append(Prism(panel, floor, min(floor + 1.5, top.high)))
                if floor + 1.5 < top.high:
                    self.others.append(Prism(panel, floor + 1.5, min(floor + 3.4, top.high), glass))
        for slat in self.designed.values() if rails and not self.supports else []:
            rail = turned(box(-half, -0.03, half, 0.05), slat.rotation) + slat.place
            self.others.append(Prism(rail, slat.low - 0.025, slat.low + 0.025))
        return self

    def move(self, tag, along=0, out=0, turn=0):
        slat = self.slats[tag]
        place = slat.place + turned([along, -out], slat.rotation)
        self.slats[tag] = replace(slat, place=place, rotation=slat.rotation + turn)

    def spoil(self, random, each, tags=None):
        """Makes `each` faults of four kinds. Returns {tag: "missing", "wrong_type", "moved" or "turned"}."""
        tags = random.choice(sorted(tags or self.slats), 4 * each, replace=False).tolist()
        faults = dict(zip(tags, ["missing", "wrong_type", "moved", "turned"] * each))
        for tag, fault in faults.items():
            if fault == "missing":
                del self.slats[tag]
            elif fault == "wrong_type":
                other = random.choice(sorted(set(self.profiles) - {self.slats[tag].type}))
                self.slats[tag] = replace(self.slats[tag], type=other)
            elif fault == "moved":
                self.move(tag, *turned([0.05, 0], 45 * random.integers(8)))
            else:
                self.move(tag, turn=random.choice([-10, 10]))
        return faults

    def scan(self, stations, step, seed=0, noise=0.002, mixed=0.3, strays=0.002):
        """The points from each station (x, y), with `step` degrees between rays."""
        random = np.random.default_rng(seed)
        prisms = self.others + [
            Prism(turned(self.profiles[slat.type], slat.rotation) + slat.place, slat.low, slat.high)
            for slat in self.slats.values()
        ]
        scene = Scene(prisms, self.trees)
        self.rays = [(at, scene.scan(np.array([*at, 1.6]), step, random, noise, mixed, strays)) for at in stations]
        return np.concatenate([points for _, points in self.rays])

    def rays_through(self, tag):
        """How many rays of the last scan came back from behind the place of a designed slat."""
        slat, count = self.designed[tag], 0
        outline = shapely.Polygon(turned(self.profiles[slat.type], slat.rotation) + slat.place)
        for at, points in self.rays:
            share = np.linalg.norm(slat.place - at) / np.linalg.norm(points[:, :2] - at, axis=1)
            height = 1.6 + share * (points[:, 2] - 1.6)
            ends = points[(share < 1) & (height > slat.low) & (height < slat.high), :2]
            lines = shapely.linestrings(np.stack([np.broadcast_to(at, ends.shape), ends], axis=1))
            count += shapely.intersects(outline, lines).sum()
        return int(count)


class Scene:
    BEAM = 0.0004  # Radians. A ray this near an edge may return a point between both surfaces.

    def __init__(self, prisms, trees):
        self.trees = trees  # (x, y, z, radius) of each crown.
        prisms = prisms + [Prism(box(x - 0.15, y - 0.15, x + 0.15, y + 0.15), 0, z) for x, y, z, _ in trees]
        self.starts = np.concatenate([prism.outline for prism in prisms])
        self.ends = np.concatenate([np.roll(prism.outline, -1, axis=0) for prism in prisms])
        self.owners = np.repeat(np.arange(len(prisms)), [len(prism.outline) for prism in prisms])
        self.low, self.high, self.returns = np.array([(one.low, one.high, one.returns) for one in prisms]).T

    def cast(self, station, edges, azimuth, slopes):
        """For one upright fan of rays: how far each gets in plan, and how well that surface returns it."""
        way = np.array([np.cos(azimuth), np.sin(azimuth)])
        a, b = self.starts[edges] - station[:2], self.ends[edges] - station[:2]
        side_a, side_b = a @ [-way[1], way[0]], b @ [-way[1], way[0]]
        cut = (side_a > 0) != (side_b > 0)
        share = (side_a[cut] / (side_a[cut] - side_b[cut]))[:, None]
        reach, owners = (a[cut] + share * (b[cut] - a[cut])) @ way, self.owners[edges][cut]
        order = np.lexsort((reach, owners))
        enter, leave, owners = reach[order][0::2, None], reach[order][1::2, None], owners[order][0::2]
        low, high = (self.low[owners, None] - station[2]) / slopes, (self.high[owners, None] - station[2]) / slopes
        first = np.maximum(enter, np.minimum(low, high))
        first[(first > np.minimum(leave, np.maximum(low, high))) | (first < 0)] = np.inf
        first = np.vstack([first, np.where(slopes < 0, -station[2] / slopes, np.inf)])
        return first.min(axis=0), np.append(self.returns[owners], 1)[first.argmin(axis=0)]

    def scan(self, station, step, random, noise, mixed, strays):
        step = np.radians(step)
        middle = np.arctan2(*(self.starts.mean(axis=0) - station[:2])[::-1])
        bearings = [np.arctan2(*(corners - station[:2]).T[::-1]) for corners in (self.starts, self.ends)]
        bearings = (np.array(bearings) - middle + np.pi) % (2 * np.pi) - np.pi
        least, most = bearings.min(axis=0), bearings.max(axis=0)
        top = np.arctan2(self.high.max(), np.linalg.norm(self.starts - station[:2], axis=1).min())
        elevations = np.arange(-0.25 + step * random.random(), top, step)
        slopes, azimuths, ranges = (
            np.tan(elevations),
            np.arange(least.min() - step * random.random(), most.max(), step),
            [],
        )
        for azimuth in azimuths:
            near = np.unique(self.owners[(least < azimuth + self.BEAM) & (most > azimuth - self.BEAM)])
            edges = np.flatnonzero(np.isin(self.owners, near, kind="table"))
            reach, returns = self.cast(station, edges, middle + azimuth, slopes)
            beside, _ = self.cast(station, edges, middle + azimuth + random.choice([-1, 1]) * self.BEAM, slopes)
            with np.errstate(invalid="ignore"):
                mixes = (abs(beside - reach) < 1.5) & (random.random(len(reach)) < mixed)
                reach = np.where(mixes, reach + random.random(len(reach)) * (beside - reach), reach)
            ranges.append(np.where(random.random(len(reach)) < returns, reach, np.nan) / np.cos(elevations))
        azimuth, elevation = (grid.ravel() for grid in np.meshgrid(middle + azimuths, elevations, indexing="ij"))
        rays = np.column_stack([np.cos(azimuth), np.sin(azimuth), np.tan(elevation)]) * np.cos(elevation)[:, None]
        ranges = np.concatenate(ranges)
        for *centre, radius in self.trees:
            along = rays @ (centre - station)
            chord = np.sqrt(np.maximum(radius**2 - np.sum((centre - station) ** 2) + along**2, 0))
            depth = random.exponential(0.5 * radius, len(rays))
            ranges = np.where((depth < 2 * chord) & (along > 0), np.fmin(ranges, along - chord + depth), ranges)
        ranges = np.where(random.random(len(rays)) < strays, ranges * random.uniform(0.3, 1.2, len(rays)), ranges)
        kept = ranges < 120
        return station + rays[kept] * (ranges[kept] + random.normal(0, noise, kept.sum()))[:, None]


def on_map(points, turn=TURN, shift=SHIFT):
    return np.column_stack([turned(points[:, :2], turn), points[:, 2]]) + shift


def write_las(path, points, version="1.2", point_format=0, scale=0.0001):
    header = laspy.LasHeader(version=version, point_format=point_format)
    header.scales, header.offsets = [scale] * 3, np.floor(np.median(points, axis=0))
    cloud = laspy.LasData(header)
    cloud.x, cloud.y, cloud.z = points.T
    cloud.write(path)
    return path


def audit(*arguments, expect=1):
    return run_json("audit", *arguments, expect=expect)


def kinds(result):
    return {finding["tag"]: finding["kind"] for finding in result["findings"]}


def registration_error(result, site, turn=TURN, shift=SHIFT):
    """The farthest that the reported alignment puts a slat that was seen from its true place, in metres."""
    unseen = set(result["unseen"])
    feet = np.array([[*slat.place, slat.low] for tag, slat in site.designed.items() if tag not in unseen])
    found = on_map(feet, result["alignment"]["turn"], result["alignment"]["shift"])
    return np.linalg.norm(found - on_map(feet, turn, shift), axis=1).max()


def expected_kind(fault):
    return "misplaced" if fault in ("moved", "turned") else fault
