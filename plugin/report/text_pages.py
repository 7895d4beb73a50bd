"""The summary that opens a pack, and the observed outcomes and the basis that close it."""

from __future__ import annotations

import configparser
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from qgis.core import Qgis

from ...core.base.listener import Progress
from ...core.base.words import tr
from ...core.display.tables import TableColumn, TextTable
from ...core.fields.face_table import FaceTable
from ...core.opinions.calibration import Calibration
from ...core.opinions.outcomes import hit_rates_table, misses_table
from ...core.report import basis, totals
from ...core.report.chart import draw_qslope_chart
from ...core.report.notices import Notices
from ...core.report.waiver_table import waivers_table
from .canvas import Canvas, Page, pages_of_parts, table_pages
from .paper import BODY, Box
from .table_fitting import flow_tables, split_table

_LEFT_COLUMN = BODY._replace(width=134)
_RIGHT_COLUMN = BODY._replace(x=150, width=137)
# At the foot of the summary
_WARNINGS_BOX = BODY.below(BODY.y + 110)
_LENIENT_BASIS_BOX = _WARNINGS_BOX._replace(height=5)
# At the foot of the basis
_LINES_BOX = BODY.below(BODY.y + 135)
_MAX_WORST_FACES = 10
_MAX_NAMES_IN_CELL = 30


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


def basis_pages(faces: FaceTable, facts: Mapping[str, str]) -> list[Page]:
    """Return the page of method, limits, sources and lines in use, and more pages if the lines run on.

    facts: about this run, each under its title. An empty one is left out.
    """
    facts = {**facts, tr("Plugin version"): _describe_versions()}
    fact_rows = [[title, text] for title, text in facts.items() if text]
    facts_table = TextTable([TableColumn(tr("This pack"), 3), TableColumn("", 8)], fact_rows)
    first_lines, *more_lines = split_table(basis.lines_table(faces), _LINES_BOX)
    method = (
        "Q = RQD/Jn × (Jr/Ja × O)A × (Jr/Ja × O)B × Jwice / max(SRFa, SRFb, SRFc)",
        tr("Set B counts only for a wedge. A range counts at its midpoint, and its ends give the range of β."),
        tr("β is the lowest line that applies, held within 0 to 90°, and divided by any factor on β."),
        tr("The margin is β minus the excavated angle. Both are rounded to 0.1°. Logarithms are to base 10."),
        tr("All results were computed from the inputs on the date of this pack."),
    )
    about_fingerprint = tr(
        "The fingerprint covers each face's name, place, outcome, waivers and every input of its results. "
        "“Check a fingerprint” tells whether a layer still has these inputs."
    )

    def draw_basis(canvas: Canvas) -> None:
        left_y = _draw_bullet_list(canvas, _LEFT_COLUMN, tr("Method"), method)
        limits = [tr(limit) for limit in basis.LIMITS]
        left_y = _draw_bullet_list(canvas, _LEFT_COLUMN.below(left_y), tr("Limits"), limits)
        right_y = canvas.draw_table(_RIGHT_COLUMN, facts_table)
        right_y = canvas.draw_text(_RIGHT_COLUMN._replace(y=right_y + 2, height=12), about_fingerprint)
        right_y = _draw_bullet_list(canvas, _RIGHT_COLUMN.below(right_y + 4), tr("Sources"), basis.SOURCES)
        canvas.draw_table(BODY.below(max(left_y, right_y)), first_lines)

    return [Page(tr("Basis"), draw_basis), *pages_of_parts(tr("Basis, continued"), more_lines)]


def _draw_tables(placed_tables: Sequence[tuple[Box, TextTable]], canvas: Canvas) -> None:
    for box, table in placed_tables:
        canvas.draw_table(box, table)


def _describe_versions() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parents[2] / "metadata.txt", encoding="utf-8")
    qgis_version = Qgis.version().partition("-")[0]
    return f"Q-slope {metadata['general']['version']}, QGIS {qgis_version}"


def _draw_bullet_list(canvas: Canvas, box: Box, title: str, points: Sequence[str]) -> float:
    """Draw a title and its points from the top of `box`. Return the y at which the next thing may start."""
    y = canvas.draw_text(box, title, 9, bold=True)
    for point in points:
        canvas.draw_label(Box(box.x, y + 1, 3, 4), "•", 8)
        y = canvas.draw_text(Box(box.x + 3, y + 1, box.width - 3, 14), point, 8)
    return y + 5
