"""What the tests in QGIS share."""

import numpy as np
from made import OLINDA_DEM, OLINDA_TRACTS
from qgis import core
from qgis.PyQt.QtCore import QSize

OLINDA = {"DEM": str(OLINDA_DEM), "POPULATION": str(OLINDA_TRACTS), "POPULATION_FIELD": "V014"}
SMALL = {**OLINDA, "EXTENT": "295000,296500,9115000,9116500 [EPSG:32725]"}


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


def rendered(layers, extent, until=None):
    """The finished job of drawing these layers, 900 pixels square."""
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setOutputSize(QSize(900, 900))
    settings.setOutputDpi(96)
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
    return job


def pixels_of(layers, colour, extent, until=None):
    image = rendered(layers, extent, until).renderedImage()
    return int(((np.frombuffer(image.constBits().asstring(image.byteCount()), "<u4") & 0xFFFFFF) == colour).sum())
