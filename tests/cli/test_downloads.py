"""Archives, folders and formats, as data portals hand them out."""

import gzip
import resource
import shlex
import shutil
import subprocess

import numpy as np
import pytest
from made import CRS, EAST, NORTH, PROGRAM, field, inspect, layer, lonlat, raster, refused, run, stats, tracts
from osgeo import gdal
from shapely.geometry import Point

SLOPE = field(lambda x, y: 300 + x / 42)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "download").mkdir()
    return tmp_path / "download"


@pytest.fixture
def plain(tmp_path):
    return raster(tmp_path / "plain.tif", SLOPE)


def packed(folder, kind="zip"):
    return shutil.make_archive(folder, kind, folder) if kind else folder


def at(x, y, cell=30):
    """The place of a tile with this north-west corner."""
    return (EAST + x, cell, 0, NORTH + y, 0, -cell)


def assert_is_the_slope(*dem):
    site = inspect("--dem", *dem)
    assert [site["land_km2"], site["height_min_m"], site["height_max_m"]] == pytest.approx([17.64, 300, 400], abs=0.5)
    return site


@pytest.mark.parametrize("kind", ["zip", "tar", None])
def test_tiles_among_what_is_made_from_them(folder, kind):
    for name, columns, x in (("a", slice(70), 0), ("north_slope", slice(70, None), 2100)):
        raster(folder / f"{name}.tif", SLOPE[:, columns], place=at(x, 4200))
    raster(folder / "a_aspect.tif", SLOPE[:, :70] * 0 + 270)
    raster(folder / "relief.tif", np.full((140, 70), 180, "uint8"))
    raster(folder / "look.tif", np.random.default_rng(1).integers(0, 255, (3, 35, 35), "uint8"), 120)
    raster(folder / "thumbnail.tif", np.zeros((9, 9), "uint8"), crs=None)
    (folder / "licence.pdf").write_text("%PDF-1.4")
    assert assert_is_the_slope(packed(folder, kind))["warnings"] == []


def test_rivals_are_listed_and_can_be_chosen(folder, plain):
    for year, count in ((2011, 2), (2021, 3)):
        for x in (0, 2100):
            raster(folder / f"pop_{year}_{x}.tif", np.full((42, 21), count, "float32"), place=at(x, 4200, 100))
    archive = packed(folder)
    assert "pop_2011_0.tif, pop_2021_0.tif" in refused("inspect", "--dem", plain, "--population", archive)
    assert inspect("--dem", plain, "--population", f"{archive}|layername=*2021*")["population"] == 3 * 42**2


def test_regions_in_one_box_and_copies_are_no_rivals(folder, plain):
    below = field(lambda x, y: x > y, cell=100) > 0
    raster(folder / "east.tif", np.where(below, 2, np.nan).astype("float32"), 100)
    raster(folder / "west.tif", np.where(below, np.nan, 2).astype("float32"), 100)
    gdal.Translate(str(folder / "west.img"), str(folder / "west.tif"))
    assert inspect("--dem", plain, "--population", packed(folder))["population"] == 2 * 42**2


def test_of_two_named_dems_the_first_is_used(tmp_path, plain):
    other = raster(tmp_path / "other.tif", SLOPE + 50)
    site = inspect("--dem", plain, other, "--resolution", 60)
    assert site["height_max_m"] == pytest.approx(400, abs=1) and "same ground" in site["warnings"][0]


def test_more_tiles_in_zips_than_can_be_open_at_once(tmp_path, folder):
    for row in range(10):
        for column in range(10):
            (own := tmp_path / f"{row}_{column}").mkdir()
            part = SLOPE[14 * row : 14 * row + 14, 14 * column : 14 * column + 14]
            raster(own / "tile.tif", part, place=at(420 * column, 4200 - 420 * row))
            shutil.move(packed(own), folder)
    done = subprocess.run(
        [PROGRAM, "inspect", "--dem", packed(folder)],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (64, 64)),
        capture_output=True,
        text=True,
    )
    assert "17.64 km²" in done.stdout and "300 to 400 m" in done.stdout, done.stderr


@pytest.mark.parametrize(
    "name, driver",
    [("a.xyz", "XYZ"), ("a.txt", "XYZ"), ("a.txt", "AAIGrid"), ("a.nc", "netCDF"), ("a.gpkg", "GPKG"), ("a.gz", "")],
)
def test_other_grids_in_a_zip(folder, plain, name, driver):
    if driver:
        gdal.Translate(str(folder / name), str(plain), format=driver)
    else:
        (folder / "a.tif.gz").write_bytes(gzip.compress(plain.read_bytes()))
    (folder / "readme.txt").write_text("Heights in metres")
    assert_is_the_slope(packed(folder), "--dem-crs", CRS)


def test_an_archive_under_another_name(tmp_path, folder):
    raster(folder / "a.tif", SLOPE)
    assert_is_the_slope(shutil.move(packed(folder), tmp_path / "getfile"))
    (tmp_path / "b.tif").write_bytes(gzip.compress((folder / "a.tif").read_bytes()))
    assert_is_the_slope(tmp_path / "b.tif")


def netcdf(path, **variables):
    file = gdal.GetDriverByName("netCDF").CreateMultiDimensional(str(path))
    group, axes, real = file.GetRootGroup(), [], gdal.ExtendedDataType.Create(gdal.GDT_Float64)
    for name, unit, start in (("latitude", "degrees_north", 40), ("longitude", "degrees_east", 200)):
        axes.append(group.CreateDimension(name, None, None, 20))
        axis = group.CreateMDArray(name, axes[-1:], real)
        axis.WriteArray(start + 0.001 + 0.002 * np.arange(20))
        axis.SetUnit(unit)
    for name, height in variables.items():
        group.CreateMDArray(name, axes, real).WriteArray(np.full((20, 20), float(height)))
    return path


def test_netcdf_in_degrees_and_its_variables(tmp_path):
    site = inspect("--dem", netcdf(tmp_path / "a.nc", z=70, z_error=2))
    assert site["height_max_m"] == 70 and site["bounds_lonlat"] == pytest.approx([-160, 40, -159.96, 40.04], abs=0.001)
    both = netcdf(tmp_path / "b.nc", bed=40, ice=90)
    assert "bed, ice" in refused("inspect", "--dem", both)
    assert inspect("--dem", f"{both}|layername=ICE")["height_max_m"] == 90
    assert "no layer `rock`" in refused("inspect", "--dem", f"{both}|layername=rock")


def test_a_band_is_chosen(tmp_path):
    both = raster(tmp_path / "a.tif", np.stack([SLOPE + 500, SLOPE]))
    assert "|band=N" in inspect("--dem", both)["warnings"][0]
    assert assert_is_the_slope(f"{both}|band=2")["warnings"] == []


@pytest.mark.parametrize(
    "name, start, words",
    [
        ("a.001", b"7z\xbc\xaf\x27\x1c", "7-Zip"),
        ("a.zip", b"Rar!\x1a\x07\x00", "RAR"),
        ("a.osm.bz2", b"BZh91AY&SY", "bzip2"),
        ("a.laz", b"LASF", "point cloud"),
        ("a.csv", b"\n<!doctype HTML>\n<p>Log in", "web page"),
        ("a.tif", b"version https://git-lfs.github.com/spec/v1", "Git LFS"),
        ("a.json", b'{"rows": []}', "not GeoJSON"),
        ("a.zip", b"PK\x03\x04\x14\x00\x01\x00\x08", "password"),
        ("a.odd", b"\x01\x02", "(.odd)"),
    ],
)
def test_a_sound_file_of_another_format_is_named(tmp_path, plain, name, start, words):
    (tmp_path / name).write_bytes(start + bytes(200))
    for flags in (["--dem", tmp_path / name], ["--dem", plain, "--places", tmp_path / name]):
        message = refused("inspect", *flags)
        assert words in message and "corrupt" not in message


def test_a_file_of_the_wrong_kind_is_named(tmp_path, folder, plain):
    assert "a layer (ESRI Shapefile)" in refused("inspect", "--dem", layer(folder / "a.shp", tracts()))
    assert "holds no raster, only a.dbf" in refused("inspect", "--dem", packed(folder))
    assert "a raster (GeoTIFF)" in refused("inspect", "--dem", plain, "--places", plain)


def test_the_layer_of_a_download_is_found_by_its_name(folder, plain):
    for name, people in (("osm_places_free_1", 70), ("osm_places_a_free_1", 8), ("osm_pois_free_1", 9)):
        layer(folder / f"{name}.shp", [(Point(900, 900), {"population": people})])
    assert inspect("--dem", plain, "--places", packed(folder))["population"] == 70
    assert inspect("--dem", plain, "--places", f"{folder}|layername=osm_pois_free_1")["population"] == 9


def test_an_osm_file_with_many_other_features_and_nodes_out_of_order(tmp_path):
    (lon, lat), (east, _) = lonlat(0, 0), lonlat(1000, 0)
    benches = [f'<node id="{i}" lon="{lon}" lat="{lat}"><tag k="amenity" v="bench"/></node>' for i in range(3, 101_000)]
    ends = [f'<node id="{i}" lon="{x}" lat="{lat}"/>' for i, x in ((2, lon), (1, east))]
    way = '<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="tertiary"/></way>'
    (tmp_path / "a.osm").write_text("\n".join(['<osm version="0.6">', *benches, *ends, way, "</osm>"]))
    assert stats(tmp_path / "a.osm")["length_km"] == pytest.approx(1, abs=0.01)


def test_files_behind_an_input_are_not_replaced(tmp_path, folder, plain):
    (folder / "deep").mkdir()
    census = layer(folder / "deep" / "a.gpkg", tracts())
    gdal.Translate(str(tmp_path / "dem.gpkg"), str(plain))
    gdal.Translate(str(tmp_path / "inner.vrt"), str(tmp_path / "dem.gpkg"))
    gdal.BuildVRT(str(tmp_path / "outer.tif"), [str(tmp_path / "inner.vrt")]).FlushCache()
    for output in (census, tmp_path / "dem.gpkg"):
        flags = ["--dem", tmp_path / "outer.tif", "--population", folder, "-o", output, "--overwrite"]
        assert "never replaced" in refused("grow", *flags)


def test_a_suggested_path_can_be_pasted_into_a_shell(tmp_path, plain):
    layer(tmp_path / "St John's $1.shp", tracts()).with_suffix(".prj").unlink()
    hint = refused("inspect", "--dem", plain, "--area", tmp_path / "St John's $1.shp").split("such as ")[1]
    assert "17.64" in run("inspect", "--dem", plain, "--area", *shlex.split(hint), cwd=tmp_path).stdout
