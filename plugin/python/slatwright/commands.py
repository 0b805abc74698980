"""One function for each command. Its keywords are the command's options; lengths are metres and angles degrees.

A failed check is an answer, not an exception: look at `passed`, or at `intact` after decoding.
"""

from __future__ import annotations

import os
import re
from typing import Any, Mapping, Sequence, Union

from .errors import SlatwrightError
from .job import Json, Progress
from .program import PathName
from .rhino import run_translated
from .toml_text import toml_text

#: A project file, its folder, or its tables as a dictionary, whose file names are relative to the current folder.
Project = Union[PathName, Mapping[str, Any]]
Sources = Union[PathName, Sequence[PathName]]
Names = Union[str, Sequence[str]]


def build(
    project: Project,
    output: PathName,
    formats: Names | None = None,
    *,
    ifc_schema: str | None = None,
    context: bool = False,
    paper: str | None = None,
    progress: Progress | None = None,
) -> Json:
    """Designs the screen and writes it to the folder `output`: in all formats, or in those named."""
    listed = None if formats is None else ",".join(_each(formats)) or "none"
    options = _options(output=_file(output), formats=listed, ifc_schema=ifc_schema, context=context, paper=paper)
    return _run(["build", _name_of(project), *options], project, progress)


def preview(project: Project, *, view: bool = False, progress: Progress | None = None) -> Json:
    """The whole design, with every slat; or with `view`, what a 3D view needs of it. Nothing is written."""
    return _run(["preview", _name_of(project), *_options(view=view)], project, progress)


def decode(
    source: Sources,
    key: PathName | None = None,
    *,
    symbols: str | None = None,
    corners: Sequence[Any] = (),
    facade: Names = (),
    grid: Names = (),
    part: Names = (),
    progress: Progress | None = None,
) -> Json:
    """The `text` that a sequence file, a schedule, a model or photographs spell.

    `corners` are a photograph's eight numbers or four points, or a list of those with one for each photograph.
    """
    photographs = _options(corners=_corners(corners), facade=_each(facade), grid=_each(grid), part=_each(part))
    options = _options(key=key and _file(key), symbols=symbols)
    return _run(["decode", *map(_file, _each(source)), *options, *photographs], None, progress)


def sun(
    project: Project,
    output: PathName | None = None,
    *,
    weather: PathName | None = None,
    direction: tuple[float, float] | None = None,
    direct_only: bool = False,
    energyplus: bool = False,
    timesteps: int | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Json:
    """Studies a year, or the one sun at `direction`: its azimuth and altitude."""
    options = _options(
        output=output and _file(output),
        weather=weather and _file(weather),
        direction=None if direction is None else ",".join(map(str, direction)),
        direct_only=direct_only,
        energyplus=energyplus,
        timesteps=timesteps,
        threads=threads,
    )
    return _run(["sun", _name_of(project), *options], project, progress)


def audit(
    model: Sources,
    project: Project | None = None,
    output: PathName | None = None,
    *,
    key: PathName | None = None,
    facade: Names = (),
    sheet: Names = (),
    corners: Sequence[Any] = (),
    part: Names = (),
    tolerance: float | None = None,
    angle_tolerance: float | None = None,
    profile_tolerance: float | None = None,
    progress: Progress | None = None,
) -> Json:
    """Holds models, surveys, a scan or photographs against the design. `corners` are as for `decode`."""
    options = _options(
        project=None if project is None else _name_of(project),
        output=output and _file(output),
        key=key and _file(key),
        facade=_each(facade),
        sheet=_each(sheet),
        corners=_corners(corners),
        part=_each(part),
        tolerance=tolerance,
        angle_tolerance=angle_tolerance,
        profile_tolerance=profile_tolerance,
    )
    return _run(["audit", *map(_file, _each(model)), *options], project, progress)


def import_model(
    model: PathName,
    output: PathName = "project.toml",
    *,
    force: bool = False,
    ground: float | None = None,
    layer: Names = (),
    height: float | None = None,
    pitch: float | None = None,
    slat_height: float | str | None = None,
    offset: float | None = None,
    progress: Progress | None = None,
) -> Json:
    """Writes the project file `output` with the facades of a building model or a plan. `slat_height` may be "fit"."""
    options = _options(output=_file(output), force=force, ground=ground, layer=_each(layer), height=height)
    grid = _options(pitch=pitch, slat_height=slat_height, offset=offset)
    return _run(["import", _file(model), *options, *grid], None, progress)


def diff(old: PathName, new: PathName, *, progress: Progress | None = None) -> Json:
    """The slats that changed between the builds in two folders."""
    return _run(["diff", _file(old), _file(new)], None, progress)


def _run(arguments: list[str], project: Project | None, progress: Progress | None) -> Json:
    if not isinstance(project, Mapping):
        return run_translated(arguments, progress=progress)
    try:
        answer = run_translated(arguments, standard_input=toml_text(project), progress=progress)
    except SlatwrightError as error:
        raise SlatwrightError(without_line(str(error)), error.exit_code) from None
    answer["warnings"] = [without_line(warning) for warning in answer["warnings"]]
    return answer


def without_line(message: str) -> str:
    """A line of a text that the caller never saw is no help to them."""
    return re.sub(r"^(-|standard input)(:\d+)*: ", "", message)


def _name_of(project: Project) -> str:
    return "-" if isinstance(project, Mapping) else _file(project)


def _file(path: PathName) -> str:
    """So that the program takes no name for an option or for standard input."""
    name = os.fsdecode(path)
    return os.path.join(".", name) if name.startswith(("-", "[")) else name


def _each(values: Any) -> list[Any]:
    return [values] if isinstance(values, (str, os.PathLike)) else list(values)


def _corners(corners: Sequence[Any]) -> list[str]:
    def numbers(value: Any) -> list[str]:
        if isinstance(value, str):
            return value.split(",")
        return [number for item in value for number in numbers(item)] if hasattr(value, "__iter__") else [str(value)]

    flat = numbers(corners)
    return [",".join(flat[first : first + 8]) for first in range(0, len(flat), 8)]


def _options(**values: Any) -> list[str]:
    """True is a flag, a list repeats its option, and None and False leave it out."""
    words = []
    for name, value in values.items():
        option = "--" + name.replace("_", "-")
        if value is True:
            words.append(option)
        elif value is not None and value is not False:
            for item in value if isinstance(value, list) else [value]:
                words += [option, str(item)]
    return words
