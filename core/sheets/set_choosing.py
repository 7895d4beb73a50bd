"""Which of a face's joint sets go into Q-slope, which takes one, or the two of a wedge."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from ..base.cell_values import as_number, as_text, normalise_text
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..fields.schema import FIELDS
from ..method.calculation import CENTRAL, rating_at
from ..method.checking import check_inputs
from .choices import SETS
from .columns import read_inputs
from .headers import Match
from .languages import cell_word_pattern
from .matched_table import MatchedTable
from .questions import Answer, Question
from .set_layouts import LoggedSets, SetCells, as_set_field, gather_sets
from .targets import O_IN_PRODUCT

# The column that keeps every set of a face, where some do not go into Q-slope
_ALL_SETS_COLUMN = "joint_sets"
_NO_SET = -1
_MODE_HEADER = re.compile("fail|mode|modo|mechanism|mecanismo|kinemat|cinemat|rotura|falla|ruptur|yenilme|longsor")
_ONE_SET_MODE = re.compile(rf"(?:planar|plane|plan[oa]|toppl[a-z]*|vuelco|{cell_word_pattern('planar')})(?: [a-z]+)?")
_WEDGE_MODE = re.compile(rf"(?:wedge|cuna|{cell_word_pattern('wedge')})(?: [a-z]+)?")


def arrange_sets(matched: MatchedTable, option: str, listener: Listener) -> None:
    """Put the sets that count into columns for sets A and B, and ask where the sheet does not say which count.

    option: what the user chose for SETS.
    """
    _take_o_from_product(matched)
    logged = gather_sets(matched, listener, join_rows=option != "apart")
    if len(logged.sets) < 2:
        return
    mode_header = _find_mode_column(matched)
    if len(logged.sets) == 2 and not logged.is_rearranged and mode_header is None:
        return

    as_set_a, as_set_b = _set_factors(logged, len(matched))
    set_a = np.zeros(len(matched), int)
    set_b = np.where(np.isnan(as_set_b[1]), _NO_SET, 1)
    if option != "first":
        is_planar = _has_one_set_mode(matched, mode_header)
        is_open = _find_open_faces(logged, as_set_a, as_set_b, is_planar)
        if is_open.any() and option not in ("weakest", "wedge"):
            _ask_which_sets(matched, is_open)
        # NaN, for a set that a face lacks, is sorted last.
        by_strength = np.argsort(as_set_a, axis=0, kind="stable")
        set_a[is_open] = by_strength[0, is_open]
        set_b[is_open] = by_strength[1, is_open] if option == "wedge" else _NO_SET
        if mode_header:
            _drop_set_b_of_planar_faces(matched, mode_header, is_planar, set_b, as_set_b, listener)
    _write_sets(matched, logged, set_a, set_b, _is_any_set_moved(as_set_a, set_a, set_b))


def _take_o_from_product(matched: MatchedTable) -> None:
    """Add a column of O-factors, where the user has said that they are to be worked out from (Jr/Ja)×O."""
    header = matched.header_of(O_IN_PRODUCT)
    if header is None:
        return
    checked = check_inputs(read_inputs(matched.columns, matched.matches, len(matched)).values, len(matched))
    ratios = rating_at(checked, "jr_a", CENTRAL) / rating_at(checked, "ja_a", CENTRAL)
    o_factors = []
    for cell, ratio in zip(matched.columns[header], ratios.tolist()):
        product = as_number(cell)
        o_factors.append(cell if product is None else round(product / ratio, 2))
    name = free_name(f"O ({header})", {other.lower() for other in matched.columns})
    matched.columns[name] = o_factors
    matched.matches[name] = Match("o_a")


def _set_factors(logged: LoggedSets, count: int) -> tuple[Numbers, Numbers]:
    """Return (Jr/Ja)×O of each set of each face, if it were set A and if it were set B.

    It is NaN where the face lacks the set, and 0 where it can't be worked out. A set without an O-factor takes that of
    the first as set A, and 1 as set B.
    """
    as_set_a = []
    as_set_b = []
    o_factors = []
    for cells in logged.sets:
        inputs = read_inputs(cells, {field: Match(field) for field in cells}, count)
        checked = check_inputs(inputs.values, count)
        jr, ja, o = (checked.ratings[name] for name in ("jr_a", "ja_a", "o_a"))
        o_factors.append(rating_at(checked, "o_a", CENTRAL))
        ratio = np.where(jr.empty & ja.empty & o.empty, np.nan, np.nan_to_num((jr.low + jr.high) / (ja.low + ja.high)))
        as_set_a.append(ratio * np.where(o.empty, o_factors[0], o_factors[-1]))
        as_set_b.append(ratio * o_factors[-1])
    return np.array(as_set_a), np.array(as_set_b)


def _find_open_faces(logged: LoggedSets, factors: Numbers, as_set_b: Numbers, is_planar: Mask) -> Mask:
    """Return the faces on which another choice of sets than the first two would give a lower Q-slope."""
    weaker_of_two = np.fmin(factors[0], factors[1])
    stronger_of_two = np.fmax(factors[0], factors[1])
    is_listed = np.isin(np.arange(factors.shape[1]), list(logged.only_listed))
    is_open = is_listed & ~is_planar & (factors[0] * as_set_b[1] > weaker_of_two)
    is_open |= is_listed & is_planar & (factors[1] < factors[0])
    for further in factors[2:]:
        is_open |= further < stronger_of_two
    return np.asarray(is_open)


def _ask_which_sets(matched: MatchedTable, faces: Mask) -> None:
    columns = tuple(header for header, match in matched.matches.items() if as_set_field(match.field))
    sentence = tr(
        "{columns} give several joint sets, and do not say which govern: {rows}. "
        "Q-slope takes one set, or the two of a wedge."
    )
    answers = (
        Answer(tr("the weakest set alone"), {SETS: "weakest"}),
        Answer(tr("the two weakest, as a wedge"), {SETS: "wedge"}),
        Answer(tr("the first two, as a wedge"), {SETS: "first"}),
    )
    quoted = ", ".join(f"“{header}”" for header in columns)
    matched.questions.append(
        Question(sentence.format(columns=quoted, rows=matched.describe_faces(faces)), columns, answers)
    )


def _find_mode_column(matched: MatchedTable) -> str | None:
    """Return the column that says how each face would fail. “Planar” alone may be the shape of a joint."""
    for header in matched.unknown_headers():
        texts = {normalise_text(cell) for cell in matched.first_cells(header) if isinstance(cell, str)}
        is_of_modes = _MODE_HEADER.search(normalise_text(header)) or any(map(_WEDGE_MODE.fullmatch, texts))
        if is_of_modes and any(map(_ONE_SET_MODE.fullmatch, texts)):
            return header
    return None


def _has_one_set_mode(matched: MatchedTable, header: str | None) -> Mask:
    cells = matched.columns[header] if header else [None] * len(matched)
    modes = {cell for cell in set(cells) if _ONE_SET_MODE.fullmatch(normalise_text(as_text(cell) or ""))}
    return np.array([cell in modes for cell in cells], bool)


def _drop_set_b_of_planar_faces(
    matched: MatchedTable, header: str, is_planar: Mask, set_b: Indices, factors: Numbers, listener: Listener
) -> None:
    """Leave out the second set of a face that makes no wedge, unless that would raise its Q-slope."""
    has_second = is_planar & (set_b != _NO_SET)
    raises_q = has_second & (factors[set_b, np.arange(len(set_b))] > 1)
    set_b[raises_q] = _NO_SET
    if raises_q.any():
        words = tr("“{column}” says that there is no wedge, so the second set is left out: {rows}.")
        listener.warn(words.format(column=header, rows=matched.describe_faces(raises_q)))
    if (has_second & ~raises_q).any():
        words = tr(
            "“{column}” says that there is no wedge, but the second set is kept, as it does not raise β: {rows}."
        )
        listener.warn(words.format(column=header, rows=matched.describe_faces(has_second & ~raises_q)))


def _is_any_set_moved(factors: Numbers, set_a: Indices, set_b: Indices) -> Mask:
    """Return the faces whose sets do not all go into Q-slope as they are logged."""
    set_count = np.sum(~np.isnan(factors), axis=0)
    return np.asarray((set_a != 0) | (set_b > 1) | (set_count > np.where(set_b == _NO_SET, 1, 2)))


def _write_sets(matched: MatchedTable, logged: LoggedSets, set_a: Indices, set_b: Indices, is_moved: Mask) -> None:
    """Replace the columns of sets with those of the sets chosen."""
    header_of_field = {match.field: header for header, match in matched.matches.items() if as_set_field(match.field)}
    taken = {header.lower() for header in matched.columns}
    if is_moved.any():
        descriptions = [_describe_sets(logged, face) if moved else None for face, moved in enumerate(is_moved.tolist())]
        name = free_name(_ALL_SETS_COLUMN, taken)
        matched.columns[name] = descriptions
        matched.matches[name] = Match(_ALL_SETS_COLUMN)

    for field in dict.fromkeys(field for cells in logged.sets for field in cells):
        cells_a = _pick_cells(logged.sets, field, set_a)
        if field.startswith("o_"):
            cells_a = _with_o_of_first_set(logged.sets, field, set_a, cells_a)
        field_b = field.replace("_a", "_b", 1)
        for its_field, cells in ((field, cells_a), (field_b, _pick_cells(logged.sets, field, set_b))):
            header = header_of_field.get(its_field) or free_name(f"{header_of_field.get(field, field)} (B)", taken)
            matched.columns[header] = cells
            matched.matches[header] = Match(its_field)


def _pick_cells(sets: list[SetCells], field: str, chosen: Indices) -> list[Any]:
    return [
        sets[index][field][face] if index != _NO_SET and field in sets[index] else None
        for face, index in enumerate(chosen.tolist())
    ]


def _with_o_of_first_set(sets: list[SetCells], field: str, set_a: Indices, cells: list[Any]) -> list[Any]:
    """Return the O-factors of set A. A face that has only one keeps it, whichever set governs."""
    filled = list(cells)
    for face, index in enumerate(set_a.tolist()):
        has_own = any(its_cells[face] is not None for name, its_cells in sets[index].items() if name.startswith("o_"))
        if not has_own and field in sets[0]:
            filled[face] = sets[0][field][face]
    return filled


def _describe_sets(logged: LoggedSets, face: int) -> str:
    """Return a face's sets as they are logged: “jr 3 ja 1 o 0.5; jr 2 ja 1”."""
    described = []
    for cells in logged.sets:
        texts = {field.replace("_a", "", 1): as_text(cells[field][face]) for field in FIELDS if field in cells}
        described.append(" ".join(f"{name} {text}" for name, text in texts.items() if text))
    return "; ".join(filter(None, described))
