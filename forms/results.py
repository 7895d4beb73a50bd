"""The calculation as QGIS expressions, so that a layer recomputes without the plugin.

This mirrors `core/method/calculation.py`, and a property test holds the two equal. Every
expression reads raw inputs only, because defaults that read each other go stale in QGIS.

They repeat themselves and use no variables. With `with_variable` or `array_foreach`, QGIS takes an
expression to depend on every field, so each result sets off all the others and a key press takes
seconds.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from qgis.core import QgsVectorLayer

from ..core.base.flag_text import LONGEST_FLAG_TEXT
from ..core.method import classes, flags, lines, tables
from ..core.method.calculation import BEST, CENTRAL, DIVISORS, TEN, WORST
from ..core.method.inputs import RATINGS, SRFS
from .inputs import InputExpressions
from .syntax import case, json_literal, string_literal, when

# Equation 1 of the paper
_Q_SLOPE = "max({rqd},{rqd_floor})/{jn}*({jr_a}/{ja_a}*{o_a})*({jr_b}/{ja_b}*{o_b})*{jwice}*{jwice_factor}/{srf}"
# Angles that differ by less count as equal, whatever the last bit of a logarithm or a difference.
_TIE_DEG = "1e-9"


class _LineExpressions(NamedTuple):
    """A line β = slope × log10(Q-slope) + base, in degrees."""

    slope: str
    base: str
    # The test of whether the line applies to a face
    applies: str


def result_expressions(layer: QgsVectorLayer) -> dict[str, str]:
    """Return one self-contained expression for each `qs_` field."""
    inputs = InputExpressions(layer)
    any_invalid = " OR ".join(inputs.invalid_tests().values())
    any_missing = " OR ".join(inputs.missing_tests().values())
    has_no_beta = f"{any_invalid} OR {any_missing}"
    angle = inputs.typed_else_measured("angle")
    beta = _beta(inputs, CENTRAL)
    margin_tenths = _in_tenths(f"{beta}-{angle}")

    where_computable = {
        "qs_q": _q_slope(inputs, CENTRAL),
        "qs_srf": _governing_srf(inputs, CENTRAL),
        "qs_beta": beta,
        "qs_beta_lo": _beta(inputs, WORST),
        "qs_beta_hi": _beta(inputs, BEST),
        "qs_rule": _governing_rule(inputs),
        "qs_margin": f"{margin_tenths}/10",
        "qs_pof": _pof_band(inputs),
    }
    expressions = {name: when(has_no_beta, "NULL", value) for name, value in where_computable.items()}
    expressions["qs_angle"] = angle
    without_verdict = [
        (any_invalid, string_literal(classes.INVALID.code)),
        (f"{any_missing} OR {angle} IS NULL", string_literal(classes.UNRATED.code)),
    ]
    expressions["qs_class"] = case(without_verdict, _margin_class(margin_tenths))
    expressions["qs_flags"] = _flag_text(inputs, has_no_beta)
    return expressions


def _rating_at(inputs: InputExpressions, name: str, place: float) -> str:
    """A rating at `place` in its range. A divisor is at its worst where it is highest."""
    share = 1 - place if name in DIVISORS else place
    return inputs.rating_at(name, share)


def _srf_b_from_strength(inputs: InputExpressions) -> str:
    """SRFb, interpolated from the ratio of UCS to the stress at the toe (both in MPa).

    NULL beyond the last border of the table: there SRFb is 1, the least that any SRF can be.
    """
    height = f"coalesce({inputs['height']},{inputs['m_height']})"
    unit_weight = f"coalesce({inputs['unit_wt']},{tables.DEFAULT_UNIT_WEIGHT})"
    ratio = f"{inputs['ucs']}/({unit_weight}*{height}/1000)"

    borders = tables.SRF_B_BY_STRENGTH
    lowest_ratio, highest_srf = borders[0]
    branches: list[tuple[str, object]] = [(f"{ratio}<={lowest_ratio}", highest_srf)]
    for (from_ratio, from_srf), (to_ratio, to_srf) in zip(borders, borders[1:]):
        gradient = (to_srf - from_srf) / (to_ratio - from_ratio)
        branches.append((f"{ratio}<={to_ratio}", f"{from_srf}+({ratio}-{from_ratio})*{gradient}"))
    return case(branches)


def _governing_srf(inputs: InputExpressions, place: float) -> str:
    """The greatest of the three SRFs. Strength gives SRFb only where none is logged."""
    logged = ",".join(_rating_at(inputs, name, place) for name in SRFS)
    from_strength = when(inputs.is_empty("srf_b"), _srf_b_from_strength(inputs))
    return f"max(1,{logged},{from_strength})"


def _q_slope(inputs: InputExpressions, place: float) -> str:
    """Q-slope, with each rating taken at `place` in its range."""
    ratings = {name: _rating_at(inputs, name, place) for name in RATINGS}
    return _Q_SLOPE.format(
        rqd_floor=tables.RQD_FLOOR, jwice_factor=inputs.jwice_factor(), srf=_governing_srf(inputs, place), **ratings
    )


def _in_tenths(angle: str) -> str:
    """`angle` as a whole number of tenths of a degree."""
    return f"round(({angle})*{TEN})"


def _of_pof_line(inputs: InputExpressions, part: str) -> str:
    """The `slope`, `base` or `rule` of the line for the face's probability of failure."""
    values = {percent: repr(getattr(line, part)) for percent, line in lines.POF_LINES.items()}
    default = values.pop(lines.DEFAULT_POF)
    branches = [(f"{inputs['pof']}={percent}", value) for percent, value in values.items()]
    return case(branches, default)


def _candidate_lines(inputs: InputExpressions) -> tuple[_LineExpressions, _LineExpressions, _LineExpressions]:
    """The basic line (the site's, or else that of the PoF), the seismic line and the fault-zone line."""
    basic = _LineExpressions(
        slope=f"coalesce({inputs['line_slope']},{_of_pof_line(inputs, 'slope')})",
        base=f"coalesce({inputs['line_base']},{_of_pof_line(inputs, 'base')})",
        applies="true",
    )
    seismic = _LineExpressions(
        slope=str(lines.SEISMIC.slope),
        base=str(lines.SEISMIC.base),
        applies=f"coalesce({inputs['kh']},0)>{lines.SEISMIC_ABOVE_KH}",
    )
    fault_zone = _LineExpressions(
        slope=str(lines.FAULT_ZONE.slope),
        base=str(lines.FAULT_ZONE.base),
        applies=f"coalesce({inputs['fault_zone']},0)=1",
    )
    return basic, seismic, fault_zone


def _beta(inputs: InputExpressions, place: float) -> str:
    """β from the lowest line that applies: kept within 0° to 90°, divided by the factor of safety, and to 0.1°."""
    log_q = f"log10({_q_slope(inputs, place)})"
    angles = [when(line.applies, f"{line.slope}*{log_q}+{line.base}") for line in _candidate_lines(inputs)]
    beta = f"max(0,min({','.join(angles)},90))/coalesce({inputs['fos']},1)"
    return f"({_in_tenths(beta)}/10)"


def _governing_rule(inputs: InputExpressions) -> str:
    """The code of the line that gives β. On a tie the earlier of the candidate lines keeps the name."""
    log_q = f"log10({_q_slope(inputs, CENTRAL)})"
    basic, seismic, fault_zone = _candidate_lines(inputs)

    def governs_over(line: _LineExpressions, other: _LineExpressions) -> str:
        is_lower = f"({line.slope}-{other.slope})*{log_q}+{line.base}-{other.base}<-{_TIE_DEG}"
        return f"({line.applies} AND (NOT {other.applies} OR {is_lower}))"

    fault_zone_governs = f"{governs_over(fault_zone, basic)} AND {governs_over(fault_zone, seismic)}"
    branches = [
        (fault_zone_governs, string_literal(lines.FAULT_ZONE.rule)),
        (governs_over(seismic, basic), string_literal(lines.SEISMIC.rule)),
        (f"{inputs['line_slope']} IS NOT NULL", string_literal(lines.SITE_RULE)),
    ]
    return case(branches, _of_pof_line(inputs, "rule"))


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
    log_q = f"log10({_q_slope(inputs, CENTRAL)})"
    standard_beta_tenths = _in_tenths(f"{lines.STANDARD.slope}*{log_q}+{lines.STANDARD.base}")
    angle = inputs.typed_else_measured("angle")
    margin_tenths = _in_tenths(f"{standard_beta_tenths}/10-{angle}")
    band = _first_step_reached(margin_tenths, lines.POF_BANDS, lines.POF_BEYOND)
    pof_rules = ",".join(string_literal(line.rule) for line in lines.POF_LINES.values())
    return when(f"{angle} IS NOT NULL AND {_governing_rule(inputs)} IN ({pof_rules})", band)


def _flag_text(inputs: InputExpressions, has_no_beta: str) -> str:
    """The face's flags with commas between them, or NULL where it has none."""
    for_any_face = _tests_for_any_face(inputs)
    without_beta = _list_raised_flags({**_tests_without_beta(inputs), **for_any_face})
    with_beta = _list_raised_flags({**_tests_with_beta(inputs), **for_any_face})
    codes = when(has_no_beta, without_beta, with_beta)
    # Drop the first comma, and keep as many whole codes as a shapefile holds.
    return f"regexp_matches({codes},'^,(.{{1,{LONGEST_FLAG_TEXT}}})(,|$)')[0]"


def _list_raised_flags(tests: Mapping[str, str]) -> str:
    """The codes whose test holds, each after a comma."""
    codes = [when(tests[code], f"',{code}'") for code in flags.ORDER if code in tests]
    return f"concat({','.join(codes)})"


def _tests_for_any_face(inputs: InputExpressions) -> dict[str, str]:
    """The tests of the flags that a face can have with or without a β."""
    angle_difference = f"abs({inputs.value_if_valid('angle')}-{inputs.value_if_valid('m_angle')})"
    return {
        "missing:angle": f"{inputs['angle']} IS NULL AND {inputs['m_angle']} IS NULL",
        "high_slope": f"{inputs.typed_else_measured('height')}>{flags.HIGH_SLOPE_M}",
        "kh_range": f"{inputs.value_if_valid('kh')}>{lines.SEISMIC_STUDIED_KH}",
        "angle_differs": f"{angle_difference}>{flags.ANGLES_DIFFER_DEG}+{_TIE_DEG}",
    }


def _tests_without_beta(inputs: InputExpressions) -> dict[str, str]:
    """The tests of the flags that say why a face has no β. An invalid input is not also called missing."""
    tests = inputs.invalid_tests()
    for code, is_missing in inputs.missing_tests().items():
        is_invalid = tests[code.replace("missing", "invalid")]
        tests[code] = when(is_invalid, 0, is_missing)
    return tests


def _tests_with_beta(inputs: InputExpressions) -> dict[str, str]:
    """The tests of the flags that only a face with a β can have."""
    angle = inputs.typed_else_measured("angle")
    low, high = flags.BETA_SUPPORTED_DEG
    middle = (low + high) / 2
    half_width = (high - low) / 2
    return {
        "o_assumed": f"{inputs.is_empty('o_a')} OR ({inputs.has_wedge()} AND {inputs.is_empty('o_b')})",
        # As a distance from the middle, the long β is written only once.
        "beta_range": f"abs({_beta(inputs, CENTRAL)}-{middle})>{half_width}",
        "straddles": f"{_beta(inputs, WORST)}<{angle} AND {angle}<={_beta(inputs, BEST)}",
    }
