"""The selected face as rich text: its verdict, its doubts, why, and what if."""

from __future__ import annotations

import html
from collections.abc import Collection

from qgis.core import QgsFeature

from ...core.base.words import tr, tr_noop
from ...core.display.tables import Cell, Chip, TableColumn, TextTable, as_html_paragraph, table_as_html
from ...core.fields.face_table import FaceTable
from ...core.logbook.settling import Remedy, find_remedies
from ...core.method import classes
from ...core.report import schedule
from ...core.report.as_judged import verdict_with_survey
from ...core.report.basis import describe_lenient_basis
from ...core.report.explaining import FaceExplanation
from ...core.report.field_titles import with_field_titles
from ...core.report.staleness import without_stale_results
from ...core.sheets.columns import AS_TYPED
from ...core.verdict.findings import Findings, Standing
from ...forms import nulls

# In the order in which they are shown
_HEADINGS = {
    Standing.FAULT: tr_noop("Why there is no margin"),
    Standing.DOUBT: tr_noop("Open doubts"),
    Standing.WAIVED: tr_noop("Waived doubts"),
    Standing.NOTE: tr_noop("Notes"),
}


def describe_face_as_html(face: FaceTable, remedies: Collection[Remedy] = ()) -> str:
    """Return the reasons of the Face tab, for a table of one face, with a link for each of `remedies` that applies."""
    face = without_stale_results(face)
    explanation = FaceExplanation(face, 0)
    parts = [
        table_as_html(_verdict_table(face)),
        *_findings_as_html(face, remedies),
        as_html_paragraph([schedule.describe_place(face, 0)]),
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


def read_link(link: str) -> tuple[Remedy, str]:
    """Return the remedy that a link of the page stands for, and the code of its doubt."""
    name, _, code = link.partition("/")
    return Remedy[name], code


def warn_of_stored_result(stored: QgsFeature, face: FaceTable) -> str:
    """Return a warning if the class that a face has stored, and so shows on its form, is not its fresh one."""
    cells = dict(zip((name.lower() for name in stored.fields().names()), nulls.read_attributes(stored)))
    stored_class = classes.DOUBTFUL.code if cells.get("qs_verdict") == classes.DOUBTFUL.code else cells["qs_class"]
    if stored_class == face.shown_class[0]:
        return ""
    message = tr("The result on the form and the map is out of date. The face is now: {result}.")
    return message.format(result=classes.legend_label(classes.SHOWN[face.shown_class[0]]))


def _verdict_table(face: FaceTable) -> TextTable:
    """Return the verdict and the class on their colour, above the figures and any lenient design basis."""
    shown = classes.SHOWN[face.shown_class[0]]
    headline = classes.legend_label(shown)
    if shown is not classes.DOUBTFUL:
        headline = f"{tr(classes.VERDICTS[face.verdict[0]])} · {headline}"
    rows: list[list[Cell]] = [[Chip(shown.code, headline)], [verdict_with_survey(face, 0)]]
    if lenient_basis := describe_lenient_basis(face):
        rows.append([lenient_basis])
    return TextTable([TableColumn("")], rows)


def _findings_as_html(face: FaceTable, remedies: Collection[Remedy]) -> list[str]:
    """Return a paragraph, under its heading, for each kind of finding that the face has."""
    sentences: dict[Standing, list[str]] = {standing: [] for standing in _HEADINGS}
    for finding in Findings(face)[0]:
        links = []
        for remedy in find_remedies(face, finding):
            if remedy in remedies:
                links.append(f"<a href='{remedy.name}/{finding.code}'>{html.escape(tr(remedy.value))}</a>")
        sentences[finding.standing].append(f"{html.escape(finding.sentence)} {' · '.join(links)}")
    as_typed = face.field_or_empty(AS_TYPED)[0]
    if as_typed and face.margin_class[0] == classes.INVALID.code:
        sentences[Standing.FAULT].append(
            html.escape(tr("As typed: {text}").format(text=with_field_titles(str(as_typed))))
        )

    paragraphs = []
    for standing, heading in _HEADINGS.items():
        if sentences[standing]:
            items = "".join(f"<br>• {sentence}" for sentence in sentences[standing])
            paragraphs.append(f"<p><b>{html.escape(tr(heading))}</b>{items}</p>")
    return paragraphs
