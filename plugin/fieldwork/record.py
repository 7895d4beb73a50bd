"""What a package remembers of the faces that were sent. It lies in their GeoPackage, and so comes back with them."""

from __future__ import annotations

import hashlib
import json
import uuid
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDefaultValue,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.schema import Kind
from ...core.fieldwork import EDIT_ID, OFFICE_ROW, PACKAGE_ROW, SENT_ID
from ...forms import basis, compat, labels
from ..layers import output, results, sessions, storage
from ..layers.batches import read_batches
from ..layers.plain_cells import ROW_NUMBERS, as_plain_value, cell_name
from ..layers.stray import StrayCells

DATA_FILE = "faces.gpkg"
FACES_TABLE = "faces"
RECORD_TABLE = "qslope_sent"
# Where QField puts new photos
PHOTO_FOLDER = "DCIM"
# Of the record. A later release reads every earlier version.
_VERSION = 1


class Row(NamedTuple):
    """A feature with its filled cells as plain values."""

    fid: int
    geometry: QgsGeometry
    cells: dict[str, Any]

    @property
    def mark(self) -> str:
        """A checksum of its shape and its name."""
        return _checksum(bytes(self.geometry.asWkb()) + str(self.cells.get("face_id")).encode(errors="replace"))


@dataclass
class SentRecord:
    """Packages in the field hold this as JSON: only add to it."""

    # Of the layer that the package was made from: its name, and a checksum of where it is stored
    origin_name: str = ""
    origin: str = ""
    package_id: str = field(default_factory=lambda: uuid.uuid4().hex[:12])
    version: int = _VERSION
    # By their SENT_ID: the `shape` as WKB in hexadecimal, and the `cells`
    faces: dict[str, dict[str, Any]] = field(default_factory=dict)
    # The `Row.mark` of each face that a selection or a filter left out
    unsent: list[str] = field(default_factory=list)
    # By the path of each photo in the package: its `checksum`, and the `path` that the office had for it
    photos: dict[str, dict[str, str]] = field(default_factory=dict)
    basis: dict[str, float | None] = field(default_factory=dict)


def read_rows(layer: QgsVectorLayer) -> list[Row]:
    """Return a layer's rows as they are stored, without its key and its joined or virtual fields."""
    layer_fields = layer.fields()
    names = {layer_fields[place].name(): cell_name(layer_fields[place].name()) for place in stored_places(layer)}
    features = StrayCells(layer).as_stored(layer.getFeatures)(QgsFeatureRequest())
    rows = []
    for batch in read_batches(features, layer_fields):
        for place, feature in enumerate(batch.features):
            cells = {name: batch.columns[own_name][place] for own_name, name in names.items()}
            filled = {name: as_plain_value(cell) for name, cell in cells.items() if cell is not None and cell != ""}
            rows.append(Row(feature.id(), feature.geometry(), filled))
    return rows


def stored_places(layer: QgsVectorLayer) -> list[int]:
    """Return the places of the fields that can be written to."""
    layer_fields = layer.fields()
    return [
        place
        for place, name in enumerate(layer_fields.names())
        if layer_fields.fieldOrigin(place) == QgsFields.FieldOrigin.OriginProvider and name.lower() not in ROW_NUMBERS
    ]


def origin_of(layer: QgsVectorLayer) -> str:
    """Return a checksum of where a layer is stored."""
    place = sessions.place_of(layer)
    path = storage.source_path(layer)
    table = place.table or (path.stem if path else "")
    return _checksum(f"{path.resolve() if path else place.database}|{table.lower()}".encode(errors="replace"))


def checksum_file(path: Path) -> str:
    """Return a checksum of a file's content."""
    return _checksum(path.read_bytes())


def begin_record(layer: QgsVectorLayer | None, sent_fids: Collection[int]) -> SentRecord:
    """Return the record of a package of the rows `sent_fids` of `layer`, as yet without its faces."""
    if layer is None:
        return SentRecord()
    rows = []
    if layer.subsetString() or len(sent_fids) < layer.featureCount():
        with results.lifting_filter(layer):
            rows = read_rows(layer)
    unsent = {row.mark for row in rows} - {row.mark for row in rows if row.fid in sent_fids}
    return SentRecord(layer.name(), origin_of(layer), unsent=sorted(unsent))


def write_record(path: Path, record: SentRecord, office_fids: Sequence[int]) -> None:
    """Give the faces in the GeoPackage `path` their ids, and store them with the record.

    office_fids: their feature ids in the office, in the order in which they were written.
    """
    with storage.closing(storage.open_layer(f"{path}|layername={FACES_TABLE}")) as layer:
        rows = sorted(read_rows(layer), key=lambda row: row.fid)
        # A GeoPackage's faces keep their numbers.
        if sorted(office_fids) == [row.fid for row in rows]:
            office_fids = sorted(office_fids)
        ids = {row.fid: f"{record.package_id}-{row.fid}" for row in rows}
        for row, office_fid in zip(rows, office_fids):
            cells = {**row.cells, PACKAGE_ROW: row.fid, OFFICE_ROW: office_fid, SENT_ID: ids[row.fid]}
            cells.pop(EDIT_ID, None)
            record.faces[ids[row.fid]] = {"shape": bytes(row.geometry.asWkb()).hex(), "cells": cells}
        record.basis = basis.read_defaults(layer)
        _add_id_fields(layer, ids)

    record_fields = QgsFields()
    record_fields.append(compat.new_field("record", Kind.TEXT))
    feature = QgsFeature(record_fields)
    feature["record"] = json.dumps(asdict(record), separators=(",", ":"))
    no_crs = QgsCoordinateReferenceSystem()
    table = output.NewLayer(record_fields, QgsWkbTypes.Type.NoGeometry, no_crs, [[feature]], is_styled=False)
    output.add_to_draft(table, path, RECORD_TABLE, lambda _: None)


def parse_record(text: str, folder: Path) -> SentRecord:
    """Return the record of the package in `folder`. One that is damaged, or from a newer release, is refused."""
    try:
        stored = json.loads(text)
        if stored["version"] <= _VERSION:
            return SentRecord(**stored)
    except (ValueError, TypeError, KeyError) as error:
        words = tr("The record of what was sent is damaged in “{path}”. Copy the folder from the tablet again.")
        raise QslopeError(words.format(path=folder)) from error
    raise QslopeError(tr("“{path}” was made by a newer Q-slope. Update Q-slope to work on it.").format(path=folder))


def _add_id_fields(layer: QgsVectorLayer, ids: Mapping[int, str]) -> None:
    """Add the two fields after the form was made, so that it does not show them."""
    names = (SENT_ID, EDIT_ID)
    provider = layer.dataProvider()
    provider.addAttributes([compat.new_field(name, Kind.TEXT) for name in names if layer.fields().indexOf(name) < 0])
    layer.updateFields()
    sent_place, edit_place = map(layer.fields().indexOf, names)
    changes = {fid: {sent_place: sent_id, edit_place: None} for fid, sent_id in ids.items()}
    if min(sent_place, edit_place) < 0 or not provider.changeAttributeValues(changes):
        raise files.write_error(DATA_FILE, " ".join(provider.errors()))
    layer.setDefaultValueDefinition(edit_place, QgsDefaultValue(f'coalesce("{EDIT_ID}",uuid())', applyOnUpdate=True))
    config = layer.attributeTableConfig()
    config.update(layer.fields())
    for place, column in enumerate(config.columns()):
        if column.name in names:
            config.setColumnHidden(place, True)
    layer.setAttributeTableConfig(config)
    # The result card shows only while the layer has the number of fields that it was written for.
    labels.update_field_count(layer)
    if problem := storage.save_style(layer):
        raise QslopeError(problem)


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
