"""Every polygon routine against shapely, on seeded rings of the kinds that buildings have."""

import json
import math
import random
import subprocess

import pytest
import shapely
from harness import BUILD
from shapely import LineString, Point, Polygon, affinity


def rectilinear(chance):
    boxes = [(chance.randrange(12), chance.randrange(12)) for _ in range(chance.randint(1, 14))]
    whole = shapely.union_all([shapely.box(x, y, x + chance.randint(1, 6), y + chance.randint(1, 6)) for x, y in boxes])
    return max(shapely.get_parts(whole), key=lambda part: part.area).exterior.coords[:-1]


def stepped(chance):
    ring, x = [(0, 0)], 0
    for _ in range(chance.randint(2, 40)):
        height, end = chance.randint(4, 60) / 4, x + chance.randint(1, 16) / 4
        ring += [(x, height), (end, height)]
        x = end
    return [*ring, (x, 0)]


def many_cornered(chance):
    count = chance.randint(5, 120)
    radii = [chance.uniform(8, 10) for _ in range(count)]
    return [
        (round(r * math.cos(i * math.tau / count), 3), round(r * math.sin(i * math.tau / count), 3))
        for i, r in enumerate(radii)
    ]


def spoilt(ring, chance):
    """With a corner moved, often onto another corner or an edge."""
    ring = list(ring)
    (x, _), (_, y) = chance.choice(ring), chance.choice(ring)
    ring[chance.randrange(len(ring))] = (x, y)
    return ring


def ask(questions):
    text = "".join(json.dumps(question) + "\n" for question in questions)
    result = subprocess.run([BUILD / "bin/ask_shapes"], input=text, capture_output=True, text=True, check=True)
    return zip(questions, map(json.loads, result.stdout.splitlines()), strict=True)


def region(rings):
    shape = Polygon()
    for ring in rings:
        shape = shape.symmetric_difference(shapely.make_valid(Polygon(ring), method="structure", keep_collapsed=False))
    return shape


@pytest.mark.parametrize("kind", [rectilinear, stepped, many_cornered])
def test_which_lines_and_rings_are_simple(kind):
    chance = random.Random(1)
    rings = [kind(chance) for _ in range(1000)]
    rings += [spoilt(ring, chance) for ring in rings]
    rings += [[(x + 293_000, y + 5_629_000) for x, y in ring] for ring in rings[::4]]
    verdicts = []
    for question, answer in ask([{"a": ring} for ring in rings]):
        ring = question["a"]
        verdicts.append(LineString([*ring, ring[0]]).is_simple)
        assert (answer["simple_ring"], answer["simple_line"]) == (verdicts[-1], LineString(ring).is_simple), ring
    assert 300 < verdicts.count(False) < 1250


@pytest.mark.parametrize("kind", [rectilinear, stepped, many_cornered])
def test_measures_and_operations(kind):
    chance = random.Random(2)
    questions = [
        {
            "a": kind(chance),
            "b": [(x + 0.37, y - 0.61) for x, y in chance.choice([rectilinear, stepped])(chance)],
            "point": (chance.uniform(-3, 12), chance.uniform(-3, 12)),
            "distance": chance.choice([0.011, 0.043, 0.09]),
        }
        for _ in range(700)
    ]
    for question, answer in ask(questions):
        a, b, point, reach = (
            Polygon(question["a"]),
            Polygon(question["b"]),
            Point(question["point"]),
            question["distance"],
        )
        assert answer["area"] == pytest.approx(a.area if a.exterior.is_ccw else -a.area)
        assert (answer["perimeter"], *answer["bounds"]) == pytest.approx((a.length, *a.bounds))
        assert answer["radius"] == pytest.approx(Point(0, 0).hausdorff_distance(a))
        assert answer["contains"] == a.contains(point)
        assert answer["distance"] == pytest.approx(point.distance(LineString(question["a"][:2])))
        inside = sum(answer["crossings"][1::2]) - sum(answer["crossings"][::2])
        assert inside == pytest.approx(a.intersection(LineString([(-99, point.y), (999, point.y)])).length)
        assert answer["common_area"] == pytest.approx(a.intersection(b).area, abs=1e-4)
        pieces = [part.area for part in shapely.get_parts(a.difference(b))]
        assert sum(area > 1e-3 for area in pieces) <= answer["pieces"] <= len(pieces)
        assert Polygon(answer["simplified"][0]).exterior.hausdorff_distance(a.exterior) <= reach + 1e-9
        expected = {
            "placed": affinity.translate(affinity.rotate(a, 100 * reach, (0, 0)), point.x, point.y),
            "united": a.union(b),
            "common": a.intersection(b),
            "without": a.difference(b),
            "filled": shapely.union_all([Polygon(part.exterior) for part in shapely.get_parts(a.union(b))]),
            "hull": a.convex_hull,
        }
        if kind is many_cornered:  # The two libraries cut sharp mitres differently.
            assert region(answer["grown"]).buffer(1e-3).contains(a.buffer(reach))
            assert a.buffer(1e-3 - reach).contains(region(answer["shrunk"]))
        else:
            grown, shrunk = (a.buffer(by, join_style="mitre") for by in (reach, -reach))
            expected |= {
                "grown": grown,
                "shrunk": shrunk,
                "bridged": grown.buffer(-reach, join_style="mitre"),
                "pruned": shrunk.buffer(reach, join_style="mitre"),
            }
        for name, shape in expected.items():
            assert region(answer[name]).symmetric_difference(shape).area < 1e-4 * a.length, (name, question)
