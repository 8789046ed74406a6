"""What differs on Windows. `scripts/check-windows` runs these under Wine."""

import os
import signal
import subprocess
import time

import pytest
from made import OLINDA, PROGRAM, cone, field, grow, inspect, layer, raster, read, run, tracts


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def test_paths_with_a_drive_spaces_and_accents(tmp_path):
    folder = tmp_path / "São João's 地図"
    folder.mkdir()
    dem, census = raster(folder / "ilha é.tif", field(cone)), layer(folder / "censo ñ.shp", tracts())
    result = folder / "vias ü.gpkg"
    for _ in ("made", "replaced"):
        report = grow(windows_path(result), "--dem", windows_path(dem), "--population", windows_path(census))
    assert report["roads"] == len(read(result)) > 0
    for suffix in (".shp", ".fgb", ".geojson") * 2:
        run("export", windows_path(result), "-o", windows_path(result.with_suffix(suffix)), "--overwrite")
        assert len(read(result.with_suffix(suffix))) == report["roads"]


@pytest.mark.parametrize("options", [["-co", "FORMAT=NC"], ["-co", "FORMAT=NC4"]])
def test_netcdf_at_such_a_path(tmp_path, island, options):
    subprocess.run(["gdal_translate", "-q", *options, island, tmp_path / "ilha é 地図.nc"], check=True)
    assert inspect("--dem", windows_path(tmp_path / "ilha é 地図.nc"))["height_max_m"] == pytest.approx(148, abs=2)


@pytest.mark.parametrize("name, held", [("a.gpkg", "a.gpkg"), ("a.shp", "a.dbf")])
def test_a_file_that_is_open_elsewhere_is_left_whole(tmp_path, island, name, held):
    grow(tmp_path / name, "--dem", island)
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    # cmd holds a redirected file open as most programs do: without leave to delete it.
    command = ["wine", "cmd", "/c", f"%MACADAM% grow --dem {island.name} --seed 2 -o {name} --overwrite < {held}"]
    program = {"MACADAM": f'"{windows_path(os.environ["MACADAM_EXE"])}"'}
    done = subprocess.run(command, cwd=tmp_path, env={**os.environ, **program}, capture_output=True, text=True)
    assert "open in another program" in done.stderr
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_ctrl_c_while_writing_leaves_the_old_result(tmp_path, out):
    """Wine passes SIGINT on as Ctrl-C."""
    out.write_text("precious")
    command = [PROGRAM, "grow", *OLINDA, "--set", "finish.plot_m2=300", "-o", out, "--overwrite", "-q"]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not list(tmp_path.glob(".macadam-draft-*/*")):
            time.sleep(0.001)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130 and out.read_text() == "precious"
    # Windows deletes no file that is open, so the draft may stay until a later run sweeps it up.
    assert [name for name in os.listdir(tmp_path) if not name.startswith(".macadam-draft-")] == [out.name]
