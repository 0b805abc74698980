"""How far each point of a scan is from the model, with laspy, trimesh and SciPy.

Usage: cloud_distances.py SCAN.las MODEL.glb

It is a smaller job than the audit: the scan is already in the model's coordinates, and no slat is judged.
"""

from __future__ import annotations

import importlib
import sys

import numpy

laspy, trimesh, spatial = map(importlib.import_module, ("laspy", "trimesh", "scipy.spatial"))

mesh = trimesh.load(sys.argv[2]).to_mesh()
samples, _ = trimesh.sample.sample_surface(mesh, int(mesh.area / 0.05**2), seed=1)
tree = spatial.KDTree(samples[:, [0, 2, 1]] * [1, -1, 1])
near = 0
with laspy.open(sys.argv[1]) as reader:
    for block in reader.chunk_iterator(1_000_000):
        distances, _ = tree.query(
            numpy.column_stack([block.x, block.y, block.z]), distance_upper_bound=0.15, workers=-1
        )
        near += int((distances < 0.05).sum())
print(f"{near} points lie on the model")
