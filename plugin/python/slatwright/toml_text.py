"""Writes the tables of a project file. Reading them is the program's job."""

from __future__ import annotations

import datetime
import json
import numbers
import os
import re
from typing import Any, Iterable, Mapping

from .errors import SlatwrightError


def toml_text(tables: Mapping[str, Any]) -> str:
    """Plain values first, then a `[table]` for each dictionary and a `[[table]]` for each one in a list.

    A key whose value is None is left out, and so takes its default.
    """
    blocks = [_lines({key: value for key, value in tables.items() if not _is_section(value)}, "")]
    for key, value in tables.items():
        if isinstance(value, Mapping):
            blocks.append(f"[{_key(key)}]\n{_lines(value, f'{key}.')}")
        elif _is_section(value):
            blocks += [f"[[{_key(key)}]]\n{_lines(table, f'{key}.')}" for table in value]
    return "\n".join(blocks)


def _is_section(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return bool(value) and all(isinstance(item, Mapping) for item in value)
    return isinstance(value, Mapping)


def _lines(table: Mapping[str, Any], prefix: str) -> str:
    return "".join(f"{pair}\n" for pair in _pairs(table, prefix))


def _pairs(table: Mapping[str, Any], prefix: str) -> list[str]:
    return [f"{_key(key)} = {_value(value, f'{prefix}{key}')}" for key, value in table.items() if value is not None]


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", str(key)) else _value(str(key), "A key")


def _value(value: Any, place: str) -> str:
    if isinstance(value, os.PathLike):
        value = os.fsdecode(value)
    if isinstance(value, str) and re.search("[\ud800-\udfff]", value):
        raise SlatwrightError(f"{place} is {value!a}, which is not valid Unicode. Decode it in its own encoding.", 2)
    if isinstance(value, (str, bool)):
        # JSON spells these as TOML does, except that it leaves DEL unescaped.
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, numbers.Real):
        return repr(int(value) if isinstance(value, numbers.Integral) else float(value))
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_pairs(value, f"{place}.")) + " }"
    if isinstance(value, Iterable) and not isinstance(value, (bytes, bytearray, set, frozenset)):
        return "[" + ", ".join(_value(item, place) for item in value) + "]"
    raise SlatwrightError(f"{place} holds {value!r}. Give a number, a text, a path, a list or a dictionary.", 2)
