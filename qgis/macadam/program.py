"""Finding the `macadam` program and running it, without a shell."""

from __future__ import annotations

import contextlib
import os
import queue
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterable
from pathlib import Path

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsSettings

SETTING = "MACADAM_PROGRAM"
HOW_TO_INSTALL = (
    "Install it with `cargo install --locked --path .` in Macadam's source folder (see its README), "
    "or give its path under Settings > Options > Processing > Providers > Macadam."
)


def find() -> str:
    """The program that the user chose, or else the one on the PATH or where cargo installs it."""
    chosen = os.environ.get(SETTING) or QgsSettings().value(f"Processing/Configuration/{SETTING}", "")
    folders = os.pathsep.join([os.environ.get("PATH", ""), str(Path.home() / ".cargo" / "bin")])
    found = shutil.which(str(chosen)) if chosen else shutil.which("macadam", path=folders)
    if found is None:
        where = f" at {chosen}" if chosen else ""
        raise QgsProcessingException(f"The macadam program was not found{where}. {HOW_TO_INSTALL}")
    return found


def run(arguments: list[str], feedback: QgsProcessingFeedback) -> str:
    """Runs a subcommand, passing on its progress and warnings, and returns its standard output."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
        try:
            process = subprocess.Popen(
                [find(), *arguments],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.PIPE,
                encoding="utf-8",
                errors="replace",
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise QgsProcessingException(f"The macadam program cannot be run: {error}. {HOW_TO_INSTALL}") from error
        with process:
            try:
                errors = _follow(process.stderr or [], feedback)
            finally:
                _stop_if_cancelled(process, feedback)
        if feedback.isCanceled():
            raise QgsProcessingException("Cancelled.")
        if process.returncode != 0:
            raise QgsProcessingException("\n".join(errors) or f"macadam stopped with status {process.returncode}.")
        output.seek(0)
        return output.read()


def _stop_if_cancelled(process: subprocess.Popen[str], feedback: QgsProcessingFeedback) -> None:
    """Asks first, so that the program can clear away its draft."""
    if feedback.isCanceled():
        process.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(5)
        process.kill()


def _follow(messages: Iterable[str], feedback: QgsProcessingFeedback) -> list[str]:
    """Shows messages until they end or the user cancels, and returns those of an error."""
    lines: queue.Queue[str | None] = queue.Queue()

    def read() -> None:
        with contextlib.suppress(ValueError):  # The pipe is closed on cancelling.
            for line in messages:
                lines.put(line.rstrip())
        lines.put(None)

    threading.Thread(target=read, daemon=True).start()
    errors: list[str] = []
    stage = ""
    while not feedback.isCanceled():
        try:
            line = lines.get(timeout=0.1)
        except queue.Empty:
            continue
        if line is None:
            break
        kind, _, text = line.partition(": ")
        if kind == "error" or errors:
            errors.append(line if errors else text)
        elif kind == "progress":
            percent, _, name = text.partition(" ")
            if name != stage:
                stage = name
                feedback.setProgressText(stage)
            feedback.setProgress(float(percent))
        elif kind == "warning":
            feedback.pushWarning(text)
        else:
            feedback.pushInfo(text if kind == "note" else line)
    return errors
