"""Census tables, their joins, and grids of counts."""

import os
import subprocess

import numpy as np
import pytest
from made import CRS, EAST, NORTH, PROGRAM, field, inspect, layer, lonlat, raster, refused, run, srs, tracts
from osgeo import gdal, ogr, osr
from shapely.geometry import box


@pytest.fixture
def plain(tmp_path):
    return raster(tmp_path / "plain.tif", field(lambda x, y: 9))


def write(path, *lines):
    path.write_text("\n".join(lines) + "\n")
    return path


def strips(path, rows):
    width = 4200 / len(rows)
    return layer(path, [(box(i * width, 0, (i + 1) * width, 4200), row) for i, row in enumerate(rows)])


def by_strip(folder, count, *flags):
    """The people in each of so many equal strips, from the west."""
    done = run("inspect", *flags, "--grids", folder, "--overwrite")
    people = gdal.Open(str(folder / "people.tif")).ReadAsArray()
    return [round(float(strip.sum())) for strip in np.split(people, count, axis=1)], done.stderr


@pytest.mark.parametrize("counter, numbers", [("", "1234"), ("id", "0123"), ("OBJECTID", "2143")])
def test_real_ids_beat_row_numbers(tmp_path, plain, counter, numbers):
    shapes = strips(tmp_path / "a.shp", [{"OBJECTID": i + 1, "id": i, "zone": f"Z{i}"} for i in range(4)])
    rows = [f"{number},{row}" for number, row in zip(numbers, ["Z3,400", "Z9,77", "Z1,200", "Z0,100"])]
    table = write(tmp_path / "a.csv", f"{counter},district,people", *rows)
    people, said = by_strip(tmp_path, 4, "--dem", plain, "--population", shapes, "--population-table", table)
    assert people == [100, 200, 0, 400] and "3 rows were joined by `district` to `zone` of a.shp" in said


def test_small_numbers_are_ids_where_the_names_agree(tmp_path, plain):
    shapes = strips(tmp_path / "a.shp", [{"ward": i + 1, "name": name} for i, name in enumerate("ABCD")])
    table = write(tmp_path / "a.csv", "no,name,people", "1,A,10", "2,B,20", "3,C,30", "4,Dee,40")
    people, said = by_strip(tmp_path, 4, "--dem", plain, "--population", shapes, "--population-table", table)
    assert people == [10, 20, 30, 40] and "warning:" not in said


def test_row_numbers_alone_are_no_join(tmp_path, plain):
    shapes = strips(tmp_path / "a.shp", [{"OBJECTID": i + 1, "zone": f"Z{i}"} for i in range(2)])
    table = write(tmp_path / "a.csv", ",district,people", "1,P,500", "2,Q,600")
    assert "row numbers" in refused("inspect", "--dem", plain, "--population", shapes, "--population-table", table)


def test_the_parts_of_an_area_share_its_count_but_not_its_density(tmp_path, plain):
    parts = [(box(0, 0, 1050, 4200), {"code": "K7"}), (box(1050, 0, 4200, 4200), {"code": "K7"})]
    flags = ["--dem", plain, "--population", layer(tmp_path / "a.gpkg", parts, "EPSG:4326"), "--population-table"]
    table = write(tmp_path / "a.csv", "code,pop", "K7,8000", "K8,5", "K9,6")
    assert by_strip(tmp_path, 4, *flags, table)[0][0] == pytest.approx(2000, abs=3)
    assert inspect(*flags, table, "--population-unit=density")["population"] == pytest.approx(8000 * 4.2**2, rel=0.01)


def test_a_workbook_with_notes_and_titles(tmp_path, plain):
    sheets = {
        "Read me": [["Census of 2021"], ["Figures are rounded"]],
        "Notes": [["No", "Text"], ["1", "Provisional"], ["2", "Revised"]],
        "Table 1": [["Source", "Statistics Office"], ["Year", "2021"], ["GEO_ID", "People"], ["860Z200US02", "61"]],
    }
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(tmp_path / "a.xlsx"))
    for name, rows in sheets.items():
        sheet = book.CreateLayer(name)
        sheet.CreateFields([ogr.FieldDefn(cell) for cell in rows[0]])
        for row in rows[1:]:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for i, cell in enumerate(row):
                feature.SetField(i, cell)
            sheet.CreateFeature(feature)
    del sheet, book
    shapes = layer(tmp_path / "a.shp", [(shape, {"code": row["code"]}) for shape, row in tracts()])
    assert by_strip(tmp_path, 2, "--dem", plain, "--population", shapes, "--population-table", tmp_path / "a.xlsx")[
        0
    ] == [0, 61]


@pytest.mark.parametrize(
    "header, row",
    [
        ("GRD_ID,TOT_P", "CRS3035RES200mN{y}E{x},30"),
        ("Gitter;x_mp;y_mp;Einwohner", "200mN{y_100}E{x_100};{x_mid};{y_mid};30"),
    ],
)
def test_cells_named_by_inspire_ids(tmp_path, plain, header, row):
    to_grid = osr.CoordinateTransformation(srs(CRS), srs("EPSG:3035"))
    west, south = (round(metres / 200) * 200 for metres in to_grid.TransformPoint(EAST + 1000, NORTH + 1000)[:2])
    corners = [(west + 200 * i, south + 200 * j) for i in range(10) for j in range(10) if not 2 < i < 7]
    rows = [row.format(x=x, y=y, x_100=x // 100, y_100=y // 100, x_mid=x + 100, y_mid=y + 100) for x, y in corners]
    site = inspect("--dem", plain, "--population", write(tmp_path / "a.csv", header, *rows))
    assert site["population"] == 1800 and site["land_km2"] > 3 and site["warnings"] == []


@pytest.mark.parametrize("skipped", [0, 7])
def test_points_of_density_stand_for_their_cells(tmp_path, plain, skipped):
    points = [(EAST + 600 + 200 * i, NORTH + 600 + 450 * j) for i in range(12) for j in range(6)]
    rows = [f"{x},{y},500" for i, (x, y) in enumerate(points) if not skipped or i % skipped]
    table = write(tmp_path / "a.csv", "POINT_E,POINT_N,pop", *rows)
    site = inspect("--dem", plain, "--population", table, "--population-crs", CRS, "--population-unit", "density")
    assert site["population"] == pytest.approx(500 * 0.09 * len(rows), rel=0.005)


@pytest.mark.parametrize("gap, kind", [(-200, "float32"), (-1, "int16"), (65535, "uint16"), (2**31 - 1, "int32")])
def test_untagged_gaps_among_fine_counts(tmp_path, plain, gap, kind):
    counts = np.full((420, 420), 1, kind)
    counts[::3] = gap
    assert inspect("--dem", plain, "--population", raster(tmp_path / "a.tif", counts, 10))["population"] == 280 * 420


@pytest.mark.parametrize("cell, shift", [(10, 0), (10, 4), (20, 0)])
def test_overlapping_tiles_of_counts(tmp_path, plain, cell, shift):
    """One person to 100 m², from 600 m to 3,400 m east."""
    (tmp_path / "tiles").mkdir()
    raster(tmp_path / "tiles/a.tif", np.ones((200, 173), "float32"), place=(EAST + 600, 10, 0, NORTH + 3000, 0, -10))
    counts = np.full((2000 // cell, 1400 // cell), cell**2 / 100, "float32")
    raster(tmp_path / "tiles/b.tif", counts, place=(EAST + 2000 + shift, cell, 0, NORTH + 3000, 0, -cell))
    assert inspect("--dem", plain, "--population", tmp_path / "tiles")["population"] == pytest.approx(56_000, rel=0.004)


@pytest.mark.parametrize("crs", [CRS, "EPSG:4326", "EPSG:3035"])
def test_a_census_with_the_dems_own_extent_draws_no_warning(tmp_path, crs):
    dem = raster(tmp_path / "dem.tif", field(lambda x, y: 9, cell=35), place=(EAST + 7, 35, 0, NORTH + 4211, 0, -35))
    census = layer(tmp_path / "a.gpkg", [(box(7, 11, 4207, 4211), {"pop": 900})], crs)
    assert inspect("--dem", dem, "--population", census)["warnings"] == []
    assert inspect("--dem", dem, "--area", census)["warnings"] == []


def test_the_demo_draws_no_warning(tmp_path):
    assert "warning:" not in run("demo", "-o", tmp_path).stderr


def peak_mb(*words):
    process = subprocess.Popen([PROGRAM, *map(str, words)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return usage.ru_maxrss / 1024


@pytest.mark.parametrize("swapped", [False, True])
def test_a_national_file_is_read_as_a_stream(tmp_path, plain, swapped):
    near = ["{:.5f},{:.5f},Near,25".format(*lonlat(x, y)) for x in (1000, 2000, 3000) for y in (1000, 2000)]
    far = [f"{16 + i % 600 / 100},{42 + i // 600 / 100},Far,2" for i in range(300_000)]
    header = "lat,lon,name,pop" if swapped else "lon,lat,name,pop"
    local, national = write(tmp_path / "a.csv", header, *near), write(tmp_path / "b.csv", header, *far, *near)
    site = inspect("--dem", plain, "--population", national)
    assert (site["population"], site["population_read"]) == (150, 600_150)
    flags = ["inspect", "--dem", plain, "--population"]
    assert peak_mb(*flags, national) < peak_mb(*flags, local) + 15


def test_a_national_join_keeps_its_total_and_its_far_parts(tmp_path, plain):
    far = [(box(90_000 + 100 * i, 0, 90_100 + 100 * i, 100), {"code": f"F{i}"}) for i in range(2500)]
    halves = [(box(x, 0, x + 4200, 4200), {"code": "N"}) for x in (0, 60_000)]
    table = write(tmp_path / "a.csv", "code,pop", *(f"F{i},2" for i in range(2500)), "N,900")
    site = inspect("--dem", plain, "--population", layer(tmp_path / "a.shp", far + halves), "--population-table", table)
    assert (site["population"], site["population_read"]) == (450, 5900)
    assert "unmatched" not in "".join(site["warnings"])
