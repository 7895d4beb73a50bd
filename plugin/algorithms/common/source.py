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
from ...layers.empty_fields import known_cells, noted_empty_fields
from ...layers.old_results import with_old_results_stamped
from ...layers.output import NewLayer
from ...layers.source_records import records_property
from ...layers.sources import SourceCheck
from ...layers.sparse import RowSource
from ...layers.stamping import Stamping
from ...layers.stray import GetFeatures, StrayCells
from ...layers.tool_output import AddedFields, ToolOutput, with_fields
from ...terrain.units import LayerFrame, frame_of, sample_features
from .base import Algorithm, Parameters
from .log import Log


class FaceSource:
    """An algorithm's input layer.

    Make it on the main thread, where it reads the layer. After that any thread will do.
    """

    def __init__(
        self, algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext, name: str = "INPUT"
    ) -> None:
        layer = algorithm.input_layer(parameters, context, name)
        self._source = algorithm.parameterAsSource(parameters, name, context)
        if self._source is None:
            raise QslopeError(algorithm.invalidSourceError(parameters, name))
        self.name = self._source.sourceName()
        self.fields = self._source.fields()
        self.shape = self._source.wkbType()
        self.crs = restore_definition(self._source.sourceCrs())
        self.count = self._source.featureCount()
        # What an output must not overwrite
        self.stored_in: tuple[str, ...] = ()
        self._basis: Mapping[str, float | None] = {}
        self._matched: Mapping[str, Match] = {}
        self._key_placeholders: dict[int, str] = {}
        self._stray: StrayCells | None = None
        self._sources: SourceCheck | None = None
        self._empty_places: frozenset[int] = frozenset()
        self._known_cells = None if layer is None else known_cells(layer)
        if layer is not None:
            self._empty_places = noted_empty_fields(layer)
            self._sources = SourceCheck(layer, context.project())
            self._stray = StrayCells(layer)
            path = storage.source_path(layer)
            self.stored_in = (str(path) if path and layer.providerType() != "ogr" else layer.source(),)
            self._basis = basis.read_defaults(layer)
            self._matched = results.recorded_matches(layer)
            if layer.isEditable() and layer.editBuffer().addedFeatures():
                self._allow_for_unsaved(layer)
        self._unread_warnings = matching.unread_column_warnings(self.fields, self._matched, self.name)

    @property
    def files(self) -> list[Path]:
        """The files that hold the layer."""
        return [Path(each.partition("|")[0]) for each in self.stored_in]

    @property
    def is_spatial(self) -> bool:
        """Whether the layer has geometries."""
        return bool(self.shape != QgsWkbTypes.Type.NoGeometry)

    def features(self, request: QgsFeatureRequest | None = None) -> Iterator[QgsFeature]:
        """Return the features as they are stored, with any unsaved edits."""
        get_features: GetFeatures = self._get_unchecked
        if self._stray:
            get_features = self._stray.as_stored(get_features)
        if self._sources:
            get_features = self._sources.with_stale_listed(get_features)
        features = get_features(request or QgsFeatureRequest())
        if self._key_placeholders:
            return map(self._clear_key_placeholders, features)
        return features

    @property
    def rows(self) -> RowSource:
        """The layer, for reading in batches."""
        return RowSource(self.features, self.fields, self.count, self._empty_places, self._known_cells)

    def sample(self) -> list[QgsGeometry]:
        """Return some of the geometries, to tell what kind they are."""
        return [each.geometry() for each in sample_features(self.features())]

    def frame(self) -> LayerFrame:
        """Return where the layer lies."""
        return frame_of(self.name, self.crs, self.features() if self.is_spatial else ())

    def table(self, wanted: Callable[[str], object], log: Log) -> Batch:
        """Return the wanted columns of all the rows at once. Its features have ids only."""
        all_rows = Batch([], {name: [] for name in self.fields.names() if wanted(name)})
        for batch in self.rows.batches(log.feedback, progress=False):
            all_rows.features.extend(QgsFeature(each.id()) for each in batch.features)
            for name, cells in all_rows.columns.items():
                cells += batch.columns[name]
        return all_rows

    def fresh_faces(self, log: Log) -> FaceTable:
        """Return all the faces, with results computed now."""
        self._warn_of_unread(log)
        assessment = Assessment(self.fields, copied=self._matched)
        return assessment.table(self.rows.batches(log.feedback, progress=False), log.warn)

    def assessed_copy(
        self,
        matches: Mapping[str, Match] | None,
        log: Log,
        tool: AddedFields | ToolOutput | None = None,
        stamping: Stamping | None = None,
    ) -> NewLayer:
        """Return a copy with fresh results, and with what `tool` adds.

        matches: the source's own columns to read as inputs; None for a tool that offers no matching.
        stamping: the run of the tool, where its results can go stale.
        """
        if matches is None:
            self._warn_of_unread(log)
        fields, batches = with_old_results_stamped(self.rows.batches(log.feedback), self.fields)
        if tool:
            fields = with_fields(fields, tool)
            batches = tool.apply_to(batches, fields)
        assessment = Assessment(
            fields,
            matches,
            self._matched,
            has_stray_cells=bool(self._stray and self._stray.find_all()),
            stamping=stamping,
        )
        features = assessment.features(batches, log.warn)
        shape = tool.shape if isinstance(tool, ToolOutput) else self.shape
        crs = tool.crs if isinstance(tool, ToolOutput) else self.crs
        recorded = results.matched_property({**self._matched, **(matches or {})})
        records = self._sources.records if self._sources else {}
        recorded.update(records_property(stamping.added_to(records) if stamping else records))
        return NewLayer(
            assessment.fields, shape, crs, features, self._basis, recorded, empty_fields=assessment.empty_fields
        )

    def refuse_zones(self) -> None:
        """Refuse a layer of zones, which has results but no ratings."""
        if results.holds_zones(self.fields):
            message = tr("“{layer}” holds zones, whose results can't be recomputed. Choose the faces.")
            raise QslopeError(message.format(layer=self.name))

    def warn_of_stale(self, log: Log) -> None:
        """Warn if the results that the layer stores do not follow from its ratings."""
        if self.fields.lookupField("qs_class") < 0:
            return
        if stale := results.check_rows(self.rows, log.feedback, {}).stale:
            message = tr("The layer stores stale results for some faces: {count}. Those shown here are fresh.")
            log.warn(message.format(count=len(stale)))

    def _get_unchecked(self, request: QgsFeatureRequest) -> Iterator[QgsFeature]:
        # A face with a faulty outline still has a verdict, and must not drop out of the map.
        return self._source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)

    def _allow_for_unsaved(self, layer: QgsVectorLayer) -> None:
        """Drop the constraints of a key that holds a word such as “Autogenerate” until its face is saved."""
        self.fields = QgsFields()
        for index, field in enumerate(map(QgsField, layer.fields())):
            if layer.fields().fieldOrigin(index) == QgsFields.FieldOrigin.OriginProvider:
                placeholder = layer.dataProvider().defaultValueClause(layer.fields().fieldOriginIndex(index))
                if placeholder:
                    self._key_placeholders[index] = placeholder
                    field.setConstraints(QgsFieldConstraints())
            self.fields.append(field)

    def _clear_key_placeholders(self, feature: QgsFeature) -> QgsFeature:
        for index, placeholder in self._key_placeholders.items():
            if feature.id() < 0 and feature[index] == placeholder:
                feature.setAttribute(index, None)
        return feature

    def _warn_of_unread(self, log: Log) -> None:
        for message in self._unread_warnings:
            log.warn(message)
        self._unread_warnings = []
