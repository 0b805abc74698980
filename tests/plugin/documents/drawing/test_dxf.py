"""drawings.dxf as ezdxf reads it."""

import re

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox, recover
from ezdxf.addons.drawing import Frontend, RenderContext, recorder
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.validator import is_valid_layer_name
from harness import sample
from plugin.documents.drawing.pages import pages_of
from plugin.documents.drawing.projects import AWKWARD, NAMED, NAMES, PLAIN, build, outline_of, schedule

PROJECTS = {"plain": PLAIN, "curved": sample("curved"), "named": NAMED, "tower": AWKWARD["60 rows on A3"]}
PROJECTS |= {"gable": AWKWARD["gable on A3 in German"], "court": AWKWARD["corners and a curve on A3"]}


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    """{project: (output folder, document, what its audit found)}"""
    outs = {name: build(tmp_path_factory.mktemp("dxf"), project, "dxf,csv,pdf") for name, project in PROJECTS.items()}
    return {name: (out, *recover.readfile(out / "drawings.dxf")) for name, out in outs.items()}


@pytest.fixture(params=PROJECTS)
def document(request, builds):
    return builds[request.param][1]


@pytest.mark.parametrize("name", PROJECTS)
def test_the_audit_finds_nothing_to_fix(builds, name):
    auditor = builds[name][2]
    assert [entry.message for entry in auditor.errors + auditor.fixes] == []


def test_it_is_r2010_in_millimetres(document):
    assert document.acad_release == "R2010"
    assert document.header["$INSUNITS"] == ezdxf.units.MM


def test_every_layer_style_and_linetype_is_defined_and_well_named(document):
    for layer in document.layers:
        assert is_valid_layer_name(layer.dxf.name) and layer.dxf.linetype in document.linetypes
    for block in document.blocks:
        assert re.fullmatch(r"\*?\w+", block.name, re.ASCII)
        for entity in block:
            assert entity.dxf.layer in document.layers and entity.dxf.layer != "0"
            assert entity.dxf.linetype in document.linetypes
            assert entity.dxftype() != "TEXT" or entity.dxf.style in document.styles


def test_each_dimension_has_its_own_block_whose_text_is_what_it_measures(document):
    dimensions = document.modelspace().query("DIMENSION")
    assert len({dimension.dxf.geometry for dimension in dimensions}) == len(dimensions) > 20
    for dimension in dimensions:
        assert re.fullmatch(r"\*D\d+", dimension.dxf.geometry) and dimension.dxf.dimstyle in document.dimstyles
        (text,) = dimension.get_geometry_block().query("TEXT")
        before, after = map(re.escape, dimension.dxf.text.split("<>"))
        printed = re.fullmatch(before + r"([\d.,]+)" + after, text.dxf.text)[1]
        mark = chr(document.dimstyles.get(dimension.dxf.dimstyle).dxf.dimdsep)
        assert float(printed.replace(mark, ".")) == pytest.approx(dimension.get_measurement(), abs=0.051)


@pytest.mark.parametrize("name", ["plain", "curved", "tower"])
def test_each_slat_is_one_insert_of_its_types_block(builds, name):
    out, document, _ = builds[name]
    inserts = [(insert.get_attrib_text("TAG"), insert.dxf.name) for insert in document.modelspace().query("INSERT")]
    assert sorted(inserts) == sorted((line["tag"], "SLAT_" + line["symbol"].upper()) for line in schedule(out))


def test_model_space_is_full_size_and_seen_from_outside(builds):
    out, document, _ = builds["plain"]
    inserts = {insert.get_attrib_text("TAG"): insert for insert in document.modelspace().query("INSERT")}
    for line in schedule(out):
        insert, first = inserts[line["tag"]], inserts[line["facade"] + ".01.01"]
        cell = (625 * (int(line["column"]) - 1), 1700 * (int(line["row"]) - 1), 0)
        assert (insert.dxf.insert - first.dxf.insert).isclose(cell, abs_tol=1e-3)
        assert (insert.dxf.xscale, insert.dxf.yscale, insert.dxf.rotation) == (1, 1, 0)
    for name in ("left", "right", "hook"):
        face = bbox.extents(document.blocks["SLAT_" + name[0].upper()].query("LWPOLYLINE[layer=='SLATS']"))
        x = 1000 * outline_of(name)[:, 0]
        assert (*face.extmin.vec2, *face.extmax.vec2) == pytest.approx((x.min(), 0, x.max(), 1700), abs=1e-3)


def test_a_slat_of_another_length_is_a_block_of_that_length_at_its_own_height(builds):
    out, document, _ = builds["gable"]
    inserts = {insert.get_attrib_text("TAG"): insert for insert in document.modelspace().query("INSERT")}
    lines = schedule(out)
    assert len(inserts) == len(lines) and len({line["length"] for line in lines}) > 5
    for line in lines:
        insert = inserts[line["tag"]]
        face = bbox.extents(insert.block().query("LWPOLYLINE[layer=='SLATS']"))
        assert (face.extmin.y, face.extmax.y) == pytest.approx((0, 1000 * float(line["length"])), abs=1e-3)
        above = insert.dxf.insert.y - inserts[lines[0]["tag"]].dxf.insert.y
        assert above == pytest.approx(1000 * (float(line["z"]) - float(lines[0]["z"])), abs=1e-3)


def test_each_sheet_has_a_layout_at_its_scale(builds):
    out, document, _ = builds["plain"]
    pages = pages_of(out)
    assert document.layouts.names_in_taborder() == ["Model", *pages]
    numbers = {text.dxf.text: text.dxf.insert for text in document.modelspace().query("TEXT") if text.dxf.text in pages}
    for number, page in pages.items():
        layout = document.layouts.get(number)
        viewport = layout.viewports()[1]
        assert (layout.dxf.paper_width, layout.dxf.paper_height) == (841, 594)
        left, bottom, right, top = viewport.get_modelspace_limits()
        assert left < numbers[number].x < right and bottom < numbers[number].y < top
        assert "Not to scale" in page.text or f"1:{1 / viewport.get_scale():.0f} at A1" in page.text


def test_ezdxf_draws_a_layout_as_the_pdf_shows_it(builds):
    out, document, _ = builds["plain"]
    backend = recorder.Recorder()
    Frontend(RenderContext(document), backend).draw_layout(document.layouts.get("E-05"))
    picture = pages_of(out)["E-05"].grey(2)
    boxes = [record.bbox() for record, style in backend.player().recordings() if style.layer in ("SLATS", "WALL")]
    assert len(boxes) > 100
    for box in boxes:
        x, y = np.round(2 * np.array(box.extmin)).astype(int)
        assert picture[y - 1 : y + 2, x - 1 : x + 2].min() < 200


def as_shown(value):
    """A TEXT value as a CAD program shows it."""
    return decode_dxf_unicode(re.sub(r"%%(.)|\^(.)", lambda m: {"%%%": "%", "^ ": "^"}.get(m[0], "?"), value))


def test_users_text_is_never_taken_for_a_control_code(builds):
    document = ezdxf.readfile(builds["named"][0] / "drawings.dxf")
    model = document.modelspace()
    assert {as_shown(insert.get_attrib_text("TAG")).rsplit(".", 2)[0] for insert in model.query("INSERT")} == set(NAMES)
    assert {as_shown(text.dxf.text) for text in model.query("TEXT")} >= {f"Elevation {name}" for name in NAMES}
    assert not model.query("MTEXT")
