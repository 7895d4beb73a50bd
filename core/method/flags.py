"""The codes in `qs_flags`, and the sentence that explains each."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..array_types import NDArray
from ..words import later, plain, span, tr
from . import lines
from .inputs import INPUTS, UNREADABLE, Mask, Rating

BETA_SUPPORTED = (35.0, 85.0)
HIGH_SLOPE = 50.0  # m
ANGLES_DIFFER = 5.0  # degrees
LONGEST = 254  # characters: what a shapefile holds

WARNINGS = {
    "o_assumed": later("No O-factor was given, so 1 was taken."),
    "beta_range": later("β is outside {least} to {most}°, the span of the supporting data."),
    "high_slope": later("The face is higher than {high} m: a rigorous analysis is advised."),
    "straddles": later("The angle lies within the range of β: the verdict depends on the range."),
    "kh_range": later("kh is above {kh}, beyond the seismic study."),
    "angle_differs": later("The typed and the measured angle differ by more than {differ}°."),
}
# Faults come first, so they are the last to be cut from a list that is too long.
ORDER = (*(f"invalid:{name}" for name in INPUTS), *(f"missing:{name}" for name in INPUTS), *WARNINGS)

MISSING = later("Missing: {fields}.")
MISSING_SRF = later("an SRF (a, b or c)")
UNREAD = later("{label} could not be read: enter it again.")
UNKNOWN_CLASS = later("{label} has no class “{code}”.")
OUTSIDE_CLASS = later("{label} is {value}, outside the class picked ({range}): change or clear one.")
OUTSIDE_LIMITS = later("{label} is {value}, but must be {accepted}.")
OVER_FACTORED = later("{label} is above {high} after the factors for drainage and reinforcement.")


def join(raised: Mapping[str, Mask], count: int) -> NDArray[np.object_]:
    """Each face's codes as comma-separated text, or None. The text is built once per pattern."""
    codes = [code for code in ORDER if code in raised and raised[code].any()]
    bits = np.zeros(count, dtype=np.uint64)
    for place, code in enumerate(codes):
        bits |= raised[code].astype(np.uint64) << np.uint64(place)
    patterns, which = np.unique(bits, return_inverse=True)
    texts = []
    for pattern in patterns.tolist():
        text = ",".join(code for place, code in enumerate(codes) if pattern >> place & 1)
        texts.append(f"{text},"[: LONGEST + 1].rpartition(",")[0] or None)
    return np.array(texts, dtype=object)[which]


def warning(code: str) -> str:
    return tr(WARNINGS[code]).format(
        least=plain(BETA_SUPPORTED[0]),
        most=plain(BETA_SUPPORTED[1]),
        high=plain(HIGH_SLOPE),
        kh=plain(lines.SEISMIC_STUDIED_KH),
        differ=plain(ANGLES_DIFFER),
    )


def why_invalid(name: str, face: Mapping[str, Any]) -> str:
    """The sentence for `invalid:name`. `face` holds one face's inputs, as `calculate` took them."""
    quantity = INPUTS[name]
    is_rating = isinstance(quantity, Rating)
    ends = [face.get(field, np.nan) for field in ([name, f"{name}_to"] if is_rating else [name])]
    given = [end for end in ends if not np.isnan(end)]
    words = {
        "label": tr(quantity.label),
        "value": "–".join(map(plain, given)),
        "accepted": quantity.accepted,
        "high": plain(quantity.high),
    }
    if UNREADABLE in given:
        return tr(UNREAD).format(**words)
    if isinstance(quantity, Rating) and (code := (face.get(quantity.cls) or "").strip()):
        row = quantity.row(code)
        if row is None:
            return tr(UNKNOWN_CLASS).format(code=code, **words)
        if any(not row.low <= end <= row.high for end in given):
            return tr(OUTSIDE_CLASS).format(range=span(row.low, row.high), **words)
    if name == "jwice" and quantity.accepts(np.array(given)).all():
        return tr(OVER_FACTORED).format(**words)
    return tr(OUTSIDE_LIMITS).format(**words)
