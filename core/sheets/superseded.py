"""Rows and cells that a workbook hides or strikes out."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..base.array_types import Mask
from ..base.listener import Listener
from ..base.words import tr
from . import chainages, headers
from .choices import HIDDEN_ROWS
from .marked_cells import StruckText, as_shown, is_struck_through, without_marks
from .matched_table import MatchedTable
from .questions import Answer, Question, Unanswered


def drop_superseded_rows(matched: MatchedTable, option: str, listener: Listener) -> None:
    """Leave out the rows that are struck out, and the hidden ones whose face is logged again. Doubt other hidden rows.

    option: what the user chose for HIDDEN_ROWS.
    """
    table = matched.table
    if not table.has_marked_cells and not table.hidden_lines:
        return
    is_struck = _find_struck_rows(matched)
    is_hidden = np.array([line in table.hidden_lines for line in table.lines]) | _has_struck_name(matched)
    is_hidden &= ~is_struck & (option != "read")
    is_replaced = is_hidden if option == "skip" else is_hidden & _is_logged_again(matched, ~is_hidden & ~is_struck)

    if is_struck.any():
        listener.warn(tr("Struck out, and left out: {rows}.").format(rows=matched.describe_faces(is_struck)))
    if is_replaced.any():
        words = tr("Hidden, and left out as superseded: {rows}. “{option}=read” in COLUMNS reads hidden rows.")
        listener.warn(words.format(rows=matched.describe_faces(is_replaced), option=HIDDEN_ROWS))
    if (is_hidden & ~is_replaced).any():
        _ask_about_hidden_rows(matched, is_hidden & ~is_replaced)
    if (is_struck | is_replaced).any():
        matched.keep_records(np.flatnonzero(~is_struck & ~is_replaced).tolist())


def settle_marked_cells(matched: MatchedTable, listener: Listener) -> None:
    """Give inputs and chainages the units that their formats show, and make all other cells plain."""
    for header, cells in matched.columns.items():
        is_input = header in matched.matches and headers.changes_results(matched.matches[header].field)
        if is_input and matched.is_hidden(header):
            listener.warn(tr("{column} is hidden, and is read all the same.").format(column=matched.label(header)))
        if matched.table.has_marked_cells:
            has_units = is_input or chainages.chainage_role(header) in ("ch_from", "ch_to", "chainage", "from", "to")
            matched.columns[header] = as_shown(cells) if has_units else without_marks(cells)


def _find_struck_rows(matched: MatchedTable) -> Mask:
    """Return the rows in which most cells are struck out."""
    columns = [cells for cells in matched.columns.values() if StruckText in set(map(type, cells))]
    if not columns:
        return np.zeros(len(matched), bool)
    return np.array([is_struck_through(row) for row in zip(*matched.columns.values())])


def _has_struck_name(matched: MatchedTable) -> Mask:
    header = matched.header_of("face_id")
    names = matched.columns[header] if header else [None] * len(matched)
    return np.array([isinstance(name, StruckText) for name in names])


def _is_logged_again(matched: MatchedTable, is_shown: Mask) -> Mask:
    """Return the rows that have the name of a row that is shown, and its chainages. Names that repeat tell nothing."""
    header = matched.header_of("face_id")
    if header is None:
        return np.zeros(len(matched), bool)
    places = [cells for other, cells in matched.columns.items() if chainages.chainage_role(other)]
    keys = list(zip(matched.columns[header], *places))
    shown_counts = Counter(key for key, shown in zip(keys, is_shown) if shown)
    return np.array([key[0] is not None and shown_counts[key] == 1 for key in keys])


def _ask_about_hidden_rows(matched: MatchedTable, rows: Mask) -> None:
    matched.flag("hidden_row", rows)
    sentence = tr("Faces that are hidden, or whose names are struck out, may be superseded: {rows}.")
    answers = (Answer(tr("they count"), {HIDDEN_ROWS: "read"}), Answer(tr("leave them out"), {HIDDEN_ROWS: "skip"}))
    matched.questions.append(
        Question(sentence.format(rows=matched.describe_faces(rows)), (), answers, Unanswered.DOUBTS)
    )
