"""Our rivers beside those of GRASS's r.watershed."""

import subprocess

import numpy as np
from made import field, grow, raster, read
from osgeo import gdal
from scipy.ndimage import gaussian_filter
from scipy.spatial import cKDTree

SIDE, CELL = 12_000, 30


def mountain():
    """A rough island, with the sea at 0."""
    noise = np.random.default_rng(4).normal(size=(SIDE // CELL,) * 2)
    hills = gaussian_filter(noise, 14) + 0.08 * gaussian_filter(noise, 4)
    cone = field(lambda x, y: 600 - 0.12 * np.hypot(x - 6000, y - 6000), SIDE)
    return np.maximum(0, cone + 35 * hills / hills.std()).astype("float32")


def test_streams_and_catchments_agree_with_r_watershed(tmp_path, out):
    heights = mountain()
    # GRASS draws streams down open slopes too, where ours need a larger catchment than in a valley.
    grow(out, "--dem", raster(tmp_path / "dem.tif", heights), "--set", "rivers.min_catchment_km2=0.6")
    raster(tmp_path / "land.tif", heights, nodata=0)
    script = "r.in.gdal land.tif out=dem && r.watershed -sa dem accumulation=cells && r.out.gdal -f cells out=cells.tif"
    grass = ["grass", "--tmp-location", "land.tif", "--exec", "sh", "-c", script]
    subprocess.run(grass, cwd=tmp_path, check=True, capture_output=True)
    km2 = np.where(heights > 0, gdal.Open(str(tmp_path / "cells.tif")).ReadAsArray(), 0) * CELL**2 / 1e6

    def cells_from(least):
        rows, columns = np.nonzero(km2 >= least)
        return np.column_stack([(columns + 0.5) * CELL, SIDE - (rows + 0.5) * CELL])

    rivers = read(out, "rivers")
    ours = np.array([line.interpolate(at).coords[0] for line, _ in rivers for at in np.arange(0, line.length, 30)])
    assert len(ours) > 300
    assert np.mean(cKDTree(cells_from(0.4)).query(ours)[0] < 150) > 0.9
    assert np.mean(cKDTree(ours).query(cells_from(2))[0] < 150) > 0.9
    assert 0.8 < max(fields["catchment_km2"] for _, fields in rivers) / km2.max() < 1.25
