"""Each export, in the program that it is for."""

import re
import sqlite3
import subprocess
from contextlib import closing

import numpy as np
import pytest
from made import ROOT, field, raster, read, recipe, run
from osgeo import gdal


def tool(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_osmnx_routes_by_the_documented_lines(olinda):
    lines = re.search(r"```python\n(.*?)```", (ROOT / "docs/exports.md").read_text(), re.S)[1]
    check = "\nprint(ox.routing.route_to_gdf(graph, route)['length'].sum(), len(graph))"
    metres, nodes = tool(ROOT / ".venv/bin/python", "-c", lines + check, cwd=olinda.parent).split()[-2:]
    assert float(metres) > 100 and int(nodes) == len(read(olinda, "nodes"))


def test_osmnx_gives_its_basic_figures(olinda):
    lines = re.search(r"```python\n(.*?)```", (ROOT / "docs/exports.md").read_text(), re.S)[1]
    check = "\nprint(figures['street_length_total'], figures['intersection_count'])"
    metres, junctions = tool(ROOT / ".venv/bin/python", "-c", lines + check, cwd=olinda.parent).split()[-2:]
    assert float(metres) == pytest.approx(sum(fields["length_m"] for _, fields in read(olinda)))
    assert int(junctions) == sum(fields["degree"] > 1 for _, fields in read(olinda, "nodes"))


def test_osmnx_keeps_to_one_way_roads(olinda):
    lines = re.search(r"```python\n(.*?)```", (ROOT / "docs/exports.md").read_text(), re.S)[1]
    check = "\nimport networkx\nprint(len(graph.edges), networkx.is_strongly_connected(graph))"
    edges, is_connected = tool(ROOT / ".venv/bin/python", "-c", lines + check, cwd=olinda.parent).split()[-2:]
    oneways = [fields["oneway"] for _, fields in read(olinda)]
    assert sum(oneways) > 0 and int(edges) == 2 * len(oneways) - sum(oneways) and is_connected == "True"


def test_the_pgrouting_query_closes_the_way_back_along_one_way_roads(olinda):
    query = re.search(r"'(SELECT fid .*?)'", (ROOT / "docs/exports.md").read_text(), re.S)[1]
    with closing(sqlite3.connect(olinda)) as database:
        rows = database.execute(query).fetchall()
    assert [(cost > 0, back < 0) for *_, cost, back in rows] == [(True, f["oneway"] == 1) for _, f in read(olinda)]


@pytest.mark.parametrize(
    "look, colour", [("atlas", (0xF2, 0x95, 0x7D)), ("plain", (0, 0, 0)), ("diagnostic", (0x2C, 0x7B, 0xB6))]
)
def test_mapnik_draws_each_look(tmp_path, olinda, look, colour):
    tool(
        "/usr/bin/python3",
        ROOT / "styles/mapnik/render.py",
        olinda,
        tmp_path / "map.png",
        "--look",
        look,
        "--width",
        "1400",
    )
    picture = gdal.Translate(
        "",
        str(tmp_path / "map.png"),
        format="MEM",
        **({"rgbExpand": "rgb"} if gdal.Open(str(tmp_path / "map.png")).RasterCount == 1 else {}),
    )
    assert (np.abs(picture.ReadAsArray()[:3].T.astype(int) - colour).sum(axis=2) < 40).sum() > 2000


def test_gnu_parallel_spreads_a_sweep(tmp_path):
    folder = tmp_path / "it's a folder"
    folder.mkdir()
    dem = raster(folder / "dem.tif", field(lambda x, y: 9, 900))
    sweep = [
        "sweep",
        recipe(folder, '[[stage]]\nmethod = "parametric"'),
        "--dem",
        dem,
        "--seeds",
        "1,2",
        "--vary",
        "parametric.degree=[3,3],[4,4]",
    ]
    tool("parallel", "--will-cite", input=run(*sweep, "-o", folder / "spread", "--list").stdout)
    run(*sweep, "-o", folder / "spread", "--merge")
    run(*sweep, "-o", folder / "here")
    assert (folder / "spread/sweep.csv").read_text() == (folder / "here/sweep.csv").read_text()
    assert len((folder / "here/sweep.csv").read_text().splitlines()) == 5
