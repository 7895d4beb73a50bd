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
    """Return each line of a design file as rows of x, y and z in the file's own units, and the file's CRS."""
    no_crs = QgsCoordinateReferenceSystem()
    if path.suffix.lower() == ".str":
        return read_surpac(path, warn), no_crs
    layers = _open_vector_layers(path)
    if not any(layer.isValid() for layer in layers):
        words = tr("“{name}” can't be read as a drawing. Export the strings as ASCII DXF or as text Surpac.")
        raise QslopeError(words.format(name=path.name))
    spatial_layers = [layer for layer in layers if layer.isSpatial()]
    if len(spatial_layers) > 1:
        words = tr("“{name}” holds several layers. Open the one with the strings, and choose it as “Strings”.")
        raise QslopeError(words.format(name=path.name))
    if not spatial_layers:
        return [], no_crs
    layer = spatial_layers[0]
    geometries = [feature.geometry() for feature in layer.getFeatures()]
    return shapes.lines_of(shapes.as_shapely(geometries, keep_z=True)), layer.crs()


def _open_vector_layers(path: Path) -> list[QgsVectorLayer]:
    """Return every vector layer in a file, with no style loaded and no question about its CRS."""
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layers = []
    for sublayer in QgsProviderRegistry.instance().querySublayers(str(path)):
        if sublayer.providerKey() == "ogr":
            layers.append(QgsVectorLayer(sublayer.uri(), sublayer.name(), "ogr", options))
    return layers
