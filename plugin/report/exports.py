"""Faces for other programs: a schedule, a CAD drawing, and KML."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core.base import files, naming
from ...core.base.array_types import Numbers
from ...core.base.flag_text import split_flags
from ...core.base.words import format_degrees, format_significant, tr
from ...core.fields import schema, tool_flags
from ...core.fields.face_table import FaceTable
from ...core.fields.schema import Kind
from ...core.method import classes
from ...core.report import dxf, kml, notices, schedule
from ...core.report.totals import verdict_in_words
from ...forms import compat, nulls
from ..layers import review
from ..layers.output import NewLayer
from ..terrain import shapes

# A schedule begins with where a face is, and then its verdict.
_PLACE_FIELDS = ("face_id", "part", "align", "ch_from", "ch_to", "side", "domain")
_VERDICT_FIELDS = ("qs_class", "qs_margin", "qs_angle", "qs_beta", "qs_beta_lo", "qs_beta_hi", "qs_q")
# The median face of a drawing is this many times as large as its labels are high.
_FACE_SIZE_IN_TEXT_HEIGHTS = 25
_KML_FIELDS = ("face_id", *schema.RESULTS, "lithology", "notes")
# The longitudes and latitudes that a placemark may have
_GLOBE = QgsRectangle(-360, -90, 360, 90)


def as_schedule(layer: NewLayer) -> NewLayer:
    """Return a plain table with the verdict first, the flags as sentences, and no input that is empty throughout."""
    features: list[QgsFeature] = []
    for batch in layer.features:
        features += batch
    # It is empty if there are no features.
    columns = dict(zip(layer.fields.names(), zip(*map(nulls.read_attributes, features))))

    names = _find_field_names(layer.fields, (*_PLACE_FIELDS, *_VERDICT_FIELDS))
    for name in layer.fields.names():
        if name not in names and not _is_empty_input(name, columns.get(name, ())):
            names.append(name)
    flag_names = _find_field_names(layer.fields, ("qs_flags", *tool_flags.FLAGS))

    fields = _schedule_fields(layer.fields, names)
    rows = []
    for row in range(len(features)):
        warnings = _flags_in_words(columns[name][row] for name in flag_names)
        feature = QgsFeature(fields)
        feature.setAttributes([row + 1, *(columns[name][row] for name in names), warnings or None])
        rows.append(feature)
    return NewLayer(fields, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), [rows])


def write_dxf(faces: FaceTable, path: Path, *, labelled: bool) -> None:
    """Write the faces that are drawn to a DXF, in the layer's own coordinates."""
    extents = review.bounding_boxes(faces.geometries)
    west, south, east, north = extents.T
    diagonals = np.hypot(east - west, north - south)
    text_height = 1.0
    if (diagonals > 0).any():
        text_height = float(np.median(diagonals[diagonals > 0])) / _FACE_SIZE_IN_TEXT_HEIGHTS
    drawn_rows = np.flatnonzero(np.isfinite(diagonals)).tolist()
    dxf_faces = (_make_dxf_face(faces, row, extents[row], labelled=labelled) for row in drawn_rows)
    _write_text_file(dxf.generate_dxf(dxf_faces, text_height), path, "cp1252")


def write_kml(faces: FaceTable, title: str, to_degrees: shapes.GeometryTransform, path: Path) -> int:
    """Write the faces to a KML file, and return how many of them have no place on the globe.

    to_degrees: takes a geometry to longitude and latitude.
    """
    from osgeo import ogr

    unplaced_rows = []

    def make_placemarks() -> Iterator[kml.Placemark]:
        for row, own_geometry in enumerate(faces.geometries):
            geometry = _with_straight_segments(to_degrees(own_geometry))
            if geometry.isEmpty() or not _GLOBE.contains(geometry.boundingBox()):
                unplaced_rows.append(row)
                geometry_kml = ""
            else:
                # It drapes on the viewer's own terrain.
                geometry.get().dropZValue()
                geometry_kml = ogr.CreateGeometryFromWkb(bytes(geometry.asWkb())).ExportToKML() or ""
            yield _make_placemark(faces, row, geometry_kml)

    _write_text_file(kml.generate_kml(title, make_placemarks()), path, "utf-8")
    return len(unplaced_rows)


def _find_field_names(fields: QgsFields, lower_names: Iterable[str]) -> list[str]:
    """Return those of these names that the fields have, in the fields' own case."""
    name_by_lower = {name.lower(): name for name in fields.names()}
    return [name_by_lower[name] for name in lower_names if name in name_by_lower]


def _is_empty_input(name: str, cells: Iterable[Any]) -> bool:
    """Return whether a field is one of the schema's inputs, and no face has a value in it."""
    is_input = name.lower() in schema.FIELDS and name.lower() not in (*schema.RESULTS, "face_id")
    return is_input and all(cell is None for cell in cells)


def _schedule_fields(layer_fields: QgsFields, names: list[str]) -> QgsFields:
    """Return the named fields, with a row number before them and the warnings after them."""
    taken_names = {name.lower() for name in layer_fields.names()}
    fields = QgsFields()
    # A number in every row lets GDAL and Excel tell the headers from the data.
    fields.append(compat.new_field(naming.free_name("row", taken_names), Kind.WHOLE))
    for name in names:
        fields.append(QgsField(layer_fields.field(name)))
    fields.append(compat.new_field(naming.free_name("warnings", taken_names), Kind.TEXT))
    return fields


def _flags_in_words(flag_texts: Iterable[str | None]) -> str:
    sentences: list[str] = []
    for text in flag_texts:
        sentences += map(notices.explain_any_flag, split_flags(text))
    return " ".join(sentences)


def _make_dxf_face(faces: FaceTable, row: int, extent: Numbers, *, labelled: bool) -> dxf.DrawnFace:
    lines = list(_dxf_lines(faces.geometries[row]))
    label = ""
    if labelled:
        angle = format_degrees(faces.angle[row]).replace("–", "?")
        beta = format_degrees(faces.beta[row]).replace("–", "?")
        # CAD's usual fonts have no Greek.
        label = f"{faces.names[row]} {angle} / beta {beta}"
    label_x, label_y = extent.reshape(2, 2).mean(axis=0)
    label_z = max(z for _, _, z in lines[0])
    return dxf.DrawnFace(faces.margin_class[row], lines, label, (label_x, label_y, label_z))


def _dxf_lines(geometry: QgsGeometry) -> Iterator[list[dxf.Point]]:
    """Yield the points of each line or ring. A point without a level is at 0."""
    straight = _with_straight_segments(geometry)
    for part in straight.constGet().coordinateSequence():
        for ring in part:
            if ring:
                yield [(point.x(), point.y(), 0.0 if np.isnan(point.z()) else point.z()) for point in ring]


def _make_placemark(faces: FaceTable, row: int, geometry_kml: str) -> kml.Placemark:
    class_code = faces.margin_class[row]
    description = [
        schedule.describe_place(faces, row),
        classes.legend_label(classes.CLASSES[class_code]),
        verdict_in_words(faces, row),
        f"{tr('Q-slope')} {format_significant(faces.q[row])}",
        *notices.face_warnings(faces, row),
    ]
    values = {}
    for field in _KML_FIELDS:
        cell = faces[field][row]
        is_nan = cell != cell
        if cell is not None and not is_nan:
            values[field] = str(cell)
    return kml.Placemark(faces.names[row], class_code, list(filter(None, description)), values, geometry_kml)


def _with_straight_segments(geometry: QgsGeometry) -> QgsGeometry:
    """Return a copy without curves or M values."""
    copy = QgsGeometry(geometry)
    if not copy.isEmpty():
        copy.convertToStraightSegment()
        copy.get().dropMValue()
    return copy


def _write_text_file(pieces: Iterable[str], path: Path, encoding: str) -> None:
    with files.drafting(path) as draft, draft.open("w", encoding=encoding) as file:
        file.writelines(pieces)
