"""Reading and changing a few faces of a layer, while they are being logged."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np
from qgis.core import QgsFeatureRequest, QgsFeedback, QgsField, QgsGeometry, QgsVectorLayer, QgsWkbTypes

from ...core.base.array_types import Column, Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.logbook.order import ORDER_FIELDS, WalkingOrder, angle_between, find_walking_order
from ...core.sheets.columns import is_input
from ...forms import fields
from . import results
from .assessed import Assessment
from .batches import Batch, read_batches, schema_matches
from .sparse import RowSource

# An outline's side counts as along the wall if it is nearer to the strike than to the dip.
_ALONG_STRIKE_DEG = 45


def can_be_edited(layer: QgsVectorLayer) -> bool:
    """Return whether the layer is in edit mode, or can be put in it."""
    return bool(layer.isEditable() or (layer.supportsEditing() and not layer.readOnly()))


def read_faces(layer: QgsVectorLayer, feature_ids: Iterable[int]) -> FaceTable:
    """Return every field of these faces as they are now, with fresh results. One that is gone is left out."""
    # A cell that can't be read shows as an invalid face, so it needs no warning.
    faces = Assessment(layer.fields()).table(_read_batches(layer, feature_ids), lambda _: None)
    return faces.take(np.argsort(faces.ids))


def edit_faces(layer: QgsVectorLayer, faces: FaceTable, cells: Mapping[str, Column], title: str) -> int:
    """Put new `cells` into these faces, and the results that follow, as one undo step. Return how many changed."""
    results.require_attached(layer)
    layer_fields = layer.fields()
    own_names = fields.names_in(layer_fields)
    for name, values in cells.items():
        fields.refuse_rounding(layer_fields.field(own_names[name]), values)
        _refuse_cutting(layer_fields.field(own_names[name]), values)

    row_of_id = {feature_id: row for row, feature_id in enumerate(faces.ids.tolist())}
    changes = results.Changes()
    for batch in _read_batches(layer, row_of_id):
        rows = [row_of_id[feature.id()] for feature in batch.features]
        new_cells = {name: values[rows] for name, values in cells.items()}
        inputs = batch.read_inputs(schema_matches(layer_fields)).values
        inputs.update({name: values for name, values in new_cells.items() if is_input(name)})
        # The verdict rests on the waivers too.
        texts = {own_names[name]: values.tolist() for name, values in new_cells.items() if not is_input(name)}
        fresh = Batch(batch.features, {**batch.columns, **texts}).results_to_store(inputs)
        results.note_changes(changes, batch, layer_fields, {**new_cells, **fresh})
    if changes:
        with results.undo_step(layer, title):
            results.edit_in_buffer(layer, changes)
        layer.triggerRepaint()
    return len(changes)


def read_walking_order(rows: RowSource, feedback: QgsFeedback | None) -> WalkingOrder:
    """Return the order of a layer's faces along their roads and benches. Any thread will do."""
    places = [rows.fields.lookupField(name) for name in (*ORDER_FIELDS, "dip_dir", "m_dip_dir")]
    ids: list[int] = []
    ends: list[Numbers] = []
    cells: dict[str, list[object]] = {name: [] for name in ORDER_FIELDS}
    features = rows.get_features(QgsFeatureRequest())
    for batch in read_batches(features, rows.fields, feedback, filled=[place for place in places if place >= 0]):
        ids += batch.ids().tolist()
        ends += map(_find_ends, (feature.geometry() for feature in batch.features), batch.dip_directions())
        for name, column in cells.items():
            column += batch.cells(name)
    return find_walking_order(np.array(ids, np.int64), np.reshape(ends, (-1, 2, 2)), cells)


def _read_batches(layer: QgsVectorLayer, feature_ids: Iterable[int]) -> Iterable[Batch]:
    request = QgsFeatureRequest().setFilterFids(list(feature_ids))
    return read_batches(RowSource.from_layer(layer).get_features(request), layer.fields())


def _refuse_cutting(field: QgsField, values: Column) -> None:
    """Refuse text that the field would cut short when it is saved."""
    if values.dtype == object and any(0 < field.length() < len(str(text or "").encode()) for text in values):
        message = tr("Nothing was changed: the field “{field}” holds only {count} characters.")
        raise QslopeError(message.format(field=field.displayName(), count=field.length()))


def _find_ends(shape: QgsGeometry, dip_direction: float) -> Numbers:
    """Return the x and y of both ends of a face along its wall, or NaN. `dip_direction` is in degrees, or NaN."""
    if shape.isEmpty():
        return np.full((2, 2), np.nan)
    if shape.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
        ends = (shape.vertexAt(0), shape.vertexAt(shape.constGet().nCoordinates() - 1))
        return np.array([(end.x(), end.y()) for end in ends])
    box = shape.orientedMinimumBoundingBox()[0]
    if box.isEmpty():
        return np.full((2, 2), np.nan)
    corners = np.array([(corner.x(), corner.y()) for corner in box.asPolygon()[0][:4]])
    long_side, short_side = sorted(np.diff(corners[:3], axis=0), key=lambda side: -np.hypot(*side))
    # A piece of a bench can be shorter than it is wide.
    off_dip = angle_between(np.degrees(np.arctan2(*long_side)), dip_direction)
    along_wall = short_side if abs(off_dip - 90) > _ALONG_STRIKE_DEG else long_side
    return np.asarray(corners.mean(axis=0) + np.outer([-0.5, 0.5], along_wall))
