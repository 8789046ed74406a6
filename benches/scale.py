"""How time and memory follow the size of the job, the preset and the number of threads."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from ground import ROOT, Words, coast, plain
from osgeo import gdal, osr
from sites import Sites
from timing import Row, grow

PRESETS = ("auto", "colonise", "lsystem", "parametric", "patches", "history")
# How much faster two threads should grow than one.
TWO_THREADS = {"auto": 1.7, "patches": 1.6}


def scaling(preset: str) -> Iterator[Row]:
    small, large = coast(6000), coast(round(6000 * 10**0.5))
    before, after = grow(*small, "--preset", preset), grow(*large, "--preset", preset, repeats=2)
    cells = [
        f"{run.seconds:.2f} s, {run.megabytes:.0f} MB, {run.figures['length_km']:.0f} km" for run in (after, before)
    ]
    ratio = f"{after.seconds / before.seconds:.1f}× time, {after.megabytes / before.megabytes:.1f}× memory"
    yield f"`{preset}` on ten times the area and people", cells[0], cells[1], ratio, "12×"


def ten_million() -> Iterator[Row]:
    run = grow(ROOT / "benches/parametric.toml", *plain(106_000), repeats=1)
    ours = f"{run.figures['segments_grown']:,} segments, {run.figures['roads']:,} roads, {run.seconds:.0f} s"
    yield "Ten million segments, written to GeoPackage", ours, "", f"{run.megabytes / 1024:.2f} GB", "4 GB"


def window() -> Iterator[Row]:
    town = coast(6000)
    cut = gdal.Open(str(town[1]))
    west, cell, _, north, _, _ = cut.GetGeoTransform()
    options = ["TILED=YES", "COMPRESS=LZW", "BIGTIFF=YES"]
    huge = gdal.GetDriverByName("GTiff").Create("huge.tif", 20_000, 20_000, 1, gdal.GDT_Float32, options)
    huge.SetSpatialRef(osr.SpatialReference(cut.GetProjection()))
    huge.SetGeoTransform((west - 9000 * cell, cell, 0, north + 9000 * cell, 0, -cell))
    huge.GetRasterBand(1).Fill(30)
    huge.GetRasterBand(1).WriteArray(np.pad(cut.ReadAsArray(), 100, "edge"), 8900, 8900)
    del huge
    gdal.Translate("cut.tif", "huge.tif", srcWin=[8950, 8950, cut.RasterXSize + 100, cut.RasterYSize + 100])
    whole, part = (grow("--dem", dem, *town[2:], repeats=5) for dem in ("huge.tif", "cut.tif"))
    ratio = f"{whole.seconds / part.seconds:.2f}× time, {whole.megabytes / part.megabytes:.2f}× memory"
    cells = [f"{run.seconds:.2f} s, {run.megabytes:.0f} MB" for run in (whole, part)]
    yield "A town in a 20,000×20,000 DEM, beside the same cut out", cells[0], cells[1], ratio, "1.5×"


def threads(sites: Sites, preset: str) -> Iterator[Row]:
    def row(place: str, inputs: Words) -> Row:
        one, two = (grow(*inputs, "--preset", preset, "--threads", count, by_growth=True).growth for count in "12")
        work = f"`{preset}` on {place}, growth on two threads beside one"
        return work, f"{two:.2f} s", f"{one:.2f} s", f"{one / two:.2f}× faster", f"{TWO_THREADS[preset]}×"

    yield row("a 19 km city", coast(19_000))
    yield row("São Miguel", sites.inputs("sao_miguel"))


def history(sites: Sites) -> Iterator[Row]:
    inputs = sites.inputs("sao_miguel")
    ours, auto = (grow(*inputs, "--preset", preset, repeats=2).seconds for preset in ("history", "auto"))
    yield "`history` on São Miguel, beside `auto`", f"{ours:.2f} s", f"{auto:.2f} s", f"{ours / auto:.1f}× time", "4×"
