"""Paints a facade as a phone would see it from the street. It shares nothing with the program but the design.

Flat faces are painted from the back to the front, with the shadows that slats cast on the wall and on each other.
Then come the lens's distortion, blur and dark corners, the sensor's noise, sharpening, and JPEG.
"""

import math
from dataclasses import dataclass, field

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

FINE = 3  # Painted pixels to one of the picture, each way.
COLOURS = [(0.02, 0.18, 0.45), (0.75, 0.36, 0.02), (0.33, 0.35, 0.38), (0.02, 0.35, 0.18), (0.6, 0.1, 0.02)]
WALLS = [(0.55, 0.5, 0.4), (0.3, 0.12, 0.07), (0.7, 0.7, 0.68), (0.08, 0.08, 0.09), (0.3, 0.3, 0.29)]
PAINTS = [(0.45, 0.46, 0.48), (0.75, 0.75, 0.72), (0.06, 0.06, 0.07), (0.3, 0.17, 0.07), (0.25, 0.27, 0.3)]


@dataclass
class Scene:
    slant: float = 15  # Degrees to the right of square on.
    paint: tuple = None  # Of all slats; without it each type has a colour.
    wall: tuple = WALLS[0]
    sun: tuple = (-35, 35)  # Degrees to the right of the wall's normal and above the horizon; None: overcast.
    trees: list = field(default_factory=list)  # Each as its crown's x, y and radius in shares of the facade.
    shade: tuple = None  # The same for a round shadow on it.
    post: float = None  # The x of a grey lamp post before it.
    millimetres: float = 26
    barrel: float = -0.03
    size: tuple = (1600, 1200)
    built: dict = field(default_factory=dict)  # By tag, the symbol that stands there in fact; None for no slat.
    keep_paint: bool = False  # Such a slat has the colour of the one that belongs there.
    part: tuple = None  # The top, left, bottom and right of what is shown.
    facade: str = None
    seed: int = 0


def random_scene(seed, one_paint, **given):
    """The seed settles the building. Light, tree and lens also change with the slant."""
    building = np.random.default_rng(seed)
    slant = given.setdefault("slant", building.uniform(-35, 35))
    wall, paint = WALLS[building.integers(5)], PAINTS[building.integers(5)]
    day = np.random.default_rng([seed, int(slant + 90)])
    chosen = {
        "wall": wall,
        "paint": paint if one_paint else None,
        "sun": (day.uniform(-70, 70), day.uniform(15, 55)) if day.random() < 0.7 else None,
        "trees": [(day.uniform(0.1, 0.9), day.uniform(0.15, 0.4), day.uniform(0.08, 0.14))],
        "barrel": day.uniform(-0.07, 0.03),
        "shade": (day.random(), day.uniform(0, 0.5), day.uniform(0, 0.2)),
        "post": day.random(),
    }
    return Scene(seed=seed, **{**chosen, **given})


@dataclass
class Slat:
    tag: str
    row: int
    column: int
    foot: np.ndarray
    length: float
    along: np.ndarray
    kind: int
    outline: np.ndarray = None  # In plan; None if it is missing.

    @property
    def out(self):
        return np.array([self.along[1], -self.along[0], 0])

    @property
    def head(self):
        return self.foot + up(self.length)


def up(metres):
    return np.array([0, 0, metres])


def unit(vector):
    return vector / np.linalg.norm(vector)


def level(colour):
    return tuple(int(255 * (1 - math.exp(-1.5 * part)) ** (1 / 2.2)) for part in colour)


def slats_of(screen, facade, built, keep_paint):
    symbols = [kind["symbol"] for kind in screen["types"]]
    columns = [screen["slats"][key] for key in ("tag", "x", "y", "z", "rotation", "type", "length")]
    for tag, x, y, z, rotation, kind, length in zip(*columns):
        name, row, column = tag.rsplit(".", 2)
        if name != facade:
            continue
        cos, sin = math.cos(math.radians(rotation)), math.sin(math.radians(rotation))
        slat = Slat(tag, int(row), int(column), np.array([x, y, z]), length, np.array([cos, sin, 0]), kind)
        if symbol := built.get(tag, symbols[kind]):
            slat.kind = kind if keep_paint else symbols.index(symbol)
            slat.outline = np.array(screen["types"][symbols.index(symbol)]["outline"]) @ [[cos, sin], [-sin, cos]] + [
                x,
                y,
            ]
        yield slat


class Picture:
    """`image`, its `corners`, the camera's place `eye`, and by tag the share of each slat that is `hidden`."""

    def __init__(self, screen, scene):
        self.scene, self.random = scene, np.random.default_rng([scene.seed, int(scene.slant + 90)])
        self.facade = next(one for one in screen["facades"] if scene.facade in (None, one["name"]))
        self.slats = list(slats_of(screen, self.facade["name"], scene.built, scene.keep_paint))
        self.by_cell = {(slat.row, slat.column): slat for slat in self.slats}
        top, left, bottom, right = scene.part or (self.facade["rows"], 1, 1, self.facade["columns"])
        self.shown = [slat for slat in self.slats if bottom <= slat.row <= top and left <= slat.column <= right]
        first = [slat for slat in self.shown if slat.row == self.shown[0].row]
        last = [slat for slat in self.shown if slat.row == self.shown[-1].row]
        self.anchors = np.array([first[0].head, first[-1].head, last[-1].foot, last[0].foot])
        self.aim()
        self.corners = self.project(self.anchors)
        canvas = self.paint_wall()
        self.paint_slats(ImageDraw.Draw(canvas))
        self.hidden = self.paint_trees(ImageDraw.Draw(canvas))
        self.image = self.expose(canvas)

    def clicks(self, off=3):
        """The corners as a person would click them, each `off` pixels from its place."""
        turns = np.random.default_rng(self.scene.seed).uniform(0, 2 * math.pi, 4)
        return self.corners + off * np.stack([np.cos(turns), np.sin(turns)], axis=1)

    def save(self, path, has_focal=True):
        """Gives the arguments that name it."""
        exif = Image.Exif()
        if has_focal:
            exif.get_ifd(0x8769)[0xA405] = round(self.scene.millimetres)
        self.image.save(path, quality=85, exif=exif)
        return [path, "--corners", words(self.clicks())]

    def aim(self):
        """Steps back until all fits into the picture."""
        along = unit((self.anchors[2] - self.anchors[3]) * [1, 1, 0])
        self.along, self.out = along, np.array([along[1], -along[0], 0])
        self.light = None
        if self.scene.sun:
            bearing, height = np.radians(self.scene.sun)
            self.light = math.cos(height) * self.towards(bearing) + up(math.sin(height))
        ends = np.array([end for slat in self.shown for end in (slat.foot, slat.head)])
        middle, roll = (ends.min(axis=0) + ends.max(axis=0)) / 2, self.random.normal(0, 0.02)
        for away in 4 * 1.02 ** np.arange(250):
            self.eye = (middle + away * self.towards(math.radians(self.scene.slant))) * [1, 1, 0] + up(1.6)
            ahead = unit(sum(unit(anchor - self.eye) for anchor in self.anchors))
            right = unit(np.cross(ahead, up(1)) + up(roll))
            right = unit(right - ahead * (right @ ahead))
            self.axes = np.array([right, np.cross(ahead, right), ahead])
            if np.abs(self.project(ends, 0) / self.scene.size - 0.5).max() < 0.44:
                return

    def towards(self, bearing):
        return math.cos(bearing) * self.out + math.sin(bearing) * self.along

    def spot(self, x, y, share):
        """A place on the facade and a radius, from shares of it."""
        top_left, top_right, _, bottom_left = self.anchors
        place = bottom_left + x * (top_right - top_left) + y * (top_left - bottom_left)
        return place, share * np.linalg.norm(top_right - top_left)

    def project(self, points, distortion=1):
        rays = (np.asarray(points) - self.eye) @ self.axes.T
        flat = rays[:, :2] / np.maximum(rays[:, 2:], 0.1)
        flat *= 1 + distortion * self.scene.barrel * np.minimum((flat**2).sum(axis=1, keepdims=True), 2)
        return flat * self.scene.millimetres / 43.27 * math.hypot(*self.scene.size) + np.array(self.scene.size) / 2

    def fill(self, pen, points, colour):
        pen.polygon((FINE * self.project(points)).ravel().tolist(), fill=colour)

    def lit(self, colour, normal, is_sunny=True, openness=1.0):
        sky = openness * (0.65 + 0.35 * (normal @ self.out) + 0.3 * normal[2])
        if self.light is None:
            return level(np.multiply(colour, 0.7 * sky))
        sun = max(normal @ self.light, 0) * is_sunny
        return level(colour * (sky * np.array([0.22, 0.27, 0.36]) + sun * np.array([1.5, 1.4, 1.2])))

    def paint_wall(self):
        size = tuple(FINE * side for side in self.scene.size)
        sunny = Image.new("RGB", size, (150, 180, 225) if self.scene.sun else (232, 232, 235))
        shaded, shadows = sunny.copy(), Image.new("1", size)
        pens = [ImageDraw.Draw(sunny), ImageDraw.Draw(shaded)]
        grid, top = self.facade["grid"], max(slat.head[2] for slat in self.slats)
        glass = np.random.default_rng(self.scene.seed).uniform(0, 1, (200, 60, 2))
        for slat in {slat.column: slat for slat in self.slats}.values():
            base = (slat.foot - grid["offset"] * slat.out) * [1, 1, 0]
            for low, high, left, right, colour, gloss in self.wall_parts(slat.column, top, glass):
                ends = [base + side * grid["pitch"] * slat.along for side in (left, right)]
                quad = [ends[0] + up(low), ends[1] + up(low), ends[1] + up(high), ends[0] + up(high)]
                for pen, is_sunny in zip(pens, (True, False)):
                    self.fill(pen, quad, tuple(np.maximum(self.lit(colour, slat.out, is_sunny, 0.8), gloss)))
        for slat in self.slats:
            if self.light is not None and slat.outline is not None and self.light @ slat.out > 0.05:
                feet = np.c_[slat.outline, np.full(len(slat.outline), slat.foot[2])]
                feet -= np.outer(((feet - slat.foot) @ slat.out + grid["offset"]) / (self.light @ slat.out), self.light)
                for a, b in zip(feet, np.roll(feet, 1, axis=0)):
                    self.fill(ImageDraw.Draw(shadows), [a, b, b + up(slat.length), a + up(slat.length)], 1)
        if self.scene.shade:
            centre, radius = self.spot(*self.scene.shade)
            circle = [centre + radius * (math.cos(i / 5) * self.along + up(math.sin(i / 5))) for i in range(32)]
            self.fill(ImageDraw.Draw(shadows), circle, 1)
        sunny.paste(shaded, mask=shadows)
        return sunny

    def wall_parts(self, column, top, glass):
        """Storeys with windows of 3.3 pitches, some with their blinds half down."""
        for storey, floor in enumerate(np.arange(0, top, 3.3)):
            yield floor, min(floor + 3.3, top), -0.5, 0.5, self.scene.wall, 0
            for bay in {int((column - 0.5) / 3.7), int((column + 0.5) / 3.7)}:
                left, right = max(3.7 * bay + 0.2 - column, -0.5), min(3.7 * bay + 3.5 - column, 0.5)
                (tone, blind), head = glass[bay, storey], min(floor + 2.9, top)
                if left < right and floor + 1 < head:
                    gloss = level(np.array([0.7, 0.85, 1.1]) * (0.01 + 0.12 * tone**2))
                    yield floor + 1, head, left, right, (0.05, 0.05, 0.05), gloss
                    if blind < 0.25:
                        yield head - 3 * blind, head, left, right, (0.4, 0.4, 0.38), gloss

    def paint_slats(self, pen):
        for slat in self.slats:
            rail, half = slat.foot - 0.17 * slat.out, self.facade["grid"]["pitch"] / 2 * slat.along
            quad = [rail - half, rail + half, rail + half - up(0.06), rail - half - up(0.06)]
            self.fill(pen, quad, self.lit((0.1, 0.1, 0.1), slat.out))
        for slat in sorted(self.slats, key=lambda slat: -np.linalg.norm(slat.foot + up(slat.length / 2) - self.eye)):
            if slat.outline is None:
                continue
            colour = np.array(self.scene.paint or COLOURS[slat.kind]) * self.random.normal(1, 0.02)
            feet = np.c_[slat.outline, np.full(len(slat.outline), slat.foot[2])]
            self.fill(pen, feet, self.lit(colour, up(-1), False))
            faces = zip(feet, np.roll(feet, -1, axis=0))
            for a, b in sorted(faces, key=lambda face: -np.linalg.norm((face[0] + face[1]) / 2 - self.eye)):
                normal = unit(np.array([b[1] - a[1], a[0] - b[0], 0]))
                if normal @ (self.eye - a) > 0:
                    self.paint_face(pen, slat, a, b, normal, colour)

    def paint_face(self, pen, slat, a, b, normal, colour):
        """In stripes, which darken towards the wall and may lie in a neighbour's shadow."""
        places = np.linspace(a, b, 2 + int(np.linalg.norm(b - a) / 0.07))
        for start, end in zip(places, places[1:]):
            openness = 0.85 + min((start - slat.foot) @ slat.out, 0.15)
            is_sunny = self.light is not None and not self.is_shaded((start + end) / 2, slat)
            quad = [start, end, end + up(slat.length), start + up(slat.length)]
            self.fill(pen, quad, self.lit(colour, normal, is_sunny, openness))

    def is_shaded(self, point, slat):
        centre, radius = self.spot(*self.scene.shade or (0, 0, 0))
        if np.linalg.norm(point + up(slat.length / 2) - centre) < radius:
            return True
        other = self.by_cell.get((slat.row, slat.column + (1 if self.light @ slat.along > 0 else -1)))
        if other is None or other.outline is None:
            return False
        sides = (other.outline - point[:2]) @ [self.light[1], -self.light[0]]
        return sides.min() < 0 < sides.max()

    def paint_trees(self, pen):
        mask = Image.new("1", tuple(FINE * side for side in self.scene.size))
        shapes = []
        if self.scene.post is not None:
            shapes.append((self.pole((self.spot(self.scene.post, 0.5, 0)[0] + 0.3 * self.eye) / 1.3, 0.08), (110,) * 3))
        for tree in self.scene.trees:
            behind, radius = self.spot(*tree)
            centre, radius = (behind + self.eye) / 2, radius / 2
            shapes.append((self.pole(centre, 0.08 * radius), (62, 44, 30)))
            for _ in range(1500):
                leaf = centre + radius * unit(self.random.normal(size=3)) * self.random.random() ** (1 / 3)
                green = level(np.array([0.07, 0.17, 0.03]) * self.random.uniform(0.15, 1.5))
                shapes.append((leaf + self.random.normal(0, 0.07 * radius, (4, 3)), green))
        for points, colour in shapes:
            self.fill(pen, points, colour)
            self.fill(ImageDraw.Draw(mask), points, 1)
        return {slat.tag: self.share_behind(mask, slat) for slat in self.shown}

    def pole(self, head, radius):
        foot, half = head * [1, 1, 0], radius * self.axes[0]
        return [foot - half, foot + half, head + half, head - half]

    def share_behind(self, mask, slat):
        pixels = FINE * self.project(np.linspace(slat.foot, slat.head, 20))
        return np.mean([mask.getpixel((int(x), int(y))) > 0 for x, y in pixels])

    def expose(self, canvas):
        pixels = np.asarray(canvas.reduce(FINE).filter(ImageFilter.GaussianBlur(0.7)), np.float32)
        x, y = (np.linspace(-1, 1, side, dtype=np.float32) ** 2 for side in self.scene.size)
        pixels *= (1 - 0.08 * (x + y[:, None]))[..., None]
        pixels += 3 * self.random.standard_normal(pixels.shape, np.float32)
        return Image.fromarray(pixels.clip(0, 255).astype(np.uint8)).filter(ImageFilter.UnsharpMask(1.2, 40, 2))


def words(corners):
    return ",".join(f"{value:.0f}" for value in np.ravel(corners))


def tally(audit, pictures):
    """How many slats were read right, wrong and not at all, of those that some picture shows at least 90 % of.

    Wrong ones count wherever they stand.
    """
    scene, tags = pictures[0].scene, {slat.tag: slat for picture in pictures for slat in picture.shown}
    unseen, found = set(audit["unseen"]), {finding["tag"]: finding for finding in audit["findings"]}
    names = [kind["name"] for kind in audit["types"]]
    counts = {"right": 0, "wrong": 0, "unseen": 0}
    for tag, slat in tags.items():
        truth = "nothing" if slat.outline is None else names[slat.kind]
        is_right = found[tag]["found"] == truth if tag in found else tag not in scene.built
        verdict = "unseen" if tag in unseen else "right" if is_right else "wrong"
        counts[verdict] += int(verdict == "wrong" or min(picture.hidden.get(tag, 1) for picture in pictures) <= 0.1)
    return counts
