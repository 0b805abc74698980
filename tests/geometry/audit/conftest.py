import pytest
from geometry.audit.builds import PAVILION, build
from harness import sample, write_project


@pytest.fixture(scope="session")
def pavilion(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pavilion")
    return build(write_project(folder, PAVILION), folder / "out", "step,ifc,csv,xlsx")


@pytest.fixture(scope="session")
def cubes(tmp_path_factory):
    return build(sample("ict-cubes"), tmp_path_factory.mktemp("cubes"), "step,ifc,csv")
