"""The first step of the calculation: which inputs each face has, and which are impossible or missing."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from . import tables
from .inputs import ALWAYS_NEEDED, JWICE_LIMIT, QUANTITIES, RATINGS, SET_B, SRFS
from .judged import typed_else_measured
from .ratings import RatingRange, resolve_rating, srf_b_from_strength

# Inputs by their field's name. Any may be absent.
Columns = Mapping[str, Column]


class CheckedInputs(NamedTuple):
    """The inputs of some faces. An impossible value is NaN here, and has its flag in `faults`."""

    ratings: dict[str, RatingRange]
    quantities: dict[str, Numbers]  # the inputs that are no ratings
    angle: Numbers  # degrees: typed, or else measured
    height: Numbers  # m: likewise
    jwice_factor: Numbers  # for drainage and reinforcement
    srf_from_strength: Numbers  # NaN where SRFb does not come from strength
    is_wedge: Mask
    faults: dict[str, Mask]  # the faces that have each `invalid:` and `missing:` flag
    is_invalid: Mask
    lacks_rating: Mask  # or half of a site line. A face that lacks only its angle still has a β.


def check_inputs(columns: Columns, count: int) -> CheckedInputs:
    """Return the inputs of `count` faces, ready for the equation."""
    empty = np.full(count, np.nan)
    ratings = {}
    impossible = {}
    for name, rating in RATINGS.items():
        number = columns.get(name, empty)
        ratings[name] = resolve_rating(rating, number, columns.get(rating.to, empty), columns.get(rating.cls))
        impossible[name] = ratings[name].invalid

    typed = {name: columns.get(name, empty) for name in QUANTITIES}
    quantities = {name: _possible_values(name, values) for name, values in typed.items()}
    for name in QUANTITIES:
        impossible[name] = ~np.isnan(typed[name]) & np.isnan(quantities[name])

    jwice_factor = _jwice_factor(quantities)
    impossible["jwice"] = impossible["jwice"] | (ratings["jwice"].high * jwice_factor > JWICE_LIMIT)

    angle = _possible_values("angle", typed_else_measured(typed["angle"], typed["m_angle"]))
    height = _possible_values("height", typed_else_measured(typed["height"], typed["m_height"]))
    from_strength = srf_b_from_strength(quantities["ucs"], quantities["unit_wt"], height)
    srf_from_strength = np.where(ratings["srf_b"].empty, from_strength, np.nan)
    is_wedge = ~np.all([ratings[name].empty for name in SET_B], axis=0)

    missing = _find_missing_ratings(ratings, is_wedge, srf_from_strength)
    missing["line_slope"] = np.isnan(typed["line_slope"]) & ~np.isnan(quantities["line_base"])
    missing["line_base"] = np.isnan(typed["line_base"]) & ~np.isnan(quantities["line_slope"])

    faults = {f"invalid:{name}": faces for name, faces in impossible.items()}
    faults.update({f"missing:{name}": faces for name, faces in missing.items()})
    faults["missing:angle"] = np.isnan(angle) & ~impossible["angle"] & ~impossible["m_angle"]
    return CheckedInputs(
        ratings=ratings,
        quantities=quantities,
        angle=angle,
        height=height,
        jwice_factor=jwice_factor,
        srf_from_strength=srf_from_strength,
        is_wedge=is_wedge,
        faults=faults,
        is_invalid=np.any(list(impossible.values()), axis=0),
        lacks_rating=np.any(list(missing.values()), axis=0),
    )


def _possible_values(name: str, values: Numbers) -> Numbers:
    return np.where(QUANTITIES[name].accepts(values), values, np.nan)


def _jwice_factor(quantities: Mapping[str, Numbers]) -> Numbers:
    """Return the factor on Jwice for drainage and reinforcement (the note to Table 6)."""
    for_drainage = np.where(quantities["drained"] == 1, tables.DRAINED_FACTOR, 1)
    for_reinforcement = np.where(quantities["reinforced"] == 1, tables.REINFORCED_FACTOR, 1)
    return np.asarray(for_drainage * for_reinforcement)


def _find_missing_ratings(
    ratings: Mapping[str, RatingRange], is_wedge: Mask, srf_from_strength: Numbers
) -> dict[str, Mask]:
    """Return the faces that need each rating and lack it. The far end of a range alone is not enough."""
    missing = {name: rating.half for name, rating in ratings.items()}
    for name in ALWAYS_NEEDED:
        missing[name] = missing[name] | ratings[name].empty
    for name in ("jr_b", "ja_b"):
        missing[name] = missing[name] | (ratings[name].empty & is_wedge)
    # Any one of the three SRFs will do. The lack of all is put down to SRFa.
    no_srf = np.all([ratings[name].empty | (ratings[name].high == 0) for name in SRFS], axis=0)
    missing["srf_a"] = missing["srf_a"] | (no_srf & np.isnan(srf_from_strength))
    return missing
