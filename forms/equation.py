"""Q-slope and β as QGIS expressions. They mean something only for a face whose ratings are valid and complete."""

from __future__ import annotations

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


class _LineExpressions(NamedTuple):
    """A line β = slope × log10(Q-slope) + base, in degrees."""

    slope: str
    base: str
    # The test of whether the line applies to a face
    applies: str


def rating_at(inputs: InputExpressions, name: str, place: float) -> str:
    """Return a rating at `place` in its range. A divisor is at its worst where it is highest."""
    share = 1 - place if name in DIVISORS else place
    return inputs.rating_at(name, share)


def _srf_b_from_strength(inputs: InputExpressions, height: str) -> str:
    """SRFb, interpolated from the ratio of UCS to the stress at the toe (both in MPa).

    NULL beyond the last border of the table: there SRFb is 1, the least that any SRF can be.
    """
    unit_weight = f"coalesce({inputs['unit_wt']},{tables.DEFAULT_UNIT_WEIGHT})"
    ratio = f"{inputs['ucs']}/({unit_weight}*{height}/1000)"

    borders = tables.SRF_B_BY_STRENGTH
    lowest_ratio, highest_srf = borders[0]
    branches: list[tuple[str, object]] = [(f"{ratio}<={lowest_ratio}", highest_srf)]
    for (from_ratio, from_srf), (to_ratio, to_srf) in zip(borders, borders[1:]):
        gradient = (to_srf - from_srf) / (to_ratio - from_ratio)
        branches.append((f"{ratio}<={to_ratio}", f"{from_srf}+({ratio}-{from_ratio})*{gradient}"))
    return case(branches)


def governing_srf(inputs: InputExpressions, place: float, height: str = "") -> str:
    """Return the greatest of the three SRFs. Where no SRFb is logged, strength gives it, at `height` or the face's."""
    height = height or f"coalesce({inputs['height']},{inputs['m_height']})"
    logged = ",".join(rating_at(inputs, name, place) for name in SRFS)
    from_strength = when(inputs.is_empty("srf_b"), _srf_b_from_strength(inputs, height))
    return f"max(1,{logged},{from_strength})"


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
    """Return `angle` as a whole number of tenths of a degree."""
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


def beta_expression(inputs: InputExpressions, place: float) -> str:
    """Return β, with each rating taken at `place` in its range."""
    return beta_for_q(inputs, q_slope(inputs, place))


def beta_for_q(inputs: InputExpressions, q: str) -> str:
    """Return β from the lowest line that applies: kept within 0° to 90°, divided by `fos`, and rounded to 0.1°."""
    log_q = f"log10({q})"
    angles = [when(line.applies, f"{line.slope}*{log_q}+{line.base}") for line in _candidate_lines(inputs)]
    beta = f"max(0,min({','.join(angles)},90))/coalesce({inputs['fos']},1)"
    return f"({in_tenths(beta)}/10)"


def governing_rule(inputs: InputExpressions) -> str:
    """Return the code of the line that gives β. On a tie the earlier line keeps the name."""
    log_q = f"log10({q_slope(inputs, CENTRAL)})"
    basic, seismic, fault_zone = _candidate_lines(inputs)

    def governs_over(line: _LineExpressions, other: _LineExpressions) -> str:
        is_lower = f"({line.slope}-{other.slope})*{log_q}+{line.base}-{other.base}<-{TIE_DEG}"
        return f"({line.applies} AND (NOT {other.applies} OR {is_lower}))"

    fault_zone_governs = f"{governs_over(fault_zone, basic)} AND {governs_over(fault_zone, seismic)}"
    branches = [
        (fault_zone_governs, string_literal(lines.FAULT_ZONE.rule)),
        (governs_over(seismic, basic), string_literal(lines.SEISMIC.rule)),
        (f"{inputs['line_slope']} IS NOT NULL", string_literal(lines.SITE_RULE)),
    ]
    return case(branches, _of_pof_line(inputs, "rule"))


def margin_is_negative(inputs: InputExpressions, q: str, angle: str) -> str:
    """Return the test of whether the Q-slope `q` leaves a negative margin at `angle`, rounded as every margin is.

    The lines are solved for the Q that the angle needs, so that the long `q` is written once and not for each line.
    """
    # The margin is negative while β, in tenths, is at most this. The next line undoes β's rounding and its factor.
    failing_tenths = f"floor({angle}*10-{5 / TEN})"
    needed_angle = f"coalesce({inputs['fos']},1)*({failing_tenths}+0.5)/{TEN}"
    needed_logs = [
        when(line.applies, f"({needed_angle}-{line.base})/{line.slope}") for line in _candidate_lines(inputs)
    ]
    # β is kept within 0° to 90°, whatever the lines give.
    return f"({needed_angle}>90 OR ({needed_angle}>0 AND log10({q})<max({','.join(needed_logs)})))"
