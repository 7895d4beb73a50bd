"""All the results of faces, with their verdict. Every way into the product gets them here.

`forms/verdict.py` says the same in QGIS expressions; change the two together.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ..base.array_types import Column, Mask, Numbers, Texts
from ..base.flag_text import join_flags, split_flags
from ..fields import crosscheck_fields, tool_flags
from ..fields.observed import UNTROUBLED_PATTERN
from ..method import calculation, flags
from ..method.checking import CheckedInputs, Columns, check_inputs
from ..method.classes import DOUBTFUL, EXCEEDS, NO_VERDICT, WITHIN
from ..opinions import crosscheck
from .kinds import DOUBTS
from .readings import TOOL_READINGS, other_margins
from .stamps import STALE_FIELD, SUBJECTS, ShapeMarks, find_outdated
from .stored import StoredFields
from .waivers import waived_codes

# The flags that `qs_flags` has beyond those of the calculation
VERDICT_FLAGS = (*flags.DOUBT_WARNINGS, *(subject.stale_flag for subject in SUBJECTS.values()))
# The calculation raises these two wherever they apply. They are doubts only where the margin hangs on them.
FLAGGED_IN_ANY_CASE = ("o_assumed", "straddles")

# Gives the marks of the faces' shapes, or None where there are none to be had. It is called only if a face has a stamp.
ReadMarks = Callable[[], "ShapeMarks | None"]


def judge_faces(
    inputs: Columns,
    cells: Mapping[str, Sequence[Any] | Column],
    count: int,
    read_marks: ReadMarks | None = None,
) -> dict[str, Column]:
    """Return the `qs_` columns of `count` faces, and fresh values for the cross-checks among `cells`.

    inputs: as for `calculate`.
    cells: any other columns, as they are stored and under their own names: the record, waivers, what tools wrote.
    """
    checked = check_inputs(inputs, count)
    results, raised = calculation.calculate_checked(checked)
    stored = StoredFields(cells, count)
    crosschecks = _run_crosschecks(inputs, cells, stored, results)
    has_margin = results["qs_margin"] >= 0

    stale, stale_subjects = _find_stale(inputs, stored, read_marks)
    doubts = _find_own_doubts(checked, results, stored)
    for code, faces in doubts.items():
        if code not in FLAGGED_IN_ANY_CASE:
            raised[code] = faces if code == "high_slope" else faces & has_margin
    raised.update(stale)
    results["qs_flags"] = join_flags((*flags.ORDER, *VERDICT_FLAGS), raised, count)

    doubts.update(_find_tool_doubts(checked, stored, crosschecks))
    doubts.update({code: faces for code, faces in stale.items() if code in DOUBTS})
    verdict = np.full(count, NO_VERDICT, dtype=object)
    verdict[results["qs_margin"] < 0] = EXCEEDS
    verdict[has_margin] = WITHIN
    verdict[has_margin & _has_open_doubt(doubts, stored)] = DOUBTFUL.code
    results["qs_verdict"] = verdict

    for name, values in {**crosschecks, STALE_FIELD: stale_subjects}.items():
        if name in stored:
            results[stored.own_names[name]] = values
    return results


def reading_margins(inputs: CheckedInputs, results: Mapping[str, Column], stored: StoredFields) -> dict[str, Numbers]:
    """Return the margins of `readings.other_margins`, for faces with these stored fields."""
    margins = other_margins(inputs, results, {name: stored[name] for name in TOOL_READINGS})
    # On a wall stack, the typed angle and height are of its worst run and the measured ones of all of it.
    margins["survey_worse"] = np.where(np.equal(stored["worst_run"], None), margins["survey_worse"], np.nan)
    return margins


def _run_crosschecks(
    inputs: Columns, cells: Mapping[str, Sequence[Any] | Column], stored: StoredFields, results: Mapping[str, Column]
) -> dict[str, Column]:
    """Return all the results of the cross-checks, if the faces have the fields that call for them."""
    if not crosscheck.has_crosschecks(stored.own_names):
        return {}
    blank = [None] * stored.count
    typed = {name: cells[stored.own_names[name]] if name in stored else blank for name in crosscheck_fields.INPUTS}
    return crosscheck.run_crosschecks(typed, inputs, results)


def _find_own_doubts(inputs: CheckedInputs, results: Mapping[str, Column], stored: StoredFields) -> dict[str, Mask]:
    """Return the faces that have each doubt which is worked out here, and not by a tool."""
    doubts = {code: margin < 0 for code, margin in reading_margins(inputs, results, stored).items()}
    own_height = np.fmax(inputs.quantities["height"], inputs.quantities["m_height"])
    doubts["high_slope"] = np.fmax(own_height, stored["wall_ht"]) > flags.HIGH_SLOPE_M
    falls_away = np.cos(np.radians(stored["m_dip_dir"] - stored["ch_facing"])) < tool_flags.FILL_COSINE
    doubts["fill"] = falls_away & np.isnan(inputs.quantities["angle"])
    # Words that are not known to mean "stable" may tell of a failure.
    doubts["observed"] = _rows_where(stored["observed"], lambda text: not re.match(UNTROUBLED_PATTERN, text))
    return doubts


def _find_tool_doubts(
    inputs: CheckedInputs, stored: StoredFields, crosschecks: Mapping[str, Column]
) -> dict[str, Mask]:
    """Return the faces that have each doubt among the tools' flags, unless what was typed settles it."""
    doubts = {}
    for field, codes in tool_flags.FLAGS.items():
        if field not in stored and field not in crosschecks:
            continue
        texts = crosschecks[field] if field in crosschecks else stored[field]
        for code in filter(DOUBTS.__contains__, codes):
            doubts[code] = _rows_listing(texts, code)
            if settled_by := DOUBTS[code].settled_by:
                doubts[code] &= np.any([np.isnan(inputs.quantities[name]) for name in settled_by], axis=0)
    return doubts


def _find_stale(inputs: Columns, stored: StoredFields, read_marks: ReadMarks | None) -> tuple[dict[str, Mask], Texts]:
    """Return the faces that have each `stale:` flag, and the fresh value of `qs_stale`."""
    stale = {}
    subjects = [subject for subject in SUBJECTS.values() if subject.stamp_field in stored]
    has_stamps = any(np.not_equal(stored[subject.stamp_field], None).any() for subject in subjects)
    marks = read_marks() if has_stamps and read_marks else None
    is_unmarked = np.ones(stored.count, bool) if marks is None else np.isnan(marks.x)
    listed = {}
    for subject in subjects:
        stamps = stored[subject.stamp_field]
        listed[subject.code] = _rows_listing(stored[STALE_FIELD], subject.code)
        if is_unmarked.any():
            # A table or a curve can't show that a face was redrawn, so what its layer found must not be forgotten.
            listed[subject.code] |= is_unmarked & _rows_listing(stored["qs_flags"], subject.stale_flag)
        listed[subject.code] &= np.not_equal(stamps, None)
        values = stored.with_inputs(inputs, subject.checked_fields)
        stale[subject.stale_flag] = listed[subject.code] | find_outdated(subject, stamps, values, marks)
    return stale, join_flags(SUBJECTS, listed, stored.count)


def _has_open_doubt(doubts: Mapping[str, Mask], stored: StoredFields) -> Mask:
    """Return which faces have a doubt that is not waived."""
    is_open = np.any(list(doubts.values()), axis=0)
    waived, reasons = stored["waived"], stored["waived_why"]
    for row in np.flatnonzero(is_open & np.not_equal(waived, None)).tolist():
        closed = waived_codes(waived[row], reasons[row])
        is_open[row] = any(faces[row] for code, faces in doubts.items() if code not in closed)
    return np.asarray(is_open)


def _rows_listing(texts: Texts, code: str) -> Mask:
    """Return which lists of codes hold this one."""
    return _rows_where(texts, lambda text: code in split_flags(text))


def _rows_where(texts: Texts, holds: Callable[[str], object]) -> Mask:
    """Return which texts pass a test. An empty one does not, and each distinct one is tested once."""
    cells = texts.tolist()
    passing = {text for text in set(cells) if text is not None and holds(text)}
    if not passing:
        return np.zeros(len(cells), bool)
    return np.fromiter(map(passing.__contains__, cells), bool, len(cells))
