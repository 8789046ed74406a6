"""The real sites. Only Olinda is in this repository."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

from ground import ROOT, Words

NAMES = {"olinda": "Olinda", "porto": "Porto", "malta": "Malta", "sao_miguel": "São Miguel", "guarda": "Guarda"}
OLINDA: Words = ["--dem", ROOT / "data/olinda/olinda_dem_utm25s.tif", "--population", ROOT / "data/olinda/olinda1.shp"]
OLINDA += ["--population-field", "V014"]


class MissingSite(Exception):
    pass


@dataclass(frozen=True)
class Sites:
    """A folder with a folder for each site, whose `site.json` names its files."""

    folder: Path | None

    def described(self, site: str) -> tuple[Path, dict[str, str]]:
        if not self.folder or not (self.folder / site / "site.json").is_file():
            raise MissingSite(f"it needs {site}/site.json in the folder of sites")
        return self.folder / site, json.loads((self.folder / site / "site.json").read_text())

    def file(self, site: str, key: str) -> Path:
        folder, spec = self.described(site)
        return folder / spec[key]

    def inputs(self, site: str) -> Words:
        """The flags that read a site. The DEM's come first."""
        if site == "olinda":
            return OLINDA
        folder, spec = self.described(site)
        flags: Words = []
        for key in ("dem", "population", "places"):
            flags += [f"--{key}", folder / spec[key]] if key in spec else []
        return [*flags, *(["--population-field", spec["field"]] if "field" in spec else [])]

    def dem(self, site: str) -> Path:
        return Path(self.inputs(site)[1])
