"""A close-up has the same things in it, whether Mapnik draws it or the program does."""

import subprocess

import numpy as np
import pytest
from made import OLINDA, ROOT, grow, run
from osgeo import gdal, ogr

CLOSE = ["294000", "9115000", "295600", "9116200"]
HOME, SHIELD = (0xD0, 0xBA, 0xA9), (0xD9, 0x8A, 0x1F)


def by_mapnik(result, picture):
    script = ROOT / "styles/mapnik/render.py"
    subprocess.run(["/usr/bin/python3", script, result, picture, "--width", "1200", "--bbox", *CLOSE], check=True)


def by_the_program(result, picture):
    run("render", result, "-o", picture, "--width", "1400", "--bbox", ",".join(CLOSE))


def colours(draw, result, picture):
    draw(result, picture)
    expand = {"rgbExpand": "rgb"} if gdal.Open(str(picture)).RasterCount == 1 else {}
    return gdal.Translate("", str(picture), format="MEM", **expand).ReadAsArray()[:3].T.astype(int)


@pytest.mark.parametrize("draw", [by_mapnik, by_the_program])
def test_a_close_up_has_buildings_names_and_shields(tmp_path, out, draw):
    grow(out, *OLINDA, "--bbox", "-34.874,-8.006,-34.850,-7.986", "--buildings")
    named = colours(draw, out, tmp_path / "named.png")
    ogr.Open(str(out), 1).ExecuteSQL("UPDATE roads SET name = NULL, ref = NULL")
    bare = colours(draw, out, tmp_path / "bare.png")

    def count(picture, colour):
        return (np.abs(picture - colour).sum(axis=2) < 12).sum()

    assert count(named, HOME) > 50_000
    assert count(named, SHIELD) > count(bare, SHIELD) + 100
    assert (named.max(axis=2) < 130).sum() > (bare.max(axis=2) < 130).sum() + 3000
