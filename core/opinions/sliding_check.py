"""The cross-check of planar sliding: which faces get a factor of safety, and their flags.

`forms/sliding.py` says the same in QGIS expressions; change the two together.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Mask, Numbers
from ..fields.crosscheck_fields import FOR_SLIDING
from ..method.inputs import RATINGS
from .sliding import REFERENCE_FACTOR_OF_SAFETY, WATER_AT_CREST_PCT, Block, factor_of_safety

MAX_SLIDING_KH = 1.0  # Above this, a face gets no factor of safety against sliding.
# These may be left empty, but may not be impossible.
OPTIONAL_INPUTS = ("top_angle", "water_pct")
# Of the climates of Table 6, only the desert leaves the joints dry. Ice needs water, and blocks its way out.
WET_CLIMATES = ("wet", "tropical", "ice")
# A Jwice without a class may be that of a wet climate up to this, the highest in that column of the table.
MAX_WET_JWICE = 0.7
# Without cohesion, the height cancels out of the factor.
ANY_HEIGHT_M = 1.0
# A plane whose friction angle is unknown is tried with the basic friction of sound rock.
TRIAL_FRICTION_DEG = 35.0


def check_sliding(
    typed: Mapping[str, Numbers], valid: Mapping[str, Numbers], inputs: Mapping[str, Column], has_margin: Mask
) -> tuple[Numbers, dict[str, Mask]]:
    """Return each face's factor of safety, and the faces that have each `fs_` flag.

    typed: the fields of a Block, with the angle and height that are judged, and `m_angle` and `m_height`.
    valid: the same, with NaN where a value is impossible.
    inputs: those of β.
    has_margin: where the margin is 0° or more. Only such a face gets a doubt.
    """
    steeper_angle = _raised_to(valid["angle"], valid["m_angle"])
    block = Block(*(valid[name] for name in Block._fields))._replace(
        height=_raised_to(valid["height"], valid["m_height"]), water_pct=np.nan_to_num(valid["water_pct"])
    )

    def lowest_factor(block: Block) -> Numbers:
        # A steeper face is not always worse: it has more weight to set against the water.
        return np.fmin(factor_of_safety(block), factor_of_safety(block._replace(angle=steeper_angle)))

    has_impossible = np.any(
        [~np.isnan(typed[name]) & np.isnan(valid[name]) for name in (*FOR_SLIDING, *OPTIONAL_INPUTS)], axis=0
    )
    factor = lowest_factor(block)
    factor[has_impossible | (block.kh > MAX_SLIDING_KH)] = np.nan
    never_reaches_top = np.isfinite(factor) & (block.top_angle >= block.plane_dip)
    factor[never_reaches_top] = np.nan
    has_factor = np.isfinite(factor)
    lacks_factor = has_sliding_input(typed) & ~has_factor & ~(block.plane_dip >= steeper_angle)

    lacks_water = np.isnan(typed["water_pct"])
    may_be_saturated = lacks_water & _is_wet(inputs, len(factor))
    wettest = block._replace(water_pct=np.where(may_be_saturated, WATER_AT_CREST_PCT, block.water_pct))
    is_low = factor < REFERENCE_FACTOR_OF_SAFETY
    slides_wet = may_be_saturated & (lowest_factor(wettest) < REFERENCE_FACTOR_OF_SAFETY)
    on_friction_alone = wettest._replace(
        cohesion=np.zeros(len(factor)),
        height=np.full(len(factor), ANY_HEIGHT_M),
        friction=np.nan_to_num(block.friction, nan=TRIAL_FRICTION_DEG),
    )
    may_slide = has_impossible | (lowest_factor(on_friction_alone) < REFERENCE_FACTOR_OF_SAFETY)

    return factor, {
        "fs_low": has_margin & is_low,
        "fs_wet": has_margin & has_factor & ~is_low & slides_wet,
        "fs_unknown": has_margin & lacks_factor & ~np.isnan(typed["plane_dip"]) & may_slide,
        "fs_dry": has_factor & lacks_water,
        "fs_open": never_reaches_top,
        "fs_input": lacks_factor & ~never_reaches_top,
    }


def has_sliding_input(typed: Mapping[str, Numbers]) -> Mask:
    """Return on which faces someone has begun to fill in this cross-check."""
    return np.any([~np.isnan(typed[name]) for name in FOR_SLIDING], axis=0)


def _raised_to(judged: Numbers, measured: Numbers) -> Numbers:
    """Return the greater of the two. Where the judged value is NaN, as for an impossible one, so is the result."""
    return np.where(measured > judged, measured, judged)


def _is_wet(inputs: Mapping[str, Column], count: int) -> Mask:
    """Return which faces are not drained, and have a Jwice that points to water in the joints."""
    empty = np.full(count, np.nan)
    jwice = RATINGS["jwice"]
    codes = [(code or "").strip().lower() for code in inputs.get(jwice.cls, np.full(count, None))]
    by_class = np.array([code.startswith(WET_CLIMATES) for code in codes], bool)
    has_class = np.array([code != "" for code in codes], bool)
    by_number = np.fmin(inputs.get(jwice.name, empty), inputs.get(jwice.to, empty)) <= MAX_WET_JWICE
    return np.asarray(np.where(has_class, by_class, by_number) & (inputs.get("drained", empty) != 1))
