"""The sheet of one face, from which its verdict can be checked by hand."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsExpressionContextUtils
from qgis.PyQt.QtGui import QColor

from ...core.base.array_types import Numbers
from ...core.base.cell_values import as_text
from ...core.base.words import tr
from ...core.display.tables import Chip
from ...core.fields.face_table import FaceTable
from ...core.method import classes
from ...core.report import schedule
from ...core.report.as_judged import verdict_with_survey
from ...core.report.basis import describe_lenient_basis
from ...core.report.explaining import FaceExplanation
from ...core.report.notices import Notices
from ...forms.printed import LOCATED_FACE_VARIABLE
from .canvas import Canvas
from .lettering import GREY
from .map_layers import MapLayers
from .maps import MapView, draw_map
from .paper import BODY, Box
from .pictures import read_picture
from .table_fitting import table_height

_LEFT_COLUMN = BODY._replace(width=172)
_RIGHT_COLUMN = BODY._replace(x=186, width=101)
_VERDICT_BAND = _LEFT_COLUMN._replace(height=11)
# The photo and the record are in line with the map, which has the figures of its grid to its left.
_RECORD_COLUMN = _RIGHT_COLUMN._replace(x=_RIGHT_COLUMN.x + 3.5, width=_RIGHT_COLUMN.width - 3.5)
_GAP_MM = 2.5
_PHOTO_HEIGHT_MM = 60
_MAP_HEIGHT_MM = 105
_MAP_HEIGHT_ABOVE_PHOTO_MM = 62
_TABLE_SIZE_PT = 7
_EQUATION_HEIGHT_MM = 15
_TERMS_WIDTH_MM = 76
# The open doubts have at least this, however long the tables below them are.
_MIN_DOUBTS_HEIGHT_MM = 8
# The ground that the locator map shows around the face
_LOCATOR_BORDER_M = 45


def sheet_heading(faces: FaceTable, row: int) -> str:
    """Return the face's name, and its place if it has one."""
    name = tr("Face {name}").format(name=faces.names[row])
    return " · ".join(filter(None, (name, schedule.describe_place(faces, row))))


def describe_missing_photo(typed_path: str) -> str:
    """Return the sentence that says that a face's photo can't be shown."""
    return tr("The photo “{path}” was not found, or is no picture.").format(path=typed_path)


def draw_sheet(
    notices: Notices, row: int, layers: MapLayers | None, extent: Numbers, photo_path: Path | None, canvas: Canvas
) -> None:
    """Draw the verdict and its working on the left, and the locator map, photo and record on the right.

    extent: the face's west, south, east and north on the maps. Where it is NaN, or without `layers`, there is no map.
    """
    faces = notices.faces
    _draw_verdict(canvas, faces, row)
    _draw_working(canvas, notices, row)

    photo = read_picture(photo_path) if photo_path else None
    y = _RIGHT_COLUMN.y
    if layers and np.isfinite(extent).all():
        map_box = _RIGHT_COLUMN._replace(height=_MAP_HEIGHT_ABOVE_PHOTO_MM if photo else _MAP_HEIGHT_MM)
        view = MapView(extent.reshape(2, 2), _LOCATOR_BORDER_M)
        map_item = draw_map(canvas, map_box, layers.grid, view, layers.layers_to_draw("located"))
        QgsExpressionContextUtils.setLayoutItemVariable(map_item, LOCATED_FACE_VARIABLE, row)
        y += map_box.height + 1
    if photo:
        canvas.draw_picture(_RECORD_COLUMN._replace(y=y, height=_PHOTO_HEIGHT_MM), photo)
        y += _PHOTO_HEIGHT_MM + _GAP_MM
    record = _describe_record(faces, row, shows_photo=photo is not None)
    canvas.draw_text(_RECORD_COLUMN.below(y), record, 7, colour=GREY)


def _draw_verdict(canvas: Canvas, faces: FaceTable, row: int) -> None:
    """Draw the verdict and the class on a band in the colour of the class."""
    class_code = faces.shown_class[row]
    background, ink = Chip.for_class(class_code).colours
    band = canvas.draw_label(_VERDICT_BAND, "", 5)
    band.setBackgroundEnabled(True)
    band.setBackgroundColor(QColor(background))
    first_line = Box(_VERDICT_BAND.x + 2, _VERDICT_BAND.y + 1.2, _VERDICT_BAND.width - 4, 5)
    second_line = first_line._replace(y=first_line.bottom)
    canvas.draw_text(first_line, verdict_with_survey(faces, row), 10, bold=True, colour=ink)
    canvas.draw_text(second_line, classes.legend_label(classes.SHOWN[class_code]), 8, colour=ink)


def _draw_working(canvas: Canvas, notices: Notices, row: int) -> None:
    """Draw the open doubts, the ratings and the equation, and then why β is so, what would change it, and remarks."""
    faces = notices.faces
    explanation = FaceExplanation(faces, row)
    ratings = explanation.ratings_table()
    terms = explanation.beta_terms_table() if explanation.has_beta else None

    free_box = _LEFT_COLUMN.below(_VERDICT_BAND.bottom + _GAP_MM)
    if doubts := notices.doubts(row):
        working_height = table_height(ratings, free_box.width, _TABLE_SIZE_PT) + _EQUATION_HEIGHT_MM + 3 * _GAP_MM
        if terms:
            working_height += table_height(terms, _TERMS_WIDTH_MM, _TABLE_SIZE_PT)
        doubts_box = free_box._replace(height=max(free_box.height - working_height, _MIN_DOUBTS_HEIGHT_MM))
        free_box = free_box.below(canvas.draw_text(doubts_box, "\n".join(doubts), 8, bold=True) + _GAP_MM)
    y = canvas.draw_table(free_box, ratings, _TABLE_SIZE_PT)
    equation_box = _LEFT_COLUMN._replace(y=y + _GAP_MM, height=_EQUATION_HEIGHT_MM)
    y = canvas.draw_text(equation_box, "\n".join(explanation.worked_equation()), 8)

    free_box = _LEFT_COLUMN.below(y + _GAP_MM)
    if terms:
        canvas.draw_table(free_box._replace(width=_TERMS_WIDTH_MM), terms, _TABLE_SIZE_PT)
        indent = _TERMS_WIDTH_MM + 4
        free_box = free_box._replace(x=free_box.x + indent, width=free_box.width - indent)
        what_if = explanation.what_if_table()
        if what_if.rows:
            y = canvas.draw_table(free_box, what_if, _TABLE_SIZE_PT)
            free_box = free_box.below(y + _GAP_MM)
    remarks = [describe_lenient_basis(faces.take(np.array([row]))), explanation.height_in_words()]
    remarks += [f"• {remark}" for remark in notices.remarks(row)]
    remarks += schedule.describe_crosschecks(faces, row)
    canvas.draw_text(free_box, "\n".join(filter(None, remarks)))


def _describe_record(faces: FaceTable, row: int, *, shows_photo: bool) -> str:
    lines = schedule.describe_record(faces, row)
    notes = as_text(faces["notes"][row])
    if notes:
        lines.append(f"{tr('Notes')}: {notes}")
    typed_path = as_text(faces["photo"][row])
    if typed_path and not shows_photo:
        lines.append(describe_missing_photo(typed_path))
    return "\n".join(lines)
