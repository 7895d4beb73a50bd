"""A raster layer as a DEM, read through GDAL a window at a time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer

from ...core.base.array_types import Column, Mask, Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.terrain.collars import find_collar
from ...core.terrain.dem import Dem
from ..crs import restore_definition
from .units import ChosenUnits, DataUnits, LayerFrame, usable_crs

# Of a finer DEM only every nth cell is read, so that a high wall fits in a window.
_FINEST_CELL_M = 0.1
# Smaller cells are degrees that were taken for metres.
_SMALLEST_CELL_M = 0.001
# Files often fail to declare their no-data value. It is one of these, or lies beyond these levels.
_USUAL_NO_DATA = (-9999, -32768)
_LOWEST_LEVEL_M, _HIGHEST_LEVEL_M = -9000, 30_000
# Left alone, GDAL keeps blocks until they fill 5% of the machine's memory.
_MAX_CACHE_BYTES = 100 * 2**20


class _RasterWindow(NamedTuple):
    """A rectangle of the file's cells, and the size to read it at, in the order that GDAL's ReadRaster takes."""

    column: int
    row: int
    columns_in_file: int
    rows_in_file: int
    columns: int
    rows: int


class Raster:
    """A raster layer that can be opened as a DEM.

    Make it on the main thread, where it reads the layer. After that any thread will do.
    """

    def __init__(self, layer: QgsRasterLayer) -> None:
        self.name = layer.name()
        self.source = layer.source()
        if layer.providerType() != "gdal":
            words = tr("“{name}” is not a file of levels. Export it as a GeoTIFF first.")
            raise QslopeError(words.format(name=self.name))
        self.middle = np.array([layer.extent().center().x(), layer.extent().center().y()])
        self.crs = restore_definition(layer.crs())
        self.frame = LayerFrame(self.name, self.crs, self.middle)
        self.metres_per_level_unit = 1.0  # metres in a unit of its levels, once it is open
        self._user_no_data = [(span.min(), span.max()) for span in layer.dataProvider().userNoDataValues(1)]

    def open_dem(
        self,
        chosen: ChosenUnits,
        info: Callable[[str], None],
        near: Numbers | None = None,
        fallback_crs: QgsCoordinateReferenceSystem | None = None,
    ) -> Dem:
        """Return the raster as a DEM in metres, and tell `info` which units were taken.

        near: where the work lies, in the raster's coordinates. The DEM is true to scale there.
        fallback_crs: serves where the raster has no CRS.
        """
        from osgeo import gdal

        dataset = self._call_gdal(gdal.Open, self.source)
        self._refuse_picture(dataset)
        transform = dataset.GetGeoTransform(can_return_null=True)
        if transform is None:
            raise QslopeError(tr("“{name}” is not georeferenced, so its cells have no size.").format(name=self.name))
        units = DataUnits(self.name, self._crs_or(fallback_crs), self.middle, chosen, _stated_level_unit(dataset))
        self.metres_per_level_unit = units.metres_per_level_unit
        info(units.describe())

        size = np.array([dataset.RasterXSize, dataset.RasterYSize])
        # For x and for y: the raster's corner, the step of one column, and the step of one row
        affine = np.reshape(transform, (2, 3))
        ground = units.ground(self.middle if near is None else _nearest_on_raster(near, affine, size))
        cell_m = np.hypot(*(ground.matrix @ affine[:, 1:])).max()
        if cell_m < _SMALLEST_CELL_M:
            words = tr("The cells of “{name}” would be under a millimetre. If they are degrees, set its CRS.")
            raise QslopeError(words.format(name=self.name))
        stride = max(1, int(_FINEST_CELL_M / cell_m + 1e-6))

        has_told_of_collar = False

        def read_window(column: int, row: int, columns: int, rows: int) -> Numbers:
            nonlocal has_told_of_collar
            window = _RasterWindow(column * stride, row * stride, columns * stride, rows * stride, columns, rows)
            levels = self._read_levels(dataset, window, units.metres_per_level_unit)
            if (collar := find_collar(levels)) is not None:
                levels[collar] = np.nan
                if not has_told_of_collar:
                    info(
                        tr("“{name}” drops straight to level 0. Those cells are taken as no data.").format(
                            name=self.name
                        )
                    )
                    has_told_of_collar = True
            if gdal.GetCacheUsed() > _MAX_CACHE_BYTES:
                dataset.FlushCache()
            return levels

        strided_affine = affine * np.array([1, stride, stride])
        return Dem(read_window, tuple((size // stride).tolist()), strided_affine.ravel(), ground)

    def _refuse_picture(self, dataset: Any) -> None:
        from osgeo import gdal

        band = dataset.GetRasterBand(1)
        if band is None or band.GetColorTable() or (dataset.RasterCount >= 3 and band.DataType == gdal.GDT_Byte):
            raise QslopeError(tr("“{name}” is a picture, not a DEM with levels.").format(name=self.name))

    def _crs_or(self, fallback: QgsCoordinateReferenceSystem | None) -> QgsCoordinateReferenceSystem:
        """Return the raster's own CRS, unless that is of no use and the `fallback` is."""
        if fallback is None or not fallback.isValid() or usable_crs(self.crs, self.middle).isValid():
            return self.crs
        return fallback

    def _read_levels(self, dataset: Any, window: _RasterWindow, metres_per_unit: float) -> Numbers:
        """Return a window's levels in metres, with NaN for no data."""
        from osgeo import gdal

        band = dataset.GetRasterBand(1)
        values = self._read_band(band, window, gdal.GDT_Float32, np.float32)
        with np.errstate(over="ignore", invalid="ignore"):
            scale = np.float32((band.GetScale() or 1) * metres_per_unit)
            offset = np.float32((band.GetOffset() or 0) * metres_per_unit)
            levels = values * scale
            levels += offset
            gaps = (levels < _LOWEST_LEVEL_M) | (levels > _HIGHEST_LEVEL_M)
            gaps |= self._is_no_data(values, band.GetNoDataValue())
        if band.GetMaskFlags() & gdal.GMF_PER_DATASET:
            gaps |= self._read_band(band.GetMaskBand(), window, gdal.GDT_Byte, np.uint8) == 0
        # GDAL's mask has only an alpha band of whole numbers, and a warped DEM's is of the same type as its levels.
        last_band = dataset.GetRasterBand(dataset.RasterCount)
        if dataset.RasterCount > 1 and last_band.GetColorInterpretation() == gdal.GCI_AlphaBand:
            gaps |= ~(self._read_band(last_band, window, gdal.GDT_Float32, np.float32) > 0)
        levels[gaps] = np.nan
        return levels

    def _is_no_data(self, values: Numbers, declared: float | None) -> Mask:
        """Return which values mean no data: by custom, by the layer's settings, or as the file has `declared`."""
        no_data = np.zeros(values.shape, bool)
        for usual in _USUAL_NO_DATA:
            no_data |= values == usual
        ranges = list(self._user_no_data)
        if declared is not None:
            ranges.append((declared, declared))
        for low, high in ranges:
            # An open end of a range is NaN, and so is a no-data value that needs no replacing.
            if not (np.isnan(low) and np.isnan(high)):
                no_data |= ~(values < np.float32(low)) & ~(values > np.float32(high))
        return no_data

    def _read_band(self, band: Any, window: _RasterWindow, gdal_type: int, numpy_type: type) -> Column:
        # Not ReadAsArray: GDAL's link to NumPy breaks when another plugin upgrades NumPy.
        data = self._call_gdal(band.ReadRaster, *window, gdal_type)
        return np.frombuffer(data, numpy_type).reshape(window.rows, window.columns)

    def _call_gdal(self, function: Callable[..., Any], *arguments: object) -> Any:
        """Return what a function of GDAL gives, or raise QslopeError where it fails.

        On failure GDAL raises, or gives None, as the last plugin to say so has chosen.
        """
        from osgeo import gdal

        gdal.ErrorReset()
        try:
            result = function(*arguments)
        except RuntimeError:
            result = None
        # A mosaic whose tile is missing reports an error, but still gives zeros.
        if result is None or gdal.GetLastErrorType() >= gdal.CE_Failure:
            words = tr("“{name}” can't be read: {cause}")
            raise QslopeError(words.format(name=self.name, cause=gdal.GetLastErrorMsg()))
        return result


def _nearest_on_raster(point: Numbers, affine: Numbers, size: Numbers) -> Numbers:
    """Return the point itself, or the nearest place on the raster's edge if it lies beyond."""
    corner = affine[:, 0]
    cell_steps = affine[:, 1:]
    column_and_row = np.linalg.solve(cell_steps, point - corner)
    return corner + cell_steps @ column_and_row.clip(0, size)


def _stated_level_unit(dataset: Any) -> str:
    """Return the name that the file gives the unit of its levels, or "".

    QGIS may drop the vertical part of a CRS, so the file is asked.
    """
    reference = dataset.GetSpatialRef()
    vertical_unit = ""
    if reference and reference.IsCompound():
        vertical_unit = reference.GetAttrValue("VERT_CS|UNIT")
    return str(dataset.GetRasterBand(1).GetUnitType() or vertical_unit or "")
