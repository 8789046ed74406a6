"""The files behind a layer, so that no output replaces one."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from urllib.parse import unquote
from xml.etree import ElementTree

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorLayer,
    QgsVirtualLayerDefinition,
)
from qgis.PyQt.QtCore import QUrl

# Where a path may start and end, as in `GPKG:a.gpkg:dem`, `/vsizip/a.zip/b.shp` or `dbname='a.db' table=b`.
STARTS = re.compile(r"""^|[:"'={]|/vsi\w+/|file://(?:/(?=\w:))?""")
ENDS = re.compile(r"""[:"'|}?&/\\ ]|$""")
REMOTE = re.compile(r"\b(https?|ftp)://|/vsi(curl|s3|gs|az|adls|oss|swift|hdfs|webhdfs)", re.IGNORECASE)
VRT_SOURCES = {"sourcefilename", "sourcedataset", "srcdatasource"}


def sources_of(value: object, context: QgsProcessingContext) -> set[str]:
    """The sources that reading a parameter's value reads, through joins, virtual layers and VRT files."""
    sources: set[str] = set()
    layer_ids: set[str] = set()
    waiting = [value]
    while waiting:
        value = waiting.pop()
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            waiting.append(value.source)
        elif isinstance(value, QgsProcessingOutputLayerDefinition):
            waiting.append(value.sink)
        elif isinstance(value, QgsProperty):
            waiting.append(value.valueAsString(context.expressionContext())[0])
        elif isinstance(value, QgsMapLayer):
            if value.id() not in layer_ids:
                layer_ids.add(value.id())
                waiting += [value.source(), *_layers_under(value)]
        elif isinstance(value, (str, os.PathLike)) and str(value) not in sources:
            sources.add(str(value))
            waiting.append(QgsProcessingUtils.mapLayerFromString(str(value), context, False))
            waiting += [source for file in files_in(str(value)) for source in _vrt_sources(file)]
    return sources


def files_in(source: str) -> Iterator[str]:
    """The files that a source names. Each provider has its own syntax, so every part that could be a path is tried."""
    for text in {source, unquote(source), unquote(unquote(source))}:
        for start in STARTS.finditer(text):
            for end in ENDS.finditer(text, start.end() + 1):
                path = text[start.end() : end.start()]
                if os.path.isfile(path):
                    yield path
                elif not os.path.isdir(os.path.dirname(path) or "."):
                    break


def is_behind(path: str, sources: set[str]) -> bool:
    return os.path.exists(path) and any(os.path.samefile(path, file) for source in sources for file in files_in(source))


def is_remote(sources: set[str]) -> bool:
    return any(REMOTE.search(source) for source in sources)


def _layers_under(layer: QgsMapLayer) -> Iterator[object]:
    """Layers, or their ids, names or sources."""
    yield from (dependency.layerId() for dependency in layer.dependencies())
    if isinstance(layer, QgsVectorLayer):
        yield from (join.joinLayer() for join in layer.vectorJoins())
    if layer.providerType() == "virtual":
        definition = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))
        yield from (table.reference() or table.source() for table in definition.sourceLayers())
        # A query may name any layer of the project.
        yield from ("".join(word) for word in re.findall(r'"([^"]+)"|(\w+)', definition.query()))


def _vrt_sources(file: str) -> list[str]:
    try:
        with open(file, "rb") as stream:
            if not re.search(rb"<(VRTDataset|OGRVRTDataSource)", stream.read(1024)):
                return []
        names = [each.text or "" for each in ElementTree.parse(file).iter() if each.tag.lower() in VRT_SOURCES]
    except (OSError, ElementTree.ParseError):
        return []
    beside = [os.path.normpath(os.path.join(os.path.dirname(file), part)) for name in names for part in name.split(":")]
    return [*names, *filter(os.path.isfile, beside)]
