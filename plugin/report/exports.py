"""Faces for other programs: a schedule, a CAD drawing, and KML."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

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

_GLOBE = QgsRectangle(-360, -90, 360, 90)
_FIRST = (
    *("face_id", "part", "align", "ch_from", "ch_to", "side", "domain"),
    *("qs_class", "qs_margin", "qs_angle", "qs_beta", "qs_beta_lo", "qs_beta_hi", "qs_q"),
)


def as_schedule(new: NewLayer) -> NewLayer:
    """A plain table with the verdict first, the flags as sentences, and no input that is empty throughout."""
    features = [feature for batch in new.features for feature in batch]
    columns = dict(zip(new.fields.names(), map(list, zip(*map(nulls.read_attributes, features)))))
    lower = {own.lower(): own for own in new.fields.names()}

    def wanted(own: str) -> bool:
        optional = own.lower() in schema.FIELDS and own.lower() not in (*schema.RESULTS, "face_id")
        return not optional or any(cell is not None for cell in columns.get(own, ()))

    names = [lower[name] for name in _FIRST if name in lower]
    names += [own for own in new.fields.names() if own not in names and wanted(own)]
    flag_columns = [columns.get(lower[name], []) for name in ("qs_flags", *tool_flags.FLAGS) if name in lower]
    held, taken = QgsFields(), set(lower)
    # A number in every row lets GDAL and Excel tell the headers from the data.
    held.append(compat.new_field(naming.free_name("row", taken), Kind.WHOLE))
    for own in names:
        held.append(QgsField(new.fields.field(own)))
    held.append(compat.new_field(naming.free_name("warnings", taken), Kind.TEXT))
    rows = [QgsFeature(held) for _ in features]
    for row, feature in enumerate(rows):
        codes = [code for texts in flag_columns for code in split_flags(texts[row])]
        said = " ".join(map(notices.explain_any_flag, codes))
        feature.setAttributes([row + 1, *(columns[own][row] for own in names), said or None])
    return NewLayer(held, QgsWkbTypes.Type.NoGeometry, QgsCoordinateReferenceSystem(), [rows])


def write_dxf(faces: FaceTable, path: Path, *, labelled: bool) -> None:
    boxes = review.bounding_boxes(faces.geometries)
    sizes = np.hypot(*(boxes[:, 2:] - boxes[:, :2]).T)
    text_height = float(np.median(sizes[sizes > 0])) / 25 if (sizes > 0).any() else 1.0

    def drawn() -> Iterator[dxf.DrawnFace]:
        for row in np.flatnonzero(np.isfinite(sizes)).tolist():
            geometry = faces.geometries[row]
            lines, label = list(_lines(geometry)), ""
            if labelled:
                # CAD's usual fonts have no Greek.
                angle, beta = (format_degrees(faces[name][row]).replace("–", "?") for name in ("qs_angle", "qs_beta"))
                label = f"{faces.names[row]} {angle} / beta {beta}"
            middle = boxes[row].reshape(2, 2).mean(0)
            yield dxf.DrawnFace(faces.margin_class[row], lines, label, (*middle, max(at[2] for at in lines[0])))

    _write(dxf.generate_dxf(drawn(), text_height), path, "cp1252")


def write_kml(faces: FaceTable, title: str, move: shapes.Move, path: Path) -> int:
    """`move` takes a geometry to longitude and latitude. Gives the number of faces that have no place."""
    from osgeo import ogr

    unplaced = []

    def placemarks() -> Iterator[kml.Placemark]:
        for row, name in enumerate(faces.names):
            geometry, code = _straight(move(faces.geometries[row])), faces.margin_class[row]
            if not _GLOBE.contains(geometry.boundingBox()):
                geometry = QgsGeometry()
            if geometry.isEmpty():
                unplaced.append(name)
            else:
                # It drapes on the viewer's own terrain.
                geometry.get().dropZValue()
            shape = "" if geometry.isEmpty() else ogr.CreateGeometryFromWkb(bytes(geometry.asWkb())).ExportToKML()
            lines = [
                schedule.describe_place(faces, row),
                classes.legend_label(classes.CLASSES[code]),
                verdict_in_words(faces, row),
            ]
            lines += [f"{tr('Q-slope')} {format_significant(faces['qs_q'][row])}", *notices.face_warnings(faces, row)]
            cells = {field: faces[field][row] for field in ("face_id", *schema.RESULTS, "lithology", "notes")}
            data = {field: str(cell) for field, cell in cells.items() if cell is not None and cell == cell}
            yield kml.Placemark(name, code, list(filter(None, lines)), data, shape or "")

    _write(kml.generate_kml(title, placemarks()), path, "utf-8")
    return len(unplaced)


def _straight(geometry: QgsGeometry) -> QgsGeometry:
    copy = QgsGeometry(geometry)
    if not copy.isEmpty():
        copy.convertToStraightSegment()
        copy.get().dropMValue()
    return copy


def _lines(geometry: QgsGeometry) -> Iterator[list[dxf.Point]]:
    straight = _straight(geometry)
    for part in straight.constGet().coordinateSequence():
        for ring in filter(None, part):
            yield [(each.x(), each.y(), 0.0 if np.isnan(each.z()) else each.z()) for each in ring]


def _write(pieces: Iterable[str], path: Path, encoding: str) -> None:
    with files.drafting(path) as draft, draft.open("w", encoding=encoding) as file:
        file.writelines(pieces)
