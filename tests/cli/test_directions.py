"""One-way roads, lanes and ramps: kept, grown, saved and exported."""

import xml.etree.ElementTree as ET

import numpy as np
import pytest
from made import ROOT, grow, layer, read, run, strong_pieces, town, villages
from osgeo import ogr
from shapely.geometry import LineString, Point
from shapely.ops import linemerge, unary_union


def motorway(tmp_path):
    """It runs from west to east across the whole ground. The westbound half is drawn against its traffic."""
    rows = [
        (LineString([(0, 2090), (2000, 2090), (4200, 2090)]), {"highway": "motorway", "oneway": "yes", "lanes": "3"}),
        (LineString([(0, 2110), (4200, 2110)]), {"highway": "motorway", "oneway": "-1", "lanes": None}),
        (
            LineString([(2000, 2090), (2300, 2040), (2400, 1900)]),
            {"highway": "motorway_link", "oneway": "yes", "lanes": None},
        ),
    ]
    return ["--roads", layer(tmp_path / "motorway.gpkg", rows)]


def given(path):
    return sorted(
        (
            fields["highway"],
            fields["oneway"],
            fields["lanes"],
            line.coords[-1][0] > line.coords[0][0],
            round(line.length),
        )
        for line, fields in read(path)
        if fields["method"] == "given"
    )


def test_given_roads_keep_their_direction_through_saving_and_growing_on(tmp_path, out):
    flags = villages(tmp_path, lambda x, y: 20, (1000, 1000), (1000, 3300))
    grow(out, *flags, *motorway(tmp_path))
    assert {row[:4] for row in given(out)} == {
        ("motorway", 1, 3, True),
        ("motorway", 1, 2, False),
        ("motorway_link", 1, 1, True),
    }
    run("export", out, "-o", tmp_path / "copy.gpkg")
    grow(tmp_path / "more.gpkg", *flags, "--roads", out)
    assert given(tmp_path / "copy.gpkg") == given(out)
    assert {row[:4] for row in given(tmp_path / "more.gpkg") if row[1]} == {row[:4] for row in given(out)}


@pytest.mark.parametrize("preset", ["auto", "lsystem", "colonise", "patches"])
def test_grown_roads_join_a_motorway_or_ramp_only_at_its_end(tmp_path, out, preset):
    grow(out, *town(tmp_path, people=30_000), *motorway(tmp_path), "--preset", preset)
    roads = read(out)
    limited = unary_union([line for line, fields in roads if fields["highway"].startswith("motorway")])
    ends = unary_union([Point(p).buffer(1) for p in [(2400, 1900), (0, 2090), (0, 2110), (4200, 2090), (4200, 2110)]])
    grown = [line for line, fields in roads if fields["method"] != "given" and fields["structure"] == "ground"]
    assert len(grown) > 100 and unary_union(grown).intersection(limited).difference(ends).is_empty


def test_a_road_crosses_a_motorway_by_a_bridge_that_clears_it(tmp_path, out):
    grow(out, *villages(tmp_path, lambda x, y: 20, (1300, 1200), (1300, 3000)), *motorway(tmp_path))
    roads = read(out)
    halves = [line for line, fields in roads if fields["highway"] == "motorway"]
    over = [(line, fields, half) for line, fields in roads for half in halves if line.crosses(half)]
    assert len(over) >= 2
    for line, fields, half in over:
        upper, lower = (way.interpolate(way.project(line.intersection(half))).z for way in (line, half))
        assert fields["structure"] == "bridge" and upper - lower > 5


@pytest.mark.parametrize("on_left", [False, True])
def test_roundabouts_are_one_way_and_every_node_can_be_driven_to(tmp_path, out, on_left):
    grow(out, *town(tmp_path), "--preset", "patches", "--set", f"finish.drive_on_left={str(on_left).lower()}")
    roads = read(out)
    arcs = [(line, fields) for line, fields in roads if fields["junction"] == "roundabout"]
    assert arcs and all(fields["oneway"] == 1 for _, fields in arcs) and strong_pieces(roads) == 1
    merged = linemerge([line for line, _ in arcs])
    rings = getattr(merged, "geoms", [merged])
    for line, _ in arcs:
        spokes = (np.array(line.coords)[:2, :2] - min(rings, key=line.distance).centroid.coords[0]) @ [1, 1j]
        assert (np.angle(spokes[1] / spokes[0]) < 0) == on_left


def test_osm_ways_run_with_the_traffic_even_after_an_edit(tmp_path, out):
    def motorways():
        run("export", out, "-o", tmp_path / "roads.osm", "--overwrite")
        root = ET.parse(tmp_path / "roads.osm").getroot()
        lon = {node.get("id"): float(node.get("lon")) for node in root.iter("node")}
        ways = [
            ({tag.get("k"): tag.get("v") for tag in way.iter("tag")}, [lon[nd.get("ref")] for nd in way.iter("nd")])
            for way in root.iter("way")
        ]
        return {
            (tags["highway"], tags["lanes"], xs[-1] > xs[0])
            for tags, xs in ways
            if tags.get("oneway") == "yes" and tags["highway"].startswith("motorway")
        }

    grow(out, *villages(tmp_path, lambda x, y: 20, (1000, 1000)), *motorway(tmp_path))
    assert motorways() == {("motorway", "3", True), ("motorway", "2", False), ("motorway_link", "1", True)}
    ogr.Open(str(out), 1).ExecuteSQL("UPDATE roads SET oneway = -1 WHERE lanes = 3")
    assert ("motorway", "3", False) in motorways()


def test_a_result_without_these_fields_is_two_way(out):
    run("export", ROOT / "tests/formats/result_1.gpkg", "-o", out)
    roads = [fields for _, fields in read(out)]
    assert {fields["oneway"] for fields in roads} == {0} and 2 in {fields["lanes"] for fields in roads}
