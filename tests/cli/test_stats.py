"""Figures that can be worked out by hand."""

import math

import pytest
from made import layer, stats, town
from shapely.geometry import LineString


def grid(shift=0):
    """Eleven streets each way, 100 m apart, each running 50 m past the last."""
    lines = [[(950, 1000 + 100 * i), (2050, 1000 + 100 * i)] for i in range(11)]
    return [
        LineString([(x + shift, y + shift) for x, y in line])
        for line in lines + [[p[::-1] for p in line] for line in lines]
    ]


def test_a_grid(tmp_path):
    figures = stats(layer(tmp_path / "grid.shp", grid(), "EPSG:4326"))
    expected = {
        "length_km": 24.2,
        "intersections": 121,
        "dead_end_share": 44 / 165,
        "four_way_share": 121 / 165,
        "connected_node_ratio": 121 / 165,
        "blocks": 100,
        "block_median_ha": 1,
        "block_squareness": 1,
        "square_junctions": 1,
        "street_run_m": 1100,
        "circuity": 1,
        "orientation_entropy": math.log(4),
        "orientation_order": 1,
    }
    assert {key: figures[key] for key in expected} == pytest.approx(expected, abs=1e-3)
    assert 1.3 < figures["detour"] <= math.sqrt(2) and figures["mean_grade"] is None


def test_grades_and_people_served(tmp_path):
    road = layer(tmp_path / "road.gpkg", [LineString([(0, 2100, 0), (4200, 2100, 84)])])
    assert stats(road)["mean_grade"] == pytest.approx(2)
    figures = stats(road, *town(tmp_path, lambda x, y: 10 + 0.2 * x)[:4])
    assert figures["mean_grade"] == pytest.approx(20, abs=0.3) and figures["steep_share"] == 1
    assert 0.05 < figures["people_served"] < 0.4


def test_overlap(tmp_path):
    ours = layer(tmp_path / "ours.gpkg", grid())
    same = stats(ours, "--against", layer(tmp_path / "same.geojson", grid(), "EPSG:4326"))
    assert same["overlap"]["f1"] == 1 and same["against"]["length_km"] == pytest.approx(24.2)
    sparse = stats(ours, "--against", layer(tmp_path / "few.gpkg", [grid()[i] for i in (0, 10, 11, 21)]))["overlap"]
    assert sparse["recall"] == 1 and sparse["precision"] == pytest.approx(1 - 2 * 9 * 900 / 24_200, abs=0.02)
