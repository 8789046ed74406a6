"""No library is packed without its notice."""

import pytest
from made import ROOT


@pytest.fixture
def pack(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts/bundle")
    from notices import write_notices

    def pack(*libraries, **came_with):
        for name in libraries:
            (tmp_path / name).touch()
        write_notices(tmp_path, came_with, ["lz4"], "a test", "x86_64-unknown-linux-gnu")
        return tmp_path / "licences"

    return pack


def test_each_library_and_crate_has_its_notice(tmp_path, pack):
    (tmp_path / "own.txt").write_text("As it came")
    folder = pack("libzstd-9a32f660.so.1.5.7", "zlib1-63e59a75.dll", zstd=[tmp_path / "own.txt"])
    notices = {file.stem: file.read_text() for file in (folder / "libraries").iterdir()}
    assert sorted(notices) == ["lz4", "zlib", "zstd"]
    assert notices["zstd"] == "As it came" and "Mark Adler" in notices["zlib"]
    assert "Permission is hereby granted" in next(folder.glob("crates/gdal-sys-*")).read_text()


@pytest.mark.parametrize(
    "library, cause", [("libpoppler.so.126", "no known licence"), ("libnghttp2.so.14", "without its notice")]
)
def test_one_without_stops_the_build(pack, library, cause):
    with pytest.raises(SystemExit, match=cause):
        pack(library)
