"""The pages that compare the lines with what was seen on site."""

from __future__ import annotations

from ...core.base.listener import Progress
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.opinions.calibration import Calibration
from ...core.opinions.outcomes import hit_rates_table, misses_table
from ...core.report.chart import draw_qslope_chart
from .canvas import Canvas, Page, pages_of_parts, table_pages
from .paper import BODY
from .table_fitting import split_table

_LEFT_COLUMN = BODY._replace(width=134)
_RIGHT_COLUMN = BODY._replace(x=150, width=137)
_MAX_NAMES_IN_CELL = 30


def outcome_pages(faces: FaceTable, progress: Progress) -> list[Page]:
    """Return the hit rates and the misses. There are no pages unless some face has an outcome."""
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
