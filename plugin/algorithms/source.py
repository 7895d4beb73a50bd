"""An algorithm's input layer, and its assessed copy."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from qgis.core import QgsFeature, QgsFeatureRequest, QgsProcessingContext, QgsProcessingFeatureSource

from ...core.errors import QslopeError
from ...core.sheets.headers import Match
from ...forms import basis
from ..layers import results, storage
from ..layers.assessed import Assessment
from ..layers.derived import Derived
from ..layers.faces import batches
from ..layers.output import NewLayer
from .base import Algorithm, Log, Parameters


class FaceSource:
    """Make it on the main thread, where it reads the layer. After that any thread will do."""

    def __init__(
        self, algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext, name: str = "INPUT"
    ) -> None:
        layer = algorithm.input_layer(parameters, context, name)
        self._source = algorithm.parameterAsSource(parameters, name, context)
        if self._source is None:
            raise QslopeError(algorithm.invalidSourceError(parameters, name))
        self.name, self.fields = self._source.sourceName(), self._source.fields()
        self.shape, self.crs = self._source.wkbType(), self._source.sourceCrs()
        self.count = self._source.featureCount()
        # What an output must not overwrite
        self.stored_in: tuple[str, ...] = ()
        self._basis: Mapping[str, float | None] = {}
        self._matched: Mapping[str, Match] = {}
        if layer is not None:
            path = storage.source_path(layer)
            self.stored_in = (str(path) if path and layer.providerType() != "ogr" else layer.source(),)
            self._basis, self._matched = basis.defaults(layer), results.matched(layer)

    def features(self) -> Iterator[QgsFeature]:
        # A face with a faulty outline still has a verdict, and must not drop out of the map.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        return self._source.getFeatures(QgsFeatureRequest(), unchecked)

    def assessed(self, own: Mapping[str, Match], log: Log, derived: Derived | None = None) -> NewLayer:
        """`own` are the source's own columns to read as inputs."""
        held = derived.held_with(self.fields) if derived else self.fields
        assessment = Assessment(held, own, self._matched)
        read = batches(self.features(), self.fields, log.feedback, self.count)
        if derived:
            read = (derived.added_to(batch, held) for batch in read)
        recorded = results.matched_property({**self._matched, **own})
        features = assessment.features(read, log.warn)
        return NewLayer(assessment.fields, self.shape, self.crs, features, self._basis, recorded)
