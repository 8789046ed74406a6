"""Each export, in the program that it is for."""

import json
import os
import re
import sqlite3
import struct
import subprocess
import xml.etree.ElementTree as ET
from contextlib import closing

import numpy as np
import pytest
from made import ROOT, field, grow, raster, read, recipe, run, town, villages
from osgeo import gdal
from shapely.geometry import Point, Polygon
from shapely.ops import unary_union


def tool(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_osmium_and_sumo_take_the_osm_file(tmp_path, olinda):
    osm, net = tmp_path / "roads.osm", tmp_path / "roads.net.xml"
    run("export", olinda, "-o", osm)
    tool("osmium", "check-refs", osm)
    # Without SUMO_HOME, netconvert uses its built-in road types, which Debian packages apart.
    sumo = {"env": {key: value for key, value in os.environ.items() if key != "SUMO_HOME"}}
    tool("netconvert", "--osm-files", osm, "-o", net, "--xml-validation", "never", **sumo)
    roads = sorted(read(olinda), key=lambda row: row[0].coords[0][0])
    west, east = roads[0][1]["fid"], roads[-1][1]["fid"]
    (tmp_path / "trip.xml").write_text(f'<routes><trip id="across" depart="0" from="{west}" to="{east}"/></routes>')
    tool(
        "duarouter",
        "-n",
        net,
        "-r",
        tmp_path / "trip.xml",
        "-o",
        tmp_path / "route.xml",
        "--xml-validation",
        "never",
        **sumo,
    )
    edges = ET.parse(tmp_path / "route.xml").find(".//route").get("edges").split()
    lengths = {str(fields["fid"]): fields["length_m"] for _, fields in roads}
    assert 9000 < sum(lengths[edge.lstrip("-").split("#")[0]] for edge in edges) < 16_000


def test_bridges_tunnels_and_ferries_are_tagged(tmp_path):
    def ground(x, y):
        return np.where((abs(x - 1500) < 60) | (abs(x - 6000) < 900), 0, 5 + np.maximum(0, 500 - 3 * abs(x - 3300)))

    grow(tmp_path / "a.osm", *villages(tmp_path, ground, *((x, 4000) for x in (700, 2300, 4300, 7500)), side=8100))
    for wanted in ("bridge=yes", "tunnel=yes", "route=ferry"):
        assert tool("osmium", "tags-filter", "-R", "-f", "opl", tmp_path / "a.osm", f"w/{wanted}").startswith("w")


@pytest.mark.parametrize("suffix", [".glb", ".dae"])
def test_assimp_loads_a_model_whose_junctions_are_closed(tmp_path, out, suffix):
    model = tmp_path / f"town{suffix}"
    grow(out, *town(tmp_path, lambda x, y: 20 + x / 50, 6000, side=900), "-o", model, "--terrain")
    tool("assimp", "export", model, tmp_path / "town.obj")
    if suffix == ".glb":
        data = model.read_bytes()
        origin = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])["asset"]["extras"]["origin"]
    else:
        origin = list(map(float, ET.parse(model).find(".//{*}origin").text.split()))
    vertices, faces, part = [], {}, None
    for kind, *words in map(str.split, filter(None, (tmp_path / "town.obj").read_text().splitlines())):
        part = words[0] if kind == "usemtl" else part
        if kind == "v":
            vertices.append((float(words[0]) + origin[0], origin[1] - float(words[2]), float(words[1])))
        elif kind == "f":
            faces.setdefault(part, []).append(Polygon([vertices[int(word.split("/")[0]) - 1] for word in words]))
    assert unary_union(faces.pop("terrain")).area > 0.9 * 900**2
    paved = unary_union([face.buffer(0.02) for triangles in faces.values() for face in triangles])
    roads = read(out, local=False)
    assert unary_union([line for line, _ in roads]).difference(paved).length < 1
    assert paved.area == pytest.approx(sum(line.length * fields["width_m"] for line, fields in roads), rel=0.12)
    junctions = [Point(point.x, point.y) for point, fields in read(out, "nodes", local=False) if fields["degree"] > 2]
    assert all(paved.contains(junction.buffer(2)) for junction in junctions)


def test_osmnx_routes_by_the_documented_lines(olinda):
    lines = re.search(r"```python\n(.*?)```", (ROOT / "docs/exports.md").read_text(), re.S)[1]
    check = "\nprint(ox.routing.route_to_gdf(graph, route)['length'].sum(), len(graph))"
    metres, nodes = tool(ROOT / ".venv/bin/python", "-c", lines + check, cwd=olinda.parent).split()[-2:]
    assert float(metres) > 100 and int(nodes) == len(read(olinda, "nodes"))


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
