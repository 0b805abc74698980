"""The files that a project's tables name: sections, pins, pictures, words and the host."""

from __future__ import annotations

import copy
import os
from pathlib import Path
from typing import Any, Iterator

from slatwright import Json, SlatwrightError

_KEYS = ("pins", "picture", "profile", "words", "host")
_TABLES = ("building", "facade", "slat", "drawings", "site")


def _mentions(table: Any) -> Iterator[tuple[Json, str]]:
    for item in table if isinstance(table, list) else [table]:
        if isinstance(item, dict):
            yield from ((item, key) for key in _KEYS if isinstance(item.get(key), str))
            for key in _TABLES:
                yield from _mentions(item.get(key))


def anchored(tables: Json, folder: Path) -> Json:
    """With whole paths, since the project is written elsewhere. Other names start from `folder`."""
    tables = copy.deepcopy(tables)
    for table, key in _mentions(tables):
        table[key] = str(folder.resolve() / table[key].replace("\\", "/"))
    return tables


def stamps_of(tables: Json) -> list[tuple[int, int]]:
    """They change when one of the files does."""
    found = [os.stat(table[key]) for table, key in _mentions(tables) if os.path.exists(table[key])]
    return [(each.st_mtime_ns, each.st_size) for each in found]


def sections_of(tables: Json) -> dict[str, str]:
    """The text of each DXF section, by its path. Ordered slats keep it, whatever becomes of the file."""
    return {table[key]: _text_of(table[key]) for table, key in _mentions(tables) if key == "profile"}


def _text_of(path: str) -> str:
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise SlatwrightError(f"The section {path} could not be read: {error.strerror}. Name its file again.") from None
    try:
        return content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
    except UnicodeError:
        return content.decode("cp1252", "replace")
