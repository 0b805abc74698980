"""The ways in: the Debian package, `cmake --install`, and a fresh clone. Each works far from this checkout."""

import gzip
import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from harness import BUILD, ROOT, SAMPLES

RELEASED = ROOT / "tests/released/release-1.0"
MESSAGE = (SAMPLES / "ict-cubes" / "message.txt").read_text(encoding="utf-8")


def call(*command, cwd, expect=0, env=None):
    """Runs a command as a user would, who has no variable that leads into the checkout."""
    own = {name: value for name, value in os.environ.items() if not name.startswith(("SLATWRIGHT", "PYTHON"))}
    result = subprocess.run(
        list(map(str, command)), cwd=cwd, env={**own, **(env or {})}, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == expect, f"{command}\n{result.stdout[-3000:]}\n{result.stderr[-3000:]}"
    return result


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder, cwd=folder)
    (file,) = folder.glob("slatwright_*.deb")
    return file


@pytest.fixture(scope="module")
def unpacked(package, tmp_path_factory):
    folder = tmp_path_factory.mktemp("unpacked")
    call("dpkg-deb", "--extract", package, folder, cwd=folder)
    return folder / "usr"


@pytest.fixture(scope="module")
def moved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    call("cmake", "--install", BUILD, "--prefix", folder / "first", cwd=folder)
    return (folder / "first").rename(folder / "Büro tools")


@pytest.fixture(params=["unpacked", "moved"])
def prefix(request):
    return request.getfixturevalue(request.param)


def check_main_job_and_audit(program, project, out):
    """`out` holds a build of the sample."""
    assert {file.suffix for file in out.iterdir()} >= {".step", ".ifc", ".glb", ".pdf", ".dxf", ".xlsx", ".html"}
    audit = json.loads(call(program, "audit", out / "model.step", "--project", project, "--json", cwd=out).stdout)
    assert (audit["slats"], audit["passed"], audit["findings"]) == (4264, True, [])
    assert audit["text"].strip() == MESSAGE.strip()


def test_an_installation_builds_and_audits_its_own_sample(prefix, tmp_path):
    link = tmp_path / "linked"
    link.symlink_to(prefix / "bin/slatwright")
    project = prefix / "share/slatwright/samples/ict-cubes"
    call(link, "build", project, "-o", "cubes", cwd=tmp_path)
    check_main_job_and_audit(link, project, tmp_path / "cubes")


def test_a_clone_builds_the_sample_with_one_command_and_audits_it(tmp_path):
    ignored = shutil.ignore_patterns(".git", "build", "dist", "node_modules", "out", ".*_cache")
    origin = shutil.copytree(ROOT, tmp_path / "origin", ignore=ignored)
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--message", "All"], ["clone", origin.as_uri(), "../clone"]):
        call(*git, *step, cwd=origin)
    shutil.rmtree(origin)
    script = tmp_path / "clone/scripts/run"
    # With the options of this build, the compiler's cache serves the clone.
    call(script, cwd=tmp_path, env={"SLATWRIGHT_WERROR": os.environ.get("SLATWRIGHT_WERROR", "OFF")})
    out, project = tmp_path / "clone/out/ict-cubes", tmp_path / "clone/samples/ict-cubes"
    check_main_job_and_audit(script, project, out)
    assert call(script, "decode", "model.ifc", "--key", "key.json", cwd=out).stdout == MESSAGE
    assert call("git", "status", "--short", cwd=out).stdout == ""


def test_no_installed_file_knows_the_checkout(prefix):
    places = [os.fsencode(folder.resolve()) + end for folder in (ROOT, BUILD) for end in (b"/", b"\0", b":")]
    files = [file for file in prefix.rglob("*") if not file.is_dir()]
    assert prefix / "bin/slatwright" in files
    for file in files:
        assert prefix in file.resolve().parents
        content = file.read_bytes()
        assert not any(place in content for place in places), file


def test_the_installed_workbench_is_whole_and_knows_its_program(prefix, tmp_path):
    call(prefix / "bin/slatwright", "install-freecad", "--mod-dir", tmp_path, cwd=tmp_path)
    source, installed = ROOT / "plugin/freecad", tmp_path / "Slatwright"
    for file in [*source.rglob("*.py"), *source.rglob("*.svg"), source / "package.xml"]:
        assert (installed / file.relative_to(source)).read_bytes() == file.read_bytes()
    assert (installed / "program.txt").read_text(encoding="utf-8").strip() == str(prefix / "bin/slatwright")


def test_ifc_is_read_with_ifcopenshell_and_without_it_the_command_to_install_it_is_given(unpacked, tmp_path):
    program, project = unpacked / "bin/slatwright", unpacked / "share/slatwright/samples/curved"
    bare = {"HOME": str(tmp_path), "PATH": str(tmp_path)}
    call(program, "build", project, "-o", ".", "--formats", "ifc", cwd=tmp_path, env=bare)
    audit = [program, "audit", "model.ifc", "--project", project, "--json"]
    advice = call(*audit, cwd=tmp_path, env=bare, expect=3).stderr
    venv = re.search(r"python3 -m venv ~/(\S+) && ~/\1/bin/pip install .*ifcopenshell", advice)[1]
    # The tests' own environment stands in for the one that this command would download.
    (tmp_path / venv).parent.mkdir(parents=True)
    (tmp_path / venv).symlink_to(sys.prefix)
    assert json.loads(call(*audit, cwd=tmp_path, env=bare).stdout)["findings"] == []


def test_the_package_depends_on_the_owner_of_each_library_that_it_loads_and_on_a_font(package, unpacked):
    field = call("dpkg-deb", "--field", package, "Depends", cwd=unpacked).stdout
    depends = {entry.split()[0] for entry in field.split(",")}
    (library,) = unpacked.rglob("libslatwright.so")
    headers = call("readelf", "--dynamic", unpacked / "bin/slatwright", library, cwd=unpacked).stdout
    needed = set(re.findall(r"\(NEEDED\).*\[(.*)\]", headers))
    owners = call("dpkg-query", "--search", *(f"*/lib/*/{name}" for name in needed), cwd=unpacked).stdout
    for name in needed:
        assert depends & set(re.findall(rf"^([^:\s]+).*/{re.escape(name)}$", owners, re.MULTILINE)), name
    assert "fonts-noto-core" in depends and not any(name.endswith("-dev") for name in depends)
    assert "PATH)" not in headers


def test_the_package_is_laid_out_as_debian_expects(package, unpacked):
    listing = call("dpkg-deb", "--contents", package, cwd=unpacked).stdout.splitlines()
    assert {line.split()[1] for line in listing} == {"root/root"}
    assert {line.split()[0] for line in listing} <= {"drwxr-xr-x", "-rw-r--r--", "-rwxr-xr-x", "lrwxrwxrwx"}
    share = unpacked / "share"
    assert gzip.decompress((share / "man/man1/slatwright.1.gz").read_bytes()).startswith(b".TH SLATWRIGHT 1")
    assert "complete " in (share / "bash-completion/completions/slatwright").read_text()
    assert (share / "zsh/vendor-completions/_slatwright").read_text().startswith("#compdef slatwright")
    assert all(name in (share / "doc/slatwright/copyright").read_text() for name in ("MIT License", "three.js"))
    assert (share / "slatwright/ids/slatwright.ids").is_file() and (share / "doc/slatwright/docs/install.md").is_file()
    assert sorted(os.listdir(share / "slatwright/samples")) == sorted(os.listdir(SAMPLES))


@pytest.mark.parametrize("example", ["share/slatwright/examples/consumer", RELEASED], ids=["today's", "released"])
def test_the_example_builds_on_the_cmake_package_and_finds_the_ifc_reader(example, moved, tmp_path):
    call("cmake", "-S", moved / example, "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={moved}", cwd=tmp_path)
    call("cmake", "--build", "build", cwd=tmp_path)
    output = call(tmp_path / "build/shop_front", "shop", cwd=tmp_path, env={"SLATWRIGHT_PYTHON": sys.executable})
    assert re.fullmatch(r"128 slats cover 0\.3\d* of the wall\nOpen all hours\n", output.stdout)
    (tmp_path / "file").touch()
    assert "file" in call(tmp_path / "build/shop_front", "file", cwd=tmp_path, expect=3).stderr


def test_the_library_shows_only_its_own_names_and_its_headers_need_only_each_other(moved):
    (library,) = moved.rglob("libslatwright.so")
    symbols = call("nm", "--dynamic", "--defined-only", library, cwd=moved).stdout.splitlines()
    assert len(symbols) > 100 and all(re.match(r"\w+ \w _Z(T.)?NK?10slatwright", line) for line in symbols)
    for header in (moved / "include").rglob("*.hpp"):
        for name in re.findall(r'#include [<"](.*)[>"]', header.read_text(encoding="utf-8")):
            assert (
                re.fullmatch("[a-z_]+", name)
                or (moved / "include" / name).is_file()
                or (header.parent / name).is_file()
            ), (header, name)


def test_every_released_header_declares_its_names_and_the_library_defines_its_functions(moved, tmp_path):
    names_by_content = {}
    for header, *names in map(str.split, (RELEASED / "names.txt").read_text().splitlines()):
        content = (moved / "include/slatwright" / header).read_text()
        names_by_content.setdefault(content, (header, []))[1].extend(names)
    for header, names in names_by_content.values():
        uses = "".join(f"using slatwright::{name};\n" for name in names)
        (tmp_path / "uses.cpp").write_text(f"#include <slatwright/{header}>\n{uses}")
        call("c++", "-std=c++20", "-fsyntax-only", "-I", moved / "include", "uses.cpp", cwd=tmp_path)

    (library,) = moved.rglob("libslatwright.so")
    symbols = call("nm", "--dynamic", "--defined-only", "--demangle", library, cwd=moved).stdout
    headers = "".join(header.read_text(encoding="utf-8") for header in (moved / "include/slatwright").glob("*.hpp"))
    declared = set(
        re.findall(r"^(?:\[\[nodiscard]] )?(?!using)\w[^\n(={]* (\w+)\([^;{]*(?:{}[^;{]*)*\);", headers, re.M)
    )
    assert len(declared) > 150
    assert declared <= set(re.findall(r" slatwright::(\w+)", symbols))
