"""Makes an architect's model with IfcOpenShell. Arguments are metres and degrees, whatever the file's unit."""

import math

import ifcopenshell
import ifcopenshell.guid
import numpy as np

UNITS = {"m": 1, "mm": 0.001, "ft": 0.3048}
SWEPT = "SweptSolid"


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def sides(ring):
    return list(zip(ring, ring[1:] + ring[:1]))


def window(start, end, sill=1, head=2.5):
    return ("IfcWindow", start, sill, end, head)


def door(start, end, head=2.2):
    return ("IfcDoor", start, 0, end, head)


class Host:
    def __init__(self, schema="IFC4", unit="m", at=(0, 0, 0), turn=0, north=None, name="Host", **site):
        self.file = ifcopenshell.file(schema=schema)
        self.new = self.file.create_entity
        self.unit = UNITS[unit]
        self.count = 0
        self.context = self.new(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            WorldCoordinateSystem=self.axes(),
        )
        if north is not None:
            self.context.TrueNorth = self.direction(math.sin(math.radians(north)), math.cos(math.radians(north)))
        self.metre = self.new(
            "IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI" if unit == "mm" else None, Name="METRE"
        )
        length = self.metre
        if unit == "ft":
            factor = self.new("IfcMeasureWithUnit", self.new("IfcLengthMeasure", 0.3048), self.metre)
            exponents = self.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.new("IfcConversionBasedUnit", exponents, "LENGTHUNIT", "FOOT", factor)
        units = self.new("IfcUnitAssignment", [length, self.new("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")])
        self.project = self.rooted("IfcProject", Name=name, RepresentationContexts=[self.context], UnitsInContext=units)
        along = (math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0)
        self.origin = self.new("IfcLocalPlacement", None, self.axes(at, x=along))
        self.site = self.rooted("IfcSite", ObjectPlacement=self.origin, **site)
        self.building = self.rooted("IfcBuilding", ObjectPlacement=self.place())
        self.aggregate(self.project, [self.site])
        self.aggregate(self.site, [self.building])

    def rooted(self, kind, **attributes):
        self.count += 1
        return self.new(kind, GlobalId=ifcopenshell.guid.compress(f"{self.count:032x}"), **attributes)

    def aggregate(self, whole, parts):
        self.rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def point(self, point):
        return self.new("IfcCartesianPoint", [float(value / self.unit) for value in point])

    def direction(self, *ratios):
        return self.new("IfcDirection", [float(ratio) for ratio in ratios])

    def axes(self, at=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.new("IfcAxis2Placement3D", self.point(at), self.direction(*z), self.direction(*x))

    def place(self, *axes, **named):
        return self.new("IfcLocalPlacement", self.origin, self.axes(*axes, **named))

    def polyline(self, ring):
        points = [self.point(point) for point in ring]
        return self.new("IfcPolyline", points + points[:1])

    def extrusion(self, profile, depth):
        return self.new("IfcExtrudedAreaSolid", profile, self.axes(), self.direction(0, 0, 1), depth / self.unit)

    def solid(self, ring, depth, holes=()):
        if not holes:
            return self.extrusion(self.new("IfcArbitraryClosedProfileDef", "AREA", None, self.polyline(ring)), depth)
        inner = [self.polyline(hole) for hole in holes]
        return self.extrusion(
            self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, self.polyline(ring), inner), depth
        )

    def product(self, kind, placement, solid, name=None, form=SWEPT):
        shape = self.new("IfcShapeRepresentation", self.context, "Body", form, [solid])
        shapes = self.new("IfcProductDefinitionShape", Representations=[shape])
        return self.rooted(kind, Name=name or kind[3:], ObjectPlacement=placement, Representation=shapes)

    def prism(self, kind, ring, bottom, top, holes=(), name=None):
        return self.product(kind, self.place((0, 0, bottom)), self.solid(ring, top - bottom, holes), name)

    def upright(self, kind, left, right, base, outline, front, back, name=None):
        """`outline` as seen from outside, from `front` to `back` behind the line from `left` to `right`."""
        along = np.subtract(right, left) / math.dist(left, right)
        outward = np.array([along[1], -along[0]])
        placement = self.place((*(left - back * outward), base), z=(*outward, 0), x=(*along, 0))
        return self.product(kind, placement, self.solid(outline, back - front), name)

    def wall(self, left, right, bottom, top, fillings=(), kind="IfcWall", front=0, back=0.3, gable=0, name=None):
        """Its outer face runs from `left` to `right`."""
        span, height = math.dist(left, right), top - bottom
        outline = [(0, 0), (span, 0), (span, height)] + [(span / 2, height + gable)] * bool(gable) + [(0, height)]
        wall = self.upright(kind, left, right, bottom, outline, front, back, name)
        for filling in fillings:
            self.pierce(wall, left, right, bottom, filling)
        return wall

    def pierce(self, wall, left, right, bottom, filling):
        kind, *area = filling
        hole = self.upright("IfcOpeningElement", left, right, bottom, rectangle(*area), -0.1, 0.7)
        self.rooted("IfcRelVoidsElement", RelatingBuildingElement=wall, RelatedOpeningElement=hole)
        if kind:
            self.upright(kind, left, right, bottom, rectangle(*area), 0.12, 0.18)

    def round_wall(self, centre, radius, bottom, top):
        position = self.new("IfcAxis2Placement2D", self.point(centre))
        ring = self.new("IfcCircleHollowProfileDef", "AREA", None, position, radius / self.unit, 0.3 / self.unit)
        return self.product("IfcWall", self.place((0, 0, bottom)), self.extrusion(ring, top - bottom))

    def storey(self, name, z):
        placement = self.place((0, 0, z))
        storey = self.rooted("IfcBuildingStorey", Name=name, ObjectPlacement=placement, Elevation=z / self.unit)
        self.aggregate(self.building, [storey])

    def block(self, ring, bottom, top, fillings=None, courtyard=None, kind="IfcWall"):
        """One storey: walls round an anticlockwise `ring`, under a slab that shows its edge. `fillings` are by side."""
        for side, (left, right) in enumerate(sides(ring) + sides(courtyard[::-1] if courtyard else [])):
            self.wall(left, right, bottom, top - 0.25, (fillings or {}).get(side, ()), kind)
        self.prism("IfcSlab" if kind == "IfcWall" else kind, ring, top - 0.25, top, [courtyard] if courtyard else [])

    def save(self, path):
        self.file.write(str(path))
        return path


def office(**setting):
    """20 x 12 m and 10.5 m high: three storeys, each with its own walls, two partitions and four like windows."""
    host = Host(**setting)
    for storey, name in enumerate(["Ground floor", "First floor", "Second floor"]):
        z = 3.5 * storey
        host.storey(name, z)
        south = [window(1, 3), window(5, 7)] + ([door(9, 11)] if storey == 0 else [])
        host.block(rectangle(0, 0, 20, 12), z, z + 3.5, {0: south, 2: [window(2, 6), window(12, 18)]})
        host.wall((0.3, 6), (19.7, 6), z, z + 3.25, [door(4, 5)], back=0.12, name="Partition")
        host.wall((8, 0.3), (8, 6), z, z + 3.25, back=0.12, name="Partition")
    return host
