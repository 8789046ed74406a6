"""Graph and string L-systems, rails and plots."""

import numpy as np
import pytest
from made import ROOT, field, grow, layer, length, raster, read, recipe, refused, stats, town
from shapely.geometry import LineString, Point
from shapely.ops import unary_union

HEAD = '[finish]\nclasses = "grown"\nsmooth = false\n[[stage]]\nmethod = "lsystem"\n'
MIDDLE = "at = { offset = [0, 0] }, bearing = 0"


@pytest.fixture
def grown(tmp_path, out):
    flags = town(tmp_path, people=100_000)

    def grown(text, *more):
        grow(out, recipe(tmp_path, text), *flags, *more)
        return read(out)

    return grown


def figure(rows):
    return unary_union([line for line, _ in rows])


def test_example_2_6_is_one_figure_by_string_and_by_graph(grown):
    string = grown(
        HEAD
        + (
            '[stage.string]\naxiom = "A"\nrules = ["A -> FB", "B -> [+A][-A]"]\n'
            f"iterations = 5\nangle = 45\nlength = 100\nstart = {{ {MIDDLE} }}"
        )
    )
    graph = grown(
        HEAD
        + f"""steps = 3
types = ["A", "B", "C"]
axiom = [{{ node = "A", {MIDDLE} }}]
rule = [
  {{ on = "A", change_to = "C", spawn = "B", count = [1, 1], length = [100, 100] }},
  {{ on = "B", change_to = "C", spawn = "B", count = [2, 2], length = [100, 100], angle = [45, 45] }},
]"""
    )
    assert len(string) == len(graph) == 7 and length(graph) == pytest.approx(700)
    assert figure(string).hausdorff_distance(figure(graph)) < 1e-6


def test_pen_up_moves_and_parameters(grown):
    rows = grown(HEAD + f'[stage.string]\naxiom = "F(200) f(70) F(150) +(90) F(300)"\nstart = {{ {MIDDLE} }}')
    assert sorted(round(line.length) for line, _ in rows) == [200, 450]
    assert figure(rows).bounds == pytest.approx((2100, 2100, 2400, 2520))


CHAIN = HEAD + f'steps = 12\ntypes = ["tip", "knot", "stop"]\naxiom = [{{ node = "tip", {MIDDLE} }}]\n'
GO_ON = '[[stage.rule]]\non = "tip"\nchange_to = "knot"\nspawn = "tip"\nlength = [100, 100]\n'


def test_conditions_on_neighbours(grown):
    # Only the first node ever has no knot behind it.
    branch = (
        '[[stage.rule]]\non = "knot"\ndelay = 3\nnot_beside = ["stop"]\nbeside = ["knot"]\n'
        'change_to = "stop"\nspawn = "stop"\nangle = [90, 90]\nlength = [50, 50]\n'
    )
    assert length(grown(CHAIN + GO_ON + branch)) == pytest.approx(1200 + 4 * 50)


SIDE_STREET = '[[stage.rule]]\non = "knot"\nspawn = "stop"\nangle = [90, 90]\nlength = [50, 50]\n'


def test_a_chance_is_drawn_once_and_a_probability_every_step(grown):
    chain = CHAIN.replace("steps = 12", "steps = 400") + GO_ON.replace("100, 100", "10, 10") + 'when = "depth < 200"\n'

    def branches(key):
        return round((length(grown(chain + SIDE_STREET + "intersect_radius = 1\n" + key)) - 2000) / 50)

    # 200 draws at 0.25 lie within three standard deviations, 18, of 50.
    assert 32 <= branches("chance = 0.25") <= 68 and branches("chance = 0") == 0
    assert branches("probability = 0.25") == branches("chance = 1") == 200


def test_a_delay_holds_up_only_the_nodes_that_its_rule_is_for(grown):
    never = '[[stage.rule]]\non = "tip"\nwhen = "height > 1000"\ndelay = 5\n'
    assert length(grown(CHAIN + never + GO_ON)) == pytest.approx(1200)


def test_graph_rules_grow_on_from_the_nodes_of_a_string(grown):
    start = f'start = {{ node = "knot", {MIDDLE} }}'
    string = f'types = ["knot", "stop"]\nstring = {{ axiom = "FFFF", length = 100, {start} }}\n'
    assert length(grown(HEAD + string + SIDE_STREET)) == pytest.approx(400 + 4 * 50)


def test_the_turtle_keeps_to_its_least_radius(grown):
    (row,) = grown(HEAD + f'[stage.string]\naxiom = "F(300) + F(300)"\nedge.min_radius = 200\nstart = {{ {MIDDLE} }}')
    assert row[0].length == pytest.approx(600 + np.pi / 2 * 200, abs=1)
    assert row[0].bounds == pytest.approx((2100, 2100, 2600, 2600), abs=0.1)


@pytest.mark.parametrize("widest, bridged", [(60, False), (250, True)])
def test_the_turtle_bridges_water_up_to_a_width(tmp_path, grown, widest, bridged):
    river = layer(tmp_path / "river.gpkg", [LineString([(0, 2500), (4200, 2500)]).buffer(90)])
    string = f'[stage.string]\naxiom = "FFFFFFFFFFFF"\nedge.max_bridge = {widest}\nstart = {{ {MIDDLE} }}'
    assert (length(grown(HEAD + string, "--water", river), structure="bridge") > 180) == bridged


def test_the_turtle_example_differs_from_seed_to_seed(out):
    figures = []
    for seed in (1, 2):
        grow(out, ROOT / "examples/turtle.toml", "--seed", seed)
        figures.append(figure(read(out)))
    assert figures[0].intersection(figures[1].buffer(10)).length < 0.7 * figures[0].length


def test_paris_has_rings_round_its_centre_whatever_roads_were_there(tmp_path, out):
    census = layer(tmp_path / "a.gpkg", [(Point(2100, 2100).buffer(r), {"pop": 12_000}) for r in (600, 1100, 1700)])
    flags = ["--dem", raster(tmp_path / "dem.tif", field(lambda x, y: 20)), "--population", census]
    road = layer(tmp_path / "road.gpkg", [LineString([(700, 1200), (3500, 1400)])])
    grow(out, *flags, "--roads", road, "--preset", "lsystem", "--set", "lsystem.use=paris")
    centre = complex(*read(out, "places")[0][0].coords[0])
    streets = [line for line, fields in read(out) if fields["method"] == "lsystem"]
    ends = np.array([[complex(*line.coords[i][:2]) - centre for i in (0, -1)] for line in streets])
    assert np.mean(np.cos(4 * np.angle((ends[:, 1] - ends[:, 0]) * ends.sum(axis=1).conj()))) > 0.8


def test_a_failing_angle_is_adjusted_before_it_is_refused(grown):
    pair = CHAIN + (
        '[[stage.rule]]\non = "tip"\nspawn = "stop"\ncount = [2, 2]\n'
        "angle = [20, 20]\nmin_between = 55\nlength = [100, 100]\n"
    )
    assert length(grown(pair + "adjust = 0")) == pytest.approx(100)
    assert length(grown(pair + "adjust = 20")) == pytest.approx(200)


def test_any_named_raster_conditions_and_steers(tmp_path, out, grown):
    soil = ["--raster", f"soil={raster(tmp_path / 'soil.tif', field(lambda x, y: x + 0 * y))}"]
    steered = figure(grown(CHAIN + GO_ON + 'angle = [0, 25]\nseek = "soil"\nkeep = "soil < 2700"', *soil))
    assert 2600 < steered.bounds[2] < 2700 and steered.bounds[0] == pytest.approx(2100)
    message = refused("grow", tmp_path / "recipe.toml", "--dem", tmp_path / "town.tif", "-o", out, "--overwrite")
    assert "rule 1" in message and "--raster soil=FILE" in message


def test_new_york_is_one_grid(out, grown):
    grown('[[stage]]\nuse = "new_york"')
    assert stats(out)["orientation_order"] > 0.9


def test_rails_keep_their_limits_and_stay_apart(tmp_path, out):
    both = recipe(tmp_path, '[[stage]]\nname = "rail"\nuse = "railway"\n[[stage]]\nuse = "basic"')
    grow(out, both, *town(tmp_path, lambda x, y: 30 + 12 * np.sin(x / 500 + y / 700), 100_000))
    rails, roads = read(out, "rails"), read(out)
    track = figure(rails)
    assert track.length > 3000 and max(fields["max_grade"] for _, fields in rails) <= 4
    for line, _ in rails:
        legs = np.diff(np.array(line.coords)[:, :2] @ [1, 1j])
        legs = legs[np.abs(legs) > 1]
        assert (np.abs(np.angle(legs[1:] / legs[:-1])) < 70 / 450 + 0.01).all()
    crossing = [(line, fields) for line, fields in roads if line.intersects(track)]
    assert crossing and {fields["structure"] for _, fields in crossing} == {"bridge"}
    assert all(line.intersection(track).z > 0 and min(z for *_, z in line.coords) > 20 for line, _ in crossing)
    assert all(line.intersection(track.buffer(5)).length < 16 for line, _ in crossing)  # across, never along
    assert length(roads, highway="footway") > 0


def test_plots_front_a_street_and_share_the_people(tmp_path, out):
    grow(out, *town(tmp_path, people=15_000, side=1500), "--preset", "lsystem")
    blocks, plots = {fields["fid"]: (shape, fields) for shape, fields in read(out, "blocks")}, read(out, "plots")
    roads, people = figure(read(out)), dict.fromkeys(blocks, 0)
    for shape, fields in plots:
        assert shape.is_valid and shape.within(blocks[fields["block"]][0]) and 2 < shape.distance(roads) < 9
        people[fields["block"]] += fields["people"]
    assert 450 < np.median([shape.area for shape, _ in plots]) < 1100
    assert sum(abs(people[fid] - fields["people"]) < 0.1 for fid, (_, fields) in blocks.items()) > 0.97 * len(blocks)
    assert unary_union([shape for shape, _ in plots]).area == pytest.approx(
        sum(shape.area for shape, _ in plots), rel=1e-3
    )
