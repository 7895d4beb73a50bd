"""Which holds where a face and its domain both state a value: the stricter.

`own` has the faces' own inputs, and `offered` those of each face's domain. An impossible value counts as the strictest,
so that it leaves the face invalid and is not quietly replaced.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..method import lines
from ..method.calculation import calculate
from ..method.inputs import DESIGN_BASIS, QUANTITIES, RATINGS
from ..method.ratings import resolve_rating

# The parts of the design basis that are one number each: 1 where more is stricter, and −1 where less is
SINGLE_PARTS = {"pof": -1, "kh": 1, "fault_zone": 1, "fos": 1}

_Inputs = Mapping[str, Column]


def q_of_rock(inputs: _Inputs, count: int) -> Numbers:
    """Return the Q-slope of `count` faces, whatever their design basis."""
    return calculate({name: values for name, values in inputs.items() if name not in DESIGN_BASIS}, count)["qs_q"]


def has_stricter_part(name: str, own: _Inputs, offered: _Inputs) -> Mask:
    """Return where both state one of SINGLE_PARTS, and the domain's is the stricter."""
    accepts = QUANTITIES[name].accepts
    is_stricter = SINGLE_PARTS[name] * offered[name] > SINGLE_PARTS[name] * own[name]
    is_impossible = ~np.isnan(offered[name]) & ~accepts(offered[name])
    return accepts(own[name]) & (is_stricter | is_impossible)


def has_lower_o_factor(name: str, own: _Inputs, offered: _Inputs) -> Mask:
    """Return where the domain's O-factor `name`, at the middle of its range, is below the face's number."""
    rating = RATINGS[name]
    factor = resolve_rating(rating, offered[name], offered[rating.to], offered[rating.cls])
    return ((factor.low + factor.high) / 2 < own[name]) | factor.invalid


def takes_site_line(own: _Inputs, offered: _Inputs, q: Numbers) -> Mask:
    """Return where the domain's site line, or its lack of one, takes the place of the face's.

    A site line replaces the line of `pof`, so the two are compared with each other too. Lines may cross, so the
    stricter is the one that is lower at the face's own `q`.
    """
    log_q = np.log10(q)
    own_angle = _angle_on_stated_line(own, log_q)
    offered_angle = _angle_on_stated_line(offered, log_q)
    fills_gap = _has_site_line(offered) & ~_has_site_line(own) & np.isnan(own["pof"])
    is_stricter = (offered_angle < own_angle) & (_has_site_line(offered) | _has_site_line(own))
    return fills_gap | is_stricter


def _has_site_line(inputs: _Inputs) -> Mask:
    return ~np.isnan(inputs["line_slope"]) | ~np.isnan(inputs["line_base"])


def _angle_on_stated_line(inputs: _Inputs, log_q: Numbers) -> Numbers:
    """Return the angle in degrees on the site line, or else on that of `pof`. NaN where neither is stated."""
    angle = np.full(len(log_q), np.nan)
    for percent, line in lines.POF_LINES.items():
        angle = np.where(inputs["pof"] == percent, line.slope * log_q + line.base, angle)
    slope = inputs["line_slope"]
    base = inputs["line_base"]
    is_possible = QUANTITIES["line_slope"].accepts(slope) & QUANTITIES["line_base"].accepts(base)
    return np.where(_has_site_line(inputs), np.where(is_possible, slope * log_q + base, -np.inf), angle)
