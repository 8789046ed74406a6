"""The claims of Fernandes (2018)."""

import numpy as np
import pytest
from made import ROOT, cone, field, grow, layer, length, raster, read, recipe, stats, town, villages
from shapely.geometry import LineString, Point
from shapely.ops import linemerge, unary_union

BASE = """
[finish]
classes = "grown"
smooth = false
[[stage]]
method = "colonise"
population_power = 0
first = { segment = 50, influence = 250, kill = 100, attractors_per_km2 = 250 }
"""


@pytest.fixture
def colonise(tmp_path, out):
    def grown(*settings, flags=(), height=lambda x, y: 20, extra=""):
        for old in tmp_path.glob("town.*"):
            old.unlink()
        sets = [word for setting in settings for word in ("--set", f"colonise.{setting}")]
        grow(out, recipe(tmp_path, BASE + extra), *town(tmp_path, height, side=3000), *sets, *flags)
        return out

    return grown


def legs(path):
    """Each straight leg's middle and vector, as complex numbers."""
    lines = [np.array(line.coords)[:, :2] @ [1, 1j] for line, _ in read(path)]
    return np.concatenate([(line[1:] + line[:-1]) / 2 for line in lines]), np.concatenate(
        [np.diff(line) for line in lines]
    )


def alignment(vectors, axes):
    """1 when all run along or across their axes, 0 at random."""
    return np.average(np.cos(4 * np.angle(vectors / axes)), weights=np.abs(vectors))


def test_a_larger_kill_distance_is_sparser_with_more_dead_ends(colonise):
    figures = [
        stats(colonise(f"first.kill={kill}", "first.angle=[90,90]", "second.nearest=4")) for kill in (100, 150, 200)
    ]
    lengths, dead_ends = ([figure[key] for figure in figures] for key in ("length_km", "dead_end_share"))
    assert lengths == sorted(lengths, reverse=True) and dead_ends == sorted(dead_ends)


def test_the_second_phase_closes_the_tree(colonise):
    def blocks(*settings):
        return sum(stats(colonise(*settings, flags=["--seed", seed]))["blocks"] for seed in (1, 2, 3))

    # Pulling two nodes closes some 5% more blocks than one, which is less than they vary from seed to seed.
    first, one, two = blocks(), blocks("second.nearest=1"), blocks("second.nearest=2")
    assert first < 0.1 * two and one < two


def test_further_rounds_grow_further(colonise):
    assert stats(colonise("first.rounds=3"))["length_km"] > 1.3 * stats(colonise())["length_km"]


def test_a_fixed_angle_makes_a_grid(colonise):
    assert alignment(legs(colonise("first.angle=[90,90]"))[1], 1) > 0.97
    assert abs(alignment(legs(colonise())[1], 1)) < 0.3


def test_the_minimum_angle_holds(colonise):
    arms = {}
    for line, fields in read(colonise("first.min_angle=60", "second.nearest=3", flags=["--set", "finish.min_link=0"])):
        points = np.array(line.coords)[:, :2] @ [1, 1j]
        arms.setdefault(fields["source"], []).append(points[1] - points[0])
        arms.setdefault(fields["target"], []).append(points[-2] - points[-1])
    assert (
        min(abs(np.angle(a / b, deg=True)) for ways in arms.values() for i, a in enumerate(ways) for b in ways[:i])
        > 59.5
    )


@pytest.mark.parametrize("kind", ["sink", "vortex", "source"])
def test_flow_primitives_make_a_radial_plan(colonise, kind):
    middles, vectors = legs(colonise("first.flow=1", extra=f'[[flow]]\nkind = "{kind}"'))
    assert alignment(vectors, middles - (1500 + 1500j)) > 0.85


def test_flow_from_a_layer_keeps_to_its_radius(tmp_path, colonise):
    flow = layer(tmp_path / "flow.gpkg", [(Point(800, 1500), {"kind": "Uniform", "bearing": 60.0, "radius": 700.0})])
    middles, vectors = legs(colonise("first.flow=1", flags=["--flow", flow]))
    near = np.abs(middles - (800 + 1500j))
    assert alignment(vectors[near < 600], np.exp(1j * np.pi / 6)) > 0.85
    assert abs(alignment(vectors[near > 1000], np.exp(1j * np.pi / 6))) < 0.3


def test_flow_follows_the_coast_and_the_contours(colonise):
    def shore(x, y):
        return np.maximum(0, 0.09 * (x + y / 2 - 900))

    for setting in ("coast_flow=9", "contour_flow=9"):
        middles, vectors = legs(colonise(setting, "coast_reach=9000", height=shore))
        # Beyond the shore's two ends, the nearest of it is a corner, and the flow rightly turns round that.
        along = (middles - 900) / (1800j - 900)
        assert alignment(vectors[(along.real > 0) & (along.real < 1)], 2 + 1j) > 0.8


def test_steep_ground_is_left_alone_and_the_gentlest_way_preferred(colonise):
    def hill(x, y):
        return 20 + np.maximum(0, 400 - 0.8 * np.hypot(x - 700, y - 700)) + 0.1 * y

    roads = read(colonise("max_grade=12", height=hill))
    assert min(line.distance(Point(700, 700)) for line, _ in roads) > 380
    usual = stats(colonise(height=hill))["mean_grade"]
    assert stats(colonise("gentlest=4", height=hill))["mean_grade"] < 0.9 * usual


def test_given_attractors_starts_and_places(tmp_path, colonise):
    trail = [Point(x, 500) for x in range(500, 2500, 80)]
    flags = [
        "--attractors",
        layer(tmp_path / "trail.gpkg", trail),
        "--roads",
        layer(tmp_path / "start.gpkg", [Point(400, 500)]),
    ]
    roads = read(colonise("keep_attractors=true", flags=flags))
    assert (
        all(line.within(LineString([(400, 500), (2500, 500)]).buffer(5)) for line, _ in roads) and length(roads) > 1900
    )
    place = layer(tmp_path / "place.gpkg", [Point(1500, 1100)])
    assert min(line.distance(Point(1500, 1100)) for line, _ in read(colonise(flags=[*flags, "--places", place]))) <= 50


def test_ranks_have_any_number_of_levels_and_a_cap(colonise):
    classes = ["trunk", "primary", "secondary", "tertiary", "residential"]
    levels = [f"classes={classes}", "first.rank_thresholds=[0.2, 0.12, 0.06, 0.03]"]
    # Only a few branches are pulled hard enough for the second rank, and one seed may have none.
    roads = [road for seed in (1, 2, 3) for road in read(colonise(*levels, flags=["--seed", seed]))]
    assert {fields["highway"] for _, fields in roads} == set(classes)
    assert {fields["highway"] for _, fields in read(colonise(*levels, "first.top_rank=4"))} == set(classes[3:])


@pytest.mark.parametrize("kind", ["sink", "vortex"])
def test_primary_spokes_run_from_the_ring_to_the_centre(out, kind):
    grow(out, ROOT / f"examples/colonise_{kind}.toml")
    roads = read(out, local=False)
    centre = unary_union([line for line, fields in roads if fields["method"] == "given"]).centroid
    primary = linemerge([line for line, f in roads if (f["method"], f["highway"]) == ("colonise", "primary")])
    crossings = [len(primary.intersection(centre.buffer(radius).exterior).geoms) for radius in (600, 1300)]
    assert 4 <= crossings[0] <= crossings[1] <= 16 and primary.distance(centre) < 250


def rugged(x, y):
    """An island of radius 4.5 km, whose ridges and gullies are too steep to cross squarely."""
    return cone(x * 0.4 + 100, y * 0.4 + 100) * (3.2 + 0.9 * np.sin(x / 310) * np.cos(y / 370))


@pytest.mark.parametrize("figure", [113, 114])
def test_the_flores_experiment_gets_round_steep_ground(tmp_path, out, figure):
    flags = ["--dem", raster(tmp_path / "dem.tif", field(rugged, 10_020))]
    flags += ["--roads", layer(tmp_path / "start.gpkg", [Point(5000, 1500)])]
    grow(out, ROOT / f"examples/flores/figure_{figure}.toml", *flags)
    island = Point(5000, 5000).buffer(3750)
    assert unary_union([line.buffer(645) for line, _ in read(out)]).intersection(island).area > 0.8 * island.area


def test_the_preset_crosses_empty_ground_and_keeps_only_the_roads_to_people(tmp_path, out):
    places = [(1000, 1000), (7000, 1500), (4000, 7000)]
    grow(out, *villages(tmp_path, lambda x, y: 20, *places, side=8100), "--preset", "colonise")
    roads = read(out)
    assert 9000 < length(roads, method="colonise_country") < 30_000
    assert length(roads, method="join") < length(roads, method="colonise_country")
