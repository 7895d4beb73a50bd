"""The sheet of a face, or of faces with the same ratings, from which a verdict can be checked by hand."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsExpressionContextUtils
from qgis.PyQt.QtGui import QColor

from ...core.base.array_types import Numbers
from ...core.base.cell_values import as_text
from ...core.base.words import tr
from ...core.display.tables import Chip, TextTable
from ...core.fields.face_table import FaceTable
from ...core.method import classes
from ...core.pack.plan_frame import MapView
from ...core.report import schedule
from ...core.report.as_judged import verdict_with_survey
from ...core.report.basis import describe_lenient_basis
from ...core.report.explaining import FaceExplanation
from ...core.report.notices import Notices
from ...forms.printed import LOCATED_FACE_VARIABLE
from .canvas import Canvas
from .lettering import GREY
from .map_layers import MapLayers
from .maps import draw_map, fit_map
from .paper import BODY, Box
from .pictures import read_picture
from .table_fitting import table_height

_LEFT_COLUMN = BODY._replace(width=172)
_RIGHT_COLUMN = BODY._replace(x=186, width=101)
_VERDICT_BAND = _LEFT_COLUMN._replace(height=11)
# The photo and the record are in line with the map, which has the figures of its grid to its left.
_RECORD_COLUMN = _RIGHT_COLUMN._replace(x=_RIGHT_COLUMN.x + 3.5, width=_RIGHT_COLUMN.width - 3.5)
_GAP_MM = 2.5
_BELOW_VERDICT = _LEFT_COLUMN.below(_VERDICT_BAND.bottom + _GAP_MM)
_PHOTO_HEIGHT_MM = 60
_MIN_RECORD_HEIGHT_MM = 25
_MAP_HEIGHT_MM = 105
_MAP_HEIGHT_ABOVE_LIST_MM = 72
_MAP_HEIGHT_ABOVE_PHOTO_MM = 62
_TABLE_SIZE_PT = 7
_EQUATION_HEIGHT_MM = 15
_TERMS_WIDTH_MM = 76
# The open doubts have at least this, however long the tables below them are.
_MIN_DOUBTS_HEIGHT_MM = 8
# The ground that the locator map shows around the face
_LOCATOR_BORDER_M = 45


class Locator(NamedTuple):
    """What the map of a sheet is drawn from."""

    layers: MapLayers
    extent: Numbers  # the face's west, south, east and north


def describe_missing_photo(typed_path: str) -> str:
    """Return the sentence that says that a face's photo can't be shown."""
    return tr("The photo “{path}” was not found, or is no picture.").format(path=typed_path)


def draw_sheet(notices: Notices, row: int, locator: Locator | None, photo_path: Path | None, canvas: Canvas) -> None:
    """Draw one face's verdict and its working on the left, and the locator map, photo and record on the right."""
    faces = notices.faces
    explanation = FaceExplanation(faces, row)
    _draw_verdict(canvas, faces, row, "")
    free_box = _BELOW_VERDICT
    if doubts := notices.doubts(row):
        doubts_height = max(free_box.height - _working_height(explanation) - _GAP_MM, _MIN_DOUBTS_HEIGHT_MM)
        y = canvas.draw_text(free_box._replace(height=doubts_height), "\n".join(doubts), 8, bold=True)
        free_box = free_box.below(y + _GAP_MM)
    remarks = [f"• {remark}" for remark in notices.remarks(row)] + schedule.describe_crosschecks(faces, row)
    _draw_working(canvas, free_box, explanation, [_describe_basis(faces, row), explanation.height_in_words(), *remarks])

    photo = read_picture(photo_path) if photo_path else None
    y = _draw_locator(canvas, locator, row, _MAP_HEIGHT_ABOVE_PHOTO_MM if photo else _MAP_HEIGHT_MM)
    if photo:
        canvas.draw_picture(_RECORD_COLUMN._replace(y=y, height=_PHOTO_HEIGHT_MM), photo)
        y += _PHOTO_HEIGHT_MM + _GAP_MM
    record = schedule.describe_record(faces, row)
    typed_path = as_text(faces["photo"][row])
    if typed_path and not photo:
        record.append(describe_missing_photo(typed_path))
    canvas.draw_text(_RECORD_COLUMN.below(y), "\n".join(record), 7, colour=GREY)


def room_for_list(faces: FaceTable, row: int) -> Box:
    """Return what is left of a group's sheet beneath the working of the face in `row`, and beneath its map."""
    working_bottom = _BELOW_VERDICT.y + _working_height(FaceExplanation(faces, row))
    return BODY.below(max(working_bottom, BODY.y + _MAP_HEIGHT_ABOVE_LIST_MM + _MIN_RECORD_HEIGHT_MM) + _GAP_MM)


def draw_group_sheet(
    faces: FaceTable,
    row: int,
    locator: Locator | None,
    record: Sequence[str],
    first_of_list: TextTable | None,
    canvas: Canvas,
) -> None:
    """Draw the sheet of a group: the working and the map of its worst face, its shared record, and any of its list."""
    list_box = room_for_list(faces, row)
    above_list = BODY._replace(height=list_box.y - BODY.y - 1)
    explanation = FaceExplanation(faces, row)
    _draw_verdict(canvas, faces, row, tr("Worked for {name}, the worst of these faces.").format(name=faces.names[row]))
    remarks = [_describe_basis(faces, row), explanation.height_in_words()]
    _draw_working(canvas, _BELOW_VERDICT.overlap(above_list), explanation, remarks)
    y = _draw_locator(canvas, locator, row, _MAP_HEIGHT_ABOVE_LIST_MM)
    canvas.draw_text(_RECORD_COLUMN.overlap(above_list).below(y), "\n".join(record), 7, colour=GREY)
    if first_of_list:
        canvas.draw_table(list_box, first_of_list)


def _draw_locator(canvas: Canvas, locator: Locator | None, row: int, height: float) -> float:
    """Draw any map at the top of the right column, and return the y at which the next thing may start."""
    if locator is None:
        return _RIGHT_COLUMN.y
    box = _RIGHT_COLUMN._replace(height=height)
    view = MapView(locator.extent.reshape(2, 2), _LOCATOR_BORDER_M)
    map_item = draw_map(
        canvas, fit_map(canvas, box, locator.layers.grid, view), locator.layers.layers_to_draw("located")
    )
    QgsExpressionContextUtils.setLayoutItemVariable(map_item, LOCATED_FACE_VARIABLE, row)
    return box.bottom + 1


def _draw_verdict(canvas: Canvas, faces: FaceTable, row: int, remark: str) -> None:
    """Draw the verdict, the class and any remark on a band in the colour of the class."""
    class_code = faces.shown_class[row]
    background, ink = Chip.for_class(class_code).colours
    band = canvas.draw_label(_VERDICT_BAND, "", 5)
    band.setBackgroundEnabled(True)
    band.setBackgroundColor(QColor(background))
    first_line = Box(_VERDICT_BAND.x + 2, _VERDICT_BAND.y + 1.2, _VERDICT_BAND.width - 4, 5)
    second_line = first_line._replace(y=first_line.bottom)
    canvas.draw_text(first_line, verdict_with_survey(faces, row), 10, bold=True, colour=ink)
    label = classes.legend_label(classes.SHOWN[class_code])
    canvas.draw_text(second_line, f"{label}. {remark}" if remark else label, 8, colour=ink)


def _working_height(explanation: FaceExplanation) -> float:
    height = table_height(explanation.ratings_table(), _LEFT_COLUMN.width, _TABLE_SIZE_PT)
    height += _EQUATION_HEIGHT_MM + 2 * _GAP_MM
    if explanation.has_beta:
        height += table_height(explanation.beta_terms_table(), _TERMS_WIDTH_MM, _TABLE_SIZE_PT)
    return height


def _draw_working(canvas: Canvas, box: Box, explanation: FaceExplanation, remarks: Sequence[str]) -> None:
    """Draw the ratings and the equation, and then why β is so, what would change it, and the remarks."""
    y = canvas.draw_table(box, explanation.ratings_table(), _TABLE_SIZE_PT)
    equation_box = box._replace(y=y + _GAP_MM, height=_EQUATION_HEIGHT_MM)
    y = canvas.draw_text(equation_box, "\n".join(explanation.worked_equation()), 8)

    free_box = box.below(y + _GAP_MM)
    if explanation.has_beta:
        canvas.draw_table(free_box._replace(width=_TERMS_WIDTH_MM), explanation.beta_terms_table(), _TABLE_SIZE_PT)
        free_box = free_box.right_of(free_box.x + _TERMS_WIDTH_MM + 4)
        what_if = explanation.what_if_table()
        if what_if.rows:
            y = canvas.draw_table(free_box, what_if, _TABLE_SIZE_PT)
            free_box = free_box.below(y + _GAP_MM)
    canvas.draw_text(free_box, "\n".join(filter(None, remarks)))


def _describe_basis(faces: FaceTable, row: int) -> str:
    return describe_lenient_basis(faces.take(np.array([row])))
