"""Opens the studio from disk with the network off, and fails a test on any error or request."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent))

from plugin.documents.report.conftest import NO_WEBGL, browser  # noqa: E402, F401
from studio_page import STUDIO, Studio  # noqa: E402


@pytest.fixture
def open_studio(browser, tmp_path):  # noqa: F811
    """WebGL in software is slow, so it is there only for the tests that ask for it."""
    contexts, problems = [], []

    def open_page(webgl=False, size=(1100, 720), address=None, beside=None, **options):
        """`beside` makes it another tab of that studio's browser."""
        address = address or f"{STUDIO.as_uri()}/"
        if not beside:
            options = {"viewport": {"width": size[0], "height": size[1]}, "offline": True, **options}
            contexts.append(browser.new_context(**options))
        page = (beside.page.context if beside else contexts[-1]).new_page()
        own = (address, "blob:", "data:")
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type == "error" and problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(own) or problems.append(request.url))
        if not webgl:
            page.add_init_script(NO_WEBGL)
        page.goto(f"{address}index.html")
        studio = Studio(page, tmp_path / f"studio-{len(contexts)}-{len(page.context.pages)}")
        studio.problems = problems
        studio.settle()
        return studio

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []
