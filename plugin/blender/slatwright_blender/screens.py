"""What can be done with a screen. Each function raises SlatwrightError, and then leaves the slats as they were."""

import hashlib
import json
import tempfile
import uuid
from pathlib import Path
from typing import Any, Sequence

import bpy
import numpy

from . import hosts, instances, marks, program, project
from .slatwright import SlatwrightError, toml_text
from .slatwright.gltf import read_assembly
from .slatwright.massing import obj_text


def create(context: Any, message: str) -> Any:
    """An object without slats so far, for the selected faces or objects."""
    program.located()
    identity = uuid.uuid4()
    is_editing = context.mode == "EDIT_MESH"
    chosen = list(filter(hosts.can_carry, context.objects_in_mode if is_editing else context.selected_objects))
    if not chosen:
        raise SlatwrightError("Select the building's meshes, or some of their faces in edit mode.", 2)
    attribute = f"slatwright_{identity.hex[:8]}" if is_editing else ""
    if is_editing:
        hosts.mark_selected_faces(chosen, attribute)
        bpy.ops.object.mode_set(mode="OBJECT")
    screen = bpy.data.objects.new("Slat screen", bpy.data.meshes.new("Slat screen"))
    screen.lock_location = screen.lock_rotation = screen.lock_scale = (True, True, True)
    for item in chosen:
        host = screen.slatwright.hosts.add()
        host.object, host.faces = item, attribute
    screen.slatwright.message = message
    screen.slatwright.id = str(identity)
    context.collection.objects.link(screen)
    for item in context.selected_objects:
        item.select_set(False)
    context.view_layer.objects.active = screen  # Not selected, since outlines would drown the slats' colours.
    return screen


def update(screen: Any) -> None:
    """Designs the slats for the hosts and settings as they are now."""
    settings = screen.slatwright
    try:
        solids = hosts.solids_of(settings.hosts)
        walls = _walls_of(settings, solids)
        answer, model = _designed(project.with_walls(project.tables_of(settings), walls))
    except SlatwrightError as error:
        settings.error = str(error)
        raise
    instances.show(screen, read_assembly(model))
    marks.clear(screen)
    bpy.context.view_layer.update()
    settings.walls, settings.error, settings.summary = json.dumps(walls), "", _summary(answer)
    settings.warnings = "\n".join(dict.fromkeys(walls["warnings"] + answer["warnings"]))
    settings.model, settings.shown = hashlib.sha256(model).hexdigest(), _state_of(screen, solids)


def seems_current(screen: Any, depsgraph: Any) -> bool:
    """For a panel, which may neither wait for the program nor show a hidden host."""
    settings = screen.slatwright
    if hosts.hidden_among(settings.hosts):
        return not settings.error
    try:
        return bool(settings.shown == _state_of(screen, hosts.solids_in_view(settings.hosts, depsgraph)))
    except SlatwrightError:
        return False


def export(screen: Any, folder: str) -> Any:
    """Writes the whole set, and returns the JSON of `build`."""
    tables = _project_in_view(screen)
    with tempfile.TemporaryDirectory(prefix="slatwright-") as scratch:
        host = Path(scratch, "host.obj")
        host.write_text(_host_text(screen), encoding="utf-8")
        return program.run(["build", "-", "--output", folder], _with_host(tables, str(host)))


def save_project(screen: Any, path: Path) -> None:
    """A project file that builds the same slats, and beside it the building, for the report and the sun study."""
    host = path.with_suffix(".import.obj")
    tables = _project_in_view(screen)
    if not _gives_model(screen, tables, str(path.parent)):
        raise SlatwrightError(
            f"In {path.parent}, the file names in More would mean other files. Save the project beside the .blend "
            "file, or give whole paths.",
            2,
        )
    text = toml_text(_with_host(tables, host.name))
    try:
        host.write_text(_host_text(screen), encoding="utf-8")
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise SlatwrightError(f"Cannot write {error.filename or path}: {error.strerror}.") from None


def audit(screen: Any, files: Sequence[str]) -> Any:
    """Marks the findings, and returns the JSON of `audit`."""
    marks.clear(screen)
    tables = _project_in_view(screen)
    answer = program.run(["audit", *files, "--project", "-"], tables)
    slats = program.run(["preview", "-"], tables)["screen"]["slats"]
    marks.show(screen, answer, ", ".join(Path(file).name for file in files), slats)
    screen.select_set(False)
    return answer


def _walls_of(settings: Any, solids: Sequence[Any]) -> Any:
    """A new message needs no new search."""
    options = project.import_options(settings, solids)
    source = hosts.digest_of(_arrays_of(solids), *options)
    known = json.loads(settings.walls or "{}")
    return known if known.get("source") == source else {**project.find_walls(solids, options), "source": source}


def _designed(tables: Any, home: str = "") -> tuple[Any, bytes]:
    with tempfile.TemporaryDirectory(prefix="slatwright-") as folder:
        answer = program.run(["build", "-", "--output", folder, "--formats", "glb"], tables, home)
        structure = Path(folder, "structure.json")
        answer["stands_wind"] = not structure.exists() or json.loads(structure.read_bytes())["passed"]
        return answer, Path(folder, "model.glb").read_bytes()


def _arrays_of(solids: Sequence[Any]) -> list[Any]:
    return [array for solid in solids for array in (solid.points, solid.faces, solid.bare_faces)]


def _state_of(screen: Any, solids: Sequence[Any]) -> str:
    settings = screen.slatwright
    own = [screen.matrix_world, hosts.values_of(screen.data.vertices, "co", numpy.float32, 3)]
    texts = [toml_text(project.tables_of(settings)), *project.import_options(settings, solids)]
    return hosts.digest_of([*_arrays_of(solids), *own], *texts)


def _project_in_view(screen: Any) -> Any:
    """Refuses if it would give other slats than those that are shown, as it may after a file has changed."""
    program.located()
    alterations = " and ".join(instances.alterations_of(screen))
    if alterations:
        raise SlatwrightError(
            f'"{screen.name}" may show other slats than those designed. Switch off {alterations} first.', 2
        )
    settings = screen.slatwright
    if settings.shown == _state_of(screen, hosts.solids_of(settings.hosts)):
        tables = project.with_walls(project.tables_of(settings), json.loads(settings.walls))
        if _gives_model(screen, tables, ""):
            return tables
    raise SlatwrightError(
        f'The slats of "{screen.name}" are out of date. Press Update first. {settings.error}'.strip(), 2
    )


def _gives_model(screen: Any, tables: Any, home: str) -> bool:
    try:
        return bool(hashlib.sha256(_designed(tables, home)[1]).hexdigest() == screen.slatwright.model)
    except SlatwrightError:
        return False


def _host_text(screen: Any) -> Any:
    return obj_text(hosts.solids_of(screen.slatwright.hosts))


def _with_host(tables: Any, host: str) -> Any:
    return {**tables, "site": {"host": host, **tables.get("site", {})}}


def _summary(answer: Any) -> str:
    lines = [
        f"{answer['slats']:,} slats on {len(answer['facades'])} facade{'' if len(answer['facades']) == 1 else 's'}",
        f"They hide {answer['coverage']:.1%}" + ("" if answer["passed"] else ", and BREAK A LIMIT"),
    ]
    if answer["fill"]["characters"]:
        lines.append(f"The message fills {answer['fill']['share']:.0%}")
    return "\n".join(lines + ([] if answer["stands_wind"] else ["The WIND CHECK FAILS"]))
