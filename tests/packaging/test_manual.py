"""The man page and the completion scripts, through groff, bash and zsh, against what `--help` says."""

import os
import pty
import re
import select
import subprocess

import pytest
from harness import run, run_json


@pytest.fixture(scope="module")
def commands():
    """{command: its options}"""
    names = re.findall(r"^  ([a-z-]+) ", run("--help").stdout.split("Subcommands:")[1], re.MULTILINE)
    assert {"build", "decode", "install-freecad"} <= set(names)
    listed = {name: re.findall(r"^  (-[-,a-z0-9]+)", run(name, "--help").stdout, re.MULTILINE) for name in names}
    return {name: set(",".join(options).split(",")) - {"-h"} for name, options in listed.items()}


def test_the_man_page_is_clean_and_has_every_command_with_its_options(commands):
    groff = ["groff", "-k", "-man", "-ww", "-Tascii", "-P-cbou"]
    page = subprocess.run(groff, input=run("manual", "man").stdout, capture_output=True, encoding="utf-8")
    assert (page.returncode, page.stderr) == (0, "")
    sections = dict(re.findall(r"^   ([a-z-]+)\n(.*?)(?=^ {0,3}\S)", page.stdout, re.MULTILINE | re.DOTALL))
    assert sections.keys() == commands.keys()
    for name, options in commands.items():
        assert options - {"--help"} <= set(re.findall(r"-[-a-z0-9]+", sections[name]))
    assert "slatwright build PROJECT -o DIR [--formats LIST]" in sections["build"]


def test_bash_completes_commands_options_and_choices(commands):
    script = run_json("manual", "bash")["text"]

    def offers(line):
        ask = """
            COMP_WORDS=(slatwright "$@") COMP_CWORD=$#
            _slatwright slatwright "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
            echo "${COMPREPLY[@]}"
        """
        return set(subprocess.check_output(["bash", "-c", script + ask, "-", *line.split(" ")], text=True).split())

    assert offers("") == {*commands, "--help", "--version"}
    assert {name: offers(f"{name} -") for name in commands} == commands
    assert offers("build cubes --ifc-schema IFC4") == {"IFC4", "IFC4X3"}
    assert offers("manual ") == {"man", "bash", "zsh"}
    assert offers("build -o ") == set()


def test_zsh_completes_what_is_typed_at_its_prompt(commands, tmp_path):
    (tmp_path / "_slatwright").write_text(run("manual", "zsh").stdout, encoding="utf-8")
    (tmp_path / "cubes.toml").touch()
    (tmp_path / "cupboard").mkdir()
    (tmp_path / ".zshrc").write_text(
        'fpath=($ZDOTDIR $fpath); autoload compinit; compinit -uD; slatwright() { print -r -- "$*" >> typed }\n'
    )
    lines = {
        "bui\tcub\t--ifc-s\tIFC2\t-o cu\t": "build cubes.toml --ifc-schema IFC2X3 -o cupboard",
        **{f"{name} --js\t": f"{name} --json" for name in commands},
    }
    keyboard, terminal = pty.openpty()
    env = {"ZDOTDIR": str(tmp_path), "TERM": "dumb", "PATH": os.environ["PATH"]}
    options = {"stdin": terminal, "stdout": terminal, "stderr": terminal, "cwd": tmp_path, "env": env}
    with subprocess.Popen(["zsh", "-d", "-i"], start_new_session=True, **options) as shell:
        os.write(keyboard, "".join(f"slatwright {keys}\n" for keys in lines).encode() + b"exit\n")
        while shell.poll() is None:
            if select.select([keyboard], [], [], 0.1)[0]:
                os.read(keyboard, 4096)
    assert (tmp_path / "typed").read_text().splitlines() == list(lines.values())
