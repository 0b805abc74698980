"""Stands between a command that names Rhino's 3dm and the program, which neither reads nor writes it."""

from __future__ import annotations

import argparse
import contextlib
import importlib.util
import re
import shutil
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Iterator, NoReturn, Sequence

from .errors import SlatwrightError
from .gltf import read_assembly
from .job import Json, run
from .massing import dxf_text, obj_text

#: Runs the program for a step before the command itself.
Runner = Callable[[Sequence[str]], object]

_NAMES_SHOWN = 5


@dataclass
class Translation:
    """What to run in place of a command, and how to speak of its answer."""

    arguments: list[str]
    warnings: list[str] = field(default_factory=list)
    stand_in: str = ""  #: The file that the program reads in place of `model`.
    model: str = ""

    def reworded(self, message: str) -> str:
        """Without the stand-in's path, in whatever way the program spells it, and without its line numbers."""
        if not self.stand_in:
            return message
        folder, name = (re.escape(part) for part in Path(self.stand_in).parts[-2:])
        return re.sub(rf"({re.escape(self.stand_in)}|\S*{folder}/{name})(:\d+)?", lambda _: self.model, message)

    def mended(self, answer: Json) -> Json:
        if "error" in answer:
            return {**answer, "error": self.reworded(answer["error"])}
        return {**answer, "warnings": self.warnings + [self.reworded(warning) for warning in answer["warnings"]]}


def run_translated(arguments: Sequence[str], **options: Any) -> Json:
    """As `run`, for any command."""
    with translated(arguments, lambda first: run(first, **options)) as step:
        try:
            return step.mended(run(step.arguments, **options))
        except SlatwrightError as error:
            error.args = (" ".join([step.reworded(str(error)), *step.warnings]),)
            raise


def is_involved(arguments: Sequence[str]) -> bool:
    return _parsed(arguments) is not None


@contextlib.contextmanager
def translated(arguments: Sequence[str], run_first: Runner) -> Iterator[Translation]:
    """The translation holds within the `with`."""
    parsed = _parsed(arguments)
    if parsed is None:
        yield Translation(list(arguments))
        return
    if not importlib.util.find_spec("rhino3dm"):
        raise SlatwrightError('A 3dm file needs the extra "rhino". Install it with "python -m pip install rhino3dm".')
    with tempfile.TemporaryDirectory(prefix="slatwright-3dm-") as scratch:
        if arguments[0] == "build":
            yield _for_build(*parsed, Path(scratch), run_first)
        else:
            yield _for_import(*parsed, Path(scratch))


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(message)


def _parsed(arguments: Sequence[str]) -> tuple[Any, list[str]] | None:
    """Our options and the other words. None also for a faulty command, which the program refuses in its own words."""
    command = arguments[0] if arguments else ""
    if command not in ("build", "import") or {"-h", "--help"} & set(arguments):
        return None
    parser = _Parser(add_help=False, allow_abbrev=False)
    parser.add_argument("-o", "--output", action="append", default=[])
    for name in ["--formats"] if command == "build" else ["--layer", "--height", "--ground"]:
        parser.add_argument(name, action="append", default=[])
    try:
        options, rest = parser.parse_known_args(arguments[1:])
    except ValueError:
        return None
    if command == "import":
        options.models = [word for word in rest if word.lower().endswith(".3dm")]
        return (options, rest) if len(options.models) == 1 else None
    names = [name for listed in options.formats for name in re.split(r"[,\s]+", listed) if name]
    options.others = [name for name in names if name.lower() not in ("3dm", ".3dm")]
    return (options, rest) if names != options.others and len(options.output) == 1 else None


def _for_build(options: Any, rest: list[str], scratch: Path, run_first: Runner) -> Translation:
    """The program then commits the model with the rest of the set, if it shows the same design."""
    from .rhino_writer import write_3dm

    (output,) = options.output
    with contextlib.suppress(OSError):  # Ordered slats may need the key of the build before.
        shutil.copyfile(Path(output, "key.json"), scratch / "key.json")
    quiet = [word for word in rest if word not in ("--json", "--progress")]
    run_first(["build", *quiet, "--output", str(scratch), "--formats", "glb"])
    model = scratch / "model.3dm"
    write_3dm(read_assembly((scratch / "model.glb").read_bytes()), model)
    formats = ",".join(options.others) or "none"
    return Translation(["build", *rest, "--output", output, "--formats", formats, "--with-3dm", str(model)])


def _for_import(options: Any, rest: list[str], scratch: Path) -> Translation:
    from .rhino_reader import NO_MESH, read_3dm

    (model,) = options.models
    shapes = read_3dm(model, options.layer)
    is_plan = bool(options.height) or not (shapes.solids or NO_MESH in shapes.left_out)
    if is_plan and shapes.solids:
        shapes.left_out["solids, as --height asks for footprints"] = [solid.name for solid in shapes.solids]
    if shapes.footprints and not is_plan:
        curves = [f"a curve on layer {footprint.layer}" for footprint in shapes.footprints]
        shapes.left_out["curves, which count as footprints only with --height"] = curves
    warnings = [f"{model}: left out {reason}: {_some_of(names)}." for reason, names in shapes.left_out.items()]
    if not (shapes.footprints if is_plan else shapes.solids):
        wanted = "level curves" if options.height else "meshed solids"
        raise SlatwrightError(" ".join([f"{model} shows no {wanted} to import.", *warnings]), 2)
    if is_plan and not options.ground:
        options.ground = [_level_of(model, [footprint.points[0][2] for footprint in shapes.footprints])]
    stand_in = scratch / (Path(model).stem + (".dxf" if is_plan else ".obj"))
    stand_in.write_text(dxf_text(shapes.footprints) if is_plan else obj_text(shapes.solids), encoding="utf-8")
    arguments = ["import", *(str(stand_in) if word == model else word for word in rest)]
    for name in ("output", "height", "ground"):
        arguments += [word for value in getattr(options, name) for word in (f"--{name}", value)]
    return Translation(arguments, warnings, str(stand_in), model)


def _level_of(model: str, heights: list[float]) -> str:
    if max(heights) - min(heights) > 0.01:
        raise SlatwrightError(
            f"{model} has curves from z = {min(heights):g} to {max(heights):g} m. Choose those of one level with "
            "--layer, or stand them all on --ground.",
            2,
        )
    return f"{min(heights):.4f}"


def _some_of(names: list[str]) -> str:
    counted = [name if count == 1 else f"{count} times {name}" for name, count in Counter(names).items()]
    more = f", and {len(counted) - _NAMES_SHOWN} more" if len(counted) > _NAMES_SHOWN else ""
    return ", ".join(counted[:_NAMES_SHOWN]) + more
