"""Finding the `macadam` program and running it, without a shell."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import Callable, Union

SETTING = "MACADAM_PROGRAM"
# Whether to show progress, or a function that is told the stage and how many percent of it are done.
Progress = Union[bool, Callable[[str, int], object]]


class MacadamError(Exception):
    """The program's own account of what went wrong, and what to do about it."""


class MacadamWarning(UserWarning):
    """Something doubtful in the inputs, which did not stop the run."""


def find() -> str:
    """The program that MACADAM_PROGRAM names, or else the wheel's own, or else the one on the PATH."""
    chosen = os.environ.get(SETTING)
    folders = os.pathsep.join([str(Path(__file__).with_name("bin")), os.environ.get("PATH", "")])
    found = shutil.which(chosen) if chosen else shutil.which("macadam", path=folders)
    if found is None:
        where = f" at {chosen}" if chosen else ""
        raise MacadamError(f"The macadam program was not found{where}. Install the wheel, or name it in {SETTING}")
    return found


def run(words: list[str], progress: Progress = False) -> str:
    """Runs a subcommand, passing on its progress and warnings, and returns its standard output."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
        with subprocess.Popen(
            [find(), *words],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ) as process:
            try:
                errors = _follow(process.stderr or [], _show if progress is True else progress or None)
            except BaseException:
                process.terminate()
                raise
            finally:
                if progress is True:
                    _rewrite_line("")
        if process.returncode != 0:
            raise MacadamError("\n".join(errors).strip() or f"macadam stopped with status {process.returncode}")
        output.seek(0)
        return output.read()


def _follow(messages: Iterable[str], tell: Callable[[str, int], object] | None) -> list[str]:
    """Passes messages on until they end, and returns those that may explain a failure."""
    error: list[str] = []
    others: list[str] = []
    for line in map(str.rstrip, messages):
        kind, _, text = line.partition(": ")
        if error or kind == "error":
            error.append(line if error else text)
        elif kind == "warning":
            warnings.warn(text, MacadamWarning, stacklevel=6)
        elif kind == "progress" and tell:
            percent, _, stage = text.partition(" ")
            tell(stage, int(percent))
        elif kind not in ("progress", "note"):
            others.append(line)
    return error or others


def _show(stage: str, percent: int) -> None:
    _rewrite_line(f"{stage} {percent}%")


def _rewrite_line(text: str) -> None:
    print(f"\r{text:40}\r", end="", file=sys.stderr, flush=True)
