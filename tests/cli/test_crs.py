"""Inputs in any CRS, and the working CRS."""

import json
import os

import numpy as np
import pytest
from made import (
    CONE_KM2,
    CRS,
    EAST,
    NORTH,
    cone,
    field,
    grow,
    inspect,
    layer,
    lonlat,
    raster,
    refused,
    run,
    srs,
    tracts,
)
from osgeo import gdal
from shapely.geometry import Polygon, mapping, shape

FEET = "+proj=tmerc +lat_0=40 +lon_0=15 +k=0.9999 +x_0=200000 +datum=WGS84 +units=us-ft"
OTHERS = ["EPSG:4326", "EPSG:3857", "EPSG:3035", FEET, "+proj=aea +lat_1=35 +lat_2=45 +lon_0=10 +ellps=GRS80"]


@pytest.mark.parametrize("crs", OTHERS)
def test_each_input_in_its_own_crs(tmp_path, island, crs):
    gdal.Warp(str(tmp_path / "dem.tif"), str(island), dstSRS=crs)
    site = inspect("--dem", tmp_path / "dem.tif", "--population", layer(tmp_path / "esri.shp", tracts(), crs))
    assert (site["crs"], site["population"]) == (CRS, pytest.approx(4600, rel=0.002))
    assert site["land_km2"] == pytest.approx(CONE_KM2, rel=0.03)
    assert any("--z-unit" in warning for warning in site["warnings"]) == (crs == FEET)


def test_latitude_first(tmp_path, island):
    assert (
        inspect("--dem", island, "--population", layer(tmp_path / "a.gml", tracts(), "EPSG:4326"))["population"] == 4600
    )
    swapped = Polygon([lonlat(x, y)[::-1] for x, y in [(0, 0), (4200, 0), (4200, 4200), (0, 4200)]])
    path = tmp_path / "swapped.geojson"
    path.write_text(json.dumps({"type": "Feature", "geometry": mapping(swapped), "properties": {"pop": 70}}))
    site = inspect("--dem", island, "--population", path)
    assert site["population"] == 70 and "swapped" in site["warnings"][0]


def test_a_missing_or_wrong_crs_is_settled_by_a_flag(tmp_path, island):
    bare = raster(tmp_path / "bare.tif", field(cone), crs=None, place=(EAST, 30, 0, NORTH + 4200, 0, -30))
    assert "--dem-crs" in refused("inspect", "--dem", bare)
    census = layer(tmp_path / "census.shp", tracts())
    census.with_suffix(".prj").unlink()
    assert "--population-crs" in refused("inspect", "--dem", island, "--population", census)
    wrong = raster(tmp_path / "wrong.tif", field(cone), crs="EPSG:32610")
    message = refused("inspect", "--dem", wrong, "--population", census, "--population-crs", CRS)
    assert all(
        part in message for part in ("wrong.tif (longitude -123.0", "census.shp (longitude 14.9", "do not overlap")
    )
    for dem in (bare, wrong):
        assert (
            inspect("--dem", dem, "--dem-crs", CRS, "--population", census, "--population-crs", CRS)["population"]
            == 4600
        )


def test_an_old_datum_warns_only_if_no_shift_is_known(tmp_path):
    def warnings(crs):
        return inspect(
            "--dem", raster(tmp_path / "dem.tif", field(cone), crs=crs, place=(650_000, 30, 0, 4_370_000, 0, -30))
        )["warnings"]

    assert "no shift" in warnings("+proj=utm +zone=25 +ellps=intl")[0]
    assert warnings("EPSG:2188") == []  # Azores Occidental 1939, on Flores


def in_degrees(path, west, columns=slice(None)):
    """The cone at latitude -17, its western edge at a longitude."""
    step = 30 / 111_000
    return raster(
        path, field(cone)[:, columns], crs="EPSG:4326", place=(west, step / np.cos(np.radians(17)), 0, -17, 0, -step)
    )


def test_longitudes_to_360(tmp_path):
    site = inspect("--dem", in_degrees(tmp_path / "dem.tif", 210), "--bbox", "-150,-17.1,-149.9,-17")
    assert site["crs"] == "EPSG:32706" and site["land_km2"] == pytest.approx(CONE_KM2, rel=0.03)
    assert site["bounds_lonlat"][0] == pytest.approx(-149.994, abs=0.001)


def test_an_island_across_the_antimeridian(tmp_path):
    half = 70 * 30 / 111_000 / np.cos(np.radians(17))
    tiles = in_degrees(tmp_path / "w.tif", 180 - half, slice(70)), in_degrees(tmp_path / "e.tif", -180, slice(70, None))
    sides = [Polygon([(a, -17.05), (b, -17.05), (b, -16.99), (a, -16.99)]) for a, b in ((179.97, 180), (-180, -179.97))]
    features = [{"type": "Feature", "geometry": mapping(side), "properties": {"pop": 9000}} for side in sides]
    (tmp_path / "census.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    site = grow(tmp_path / "roads.geojson", "--dem", *tiles, "--population", tmp_path / "census.geojson")
    assert site["land_km2"] == pytest.approx(CONE_KM2, rel=0.03)
    assert site["bounds_lonlat"][0] > 179.9 and site["bounds_lonlat"][2] < -179.9
    assert site["population"] > 8000
    shapes = [feature["geometry"] for feature in json.loads((tmp_path / "roads.geojson").read_text())["features"]]
    cut = [part for each in shapes if each["type"] == "MultiLineString" for part in each["coordinates"]]
    assert cut and all(180 in (abs(part[0][0]), abs(part[-1][0])) for part in cut)
    for line in cut + [each["coordinates"] for each in shapes if each["type"] == "LineString"]:
        assert np.ptp(np.array(line)[:, 0]) < 1


@pytest.mark.parametrize("corner", [(0, -400_000), (-2100, 2100)], ids=["86 north", "on the pole"])
def test_beyond_84_degrees(tmp_path, corner):
    site = inspect(
        "--dem",
        raster(
            tmp_path / "dem.tif",
            field(cone),
            crs="+proj=stere +lat_0=90 +datum=WGS84",
            place=(corner[0], 30, 0, corner[1], 0, -30),
        ),
    )
    assert site["land_km2"] == pytest.approx(CONE_KM2, rel=0.03)
    assert "Stereographic" in srs(site["crs"]).GetAttrValue("PROJECTION")


def test_the_working_crs(island):
    assert "degrees" in refused("inspect", "--dem", island, "--crs", "EPSG:4326")
    assert "distorts lengths here by about 32%" in inspect("--dem", island, "--crs", "EPSG:3857")["warnings"][0]
    in_feet = inspect("--dem", island, "--crs", FEET)
    assert in_feet["land_km2"] == pytest.approx(CONE_KM2, rel=0.03) and srs(in_feet["crs"]).GetLinearUnits() == 1


def test_a_polygon_that_the_antimeridian_cuts_in_several_is_valid(tmp_path):
    ring = field(lambda x, y: 30 - abs(np.hypot(x - 2100, y - 2100) - 1200) / 10).clip(0)
    ring[65:75, 90:] = 0
    dem = raster(tmp_path / "dem.tif", ring, crs="EPSG:4326", place=(179.98, 0.0003, 0, -17, 0, -0.0003))
    grow(tmp_path / "land.geojson", "--dem", dem, "--layer", "land")
    (land,) = (shape(each["geometry"]) for each in json.loads((tmp_path / "land.geojson").read_text())["features"])
    assert land.is_valid and len(land.geoms) == 3
    assert land.area == pytest.approx((ring > 0).sum() * 0.0003**2, rel=0.03)


def test_a_wrong_proj_database_is_named(tmp_path, island):
    (tmp_path / "proj.db").write_text("")
    elsewhere = {**os.environ, "PROJ_DATA": str(tmp_path), "PROJ_LIB": str(tmp_path)}
    assert f"PROJ_DATA names {tmp_path}" in run("inspect", "--dem", island, status=1, env=elsewhere).stderr
