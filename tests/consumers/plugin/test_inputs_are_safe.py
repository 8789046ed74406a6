"""No file that an input comes from is ever the result."""

import pytest
from in_qgis import OLINDA
from made import OLINDA_DEM, OLINDA_TRACTS
from osgeo import gdal
from qgis import core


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
