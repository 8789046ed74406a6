"""Times Macadam beside its peers in one run, and prints the ratios as a Markdown table."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from ground import ROOT, Words, coast, plain, write_raster
from osgeo import gdal, osr

PROGRAM = os.environ.get("MACADAM_PROGRAM", str(ROOT / "target/release/macadam"))
OLINDA: Words = ["--dem", ROOT / "data/olinda/olinda_dem_utm25s.tif", "--population", ROOT / "data/olinda/olinda1.shp"]
OLINDA += ["--population-field", "V014"]
NOT_GROWTH = ("read", "finish", "write")

# Work, ours, the peer's, the ratio and its target.
Row = tuple[str, str, str, str, str]


@dataclass
class Run:
    seconds: float
    megabytes: float
    printed: str

    @property
    def figures(self) -> Any:
        return json.loads(self.printed.splitlines()[-1])

    @property
    def growth(self) -> float:
        return float(sum(seconds for stage, seconds in self.figures["seconds"].items() if stage not in NOT_GROWTH))


def once(words: Words) -> Run:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        # GNU time measures the peak, since a child forked from here would count this process too.
        peak = Path(tempfile.gettempdir(), f"macadam-bench-{os.getpid()}")
        start = time.perf_counter()
        command = ["/usr/bin/time", "-f", "%M", "-o", str(peak), *map(str, words)]
        status = subprocess.call(command, stdout=output, stderr=errors)
        seconds = time.perf_counter() - start
        for file in (output, errors):
            file.seek(0)
        if status != 0:
            sys.exit(f"{words[0]} failed: {errors.read()}")
        megabytes = int(peak.read_text()) / 1024
        peak.unlink()
        return Run(seconds, megabytes, output.read())


def best(words: Words, repeats: int = 3, key: Callable[[Run], float] = lambda run: run.seconds) -> Run:
    return min((once(words) for _ in range(repeats)), key=key)


def grow(*words: str | Path, repeats: int = 3, by_growth: bool = False) -> Run:
    command = [PROGRAM, "grow", *words, "-o", "result.gpkg", "--overwrite", "--json", "-q"]
    return best(command, repeats, lambda run: run.growth if by_growth else run.seconds)


def kernels() -> str:
    built = subprocess.check_output(
        ["cargo", "bench", "--no-run", "--bench", "kernels", "--message-format=json"], cwd=ROOT
    )
    targets = map(json.loads, built.splitlines())
    return str(next(target["executable"] for target in targets if target.get("target", {}).get("name") == "kernels"))


def rate(segments: int, links: int, seconds: float) -> str:
    return f"{segments:,} segments at {segments / seconds:,.0f}/s; {links / seconds:,.0f} links/s"


def rates() -> Iterator[Row]:
    peer = once([kernels(), "street-engine", "36000"]).figures
    theirs = rate(peer["segments"], peer["links"], peer["seconds"])
    for method, side, target in [("lsystem", 36_000, 5), ("parametric", 37_000, 5), ("colonise", 41_000, 2)]:
        run = grow(ROOT / f"benches/{method}.toml", *plain(side), "--threads", "1", repeats=2, by_growth=True)
        segments, links = run.figures["segments_grown"], run.figures["roads"]
        ours = rate(segments, links, run.growth)
        ratio = segments / run.growth / (peer["segments"] / peer["seconds"])
        yield f"`{method}`, one thread, beside `street-engine`", ours, theirs, f"{ratio:.1f}× its rate", f"{target}×"


def surface() -> Iterator[Row]:
    side = 2000
    y, x = np.mgrid[0:side, 0:side]
    friction = (
        5.5 + 3 * np.sin(x / 90) * np.cos(y / 70) + 1.5 * np.random.default_rng(1).uniform(-1, 1, x.shape)
    ).astype("<f4")
    friction.tofile("friction.f32")
    write_raster("friction.tif", friction, 1, (0, side))
    run = best([kernels(), "surface", str(side), "friction.f32", "cost.f32"])
    subprocess.run(["grass", "-c", "friction.tif", "-e", "location"], check=True, capture_output=True)
    grass: Words = ["grass", "location/PERMANENT", "--exec"]
    once([*grass, "r.in.gdal", "input=friction.tif", "output=friction"])
    start = f"start_coordinates={side / 2 + 0.5},{side / 2 - 0.5}"
    cost = once([*grass, "r.cost", "-k", "input=friction", "output=cost", start, "memory=4000"])
    theirs = cost.seconds - once([*grass, "g.version"]).seconds
    once([*grass, "r.out.gdal", "input=cost", "output=cost.tif", "type=Float64"])
    expected = gdal.Open("cost.tif").ReadAsArray()
    apart = np.nanmax(np.abs(np.fromfile("cost.f32", "<f4").reshape(side, side) - expected) / np.maximum(expected, 1))
    ours = f"{run.seconds:.2f} s; costs within {100 * apart:.4f}%"
    yield (
        "Cost surface, 2000×2000, beside `r.cost -k`",
        ours,
        f"{theirs:.2f} s",
        f"{theirs / run.seconds:.1f}× faster",
        "5×; 0.01%",
    )


def real_sites(sites: Path | None) -> dict[str, Words]:
    found = {"Olinda": OLINDA}
    for name, folder in [("Porto", "porto"), ("São Miguel", "sao_miguel")]:
        if sites and (sites / folder).is_dir():
            spec = json.loads((sites / folder / "site.json").read_text())
            files = [
                word
                for key in ("dem", "population", "places")
                if key in spec
                for word in (f"--{key}", sites / folder / spec[key])
            ]
            found[name] = [*files, *(["--population-field", spec["field"]] if "field" in spec else [])]
    return found


def floors(sites: Path | None) -> Iterator[Row]:
    for name, inputs in real_sites(sites).items():
        run = grow(*inputs, repeats=5)
        window = ["-te", *map(str, run.figures["bounds_lonlat"]), "-te_srs", "EPSG:4326", "-t_srs", run.figures["crs"]]
        floor = best(
            ["gdalwarp", "-overwrite", *window, "-tr", "30", "30", "-r", "bilinear", inputs[1], "window.tif"], 5
        ).seconds
        floor += best(["ogr2ogr", "-f", "GPKG", "copy.gpkg", "result.gpkg", "roads", "nodes", "blocks"], 5).seconds
        target = "5×" if name == "São Miguel" else "2×"
        yield (
            f"`auto` on {name}, beside `gdalwarp` and `ogr2ogr`",
            f"{run.seconds:.2f} s",
            f"{floor:.2f} s",
            f"{run.seconds / floor:.1f}× the floor",
            target,
        )


def scaling() -> Iterator[Row]:
    small, large = coast(6000), coast(round(6000 * 10**0.5))
    for preset in ("auto", "colonise", "lsystem", "parametric", "patches", "history"):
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


def threads(sites: Path | None) -> Iterator[Row]:
    places = {"a 19 km city": coast(19_000)} | {
        name: inputs for name, inputs in real_sites(sites).items() if name == "São Miguel"
    }
    for preset in ("auto", "patches"):
        for name, inputs in places.items():
            one, two = (grow(*inputs, "--preset", preset, "--threads", count, by_growth=True).growth for count in "12")
            yield (
                f"`{preset}` on {name}, growth on two threads beside one",
                f"{two:.2f} s",
                f"{one:.2f} s",
                f"{one / two:.2f}× faster",
                "1.6×",
            )


def papers() -> Iterator[Row]:
    patches = grow(*plain(2000), "--preset", "patches", by_growth=True)
    yield (
        "`patches` on 4 km², 99 patches",
        f"{patches.growth:.2f} s; {patches.seconds:.2f} s in all",
        "25 s, on other hardware",
        "",
        "0.25 s",
    )
    history = grow(*coast(8000)[:2], "--preset", "history", "--resolution", "20", by_growth=True)
    yield (
        "`history` on 8×8 km at 20 m",
        f"{history.growth:.2f} s; {history.seconds:.2f} s in all",
        "minutes, on other hardware",
        "",
        "3 s",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", type=lambda path: Path(path).resolve(), help="a folder with porto/ and sao_miguel/")
    parser.add_argument("only", nargs="*", help="the jobs to run; by default, all")
    args = parser.parse_args()
    jobs = {"rates": rates(), "surface": surface(), "floors": floors(args.sites), "scaling": scaling()}
    jobs |= {"ten_million": ten_million(), "window": window(), "threads": threads(args.sites), "papers": papers()}
    if unknown := set(args.only) - set(jobs):
        parser.error(f"no job {', '.join(unknown)}; choose from {', '.join(jobs)}")
    gdal.UseExceptions()
    print("| Work | Macadam | Beside | Result | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in args.only or jobs:
            for row in jobs[name]:
                print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
