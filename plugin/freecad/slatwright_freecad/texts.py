"""Keeps a screen's texts whole in a saved document, which is XML."""

from __future__ import annotations

import json
import re
from typing import Any, Iterable

import FreeCAD

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_LAST_OF_PLANES = "".join(chr(plane << 16 | last) for plane in range(1, 17) for last in (0xFFFE, 0xFFFF))
_DISCOURAGED_IN_XML = re.compile(f"[\x7f-\x9f\ufdd0-\ufdef{_LAST_OF_PLANES}]")


def make_storable(screen: Any, name: str) -> None:
    """FreeCAD would save a control character into a document that it cannot open again.

    From 1.1 on it saves those that XML discourages as "_", so a text with one of them is kept in ASCII as well.
    """
    text = getattr(screen, name)
    if _NOT_IN_XML.search(text):
        text = _NOT_IN_XML.sub("", re.sub("[\v\f]", "\n", text))
        setattr(screen, name, text)
        FreeCAD.Console.PrintWarning(f"{screen.Label}: control characters were taken out of the {name}.\n")
    if "ExactTexts" in screen.PropertiesList and not screen.Document.Restoring and not screen.Document.Importing:
        _keep(screen, name)


def restore_texts(screen: Any, names: Iterable[str]) -> None:
    kept = json.loads(screen.ExactTexts or "{}")
    for name in names:
        if name in kept and re.fullmatch(_as_saved(kept[name]), getattr(screen, name)):
            setattr(screen, name, kept[name])
        _keep(screen, name)


def _as_saved(text: str) -> str:
    """A pattern. A character beyond the first plane may become two."""
    return ".{1,2}".join(map(re.escape, _DISCOURAGED_IN_XML.split(text)))


def _keep(screen: Any, name: str) -> None:
    kept, text = json.loads(screen.ExactTexts or "{}"), getattr(screen, name)
    now = {other: exact for other, exact in kept.items() if other != name}
    if _DISCOURAGED_IN_XML.search(text):
        now[name] = text
    if now != kept:
        screen.ExactTexts = json.dumps(now)
