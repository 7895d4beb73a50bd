"""Which faces get a sheet, and the pages of those sheets."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np

from ...core.base.array_types import Mask
from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.method import classes
from ...core.report import schedule
from ..layers import photos
from . import face_sheet
from .canvas import Page
from .contents import PackContents
from .pictures import is_picture
from .request import PackFaces, SheetChoice


def choose_faces_for_sheets(source: PackFaces, choice: SheetChoice) -> Mask:
    """Return which faces get a sheet."""
    faces = source.table
    if choice is SheetChoice.STEEP_OR_DOUBTFUL:
        return np.isin(faces.verdict, (classes.EXCEEDS, classes.DOUBTFUL.code))
    if choice is SheetChoice.ALL:
        return np.ones(len(faces), bool)
    if choice is SheetChoice.NONE:
        return np.zeros(len(faces), bool)
    selected_ids = [] if source.layer is None else source.layer.selectedFeatureIds()
    is_selected = np.isin(faces.ids, selected_ids)
    if not is_selected.any():
        raise QslopeError(tr("No face is selected. Select some, or choose other sheets."))
    return is_selected


def sheet_pages(contents: PackContents, gets_sheet: Mask) -> list[Page]:
    """Return a sheet for each face that gets one, in the order of the schedule."""
    layers = contents.layers if contents.whole_view else None
    folders = photos.photo_folders(contents.request.project, contents.request.faces.layer)
    order = schedule.schedule_order(contents.faces)
    pages = []
    for row in order[gets_sheet[order]].tolist():
        photo_path = _find_photo(contents, row, folders)
        draw = partial(face_sheet.draw_sheet, contents.notices, row, layers, contents.extents[row], photo_path)
        pages.append(Page(face_sheet.sheet_heading(contents.faces, row), draw))
    return pages


def _find_photo(contents: PackContents, row: int, folders: Sequence[Path]) -> Path | None:
    """Return the file of a face's photo, and warn if it names one that can't be shown."""
    typed_path = as_text(contents.faces["photo"][row])
    if not typed_path:
        return None
    path = photos.find_photo(typed_path, folders)
    if path and is_picture(path):
        return path
    contents.listener.warn(f"{contents.faces.label(row)}: {face_sheet.describe_missing_photo(typed_path)}")
    return None
