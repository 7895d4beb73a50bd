"""Inputs that are missing or assumed, and the unread columns whose values would fit them."""

from __future__ import annotations

import re
from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Mask
from ..base.words import tr
from ..fields.observed import outcome_code
from ..fields.schema import OUTCOMES
from ..method.classes import WITHIN
from ..method.inputs import ALWAYS_NEEDED, RATINGS, SET_B, SRFS, UNREADABLE
from ..method.ratings import resolve_rating
from ..verdict.judging import judge_faces
from . import doubts, headers, other_headers, outcomes
from .columns import read_inputs
from .headers import Match
from .matched_table import MatchedTable
from .questions import Answer, Question, Unanswered, leave_unread, quote_headers, read_as
from .rating_headers import ANY_SRF
from .targets import SHEET_BETA, target_title
from .value_checks import MOST_ROWS, counts_up, equals_beta, may_hold_angles

# The values that a logger would write for the inputs that are no ratings, in their own units
_USUAL_RANGES = {
    "height": (1, 1000),
    "ucs": (0.25, 400),
    "unit_wt": (15, 50),
    "kh": (0, 0.6),
    "fault_zone": (0, 1),
    "fos": (1, 1.5),
    "m_angle": (10, 90),
    "m_height": (1, 1000),
}
# The inputs that bear on the verdict otherwise than through Q-slope
_OUTSIDE_Q = ("height", "kh", "fault_zone", "fos", "m_angle", "m_height", outcomes.OBSERVED)
_NEAR_END = re.compile(r"(?:\b|(?<=[a-z]))(?:min|minim[a-z]*|from|low|lower|lo|desde)\b")
# Each trial calculates the whole table, so one with hundreds of unknown columns has only its first tried.
_MOST_COLUMNS_TRIED = 100


def ask_about_unread_columns(matched: MatchedTable, inputs: Mapping[str, Column], *, q_is_confirmed: bool) -> None:
    """Ask about the unread columns that would give a missing input, or make a face worse in place of an assumed one.

    inputs: as they are read now.
    q_is_confirmed: whether the sheet's own Q-slope is ours, so that no unread column can be a part of it.
    """
    asked = {header for question in matched.questions for header in question.columns}
    unknown = []
    for header in matched.unknown_headers():
        is_known = other_headers.names_something_else(header) or doubts.field_resembled_by_joint_header(header)
        if header not in asked and (not is_known or _hints_at_o_factor(matched, header)):
            unknown.append(header)
    unknown = unknown[:_MOST_COLUMNS_TRIED]
    if not unknown and not matched.header_of(SHEET_BETA):
        return
    needed = _find_needed_fields(matched)
    for field in needed:
        _ask_about_needed_field(matched, field, unknown)
    # Without a Q-slope, nothing can be tried.
    if not unknown or set(needed) - {"angle"}:
        return
    trials = _Trials(matched, inputs)
    assumed = [field for field in _find_assumed_fields(matched) if field in _OUTSIDE_Q or not q_is_confirmed]
    for header in unknown:
        if other_headers.tells_of_an_angle(header):
            fields = [field for field in assumed if field in ("o_a", "o_b", "m_angle")]
        elif doubts.tells_of_a_joint(header):
            fields = [field for field in assumed if field in RATINGS]
        else:
            fields = assumed
        readings = [{header: field} for field in fields if _fits(matched, header, field)]
        if not q_is_confirmed:
            readings += _readings_with_neighbours(matched, header, unknown)
        _ask_about_column(matched, header, readings, trials)


def _hints_at_o_factor(matched: MatchedTable, header: str) -> bool:
    """Return whether a column such as “Orientation score” has both the words and the very values of O-factors."""
    words = headers.plain_words(header)
    has_words = "/" not in words and re.search(r"orient|\bo\b", words)
    return bool(has_words or "favo" in str(matched.first_cells(header, 1)).lower()) and _has_table_values(
        matched, header, "o_a"
    )


def _read_fields(matched: MatchedTable) -> set[str]:
    """Return the fields that columns are read as. A class gives its rating, and an empty column nothing."""
    filled = (match for header, match in matched.matches.items() if matched.first_cells(header, 1))
    return {match.field.removesuffix("_cls") for match in filled}


def _find_needed_fields(matched: MatchedTable) -> list[str]:
    """Return the fields that no column gives, and without which no face has a margin."""
    read = _read_fields(matched)
    needed = list(ALWAYS_NEEDED)
    if read & set(SET_B):
        needed += ["jr_b", "ja_b"]
    if not read & {*SRFS, "ucs"}:
        needed.append(ANY_SRF)
    if "m_angle" not in read:
        needed.append("angle")
    return [field for field in needed if field not in read]


def _find_assumed_fields(matched: MatchedTable) -> list[str]:
    """Return the fields that no column gives, and that are then taken at a value which may be too kind."""
    read = _read_fields(matched)
    assumed = ["o_a", "height", "kh", "fault_zone", "fos", outcomes.OBSERVED]
    if "jr_b" in read:
        assumed.append("o_b")
    if ANY_SRF not in read:
        assumed += SRFS
    if read & {"height", "m_height"}:
        assumed.append("ucs")
    if "ucs" in read:
        assumed.append("unit_wt")
    if any(field.startswith("m_") for field in read):
        assumed += ["m_angle", "m_height"]
    return [field for field in assumed if field not in read]


def _readings_with_neighbours(matched: MatchedTable, header: str, unknown: list[str]) -> list[dict[str, str]]:
    """Return what a column may be by its place: the far end of the range before it, or with the next a second set."""
    readings = []
    read = _read_fields(matched)
    for other, match in matched.matches.items():
        if match.field in RATINGS and RATINGS[match.field].to not in read and _fits(matched, header, match.field):
            is_next_and_higher = matched.neighbour(header, -1) == other and _is_never_lower(matched, header, other)
            if is_next_and_higher or _NEAR_END.search(headers.plain_words(other)):
                readings.append({header: RATINGS[match.field].to})
    following = matched.neighbour(header, 1)
    lacks_set_b = following in unknown and not read & set(SET_B)
    if lacks_set_b and _has_table_values(matched, header, "jr_b") and _has_table_values(matched, following, "ja_b"):
        readings.append({header: "jr_b", following: "ja_b"})
    return readings


def _is_never_lower(matched: MatchedTable, header: str, other: str) -> bool:
    return not (matched.sampled_numbers(header) < matched.sampled_numbers(other)).any()


def _fits(matched: MatchedTable, header: str, field: str) -> bool:
    """Return whether most of a column's first cells are usual values of a field."""
    if field == outcomes.OBSERVED:
        codes = [outcome_code(cell) or "" for cell in set(matched.first_cells(header))]
        # In Spanish, a structure that is a "falla" is a fault.
        is_of_outcomes = not doubts.tells_of_a_joint(header) and np.mean(np.isin(codes, list(OUTCOMES))) >= 0.5
        return bool(is_of_outcomes) and bool({"failed", "quasi"} & set(codes))
    if field == "angle":
        return may_hold_angles(matched, header)
    field = "srf_c" if field == ANY_SRF else field
    values = matched.sample_as(header, headers.match_to_field(header, field))
    numbers = values[field]
    if field in RATINGS:
        rating = RATINGS[field]
        resolved = resolve_rating(rating, numbers, values.get(rating.to, numbers), values.get(rating.cls))
        is_usual = ~resolved.invalid[~resolved.empty]
    else:
        low, high = _USUAL_RANGES[field]
        filled = numbers[~np.isnan(numbers)]
        is_usual = (filled >= low) & (filled <= high)
        # A design has one factor on β.
        if field == "fos" and len(set(filled.tolist())) > 1:
            return False
    return len(is_usual) > 0 and bool(np.mean(is_usual) >= MOST_ROWS) and not counts_up(numbers)


def _has_table_values(matched: MatchedTable, header: str, field: str) -> bool:
    """Return whether a column holds only classes of a rating, or the very numbers of its table."""
    numbers = matched.sample_as(header, Match(field))[field]
    in_table = [value for row in RATINGS[field].rows for value in (row.low, row.high)]
    return _fits(matched, header, field) and bool(np.isin(numbers[~np.isnan(numbers)], in_table).all())


def _ask_about_needed_field(matched: MatchedTable, field: str, unknown: list[str]) -> None:
    candidates = [header for header in unknown if _fits(matched, header, field)]
    beta_header = matched.header_of(SHEET_BETA)
    # Some papers call the face's own angle β, and a “maximum angle” may be the steepest that was measured.
    may_be_angle = field == "angle" and beta_header and re.match("β|beta|max", headers.plain_words(beta_header))
    if may_be_angle and beta_header and beta_header not in matched.chosen:
        is_result = equals_beta(matched.sampled_numbers(beta_header), matched.sampled_results()["qs_beta"])
        candidates += [] if is_result else [beta_header]
    if not candidates:
        return
    title = target_title(field)
    sentence = tr("No column is read as {field}. The values of {columns} would fit.")
    sentence = sentence.format(field=title, columns=quote_headers(candidates))
    answers = (*(read_as(header, field, title) for header in candidates), leave_unread(*candidates))
    matched.questions.append(Question(sentence, tuple(candidates), answers, Unanswered.WARNS))


class _Trials:
    """Judges a table as it is read, and as it would be with further columns."""

    def __init__(self, matched: MatchedTable, inputs: Mapping[str, Column]) -> None:
        self._matched = matched
        self._inputs = inputs
        self._as_read: dict[str, Column] = {}

    def find_worse_faces(self, reading: Mapping[str, str]) -> tuple[Mask, Mask]:
        """Return the faces whose β this reading lowers, and those that it would keep from being within."""
        matched = self._matched
        self._as_read = as_read = self._as_read or judge_faces(self._inputs, {}, len(matched))
        matches = {header: headers.match_to_field(header, field) for header, field in reading.items()}
        added = {}
        for name, values in read_inputs(matched.columns, matches, len(matched)).values.items():
            # A cell that does not fit says nothing against its face.
            added[name] = values if values.dtype == object else np.where(values == UNREADABLE, np.nan, values)
        records = {field: matched.columns[header] for header, field in reading.items() if field == outcomes.OBSERVED}
        tried = judge_faces({**self._inputs, **added}, records, len(matched))

        is_lower = tried["qs_beta"] < as_read["qs_beta"]
        is_no_longer_within = (as_read["qs_verdict"] == WITHIN) & (tried["qs_verdict"] != WITHIN)
        # A face that has no angle yet may be measured later.
        is_at_stake = (is_no_longer_within & ~np.isnan(tried["qs_margin"])) | (is_lower & np.isnan(tried["qs_angle"]))
        return is_lower, is_at_stake


def _ask_about_column(matched: MatchedTable, header: str, readings: list[dict[str, str]], trials: _Trials) -> None:
    """Ask about a column if one of its readings matters. O-factors and a second set matter wherever they lower β."""
    answers = []
    fields: list[str] = []
    at_stake = np.zeros(len(matched), bool)
    unanswered = Unanswered.DOUBTS
    for reading in readings:
        is_lower, is_at_stake = trials.find_worse_faces(reading)
        field = reading[header]
        is_o_factor = field in ("o_a", "o_b") and is_lower.any()
        if is_o_factor and _has_table_values(matched, header, field):
            unanswered = Unanswered.REFUSES
        if is_o_factor or is_at_stake.any():
            at_stake |= is_at_stake
            labels = (read_as(other, name, target_title(name)).label for other, name in reading.items())
            answers.append(Answer(", ".join(labels), reading))
            fields.append(target_title(field))
    if not answers:
        return
    matched.flag("open_column", at_stake)
    sentence = tr("{column} is not read, but its values would fit an input that no column gives: {fields}.")
    sentence = sentence.format(column=matched.label(header), fields="; ".join(fields))
    matched.questions.append(Question(sentence, (header,), (*answers, leave_unread(header)), unanswered))
