"""The folders keep to what docs/architecture.md says of them."""

import re

import pytest
from harness import ROOT

LAYERS = ["include", "core", "geometry", "plugin"]
INCLUDES = {
    path.relative_to(ROOT).as_posix(): re.findall(r'^#include [<"](.*)[>"]', path.read_text(encoding="utf-8"), re.M)
    for layer in LAYERS
    for path in (ROOT / layer).rglob("*.[ch]pp")
}
HOMES = {
    r"unicode/": "core/text/",
    r"clipper": "geometry/shapes/",
    r"proj\.h": "geometry/map/",
    r"erfa": "geometry/sun/",
    r"\w+\.hxx": "geometry/exchange/",
    r"cairo|hb\.h": "plugin/documents/drawing/",
    r"xlsxwriter": "plugin/documents/schedule/",
    r"toml\+\+": "plugin/project/project_file/",
    r"CLI/": "plugin/cli/",
    r"tbb/|zip\.h|zlib\.h|sys/|(unistd|fcntl|dlfcn|link|semaphore)\.h|(csignal|thread|future)$": "plugin/system/",
}


@pytest.mark.parametrize("header", HOMES)
def test_a_heavy_dependency_has_one_folder(header):
    users = [file for file, names in INCLUDES.items() if any(re.match(header, name) for name in names)]
    assert users
    assert [file for file in users if not file.startswith(HOMES[header])] == []


def test_includes_point_one_way():
    for file, names in INCLUDES.items():
        above = LAYERS[LAYERS.index(file.split("/")[0]) + 1 :]
        assert not [name for name in names if name.split("/")[0] in above], file


def test_a_private_header_keeps_its_names_out_of_the_public_namespace():
    for file in INCLUDES:
        if file.endswith(".hpp") and not file.startswith("include/"):
            assert "\nnamespace slatwright {" not in (ROOT / file).read_text(encoding="utf-8"), file
