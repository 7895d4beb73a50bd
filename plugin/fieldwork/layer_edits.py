"""Making the changes of a return in the edit buffer of a plain layer."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from qgis.core import QgsField, QgsGeometry, QgsVectorLayer, QgsVectorLayerUtils
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ...core.base.cell_values import as_number, as_text
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields import schema
from ...core.fieldwork import OFFICE_ROW, PACKAGE_ROW
from ...core.fieldwork.changes import ChangeKind, FieldChange, Side, settle_values
from ...core.fieldwork.comparing import WAIVER, same_in
from ...core.fieldwork.wording import name_face
from ...core.method.inputs import UNREADABLE
from ...core.site.edits import describe_results, without_lapsed_waivers
from ...core.site.faces import Cells
from ...forms import compat, fields
from ..layers import results, storage
from ..layers.plain_cells import cell_name
from ..layers.sparse import RowSource
from .record import stored_places

_TIME_TYPES: dict[str, Any] = {"date": QDate, "time": QTime, "datetime": QDateTime, "timestamp": QDateTime}


class LayerEditor:
    """Writes changes into a layer that is being edited, and computes the results anew.

    geometries: those of the package's rows in the layer's CRS, by their PACKAGE_ROW.
    """

    def __init__(
        self, layer: QgsVectorLayer, geometries: Mapping[int, QgsGeometry], warn: Callable[[str], None]
    ) -> None:
        self._layer = layer
        self._geometries = geometries
        self._warn = warn
        self._fields = {
            cell_name(layer.fields()[place].name()): layer.fields()[place] for place in stored_places(layer)
        }

    def make(self, changes: Sequence[FieldChange]) -> None:
        """Make the changes, as they were decided."""
        self._change_values(changes)
        for change in changes:
            if change.kind is not ChangeKind.VALUE and change.is_made:
                self._change_whole_face(change)
        stale = results.check_rows(RowSource.from_layer(self._layer), None, results.recorded_matches(self._layer))
        for warning in (*results.edit_in_buffer(self._layer, stale.stale), *stale.disagreeing.values()):
            self._warn(warning)

    def _change_values(self, changes: Sequence[FieldChange]) -> None:
        values = results.Changes()
        for change, holds in settle_values(changes):
            in_office = change.links[0].face.cells
            if change.choice is Side.OFFICE or same_in(change.group, holds, in_office):
                continue
            if change.group == WAIVER:
                # It was given for the results that the tablet showed.
                waived = without_lapsed_waivers(holds["waived"], describe_results(change.face.cells), in_office)
                holds = {**holds, "waived": waived}
            values.setdefault(in_office[OFFICE_ROW], {}).update(self._as_attributes(holds, change))
        for warning in results.edit_in_buffer(self._layer, {fid: cells for fid, cells in values.items() if cells}):
            self._warn(warning)

    def _change_whole_face(self, change: FieldChange) -> None:
        fids = [link.face.cells[OFFICE_ROW] for link in change.links]
        if change.kind is ChangeKind.DELETED:
            succeeded = self._layer.deleteFeatures(fids)
        elif change.kind is ChangeKind.SHAPE:
            # The field's outline stands for all the pieces that the office has there.
            succeeded = self._layer.changeGeometry(fids[0], self._geometry_of(change), True)
            succeeded = succeeded and all(map(self._layer.deleteFeature, fids[1:]))
        else:
            succeeded = self._add_face(change)
        if not succeeded:
            raise storage.read_only_error(self._layer)

    def _add_face(self, change: FieldChange) -> bool:
        layer = self._layer
        cells = {name: cell for name, cell in change.face.cells.items() if name not in schema.RESULTS}
        attributes = {layer.fields().indexOf(name): cell for name, cell in self._as_attributes(cells, change).items()}
        for place in layer.primaryKeyAttributes():
            # A duplicated face has its original's key, and the database gives a new one.
            if layer.dataProvider().defaultValueClause(place):
                attributes.pop(place, None)
        feature = QgsVectorLayerUtils.createFeature(layer, self._geometry_of(change), attributes)
        for name in schema.CALCULATED_FROM:
            # What was left empty at the face must not take a default.
            if name in self._fields and name not in cells:
                feature[self._fields[name].name()] = None
        return bool(layer.addFeature(feature))

    def _geometry_of(self, change: FieldChange) -> QgsGeometry:
        geometry = self._geometries[change.face.cells[PACKAGE_ROW]]
        if geometry.isNull():
            return geometry
        fitted = geometry.coerceToType(self._layer.wkbType())
        if len(fitted) != 1:
            words = tr("Face {name}: “{layer}” can't hold the shape that was drawn in the field. Nothing was changed.")
            raise QslopeError(words.format(name=name_face(change.face), layer=self._layer.name()))
        return fitted[0]

    def _as_attributes(self, cells: Cells, change: FieldChange) -> dict[str, Any]:
        """Return those of the cells that the layer has fields for, as their fields' types and by their own names."""
        present = {self._fields[name].name(): cell for name, cell in cells.items() if name in self._fields}
        return {name: self._convert(self._layer.fields().field(name), cell, change) for name, cell in present.items()}

    def _convert(self, field: QgsField, cell: Any, change: FieldChange) -> Any:
        if cell is None:
            return None
        if compat.type_id(field) == compat.STRING:
            return self._cut_to_fit(field, cell if isinstance(cell, str) else as_text(cell) or "", change)
        if fields.holds_numbers(field):
            return _as_field_number(field, cell)
        type_name = field.typeName().lower()
        if type_name in ("binary", "bytea"):
            return QByteArray.fromBase64(str(cell).encode())
        if compat.type_id(field) == compat.DATE:
            return QDate.fromString(str(cell)[:10], Qt.DateFormat.ISODate)
        return _TIME_TYPES[type_name].fromString(cell, Qt.DateFormat.ISODate) if type_name in _TIME_TYPES else cell

    def _cut_to_fit(self, field: QgsField, text: str, change: FieldChange) -> str:
        longest = field.length() if field.length() > 0 else None
        fitting = text[:longest]
        if storage.is_shapefile(self._layer):
            fitting = text.encode()[:longest].decode(errors="ignore")
        if fitting != text:
            words = tr("Face {name}: the field “{field}” is too short, and keeps only the start of “{text}”.")
            self._warn(words.format(name=name_face(change.face), field=field.displayName(), text=text))
        return fitting


def _as_field_number(field: QgsField, cell: Any) -> Any:
    """Text among numbers must leave its face invalid, and not empty. A number that the field would round is refused."""
    number = cell if isinstance(cell, (int, float)) else as_number(cell)
    number = UNREADABLE if number is None else number
    fields.refuse_rounding(field, np.array([number], dtype=float))
    if compat.type_id(field) == compat.BOOL:
        return bool(number)
    return float(number) if compat.type_id(field) == compat.DOUBLE else int(number)
