"""The cells of a GeoPackage or SpatiaLite layer that QGIS misreads: text, or a decimal among whole numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from qgis.core import QgsFeature, QgsFeatureRequest, QgsFields, QgsProviderRegistry, QgsVectorLayer

from ...core.base.errors import QslopeError
from ...core.base.stray_text import holds_text, quote_name
from ...core.base.words import tr
from ...forms import compat, nulls
from ...forms.fields import holds_numbers

GetFeatures = Callable[[QgsFeatureRequest], Iterator[QgsFeature]]
_MOST_LISTED = 1000  # feature ids in a query


class StrayCell(NamedTuple):
    """A cell that is not of its field's type: what the file holds, and the number that QGIS reads instead."""

    place: int  # of its field
    stored: str | float
    misread_as: float


class _Column(NamedTuple):
    place: int
    name: str
    whole: bool

    def is_stray(self) -> str:
        """Return the SQL condition that a cell is not of the column's type."""
        if self.whole:
            return f"typeof({quote_name(self.name)}) IN ('text', 'blob', 'real')"
        return holds_text(self.name)

    def as_gdal_reads(self) -> str:
        return f"CAST({quote_name(self.name)} AS {'INTEGER' if self.whole else 'REAL'})"


class StrayCells:
    """Finds the stray cells of one layer.

    Make it on the main thread, where it reads the layer. After that any thread will do.
    """

    def __init__(self, layer: QgsVectorLayer) -> None:
        self._name = layer.name()
        self._source = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        self._columns: list[_Column] = []
        self._found: dict[int, list[StrayCell]] | None = None
        if layer.providerType() != "spatialite" and layer.storageType() not in ("GPKG", "SQLite"):
            return
        held = layer.fields()
        for place, field in enumerate(held):
            stored = held.fieldOrigin(place) == QgsFields.FieldOrigin.OriginProvider
            if stored and holds_numbers(field):
                name = layer.dataProvider().fields().at(held.fieldOriginIndex(place)).name()
                self._columns.append(_Column(place, name, compat.type_id(field) != compat.DOUBLE))

    def find_all(self) -> dict[int, list[StrayCell]]:
        """Return the stray cells by feature id. The file is searched once."""
        if self._found is None:
            self._found = self._search([])
        return self._found

    def as_stored(self, get: GetFeatures) -> GetFeatures:
        """Return `get`, but giving each stray cell as it is stored. Blank text is an empty cell."""

        def get_as_stored(request: QgsFeatureRequest) -> Iterator[QgsFeature]:
            ids = request.filterFids()
            found = self._search(ids) if self._found is None and 0 < len(ids) <= _MOST_LISTED else self.find_all()
            if not found:
                return get(request)
            return (_restore(feature, found.get(feature.id(), [])) for feature in get(request))

        return get_as_stored

    def _search(self, ids: list[int]) -> dict[int, list[StrayCell]]:
        if not self._columns:
            return {}
        # Not sqlite3: closing the file through a second copy of SQLite would drop the locks that QGIS holds.
        from osgeo import gdal

        try:
            file = gdal.OpenEx(self._source["path"], gdal.OF_VECTOR)
            found = None if file is None else self._search_in(file, ids)
        except RuntimeError:
            found = None
        if found is None:
            words = tr("“{name}” can't be read: {cause}")
            raise QslopeError(words.format(name=self._name, cause=gdal.GetLastErrorMsg()))
        return found

    def _search_in(self, file: Any, ids: list[int]) -> dict[int, list[StrayCell]] | None:
        name = self._source.get("layerName")
        table = file.GetLayerByName(name) if name else file.GetLayer(self._source.get("layerId") or 0)
        if table is None:
            # The layer is a query.
            return {}
        # A field that was added in an open transaction is not in the file yet.
        columns = [each for each in self._columns if table.GetLayerDefn().GetFieldIndex(each.name) >= 0]
        if not columns:
            return {}
        rows = file.ExecuteSQL(_query(table, columns, ids))
        if rows is None:
            return None
        found: dict[int, list[StrayCell]] = {}
        try:
            for row in rows:
                found[int(row.GetFieldAsString(0))] = _cells_in(row, columns)
        finally:
            file.ReleaseResultSet(rows)
        return found


def _query(table: Any, columns: list[_Column], ids: list[int]) -> str:
    """Return SQL for the rows with stray cells: the id, and for each column "type bytes-in-hex reading" or nothing."""
    key = quote_name(table.GetFIDColumn() or "rowid")
    cells = []
    for column in columns:
        name = quote_name(column.name)
        described = f"typeof({name}) || ' ' || hex({name}) || ' ' || {column.as_gdal_reads()}"
        cells.append(f"CASE WHEN {column.is_stray()} THEN {described} ELSE '' END AS c{column.place}")
    wanted = " OR ".join(column.is_stray() for column in columns)
    if ids:
        wanted = f"{key} IN ({','.join(map(str, ids))}) AND ({wanted})"
    return f"SELECT '' || {key} AS feature, {', '.join(cells)} FROM {quote_name(table.GetName())} WHERE {wanted}"  # nosec


def _cells_in(row: Any, columns: list[_Column]) -> list[StrayCell]:
    cells = []
    for number, column in enumerate(columns, 1):
        if described := row.GetFieldAsString(number):
            kind, in_hex, reading = described.split(" ")
            text = bytes.fromhex(in_hex).decode(errors="replace")
            cells.append(StrayCell(column.place, float(text) if kind == "real" else text, float(reading)))
    return cells


def _restore(feature: QgsFeature, cells: list[StrayCell]) -> QgsFeature:
    if not cells:
        return feature
    values = nulls.read_attributes(feature)
    for cell in cells:
        value = values[cell.place]
        as_read = bool(cell.misread_as) if isinstance(value, bool) else cell.misread_as
        # Otherwise an unsaved edit has replaced it.
        if value in (as_read, cell.stored):
            is_blank = isinstance(cell.stored, str) and not cell.stored.strip()
            feature.setAttribute(cell.place, None if is_blank else cell.stored)
    return feature
