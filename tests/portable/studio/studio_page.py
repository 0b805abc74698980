"""The studio, as a person works it."""

import functools
import os
import zipfile
from pathlib import Path

import harness
import tomllib
from harness import NATIVE, ROOT

STUDIO = Path(os.environ.get("SLATWRIGHT_STUDIO", ROOT / "dist" / "studio")).resolve()
WALL = 'name = "Wall"\n\n[[facade]]\npath = [[0, 0], [20, 0]]\nrows = 5\n'

# Whichever program the other tests drive, the studio is held against the native one.
run = functools.partial(harness.run, program=NATIVE)
run_json = functools.partial(harness.run_json, program=NATIVE)


class Studio:
    def __init__(self, page, folder):
        self.page = page
        self.folder = folder
        self.downloads = 0

    def settle(self):
        """Waits until no job runs, and the figures or an error belong to the project as it is."""
        self.page.wait_for_selector("#studio:has(#summary[aria-busy=false]):not(:has(.job))")

    def tab(self, title):
        self.page.get_by_role("tab", name=title, exact=True).click()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def field(self, label):
        return self.page.locator("#panel :is(input, select, textarea)").and_(self.page.get_by_label(label, exact=True))

    def fill(self, label, text):
        self.field(label).fill(text)
        self.field(label).blur()

    def write(self, text):
        """Replaces the project's text."""
        self.tab("File")
        self.page.get_by_label("Project file").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(text)
        self.settle()

    def drop(self, *paths):
        """As from a file manager."""
        session = self.page.context.new_cdp_session(self.page)
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for kind in ("dragEnter", "dragOver", "drop"):
            session.send("Input.dispatchDragEvent", {"type": kind, "x": 200, "y": 200, "data": data})
        session.detach()

    def choose(self, entry, paths):
        """Through the menu Open, whose entries are "Files" and "Folder"."""
        self.button("Open").click()
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name=f"{entry}:").click()
        chooser.value.set_files(paths)

    def open_sample(self, title):
        self.button("Open").click()
        self.button(title).click()
        self.settle()

    def notice(self, text):
        """Waits for a notice with this text, dismisses it, and returns the whole."""
        toast = self.page.locator(".toast:not(.job)", has_text=text)
        return toast.evaluate("(toast) => (toast.querySelector('button').click(), toast.textContent)")

    def download(self, button):
        with self.page.expect_download() as started:
            self.button(button).click()
        self.downloads += 1
        path = self.folder / f"download-{self.downloads}" / started.value.suggested_filename
        started.value.save_as(path)
        return path

    def project(self):
        """The folder of the project as it is now."""
        before = self.page.get_by_role("tab", selected=True).inner_text()
        self.tab("Set")
        folder = unzipped(self.download("Only the project"))
        self.tab(before)
        return folder

    def text(self):
        return (self.project() / "project.toml").read_text(encoding="utf-8")

    def settings(self):
        return tomllib.loads(self.text())

    def figures(self):
        self.settle()
        assert self.page.locator("#problem").all_inner_texts() == []
        return [text.replace("\xa0", " ") for text in self.page.locator("#summary dd").all_inner_texts()[:3]]

    def problem(self):
        self.settle()
        return self.page.locator("#problem p").inner_text()

    def agrees_with_native(self):
        """The figures are those that the native program finds for the project. Returns its design."""
        design = run_json("preview", self.project())
        assert self.figures() == figures_of(design)
        return design


def figures_of(design):
    return [f"{design['slats']:,}", f"{100 * design['coverage']:.1f} %", f"{100 * design['fill']['share']:.0f} %"]


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        archive.extractall(path.with_suffix(""))
    return path.with_suffix("")


def native_error(project):
    """The native program's refusal, without its place."""
    return run("preview", project, expect=2).stderr.strip().split(": ", 2)[2]
