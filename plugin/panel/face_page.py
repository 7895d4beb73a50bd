"""The selected face as rich text: its verdict, why, and what if."""

from __future__ import annotations

import html
from collections.abc import Mapping
from typing import Any

from ...core.method import classes
from ...core.report import notices, schedule
from ...core.report.explaining import Explained
from ...core.report.tables import Cell, Chip, Column, Table, as_html, paragraphs
from ...core.report.totals import verdict_in_words


def face_page(face: Mapping[str, Any]) -> str:
    """`face` has the columns of one face."""
    explained, code = Explained(face, 0), face["qs_class"][0]
    verdict: list[list[Cell]] = [[Chip(code, classes.legend(classes.CLASSES[code]))], [verdict_in_words(face, 0)]]
    title = " · ".join(filter(None, (face["name"][0], schedule.place(face, 0))))
    parts = [f"<h4>{html.escape(title)}</h4>", as_html(Table([Column("")], verdict))]
    parts.append(paragraphs(f"▲ {each}" for each in notices.of_face(face, 0)))
    parts.append(paragraphs(schedule.opinions(face, 0)))
    if explained.has_beta:
        what_if = explained.what_if()
        parts += [as_html(explained.why()), "<br>", as_html(what_if) * bool(what_if.rows)]
        parts += [paragraphs([explained.height_in_words()]), paragraphs(explained.equation())]
    return "".join([*parts, as_html(explained.ratings()), paragraphs(schedule.record(face, 0))])
