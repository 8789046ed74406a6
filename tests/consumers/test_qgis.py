"""The styles and the plugin's zip, in real QGIS without a screen."""

import configparser
import json
import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from made import OLINDA_DEM, OLINDA_TRACTS, PROGRAM, ROOT, length, read, run
from osgeo import gdal

os.environ["QT_QPA_PLATFORM"] = "offscreen"
sys.path.append("/usr/share/qgis/python/plugins")

from qgis import core  # noqa: E402
from qgis.PyQt.QtCore import QDateTime, QEvent, QEventLoop, QSize  # noqa: E402

OLINDA = {"DEM": str(OLINDA_DEM), "POPULATION": str(OLINDA_TRACTS), "POPULATION_FIELD": "V014"}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A QGIS profile with the zip unpacked in it."""
    home = tmp_path_factory.mktemp("qgis")
    zipfile.ZipFile(ROOT / "dist/macadam.zip").extractall(home / "profiles/default/python/plugins")
    return home


@pytest.fixture(scope="module")
def processing(home):
    from qgis._3d import Qgs3D

    application = core.QgsApplication([], True, str(home / "profiles/default"))
    application.initQgis()
    Qgs3D.initialize()
    sys.path.append(str(home / "profiles/default/python/plugins"))
    import macadam
    import processing
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = macadam.classFactory(None)
    plugin.initGui()
    yield processing
    core.QgsProject.instance().clear()
    plugin.unload()
    # This unloads GDAL's drivers too, so no file of tests may sort after this one.
    application.exitQgis()


class Listener(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.stages, self.warnings = [], []

    def setProgressText(self, text):
        self.stages.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)


def drawn(shape, wkt, **fields):
    """A scratch layer with one feature that is not yet saved."""
    layer = core.QgsVectorLayer(
        f"{shape}?crs=EPSG:32725" + "".join(f"&field={name}:string" for name in fields), "drawn", "memory"
    )
    layer.startEditing()
    feature = core.QgsFeature(layer.fields())
    feature.setGeometry(core.QgsGeometry.fromWkt(wkt))
    feature.setAttributes(list(fields.values()))
    layer.addFeature(feature)
    return layer


def pixels_of(layers, colour, extent, until=None):
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setOutputSize(QSize(900, 900))
    settings.setExtent(extent)
    if until:
        settings.setIsTemporal(True)
        settings.setTemporalRange(core.QgsDateTimeRange(until, until.addDays(1)))
    context = core.QgsExpressionContext()
    context.appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return int(((np.frombuffer(image.constBits().asstring(image.byteCount()), "<u4") & 0xFFFFFF) == colour).sum())


def test_a_result_opens_styled_and_at_its_heights(processing, olinda):
    roads = core.QgsVectorLayer(f"{olinda}|layername=roads", "roads", "ogr")
    assert pixels_of([roads], 0xC8402D, roads.extent()) > 1000  # primary roads, seen from afar
    assert pixels_of([roads], 0xFBCB6B, roads.extent().scaled(0.2)) > 1000  # cased secondary roads, from near
    assert roads.renderer3D().type() == "vector"
    style = core.QgsMapLayerStyle()
    style.readFromLayer(roads)
    assert 'alt-clamping="absolute"' in style.xmlData()


def test_grow_loads_its_layers_in_order(processing, out):
    import macadam.grow

    assert [line.split()[0] for line in run("preset").stdout.splitlines()] == macadam.grow.PRESETS
    listener, park = (
        Listener(),
        "POLYGON((294000 9114000, 295000 9114000, 295000 9115000, 294000 9115000, 294000 9114000))",
    )
    layers = {"AVOID": drawn("Polygon", park), "PLACES": drawn("Point", "POINT(296000 9116000)", name="Here", v="9")}
    layers |= {
        "DISTRICTS": drawn("Polygon", park.replace("294", "296"), pattern="grid"),
        "FLOW": drawn("Point", "POINT(296000 9117000)", kind="sink"),
    }
    result = processing.run(
        "macadam:grow", {**OLINDA, **layers, "SEED": 3, "LOOK": "plain", "OUTPUT": str(out)}, feedback=listener
    )
    assert result["LENGTH_KM"] == pytest.approx(length(read(out)) / 1000)
    assert {"read", "streets", "write"} <= set(listener.stages) and "If one of v is" in listener.warnings[0]
    from shapely import wkt

    assert not any(line.intersects(wkt.loads(park)) for line, _ in read(out, local=False))
    loaded = [node.layer() for node in core.QgsProject.instance().layerTreeRoot().children()[0].findLayers()]
    assert [layer.name() for layer in loaded] == [
        "places",
        "nodes",
        "roads",
        "water",
        "rivers",
        "contours",
        "terrain",
        "avoid",
        "landuse",
        "blocks",
        "land",
    ]
    assert loaded[6].resamplingStage() == core.Qgis.RasterResamplingStage.Provider
    assert pixels_of(loaded, 0xDFE5E9, loaded[2].extent()) > 50_000  # the plain look's sea
    early, late = (
        pixels_of(loaded[2:3], 0xFFFFFF, loaded[2].extent(), QDateTime(2000, month, 9, 0, 0)) for month in (1, 12)
    )
    assert late < early - 50_000 and early < 900 * 900
    core.QgsProject.instance().clear()


def labels_at(layers, centre, scale):
    """The labels on a sheet of this scale."""
    settings, half = core.QgsMapSettings(), 450 * scale * 0.0254 / 96
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setOutputSize(QSize(900, 900))
    settings.setOutputDpi(96)
    settings.setExtent(core.QgsRectangle.fromCenterAndSize(centre, 2 * half, 2 * half))
    context = core.QgsExpressionContext()
    context.appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    results = job.takeLabelingResults()
    return {label.labelText: label.labelFont.weight() for label in results.labelsWithinRect(settings.extent())}


def test_each_thing_appears_at_its_scale(processing, out):
    core.QgsProject.instance().clear()
    extent = "293000,296000,9114000,9117000 [EPSG:32725]"
    processing.run(
        "macadam:grow", {**OLINDA, "EXTENT": extent, "BUILDINGS": True, "LANGUAGE": "fr", "OUTPUT": str(out)}
    )
    layers = {layer.name(): layer for layer in core.QgsProject.instance().mapLayers().values()}
    names, numbers = ({fields[key] for _, fields in read(out)} for key in ("name", "ref"))
    places, centre = {fields["name"] for _, fields in read(out, "places")}, layers["land"].extent().center()
    far, middle, near = (labels_at([layers["places"], layers["roads"]], centre, 1000 * k) for k in (200, 25, 5))
    assert places & set(far) and not names & set(far)
    assert numbers & set(middle) and len(names & set(middle)) < 10
    assert sum(name.startswith("Rue ") for name in near) > 30
    assert set(far.values()) | set(near.values()) == {50, 75}  # normal and bold, never hairline

    close = core.QgsRectangle.fromCenterAndSize(centre, 1200, 1200)
    assert pixels_of([layers["buildings"]], 0xD0BAA9, close) > 50_000
    assert pixels_of([layers["buildings"]], 0xFFFFFF, close.scaled(10)) == 900 * 900
    assert pixels_of([layers["buildings"]], 0xFFFFFF, close, QDateTime(2000, 1, 9, 0, 0)) == 900 * 900
    assert pixels_of([layers["landuse"]], 0xEBE7E1, close) > 200_000
    assert pixels_of([layers["contours"]], 0xFFFFFF, close) < 900 * 900 - 3000
    assert pixels_of([layers["contours"]], 0xFFFFFF, close.scaled(20)) == 900 * 900
    core.QgsProject.instance().clear()


def test_editing_a_result_and_regrowing_a_polygon(processing, olinda, out):
    roads = core.QgsVectorLayer(f"{olinda}|layername=roads", "roads", "ogr")
    roads.startEditing()
    feature = core.QgsFeature(roads.fields())
    feature.setGeometry(core.QgsGeometry.fromWkt("LINESTRING Z(296000 9116000 0, 296900 9116300 0)"))
    feature["highway"] = "trunk"
    roads.addFeature(feature)
    patch = drawn("Polygon", "POLYGON((294000 9114000, 295000 9114000, 295000 9115000, 294000 9114000))")
    processing.run("macadam:grow", {**OLINDA, "ROADS": roads, "REGROW": patch, "LOAD": False, "OUTPUT": str(out)})
    rows = read(out)
    assert (
        length(rows, highway="trunk") == pytest.approx(948.7, abs=15) and 3000 < length(rows, method="streets") < 20_000
    )
    with pytest.raises(core.QgsProcessingException, match="never replaced"):
        processing.run("macadam:grow", {**OLINDA, "ROADS": roads, "OUTPUT": str(olinda)})
    roads.rollBack()


def test_errors_are_readable_and_cancel_works(processing, out, monkeypatch):
    with pytest.raises(core.QgsProcessingException, match="olinda|no field|not a number"):
        processing.run("macadam:grow", {**OLINDA, "POPULATION_FIELD": "NM_BAIR", "OUTPUT": str(out)})
    listener = Listener()
    listener.setProgressText = lambda text: listener.cancel()
    with pytest.raises(core.QgsProcessingException, match="Cancelled"):
        processing.run("macadam:grow", {**OLINDA, "PRESET": "history", "OUTPUT": str(out)}, feedback=listener)
    assert not list(out.parent.iterdir())
    monkeypatch.setenv("MACADAM_PROGRAM", str(out.parent / "absent"))
    with pytest.raises(core.QgsProcessingException, match="cargo install"):
        processing.run("macadam:grow", {**OLINDA, "OUTPUT": str(out)})


@pytest.mark.parametrize("member", ["macadam_roads/bin/macadam", "macadam/macadam", "macadam/bin/macadam"])
def test_the_program_is_found_in_a_wheel_or_zip(processing, olinda, tmp_path, monkeypatch, member):
    archive = tmp_path / ("a wheel.whl" if "roads" in member else "a.zip")
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr(member, f'#!/bin/sh\ntouch "{tmp_path}/ran"\nexec "{PROGRAM}" "$@"\n')
    monkeypatch.setenv("MACADAM_PROGRAM", str(archive))
    processing.run("macadam:stats", {"LINES": f"{olinda}|layername=roads"})
    assert (tmp_path / "ran").exists()


def test_the_plugins_own_program_is_used(processing, home, monkeypatch):
    from macadam.locate import find

    carried = home / "profiles/default/python/plugins/macadam/bin/macadam"
    carried.parent.mkdir()
    carried.touch()
    monkeypatch.delenv("MACADAM_PROGRAM", raising=False)
    try:
        assert find() == str(carried) and os.access(carried, os.X_OK)
    finally:
        carried.unlink()


def test_a_wrong_or_old_program_is_explained(processing, tmp_path, monkeypatch):
    from macadam import program

    with pytest.raises(core.QgsProcessingException, match="too old.*--newer.*full plugin zip"):
        program.run(["grow", "--newer"], Listener())
    with zipfile.ZipFile(tmp_path / "windows.zip", "w") as packed:
        packed.writestr("macadam/macadam.exe", "MZ")
    (tmp_path / "cut.whl").write_text("PK")
    for name, cause in [("windows.zip", "for this system was not found"), ("cut.whl", "not a zip")]:
        monkeypatch.setenv("MACADAM_PROGRAM", str(tmp_path / name))
        with pytest.raises(core.QgsProcessingException, match=cause):
            program.run(["--version"], Listener())


def test_the_publishers_addresses_come_from_one_setting(tmp_path):
    def addresses(setting):
        pack = [sys.executable, ROOT / "scripts/bundle", "plugin", "--into", tmp_path]
        subprocess.run(pack, env={**os.environ, "PUBLISHER": setting}, check=True)
        metadata = configparser.ConfigParser()
        metadata.read_string(zipfile.ZipFile(tmp_path / "macadam.zip").read("macadam/metadata.txt").decode())
        return [metadata["general"].get(key) for key in ("email", "repository", "tracker")]

    assert addresses("") == [None] * 3
    home = "https://example.org/macadam"
    assert addresses(f"maps@example.org {home}/") == ["maps@example.org", home, f"{home}/issues"]
    with pytest.raises(subprocess.CalledProcessError):
        addresses(home)


def test_a_model_chains_grow_stats_and_patches(processing, tmp_path):
    source = core.QgsProcessingModelChildParameterSource
    model = core.QgsProcessingModelAlgorithm("chain", "")
    extent = "294000,296000,9114000,9116000 [EPSG:32725]"
    steps = {
        "grow": {
            name: source.fromStaticValue(value) for name, value in {**OLINDA, "EXTENT": extent, "LOAD": False}.items()
        },
        "stats": {"LINES": source.fromChildOutput("grow", "ROADS_LAYER")},
        "extractpatches": {
            "LINES": source.fromChildOutput("grow", "ROADS_LAYER"),
            "OUTPUT": source.fromStaticValue(str(tmp_path / "library.gpkg")),
        },
    }
    for name, sources in steps.items():
        child = core.QgsProcessingModelChildAlgorithm(f"macadam:{name}")
        child.setChildId(name)
        for parameter, value in sources.items():
            child.addParameterSources(parameter, [value])
        if name != "stats":
            output = core.QgsProcessingModelOutput(name)
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({name: output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    files = {"grow:grow": str(tmp_path / "roads.gpkg"), "extractpatches:extractpatches": str(tmp_path / "library.gpkg")}
    results = processing.run(model, files)["CHILD_RESULTS"]
    assert 40 < results["grow"]["LENGTH_KM"] < 110
    assert results["stats"]["LENGTH_KM"] == pytest.approx(results["grow"]["LENGTH_KM"], rel=0.001)
    assert len(run("patches", "list", tmp_path / "library.gpkg").stdout.splitlines()) > 50


def test_qgis_process(home, out):
    def qgis_process(*words):
        done = subprocess.run(
            ["qgis_process.bin", *words],
            env={**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(home)},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    qgis_process("plugins", "enable", "macadam")
    printed = qgis_process(
        "--json",
        "run",
        "macadam:grow",
        "--",
        *(f"{key}={value}" for key, value in OLINDA.items()),
        "PRESET=grid",
        f"OUTPUT={out}",
    )
    assert json.loads(printed)["results"]["LENGTH_KM"] == pytest.approx(length(read(out)) / 1000)


def tracts_in(path):
    gdal.VectorTranslate(str(path), str(OLINDA_TRACTS), layerName="tracts", geometryType="PROMOTE_TO_MULTI")
    return core.QgsProject.instance().addMapLayer(core.QgsVectorLayer(f"{path}|layername=tracts", "tracts", "ogr"))


def dem_in(path):
    gdal.Translate(str(path), str(OLINDA_DEM), outputType=gdal.GDT_Float32, creationOptions=["RASTER_TABLE=dem"])
    return f"GPKG:{path}:dem"


def selected(path):
    layer = tracts_in(path)
    layer.selectByIds([1, 2, 3])
    return {"POPULATION": core.QgsProcessingFeatureSourceDefinition(layer.id(), True)}


def limited(path):
    return {"AVOID": core.QgsProcessingFeatureSourceDefinition(tracts_in(path).source(), False, 5)}


def virtual(path):
    crs = tracts_in(path).crs()
    layer = core.QgsVectorLayer("?query=SELECT * FROM tracts", "all", "virtual")
    layer.setCrs(crs)
    return {"AVOID": layer}


def joined(path):
    layer, join = core.QgsVectorLayer(str(OLINDA_TRACTS), "shapes", "ogr"), core.QgsVectorLayerJoinInfo()
    join.setJoinLayer(tracts_in(path))
    join.setJoinFieldName("ID")
    join.setTargetFieldName("ID")
    layer.addJoin(join)
    return {"POPULATION": layer}


def behind_a_vector_vrt(path):
    tracts_in(path)
    source = f'<SrcDataSource relativeToVRT="1">{path.name}</SrcDataSource>'
    vrt = path.with_suffix(".vrt")
    vrt.write_text(f'<OGRVRTDataSource><OGRVRTLayer name="tracts">{source}</OGRVRTLayer></OGRVRTDataSource>')
    return {"POPULATION": str(vrt)}


def raster_table(path):
    return {"DEM": core.QgsRasterLayer(dem_in(path), "dem", "gdal")}


def behind_a_raster_vrt(path):
    gdal.Translate(str(path.with_suffix(".vrt")), dem_in(path))
    return {"DEM": str(path.with_suffix(".vrt"))}


@pytest.mark.parametrize(
    "use", [selected, limited, virtual, joined, behind_a_vector_vrt, raster_table, behind_a_raster_vrt]
)
def test_no_file_behind_an_input_is_replaced(processing, tmp_path, use):
    path = tmp_path / "São Tomé 50%.gpkg"
    parameters = use(path)
    (tmp_path / "link.gpkg").symlink_to(path)
    for output in (path, tmp_path / "link.gpkg"):
        with pytest.raises(core.QgsProcessingException, match="never replaced"):
            processing.run("macadam:grow", {**OLINDA, **parameters, "OUTPUT": str(output)})
    assert gdal.OpenEx(str(path)).GetLayerByName("roads") is None
    core.QgsProject.instance().clear()


def test_a_field_may_be_named_geom(processing, out):
    places = drawn("Point", "POINT(296000 9116000)", geom="a", fid="b", name="Here")
    extent = "295000,297000,9115000,9117000 [EPSG:32725]"
    processing.run("macadam:grow", {**OLINDA, "PLACES": places, "EXTENT": extent, "LOAD": False, "OUTPUT": str(out)})
    assert "Here" in [fields["name"] for _, fields in read(out, "places")]


def test_no_data_values_set_in_qgis_are_gaps(processing, tmp_path, out):
    dem = gdal.Translate(str(tmp_path / "dem.tif"), str(OLINDA_DEM))
    dem.WriteArray(np.array([[700, 800, 4444]] * 3), 60, 50)
    del dem
    layer = core.QgsRasterLayer(str(tmp_path / "dem.tif"), "dem")
    layer.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(650, 850), core.QgsRasterRange(4444, 4444)])
    processing.run("macadam:grow", {**OLINDA, "DEM": layer, "LOAD": False, "OUTPUT": str(out)})
    assert 50 < gdal.Open(f"GPKG:{out}:terrain").ReadAsArray().max() < 90


SMALL = {**OLINDA, "EXTENT": "295000,296500,9115000,9116500 [EPSG:32725]"}


@pytest.fixture
def project(processing):
    yield core.QgsProject.instance()
    core.QgsProject.instance().clear()


def test_tiles_a_table_and_an_area(processing, tmp_path, out):
    tiles = [str(tmp_path / f"{half}.tif") for half in "we"]
    for tile, window in zip(tiles, ([0, 0, 60, 111], [60, 0, 51, 111])):
        gdal.Translate(tile, str(OLINDA_DEM), srcWin=window)
    rows = [f"{int(fields['ID'])},{fields['V014']}\n" for _, fields in read(OLINDA_TRACTS)]
    (tmp_path / "counts.csv").write_text("".join(["tract,souls\n", *rows]))
    area = drawn("Polygon", "POLYGON((293000 9115000, 296000 9115000, 294500 9116500, 293000 9115000))")
    whole = processing.run("macadam:grow", {**OLINDA, "AREA": area, "LOAD": False, "OUTPUT": str(out)})
    people = sum(fields["people"] for _, fields in read(out, "land"))
    parts = {"DEM": tiles[0], "DEM_TILES": tiles, "POPULATION": str(OLINDA_TRACTS), "AREA": area, "LOAD": False}
    parts |= {"POPULATION_TABLE": str(tmp_path / "counts.csv"), "TABLE_FIELD": "souls"}
    parts |= {"POPULATION_ID": "ID", "TABLE_ID": "tract", "OUTPUT": str(out)}
    assert processing.run("macadam:grow", parts)["LENGTH_KM"] == pytest.approx(whole["LENGTH_KM"], rel=0.2)
    assert sum(fields["people"] for _, fields in read(out, "land")) == pytest.approx(people, rel=0.01)
    assert 5000 < people < 60_000
    raster = core.QgsApplication.processingRegistry().algorithmById("macadam:grow")
    assert (
        not raster.parameterDefinition("POPULATION_RASTER").flags() & core.QgsProcessingParameterDefinition.FlagAdvanced
    )


def test_a_kept_road_carries_its_id_in_the_layer(processing, project, out):
    roads = drawn("LineString", "LINESTRING(295100 9115100, 296400 9115100)", name="First")
    feature = core.QgsFeature(roads.fields())
    feature.setGeometry(core.QgsGeometry.fromWkt("LINESTRING(295100 9116000, 296400 9116000)"))
    feature["name"] = "Second"
    roads.addFeature(feature)
    roads.commitChanges()
    project.addMapLayer(roads).selectByIds([2])
    (chosen,) = roads.selectedFeatures()
    source = core.QgsProcessingFeatureSourceDefinition(roads.id(), True)
    processing.run("macadam:grow", {**SMALL, "ROADS": source, "LOAD": False, "OUTPUT": str(out)})
    assert {(f["name"], f["given_id"]) for _, f in read(out) if f["method"] == "given"} == {(chosen["name"], "2")}


def run_in_background(name, parameters, project):
    """As the dialog runs an algorithm."""
    context, feedback, loop, outcome = core.QgsProcessingContext(), Listener(), QEventLoop(), []
    context.setProject(project)
    algorithm = core.QgsApplication.processingRegistry().algorithmById(name)
    task = core.QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(lambda ok, results: (outcome.append(results), loop.quit()))
    core.QgsApplication.taskManager().addTask(task)
    loop.exec()
    core.QgsApplication.sendPostedEvents(None, QEvent.DeferredDelete)
    return outcome[0]


def test_a_second_run_takes_the_place_of_the_first(processing, project, out):
    first = processing.run("macadam:grow", {**SMALL, "OUTPUT": str(out)})
    own = project.addMapLayer(core.QgsVectorLayer(first["ROADS_LAYER"], "mine", "ogr"))
    own.setOpacity(0.5)
    count = len(project.mapLayers())

    def km(layer):
        return sum(feature["length_m"] for feature in layer.getFeatures()) / 1000

    with pytest.raises(core.QgsProcessingException, match="nonsense"):
        processing.run("macadam:grow", {**SMALL, "SETTINGS": "nonsense=1", "OUTPUT": str(out)})
    assert km(own) == pytest.approx(first["LENGTH_KM"], rel=1e-3)
    second = run_in_background("macadam:grow", {**SMALL, "PRESET": "grid", "OUTPUT": str(out)}, project)
    assert [group.name() for group in project.layerTreeRoot().findGroups()] == ["out"]
    assert len(project.mapLayers()) == len(project.layerTreeRoot().findLayers()) == count and own.opacity() == 0.5
    for layer in (own, *project.mapLayersByName("roads")):
        assert km(layer) == pytest.approx(second["LENGTH_KM"], rel=1e-3) != first["LENGTH_KM"]
    own.startEditing()
    with pytest.raises(core.QgsProcessingException, match="being edited"):
        processing.run("macadam:grow", {**SMALL, "OUTPUT": str(out)})
    own.rollBack()
    assert not list(out.parent.glob(".macadam*"))


def test_an_unnamed_result_has_a_telling_group(processing, project):
    processing.run("macadam:grow", {**SMALL, "PRESET": "grid", "SEED": 4, "OUTPUT": "TEMPORARY_OUTPUT"})
    assert [group.name() for group in project.layerTreeRoot().findGroups()] == ["Roads (grid, seed 4)"]


@pytest.mark.parametrize("load", [False, True])
def test_a_batch_loads_layers_only_if_asked(processing, project, out, load, monkeypatch):
    from processing.gui import BatchAlgorithmDialog as batch

    # With no event loop the task that shows its progress never ends, and QGIS would wait for it on exit.
    monkeypatch.setattr(batch, "QgsScopedProxyProgressTask", lambda title: Listener())
    dialog = batch.BatchAlgorithmDialog(core.QgsApplication.processingRegistry().createAlgorithmById("macadam:grow"))
    dialog.mainWidget().checkLoadLayersOnCompletion.setChecked(load)
    dialog.mainWidget().batchRowCount = lambda: 1
    dialog.mainWidget().parametersForRow = lambda *_, **__: ({**SMALL, "OUTPUT": str(out)}, True)
    dialog.runAlgorithm()
    assert out.exists() and bool(project.mapLayers()) == load


def test_routing_a_road(processing, project, tmp_path, out):
    from shapely.geometry import Point

    ends = {"FROM": "293500,9115000 [EPSG:32725]", "TO": "296000,9117000 [EPSG:32725]"}
    files = {"OUTPUT": str(out), "REPORT": str(tmp_path / "report.html")}
    via = drawn("Point", "POINT(295500 9115500)")
    result = processing.run("macadam:route", {"DEM": str(OLINDA_DEM), **ends, "VIA": via, "MAX_GRADE": 4, **files})
    rows = read(out, local=False)
    assert result["LENGTH_KM"] == pytest.approx(length(rows) / 1000) and 0 < result["MAX_GRADE"] <= 4
    for point in [(293500, 9115000), (295500, 9115500), (296000, 9117000)]:
        assert min(line.distance(Point(point)) for line, _ in rows) < 0.5
    page = (tmp_path / "report.html").read_text()
    assert f"{result['COST']:,.0f}" in page and "data:image/png" in page
    assert [layer.name() for layer in project.mapLayers().values()] == ["roads"]


def test_the_dialog_has_the_defaults_of_route(processing):
    from macadam.route import NUMBERS

    said = " ".join(run("route", "--help").stdout.split())
    for name, _, default, *_ in NUMBERS:
        after = said.split(f"--{name.lower().replace('_', '-')} <")[1]
        assert float(after.split("[default: ")[1].split("]")[0]) == default
