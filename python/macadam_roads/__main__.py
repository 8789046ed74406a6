"""The `macadam` command that pip installs, which hands over to the program."""

import os
import signal
import subprocess
import sys

from ._program import MacadamError, find


def main() -> None:
    try:
        command = [find(), *sys.argv[1:]]
    except MacadamError as error:
        sys.exit(f"error: {error}")
    if os.name == "posix":
        os.execv(command[0], command)
    # Windows cannot replace a process. Ctrl-C reaches the program too, which clears away its drafts and ends.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
