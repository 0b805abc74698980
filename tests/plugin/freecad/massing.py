"""Massing models for the tests, and ways to look at a screen's slats. Arguments and results are in metres."""

import FreeCAD
import Part

UP = FreeCAD.Vector(0, 0, 1)


def point(x, y, z=0):
    return FreeCAD.Vector(x, y, z) * 1000


def placement(x=0, y=0, z=0, turn=0):
    return FreeCAD.Placement(point(x, y, z), FreeCAD.Rotation(UP, turn))


def block(length, width, height, at=(0, 0, 0)):
    return Part.makeBox(length * 1000, width * 1000, height * 1000, point(*at))


def drum(radius, height, at=(0, 0, 0)):
    return Part.makeCylinder(radius * 1000, height * 1000, point(*at))


def polyline(*corners):
    return Part.makePolygon([point(*corner) for corner in corners])


def add_box(document, length=10, width=5, height=3.4, **place):
    """By default 2 rows of 16 + 8 + 16 + 8 slats."""
    box = document.addObject("Part::Box", "Box")
    box.Length, box.Width, box.Height = length * 1000, width * 1000, height * 1000
    box.Placement = placement(**place)
    document.recompute()
    return box


def add_shape(document, shape):
    feature = document.addObject("Part::Feature", "Mass")
    feature.Shape = shape
    document.recompute()
    return feature


def face_at(feature, *place):
    """The pair that chooses the face on which a point lies."""
    vertex = Part.Vertex(point(*place))
    (index,) = (i for i, face in enumerate(feature.Shape.Faces, 1) if face.distToShape(vertex)[0] < 0.001)
    return feature, f"Face{index}"


def arrays(screen):
    """Of a group or of a whole document."""
    members = screen.Objects if isinstance(screen, FreeCAD.Document) else screen.Group
    return [member for member in members if member.TypeId == "App::Link"]


def slats(screen):
    """(x, y, z, degrees, symbol) of each slat's foot, sorted."""
    return sorted(
        (*(round(value / 1000, 4) for value in each.Base), round(each.Rotation.toEuler()[0], 3) % 360, array.Symbol)
        for array in arrays(screen)
        if not array.Symbol.startswith(("Rail", "Bracket", "End plate"))
        for each in array.PlacementList
    )


def feet(screen):
    return {slat[:3] for slat in slats(screen)}
