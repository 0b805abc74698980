"""Where the studio may be served from, what it may reach, and jobs that are cancelled or crash."""

import functools
import http.server
import threading

import pytest
from harness import SAMPLES
from studio_page import STUDIO, WALL

# Holds back the replies of each worker that gets a job with this word, as if that took long.
HOLD = """(word) => {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (request) {
    const { args, files } = request.job;
    if (!(args + new TextDecoder().decode(files["project.toml"])).includes(word)) post.call(this, request);
  };
}"""


@pytest.fixture
def host():
    """A plain static host with the studio in a folder. Gives its address, and the paths that were asked for."""
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Handler, directory=STUDIO.parent)
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{STUDIO.name}/", asked
        server.shutdown()


def test_from_a_static_host_it_loads_four_files_and_can_send_nothing(open_studio, host):
    address, asked = host
    studio = open_studio(address=address, offline=False)
    studio.field("Text").fill("Private")
    assert studio.figures()[0] == "4,264"
    # As in the browsers that lack it.
    studio.page.evaluate("delete DataTransferItem.prototype.getAsFileSystemHandle")
    studio.drop(SAMPLES / "picture")
    studio.notice("Opened picture/project.toml")
    assert studio.figures()[0] == "1,008"
    send = "(address) => fetch(address).then(() => 'sent', () => 'refused')"
    assert studio.page.evaluate(send, f"{address}from-page") == "refused"
    assert studio.page.workers[0].evaluate(send, f"{address}from-worker") == "refused"
    names = ("index.html", "packs/program.js", "studio.css", "studio.js")
    assert sorted(asked) == [f"/{STUDIO.name}/{name}" for name in names]
    assert all("Content Security Policy" in problem for problem in studio.problems)
    studio.problems.clear()


def test_a_long_job_leaves_previews_free_and_can_be_cancelled(open_studio):
    studio = open_studio()
    studio.page.evaluate(HOLD, "--formats")
    with studio.page.expect_worker() as started:
        studio.button("Download set").click()
    studio.field("Text").fill("Typed meanwhile")
    studio.page.wait_for_selector(".fill:not(.stale):has-text('15 characters')")
    with started.value.expect_event("close", timeout=120_000):
        studio.button("Cancel").click()
    studio.settle()
    assert studio.page.locator(".toast").count() == 0
    assert studio.button("Download set").is_enabled()


def test_a_slow_preview_says_so_and_gives_way_to_the_next(open_studio):
    studio = open_studio()
    studio.page.evaluate(HOLD, "Slow")
    studio.tab("Set")
    studio.fill("Project", "Slow")
    assert studio.page.get_by_role("status").inner_text() == "Updating"
    assert studio.page.locator("#summary .stale").count() == 1
    studio.write(WALL)
    assert studio.figures()[0] == "160"


def test_a_crashed_worker_is_named_and_replaced(open_studio):
    studio = open_studio()
    studio.page.workers[0].evaluate("() => { JSON.parse = () => { throw new RangeError('Out of memory'); }; }")
    studio.write(WALL)
    assert "stopped unexpectedly (Out of memory)" in studio.problem()
    studio.button("Try again").click()
    assert studio.figures()[0] == "160"
