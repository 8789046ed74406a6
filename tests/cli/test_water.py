"""Sea, lakes, voids and the edge of the data, told apart by their shores."""

import numpy as np
import pytest
from made import EAST, NORTH, field, inspect, layer, raster
from osgeo import gdal
from shapely.geometry import box

SIDE = 4200


def rolling(x, y):
    """From 0 to 1."""
    return 0.5 + 0.3 * np.sin(x / 310) * np.cos(y / 420) + 0.2 * np.sin((x + 2 * y) / 530)


def survey(folder, *dem):
    """The report, and the km² of water."""
    site = inspect("--dem", *dem, "--grids", folder, "--overwrite")
    cover = gdal.Open(str(folder / "cover.tif")).ReadAsArray()
    return site, (cover == 1).sum() * site["resolution_m"] ** 2 / 1e6


def shore(level, bank, climb):
    """Water west of x = 1500."""
    return field(lambda x, y: np.where(x < 1500, level, level + bank + (x - 1500) * climb * (1 + rolling(x, y))))


@pytest.mark.parametrize("level, bank, climb", [(0.7, 0.5, 0.004), (47, 1, 0.02), (-28, 1, 0.012), (1134, 3, 0.1)])
def test_water_at_any_level(tmp_path, level, bank, climb):
    dem = raster(tmp_path / "dem.tif", shore(level, bank, climb))
    site, water_km2 = survey(tmp_path, dem)
    assert site["land_km2"] == pytest.approx(2.7 * 4.2, rel=0.02) and water_km2 > 1
    assert site["height_min_m"] == pytest.approx(level + bank, abs=3)
    assert f"--sea-level {level}" in site["warnings"][0]
    settled = inspect("--dem", dem, "--sea-level", level, "--resolution", 90)
    assert settled["land_km2"] == pytest.approx(2.7 * 4.2, rel=0.05) and settled["warnings"] == []


def test_a_lake_in_gentle_ground_of_whole_metres(tmp_path):
    ground = field(lambda x, y: np.where(x < 1500, 80, np.round(81 + (x - 1500) / 300 + y / 900)))
    assert inspect("--dem", raster(tmp_path / "dem.tif", ground))["land_km2"] == pytest.approx(2.7 * 4.2, rel=0.02)


def test_a_lake_is_the_same_in_any_window(tmp_path):
    def crater(x, y):
        return np.maximum(260, 260 + (np.hypot(x - 6000, y - 6000) - 2000) * 0.1 * (1 + rolling(x, y)))

    dem = raster(tmp_path / "dem.tif", field(crater, side=12_000))
    assert inspect("--dem", dem)["land_km2"] == pytest.approx(144 - 4 * np.pi, rel=0.005)
    for name, window, land_km2 in [
        ("tight", box(3900, 3900, 8100, 8100), 4.2**2 - 4 * np.pi),
        ("quarter", box(6000, 6000, 8100, 8100), 2.1**2 - np.pi),
    ]:
        area = layer(tmp_path / f"{name}.gpkg", [window])
        assert inspect("--dem", dem, "--area", area)["land_km2"] == pytest.approx(land_km2, rel=0.04)


@pytest.mark.parametrize(
    "ground",
    [
        lambda x, y: np.round(12 + x / 400 + rolling(x, y) / 2),
        lambda x, y: np.round(12 + (np.hypot(x - 2100, y - 2100) / 900) ** 2),
        lambda x, y: 10 + 0.2 * np.maximum(0, x - 2000),
        lambda x, y: np.where(x > 2000, 90, 20),
    ],
    ids=["rounded slope", "rounded basin", "plain and ramp", "terraces"],
)
def test_flats_that_are_land(tmp_path, ground):
    assert survey(tmp_path, raster(tmp_path / "dem.tif", field(ground)))[1] == 0


@pytest.mark.parametrize("low, cell", [(900, 30), (900, 10), (70, 30)])
def test_a_collar_of_zeros_is_no_sea(tmp_path, low, cell):
    def diamond(x, y):
        return np.where(abs(x - 2100) + abs(y - 2100) < 2700, low + 80 * rolling(x, y), 0)

    site, water_km2 = survey(tmp_path, raster(tmp_path / "dem.tif", field(diamond, cell=cell), cell), "--resolution=30")
    assert water_km2 == 0 and site["height_min_m"] >= low and "no data" in site["warnings"][0]
    assert site["land_km2"] == pytest.approx(4.2**2 - 2 * 1.5**2, rel=0.04)


def test_zeros_under_cliffs_are_sea_unless_the_user_says_otherwise(tmp_path):
    dem = raster(tmp_path / "dem.tif", field(lambda x, y: np.where(x < 900, 0, 50 + 40 * rolling(x, y))))
    site, water_km2 = survey(tmp_path, dem)
    assert water_km2 > 1 and "|nodata=0" in site["warnings"][0]
    assert survey(tmp_path, f"{dem}|nodata=0")[1] == 0


@pytest.mark.parametrize("width", [1, 3, 8])
@pytest.mark.parametrize("coast", [False, True])
def test_a_seam_between_lowland_tiles_is_filled(tmp_path, width, coast):
    ground = field(lambda x, y: np.minimum(3 + 20 * rolling(x, y), (x - 600) / 20 if coast else 99))
    ground[ground <= 0] = np.nan
    north = raster(tmp_path / "n.tif", ground[:70], place=(EAST, 30, 0, NORTH + SIDE, 0, -30))
    south = raster(tmp_path / "s.tif", ground[70 + width :])
    site, water_km2 = survey(tmp_path, north, south)
    assert site["land_km2"] == pytest.approx(4.2 * (3.6 if coast else 4.2), rel=0.01)
    assert (water_km2 > 1) == coast and water_km2 < 0.4 * 4.2


@pytest.mark.parametrize("low", [3, 25, 400])
def test_nodata_round_an_inland_town_is_no_sea(tmp_path, low):
    town = field(lambda x, y: np.where(np.hypot(x - 2100, y - 2100) < 1900, low + 30 * rolling(x, y), np.nan))
    site, water_km2 = survey(tmp_path, raster(tmp_path / "dem.tif", town))
    assert water_km2 == 0 and site["land_km2"] == pytest.approx(np.pi * 1.9**2, rel=0.02)


def test_a_clipped_coastal_town_has_sea_on_one_side(tmp_path):
    def town(x, y):
        inside = (x > 1500) & (x < 10_500) & (y > 1500) & (y < 10_500)
        return np.where(inside, np.minimum((x - 1500) / 15, 40 + 60 * rolling(x, y)), np.nan)

    survey(tmp_path, raster(tmp_path / "dem.tif", field(town, side=12_000)))
    cover = gdal.Open(str(tmp_path / "cover.tif")).ReadAsArray()
    assert (cover[100:-100, 2] == 1).all() and (cover[:, -3] == 4).all()
