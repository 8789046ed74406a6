"""Macadam for QGIS: a Processing provider that runs the `macadam` program."""

from .provider import MacadamPlugin


def classFactory(iface: object) -> MacadamPlugin:
    return MacadamPlugin()
