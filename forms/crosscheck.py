"""The cross-checks on a form. Their expressions mirror `core/opinions/crosscheck.py`; a test holds the two equal."""

from __future__ import annotations

from typing import NamedTuple

from qgis.core import QgsVectorLayer

from ..core.fields.crosscheck_fields import INPUTS, NUMBERS, RESULTS
from ..core.method import tables
from ..core.method.calculation import CENTRAL
from ..core.method.inputs import QUANTITIES
from ..core.opinions import ssr
from ..core.opinions.crosscheck import has_crosschecks
from ..core.verdict.kinds import DOUBTS
from . import checking, fields
from .equation import margin_is_negative, q_slope
from .inputs import InputExpressions, accepts_expression
from .sliding import has_sliding_input, sliding_expressions
from .syntax import case, field_ref, is_filled, json_literal, to_number, when


def crosscheck_names_in(layer: QgsVectorLayer) -> dict[str, str]:
    """Return the name that each field of the cross-checks has in the layer, as far as it has them.

    It is empty for a layer that is not cross-checked.
    """
    own_names = {own_name.strip().lower(): own_name for own_name in layer.fields().names()}
    if not has_crosschecks(own_names):
        return {}
    return {name: own_names[name] for name in (*INPUTS, *RESULTS) if name in own_names}


class _Crosschecks(NamedTuple):
    rating: str
    factor: str
    # For each flag, its test. Those of doubts leave out that the margin must not be negative.
    flag_tests: dict[str, str]


def crosscheck_expressions(layer: QgsVectorLayer) -> dict[str, str]:
    """Return one self-contained expression for each `x_` field that the layer has."""
    inputs = InputExpressions(layer)
    checks = _build_crosschecks(layer, inputs)
    angle = inputs.typed_else_measured("angle")
    passes_q_slope = when(
        checking.has_beta(inputs), f"NOT {margin_is_negative(inputs, q_slope(inputs, CENTRAL), angle)}", "false"
    )
    doubts = [when(test, f"',{code}'") for code, test in checks.flag_tests.items() if code in DOUBTS]
    notes = [when(test, f"',{code}'") for code, test in checks.flag_tests.items() if code not in DOUBTS]
    # The doubts come first in the order of the flags, so the long test of the margin is written once for them all.
    listed = [when(passes_q_slope, f"concat({','.join(doubts)})"), *notes]
    flag_text = f"regexp_matches(concat({','.join(listed)}),'^,(.+)')[0]"
    expressions = {"x_ssr": checks.rating, "x_fs": checks.factor, "x_flags": flag_text}
    return {name: expressions[name] for name in crosscheck_names_in(layer) if name in expressions}


def crosscheck_doubt_tests(layer: QgsVectorLayer, inputs: InputExpressions) -> dict[str, str]:
    """Return the test of each doubt of the cross-checks, for a face whose margin is not negative."""
    return {code: test for code, test in _build_crosschecks(layer, inputs).flag_tests.items() if code in DOUBTS}


def _build_crosschecks(layer: QgsVectorLayer, inputs: InputExpressions) -> _Crosschecks:
    typed = _typed_values(layer, inputs)
    valid = _valid_numbers(typed)
    rating = _slope_stability_rating(valid, typed["excavation"])
    factor, flag_tests = sliding_expressions(typed, valid, inputs)
    ssr_is_begun = (
        f"coalesce({typed['gsi']},{typed['rock_group']}) IS NOT NULL OR {is_filled(typed['excavation'])}"
        f" OR ({typed['water_pct']} IS NOT NULL AND NOT {has_sliding_input(typed)})"
    )
    flag_tests["ssr_input"] = f"({ssr_is_begun}) AND ({rating}) IS NULL"
    return _Crosschecks(rating, factor, flag_tests)


def _typed_values(layer: QgsVectorLayer, inputs: InputExpressions) -> dict[str, str]:
    """Each input of the cross-checks, unchecked, with the three that they share with Q-slope."""
    names = crosscheck_names_in(layer)
    typed = {name: field_ref(names[name]) if name in names else "NULL" for name in INPUTS}
    for name in NUMBERS:
        if name in names and fields.may_hold_text(layer, names[name]):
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
