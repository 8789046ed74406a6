"""The program for Windows, cross-compiled with Debian's Rust and mingw-w64."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from pathlib import Path

from libraries import ROOT, TARGET, Wheel, lay_out, one
from notices import write_notices

PLATFORM = "win_amd64"
GDAL = Wheel("rasterio", "1.5.2", PLATFORM, "508d8ca45893fea9785128b6206e0347300d015a7dc453822f9d25a376aa3754")
# Those libraries need Microsoft's C runtime, which Python has and a bare Windows lacks.
RUNTIME = Wheel(
    "msvc-runtime", "14.51.36231", PLATFORM, "89f70d1a37bb64164cdb09d02dd82d6b1400e1310be2995b4ed5a9f23efe2222"
)
RUNTIME_FILES = ("vcruntime140.dll", "vcruntime140_1.dll")
# Projects that are compiled into the others' files.
BUILT_IN = ("libkml", "nlohmann-json", "uriparser")
TRIPLE = "x86_64-pc-windows-gnu"
MINGW = "x86_64-w64-mingw32"
# Debian has no standard library for Windows to go with this compiler, so it is built from its source.
RUSTC = "/usr/bin/rustc"
RUST_SOURCE = Path("/usr/lib/rustlib/src/rust/library")
UNSTABLE = {"RUSTC": RUSTC, "RUSTC_BOOTSTRAP": "1"}


def assemble(folder: Path) -> str:
    """Fills `folder` with the program and all that it needs, and returns its wheel's platform."""
    libraries, data = GDAL.unpacked() / "rasterio.libs", GDAL.unpacked() / "rasterio"
    lay_out(folder, libraries, data)
    for name in RUNTIME_FILES:
        shutil.copy(one(RUNTIME.unpacked(), f"*.data/data/Scripts/{name}"), folder)
    notices = {name: [data / f"{name}_data/copyright"] for name in ("gdal", "proj")}
    write_notices(folder, notices, BUILT_IN, f"the wheels of {GDAL} and {RUNTIME}", TRIPLE)
    shutil.copy(compile_program(libraries), folder)
    shutil.copy(Path(__file__).with_name("macadam.exe.manifest"), folder)
    return PLATFORM


def compile_program(libraries: Path) -> Path:
    links = libraries.parent.with_name("links")
    links.mkdir(exist_ok=True)
    for name in ("gdal", "sqlite3"):
        write_import_library(one(libraries, f"{name}-*.dll"), links / f"lib{name}.dll.a")
    for name in ("rsbegin", "rsend"):
        compile_startup = [RUSTC, f"--target={TRIPLE}", "--emit=obj", f"{RUST_SOURCE}/rtstartup/{name}.rs"]
        subprocess.run([*compile_startup, "-o", links / f"{name}.o"], env={**os.environ, **UNSTABLE}, check=True)

    settings = {"GDAL_LIB_DIR": str(links), "SQLITE3_LIB_DIR": str(links), "CARGO_ENCODED_RUSTFLAGS": f"-L{links}"}
    build = ["cargo", "build", "--release", "--locked", "-Zbuild-std=std,panic_unwind", f"--target={TRIPLE}"]
    build.append(f"--target-dir={TARGET / 'windows'}")
    subprocess.run(build, cwd=ROOT, env={**os.environ, **UNSTABLE, **settings}, check=True)
    return TARGET / "windows" / TRIPLE / "release/macadam.exe"


def write_import_library(dll: Path, library: Path) -> None:
    """What the linker needs to call the C functions of a DLL, under the name that its file has."""
    if library.exists():
        return
    headers = subprocess.check_output([f"{MINGW}-objdump", "-p", dll], text=True)
    names = re.findall(r"^\t\[ *\d+\] (\w+)$", headers.partition("[Ordinal/Name Pointer] Table")[2], re.MULTILINE)
    definition = library.with_suffix(".def")
    definition.write_text("\n".join(["EXPORTS", *names, ""]))
    subprocess.run(
        [f"{MINGW}-dlltool", "-d", definition, "-D", dll.name, "-l", library], cwd=library.parent, check=True
    )
