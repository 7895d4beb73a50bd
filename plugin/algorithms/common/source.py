"""An algorithm's input layer, and its assessed copy."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFieldConstraints,
    QgsFields,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ....core.fields.face_table import FaceTable
from ....core.sheets.headers import Match
from ....forms import basis
from ...crs import restore_definition
from ...layers import matching, results, storage
from ...layers.assessed import Assessment
from ...layers.batches import Batch
from ...layers.output import NewLayer
from ...layers.sparse import RowSource
from ...layers.stray import StrayCells
from ...layers.tool_output import AddedFields, ToolOutput, with_fields
from ...terrain.units import Frame, frame_of, sample_features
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
        self.shape, self.crs = self._source.wkbType(), restore_definition(self._source.sourceCrs())
        self.count = self._source.featureCount()
        # What an output must not overwrite
        self.stored_in: tuple[str, ...] = ()
        self._basis: Mapping[str, float | None] = {}
        self._matched: Mapping[str, Match] = {}
        self._unset: dict[int, str] = {}
        self._stray: StrayCells | None = None
        if layer is not None:
            self._stray = StrayCells(layer)
            path = storage.source_path(layer)
            self.stored_in = (str(path) if path and layer.providerType() != "ogr" else layer.source(),)
            self._basis, self._matched = basis.read_defaults(layer), results.recorded_matches(layer)
            if layer.isEditable() and layer.editBuffer().addedFeatures():
                self._allow_for_unsaved(layer)
        self._unread = matching.unread_column_warnings(self.fields, self._matched, self.name)

    @property
    def files(self) -> list[Path]:
        return [Path(each.partition("|")[0]) for each in self.stored_in]

    @property
    def is_spatial(self) -> bool:
        return bool(self.shape != QgsWkbTypes.Type.NoGeometry)

    def features(self, request: QgsFeatureRequest | None = None) -> Iterator[QgsFeature]:
        get = self._stray.as_stored(self._get_unchecked) if self._stray else self._get_unchecked
        found = get(request or QgsFeatureRequest())
        return map(self._without_unset, found) if self._unset else found

    @property
    def rows(self) -> RowSource:
        return RowSource(self.features, self.fields, self.count)

    def sample(self) -> list[QgsGeometry]:
        return [each.geometry() for each in sample_features(self.features())]

    def frame(self) -> Frame:
        return frame_of(self.name, self.crs, self.features() if self.is_spatial else ())

    def table(self, wanted: Callable[[str], object], log: Log) -> Batch:
        """The wanted columns of all the rows at once. Its features have ids only."""
        whole = Batch([], {name: [] for name in self.fields.names() if wanted(name)})
        for batch in self.rows.batches(log.feedback, progress=False):
            whole.features.extend(QgsFeature(each.id()) for each in batch.features)
            for name, cells in whole.columns.items():
                cells += batch.columns[name]
        return whole

    def fresh_faces(self, log: Log) -> FaceTable:
        """Return all the faces, with results computed now."""
        self._warn_of_unread(log)
        assessment = Assessment(self.fields, copied=self._matched)
        return assessment.table(self.rows.batches(log.feedback, progress=False), log.warn)

    def assessed_copy(
        self, own: Mapping[str, Match] | None, log: Log, tool: AddedFields | ToolOutput | None = None
    ) -> NewLayer:
        """`own` are the source's own columns to read as inputs; None for a tool that offers no matching."""
        if own is None:
            self._warn_of_unread(log)
        held = with_fields(self.fields, tool) if tool else self.fields
        assessment = Assessment(held, own, self._matched, has_stray_cells=bool(self._stray and self._stray.all()))
        read = self.rows.batches(log.feedback)
        features = assessment.features(tool.apply_to(read, held) if tool else read, log.warn)
        shape, crs = (tool.shape, tool.crs) if isinstance(tool, ToolOutput) else (self.shape, self.crs)
        recorded = results.matched_property({**self._matched, **(own or {})})
        return NewLayer(assessment.fields, shape, crs, features, self._basis, recorded)

    def refuse_zones(self) -> None:
        if results.holds_zones(self.fields):
            words = tr("“{layer}” holds zones, whose results can't be recomputed. Choose the faces.")
            raise QslopeError(words.format(layer=self.name))

    def warn_of_stale(self, log: Log) -> None:
        if self.fields.lookupField("qs_class") < 0:
            return
        if stale := results.check_rows(self.rows, log.feedback, {}).stale:
            words = tr("The layer stores stale results for some faces: {count}. Those shown here are fresh.")
            log.warn(words.format(count=len(stale)))

    def _get_unchecked(self, request: QgsFeatureRequest) -> Iterator[QgsFeature]:
        # A face with a faulty outline still has a verdict, and must not drop out of the map.
        return self._source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)

    def _allow_for_unsaved(self, layer: QgsVectorLayer) -> None:
        """Until a new face is saved, its key holds a word such as “Autogenerate”, so the field is no key."""
        self.fields = QgsFields()
        for place, each in enumerate(map(QgsField, layer.fields())):
            own = layer.fields().fieldOrigin(place) == QgsFields.FieldOrigin.OriginProvider
            if own and (clause := layer.dataProvider().defaultValueClause(layer.fields().fieldOriginIndex(place))):
                self._unset[place] = clause
                each.setConstraints(QgsFieldConstraints())
            self.fields.append(each)

    def _without_unset(self, feature: QgsFeature) -> QgsFeature:
        for place, clause in self._unset.items():
            if feature.id() < 0 and feature[place] == clause:
                feature.setAttribute(place, None)
        return feature

    def _warn_of_unread(self, log: Log) -> None:
        for message in self._unread:
            log.warn(message)
        self._unread = []
