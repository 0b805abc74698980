"""Chromium, and a way to open a report in it that fails the test on any error or request."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

QUIET = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
]
SOFTWARE = ["--enable-unsafe-swiftshader", "--disable-accelerated-2d-canvas"]
NO_WEBGL = """
const getContext = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
  return kind === "2d" ? getContext.call(this, kind, ...rest) : null;
};
"""


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium")
    assert chromium, "These tests need chromium on the PATH."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=[*QUIET, *SOFTWARE])


@pytest.fixture
def open_report(browser):
    """Opens a folder's report. WebGL in software is slow, so it is there only for the tests that ask for it."""
    contexts, problems = [], []

    def open_page(folder, name="report.html", webgl=False, size=(1200, 800), **options):
        address = (folder / name).as_uri()
        contexts.append(browser.new_context(viewport={"width": size[0], "height": size[1]}, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url != address and problems.append(request.url))
        if not webgl:
            page.add_init_script(NO_WEBGL)
        page.goto(address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []
