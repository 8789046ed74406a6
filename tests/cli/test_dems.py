"""A DEM in any usual form gives the same site as a clean one."""

import gzip
import shutil
import struct
import zipfile

import numpy as np
import pytest
from made import CONE_KM2, CRS, EAST, NORTH, cone, field, grow, inspect, layer, lonlat, raster, read, refused, run
from osgeo import gdal
from shapely.geometry import LineString, Point, box

CLEAN = field(cone)


def assert_is_the_cone(site, placed=True):
    assert site["land_km2"] == pytest.approx(CONE_KM2, rel=0.03)
    assert site["height_max_m"] == pytest.approx(148, abs=5)
    if placed:
        assert site["bounds_lonlat"] == pytest.approx([*lonlat(600, 600), *lonlat(3600, 3600)], abs=0.0008)


def scaled(data):
    data.GetRasterBand(1).SetScale(0.1)
    data.GetRasterBand(1).SetOffset(-100)


def packed(whole):
    return np.stack([(whole.astype("int64") >> shift) & 255 for shift in (16, 8, 0)]).astype("uint8")


TURN = 30 * np.array([np.cos(0.5), np.sin(0.5)])
FORMS = {
    "clean": dict(values=CLEAN),
    "sea as nodata": dict(values=np.where(CLEAN > 0, CLEAN, -1234).astype("float32"), nodata=-1234),
    "sea as untagged nodata": dict(values=np.where(CLEAN > 0, CLEAN, -9999).astype("float32")),
    "sea as untagged 9999": dict(values=np.where(CLEAN > 0, CLEAN, 9999).astype("float32")),
    "centimetres": dict(values=CLEAN * 100, change=lambda data: data.GetRasterBand(1).SetUnitType("cm")),
    "sea as NaN": dict(values=np.where(CLEAN > 0, CLEAN, np.nan).astype("float32")),
    "bathymetry": dict(values=field(lambda x, y: 150 - 0.1 * np.hypot(x - 2100, y - 2100))),
    "feet, stated": dict(values=CLEAN / 0.3048, change=lambda data: data.GetRasterBand(1).SetUnitType("ft")),
    "scale and offset": dict(values=np.round((CLEAN + 100) * 10).astype("uint16"), change=scaled),
    "south up": dict(values=CLEAN[::-1], place=(EAST, 30, 0, NORTH, 0, 30)),
    "rotated": dict(
        values=CLEAN,
        place=(EAST + 2100 - 70 * TURN.sum(), *TURN, NORTH + 2100 + 70 * (TURN[0] - TURN[1]), TURN[1], -TURN[0]),
    ),
    "pixel is point": dict(values=CLEAN, change=lambda data: data.SetMetadataItem("AREA_OR_POINT", "Point")),
    "bytes": dict(values=np.ceil(CLEAN).astype("uint8")),
    "Terrain-RGB": dict(values=packed(np.round((CLEAN + 10_000.0) * 10))),
    "Terrarium": dict(values=packed(np.round((CLEAN.astype(float) + 32_768) * 256))),
}


@pytest.mark.parametrize("form", FORMS)
def test_form(tmp_path, form):
    assert_is_the_cone(inspect("--dem", raster(tmp_path / "dem.tif", **FORMS[form])))


@pytest.mark.parametrize("resolution, kernel", [(48, "bilinear"), (20, "cubic")])
def test_heights_agree_with_gdalwarp(tmp_path, resolution, kernel):
    # The hills are on a slope, since GDAL lets a cubic rise above a summit and we do not.
    hills = raster(tmp_path / "hills.tif", field(lambda x, y: 300 + 0.3 * x + 90 * np.sin(x / 400) * np.cos(y / 300)))
    degrees = gdal.Warp(str(tmp_path / "degrees.tif"), str(hills), dstSRS="EPSG:4326", xRes=6e-4, yRes=6e-4)
    degrees.FlushCache()
    run("inspect", "--dem", tmp_path / "degrees.tif", "--resolution", resolution, "--grids", tmp_path)
    ours = gdal.Open(str(tmp_path / "height.tif"))
    west, cell, _, north, _, _ = ours.GetGeoTransform()
    bounds = (west, north - cell * ours.RasterYSize, west + cell * ours.RasterXSize, north)
    theirs = gdal.Warp(
        "",
        degrees,
        format="MEM",
        dstSRS=CRS,
        outputBounds=bounds,
        xRes=cell,
        yRes=cell,
        resampleAlg=kernel,
        errorThreshold=0,
    )
    assert np.abs(ours.ReadAsArray() - theirs.ReadAsArray())[10:-10, 10:-10].max() < 0.05


def test_the_coast_of_a_coarse_dem_has_no_steps(tmp_path, out):
    grow(out, "--dem", raster(tmp_path / "coarse.tif", field(cone, cell=120), cell=120))
    ((land, _),) = read(out, "land")
    assert land.area == pytest.approx(CONE_KM2 * 1e6, rel=0.02)
    assert land.length < 1.012 * land.convex_hull.length


@pytest.mark.parametrize("other_crs", [False, True])
def test_tiles_leave_no_seam(tmp_path, other_crs):
    west = raster(tmp_path / "west.tif", CLEAN[:, :71])
    east = raster(tmp_path / "east.tif", CLEAN[:, 70:], place=(EAST + 2100, 30, 0, NORTH + 4200, 0, -30))
    if other_crs:
        gdal.Warp(
            str(tmp_path / "far.tif"),
            str(east),
            dstSRS="EPSG:32634",
            xRes=30,
            yRes=30,
            resampleAlg="bilinear",
            dstNodata=-9999,
        )
        east = tmp_path / "far.tif"
    assert_is_the_cone(inspect("--dem", west, east, "--grids", tmp_path))
    heights = gdal.Open(str(tmp_path / "height.tif")).ReadAsArray()
    assert np.abs(np.diff(heights[5:-5, 5:-5], axis=1)).max() < (6 if other_crs else 3.01)


@pytest.mark.parametrize("member", ["N38E050.hgt", "tiles/N38E050.SRTMGL1.hgt", "n38e050.HGT", "my N38E050 (1).hgt"])
@pytest.mark.parametrize("packed", ["", ".zip", ".gz"])
def test_hgt(tmp_path, member, packed):
    tile = np.zeros((1201, 1201), ">i2")
    tile[600:660, 300:360] = 77
    path = tmp_path / (member.split("/")[-1] + packed)
    if packed == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(member, tile.tobytes())
    else:
        path.write_bytes(gzip.compress(tile.tobytes()) if packed else tile.tobytes())
    site = inspect("--dem", path)
    assert site["height_max_m"] == 77 and list(tmp_path.iterdir()) == [path]
    assert site["bounds_lonlat"] == pytest.approx([50.25, 38.45, 50.3, 38.5], abs=0.001)


@pytest.mark.parametrize("void, nodata", [(-32768, -32768), (-32768, None), (-999, None)])
def test_voids_are_filled_and_counted(tmp_path, void, nodata):
    holed = np.ceil(CLEAN).astype("int16")
    holed[50:55, 60:66] = void
    site = inspect("--dem", raster(tmp_path / "dem.tif", holed, nodata=nodata), "--grids", tmp_path)
    assert_is_the_cone(site)
    assert site["voids_filled"] == 30 and "30 void" in site["warnings"][0]
    assert np.abs(np.diff(gdal.Open(str(tmp_path / "height.tif")).ReadAsArray()[3:-3, 3:-3])).max() < 5


def test_an_inland_hollow_is_land_even_where_the_area_cuts_it(tmp_path):
    basin = raster(tmp_path / "dem.tif", field(lambda x, y: 0.02 * np.hypot(x - 6000, y - 6000) - 60, side=12_000))
    assert inspect("--dem", basin)["land_km2"] == pytest.approx(144, rel=0.02)
    cut = inspect("--dem", basin, "--area", layer(tmp_path / "area.gpkg", [box(5000, 5000, 7000, 7000)]))
    assert cut["land_km2"] == pytest.approx(4, rel=0.03) and cut["height_min_m"] < -58


@pytest.mark.parametrize("depth, land_km2", [(-3, 15.12), (-40, 1.26)])
def test_a_polder_behind_its_dyke_is_land_and_deep_water_is_not(tmp_path, depth, land_km2):
    dem = raster(tmp_path / "dem.tif", field(lambda x, y: np.select([x > 3600, x > 3300], [0, 6], depth)))
    assert inspect("--dem", dem)["land_km2"] == pytest.approx(land_km2, rel=0.05)


def test_land_overrules_height(tmp_path):
    polder = raster(tmp_path / "dem.tif", field(lambda x, y: -4))
    assert "--land" in refused("inspect", "--dem", polder)
    site = inspect("--dem", polder, "--land", layer(tmp_path / "land.gpkg", [box(600, 600, 3600, 2600)]))
    assert site["land_km2"] == pytest.approx(6, rel=0.02) and site["height_max_m"] == -4


def test_coastlines_as_lines(tmp_path, island):
    ring = list(Point(2100, 2100).buffer(1000).exterior.coords)
    coast = layer(tmp_path / "coast.shp", [LineString(ring[:30]), LineString(ring[29:][::-1])])
    assert inspect("--dem", island, "--land", coast)["land_km2"] == pytest.approx(np.pi, rel=0.03)
    ramp = raster(tmp_path / "ramp.tif", field(lambda x, y: 5 + x / 100))
    shore = layer(tmp_path / "shore.shp", [LineString([(1200, -500), (1200, 5000)])])
    assert inspect("--dem", ramp, "--land", shore)["land_km2"] == pytest.approx(3 * 4.2, rel=0.03)


def test_sea_level_and_feet(tmp_path, island):
    assert inspect("--dem", island, "--sea-level", "50")["land_km2"] == pytest.approx(np.pi, rel=0.03)
    assert_is_the_cone(inspect("--dem", raster(tmp_path / "feet.tif", CLEAN / 0.3048), "--z-unit", "ft"))


def test_a_sea_above_zero_is_pointed_out(tmp_path):
    assert "--sea-level 57" in inspect("--dem", raster(tmp_path / "dem.tif", CLEAN + 57))["warnings"][0]


def test_a_tar_file(tmp_path):
    raster(tmp_path / "dem.tif", CLEAN)
    assert_is_the_cone(inspect("--dem", shutil.make_archive(tmp_path / "tile", "gztar", tmp_path, "dem.tif")))


def test_a_box_from_east_to_west_is_refused(island):
    assert "west lies east" in refused("inspect", "--dem", island, "--bbox", "15.01,40.66,14.99,40.68")


def test_a_dead_flat_in_a_basin_is_a_lake(tmp_path):
    crater = field(lambda x, y: np.maximum(100, 50 + 0.1 * np.hypot(x - 2100, y - 2100)))
    dem = raster(tmp_path / "dem.tif", crater)
    assert inspect("--dem", dem)["land_km2"] == pytest.approx(4.2**2 - np.pi / 4, abs=0.08)
    assert inspect("--dem", dem, "--set", "inputs.lakes=false")["land_km2"] == pytest.approx(4.2**2)


def test_plain_pictures(tmp_path):
    grey = np.ceil(CLEAN / 150 * 255).astype("uint8")
    png = raster(tmp_path / "heights.png", grey, crs=None, driver="PNG")
    tga = tmp_path / "heights.tga"
    tga.write_bytes(struct.pack("<3B5x4H2B", 0, 0, 3, 0, 0, 140, 140, 8, 32) + grey.tobytes())
    assert "--pixel-size" in refused("inspect", "--dem", png)
    scale = ["--pixel-size", "30", "--height-range", "0,150"]
    for picture in (png, tga):
        assert_is_the_cone(inspect("--dem", picture, *scale), placed=False)
    half = raster(
        tmp_path / "half.png", np.repeat([[255] * 10 + [0] * 10], 20, 0).astype("uint8"), crs=None, driver="PNG"
    )
    assert inspect("--dem", png, *scale, "--water", half)["land_km2"] == pytest.approx(CONE_KM2 / 2, rel=0.04)
    site = inspect("--dem", png, *scale, "--population", half, "--max-density", "100")
    assert site["population_read"] == pytest.approx(100 * 4.2**2 / 2, rel=0.01)


def test_a_colour_picture_is_refused(tmp_path):
    photo = np.random.default_rng(1).integers(0, 255, (3, 50, 50), "uint8")
    assert "colour picture" in refused("inspect", "--dem", raster(tmp_path / "photo.tif", photo))


def test_only_the_window_is_read(tmp_path):
    """The far end of the file is cut off, and is never missed."""
    path = raster(tmp_path / "long.tif", field(lambda x, y: 10 + x / 1000, side=30_000))
    path.write_bytes(path.read_bytes()[:2_000_000])
    north = layer(tmp_path / "area.gpkg", [box(1000, 26_000, 4000, 29_000)])
    assert inspect("--dem", path, "--area", north)["land_km2"] == pytest.approx(9, rel=0.02)
    message = refused("inspect", "--dem", path)
    assert "long.tif" in message and "cut off" in message


@pytest.mark.parametrize("name", ["junk.tif", "N38E050.hgt", "junk.zip", "junk.gpkg"])
def test_a_corrupt_file_is_named(tmp_path, name):
    (tmp_path / name).write_bytes(b"not what it says" * 40)
    assert name in refused("inspect", "--dem", tmp_path / name)


def test_too_many_cells_is_refused_with_what_would_fit(tmp_path):
    wide = raster(tmp_path / "wide.tif", field(lambda x, y: 9, side=90_000, cell=900), cell=900)
    assert "--resolution 9 would fit" in refused("inspect", "--dem", wide, "--resolution", "1")


def test_cells_that_are_coarsened_for_a_large_area_are_warned_of(tmp_path):
    wide = raster(tmp_path / "wide.tif", field(lambda x, y: 100 + (x + y) / 1000, 122_000, 1000), cell=1000)
    site = inspect("--dem", wide)
    assert site["resolution_m"] == 40
    (warning,) = site["warnings"]
    assert "coarsened from 30 to 40 m" in warning
    assert "--resolution 30" in warning
    assert not inspect("--dem", wide, "--resolution", "500")["warnings"]
