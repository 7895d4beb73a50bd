"""Fields that a tool works out for each face, and faces that a tool makes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFieldConstraints,
    QgsFields,
    QgsGeometry,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.base.array_types import Column, Indices
from ...core.base.grouping import number_rows
from ...core.fields import schema, tool_fields
from ...core.fields.schema import Kind
from ...core.verdict.stamps import STALE_FIELD
from ...forms import compat, fields
from ..terrain.shapes import from_wkb
from .assessed import Assessment
from .batches import BATCH_SIZE, Batch, check_cancelled, to_attributes
from .output import NewLayer
from .source_records import records_property
from .stamping import Stamping

# In place of a new shape: the face keeps the one that it has.
SAME_SHAPE = b"kept"


class AddedFields(NamedTuple):
    """Fields that a tool works out for each face. What a layer held under their names is replaced."""

    # The fields, or their names where the schema or a tool defines them
    new_fields: Sequence[str | QgsField]
    # Gives a column for each of `made`
    compute: Callable[[Batch], Mapping[str, Column]]

    def apply_to(self, read: Iterable[Batch], layer_fields: QgsFields) -> Iterator[Batch]:
        """Yield each batch with the tool's columns. `layer_fields` are the fields that `with_fields` gave."""
        for batch in read:
            columns = dict(batch.columns)
            for name, values in self.compute(batch).items():
                columns[name] = to_attributes(values)
            yield Batch(batch.features, {name: columns[name] for name in layer_fields.names()}, batch)


class ToolOutput(NamedTuple):
    """New shapes, each with the attributes of the face that it came from and some of its own."""

    # The fields that the tool adds, or their names where the schema or a tool defines them
    new_fields: Sequence[str | QgsField]
    # For each new shape, the feature id of its face. An id may repeat.
    ids: Indices
    # For each of `made`, a value for each new shape
    columns: Mapping[str, Column]
    # The new shapes: WKB, SAME_SHAPE, or None for none
    wkb: Sequence[bytes | None]
    shape: Any  # their WKB type
    crs: QgsCoordinateReferenceSystem

    def apply_to(self, read: Iterable[Batch], layer_fields: QgsFields) -> Iterator[Batch]:
        """Yield, for each batch of faces, the new shapes that came from it. `layer_fields` is as for AddedFields."""
        order = np.argsort(self.ids, kind="stable")
        sorted_ids = np.asarray(self.ids)[order]
        for batch in read:
            # Each face's shapes are one run of the sorted ids.
            face_ids = batch.ids()
            run_starts = np.searchsorted(sorted_ids, face_ids, "left")
            run_ends = np.searchsorted(sorted_ids, face_ids, "right")
            face_rows, place_in_run = number_rows(run_ends - run_starts)
            shape_rows = order[run_starts[face_rows] + place_in_run]

            features = []
            for face_row, shape_row in zip(face_rows.tolist(), shape_rows):
                features.append(self._new_feature(batch.features[face_row], self.wkb[shape_row]))
            columns = {}
            for name, cells in batch.columns.items():
                columns[name] = [cells[row] for row in face_rows]
            earlier = Batch([batch.features[row] for row in face_rows.tolist()], dict(columns))
            for name, values in self.columns.items():
                columns[name] = _attribute_values(name, values[shape_rows])
            if features:
                yield Batch(features, {name: columns[name] for name in layer_fields.names()}, earlier)

    def _new_feature(self, face: QgsFeature, wkb: bytes | None) -> QgsFeature:
        feature = QgsFeature(face.id())
        if wkb is SAME_SHAPE:
            feature.setGeometry(face.geometry())
        else:
            feature.setGeometry(_geometry_of_type(wkb, self.shape))
        return feature


def with_fields(layer_fields: QgsFields, tool: AddedFields | ToolOutput) -> QgsFields:
    """Return `layer_fields` and then the tool's. One of the tool's takes the place of a field of the same name."""
    fields_to_add = {}
    for name_or_field in tool.new_fields:
        field = fields.make_field(name_or_field) if isinstance(name_or_field, str) else name_or_field
        fields_to_add[field.name()] = field
    splits_faces = isinstance(tool, ToolOutput) and len(np.unique(tool.ids)) < len(tool.ids)

    output_fields = QgsFields()
    for field in map(QgsField, layer_fields):
        if splits_faces:
            # One face becomes several, so its key repeats.
            field.setConstraints(QgsFieldConstraints())
        output_fields.append(fields_to_add.pop(field.name().strip().lower(), field))
    for field in fields_to_add.values():
        output_fields.append(field)
    return output_fields


def plain_layer(
    kinds: Mapping[str, Kind],
    shape: Any,
    crs: QgsCoordinateReferenceSystem,
    rows: Iterable[tuple[QgsGeometry, list[Any]]],
    style: Callable[[QgsVectorLayer], None] | None = None,
) -> NewLayer:
    """Return a layer that is not of faces. `kinds` are its fields, and `shape` is its WKB type."""
    layer_fields = QgsFields()
    for name, kind in kinds.items():
        layer_fields.append(compat.new_field(name, kind))
    features = []
    for geometry, attributes in rows:
        feature = QgsFeature(layer_fields)
        feature.setGeometry(geometry)
        feature.setAttributes(attributes)
        features.append(feature)
    return NewLayer(layer_fields, shape, crs, [features], style=style)


def summary_layer(
    wkb: Sequence[bytes | None],
    columns: Mapping[str, Column],
    crs: QgsCoordinateReferenceSystem,
    style: Callable[[QgsVectorLayer], None],
    stamping: Stamping | None = None,
) -> NewLayer:
    """Return a layer of polygons that has fields of the schema or of the tools, and no form."""
    wkb_type = QgsWkbTypes.Type.MultiPolygon
    if stamping:
        # With no form to check them, only the sources in these stamps count.
        stamps = np.full(len(wkb), stamping.stamp_of_sources(), dtype=object)
        columns = {**columns, stamping.subject.stamp_field: stamps, STALE_FIELD: np.full(len(wkb), None)}
    known_fields = {**schema.FIELDS, **tool_fields.FIELDS}
    kinds = {name: known_fields[name].kind for name in columns}
    cells_by_column = [_attribute_values(name, values) for name, values in columns.items()]
    rows = []
    for outline, attributes in zip(wkb, zip(*cells_by_column)):
        rows.append((_geometry_of_type(outline, wkb_type), list(attributes)))
    layer = plain_layer(kinds, wkb_type, crs, rows, style)
    layer.properties = records_property(stamping.records if stamping else {})
    return layer


def new_faces(
    wkb: Sequence[bytes | None],
    columns: Mapping[str, Column],
    crs: QgsCoordinateReferenceSystem,
    feedback: Any,
    stamping: Stamping,
    shape: Any = QgsWkbTypes.Type.Polygon,
) -> NewLayer:
    """Return a layer of assessed faces, from shapes with some fields of the schema or of the tools."""
    layer_fields = QgsFields()
    for name in columns:
        if name not in schema.FIELDS:
            layer_fields.append(fields.make_field(name))
    layer_fields.extend(fields.all_fields())

    batches = _unassessed_batches(wkb, columns, layer_fields.names(), feedback)
    assessment = Assessment(layer_fields, stamping=stamping)
    features = assessment.features(batches, feedback.pushWarning)
    return NewLayer(assessment.fields, shape, crs, features, properties=records_property(stamping.records))


def _unassessed_batches(
    wkb: Sequence[bytes | None], columns: Mapping[str, Column], names: list[str], feedback: Any
) -> Iterator[Batch]:
    """Yield the shapes as features, with a column for each of the `names`. Those not in `columns` are empty."""
    for start in range(0, len(wkb), BATCH_SIZE):
        check_cancelled(feedback)
        rows = slice(start, start + BATCH_SIZE)
        features = []
        for row, outline in enumerate(wkb[rows], start):
            features.append(QgsFeature(row))
            features[-1].setGeometry(from_wkb(outline))
        cells = {name: [None] * len(features) for name in names}
        cells.update({name: _attribute_values(name, values[rows]) for name, values in columns.items()})
        yield Batch(features, cells)
    check_cancelled(feedback)


def _attribute_values(name: str, values: Column) -> list[Any]:
    is_whole = name in tool_fields.FIELDS and tool_fields.FIELDS[name].kind is Kind.WHOLE
    return to_attributes(values, whole=is_whole)


def _geometry_of_type(wkb: bytes | None, wkb_type: Any) -> QgsGeometry:
    """Return the shape as `wkb_type`, or a null geometry. If converting it gives several, it is the first."""
    geometry = from_wkb(wkb)
    if geometry.isNull():
        return geometry
    converted = geometry.coerceToType(wkb_type)
    return converted[0] if converted else QgsGeometry()
