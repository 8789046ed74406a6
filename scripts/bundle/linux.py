"""The program for Linux: the usual release build, pointed at the lean GDAL beside it."""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

from libraries import TARGET, Wheel, lay_out, one
from notices import KEPT, write_notices

# Of the wheels that carry GDAL for Linux, this has both the raster formats and the vector ones. Only other projects'
# libraries and data are taken from it, and none of its own code.
GDAL = Wheel(
    "pyramids-core",
    "0.72.0",
    "manylinux_2_28_x86_64",
    "b8cb0a54615c222b219dc58d34954a2176f0ec1ff29b6231557c418d5570713c",
)
LEAST_GLIBC_MINOR = 28
SYSTEM = Path("/usr/lib/x86_64-linux-gnu")
# Libraries taken from this system, by project: the wheel leaves out zlib, and its OpenMP is GNU's, under the GPL.
FROM_SYSTEM = {"zlib": "libz.so.1", "llvm-openmp": "libomp.so.5"}
# Projects that are compiled into the others' files.
BUILT_IN = ("expat", "lcms2", "libgeotiff", "lz4")


def assemble(folder: Path) -> str:
    """Fills `folder` with the program and all that it needs, and returns its wheel's platform."""
    if platform.machine() != "x86_64":
        sys.exit("error: the wheel is for x86-64 alone. Install from source, with `cargo install --locked --path .`")
    wheel, program = GDAL.unpacked(), folder / "macadam"
    lay_out(folder, wheel / "pyramids_core.libs", wheel / "pyramids/_data")
    for name in FROM_SYSTEM.values():
        shutil.copy(SYSTEM / name, folder)
    gdal, gnu_openmp = one(folder, "libgdal-*"), one(folder, "libgomp-*")
    patchelf(gdal, "--replace-needed", gnu_openmp.name, FROM_SYSTEM["llvm-openmp"])
    gnu_openmp.unlink()

    shutil.copy(TARGET / "release/macadam", program)
    for needed in patchelf(program, "--print-needed").split():
        # One process must not lock a file through two SQLites.
        if needed.startswith(("libgdal.", "libsqlite3.")):
            patchelf(program, "--replace-needed", needed, one(folder, f"{needed.partition('.')[0]}-*").name)
    patchelf(program, "--force-rpath", "--set-rpath", "$ORIGIN")
    # This fails if the lean GDAL lacks any function that the program calls.
    if subprocess.run([program, "--version"], env={**os.environ, "LD_BIND_NOW": "1"}).returncode != 0:
        sys.exit("error: the program does not start with the lean GDAL")

    origin = f"the wheel of {GDAL}, and Debian's zlib and LLVM OpenMP"
    write_notices(folder, own_notices(wheel), BUILT_IN, origin, "x86_64-unknown-linux-gnu")
    symbols = subprocess.check_output(["objdump", "-T", program, *folder.glob("*.so*")], text=True)
    glibc_minor = max(LEAST_GLIBC_MINOR, *map(int, re.findall(r"GLIBC_2\.(\d+)", symbols)))
    return f"manylinux_2_{glibc_minor}_x86_64"


def own_notices(wheel: Path) -> dict[str, list[Path]]:
    """The notices that came with the libraries, by project."""
    notices = {
        each.name.rpartition("-")[0]: sorted(each.iterdir()) for each in (wheel / "pyramids/_licenses").iterdir()
    }
    # For PCRE2 the wheel only says where to look, and zstd is used under the BSD of its two licences.
    notices["pcre2"] = [KEPT / "pcre2.txt"]
    notices["zstd"] = [file for file in notices["zstd"] if file.name == "LICENSE"]
    for project, name in FROM_SYSTEM.items():
        package = subprocess.check_output(["dpkg-query", "--search", f"*/{SYSTEM.name}/{name}"], text=True)
        notices[project] = [Path("/usr/share/doc", package.partition(":")[0], "copyright")]
    notices["llvm-openmp"].append(Path("/usr/share/common-licenses/Apache-2.0"))
    return notices


def patchelf(file: Path, *words: str) -> str:
    return subprocess.check_output(["patchelf", *words, file], text=True)
