"""Debian 12's source packages: the same versions that the native program links."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

from .steps import CACHE, ROOT, emptied, run, write

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
# Its changes come as a .diff.gz, which some mirrors lack, and leave the library's code alone.
UPSTREAM_ONLY = {"pixman"}


@lru_cache(maxsize=None)
def private_apt() -> list[str]:
    """The command for an apt with lists of its own, which leaves the system's settings alone."""
    state = CACHE / "apt"
    (state / "lists/partial").mkdir(parents=True, exist_ok=True)
    mirror = run(ROOT / "scripts/debian13", "mirror").strip()
    write(state / "sources.list", f"deb-src [signed-by={KEYRING}] {mirror} bookworm main\n")
    options = {
        "Dir::Etc::SourceList": state / "sources.list",
        "Dir::Etc::SourceParts": "-",
        "Dir::State::Lists": state / "lists",
        "Dir::Cache": state,
        "Acquire::Retries": 3,
    }
    command = ["apt-get", *(f"-o{name}={value}" for name, value in options.items())]
    run(*command, "update")
    return command


def downloaded(package: str) -> Path:
    """The folder of a source package's files, as the archive has them."""
    if (ROOT / "third-party" / package).is_dir():  # In slatwright-sources.tar.
        return ROOT / "third-party" / package
    folder = CACHE / "sources" / package
    if not folder.is_dir():
        partial = emptied(folder.with_name(f"{package}.partial"))
        only = ["--tar-only"] if package in UPSTREAM_ONLY else []
        run(*private_apt(), "source", "--download-only", *only, package, folder=partial)
        partial.rename(folder)
    return folder


def unpack(package: str, target: Path) -> None:
    """With Debian's patches. `target` must not exist."""
    folder = downloaded(package)
    if package in UPSTREAM_ONLY:
        run("tar", "xf", *folder.glob("*.tar.*"), "--strip-components=1", "-C", emptied(target))
    else:
        run("dpkg-source", "--no-check", "--no-copy", "--extract", *folder.glob("*.dsc"), target)
