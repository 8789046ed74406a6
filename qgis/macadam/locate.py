"""Finding the `macadam` program: on its own, in a folder, in a wheel or zip, or carried by the plugin."""

from __future__ import annotations

import hashlib
import os
import shutil
import stat
import tempfile
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from qgis.core import QgsApplication, QgsProcessingException, QgsSettings

SETTING = "MACADAM_PROGRAM"
PROGRAM = "macadam.exe" if os.name == "nt" else "macadam"
# Where the program lies within the zip, the full plugin's zip and the wheel, packed or unpacked.
FOLDERS = ("", "bin", "macadam", "macadam/bin", "macadam_roads/bin")
HOW_TO_INSTALL = (
    "Install the full plugin zip for this system, which carries it. Or give Macadam's wheel, its zip or the program "
    "under Settings > Options > Processing > Providers > Macadam. Or build it with `cargo install --locked --path .` "
    "in Macadam's source folder."
)


def find() -> str:
    """What the user chose, or else the plugin's own program, or else the one on the PATH or where cargo puts it."""
    chosen = os.environ.get(SETTING) or QgsSettings().value(f"Processing/Configuration/{SETTING}", "")
    folders = os.pathsep.join([os.environ.get("PATH", ""), str(Path.home() / ".cargo" / "bin")])
    try:
        if chosen:
            found = _chosen(Path(chosen))
        else:
            found = _in_folder(Path(__file__).parent) or shutil.which("macadam", path=folders)
    except (OSError, zipfile.BadZipFile, zlib.error) as error:
        raise QgsProcessingException(f"{chosen or PROGRAM} cannot be used: {error}. {HOW_TO_INSTALL}") from error
    if found is None:
        where = f" at {chosen}" if chosen else ""
        raise QgsProcessingException(f"The macadam program for this system was not found{where}. {HOW_TO_INSTALL}")
    return found


def _chosen(path: Path) -> str | None:
    if path.is_dir():
        return _in_folder(path)
    if path.suffix.lower() in (".whl", ".zip"):
        return _in_archive(path)
    return shutil.which(str(path))


def _in_folder(folder: Path) -> str | None:
    for program in (folder / inner / PROGRAM for inner in FOLDERS):
        if program.is_file():
            # Neither QGIS nor Python keeps a file's permissions on unzipping it.
            if not os.access(program, os.X_OK):
                program.chmod(program.stat().st_mode | stat.S_IXUSR)
            return str(program)
    return None


def _in_archive(path: Path) -> str | None:
    """Unpacks an archive into the QGIS profile, once for each content."""
    with zipfile.ZipFile(path) as archive:
        if not any(str(PurePosixPath(inner, PROGRAM)) in archive.namelist() for inner in FOLDERS):
            return None
        contents = repr([(member.filename, member.CRC) for member in archive.infolist()])
        folder = Path(
            QgsApplication.qgisSettingsDirPath(), "macadam", hashlib.sha256(contents.encode()).hexdigest()[:12]
        )
        if not folder.exists():
            folder.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder.parent) as draft:
                archive.extractall(Path(draft, "whole"))
                if not folder.exists():  # Another run may have unpacked it meanwhile.
                    Path(draft, "whole").rename(folder)
    return _in_folder(folder)
