"""The README's picture: scripts/blender scripts/render_ict_cubes.py OUTPUT.png [WIDTH [SAMPLES]]

The slats are the sample's. The finishes, the glazing and the surroundings are made up.
"""

from __future__ import annotations

import math
import os
import sys
from typing import Any

import bpy
import numpy
from harness import SAMPLES
from mathutils import Vector
from PIL import Image
from session import ict_cubes, install

SIDE = 25.625
CORNERS = [(0, 0), (40, 10)]
FINISHES = {"left": (0.66, 0.52, 0.33), "right": (0.42, 0.25, 0.13), "middle": (0.74, 0.73, 0.7)}
TREES = [(-9, -2, 13), (-22, 6, 15), (-24, -6, 12), (8, 50, 14), (70, 48, 14), (73, 30, 11), (66, 66, 15)]
PEOPLE = [(15, -5), (15.7, -4.8), (28, -6), (35, 4), (52, 3), (52.7, 3.2), (67, 5), (55, -19), (55.6, -18.6)]
TOWARDS_SUN = Vector((0.08, -0.85, 0.55))
chance = numpy.random.default_rng(4264)


def finish(material: Any, colour: Any, roughness: float = 0.8, metallic: float = 0, glow: float = 0) -> Any:
    material.use_nodes = True
    inputs = material.node_tree.nodes["Principled BSDF"].inputs
    inputs["Base Color"].default_value = inputs["Emission Color"].default_value = (*colour, 1)
    for name, value in [("Roughness", roughness), ("Metallic", metallic), ("Emission Strength", glow)]:
        inputs[name].default_value = value
    return material


def new_material(*surface: Any) -> Any:
    return finish(bpy.data.materials.new("Setting"), *surface)


def add_box(size: Any, corner: Any, material: Any) -> None:
    sides = [0, 1, 3, 2, 4, 6, 7, 5, 0, 4, 5, 1, 2, 3, 7, 6, 0, 2, 6, 4, 1, 5, 7, 3]
    add_mesh(numpy.array(list(numpy.ndindex(2, 2, 2)))[sides] * size + corner, 4, material)


def add_mesh(points: Any, corners_of_face: int, material: Any) -> None:
    mesh = bpy.data.meshes.new("Setting")
    mesh.from_pydata(points.tolist(), [], numpy.arange(len(points)).reshape(-1, corners_of_face).tolist())
    mesh.materials.append(material)
    bpy.context.collection.objects.link(bpy.data.objects.new("Setting", mesh))


def add_cubes() -> None:
    screen = ict_cubes((SAMPLES / "ict-cubes" / "message.txt").read_text(encoding="utf-8").rstrip("\n"))
    for host in screen.slatwright.hosts:
        host.object.hide_render = True
    for name, colour in FINISHES.items():
        (part,) = [part for part in bpy.data.objects if name in part.name]
        finish(part.data.materials[0], colour, 0.45, 0.25)
    glass, frame = new_material((0.08, 0.12, 0.16), 0.03, 0.9), new_material((0.035, 0.035, 0.04), 0.5)
    lobby = new_material((0.36, 0.31, 0.25), 0.03, 1, 0.1)
    for x, y in CORNERS:
        add_box((SIDE, SIDE, 22), (x, y, 3.5), glass)
        add_box((SIDE - 3, SIDE - 3, 3.5), (x + 1.5, y + 1.5, 0), lobby)
        for floor in [*numpy.arange(3.3, 24, 3.4), 25.1]:
            add_box((SIDE + 0.2, SIDE + 0.2, 0.5), (x - 0.1, y - 0.1, floor), frame)
        for along in numpy.linspace(1.4, SIDE - 1.5, 13)[1:-1]:
            add_box((0.1, SIDE - 2.8, 3.5), (x + along, y + 1.4, 0), frame)
            add_box((SIDE - 2.8, 0.1, 3.5), (x + 1.4, y + along, 0), frame)


def add_ground() -> None:
    paving = new_material((0.4, 0.38, 0.35), 1)
    nodes, links = paving.node_tree.nodes, paving.node_tree.links
    slabs = nodes.new("ShaderNodeTexBrick")
    for name, value in [("Color1", (0.42, 0.37, 0.29, 1)), ("Color2", (0.5, 0.44, 0.35, 1)), ("Scale", 0.2)]:
        slabs.inputs[name].default_value = value
    slabs.inputs["Mortar"].default_value, slabs.inputs["Mortar Size"].default_value = (0.2, 0.19, 0.18, 1), 0.003
    links.new(nodes.new("ShaderNodeNewGeometry").outputs["Position"], slabs.inputs["Vector"])
    links.new(slabs.outputs["Color"], nodes["Principled BSDF"].inputs["Base Color"])
    add_box((130, 130, 1), (-5, -85, -1), paving)
    add_box((4000, 4000, 1), (-2000, -2000, -1.05), new_material((0.12, 0.15, 0.05)))


def add_tree(x: float, y: float, height: float, leaves: Any, bark: Any, clumps: int) -> None:
    add_box((0.28, 0.28, 0.6 * height), (x, y, 0), bark)
    ways = chance.normal(size=(clumps, 3))
    ways *= chance.uniform(0.2, 1, (clumps, 1)) ** 0.4 / numpy.linalg.norm(ways, axis=1, keepdims=True)
    centres = ways * numpy.array([0.3, 0.3, 0.36]) * height + (x, y, 0.6 * height)
    spots = numpy.repeat(centres, 90, axis=0) + chance.normal(size=(90 * clumps, 3)) * (0.45, 0.45, 0.28)
    add_mesh(numpy.repeat(spots, 3, axis=0) + chance.normal(size=(270 * clumps, 3)) * 1.8 / clumps**0.5, 3, leaves)


def add_trees() -> None:
    leaves, hazy = new_material((0.16, 0.22, 0.05)), new_material((0.17, 0.23, 0.2), 1, 0, 0.6)
    dark = new_material((0.04, 0.035, 0.03))
    for x, y, height in TREES:
        add_tree(x, y, height, leaves, dark, 130)
    for angle in numpy.radians(numpy.arange(90, 175, 0.55)):
        far = chance.uniform(230, 330)
        add_tree(80 + far * math.cos(angle), far * math.sin(angle) - 40, chance.uniform(9, 17), hazy, hazy, 9)


def add_people() -> None:
    dark = new_material((0.04, 0.035, 0.03))
    for x, y in PEOPLE:
        coat = new_material(chance.choice([(0.03, 0.04, 0.07), (0.5, 0.48, 0.45), (0.25, 0.07, 0.04)]))
        limbs = [(0, 1.62, 0.11, 0.13), (0, 1.15, 0.23, 0.38), (-0.1, 0.5, 0.09, 0.52), (0.1, 0.5, 0.09, 0.52)]
        for aside, z, width, tall in limbs:
            bpy.ops.mesh.primitive_uv_sphere_add(segments=10, location=(x + aside, y, z), scale=(width, width, tall))
            bpy.context.object.data.materials.append(coat if z == 1.15 else dark)


def add_light(scene: Any) -> None:
    bpy.ops.object.light_add(type="SUN", rotation=TOWARDS_SUN.to_track_quat("Z", "Y").to_euler())
    bpy.context.object.data.energy, bpy.context.object.data.color = 4, (1, 0.88, 0.72)
    scene.world = bpy.data.worlds.new("Sky")
    scene.world.use_nodes = True
    nodes, links = scene.world.node_tree.nodes, scene.world.node_tree.links
    direction, ramp = nodes.new("ShaderNodeSeparateXYZ"), nodes.new("ShaderNodeValToRGB")
    low, high = ramp.color_ramp.elements
    low.color, high.color, high.position = (0.86, 0.82, 0.76, 1), (0.17, 0.33, 0.62, 1), 0.55
    ramp.color_ramp.elements.new(0.17).color = (0.5, 0.63, 0.79, 1)
    links.new(nodes.new("ShaderNodeTexCoord").outputs["Generated"], direction.inputs[0])
    links.new(direction.outputs["Z"], ramp.inputs[0])
    links.new(ramp.outputs[0], nodes["Background"].inputs[0])


def render(scene: Any, output: str, width: int = 1600, samples: int = 12) -> None:
    """From eye level, with a shifted lens that keeps the slats upright."""
    bpy.ops.object.camera_add(location=(82, -46, 1.7), rotation=(math.pi / 2, 0, math.radians(37)))
    scene.camera = bpy.context.object
    scene.camera.data.lens, scene.camera.data.shift_y = 31, 0.18
    scene.render.engine, scene.view_settings.view_transform = "CYCLES", "Standard"
    scene.cycles.samples, scene.cycles.max_bounces, scene.cycles.filter_width = samples, 4, 1.2
    scene.render.resolution_x, scene.render.resolution_y = width, width // 2
    scene.render.filepath, scene.render.dither_intensity = output, 0
    bpy.ops.render.render(write_still=True)


def shrink(path: str) -> None:
    """To a palette, which makes the file a third as large."""
    picture = Image.open(path).convert("RGB")
    picture.quantize(palette=picture.quantize(200, kmeans=3)).save(path, optimize=True)


def main(output: str, *quality: str) -> None:
    install()
    bpy.ops.wm.read_homefile(use_empty=True)
    add_light(bpy.context.scene)
    add_people()
    add_cubes()
    add_ground()
    add_trees()
    render(bpy.context.scene, output, *map(int, quality))
    shrink(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
    os._exit(0)  # bpy may crash while Python shuts down.
