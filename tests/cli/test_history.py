"""Cities that grow over time, each on terrain made for it."""

import numpy as np
import pytest
from made import cone, field, grow, length, raster, read, recipe, run
from shapely.geometry import LineString, Point
from shapely.ops import unary_union

SIDE = 6000


@pytest.fixture
def history(tmp_path, out):
    """Cities are given in metres from the middle of the land."""

    def grown(height, cities, pairs, text="", area=3, traffic=1):
        dem = raster(tmp_path / "dem.tif", field(height, SIDE))
        cities = ", ".join(f"{{ offset = {list(city)} }}" for city in cities)
        pairs = ", ".join(f"{{ cities = {list(pair[:2])}, traffic = {pair[2] if pair[2:] else 1} }}" for pair in pairs)
        stage = (
            f'[[stage]]\nmethod = "history"\nsteps = 12\narea_km2 = {area}\n'
            f"traffic = {traffic}\ncity = [{cities}]\npair = [{pairs}]\n"
        )
        grow(out, recipe(tmp_path, stage + "costs.wander = 0\n" + text), "--dem", dem)
        return read(out)

    return grown


def flat(x, y):
    return 20


CROSSROADS = [(-3000, 0), (3000, 0), (0, -3000), (0, 3000)], [(1, 2), (3, 4)]


def streets(rows, until=999):
    return unary_union([line for line, f in rows if f["traffic"] is None and f["step"] <= until])


def test_a_harbour_town_on_a_coast(out, history):
    rows = history(lambda x, y: np.where(x < 4500, 4, 0), [(-2250, 0), (3500, 0)], [(1, 2)])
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
    assert streets(rows, until=6).buffer(100).contains(centre)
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
    assert any(city.contains(west.centroid) and city.contains(east.centroid) for city in settlements(until=99))


def test_traffic_differs_from_pair_to_pair(history):
    rows = history(flat, CROSSROADS[0], [(1, 2, 3), (3, 4, 1)])
    carried = [
        max(f["traffic"] or 0 for line, f in rows if line.distance(Point(at)) < 60) for at in ((200, 3000), (3000, 200))
    ]
    assert carried == pytest.approx([3, 1], abs=0.1)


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
