"""Which faces get a sheet, and the pages of those sheets."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np

from ...core.base.array_types import Indices, Mask
from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.method import classes
from ...core.pack.face_groups import FaceGroup, group_by_ratings
from ...core.pack.parts import Part
from ...core.report import schedule
from ...core.report.staleness import mark_stale
from ..layers import photos
from . import face_sheet
from .canvas import Canvas, Page, pages_of_parts
from .contents import PackContents
from .paper import BODY, Box
from .pictures import is_picture, read_picture
from .request import SheetChoice
from .table_fitting import split_table, table_height

_PHOTO_COLUMNS = 3
_PHOTO_ROWS = 2
_CAPTION_HEIGHT_MM = 5


def choose_faces_for_sheets(contents: PackContents) -> Mask:
    """Return which faces are on a sheet."""
    faces = contents.notices.faces
    source, options = contents.request.faces, contents.request.options
    choice = SheetChoice.NONE if Part.FACE_SHEETS in options.left_out else options.sheets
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
    """Return a sheet for each group of these faces that has the same ratings, in the order of the schedule."""
    folders = photos.photo_folders(contents.request.project, contents.request.faces.layer)
    pages = []
    for rows in group_by_ratings(contents.notices.faces, gets_sheet):
        contents.listener.progress(0)
        if len(rows) == 1:
            pages.append(_page_of_face(contents, int(rows[0]), folders))
        else:
            pages += _pages_of_group(contents, rows, folders)
    return pages


def _page_of_face(contents: PackContents, row: int, folders: Sequence[Path]) -> Page:
    faces = contents.faces
    heading = _join_heading(tr("Face {name}").format(name=faces.names[row]), schedule.describe_place(faces, row))
    photo_path = _find_photo(contents, row, folders)
    return Page(heading, partial(face_sheet.draw_sheet, contents.notices, row, _locate(contents, row), photo_path))


def _pages_of_group(contents: PackContents, rows: Indices, folders: Sequence[Path]) -> list[Page]:
    """Return a group's sheet, the rest of its list of faces, and their photos."""
    faces = contents.notices.faces
    worst = int(rows[0])
    words = tr("Face {name} and {count} more with the same ratings")
    domain = as_text(faces.field_or_empty("domain")[worst]) or ""
    heading = _join_heading(
        words.format(name=faces.names[worst], count=len(rows) - 1),
        mark_stale(domain, is_stale=bool(faces.take(rows[:1]).is_stale("domains")[0])),
    )
    group = FaceGroup(contents.notices, rows)
    listed = group.faces_table()
    list_box = face_sheet.room_for_list(faces, worst)
    if table_height(listed._replace(rows=listed.rows[:1]), list_box.width) <= list_box.height:
        first_part, *further_parts = split_table(listed, list_box)
    else:
        first_part, further_parts = None, list(split_table(listed, BODY))
    record = [*group.shared_record, *group.explain_notes()]
    draw = partial(face_sheet.draw_group_sheet, faces, worst, _locate(contents, worst), record, first_part)
    pages = [Page(heading, draw), *pages_of_parts(heading, further_parts)]

    found = [(faces.names[row], path) for row in rows.tolist() if (path := _find_photo(contents, row, folders))]
    per_page = _PHOTO_COLUMNS * _PHOTO_ROWS
    for first in range(0, len(found), per_page):
        pages.append(Page(heading, partial(_draw_photos, found[first : first + per_page])))
    return pages


def _join_heading(faces: str, place: str) -> str:
    return f"{faces} · {place}" if place else faces


def _locate(contents: PackContents, row: int) -> face_sheet.Locator | None:
    if contents.whole_view and np.isfinite(contents.extents[row]).all():
        return face_sheet.Locator(contents.layers, contents.extents[row])
    return None


def _draw_photos(paths_of_faces: Sequence[tuple[str, Path]], canvas: Canvas) -> None:
    """Draw each photo beneath the name of its face."""
    width, height = BODY.width / _PHOTO_COLUMNS, BODY.height / _PHOTO_ROWS
    for place, (name, path) in enumerate(paths_of_faces):
        row, column = divmod(place, _PHOTO_COLUMNS)
        box = Box(BODY.x + column * width, BODY.y + row * height, width - 3, height - 3)
        caption = box._replace(height=_CAPTION_HEIGHT_MM)
        canvas.draw_text(caption, tr("Face {name}").format(name=name), 8, bold=True)
        if photo := read_picture(path):
            picture = canvas.draw_picture(box.below(caption.bottom), photo)
            picture.setPictureAnchor(picture.ReferencePoint.UpperLeft)
        else:
            canvas.draw_text(box.below(caption.bottom), face_sheet.describe_missing_photo(path.name))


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
