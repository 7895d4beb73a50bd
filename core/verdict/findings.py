"""A face's flags in words: its notes, its open doubts with what to do about each, and its waivers."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

import numpy as np

from ..base.cell_values import as_text
from ..base.words import format_degrees, format_number, tr, tr_noop
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from ..fields.observed import outcome_code
from ..fields.schema import CALCULATED_FROM, OUTCOMES
from ..method import flags
from ..method.calculation import round_to_tenths
from ..method.checking import check_inputs
from ..method.inputs import INPUTS
from .judging import reading_margins
from .kinds import DOUBTS, RUN_AGAIN
from .readings import TRIAL_HEIGHT_M
from .stamps import SUBJECTS
from .stored import StoredFields
from .waivers import waived_codes

# The doubts that have a figure of the face's own. `forms/findings.py` fills in the same.
READING_SENTENCES = {
    "survey_worse": tr_noop("The survey gives {survey}, a margin of {margin}."),
    "steep_part": tr_noop("A part that is 8 m high or more stands at {steeper}, a margin of {margin}."),
    "could_exceed": tr_noop(
        "The survey is too coarse or too smooth here. The face could stand at {steeper}, a margin of {margin}."
    ),
    "straddles": tr_noop("The worst end of the ranges gives a margin of {margin}."),
    "o_assumed": tr_noop("An O-factor was taken as 1. The worst case gives a margin of {margin}."),
    "no_height": tr_noop("SRFb from UCS needs the height. At {trial_height} m the margin is {margin}."),
    "o_joints": tr_noop("The O-factors that the joints suggest give a margin of {margin}."),
    "weaker_domain": tr_noop("The weaker domain “{domain}” touches the face, and gives a margin of {margin}."),
    "sheet_lower": tr_noop("The logging sheet's own Q-slope or β is lower, and gives a margin of {margin}."),
    "observed": tr_noop("The face is recorded as “{outcome}”, though its margin is not negative."),
}
# The field that holds the angle of each of those that have one
STEEPER_ANGLE_FIELDS = {"steep_part": "m_steepest", "could_exceed": "m_could_be"}
ANGLE_AND_HEIGHT = tr_noop("{angle} and {height}")
WAIVED_SENTENCE = tr_noop("Waived: {reason}")

_STALE_SUBJECTS = {subject.stale_flag: subject for subject in SUBJECTS.values()}


class Standing(Enum):
    """What a flag means for one face."""

    FAULT = "why it has no margin"
    DOUBT = "an open doubt"
    WAIVED = "a doubt that an engineer has waived"
    NOTE = "a note, or a doubt that does not bear on this face"


class Finding(NamedTuple):
    """One flag of one face. The sentence is translated."""

    code: str
    standing: Standing
    sentence: str


def explain_code(code: str) -> str:
    """Return what a flag means on any face, or the code itself if it is unknown."""
    kind, _, name = code.partition(":")
    if kind == "missing" and name in INPUTS:
        return tr(flags.MISSING).format(fields=label_missing(name))
    if kind == "invalid" and name in INPUTS:
        return tr("Impossible or unreadable: {field}.").format(field=tr(INPUTS[name].label))
    if code in _STALE_SUBJECTS:
        subject = _STALE_SUBJECTS[code]
        return f"{tr(subject.stale_sentence)} {tr(RUN_AGAIN.remedy).format(tool=tr(subject.tool))}"
    if code in flags.WARNINGS or code in flags.DOUBT_WARNINGS:
        return flags.explain_warning(code)
    if any(code in codes for codes in tool_flags.FLAGS.values()):
        return tool_flags.explain_flag(code)
    return code


def label_missing(name: str) -> str:
    """Return what to call an input that is missing. Any one SRF would do."""
    return tr(flags.MISSING_SRF if name == "srf_a" else INPUTS[name].label)


def explain_remedy(code: str) -> str:
    """Return what to do about a doubt. It is empty for a stale result, whose own sentence says so."""
    return "" if code in _STALE_SUBJECTS else tr(DOUBTS[code].remedy)


class Findings:
    """The findings of each of some faces, as `findings[row]`: faults and open doubts first."""

    def __init__(self, faces: FaceTable) -> None:
        self._faces = faces
        self._inputs = check_inputs(faces.fields, len(faces))
        self._stored = StoredFields(faces.fields, len(faces))
        self._margins = reading_margins(self._inputs, faces.fields, self._stored)

    def __getitem__(self, row: int) -> list[Finding]:
        found = [self._describe(code, standing, row) for code, standing in self.standings(row).items()]
        return sorted(found, key=lambda finding: list(Standing).index(finding.standing))

    def standings(self, row: int) -> dict[str, Standing]:
        """Return what each flag of a face means for it, by its code. This is quicker than wording them."""
        codes = self._faces.flag_codes(row)
        # The flag needs the angle to be no steeper than the highest β. The doubt allows for the margin's rounding.
        if self._is_doubt("straddles", row):
            codes.append("straddles")
        waived = waived_codes(self._stored["waived"][row], self._stored["waived_why"][row])
        standings = {}
        for code in codes:
            if code.startswith(("missing:", "invalid:")):
                standings[code] = Standing.FAULT
            elif not self._is_doubt(code, row):
                standings[code] = Standing.NOTE
            else:
                standings[code] = Standing.WAIVED if code in waived else Standing.DOUBT
        return standings

    def _is_doubt(self, code: str, row: int) -> bool:
        if code not in DOUBTS:
            return False
        if code in self._margins:
            return bool(self._margins[code][row] < 0 <= self._faces.margin[row])
        settled_by = DOUBTS[code].settled_by
        return not settled_by or any(np.isnan(self._inputs.quantities[name][row]) for name in settled_by)

    def _describe(self, code: str, standing: Standing, row: int) -> Finding:
        kind, _, name = code.partition(":")
        if kind == "invalid" and name in INPUTS:
            inputs = {field: self._faces[field][row] for field in CALCULATED_FROM if field in self._faces}
            return Finding(code, standing, flags.explain_invalid(name, inputs))
        if standing in (Standing.FAULT, Standing.NOTE):
            return Finding(code, standing, explain_code(code))

        sentence = self._fill_in_reading(code, row) if code in READING_SENTENCES else explain_code(code)
        if standing is Standing.WAIVED:
            ending = tr(WAIVED_SENTENCE).format(reason=self._stored["waived_why"][row])
        else:
            ending = explain_remedy(code)
        return Finding(code, standing, f"{sentence} {ending}".strip())

    def _fill_in_reading(self, code: str, row: int) -> str:
        outcome = outcome_code(self._stored["observed"][row]) or ""
        return tr(READING_SENTENCES[code]).format(
            margin=format_degrees(self._margins[code][row]) if code in self._margins else "",
            steeper=format_degrees(self._stored[STEEPER_ANGLE_FIELDS[code]][row])
            if code in STEEPER_ANGLE_FIELDS
            else "",
            survey=self._describe_survey(row),
            trial_height=format_number(TRIAL_HEIGHT_M),
            domain=as_text(self._faces.field_or_empty("d_weaker")[row]) or "?",
            outcome=tr(OUTCOMES[outcome]) if outcome in OUTCOMES else outcome,
        )

    def _describe_survey(self, row: int) -> str:
        """Return the measured angle, the measured height or both: whichever is worse than what was typed."""
        values = {name: self._inputs.quantities[name][row] for name in ("angle", "m_angle", "height", "m_height")}
        angle = f"{format_number(float(round_to_tenths(values['m_angle'])))}°"
        height = f"{format_number(float(round_to_tenths(values['m_height'])))} m"
        if not values["m_height"] > values["height"]:
            return angle
        if not values["m_angle"] > values["angle"]:
            return height
        return tr(ANGLE_AND_HEIGHT).format(angle=angle, height=height)
