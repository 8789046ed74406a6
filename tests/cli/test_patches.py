"""Parametric growth, patches, their libraries, and sweeps."""

import csv
import itertools
import json
from collections import Counter

import pytest
from made import OLINDA, grow, layer, length, read, recipe, refused, run, stats, town
from osgeo import ogr
from shapely.geometry import Point, box
from shapely.ops import linemerge, unary_union


def tags(*library):
    return {
        line.split()[0]: set(line.replace(",", "").split()[1:])
        for line in run("patches", "list", *library).stdout.splitlines()
    }


def test_the_tags_of_table_1_are_found():
    found = tags()
    assert 90 <= len(found) <= 110
    assert found["cross_medium"] == {"straight"}
    assert found["roundabout_four_15"] == {"roundabout", "loop", "curved"}
    assert found["close_hook_small"] == {"cul_de_sac", "curved", "terminal"}
    assert found["grid_block_large"] == {"loop", "straight"}
    assert found["start_tee_medium"] == {"straight", "initial"}


@pytest.fixture
def cell(tmp_path, out):
    """Grows patches within a square of main streets."""
    flags = [
        *town(tmp_path, people=12_000, side=1500),
        "--roads",
        layer(tmp_path / "main.gpkg", [box(30, 30, 1470, 1470).exterior]),
    ]

    def grown(text="", *more):
        grow(out, recipe(tmp_path, '[[stage]]\nmethod = "patches"\n' + text), *flags, *more)
        return read(out)

    return grown


def roundabouts(rows):
    rings = unary_union([line.buffer(1) for line, fields in rows if fields["junction"] == "roundabout"])
    return [ring for ring in getattr(rings, "geoms", [rings]) if not ring.is_empty]


def test_excluding_capping_requiring_and_pinning(tmp_path, out, cell):
    assert len(roundabouts(cell('exclude = ["straight"]'))) > 8
    assert roundabouts(cell('exclude = ["Roundabout"]')) == []
    assert len(roundabouts(cell('exclude = ["straight"]\nmax_uses = 1'))) <= 8
    assert len(roundabouts(cell('exclude = ["roundabout"]\nrequire = ["roundabout_five_22"]'))) == 1
    (ring,) = roundabouts(
        cell('exclude = ["roundabout"]\npin = [{ patch = "roundabout_four_22", at = { offset = [100, -200] } }]')
    )
    assert ring.centroid.distance(Point(850, 550)) < 1 and len(ring.interiors) == 1
    run("export", out, "-o", tmp_path / "a.osm")
    assert (tmp_path / "a.osm").read_text().count('k="junction" v="roundabout"') == 4


def test_a_pattern_on_a_street_repeats_at_its_scale(out, cell):
    rows = cell('start = "pattern_on_street"\npattern = "pattern_closes"\npattern_multiplier = 5\npattern_scale = 1.5')
    closes = [line for line, fields in rows if fields["patch"] == "pattern_closes"]
    # Other streets may join a close and split it, so its parts are put together again.
    assert [line.length for line in linemerge(closes).geoms] == pytest.approx([85 * 1.5] * 5, abs=1)
    middles = [point for point, fields in read(out, "patches") if fields["patch"] == "pattern_closes"]
    assert [a.distance(b) for a, b in itertools.pairwise(middles)] == pytest.approx([76 * 1.5] * 4, abs=1)


@pytest.mark.parametrize("pattern", ["pattern_closes", "pattern_crescents", "pattern_fishbone", "pattern_wave"])
def test_any_pattern_on_a_street_starts_a_cell_that_then_fills(out, cell, pattern):
    rows = cell(f'start = "pattern_on_street"\npattern = "{pattern}"\nexclude = ["initial"]')
    assert sum(fields["patch"] == pattern for _, fields in read(out, "patches")) >= 4
    assert box(30, 30, 1470, 1470).difference(unary_union([line.buffer(120) for line, _ in rows])).is_empty


def test_a_pattern_that_is_never_laid_is_warned_of(tmp_path, out):
    stage = recipe(tmp_path, '[[stage]]\nmethod = "patches"\npattern = "pattern_closes"')
    assert "Set `start`" in grow(out, stage, *town(tmp_path, people=5000, side=900))["warnings"][-1]


def test_with_no_patch_to_use_growth_is_parametric(tmp_path, out, cell):
    keys = "length = 75\nsnap = 32\nmin_angle = 55\nangle_deviation = 1.5\npopulation_power = 0.2\n"
    fallen_back = cell(f"max_uses = 0\n[stage.parametric]\n{keys}")
    assert {fields["patch"] for _, fields in fallen_back} == {None} and stats(out)["four_way_share"] > 0.25
    assert length(cell(f"max_uses = 0\n[stage.parametric]\ndegree = [2, 4]\n{keys}")) < 0.95 * length(fallen_back)
    parametric = cell("", "--set", "stage=[{method='parametric'," + ",".join(keys.splitlines()) + "}]")
    assert length(fallen_back) == pytest.approx(length(parametric), rel=0.2)


def test_table_2_can_be_counted(tmp_path, out, cell):
    def uses(text=""):
        rows = cell(text)
        names = Counter(fields["patch"] for _, fields in read(out, "patches"))
        assert {None} < {fields["patch"] for _, fields in rows} <= {None, *names}
        return names

    free, capped, known = uses(), uses("max_uses = 1"), tags()
    assert len(free) < len(known) and set(capped.values()) == {1}
    assert len(capped) > len(free) and capped.total() < free.total()
    assert not any("loop" in known[name] for name in uses('exclude = ["loop"]'))
    run("export", out, "-o", tmp_path / "again.gpkg")
    assert [f["patch"] for _, f in read(tmp_path / "again.gpkg")] == [f["patch"] for _, f in read(out)]


def test_a_pattern_between_streets_spans_the_cell(tmp_path, out):
    from shapely.geometry import LineString

    mains = [LineString([(0, y), (1500, y)]) for y in (300, 1200)]
    stage = recipe(
        tmp_path,
        (
            '[[stage]]\nmethod = "patches"\nstart = "pattern_between_streets"\n'
            'pattern = "pattern_fishbone"\nexclude = ["initial"]'
        ),
    )
    grow(out, stage, *town(tmp_path, people=12_000, side=1500), "--roads", layer(tmp_path / "main.gpkg", mains))
    spine = unary_union([line for line, _ in read(out)]).intersection(box(720, 301, 780, 1199))
    assert spine.length > 898 + 9 * 59


def test_a_library_can_be_edited_as_a_geopackage(tmp_path, cell):
    path = tmp_path / "mine.gpkg"
    run("patches", "save", "-o", path)
    data = ogr.Open(str(path), 1)
    data.ExecuteSQL("UPDATE edges SET tags = 'Fancy' WHERE patch LIKE 'roundabout%'")
    del data
    assert "fancy" in tags(path)["roundabout_tee_15"]
    assert roundabouts(cell('exclude = ["fancy"]', "--patches", path)) == []
    assert "not a Macadam patch library" in refused("patches", "list", tmp_path / "main.gpkg")


def test_extracted_patches_take_after_their_town(tmp_path):
    figures = {}
    for preset in ("grid", "organic"):
        source, library, grown = (tmp_path / f"{preset}_{part}.gpkg" for part in ("source", "library", "grown"))
        grow(source, *OLINDA, "--preset", preset)
        run("patches", "extract", source, "-o", library)
        grow(grown, *OLINDA, "--preset", "patches", "--patches", library)
        assert length(read(grown), method="patches") > 300_000
        figures[preset] = stats(grown)
    assert figures["grid"]["square_junctions"] > figures["organic"]["square_junctions"] + 0.05
    assert figures["grid"]["four_way_share"] > figures["organic"]["four_way_share"] + 0.05


@pytest.mark.parametrize("dead_ends, block_ha", [(0.12, 1.0), (0.27, 1.7)])
def test_a_town_keeps_the_dead_ends_and_blocks_of_its_source(tmp_path, out, olinda, dead_ends, block_ha):
    library = tmp_path / "library.gpkg"
    run("patches", "extract", olinda, "-o", library)
    (_, fields), source = read(library, "edges")[0], stats(olinda)
    assert fields["dead_ends"] == pytest.approx(source["dead_end_share"], abs=0.01)
    assert fields["block_ha"] == pytest.approx(source["block_median_ha"], rel=0.03)
    ogr.Open(str(library), 1).ExecuteSQL(f"UPDATE edges SET dead_ends = {dead_ends}, block_ha = {block_ha}")
    grow(out, *town(tmp_path, people=50_000, side=3000), "--preset", "patches", "--patches", library)
    figures = stats(out)
    assert figures["dead_end_share"] == pytest.approx(dead_ends, abs=0.04)
    assert figures["block_median_ha"] == pytest.approx(block_ha, rel=0.2)


def test_a_sweep_finds_what_the_paper_did_and_resumes(tmp_path):
    folder, stage = tmp_path / "sweep", recipe(tmp_path, '[[stage]]\nmethod = "parametric"')
    sweep = ["sweep", stage, *town(tmp_path, people=5000, side=990), "-o", folder, "--seeds", "1-3"]
    sweep += ["--vary", "parametric.degree=[2,3],[4,5]", "--vary", "parametric.min_angle=50,80"]
    run(*sweep, "--only", "2")
    (first,) = (folder / "rows").iterdir()
    first.write_text(json.dumps({**json.loads(first.read_text()), "links": 12345}))
    assert len(run(*sweep, "--list").stdout.splitlines()) == 11
    assert "Made 11 runs" in run(*sweep).stderr and "Made 0 runs" in run(*sweep).stderr
    rows = list(csv.DictReader((folder / "sweep.csv").read_text().splitlines()))
    assert len(rows) == 12 and rows[1]["links"] == "12345" and (folder / "sweep.png").stat().st_size > 5000

    def mean(figure, degree, angle):
        return (
            sum(
                float(row[figure])
                for row in rows
                if (row["parametric.degree"], row["parametric.min_angle"]) == (degree, angle)
            )
            / 3
        )

    assert mean("density_km_per_km2", "[4,5]", "50") > mean("density_km_per_km2", "[2,3]", "50")
    assert mean("connected_node_ratio", "[4,5]", "80") < mean("connected_node_ratio", "[4,5]", "50")
    assert "--overwrite" in refused(*sweep, "--set", "parametric.length=60")
