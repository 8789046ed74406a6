#!/usr/bin/python3
"""Render a Macadam result through Mapnik. Needs python3-mapnik and python3-gdal."""

import argparse
import sys
import tempfile
import xml.etree.ElementTree as ET
from pathlib import Path

import mapnik
from osgeo import gdal

# Every layer that a stylesheet may have a style for, from the bottom up.
ORDER = [
    "land",
    "avoid",
    "blocks",
    "plots",
    "hillshade",
    "rivers",
    "water",
    "flow",
    "attractors",
    "roads",
    "rails",
    "harbours",
    "places",
]


def hillshade(result: Path, folder: Path) -> Path:
    """Shades the result's terrain so that level ground is white, ready to be multiplied in."""
    shade = gdal.DEMProcessing("", f"GPKG:{result}:terrain", "hillshade", format="MEM", computeEdges=True)
    path = folder / "hillshade.tif"
    gdal.Translate(str(path), shade, scaleParams=[[1, 185, 40, 255]])
    return path


def stylesheet(look: Path, result: Path, shade: Path) -> str:
    """The stylesheet, with a layer for each of its styles that the result has data for."""
    root = ET.parse(look).getroot()
    data = gdal.OpenEx(str(result), gdal.OF_VECTOR)
    styles = {style.get("name") for style in root.iter("Style")}
    stated = {layer.get("name"): layer for layer in root.findall("Layer")}
    for layer in stated.values():
        root.remove(layer)
    for name in ORDER:
        table = data.GetLayerByName(name)
        if name == "hillshade":
            source = {"type": "gdal", "file": str(shade)}
        elif table is not None and table.GetFeatureCount() > 0 and (name in styles or name in stated):
            source = {"type": "ogr", "file": str(result), "layer": name}
        else:
            continue
        layer = ET.SubElement(root, "Layer", name=name, srs=root.attrib["srs"])
        for style in [used.text for used in stated[name].iter("StyleName")] if name in stated else [name]:
            ET.SubElement(layer, "StyleName").text = style
        datasource = ET.SubElement(layer, "Datasource")
        for key, value in source.items():
            ET.SubElement(datasource, "Parameter", name=key).text = value
    return ET.tostring(root, encoding="unicode")


def render(result: Path, picture: Path, look: Path, width: int, bbox: list[float] | None) -> None:
    data = gdal.OpenEx(str(result), gdal.OF_VECTOR)
    if data.GetLayerByName("land") is None:
        raise RuntimeError("it is not a Macadam result. Give a GeoPackage that `macadam grow` saved")
    west, east, south, north = data.GetLayerByName("land").GetExtent()
    box = mapnik.Box2d(*(bbox or [west, south, east, north]))
    canvas = mapnik.Map(width, max(16, round(width * box.height() / box.width())))
    with tempfile.TemporaryDirectory() as folder:
        mapnik.load_map_from_string(canvas, stylesheet(look, result, hillshade(result, Path(folder))))
        canvas.zoom_to_box(box)
        mapnik.render_to_file(canvas, str(picture))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("result", type=Path)
    parser.add_argument("picture", type=Path, help="a .png, .svg or .pdf to write")
    parser.add_argument("--look", default="atlas", choices=["atlas", "plain", "diagnostic"])
    parser.add_argument("--width", type=int, default=1600, help="in pixels")
    parser.add_argument("--bbox", type=float, nargs=4, metavar=("W", "S", "E", "N"), help="in the result's CRS")
    parser.add_argument("--overwrite", action="store_true")
    args = parser.parse_args()
    if args.picture.suffix.lower() not in (".png", ".svg", ".pdf"):
        parser.error("the picture must end in .png, .svg or .pdf")
    if args.picture.exists() and not args.overwrite:
        print(f"{args.picture}: it exists already. Add --overwrite to replace it", file=sys.stderr)
        return 1
    gdal.UseExceptions()
    try:
        render(args.result.resolve(), args.picture, Path(__file__).with_name(f"{args.look}.xml"), args.width, args.bbox)
    except RuntimeError as error:
        print(f"{args.result}: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
