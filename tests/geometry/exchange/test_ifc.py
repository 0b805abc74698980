"""model.ifc, as IfcOpenShell and ifctester read it. Codes in brackets are buildingSMART's validation rules."""

import json
import math
import re
from types import SimpleNamespace

import ifcopenshell
import ifcopenshell.util.pset
import ifcopenshell.validate
import ifctester.ids
import numpy as np
import pyproj
import pytest
from geometry.exchange.projects import CURVED, SCHEMAS, SMALL, build, in_schema, spell
from geometry.exchange.readers import named_corners, read_ifc
from harness import BUILD, read_sequence, sample
from ifcopenshell.util import element, geolocation, placement, unit

IDS = BUILD / "share" / "slatwright" / "ids" / "slatwright.ids"


def built(folder, project):
    out = build(folder, project, "ifc")
    model = ifcopenshell.open(out / "model.ifc")
    text = (out / "model.ifc").read_text(encoding="ascii")
    return SimpleNamespace(out=out, model=model, text=text, slats=model.by_type("IfcElement"))


@pytest.fixture(scope="module", params=SCHEMAS)
def small(request, tmp_path_factory):
    return built(tmp_path_factory.mktemp(request.param), in_schema(request.param))


@pytest.fixture(scope="module")
def cubes(tmp_path_factory):
    return built(tmp_path_factory.mktemp("cubes"), sample("ict-cubes"))


def errors_of(model):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, logger, express_rules=True)
    return logger.statements


def failed_specifications(model):
    ids = ifctester.ids.open(IDS, validate=True)
    ids.validate(model)
    return [specification.name for specification in ids.specifications if not specification.status]


def test_the_sample_is_valid_ifc4_under_the_express_rules(cubes):
    assert cubes.model.schema_identifier == "IFC4"
    assert len(cubes.model.by_type("IfcShadingDevice")) == 4264
    assert errors_of(str(cubes.out / "model.ifc")) == []


def test_the_samples_tessellated_slats_spell_its_sequence(cubes):
    project = sample("ict-cubes").read_text(encoding="utf-8")
    assert spell(project, named_corners(read_ifc(cubes.model))) == read_sequence(cubes.out / "sequence.txt")


@pytest.mark.parametrize("schema", SCHEMAS)
def test_each_schema_is_valid_under_the_express_rules_with_all_that_we_can_write(schema, tmp_path):
    out = build(tmp_path, in_schema(schema, SMALL + CURVED) + "context = true", "ifc")
    assert errors_of(str(out / "model.ifc")) == []
    assert failed_specifications(ifcopenshell.open(out / "model.ifc")) == []


def test_asymmetric_slats_spell_the_sequence_in_the_colours_of_their_types(small):
    solids = read_ifc(small.model)
    assert spell(SMALL, named_corners(solids)) == read_sequence(small.out / "sequence.txt")
    assert {(len(solid.corners), solid.colour) for solid in solids} == {(12, "#cc3300"), (6, "#0066ff"), (8, "#808080")}


def test_the_ids_file_fails_a_model_that_lost_something(small):
    assert failed_specifications(small.model) == []
    damaged = ifcopenshell.file.from_string(small.text.replace("'Row'", "'Tier'").replace("'FIXED'", "'MOVABLE'"))
    assert len(failed_specifications(damaged)) == 2


def test_slats_are_typed_and_only_the_type_is_user_defined(small):  # OJT001
    entity = "IfcBuildingElementProxy" if small.model.schema == "IFC2X3" else "IfcShadingDevice"
    for slat in small.slats:
        kind = element.get_type(slat)
        assert (slat.is_a(), kind.is_a()) == (entity, entity + "Type")
        assert (kind.PredefinedType, kind.ElementType) == ("USERDEFINED", "Slat")
        assert getattr(slat, "PredefinedType", None) is None
    assert [kind.Name for kind in small.model.by_type("IfcTypeObject")] == ["hook", "wedge", "blade's ü"]


def test_ifc2x3_has_its_owner_history(small):
    assert {bool(root.OwnerHistory) for root in small.model.by_type("IfcRoot")} == {small.model.schema == "IFC2X3"}


def test_each_type_is_one_extrusion_that_its_slats_map_unmoved(small):  # MPD001
    assert len(small.model.by_type("IfcRepresentationMap")) == len(small.model.by_type("IfcExtrudedAreaSolid")) == 3
    for slat in small.slats:
        (body,) = slat.Representation.Representations
        (item,) = body.Items
        assert element.get_type(slat).RepresentationMaps == (item.MappingSource,)
        for shape in (body, item.MappingSource.MappedRepresentation):
            assert shape.RepresentationIdentifier == shape.ContextOfItems.ContextIdentifier == "Body"
            assert shape.ContextOfItems.is_a("IfcGeometricRepresentationSubContext")
        assert placement.get_mappeditem_transformation(item).tolist() == np.eye(4).tolist()


def test_outlines_end_on_the_point_instance_that_they_began_with(small):  # GEM111
    outlines = small.model.by_type("IfcPolyline")
    assert [len(outline.Points) for outline in outlines] == [7, 4, 5]
    assert all(outline.Points[0].id() == outline.Points[-1].id() for outline in outlines)


def test_each_slat_is_in_the_storey_of_its_foot_and_is_not_aggregated(small):  # SPS003, SPS005, SPS007
    for slat in small.slats:
        (containment,) = slat.ContainedInStructure
        storey = containment.RelatingStructure
        facade, row, _ = slat.Name.rsplit(".", 2)
        on_a = re.fullmatch(r"A\d", facade)
        # The rows of A start at 1, 2.7 and 4.4 m; those of the annex at 0 and 1.7 m.
        assert storey.Name == ("Étage" if on_a and row != "01" else "Ground")
        assert element.get_aggregate(storey).Name == ("A" if on_a else "Annex")
        assert not slat.Decomposes and slat.ObjectPlacement.PlacementRelTo == storey.ObjectPlacement


def test_storeys_buildings_and_site_are_placed_relative_to_what_they_are_part_of(small):  # OJP001
    storeys = small.model.by_type("IfcBuildingStorey")
    assert [storey.Name for storey in storeys] == ["Ground", "Étage", "Roof"] * 2
    for storey, z in zip(storeys, [0, 2.7, 20] * 2):
        building = element.get_aggregate(storey)
        site = element.get_aggregate(building)
        assert placement.get_local_placement(storey.ObjectPlacement)[2, 3] == z
        assert storey.Elevation == (None if small.model.schema == "IFC4X3" else z)  # IFC102
        assert storey.ObjectPlacement.PlacementRelTo == building.ObjectPlacement
        assert building.ObjectPlacement.PlacementRelTo == site.ObjectPlacement
        assert element.get_aggregate(site).Name == "Bibliothèque 图书馆"


def test_there_are_no_orphans(small):
    attached = ["IfcRelationship", "IfcStyledItem", "IfcMapConversion"]
    unused = [item for item in small.model if not small.model.get_total_inverses(item)]
    assert [item for item in unused if not any(map(item.is_a, attached))] == []


def test_facades_group_their_slats_and_state_coverage_and_limit(small):
    coverage = json.loads((small.out / "coverage.json").read_text(encoding="utf-8"))["facades"]
    systems = small.model.by_type("IfcSystem")
    assert [system.Name for system in systems] == [facade["name"] for facade in coverage]
    for system, facade in zip(systems, coverage):
        members = element.get_grouped_by(system)
        assert {slat.Name.rsplit(".", 2)[0] for slat in members} == {system.Name}
        stated = element.get_pset(system, "Slatwright_Facade")
        assert stated["Slats"] == len(members) == facade["slats"]
        assert stated["Coverage"] == pytest.approx(facade["coverage"], abs=1e-6)
        assert (stated["CoverageLimit"], stated["WithinLimit"]) == (0.4 if system.Name == "Süd" else 0.36, True)


def test_our_own_set_says_where_and_what_each_slat_is(small):
    sequence = read_sequence(small.out / "sequence.txt")
    blade_width = 0.3 * math.cos(math.radians(20)) + 0.03 * math.sin(math.radians(20))
    wedge_width = 0.17 * math.cos(math.radians(25)) + 0.03 * math.sin(math.radians(25))
    shapes = {"h": (0, 0.2), "w": (25, wedge_width), "b": (-20, blade_width)}
    for slat in small.slats:
        own = element.get_pset(slat, "Slatwright_Slat")
        assert slat.Name == slat.Tag == own["Tag"] == f"{own['Facade']}.{own['Row']:02}.{own['Column']:02}"
        assert own["Symbol"] == sequence[own["Facade"]][-own["Row"]][own["Column"] - 1]
        assert (own["Angle"], own["Width"]) == pytest.approx(shapes[own["Symbol"]], abs=1e-6)
    assert unit.calculate_unit_scale(small.model) == 1
    assert unit.calculate_unit_scale(small.model, "PLANEANGLEUNIT") == pytest.approx(math.pi / 180, rel=1e-14)


def test_quantities_and_materials(small):
    hook, wedge, _ = (element.get_types(kind)[0] for kind in small.model.by_type("IfcTypeObject"))
    area = 0.2 * 0.03 + 0.15 * 0.03
    quantities = element.get_pset(hook, "Slatwright_Quantities", qtos_only=True)
    del quantities["id"]
    assert quantities == pytest.approx(
        {
            "Length": 1.7,
            "CrossSectionArea": area,
            "OuterSurfaceArea": 0.76 * 1.7,
            "ProjectedArea": 0.2 * 1.7,
            "NetVolume": area * 1.7,
            "NetWeight": area * 1.7 * 550,
        }
    )
    assert "NetWeight" not in element.get_pset(wedge, "Slatwright_Quantities")
    for slat, material in ((hook, "Lärche"), (wedge, "Aluminium")):
        assert element.get_material(slat).Name == element.get_material(element.get_type(slat)).Name == material


def test_the_standard_set_follows_its_template_and_no_other_set_poses_as_one(small):
    name = "Pset_ElementShading" if small.model.schema == "IFC2X3" else "Pset_ShadingDeviceCommon"
    sets = small.model.by_type("IfcPropertySetDefinition")
    assert {found.Name for found in sets if found.Name.lower().startswith(("pset", "qto"))} == {name}
    template = ifcopenshell.util.pset.get_template(small.model.schema).get_by_name(name)
    allowed = {entry.Name: entry for entry in template.HasPropertyTemplates}
    for slat in small.slats:
        for stated in small.model.by_id(element.get_pset(slat, name)["id"]).HasProperties:
            entry = allowed[stated.Name]
            assert "Transmittance" not in stated.Name
            if entry.TemplateType == "P_ENUMERATEDVALUE":
                assert stated.EnumerationValues[0][0] in [value[0] for value in entry.Enumerators.EnumerationValues]
            else:
                assert stated.NominalValue.is_a() == entry.PrimaryMeasureType


def test_the_header(small):
    views = {"IFC4": "ReferenceView_V1.2", "IFC2X3": "CoordinationView_V2.0", "IFC4X3_ADD2": "ReferenceView"}
    header = small.model.header
    assert header.file_description.description == (f"ViewDefinition [{views[small.model.schema_identifier]}]",)
    assert re.fullmatch(r"[^-]+ - [^-]+ - \d+\.\d+\.\d+", header.file_name.originating_system)
    assert header.file_name.author == header.file_name.organization == ("Büro O'Neill",)
    assert header.file_name.time_stamp == "2011-03-13T07:06:40Z"


def test_the_header_has_no_empty_field_without_an_author(cubes):
    name = cubes.model.header.file_name
    assert all([name.author[0], name.organization[0], name.authorization])


def test_strings_are_ascii_with_upper_case_escapes(small):
    assert r"""'\X2\00FC\X0\''\X4\0001F600\X0\\\X2\\ "<a/b>" ?;#1'""" in small.text
    assert r"'\X2\53577ACB9762\X0\.01.01'" in small.text


def test_reals_have_a_point_and_a_capital_e(small):
    data = re.sub(r"'[^']*'", "", small.text.split("DATA;")[1])
    assert not re.search("[a-z]", data) and "1.E-05" in data
    for numbers in re.findall(r"IFC(?:CARTESIANPOINT|DIRECTION)\(\((.*)\)\)", data):
        assert all(re.fullmatch(r"-?\d+\.\d*(E[-+]\d+)?", number) for number in numbers.split(","))


def test_latitude_and_longitude_are_lists_of_integers_of_one_sign(small):
    (site,) = small.model.by_type("IfcSite")
    assert (site.RefLatitude, site.RefLongitude) == ((50, 46, 44, 400000), (-6, -3, -46, -800000))
    assert site.RefElevation == 173.5


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize(
    ("north", "epsg", "latitude", "longitude"),
    [(90, 25832, 50.779, 6.063), (-142, 2263, 40.75, -73.2), (0, 28356, -33.87, 151.21), (30, 31467, 48.8, 10.4)],
)
def test_walking_to_true_north_in_the_model_is_walking_up_a_meridian(
    schema, north, epsg, latitude, longitude, tmp_path
):
    system = pyproj.CRS(epsg)
    onto_map = pyproj.Transformer.from_crs(system.geodetic_crs, system, always_xy=True).transform
    origin, metres = np.array(onto_map(longitude, latitude)), system.axis_info[0].unit_conversion_factor
    easting, northing = metres * origin
    site = f"[site]\nnorth = {north}\nelevation = 20\nepsg = {epsg}\neasting = {easting}\nnorthing = {northing}\n"
    model = built(tmp_path, in_schema(schema, f"[[facade]]\npath = [[0, 0], [5, 0]]\nrows = 2\n{site}")).model
    x, y = 100 * math.sin(math.radians(north)), 100 * math.cos(math.radians(north))
    meridian = onto_map(longitude, latitude + 0.001) - origin
    expected = (*(origin + 100 / metres * meridian / np.hypot(*meridian)), 22 / metres)
    assert geolocation.auto_xyz2enh(model, x, y, 2) == pytest.approx(expected, abs=2e-3)
    assert geolocation.get_crs(model)["Name"] == f"EPSG:{epsg}"
    if schema != "IFC2X3":  # GRF005
        assert unit.get_unit_scale(model.by_type("IfcProjectedCRS")[0].MapUnit) == pytest.approx(metres)
    # IfcOpenShell counts anticlockwise. The site itself is neither moved nor turned.
    assert geolocation.get_true_north(model) == pytest.approx(-north)
    site = placement.get_local_placement(model.by_type("IfcSite")[0].ObjectPlacement)
    assert site.tolist() == np.eye(4).tolist()


def test_without_a_map_position_there_is_no_conversion(cubes):
    assert geolocation.get_crs(cubes.model) is None and not cubes.model.by_type("IfcMapConversion")


def guids(model):
    return {(item.is_a(), item.Name, item.GlobalId) for item in model.by_type("IfcObjectDefinition")}


def test_guids_are_well_formed_and_unique(small):
    found = [root.GlobalId for root in small.model.by_type("IfcRoot")]
    assert len(set(found)) == len(found)
    assert all(re.fullmatch(r"[0-3][0-9A-Za-z_$]{21}", guid) for guid in found)


def test_guids_survive_a_new_message_and_an_added_facade_and_differ_between_projects(tmp_path):
    first = built(tmp_path / "first", SMALL)
    added = '[[facade]]\nname = "New"\npath = [[50, 0], [55, 0]]\nrows = 1\n\n[[facade]]'
    revised = built(tmp_path / "revised", SMALL.replace("Read me", "Other").replace("[[facade]]", added, 1))
    assert read_sequence(first.out / "sequence.txt")["A1"] != read_sequence(revised.out / "sequence.txt")["A1"]
    assert guids(first.model) < guids(revised.model)
    other = built(tmp_path / "other", SMALL.replace('id = "library"', 'id = "school"'))
    assert not any(root.GlobalId in first.text for root in other.model.by_type("IfcRoot"))
