"""The program for Linux: the usual release build, pointed at the lean GDAL beside it."""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

from libraries import TARGET, Libraries

# The glibc that pyogrio's libraries need.
LEAST_GLIBC_MINOR = 28
# That GDAL holds SQLite too, and one process must not lock a file through two.
REPLACED = ("libgdal", "libsqlite3")


def assemble(folder: Path) -> str:
    """Fills `folder` with the program and all that it needs, and returns its wheel's platform."""
    machine, program = platform.machine(), folder / "macadam"
    libraries = Libraries.fetch(f"manylinux_2_{LEAST_GLIBC_MINOR}_{machine}")
    libraries.lay_out(folder, f"{machine}-unknown-linux-gnu")
    shutil.copy(TARGET / "release/macadam", program)
    for needed in patchelf(program, "--print-needed").split():
        if needed.startswith(REPLACED):
            patchelf(program, "--remove-needed", needed)
    patchelf(program, "--add-needed", libraries.named("libgdal-*")[0].name)
    patchelf(program, "--force-rpath", "--set-rpath", "$ORIGIN")

    # This fails if the lean GDAL lacks any function that the program calls.
    if subprocess.run([program, "--version"], env={**os.environ, "LD_BIND_NOW": "1"}).returncode != 0:
        sys.exit("error: the program does not start with the lean GDAL")
    symbols = subprocess.check_output(["objdump", "-T", program], text=True)
    glibc_minor = max(LEAST_GLIBC_MINOR, *map(int, re.findall(r"GLIBC_2\.(\d+)", symbols)))
    return f"manylinux_2_{glibc_minor}_{machine}"


def patchelf(program: Path, *words: str) -> str:
    return subprocess.check_output(["patchelf", *words, program], text=True)
