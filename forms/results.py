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
from ..core.method import classes, flags, lines, tables
from ..core.method.calculation import BEST, CENTRAL, DIVISORS, TEN, WORST
from ..core.method.inputs import RATINGS, SRFS
from .inputs import InputExpressions
from .syntax import case, json_literal, string_literal, when

# (slope, base, whether it applies)
_Line = tuple[object, object, str]


def result_expressions(layer: QgsVectorLayer) -> dict[str, str]:
    """One self-contained expression for each `qs_` field."""
    given = InputExpressions(layer)
    invalid = " OR ".join(given.invalid().values())
    missing = " OR ".join(given.missing().values())
    angle = given.judged("angle")
    margin = _in_tenths(f"{_beta(given, CENTRAL)}-{angle}")
    computed = {
        "qs_q": _q_slope(given, CENTRAL),
        "qs_srf": _srf(given, CENTRAL),
        "qs_beta": _beta(given, CENTRAL),
        "qs_beta_lo": _beta(given, WORST),
        "qs_beta_hi": _beta(given, BEST),
        "qs_rule": _rule(given),
        "qs_margin": f"{margin}/10",
        "qs_pof": _pof_band(given),
    }
    *bounded, last = classes.RATED
    verdicts = (
        (invalid, string_literal(classes.INVALID.code)),
        (f"{missing} OR {angle} IS NULL", string_literal(classes.UNRATED.code)),
    )
    return {
        **{name: when(f"{invalid} OR {missing}", "NULL", value) for name, value in computed.items()},
        "qs_angle": angle,
        "qs_class": case(verdicts, _step(margin, [(each.code, each.least) for each in bounded], last.code)),
        "qs_flags": _flags(given, f"{invalid} OR {missing}"),
    }


def _at(given: InputExpressions, name: str, place: float) -> str:
    return given.at(name, 1 - place if name in DIVISORS else place)


def _srf(given: InputExpressions, place: float) -> str:
    height = f"coalesce({given['height']},{given['m_height']})"
    ratio = f"{given['ucs']}/(coalesce({given['unit_wt']},{tables.DEFAULT_UNIT_WEIGHT})*{height}/1000)"
    borders = tables.SRF_B_BY_STRENGTH
    segments = (
        (f"{ratio}<={x1}", f"{y0}+({ratio}-{x0})*{(y1 - y0) / (x1 - x0)}")
        for (x0, y0), (x1, y1) in zip(borders, borders[1:])
    )
    # Beyond the last border SRFb is 1, the least that any SRF can be.
    from_strength = when(given.empty("srf_b"), case([(f"{ratio}<={borders[0][0]}", borders[0][1]), *segments]))
    return f"max(1,{','.join(_at(given, name, place) for name in SRFS)},{from_strength})"


def _q_slope(given: InputExpressions, place: float) -> str:
    at = {name: _at(given, name, place) for name in RATINGS}
    equation = "max({rqd},{floor})/{jn}*({jr_a}/{ja_a}*{o_a})*({jr_b}/{ja_b}*{o_b})*{jwice}*{measures}/{srf}"
    return equation.format(floor=tables.RQD_FLOOR, measures=given.measures(), srf=_srf(given, place), **at)


def _in_tenths(angle: str) -> str:
    """`angle` as a whole number of tenths of a degree."""
    return f"round(({angle})*{TEN})"


def _by_pof(given: InputExpressions, part: str) -> str:
    values = {pof: repr(getattr(line, part)) for pof, line in lines.POF_LINES.items()}
    default = values.pop(lines.DEFAULT_POF)
    return case(((f"{given['pof']}={pof}", value) for pof, value in values.items()), default)


def _lines(given: InputExpressions) -> tuple[_Line, _Line, _Line]:
    """The site or PoF line, the seismic line and the fault-zone line."""
    slope, base = (f"coalesce({given[f'line_{part}']},{_by_pof(given, part)})" for part in ("slope", "base"))
    return (
        (slope, base, "true"),
        (lines.SEISMIC.slope, lines.SEISMIC.base, f"coalesce({given['kh']},0)>{lines.SEISMIC_ABOVE_KH}"),
        (lines.FAULT_ZONE.slope, lines.FAULT_ZONE.base, f"coalesce({given['fault_zone']},0)=1"),
    )


def _beta(given: InputExpressions, place: float) -> str:
    log_q = f"log10({_q_slope(given, place)})"
    angles = (when(applies, f"{slope}*{log_q}+{base}") for slope, base, applies in _lines(given))
    beta = f"max(0,min({','.join(angles)},90))/coalesce({given['fos']},1)"
    return f"({_in_tenths(beta)}/10)"


def _rule(given: InputExpressions) -> str:
    log_q = f"log10({_q_slope(given, CENTRAL)})"
    basic, seismic, fault_zone = _lines(given)

    def below(line: _Line, other: _Line) -> str:
        lower = f"({line[0]}-{other[0]})*{log_q}+{line[1]}-{other[1]}<-1e-9"
        return f"({line[2]} AND (NOT {other[2]} OR {lower}))"

    return case(
        (
            (f"{below(fault_zone, basic)} AND {below(fault_zone, seismic)}", string_literal(lines.FAULT_ZONE.rule)),
            (below(seismic, basic), string_literal(lines.SEISMIC.rule)),
            (f"{given['line_slope']} IS NOT NULL", string_literal(lines.SITE_RULE)),
        ),
        _by_pof(given, "rule"),
    )


def _step(tenths: str, steps: Iterable[tuple[str, float]], beyond: str) -> str:
    """The code of the first step whose least margin is reached, from a table with a row per tenth."""
    least = {code: round(margin * 10) for code, margin in steps}
    first, last = min(least.values()) - 1, max(least.values())
    codes = [next((code for code in least if row >= least[code]), beyond) for row in range(first, last + 1)]
    return f"{json_literal(codes)}[max(0,min({tenths}-({first}),{last - first}))]"


def _pof_band(given: InputExpressions) -> str:
    standard = _in_tenths(f"{lines.STANDARD.slope}*log10({_q_slope(given, CENTRAL)})+{lines.STANDARD.base}")
    angle = given.judged("angle")
    rules = ",".join(string_literal(line.rule) for line in lines.POF_LINES.values())
    band = _step(_in_tenths(f"{standard}/10-{angle}"), lines.POF_BANDS, lines.POF_BEYOND)
    return when(f"{angle} IS NOT NULL AND {_rule(given)} IN ({rules})", band)


def _listed(raised: Mapping[str, str]) -> str:
    """The codes whose test holds, each after a comma."""
    codes = (when(raised[code], f"',{code}'") for code in flags.ORDER if code in raised)
    return f"concat({','.join(codes)})"


def _flags(given: InputExpressions, faulty: str) -> str:
    least, most = flags.BETA_SUPPORTED
    angle, invalid = given.judged("angle"), given.invalid()
    always = {
        "missing:angle": f"{given['angle']} IS NULL AND {given['m_angle']} IS NULL",
        "high_slope": f"{given.judged('height')}>{flags.HIGH_SLOPE}",
        "kh_range": f"{given.valid('kh')}>{lines.SEISMIC_STUDIED_KH}",
        "angle_differs": f"abs({given.valid('angle')}-{given.valid('m_angle')})>{flags.ANGLES_DIFFER}+1e-9",
    }
    missing = {
        code: when(invalid[code.replace("missing", "invalid")], 0, test) for code, test in given.missing().items()
    }
    with_beta = {
        "o_assumed": f"{given.empty('o_a')} OR ({given.wedge()} AND {given.empty('o_b')})",
        "beta_range": f"abs({_beta(given, CENTRAL)}-{(least + most) / 2})>{(most - least) / 2}",
        "straddles": f"{_beta(given, WORST)}<{angle} AND {angle}<={_beta(given, BEST)}",
    }
    listed = when(faulty, _listed({**invalid, **missing, **always}), _listed({**with_beta, **always}))
    return f"regexp_matches({listed},'^,(.{{1,{LONGEST_FLAG_TEXT}}})(,|$)')[0]"
