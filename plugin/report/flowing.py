"""Text and tables that run on from column to column and page to page, so that none of it is cut."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ...core.display.tables import TextTable
from ...core.pack.summary import Paragraph
from . import lettering
from .canvas import Canvas, Page, draw_placed_tables
from .paper import BODY, Box
from .table_fitting import flow_tables, table_height

_GAP_BETWEEN_PARAGRAPHS_MM = 1.8
_GAP_ABOVE_HEADING_MM = 3
_HEADING_LARGER_BY_PT = 1.5
# A heading goes to the next column unless so many lines fit, with its own.
_MIN_LINES_AT_HEADING = 3
# A label needs this much more than its text.
_SPARE_MM = 0.5
_REMARK_SIZE_PT = 8
_NOTE_SIZE_PT = 7
_GAP_ABOVE_NOTES_MM = 4


class TextBlock(NamedTuple):
    """Lines of one paragraph at their place."""

    box: Box
    lines: list[str]
    size: float  # in points
    is_bold: bool


def flow_paragraphs(
    paragraphs: Sequence[Paragraph], size: float, first_boxes: Sequence[Box], further_boxes: Sequence[Box]
) -> list[list[TextBlock]]:
    """Return the blocks in each box that the text takes: `first_boxes`, and then `further_boxes` again and again.

    size: in points. The boxes are all of one width.
    """
    boxes = itertools.chain(first_boxes, itertools.cycle(further_boxes))
    room = next(boxes)
    columns: list[list[TextBlock]] = [[]]
    for paragraph in paragraphs:
        own_size = size
        min_lines = 1
        if paragraph.is_heading:
            own_size += _HEADING_LARGER_BY_PT
            min_lines = _MIN_LINES_AT_HEADING
            room = room.below(room.y + _GAP_ABOVE_HEADING_MM)
        is_bold = paragraph.is_bold or paragraph.is_heading
        lines = lettering.wrap_lines(paragraph.text, room.width - _SPARE_MM, own_size, bold=is_bold)
        while lines:
            fitting_count = int((room.height - _SPARE_MM) / lettering.text_height(1, own_size))
            if fitting_count < min_lines:
                room = next(boxes)
                columns.append([])
                continue
            own_lines, lines = lines[:fitting_count], lines[fitting_count:]
            height = lettering.text_height(len(own_lines), own_size)
            columns[-1].append(TextBlock(room._replace(height=height + _SPARE_MM), own_lines, own_size, is_bold))
            room = room.below(room.y + height + _GAP_BETWEEN_PARAGRAPHS_MM)
    return columns


def draw_columns(columns: Sequence[Sequence[TextBlock]], canvas: Canvas) -> None:
    """Draw the blocks of some of the boxes of `flow_paragraphs`."""
    for block in itertools.chain(*columns):
        canvas.draw_label(block.box, "\n".join(block.lines), block.size, bold=block.is_bold)


def pages_of_tables(
    heading: str, remarks: Sequence[str], tables: Sequence[TextTable], notes: Sequence[str] = ()
) -> list[Page]:
    """Return as many pages as the tables take, with a few `remarks` above the first and `notes` beneath the last."""
    paragraphs = [Paragraph(" ".join(remarks))] if remarks else []
    (blocks,) = flow_paragraphs(paragraphs, _REMARK_SIZE_PT, [BODY], [BODY])
    first_box = BODY.below(blocks[-1].box.bottom + _GAP_BETWEEN_PARAGRAPHS_MM) if blocks else BODY
    placed = flow_tables(tables, first_box)
    texts = [blocks, *([] for _ in placed[1:])]
    if notes:
        box, table = placed[-1][-1]
        room = BODY.below(box.y + table_height(table, box.width) + _GAP_ABOVE_NOTES_MM)
        beneath, *further = flow_paragraphs([Paragraph(note) for note in notes], _NOTE_SIZE_PT, [room], [BODY])
        texts[-1] += beneath
        texts += further
        placed += [[] for _ in further]
    return [Page(heading, partial(_draw_page, *page)) for page in zip(texts, placed)]


def _draw_page(blocks: Sequence[TextBlock], tables: Sequence[tuple[Box, TextTable]], canvas: Canvas) -> None:
    draw_columns([blocks], canvas)
    draw_placed_tables(tables, canvas)
