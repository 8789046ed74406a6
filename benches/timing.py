"""Running a command, and taking its time and memory."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ground import ROOT, Words

PROGRAM = os.environ.get("MACADAM_PROGRAM", str(ROOT / "target/release/macadam"))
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
