"""Adding a result to a project, in place of any earlier one in the same file."""

from __future__ import annotations

import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    Qgis,
    QgsDataProvider,
    QgsHillshadeRenderer,
    QgsLayerTreeGroup,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMapLayerStyle,
    QgsProcessingException,
    QgsProject,
    QgsRasterContourRenderer,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtXml import QDomDocument

from . import desktop, files

LOOKS = ["atlas", "plain", "diagnostic"]

# From the top down.
ORDER = (
    "places harbours nuclei nodes rails roads sea_routes attractors flow buildings water rivers"
    " contours terrain plots avoid landuse blocks land"
)
# Contours are drawn on maps of 1 to this, and larger.
CONTOUR_SCALE = 40_000

# The property that marks a result's group with its file.
MARK = "macadam/result"
# What Processing calls a file that the user has not named.
UNNAMED = "OUTPUT"


class Result:
    """A file to write. If layers have it open, the program writes a `draft`, so that a failed run leaves them be."""

    def __init__(self, path: str, project: QgsProject | None) -> None:
        self.path, self.draft, self.project = path, path, project

    def __enter__(self) -> Result:
        if desktop.on_main_thread(self._readers):
            folder = tempfile.mkdtemp(prefix=".macadam-draft-", dir=Path(self.path).resolve().parent)
            self.draft = os.path.join(folder, Path(self.path).name)
        return self

    def __exit__(self, *_: object) -> None:
        if self.draft != self.path:
            shutil.rmtree(Path(self.draft).parent, ignore_errors=True)

    def deliver(self, names: list[str], look: str, title: str) -> None:
        """Puts the file in place, and loads these layers as a group. `title` names it if the user named no file."""

        def deliver() -> None:
            if self.draft != self.path:
                with _closed(self._readers()):
                    self._replace()
            if names and self.project is not None and not desktop.batch_forbids_loading():
                self._load(self.project, names, look, title)

        desktop.on_main_thread(deliver)

    def _readers(self) -> list[QgsMapLayer]:
        layers = self.project.mapLayers().values() if self.project is not None else []
        readers = [layer for layer in layers if files.is_behind(self.path, {layer.source()})]
        for layer in readers:
            if isinstance(layer, QgsVectorLayer) and layer.isEditable():
                raise QgsProcessingException(
                    f"The layer {layer.name()} of {self.path} is being edited. Stop editing, or choose another name."
                )
        return readers

    def _replace(self) -> None:
        target = Path(self.path).resolve()
        if Path(f"{target}-wal").exists():
            raise QgsProcessingException(f"{self.path} is open in another program. Close it, or choose another name.")
        os.replace(self.draft, target)

    def _load(self, project: QgsProject, names: list[str], look: str, title: str) -> None:
        root, mark, stem = project.layerTreeRoot(), str(Path(self.path).resolve()), Path(self.path).stem
        group = next((group for group in _groups(root) if group.customProperty(MARK) == mark), None)
        if group is None:
            group = root.insertGroup(0, title if stem == UNNAMED else stem)
            group.setCustomProperty(MARK, mark)
        earlier = {node.layerId() for node in group.findLayers()} & {layer.id() for layer in self._readers()}
        for name in names:
            from_terrain = {"terrain": _hillshade, "contours": _contours}.get(name)
            layer = from_terrain(self.path, look) if from_terrain else _vector(self.path, name, look)
            if layer.isValid():
                project.addMapLayer(layer, False)
                group.addLayer(layer).setExpanded(name == "roads")
        project.removeMapLayers(sorted(earlier))
        group.setExpanded(True)


def _groups(parent: QgsLayerTreeGroup) -> Iterator[QgsLayerTreeGroup]:
    for group in parent.findGroups():
        yield group
        yield from _groups(group)


@contextlib.contextmanager
def _closed(layers: list[QgsMapLayer]) -> Iterator[None]:
    """Has these layers let go of their file for a while. They keep their ids and styles."""
    desktop.finish_drawing()
    before = [(layer, layer.source(), layer.providerType(), QgsMapLayerStyle()) for layer in layers]
    for layer, _, provider, style in before:
        style.readFromLayer(layer)
        layer.setDataSource("", layer.name(), provider, QgsDataProvider.ProviderOptions())
    try:
        yield
    finally:
        for layer, source, provider, style in before:
            layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
            style.writeToLayer(layer)
            layer.triggerRepaint()


def _vector(path: str, name: str, look: str) -> QgsVectorLayer:
    layer = QgsVectorLayer(f"{path}|layername={name}", name, "ogr")
    # The style is applied even if it is the default, since QGIS resets temporal settings as it opens a layer.
    own, ids, names, _, _ = layer.listStylesInDatabase() if layer.isValid() else (0, [], [], [], "")
    for found in [wanted for wanted in (look, *LOOKS) if wanted in names[:own]][:1]:
        style = QDomDocument()
        style.setContent(layer.getStyleFromDatabase(ids[names.index(found)])[0])
        layer.importNamedStyle(style)
    return layer


def _terrain(path: str, name: str) -> QgsRasterLayer:
    layer = QgsRasterLayer(f"GPKG:{path}:terrain", name, "gdal")
    if layer.isValid():
        # Cells that were not resampled first would show their edges as a grid.
        layer.setResamplingStage(Qgis.RasterResamplingStage.Provider)
        layer.dataProvider().setZoomedInResamplingMethod(QgsRasterDataProvider.ResamplingMethod.CubicSpline)
        layer.dataProvider().setZoomedOutResamplingMethod(QgsRasterDataProvider.ResamplingMethod.Bilinear)
    return layer


def _hillshade(path: str, look: str) -> QgsRasterLayer:
    """The terrain, shaded and multiplied into the land beneath it. The 3D view can use it as its DEM."""
    layer = _terrain(path, "terrain")
    if layer.isValid():
        layer.setRenderer(QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 50))
        # Either pair makes level ground white.
        contrast, brightness = (-26, 90) if look == "atlas" else (-50, 111)
        layer.brightnessFilter().setContrast(contrast)
        layer.brightnessFilter().setBrightness(brightness)
        layer.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)
    return layer


def _contours(path: str, look: str) -> QgsRasterLayer:
    """The terrain again, as lines every 10 m and heavier ones every 50."""

    def line(millimetres: float) -> QgsLineSymbol:
        colour = "#a9825a" if look == "atlas" else "#9a9a9a"
        symbol = QgsLineSymbol.createSimple({"line_color": colour, "line_width": str(millimetres)})
        symbol.setOpacity(0.45)
        return symbol

    layer = _terrain(path, "contours")
    if layer.isValid():
        renderer = QgsRasterContourRenderer(layer.dataProvider())
        renderer.setContourInterval(10)
        renderer.setContourSymbol(line(0.09))
        renderer.setContourIndexInterval(50)
        renderer.setContourIndexSymbol(line(0.18))
        renderer.setDownscale(3)
        layer.setRenderer(renderer)
        layer.setScaleBasedVisibility(True)
        layer.setMinimumScale(CONTOUR_SCALE)
    return layer
