"""The WebAssembly module keeps to module.d.ts, and gives what the native program gives."""

import json
import os
import shutil
import struct
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from harness import ROOT, SAMPLES, run, write_project

MODULE = Path(os.environ.get("SLATWRIGHT_MODULE", ROOT / "build/portable/module"))
EPOCH = {"SOURCE_DATE_EPOCH": "1700000000"}
WALL = """format = 1
id = "5b0c6f0e-8f53-4a5c-9d0b-2f6f1c7a4264"
name = "{name}"
[message]
{message}
[[facade]]
name = "South"
path = [[0, 0], [{length}, 0]]
rows = {rows}
"""


def wall(folder, name="Wall", message='text = "Hello"', length=20, rows=4, more=""):
    write_project(folder, WALL.format(name=name, message=message, length=length, rows=rows) + more)


@pytest.fixture
def node(tmp_path):
    """Runs a script of host.cjs in the test's folder."""

    def run_script(script):
        command = ["node", Path(__file__).with_name("host.cjs"), MODULE, script]
        result = subprocess.run(command, cwd=tmp_path, env={**os.environ, **EPOCH}, capture_output=True, text=True)
        assert result.returncode == 0, result.stderr[-3000:]
        return json.loads(result.stdout)

    return run_script


@pytest.fixture
def portable(node):
    """Runs commands one after another in one instance."""
    return lambda *commands: node(
        f"const {{ run }} = await start(); return {json.dumps(commands)}.map((words) => run(...words));"
    )


def files_of(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_full_build_of_the_sample_is_the_native_one(portable, tmp_path):
    shutil.copytree(SAMPLES / "ict-cubes", tmp_path / "cubes")
    build, audit = portable(["build", "cubes", "-o", "portable"], ["audit", "portable/model.step", "-p", "cubes"])
    assert (build["code"], audit["code"]) == (0, 0), (build, audit)
    run("build", "cubes", "-o", "native", cwd=tmp_path, env=EPOCH)
    ours, native = files_of(tmp_path / "portable"), files_of(tmp_path / "native")
    assert ours.keys() == native.keys()
    # Cairo tags each subset of a font with a hash of the machine's word size.
    assert {name for name in native if ours[name] != native[name]} <= {"drawings.pdf", ".slatwright-files"}
    for folder in ("portable", "native"):
        subprocess.run(["pdftoppm", "-r", "40", "drawings.pdf", f"../{folder}-page"], cwd=tmp_path / folder, check=True)
    pages = [[page.read_bytes() for page in sorted(tmp_path.glob(f"{each}-page*"))] for each in ("portable", "native")]
    assert pages[0] and pages[0] == pages[1]


def test_each_sample_gives_the_native_slats_in_one_instance(portable, tmp_path):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    names = [f"samples/{project.parent.name}" for project in sorted(SAMPLES.glob("*/project.toml"))]
    for name, outcome in zip(names, portable(*(["preview", name, "--json"] for name in names))):
        native = json.loads(run("preview", name, "--json", cwd=tmp_path, expect=outcome["code"]).stdout)
        assert json.loads(outcome["out"])["sequence"] == native["sequence"], name


def test_numbers_are_read_and_fewer_slats_are_counted_as_natively(portable, tmp_path):
    for name, length in (("long", 20), ("short", 15)):
        wall(tmp_path / name, length=length)
        run("build", name, "-o", f"{name}-set", "--formats", "csv", cwd=tmp_path)
    commands = [["diff", "long-set", "short-set"]]
    commands += [["code", "--limit", limit] for limit in ("2.0625e-1", "1e999", "1e-999", "0e5", "inf", "0x1p-2", ".2")]
    for command, outcome in zip(commands, portable(*commands)):
        native = run(*command, cwd=tmp_path, expect=outcome["code"])
        assert (outcome["out"].strip(), outcome["err"].strip()) == (native.stdout.strip(), native.stderr.strip())


def test_a_grid_of_2_to_the_32_cells_is_refused_and_not_taken_for_none(portable, tmp_path):
    (tmp_path / "far.csv").write_text("facade,row,column,type\nSouth,1,1,l\nSouth,65536,65536,m\n")
    command = ["decode", "far.csv"]
    (outcome,) = portable(command)
    assert "past the limit" in outcome["err"]
    assert outcome["err"] == run(*command, cwd=tmp_path, expect=2).stderr.strip()


def test_every_kind_of_encoding_is_read(portable, tmp_path):
    texts = {"windows-1250": "Zażółć", "koi8-r": "Привет", "shift_jis": "日本語", "gb18030": "中文😀", "big5": "臺灣"}
    texts |= {"euc-kr": "한국어", "euc-jp": "日本", "tis-620": "ภาษา", "iso-8859-7": "Ωμέγα", "macintosh": "Grüße"}
    for encoding, text in texts.items():
        wall(tmp_path / encoding, message=f'file = "text.txt"\nencoding = "{encoding}"')
        (tmp_path / encoding / "text.txt").write_bytes(text.encode(encoding))
    commands = [["preview", encoding, "--json"] for encoding in texts]
    for command, outcome in zip(commands, portable(*commands)):
        native = run(*command, cwd=tmp_path, expect=outcome["code"])
        assert json.loads(outcome["out"]) == json.loads(native.stdout)
        assert outcome["code"] == 0, outcome


def test_letters_of_every_script_are_transliterated_as_natively(portable, tmp_path):
    points = [*range(0xC0, 0x3400, 3), *range(0x3400, min(sys.maxunicode, 0x20000), 97)]
    letters = " ".join(chr(point) for point in points if unicodedata.category(chr(point)).startswith("L"))
    wall(tmp_path, message='file = "text.txt"', length=600, rows=60, more='[code]\nmatcher = "paper"\n')
    (tmp_path / "text.txt").write_text(letters, encoding="utf-8")
    (outcome,) = portable(["preview", ".", "--json"])
    native = run("preview", ".", "--json", cwd=tmp_path)
    assert json.loads(outcome["out"])["sequence"] == json.loads(native.stdout)["sequence"]


def test_lines_of_other_scripts_break_and_are_shaped_as_natively(portable, tmp_path):
    text = "ภาษาไทยเป็นภาษาที่มีระดับเสียง" * 6 + " مرحبا بالعالم नमस्ते ភាសាខ្មែរ བོད་ ☀"
    wall(tmp_path, name="אבג Ωμέγα", message=f'text = "{text}"', length=100, rows=40)
    (outcome,) = portable(["build", ".", "-o", "portable", "--formats", "svg"])
    assert outcome["code"] == 0, outcome
    run("build", ".", "-o", "native", "--formats", "svg", cwd=tmp_path, env=EPOCH)
    sheets = [
        {name: content for name, content in files_of(tmp_path / folder).items() if name.endswith(".svg")}
        for folder in ("portable", "native")
    ]
    assert sheets[0] and sheets[0] == sheets[1]


@pytest.mark.parametrize("name", ["fonts/NotoSansCJK-Regular.ttc", "proj/proj.db"])
def test_large_data_is_loaded_only_when_needed_and_asked_for_again(node, tmp_path, name):
    wall(tmp_path / "plain")
    wall(tmp_path / "rich", name="東京", more="[site]\nepsg = 25832\neasting = 293000\nnorthing = 5629000\n")
    unasked, without, after = node(f"""
        const withheld = new Set(["{name}"]);
        const {{ run, loaded }} = await start({{}}, withheld);
        const unasked = run("build", "plain", "-o", "first").code === 0 && !loaded.includes("{name}");
        const without = run("build", "rich", "-o", "second");
        withheld.clear();
        return [unasked, without, run("build", "rich", "-o", "third")];""")
    assert unasked
    assert without["code"] == 3 and Path(name).name in without["err"]
    assert after["code"] == 0, after
    assert not (tmp_path / "second").exists()
    run("build", "rich", "-o", "native", "--formats", "ifc", cwd=tmp_path, env=EPOCH)
    assert (tmp_path / "third/model.ifc").read_bytes() == (tmp_path / "native/model.ifc").read_bytes()


def test_standard_input_and_output_pass_byte_for_byte(node, tmp_path):
    wall(tmp_path, message='text = "Grüße"')
    run("build", ".", "-o", "set", "--formats", "none", cwd=tmp_path)
    written = node("""
        let blocks, written = [];
        const { run } = await start({ read: () => blocks.shift(), write: (to, bytes) => written.push([to, ...bytes]) });
        for (let turn = 0; turn < 2; turn++) {
            blocks = Array.from(fs.readFileSync("set/sequence.txt"), (byte) => Uint8Array.of(byte));
            run("decode", "-", "--key", "set/key.json");
        }
        return written;""")
    assert {block[0] for block in written} == {1}
    native = run("decode", "set/sequence.txt", "--key", "set/key.json", cwd=tmp_path).stdout
    assert b"".join(bytes(block[1:]) for block in written).decode() == 2 * native


def test_an_interrupted_build_leaves_nothing_and_the_next_one_works(node, tmp_path):
    wall(tmp_path)
    first, was_left, second, events = node("""
        const events = [];
        let stop = () => fs.existsSync("set/.slatwright-staging/new/key.json");
        const lock = (folder) => (events.push(folder), () => events.push("released"));
        const { run } = await start({ isInterrupted: () => stop(), lock });
        const first = run("build", ".", "-o", "set"), wasLeft = fs.existsSync("set");
        stop = () => false;
        return [first, wasLeft, run("build", ".", "-o", "set"), events];""")
    assert (first["code"], was_left, second["code"]) == (130, False, 0)
    assert events == ["/work/set", "released"] * 2


def test_a_trap_is_an_error_that_leaves_no_files_or_locks(node, tmp_path):
    wall(tmp_path)
    outcome, is_broken, is_locked = node("""
        let isLocked = false;
        const trap = await WebAssembly.instantiate(Uint8Array.from(
            Buffer.from("0061736d0100000001040160000003020100070501017400000a05010300000b", "hex")));  // `unreachable`
        const { run, program } = await start({
            isInterrupted: () => fs.existsSync("set/.slatwright-staging/new/key.json") && trap.instance.exports.t(),
            lock: () => ((isLocked = true), () => (isLocked = false)),
        });
        return [run("build", ".", "-o", "set", "--json"), program.isBroken, isLocked];""")
    assert (outcome["code"], is_broken, is_locked) == (3, True, False)
    assert "The portable build stopped" in json.loads(outcome["out"])["error"]
    assert list(tmp_path.glob("set/*")) == []


def test_running_out_of_memory_is_an_error(node, tmp_path):
    wall(tmp_path, length=1000, rows=300)
    outcome = node("""
        const { run } = await start();
        WebAssembly.Memory.prototype.grow = () => { throw new RangeError("No more memory"); };
        return run("build", ".", "-o", "set");""")
    assert outcome["code"] == 3 and "Out of memory" in outcome["err"]
    assert not (tmp_path / "set").exists()


def test_a_child_that_fails_ends_the_command_with_its_words(node, tmp_path):
    shutil.copy(SAMPLES / "office.ifc", tmp_path)
    unstarted, cut, stops = node("""
        let stops = 0, child = () => { throw new Error("Install the reader."); };
        const { run } = await start({ start: () => child() });
        const unstarted = run("import", "office.ifc", "-o", "office");
        child = () => ({ read() { throw { message: "It is bad.", exitCode: 2 }; }, stop: () => stops++ });
        return [unstarted, run("import", "office.ifc", "-o", "office"), stops];""")
    assert (unstarted["code"], unstarted["err"]) == (3, "error: Install the reader.")
    assert (cut["code"], cut["err"], stops) == (2, "error: It is bad.", 1)


def test_inputs_past_the_memory_are_refused_by_name(portable, tmp_path):
    wall(tmp_path)
    for name, size in (("huge.step", 257 << 20), ("huge.xyz", 5 << 30)):
        with open(tmp_path / name, "wb") as file:
            file.truncate(size)
    header = "ply\nformat binary_little_endian 1.0\nelement vertex 50000001\n"
    header += "".join(f"property float {axis}\n" for axis in "xyz") + "end_header\n"
    (tmp_path / "dense.ply").write_bytes(header.encode() + struct.pack("3f", 1, 2, 3))
    limits = {"huge.step": "256 MB", "huge.xyz": "3 GB", "dense.ply": "50,000,000"}
    for (name, limit), outcome in zip(limits.items(), portable(*(["audit", name, "-p", "."] for name in limits))):
        assert outcome["code"] == 2 and name in outcome["err"] and limit in outcome["err"], outcome
