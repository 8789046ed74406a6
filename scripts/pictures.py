"""Redraws the pictures in docs/img:  pictures.py [FOLDER]

FOLDER holds the files of other places that some pages' commands name. Without it, their pictures stay as they are.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("MACADAM_PROGRAM", str(ROOT / "target/release/macadam"))
DEM = ["--dem", "data/olinda/olinda_dem_utm25s.tif"]
OLINDA = [*DEM, "--population", "data/olinda/olinda1.shp", "--population-field", "V014"]
CENTRE = ["--bbox", "-34.872,-8.018,-34.836,-7.992"]
CLOSE = ["--bbox", "-34.8525,-7.9792,-34.8312,-7.9668"]
# These pages give the commands for their own pictures.
PAGES = ["colonise.md", "dress.md", "history.md", "lsystem.md", "patches.md"]

# Each picture's name, what to grow, and how to render it.
PICTURES = [
    ("olinda_close.png", [*OLINDA, "--buildings", "--language", "pt"], [*CLOSE, "--width", "1600"]),
    *((f"preset_{name}.png", [*OLINDA, "--preset", name], CENTRE) for name in ("organic", "grid", "suburb", "radial")),
]


def macadam(*words: str | Path) -> None:
    subprocess.run([PROGRAM, *map(str, words), "--overwrite"], check=True, cwd=ROOT, capture_output=True)


def shrink(path: Path) -> None:
    """Reduces a PNG to 256 colours, which makes it a third of the size."""
    Image.open(path).convert("RGB").quantize(256, dither=Image.Dither.NONE).save(path, optimize=True)


def draw_page(page: Path, outside: Path | None) -> None:
    """Runs the blocks of commands that follow a `<!-- pictures -->` mark, and takes the pictures that they leave."""
    text = page.read_text()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for source in [ROOT / "data", ROOT / "examples", *(outside.iterdir() if outside else [])]:
            (folder / source.name).symlink_to(source.resolve())
        (folder / "macadam").symlink_to(Path(PROGRAM).resolve())
        environment = {**os.environ, "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}
        for needs_outside, block in re.findall(r"<!-- pictures( of other places)? -->\n```sh\n(.*?)```", text, re.S):
            if outside or not needs_outside:
                subprocess.run(["bash", "-ec", block], check=True, cwd=folder, env=environment)
        for picture in re.findall(r"\(img/(.*?)\)", text):
            if (folder / picture).exists():
                shutil.copy(folder / picture, ROOT / "docs/img")
                if picture.endswith(".png"):
                    shrink(ROOT / "docs/img" / picture)
            elif outside:
                sys.exit(f"{page}: no command on the page draws {picture}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "result.gpkg")
        for name, inputs, view in PICTURES:
            macadam("grow", *inputs, "-o", result)
            macadam(
                "render", result, "-o", f"docs/img/{name}", *view, *([] if "--width" in view else ["--width", "760"])
            )
            shrink(ROOT / "docs/img" / name)
    for page in PAGES:
        draw_page(ROOT / "docs" / page, Path(sys.argv[1]) if sys.argv[1:] else None)


if __name__ == "__main__":
    main()
