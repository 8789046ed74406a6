import os
import sys

import pytest


@pytest.hookimpl(trylast=True)
def pytest_sessionfinish(session, exitstatus):
    """Leaves with the tests' status and without Python's own shutdown, in which Qt's widgets outlive QGIS and crash."""

    def leave():
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(int(exitstatus))

    session.config.add_cleanup(leave)
