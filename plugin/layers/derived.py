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

from ...core.schema import Kind
from ...core.terrain.arrays import ragged
from ...forms import compat, fields
from ..terrain.shapes import from_wkb
from .assessed import Assessment
from .faces import Batch, attributes, batches
from .output import NewLayer


class Derived(NamedTuple):
    """`compute` gives a column for each of `made`. What a layer held under those names is replaced."""

    made: Sequence[str | QgsField]
    compute: Callable[[Batch], Mapping[str, Any]]

    def applied(self, read: Iterable[Batch], held: QgsFields) -> Iterator[Batch]:
        for batch in read:
            columns = {**batch.columns, **{name: attributes(values) for name, values in self.compute(batch).items()}}
            yield Batch(batch.features, {name: columns[name] for name in held.names()})


class Remade(NamedTuple):
    """New shapes, each with the attributes of the feature in `ids` and its own `columns`. An id may repeat."""

    made: Sequence[str | QgsField]
    ids: Any
    columns: Mapping[str, Any]
    wkb: Sequence[bytes | None]
    shape: Any
    crs: QgsCoordinateReferenceSystem

    def applied(self, read: Iterable[Batch], held: QgsFields) -> Iterator[Batch]:
        order = np.argsort(self.ids, kind="stable")
        ids = np.asarray(self.ids)[order]
        for batch in read:
            first, last = (np.searchsorted(ids, batch.ids(), side) for side in ("left", "right"))
            source, place = ragged(last - first)
            rows, features = order[first[source] + place], []
            for row, wkb in zip(source.tolist(), map(self.wkb.__getitem__, rows)):
                features.append(QgsFeature(batch.features[row].id()))
                features[-1].setGeometry(_geometry(wkb, self.shape))
            columns = {name: [cells[row] for row in source] for name, cells in batch.columns.items()}
            columns.update({name: attributes(values[rows]) for name, values in self.columns.items()})
            if features:
                yield Batch(features, {name: columns[name] for name in held.names()})


def with_fields(held: QgsFields, tool: Derived | Remade) -> QgsFields:
    made = [fields.make_field(each) if isinstance(each, str) else each for each in tool.made]
    new, joined = {each.name(): each for each in made}, QgsFields()
    for each in map(QgsField, held):
        if isinstance(tool, Remade):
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


def _geometry(wkb: bytes | None, shape: Any) -> QgsGeometry:
    geometry = from_wkb(wkb)
    if QgsWkbTypes.isMultiType(shape):
        geometry.convertToMultiType()
    return geometry


def new_faces(
    wkb: Sequence[bytes], columns: Mapping[str, Any], crs: QgsCoordinateReferenceSystem, feedback: Any
) -> NewLayer:
    """Polygons with some of the schema's fields, as assessed faces."""
    held = fields.all_fields()

    def features() -> Iterator[QgsFeature]:
        cells = {name: attributes(values) for name, values in columns.items()}
        for row, shape in enumerate(wkb):
            feature = QgsFeature(held, row)
            feature.setGeometry(from_wkb(shape))
            for name, values in cells.items():
                feature[name] = values[row]
            yield feature

    assessment = Assessment(held)
    assessed = assessment.features(batches(features(), held, feedback), feedback.pushWarning)
    return NewLayer(assessment.fields, QgsWkbTypes.Type.Polygon, crs, assessed)
