"""The folder of the example: files like a user's, and the sites that are made from them."""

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
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

from ...core.base import files
from ...core.base.array_types import Numbers
from ...core.base.errors import QslopeError
from ...core.example import synthetic
from ...core.example.survey_grid import ExampleGrid
from ...core.example.synthetic import Record
from ...core.fields import schema
from ...forms import compat, fields
from ..layers import output, storage
from ..layers.assessed import Assessment
from ..layers.batches import read_batches


class ExampleFolder:
    """Writes the example's files, and opens its layers."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.crs = QgsCoordinateReferenceSystem.fromEpsgId(synthetic.EPSG)
        self._geopackage = folder / "example.gpkg"
        self._open_layers = ExitStack()

    def close(self) -> None:
        """Close the layers that are still open, so that the folder can be renamed or removed."""
        self._open_layers.close()

    def write_faces(self, table: str, title: str, records: Sequence[Record]) -> QgsVectorLayer:
        """Write faces or domains with their results to a table, and return it as a layer."""
        input_fields = _fields_beyond_schema(records)
        input_fields.extend(fields.all_fields())
        features = _make_features(records, input_fields)
        shape = features[0].geometry().wkbType()
        assessment = Assessment(input_fields)
        with_results = assessment.features(read_batches(features, input_fields), _fail)
        return self._write_table(table, title, output.NewLayer(assessment.fields, shape, self.crs, with_results))

    def write_plain_layer(self, table: str, title: str, records: Sequence[Record]) -> QgsVectorLayer:
        """Write features that are not faces to a table, and return it as a layer."""
        own_fields = _fields_beyond_schema(records)
        features = _make_features(records, own_fields)
        shape = features[0].geometry().wkbType()
        return self._write_table(table, title, output.NewLayer(own_fields, shape, self.crs, [features]))

    def write_sheet(self, name: str, records: Sequence[Record]) -> str:
        """Write a CSV file, and return its path."""
        path = self.folder / name
        with path.open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.DictWriter(file, list(records[0]))
            writer.writeheader()
            writer.writerows(records)
        return str(path)

    def write_survey(self, name: str, levels: Numbers, grid: ExampleGrid) -> str:
        """Write a DEM, and return its path."""
        from osgeo import gdal

        path = self.folder / name
        size = levels.shape[::-1]
        options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1"]
        dataset = gdal.GetDriverByName("GTiff").Create(str(path), *size, 1, gdal.GDT_Float32, options)
        if dataset is None:
            raise files.write_error(path.name, gdal.GetLastErrorMsg())
        dataset.SetGeoTransform(list(map(float, grid.geotransform)))
        dataset.SetProjection(self.crs.toWkt())
        dataset.GetRasterBand(1).SetUnitType("m")
        dataset.GetRasterBand(1).WriteRaster(0, 0, *size, levels.tobytes())
        return str(path)

    def make_site(self, name: str, **parameters: Any) -> Path:
        """Make a site in the folder, and return its path."""
        feedback = QgsProcessingFeedback()
        tool = QgsApplication.processingRegistry().algorithmById("qslope:site")
        _, succeeded = tool.run({**parameters, "OUTPUT": str(self.folder / name)}, QgsProcessingContext(), feedback)
        if not succeeded:
            raise QslopeError(feedback.textLog())
        return self.folder / name

    def _write_table(self, table: str, title: str, new: output.NewLayer) -> QgsVectorLayer:
        """Return the table as a layer, which stays open until `close`."""
        output.to_geopackage_table(new, self._geopackage, table, _fail)
        layer = storage.open_layer(f"{self._geopackage}|layername={table}", title)
        return self._open_layers.enter_context(storage.closing(layer))


def _fields_beyond_schema(records: Sequence[Record]) -> QgsFields:
    """Return a text or number field for each name that has a value in some record, and is not in the schema."""
    sample_values = {}
    for record in records:
        for name, value in record.items():
            if value is not None and name != "wkt" and name not in schema.FIELDS:
                sample_values[name] = value
    own_fields = QgsFields()
    for name, value in sample_values.items():
        kind = schema.Kind.TEXT if isinstance(value, str) else schema.Kind.NUMBER
        own_fields.append(compat.new_field(name, kind))
    return own_fields


def _make_features(records: Sequence[Record], layer_fields: QgsFields) -> list[QgsFeature]:
    features = []
    for record in records:
        feature = QgsFeature(layer_fields)
        feature.setAttributes([record.get(name) for name in layer_fields.names()])
        feature.setGeometry(QgsGeometry.fromWkt(record["wkt"]))
        features.append(feature)
    return features


def _fail(message: str) -> None:
    """Treat a warning as an error."""
    raise QslopeError(message)
