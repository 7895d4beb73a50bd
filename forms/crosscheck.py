"""The cross-checks on a form. Their expressions mirror `core/opinions/crosscheck.py`; a test holds the two equal."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsVectorLayer

from ..core.fields.crosscheck_fields import FOR_SLIDING, FOR_SSR, INPUTS, NUMBERS, RESULTS
from ..core.method import tables
from ..core.method.calculation import CENTRAL
from ..core.method.inputs import QUANTITIES
from ..core.opinions import sliding, ssr
from ..core.opinions.crosscheck import MAX_SLIDING_KH
from ..core.verdict.kinds import DOUBTS
from . import fields
from .equation import margin_is_negative, q_slope
from .inputs import InputExpressions, accepts_expression
from .syntax import case, field_ref, is_filled, json_literal, to_number, when


def crosscheck_names_in(layer: QgsVectorLayer) -> dict[str, str]:
    """Return the name that each field of the cross-checks has in the layer; nothing unless it has them all."""
    own_names = {own_name.strip().lower(): own_name for own_name in layer.fields().names()}
    needed = (*INPUTS, *RESULTS)
    if not all(name in own_names for name in needed):
        return {}
    return {name: own_names[name] for name in needed}


class _Crosschecks(NamedTuple):
    rating: str
    factor: str
    # For each flag, its test. Those of doubts leave out that the margin must not be negative.
    flag_tests: dict[str, str]


def crosscheck_expressions(layer: QgsVectorLayer) -> dict[str, str]:
    """Return one self-contained expression for each `x_` field: the SSR, the sliding factor of safety, the flags."""
    inputs = InputExpressions(layer)
    checks = _build_crosschecks(layer, inputs)
    angle = inputs.typed_else_measured("angle")
    passes_q_slope = when(
        inputs.has_no_beta(), "false", f"NOT {margin_is_negative(inputs, q_slope(inputs, CENTRAL), angle)}"
    )
    listed = []
    for code, test in checks.flag_tests.items():
        raised = when(test, passes_q_slope) if code in DOUBTS else test
        listed.append(when(raised, f"',{code}'"))
    flag_text = f"regexp_matches(concat({','.join(listed)}),'^,(.+)')[0]"
    return {"x_ssr": checks.rating, "x_fs": checks.factor, "x_flags": flag_text}


def crosscheck_doubt_tests(layer: QgsVectorLayer, inputs: InputExpressions) -> dict[str, str]:
    """Return the test of each doubt of the cross-checks, for a face whose margin is not negative."""
    return {code: test for code, test in _build_crosschecks(layer, inputs).flag_tests.items() if code in DOUBTS}


def _build_crosschecks(layer: QgsVectorLayer, inputs: InputExpressions) -> _Crosschecks:
    typed = _typed_values(layer, inputs)
    valid = _valid_numbers(typed)
    angle = inputs.typed_else_measured("angle")
    plane_dip = valid["plane_dip"]
    top_angle = valid["top_angle"]

    rating = _slope_stability_rating(valid, typed["excavation"])
    factor = _sliding_factor(valid, angle, inputs.typed_else_measured("height"))
    top_is_empty_or_valid = f"({typed['top_angle']} IS NULL OR {top_angle} IS NOT NULL)"
    model_applies = f"{plane_dip}<{angle} AND {valid['kh']}<={MAX_SLIDING_KH} AND {top_is_empty_or_valid}"
    has_factor = f"coalesce({model_applies} AND {factor} IS NOT NULL,false)"
    # Where the ground above is as steep as the plane, the two never meet.
    block_is_endless = f"({has_factor} AND coalesce({top_angle}>={plane_dip},false))"
    reported_factor = when(f"{has_factor} AND NOT {block_is_endless}", factor)

    does_not_daylight = f"coalesce({plane_dip}>={angle},false)"
    flag_tests = {
        "fs_low": f"{reported_factor}<{sliding.REFERENCE_FACTOR_OF_SAFETY}",
        "fs_open": block_is_endless,
        "fs_input": f"{_any_is_typed(typed, FOR_SLIDING)} AND NOT {has_factor} AND NOT {does_not_daylight}",
        "ssr_input": f"{_any_is_typed(typed, FOR_SSR)} AND ({rating}) IS NULL",
    }
    return _Crosschecks(rating, reported_factor, flag_tests)


def _typed_values(layer: QgsVectorLayer, inputs: InputExpressions) -> dict[str, str]:
    """Each input of the cross-checks, unchecked, with the three that they share with Q-slope."""
    names = crosscheck_names_in(layer)
    typed = {name: field_ref(names[name]) for name in INPUTS}
    for name in NUMBERS:
        if fields.may_hold_text(layer, names[name]):
            typed[name] = to_number(typed[name])
    typed["ucs"] = inputs["ucs"]
    typed["kh"] = f"coalesce({inputs['kh']},0)"
    typed["unit_wt"] = f"coalesce({inputs['unit_wt']},{tables.DEFAULT_UNIT_WEIGHT})"
    return typed


def _valid_numbers(typed: dict[str, str]) -> dict[str, str]:
    """Each number among `typed`, as NULL where it is impossible."""
    quantities = {**QUANTITIES, **NUMBERS}
    valid = {}
    for name, value in typed.items():
        if name in quantities:
            valid[name] = when(accepts_expression(quantities[name], value), value)
    return valid


def _any_is_typed(typed: dict[str, str], names: tuple[str, ...]) -> str:
    """The test of whether someone has begun to fill in a cross-check."""
    tests = [f"{typed[name]} IS NOT NULL" if name in NUMBERS else is_filled(typed[name]) for name in names]
    return f"({' OR '.join(tests)})"


def _slope_stability_rating(valid: dict[str, str], excavation: str) -> str:
    """The SSR: GSI plus five ratings. NULL if any of them is."""
    for_strength = case((f"{valid['ucs']}<={most}", rating) for most, rating in ssr.BY_UCS)
    for_rock_group = case((f"{valid['rock_group']}={group}", rating) for group, rating in ssr.BY_GROUP.items())
    excavation_ratings = {code: rating for code, (_, rating) in ssr.EXCAVATIONS.items()}
    for_excavation = f"{json_literal(excavation_ratings)}[replace(lower(trim({excavation})),' ','_')]"
    if_dry = (f"{valid['water_pct']}=0", 0)
    if_wet = [(f"{valid['water_pct']}<{limit}", rating) for limit, rating in ssr.BY_WATER]
    for_water = case([if_dry, *if_wet])
    for_earthquake = case((f"{valid['kh']}<={most}", rating) for most, rating in ssr.BY_KH)
    return "+".join([valid["gsi"], for_strength, for_rock_group, for_excavation, for_water, for_earthquake])


def _sliding_factor(valid: dict[str, str], angle: str, height: str) -> str:
    """The factor of safety against sliding on one plane. Every force is a share of the block's weight."""
    face = f"radians({angle})"
    plane = f"radians({valid['plane_dip']})"
    kh = valid["kh"]
    cohesion = f"2*{valid['cohesion']}*sin({face})/({valid['unit_wt']}*{height}*sin({face}-{plane}))"
    factors = []
    # An earthquake pushes down or up, and the worse of the two counts.
    for gravity in (f"(1+{sliding.KV_PER_KH}*{kh})", f"(1-{sliding.KV_PER_KH}*{kh})"):
        normal = f"max({gravity}*cos({plane})-{kh}*sin({plane}),0)"
        driving = f"({gravity}*sin({plane})+{kh}*cos({plane}))"
        factors.append(f"({cohesion}+{normal}*tan(radians({valid['friction']})))/{driving}")
    return f"min({','.join(factors)})"
