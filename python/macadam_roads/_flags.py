"""Python values as the program's flags."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

if TYPE_CHECKING:
    from geopandas import GeoDataFrame

File = Union[str, "os.PathLike[str]"]
Layer = Union[File, "GeoDataFrame"]


def flags(options: Mapping[str, object], folder: Path) -> list[str]:
    """Each is one word, `--name=value`, so that no value is taken for a flag. Frames are saved in `folder`."""
    words = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words += [f"{flag}={text}" for text in _texts(name, value, folder)]
    return words


def path_of(name: str, layer: Layer, folder: Path) -> str:
    """The path of a layer, which is first saved if it is a GeoDataFrame."""
    if not hasattr(layer, "to_file"):
        return os.fspath(layer)
    path = folder / f"{name}.gpkg"
    layer.to_file(path, layer=name, driver="GPKG")
    return str(path)


def _texts(name: str, value: Any, folder: Path) -> list[str]:
    """The value for each time that the flag is given."""
    if isinstance(value, (str, os.PathLike)) or hasattr(value, "to_file"):
        return [path_of(name, value, folder)]
    if isinstance(value, Real):
        return [str(value)]
    if isinstance(value, Mapping):
        return [f"{key}={_setting(item)}" for key, item in value.items()]
    if hasattr(value, "to_csv"):
        value.to_csv(folder / f"{name}.csv", index=value.index.name is not None)
        return [str(folder / f"{name}.csv")]
    if not isinstance(value, Iterable) or isinstance(value, bytes):
        raise TypeError(f"{name} cannot be a {type(value).__name__}. Give a path, a GeoDataFrame, text or numbers")
    items = list(value)
    if items and all(isinstance(item, Real) for item in items):
        return [",".join(map(str, items))]
    return [text for number, item in enumerate(items) for text in _texts(f"{name}_{number}", item, folder)]


def _setting(value: Any) -> str:
    """As after `--set KEY=`, where text needs no quotes."""
    return os.fspath(value) if isinstance(value, (str, os.PathLike)) else _toml(value)


def _toml(value: Any) -> str:
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays.
        value = value.tolist()
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(key)} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False, default=os.fspath)
