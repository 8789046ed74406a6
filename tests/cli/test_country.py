"""Settlements, through routes, valley roads and lanes."""

import numpy as np
from made import field, grow, layer, length, raster, read, recipe, villages
from shapely.geometry import LineString, Point, box
from shapely.ops import linemerge, polygonize, unary_union

MAIN = ("primary", "secondary")


def rolling(x, y):
    return 60 + 6 * np.sin(x / 900) * np.cos(y / 1100)


def places(folder, height, people, side):
    rows = [(Point(at), {"name": f"P{i}", "population": count}) for i, (at, count) in enumerate(people.items())]
    return ["--dem", raster(folder / "dem.tif", field(height, side)), "--places", layer(folder / "places.gpkg", rows)]


def of_class(roads, *classes):
    return unary_union([line for line, fields in roads if fields["highway"] in classes])


def test_a_route_runs_from_town_to_town_in_one_class_and_leaves_the_map(tmp_path, out):
    towns = {(2000, 8000): 20_000, (14_000, 8000): 15_000}
    hamlets = {(x, y): 200 for x in (5000, 8000, 11_000) for y in (5600, 8300, 10_800)}
    grow(out, *places(tmp_path, rolling, towns | hamlets, 16_000), "--set", "works.motorways=false")
    roads = read(out)
    between = of_class(roads, "primary").intersection(box(4500, 5000, 11_500, 11_500))
    assert max(piece.length for piece in getattr(linemerge(between), "geoms", [between])) < 1.15 * 7000
    assert all(between.intersects(LineString([(x, 0), (x, 16_000)])) for x in range(4600, 11_500, 200))
    edge = box(0, 0, 16_000, 16_000).exterior
    assert of_class(roads, *MAIN).distance(edge) < 60
    at_edge = linemerge(of_class(roads, *MAIN).intersection(edge.buffer(250)))
    assert max(piece.length for piece in at_edge.geoms) < 1300


def valley(x, y):
    """It falls westward, between sides that rise 1 in 4."""
    return 50 + 0.03 * x + 0.25 * np.abs(y - floor(x))


def floor(x):
    return 4500 + 350 * np.sin(x / 900)


def test_a_road_follows_a_valley_and_a_lane_goes_on_to_its_head(tmp_path, out):
    flags = villages(tmp_path, valley, *[(x, floor(x)) for x in (900, 4200)], side=9000)
    grow(out, recipe(tmp_path, '[[stage]]\nmethod = "connect"\nexits = false'), *flags)
    stream = LineString([(x, floor(x)) for x in range(0, 9000, 50)]).buffer(300)
    assert of_class(read(out), *MAIN).intersection(box(900, 0, 4200, 9000)).intersection(stream).length > 3000

    def deeper(x, y):
        return valley(x, y) + 0.15 * np.abs(y - floor(x))

    raster(flags[1], field(deeper, 9000))
    grow(out, tmp_path / "recipe.toml", *flags)
    assert unary_union([line for line, _ in read(out)]).intersection(stream).bounds[2] > 6000


def test_lanes_web_the_good_land_and_keep_off_the_crags(tmp_path, out):
    def height(x, y):
        return rolling(x, y) + np.maximum(0, x - 5000) * (0.55 + 0.1 * np.sin(y / 300))

    census = layer(tmp_path / "census.gpkg", [(box(0, 0, 8000, 8000), {"pop": 9000})])
    grow(out, "--dem", raster(tmp_path / "dem.tif", field(height, 8000)), "--population", census)
    roads = read(out)
    lanes = unary_union([line for line, fields in roads if fields["method"] == "lanes"])
    assert length(roads, highway="track") > 12_000 and lanes.intersection(box(5600, 0, 8000, 8000)).length < 500
    everything = unary_union([line for line, _ in roads])
    assert everything.buffer(400).intersection(box(300, 300, 4700, 7700)).area > 0.9 * 4400 * 7400
    assert sum(face.area > 2e5 for face in polygonize(everything)) >= 10


def test_a_village_is_compact_and_keeps_its_rank(tmp_path, out):
    people = {(2000, 2000): 6000, (5500, 2500): 1500, (3500, 6000): 500}
    grow(out, *places(tmp_path, rolling, people, 8000))
    assert [fields["name"] for _, fields in read(out, "places")][:3] == ["P0", "P1", "P2"]
    streets = unary_union([line for line, fields in read(out) if fields["method"] == "streets"])
    near = [streets.intersection(Point(at).buffer(200 + 12 * count**0.5)).length for at, count in people.items()]
    assert near == sorted(near, reverse=True) and sum(near) > 0.85 * streets.length


def test_a_city_bridges_a_river_to_the_shore_beyond_its_area(tmp_path, out):
    census = layer(tmp_path / "census.gpkg", [(box(0, 1500, 4200, 4200), {"pop": 60_000})])
    river = layer(tmp_path / "river.gpkg", [box(-100, 1300, 4300, 1500)])
    grow(out, "--dem", raster(tmp_path / "dem.tif", field(rolling)), "--population", census, "--water", river)
    roads = read(out)
    assert any(line.bounds[1] < 1310 and fields["structure"] == "bridge" for line, fields in roads)
    assert min(line.bounds[1] for line, _ in roads) > 1000


def test_no_road_runs_out_along_a_breakwater(tmp_path, out):
    def harbour(x, y):
        return np.where((y > 1500) | ((np.abs(x - 2100) < 45) & (y > 400)), 6 + np.maximum(0, y - 1500) / 200, 0)

    census = layer(tmp_path / "census.gpkg", [(box(0, 0, 4200, 4200), {"pop": 50_000})])
    grow(out, "--dem", raster(tmp_path / "dem.tif", field(harbour)), "--population", census)
    assert min(line.bounds[1] for line, _ in read(out)) > 1300
