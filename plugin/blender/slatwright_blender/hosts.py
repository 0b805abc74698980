"""The objects that carry a screen, as the viewport shows them: in the world's coordinates, and in metres."""

import hashlib
from typing import Any, Iterable, Sequence

import bmesh
import bpy
import numpy

from .slatwright import SlatwrightError
from .slatwright.massing import Solid

_SHAPES = {"MESH", "CURVE", "SURFACE", "FONT", "META"}


def metres_in_unit() -> float:
    """Without a unit system, Blender ignores the scale."""
    units = bpy.context.scene.unit_settings
    return 1.0 if units.system == "NONE" else float(f"{units.scale_length:.7g}")


def can_carry(item: Any) -> bool:
    return (item.type in _SHAPES or item.is_instancer) and not item.slatwright.id and "slatwright_marks" not in item


def mark_selected_faces(items: Sequence[Any], attribute: str) -> None:
    """In edit mode. An attribute stays with its faces through edits and modifiers, where their numbers would not."""
    meshes = [item.data for item in items]
    if not any(mesh.total_face_sel for mesh in meshes):
        raise SlatwrightError("No face is selected. Select some, or leave edit mode to take the whole mesh.", 2)
    for mesh in meshes:
        edited = bmesh.from_edit_mesh(mesh)
        layer = edited.faces.layers.int.get(attribute) or edited.faces.layers.int.new(attribute)
        for face in edited.faces:
            face[layer] = int(face.select)
        bmesh.update_edit_mesh(mesh)


def hidden_among(hosts: Any) -> list[Any]:
    return [host.object for host in hosts if host.object and host.object.hide_get()]


def solids_of(hosts: Any) -> list[Any]:
    """Blender lists nothing of a hidden object, so those are shown for the moment."""
    hidden = hidden_among(hosts)
    try:
        for item in hidden:
            item.hide_set(False)
        return solids_in_view(hosts, bpy.context.evaluated_depsgraph_get())
    finally:
        for item in hidden:
            item.hide_set(True)


def solids_in_view(hosts: Any, depsgraph: Any) -> list[Any]:
    """One for each mesh and for each instance that the hosts show. Points and faces are arrays."""
    found: dict[Any, list[Any]] = {host.object: [] for host in hosts}
    attributes = {host.object: host.faces for host in hosts}
    for instance in depsgraph.object_instances:
        owner = (instance.parent if instance.is_instance else instance.object).original
        if owner in found and instance.object.type == "MESH" and instance.show_self:
            solid = _solid(instance, owner.name, attributes[owner])
            found[owner] += [solid] if solid else []
    for owner, solids in found.items():
        if not solids:
            raise SlatwrightError(
                f'"{owner.name if owner else "An object"}" carries this screen, but is deleted, has no faces, '
                "or is switched off with its collection or for viewports. Bring it back, or make a new screen.",
                2,
            )
    return [solid for solids in found.values() for solid in solids]


def values_of(items: Any, name: str, kind: Any, width: int = 1) -> Any:
    values = numpy.empty(len(items) * width, kind)
    items.foreach_get(name, values)
    return values.reshape(-1, width)


def digest_of(arrays: Iterable[Any], *texts: str) -> str:
    digest = hashlib.sha256(repr(texts).encode())
    for array in arrays:
        digest.update(f"{len(array)}:".encode() + (numpy.round(numpy.asarray(array, float), 5) + 0.0).tobytes())
    return digest.hexdigest()


def _solid(instance: Any, name: str, attribute: str) -> Any:
    mesh = instance.object.to_mesh()
    try:
        if not mesh or not mesh.polygons:
            return None
        matrix = numpy.array(instance.matrix_world, float)
        points = values_of(mesh.vertices, "co", numpy.float32, 3) @ matrix[:3, :3].T + matrix[:3, 3]
        triangles = values_of(mesh.loop_triangles, "vertices", numpy.int32, 3)
        if numpy.linalg.det(matrix[:3, :3]) < 0:
            triangles = triangles[:, ::-1]
        chosen = _chosen(mesh, name, attribute)[values_of(mesh.loop_triangles, "polygon_index", numpy.int32)[:, 0]]
        return Solid(name, points * metres_in_unit(), triangles[chosen], triangles[~chosen])
    finally:
        instance.object.to_mesh_clear()


def _chosen(mesh: Any, name: str, attribute: str) -> Any:
    if not attribute:
        return numpy.ones(len(mesh.polygons), bool)
    marks = mesh.attributes.get(attribute)
    if not marks or (marks.domain, marks.data_type) != ("FACE", "INT"):
        raise SlatwrightError(
            f'"{name}" has lost the attribute "{attribute}", which marks its chosen faces. Apply or remove the '
            "modifier that drops it, and make a new screen.",
            2,
        )
    return values_of(marks.data, "value", numpy.int32)[:, 0] != 0
