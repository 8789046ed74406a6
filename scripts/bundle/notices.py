"""The licences of what a bundle carries. pyogrio's wheels lack them, so they are taken from Debian's packages."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

DOCS, COMMON = Path("/usr/share/doc"), Path("/usr/share/common-licenses")
# Each library in pyogrio's GDAL, with a pattern for the Debian packages that hold it.
LIBRARIES = {
    "curl": "libcurl[0-9]*",
    "expat": "libexpat1",
    "gdal": "libgdal[0-9]*",
    "geos": "libgeos-c1*",
    "json-c": "libjson-c[0-9]*",
    "lerc": "liblerc[0-9]*",
    "libgeotiff": "libgeotiff[0-9]*",
    "libjpeg-turbo": "libjpeg*turbo*",
    "libkml": "libkmlbase1*",
    "libpng": "libpng16-*",
    "libtiff": "libtiff[0-9]*",
    "libxml2": "libxml2*",
    "minizip": "libminizip1*",
    "openssl": "libssl[0-9]*",
    "proj": "libproj[0-9]*",
    "qhull": "libqhull-r*",
    "spatialite": "libspatialite[0-9]*",
    "sqlite": "libsqlite3-0",
    "uriparser": "liburiparser1",
    "xz": "liblzma5",
    "zlib": "zlib1g",
}
# The full texts to which those notices refer.
TEXTS = ("Apache-2.0", "LGPL-2.1", "MPL-1.1")
NOTICE_NAME = re.compile("licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)
INTRODUCTION = """\
Macadam is under the licence in macadam.txt. The notices of the Rust crates in the program are in crates/.

The libraries beside the program are those of pyogrio {pyogrio}, unchanged. pyogrio builds them with vcpkg, and its
source names the version of each. Their notices are in libraries/, as Debian gives them for its own versions.

GEOS, and on Windows libiconv, are under the LGPL 2.1. SpatiaLite is used under the MPL 1.1. The program loads them as
shared libraries, which you may replace. On Windows, msvcp140 is Microsoft's redistributable C++ runtime.
"""


def write_notices(folder: Path, root: Path, pyogrio: str, triple: str) -> None:
    (folder / "libraries").mkdir(parents=True)
    (folder / "README.txt").write_text(INTRODUCTION.format(pyogrio=pyogrio))
    shutil.copy(root / "LICENSE", folder / "macadam.txt")
    shutil.copy(root / "data/olinda/README.md", folder / "olinda.txt")
    for name in TEXTS:
        shutil.copy(COMMON / name, folder / f"{name}.txt")
    for name, packages in LIBRARIES.items():
        notice = min(DOCS.glob(f"{packages}/copyright"), default=None)
        if notice is None:
            sys.exit(f"error: {DOCS}/{packages}/copyright is missing, and {name} may not be shipped without it")
        shutil.copy(notice, folder / f"libraries/{name}.txt")
    write_crate_notices(folder / "crates", root, triple)


def write_crate_notices(folder: Path, root: Path, triple: str) -> None:
    """One file for each crate that the build for `triple` uses."""
    folder.mkdir()
    ask = ["cargo", "metadata", "--quiet", "--locked", "--format-version=1", f"--filter-platform={triple}"]
    for crate in json.loads(subprocess.check_output(ask, cwd=root))["packages"]:
        if crate["source"]:
            files = sorted(Path(crate["manifest_path"]).parent.rglob("*"))
            texts = [file.read_bytes() for file in files if file.is_file() and NOTICE_NAME.match(file.name)]
            heading = f"{crate['name']} {crate['version']}: {crate['license']}\n{', '.join(crate['authors'])}"
            (folder / f"{crate['name']}-{crate['version']}.txt").write_bytes(b"\n\n".join([heading.encode(), *texts]))
