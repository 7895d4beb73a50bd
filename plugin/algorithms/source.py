"""An algorithm's input faces, and their assessed copy."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsFeatureRequest, QgsProcessingContext, QgsProcessingFeatureSource

from ...core.errors import QslopeError
from ...core.sheets.headers import Match
from ...forms import basis
from ..layers import results, storage
from ..layers.assessed import Assessment
from ..layers.faces import batches
from ..layers.output import NewLayer
from .base import Algorithm, Log, Parameters


class FaceSource:
    """Make it on the main thread, where it reads the layer. After that any thread will do."""

    def __init__(self, algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> None:
        layer = algorithm.input_layer(parameters, context)
        self._source = algorithm.parameterAsSource(parameters, "INPUT", context)
        if self._source is None:
            raise QslopeError(algorithm.invalidSourceError(parameters, "INPUT"))
        self.name, self.fields = self._source.sourceName(), self._source.fields()
        # What an output must not overwrite
        self.stored_in: tuple[str, ...] = ()
        self._basis: Mapping[str, float | None] = {}
        self._matched: Mapping[str, Match] = {}
        if layer is not None:
            path = storage.source_path(layer)
            self.stored_in = (str(path) if path and layer.providerType() != "ogr" else layer.source(),)
            self._basis, self._matched = basis.defaults(layer), results.matched(layer)

    def assessed(self, own: Mapping[str, Match], log: Log) -> NewLayer:
        """`own` are the source's own columns to read as inputs."""
        source, assessment = self._source, Assessment(self.fields, own, self._matched)
        # A face with a faulty outline still has a verdict, and must not drop out of the map.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        read = batches(
            source.getFeatures(QgsFeatureRequest(), unchecked), self.fields, log.feedback, source.featureCount()
        )
        recorded = results.matched_property({**self._matched, **own})
        features = assessment.features(read, log.warn)
        return NewLayer(assessment.fields, source.wkbType(), source.sourceCrs(), features, self._basis, recorded)
