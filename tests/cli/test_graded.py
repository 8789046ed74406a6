"""The terrain with its earthworks, as GDAL reads it."""

import json

import numpy as np
import pytest
from made import EAST, NORTH, field, grow, layer, raster, read, recipe, refused, run, srs, town
from osgeo import gdal, ogr
from scipy.ndimage import map_coordinates
from shapely.geometry import LineString


def export(result, path, *flags):
    run("export", result, "-o", path, *flags)
    return gdal.Open(str(path)) if path.suffix != ".raw" else None


def sample(image, points, order=1):
    """Heights at points of the made-up ground."""
    west, cell, _, north, *_ = image.GetGeoTransform()
    x, y = np.array(points, float).T[:2]
    where = [(north - NORTH - y) / cell - 0.5, (x + EAST - west) / cell - 0.5]
    return map_coordinates(image.ReadAsArray(), where, order=order, mode="nearest")


@pytest.fixture
def plain_with(tmp_path, out):
    """A plain at 20 m, with level 6 m roads from west to east, each given as its northing, height and structure."""

    def made(*roads):
        given = layer(tmp_path / "road.gpkg", [LineString([(100, 50), (800, 50)])])
        stage = recipe(tmp_path, '[[stage]]\nmethod = "works"')
        grow(out, stage, "--dem", raster(tmp_path / "dem.tif", field(lambda x, y: 20, 900)), "--roads", given)
        data = ogr.Open(str(out), 1)
        table = data.GetLayerByName("roads")
        for y, z, structure in roads:
            road = ogr.Feature(table.GetLayerDefn())
            ends = ", ".join(f"{EAST + x} {NORTH + y} {z}" for x in (100, 800))
            road.SetGeometry(ogr.CreateGeometryFromWkt(f"LINESTRING Z ({ends})"))
            road["highway"], road["structure"] = "residential", structure
            table.CreateFeature(road)
        return out

    return made


def across(image, y, *metres):
    return list(sample(image, [(450, y + by) for by in metres]))


def test_banks_and_cuttings_have_their_slopes_and_structures_have_none(tmp_path, plain_with):
    result = plain_with((200, 24, "ground"), (350, 15, "ground"), (500, 30, "bridge"), (650, 9, "tunnel"))
    image = export(result, tmp_path / "a.tif", "--resolution", 1)
    # Level for 3 m of road and 1 m of verge; then down by 1 in 1.5, or up by 1 in 1.
    assert across(image, 200, 0, 3, 7, -7, 11, 40) == pytest.approx([24, 24, 22, 22, 20, 20], abs=0.02)
    assert across(image, 350, 0, -3, 6, -8, 10) == pytest.approx([15, 15, 17, 19, 20], abs=0.02)
    assert across(image, 500, 0, 5, 150, 155) == [20] * 4


def test_between_close_roads_the_ground_runs_from_verge_to_verge(tmp_path, plain_with):
    image = export(plain_with((300, 14, "ground"), (314, 26, "ground")), tmp_path / "a.tif", "--resolution", 1)
    heights = across(image, 300, *np.arange(3.5, 11))
    assert heights[0] == 14 and heights[-1] == 26 and all(0 < rise < 3 for rise in np.diff(heights))


def rough(x, y):
    return 60 + 0.12 * x + 14 * np.sin(x / 70) * np.cos(y / 90)


@pytest.fixture(scope="module")
def hill_town(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hill_town")
    grow(folder / "roads.gpkg", *town(folder, rough, 12_000, side=1500))
    return folder / "roads.gpkg"


def test_at_3_m_the_roads_lie_on_it(tmp_path, hill_town):
    image = export(hill_town, tmp_path / "a.tif", "--resolution", 3)
    assert image.GetGeoTransform()[1] == 3 and image.GetSpatialRef().IsSame(srs("EPSG:32633"))
    lines = [line for line, fields in read(hill_town) if fields["structure"] == "ground"]
    points = np.array([line.interpolate(at).coords[0] for line in lines for at in np.arange(0, line.length, 5)])
    assert np.percentile(abs(rough(*points.T[:2]) - points[:, 2]), 95) > 1
    assert all(np.percentile(abs(sample(image, points, order) - points[:, 2]), 95) < 0.4 for order in (0, 1))


def test_png_and_raw_hold_the_same_heights_in_16_bits(tmp_path, hill_town):
    flags = ["--size", 513, "--bbox", f"{EAST + 200},{NORTH + 300},{EAST + 1226},{NORTH + 900}"]
    metres, levels = (export(hill_town, tmp_path / name, *flags).ReadAsArray() for name in ("a.tif", "a.png"))
    export(hill_town, tmp_path / "a.raw", *flags)
    assert levels.dtype == np.uint16 and (np.fromfile(tmp_path / "a.raw", "<u2").reshape(513, 513) == levels).all()
    legend = json.loads((tmp_path / "a.png.json").read_text())
    assert legend == json.loads((tmp_path / "a.raw.json").read_text()) and legend["resolution_m"] == 2
    assert legend["bounds"] == [EAST + 200, NORTH + 87, EAST + 1226, NORTH + 1113]
    low, high = legend["height_min_m"], legend["height_max_m"]
    assert abs(low + levels / 65535 * (high - low) - metres).max() < 0.01 and np.ptp(levels) > 64_000
    assert float(gdal.Open(str(tmp_path / "a.png")).GetMetadataItem("height_max_m")) == high


def test_a_png_is_a_map_unless_heights_are_asked_for(tmp_path, hill_town):
    assert export(hill_town, tmp_path / "map.png").ReadAsArray().dtype == np.uint8
    assert export(hill_town, tmp_path / "heights.png", "--heightmap").ReadAsArray().dtype == np.uint16


@pytest.mark.parametrize(
    "name, flags, cure",
    [
        ("a.tif", ["--resolution", "0"], "--resolution from"),
        ("a.tif", ["--resolution", "nan"], "--resolution from"),
        ("a.tif", ["--resolution", "0.01"], "coarser --resolution"),
        ("a.raw", ["--size", "4000000000"], "smaller --size"),
        ("a.tif", ["--bbox", "1,1,2,2"], "none of the result"),
        ("a.glb", ["--resolution", "3"], "write .tif"),
        ("kept.raw", [], "kept.raw.json: it exists"),
    ],
)
def test_refusals_write_nothing(tmp_path, hill_town, name, flags, cure):
    (tmp_path / "kept.raw.json").write_text("mine")
    assert cure in refused("export", hill_town, "-o", tmp_path / name, *flags)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
