"""Parametric growth, patches, their libraries, and sweeps."""

import csv
import json

import pytest
from made import OLINDA, grow, layer, length, read, recipe, refused, run, stats, town
from osgeo import ogr
from shapely.geometry import Point, box
from shapely.ops import unary_union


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


def test_a_pattern_on_a_street_repeats_at_its_scale(cell):
    rows = cell(
        'start = "pattern_on_street"\npattern = "pattern_closes"\n'
        "pattern_multiplier = 5\npattern_scale = 1.5\nmax_uses = 5"
    )
    first = min(fields["step"] for _, fields in rows if fields["method"] == "patches")
    closes = unary_union([line for line, fields in rows if fields["step"] == first])
    strips = [box(100, 31, 1400, 157), box(100, 1343, 1400, 1469), box(31, 100, 157, 1400), box(1343, 100, 1469, 1400)]
    assert max(closes.intersection(strip).length for strip in strips) > 3 * 125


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
