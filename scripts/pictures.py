"""Redraws the pictures in docs/img that come from the examples and from Olinda."""

from __future__ import annotations

import os
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("MACADAM_PROGRAM", str(ROOT / "target/release/macadam"))
DEM = ["--dem", "data/olinda/olinda_dem_utm25s.tif"]
OLINDA = [*DEM, "--population", "data/olinda/olinda1.shp", "--population-field", "V014"]
CENTRE = ["--bbox", "-34.872,-8.018,-34.836,-7.992"]
CLOSE = ["--bbox", "-34.859,-8.012,-34.839,-7.999"]
HISTORY = [*DEM, "--preset", "history", "--seed", "2"]

# Each picture's name, what to grow, and how to render it.
PICTURES = [
    ("olinda_close.png", OLINDA, [*CLOSE, "--width", "1400"]),
    *(
        (f"preset_{name}.png", [*OLINDA, "--preset", name], CENTRE)
        for name in ("organic", "grid", "suburb", "radial", "parametric")
    ),
    ("preset_patches.png", [*OLINDA, "--preset", "patches"], CLOSE),
    *(
        (f"colonise_{name}.png", [f"examples/colonise_{name}.toml"], [])
        for name in ("grid", "sink", "vortex", "coast", "island")
    ),
    *(
        (
            f"lsystem_{name}.png",
            [*OLINDA, "--preset", "lsystem", "--set", f"lsystem.use={name}", "--set", "connect.settlements=false"],
            CENTRE,
        )
        for name in ("basic", "new_york", "paris", "least_elevation")
    ),
    ("lsystem_railway.png", ["examples/railway.toml"], []),
    ("lsystem_turtle.png", ["examples/turtle.toml"], []),
    ("plots.png", [*OLINDA, "--preset", "lsystem"], ["--bbox", "-34.853,-8.006,-34.846,-8.001"]),
    ("history.gif", HISTORY, []),
    ("history_modern.png", [*HISTORY, "--set", "history.use=modern_town"], []),
]


def macadam(*words: str | Path) -> None:
    subprocess.run([PROGRAM, *map(str, words), "--overwrite"], check=True, cwd=ROOT, capture_output=True)


def shrink(path: Path) -> None:
    """Reduces a PNG to 256 colours, which makes it a third of the size."""
    Image.open(path).convert("RGB").quantize(256, dither=Image.Dither.NONE).save(path, optimize=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "result.gpkg")
        for name, inputs, view in PICTURES:
            macadam("grow", *inputs, "-o", result)
            macadam(
                "render", result, "-o", f"docs/img/{name}", *view, *([] if "--width" in view else ["--width", "760"])
            )
    macadam("patches", "save", "-o", "docs/img/patches.png")
    for name in ["patches.png", *(name for name, _, _ in PICTURES if name.endswith(".png"))]:
        shrink(ROOT / "docs/img" / name)


if __name__ == "__main__":
    main()
