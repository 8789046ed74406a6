"""Adding a result to a project."""

from __future__ import annotations

from pathlib import Path

from qgis.core import Qgis, QgsHillshadeRenderer, QgsProject, QgsRasterDataProvider, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtXml import QDomDocument

LOOKS = ["atlas", "plain", "diagnostic"]

# From the top down.
ORDER = (
    "places harbours nuclei nodes rails roads sea_routes attractors flow water rivers terrain plots blocks avoid land"
)


def load(path: str, project: QgsProject, look: str) -> None:
    """Adds the result's layers as a group at the top, each with its style in this look."""
    group = project.layerTreeRoot().insertGroup(0, Path(path).stem)
    for name in ORDER.split():
        layer = _hillshade(path) if name == "terrain" else _vector(path, name, look)
        if layer.isValid():
            project.addMapLayer(layer, False)
            group.addLayer(layer).setExpanded(name == "roads")


def _vector(path: str, name: str, look: str) -> QgsVectorLayer:
    layer = QgsVectorLayer(f"{path}|layername={name}", name, "ogr")
    # The style is applied even if it is the default, since QGIS resets temporal settings as it opens a layer.
    own, ids, names, _, _ = layer.listStylesInDatabase() if layer.isValid() else (0, [], [], [], "")
    for found in [wanted for wanted in (look, *LOOKS) if wanted in names[:own]][:1]:
        style = QDomDocument()
        style.setContent(layer.getStyleFromDatabase(ids[names.index(found)])[0])
        layer.importNamedStyle(style)
    return layer


def _hillshade(path: str) -> QgsRasterLayer:
    """The terrain, shaded and multiplied into the land beneath it. The 3D view can use it as its DEM."""
    layer = QgsRasterLayer(f"GPKG:{path}:terrain", "terrain", "gdal")
    if layer.isValid():
        provider = layer.dataProvider()
        layer.setRenderer(QgsHillshadeRenderer(provider, 1, 315, 50))
        layer.renderer().setOpacity(0.55)
        layer.brightnessFilter().setBrightness(50)
        layer.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
        # Shading cells that were not resampled first would draw their edges as a grid.
        layer.setResamplingStage(Qgis.RasterResamplingStage.Provider)
        provider.setZoomedInResamplingMethod(QgsRasterDataProvider.ResamplingMethod.Cubic)
    return layer
