"""Finding the program, and what the plugin says when it fails."""

import configparser
import os
import subprocess
import sys
import zipfile

import pytest
from in_qgis import OLINDA, Listener
from made import PROGRAM, ROOT
from qgis import core


def test_errors_are_readable_and_cancel_works(processing, out, monkeypatch):
    with pytest.raises(core.QgsProcessingException, match="olinda|no field|not a number"):
        processing.run("macadam:grow", {**OLINDA, "POPULATION_FIELD": "NM_BAIR", "OUTPUT": str(out)})
    listener = Listener()
    listener.setProgressText = lambda text: listener.cancel()
    with pytest.raises(core.QgsProcessingException, match="Cancelled"):
        processing.run("macadam:grow", {**OLINDA, "PRESET": "history", "OUTPUT": str(out)}, feedback=listener)
    assert not list(out.parent.iterdir())
    monkeypatch.setenv("MACADAM_PROGRAM", str(out.parent / "absent"))
    with pytest.raises(core.QgsProcessingException, match="cargo install"):
        processing.run("macadam:grow", {**OLINDA, "OUTPUT": str(out)})


@pytest.mark.parametrize("member", ["macadam_roads/bin/macadam", "macadam/macadam", "macadam/bin/macadam"])
def test_the_program_is_found_in_a_wheel_or_zip(processing, olinda, tmp_path, monkeypatch, member):
    archive = tmp_path / ("a wheel.whl" if "roads" in member else "a.zip")
    with zipfile.ZipFile(archive, "w") as packed:
        packed.writestr(member, f'#!/bin/sh\ntouch "{tmp_path}/ran"\nexec "{PROGRAM}" "$@"\n')
    monkeypatch.setenv("MACADAM_PROGRAM", str(archive))
    processing.run("macadam:stats", {"LINES": f"{olinda}|layername=roads"})
    assert (tmp_path / "ran").exists()


def test_the_plugins_own_program_is_used(processing, home, monkeypatch):
    from macadam.locate import find

    carried = home / "profiles/default/python/plugins/macadam/bin/macadam"
    carried.parent.mkdir()
    carried.touch()
    monkeypatch.delenv("MACADAM_PROGRAM", raising=False)
    try:
        assert find() == str(carried) and os.access(carried, os.X_OK)
    finally:
        carried.unlink()


def test_on_windows_no_console_window_is_asked_for(processing, olinda, monkeypatch):
    flags, start = [], subprocess.Popen

    def start_without_flags(*words, creationflags, **options):
        flags.append(creationflags)
        return start(*words, **options)

    monkeypatch.setattr(subprocess, "CREATE_NO_WINDOW", 0x0800_0000, raising=False)
    monkeypatch.setattr(subprocess, "Popen", start_without_flags)
    processing.run("macadam:stats", {"LINES": f"{olinda}|layername=roads"})
    assert flags == [0x0800_0000]


def test_a_wrong_or_old_program_is_explained(processing, tmp_path, monkeypatch):
    from macadam import program

    with pytest.raises(core.QgsProcessingException, match="too old.*--newer.*full plugin zip"):
        program.run(["grow", "--newer"], Listener())
    with zipfile.ZipFile(tmp_path / "windows.zip", "w") as packed:
        packed.writestr("macadam/macadam.exe", "MZ")
    (tmp_path / "cut.whl").write_text("PK")
    for name, cause in [("windows.zip", "for this system was not found"), ("cut.whl", "not a zip")]:
        monkeypatch.setenv("MACADAM_PROGRAM", str(tmp_path / name))
        with pytest.raises(core.QgsProcessingException, match=cause):
            program.run(["--version"], Listener())


def test_the_publishers_addresses_come_from_one_setting(tmp_path):
    def addresses(setting):
        pack = [sys.executable, ROOT / "scripts/bundle", "plugin", "--into", tmp_path]
        subprocess.run(pack, env={**os.environ, "PUBLISHER": setting}, check=True)
        metadata = configparser.ConfigParser()
        metadata.read_string(zipfile.ZipFile(tmp_path / "macadam.zip").read("macadam/metadata.txt").decode())
        return [metadata["general"].get(key) for key in ("email", "repository", "tracker")]

    assert addresses("") == [None] * 3
    home = "https://example.org/macadam"
    assert addresses(f"maps@example.org {home}/") == ["maps@example.org", home, f"{home}/issues"]
    with pytest.raises(subprocess.CalledProcessError):
        addresses(home)
