"""No result is ever lost, and every format holds the same roads."""

import filecmp
import json
import os
import resource
import signal
import sqlite3
import subprocess
import time
from xml.etree import ElementTree

import pytest
from made import (
    OLINDA,
    PROGRAM,
    ROOT,
    cone,
    field,
    grow,
    layer,
    lonlat,
    raster,
    read,
    recipe,
    refused,
    run,
    town,
    tracts,
)
from osgeo import gdal, ogr
from shapely.geometry import LineString, Point, box


def test_the_geopackage_is_valid_and_its_index_true(olinda):
    subprocess.run(["/usr/bin/python3", "-m", "osgeo_utils.samples.validate_gpkg", olinda], check=True)
    database = sqlite3.connect(olinda)
    for table in ("roads", "nodes", "blocks", "land", "places"):
        assert database.execute(f"SELECT rtreecheck('rtree_{table}_geom')").fetchone() == ("ok",)
    assert dict(database.execute("SELECT key, value FROM macadam"))["format_version"] == "1"
    window, data = box(295_000, 9_114_000, 296_000, 9_115_000), ogr.Open(str(olinda))
    roads = data.GetLayerByName("roads")
    roads.SetSpatialFilterRect(*window.bounds)
    expected = {fields["fid"] for shape, fields in read(olinda, local=False) if shape.intersects(window)}
    assert len(expected) > 100 and {feature.GetFID() for feature in roads} == expected


def test_the_stored_recipe_grows_the_same_roads(tmp_path, olinda, out):
    (text,) = sqlite3.connect(olinda).execute("SELECT value FROM macadam WHERE key = 'recipe'").fetchone()
    grow(out, recipe(tmp_path, text))
    assert read(out) == read(olinda)


@pytest.mark.parametrize("suffix", [".shp", ".fgb", ".geojson"])
def test_gdal_reads_back_the_same_roads(tmp_path, olinda, suffix):
    path = tmp_path / f"roads{suffix}"
    run("export", olinda, "-o", path)
    back = tmp_path / "back.gpkg"
    subprocess.run(["ogr2ogr", "-t_srs", "EPSG:32725", back, path], check=True)

    def ordered(rows):
        return sorted(rows, key=lambda row: (row[1]["source"], row[1]["target"], row[1]["length_m"]))

    theirs, ours = ordered(read(back)), ordered(read(olinda))
    assert len(theirs) == len(ours)
    for (their_line, their_fields), (line, fields) in list(zip(theirs, ours))[::7]:
        assert sum(their_line.coords, ()) == pytest.approx(sum(line.coords, ()), abs=0.02)
        assert all(their_fields[key] == fields[key] for key in ("highway", "structure", "length_m", "method", "step"))


def test_another_layer_and_rfc_7946(tmp_path, olinda):
    run("export", olinda, "-o", tmp_path / "blocks.geojson", "--layer", "blocks")
    assert "crs" not in json.loads((tmp_path / "blocks.geojson").read_text())
    blocks = read(tmp_path / "blocks.geojson", local=False)
    assert len(blocks) == len(read(olinda, "blocks")) and all(shape.exterior.is_ccw for shape, _ in blocks)
    assert "Did you mean `blocks`" in refused("export", olinda, "-o", tmp_path / "b.shp", "--layer", "block")


def test_nothing_is_replaced_unasked_and_an_input_never(tmp_path, island, out):
    out.write_text("precious")
    assert "--overwrite" in refused("grow", "--dem", island, "-o", out)
    assert out.read_text() == "precious"
    grow(out, "--dem", island)
    os.link(out, tmp_path / "same.gpkg")
    for name in (out, tmp_path / "same.gpkg"):
        assert "never replaced" in refused("grow", "--dem", island, "--roads", out, "-o", name, "--overwrite")


@pytest.mark.parametrize("suffix", [".gpkg", ".geojson", ".shp", ".fgb", ".osm", ".glb", ".png", ".tif"])
@pytest.mark.parametrize("room", [30_000, 250_000])
def test_a_full_disk_leaves_the_old_result(tmp_path, olinda, suffix, room):
    def fill_up():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    path = tmp_path / f"old{suffix}"
    path.write_text("precious")
    done = run("export", olinda, "-o", path, "--overwrite", status=1, preexec_fn=fill_up, restore_signals=False)
    assert path.name in done.stderr and path.read_text() == "precious" and os.listdir(tmp_path) == [path.name]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupt_while_writing_leaves_the_old_result(tmp_path, out, stop):
    out.write_text("precious")
    command = [PROGRAM, "grow", *OLINDA, "--set", "finish.plot_m2=300", "-o", out, "--overwrite", "-q"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not list(tmp_path.glob(".macadam-draft-*/*")):
            time.sleep(0.001)
        process.send_signal(stop)
    assert process.returncode != 0 and out.read_text() == "precious"
    assert stop == signal.SIGKILL or os.listdir(tmp_path) == [out.name]


def test_a_result_that_is_open_elsewhere(island, out):
    grow(out, "--dem", island)
    qgis = sqlite3.connect(out)
    qgis.execute("PRAGMA journal_mode = WAL")
    qgis.execute("SELECT count(*) FROM roads").fetchone()
    assert "open in another program" in refused("grow", "--dem", island, "-o", out, "--overwrite")
    qgis.close()
    stale = out.with_name(out.name + "-wal")
    stale.write_bytes(b"left by a crash" * 99)
    assert grow(out, "--dem", island)["roads"] == len(read(out)) and not stale.exists()


def test_a_closed_pipe_is_no_panic(island):
    for words in (["preset", "auto"], ["inspect", "--dem", island]):
        reader, writer = os.pipe()
        os.close(reader)
        assert subprocess.run([PROGRAM, *words], stdout=writer, stderr=writer).returncode == 0
        os.close(writer)


def test_users_text_stays_text(tmp_path, island, out):
    name = "<b>&\"'); DROP TABLE roads;--"
    places = layer(tmp_path / "places.gpkg", [(Point(2000, 1500), {"name": name})])
    grow(out, "--dem", island, "--places", places, "--set", f"streets.name={name}", "-o", tmp_path / "a.osm")
    assert name in {fields["method"] for _, fields in read(out)}
    assert name in [fields["name"] for _, fields in read(tmp_path / "a.osm", "points", local=False)]


def test_an_edited_result_still_exports(tmp_path, island, out):
    count = grow(out, "--dem", island)["roads"]
    data = ogr.Open(str(out), 1)
    roads = data.GetLayerByName("roads")
    drawn = ogr.Feature(roads.GetLayerDefn())
    drawn.SetGeometry(ogr.CreateGeometryFromWkt(LineString([(500_000, 4_502_000, 0), (500_100, 4_502_000, 0)]).wkt))
    roads.CreateFeature(drawn)
    del drawn, roads, data
    run("export", out, "-o", tmp_path / "roads.fgb")
    rows = read(tmp_path / "roads.fgb")
    ((line, fields),) = [row for row in rows if row[1]["method"] == "given"]
    assert len(rows) == count + 1 and line.coords[0][2] == pytest.approx(136, abs=2) and fields["length_m"] == 100


def test_files_of_format_1_still_open(tmp_path, out):
    saved = ROOT / "tests/formats"
    run("export", saved / "result_1.gpkg", "-o", out)
    for name in ("roads", "nodes", "blocks", "places", "land"):
        old, new = read(saved / "result_1.gpkg", name), read(out, name)
        assert [(shape, {key: fields[key] for key in old[0][1]}) for shape, fields in new] == old != []
    assert grow(out, saved / "recipe_1.toml")["roads"] > 100
    assert len(run("patches", "list", saved / "library_1.gpkg").stdout.splitlines()) == 12


def test_newer_formats_ask_for_an_upgrade(tmp_path, island, out):
    grow(out, "--dem", island)
    with sqlite3.connect(out) as database:
        database.execute("UPDATE macadam SET value = '99' WHERE key = 'format_version'")
    assert "Upgrade" in refused("render", out, "-o", tmp_path / "a.png")
    assert "Upgrade" in refused("inspect", recipe(tmp_path, "format = 99\nnovelty = 1"))


def test_generated_files_are_current(tmp_path):
    """`make generated` rewrites them."""
    run("styles", "-o", tmp_path)
    written = [path.relative_to(tmp_path) for path in tmp_path.rglob("*.*")]
    assert len(written) > 20 and filecmp.cmpfiles(tmp_path, ROOT / "styles", written, shallow=False)[0] == written
    for shell in ("bash", "fish", "zsh"):
        assert run("completions", shell).stdout == (ROOT / f"data/completions/macadam.{shell}").read_text()
    assert run("patches", "list").stdout == run("patches", "list", ROOT / "data/patches/built_in.gpkg").stdout


def test_an_input_behind_a_folder_or_a_virtual_raster_is_not_replaced(tmp_path, island):
    (tmp_path / "census").mkdir()
    census = layer(tmp_path / "census/tracts.shp", tracts())
    assert "never replaced" in refused(
        "grow", "--dem", island, "--population", census.parent, "-o", census, "--overwrite"
    )
    dem, virtual = str(tmp_path / "dem.gpkg"), str(tmp_path / "dem.vrt")
    gdal.Translate(dem, str(island), outputType=gdal.GDT_Float32)
    gdal.BuildVRT(virtual, [dem])
    assert "never replaced" in refused("grow", "--dem", virtual, "-o", dem, "--overwrite")


def test_replacing_a_file_keeps_its_mode_and_drops_what_was_made_from_it(tmp_path, island):
    run("inspect", "--dem", island, "--grids", tmp_path / "grids")
    old = tmp_path / "grids/height.tif"
    gdal.Open(str(old)).BuildOverviews("NEAREST", [2])
    gdal.Info(str(old), stats=True)
    old.chmod(0o640)
    assert len(os.listdir(old.parent)) == 5
    run("inspect", "--dem", island, "--grids", old.parent, "--overwrite")
    assert len(os.listdir(old.parent)) == 3 and old.stat().st_mode & 0o777 == 0o640


def test_osm_ways_keep_their_features_ids_through_edits(tmp_path, island, out):
    grow(out, "--dem", island)
    kept = [fields["fid"] for _, fields in read(out) if fields["fid"] not in (2, 4)]
    data = gdal.OpenEx(str(out), gdal.OF_VECTOR | gdal.OF_UPDATE)
    data.ExecuteSQL("DELETE FROM roads WHERE fid = 2")
    data.ExecuteSQL("UPDATE roads SET geom = NULL WHERE fid = 4")
    del data
    run("export", out, "-o", tmp_path / "a.osm")
    ways = ElementTree.parse(tmp_path / "a.osm").findall("way/tag[@k='highway']/..")
    assert [int(way.get("id")) for way in ways] == kept


def test_every_arc_of_a_roundabout_runs_anticlockwise(tmp_path):
    corners = [(2000, 1960), (2040, 2000), (2000, 2040), (1960, 2000)]
    arcs = [LineString([corners[a], corners[b]]) for a, b in ((0, 1), (2, 1), (2, 3), (0, 3))]
    arms = [LineString([(x, y), (10 * x - 18_000, 10 * y - 18_000)]) for x, y in corners]
    rows = [(arc, {"junction": "roundabout", "oneway": "no"}) for arc in arcs] + [
        (arm, {"junction": ""}) for arm in arms
    ]
    grow(tmp_path / "a.osm", *town(tmp_path, people=100), "--roads", layer(tmp_path / "a.gpkg", rows))
    tree, middle = ElementTree.parse(tmp_path / "a.osm"), complex(*lonlat(2000, 2000))
    at = {
        node.get("id"): complex(float(node.get("lon")), float(node.get("lat"))) - middle for node in tree.iter("node")
    }
    ways = [way.findall("nd") for way in tree.iter("way") if way.find("tag[@v='roundabout']") is not None]
    assert len(ways) >= 4 and all((at[way[-1].get("ref")] / at[way[0].get("ref")]).imag > 0 for way in ways)


def test_osm_keeps_line_breaks_in_a_name_and_drops_what_xml_cannot_hold(tmp_path, island, out):
    places = layer(tmp_path / "places.gpkg", [(Point(2000, 1500), {"name": "São\tTomé\nold\x01\uffff town"})])
    grow(out, "--dem", island, "--places", places, "-o", tmp_path / "a.osm")
    names = [fields["name"] for _, fields in read(tmp_path / "a.osm", "points", local=False)]
    assert "São\tTomé\nold town" in names


def test_a_terrain_of_many_tiles_holds_the_working_heights(tmp_path, out):
    heights = field(lambda x, y: cone(x, y - 14_000), side=18_000)
    dem = raster(tmp_path / "corner.tif", heights + (heights == 0) * field(lambda x, y: 3.0 * (x > 17_900), 18_000))
    grow(out, "--dem", dem, "--total-population", "300", "--grids", tmp_path / "grids")
    stored, working = (gdal.Open(str(path)).ReadAsArray() for path in (out, tmp_path / "grids" / "height.tif"))
    assert min(stored.shape) > 512
    assert abs(stored - working).max() <= 1 / 16
