"""`slatwright install-freecad`, checked by a FreeCAD that starts afterwards."""

import json
import os
import shutil
from pathlib import Path

import FreeCAD
import pytest
from harness import BUILD, PROGRAM, ROOT, run
from user import install, run_as

SCRIPT = """
import FreeCAD, slatwright_freecad
document = FreeCAD.newDocument()
box = document.addObject("Part::Box", "Box")
box.Length, box.Width, box.Height = 10000, 5000, 3400
print("slats:", slatwright_freecad.make_screen(document, [box], message="Hello").SlatCount)
"""


@pytest.mark.parametrize("variable", ["UNRELATED", "XDG_DATA_HOME", "FREECAD_USER_HOME", "FREECAD_USER_DATA"])
def test_freecad_finds_the_workbench_and_the_workbench_the_program(tmp_path, variable):
    home, elsewhere = tmp_path / "Zoë's home", tmp_path / "elsewhere"
    elsewhere.mkdir()
    (tmp_path / "script.py").write_text(SCRIPT)
    install(home, **{variable: elsewhere})
    assert "slats: 96" in run_as(home, "freecadcmd", tmp_path / "script.py", **{variable: elsewhere})


def test_a_built_checkout_needs_no_installation(tmp_path):
    (tmp_path / "script.py").write_text(f"import sys; sys.path.append({str(ROOT / 'plugin/freecad')!r}){SCRIPT}")
    on_path = {} if BUILD.resolve() == ROOT / "build" else {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    assert "slats: 96" in run_as(tmp_path, "freecadcmd", "script.py", **on_path)


def test_a_document_that_is_opened_without_the_program_says_what_to_install(tmp_path):
    shutil.copy(Path(__file__).with_name("format-1.FCStd"), tmp_path)
    (tmp_path / "script.py").write_text("import FreeCAD; FreeCAD.openDocument('format-1.FCStd')")
    install(tmp_path)
    assert 'run "slatwright install-freecad"' in run_as(tmp_path, "freecadcmd", "script.py", SLATWRIGHT="absent")


def test_releases_with_a_folder_of_their_own_get_it_too(tmp_path):
    data = tmp_path / ".local/share/FreeCAD"
    for name in ("v1-1", "Macro"):
        (data / name).mkdir(parents=True)
    folders = json.loads(install(tmp_path, "--json"))["folders"]
    assert folders == [str(data / "Mod/Slatwright"), str(data / "v1-1/Mod/Slatwright")]
    assert (data / "v1-1/Mod/Slatwright/program.txt").read_text() == f"{PROGRAM.resolve()}\n"


@pytest.mark.parametrize(
    ("platform", "data"), [("win32", "Roaming/FreeCAD"), ("darwin", "Library/Application Support/FreeCAD")]
)
def test_windows_and_macos_have_folders_of_their_own(tmp_path, platform, data):
    (tmp_path / data / "v1-1").mkdir(parents=True)
    variables = {"SLATWRIGHT_PLATFORM": platform, "APPDATA": tmp_path / "Roaming", "XDG_DATA_HOME": tmp_path / "not"}
    folders = json.loads(install(tmp_path, "--json", **variables))["folders"]
    assert folders == [str(tmp_path / data / mod / "Slatwright") for mod in ("Mod", "v1-1/Mod")]


def test_installing_again_leaves_nothing_of_the_release_before(tmp_path):
    earlier = tmp_path / "earlier"
    for part in ("freecad", "python"):
        shutil.copytree(BUILD / "share/slatwright" / part, earlier / "share/slatwright" / part)
    (earlier / "share/slatwright/freecad/slatwright_freecad/retired.py").write_text("pass\n")
    (earlier / "bin").mkdir()
    run_as(tmp_path, shutil.copy(PROGRAM, earlier / "bin"), "install-freecad", "--mod-dir", "Mod")
    installed = tmp_path / "Mod/Slatwright"
    assert (installed / "slatwright_freecad/retired.py").is_file()
    (installed / "InitGui.py").write_text("damaged")
    install(tmp_path, "--mod-dir", "Mod")
    assert not (installed / "slatwright_freecad/retired.py").exists()
    assert (installed / "InitGui.py").read_bytes() == (ROOT / "plugin/freecad/InitGui.py").read_bytes()
    assert (installed / "program.txt").read_text() == f"{PROGRAM.resolve()}\n"


def test_a_linked_checkout_is_not_overwritten(tmp_path):
    (tmp_path / "checkout").mkdir()
    (tmp_path / "Slatwright").symlink_to(tmp_path / "checkout")
    assert "Remove the link" in install(tmp_path, "--mod-dir", tmp_path, expect=2)
    assert list((tmp_path / "checkout").iterdir()) == []


def test_the_package_has_the_programs_version():
    assert FreeCAD.Metadata(str(ROOT / "plugin/freecad/package.xml")).Version in run("--version").stdout
