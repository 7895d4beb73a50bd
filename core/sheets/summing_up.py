"""The last lines of an import: how many faces are rated, unrated, invalid and doubtful, and in which rows."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..base.array_types import Mask
from ..base.flag_text import split_flags
from ..base.listener import Listener
from ..base.words import tr
from ..fields import schema
from ..method import classes, flags
from ..method.inputs import INPUTS, UNREADABLE
from ..verdict.findings import explain_code
from .sheet_records import SheetRecords

# Beyond this many, the summary's list of rows has to do.
_MOST_INVALID_FACES_EXPLAINED = 100


def sum_up(faces: SheetRecords, listener: Listener) -> None:
    """Say why each invalid face is so, unless its cell was named already, and then count the faces."""
    is_invalid = faces.columns["qs_class"] == classes.INVALID.code
    for face in np.flatnonzero(is_invalid)[:_MOST_INVALID_FACES_EXPLAINED].tolist():
        for sentence in _explain_invalid(faces, face):
            listener.warn(f"{faces.record_label(face)}: {sentence}")
    for line in summary_lines(faces):
        listener.info(line)


def summary_lines(faces: SheetRecords) -> list[str]:
    """Return the count of each kind of face, and a line with the rows of each kind that has any."""
    is_invalid = faces.columns["qs_class"] == classes.INVALID.code
    is_unrated = faces.columns["qs_class"] == classes.UNRATED.code
    is_doubtful = faces.columns["qs_verdict"] == classes.DOUBTFUL.code
    is_rated = ~is_invalid & ~is_unrated
    counts = tr("Faces: {rated} rated, {unrated} unrated, {invalid} invalid. Of the rated, {doubtful} doubtful.")
    lines = [
        counts.format(
            rated=is_rated.sum(), unrated=is_unrated.sum(), invalid=is_invalid.sum(), doubtful=is_doubtful.sum()
        )
    ]
    kinds = (
        (tr("Rated: {rows}."), is_rated),
        (tr("Invalid: {rows}."), is_invalid),
        (tr("Doubtful: {rows}."), is_doubtful),
    )
    lines += [template.format(rows=faces.describe_records(rows)) for template, rows in kinds if rows.any()]
    for reason, rows in _group_by_what_is_missing(faces, is_unrated).items():
        lines.append(f"{tr('Unrated: {rows}.').format(rows=faces.describe_records(rows))} {reason}")
    return lines


def _group_by_what_is_missing(faces: SheetRecords, is_unrated: Mask) -> dict[str, Mask]:
    groups: dict[str, Mask] = defaultdict(lambda: np.zeros(len(faces), bool))
    flag_texts = faces.columns["qs_flags"]
    for text in dict.fromkeys(flag_texts[is_unrated].tolist()):
        reason = " ".join(explain_code(code) for code in split_flags(text) if code.startswith("missing:"))
        groups[reason] |= is_unrated & (flag_texts == text)
    return groups


def _explain_invalid(faces: SheetRecords, face: int) -> list[str]:
    inputs = {name: faces.columns[name][face] for name in schema.CALCULATED_FROM if name in faces.columns}
    sentences = []
    for code in split_flags(faces.columns["qs_flags"][face]):
        kind, _, name = code.partition(":")
        if kind == "invalid" and name in INPUTS and UNREADABLE not in (inputs.get(name), inputs.get(f"{name}_to")):
            sentences.append(flags.explain_invalid(name, inputs))
    return sentences
