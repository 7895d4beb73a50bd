"""A raster layer as a DEM, read through GDAL a window at a time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from qgis.core import QgsRasterLayer

from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.terrain.dem import Dem
from ..crs import restore_definition
from .units import ChosenUnits, Frame, Units, usable_crs

_FINEST = 0.1  # m. Of a finer DEM only every nth cell is read, so that a high wall fits in a window.
_LEVELS = (-9000, 30_000)  # m. Beyond these lie the no-data values that files fail to declare.
_CACHE = 100 * 2**20  # bytes. Left alone, GDAL keeps blocks until they fill 5% of the machine's memory.


class Raster:
    """Make it on the main thread, where it reads the layer. After that any thread will do."""

    def __init__(self, layer: QgsRasterLayer) -> None:
        self.name, self.source = layer.name(), layer.source()
        if layer.providerType() != "gdal":
            words = tr("“{name}” is not a file of levels. Export it as a GeoTIFF first.")
            raise QslopeError(words.format(name=self.name))
        self.middle = np.array([layer.extent().center().x(), layer.extent().center().y()])
        self.crs = restore_definition(layer.crs())
        self.frame = Frame(self.name, self.crs, self.middle)
        self.level = 1.0  # metres in a unit of its levels, once it is open
        self._no_data = [(each.min(), each.max()) for each in layer.dataProvider().userNoDataValues(1)]

    def open(
        self, chosen: ChosenUnits, info: Callable[[str], None], near: Numbers | None = None, crs: Any = None
    ) -> Dem:
        """`near` is where the work lies, and `crs` serves where the raster has none."""
        from osgeo import gdal

        dataset = self._attempt(gdal.Open, self.source)
        band, transform = dataset.GetRasterBand(1), dataset.GetGeoTransform(can_return_null=True)
        if band is None or band.GetColorTable() or (dataset.RasterCount >= 3 and band.DataType == gdal.GDT_Byte):
            raise QslopeError(tr("“{name}” is a picture, not a DEM with levels.").format(name=self.name))
        if transform is None:
            raise QslopeError(tr("“{name}” is not georeferenced, so its cells have no size.").format(name=self.name))
        own = self.crs if crs is None or usable_crs(self.crs, self.middle).isValid() else crs
        units = Units(self.name, own if own.isValid() else self.crs, self.middle, chosen, _stated_unit(dataset))
        self.level = units.level
        info(units.describe())
        size, affine = np.array([dataset.RasterXSize, dataset.RasterYSize]), np.reshape(transform, (2, 3))
        middle = self.middle
        if near is not None:
            middle = affine[:, 0] + affine[:, 1:] @ np.linalg.solve(affine[:, 1:], near - affine[:, 0]).clip(0, size)
        ground = units.ground(middle)
        cell = np.hypot(*(ground.matrix @ affine[:, 1:])).max()
        if cell < 0.001:
            words = tr("The cells of “{name}” would be under a millimetre. If they are degrees, set its CRS.")
            raise QslopeError(words.format(name=self.name))
        stride = max(1, int(_FINEST / cell + 1e-6))

        def read(column: int, row: int, columns: int, rows: int) -> Numbers:
            window = (*(each * stride for each in (column, row, columns, rows)), columns, rows)
            levels = self._levels(dataset, window, units.level)
            if gdal.GetCacheUsed() > _CACHE:
                dataset.FlushCache()
            return levels

        return Dem(read, tuple((size // stride).tolist()), (affine * [1, stride, stride]).ravel(), ground)

    def _levels(self, dataset: Any, window: tuple[int, ...], unit: float) -> Numbers:
        from osgeo import gdal

        def read(band: Any, kind: int, dtype: Any) -> Numbers:
            # Not ReadAsArray: GDAL's link to NumPy breaks when another plugin upgrades NumPy.
            return np.frombuffer(self._attempt(band.ReadRaster, *window, kind), dtype).reshape(window[:3:-1])

        band = dataset.GetRasterBand(1)
        values, no_data = read(band, gdal.GDT_Float32, np.float32), band.GetNoDataValue()
        with np.errstate(over="ignore", invalid="ignore"):
            levels = values * np.float32((band.GetScale() or 1) * unit) + np.float32((band.GetOffset() or 0) * unit)
            gaps = (levels < _LEVELS[0]) | (levels > _LEVELS[1]) | (values == -9999) | (values == -32768)
            for low, high in (*self._no_data, *([(no_data, no_data)] if no_data is not None else [])):
                # An open end of a range is NaN, and so is a no-data value that needs no replacing.
                if not (np.isnan(low) and np.isnan(high)):
                    gaps |= ~(values < np.float32(low)) & ~(values > np.float32(high))
        if band.GetMaskFlags() & gdal.GMF_PER_DATASET:
            gaps |= read(band.GetMaskBand(), gdal.GDT_Byte, np.uint8) == 0
        levels[gaps] = np.nan
        return levels

    def _attempt(self, call: Callable[..., Any], *arguments: object) -> Any:
        """GDAL raises, or gives None, as the last plugin to say so has chosen."""
        from osgeo import gdal

        gdal.ErrorReset()
        try:
            result = call(*arguments)
        except RuntimeError:
            result = None
        # A mosaic whose tile is missing reports an error, but still gives zeros.
        if result is None or gdal.GetLastErrorType() >= gdal.CE_Failure:
            words = tr("“{name}” can't be read: {cause}")
            raise QslopeError(words.format(name=self.name, cause=gdal.GetLastErrorMsg()))
        return result


def _stated_unit(dataset: Any) -> str:
    """QGIS may drop the vertical part of a CRS, so the file is asked."""
    reference = dataset.GetSpatialRef()
    vertical = reference.GetAttrValue("VERT_CS|UNIT") if reference and reference.IsCompound() else ""
    return str(dataset.GetRasterBand(1).GetUnitType() or vertical or "")
