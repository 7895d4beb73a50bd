"""A GeoPackage's table by columns, through GDAL. It is several times as quick as QGIS's features."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsFeedback, QgsFields, QgsProviderRegistry, QgsVectorLayer

from ...core.base.array_types import Column
from ...forms import compat
from .batches import BATCH_SIZE, Batch, check_cancelled

_ROWS_PER_BATCH = 4 * BATCH_SIZE


def stored_batches(layer: QgsVectorLayer, feedback: QgsFeedback | None) -> Iterator[Batch]:
    """Yield the attributes that the layer's GeoPackage holds. The batches' features are blank, and have no ids.

    It yields nothing where the layer is more than its file, or where GDAL is older than 3.6, and it may stop early.
    So the caller must count the rows.
    """
    from osgeo import ogr

    if not hasattr(ogr.Layer, "GetArrowStream") or not _can_read_by_columns(layer):
        return
    layer_fields = layer.fields()
    source = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    try:
        # The table is valid only for as long as `geopackage` refers to the file.
        geopackage = ogr.Open(source["path"])
        table = None if geopackage is None else _find_table(geopackage, source["layerName"])
        if table is None:
            return
        table.SetIgnoredFields(["OGR_GEOMETRY"])
        for arrays in table.GetArrowStreamAsNumPy([f"MAX_FEATURES_IN_BATCH={_ROWS_PER_BATCH}"]):
            check_cancelled(feedback)
            columns = {name: _to_cells(arrays[name]) for name in layer_fields.names()}
            count = len(columns[layer_fields.at(0).name()])
            yield Batch([QgsFeature()] * count, columns)
    except (AttributeError, ImportError, KeyError, RuntimeError, UnicodeError):
        # The file is not as QGIS last saw it, or GDAL lacks NumPy.
        return


def _can_read_by_columns(layer: QgsVectorLayer) -> bool:
    """Return whether the layer is just a GeoPackage's table: not being edited, and with no joined or virtual field."""
    if layer.storageType() != "GPKG" or layer.isEditable():
        return False
    layer_fields = layer.fields()
    for place, field in enumerate(layer_fields):
        if layer_fields.fieldOrigin(place) != QgsFields.FieldOrigin.OriginProvider:
            return False
        # GDAL 3.6 gives Booleans in the wrong rows.
        if compat.type_id(field) == compat.BOOL:
            return False
    return True


def _find_table(geopackage: Any, name: str | None) -> Any:
    """Return GDAL's table `name`, or without a name the only table. None where there is no such table."""
    if name:
        return geopackage.GetLayerByName(name)
    table_names = {table.GetName() for table in geopackage} - {"layer_styles"}
    if len(table_names) > 1:
        return None
    return geopackage.GetLayer(0)


def _to_cells(values: Column) -> list[Any]:
    """Return one of GDAL's masked arrays as a list, with None for NULL and with text decoded."""
    if np.ma.getmaskarray(values).all():
        return [None] * len(values)
    cells = values.tolist()
    may_hold_bytes = values.dtype.kind in "SO"
    if not may_hold_bytes:
        return list(cells)
    # Each different text is decoded only once.
    decoded = {cell: cell.decode() if isinstance(cell, bytes) else cell for cell in set(cells)}
    return list(map(decoded.__getitem__, cells))
