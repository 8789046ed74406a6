"""Cities that grow over time, each on terrain made for it."""

import numpy as np
import pytest
from made import OLINDA_DEM, cone, field, grow, layer, length, raster, read, recipe, run, stats
from osgeo import gdal
from shapely.geometry import LineString, Point, box
from shapely.ops import unary_union

SIDE = 6000


@pytest.fixture
def history(tmp_path, out):
    """Cities are given in metres from the middle of the land."""

    def grown(height, cities, pairs, text="", area=3, traffic=1, steps=12):
        dem = raster(tmp_path / "dem.tif", field(height, SIDE))
        cities = ", ".join(f"{{ offset = {list(city)} }}" for city in cities)
        pairs = ", ".join(f"{{ cities = {list(pair[:2])}, traffic = {pair[2] if pair[2:] else 1} }}" for pair in pairs)
        stage = (
            f'[[stage]]\nmethod = "history"\nsteps = {steps}\narea_km2 = {area}\n'
            f"traffic = {traffic}\ncity = [{cities}]\npair = [{pairs}]\n"
        )
        grown.summary = grow(out, recipe(tmp_path, stage + "costs.wander = 0\n" + text), "--dem", dem)
        return read(out)

    return grown


def flat(x, y):
    return 20


def coast(x, y):
    return np.where(x < 4500, 4, 0)


CROSSROADS = [(-3000, 0), (3000, 0), (0, -3000), (0, 3000)], [(1, 2), (3, 4)]


def streets(rows, until=999):
    return unary_union([line for line, f in rows if f["traffic"] is None and f["step"] <= until])


def test_a_harbour_town_on_a_coast(out, history):
    rows = history(coast, [(-2250, 0), (3500, 0)], [(1, 2)])
    ((harbour, fields),) = read(out, "harbours")
    assert harbour.distance(Point(4500, 3000)) < 200 and fields["traffic"] == pytest.approx(1)
    assert streets(rows, until=4).centroid.distance(harbour) < 500
    assert "harbour" in [fields["kind"] for _, fields in read(out, "nuclei")] and length(read(out, "sea_routes")) > 200


@pytest.mark.parametrize("river_ends, bridged", [(5900, True), (3150, False)])
def test_a_bridge_where_it_beats_the_detour(out, history, river_ends, bridged):
    rows = history(
        lambda x, y: np.where((abs(x - 3000) < 60) & (y < river_ends), 0, 4), [(-3000, 0), (3000, 0)], [(1, 2)]
    )
    assert (length(rows, structure="bridge") > 0) == bridged
    assert ("bridge" in [fields["kind"] for _, fields in read(out, "nuclei")]) == bridged


def test_a_bypass_round_a_built_up_centre(out, history):
    rows = history(flat, *CROSSROADS, area=2, traffic=16)
    (crossroads,) = [point for point, f in read(out, "nuclei") if f["step"] == 1 and f["kind"] == "junction"]
    centre = crossroads.buffer(300)
    # Built up, but for a park or a school.
    assert streets(rows, until=6).buffer(100).intersection(centre).area > 0.9 * centre.area
    # Trade can cross the map either way without entering the centre.
    trade = unary_union([line for line, f in rows if f["traffic"] and not line.intersects(centre)]).buffer(1)
    assert any(min(np.subtract(part.bounds[2:], part.bounds[:2])) > 5800 for part in getattr(trade, "geoms", [trade]))
    assert max(f["width_m"] for _, f in rows if f["traffic"]) > 8


def test_separate_settlements_grow_together(history):
    rows = history(
        flat,
        [(-3000, 0), (3000, 0), (-900, -3000), (-900, 3000), (900, -3000), (900, 3000)],
        [(1, 2), (3, 4), (5, 6)],
        "reuse = 0.95",
        area=8,
    )

    def settlements(until):
        built = streets(rows, until).buffer(110)
        return [part for part in getattr(built, "geoms", [built]) if part.area > 1e5]

    west, east = settlements(until=3)
    (city,) = settlements(until=99)
    assert city.contains(west.centroid) and city.contains(east.centroid)


def test_traffic_differs_from_pair_to_pair(history):
    rows = history(flat, CROSSROADS[0], [(1, 2, 3), (3, 4, 1)])
    carried = [
        max(f["traffic"] or 0 for line, f in rows if line.distance(Point(at)) < 60) for at in ((200, 3000), (3000, 200))
    ]
    assert carried == pytest.approx([3, 1], abs=0.1)


def at_each_city(rows):
    """The roads at the four cities of the crossroads."""
    return [[f for line, f in rows if line.distance(Point(3000 + x, 3000 + y)) < 60] for x, y in CROSSROADS[0]]


def test_every_pair_trades_and_each_city_has_one_road(history):
    rows = history(flat, CROSSROADS[0], [], "traffic_spread = 0", traffic=2)
    # Each trades with the three others, and the first with the city itself too.
    assert [[f["traffic"] for f in roads] for roads in at_each_city(rows)] == [[8], [6], [6], [6]]


def test_every_pair_that_is_full_gets_its_route_in_the_same_step(history):
    rows = history(flat, *CROSSROADS, traffic=20, steps=1)
    assert all(f["traffic"] == 20 <= f["width_m"] for (f,) in at_each_city(rows))


def test_trade_with_no_room_is_warned_of(history):
    rows = history(flat, *CROSSROADS, traffic=400, steps=3)
    assert [f["traffic"] for (f,) in at_each_city(rows)] == pytest.approx([400] * 4)
    assert any("found no route with room" in warning for warning in history.summary["warnings"])


def test_no_ferries_means_no_trade_by_sea(out, history):
    rows = history(coast, [(-2250, 0), (3500, 0), (0, 3000)], [(1, 2), (1, 3)], "costs.ferries = false")
    assert length(rows, structure="ferry") == 0 and "`costs.ferries`" in history.summary["warnings"][0]


def test_a_replay_draws_each_road_in_the_class_that_it_had(tmp_path, out, history):
    rows = history(
        flat, *CROSSROADS, 'era = [{}, { from = 0.5, highway = "primary" }]\n[finish]\nclasses = "grown"', traffic=14
    )
    promoted = {f["formerly"] for _, f in rows if f["highway"] == "primary" and f["step"] == 1}
    assert promoted and all(text.startswith("secondary until ") for text in promoted)

    def red_pixels(step):
        run("render", out, "-o", tmp_path / f"{step}.png", "--until-step", step, "--width", "400")
        red, green = gdal.Open(str(tmp_path / f"{step}.png")).ReadAsArray()[:2].astype(int)
        return ((red > 190) & (green < 80)).sum()

    assert red_pixels(6) == 0 and red_pixels(13) > 200


def test_an_islands_census_is_served(tmp_path, out):
    def island(x, y):
        return 3 * cone(x * 0.4 + 100, y * 0.4 + 100)

    ring = [Point(5000 + 3200 * np.cos(turn), 5000 + 3200 * np.sin(turn)) for turn in np.arange(12) * np.pi / 6]
    flags = ["--dem", raster(tmp_path / "dem.tif", field(island, 10_020))]
    flags += ["--population", layer(tmp_path / "census.gpkg", [(box(0, 0, 10_000, 10_000), {"pop": 3000})])]
    flags += ["--places", layer(tmp_path / "places.gpkg", [(at, {"name": f"V{i}"}) for i, at in enumerate(ring)])]
    assert not any("cliffs" in warning for warning in grow(out, *flags, "--preset", "history")["warnings"])
    roads = unary_union([line for line, f in read(out) if f["structure"] == "ground"])
    assert stats(out, *flags)["people_served"] >= 0.9 and all(roads.distance(at) < 100 for at in ring)
    built = unary_union([line for line, f in read(out) if f["highway"] == "residential"])
    assert all(built.distance(nucleus) < 300 for nucleus, _ in read(out, "nuclei"))


def test_with_no_census_the_people_live_in_the_city(out):
    summary = grow(out, "--dem", OLINDA_DEM, "--preset", "history", "--seed", 2)
    blocks = [fields for _, fields in read(out, "blocks") if fields["area_m2"] < 5e4]
    people, km2 = sum(f["people"] for f in blocks), sum(f["area_m2"] for f in blocks) / 1e6
    # The eras build for 4,500 to 16,000 to the km².
    assert 4500 < people / km2 < 16_000 and sum(f["people"] == 0 for f in blocks) < 0.02 * len(blocks)
    assert people < summary["population"] == pytest.approx(sum(f["people"] for _, f in read(out, "land")), rel=0.01)


def test_interventions(out, history):
    events = """event = [
  { step = 3, action = "add_nucleus", at = { offset = [1800, 1800] } },
  { step = 3, action = "reweigh_nucleus", strength = 0.1 },
  { step = 9, action = "remove_nucleus" },
  { step = 5, action = "add_road", line = [{ offset = [-2000, 0] }, { offset = [-2000, -2000] }] },
]"""
    rows = history(flat, *CROSSROADS, events)
    assert streets(rows).intersection(Point(4800, 4800).buffer(600)).length > 8000
    assert [fields["kind"] for _, fields in read(out, "nuclei") if fields["kind"] != "chance"][:1] == ["given"]
    added = [f["step"] for line, f in rows if line.within(LineString([(1000, 2990), (1000, 1000)]).buffer(15))]
    assert added and set(added) == {6}


@pytest.mark.parametrize("context", ["old_port", "modern_town"])
def test_an_island_needs_only_a_context_and_trades_by_sea(tmp_path, out, context):
    grow(
        out,
        "--dem",
        raster(tmp_path / "dem.tif", field(cone)),
        "--preset",
        "history",
        "--set",
        f"history.use={context}",
    )
    assert read(out, "harbours") and read(out, "sea_routes")
    assert len({fields["age"] for _, fields in read(out, "blocks")}) > 8
    run("render", out, "-o", tmp_path / "growth.gif", "--width", "300")
    assert (tmp_path / "growth.gif").read_bytes().count(b"\x21\xf9\x04") > 8
    for step in (2, 99):
        run("render", out, "-o", tmp_path / f"{step}.png", "--until-step", step, "--width", "300")
    assert (tmp_path / "2.png").stat().st_size < 0.8 * (tmp_path / "99.png").stat().st_size
