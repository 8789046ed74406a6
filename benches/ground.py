"""Made-up ground of any size for the benchmarks, written to the current folder."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Union

import numpy as np
from osgeo import gdal, osr

ROOT = Path(__file__).resolve().parent.parent
Words = list[Union[str, Path]]
CORNER = (440_000, 4_600_000)


def write_raster(path: str, values: Any, cell: float, corner: tuple[float, float] = CORNER) -> str:
    raster = gdal.GetDriverByName("GTiff").Create(path, values.shape[1], values.shape[0], 1, gdal.GDT_Float32)
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32633)
    raster.SetSpatialRef(crs)
    raster.SetGeoTransform((corner[0], cell, 0, corner[1], 0, -cell))
    raster.GetRasterBand(1).WriteArray(values)
    return path


def plain(side: int) -> Words:
    """The flags for a level square with 5,000 people per km² throughout."""
    dem = write_raster(f"plain_{side}.tif", np.full((50, 50), 20), side / 50)
    people = write_raster(f"people_{side}.tif", np.full((10, 10), 5000 * (side / 10_000) ** 2), side / 10)
    return ["--dem", dem, "--population", people, "--set", "people.gather=false"]


def coast(side: int) -> Words:
    """The flags for a square of rolling coast, with towns of up to 9,000 people per km² that run together."""
    y, x = np.mgrid[0:side:30, 0:side:30]
    heights = 30 + 14 * np.sin(x / 610) * np.cos(y / 470) + 7 * np.sin((x + y) / 330)
    heights *= np.clip((0.9 * side + 150 * np.sin(y / 700) - x) / 900, 0, 1)
    y, x = np.mgrid[0:side:250, 0:side:250]
    people = np.maximum(0, 4000 + 5000 * np.sin(x / 950) * np.sin(y / 950)) / 16 * (x < 0.85 * side)
    return [
        "--dem",
        write_raster(f"coast_{side}.tif", heights, 30),
        "--population",
        write_raster(f"towns_{side}.tif", people, 250),
    ]


def hills(cells: int) -> Any:
    """A square of heights from 100 to 1,100 m, rough at every scale, so that it drains as real hills do."""
    waves = np.hypot(np.fft.fftfreq(cells)[:, None], np.fft.rfftfreq(cells)) + 1 / 400
    noise = np.fft.rfft2(np.random.default_rng(1).normal(size=(cells, cells)))
    heights = np.fft.irfft2(noise / waves**2, (cells, cells))
    return 100 + 1000 * (heights - heights.min()) / np.ptp(heights)


def mirrored(tile: Path, columns: int, rows: int) -> Path:
    """A folder of copies of an SRTM tile, each the mirror of the last. Like real ones, they share their edges."""
    source, folder = gdal.Open(str(tile)), Path("tiles")
    folder.mkdir()
    heights = source.ReadAsArray()
    west, across, _, north, _, down = source.GetGeoTransform()
    width, height = across * (source.RasterXSize - 1), down * (source.RasterYSize - 1)
    for row, column in np.ndindex(rows, columns):
        copy = gdal.GetDriverByName("GTiff").CreateCopy(str(folder / f"{row}_{column}.tif"), source)
        copy.SetGeoTransform((west + column * width, across, 0, north + row * height, 0, down))
        copy.GetRasterBand(1).WriteArray(heights[:: (-1) ** row, :: (-1) ** column])
    return folder
