"""A layer's record of the sources that tools computed its results from, and finding those sources again."""

from __future__ import annotations

import json
import os
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsVectorLayer

from ...core.base import files
from ...core.base.errors import QslopeError
from . import storage

# The custom property, as JSON. It has a list of sources under each name of a run that the faces' stamps end in.
SOURCES_KEY = "qslope/sources"
# In a layer of a site, the property is only this word. Each update changes the records, so the site's memory has them.
IN_SITE = "site"
# The table in which a site remembers how it was made, as JSON under keys
MEMORY_TABLE = "qslope_site"


class SourceRecord(NamedTuple):
    """One source of one run of a tool. It holds no connection string, which could have a password in it."""

    name: str
    has_features: bool  # a vector layer, and not a raster or a file that the tool read itself
    layer_id: str
    path: str  # of its file, if it has one. In a layer that is a file, it starts from that file's folder.
    table: str
    checksum: str

    def relative_to(self, folder: Path) -> SourceRecord:
        """Return the record with a path that starts from `folder`."""
        if not Path(self.path).is_absolute():
            return self
        try:
            return self._replace(path=Path(os.path.relpath(self.path, folder.resolve())).as_posix())
        except ValueError:
            # On Windows, it is on another drive.
            return self


# For each run of a tool, by its name: the subject, a colon, and the checksum of all its sources
SourceRecords = dict[str, list[SourceRecord]]


def read_records(layer: QgsMapLayer) -> SourceRecords:
    """Return the layer's records, with absolute paths. A record that can't be read counts as none."""
    own_file = storage.source_path(layer) if layer.customProperty(SOURCES_KEY) else None
    try:
        text = layer.customProperty(SOURCES_KEY, "{}")
        records = parse_records(json.loads(_recall_records(own_file) if text == IN_SITE and own_file else text))
    except (AttributeError, QslopeError, RuntimeError, TypeError, ValueError):
        return {}
    if own_file is None:
        return records
    return {run: [_made_absolute(record, own_file.parent) for record in each] for run, each in records.items()}


def records_property(records: SourceRecords) -> dict[str, str]:
    """Return the custom property that holds `records`, if there are any."""
    if not records:
        return {}
    return {SOURCES_KEY: json.dumps(encode_records(records))}


def with_relative_paths(properties: Mapping[str, str], folder: Path) -> dict[str, str]:
    """Return the custom properties for a layer in `folder`, so that it can be moved with its sources."""
    records = parse_records(json.loads(properties.get(SOURCES_KEY, "{}")))
    relative = {run: [record.relative_to(folder) for record in each] for run, each in records.items()}
    return {**properties, **records_property(relative)}


def file_and_table(layer: QgsMapLayer) -> tuple[str, str]:
    """Return the absolute path of a layer's file and the name of its table. Either may be empty."""
    path = storage.source_path(layer)
    table = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("layerName")
    return (str(path.resolve()) if path else ""), table or ""


def find_in_project(record: SourceRecord, project: QgsProject | None) -> QgsMapLayer | None:
    """Return the project's layer that is the recorded source, or None."""
    if project is None:
        return None
    layer = project.mapLayer(record.layer_id)
    if layer is not None and layer.isValid():
        return layer
    if not record.path:
        return None

    namesakes = []
    for layer in project.mapLayers().values():
        path, table = file_and_table(layer) if layer.isValid() else ("", "")
        is_same_kind = isinstance(layer, QgsVectorLayer) == record.has_features
        is_same_table = table == record.table or not (table and record.table)
        if is_same_kind and is_same_table and Path(path).name == Path(record.path).name:
            if files.is_same_file(Path(path), Path(record.path)):
                return layer
            namesakes.append(layer)
    # The source was moved, and added to the project again.
    if len(namesakes) == 1 and not Path(record.path).exists():
        return namesakes[0]
    return None


def source_layers(layer: QgsMapLayer, project: QgsProject) -> list[QgsMapLayer]:
    """Return the project's layers from which a layer's results follow."""
    found = [find_in_project(record, project) for records in read_records(layer).values() for record in records]
    return [source for source in found if source is not None]


def layers_resting_on(layer_ids: Collection[str], project: QgsProject) -> list[QgsMapLayer]:
    """Return these layers of the project, and those whose results follow from them, also by way of another layer."""
    sources = {}
    for layer in project.mapLayers().values():
        sources[layer.id()] = {source.id() for source in source_layers(layer, project)}
    affected = set(layer_ids) & set(sources)
    while more := {layer_id for layer_id, own in sources.items() if own & affected} - affected:
        affected |= more
    return [project.mapLayer(layer_id) for layer_id in affected]


def take_records(layer: QgsMapLayer) -> SourceRecords:
    """Return the layer's records, and remove them from it."""
    records = read_records(layer)
    layer.removeCustomProperty(SOURCES_KEY)
    return records


def encode_records(records: SourceRecords) -> dict[str, Any]:
    """Return the records as JSON's types."""
    return {run: [record._asdict() for record in each] for run, each in records.items()}


def parse_records(stored: Mapping[str, Any]) -> SourceRecords:
    """Return the records that `encode_records` was given."""
    return {run: [SourceRecord(**record) for record in each] for run, each in stored.items()}


def _made_absolute(record: SourceRecord, folder: Path) -> SourceRecord:
    return record._replace(path=os.path.normpath(folder.resolve() / record.path)) if record.path else record


def _recall_records(site: Path) -> str:
    """Return the records in a site's memory, as JSON."""
    # Not through QGIS, whose shared file can't be read once another of its tables is in edit mode.
    from osgeo import gdal

    file = gdal.OpenEx(str(site), gdal.OF_VECTOR, ["GPKG"])
    memory = file.GetLayerByName(MEMORY_TABLE)
    memory.SetAttributeFilter("key = 'records'")
    return str(next((row["value"] for row in memory), "{}"))
