"""Measures the manual's figures of grown roads and real places, writes each into its page, and prints its line.

Timings and the figures of realism have commands of their own.
"""

from __future__ import annotations

import csv
import re
import sys
from collections import defaultdict
from pathlib import Path
from statistics import mean

import numpy as np
from ground import ROOT
from layers import along, circle, inside, km, near_share, on_land, rows, select
from osgeo import gdal
from sites import OLINDA, Sites
from workshop import DOCS, grow, macadam, run_jobs, stats

MAIN = "highway LIKE 'motorway%' OR highway LIKE 'trunk%' OR highway LIKE 'primary%' OR highway LIKE 'secondary%'"
GROWN = "method <> 'given'"
MIDDLE_OF_PORTO = (-8.62, 41.16)


def put(page: str, wording: str, *figures: object) -> None:
    """Finds this wording in a page, with any figure for each `{}`, and puts these in their place."""
    path = DOCS / f"{page}.md"
    text = path.read_text()
    pattern = r"([\d.,]+)".join(r"\s+".join(map(re.escape, part.split(" "))) for part in wording.split("{}"))
    found = list(re.finditer(pattern, text))
    if len(found) != 1:
        sys.exit(f"{path} must say this once: {wording}")
    line = text.count("\n", 0, found[0].end()) + 1
    for hole, figure in reversed(list(enumerate(figures, 1))):
        shown = f"{figure:,.0f}" if isinstance(figure, (int, float)) else str(figure)
        text = text[: found[0].start(hole)] + shown + text[found[0].end(hole) :]
    path.write_text(text)
    print(f"{path.relative_to(ROOT)}:{line}: {text.splitlines()[line - 1]}", flush=True)


def colonise(sites: Sites) -> None:
    whole = grow("flores.gpkg", *sites.inputs("flores"), "--preset", "colonise")["length_km"]
    put("colonise", "colonisation lays {} of the {} km", km("flores.gpkg", "method LIKE 'colonise%'"), whole)
    lengths, reached = [], []
    for figure in (113, 114):
        island = ["--dem", sites.dem("flores"), "--area", sites.file("flores", "population")]
        lengths.append(grow("figure.gpkg", f"examples/flores/figure_{figure}.toml", *map(str, island))["length_km"])
        reached.append(100 * near_share(inside("figure.gpkg", "land"), along("figure.gpkg"), 645))
    put("colonise", "| These come to | {} km | {} km |", *lengths)
    put("colonise", "| Land within 645 m of one | {}% | {}% |", *reached)


def history(sites: Sites) -> None:
    grow("flores.gpkg", *sites.inputs("flores"), "--preset", "history")
    put("history", "On Flores {}% of the people", 100 * stats("flores.gpkg", *sites.inputs("flores"))["people_served"])


def editing(sites: Sites) -> None:
    whole = grow("olinda.gpkg", *OLINDA)["length_km"]
    grow("again.gpkg", *OLINDA, "--roads", "olinda.gpkg")
    put("editing", "| Olinda | its own result, {} km | {} km |", whole, km("again.gpkg", GROWN))

    porto, streets = sites.inputs("porto"), sites.file("porto", "real")
    crs = grow("filled.gpkg", *porto, "--roads", select(streets, "main.gpkg", "roads", MAIN))["crs"]
    put("editing", "| Porto | its main roads, {} km | {} km |", *given_and_grown("filled.gpkg"))
    grow("full.gpkg", *porto, "--roads", streets)
    put("editing", "| Porto | all its streets, {} km | {} km |", *given_and_grown("full.gpkg"))
    grow("redone.gpkg", *porto, "--roads", streets, "--regrow", circle("circle.gpkg", MIDDLE_OF_PORTO, 600, crs))
    dropped = km("full.gpkg", "method = 'given'") - km("redone.gpkg", "method = 'given'")
    put("editing", "as `--regrow`, which drops {} km | {} km |", dropped, km("redone.gpkg", GROWN))

    grow("andorra.gpkg", *sites.inputs("andorra"), "--roads", sites.file("andorra", "real"))
    put("editing", "| Andorra | all its roads and paths, {} km | {} km |", *given_and_grown("andorra.gpkg"))


def given_and_grown(result: str) -> tuple[float, float]:
    return km(result, "method = 'given'"), km(result, GROWN)


def patch_uses(_: Sites) -> None:
    tags = [re.split(r"[\s,]+", line)[1:] for line in macadam("patches", "list").splitlines()]
    # Pattern elements are laid only by another `start`.
    library = [own for own in tags if "pattern" not in own]
    for tag in (None, "curved", "straight", "loop", "cul_de_sac"):
        exclude = ["--set", f'patches.exclude=["{tag}"]'] if tag else []
        grow("town.gpkg", *OLINDA, "--preset", "patches", "--bbox", "-34.862,-8.012,-34.844,-7.994", *exclude)
        uses = [fields["patch"] for _, fields in rows("town.gpkg", "patches")]
        available = sum(tag not in own for own in library)
        label = f"`{tag}`" if tag else "none"
        put("patches", f"| {label} | {{}} | {{}} | {{}} |", available, len(set(uses)), len(uses))


def patch_towns(sites: Sites) -> None:
    real, like = [], []
    for town in ("davis", "porto"):
        macadam("patches", "extract", sites.file(town, "real"), "-o", f"{town}.gpkg")
        grow("like.gpkg", *OLINDA, "--preset", "patches", "--patches", f"{town}.gpkg")
        real.append(stats(sites.file(town, "real")))
        like.append(stats("like.gpkg"))
    towns = [real[0], *like, real[1]]
    for label, key in [("Dead ends", "dead_end_share"), ("Four-way junctions", "four_way_share")]:
        put("patches", f"| {label} |" + " {}% |" * 4, *(100 * town[key] for town in towns))
    put("patches", "| Median block, ha |" + " {} |" * 4, *(f"{town['block_median_ha']:.2f}" for town in towns))


def sweep(_: Sites) -> None:
    vary = [
        "--vary",
        "parametric.min_angle=50,60,70,80,90",
        "--vary",
        "parametric.degree=[2,3],[2,4],[3,4],[3,5],[4,5]",
    ]
    macadam("sweep", "examples/parametric_range.toml", "--seeds", "1-10", "-o", "sweep", *vary)
    table: dict[str, dict[float, list[dict[str, str]]]] = defaultdict(lambda: defaultdict(list))
    for run in csv.DictReader(Path("sweep/sweep.csv").read_text().splitlines()):
        table["–".join(re.findall(r"\d", run["parametric.degree"]))][float(run["parametric.min_angle"])].append(run)
    for degree, by_angle in table.items():
        cells: list[object] = []
        for _angle, runs in sorted(by_angle.items()):
            cells.append(mean(float(run["density_km_per_km2"] or 0) for run in runs))
            cells.append(f"{mean(float(run['connected_node_ratio'] or 0) for run in runs):.2f}")
        put("patches", f"| {degree} |" + " {}; {} |" * 5, *cells)


def rivers(sites: Sites) -> None:
    for site, label in [("andorra", "from SRTM 3″"), ("malta", "from a 40 m DEM")]:
        # The rivers are found before any stage, so the quickest will do.
        crs = grow("site.gpkg", *sites.inputs(site), "--preset", "parametric")["crs"]
        extract = sites.dem(site).with_name(f"{site}.osm.pbf")
        mapped = select(extract, f"{site}.gpkg", "lines", "waterway IN ('river', 'stream')", crs)
        ours, theirs = (on_land(along(*lines), "site.gpkg") for lines in [("site.gpkg", "rivers"), (mapped, "lines")])
        shares = 100 * near_share(theirs, ours, 150), 100 * near_share(ours, theirs, 150)
        put("rivers", f"{label} | {{}}% | {{}}% |", *shares)


def graded(_: Sites) -> None:
    grow("olinda.gpkg", *OLINDA)
    macadam("export", "olinda.gpkg", "-o", "graded.tif", "--resolution", "3")
    terrain = gdal.Open("graded.tif")
    west, cell, _x, north, _y, _down = terrain.GetGeoTransform()
    x, y, z = along("olinda.gpkg", "roads", "structure = 'ground'").T
    pixels = terrain.ReadAsArray()[((north - y) / cell).astype(int), ((x - west) / cell).astype(int)]
    put("exports", "At 3 m, {}% of the points", f"{np.floor(1000 * np.mean(abs(pixels - z) < 0.4)) / 10}")


if __name__ == "__main__":
    jobs = (colonise, history, editing, patch_uses, patch_towns, sweep, rivers, graded)
    run_jobs(__doc__, {job.__name__: job for job in jobs})
