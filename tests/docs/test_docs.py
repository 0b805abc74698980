"""The manual: its commands run, its links lead somewhere, and it names every option."""

import os
import re
import shutil
import subprocess

import pytest
from harness import PROGRAM, ROOT, SAMPLES, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def commands_of(page):
    return "".join(re.findall(r"^```sh\n(.*?)^```", text_of(page), re.S | re.M))


@pytest.mark.parametrize("page", filter(commands_of, PAGES), ids=lambda page: page.name)
def test_the_commands_of_a_page_run_in_order(page, tmp_path):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    env = {**os.environ, "PATH": f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}", "HOME": str(tmp_path)}
    result = subprocess.run(["bash", "-exc", commands_of(page)], cwd=tmp_path, env=env, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-2000:]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", text_of(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere_and_every_page_and_picture_is_linked():
    reached = set()
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
            target = (page.parent / path).resolve() if path else page
            assert target.exists(), f"{page.name}: {path}"
            assert not anchor or anchor in anchors_of(target), f"{page.name}: {path}#{anchor}"
            reached.add(target)
    assert {path for path in (ROOT / "docs").rglob("*") if path.is_file()} <= reached


def test_the_page_of_commands_names_every_command_and_option():
    sections = dict(
        re.findall(r"^## `([a-z-]+)[^\n]*\n(.*?)(?=^## |\Z)", text_of(ROOT / "docs/commands.md"), re.S | re.M)
    )
    assert list(sections) == re.findall(r"^  ([a-z][a-z-]+) ", run("--help").stdout, re.M)
    for command, section in sections.items():
        options = set(re.findall(r"^  (?:-\w,)?(--[a-z-]+)", run(command, "--help").stdout, re.M))
        assert options - {"--help", "--json", "--progress"} <= set(re.findall(r"--[a-z-]+", section)), command
