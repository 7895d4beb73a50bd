"""Whether the sources of a layer's results, such as its DEM and its domains, are still what they were."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ...core.base.errors import QslopeError
from ...core.base.flag_text import as_flag_text, split_flags
from ...core.verdict.stamps import STALE_FIELD, SUBJECTS, source_of
from ...forms import nulls
from . import storage
from .empty_fields import find_empty_fields, known_cells, noted_empty_fields
from .source_checksums import checksum_features, checksum_files
from .source_records import SourceRecord, file_and_table, find_in_project, read_records
from .stray import GetFeatures

# Zones come from faces, and those from domains. Further back than this, the records must run in a circle.
_MAX_DEPTH = 3


class SourceSnapshot:
    """One source as it is now. Make it on the main thread; after that any thread can take its record."""

    def __init__(self, source: QgsMapLayer | Path, project: QgsProject | None, depth: int = 0) -> None:
        self._features: QgsVectorLayerFeatureSource | None = None
        if isinstance(source, Path):
            self._record = SourceRecord(source.name, False, "", str(source.resolve()), "", "")
            return
        has_features = isinstance(source, QgsVectorLayer)
        self._record = SourceRecord(source.name(), has_features, source.id(), *file_and_table(source), "")
        if has_features:
            self._features = QgsVectorLayerFeatureSource(source)
            self._fields = source.fields()
            self._count = source.featureCount()
            self._empty_places = noted_empty_fields(source)
            self._known_cells = known_cells(source)
            # Faces whose own sources have changed are a changed source in their turn.
            self._own_sources = SourceCheck(source, project, depth + 1)

    def record(self) -> SourceRecord:
        """Return the source with its checksum, which is empty where it has neither features nor a readable file."""
        if self._features is not None:
            empty = self._empty_places or find_empty_fields(self._features.getFeatures, self._fields, self._count)
            features = self._own_sources.with_stale_listed(self._features.getFeatures)(QgsFeatureRequest())
            checksum = checksum_features(features, self._fields, empty=empty, known=self._known_cells)
            self._record = self._record._replace(checksum=checksum)
            # The snapshot keeps the source's file open.
            self._features = None
        elif self._record.path and not self._record.checksum:
            try:
                self._record = self._record._replace(checksum=checksum_files(Path(self._record.path)))
            except OSError:
                return self._record
        return self._record


class SourceCheck:
    """Compares the recorded sources of a layer with the project's layers, or else with the files that they were.

    Make it on the main thread. It reads the sources when first asked, on any thread. Where a source can't be found, a
    face stays as stale or as fresh as it was last known to be.
    """

    def __init__(self, layer: QgsVectorLayer, project: QgsProject | None, depth: int = 0) -> None:
        layer_fields = layer.fields()
        self._stale_place = layer_fields.lookupField(STALE_FIELD)
        places = {code: layer_fields.lookupField(subject.stamp_field) for code, subject in SUBJECTS.items()}
        self._stamp_places = {code: place for code, place in places.items() if place >= 0}
        records = read_records(layer)
        self.records = {run: each for run, each in records.items() if run.partition(":")[0] in self._stamp_places}
        self._snapshots: dict[SourceRecord, SourceSnapshot | None] = {}
        if self._stale_place >= 0 and depth < _MAX_DEPTH:
            for each in self.records.values():
                self._snapshots.update({record: _find_source(record, project, depth) for record in each})

    def has_changed(self) -> dict[str, bool]:
        """Return whether any source of each run has changed, by the run's name, as far as that can be told."""
        changed = {}
        for run, records in self.records.items():
            checksums = {record: self._checksum_now(record) for record in records}
            if any(checksum not in ("", record.checksum) for record, checksum in checksums.items()):
                changed[run] = True
            elif all(checksums.values()):
                changed[run] = False
        return changed

    def with_stale_listed(self, get: GetFeatures) -> GetFeatures:
        """Return `get`, but giving each feature the `qs_stale` that holds now."""
        if not self._snapshots:
            return get

        def get_with_stale_listed(request: QgsFeatureRequest) -> Iterator[QgsFeature]:
            changed = self.has_changed()
            return (self._list_stale(feature, changed) for feature in get(request))

        return get_with_stale_listed

    def _checksum_now(self, record: SourceRecord) -> str:
        snapshot = self._snapshots.get(record)
        return snapshot.record().checksum if snapshot else ""

    def _list_stale(self, feature: QgsFeature, changed: dict[str, bool]) -> QgsFeature:
        stored, *stamps = nulls.as_none(feature[place] for place in (self._stale_place, *self._stamp_places.values()))
        listed = split_flags(stored)
        stale = []
        for code, stamp in zip(self._stamp_places, stamps):
            if changed.get(source_of(stamp), code in listed):
                stale.append(code)
        if stale != listed:
            feature.setAttribute(self._stale_place, as_flag_text(stale))
        return feature


def _find_source(record: SourceRecord, project: QgsProject | None, depth: int) -> SourceSnapshot | None:
    layer = find_in_project(record, project)
    if layer is not None:
        return SourceSnapshot(layer, project, depth)
    path = Path(record.path)
    if not (record.path and path.exists()):
        return None
    if not record.has_features:
        return SourceSnapshot(path, project)
    try:
        layer = storage.open_layer(f"{path}|layername={record.table}" if record.table else str(path), record.name)
    except QslopeError:
        return None
    with storage.closing(layer):
        return SourceSnapshot(layer, project, depth)
