"""A GeoPackage's table by columns, through GDAL. It is several times as quick as QGIS's features."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsFeedback, QgsFields, QgsProviderRegistry, QgsVectorLayer

from ...forms import compat
from .batches import BATCH_SIZE, Batch, check_cancelled


def stored_batches(layer: QgsVectorLayer, feedback: QgsFeedback | None) -> Iterator[Batch]:
    """What the file holds. Nothing where the layer is more than that, or where GDAL is older than 3.6."""
    from osgeo import ogr

    held, place = layer.fields(), QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    plain = all(held.fieldOrigin(each) == QgsFields.FieldOrigin.OriginProvider for each in range(held.count()))
    if layer.storageType() != "GPKG" or layer.isEditable() or not plain or not hasattr(ogr.Layer, "GetArrowStream"):
        return
    # GDAL 3.6 gives Booleans in the wrong rows.
    if any(compat.type_id(each) == compat.BOOL for each in held):
        return
    try:
        file = ogr.Open(place["path"])
        if file is None or (not place["layerName"] and len({each.GetName() for each in file} - {"layer_styles"}) > 1):
            return
        table = file.GetLayerByName(place["layerName"]) if place["layerName"] else file.GetLayer(0)
        table.SetIgnoredFields(["OGR_GEOMETRY"])
        for arrays in table.GetArrowStreamAsNumPy([f"MAX_FEATURES_IN_BATCH={4 * BATCH_SIZE}"]):
            check_cancelled(feedback)
            columns = {name: _cells(arrays[name]) for name in held.names()}
            yield Batch([QgsFeature()] * len(columns[held.at(0).name()]), columns)
    except (AttributeError, ImportError, KeyError, RuntimeError, UnicodeError):
        # The file is not as QGIS last saw it, or GDAL lacks NumPy. The caller counts the rows.
        return


def _cells(values: Any) -> list[Any]:
    if np.ma.getmaskarray(values).all():
        return [None] * len(values)
    cells = values.tolist()
    if values.dtype.kind not in "SO":
        return list(cells)
    texts = {cell: cell.decode() if isinstance(cell, bytes) else cell for cell in set(cells)}
    return list(map(texts.__getitem__, cells))
