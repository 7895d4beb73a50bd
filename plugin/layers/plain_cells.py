"""A feature's cells as plain values, which JSON can hold."""

from __future__ import annotations

import base64
from typing import Any

from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime

from ...core.fields import schema, tool_fields

KNOWN_FIELDS = {**schema.FIELDS, **tool_fields.FIELDS}
# A GeoPackage numbers its rows itself.
ROW_NUMBERS = ("fid", "qslope_fid")


def cell_name(own_name: str) -> str:
    """Return the name under which a face keeps a column's cells."""
    lower_name = own_name.strip().lower()
    return lower_name if lower_name in KNOWN_FIELDS else own_name


def as_plain_value(cell: Any) -> Any:
    """Return a cell as one of JSON's types."""
    if isinstance(cell, (bool, int, float)):
        return cell
    if isinstance(cell, (QDate, QDateTime, QTime)):
        return cell.toString(Qt.DateFormat.ISODate)
    if isinstance(cell, QByteArray):
        return base64.b64encode(bytes(cell)).decode()
    return str(cell)
