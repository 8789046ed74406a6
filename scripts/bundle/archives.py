"""The wheel, the program's zip and the plugin's zip."""

from __future__ import annotations

import base64
import hashlib
import os
import re
import stat
import sys
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from libraries import ROOT

# Each member's name and content.
Members = Mapping[str, bytes]
PROGRAMS = ("/macadam", "/macadam.exe")
EXTRAS = {"geopandas": "geopandas>=1.0", "osmnx": "osmnx>=2.0"}


@dataclass
class Publisher:
    email: str
    repository: str

    @classmethod
    def from_setting(cls) -> Publisher | None:
        setting = os.environ.get("PUBLISHER", "").strip()
        parts = re.fullmatch(r"([^\s@]+@[^\s@]+) +(https?://\S+?)/?", setting)
        if setting and not parts:
            sys.exit(f"error: PUBLISHER is `{setting}`. Give an email address, a space and the repository's URL")
        return cls(parts[1], parts[2]) if parts else None

    @property
    def tracker(self) -> str:
        return f"{self.repository}/issues"


def of_crate(key: str) -> str:
    return str(re.findall(rf'^{key} = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.MULTILINE)[0])


def members_of(folder: Path, under: str) -> Members:
    files = (file for file in sorted(folder.rglob("*")) if file.is_file() and "__pycache__" not in file.parts)
    return {f"{under}/{file.relative_to(folder).as_posix()}": file.read_bytes() for file in files}


def write_zip(path: Path, members: Members) -> None:
    """With no dates in it, so that the same members give the same archive."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (stat.S_IFREG | (0o755 if name.endswith(PROGRAMS) else 0o644)) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    print(f"Wrote {path} ({path.stat().st_size / 1e6:.1f} MB)")


def plugin(publisher: Publisher | None) -> Members:
    members = {**members_of(ROOT / "qgis/macadam", "macadam"), "macadam/LICENSE": (ROOT / "LICENSE").read_bytes()}
    if publisher:
        addresses = f"email={publisher.email}\nrepository={publisher.repository}\ntracker={publisher.tracker}\n"
        members["macadam/metadata.txt"] += addresses.encode()
    return members


def wheel(program: Path, platform: str, publisher: Publisher | None) -> Members:
    info = f"macadam_roads-{of_crate('version')}.dist-info"
    about = f"Wheel-Version: 1.0\nGenerator: macadam\nRoot-Is-Purelib: false\nTag: py3-none-{platform}\n"
    members = {
        **members_of(ROOT / "python/macadam_roads", "macadam_roads"),
        **members_of(program, "macadam_roads/bin"),
        f"{info}/METADATA": wheel_metadata(publisher).encode(),
        f"{info}/WHEEL": about.encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\nmacadam = macadam_roads.__main__:main\n",
    }
    record = "".join(f"{name},sha256={digest(content)},{len(content)}\n" for name, content in members.items())
    return {**members, f"{info}/RECORD": f"{record}{info}/RECORD,,\n".encode()}


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


def wheel_metadata(publisher: Publisher | None) -> str:
    lines = [
        "Metadata-Version: 2.1",
        "Name: macadam-roads",
        f"Version: {of_crate('version')}",
        f"Summary: {of_crate('description')}",
        "License: MIT; the libraries that it carries have their own, in macadam_roads/bin/licences",
        "Requires-Python: >=3.9",
        "Description-Content-Type: text/markdown",
    ]
    for extra, requirement in EXTRAS.items():
        lines += [f"Provides-Extra: {extra}", f'Requires-Dist: {requirement}; extra == "{extra}"']
    if publisher:
        lines += [f"Author-email: {publisher.email}", f"Project-URL: Source, {publisher.repository}"]
        lines.append(f"Project-URL: Issues, {publisher.tracker}")
    return "\n".join([*lines, "", (ROOT / "docs/python.md").read_text(encoding="utf-8")])
