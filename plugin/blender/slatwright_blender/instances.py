"""Shows an assembly: a screen's mesh has a point for each piece, on which geometry nodes place its part."""

import re
from typing import Any

import bpy
import numpy
from mathutils import Color, Matrix

from .hosts import metres_in_unit

_MODIFIER = "Slatwright"
_PLACING = re.compile("(delta_)?(location|rotation|scale)")


def show(screen: Any, assembly: Any) -> None:
    """The parts are made anew, since a copy of the screen may share the old ones."""
    positions = numpy.array([instance.position for instance in assembly.instances])
    origin = numpy.round(positions.min(axis=0))  # Keeps the points' single floats small.
    points = bpy.data.meshes.new(screen.name)
    points.vertices.add(len(positions))
    points.vertices.foreach_set("co", ((positions - origin) / metres_in_unit()).astype(numpy.float32).ravel())
    parts = [instance.part for instance in assembly.instances]
    points.attributes.new("part", "INT", "POINT").data.foreach_set("value", parts)
    turns = [angle for instance in assembly.instances for angle in (0, 0, instance.rotation)]
    points.attributes.new("turn", "FLOAT_VECTOR", "POINT").data.foreach_set("vector", turns)

    modifier = screen.modifiers.get(_MODIFIER) or screen.modifiers.new(_MODIFIER, "NODES")
    old_points, old_nodes = screen.data, modifier.node_group
    screen.data, modifier.node_group = points, _nodes(_collection_of(assembly.parts))
    screen.parent = None
    screen.matrix_world = Matrix.Translation(origin / metres_in_unit())
    _discard(old_points, old_nodes)


def alterations_of(screen: Any) -> list[str]:
    """What the user has added that may move or multiply the slats in the viewport, and that Update does not undo."""
    drivers = screen.animation_data.drivers if screen.animation_data else []
    return [
        *(f'the modifier "{each.name}"' for each in screen.modifiers if each.show_viewport and each.name != _MODIFIER),
        *(f'the constraint "{each.name}"' for each in screen.constraints if each.enabled),
        *(f"the driver of {each.data_path}" for each in drivers if not each.mute and _PLACING.match(each.data_path)),
    ]


def material_of(colour: tuple[int, int, int]) -> Any:
    """One for each colour, made once, so that what the user does to it lasts."""
    code = "#{:02x}{:02x}{:02x}".format(*colour)
    for material in bpy.data.materials:
        if material.get("slatwright_colour") == code:
            return material
    material = bpy.data.materials.new(f"Slatwright {code}")
    material["slatwright_colour"] = code
    material.use_fake_user = True
    material.diffuse_color = (*Color([value / 255 for value in colour]).from_srgb_to_scene_linear(), 1)
    if not material.node_tree:
        material.use_nodes = True
    surface = next(node for node in material.node_tree.nodes if node.type == "BSDF_PRINCIPLED")
    surface.inputs["Base Color"].default_value = material.diffuse_color
    return material


def _collection_of(parts: Any) -> Any:
    """Geometry nodes count a collection's objects in the order of their names."""
    collection = bpy.data.collections.new("Slatwright parts")
    for index, part in enumerate(parts):
        points, corners = numpy.unique(numpy.array(part.corners) + 0.0, axis=0, return_inverse=True)
        mesh = bpy.data.meshes.new(part.name)
        mesh.from_pydata((points / metres_in_unit()).tolist(), [], corners.reshape(-1, 3).tolist())
        mesh.materials.append(material_of(part.colour))
        collection.objects.link(bpy.data.objects.new(f"{index:05} {part.name}", mesh))
    return collection


def _nodes(parts: Any) -> Any:
    tree = bpy.data.node_groups.new("Slatwright", "GeometryNodeTree")
    for way in ("INPUT", "OUTPUT"):
        tree.interface.new_socket("Geometry", in_out=way, socket_type="NodeSocketGeometry")

    def node(kind: str, column: int, row: int, **inputs: Any) -> Any:
        made = tree.nodes.new(kind)
        made.location = 250 * column, -170 * row
        for name, value in inputs.items():
            made.inputs[name.replace("_", " ")].default_value = value
        return made

    placing = node("GeometryNodeInstanceOnPoints", 1, 0, Pick_Instance=True)
    shapes = node("GeometryNodeCollectionInfo", 0, 1, Collection=parts, Separate_Children=True, Reset_Children=True)
    tree.links.new(node("NodeGroupInput", 0, 0).outputs[0], placing.inputs["Points"])
    tree.links.new(shapes.outputs[0], placing.inputs["Instance"])
    for row, (name, kind, target) in enumerate(
        [("part", "INT", "Instance Index"), ("turn", "FLOAT_VECTOR", "Rotation")]
    ):
        attribute = node("GeometryNodeInputNamedAttribute", 0, 2 + row, Name=name)
        attribute.data_type = kind
        tree.links.new(attribute.outputs["Attribute"], placing.inputs[target])
    tree.links.new(placing.outputs[0], node("NodeGroupOutput", 2, 0).inputs[0])
    tree["slatwright"] = parts["slatwright"] = True
    return tree


def _discard(points: Any, nodes: Any) -> None:
    """What no other screen uses."""
    unused = [points] if points.users == 0 else []
    if nodes and nodes.users == 0 and nodes.get("slatwright"):
        sources = [node.inputs["Collection"].default_value for node in nodes.nodes if node.type == "COLLECTION_INFO"]
        collections = [each for each in sources if each and each.users == 1 and each.get("slatwright")]
        parts = [part for each in collections for part in each.objects if part.users == 1]
        unused += [nodes, *collections, *parts, *(part.data for part in parts if part.data.users == 1)]
    bpy.data.batch_remove(unused)
