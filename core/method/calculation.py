"""Q-slope, β, margin, class and flags, for any number of faces at once.

`forms/results.py` says the same in QGIS expressions; change the two together.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Mask, Numbers, Texts
from ..base.flag_text import join_flags
from . import classes, flags, lines, tables
from .checking import CheckedInputs, Columns, check_inputs
from .inputs import SRFS
from .ratings import RatingRange

# Where in each range a rating is taken: 0 is its least favourable end.
WORST = 0.0
CENTRAL = 0.5
BEST = 1.0
# The ratings whose high end is the unfavourable one
DIVISORS = ("jn", "ja_a", "ja_b", *SRFS)
# A hair above 10. In binary, 65 − 65.05 falls just short of −0.05 and would round to the safe side.
TEN = 10.00000001
# Two angles that differ by less than this differ only by the rounding of binary numbers.
_SAME_ANGLE_DEG = 1e-9


def calculate(columns: Columns, count: int) -> dict[str, Column]:
    """Return the `qs_` columns for `count` faces, but for the verdict, which `verdict/judging.py` adds.

    Numbers and switches come as floats with NaN for empty, class codes as text with None for
    empty; results go out the same way. Any column may be absent.
    """
    results, raised = calculate_checked(check_inputs(columns, count))
    results["qs_flags"] = join_flags(flags.ORDER, raised, count)
    return results


def calculate_checked(inputs: CheckedInputs) -> tuple[dict[str, Column], dict[str, Mask]]:
    """Return the `qs_` columns but for `qs_flags`, and the faces that have each flag."""
    has_q = ~inputs.is_invalid & ~inputs.lacks_rating

    q = np.where(has_q, _q_slope(inputs, CENTRAL), np.nan)
    beta, rule = beta_and_rule(q, inputs)
    beta_low, _ = beta_and_rule(np.where(has_q, _q_slope(inputs, WORST), np.nan), inputs)
    beta_high, _ = beta_and_rule(np.where(has_q, _q_slope(inputs, BEST), np.nan), inputs)
    margin = round_to_tenths(beta - inputs.angle)

    warnings = _find_warnings(inputs, has_q, beta, beta_low, beta_high)
    results = {
        "qs_q": q,
        "qs_srf": np.where(has_q, _governing_srf(inputs, CENTRAL), np.nan),
        "qs_beta": beta,
        "qs_beta_lo": beta_low,
        "qs_beta_hi": beta_high,
        "qs_rule": rule,
        "qs_angle": inputs.angle,
        "qs_margin": margin,
        "qs_class": _classify_margins(margin, inputs.is_invalid),
        "qs_pof": _pof_band(q, inputs.angle, rule),
    }
    return results, {**inputs.faults, **warnings}


class Working(NamedTuple):
    """The figures behind the results. They mean something only for a face that has a Q."""

    logged: dict[str, RatingRange]
    measures: Numbers  # the factor on Jwice
    srf_from_strength: Numbers  # NaN where SRFb does not come from strength
    q_lo: Numbers
    q_hi: Numbers


def calculate_working(columns: Columns, count: int) -> Working:
    """Return the figures behind the results of `calculate`, for a page that explains them."""
    inputs = check_inputs(columns, count)
    q_low = _q_slope(inputs, WORST)
    q_high = _q_slope(inputs, BEST)
    return Working(inputs.ratings, inputs.jwice_factor, inputs.srf_from_strength, q_low, q_high)


def round_to_tenths(degrees: Numbers) -> Numbers:
    """Round to 0.1°, halves away from zero, as on paper."""
    # Adding 0 turns −0.0 into 0.0.
    return np.asarray(np.sign(degrees) * np.floor(abs(degrees) * TEN + 0.5) / 10 + 0.0)


def rating_at(inputs: CheckedInputs, name: str, where_in_range: float) -> Numbers:
    """Return a rating at WORST, CENTRAL or BEST."""
    share = 1 - where_in_range if name in DIVISORS else where_in_range
    rating = inputs.ratings[name]
    value = rating.low * (1 - share) + rating.high * share
    # 1 leaves the product as it is: an assumed O-factor, no wedge, an SRF that does not apply.
    return np.where(np.isnan(value), 1, value)


def _governing_srf(inputs: CheckedInputs, where_in_range: float) -> Numbers:
    """Return the greatest of SRFa, SRFb and SRFc, which is at least 1."""
    srf = np.fmax(inputs.srf_from_strength, 1)
    for name in SRFS:
        srf = np.maximum(srf, rating_at(inputs, name, where_in_range))
    return srf


def _q_slope(inputs: CheckedInputs, where_in_range: float) -> Numbers:
    """Return Q-slope by equation 1 of Bar & Barton (2017)."""

    def rating(name: str) -> Numbers:
        return rating_at(inputs, name, where_in_range)

    block_size = np.maximum(rating("rqd"), tables.RQD_FLOOR) / rating("jn")
    set_a = rating("jr_a") / rating("ja_a") * rating("o_a")
    set_b = rating("jr_b") / rating("ja_b") * rating("o_b")
    return block_size * set_a * set_b * rating("jwice") * inputs.jwice_factor / _governing_srf(inputs, where_in_range)


def beta_and_rule(q: Numbers, inputs: CheckedInputs) -> tuple[Numbers, Texts]:
    """Return β in degrees from the lowest line that applies, and that line's code."""
    values = inputs.quantities
    log_q = np.log10(q)
    has_site_line = ~np.isnan(values["line_slope"])
    pof = np.where(np.isnan(values["pof"]), lines.DEFAULT_POF, values["pof"])
    candidates = [(line, ~has_site_line & (pof == percent)) for percent, line in lines.POF_LINES.items()]
    candidates.append((lines.SEISMIC, values["kh"] > lines.SEISMIC_ABOVE_KH))
    candidates.append((lines.FAULT_ZONE, values["fault_zone"] == 1))

    lowest = np.where(has_site_line, values["line_slope"] * log_q + values["line_base"], np.inf)
    rule = np.full(len(q), lines.SITE_RULE, dtype=object)
    for line, applies in candidates:
        angle = line.slope * log_q + line.base
        # On a tie the earlier line keeps the name, whatever the last bit of the logarithm.
        rule[applies & (angle < lowest - _SAME_ANGLE_DEG)] = line.rule
        lowest = np.where(applies, np.minimum(angle, lowest), lowest)
    rule[np.isnan(q)] = None

    factor_on_beta = np.where(np.isnan(values["fos"]), 1, values["fos"])
    return round_to_tenths(np.clip(lowest, 0, 90) / factor_on_beta), rule


def _find_warnings(
    inputs: CheckedInputs, has_q: Mask, beta: Numbers, beta_low: Numbers, beta_high: Numbers
) -> dict[str, Mask]:
    """Return the faces that have each of `flags.WARNINGS`."""
    values = inputs.quantities
    lacks_o_factor = inputs.ratings["o_a"].empty | (inputs.is_wedge & inputs.ratings["o_b"].empty)
    least_supported, most_supported = flags.BETA_SUPPORTED_DEG
    return {
        "o_assumed": has_q & lacks_o_factor,
        "beta_range": (beta < least_supported) | (beta > most_supported),
        "high_slope": inputs.height > flags.HIGH_SLOPE_M,
        "straddles": (beta_low < inputs.angle) & (inputs.angle <= beta_high),
        "kh_range": values["kh"] > lines.SEISMIC_STUDIED_KH,
        "angle_differs": abs(values["angle"] - values["m_angle"]) > flags.ANGLES_DIFFER_DEG + _SAME_ANGLE_DEG,
    }


def _classify_margins(margin: Numbers, is_invalid: Mask) -> Texts:
    codes = _first_step_reached(margin, [(rated.code, rated.least) for rated in classes.RATED])
    codes[np.isnan(margin)] = classes.UNRATED.code
    codes[is_invalid] = classes.INVALID.code
    return codes


def _pof_band(q: Numbers, angle: Numbers, rule: Texts) -> Texts:
    """Return the band between the paper's four lines in which each face lies, rounded as its margin is."""
    standard_beta = round_to_tenths(lines.STANDARD.slope * np.log10(q) + lines.STANDARD.base)
    margin_to_standard = round_to_tenths(standard_beta - angle)
    band = _first_step_reached(margin_to_standard, [*lines.POF_BANDS, (lines.POF_BEYOND, -np.inf)])
    # The bands were not derived for a site, seismic or fault-zone line.
    on_pof_line = np.any([rule == line.rule for line in lines.POF_LINES.values()], axis=0)
    band[~on_pof_line] = None
    return band


def _first_step_reached(margin: Numbers, steps: Sequence[tuple[str, float]]) -> Texts:
    """Return the code of the first step whose least margin is reached; None where there is no margin."""
    codes = np.full(len(margin), None, dtype=object)
    for code, least_margin in reversed(steps):
        codes[margin >= least_margin] = code
    return codes
