"""Reading, cutting and measuring vector layers with GDAL."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr
from scipy.spatial import cKDTree

# Lines and areas are sampled this many metres apart.
LINE_STEP_M = 10
AREA_STEP_M = 50


def rows(path: str, name: str = "roads", where: str | None = None) -> list[tuple[Any, dict[str, Any]]]:
    data = ogr.Open(path)
    layer = data.GetLayerByName(name)
    layer.SetAttributeFilter(where)
    return [(feature.GetGeometryRef().Clone(), feature.items()) for feature in layer]


def km(result: str, where: str) -> float:
    return float(sum(fields["length_m"] for _, fields in rows(result, where=where)) / 1000)


def along(path: str, name: str = "roads", where: str | None = None) -> Any:
    """Evenly spaced points on a layer's lines."""
    lines = [line for line, _ in rows(path, name, where)]
    steps = ((line, np.arange(LINE_STEP_M / 2, line.Length(), LINE_STEP_M)) for line in lines)
    return np.array([line.Value(at).GetPoint() for line, distances in steps for at in distances])


def inside(path: str, name: str) -> Any:
    """Evenly spaced points in a layer's polygons."""
    mask = gdal.Rasterize("", path, format="MEM", layers=[name], xRes=AREA_STEP_M, yRes=AREA_STEP_M, burnValues=[1])
    west, _, _, north, _, _ = mask.GetGeoTransform()
    down, across = np.nonzero(mask.ReadAsArray())
    return np.column_stack([west + (across + 0.5) * AREA_STEP_M, north - (down + 0.5) * AREA_STEP_M])


def near_share(points: Any, others: Any, metres: float) -> float:
    return float(np.mean(cKDTree(others[:, :2]).query(points[:, :2])[0] <= metres))


def on_land(points: Any, result: str) -> Any:
    """Those of the points that lie in a result's `land`."""
    return points[cKDTree(inside(result, "land")).query(points[:, :2], p=np.inf)[0] <= AREA_STEP_M / 2]


def select(source: Path, path: str, name: str, where: str, crs: str | None = None) -> str:
    gdal.VectorTranslate(path, str(source), layers=[name], where=where, dstSRS=crs)
    return path


def circle(path: str, lonlat: tuple[float, float], radius_m: float, crs: str) -> str:
    degrees, metres = osr.SpatialReference(), osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    metres.SetFromUserInput(crs)
    middle = ogr.CreateGeometryFromWkt(f"POINT({lonlat[0]} {lonlat[1]})")
    middle.Transform(osr.CoordinateTransformation(degrees, metres))
    data = ogr.GetDriverByName("GPKG").CreateDataSource(path)
    layer = data.CreateLayer("circle", metres, ogr.wkbPolygon)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(middle.Buffer(radius_m))
    layer.CreateFeature(feature)
    return path
