"""Shapes become the facades that a pencil would give."""

import math

import FreeCAD
import Part
import pytest
from massing import UP, add_box, add_shape, block, drum, face_at, placement, point, polyline
from slatwright_freecad import SlatwrightError
from slatwright_freecad.host.picks import hosts_of, links_to
from slatwright_freecad.host.survey import Rules, survey

RING = [[[0, 0], [10, 0]], [[10, 0], [10, 5]], [[10, 5], [0, 5]], [[0, 5], [0, 0]]]


def measure(*choices, start=0, flip=False):
    links = [(owner, [name]) for owner, name in links_to(choices)]
    return survey(hosts_of(links), Rules(625, 1700, start * 1000, 5100, flip))


def facades(*choices, **rules):
    return measure(*choices, **rules).facades


def paths(*choices, **rules):
    return [facade["path"] for facade in facades(*choices, **rules)]


def moved(ring, frame):
    return [
        [pytest.approx([value / 1000 for value in frame.multVec(point(*corner))][:2], abs=1e-6) for corner in path]
        for path in ring
    ]


def test_a_box_is_read_anticlockwise_from_its_front(document):
    result = measure(add_box(document, z=2))
    assert result.facades == [
        {"name": f"A{number}", "building": "A", "path": path, "base": 2, "height": 3.4}
        for number, path in enumerate(RING, 1)
    ]
    assert result.left_out == []


@pytest.mark.parametrize("turn", [30, 90, 135, 180, -100])
def test_names_turn_with_the_host(document, turn):
    box = add_box(document, x=100, y=-40, turn=turn)
    assert paths(box) == moved(RING, box.Placement)


def test_a_box_on_its_back_is_measured_as_it_stands(document):
    box = add_box(document, 10, 3.4, 5)
    box.Placement = FreeCAD.Placement(point(0, 5), FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90))
    assert paths(box) == RING


def test_buildings_follow_the_order_of_choice_and_faces_do_not(document):
    first, second = add_box(document), add_box(document, x=30)
    chosen = facades((second, "Face2"), (first, ["Face3", "Face1"]), (second, "Face3"), (second, "Face2"))
    assert [(facade["name"], facade["path"]) for facade in chosen] == [
        ("A1", [[30, 0], [40, 0]]),
        ("A2", [[40, 0], [40, 5]]),
        ("B1", RING[3]),
        ("B2", RING[0]),
    ]


def test_nested_parts_add_up_however_the_face_is_named(document):
    box = add_box(document, x=1, turn=10)
    inner, outer = document.addObject("App::Part", "Inner"), document.addObject("App::Part", "Outer")
    inner.addObject(box)
    outer.addObject(inner)
    inner.Placement, outer.Placement = placement(0, 7, 1, 25), placement(50, 0, 2, -70)
    document.recompute()
    ring = moved(RING, outer.Placement * inner.Placement * box.Placement)
    assert paths(box) == paths((outer, "Inner.Box.")) == ring
    assert paths((box, "Face3")) == paths((outer, "Inner.Box.Face3")) == ring[:1]
    assert all(path in ring for path in paths(outer))
    assert facades(box)[0]["base"] == 3


def test_links_stand_where_the_link_is(document):
    box = add_box(document, x=500)
    part = document.addObject("App::Part", "Part")
    part.addObject(box)
    to_box, to_part = document.addObject("App::Link", "ToBox"), document.addObject("App::Link", "ToPart")
    to_box.LinkedObject, to_part.LinkedObject = box, part
    to_box.Placement, to_part.Placement = placement(20, 30, 0, 45), placement(0, 90, 0, 90)
    document.recompute()
    assert paths(to_box) == moved(RING, to_box.Placement)
    assert paths((to_part, "Box.Face3")) == moved(RING[:1], to_part.Placement * box.Placement)


def test_a_body_and_its_features(document):
    body = document.addObject("PartDesign::Body", "Body")
    pad = body.newObject("PartDesign::AdditiveBox", "Pad")
    pad.Length, pad.Width, pad.Height = 10000, 5000, 3400
    body.Placement = placement(3, 4, 0, 60)
    document.recompute()
    ring = moved(RING, body.Placement)
    assert paths(body) == paths(pad) == ring
    assert paths((body, "Pad.Face3")) == paths((body, "Face3")) == ring[:1]


def test_outside_is_outside_on_mirrored_and_inverted_solids(document):
    mirrored = add_shape(document, block(10, 5, 3.4, (-10, 0, 0)).mirror(point(0, 0), point(1, 0)))
    inverted = add_shape(document, block(10, 5, 3.4).reversed())
    for host in (mirrored, inverted):
        assert sorted(paths(host)) == sorted(RING)
        assert paths(face_at(host, 5, 0, 1)) == RING[:1]


def test_holes_are_openings_and_a_door_is_a_notch(document):
    shape = block(10, 0.3, 5.1).cut([block(2, 1, 2.5, (1, -0.5, 0)), block(1.5, 1, 1, (6, -0.5, 2))])
    result = measure(add_shape(document, shape))
    front, back = result.facades
    assert front["outline"] == [[0, 0], [1, 0], [1, 2.5], [3, 2.5], [3, 0], [10, 0], [10, 5.1], [0, 5.1]]
    assert front["openings"] == [[6, 2, 7.5, 3]]
    assert back["openings"] == [[2.5, 2, 4, 3]]
    assert sum("lies in an opening" in note for note in result.left_out) == 4
    assert sum("0.3 m wide, less than one pitch" in note for note in result.left_out) == 2


def test_recessed_windows_and_doors_get_no_slats_but_a_recessed_storey_does(document):
    recesses = [block(2, 1, 2.5, (1, 0, 0)), block(2, 1, 2, (6, 0, 1)), block(10, 1, 3.4, (0, 4, 0))]
    found = facades(add_shape(document, block(10, 5, 6.8).cut(recesses)))
    assert sorted((facade["base"], facade["path"]) for facade in found) == [
        (0, RING[0]),
        (0, RING[3]),
        (0, RING[1]),
        (0, [[10, 4], [0, 4]]),
        (3.4, RING[2]),
    ]
    assert len(facades(add_shape(document, drum(5, 6).cut(block(2, 2, 2, (-1, -6, 2)))))) == 1


@pytest.mark.parametrize("winding", [1, -1])
def test_a_ring_of_loose_faces_has_an_outside(document, winding):
    shell = polyline(*[(0, 0), (10, 0), (10, 5), (0, 5), (0, 0)][::winding]).extrude(UP * 3400)
    host = add_shape(document, shell)
    assert paths(host) == RING
    assert paths(face_at(host, 5, 0, 1)) == RING[:1]


def test_a_gable_has_an_outline_and_its_roof_is_named(document):
    section = Part.Face(polyline((0, 0, 0), (10, 0, 0), (10, 0, 4), (5, 0, 9), (0, 0, 4), (0, 0, 0)))
    result = measure(add_shape(document, section.extrude(point(0, 5))))
    assert result.facades[0]["outline"] == [[0, 0], [10, 0], [10, 4], [5, 9], [0, 4]]
    assert [facade["height"] for facade in result.facades] == [9, 4, 9, 4]
    assert result.left_out == [f"Mass.Face{n} leans by 45°; slats need a vertical face." for n in (3, 4)]


def test_split_faces_and_touching_solids_become_one_wall(document):
    halves = [block(4, 5, 3.4), block(6, 5, 1.5, (4, 0, 0)), block(6, 5, 1.9, (4, 0, 1.5))]
    whole = facades(add_box(document))
    fused = add_shape(document, halves[0].fuse(halves[1:]))
    assert facades(fused) == facades(*(add_shape(document, half) for half in halves)) == whole
    assert facades(face_at(fused, 1, 0, 1), face_at(fused, 8, 0, 3), face_at(fused, 8, 0, 1)) == whole[:1]


def test_a_tower_is_read_after_its_podium(document):
    podium, tower = add_box(document), add_shape(document, block(3, 3, 6, (2, 1, 3.4)))
    found = facades(podium, tower)
    assert [facade["path"] for facade in found[:4]] == RING
    assert [(facade["base"], facade["path"][0]) for facade in found[4:]] == [
        (3.4, corner) for corner in ([2, 1], [5, 1], [5, 4], [2, 4])
    ]


@pytest.mark.parametrize("roof", [0, 0.3])
def test_rooms_get_no_slats(document, roof):
    house = block(10, 5, 3.4).cut([block(9.4, 4.4, 3.4 - roof, (0.3, 0.3, 0)), block(1, 1, 2, (2, -0.5, 0))])
    result = measure(add_shape(document, house))
    assert [facade["path"] for facade in result.facades] == RING
    assert sum("faces a room" in note for note in result.left_out) == 4


def test_a_yard_does(document):
    found = paths(add_shape(document, block(30, 30, 3.4).cut(block(10, 10, 9, (10, 10, -1)))))
    assert len(found) == 8
    assert [[10, 20], [20, 20]] in found[4:]


def test_a_whole_cylinder_is_one_facade_of_two_arcs(document):
    (facade,) = facades(add_shape(document, drum(5, 3.4)))
    assert facade["path"] == [[5, 0], {"via": [0, 5], "to": [-5, 0]}, {"via": [0, -5], "to": [5, 0]}]
    assert "outline" not in facade


@pytest.mark.parametrize("as_spline", [False, True])
def test_a_window_in_a_cylinder_is_measured_along_the_arc(document, as_spline):
    shape = drum(5, 6).cut(block(2, 2, 2, (-1, 4, 2)))
    host = add_shape(document, shape.toNurbs() if as_spline else shape)
    (facade,) = facades(face_at(host, 0, -5, 1))
    half = 5 * math.asin(1 / 5)
    assert facade["path"][1] == {"via": [0, 5], "to": [-5, 0]}
    assert facade["openings"] == [pytest.approx([2.5 * math.pi - half, 2, 2.5 * math.pi + half, 4], abs=1e-5)]


def test_a_compound_keeps_its_loose_faces(document):
    shape = Part.Compound([block(10, 5, 3.4), polyline((30, 0), (40, 0)).extrude(UP * 4000)])
    *ring, loose = paths(add_shape(document, shape))
    assert (ring, sorted(loose)) == (RING, [[30, 0], [40, 0]])


def test_a_mesh_is_refused_with_the_way_out(document):
    with pytest.raises(SlatwrightError, match="Create shape from mesh"):
        measure(document.addObject("Mesh::Feature", "Scan"))


def test_a_window_across_the_seam_notches_both_ends(document):
    host = add_shape(document, drum(5, 6).cut(block(2, 2, 2, (4, -1, 2))))
    (facade,) = facades(face_at(host, 0, -5, 1))
    half, girth = 5 * math.asin(1 / 5), 10 * math.pi
    assert sorted({x for x, _ in facade["outline"]}) == pytest.approx([0, half, girth - half, girth], abs=1e-5)


@pytest.mark.parametrize("side", [0, -2])
def test_a_door_with_one_jamb_on_the_seam_notches_one_end(document, side):
    host = add_shape(document, drum(5, 6).cut(block(2, 2, 2, (4, side, 0))))
    (facade,) = facades(face_at(host, 0, -5, 1))
    corners = facade["outline"]
    area = sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(corners, corners[1:] + corners[:1])) / 2
    assert (len(corners), area) == (6, pytest.approx(60 * math.pi - 2 * 5 * math.asin(2 / 5)))


def test_an_apse_is_one_facade_although_the_seam_splits_it(document):
    found = paths(add_shape(document, block(10, 5, 3.4).fuse(drum(2.5, 3.4, (10, 2.5, 0)))))
    assert found == [RING[0], [[10, 0], {"via": [12.5, 2.5], "to": [10, 5]}], *RING[2:]]


def test_a_concave_face_runs_clockwise(document):
    found = paths(add_shape(document, block(10, 5, 3.4).cut(drum(3, 9, (5, 0, -1)))))
    assert found == [[[0, 0], [2, 0]], [[2, 0], {"via": [5, 3], "to": [8, 0]}], [[8, 0], [10, 0]], *RING[1:]]


@pytest.mark.parametrize("winding", [1, -1])
def test_a_closed_sketch_is_a_building_whichever_way_it_winds(document, winding):
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    for path in RING[::winding]:
        sketch.addGeometry(Part.LineSegment(*(point(*corner) for corner in path[::winding])))
    sketch.Placement = placement(1, 2, 3, 40)
    document.recompute()
    assert paths(sketch) == moved(RING, sketch.Placement)
    assert {(facade["base"], facade["height"]) for facade in facades(sketch)} == {(3, 5.1)}


def square(x, y, side):
    return polyline((x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y))


@pytest.mark.parametrize(
    ("other", "lengths"),
    [
        ((5, 5, 9), {"A": 56}),
        ((9, 2, 4), {"A": 44}),
        ((2, 2, 4), {"A": 52}),
        ((5, 2, 4), {"A": 44}),
        ((20, 0, 4), {"A": 36, "B": 16}),
    ],
    ids=["overlapping", "abutting", "yard", "open yard", "apart"],
)
def test_the_rings_of_a_plan_give_the_walls_round_them(document, other, lengths):
    found = facades(add_shape(document, Part.Compound([square(*other), square(0, 0, 9)])))
    walls = {name: sum(math.dist(*each["path"]) for each in found if each["building"] == name) for name in "AB"}
    assert walls == {"B": 0, **lengths}


def test_an_open_wire_has_its_slats_on_the_right_unless_flipped(document):
    arc = Part.Arc(point(10, 0), point(12.5, 2.5), point(10, 5)).toShape()
    wire = add_shape(document, Part.Wire([*polyline((0, 0), (4, 0), (10, 0)).Edges, arc]))
    assert paths(wire) == [RING[0], [[10, 0], {"via": [12.5, 2.5], "to": [10, 5]}]]
    assert paths(wire, flip=True) == [[[10, 5], {"via": [12.5, 2.5], "to": [10, 0]}], [[10, 0], [0, 0]]]


def test_the_start_height_leaves_the_ground_floor_free(document):
    host = add_shape(document, block(10, 5, 9).cut(block(2, 0.2, 2.5, (1, 0, 0))))
    assert facades(face_at(host, 8, 0, 1), start=3.5) == [
        {"name": "A1", "building": "A", "path": RING[0], "base": 3.5, "height": 5.5}
    ]


def tilted(shape):
    return shape.rotated(point(0, 0), point(1, 0), 5)


@pytest.mark.parametrize(
    ("shape", "element", "reason"),
    [
        (block(10, 5, 3.4), "Face6", "Mass.Face6 is horizontal"),
        (tilted(block(10, 5, 3.4)), "Face3", "Mass.Face3 leans by 5°"),
        (tilted(drum(5, 3.4)), "Face1", "Mass.Face1 is a cylinder whose axis leans by 5°"),
        (Part.makeCone(5000, 4000, 9000), "Face1", "Mass.Face1 is neither planar nor cylindrical"),
        (Part.makeSphere(5000), "", "Mass.Face1 is neither planar nor cylindrical"),
        (Part.makeBox(10, 10, 10), "Face3", "Mass.Face3 is 0.01 m wide, less than one pitch"),
        (block(10, 5, 1), "Face3", "Mass.Face3 is 1 m high, less than one row"),
        (block(10, 5, 3.4), "Face9", "Mass has no Face9"),
        (block(10, 5, 3.4), "Vertex1", "Mass.Vertex1 is no face"),
        (polyline((0, 0, 0), (9, 0, 2)), "", "Mass is not horizontal"),
        (polyline((0, 0), (9, 9), (9, 0), (0, 9), (0, 0)), "", "Mass crosses itself"),
        (polyline((0, 0), (19, 9), (19, 0), (0, 5), (0, 0)), "", "Mass crosses itself"),
        (polyline((0, 0), (9, 0), (9, 6), (3, 6), (3, 3), (6, 3), (6, 9), (0, 9), (0, 0)), "", "Mass crosses itself"),
        (Part.Ellipse(point(0, 0), 9000, 4000).toShape().extrude(UP * 4000), "Face1", "neither planar nor"),
        (Part.Shape(), "", "Mass has no shape"),
    ],
)
def test_what_cannot_carry_slats_is_named_with_the_reason(document, shape, element, reason):
    with pytest.raises(SlatwrightError, match=reason):
        measure((add_shape(document, shape), element))
