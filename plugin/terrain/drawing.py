"""The lines and triangles of a design file."""

from __future__ import annotations

import tempfile
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProviderRegistry, QgsVectorLayer

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.surveys import contents, dxf_header, in_drawings
from ...core.surveys.contents import PointCloud, StatedFrame, TriangleMesh
from ...core.terrain.surpac import read_surpac_records, split_into_strings
from . import shapes

# GDAL's name for the field with an entity's layer
LAYER_FIELD = "Layer"
# Entities of these classes are lettering and fills, whatever their shape.
_DECORATION = ("AcDbHatch", "AcDbText", "AcDbMText", "AcDbDimension", "AcDbLeader", "AcDbMLeader")
_ENTITIES_BETWEEN_CHECKS = 2000


class DrawnLines(NamedTuple):
    """The lines of a layer or a design file. A polygon's ring is a line, and a point is a line of one point."""

    lines: list[Numbers]  # each as rows of x, y and z, in the design's own units
    crs: QgsCoordinateReferenceSystem
    stated: StatedFrame = StatedFrame()


def read_drawing(path: Path, layers: str, listener: Listener) -> DrawnLines:
    """Return the lines of a design file. `layers` names a drawing's layers, or the numbers of Surpac strings."""
    no_crs = QgsCoordinateReferenceSystem()
    if path.suffix.lower() == ".str":
        by_number = defaultdict(list)
        for number, string in split_into_strings(read_surpac_records(path, listener.warn)):
            by_number[str(number)].append(string)
        # A design has its toes and crests under several numbers, so there is nothing to ask.
        return DrawnLines(pick_layers(by_number, layers.strip() or contents.ALL_LAYERS, path.name), no_crs)
    if path.suffix.lower() == ".dxf":
        return DrawnLines(pick_layers(_read_dxf(path, listener), layers, path.name), no_crs, dxf_frame(path))

    vector_layers = _open_vector_layers(path)
    if not any(layer.isValid() for layer in vector_layers):
        words = tr("“{name}” can't be read as a drawing. Export the strings as ASCII DXF or as Surpac.")
        raise QslopeError(words.format(name=path.name))
    spatial_layers = {layer.name(): layer for layer in vector_layers if layer.isSpatial()}
    chosen = [spatial_layers[name] for name in contents.choose_layers(spatial_layers, layers, path.name)]
    if any(layer.crs() != chosen[0].crs() for layer in chosen):
        raise QslopeError(tr("The layers of “{name}” differ in their CRS. Choose one.").format(name=path.name))
    geometries = [feature.geometry() for layer in chosen for feature in layer.getFeatures()]
    return DrawnLines(
        shapes.lines_of(shapes.as_shapely(geometries, keep_z=True)), chosen[0].crs() if chosen else no_crs
    )


def read_dxf_surface(path: Path, layers: str, listener: Listener) -> PointCloud | TriangleMesh:
    """Return the 3DFACEs and polyface meshes of a DXF file; or if it has none, its points."""
    by_layer = _read_dxf(path, listener)
    facets = {layer: list(filter(in_drawings.is_facet, lines)) for layer, lines in by_layer.items()}
    rings = pick_layers(facets, layers, path.name) if _layers_with_levels(facets, 2) else []
    if rings:
        return in_drawings.mesh_of_rings(rings, path.name)._replace(frame=dxf_frame(path))
    if _layers_with_levels(by_layer, 2) or not _layers_with_levels(by_layer, 1):
        words = tr("“{name}” has no 3D faces. Give strings as a design, or to “Faces from design strings”.")
        raise QslopeError(words.format(name=path.name))
    points = in_drawings.cloud_of_lines(pick_layers(by_layer, layers, path.name), path.name)
    return PointCloud(points.chunks, dxf_frame(path))


def dxf_frame(path: Path) -> StatedFrame:
    """Return the unit that a DXF file's header gives to its plan and its levels."""
    unit = dxf_header.read_dxf_unit(path)
    return StatedFrame("", unit, unit)


def pick_layers(lines_by_layer: Mapping[str, list[Numbers]], chosen: str, name: str) -> list[Numbers]:
    """Return the lines of the layers that the user has `chosen`. Where several have lines with levels, ask which."""
    with_points = _layers_with_levels(lines_by_layer, 1)
    # Spot heights and 2D linework are no rivals of a design.
    rivals = with_points if chosen.strip() else _layers_with_levels(lines_by_layer, 2) or with_points
    layers = contents.choose_layers(rivals, chosen, name) or list(lines_by_layer)
    return [line for layer in layers for line in lines_by_layer[layer]]


def _layers_with_levels(lines_by_layer: Mapping[str, list[Numbers]], least_points: int) -> list[str]:
    return [
        layer
        for layer, lines in lines_by_layer.items()
        if any(len(line) >= least_points and np.nan_to_num(line[:, 2]).any() for line in lines)
    ]


def _read_dxf(path: Path, listener: Listener) -> dict[str, list[Numbers]]:
    """Return the lines of a DXF file by layer."""
    dxf_header.check_dxf(path)
    if not dxf_header.is_padded(path):
        return _read_entities(path, path.name, listener)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "drawing.dxf"
        dxf_header.copy_without_padding(path, copy)
        return _read_entities(copy, path.name, listener)


def _read_entities(path: Path, name: str, listener: Listener) -> dict[str, list[Numbers]]:
    from osgeo import gdal

    by_layer: dict[str, list[Numbers]] = defaultdict(list)
    dataset = None
    gdal.ErrorReset()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR, ["DXF"])
        for count, entity in enumerate(dataset.GetLayer(0) if dataset else ()):
            if not count % _ENTITIES_BETWEEN_CHECKS:
                listener.progress(0)
                contents.refuse_too_many_triangles(count, name)
            if not entity.GetFieldAsString("SubClasses").endswith(_DECORATION):
                by_layer[entity.GetFieldAsString(LAYER_FIELD)] += _lines_in(entity.GetGeometryRef())
        # GDAL stops at a line that it can't read, and gives what came before.
        has_failed = dataset is None or gdal.GetLastErrorType() >= gdal.CE_Failure
    except RuntimeError:
        has_failed = True
    finally:
        gdal.PopErrorHandler()
        del dataset
    if has_failed:
        raise contents.damaged_error(name, gdal.GetLastErrorMsg().replace(str(path), name).rstrip(". ") or "DXF")
    return by_layer


def _lines_in(geometry: Any) -> Iterator[Numbers]:
    """Yield each line, ring and point in a geometry of GDAL's. One without levels gets NaN."""
    if geometry is None:
        return
    for part in range(geometry.GetGeometryCount()):
        yield from _lines_in(geometry.GetGeometryRef(part))
    if not geometry.GetGeometryCount() and not geometry.IsEmpty():
        points = np.array(geometry.GetPoints())
        yield points[:, :3] if points.shape[1] > 2 else np.column_stack([points, np.full(len(points), np.nan)])


def _open_vector_layers(path: Path) -> list[QgsVectorLayer]:
    """Return every vector layer in a file, with no style loaded and no question about its CRS."""
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layers = []
    for sublayer in QgsProviderRegistry.instance().querySublayers(str(path)):
        if sublayer.providerKey() == "ogr":
            layers.append(QgsVectorLayer(sublayer.uri(), sublayer.name(), "ogr", options))
    return layers
