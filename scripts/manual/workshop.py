"""Where the manual's pictures and figures are made: a scratch folder, the program, and the real sites."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ground import ROOT
from osgeo import gdal
from sites import MissingSite, Sites
from timing import PROGRAM

DOCS = ROOT / "docs"


def macadam(*words: str | Path) -> str:
    done = subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"macadam {words[0]} failed: {done.stderr}")
    return done.stdout


def grow(result: str, *words: str | Path) -> Any:
    return json.loads(macadam("grow", *words, "-o", result, "--overwrite", "--json"))


def stats(*words: str | Path) -> Any:
    return json.loads(macadam("stats", *words, "--json"))


def run_jobs(about: str | None, jobs: dict[str, Callable[[Sites], None]]) -> None:
    """Runs those that the command line names, or all, each in an empty folder with `data` and `examples`."""
    parser = argparse.ArgumentParser(description=about)
    parser.add_argument("--sites", type=lambda path: Path(path).resolve(), help="the folder of real sites")
    parser.add_argument("only", nargs="*", help=f"any of {', '.join(jobs)}; by default, all")
    args = parser.parse_args()
    if unknown := set(args.only) - set(jobs):
        parser.error(f"no job {', '.join(unknown)}; choose from {', '.join(jobs)}")
    gdal.UseExceptions()
    for name in args.only or jobs:
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            for shared in ("data", "examples"):
                Path(shared).symlink_to(ROOT / shared)
            try:
                jobs[name](Sites(args.sites))
            except MissingSite as missing:
                print(f"{name} is not complete: {missing}", file=sys.stderr)
            os.chdir(ROOT)
