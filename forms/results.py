"""The calculation as QGIS expressions, so that a layer recomputes without the plugin.

This mirrors `core/method/calculation.py`, and a property test holds the two equal. Every
expression reads raw inputs only, because defaults that read each other go stale in QGIS.

They repeat themselves and use no variables. With `with_variable` or `array_foreach`, QGIS takes an
expression to depend on every field, so each result sets off all the others and a key press takes
seconds.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from qgis.core import QgsVectorLayer

from ..core.base.flag_text import LONGEST_FLAG_TEXT
from ..core.method import classes, flags, lines
from ..core.method.calculation import BEST, CENTRAL, WORST
from ..core.method.inputs import INPUTS
from ..core.verdict.judging import VERDICT_FLAGS
from . import checking
from .equation import (
    TIE_DEG,
    beta_expression,
    beta_is_at_most,
    beta_is_below,
    governing_rule,
    governing_srf,
    in_tenths,
    on_pof_line,
    q_slope,
)
from .inputs import InputExpressions
from .syntax import case, json_literal, string_literal, when
from .verdict import VerdictExpressions

# These have the widget "Hidden". Any other tells the form when its value changes, and QGIS then goes over all labels
# and constraints again. Unlike a stamp, a result is computed anew after QGIS has emptied it in a merge.
UNSEEN_RESULTS = ("qs_q", "qs_srf", "qs_angle", "qs_beta_lo", "qs_beta_hi", "qs_pof")
# That widget takes a bare NULL to mean "leave it as it was". This NULL has a type.
_TYPED_NULL = "concat(NULL)"


def result_expressions(layer: QgsVectorLayer) -> dict[str, str]:
    """Return one self-contained expression for each `qs_` field."""
    inputs = InputExpressions(layer)
    has_beta = checking.has_beta(inputs)
    angle = inputs.judged("angle")
    beta = beta_expression(inputs, CENTRAL)
    margin_tenths = in_tenths(f"{beta}-{angle}")

    where_computable = {
        "qs_q": q_slope(inputs, CENTRAL),
        "qs_srf": governing_srf(inputs, CENTRAL),
        "qs_beta": beta,
        "qs_beta_lo": beta_expression(inputs, WORST),
        "qs_beta_hi": beta_expression(inputs, BEST),
        "qs_rule": governing_rule(inputs),
        "qs_margin": when(f"{angle} IS NOT NULL", f"{margin_tenths}/10"),
        "qs_pof": _pof_band(inputs),
    }
    expressions = {}
    for name, value in where_computable.items():
        expressions[name] = when(has_beta, value, _TYPED_NULL if name in UNSEEN_RESULTS else "NULL")
    valid_angle = inputs.typed_else_measured("angle")
    expressions["qs_angle"] = when(f"{valid_angle} IS NOT NULL", angle, _TYPED_NULL)
    has_margin = f"{angle} IS NOT NULL AND {has_beta}"
    classes_by_test = [
        (checking.is_invalid(inputs, INPUTS.values()), string_literal(classes.INVALID.code)),
        (f"{angle} IS NOT NULL AND {checking.is_complete(inputs)}", _margin_class(margin_tenths)),
    ]
    expressions["qs_class"] = case(classes_by_test, string_literal(classes.UNRATED.code))
    verdict = VerdictExpressions(layer, inputs)
    expressions["qs_flags"] = _flag_text(inputs, has_beta, verdict)
    expressions["qs_verdict"] = when(has_margin, verdict.of_rated_face(), string_literal(classes.NO_VERDICT))
    return expressions


def _first_step_reached(margin_tenths: str, steps: Iterable[tuple[str, float]], below_all: str) -> str:
    """The code of the first of the (code, least margin in degrees) `steps` that a margin reaches, or else `below_all`.

    It is looked up in a table with a row for each tenth of a degree, so the long margin is written only once.
    """
    least_tenths = {code: round(least * 10) for code, least in steps}
    first_row = min(least_tenths.values()) - 1
    last_row = max(least_tenths.values())
    codes = []
    for tenths in range(first_row, last_row + 1):
        reached = [code for code, least in least_tenths.items() if tenths >= least]
        codes.append(reached[0] if reached else below_all)
    row = f"max(0,min({margin_tenths}-({first_row}),{last_row - first_row}))"
    return f"{json_literal(codes)}[{row}]"


def _margin_class(margin_tenths: str) -> str:
    """The code of a rated face's class."""
    *better_classes, worst_class = classes.RATED
    steps = [(margin_class.code, margin_class.least) for margin_class in better_classes]
    return _first_step_reached(margin_tenths, steps, worst_class.code)


def _pof_band(inputs: InputExpressions) -> str:
    """Between which of the paper's four lines a face lies. NULL where another line gives its β."""
    log_q = f"log10({q_slope(inputs, CENTRAL)})"
    standard_beta_tenths = in_tenths(f"{lines.STANDARD.slope}*{log_q}+{lines.STANDARD.base}")
    angle = inputs.judged("angle")
    margin_tenths = in_tenths(f"{standard_beta_tenths}/10-{angle}")
    band = _first_step_reached(margin_tenths, lines.POF_BANDS, lines.POF_BEYOND)
    return when(f"{angle} IS NOT NULL AND {on_pof_line(inputs)}", band, _TYPED_NULL)


def _flag_text(inputs: InputExpressions, has_beta: str, verdict: VerdictExpressions) -> str:
    """The face's flags with commas between them, or NULL where it has none."""
    for_any_face = _tests_for_any_face(inputs)
    without_beta = _list_raised_flags({**_tests_without_beta(inputs), **for_any_face})
    with_beta = _list_raised_flags({**_tests_with_beta(inputs), **for_any_face})
    doubts = when(verdict.has_margin, _list_raised_flags(verdict.doubt_flag_tests()))
    stale = _list_raised_flags(verdict.stale_tests)
    # Keep as many whole codes as a shapefile holds. That is slow, and a face with a β never has more.
    whole_codes = f"'^(.{{1,{LONGEST_FLAG_TEXT}}})(,|$)'"
    cut_short = f"regexp_matches({_join_flags(without_beta, stale)},{whole_codes})[0]"
    return when(has_beta, _join_flags(with_beta, doubts, stale), cut_short)


def _join_flags(*lists: str) -> str:
    """The codes in these lists of `_list_raised_flags`, with commas between them. It is NULL where there is none."""
    return f"replace(concat({','.join(lists)}),array('><','<','>'),array(',','',''))"


def _list_raised_flags(tests: Mapping[str, str]) -> str:
    """The codes whose test holds, each between < and >. It is NULL where there is none."""
    codes = [when(tests[code], f"'<{code}>'") for code in (*flags.ORDER, *VERDICT_FLAGS) if code in tests]
    return f"concat({','.join(codes)})" if codes else "NULL"


def _tests_for_any_face(inputs: InputExpressions) -> dict[str, str]:
    """The tests of the flags that a face can have with or without a β."""
    angle_difference = f"abs({inputs.value_if_valid('angle')}-{inputs.value_if_valid('m_angle')})"
    return {
        "missing:angle": f"{inputs['angle']} IS NULL AND {inputs['m_angle']} IS NULL",
        "high_slope": inputs.is_high(),
        "kh_range": f"{inputs.value_if_valid('kh')}>{lines.SEISMIC_STUDIED_KH}",
        "angle_differs": f"{angle_difference}>{flags.ANGLES_DIFFER_DEG}+{TIE_DEG}",
    }


def _tests_without_beta(inputs: InputExpressions) -> dict[str, str]:
    """The tests of the flags that say why a face has no β. An invalid input is not also called missing."""
    tests = {f"invalid:{name}": checking.is_invalid(inputs, [quantity]) for name, quantity in INPUTS.items()}
    for name, is_missing in checking.missing_tests(inputs).items():
        tests[f"missing:{name}"] = when(tests[f"invalid:{name}"], "false", is_missing)
    return tests


def _tests_with_beta(inputs: InputExpressions) -> dict[str, str]:
    """The tests of the flags that only a face with a β can have."""
    angle = inputs.judged("angle")
    worst_q, q, best_q = (q_slope(inputs, place) for place in (WORST, CENTRAL, BEST))
    least_tenths, most_tenths = (round(limit * 10) for limit in flags.BETA_SUPPORTED_DEG)
    is_too_flat = beta_is_at_most(inputs, q, least_tenths - 1)
    return {
        "o_assumed": f"{inputs.is_empty('o_a')} OR ({inputs.has_wedge()} AND {inputs.is_empty('o_b')})",
        "beta_range": f"{is_too_flat} OR NOT {beta_is_at_most(inputs, q, most_tenths)}",
        "straddles": f"{beta_is_below(inputs, worst_q, angle)} AND NOT {beta_is_below(inputs, best_q, angle)}",
    }
