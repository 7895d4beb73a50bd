"""The selected face as rich text: its verdict, why, and what if."""

from __future__ import annotations

import html

from ...core.display.tables import Cell, Chip, TableColumn, TextTable, as_html_paragraph, table_as_html
from ...core.fields.face_table import FaceTable
from ...core.method import classes
from ...core.report import notices, schedule
from ...core.report.explaining import FaceExplanation
from ...core.report.totals import verdict_in_words


def describe_face_as_html(face: FaceTable) -> str:
    """Return the page of the Face tab, for a table of one face."""
    explanation = FaceExplanation(face, 0)
    title = " · ".join(filter(None, (face.names[0], schedule.describe_place(face, 0))))
    parts = [
        f"<h4>{html.escape(title)}</h4>",
        table_as_html(_verdict_table(face)),
        as_html_paragraph(f"▲ {warning}" for warning in notices.face_warnings(face, 0)),
        as_html_paragraph(schedule.describe_crosschecks(face, 0)),
    ]
    if explanation.has_beta:
        parts.append(table_as_html(explanation.beta_terms_table()))
        parts.append("<br>")
        what_if = explanation.what_if_table()
        if what_if.rows:
            parts.append(table_as_html(what_if))
        parts.append(as_html_paragraph([explanation.height_in_words()]))
        parts.append(as_html_paragraph(explanation.worked_equation()))
    parts.append(table_as_html(explanation.ratings_table()))
    parts.append(as_html_paragraph(schedule.describe_record(face, 0)))
    return "".join(parts)


def _verdict_table(face: FaceTable) -> TextTable:
    """Return the class on its colour, above the verdict in words."""
    class_code = face.margin_class[0]
    class_chip = Chip(class_code, classes.legend_label(classes.CLASSES[class_code]))
    rows: list[list[Cell]] = [[class_chip], [verdict_in_words(face, 0)]]
    return TextTable([TableColumn("")], rows)
