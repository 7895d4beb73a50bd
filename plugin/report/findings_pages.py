"""The findings that open a pack, with the engineer's conclusions, and the doubts and warnings."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...core.base.words import tr
from ...core.pack.summary import Paragraph, Summary
from ...core.report.chart import draw_qslope_chart
from . import lettering
from .canvas import Canvas, Page
from .contents import PackContents
from .flowing import draw_columns, flow_paragraphs, pages_of_tables
from .paper import BODY, Box
from .request import PackOptions
from .table_fitting import table_height

_LEFT_COLUMN = BODY._replace(width=134)
_RIGHT_COLUMN = _LEFT_COLUMN._replace(x=BODY.right - _LEFT_COLUMN.width)
# The text takes the first of these at which it fits its column.
_TEXT_SIZES_PT = (9.5, 8.5)
_REMARK_SIZE_PT = 7
_GAP_MM = 2


def findings_pages(contents: PackContents) -> list[Page]:
    """Return the page of findings, totals and chart. Long conclusions take the chart's place, or else further pages."""
    source, options = contents.request.faces, contents.request.options
    summary = Summary(contents.assessment, source.size_title, options.catch)
    totals = summary.totals_table()
    remarks = " ".join(summary.explain_totals())
    remarks_box = _RIGHT_COLUMN.below(_RIGHT_COLUMN.y + table_height(totals, _RIGHT_COLUMN.width) + _GAP_MM)
    remark_lines = lettering.wrap_lines(remarks, remarks_box.width - 1, _REMARK_SIZE_PT)
    chart_box = remarks_box.below(remarks_box.y + lettering.text_height(len(remark_lines), _REMARK_SIZE_PT) + _GAP_MM)

    caveats = [Paragraph(source.caveat, is_bold=True)] if source.caveat else []
    paragraphs = [*caveats, *summary.paragraphs(), *_conclusions(options)]
    size, boxes = _choose_layout(paragraphs, chart_box)
    columns = flow_paragraphs(paragraphs, size, boxes, (_LEFT_COLUMN, _RIGHT_COLUMN))
    first_columns, more_columns = columns[: len(boxes)], columns[len(boxes) :]

    def draw_findings(canvas: Canvas) -> None:
        draw_columns(first_columns, canvas)
        canvas.draw_table(_RIGHT_COLUMN, totals)
        canvas.draw_text(remarks_box, remarks, _REMARK_SIZE_PT, colour=lettering.GREY)
        if chart_box not in boxes:
            canvas.draw_chart(chart_box, draw_qslope_chart(contents.assessment.faces_in_walls, chart_box.size))

    pages = [Page(tr("Findings: {layer}").format(layer=source.frame.name), draw_findings)]
    for first in range(0, len(more_columns), 2):
        pages.append(Page(tr("Findings, continued"), partial(draw_columns, more_columns[first : first + 2])))
    return pages


def warning_pages(contents: PackContents, warnings: Sequence[str]) -> list[Page]:
    """Return the open doubts and the other warnings. `warnings` are those of the run, which are no flag of a face."""
    tables = contents.notices.tables(warnings)
    return pages_of_tables(tr("Doubts and warnings"), [], tables) if tables else []


def _conclusions(options: PackOptions) -> list[Paragraph]:
    """Return the engineer's own words, and the date of the next review. The lack of either is stated."""
    paragraphs = [Paragraph(tr("The engineer's conclusions"), is_heading=True)]
    if options.conclusions and options.conclusions_caveat:
        paragraphs.append(Paragraph(options.conclusions_caveat, is_bold=True))
    paragraphs += [Paragraph(line) for line in options.conclusions.splitlines() if line.strip()]
    if not options.conclusions.strip():
        paragraphs.append(Paragraph(tr("None were given.")))
    review = tr("Next review: {date}.").format(date=options.next_review or tr("no date was set"))
    return [*paragraphs, Paragraph(review, is_bold=bool(options.next_review))]


def _choose_layout(paragraphs: Sequence[Paragraph], chart_box: Box) -> tuple[float, list[Box]]:
    """Return the size of the text in points, and its boxes on the first page."""
    layouts = [(size, boxes) for boxes in ([_LEFT_COLUMN], [_LEFT_COLUMN, chart_box]) for size in _TEXT_SIZES_PT]
    for size, boxes in layouts:
        if len(flow_paragraphs(paragraphs, size, boxes, [_LEFT_COLUMN])) <= len(boxes):
            return size, boxes
    return layouts[0]
