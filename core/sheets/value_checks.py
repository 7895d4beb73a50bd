"""Matches whose values do not fit: the checks that need no vocabulary."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..base.words import tr
from ..method import lines
from . import doubts, header_names, headers, other_headers, units
from .headers import Match
from .matched_table import MatchedTable
from .questions import Answer, Question, Unanswered, leave_unread, read_as
from .targets import SHEET_BETA, SHEET_Q, target_title

# Ground flatter than this is no rock face: loose rock stands steeper.
FLAT_DEG = 25
# A result that was rounded down to whole degrees is this close to ours.
_SAME_AS_BETA_DEG = 1.0
_ANGLE_OF_90_PCT_DEG = 42
# A column is like another if this share of its rows is.
MOST_ROWS = 0.8
# Fewer rows may count up, or equal β, by chance.
_MIN_ROWS_OF_A_PATTERN = 3


def counts_up(numbers: Numbers) -> bool:
    """Return whether a column's numbers mostly rise by one from row to row, as those of the faces would."""
    numbers = numbers[~np.isnan(numbers)]
    return len(numbers) >= _MIN_ROWS_OF_A_PATTERN and bool(np.mean(np.diff(numbers) == 1) >= MOST_ROWS)


def equals_beta(angles: Numbers, beta: Numbers) -> bool:
    """Return whether most of the faces that have both stand at their β, in degrees."""
    differences = abs(angles - beta)
    differences = differences[~np.isnan(differences)]
    return len(differences) > 0 and bool(np.mean(differences < _SAME_AS_BETA_DEG) >= MOST_ROWS)


def settle_angle_or_beta(matched: MatchedTable) -> None:
    """Read a column such as “Slope angle (β)” as the angle where there is no other, unless it holds the results."""
    header = _find_angle_or_beta(matched)
    if header is None or matched.header_of("m_angle"):
        return
    angles = matched.sampled_numbers(header)
    if _holds_results(matched, angles, matched.sampled_results()):
        return
    rival = matched.header_of("angle")
    # Of the two readings, the one with the steeper faces is taken.
    if (
        rival
        and _may_number_the_faces(matched, rival)
        and np.mean(angles > matched.sampled_numbers(rival)) >= MOST_ROWS
    ):
        matched.matches[rival] = Match("face_id")
    if not matched.header_of("angle"):
        matched.matches[header] = headers.match_to_field(header, "angle")


def _may_number_the_faces(matched: MatchedTable, header: str) -> bool:
    """Return whether a column such as “Slope” has whole numbers that all differ, and no other names the faces."""
    is_vague = header_names.names_only_the_face(headers.plain_words(header)) and header not in matched.chosen
    if not is_vague or matched.matches[header].unit != units.UNSTATED or matched.header_of("face_id"):
        return False
    numbers = matched.sampled_numbers(header)
    are_whole = np.array_equal(numbers, np.floor(numbers))
    return are_whole and len(set(numbers.tolist())) == len(numbers)


def question_values(matched: MatchedTable) -> None:
    """Ask about each matched column whose values look like those of something else."""
    _question_rqd(matched)
    header = matched.header_of("angle")
    is_asked = any(header in question.columns for question in matched.questions)
    # The angles of a table that was exported from a layer have been through the form.
    if header is None or header in matched.chosen or is_asked or matched.header_of("qs_class"):
        return
    results = matched.sampled_results()
    question = _question_bare_ratio(matched, header, results) or _question_angles(matched, header, results)
    if question:
        matched.questions.append(question)


def _find_angle_or_beta(matched: MatchedTable) -> str | None:
    for header, match in matched.matches.items():
        if match.field == SHEET_BETA and header not in matched.chosen and other_headers.is_angle_or_beta(header):
            return header
    return None


def _holds_results(matched: MatchedTable, angles: Numbers, results: Mapping[str, Column]) -> bool:
    """Return whether some angles are our β, or the β of the sheet's own Q-slope."""
    q_header = matched.header_of(SHEET_Q)
    if q_header:
        q = matched.sampled_numbers(q_header)
        if equals_beta(angles, lines.STANDARD.slope * np.log10(np.where(q > 0, q, np.nan)) + lines.STANDARD.base):
            return True
    return equals_beta(angles, results["qs_beta"])


def _question_rqd(matched: MatchedTable) -> None:
    header = matched.header_of("rqd")
    if header is None or header in matched.chosen or (matched.sampled_numbers(header) > 1).any():
        return
    numbers = matched.sampled_numbers(header)
    if (numbers > 0).any() and np.sum(~np.isnan(numbers)) >= MOST_ROWS * len(matched.first_cells(header)):
        sentence = tr("The RQD in {column} is never above 1. Is it a fraction?").format(column=matched.label(header))
        answers = (
            Answer(tr("0.6 is 60%"), {header: f"rqd ({units.FRACTION})"}),
            Answer(tr("it is in percent"), {header: "rqd"}),
        )
        matched.questions.append(Question(sentence, (header,), answers))


def _question_bare_ratio(matched: MatchedTable, header: str, results: Mapping[str, Column]) -> Question | None:
    """Ask about a number below 1 under V:H. People write 0.25 for 1:0.25, which is 76°, and not 14°."""
    numbers = matched.sampled_numbers(header)
    # The angle of a number that can't be read is NaN.
    if matched.matches[header].unit != "v:h" or not (results["qs_angle"][numbers < 1] > 0).any():
        return None
    sentence = tr("{column} has single numbers, which do not say which side of the batter they are.")
    answers = (
        Answer(tr("0.25 is 1V:0.25H, or 76°"), {header: "angle (h:v)"}),
        Answer(tr("0.25 is 0.25V:1H, or 14°"), {header: "angle (v:h)"}),
    )
    return Question(sentence.format(column=matched.label(header)), (header,), answers)


def _question_angles(matched: MatchedTable, header: str, results: Mapping[str, Column]) -> Question | None:
    others = [other for other in matched.unknown_headers() if may_hold_angles(matched, other)]
    suspicion = _suspect_angles(matched, header, results, others)
    if suspicion is None:
        return None
    sentence, other_field, unanswered = suspicion
    if not (results["qs_margin"] >= 0).any():
        unanswered = Unanswered.WARNS
    if unanswered is Unanswered.DOUBTS:
        matched.flag("open_column", np.ones(len(matched), bool))

    instead = {header: other_field}
    answers = [Answer(tr("it is the face's angle"), {header: "angle"})]
    if matched.matches[header].unit in units.BATTERS:
        turned_round = matched.matches[header].unit[::-1]
        answers.append(Answer(tr("its ratios are the other way round"), {header: f"angle ({turned_round})"}))
    if matched.matches[header].unit == "%":
        answers = [
            Answer(tr("100 is a gradient of 45°"), {header: "angle (%)"}),
            Answer(tr("it is in degrees"), {header: "angle (deg)"}),
        ]
    for other in filter(None, (_find_angle_or_beta(matched), *others)):
        answers.append(Answer(read_as(other, "angle", target_title("angle")).label, {**instead, other: "angle"}))
    answers.append(read_as(header, other_field, target_title(other_field)) if other_field else leave_unread(header))
    return Question(sentence.format(column=matched.label(header)), (header, *others), tuple(answers), unanswered)


def _suspect_angles(
    matched: MatchedTable, header: str, results: Mapping[str, Column], others: list[str]
) -> tuple[str, str, Unanswered] | None:
    """Return why a column may not be the faces' angles, the field that it may be instead, and how grave that is."""
    angles = results["qs_angle"]
    known = angles[~np.isnan(angles)]
    if counts_up(angles):
        return tr("The angles in {column} count up by one. Are they the faces' numbers?"), "face_id", Unanswered.REFUSES
    if np.sum(known < FLAT_DEG) > len(known) / 2:
        return tr("By {column}, most faces are flatter than 25°. Is it their angle?"), "", Unanswered.REFUSES
    # One design may well stand at its β. It takes several, or another sign, to make a column of results.
    has_other_sign = others or matched.header_of(SHEET_Q) or len(set(known.tolist())) >= _MIN_ROWS_OF_A_PATTERN
    if has_other_sign and not matched.header_of(SHEET_BETA) and _holds_results(matched, angles, results):
        return tr("The angles in {column} equal β. Are they the sheet's own result?"), SHEET_BETA, Unanswered.REFUSES
    if other_headers.is_angle_or_beta(header) and not _is_often(results["qs_margin"] < -_SAME_AS_BETA_DEG):
        return tr("{column} may be the face's angle, or the sheet's own β."), SHEET_BETA, Unanswered.DOUBTS
    if matched.matches[header].unit == "%" and known.max(initial=0) <= _ANGLE_OF_90_PCT_DEG:
        return tr("{column} is read as a gradient, but is never above 90 and may be in degrees."), "", Unanswered.DOUBTS
    is_first = matched.index_of(header) == 0
    if is_first and _may_number_the_faces(matched, header) and (others or np.diff(known).tolist() == [1]):
        return tr("{column} may hold the faces' numbers, and not their angles."), "face_id", Unanswered.DOUBTS
    if others and matched.is_hidden(header):
        return tr("{column} is hidden, and another column may have taken its place."), "", Unanswered.DOUBTS
    if _may_be_another_angle(matched, header, results):
        return tr("{column} does not say that it is the face's angle, and may be another."), "", Unanswered.DOUBTS
    return None


def _is_often(faces: Mask) -> bool:
    return bool(np.mean(faces) > 1 - MOST_ROWS)


def _may_be_another_angle(matched: MatchedTable, header: str, results: Mapping[str, Column]) -> bool:
    """Return whether a vague header has something beside it or above it that speaks against it."""
    words = headers.plain_words(header)
    if header_names.names_only_the_face(words) and matched.matches[header] == Match("angle", units.UNSTATED):
        rival = _find_angle_or_beta(matched)
        return rival is not None and not _holds_results(matched, matched.sampled_numbers(rival), results)
    if not header_names.is_bare_angle(words):
        return False
    heading = matched.heading_of(header)
    headings_beside = [matched.heading_of(matched.neighbour(header, step)) for step in (-1, 1)]
    has_own_heading = heading and heading not in headings_beside and headings_beside[1]
    return bool(has_own_heading and not doubts.tells_of_the_face(heading)) or follows_a_joint(matched, header)


def follows_a_joint(matched: MatchedTable, header: str) -> bool:
    """Return whether a header is a bare “Inclination” or the like, next after a column such as “Joint set”."""
    before = matched.neighbour(header, -1)
    is_bare = header_names.is_bare_angle(headers.plain_words(header)) and header != "angle"
    return is_bare and before not in matched.matches and doubts.tells_of_a_joint(before)


def may_hold_angles(matched: MatchedTable, header: str) -> bool:
    """Return whether a column that is not read has the values of faces' angles, and is not known to be a joint's."""
    with_heading = f"{matched.heading_of(header)} {header}"
    is_a_dip = headers.plain_words(header).startswith("dip /")
    if (other_headers.names_something_else(header) and not is_a_dip) or doubts.tells_of_a_joint(with_heading):
        return False
    match = headers.match_to_field(header, "angle")
    angles = matched.sample_as(header, match)["angle"]
    angles = angles[~np.isnan(angles)]
    is_possible = (angles > 0) & (angles <= 90)
    if not len(angles) or np.mean(is_possible) < MOST_ROWS or counts_up(angles):
        return False
    return bool(np.median(angles) >= FLAT_DEG)
