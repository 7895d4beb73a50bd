"""Q-slope, β, margin, class and flags, for any number of faces at once.

`forms/results.py` says the same in QGIS expressions; change the two together.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Mask, NDArray, Numbers
from ..base.flag_text import join_flags
from . import classes, flags, lines, tables
from .inputs import ALWAYS_NEEDED, JWICE_LIMIT, QUANTITIES, RATINGS, SET_B, SRFS
from .judged import typed_else_measured
from .ratings import RatingRange, resolve_rating, srf_b_from_strength

Columns = Mapping[str, NDArray[Any]]

# Where in each range a rating is taken: 0 is its least favourable end.
WORST, CENTRAL, BEST = 0.0, 0.5, 1.0
DIVISORS = ("jn", "ja_a", "ja_b", *SRFS)
# A hair above 10. In binary, 65 − 65.05 falls just short of −0.05 and would round to the safe side.
TEN = 10.00000001


def calculate(columns: Columns, count: int) -> dict[str, NDArray[Any]]:
    """The `qs_` columns for `count` faces.

    Numbers and switches come as floats with NaN for empty, class codes as text with None for
    empty; results go out the same way. Any column may be absent.
    """
    logged, given, raised = _check(columns, count)
    angle = _judged("angle", columns, count)
    height = _judged("height", columns, count)
    from_strength = _from_strength(logged, given, height)
    wedge = ~np.all([logged[name].empty for name in SET_B], axis=0)
    _find_missing(logged, given, wedge, from_strength, raised)

    invalid = _any(raised, "invalid:")
    computable = ~invalid & ~_any(raised, "missing:")
    raised["missing:angle"] = np.isnan(angle) & ~raised["invalid:angle"] & ~raised["invalid:m_angle"]

    def q_at(place: float) -> tuple[Numbers, Numbers]:
        q, srf = _q_slope(logged, given, from_strength, place)
        return np.where(computable, q, np.nan), np.where(computable, srf, np.nan)

    q, srf = q_at(CENTRAL)
    beta, rule = _beta(q, given)
    beta_lo, beta_hi = (_beta(q_at(place)[0], given)[0] for place in (WORST, BEST))
    margin = round_to_tenths(beta - angle)

    raised["o_assumed"] = computable & (logged["o_a"].empty | (wedge & logged["o_b"].empty))
    raised["beta_range"] = (beta < flags.BETA_SUPPORTED[0]) | (beta > flags.BETA_SUPPORTED[1])
    raised["high_slope"] = height > flags.HIGH_SLOPE
    raised["straddles"] = (beta_lo < angle) & (angle <= beta_hi)
    raised["kh_range"] = given["kh"] > lines.SEISMIC_STUDIED_KH
    raised["angle_differs"] = abs(given["angle"] - given["m_angle"]) > flags.ANGLES_DIFFER + 1e-9

    verdict = _first(margin, [(each.code, each.least) for each in classes.RATED])
    verdict[np.isnan(margin)] = classes.UNRATED.code
    verdict[invalid] = classes.INVALID.code
    return {
        "qs_q": q,
        "qs_srf": srf,
        "qs_beta": beta,
        "qs_beta_lo": beta_lo,
        "qs_beta_hi": beta_hi,
        "qs_rule": rule,
        "qs_angle": angle,
        "qs_margin": margin,
        "qs_class": verdict,
        "qs_pof": _pof_band(q, angle, rule),
        "qs_flags": join_flags(flags.ORDER, raised, count),
    }


class Working(NamedTuple):
    """The figures behind the results. They mean something only for a face that has a Q."""

    logged: Mapping[str, RatingRange]
    measures: Numbers  # the factor on Jwice
    srf_from_strength: Numbers  # NaN where SRFb does not come from strength
    q_lo: Numbers
    q_hi: Numbers


def calculate_working(columns: Columns, count: int) -> Working:
    logged, given, _ = _check(columns, count)
    from_strength = _from_strength(logged, given, _judged("height", columns, count))
    ends = (_q_slope(logged, given, from_strength, place)[0] for place in (WORST, BEST))
    return Working(logged, _measures(given), from_strength, *ends)


def round_to_tenths(degrees: Numbers) -> Numbers:
    """Round to 0.1°, halves away from zero, as on paper."""
    return np.asarray(np.sign(degrees) * np.floor(abs(degrees) * TEN + 0.5) / 10 + 0.0)


def _check(columns: Columns, count: int) -> tuple[dict[str, RatingRange], dict[str, Numbers], dict[str, Mask]]:
    """The ratings, the other inputs (NaN where impossible) and the `invalid:` flags."""
    empty = np.full(count, np.nan)
    logged = {
        name: resolve_rating(r, columns.get(name, empty), columns.get(r.to, empty), columns.get(r.cls))
        for name, r in RATINGS.items()
    }
    raised = {f"invalid:{name}": rating.invalid for name, rating in logged.items()}
    given = {}
    for name, quantity in QUANTITIES.items():
        values = columns.get(name, empty)
        accepted = quantity.accepts(values)
        raised[f"invalid:{name}"] = ~np.isnan(values) & ~accepted
        given[name] = np.where(accepted, values, np.nan)
    over_factored = logged["jwice"].high * _measures(given) > JWICE_LIMIT
    raised["invalid:jwice"] = raised["invalid:jwice"] | over_factored
    return logged, given, raised


def _judged(name: str, columns: Columns, count: int) -> Numbers:
    """Return the `angle` or `height` that counts, and NaN where it is impossible."""
    empty = np.full(count, np.nan)
    values = typed_else_measured(columns.get(name, empty), columns.get(f"m_{name}", empty))
    return np.where(QUANTITIES[name].accepts(values), values, np.nan)


def _from_strength(logged: Mapping[str, RatingRange], given: Mapping[str, Numbers], height: Numbers) -> Numbers:
    return np.where(logged["srf_b"].empty, srf_b_from_strength(given["ucs"], given["unit_wt"], height), np.nan)


def _find_missing(
    logged: Mapping[str, RatingRange],
    given: Mapping[str, Numbers],
    wedge: Mask,
    from_strength: Numbers,
    raised: dict[str, Mask],
) -> None:
    """Add the `missing:` flags that leave a face without β."""
    for name, rating in logged.items():
        needed = name in ALWAYS_NEEDED or (wedge if name in ("jr_b", "ja_b") else False)
        raised[f"missing:{name}"] = rating.half | (rating.empty & needed)
    no_srf = np.all([logged[name].empty | (logged[name].high == 0) for name in SRFS], axis=0)
    raised["missing:srf_a"] |= no_srf & np.isnan(from_strength)
    for name, other in (("line_slope", "line_base"), ("line_base", "line_slope")):
        absent = np.isnan(given[name]) & ~raised[f"invalid:{name}"]
        raised[f"missing:{name}"] = absent & ~np.isnan(given[other])


def _any(raised: Mapping[str, Mask], prefix: str) -> Mask:
    return np.asarray(np.any([on for code, on in raised.items() if code.startswith(prefix)], axis=0))


def _measures(given: Mapping[str, Numbers]) -> Numbers:
    """The factor on Jwice for drainage and reinforcement (the note to Table 6)."""
    drained = np.where(given["drained"] == 1, tables.DRAINED_FACTOR, 1)
    return np.asarray(drained * np.where(given["reinforced"] == 1, tables.REINFORCED_FACTOR, 1))


def _q_slope(
    logged: Mapping[str, RatingRange], given: Mapping[str, Numbers], from_strength: Numbers, place: float
) -> tuple[Numbers, Numbers]:
    """Equation 1 and its governing SRF, with each rating taken at `place` in its range."""

    def at(name: str) -> Numbers:
        share = 1 - place if name in DIVISORS else place
        value = logged[name].low * (1 - share) + logged[name].high * share
        # 1 leaves the product as it is: an assumed O-factor, no wedge, an SRF that does not apply.
        return np.where(np.isnan(value), 1, value)

    srf = np.fmax(np.max([np.ones_like(from_strength), *map(at, SRFS)], axis=0), from_strength)
    blocks = np.maximum(at("rqd"), tables.RQD_FLOOR) / at("jn")
    set_a = at("jr_a") / at("ja_a") * at("o_a")
    set_b = at("jr_b") / at("ja_b") * at("o_b")
    return blocks * set_a * set_b * at("jwice") * _measures(given) / srf, srf


def _beta(q: Numbers, given: Mapping[str, Numbers]) -> tuple[Numbers, NDArray[np.object_]]:
    """β from the lowest line that applies, and that line's code."""
    log_q = np.log10(q)
    pof = np.where(np.isnan(given["pof"]), lines.DEFAULT_POF, given["pof"])
    site = ~np.isnan(given["line_slope"])
    candidates = [
        *((line, ~site & (pof == percent)) for percent, line in lines.POF_LINES.items()),
        (lines.SEISMIC, given["kh"] > lines.SEISMIC_ABOVE_KH),
        (lines.FAULT_ZONE, given["fault_zone"] == 1),
    ]
    lowest = np.where(site, given["line_slope"] * log_q + given["line_base"], np.inf)
    rule = np.full(len(q), lines.SITE_RULE, dtype=object)
    for line, applies in candidates:
        angle = line.slope * log_q + line.base
        # On a tie the earlier line keeps the name, whatever the last bit of the logarithm.
        rule[applies & (angle < lowest - 1e-9)] = line.rule
        lowest = np.where(applies, np.minimum(angle, lowest), lowest)
    rule[np.isnan(q)] = None
    return round_to_tenths(np.clip(lowest, 0, 90) / np.where(np.isnan(given["fos"]), 1, given["fos"])), rule


def _pof_band(q: Numbers, angle: Numbers, rule: NDArray[np.object_]) -> NDArray[np.object_]:
    """Between which of the paper's four lines a face lies, rounded as its margin is."""
    to_standard = round_to_tenths(round_to_tenths(lines.STANDARD.slope * np.log10(q) + lines.STANDARD.base) - angle)
    band = _first(to_standard, [*lines.POF_BANDS, (lines.POF_BEYOND, -np.inf)])
    band[~np.any([rule == line.rule for line in lines.POF_LINES.values()], axis=0)] = None
    return band


def _first(margin: Numbers, steps: list[tuple[str, float]]) -> NDArray[np.object_]:
    """The code of the first step whose least margin is reached; None where there is no margin."""
    codes = np.full(len(margin), None, dtype=object)
    for code, least in reversed(steps):
        codes[margin >= least] = code
    return codes
