"""Shaded ground for maps: a DEM as a hillshade, and a picture of a cloud or a mesh, which a map can't shade itself."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsHillshadeRenderer,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsSingleBandGrayRenderer,
)

from ...core.base import files
from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.listener import Progress
from ...core.base.words import tr
from ...core.surveys.blocks import BLOCK_CELLS
from ...core.surveys.grid import SurveyGrid
from ..terrain.units import usable_crs

LIGHT_AZIMUTH_DEG = 315
LIGHT_ALTITUDE_DEG = 55
_NO_DATA = 0
# A wider survey gets larger pixels.
_MAX_PIXELS_ACROSS = 30_000
_HILLSHADE_OPACITY = 0.35
METRES_PER_DEGREE = 111_120


def open_hillshade(path: str, title: str) -> QgsRasterLayer:
    """Return a DEM as a pale hillshade, lit from the north-west. The layer is invalid if the file is no raster.

    The picture of a cloud or a mesh is shaded already.
    """
    options = QgsRasterLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    layer = QgsRasterLayer(path, title, "gdal", options)
    if layer.isValid():
        middle = layer.extent().center()
        layer.setCrs(usable_crs(layer.crs(), [middle.x(), middle.y()]))
        style_as_hillshade(layer)
    return layer


def style_as_hillshade(layer: QgsRasterLayer) -> None:
    """Draw a raster as `open_hillshade` does."""
    provider = layer.dataProvider()
    if provider.colorTable(1):
        # Its legend would otherwise list every grey.
        renderer = QgsSingleBandGrayRenderer(provider, 1)
    else:
        renderer = QgsHillshadeRenderer(provider, 1, LIGHT_AZIMUTH_DEG, LIGHT_ALTITUDE_DEG)
        if layer.crs().isGeographic():
            renderer.setZFactor(1 / METRES_PER_DEGREE)
    renderer.setOpacity(_HILLSHADE_OPACITY)
    layer.setRenderer(renderer)
    # Enlarged cells would be shaded as a grid of steps.
    provider.setZoomedInResamplingMethod(QgsRasterDataProvider.ResamplingMethod.Bilinear)
    layer.setResamplingStage(Qgis.RasterResamplingStage.Provider)


def write_shading(grid: SurveyGrid, crs: QgsCoordinateReferenceSystem, path: Path, progress: Progress) -> None:
    """Write the grid as a GeoTIFF of greys. It has a palette, so that no tool takes it for a DEM."""
    from osgeo import gdal

    stride = 2 ** max(0, int(np.ceil(np.log2(max(grid.size) / _MAX_PIXELS_ACROSS))))
    side = BLOCK_CELLS // stride
    columns, rows = (cells // stride for cells in grid.size)
    west, cell_x, _, south, _, cell_y = grid.transform
    with files.drafting(path) as draft:
        options = ["TILED=YES", "SPARSE_OK=YES", "COMPRESS=DEFLATE"]
        try:
            dataset = gdal.GetDriverByName("GTiff").Create(str(draft), columns, rows, 1, gdal.GDT_Byte, options)
        except RuntimeError:
            dataset = None
        if dataset is None:
            raise QslopeError(tr("“{name}” can't be written.").format(name=path.name))
        try:
            dataset.SetGeoTransform((west, cell_x * stride, 0, south + grid.size[1] * cell_y, 0, -cell_y * stride))
            if crs.isValid():
                dataset.SetProjection(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
            palette = gdal.ColorTable()
            palette.CreateColorRamp(0, (0, 0, 0, 255), 255, (255, 255, 255, 255))
            dataset.GetRasterBand(1).SetColorTable(palette)
            dataset.GetRasterBand(1).SetNoDataValue(_NO_DATA)
            for done, (column, row) in enumerate(sorted(grid.keys)):
                progress(done / len(grid.keys))
                window = (column * BLOCK_CELLS - 1, row * BLOCK_CELLS - 1, BLOCK_CELLS + 2, BLOCK_CELLS + 2)
                greys = _shade(grid.read_surveyed_levels(*window), grid.cell_m)[::-stride, ::stride]
                dataset.WriteRaster(column * side, rows - (row + 1) * side, side, side, greys.tobytes())
        finally:
            # This closes the file, which Windows would not move while it is open.
            del dataset


def _shade(levels: Numbers, cell_m: float) -> Numbers:
    """Return the grey of each cell but the outermost. Rows run north."""
    east = (levels[1:-1, 2:] - levels[1:-1, :-2]) / (2 * cell_m)
    north = (levels[2:, 1:-1] - levels[:-2, 1:-1]) / (2 * cell_m)
    azimuth, altitude = np.radians([LIGHT_AZIMUTH_DEG, LIGHT_ALTITUDE_DEG])
    rise_to_light = east * np.sin(azimuth) + north * np.cos(azimuth)
    brightness = (np.sin(altitude) - rise_to_light * np.cos(altitude)) / np.sqrt(1 + east**2 + north**2)
    return np.nan_to_num(1 + 254 * np.maximum(brightness, 0), nan=_NO_DATA).astype(np.uint8)
