"""Fields that a tool works out for each face, and faces that a tool makes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsField, QgsFields, QgsGeometry, QgsWkbTypes

from ...forms import fields
from .assessed import Assessment
from .faces import Batch, attributes, batches
from .output import NewLayer


class Derived(NamedTuple):
    """`compute` gives a column for each of `made`. What a layer held under those names is replaced."""

    made: Sequence[QgsField]
    compute: Callable[[Batch], Mapping[str, Any]]

    def held_with(self, held: QgsFields) -> QgsFields:
        made, joined = {each.name(): each for each in self.made}, QgsFields()
        for each in held:
            joined.append(made.pop(each.name().strip().lower(), each))
        for each in made.values():
            joined.append(each)
        return joined

    def added_to(self, batch: Batch, held: QgsFields) -> Batch:
        columns = {**batch.columns, **{name: attributes(values) for name, values in self.compute(batch).items()}}
        return Batch(batch.features, {name: columns[name] for name in held.names()})


def new_faces(
    wkb: Sequence[bytes], columns: Mapping[str, Any], crs: QgsCoordinateReferenceSystem, feedback: Any
) -> NewLayer:
    """Polygons with some of the schema's fields, as assessed faces."""
    held = fields.all_fields()

    def features() -> Iterator[QgsFeature]:
        cells = {name: attributes(values) for name, values in columns.items()}
        for row, shape in enumerate(wkb):
            feature, geometry = QgsFeature(held, row), QgsGeometry()
            geometry.fromWkb(shape)
            feature.setGeometry(geometry)
            for name, values in cells.items():
                feature[name] = values[row]
            yield feature

    assessment = Assessment(held)
    assessed = assessment.features(batches(features(), held, feedback), feedback.pushWarning)
    return NewLayer(assessment.fields, QgsWkbTypes.Type.Polygon, crs, assessed)
