"""Kinds of building, and of modelling it, that an import has to get right."""

import math

from geometry.envelope.hosts.ifc_host import Host, door, rectangle, sides, window


def courtyard():
    host = Host()
    for z in (0, 3.5):
        yard = rectangle(10, 8, 20, 18)
        host.block(rectangle(0, 0, 30, 26), z, z + 3.5, {0: [window(2, 5)], 4: [window(2, 5)]}, yard)
    return host


def set_back():
    """A tower on a podium, flush with it on the west side."""
    host = Host()
    host.block(rectangle(0, 0, 30, 20), 0, 4, {0: [door(14, 16)]})
    for z in (4, 7.5, 11):
        host.block(rectangle(0, 5, 15, 15), z, z + 3.5, {0: [window(2, 5)]})
    return host


def balconies():
    host = Host()
    for z in (0, 3.5, 7):
        host.block(rectangle(0, 0, 20, 10), z, z + 3.5, {0: [door(6, 8), window(12, 16)]})
    for z in (3.5, 7):
        host.prism("IfcSlab", rectangle(5, -1.5, 10, 0), z - 0.2, z, name="Balcony")
        host.prism("IfcRailing", rectangle(5, -1.5, 10, 0), z, z + 1, [rectangle(5.05, -1.45, 9.95, -0.05)])
    return host


def two_buildings():
    host = Host()
    host.block([(0, 0), (20, 0), (20, 8), (8, 8), (8, 20), (0, 20)], 0, 7)
    host.block(rectangle(30, 0, 40, 10), 0, 3.6)
    host.wall((20, -6), (40, -6), 0, 2, name="Garden wall")
    return host


def round_tower():
    host = Host()
    for z in (0, 3.5):
        host.round_wall((5, 5), 8, z, z + 3.5)
    disc = [(5 + 7.8 * math.cos(k * math.pi / 24), 5 + 7.8 * math.sin(k * math.pi / 24)) for k in range(48)]
    host.prism("IfcSlab", disc, 6.75, 7)
    return host


def apse():
    """Three straight sides, and a half circle made of twelve short walls."""
    host = Host()
    arc = [(20 + 6 * math.sin(k * math.pi / 12), 6 - 6 * math.cos(k * math.pi / 12)) for k in range(13)]
    host.block([(0, 0), *arc, (0, 12)], 0, 7)
    return host


def gabled():
    """A pitched roof whose eaves reach over the slats, on a cellar."""
    host = Host()
    host.storey("Basement", -3)
    host.storey("Ground floor", 0)
    host.block(rectangle(0, 0, 12, 10), -3, 0)
    for side, (left, right) in enumerate(sides(rectangle(0, 0, 12, 10))):
        host.wall(left, right, 0, 4, [window(2, 4)], gable=5 * (side % 2))
    roof = [(-0.8, 3.2), (5, 9), (10.8, 3.2), (10.8, 3.5), (5, 9.3), (-0.8, 3.5)]
    host.upright("IfcRoof", (12, 0), (12, 10), 0, roof, -0.1, 12.1)
    return host


def layered():
    """Each wall has no shape of its own, but brick, insulation and concrete as parts, with an air gap."""
    host = Host()
    for left, right in sides(rectangle(0, 0, 15, 10)):
        wall = host.rooted("IfcWall", Name="Cavity wall", ObjectPlacement=host.place())
        layers = []
        for front, back in [(0, 0.1), (0.15, 0.27), (0.27, 0.45)]:
            inset = [front * (b - a) / math.dist(left, right) for a, b in zip(left, right)]
            outline = rectangle(front, 0, math.dist(left, right) - math.hypot(*inset), 7)
            layers.append(host.upright("IfcBuildingElementPart", left, right, 0, outline, front, back))
        host.aggregate(wall, layers)
        host.pierce(wall, left, right, 0, window(3, 6))
    host.prism("IfcSlab", rectangle(0.27, 0.27, 14.73, 9.73), 6.7, 7)
    return host


def proxies():
    """Walls and slabs without their classes, and holes without doors or windows."""
    host = Host(schema="IFC2X3")
    holes = {0: [(None, 2, 1, 5, 2.5), (None, 8, 0, 10, 2.2)]}
    host.block(rectangle(0, 0, 15, 10), 0, 7, holes, kind="IfcBuildingElementProxy")
    host.wall((0.3, 5), (14.7, 5), 0, 6.75, kind="IfcBuildingElementProxy", name="Partition")
    return host


def curtain_wall():
    """The south side is glass between mullions, with a door in one field."""
    host = Host()
    ring = rectangle(0, 0, 15, 10)
    for left, right in sides(ring)[1:]:
        host.wall(left, right, 0, 7)
    host.prism("IfcSlab", rectangle(0.3, 0.2, 14.7, 9.7), 6.75, 7)

    def part(kind, area, front, back):
        return host.upright(kind, (0, 0), (15, 0), 0, rectangle(*area), front, back)

    parts = [part("IfcMember", (x * 1.5 - 0.03, 0, x * 1.5 + 0.03, 7), 0, 0.15) for x in range(1, 10)]
    parts += [part("IfcMember", (0.3, z, 14.7, z + 0.06), 0, 0.15) for z in (3, 6.94)]
    for x in range(10):
        for low, high in [(0, 3), (3.06, 6.94)]:
            area = (max(x * 1.5 + 0.03, 0.3), low, min(x * 1.5 + 1.47, 14.7), high)
            parts.append(part("IfcDoor" if (x, low) == (4, 0) else "IfcPlate", area, 0.06, 0.09))
    host.aggregate(host.rooted("IfcCurtainWall", Name="Front", ObjectPlacement=host.place()), parts)
    return host


def loose_glazing():
    """Nothing but plates between members, which belong to no curtain wall."""
    host = Host()
    for left, right in sides(rectangle(0, 0, 15, 9)):
        for x in range(0, round(math.dist(left, right)), 3):
            host.upright("IfcPlate", left, right, 0, rectangle(x + 0.03, 0, x + 2.97, 7), 0.06, 0.09)
            host.upright("IfcMember", left, right, 0, rectangle(x, 0, x + 0.06, 7), 0, 0.15)
    host.prism("IfcSlab", rectangle(0, 0, 15, 9), 7, 7.2)
    return host


def on_stilts():
    host = Host()
    for x, y in rectangle(1, 1, 19, 9):
        host.prism("IfcColumn", rectangle(x - 0.2, y - 0.2, x + 0.2, y + 0.2), 0, 3.75)
    host.prism("IfcSlab", rectangle(0, 0, 20, 10), 3.75, 4)
    host.block(rectangle(0, 0, 20, 10), 4, 11)
    return host


def walls_alone():
    """No slab and no roof."""
    host = Host()
    for left, right in sides(rectangle(0, 0, 15, 10)) + [((0.3, 5), (14.7, 5))]:
        host.wall(left, right, 0, 3.5)
    return host


def slab_edges():
    """Floors that reach a metre past the walls, all round."""
    host = Host()
    for z in (0, 4, 8):
        for left, right in sides(rectangle(0, 0, 15, 10)):
            host.wall(left, right, z, z + 3.7, [window(2, 6)])
        host.prism("IfcSlab", rectangle(-1, -1, 16, 11), z + 3.7, z + 4)
    return host


def parapet():
    """With a lift overrun, and piers on the south side."""
    host = Host()
    host.block(rectangle(0, 0, 20, 14), 0, 7)
    for left, right in sides(rectangle(0, 0, 20, 14)):
        host.wall(left, right, 7, 9)
    host.block(rectangle(8, 5, 12, 9), 7, 10.6)
    for x in (5, 10, 15):
        host.prism("IfcColumn", rectangle(x - 0.2, -0.2, x + 0.2, 0), 0, 9)
    return host


def loggia():
    """A recess on the first floor, and a passage through the ground floor."""
    host = Host()
    for ring in (rectangle(0, 0, 8, 10), rectangle(12, 0, 20, 10)):
        for left, right in sides(ring):
            host.wall(left, right, 0, 3.25)
    host.prism("IfcSlab", rectangle(0, 0, 20, 10), 3.25, 3.5)
    for left, right in sides([(0, 0), (2, 0), (2, 2), (6, 2), (6, 0), (20, 0), (20, 10), (0, 10)]):
        host.wall(left, right, 3.5, 6.75)
    host.prism("IfcSlab", rectangle(0, 0, 20, 10), 6.75, 7)
    host.block(rectangle(0, 0, 20, 10), 7, 10.5)
    return host


def hillside():
    """The ground rises by four metres to the east."""
    host = Host()
    host.block(rectangle(0, 0, 20, 10), 0, 10.5)
    slope = [(0, -2), (60, -2), (60, 4), (40, 4), (20, 0), (0, 0)]
    host.upright("IfcGeographicElement", (-20, -20), (40, -20), 0, slope, 0, 50, name="Terrain")
    return host
