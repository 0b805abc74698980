"""Prints the seconds until Blender has evaluated a new message's slats, and the same for importing them as glTF."""

import os
import statistics
import tempfile
import time

import bpy
from harness import SAMPLES
from session import ict_cubes, install

install()
bpy.ops.wm.read_homefile(use_empty=True)
text = (SAMPLES / "ict-cubes" / "message.txt").read_text(encoding="utf-8").strip()
settings = ict_cubes(text).slatwright
seconds = []
for cut in range(1, 6):
    start = time.perf_counter()
    settings.message = text[cut:]
    bpy.context.view_layer.update()
    seconds.append(time.perf_counter() - start)
    if settings.error:
        raise SystemExit(settings.error)

with tempfile.TemporaryDirectory() as folder:
    bpy.ops.slatwright.export(directory=folder)
    start = time.perf_counter()
    bpy.ops.import_scene.gltf(filepath=os.path.join(folder, "model.glb"))
    bpy.context.view_layer.update()
    imported = time.perf_counter() - start
print(statistics.median(seconds), imported, flush=True)
os._exit(0)  # bpy may crash while Python shuts down.
