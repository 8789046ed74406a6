"""The user's own roads: keeping them whole, growing on from them, and clearing part of them."""

import csv
import json
from xml.etree import ElementTree

import numpy as np
import pytest
from made import OLINDA, grow, layer, length, lonlat, read, run, stats, strong_pieces, town, villages
from shapely.geometry import LineString, Point, box
from shapely.ops import unary_union

MAIN = ("motorway", "trunk", "primary", "secondary", "tertiary")
WEST_EAST = LineString([(0, 2100), (4200, 2100)])


def given(rows):
    return [row for row in rows if row[1]["method"] == "given"]


def grown(rows):
    return [row for row in rows if row[1]["method"] != "given"]


def lines(rows, classes=None):
    return unary_union([line for line, fields in rows if classes is None or fields["highway"] in classes])


def test_nothing_joins_a_motorway_or_its_ramp(tmp_path, out):
    roads = [
        (LineString([(0, 2100), (1500, 2100), (4200, 2100)]), {"highway": "motorway", "oneway": "yes"}),
        (LineString([(4200, 2130), (0, 2130)]), {"highway": "motorway", "oneway": "yes"}),
        (LineString([(1500, 2100), (1900, 2000), (2000, 1700)]), {"highway": "motorway_link", "oneway": "yes"}),
        (LineString([(0, 1700), (2000, 1700), (4200, 1700)]), {"highway": "primary", "oneway": "no"}),
    ]
    grow(out, *town(tmp_path, people=30_000), "--roads", layer(tmp_path / "given.gpkg", roads))
    rows, limited = read(out), unary_union([line for line, _ in roads[:3]])
    on_ground = lines([row for row in grown(rows) if row[1]["structure"] == "ground"])
    assert on_ground.intersection(limited.buffer(0.5)).difference(Point(2000, 1700).buffer(2)).is_empty
    assert on_ground.intersection(box(0, 2200, 4200, 4200)).length > 20_000
    assert length(rows, highway="motorway_link") == pytest.approx(roads[2][0].length, abs=0.1)


NAME = 'Rua "A" & <B>'
OVERTURE = {
    "id": "77",
    "class": "primary",
    "subclass": "link",
    "names": json.dumps({"primary": NAME}),
    "routes": json.dumps([{"ref": "N 12"}]),
    "speed_limits": json.dumps([{"max_speed": {"value": 25, "unit": "mph"}}]),
    "access_restrictions": json.dumps([{"access_type": "denied", "when": {"heading": "forward"}}]),
}
OSM = {"highway": "primary_link", "name": NAME, "ref": "N 12", "oneway": "-1", "maxspeed": "25 mph", "lanes": "3"}
GEOFABRIK = {"osm_id": "77", "fclass": "primary_link", "name": NAME, "ref": "N 12", "oneway": "T", "maxspeed": 40}


def osm_file(path):
    root = ElementTree.Element("osm", version="0.6")
    for number, x in [("1", 500), ("2", 3500)]:
        lon, lat = lonlat(x, 2100)
        ElementTree.SubElement(root, "node", id=number, lon=str(lon), lat=str(lat))
    way = ElementTree.SubElement(root, "way", id="77")
    for number in "12":
        ElementTree.SubElement(way, "nd", ref=number)
    for key, value in OSM.items():
        ElementTree.SubElement(way, "tag", k=key, v=value)
    ElementTree.ElementTree(root).write(path)
    return path


@pytest.mark.parametrize(
    "fields, lanes", [(None, 3), (OSM | {"osm_id": 77}, 3), (GEOFABRIK, 1), (OVERTURE, 1)], ids=range(4)
)
def test_a_kept_road_keeps_all_that_it_says_of_itself(tmp_path, out, fields, lanes):
    flags, first = town(tmp_path, people=1500), tmp_path / "first.gpkg"
    road = [(LineString([(500, 2100), (3500, 2100)]), fields)]
    grow(first, *flags, "--roads", layer(tmp_path / "a.gpkg", road) if fields else osm_file(tmp_path / "a.osm"))
    grow(out, *flags, "--roads", first)
    wanted = {"name": NAME, "ref": "N 12", "highway": "primary_link", "oneway": 1, "speed_kph": 40, "lanes": lanes}
    for result in (first, out):
        kept = [row for row in read(result) if row[1]["given_id"] == "77" and row[1]["ref"] == "N 12"]
        assert length(kept, **wanted) == pytest.approx(3000, abs=0.1)
        assert all(line.coords[0][0] > line.coords[-1][0] for line, _ in kept)
    run("export", first, "-o", tmp_path / "out.osm")
    ways = [
        {tag.get("k"): tag.get("v") for tag in way.iter("tag")}
        for way in ElementTree.parse(tmp_path / "out.osm").iter("way")
    ]
    said = {(way["name"], way["oneway"], way["maxspeed"], way["lanes"]) for way in ways if way.get("ref") == "N 12"}
    assert said == {(NAME, "yes", "40", str(lanes))}


def test_a_road_with_no_id_field_carries_its_feature_id(tmp_path, out):
    roads = [(LineString([(500, y), (3500, y)]), {"highway": kind}) for y, kind in [(900, "steps"), (2100, "primary")]]
    grow(out, *town(tmp_path, people=1500), "--roads", layer(tmp_path / "a.gpkg", roads))
    rows = read(out)
    assert {(fields["highway"], fields["given_id"]) for _, fields in given(rows)} == {("steps", "1"), ("primary", "2")}
    assert {fields["given_id"] for _, fields in grown(rows)} == {None}


def test_steep_paths_and_streets_stay_on_the_ground_and_do_not_lift_the_town(tmp_path, out):
    def mountain(x, y):
        return 20 + np.maximum(0, x - 2500) * 0.6

    roads = [
        (LineString([(500, 2100), (1000, 2100), (2500, 2100)]), {"highway": "secondary"}),
        (LineString([(1000, 2100), (1000, 3000)]), {"highway": "path"}),
        (LineString([(2500, 2100), (3500, 2100), (3500, 3000)]), {"highway": "path"}),
        (LineString([(500, 2100), (2400, 1200), (2900, 1200)]), {"highway": "residential"}),
    ]
    report = grow(out, *town(tmp_path, mountain, 5000), "--roads", layer(tmp_path / "given.gpkg", roads))
    rows = read(out)
    assert length(rows, method="given", structure="ground") == pytest.approx(length(roads), abs=0.1)
    assert not [warning for warning in report["warnings"] if "given.gpkg" in warning]
    assert max(abs(z - mountain(x, y)) for line, _ in given(rows) for x, y, z in line.coords) < 6
    assert max(fields["max_grade"] for _, fields in given(rows)) > 55
    assert max(fields["max_grade"] for _, fields in grown(rows)) <= 25


def test_no_road_is_built_to_a_stray_footpath_or_beside_a_way_out(tmp_path, out):
    flags = villages(tmp_path, lambda x, y: 20, (1500, 4000), (4500, 4000), side=8100)
    path = LineString([(7000, 7300), (7400, 7500)])
    roads = [(LineString([(0, 4000), (8100, 4000)]), {"highway": "primary"}), (path, {"highway": "footway"})]
    connect = tmp_path / "connect.toml"
    connect.write_text('[[stage]]\nmethod = "connect"\nlane_per_person = 0')
    grow(out, connect, *flags, "--roads", layer(tmp_path / "given.gpkg", roads))
    rows = read(out)
    assert length(rows, highway="footway") == pytest.approx(path.length, abs=0.1)
    ends = [Point(0, 4000), Point(8100, 4000)]
    for line, _ in grown(rows):
        assert line.distance(path) > 100
        assert all(line.distance(end) > 1400 for end in ends) or line.within(box(200, 200, 7900, 7900))


def test_growing_on_from_a_town_adds_next_to_nothing(olinda, out):
    before = length(read(olinda))
    report = grow(out, *OLINDA, "--roads", olinda, "--seed", 5)
    assert report["length_km"] * 1000 == pytest.approx(before, rel=0.01) and report["warnings"] == []


def test_growing_on_from_a_countryside_adds_next_to_nothing(tmp_path, out):
    def hills(x, y):
        return 90 + 60 * np.sin(x / 700) * np.cos(y / 900)

    flags = villages(tmp_path, hills, (1500, 1500), (6000, 2500), (4000, 6500), side=8100, people=1500)
    before = grow(tmp_path / "old.gpkg", *flags)["length_km"]
    assert grow(out, *flags, "--roads", tmp_path / "old.gpkg")["length_km"] == pytest.approx(before, rel=0.01)


@pytest.fixture(scope="module")
def old_town(tmp_path_factory):
    """The flags for editing a town that grew round one main road, and its roads."""
    folder = tmp_path_factory.mktemp("old")
    flags = town(folder, people=40_000)
    road = layer(folder / "main.gpkg", [(WEST_EAST, {"highway": "secondary", "name": "High Street"})])
    grow(folder / "old.gpkg", *flags, "--roads", road)
    return [*flags, "--roads", folder / "old.gpkg"], read(folder / "old.gpkg")


def test_regrowing_carries_main_roads_through_and_changes_nothing_else(tmp_path, out, old_town):
    (flags, old), circle = old_town, Point(2100, 2100).buffer(600)
    grow(out, *flags, "--regrow", layer(tmp_path / "circle.gpkg", [circle]), "--seed", 9)
    new, outside = read(out), box(-999, -999, 5999, 5999).difference(circle.buffer(45))
    assert length(new, name="High Street", highway="secondary") == pytest.approx(4200, abs=1)
    assert lines(old, MAIN).difference(lines(new, MAIN).buffer(0.2)).length < 1
    for kind in {fields["highway"] for _, fields in old + new}:
        before, after = (lines(rows, [kind]).intersection(outside) for rows in (old, new))
        assert after.length == pytest.approx(before.length, abs=1), kind
        assert after.centroid.equals_exact(before.centroid, 0.1) or before.is_empty, kind
    streets = [lines(rows, ["residential"]).intersection(circle) for rows in (old, new)]
    assert streets[1].difference(streets[0].buffer(3)).length > 0.5 * streets[0].length
    assert strong_pieces(new) == 1


PARK = box(1700, 1800, 2500, 2400)


def test_a_park_over_kept_roads_is_warned_of(tmp_path, out, old_town):
    flags, old = old_town
    (warning,) = grow(out, *flags, "--avoid", layer(tmp_path / "park.gpkg", [PARK]))["warnings"]
    assert "park.gpkg" in warning and "--regrow" in warning
    assert lines(read(out)).intersection(PARK).length == pytest.approx(lines(old).intersection(PARK).length, abs=1)


def test_a_park_is_cleared_and_the_roads_go_round(tmp_path, out, old_town):
    (flags, old), park = old_town, layer(tmp_path / "park.gpkg", [PARK])
    assert grow(out, *flags, "--avoid", park, "--regrow", park)["warnings"] == []
    new, far = read(out), box(-999, -999, 5999, 5999).difference(PARK.buffer(250))
    assert not lines(new).intersects(PARK.buffer(-1)) and strong_pieces(new) == 1
    assert lines(new).intersection(far).length == pytest.approx(lines(old).intersection(far).length, abs=1)
    through = lines(new, MAIN[:4]).intersection(PARK.buffer(400)).buffer(0.1)
    sides = [Point(1400, 2100), Point(2800, 2100)]
    assert any(all(piece.distance(side) < 1 for side in sides) for piece in getattr(through, "geoms", [through]))

    def near_the_edge(degree):
        return sum(f["degree"] in degree and PARK.distance(node) < 70 for node, f in read(out, "nodes"))

    assert near_the_edge([1]) < 0.25 * near_the_edge([1, 3, 4, 5])


def test_a_sweep_is_compared_with_other_roads(tmp_path):
    flags, real = town(tmp_path, people=3000, side=1500), tmp_path / "real.gpkg"
    grow(real, *flags, "--seed", 2)
    run("sweep", *flags, "--seeds", "1-2", "--against", real, "-o", tmp_path / "sweep")
    other, same = csv.DictReader((tmp_path / "sweep/sweep.csv").read_text().splitlines())
    assert float(other["overlap_f1"]) < float(same["overlap_f1"]) == pytest.approx(1)
    assert float(other["against_length_km"]) == pytest.approx(stats(real)["length_km"], rel=0.01)
