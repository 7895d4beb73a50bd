"""The folder of the example: its DEM, and one GeoPackage that the tools write to."""

from __future__ import annotations

import csv
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsHillshadeRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ...core.base import files
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.example import synthetic, terrain
from ...core.example.synthetic import Record
from ...core.fields import schema
from ...forms import compat, fields
from ..layers import output, storage
from ..layers.assessed import Assessment
from ..layers.batches import read_batches


class ExampleFolder:
    def __init__(self, folder: Path) -> None:
        self.folder, self._data = folder, folder / "example.gpkg"
        self.crs = QgsCoordinateReferenceSystem.fromEpsgId(synthetic.EPSG)
        self.dem = self._write_dem(folder / "dem.tif")
        self._open_layers = ExitStack()

    def close(self) -> None:
        """Close the layers that are still open, so that the folder can be renamed or removed."""
        self._open_layers.close()

    def faces(self, table: str, title: str, records: Sequence[Record]) -> QgsVectorLayer:
        return self._stored(table, title, self._assessed(records))

    def sheet(self, name: str, records: Sequence[Record]) -> str:
        with (self.folder / name).open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.DictWriter(file, list(records[0]))
            writer.writeheader()
            writer.writerows(records)
        return str(self.folder / name)

    def plain(self, table: str, title: str, records: Sequence[Record]) -> QgsVectorLayer:
        """A layer that is not of faces."""
        return self._stored(table, title, self._new(records, _own_fields(records)))

    def run(self, algorithm: str, **parameters: Any) -> dict[str, Any]:
        """Outputs that are in memory come as layers."""
        context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
        tool = QgsApplication.processingRegistry().algorithmById(f"qslope:{algorithm}")
        results, done = tool.run(parameters, context, feedback)
        store = context.temporaryLayerStore()
        layers = {
            name: store.takeMapLayer(store.mapLayer(each))
            for name, each in results.items()
            if store.mapLayer(str(each))
        }
        # The files that it opened must be closed before the folder can take its name.
        store.removeAllMapLayers()
        if not done:
            raise QslopeError(feedback.textLog())
        return {**results, **layers}

    def made(self, algorithm: str, table: str, title: str, **parameters: Any) -> QgsVectorLayer:
        self.run(algorithm, OUTPUT=self.source(table), **parameters)
        return self.opened(table, title)

    def source(self, table: str) -> str:
        return f"{self._data}|layername={table}"

    def opened(self, table: str, title: str) -> QgsVectorLayer:
        return self._open_layers.enter_context(storage.closing(storage.open_layer(self.source(table), title)))

    def hillshade(self) -> QgsRasterLayer:
        layer = QgsRasterLayer(self.dem, tr("DEM (synthetic)"))
        layer.setRenderer(QgsHillshadeRenderer(layer.dataProvider(), 1, 315, 55))
        layer.renderer().setOpacity(0.35)
        return layer

    def _assessed(self, records: Sequence[Record]) -> output.NewLayer:
        held = _own_fields(records)
        held.extend(fields.all_fields())
        new, assessment = self._new(records, held), Assessment(held)
        new.fields, new.features = (
            assessment.fields,
            assessment.features(read_batches(next(iter(new.features)), held), _fail),
        )
        return new

    def _new(self, records: Sequence[Record], held: QgsFields) -> output.NewLayer:
        features = [QgsFeature(held) for _ in records]
        for feature, record in zip(features, records):
            feature.setAttributes([record.get(name) for name in held.names()])
            feature.setGeometry(QgsGeometry.fromWkt(record["wkt"]))
        return output.NewLayer(held, features[0].geometry().wkbType(), self.crs, [features])

    def _stored(self, table: str, title: str, new: output.NewLayer) -> QgsVectorLayer:
        output.to_geopackage_table(new, self._data, table, _fail)
        return self.opened(table, title)

    def _write_dem(self, path: Path) -> str:
        from osgeo import gdal

        size, options = (terrain.COLUMNS, terrain.ROWS), ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1"]
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), *size, 1, gdal.GDT_Float32, options)
        if dataset is None:
            raise files.write_error(path.name, gdal.GetLastErrorMsg())
        dataset.SetGeoTransform(list(map(float, terrain.dem_geotransform())))
        dataset.SetProjection(self.crs.toWkt())
        dataset.GetRasterBand(1).SetUnitType("m")
        dataset.GetRasterBand(1).WriteRaster(0, 0, *size, terrain.make_dem_levels().tobytes())
        return str(path)


def _own_fields(records: Sequence[Record]) -> QgsFields:
    held = QgsFields()
    values = {name: value for record in records for name, value in record.items() if value is not None}
    for name, value in values.items():
        if name not in (*schema.FIELDS, "wkt"):
            held.append(compat.new_field(name, schema.Kind.TEXT if isinstance(value, str) else schema.Kind.NUMBER))
    return held


def _fail(message: str) -> None:
    raise QslopeError(message)
