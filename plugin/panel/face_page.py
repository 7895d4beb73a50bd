"""The selected face as rich text: its verdict, why, and what if."""

from __future__ import annotations

import html

from ...core.display.tables import Cell, Chip, TableColumn, TextTable, as_html, paragraphs
from ...core.fields.face_table import FaceTable
from ...core.method import classes
from ...core.report import notices, schedule
from ...core.report.explaining import FaceExplanation
from ...core.report.totals import verdict_in_words


def face_page(face: FaceTable) -> str:
    """`face` has the columns of one face."""
    explained, code = FaceExplanation(face, 0), face.margin_class[0]
    verdict: list[list[Cell]] = [[Chip(code, classes.legend_label(classes.CLASSES[code]))], [verdict_in_words(face, 0)]]
    title = " · ".join(filter(None, (face.names[0], schedule.describe_place(face, 0))))
    parts = [f"<h4>{html.escape(title)}</h4>", as_html(TextTable([TableColumn("")], verdict))]
    parts.append(paragraphs(f"▲ {each}" for each in notices.face_warnings(face, 0)))
    parts.append(paragraphs(schedule.describe_crosschecks(face, 0)))
    if explained.has_beta:
        what_if = explained.what_if()
        parts += [as_html(explained.why()), "<br>", as_html(what_if) * bool(what_if.rows)]
        parts += [paragraphs([explained.height_in_words()]), paragraphs(explained.equation())]
    return "".join([*parts, as_html(explained.ratings()), paragraphs(schedule.describe_record(face, 0))])
