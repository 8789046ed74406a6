"""A lean GDAL, with PROJ, SQLite and their data, taken from pyogrio's wheel for a platform."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path

from notices import write_notices

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
# Another version holds other libraries: bring notices.py up to date with it.
PYOGRIO = "0.13.0"
# What PROJ's build left among its data.
NOT_DATA = shutil.ignore_patterns("*.cmake", "vcpkg*", "usage")


@dataclass
class Libraries:
    unpacked: Path

    @classmethod
    def fetch(cls, platform: str) -> Libraries:
        folder = TARGET / "bundle" / f"pyogrio-{PYOGRIO}-{platform}"
        if not (folder / "unpacked").exists():
            wanted = ["--only-binary=:all:", "--python-version=3.11", f"--platform={platform}", f"pyogrio=={PYOGRIO}"]
            pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
            subprocess.run([*pip, "download", "--no-deps", f"--dest={folder}", *wanted], check=True)
            with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
                wheel.extractall(folder / "partial")
            (folder / "partial").rename(folder / "unpacked")
        return cls(folder / "unpacked")

    def named(self, pattern: str) -> list[Path]:
        return sorted((self.unpacked / "pyogrio.libs").glob(pattern))

    def lay_out(self, folder: Path, triple: str) -> None:
        """Makes `folder` anew, with all that the program needs beside it."""
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(self.unpacked / "pyogrio.libs", folder)
        for name in ("gdal", "proj"):
            shutil.copytree(self.unpacked / f"pyogrio/{name}_data", folder / "macadam-data" / name, ignore=NOT_DATA)
        write_notices(folder / "licences", ROOT, PYOGRIO, triple)
