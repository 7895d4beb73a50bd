"""Writing DEMs, and layers of given shapes."""

import numpy as np
import shapely
from layers import memory
from osgeo import gdal, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry


def write_dem(path, levels, transform, crs="", unit="", no_data=None, kind=gdal.GDT_Float32, scale=None):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), *levels.shape[::-1], 1, kind)
    dataset.SetGeoTransform(list(map(float, transform)))
    if crs:
        dataset.SetSpatialRef(reference(crs))
    band = dataset.GetRasterBand(1)
    if unit:
        band.SetUnitType(unit)
    if no_data is not None:
        band.SetNoDataValue(no_data)
    if scale:
        band.SetScale(scale)
    band.WriteRaster(0, 0, *levels.shape[::-1], levels.astype(np.float64).tobytes(), buf_type=gdal.GDT_Float64)
    return path


def reference(crs):
    made = osr.SpatialReference()
    made.SetFromUserInput(crs)
    made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return made


def moved(points, source, target):
    """By GDAL and PROJ, not by the code under test."""
    transform = osr.CoordinateTransformation(reference(source), reference(target))
    return np.array(transform.TransformPoints(np.asarray(points, float).tolist()))[:, :2]


def layer_of(shapes, crs="", faces=None, kind=None):
    kind = kind or shapes[0].geom_type + "Z" * shapes[0].has_z
    layer = memory(faces or [{"face_id": f"F{n}"} for n in range(len(shapes))], kind)
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    geometries = {n + 1: QgsGeometry.fromWkt(_wkt(each)) for n, each in enumerate(shapes)}
    assert layer.dataProvider().changeGeometryValues(geometries)
    layer.updateExtents()
    return layer


def _wkt(shape):
    return shape if isinstance(shape, str) else shapely.to_wkt(shape, -1, output_dimension=3) or ""
