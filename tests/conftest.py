import pytest
from made import OLINDA, cone, field, grow, raster


@pytest.fixture
def island(tmp_path):
    return raster(tmp_path / "island.tif", field(cone))


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.gpkg"


@pytest.fixture(scope="session")
def olinda(tmp_path_factory):
    path = tmp_path_factory.mktemp("olinda") / "roads.gpkg"
    grow(path, *OLINDA)
    return path
