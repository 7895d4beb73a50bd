"""What a site's field package shows under its faces: domains, alignment and a hillshade. None of it can be edited."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsMapLayer,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)

from ...core.base.words import tr
from ...forms.alignment import style_alignment
from ...forms.zones import style_domains
from ..layers import output, storage
from ..site.map_group import TABLE_TITLES
from ..site.state import SiteState, open_table, read_features
from ..site.survey import shading_path
from ..surveys.shading import LIGHT_ALTITUDE_DEG, LIGHT_AZIMUTH_DEG, METRES_PER_DEGREE, open_hillshade
from ..terrain.units import layer_frame

_TABLES_FILE = "background.gpkg"
_HILLSHADE_FILE = "hillshade.tif"
_STYLES = {"alignment": style_alignment, "domains": style_domains}
# The hillshade reaches this far beyond the faces, where new ones may be drawn.
_MARGIN_M = 200
# A tablet draws a picture of this size at once. A wider one gets larger pixels.
_MAX_PIXELS_ACROSS = 4000

Warn = Callable[[str], None]


def write_backdrop(site: SiteState, faces: QgsVectorLayer, folder: Path, warn: Warn) -> list[QgsMapLayer]:
    """Write the site's layers into `folder`, and return them from the top of the map to the bottom."""
    tables = [table for table in _STYLES if table in site.tables and _copy_table(site, table, folder, warn)]
    layers = []
    for table in tables:
        layer = storage.open_layer(f"{folder / _TABLES_FILE}|layername={table}", tr(TABLE_TITLES[table]))
        layer.setReadOnly(True)
        layers.append(layer)
    if "SURVEY" in site.sources:
        hillshade = _write_hillshade(site, faces, folder / _HILLSHADE_FILE)
        if hillshade is None:
            words = tr("The package has no hillshade, as “{name}” can't be read.")
            warn(words.format(name=site.sources["SURVEY"].name))
        else:
            layers.append(hillshade)
    return layers


def _copy_table(site: SiteState, table: str, folder: Path, warn: Warn) -> bool:
    """Return whether the table has any rows to copy."""
    with storage.closing(open_table(site.path, table)) as layer:
        features = read_features(layer)
        new = output.NewLayer(layer.fields(), layer.wkbType(), layer.crs(), [features], style=_STYLES[table])
    if features:
        output.add_to_draft(new, folder / _TABLES_FILE, table, warn)
    return bool(features)


def _write_hillshade(site: SiteState, faces: QgsVectorLayer, path: Path) -> QgsRasterLayer | None:
    """Write the shaded ground round the faces as a picture. The survey's levels stay in the office."""
    source = str(shading_path(site.path.resolve(), site.memory) or site.sources["SURVEY"].path)
    survey = open_hillshade(source, "")
    try:
        if not survey.isValid() or not _write_picture(source, _window(survey, faces), survey, path):
            return None
    except (RuntimeError, QgsCsException):
        # GDAL raises or gives None, as other plugins have set it.
        return None
    hillshade = open_hillshade(str(path), tr("Hillshade"))
    if not hillshade.crs().isValid():
        hillshade.setCrs(layer_frame(faces).usable_crs)
    return hillshade


def _window(survey: QgsRasterLayer, faces: QgsVectorLayer) -> QgsRectangle:
    """Return the part of the survey that lies round the faces, or all of it where none does."""
    extent = faces.extent()
    if survey.crs().isValid() and faces.crs().isValid():
        transform = QgsCoordinateTransform(faces.crs(), survey.crs(), QgsCoordinateTransformContext())
        extent = transform.transformBoundingBox(extent)
    margin = _MARGIN_M / METRES_PER_DEGREE if survey.crs().isGeographic() else _MARGIN_M
    window = extent.buffered(margin).intersect(survey.extent())
    return survey.extent() if window.isEmpty() or not faces.featureCount() else window


def _write_picture(source: str, window: QgsRectangle, survey: QgsRasterLayer, path: Path) -> bool:
    from osgeo import gdal

    pixel = max(survey.rasterUnitsPerPixelX(), max(window.width(), window.height()) / _MAX_PIXELS_ACROSS)
    bounds = window.xMinimum(), window.yMinimum(), window.xMaximum(), window.yMaximum()
    is_shaded = bool(survey.dataProvider().colorTable(1))
    resampling = "near" if is_shaded else "bilinear"
    picture = gdal.Warp("", source, format="MEM", outputBounds=bounds, xRes=pixel, yRes=pixel, resampleAlg=resampling)
    if picture is not None and not is_shaded:
        scale = METRES_PER_DEGREE if survey.crs().isGeographic() else 1
        light = {"azimuth": LIGHT_AZIMUTH_DEG, "altitude": LIGHT_ALTITUDE_DEG}
        picture = gdal.DEMProcessing("", picture, "hillshade", format="MEM", scale=scale, computeEdges=True, **light)
    if picture is None:
        return False
    # With a palette, no tool takes it for a DEM.
    palette = gdal.ColorTable()
    palette.CreateColorRamp(0, (0, 0, 0, 255), 255, (255, 255, 255, 255))
    picture.GetRasterBand(1).SetColorTable(palette)
    return gdal.Translate(str(path), picture, creationOptions=["TILED=YES", "COMPRESS=DEFLATE"]) is not None
