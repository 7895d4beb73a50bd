"""The summary that opens a pack, and the observed outcomes and the basis that close it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...core.base.listener import Progress
from ...core.base.words import tr
from ...core.display.tables import TextTable
from ...core.fields.face_table import FaceTable
from ...core.opinions.calibration import Calibration
from ...core.opinions.outcomes import hit_rates_table, misses_table
from ...core.report import basis, totals
from ...core.report.as_judged import worst_faces_with_surveys
from ...core.report.chart import draw_qslope_chart
from ...core.report.notices import Notices
from .canvas import Canvas, Page, pages_of_parts, table_pages
from .paper import BODY, Box
from .table_fitting import flow_tables, split_table

_LEFT_COLUMN = BODY._replace(width=134)
_RIGHT_COLUMN = BODY._replace(x=150, width=137)
# At the foot of the summary
_WARNINGS_BOX = BODY.below(BODY.y + 110)
_LENIENT_BASIS_BOX = _WARNINGS_BOX._replace(height=5)
_MAX_WORST_FACES = 10
_MAX_NAMES_IN_CELL = 30


def summary_pages(notices: Notices, layer_name: str, size_title: str, warnings: Sequence[str]) -> list[Page]:
    """Return the page of totals, worst faces and Q-slope chart, and more pages if what is at its foot runs on.

    There go any lenient design basis, the open doubts, the other warnings, and the waivers.
    size_title: the title of the column that sums the faces' lengths.
    """
    faces = notices.faces
    tables = notices.tables(warnings)
    lenient_basis = basis.describe_lenient_basis(faces)
    tables_box = _WARNINGS_BOX.below(_LENIENT_BASIS_BOX.bottom) if lenient_basis else _WARNINGS_BOX
    first_tables, *more_tables = flow_tables(tables, tables_box)

    def draw_summary(canvas: Canvas) -> None:
        y = canvas.draw_table(_LEFT_COLUMN, totals.totals_table(faces, size_title)) + 3
        if len(faces):
            worst_box = _LEFT_COLUMN._replace(y=y, height=_WARNINGS_BOX.y - y - 2)
            worst_that_fit = next(split_table(worst_faces_with_surveys(faces, _MAX_WORST_FACES), worst_box))
            canvas.draw_table(worst_box, worst_that_fit)
        chart_box = _RIGHT_COLUMN._replace(height=_WARNINGS_BOX.y - BODY.y - 1)
        canvas.draw_chart(chart_box, draw_qslope_chart(faces, chart_box.size))
        canvas.draw_text(_LENIENT_BASIS_BOX, lenient_basis, 9, bold=True)
        _draw_tables(first_tables, canvas)

    summary = Page(tr("Summary: {layer}").format(layer=layer_name), draw_summary)
    return [summary, *(Page(tr("Warnings, continued"), partial(_draw_tables, placed)) for placed in more_tables)]


def outcome_pages(faces: FaceTable, progress: Progress) -> list[Page]:
    """Return the pages that compare the lines with what was seen on site. There are none unless something was."""
    if not faces.observed.astype(bool).any():
        return []
    calibration = Calibration(faces, progress=progress)
    first_rates, *more_rates = split_table(hit_rates_table(calibration.outcomes), _LEFT_COLUMN)

    def draw_outcomes(canvas: Canvas) -> None:
        canvas.draw_table(_LEFT_COLUMN, first_rates)
        chart_box = _RIGHT_COLUMN._replace(height=112)
        canvas.draw_chart(chart_box, draw_qslope_chart(faces, chart_box.size, calibration.site_line))
        findings = "\n".join([*calibration.count_sentences, *calibration.verdict_sentences])
        canvas.draw_text(_RIGHT_COLUMN.below(chart_box.bottom + 2), findings, 8)

    return [
        Page(tr("Observed outcomes"), draw_outcomes),
        *pages_of_parts(tr("Hit rates"), more_rates),
        *table_pages(tr("Faces that each line got wrong"), misses_table(calibration.outcomes, _MAX_NAMES_IN_CELL)),
    ]


def _draw_tables(placed_tables: Sequence[tuple[Box, TextTable]], canvas: Canvas) -> None:
    for box, table in placed_tables:
        canvas.draw_table(box, table)
