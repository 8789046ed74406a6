"""Cost surfaces, rivers and a route, beside the modules of GRASS that do the like."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from ground import Words, hills, write_raster
from osgeo import gdal, osr
from sites import Sites
from timing import PROGRAM, Row, best, kernels, once

# With this many megabytes GRASS keeps everything in memory.
MEMORY = "memory=4000"
# From Sant Julià de Lòria to Pas de la Casa, within a box round Andorra.
ENDS = ((1.491, 42.464), (1.733, 42.542))
ANDORRA = "1.41,42.42,1.79,42.66"
GRADE_PERCENT = 8
# The cells of 30 m in 1.5 km², where our streams begin.
STREAM_CELLS = 1667


class Grass:
    """A location on the grid of a raster, which is its map `given`."""

    def __init__(self, raster: str) -> None:
        self.location = Path(tempfile.mkdtemp(dir="."), "location")
        once(["grass", "-c", raster, "-e", self.location])
        self.run("r.in.gdal", f"input={raster}", "output=given")

    def run(self, *module: str) -> float:
        """The seconds that a module takes, without the start-up of GRASS."""
        timer = ["/usr/bin/time", "-f", "%e", "-o", "seconds"]
        once(["grass", self.location / "PERMANENT", "--exec", *timer, *module, "--overwrite"])
        return float(Path("seconds").read_text())


def row(work: str, ours: float, theirs: float, target: str, remark: str = "") -> Row:
    ratio = f"{theirs / ours:.1f}× faster" if ours <= theirs else f"{ours / theirs:.1f}× slower"
    return work, f"{ours:.2f} s{remark}", f"{theirs:.2f} s", ratio, target


def surface(side: int = 2000) -> Iterator[Row]:
    y, x = np.mgrid[0:side, 0:side]
    noise = np.random.default_rng(1).uniform(-1, 1, x.shape)
    friction = (5.5 + 3 * np.sin(x / 90) * np.cos(y / 70) + 1.5 * noise).astype("<f4")
    friction.tofile("friction.f32")
    ours = best([kernels(), "surface", str(side), "friction.f32", "cost.f32"]).seconds
    grass = Grass(write_raster("friction.tif", friction, 1, (0, side)))
    start = f"start_coordinates={side / 2 + 0.5},{side / 2 - 0.5}"
    theirs = grass.run("r.cost", "-k", "input=given", "output=cost", start, MEMORY)
    grass.run("r.out.gdal", "input=cost", "output=cost.tif", "type=Float64")
    expected = gdal.Open("cost.tif").ReadAsArray()
    apart = np.nanmax(np.abs(np.fromfile("cost.f32", "<f4").reshape(side, side) - expected) / np.maximum(expected, 1))
    work = f"Cost surface, {side}×{side}, beside `r.cost -k`"
    yield row(work, ours, theirs, "5×; 0.01%", f"; costs within {100 * apart:.4f}%")


def rivers(side: int = 4000) -> Iterator[Row]:
    """Ours is all of `inspect`, which also reads the DEM and houses the people."""
    dem = write_raster("hills.tif", hills(side), 30)
    inspect: Words = [PROGRAM, "inspect", "--dem", dem, "--resolution", "30", "--json", "-q"]
    ours, dry = (best([*inspect, "--set", f"rivers.enabled={found}"], 2).seconds for found in ("true", "false"))
    theirs = Grass(dem).run("r.watershed", "-s", "elevation=given", f"threshold={STREAM_CELLS}", "stream=streams")
    yield row(f"Rivers on {side}×{side} cells, beside `r.watershed`", ours, theirs, "5×", f"; {dry:.2f} s with none")


def route(sites: Sites) -> Iterator[Row]:
    dem = sites.dem("andorra")
    ground: Words = ["--dem", dem, "--bbox", ANDORRA, "--resolution", "30", "--json", "-q"]
    start, end = (f"{lon},{lat}" for lon, lat in ENDS)
    brief = ["--from", start, "--to", end, "--max-grade", str(GRADE_PERCENT)]
    ours = best([PROGRAM, "route", *ground, *brief, "-o", "road.gpkg", "--overwrite"])

    site = once([PROGRAM, "inspect", *ground]).figures
    window = {"outputBounds": site["bounds_lonlat"], "outputBoundsSRS": "EPSG:4326", "dstSRS": site["crs"]}
    gdal.Warp("grid.tif", str(dem), xRes=30, yRes=30, resampleAlg="bilinear", outputType=gdal.GDT_Float32, **window)
    grass = Grass("grid.tif")
    grass.run("r.slope.aspect", "elevation=given", "slope=slope", "format=percent")
    grass.run("r.mapcalc", f"expression=friction = 1 + (slope / {GRADE_PERCENT}) ^ 2")
    start, end = (projected(point, site["crs"]) for point in ENDS)
    ends = [f"start_coordinates={start}", f"stop_coordinates={end}"]
    search = ["r.cost", "-k", "input=friction", "output=cost", "outdir=back", *ends, MEMORY]
    trace = ["r.path", "input=back", "vector_path=road", f"start_coordinates={end}"]
    theirs = min(grass.run(*search) + grass.run(*trace) for _ in range(3))
    work = "`route` across Andorra, beside `r.cost -k` and `r.path`"
    yield row(work, ours.seconds, theirs, "3×", f" for {ours.figures['length_km']:.0f} km")


def projected(lonlat: tuple[float, float], crs: str) -> str:
    source, target = osr.SpatialReference(), osr.SpatialReference()
    source.SetFromUserInput("OGC:CRS84")
    target.SetFromUserInput(crs)
    x, y, _ = osr.CoordinateTransformation(source, target).TransformPoint(*lonlat)
    return f"{x},{y}"
