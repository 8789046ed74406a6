"""Population and places as people have them."""

import gzip
import shutil
import zipfile

import numpy as np
import pytest
from made import CONE_KM2, EAST, NORTH, OLINDA, field, grow, inspect, layer, lonlat, raster, read, refused, run, tracts
from osgeo import gdal
from shapely.geometry import MultiPolygon, Point, Polygon, box


def people(island, census, *flags):
    return inspect("--dem", island, "--population", census, *flags)["population"]


def test_olinda_keeps_its_people():
    site = inspect(*OLINDA)
    assert site["population_read"] == 377_779
    assert 0.995 * 377_779 < site["population"] <= 377_779


def test_a_zip_with_folders_litter_and_capitals(tmp_path, island):
    layer(tmp_path / "a.shp", tracts())
    with zipfile.ZipFile(tmp_path / "Census 2021.ZIP", "w") as archive:
        for kind in ("shp", "dbf", "prj"):
            archive.write(tmp_path / f"a.{kind}", f"data/gis/TRACTS.{kind.upper()}")
            archive.writestr(f"__MACOSX/data/gis/._TRACTS.{kind.upper()}", "litter")
    assert people(island, tmp_path / "Census 2021.ZIP") == 4600


def test_a_missing_index_is_not_written_beside_the_file(tmp_path, island):
    layer(tmp_path / "a.shp", tracts()).with_suffix(".shx").unlink()
    assert people(island, tmp_path / "a.shp") == 4600
    assert not (tmp_path / "a.shx").exists()


@pytest.mark.parametrize("part", [".shp", ".dbf"])
def test_a_cut_off_shapefile_is_an_error(tmp_path, island, part):
    path = layer(tmp_path / "a.shp", tracts()).with_suffix(part)
    path.write_bytes(path.read_bytes()[:-60])
    assert "a.shp" in refused("inspect", "--dem", island, "--population", tmp_path / "a.shp")


@pytest.mark.parametrize(
    "counts, total",
    [
        (("1,200", "3,400"), 4600),
        (("1.200", "1.003.400"), 1_004_600),
        (("1 200", " 34 "), 1234),
        (("1200,5", "0,5"), 1201),
        ((1200, -666_666_666), 1200),
        (("n/a", "25"), 25),
    ],
)
def test_counts_as_written(tmp_path, island, counts, total):
    assert people(island, layer(tmp_path / "a.gpkg", tracts(counts)), "--population-field", "POP") == pytest.approx(
        total
    )


def test_a_doubtful_mark_names_the_flag_that_settles_it(tmp_path, island):
    census = layer(tmp_path / "a.gpkg", tracts(("1.200", "3.400")))
    assert "--decimal-mark point" in inspect("--dem", island, "--population", census)["warnings"][0]
    assert people(island, census, "--decimal-mark", "point") == pytest.approx(4.6)


def test_choosing_the_field(tmp_path, island):
    assert (
        "the field `POP2021`"
        in run("inspect", "--dem", island, "--population", layer(tmp_path / "a.gpkg", tracts(key="POP2021"))).stderr
    )
    vague = layer(tmp_path / "b.gpkg", [(box(0, 0, 4200, 4200), {"v1": 5, "v2": 8, "name": "Hill"})])
    assert "--population-field one of: v1, v2" in refused("inspect", "--dem", island, "--population", vague)
    assert "v1, v2" in refused("inspect", "--dem", island, "--population", vague, "--population-field", "people")
    assert "`Hill` in row 1" in refused("inspect", "--dem", island, "--population", vague, "--population-field", "name")


def test_odd_shapes_keep_their_people(tmp_path, island):
    shapes = [
        Polygon([(1500, 1500), (2500, 2500), (2500, 1500), (1500, 2500)]),  # crosses itself
        MultiPolygon([box(1000, 2000, 1200, 2200), box(3000, 2000, 3200, 2200)]),
        Polygon([(2000, 3000, 5), (2300, 3000, 5), (2300, 3200, 9)]),
        box(2101, 1001, 2104, 1004),  # smaller than a cell
        box(3400, 1900, 4100, 2300),  # mostly sea
        box(3700, 2500, 3800, 2600),  # all sea
        None,
    ]
    census = layer(tmp_path / "a.gpkg", [(shape, {"pop": 2**i * 10}) for i, shape in enumerate(shapes)])
    site = inspect("--dem", island, "--population", census, "--grids", tmp_path)
    assert (site["population"], site["population_read"]) == (630, 1270)
    assert "640 people are in features that have no shape" in site["warnings"][0]
    counts, cover = (gdal.Open(str(tmp_path / name)).ReadAsArray() for name in ("people.tif", "cover.tif"))
    assert counts[cover != 0].sum() == 0


def test_an_area_takes_its_share_of_a_tract(tmp_path):
    plain = raster(tmp_path / "plain.tif", field(lambda x, y: 9))
    half = layer(tmp_path / "area.gpkg", [box(0, 0, 4200, 2100)])
    assert people(plain, layer(tmp_path / "a.gpkg", tracts()), "--area", half) == pytest.approx(2300, rel=0.01)


def test_ground_beyond_the_dem_is_dropped_with_a_warning(tmp_path):
    plain = raster(tmp_path / "plain.tif", field(lambda x, y: 9))
    site = inspect("--dem", plain, "--population", layer(tmp_path / "a.gpkg", [(box(0, 0, 8400, 4200), {"pop": 1000})]))
    assert site["population"] == pytest.approx(500, rel=0.02) and "beyond the DEM" in site["warnings"][0]


def test_points_stand_for_the_ground_around_them(tmp_path):
    plain = raster(tmp_path / "plain.tif", field(lambda x, y: 9))
    posts = [(Point(x, y), {"pop": 50}) for x in range(1200, 3001, 200) for y in range(1200, 3001, 200)]
    site = inspect("--dem", plain, "--population", layer(tmp_path / "a.gpkg", posts))
    assert site["population"] == 5000 and site["land_km2"] == pytest.approx(4.3, rel=0.1)


@pytest.mark.parametrize("cell", [10, 100, 1400])
def test_rasters_of_counts_and_densities(tmp_path, cell):
    plain = raster(tmp_path / "plain.tif", field(lambda x, y: 9))
    counts = np.random.default_rng(1).random((4200 // cell,) * 2).astype("float32") * cell
    assert people(plain, raster(tmp_path / "count.tif", counts, cell)) == pytest.approx(counts.sum(), rel=0.002)
    density = raster(tmp_path / "density.tif", counts / cell**2 * 1e6, cell)
    assert people(plain, density) == pytest.approx(counts.sum(), rel=0.002)


def test_a_density_is_of_land_and_odense_is_no_density(tmp_path, island):
    values = np.full((7, 7), 100, "float32")
    assert people(island, raster(tmp_path / "density.tif", values, 600)) == pytest.approx(100 * CONE_KM2, rel=0.02)
    assert people(island, raster(tmp_path / "odense.tif", values[2:5, 2:5], 1400)) == pytest.approx(900, rel=0.02)


def test_doubtful_censuses_draw_a_word(tmp_path, island):
    def warnings(rows, *flags):
        return "".join(
            inspect("--dem", island, "--population", layer(tmp_path / f"{len(rows)}.gpkg", rows), *flags)["warnings"]
        )

    assert "overlap" in warnings([*tracts(), (box(0, 0, 4200, 4200), {**tracts()[0][1], "pop": 4600})])
    assert "--population-unit density" in warnings(tracts(key="pop_dens"), "--population-field", "pop_dens")
    aged = layer(tmp_path / "aged.gpkg", [(box(0, 0, 4200, 4200), {"POP65": 5, "TOTAL": 80})])
    assert "one of: POP65, TOTAL" in refused("inspect", "--dem", island, "--population", aged)


def test_several_layers(tmp_path, island):
    path = layer(layer(tmp_path / "a.gpkg", tracts(), name="y2011"), tracts((5, 6)), name="y2021")
    message = refused("inspect", "--dem", island, "--population", path)
    assert "y2011, y2021" in message and "--population-layer" in message
    assert people(island, path, "--population-layer", "Y2021") == people(island, f"{path}|layername=y2021") == 11


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".ods"])
def test_counts_joined_from_a_table(tmp_path, island, suffix):
    shapes = layer(tmp_path / "a.shp", tracts(key="other"))
    (tmp_path / "counts.csv").write_text("id,name,population\n2,East,700\n1,West,55\n9,Lost,4\n")
    if suffix != ".csv":
        gdal.VectorTranslate(str(tmp_path / f"counts{suffix}"), str(tmp_path / "counts.csv"))
    for join in ([], ["--population-join", "CODE=id"]):
        site = inspect(
            "--dem", island, "--population", shapes, "--population-table", tmp_path / f"counts{suffix}", *join
        )
        assert (
            site["population"] == 755
            and "1 rows are unmatched by any shape, and were left out: 9" in site["warnings"][0]
        )


LON, LAT = lonlat(2000, 1500)
PLAIN = f"name,lon,lat\nSão João,{LON:.6f},{LAT:.6f}\n"
EUROPEAN = PLAIN.replace(",", ";").replace(".", ",")
PLACES = {
    "plain": PLAIN.encode(),
    "semicolons and decimal commas": EUROPEAN.encode(),
    "BOM and CRLF": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16 with tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "Latin-1 under a title": ("Places of the island;;\n\n" + EUROPEAN).encode("latin-1"),
}


@pytest.mark.parametrize("form", PLACES)
def test_places_as_csv(tmp_path, island, out, form):
    (tmp_path / "places.csv").write_bytes(PLACES[form])
    grow(out, "--dem", island, "--places", tmp_path / "places.csv")
    ((place, fields),) = [row for row in read(out, "places") if row[1]["name"]]
    assert fields["name"] == "São João" and place.distance(Point(2000, 1500)) < 1


def test_a_place_without_coordinates_is_reported(tmp_path, island):
    (tmp_path / "places.csv").write_text(PLAIN + "Nowhere,,\n")
    (warning,) = inspect("--dem", island, "--places", tmp_path / "places.csv")["warnings"]
    assert "places.csv: 1 of its rows" in warning


def test_places_from_a_raw_osm_file(tmp_path, island):
    tags = ['k="place" v="village"', 'k="shop" v="bakery"', 'k="place" v="country"']
    nodes = "".join(
        f'<node id="{i + 1}" lon="{LON}" lat="{LAT + i / 1000}"><tag {tag}/></node>' for i, tag in enumerate(tags)
    )
    (tmp_path / "map.osm").write_text(f'<osm version="0.6">{nodes}</osm>')
    assert inspect("--dem", island, "--places", tmp_path / "map.osm")["population"] == 500


@pytest.mark.parametrize("name", ["c.gpkg", "c.geojson", "c.gdb"])
def test_a_gzipped_census_or_a_zipped_geodatabase(tmp_path, island, name):
    clean, path = layer(tmp_path / "clean.gpkg", tracts()), tmp_path / name
    gdal.VectorTranslate(
        str(path), str(clean), format="OpenFileGDB" if name == "c.gdb" else None, geometryType="MULTIPOLYGON"
    )
    if path.is_dir():
        packed = shutil.make_archive(tmp_path / "census", "zip", tmp_path, name)
    else:
        packed = tmp_path / f"{name}.gz"
        packed.write_bytes(gzip.compress(path.read_bytes()))
    assert inspect("--dem", island, "--population", packed)["population"] == pytest.approx(4600)


def test_projected_csv_and_latin_1_shapefile(tmp_path, island, out):
    (tmp_path / "places.csv").write_text(f"x,y\n{EAST + 2000},{NORTH + 1500}\n")
    assert "|crs=" in refused("inspect", "--dem", island, "--places", tmp_path / "places.csv")
    assert inspect("--dem", island, "--places", f"{tmp_path}/places.csv|crs=32633")["population"] == 300
    places = layer(tmp_path / "p.shp", [(Point(2000, 1500), {"NAME": "Sxo"})], options=["ENCODING="])
    places.with_suffix(".dbf").write_bytes(
        places.with_suffix(".dbf").read_bytes().replace(b"Sxo", "São".encode("latin-1"))
    )
    grow(out, "--dem", island, "--places", places)
    assert "São" in [fields["name"] for _, fields in read(out, "places")]


def test_people_take_the_gentle_ground(tmp_path):
    valley = raster(tmp_path / "dem.tif", field(lambda x, y: 10 + 0.4 * np.maximum(0, x - 1000)))
    parish = layer(tmp_path / "a.gpkg", [(box(0, 0, 4200, 4200), {"pop": 2000})])
    assert people(valley, parish, "--grids", tmp_path) == 2000
    assert gdal.Open(str(tmp_path / "people.tif")).ReadAsArray()[:, :36].sum() > 0.95 * 2000
