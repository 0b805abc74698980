"""FreeCAD's real window, under Xvfb. `window_session.py` does the clicking and the checking."""

from pathlib import Path

from harness import BUILD, SAMPLES
from PIL import Image
from user import install, run_as

# Without it the Start page opens, and with it a browser.
PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def test_a_designer_works_in_the_window(tmp_path):
    install(tmp_path)
    (tmp_path / "user.cfg").write_text(PREFERENCES)
    screenshot = BUILD / "freecad.png"
    screenshot.unlink(missing_ok=True)
    session = Path(__file__).with_name("window_session.py")
    xvfb = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1440x900x24"]
    output = run_as(tmp_path, *xvfb, "freecad", "-u", "user.cfg", session, SCREENSHOT=screenshot, SAMPLES=SAMPLES)
    assert (tmp_path / "verdict.txt").read_text() == "done", output
    with Image.open(screenshot) as picture:
        assert picture.size == (1440, 900)
