"""Planar sliding as QGIS expressions. They mirror `core/opinions/sliding_check.py`; a test holds the two equal."""

from __future__ import annotations

from collections.abc import Mapping

from ..core.fields.crosscheck_fields import FOR_SLIDING
from ..core.method.inputs import RATINGS
from ..core.opinions.sliding import KV_PER_KH, REFERENCE_FACTOR_OF_SAFETY, WATER_AT_CREST_PCT, WATER_UNIT_WEIGHT
from ..core.opinions.sliding_check import (
    ANY_HEIGHT_M,
    MAX_SLIDING_KH,
    MAX_WET_JWICE,
    OPTIONAL_INPUTS,
    TRIAL_FRICTION_DEG,
    WET_CLIMATES,
)
from .inputs import InputExpressions
from .syntax import is_filled, when


def sliding_expressions(
    typed: Mapping[str, str], valid: Mapping[str, str], inputs: InputExpressions
) -> tuple[str, dict[str, str]]:
    """Return the expression for the factor of safety, and the test of each `fs_` flag.

    typed: the inputs of the cross-checks, unchecked.
    valid: the same, as NULL where they are impossible.
    The tests of doubts leave out that the margin must not be negative.
    """
    angle = inputs.judged("angle")
    steeper_angle = f"max({inputs['angle']},{inputs.value_if_valid('m_angle')})"
    # A factor is worked out only once its inputs are known to be valid, so it reads them unchecked, which is shorter.
    block = {
        **typed,
        "height": f"max({inputs['height']},{inputs.value_if_valid('m_height')})",
        "water_pct": f"coalesce({typed['water_pct']},0)",
    }

    def lowest_factor(**changed: object) -> str:
        values = {**block, **changed}
        at_judged_angle = when(f"{typed['plane_dip']}<{angle}", _factor_of_safety(values, angle))
        return f"min({at_judged_angle},{_factor_of_safety(values, steeper_angle)})"

    impossible = [f"({typed[name]} IS NOT NULL AND {valid[name]} IS NULL)" for name in (*FOR_SLIDING, *OPTIONAL_INPUTS)]
    has_impossible = f"({' OR '.join(impossible)})"
    has_angle = f"{inputs.typed_else_measured('angle')} IS NOT NULL"
    daylights = f"coalesce({has_angle} AND {valid['plane_dip']}<{steeper_angle},false)"
    does_not_daylight = f"coalesce({has_angle} AND {valid['plane_dip']}>={steeper_angle},false)"
    needed = "+".join([inputs.typed_else_measured("height"), typed["cohesion"], typed["friction"], valid["unit_wt"]])
    is_complete = f"({needed}) IS NOT NULL AND coalesce({valid['kh']}<={MAX_SLIDING_KH},false)"
    model_applies = f"({daylights} AND NOT {has_impossible} AND {is_complete})"
    # Where the ground above is as steep as the plane, the two never meet.
    top_is_too_steep = f"coalesce({typed['top_angle']}>={typed['plane_dip']},false)"
    has_factor = f"({model_applies} AND NOT {top_is_too_steep})"

    lacks_water = f"{typed['water_pct']} IS NULL"
    may_be_saturated = f"{lacks_water} AND {_is_wet(inputs)}"
    is_low = f"<{REFERENCE_FACTOR_OF_SAFETY}"
    slides_only_saturated = when(
        lowest_factor(water_pct=WATER_AT_CREST_PCT) + is_low, f"NOT {lowest_factor(water_pct=0)}{is_low}"
    )
    wettest = when(may_be_saturated, WATER_AT_CREST_PCT, block["water_pct"])
    friction = f"coalesce({typed['friction']},{TRIAL_FRICTION_DEG})"
    slides_on_friction = when(
        f"{daylights} AND ({valid['unit_wt']}+{valid['kh']}) IS NOT NULL",
        lowest_factor(cohesion=0, height=ANY_HEIGHT_M, friction=friction, water_pct=wettest) + is_low,
    )
    plane_lacks_factor = f"{typed['plane_dip']} IS NOT NULL AND NOT {has_factor} AND NOT {does_not_daylight}"

    factor = when(has_factor, lowest_factor())
    return factor, {
        "fs_low": factor + is_low,
        "fs_wet": when(f"{has_factor} AND {may_be_saturated}", slides_only_saturated),
        "fs_unknown": when(plane_lacks_factor, when(has_impossible, "true", slides_on_friction)),
        "fs_dry": f"{has_factor} AND {lacks_water}",
        "fs_open": f"{model_applies} AND {top_is_too_steep}",
        "fs_input": f"{has_sliding_input(typed)} AND NOT {model_applies} AND NOT {does_not_daylight}",
    }


def has_sliding_input(typed: Mapping[str, str]) -> str:
    """Return the test of whether someone has begun to fill in this cross-check."""
    return f"(coalesce({','.join(typed[name] for name in FOR_SLIDING)}) IS NOT NULL)"


def _is_wet(inputs: InputExpressions) -> str:
    """The test of whether a face is not drained, and has a Jwice that points to water in the joints."""
    jwice = RATINGS["jwice"]
    by_class = f"{inputs[jwice.cls]}~'(?i)^ *({'|'.join(WET_CLIMATES)})_'"
    by_number = f"min({inputs[jwice.name]},{inputs[jwice.to]})<={MAX_WET_JWICE}"
    return f"{when(is_filled(inputs[jwice.cls]), by_class, by_number)} AND coalesce({inputs['drained']},0)<>1"


def _factor_of_safety(block: Mapping[str, object], angle: str) -> str:
    """The twin of `sliding.factor_of_safety`, for a face at `angle`. Every force is a share of the block's weight."""
    face = f"radians({angle})"
    plane = f"radians({block['plane_dip']})"
    kh = block["kh"]
    area_per_weight = f"2*sin({face})/({block['unit_wt']}*{block['height']}*sin({face}-{plane}))"

    top_gradient = f"tan(radians({block['top_angle']}))"
    under_falling_top = f"(1-{top_gradient}/tan({face}))/(1-{top_gradient}/tan({plane}))"
    end_level = when(f"{block['top_angle']}<0", under_falling_top, 1)
    water_level = f"min({block['water_pct']}/100,{end_level})"
    water = f"{WATER_UNIT_WEIGHT}*{block['height']}*{water_level}^2/(4*{end_level})*{area_per_weight}"

    factors = []
    # An earthquake pushes down or up, and the worse of the two counts.
    for gravity in (f"(1+{KV_PER_KH}*{kh})", f"(1-{KV_PER_KH}*{kh})"):
        normal = f"max({gravity}*cos({plane})-{kh}*sin({plane})-{water},0)"
        driving = f"({gravity}*sin({plane})+{kh}*cos({plane}))"
        factors.append(f"({block['cohesion']}*{area_per_weight}+{normal}*tan(radians({block['friction']})))/{driving}")
    return f"min({','.join(factors)})"
