"""The example project."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry, QgsLineSymbol, QgsVectorLayer

from ...core import files, schema
from ...core.errors import QslopeError
from ...core.example import published, synthetic
from ...core.example.synthetic import Record
from ...core.words import tr
from ...forms import compat, fields
from ..layers import output, storage
from ..layers.assessed import Assessment
from ..layers.faces import batches
from .project import write_project

PROJECT, DATA = "example.qgz", "example.gpkg"


def write_example(folder: Path) -> Path:
    """Write the example into a new or empty folder, and give the project's path."""
    with files.drafted_folder(folder) as draft:
        layers = [
            _faces(draft / DATA, "corridor", tr("Road cuttings (synthetic)"), synthetic.corridor()),
            _faces(draft / DATA, "pit", tr("Pit walls (synthetic)"), synthetic.pit()),
            _faces(draft / DATA, "published", tr("Published cases (schematic places)"), _published()),
            _road(draft / DATA),
        ]
        _name_cases(layers[2])
        write_project(draft / PROJECT, tr("Q-slope example"), layers)
    return folder / PROJECT


def _published() -> list[Record]:
    """The papers give no coordinates, so the cases stand in two columns beside the pit."""
    starts = (np.array([880.0 + place // 7 * 130, 440 - place % 7 * 62]) for place in range(len(published.CASES)))
    return [
        {**case, "wkt": synthetic.wkt(np.array([start, start + np.array([100, 0])]))}
        for case, start in zip(published.CASES, starts)
    ]


def _name_cases(layer: QgsVectorLayer) -> None:
    labels = layer.labeling().settings()
    labels.fieldName = f"face_id||'\\n'||{labels.fieldName}"
    layer.labeling().setSettings(labels)


def _faces(path: Path, table: str, title: str, records: Sequence[Record]) -> QgsVectorLayer:
    held = QgsFields()
    for name in dict.fromkeys(name for record in records for name in record if name not in (*schema.FIELDS, "wkt")):
        held.append(compat.new_field(name, schema.Kind.TEXT))
    held.extend(fields.all_fields())
    features = [_feature(record, held) for record in records]
    assessment = Assessment(held)
    return _written(path, table, title, assessment.fields, list(assessment.features(batches(features, held), _fail)))


def _road(path: Path) -> QgsVectorLayer:
    line = {"wkt": synthetic.wkt(synthetic.road(np.linspace(-30, 990, 103)))}
    layer = _written(path, "road", tr("Road (synthetic)"), QgsFields(), [[_feature(line, QgsFields())]])
    paved = {"line_color": "#c9c9c9", "line_width": "11", "line_width_unit": "MapUnit", "capstyle": "flat"}
    layer.renderer().setSymbol(QgsLineSymbol.createSimple(paved))
    return layer


def _feature(record: Record, held: QgsFields) -> QgsFeature:
    feature = QgsFeature(held)
    feature.setAttributes([record.get(name) for name in held.names()])
    feature.setGeometry(QgsGeometry.fromWkt(record["wkt"]))
    return feature


def _written(path: Path, table: str, title: str, held: QgsFields, features: list[list[QgsFeature]]) -> QgsVectorLayer:
    crs = QgsCoordinateReferenceSystem.fromEpsgId(synthetic.EPSG)
    output.to_geopackage_table(
        output.NewLayer(held, features[0][0].geometry().wkbType(), crs, features), path, table, _fail
    )
    return storage.open_layer(f"{path}|layername={table}", title)


def _fail(message: str) -> None:
    raise QslopeError(message)
