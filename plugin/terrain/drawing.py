"""The lines of a design file."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsProviderRegistry, QgsVectorLayer

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.terrain.surpac import read_surpac
from . import shapes


def read_drawing(path: Path, warn: Callable[[str], None]) -> tuple[list[Numbers], QgsCoordinateReferenceSystem]:
    """Each line as rows of x, y and z, and the file's CRS."""
    if path.suffix.lower() == ".str":
        return read_surpac(path, warn), QgsCoordinateReferenceSystem()
    found = [each for each in QgsProviderRegistry.instance().querySublayers(str(path)) if each.providerKey() == "ogr"]
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layers = [QgsVectorLayer(each.uri(), each.name(), "ogr", options) for each in found]
    if not any(layer.isValid() for layer in layers):
        words = tr("“{name}” can't be read as a drawing. Export the strings as ASCII DXF or as text Surpac.")
        raise QslopeError(words.format(name=path.name))
    drawn = [layer for layer in layers if layer.isSpatial()]
    if len(drawn) > 1:
        words = tr("“{name}” holds several layers. Open the one with the strings, and choose it as “Strings”.")
        raise QslopeError(words.format(name=path.name))
    geometries = [feature.geometry() for layer in drawn for feature in layer.getFeatures()]
    crs = drawn[0].crs() if drawn else QgsCoordinateReferenceSystem()
    return shapes.lines_of(shapes.as_shapely(geometries, keep_z=True)), crs
