"""Whole runs beside their floor: what GDAL takes to read the DEM's window and to copy the result."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from ground import mirrored
from sites import NAMES, OLINDA, Sites
from timing import Row, Run, best, grow

# The most that a run may take, in floors.
TARGETS = {"olinda": 2, "porto": 2, "malta": 2, "sao_miguel": 3, "guarda": 3}
LAYERS = ("roads", "nodes", "blocks")
# The site whose DEM is a whole SRTM tile.
TILE = "davis"


def floor(run: Run, dem: str | Path, layers: tuple[str, ...] = LAYERS, repeats: int = 5) -> float:
    """The floor of the run that was made last, in seconds."""
    window = ["-te", *map(str, run.figures["bounds_lonlat"]), "-te_srs", "EPSG:4326", "-t_srs", run.figures["crs"]]
    warp = best(["gdalwarp", "-overwrite", *window, "-tr", "30", "30", "-r", "bilinear", dem, "window.tif"], repeats)
    return warp.seconds + best(["ogr2ogr", "-f", "GPKG", "copy.gpkg", "result.gpkg", *layers], repeats).seconds


def row(work: str, run: Run, least: float, target: int) -> Row:
    ratio = f"{run.seconds / least:.1f}× the floor"
    return f"{work}, beside `gdalwarp` and `ogr2ogr`", f"{run.seconds:.2f} s", f"{least:.2f} s", ratio, f"{target}×"


def site(sites: Sites, name: str) -> Iterator[Row]:
    run = grow(*sites.inputs(name), repeats=5 if TARGETS[name] == 2 else 3)
    yield row(f"`auto` on {NAMES[name]}", run, floor(run, sites.dem(name)), TARGETS[name])


def buildings() -> Iterator[Row]:
    run = grow(*OLINDA, "--buildings")
    yield row("`--buildings` on Olinda", run, floor(run, OLINDA[1], (*LAYERS, "buildings"), repeats=3), 2)


@cache
def one_tile(dem: Path) -> tuple[Run, float]:
    run = grow("--dem", dem, repeats=1)
    return run, floor(run, dem, repeats=1)


def tile(sites: Sites) -> Iterator[Row]:
    run, least = one_tile(sites.dem(TILE))
    yield row(f"An SRTM tile with no census ({run.figures['land_km2']:,.0f} km²)", run, least, 3)


def ten_tiles(sites: Sites) -> Iterator[Row]:
    one, _ = one_tile(sites.dem(TILE))
    ten = grow("--dem", mirrored(sites.dem(TILE), columns=5, rows=2), repeats=1)
    ours, theirs = (
        f"{run.seconds:.1f} s, {run.figures['length_km']:,.0f} km, cells of {run.figures['resolution_m']:.0f} m"
        for run in (ten, one)
    )
    warns = any(re.search("coarse|--resolution", warning) for warning in ten.figures["warnings"])
    result = f"{ten.seconds / one.seconds:.1f}× time; {ten.megabytes / 1024:.1f} GB; {'a' if warns else 'no'} warning"
    work = f"Ten such tiles ({ten.figures['land_km2']:,.0f} km²), beside one"
    yield work, ours, theirs, result, "12×; 6 GB; a warning if cells are coarsened"
