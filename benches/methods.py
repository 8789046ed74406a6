"""The methods of growth, beside another crate and beside their papers."""

from __future__ import annotations

from collections.abc import Iterator

from ground import ROOT, coast, plain
from timing import Row, grow, kernels, once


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
