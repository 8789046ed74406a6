"""What the algorithms share: their parameters' help, and turning layers into files."""

from __future__ import annotations

import math
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterRasterLayer,
    QgsVectorFileWriter,
)

from . import files, program

Parameters = dict[str, Any]

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon


class Command:
    """A command line in the making, with the temporary files that it reads."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Parameters,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        folder: Path,
    ) -> None:
        self.algorithm, self.parameters, self.context, self.feedback = algorithm, parameters, context, feedback
        self.folder = folder
        self.flags: list[str] = []
        self.sources: set[str] = set()

    def is_given(self, name: str) -> bool:
        return bool(self.parameters.get(name)) or self.parameters.get(name) == 0

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def add(self, flag: str, value: object) -> None:
        """Adds a flag with its value as one word, so that no value is taken for a flag."""
        if value not in (None, ""):
            self.flags.append(f"--{flag}={value}")

    def vector(self, name: str) -> Path | None:
        """A copy of a layer as the user sees it, with its selection, filter and unsaved edits."""
        if not self.is_given(name):
            return None
        source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        if source is None:
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        self.sources |= files.sources_of(self.parameters[name], self.context)
        self.sources |= files.sources_of(
            self.algorithm.parameterAsVectorLayer(self.parameters, name, self.context), self.context
        )
        if not source.sourceCrs().isValid():
            raise QgsProcessingException(f"The layer {source.sourceName()} has no CRS. Set one in its properties.")
        path = self.folder / f"{name.lower()}.gpkg"
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        # The usual names, `fid` and `geom`, may be those of the layer's own fields.
        options.layerOptions = ["FID=macadam_row", "GEOMETRY_NAME=macadam_shape", "SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(
            str(path), source.fields(), source.wkbType(), source.sourceCrs(), self.context.transformContext(), options
        )
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
            if self.feedback.isCanceled() or not writer.addFeature(feature):
                raise QgsProcessingException(writer.errorMessage() or "Cancelled.")
        del writer
        return path

    def raster(self, name: str, flag: str) -> None:
        if not self.is_given(name):
            return
        layer = self.algorithm.parameterAsRasterLayer(self.parameters, name, self.context)
        if layer is None:
            raise QgsProcessingException(self.algorithm.invalidRasterError(self.parameters, name))
        if layer.providerType() != "gdal":
            raise QgsProcessingException(f"The layer {layer.name()} is not a file. Export it as a GeoTIFF first.")
        path, sources = layer.source(), files.sources_of(layer, self.context)
        self.sources |= sources
        if not Path(path).exists():  # A raster inside a zip or a GeoPackage.
            from osgeo import gdal

            path = str(self.folder / f"{name.lower()}.vrt")
            if gdal.Translate(path, layer.source(), format="VRT") is None:
                raise QgsProcessingException(f"The layer {layer.name()} cannot be read. Export it as a GeoTIFF first.")
        for gap in layer.dataProvider().userNoDataValues(1):
            low, high = (-math.inf if math.isnan(gap.min()) else gap.min()), gap.max()
            path += f"|nodata={low}..{math.inf if math.isnan(high) else high}"
        if files.is_remote(sources):  # The user has added it to QGIS from a server.
            path += "|network=yes"
        self.add(flag, path)
        if layer.crs().isValid() and layer.crs() != layer.dataProvider().crs():
            self.add(f"{flag}-crs", layer.crs().toWkt())

    def site(self) -> None:
        """Adds the parameters of `Algorithm.add_site`."""
        if self.is_given("POPULATION") and self.is_given("POPULATION_RASTER"):
            raise QgsProcessingException("Give either a census layer or a population raster, not both.")
        self.raster("DEM", "dem")
        self.raster("POPULATION_RASTER", "population")
        self.add("population", self.vector("POPULATION"))
        self.add("population-field", self.text("POPULATION_FIELD"))

    def refuse_input(self, path: str) -> None:
        """The program is given copies of layers, so only the plugin knows the files that they came from."""
        if files.is_behind(path, self.sources):
            raise QgsProcessingException(f"{path} is an input, and an input is never replaced. Choose another name.")

    def output(self) -> str:
        path = str(self.algorithm.parameterAsFileOutput(self.parameters, "OUTPUT", self.context))
        self.refuse_input(path)
        self.flags += [f"--output={path}", "--overwrite"]
        return path

    def run(self, *words: str) -> str:
        return program.run([*words, *self.flags, "--progress-lines"], self.feedback)


class Algorithm(QgsProcessingAlgorithm):
    NAME, TITLE, HELP = "", "", ""

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        return self.HELP

    def createInstance(self) -> Algorithm:
        return type(self)()

    def add(self, parameter: QgsProcessingParameterDefinition, about: str, advanced: bool = False) -> None:
        parameter.setHelp(about)
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)

    def add_site(self, optional: bool) -> None:
        self.add(QgsProcessingParameterRasterLayer("DEM", "Elevation model", optional=optional), "Heights, in any CRS.")
        self.add(
            QgsProcessingParameterFeatureSource("POPULATION", "Census layer", [POLYGONS, POINTS], optional=True),
            "Areas or points with a count of people. Without one, a population is made up from the terrain.",
        )
        self.add(
            QgsProcessingParameterField("POPULATION_FIELD", "Population field", None, "POPULATION", optional=True),
            "The field that holds the count. It may be left out if its name makes it obvious.",
        )
        self.add(
            QgsProcessingParameterRasterLayer("POPULATION_RASTER", "Population raster", optional=True),
            "People per cell, in place of a census layer.",
            advanced=True,
        )

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> Parameters:
        with tempfile.TemporaryDirectory(prefix="macadam") as folder:
            return self.carry_out(Command(self, parameters, context, feedback or QgsProcessingFeedback(), Path(folder)))

    def carry_out(self, command: Command) -> Parameters:
        raise NotImplementedError
