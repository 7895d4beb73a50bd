"""Every waiver that faces carry, whether or not it closes a doubt."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator

from ..base.cell_values import as_text
from ..base.words import tr
from ..display.tables import TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..verdict.findings import WAIVED_SENTENCE, Finding, Findings, Standing, explain_code
from ..verdict.kinds import DOUBTS
from ..verdict.waivers import listed_codes, reason_given

WAIVER_FIELDS = ("waived", "waived_why")
_MAX_CHARACTERS_IN_ROW = 450


def rows_with_waivers(faces: FaceTable) -> list[int]:
    """Return the rows of the faces that have anything in either field of a waiver."""
    cells = zip(*map(faces.field_or_empty, WAIVER_FIELDS))
    return [row for row, (waived, reason) in enumerate(cells) if as_text(waived) or as_text(reason)]


def waivers_table(faces: FaceTable, findings: Findings) -> TextTable:
    """Return a row for each doubt that a face names as waived, with the reason and what comes of it."""
    columns = [
        TableColumn(tr("Face"), 34),
        TableColumn(tr("Waiver of the doubt"), 78),
        TableColumn(tr("Reason for the waiver"), 118),
        TableColumn(tr("Effect"), 47),
    ]
    rows = []
    for row in rows_with_waivers(faces):
        reason = reason_given(faces["waived_why"][row]) or ""
        # A cell holds only so many lines, so a long reason runs on in further rows, without its own line ends.
        first_part, *further_parts = textwrap.wrap(" ".join(reason.split()), _MAX_CHARACTERS_IN_ROW) or ["–"]
        for doubt, effect in _describe_waivers(as_text(faces["waived"][row]) or "", reason, findings[row]):
            rows.append([faces.names[row], doubt, first_part, effect])
        rows += [["", tr("(continued)"), part, ""] for part in further_parts]
    return TextTable(columns, rows)


def _describe_waivers(waived: str, reason: str, findings: list[Finding]) -> Iterator[tuple[str, str]]:
    """Yield the doubt and the effect of each of one face's waivers."""
    finding_of_code = {finding.code: finding for finding in findings}
    codes = list(dict.fromkeys(listed_codes(waived)))
    known_codes = [code for code in codes if code in DOUBTS]
    for code in known_codes:
        finding = finding_of_code.get(code)
        if finding is None or finding.standing is Standing.NOTE:
            yield explain_code(code), tr("Waives nothing: the face has no such doubt.")
        elif not DOUBTS[code].can_be_waived:
            yield finding.sentence, tr("Waives nothing: a stale result can't be waived.")
        elif finding.standing is Standing.WAIVED:
            # The reason has a column of its own.
            sentence = finding.sentence.removesuffix(tr(WAIVED_SENTENCE).format(reason=reason)).strip()
            yield sentence, tr("Waived.")
        else:
            yield finding.sentence, tr("No reason is given, so the doubt stays open.")

    if "stale" in codes:
        yield tr("A stale result."), tr("Waives nothing: a stale result can't be waived.")
    elif not known_codes:
        yield _explain_other_words(waived) or "–", tr("Waives nothing: it names no doubt.")
    elif known_codes != codes:
        others = ", ".join(code for code in codes if code not in DOUBTS)
        yield _explain_other_words(others), tr("Waives nothing: it names no doubt.")


def _explain_other_words(typed: str) -> str:
    """Return what was typed for a waiver, with the sentence of any flag in place of its code."""
    return re.sub(r"[a-z]+[_:][a-z_]+", lambda word: explain_code(word[0]), typed)
