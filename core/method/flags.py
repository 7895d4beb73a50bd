"""The codes in `qs_flags`, and the sentence that explains each."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..base.words import format_number, format_range, tr, tr_noop
from . import lines
from .inputs import INPUTS, UNREADABLE, Quantity, Rating

# The span of the slopes from which Bar & Barton derived their line, in degrees
BETA_SUPPORTED_DEG = (35.0, 85.0)
# Above this height, in metres, Bar & Barton advise a rigorous analysis.
HIGH_SLOPE_M = 50.0
# A typed and a measured angle further apart than this, in degrees, may not be of the same face.
ANGLES_DIFFER_DEG = 5.0

WARNINGS = {
    "o_assumed": tr_noop("No O-factor was given, so 1 was taken."),
    "beta_range": tr_noop("β is outside {least} to {most}°, the span of the supporting data."),
    "high_slope": tr_noop("The face is higher than {high} m: a rigorous analysis is advised."),
    "straddles": tr_noop("The angle lies within the range of β: the verdict depends on the range."),
    "kh_range": tr_noop("kh is above {kh}, beyond the seismic study."),
    "angle_differs": tr_noop("The typed and the measured angle differ by more than {differ}°."),
}
# These are raised only against a margin that is not negative. See `core/verdict`.
DOUBT_WARNINGS = {
    "survey_worse": tr_noop("The measured angle or height gives a negative margin."),
    "steep_part": tr_noop("A part of the face that is 8 m high or more is steeper than β."),
    "could_exceed": tr_noop("The survey is too coarse or too smooth to show that the face is within β."),
    "fill": tr_noop("The slope that was measured falls away from the road, so it may be a fill."),
    "observed": tr_noop("The face is recorded as failed, quasi-stable or otherwise not plainly stable."),
    "no_height": tr_noop("SRFb from UCS needs the height, and at {high} m the margin would be negative."),
    "o_joints": tr_noop("The O-factors that the joints suggest give a negative margin."),
    "weaker_domain": tr_noop("A weaker domain touches the face, and gives a negative margin."),
    "sheet_lower": tr_noop("The logging sheet's own Q-slope or β is lower, and gives a negative margin."),
}
# Faults come first, so they are the last to be cut from a list that is too long.
ORDER = (*(f"invalid:{name}" for name in INPUTS), *(f"missing:{name}" for name in INPUTS), *WARNINGS)

MISSING = tr_noop("Missing: {fields}.")
MISSING_SRF = tr_noop("an SRF (a, b or c)")
UNREAD = tr_noop("{label} could not be read: enter it again.")
UNKNOWN_CLASS = tr_noop("{label} has no class “{code}”.")
OUTSIDE_CLASS = tr_noop("{label} is {value}, outside the class picked ({range}): change or clear one.")
OUTSIDE_LIMITS = tr_noop("{label} is {value}, but must be {accepted}.")
OVER_FACTORED = tr_noop("{label} is above {high} after the factors for drainage and reinforcement.")


def explain_warning(code: str) -> str:
    """Return the sentence for one of `WARNINGS` or `DOUBT_WARNINGS`."""
    return tr(WARNINGS.get(code) or DOUBT_WARNINGS[code]).format(
        least=format_number(BETA_SUPPORTED_DEG[0]),
        most=format_number(BETA_SUPPORTED_DEG[1]),
        high=format_number(HIGH_SLOPE_M),
        kh=format_number(lines.SEISMIC_STUDIED_KH),
        differ=format_number(ANGLES_DIFFER_DEG),
    )


def explain_invalid(name: str, face: Mapping[str, Any]) -> str:
    """Return the sentence for `invalid:name`. `face` holds one face's inputs, as `calculate` took them."""
    quantity = INPUTS[name]
    typed = _typed_numbers(quantity, face)
    parts = {
        "label": tr(quantity.label),
        "value": "–".join(map(format_number, typed)),
        "accepted": quantity.accepted_values,
        "high": format_number(quantity.high),
    }
    if UNREADABLE in typed:
        return tr(UNREAD).format(**parts)
    code = _picked_code(quantity, face)
    if isinstance(quantity, Rating) and code:
        picked = quantity.row(code)
        if picked is None:
            return tr(UNKNOWN_CLASS).format(code=code, **parts)
        if typed and (min(typed) < picked.low or max(typed) > picked.high):
            return tr(OUTSIDE_CLASS).format(range=format_range(picked.low, picked.high), **parts)
    if name == "jwice" and quantity.accepts(np.array(typed)).all():
        return tr(OVER_FACTORED).format(**parts)
    return tr(OUTSIDE_LIMITS).format(**parts)


def _picked_code(quantity: Quantity, face: Mapping[str, Any]) -> str:
    """Return the code of the class that was picked for a rating, or no text."""
    if not isinstance(quantity, Rating):
        return ""
    return (face.get(quantity.cls) or "").strip()


def _typed_numbers(quantity: Quantity, face: Mapping[str, Any]) -> list[float]:
    """Return the face's number for an input, and the far end of its range, as far as it has them."""
    numbers = [face.get(quantity.name, np.nan)]
    if isinstance(quantity, Rating):
        numbers.append(face.get(quantity.to, np.nan))
    return [number for number in numbers if not np.isnan(number)]
