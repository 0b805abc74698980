import pytest
from geometry.capture.photo.street import Picture, Scene
from harness import run_json, write_project


class Site:
    """A project, and pictures of it."""

    def __init__(self, folder, text):
        self.folder, self.project = folder, write_project(folder, text)
        self.screen = run_json("preview", self.project)["screen"]
        self.count = 0

    def picture(self, scene=None, has_focal=True, **given):
        picture = Picture(self.screen, scene or Scene(**given))
        self.count += 1
        picture.arguments = picture.save(self.folder / f"picture{self.count}.jpg", has_focal)
        return picture

    def audit(self, *arguments, expect=0):
        return run_json("audit", *arguments, "--project", self.project, expect=expect)

    def key(self):
        run_json("build", self.project, "-o", self.folder / "issued", "--formats", "none")
        return self.folder / "issued" / "key.json"

    def symbol(self, tag):
        slats = self.screen["slats"]
        return self.screen["types"][slats["type"][slats["tag"].index(tag)]]["symbol"]


@pytest.fixture(scope="session")
def site_of(tmp_path_factory):
    return lambda text: Site(tmp_path_factory.mktemp("site"), text)


@pytest.fixture(scope="session")
def office(site_of):
    """30 columns by 8 rows."""
    return site_of('[[facade]]\nname = "A1"\npath = [[0, 0], [18.75, 0]]\nbase = 3.5\nrows = 8\n')


@pytest.fixture(scope="session")
def kiosk(site_of):
    """Two facades of 14 columns by 4 rows, and one of 17."""
    walls = [("A1", 0, 8.75), ("A2", 30, 38.75), ("A3", 60, 70.625)]
    return site_of(
        "".join(
            f'[[facade]]\nname = "{name}"\npath = [[{a}, 0], [{b}, 0]]\nbase = 1\nrows = 4\n' for name, a, b in walls
        )
    )


@pytest.fixture(scope="session")
def snap(kiosk):
    return kiosk.picture(size=(640, 480))
