"""Writes the tables of a project file. Reading them is the program's job."""

from __future__ import annotations

import json
import re
from typing import Any, Mapping


def toml_text(tables: Mapping[str, Any]) -> str:
    """Plain values first, then a `[table]` for each dictionary and a `[[table]]` for each one in a list."""
    blocks = [_lines({key: value for key, value in tables.items() if not _is_section(value)})]
    for key, value in tables.items():
        if isinstance(value, dict):
            blocks.append(f"[{_key(key)}]\n{_lines(value)}")
        elif _is_section(value):
            blocks += [f"[[{_key(key)}]]\n{_lines(table)}" for table in value]
    return "\n".join(blocks)


def _is_section(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and all(isinstance(item, dict) for item in value)
    return isinstance(value, dict)


def _lines(table: Mapping[str, Any]) -> str:
    return "".join(f"{_key(key)} = {_value(value)}\n" for key, value in table.items())


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {_value(item)}" for key, item in value.items()) + " }"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(_value, value)) + "]"
    # JSON spells strings, numbers and booleans as TOML does, except that it leaves DEL unescaped.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
