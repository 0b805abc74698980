"""audit.bcf as bcf-client reads it, held against model.ifc as IfcOpenShell reads that."""

import io
import re
import zipfile
from dataclasses import dataclass
from xml.etree import ElementTree

import bcf.bcfxml
import ifcopenshell
import ifcopenshell.api.root
import ifcopenshell.geom
import numpy as np
import pytest
import shapely
from bcf.xml_parser import XmlParserSerializer
from geometry.audit.builds import build
from geometry.audit.meshes import block, in_place, write_solids
from harness import read_sequence, run, run_json, write_project
from PIL import Image

# A court that is too narrow to step back in, far from the origin, beside a curved wall.
COURT = [(500, 900), (516, 900), (516, 912), (510, 912), (510, 904), (506, 904), (506, 912), (500, 912)]
SITE = f"""
name = "Court <&> \\"yard\\""
[message]
text = "Well met"
[[building]]
name = "Süd"
footprint = {[list(corner) for corner in COURT]}
rows = 3
[[facade]]
name = "Bow"
path = [[480, 880], {{ via = [486, 877], to = [492, 880] }}]
rows = 2
"""
WALL = "[[facade]]\npath = [[0, 0], [10, 0]]\nrows = 3\n"


@dataclass
class Topic:
    guid: str
    title: str
    kind: str
    description: str
    selected: list
    camera: object
    snapshot: np.ndarray


def vector(point):
    return np.array([point.x, point.y, point.z])


def elements_of(xml):
    return [(node.tag, sorted(set(node.attrib) - {"isExternal"})) for node in ElementTree.fromstring(xml).iter()]


def topics_in(folder):
    """bcf-client's classes are made from the schemas: they refuse what is unknown or lacking, and write in order."""
    topics = []
    with bcf.bcfxml.load(folder / "audit.bcf") as file, zipfile.ZipFile(folder / "audit.bcf") as archive:
        assert file.version.version_id == "2.1" and file.project.project_id
        for guid, handler in file.topics.items():
            view, topic = handler.viewpoints["viewpoint.bcfv"], handler.topic
            info = view.visualization_info
            for name, parsed in (("markup.bcf", handler.markup), ("viewpoint.bcfv", info)):
                assert elements_of(archive.read(f"{guid}/{name}")) == elements_of(
                    XmlParserSerializer().serialize(parsed)
                )
            assert guid == topic.guid and re.fullmatch(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", guid)
            assert 45 <= info.perspective_camera.field_of_view <= 60
            selected = (
                [one.ifc_guid for one in info.components.selection.component] if info.components.selection else []
            )
            picture = np.asarray(Image.open(io.BytesIO(view.snapshot)))
            topics.append(
                Topic(
                    guid, topic.title, topic.topic_type, topic.description, selected, info.perspective_camera, picture
                )
            )
        assert len(archive.namelist()) == 2 + 3 * len(topics)
    return topics


def corners_of(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    return np.reshape(ifcopenshell.geom.create_shape(settings, element).geometry.verts, (-1, 3))


def pixels_of(points, topic):
    camera = topic.camera
    forward, up = vector(camera.camera_direction), vector(camera.camera_up_vector)
    assert abs(forward @ up) < 1e-5 and up[2] > 0.5
    ways = points - vector(camera.camera_view_point)
    assert (ways @ forward > 0.5).all()
    height, width = topic.snapshot.shape[:2]
    scale = height / 2 / np.tan(np.radians(camera.field_of_view / 2)) / (ways @ forward)
    return np.stack([width / 2 + scale * (ways @ np.cross(forward, up)), height / 2 - scale * (ways @ up)], axis=1)


def assert_shows(topic, element):
    """The element is whole in the view, and the snapshot's orange lies around it."""
    pixels = pixels_of(corners_of(element), topic)
    assert (pixels > 0).all() and (pixels < topic.snapshot.shape[1::-1]).all()
    orange = np.argwhere(topic.snapshot[..., 0].astype(int) - topic.snapshot[..., 2] > 100)[:, ::-1]
    assert np.abs([orange.min(0) - pixels.min(0), orange.max(0) - pixels.max(0)]).max() < 40


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    return build(write_project(folder, SITE), folder / "out", "ifc,csv")


def survey(design, change):
    """`change(tag, symbol)` gives what stands in each filled cell."""
    lines = []
    for facade, rows in read_sequence(design / "sequence.txt").items():
        lines.append(f"# {facade}")
        for line, row in enumerate(rows):
            tags = (f"{facade}.{len(rows) - line:02}.{column + 1:02}" for column in range(len(row)))
            lines.append("".join(symbol if symbol == "." else change(tag, symbol) for tag, symbol in zip(tags, row)))
    return "\n".join(lines)


def swapped(symbol):
    return "r" if symbol == "l" else "l"


def one_on_each_facade(design):
    random = np.random.default_rng(5)
    facades = sorted({slat["facade"] for slat in design.slats})
    return [str(random.choice([slat["tag"] for slat in design.slats if slat["facade"] == name])) for name in facades]


@pytest.mark.parametrize("reference", ["--project", "--key"])
def test_each_finding_is_a_topic_that_looks_at_its_slat_from_outside(site, tmp_path, reference):
    tags = one_on_each_facade(site)
    missing = tags[::2] if reference == "--project" else tags
    wrong = set(tags) - set(missing)
    text = survey(site, lambda tag, symbol: "." if tag in missing else swapped(symbol) if tag in wrong else symbol)
    design = site.project if reference == "--project" else site / "key.json"
    run("audit", "-", reference, design, "-o", tmp_path, input=text, expect=1)

    model = ifcopenshell.open(site / "model.ifc")
    topics = [topic for topic in topics_in(tmp_path) if topic.selected]
    assert sorted(topic.title for topic in topics) == sorted(
        f"{tag}: {'missing' if tag in missing else 'wrong type'}" for tag in tags
    )
    for topic in topics:
        (slat,) = map(model.by_guid, topic.selected)
        assert topic.title.startswith(slat.Tag)
        assert_shows(topic, slat)
        eye = vector(topic.camera.camera_view_point)
        assert shapely.LineString([eye[:2], corners_of(slat).mean(0)[:2]]).distance(shapely.Polygon(COURT)) > 0.3
    with bcf.bcfxml.load(tmp_path / "audit.bcf") as file:
        assert file.project.name == 'Court <&> "yard"'
        assert file.topics[topics[0].guid].header.file[0].ifc_project == model.by_type("IfcProject")[0].GlobalId


def test_a_topic_keeps_its_guid_and_the_same_audit_its_bytes(site, tmp_path):
    mended, *tags = one_on_each_facade(site)[:3]

    def audit(name, faulty, **env):
        text = survey(site, lambda tag, symbol: "." if tag in faulty else symbol)
        site.audit("-", "-o", tmp_path / name, input=text, expect=1, env=env)
        return {topic.title: topic.guid for topic in topics_in(tmp_path / name)}

    first = audit("first", [mended, *tags], SOURCE_DATE_EPOCH="1700000000", TZ="UTC")
    audit("again", [mended, *tags], SOURCE_DATE_EPOCH="1700000000", TZ="Asia/Tokyo")
    assert (tmp_path / "first/audit.bcf").read_bytes() == (tmp_path / "again/audit.bcf").read_bytes()
    del first[f"{mended}: missing"]
    assert audit("later", tags) == first and len(set(first.values())) == 2


def test_a_group_selects_all_its_slats_and_unseen_ones_are_a_request(site, tmp_path):
    text = survey(site, lambda tag, symbol: {"01": ".", "02": "?"}.get(tag.split(".")[1], symbol))
    answer = site.audit("-", "-o", tmp_path, input=text, expect=1)
    model = ifcopenshell.open(site / "model.ifc")
    group, unseen = topics_in(tmp_path)
    assert (group.title, group.kind, unseen.kind) == (
        f"{len(answer['findings'])} slats are missing",
        "Error",
        "Request",
    )
    assert [model.by_guid(guid).Tag for guid in group.selected] == [finding["tag"] for finding in answer["findings"]]
    assert f"And {len(group.selected) - 50} more" in group.description
    assert [model.by_guid(guid).Tag for guid in unseen.selected] == answer["unseen"]


def test_a_passed_audit_and_one_without_a_project_have_no_topics(site, tmp_path):
    site.audit(site / "sequence.txt", "-o", tmp_path / "passed")
    run("audit", site / "model.ifc", "-o", tmp_path / "alone")
    assert topics_in(tmp_path / "passed") == topics_in(tmp_path / "alone") == []


def test_a_failed_checksum_is_a_topic_where_no_slat_can_be_blamed(site, tmp_path):
    text = survey(site, lambda tag, symbol: swapped(symbol) if tag == site.slats[3]["tag"] else symbol)
    run("audit", "-", "--key", site / "key.json", "-o", tmp_path, input=text, expect=1)
    assert "The slats do not spell the text" in [topic.title for topic in topics_in(tmp_path)]


def test_a_wrong_unit_and_a_stray_body_in_a_file_with_an_odd_name(tmp_path):
    design = build(write_project(tmp_path, WALL), tmp_path / "out", "csv")
    solids = [*map(in_place, design.slats), block((4.9, -1.0, 2.0), (5.6, -0.9, 3.0))]
    delivery = write_solids(tmp_path / "built.ifc", [1000 * solid for solid in solids])
    delivery = delivery.rename(tmp_path / "<a>&\x01.ifc")
    answer = design.audit(delivery, "-o", tmp_path / "audit", expect=1)
    topics = {topic.title: topic for topic in topics_in(tmp_path / "audit")}
    assert topics[answer["model_faults"][0]].selected == []
    extra = topics[f"{answer['findings'][0]['tag']}: extra"]
    assert "<a>&\ufffd.ifc" in extra.description
    assert np.abs(pixels_of(solids[-1].reshape(-1, 3), extra).mean(0) - (320, 240)).max() < 60


def test_supports_have_their_own_guids(tmp_path):
    design = build(write_project(tmp_path, "[supports]\n" + WALL), tmp_path / "out", "ifc")
    model, built = (ifcopenshell.open(design / "model.ifc") for _ in range(2))
    gone = [one for one in built.by_type("IfcElement") if re.search(r"\.B", one.Tag or "")][5]
    guid = gone.GlobalId
    ifcopenshell.api.root.remove_product(built, gone)
    built.write(tmp_path / "built.ifc")
    design.audit(tmp_path / "built.ifc", "-o", tmp_path / "audit", expect=1)
    (topic,) = topics_in(tmp_path / "audit")
    assert topic.selected == [guid]
    assert_shows(topic, model.by_guid(guid))


def test_broken_limits_select_their_slats_and_past_100_topics_they_are_joined(tmp_path):
    text = """
        [coverage]
        per = "bay"
        bay = [3, 1]
        window_max_coverage = 0.4
        [[facade]]
        path = [[0, 0], [30, 0]]
        rows = 7
        windows = [{ name = "Hall", area = [0, 0, 2.5, 1.7] }]
    """
    design = build(write_project(tmp_path, text), tmp_path / "out", "ifc")
    widest = survey(design, lambda tag, symbol: "m")
    answer = run_json("audit", "-", "--key", design / "key.json", "-o", tmp_path / "audit", input=widest, expect=1)
    assert sum(not zone["passed"] for zone in answer["zones"]) == 7 * 16
    model = ifcopenshell.open(design / "model.ifc")
    topics = topics_in(tmp_path / "audit")
    assert len(topics) == 101 and topics[-1].title == "13 more: over the limit"
    assert topics[0].title.endswith("F1 rows 07-07, columns 01-03") and "F1 window Hall" in topics[-1].description
    assert [model.by_guid(guid).Tag for guid in topics[0].selected] == ["F1.07.01", "F1.07.02", "F1.07.03"]
    assert len({guid for topic in topics for guid in topic.selected}) == 7 * 48
