"""Prose by other hands, which the text models have not seen: the longer entries of Debian's fortune files."""

from pathlib import Path

FOLDER = Path("/usr/share/games/fortunes")
FILES = {"English": ["education", "law", "work"], "German": ["de/zitate"]}
# The models' four discounts were chosen on other English files, and on the start of the German one.
SKIPPED = {"English": 0, "German": 12000}


def prose(language: str, characters: int, start: int = 0) -> str:
    entries = []
    for name in FILES[language]:
        for entry in (FOLDER / name).read_text(encoding="utf-8").split("\n%\n"):
            lines = [line for line in entry.split("\n") if not line.strip().startswith("--")]
            entries.append(" ".join(" ".join(lines).split()))
    text = " ".join(entry for entry in entries if len(entry) > 250)
    return text[SKIPPED[language] + start :][:characters]
