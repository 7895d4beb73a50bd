"""The summary that opens a pack, and the basis that closes it."""

from __future__ import annotations

import configparser
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from qgis.core import Qgis

from ...core.base.words import tr
from ...core.display.tables import TableColumn, TextTable
from ...core.fields.face_table import FaceTable
from ...core.opinions.calibration import Calibration
from ...core.opinions.outcomes import hit_rates_table, misses_table
from ...core.report import basis, notices, totals
from ...core.report.chart import draw_qslope_chart
from .canvas import BODY, Box, Canvas, Page, split_table, table_pages

_LEFT, _RIGHT = BODY._replace(width=134), BODY._replace(x=150, width=137)
_WARNINGS = BODY.below(BODY.y + 110)
_WORST = 10


def summary_pages(faces: FaceTable, layer: str, measure: str, warnings: Sequence[str]) -> list[Page]:
    listed = split_table(notices.warnings_table(faces, warnings), _WARNINGS)
    first = next(listed)

    def draw(canvas: Canvas) -> None:
        y = canvas.table(_LEFT, totals.totals_table(faces, measure)) + 3
        if len(faces):
            room = _LEFT._replace(y=y, height=_WARNINGS.y - y - 2)
            canvas.table(room, next(split_table(totals.worst_faces_table(faces, _WORST), room)))
        chart = _RIGHT._replace(height=_WARNINGS.y - BODY.y - 1)
        canvas.chart(chart, draw_qslope_chart(faces, chart[2:]))
        canvas.table(_WARNINGS, first)

    return [Page(tr("Summary: {layer}").format(layer=layer), draw), *table_pages(tr("Warnings, continued"), listed)]


def outcome_pages(faces: FaceTable, progress: Callable[[float], None]) -> list[Page]:
    """None unless some face has an observed outcome."""
    if not faces.observed.astype(bool).any():
        return []
    found = Calibration(faces, progress=progress)
    first, *more = split_table(hit_rates_table(found.seen), _LEFT)

    def draw(canvas: Canvas) -> None:
        canvas.table(_LEFT, first)
        chart = _RIGHT._replace(height=112)
        canvas.chart(chart, draw_qslope_chart(faces, chart[2:], found.fitted))
        canvas.text(_RIGHT.below(chart.y + chart.height + 2), "\n".join([*found.counted, *found.verdict]), 8)

    wrong = table_pages(tr("Faces that each line got wrong"), split_table(misses_table(found.seen, 30), BODY))
    return [Page(tr("Observed outcomes"), draw), *table_pages(tr("Hit rates"), more), *wrong]


def basis_pages(faces: FaceTable, facts: Mapping[str, str]) -> list[Page]:
    """`facts` are about this run, each under its title."""
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parents[2] / "metadata.txt", encoding="utf-8")
    version = f"Q-slope {metadata['general']['version']}, QGIS {Qgis.version().partition('-')[0]}"
    rows = [[title, text] for title, text in {**facts, tr("Plugin version"): version}.items() if text]
    lines_box = BODY.below(BODY.y + 135)
    in_use = split_table(basis.lines_table(faces), lines_box)
    first = next(in_use)
    method = (
        "Q = RQD/Jn × (Jr/Ja × O)A × (Jr/Ja × O)B × Jwice / max(SRFa, SRFb, SRFc)",
        tr("Set B counts only for a wedge. A range counts at its midpoint, and its ends give the range of β."),
        tr("β is the lowest line that applies, held within 0 to 90°, and divided by any factor on β."),
        tr("The margin is β minus the excavated angle. Both are rounded to 0.1°. Logarithms are to base 10."),
        tr("All results were computed from the inputs on the date of this pack."),
    )
    checking = tr(
        "The fingerprint covers each face's name, place, outcome and every input of its results. "
        "“Check a fingerprint” tells whether a layer still has these inputs."
    )

    def draw(canvas: Canvas) -> None:
        y = _section(canvas, _LEFT, tr("Method"), method)
        left = _section(canvas, _LEFT.below(y), tr("Limits"), [tr(each) for each in basis.LIMITS])
        y = canvas.table(_RIGHT, TextTable([TableColumn(tr("This pack"), 3), TableColumn("", 8)], rows))
        y = canvas.text(_RIGHT._replace(y=y + 2, height=12), checking)
        right = _section(canvas, _RIGHT.below(y + 4), tr("Sources"), basis.SOURCES)
        canvas.table(BODY.below(max(left, right)), first)

    return [Page(tr("Basis"), draw), *table_pages(tr("Basis, continued"), in_use)]


def _section(canvas: Canvas, box: Box, title: str, points: Sequence[str]) -> float:
    y = canvas.text(box, title, 9, bold=True)
    for point in points:
        canvas.label(Box(box.x, y + 1, 3, 4), "•", 8)
        y = canvas.text(Box(box.x + 3, y + 1, box.width - 3, 14), point, 8)
    return y + 5
