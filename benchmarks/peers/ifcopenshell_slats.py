"""The slats as typed, mapped IFC4 elements with the properties of model.ifc, through IfcOpenShell.

    python ifcopenshell_slats.py schedule.csv model.ifc

What exists once is made with ifcopenshell.api. What exists for each slat is created directly and related in bulk,
which is several times faster than the API's calls for one element.
"""

from __future__ import annotations

import math
import sys
from collections import defaultdict
from functools import lru_cache
from typing import Any

import ifcopenshell
import ifcopenshell.api
import ifcopenshell.guid
from slat_schedule import BLADE_LENGTH, BLADE_THICKNESS, Slat, SlatType, read_slats

Entity = Any
model = ifcopenshell.file(schema="IFC4")


def api(call: str, **arguments: Any) -> Any:
    return ifcopenshell.api.run(call, model, **arguments)


def rooted(entity: str, **attributes: Any) -> Entity:
    return model.create_entity(entity, GlobalId=ifcopenshell.guid.new(), **attributes)


def new_property(name: str, kind: str, value: object) -> Entity:
    return model.createIfcPropertySingleValue(name, None, model.create_entity(kind, value))


shared_property = lru_cache(maxsize=None)(new_property)


@lru_cache(maxsize=None)
def direction(angle: float) -> Entity:
    return model.createIfcDirection((math.cos(math.radians(angle)), math.sin(math.radians(angle)), 0.0))


def type_properties(kind: SlatType) -> list[Entity]:
    return [
        shared_property("Symbol", "IfcIdentifier", kind.symbol),
        shared_property("Angle", "IfcPlaneAngleMeasure", math.radians(kind.angle)),
        shared_property("Width", "IfcLengthMeasure", kind.width),
    ]


def assign(objects: list[Entity], definition: Entity) -> None:
    rooted("IfcRelDefinesByProperties", RelatedObjects=objects, RelatingPropertyDefinition=definition)


def add_part(entity: str, whole: Entity) -> Entity:
    part = api("root.create_entity", ifc_class=entity, name=entity[3:])
    api("aggregate.assign_object", products=[part], relating_object=whole)
    api("geometry.edit_object_placement", product=part)
    return part


project = api("root.create_entity", ifc_class="IfcProject", name="Slats")
api("unit.assign_unit", length={"is_metric": True, "raw": "METERS"})
context = api("context.add_context", context_type="Model")
body = api(
    "context.add_context", context_type="Model", context_identifier="Body", target_view="MODEL_VIEW", parent=context
)
storey = add_part("IfcBuildingStorey", add_part("IfcBuilding", add_part("IfcSite", project)))
floor = storey.ObjectPlacement
up = model.createIfcDirection((0.0, 0.0, 1.0))
origin = model.createIfcCartesianPoint((0.0, 0.0, 0.0))
unmoved = model.createIfcCartesianTransformationOperator3D(None, None, origin)


@lru_cache(maxsize=None)
def shape_map(kind: SlatType) -> Entity:
    profile = model.createIfcRectangleProfileDef("AREA", kind.name, None, BLADE_LENGTH, BLADE_THICKNESS)
    turned = model.createIfcAxis2Placement3D(origin, up, direction(kind.angle))
    solid = model.createIfcExtrudedAreaSolid(profile, turned, up, kind.length)
    shape = model.createIfcShapeRepresentation(body, "Body", "SweptSolid", [solid])
    style = api("style.add_style", name=kind.name)
    grey = {"SurfaceColour": {"Name": None, "Red": 0.5, "Green": 0.5, "Blue": 0.5}}
    api("style.add_surface_style", style=style, attributes=grey)
    api("style.assign_representation_styles", shape_representation=shape, styles=[style])
    return model.createIfcRepresentationMap(model.createIfcAxis2Placement3D(origin), shape)


def add_slat(slat: Slat) -> Entity:
    axes = model.createIfcAxis2Placement3D(model.createIfcCartesianPoint(slat.position), up, direction(slat.rotation))
    item = model.createIfcMappedItem(shape_map(slat.type), unmoved)
    shape = model.createIfcShapeRepresentation(body, "Body", "MappedRepresentation", [item])
    element = rooted(
        "IfcShadingDevice",
        Name=slat.tag,
        Tag=slat.tag,
        ObjectPlacement=model.createIfcLocalPlacement(floor, axes),
        Representation=model.createIfcProductDefinitionShape(None, None, [shape]),
    )
    properties = [
        new_property("Tag", "IfcIdentifier", slat.tag),
        shared_property("Facade", "IfcLabel", slat.facade),
        shared_property("Row", "IfcInteger", slat.row),
        shared_property("Column", "IfcInteger", slat.column),
        *type_properties(slat.type),
    ]
    assign([element], rooted("IfcPropertySet", Name="Slatwright_Slat", HasProperties=properties))
    return element


def add_type(kind: SlatType, elements: list[Entity]) -> Entity:
    device = api("root.create_entity", ifc_class="IfcShadingDeviceType", predefined_type="Slat", name=kind.name)
    device.RepresentationMaps = [shape_map(kind)]
    device.HasPropertySets = [rooted("IfcPropertySet", Name="Slatwright_SlatType", HasProperties=type_properties(kind))]
    rooted("IfcRelDefinesByType", RelatedObjects=elements, RelatingType=device)
    common = api("pset.add_pset", product=device, name="Pset_ShadingDeviceCommon")
    values = {"Status": ["NEW"], "ShadingDeviceType": ["FIXED"], "MechanicalOperated": False, "IsExternal": True}
    api("pset.edit_pset", pset=common, properties={"Reference": kind.name, **values})
    area = BLADE_LENGTH * BLADE_THICKNESS
    quantities = [
        model.createIfcQuantityLength("Length", LengthValue=kind.length),
        model.createIfcQuantityArea("CrossSectionArea", AreaValue=area),
        model.createIfcQuantityArea("OuterSurfaceArea", AreaValue=2 * (BLADE_LENGTH + BLADE_THICKNESS) * kind.length),
        model.createIfcQuantityArea("ProjectedArea", AreaValue=kind.width * kind.length),
        model.createIfcQuantityVolume("NetVolume", VolumeValue=area * kind.length),
    ]
    assign(elements, rooted("IfcElementQuantity", Name="Slatwright_Quantities", Quantities=quantities))
    return device


def main(schedule: str, output: str) -> None:
    elements = []
    of_type = defaultdict(list)
    on_facade = defaultdict(list)
    for slat in read_slats(schedule):
        elements.append(add_slat(slat))
        of_type[slat.type].append(elements[-1])
        on_facade[slat.facade].append(elements[-1])
    rooted("IfcRelContainedInSpatialStructure", RelatedElements=elements, RelatingStructure=storey)
    types = [add_type(kind, members) for kind, members in of_type.items()]
    material = api("material.add_material", name="Aluminium")
    rooted("IfcRelAssociatesMaterial", RelatedObjects=types + elements, RelatingMaterial=material)
    for name, members in on_facade.items():
        system = rooted("IfcBuildingSystem", Name=name, PredefinedType="SHADING")
        rooted("IfcRelAssignsToGroup", RelatedObjects=members, RelatingGroup=system)
    model.write(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
