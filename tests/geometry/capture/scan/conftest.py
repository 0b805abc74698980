import pytest
from geometry.capture.scan.scanner import STATIONS, WALL, Site


@pytest.fixture(scope="session")
def built_wall(tmp_path_factory):
    return Site(tmp_path_factory.mktemp("wall"), WALL)


@pytest.fixture
def wall(built_wall):
    return built_wall.reset()


@pytest.fixture(scope="session")
def sound_points(built_wall):
    """Of the wall as designed, in its coordinates."""
    return built_wall.reset().scan(STATIONS, 0.3)
