"""Between layers, and the plain faces that a site's journal works on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsField, QgsFields, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QDate, Qt

from ...core.base.cell_values import as_number
from ...core.fields import tool_fields
from ...core.fields.schema import Kind
from ...core.method.inputs import UNREADABLE
from ...core.sheets.columns import all_empty
from ...core.site.faces import SiteFace
from ...forms import compat, fields, nulls
from ..layers.batches import read_batches
from ..layers.empty_fields import forget_empty_fields, known_cells, noted_empty_fields
from ..layers.plain_cells import KNOWN_FIELDS, ROW_NUMBERS, as_plain_value, cell_name
from ..layers.sparse import RowSource
from ..layers.stray import StrayCells
from ..terrain import shapes
from .file import KEY_FIELD


def read_faces(layer: QgsVectorLayer, fids: Iterable[int] | None = None) -> dict[int, SiteFace]:
    """Return a layer's faces, or those with these feature ids, by their ids. Our own fields come in lower case."""
    get_features = StrayCells(layer).as_stored(layer.getFeatures)
    if fids is None:
        batches = RowSource(get_features, layer.fields(), layer.featureCount()).batches(None)
    else:
        batches = read_batches(get_features(QgsFeatureRequest().setFilterFids(list(fids))), layer.fields())
    faces = {}
    for batch in batches:
        outlines = shapes.as_shapely((feature.geometry() for feature in batch.features), keep_z=True)
        rows: list[dict[str, Any]] = [{} for _ in batch.features]
        for own_name, column in batch.columns.items():
            if own_name.lower() not in ROW_NUMBERS and not all_empty(column):
                name = cell_name(own_name)
                for cells, cell in zip(rows, column):
                    if cell is not None and cell != "":
                        cells[name] = as_plain_value(cell)
        for feature, outline, cells in zip(batch.features, outlines, rows):
            faces[feature.id()] = SiteFace(cells.pop(KEY_FIELD, ""), outline, cells)
    return faces


def read_cells(layer: QgsVectorLayer, names: Iterable[str]) -> dict[int, dict[str, Any]]:
    """Return just these cells of each face that a tool has made, by its feature id."""
    unread = {-1, *noted_empty_fields(layer)}
    places = {name: place for name in names if (place := layer.fields().lookupField(name)) not in unread}
    own_names = layer.fields().names()
    cells: dict[int, dict[str, Any]] = {}
    filled = list(places.values())
    for batch in read_batches(layer.getFeatures(), layer.fields(), filled=filled, known=known_cells(layer)):
        rows = [cells.setdefault(feature.id(), {}) for feature in batch.features]
        for name, place in places.items():
            for row, cell in zip(rows, batch.columns[own_names[place]]):
                if cell is not None and cell != "":
                    row[name] = cell
    return cells


def overwrite_rows(layer: QgsVectorLayer, fids: Sequence[int], new_rows: QgsVectorLayer) -> None:
    """Give these rows of a layer in memory the cells of `new_rows`, in its order. It must have all of their fields."""
    places = [layer.fields().lookupField(name) for name in new_rows.fields().names()]
    changes = {fid: dict(zip(places, nulls.read_attributes(row))) for fid, row in zip(fids, new_rows.getFeatures())}
    change_cells(layer, changes)


def change_cells(layer: QgsVectorLayer, changes: dict[int, dict[int, Any]]) -> None:
    """Write into a layer that a tool has made. `changes` are by feature id, and then by the field's place."""
    layer.dataProvider().changeAttributeValues(changes)
    forget_empty_fields(layer, set().union(*changes.values()))


def describe_own_fields(layer_fields: QgsFields) -> dict[str, str]:
    """Return the kind of each of the user's own fields, by its name. One of no kind of ours is kept as text."""
    kinds = {}
    for field in layer_fields:
        if cell_name(field.name()) not in KNOWN_FIELDS and field.name().lower() not in ROW_NUMBERS:
            kinds[field.name()] = _kind_of(field).value
    return kinds


def make_fields(own_kinds: dict[str, str], faces: Sequence[SiteFace], always: Iterable[str] = ()) -> QgsFields:
    """Return the user's own fields, those of tools that are filled or `always` there, and the schema's."""
    layer_fields = QgsFields()
    for name, kind in own_kinds.items():
        layer_fields.append(compat.new_field(name, Kind(kind)))
    filled = {name for face in faces for name in face.cells}.union(always)
    for name in tool_fields.FIELDS:
        if name in filled:
            layer_fields.append(fields.make_field(name))
    layer_fields.extend(fields.all_fields())
    return layer_fields


def make_features(faces: Sequence[SiteFace], layer_fields: QgsFields, wkb_type: Any) -> list[QgsFeature]:
    """Return the faces as features, numbered from 1. A cell whose field is not among `layer_fields` is left out."""
    places = {cell_name(name): place for place, name in enumerate(layer_fields.names())}
    converters = [_converter_for(field) for field in layer_fields]
    outlines = shapes.as_wkb(np.array([face.shape for face in faces], dtype=object))
    features = []
    for number, (face, wkb) in enumerate(zip(faces, outlines), 1):
        attributes: list[Any] = [None] * layer_fields.count()
        for name, cell in {**face.cells, KEY_FIELD: face.key}.items():
            if name in places:
                attributes[places[name]] = converters[places[name]](cell)
        feature = QgsFeature(layer_fields, number)
        feature.setAttributes(attributes)
        geometry = shapes.from_wkb(wkb)
        if not geometry.isNull() and (converted := geometry.coerceToType(wkb_type)):
            feature.setGeometry(converted[0])
        features.append(feature)
    return features


def find_filled_places(faces: Sequence[SiteFace], layer_fields: QgsFields) -> list[int]:
    """Return the places of the fields that `make_features` fills. Reading an empty one is slow."""
    filled = {KEY_FIELD}.union(*(face.cells for face in faces))
    return [place for place, name in enumerate(layer_fields.names()) if cell_name(name) in filled]


def as_multi_type(wkb_type: Any) -> Any:
    """Return the type in which a site keeps such shapes: with parts, and with no curves or M values."""
    return QgsWkbTypes.multiType(QgsWkbTypes.dropM(QgsWkbTypes.linearType(wkb_type)))


def _kind_of(field: QgsField) -> Kind:
    type_id = compat.type_id(field)
    if type_id == compat.DOUBLE:
        return Kind.NUMBER
    if type_id == compat.DATE:
        return Kind.DATE
    # A whole number of ours has 32 bits, so a longer one is kept as text.
    is_short = type_id in (compat.BOOL, compat.type_id(compat.new_field("", Kind.WHOLE)))
    return Kind.WHOLE if is_short else Kind.TEXT


def _converter_for(field: QgsField) -> Callable[[Any], Any]:
    kind = _kind_of(field)
    if kind is Kind.DATE:
        return lambda cell: QDate.fromString(str(cell)[:10], Qt.DateFormat.ISODate)
    if kind is Kind.TEXT:
        return str

    def as_field_number(cell: Any) -> float:
        number = float(cell) if isinstance(cell, (int, float)) else as_number(cell)
        # Text that SQL put among numbers must leave its face invalid, and not empty.
        number = UNREADABLE if number is None else number
        return int(number) if kind is Kind.WHOLE else number

    return as_field_number
