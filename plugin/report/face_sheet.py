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
from ...core.report import notices, schedule
from ...core.report.explaining import FaceExplanation
from ...core.report.totals import verdict_in_words
from ...forms.printed import LOCATED
from .canvas import BODY, GREY, Box, Canvas, read_picture
from .map_layers import MapLayers
from .maps import View, draw_map

_LEFT, _RIGHT = BODY._replace(width=172), BODY._replace(x=186, width=101)
_GAP = 2.5


def sheet_heading(faces: FaceTable, row: int) -> str:
    return " · ".join(
        filter(None, (tr("Face {name}").format(name=faces.names[row]), schedule.describe_place(faces, row)))
    )


def draw_sheet(
    faces: FaceTable, row: int, layers: MapLayers | None, box: Numbers, photo: Path | None, canvas: Canvas
) -> None:
    """`box` is the face's extent on the maps."""
    explained = FaceExplanation(faces, row)
    y = _verdict(canvas, faces, row)
    y = canvas.table(_LEFT.below(y + _GAP), explained.ratings(), 7)
    y = canvas.text(_LEFT._replace(y=y + _GAP, height=20), "\n".join(explained.equation()), 8)
    rest = _LEFT.below(y + _GAP)
    if explained.has_beta:
        left, rest = rest._replace(width=76), rest._replace(x=rest.x + 80, width=rest.width - 80)
        canvas.table(left, explained.why(), 7)
        if (what_if := explained.what_if()).rows:
            rest = rest.below(canvas.table(rest, what_if, 7) + _GAP)
    said = [explained.height_in_words(), *(f"▲ {each}" for each in notices.face_warnings(faces, row))]
    said += schedule.describe_crosschecks(faces, row)
    canvas.text(rest, "\n".join(filter(None, said)))
    _beside(canvas, faces, row, layers, box, photo)


def _verdict(canvas: Canvas, faces: FaceTable, row: int) -> float:
    chip = Chip.of(faces.margin_class[row])
    band = _LEFT._replace(height=11)
    ground = canvas.label(band, "", 5)
    ground.setBackgroundEnabled(True)
    ground.setBackgroundColor(QColor(chip.colours[0]))
    inside = Box(band.x + 2, band.y + 1.2, band.width - 4, 5)
    canvas.text(inside, verdict_in_words(faces, row), 10, bold=True, colour=chip.colours[1])
    canvas.text(
        inside._replace(y=inside.y + 5), classes.legend_label(classes.CLASSES[chip.code]), 8, colour=chip.colours[1]
    )
    return band.y + band.height


def _beside(
    canvas: Canvas, faces: FaceTable, row: int, layers: MapLayers | None, box: Numbers, photo: Path | None
) -> None:
    """The locator map, the photo and the record."""
    y, picture = _RIGHT.y, read_picture(photo) if photo else None
    if layers and np.isfinite(box).all():
        place = _RIGHT._replace(height=62 if picture else 105)
        item = draw_map(canvas, place, layers.grid, View(box.reshape(2, 2), 45), layers.layers_to_draw("located"))
        QgsExpressionContextUtils.setLayoutItemVariable(item, LOCATED, row)
        y += place.height + 1
    column = _RIGHT._replace(x=_RIGHT.x + 3.5, width=_RIGHT.width - 3.5)
    if picture:
        canvas.picture(column._replace(y=y, height=60), picture)
        y += 60 + _GAP
    record = schedule.describe_record(faces, row)
    if notes := as_text(faces["notes"][row]):
        record.append(f"{tr('Notes')}: {notes}")
    if (typed := as_text(faces["photo"][row])) and not picture:
        record.append(tr("The photo “{path}” was not found, or is no picture.").format(path=typed))
    canvas.text(column.below(y), "\n".join(record), 7, colour=GREY)
