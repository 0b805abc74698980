"""Under scripts/blender: installs the zip as a user would, and makes and reads scenes."""

import os
from pathlib import Path

import bpy
import numpy as np
from harness import PROGRAM

ZIP = Path(os.environ["BLENDER_USER_RESOURCES"], "slatwright-blender.zip")
EXTENSION = "bl_ext.user_default.slatwright"


def install():
    os.environ["SLATWRIGHT"] = str(PROGRAM)
    bpy.ops.extensions.package_install_files(filepath=str(ZIP), repo="user_default", enable_on_install=True)
    assert EXTENSION in bpy.context.preferences.addons


def box(size, corner=(0, 0, 0)):
    """A new object, which is then the only one selected."""
    bpy.ops.mesh.primitive_cube_add(size=1)
    item = bpy.context.object
    for vertex in item.data.vertices:
        vertex.co = (np.array(vertex.co) + 0.5) * size + corner
    return item


def screen_on(*items, message="", **settings):
    for item in bpy.context.scene.objects:
        item.select_set(item in items)
    bpy.ops.slatwright.create(message=message)
    screen = bpy.context.object
    for name, value in settings.items():
        setattr(screen.slatwright, name, value)
    assert not screen.slatwright.error, screen.slatwright.error
    return screen


def ict_cubes(message):
    cubes = [box((25.625, 25.625, 25.6), corner) for corner in [(0, 0, 0), (40, 10, 0)]]
    return screen_on(*cubes, start_height=3.5, message=message)


def pieces(screen):
    """What Blender draws: each instance's part, and its vertices in the world."""
    found, shapes = [], {}
    for instance in bpy.context.evaluated_depsgraph_get().object_instances:
        if instance.is_instance and instance.parent.original == screen:
            mesh, matrix = instance.object.data, np.array(instance.matrix_world)
            if mesh.name not in shapes:
                shapes[mesh.name] = np.array([vertex.co for vertex in mesh.vertices])
            assert abs(np.linalg.det(matrix) - 1) < 1e-4
            found.append((mesh.name.partition(".")[0], shapes[mesh.name] @ matrix[:3, :3].T + matrix[:3, 3]))
    return found


def feet(screen):
    return np.array([(*points.mean(axis=0)[:2], points[:, 2].min()) for _, points in pieces(screen)])
