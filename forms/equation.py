"""Q-slope and β as QGIS expressions. They mean something only for a face whose ratings are valid and complete."""

from __future__ import annotations

import math
from typing import NamedTuple

from ..core.method import lines, tables
from ..core.method.calculation import CENTRAL, DIVISORS, TEN
from ..core.method.inputs import RATINGS, SRFS
from .inputs import InputExpressions
from .syntax import case, string_literal, when

# Equation 1 of the paper
_Q_SLOPE = "max({rqd},{rqd_floor})/{jn}*({jr_a}/{ja_a}*{o_a})*({jr_b}/{ja_b}*{o_b})*{jwice}*{jwice_factor}/{srf}"
# Angles that differ by less count as equal, whatever the last bit of a logarithm or a difference.
TIE_DEG = "1e-9"
# Far above any Q-slope. A very flat site line would otherwise need one too great for a number.
_GREATEST_LOG_Q = 300


class _LineExpressions(NamedTuple):
    """A line β = slope × log10(Q-slope) + base, in degrees."""

    slope: str
    base: str
    # The test of whether the line applies to a face. Where it does not, that is false or NULL.
    applies: str


def rating_at(inputs: InputExpressions, name: str, place: float, if_empty: str = "1") -> str:
    """Return a rating at `place` in its range. A divisor is at its worst where it is highest."""
    share = 1 - place if name in DIVISORS else place
    return inputs.rating_at(name, share, if_empty)


def _srf_b_from_strength(inputs: InputExpressions, height: str) -> str:
    """SRFb, interpolated from the ratio of UCS to the stress at the toe (both in MPa). NULL without UCS or height.

    The table is a line whose length is the ratio and whose M is SRFb, so the ratio is written once. Beyond its end,
    where SRFb is 1, the result is NULL too.
    """
    # The stress is in kPa here.
    ratio = f"{inputs['ucs']}*1000/coalesce({inputs['unit_wt']},{tables.DEFAULT_UNIT_WEIGHT})/{height}"
    borders = [(0, tables.SRF_B_BY_STRENGTH[0][1]), *tables.SRF_B_BY_STRENGTH]
    table = ",".join(f"{border:g} 0 {srf:g}" for border, srf in borders)
    return f"m(line_interpolate_point(geom_from_wkt('LineStringM({table})'),{ratio}))"


def governing_srf(inputs: InputExpressions, place: float, height: str = "") -> str:
    """Return the greatest of the three SRFs. Where no SRFb is logged, strength gives it, at `height` or the face's."""
    height = height or inputs.judged("height")
    if_empty = {"srf_b": _srf_b_from_strength(inputs, height)}
    return f"max(1,{','.join(rating_at(inputs, name, place, if_empty.get(name, '1')) for name in SRFS)})"


def q_slope(inputs: InputExpressions, place: float, height: str = "") -> str:
    """Return Q-slope, with each rating taken at `place` in its range. `height` is as for `governing_srf`."""
    ratings = {name: rating_at(inputs, name, place) for name in RATINGS}
    return _Q_SLOPE.format(
        rqd_floor=tables.RQD_FLOOR,
        jwice_factor=inputs.jwice_factor(),
        srf=governing_srf(inputs, place, height),
        **ratings,
    )


def in_tenths(angle: str) -> str:
    """Return `angle` as a whole number of tenths of a degree. It must not be NULL.

    TEN sends each half away from zero. `round` would do the same, but make QGIS copy the whole of `angle`.
    """
    return f"((({angle})*{TEN}+0.5)//1)"


def _of_pof_line(inputs: InputExpressions, part: str) -> str:
    """The `slope`, `base` or `rule` of the line for the face's probability of failure."""
    values = {percent: repr(getattr(line, part)) for percent, line in lines.POF_LINES.items()}
    default = values.pop(lines.DEFAULT_POF)
    branches = [(f"{inputs['pof']}={percent}", value) for percent, value in values.items() if value != default]
    return case(branches, default) if branches else default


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
        applies=f"{inputs['kh']}>{lines.SEISMIC_ABOVE_KH}",
    )
    fault_zone = _LineExpressions(
        slope=str(lines.FAULT_ZONE.slope),
        base=str(lines.FAULT_ZONE.base),
        applies=f"{inputs['fault_zone']}=1",
    )
    return basic, seismic, fault_zone


def beta_expression(inputs: InputExpressions, place: float) -> str:
    """Return β, with each rating taken at `place` in its range."""
    return beta_for_q(inputs, q_slope(inputs, place))


def beta_for_q(inputs: InputExpressions, q: str) -> str:
    """Return β from the lowest line that applies: kept within 0° to 90°, divided by `fos`, and rounded to 0.1°."""
    # Each line is a point (slope, base). Stretched by log Q and turned by 45°, its x is (slope × log Q + base) / √2.
    # So the long `q` is written once, and not for each line. A line that does not apply stands at 90°.
    points = []
    for line in _candidate_lines(inputs):
        points.append(when(line.applies, f"make_point({line.slope},{line.base})", "make_point(0,90)"))
    turned = f"affine_transform(collect_geometries({','.join(points)}),0,0,-45,log10({q}),1)"
    beta = f"max(0,min(x_min({turned})*{math.sqrt(2)},90))/coalesce({inputs['fos']},1)"
    return f"({in_tenths(beta)}/10)"


def governing_rule(inputs: InputExpressions) -> str:
    """Return the code of the line that gives β. On a tie the earlier line keeps the name."""
    log_q = f"log10({q_slope(inputs, CENTRAL)})"
    basic, seismic, fault_zone = _candidate_lines(inputs)

    def is_below(line: _LineExpressions, other: _LineExpressions) -> str:
        return when(other.applies, f"({line.slope}-{other.slope})*{log_q}+{line.base}-{other.base}<-{TIE_DEG}", "true")

    # Unlike CASE, an AND goes on after a NULL.
    fault_zone_governs = when(fault_zone.applies, f"{is_below(fault_zone, basic)} AND {is_below(fault_zone, seismic)}")
    branches = [
        (fault_zone_governs, string_literal(lines.FAULT_ZONE.rule)),
        (when(seismic.applies, is_below(seismic, basic)), string_literal(lines.SEISMIC.rule)),
        (f"{inputs['line_slope']} IS NOT NULL", string_literal(lines.SITE_RULE)),
    ]
    return case(branches, _of_pof_line(inputs, "rule"))


def on_pof_line(inputs: InputExpressions) -> str:
    """Return the test of whether one of the paper's four lines gives β. The seismic line lies below them all."""
    basic, seismic, fault_zone = _candidate_lines(inputs)
    log_q = f"log10({q_slope(inputs, CENTRAL)})"
    gap = f"({fault_zone.slope}-{basic.slope})*{log_q}+{fault_zone.base}-{basic.base}"
    fault_zone_governs = when(fault_zone.applies, f"{gap}<-{TIE_DEG}")
    return when(f"{inputs['line_slope']} IS NOT NULL OR {seismic.applies} OR {fault_zone_governs}", "false", "true")


def margin_is_negative(inputs: InputExpressions, q: str, angle: str) -> str:
    """Return the test of whether the Q-slope `q` leaves a negative margin at `angle`, rounded as every margin is."""
    return beta_is_at_most(inputs, q, f"floor({angle}*10-{5 / TEN})")


def beta_is_below(inputs: InputExpressions, q: str, angle: str) -> str:
    """Return the test of whether the Q-slope `q` gives a β below `angle`, by however little."""
    nearest = f"round({angle}*10)"
    return beta_is_at_most(inputs, q, f"{nearest}-({nearest}/10>={angle})")


def beta_is_at_most(inputs: InputExpressions, q: str, tenths: object) -> str:
    """Return the test of whether the Q-slope `q` gives a β of at most so many `tenths` of a degree.

    The lines are solved for the Q that this needs, so that the long `q` is written once and not for each line.
    """
    # This undoes β's rounding and its factor.
    needed_angle = f"coalesce({inputs['fos']},1)*({tenths}+0.5)/{TEN}"
    needed_logs = [
        when(line.applies, f"({needed_angle}-{line.base})/{line.slope}") for line in _candidate_lines(inputs)
    ]
    needed_q = f"10^min(max({','.join(needed_logs)}),{_GREATEST_LOG_Q})"
    # β is kept within 0° to 90°, whatever the lines give.
    return f"({needed_angle}>90 OR ({tenths}>=0 AND {q}<{needed_q}))"
