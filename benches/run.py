"""Times Macadam beside its peers in one run, and prints the ratios as a Markdown table."""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import beside_grass
import floors
import methods
import scale
from osgeo import gdal
from sites import MissingSite, Sites
from timing import Row


def jobs(sites: Sites) -> dict[str, Iterator[Row]]:
    """Each does nothing until its rows are asked for."""
    return {
        "rates": methods.rates(),
        "surface": beside_grass.surface(),
        "rivers": beside_grass.rivers(),
        "route": beside_grass.route(sites),
        **{f"floors/{name}": floors.site(sites, name) for name in floors.TARGETS},
        "buildings": floors.buildings(),
        "tile": floors.tile(sites),
        "ten_tiles": floors.ten_tiles(sites),
        "history": scale.history(sites),
        **{f"scaling/{preset}": scale.scaling(preset) for preset in scale.PRESETS},
        "ten_million": scale.ten_million(),
        "window": scale.window(),
        **{f"threads/{preset}": scale.threads(sites, preset) for preset in scale.TWO_THREADS},
        "papers": methods.papers(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", type=lambda path: Path(path).resolve(), help="the folder of real sites")
    parser.add_argument("only", nargs="*", help="the jobs to run, such as floors or floors/malta; by default, all")
    args = parser.parse_args()
    known, chosen = jobs(Sites(args.sites)), []
    for word in args.only or known:
        named = [name for name in known if word in (name, name.split("/")[0])]
        if not named:
            parser.error(f"no job {word}; choose from {', '.join(known)}")
        chosen += named
    gdal.UseExceptions()
    print("| Work | Macadam | Beside | Result | Target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in chosen:
            try:
                for row in known[name]:
                    print("| " + " | ".join(row) + " |", flush=True)
            except MissingSite as missing:
                print(f"{name} is not complete: {missing}", file=sys.stderr)


if __name__ == "__main__":
    main()
