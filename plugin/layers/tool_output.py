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

from ...core.base.grouping import number_rows
from ...core.fields import schema, tool_fields
from ...core.fields.schema import Kind
from ...forms import compat, fields
from ..terrain.shapes import from_wkb
from .assessed import Assessment
from .batches import Batch, read_batches, to_attributes
from .output import NewLayer

# In place of a new shape
SAME_SHAPE = b"kept"


class AddedFields(NamedTuple):
    """`compute` gives a column for each of `made`. What a layer held under those names is replaced."""

    made: Sequence[str | QgsField]
    compute: Callable[[Batch], Mapping[str, Any]]

    def apply_to(self, read: Iterable[Batch], held: QgsFields) -> Iterator[Batch]:
        for batch in read:
            columns = {**batch.columns, **{name: to_attributes(values) for name, values in self.compute(batch).items()}}
            yield Batch(batch.features, {name: columns[name] for name in held.names()})


class ToolOutput(NamedTuple):
    """New shapes, each with the attributes of the feature in `ids` and its own `columns`. An id may repeat."""

    made: Sequence[str | QgsField]
    ids: Any
    columns: Mapping[str, Any]
    wkb: Sequence[bytes | None]
    shape: Any
    crs: QgsCoordinateReferenceSystem

    def apply_to(self, read: Iterable[Batch], held: QgsFields) -> Iterator[Batch]:
        order = np.argsort(self.ids, kind="stable")
        ids = np.asarray(self.ids)[order]
        for batch in read:
            first, last = (np.searchsorted(ids, batch.ids(), side) for side in ("left", "right"))
            source, place = number_rows(last - first)
            rows, features = order[first[source] + place], []
            for row, wkb in zip(source.tolist(), map(self.wkb.__getitem__, rows)):
                features.append(QgsFeature(batch.features[row].id()))
                features[-1].setGeometry(
                    batch.features[row].geometry() if wkb is SAME_SHAPE else _geometry(wkb, self.shape)
                )
            columns = {name: [cells[row] for row in source] for name, cells in batch.columns.items()}
            columns.update({name: _cells(name, values[rows]) for name, values in self.columns.items()})
            if features:
                yield Batch(features, {name: columns[name] for name in held.names()})


def with_fields(held: QgsFields, tool: AddedFields | ToolOutput) -> QgsFields:
    made = [fields.make_field(each) if isinstance(each, str) else each for each in tool.made]
    new, joined = {each.name(): each for each in made}, QgsFields()
    for each in map(QgsField, held):
        if isinstance(tool, ToolOutput) and len(np.unique(tool.ids)) < len(tool.ids):
            # One face may become several, so its key may repeat.
            each.setConstraints(QgsFieldConstraints())
        joined.append(new.pop(each.name().strip().lower(), each))
    for each in new.values():
        joined.append(each)
    return joined


def plain_layer(
    kinds: Mapping[str, Kind],
    shape: Any,
    crs: QgsCoordinateReferenceSystem,
    rows: Iterable[tuple[QgsGeometry, list[Any]]],
    style: Callable[[QgsVectorLayer], None] | None = None,
) -> NewLayer:
    """A layer that is not of faces."""
    held, features = QgsFields(), []
    for name, kind in kinds.items():
        held.append(compat.new_field(name, kind))
    for geometry, cells in rows:
        features.append(QgsFeature(held))
        features[-1].setGeometry(geometry)
        features[-1].setAttributes(cells)
    return NewLayer(held, shape, crs, [features], style=style)


def summary_layer(
    wkb: Sequence[bytes | None],
    columns: Mapping[str, Any],
    crs: QgsCoordinateReferenceSystem,
    style: Callable[[QgsVectorLayer], None],
) -> NewLayer:
    """Polygons with fields of the schema or of the tools, and no form."""
    shape, known = QgsWkbTypes.Type.MultiPolygon, {**schema.FIELDS, **tool_fields.FIELDS}
    cells = zip(*(_cells(name, values) for name, values in columns.items()))
    rows = ((_geometry(each, shape), list(row)) for each, row in zip(wkb, cells))
    return plain_layer({name: known[name].kind for name in columns}, shape, crs, rows, style)


def new_faces(
    wkb: Sequence[bytes | None],
    columns: Mapping[str, Any],
    crs: QgsCoordinateReferenceSystem,
    feedback: Any,
    shape: Any = QgsWkbTypes.Type.Polygon,
) -> NewLayer:
    """Shapes with some fields of the schema or of the tools, as assessed faces."""
    held = QgsFields()
    for name in (each for each in columns if each not in schema.FIELDS):
        held.append(fields.make_field(name))
    held.extend(fields.all_fields())

    def features() -> Iterator[QgsFeature]:
        cells = {name: _cells(name, values) for name, values in columns.items()}
        for row, each in enumerate(wkb):
            feature = QgsFeature(held, row)
            feature.setGeometry(from_wkb(each))
            for name, values in cells.items():
                feature[name] = values[row]
            yield feature

    assessment = Assessment(held)
    assessed = assessment.features(read_batches(features(), held, feedback), feedback.pushWarning)
    return NewLayer(assessment.fields, shape, crs, assessed)


def _cells(name: str, values: Any) -> list[Any]:
    known = tool_fields.FIELDS.get(name)
    return to_attributes(values, whole=known is not None and known.kind is Kind.WHOLE)


def _geometry(wkb: bytes | None, shape: Any) -> QgsGeometry:
    geometry = from_wkb(wkb)
    return geometry if geometry.isNull() else next(iter(geometry.coerceToType(shape)), QgsGeometry())
