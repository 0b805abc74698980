"""A screen's project: the facades that `import` finds in its hosts, and the panel's settings."""

import tempfile
from pathlib import Path
from typing import Any, Sequence

import tomllib

from . import program
from .slatwright import SlatwrightError
from .slatwright.massing import obj_text


def _typed(value: float) -> float:
    """Blender keeps single floats, in which 1.7 is 1.70000005."""
    return float(f"{value:.6g}")


def import_options(settings: Any, solids: Sequence[Any]) -> list[str]:
    lowest = min(solid.points[faces, 2].min() for solid in solids for faces in solid[2:] if len(faces))
    return [
        f"--ground={lowest + _typed(settings.start_height):.4f}",
        f"--pitch={_typed(settings.pitch)}",
        f"--slat-height={_typed(settings.slat_height)}",
        f"--offset={_typed(settings.offset)}",
    ]


def find_walls(solids: Sequence[Any], options: Sequence[str]) -> dict[str, Any]:
    """The `facades`, the `limit` that their minimums are meant for, and `warnings` on what stays bare."""
    with tempfile.TemporaryDirectory(prefix="slatwright-") as folder:
        model = Path(folder, "massing.obj")
        model.write_text(obj_text(solids), encoding="utf-8")
        try:
            answer = program.run(["import", str(model), "--output", folder, *options])
        except SlatwrightError as error:
            raise SlatwrightError(_in_our_words(str(error), model), error.exit_code) from None
        tables = tomllib.loads(Path(folder, "project.toml").read_text(encoding="utf-8"))
    skipped = [f"No slats on {each['reason']} ({len(each['items'])})." for each in answer["skipped"]]
    warnings = [_in_our_words(warning, model) for warning in answer["warnings"]] + skipped
    return {"facades": tables["facade"], "limit": tables["coverage"]["max"], "warnings": warnings}


def _in_our_words(message: str, model: Path) -> str:
    for theirs, ours in [
        (str(model), "The selection"),
        ("; --slat-height fit chooses for all walls", ""),
        (", and try --slat-height fit", ""),
        (f"See {model.with_name('project.import.png')}.", ""),
        ("give --ground, or a smaller --slat-height", "choose a smaller Start or Slat height"),
        (" To measure a model of slats, use `slatwright audit`.", ""),
    ]:
        message = message.replace(theirs, ours)
    return message


def tables_of(settings: Any) -> dict[str, Any]:
    """All but the facades."""
    text = settings.long_message.as_string().removesuffix("\n") if settings.long_message else settings.message
    grid = {name: _typed(getattr(settings, name)) for name in ("pitch", "slat_height", "offset")}
    tables = {
        "format": 1,
        "name": settings.project_name,
        "id": settings.id,
        **({"message": {"text": text}} if text else {}),
        "code": {"matcher": settings.matcher, "seed": settings.seed},
        "coverage": {"max": _typed(settings.max_coverage / 100), "per": settings.zone},
        "grid": {**grid, "empty_on_clash": "all"},
        **({"supports": {}} if settings.supports else {}),
    }
    return _merged(tables, settings.more) if settings.more else tables


def _merged(tables: dict[str, Any], text: Any) -> dict[str, Any]:
    try:
        more = tomllib.loads(text.as_string())
    except tomllib.TOMLDecodeError as error:
        raise SlatwrightError(f'The text "{text.name}" is not TOML: {error}.', 2) from None
    for name, table in more.items():
        ours = tables.get(name, {})
        merges = isinstance(ours, dict) and isinstance(table, dict)
        taken = [name] if name in ("facade", "building") or (name in tables and not merges) else []
        if merges and not taken:
            taken = [f"{name}.{key}" for key in table if key in ours]
            table = {**ours, **table}
        if taken:
            raise SlatwrightError(f'The text "{text.name}" sets {taken[0]}, which comes from Blender. Take it out.', 2)
        tables[name] = table
    if "row_heights" in more.get("grid", {}):
        tables["grid"].pop("slat_height", None)
    return tables


def with_walls(tables: dict[str, Any], walls: dict[str, Any]) -> dict[str, Any]:
    scale = tables["coverage"]["max"] / walls["limit"]
    facades = [
        {**facade, "min_coverage": round(scale * facade["min_coverage"], 4)} if "min_coverage" in facade else facade
        for facade in walls["facades"]
    ]
    return {**tables, "facade": facades}
