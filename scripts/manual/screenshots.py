"""Follows the steps of docs/qgis.md and saves what QGIS shows. `pictures.py` has QGIS run it, with `--code`."""

from __future__ import annotations

import os
import traceback
from typing import Any

from qgis import core
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget
from qgis.utils import iface, loadPlugin, startPlugin

PARK = "POLYGON((295050 9115450, 295750 9115350, 295900 9116000, 295200 9116150, 295050 9115450))"
AROUND_PARK = (294400, 9115000, 296550, 9116500)
TOWN = (293600, 9113600, 298400, 9117200)
WINDOW = (1400, 900)


def settle() -> None:
    """Lets the windows lay themselves out, and the map draw."""
    loop = QEventLoop()
    QTimer.singleShot(1000, loop.quit)
    loop.exec()
    iface.mapCanvas().waitWhileRendering()


def save_window(picture: str, extent: tuple[float, float, float, float]) -> None:
    canvas = iface.mapCanvas()
    settle()
    core.QgsProject.instance().setCrs(core.QgsCoordinateReferenceSystem("EPSG:32725"))
    canvas.setExtent(core.QgsRectangle(*extent))
    canvas.refresh()
    iface.messageBar().clearWidgets()
    settle()
    settle()
    iface.mainWindow().grab().save(picture)


def add_hidden(layer: Any) -> Any:
    project = core.QgsProject.instance()
    project.addMapLayer(layer)
    node = project.layerTreeRoot().findLayer(layer)
    node.setItemVisibilityChecked(False)
    node.setExpanded(False)
    return layer


def drawn_park() -> Any:
    park = core.QgsVectorLayer("Polygon?crs=EPSG:32725", "park", "memory")
    feature = core.QgsFeature()
    feature.setGeometry(core.QgsGeometry.fromWkt(PARK))
    park.dataProvider().addFeature(feature)
    return add_hidden(park)


def follow_the_manual() -> None:
    import processing

    loadPlugin("macadam")
    startPlugin("macadam")
    window, project = iface.mainWindow(), core.QgsProject.instance()
    window.resize(*WINDOW)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    dem = add_hidden(core.QgsRasterLayer(os.path.abspath("data/olinda/olinda_dem_utm25s.tif"), "olinda_dem_utm25s"))
    tracts = add_hidden(core.QgsVectorLayer(os.path.abspath("data/olinda/olinda1.shp"), "olinda1"))
    olinda = {"DEM": dem, "POPULATION": tracts, "POPULATION_FIELD": "V014"}

    dialog = processing.createAlgorithmDialog("macadam:grow", olinda)
    dialog.resize(900, 900)
    dialog.show()
    settle()
    dialog.grab().save("qgis_dialog.png")
    dialog.close()

    processing.run("macadam:grow", {**olinda, "OUTPUT": os.path.abspath("olinda.gpkg")})
    save_window("qgis_result.png", TOWN)

    park, (roads,) = drawn_park(), project.mapLayersByName("roads")
    edits = {"ROADS": roads, "AVOID": park, "REGROW": park, "OUTPUT": os.path.abspath("with_park.gpkg")}
    processing.run("macadam:grow", {**olinda, **edits})
    before = project.layerTreeRoot().findGroup("olinda")
    before.setItemVisibilityChecked(False)
    before.setExpanded(False)
    save_window("qgis_park.png", AROUND_PARK)


def main() -> None:
    try:
        follow_the_manual()
    except Exception:
        os.write(2, traceback.format_exc().encode())
    # With a scratch layer or a changed project, QGIS would ask before it left.
    core.QgsProject.instance().clear()
    core.QgsProject.instance().setDirty(False)
    iface.actionExit().trigger()


QTimer.singleShot(0, main)
