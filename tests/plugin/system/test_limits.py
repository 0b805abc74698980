"""Input past a stated limit is refused by name, in a process with little memory and little processor time."""

import resource

import pytest
from harness import IS_PORTABLE, LARGEST_MODEL, run_json, write_project

WALL = "[[facade]]\npath = [[0, 0], [100, 0]]\nrows = {rows}\n"
MEGABYTE = 1 << 20


def cap():
    memory = (1000 if IS_PORTABLE else 200) * MEGABYTE  # Node's threads reserve most of that.
    resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    resource.setrlimit(resource.RLIMIT_CPU, (5, 5))  # Ends a run that has begun the work instead of refusing it.


def refusal(*arguments):
    return run_json(*arguments, expect=2, preexec_fn=cap)["error"]


def sparse(path, head, size):
    with open(path, "wb") as file:
        file.write(head)
        file.truncate(size)
    return path


@pytest.mark.parametrize(
    "text, limit",
    [
        (WALL.format(rows=3126), "500,000"),
        (WALL.format(rows=2_000_000_000), "500,000"),
        (WALL.format(rows=100) * 32, "500,000"),
        ("grid.pitch = 0.001\ncoverage.max = 1\n" + WALL.format(rows=6), "500,000"),
        (WALL.format(rows=1) + "".join(f'[[slat]]\nsymbol = "{n}"\nblade = [0.1, 0.1]\n' for n in range(9)), "is 8"),
        ("code.block_length = 13\n" + WALL.format(rows=1), "2^20"),
        (f'message.text = "{"a" * (MEGABYTE + 1)}"\n' + WALL.format(rows=1), "1 MB"),
        ("#" * 16 * MEGABYTE + "\n" + WALL.format(rows=1), "16 MB"),
    ],
    ids=["rows", "huge rows", "facades", "pitch", "types", "blocks", "text", "project file"],
)
def test_a_project_past_a_limit(text, limit, tmp_path):
    assert limit in refusal("build", write_project(tmp_path, text), "-o", tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("endless", [False, True])
def test_a_message_file_past_its_limit(endless, tmp_path):
    message = "/dev/zero" if endless else sparse(tmp_path / "message.txt", b"Hello", 4096 * MEGABYTE)
    assert "1 MB" in refusal("preview", write_project(tmp_path, f'message.file = "{message}"\n' + WALL.format(rows=1)))


def test_a_code_past_its_limit():
    assert "2^20" in refusal("code", "--block-length", "13")


@pytest.mark.parametrize("name", ["model.step", "model.ifc"])
def test_a_model_past_its_limit(name, tmp_path):
    model = sparse(tmp_path / name, b"ISO-10303-21;\nHEADER;\n", 1024 * MEGABYTE + 1)
    assert LARGEST_MODEL in refusal("audit", model)
    assert LARGEST_MODEL in refusal("import", model, "-o", tmp_path / "project.toml")
