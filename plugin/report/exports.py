"""Faces for other programs: a CAD drawing, and KML."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ...core.base import files
from ...core.base.array_types import Numbers
from ...core.base.words import format_degrees, format_significant, tr
from ...core.fields import schema
from ...core.fields.face_table import FaceTable
from ...core.method import classes
from ...core.report import dxf, kml, schedule
from ...core.report.as_judged import verdict_with_survey
from ...core.report.basis import describe_lenient_basis
from ...core.report.notices import Notices
from ...core.report.staleness import mark_stale, stale_fields, without_stale_results
from ..layers import review
from ..layers.stale_results import count_stale, describe_stale
from ..terrain import shapes

# The median face of a drawing is this many times as large as its labels are high.
_FACE_SIZE_IN_TEXT_HEIGHTS = 25
# A label is cut at its end, and a long name must not push the figures out.
_MAX_NAME_IN_LABEL = 60
_KML_FIELDS = ("face_id", *schema.RESULTS, "lithology", "notes")
# The longitudes and latitudes that a placemark may have
_GLOBE = QgsRectangle(-360, -90, 360, 90)


def describe_caveats(faces: FaceTable) -> list[str]:
    """Return what the reader of a drawing must know of all its faces: a lenient design basis, and stale results."""
    return list(filter(None, [describe_lenient_basis(faces), *describe_stale(count_stale(faces["qs_flags"]))]))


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
    _write_text_file(dxf.generate_dxf(dxf_faces, text_height, describe_caveats(faces)), path, "cp1252")


def write_kml(faces: FaceTable, title: str, to_degrees: shapes.GeometryTransform, path: Path) -> int:
    """Write the faces to a KML file, and return how many of them have no place on the globe.

    to_degrees: takes a geometry to longitude and latitude.
    """
    from osgeo import ogr

    notices = Notices(without_stale_results(faces))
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
            yield _make_placemark(notices, row, geometry_kml)

    _write_text_file(kml.generate_kml(title, make_placemarks(), describe_caveats(faces)), path, "utf-8")
    return len(unplaced_rows)


def _make_dxf_face(faces: FaceTable, row: int, extent: Numbers, *, labelled: bool) -> dxf.DrawnFace:
    lines = list(_dxf_lines(faces.geometries[row]))
    label = ""
    if labelled:
        angle = format_degrees(faces.angle[row]).replace("–", "?")
        angle = mark_stale(angle, is_stale="qs_angle" in stale_fields(faces, row))
        beta = format_degrees(faces.beta[row]).replace("–", "?")
        # CAD's usual fonts have no Greek.
        label = f"{faces.names[row][:_MAX_NAME_IN_LABEL]} {angle} / beta {beta}"
        if faces.shown_class[row] == classes.DOUBTFUL.code:
            label += f", {tr('doubtful')}"
    label_x, label_y = extent.reshape(2, 2).mean(axis=0)
    label_z = max(z for _, _, z in lines[0])
    return dxf.DrawnFace(faces.shown_class[row], lines, label, (label_x, label_y, label_z))


def _dxf_lines(geometry: QgsGeometry) -> Iterator[list[dxf.Point]]:
    """Yield the points of each line or ring. A point without a level is at 0."""
    straight = _with_straight_segments(geometry)
    for part in straight.constGet().coordinateSequence():
        for ring in part:
            if ring:
                yield [(point.x(), point.y(), 0.0 if np.isnan(point.z()) else point.z()) for point in ring]


def _make_placemark(notices: Notices, row: int, geometry_kml: str) -> kml.Placemark:
    faces = notices.faces
    class_code = faces.shown_class[row]
    description = [
        schedule.describe_place(faces, row),
        classes.legend_label(classes.SHOWN[class_code]),
        verdict_with_survey(faces, row),
        f"{tr('Q-slope')} {format_significant(faces.q[row])}",
        *notices.doubts(row),
        *notices.remarks(row),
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
