"""Every input format that the manual names. `make wheel` and `make windows` run these on the program that they pack."""

import gzip
import json
import random
import shutil
import subprocess
import zipfile

import numpy as np
import pytest
import xlwt
from made import CONE_KM2, PROGRAM, cone, field, inspect, layer, lonlat, raster, refused, tracts
from osgeo import gdal

HEIGHTS = field(cone).round().astype("int16")
SUMMIT_M = HEIGHTS.max()
# A file's name, and how gdal_translate makes it.
RASTERS = {
    **{f"{way}.tif": f"-co COMPRESS={way}" for way in ("LZW", "DEFLATE", "ZSTD", "LZMA", "LERC", "LERC_ZSTD")},
    "cloud.tif": "-of COG",
    "classic.nc": "-co FORMAT=NC",
    "hdf5.nc": "-co FORMAT=NC4 -co COMPRESS=DEFLATE",
    "a.jp2": "-co REVERSIBLE=YES -co QUALITY=100",
    "a.asc": "",
    "a.xyz": "",
    "a.img": "",
    "a.bil": "",
    "a.gpkg": "",
    "a.vrt": "",
}
LAYERS = ["a.shp", "a.gpkg", "a.geojson", "a.fgb", "a.gml", "a.sqlite"]
# What the Linux wheel's GDAL has no driver for.
LAYERS_NOT_IN_WHEEL = {"a.gdb": "OpenFileGDB", "a.tab": "MapInfo File", "a.mif": "MapInfo File", "a.kmz": "LIBKML"}
COUNTS = [["Census"], [], ["code", "name", "population"], [1, "São João", 55], [2, "East", 700.5]]
LON, LAT = lonlat(2000, 1500)


def assert_is_the_island(*words):
    site = inspect("--dem", *words)
    assert site["height_max_m"] == pytest.approx(SUMMIT_M, abs=2)
    assert site["land_km2"] == pytest.approx(CONE_KM2, rel=0.03)


@pytest.mark.parametrize("name", RASTERS)
def test_a_dem(tmp_path, name):
    gdal.Translate(str(tmp_path / name), str(raster(tmp_path / "source.tif", HEIGHTS)), options=RASTERS[name])
    assert_is_the_island(tmp_path / name, *(["--dem-crs", "32633"] if name == "a.xyz" else []))


def test_an_srtm_tile(tmp_path):
    np.full((1201, 1201), 77, ">i2").tofile(tmp_path / "N40E015.hgt")
    assert inspect("--dem", tmp_path / "N40E015.hgt", "--bbox", "15.1,40.1,15.12,40.12")["height_max_m"] == 77


def test_a_plain_png_or_tga_heightmap(tmp_path):
    grey, (rows, columns) = HEIGHTS.astype("uint8"), HEIGHTS.shape
    (tmp_path / "a.tga").write_bytes(bytes([0, 0, 3, *[0] * 9, columns, 0, rows, 0, 8, 0]) + grey.tobytes())
    for path in (raster(tmp_path / "a.png", grey, crs=None, driver="PNG"), tmp_path / "a.tga"):
        assert_is_the_island(path, "--pixel-size", 30, "--height-range", "0,255")


@pytest.mark.parametrize("options", ["", "-co COMPRESS=WEBP -co WEBP_LOSSLESS=YES"])
def test_terrarium(tmp_path, options):
    colours = np.stack([np.full_like(HEIGHTS, 128), HEIGHTS, np.zeros_like(HEIGHTS)]).astype("uint8")
    gdal.Translate(str(tmp_path / "a.tif"), str(raster(tmp_path / "source.tif", colours)), options=options)
    assert_is_the_island(tmp_path / "a.tif")


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar", "gz"])
def test_an_archive(tmp_path, island, kind):
    packed = tmp_path / "island.tif.gz"
    packed.write_bytes(gzip.compress(island.read_bytes()))
    assert_is_the_island(packed if kind == "gz" else shutil.make_archive(tmp_path / "a", kind, tmp_path, island.name))


def census(folder, name, **options):
    source = layer(folder / "source.gpkg", tracts())
    gdal.VectorTranslate(str(folder / name), str(source), geometryType="MULTIPOLYGON", **options)
    return folder / name


@pytest.mark.parametrize("name", LAYERS)
def test_a_census(tmp_path, island, name):
    assert inspect("--dem", island, "--population", census(tmp_path, name))["population"] == pytest.approx(4600)


@pytest.mark.parametrize("name", LAYERS_NOT_IN_WHEEL)
def test_a_census_is_read_or_its_missing_driver_is_named(tmp_path, island, name):
    driver = LAYERS_NOT_IN_WHEEL[name]
    words = ["inspect", "--json", "--dem", island, "--population", census(tmp_path, name, format=driver)]
    done = subprocess.run([PROGRAM, *words], capture_output=True, text=True)
    if done.returncode == 0:
        assert json.loads(done.stdout)["population"] == pytest.approx(4600)
    else:
        assert f"has no {driver} driver" in done.stderr


def test_an_area_in_kml(tmp_path, island):
    source = layer(tmp_path / "source.gpkg", tracts()[:1])
    gdal.VectorTranslate(str(tmp_path / "a.kml"), str(source), format="KML")
    assert inspect("--dem", island, "--area", tmp_path / "a.kml")["land_km2"] == pytest.approx(CONE_KM2 / 2, rel=0.03)


def table(folder, suffix):
    path = folder / f"counts{suffix}"
    if suffix == ".xls":
        book = xlwt.Workbook()
        sheet = book.add_sheet("Table")
        for row, cells in enumerate(COUNTS):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
        book.save(path)
        return path
    text = folder / "counts.csv"
    text.write_text("".join(",".join(map(str, cells)) + "\n" for cells in COUNTS[2:]))
    if suffix != ".csv":
        gdal.VectorTranslate(str(path), gdal.OpenEx(str(text), open_options=["AUTODETECT_TYPE=YES"]))
    return path


def joined(folder, island):
    return ["--dem", island, "--population", layer(folder / "a.shp", tracts(key="other")), "--population-table"]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".xls", ".ods"])
def test_a_table(tmp_path, island, suffix):
    path, words = table(tmp_path, suffix), joined(tmp_path, island)
    for each in (path, shutil.make_archive(tmp_path / "packed", "zip", tmp_path, path.name)):
        assert inspect(*words, each)["population"] == pytest.approx(755.5, abs=0.5)


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_a_damaged_workbook_is_named(tmp_path, island, suffix):
    path, words = table(tmp_path, suffix), joined(tmp_path, island)
    whole = path.read_bytes()
    for damaged in (whole[: len(whole) // 5], random.Random(1).randbytes(999)):
        path.write_bytes(damaged)
        assert f"{path.name}: the file is cut off or corrupt" in refused("inspect", *words, path)


def test_a_stray_cell_in_the_far_corner_of_a_sheet_is_refused_before_the_memory_is_taken(tmp_path, island):
    stray = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    with zipfile.ZipFile(table(tmp_path, ".xlsx")) as old, zipfile.ZipFile(tmp_path / "far.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", stray))
    assert "sheet `counts`" in refused("inspect", *joined(tmp_path, island), tmp_path / "far.xlsx")


@pytest.mark.parametrize("name", ["a.osm", "a.osm.pbf"])
def test_openstreetmap(tmp_path, island, name):
    tags = '<tag k="place" v="village"/><tag k="population" v="432"/>'
    (tmp_path / "source.osm").write_text(f'<osm version="0.6"><node id="1" lon="{LON}" lat="{LAT}">{tags}</node></osm>')
    subprocess.run(["osmium", "cat", tmp_path / "source.osm", "-o", tmp_path / name], check=True)
    assert inspect("--dem", island, "--places", tmp_path / name)["population"] == 432


def test_a_geonames_dump(tmp_path, island):
    cells = [7, "Vila", "Vila", "", LAT, LON, "P", "PPL", "IT", *[""] * 5, 432, "", 9, "Europe/Rome", "2020-01-01"]
    (tmp_path / "IT.txt").write_text("\t".join(map(str, cells)) + "\n")
    assert inspect("--dem", island, "--places", tmp_path / "IT.txt")["population"] == 432
