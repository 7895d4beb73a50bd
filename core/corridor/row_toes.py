"""The toe of the cutting that a logged row means: the one next to the road, on its side and at its chainages.

The row is drawn there, and measuring a line takes in all the benches above it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Mask, Numbers
from ..fields.tool_flags import FAR_TOE_M
from ..terrain.detection_limits import DetectionLimits
from .cuttings import MAX_BREAK_M, NEEDED_BESIDE_ROAD_M, SPACING_M, Cutting, RoadSurvey
from .stations import Roadside, between, runs_of

# No catch ditch is deeper. A slope that starts lower stands beyond a fill or a valley.
_MAX_TOE_BELOW_ROAD_M = 4.0
# Behind a gap in the data, a toe that is higher above the road than this may have a lower bench in front of it.
_MAX_TOE_ABOVE_ROAD_BEHIND_GAP_M = 2.0
# Where no face stands, a row may mean a cutting as flat as 1 in 1.5, near the road. Further out that is a hillside.
_FLATTEST_CUTTING_DEG = 33.0
_MAX_OFFSET_OF_FLAT_CUTTING_M = 25.0
# A row may mean a cutting this low, whatever the limits. Otherwise the hillside above would stand in for it.
_LOWEST_CUTTING_M = 2.0
# A cutting must run beside a row for this length, or for half of a shorter row. With less, it is the next row's.
_MIN_SHARED_LENGTH_M = 8.0
# A bank is a bund, if a slope behind it is this many times higher and starts below half its height.
_BUND_HEIGHT_RATIO = 2.0
# A gap in the data up to this far behind the line may hide the cutting.
_GAP_BEHIND_LINE_M = 15.0
# As for any line, a row is flagged `partial` if its cutting runs along less than this share of it.
_PARTIAL_SHARE = 0.5


class RowToe(NamedTuple):
    """A row at the toe of its cutting, in the network's plan coordinates."""

    line: shapely.Geometry | None  # None where the survey shows no cutting
    # The parts of the line that have no cutting beside them. A fill might be measured there.
    bare: list[shapely.Geometry]
    flags: list[str]  # codes of `m_flags` and of `s_flags`


class _Candidate(NamedTuple):
    """A cutting at each station of a row, with NaN where it does not stand."""

    toe: Numbers
    toe_z: Numbers
    height: Numbers
    angle: Numbers


def find_row_toe(
    roadside: Roadside, survey: RoadSurvey, side: int, near: float, far: float, limits: DetectionLimits
) -> RowToe:
    """Return the toe for a row from `near` to `far` metres along the network."""
    # A row shorter than the spacing takes the stations around it.
    slack = SPACING_M if far - near < SPACING_M else 0
    rows = slice(*np.searchsorted(survey.stations, [near - slack, far + slack]))
    stations, seen_to = survey.stations[rows], survey.seen_to[side][rows]
    beside = [
        each
        for each in survey.cuttings
        if each.side == side and each.distance[0] <= far + slack and each.distance[-1] >= near - slack
    ]
    offsets = _find_offsets(beside, stations, seen_to, limits)
    has_toe = np.isfinite(offsets)
    if not has_toe.any():
        return RowToe(None, [], [_why_no_toe(seen_to), "no_cutting"])

    def draw(start: float, end: float) -> shapely.Geometry:
        distances = between(stations, max(start, near), min(end, far))
        return roadside.line(distances, side * np.interp(distances, stations[has_toe], offsets[has_toe]))

    # A cutting that dies out is still measured while it is too low to count as a face.
    is_bare = ~has_toe & ~_has_any_slope(beside, stations, offsets)
    bare = []
    for start, end in runs_of(stations[is_bare], SPACING_M, 0.5):
        if end - start > MAX_BREAK_M / 2:
            bare.append(draw(near if start < near + SPACING_M else start, far if end > far - SPACING_M else end))

    has_gap = seen_to <= np.interp(stations, stations[has_toe], offsets[has_toe]) + _GAP_BEHIND_LINE_M
    raised = {
        "no_data": (is_bare & has_gap).any(),
        "partial": (~is_bare).mean() < _PARTIAL_SHARE,
        "far_toe": np.median(offsets[has_toe]) > FAR_TOE_M,
    }
    return RowToe(draw(near, far), bare, [code for code, is_raised in raised.items() if is_raised])


def _find_offsets(cuttings: list[Cutting], stations: Numbers, seen_to: Numbers, limits: DetectionLimits) -> Numbers:
    """Return the offset of the row's toe at each station, or NaN."""
    low_limits = limits._replace(min_height=min(limits.min_height, _LOWEST_CUTTING_M))
    steep = [_as_candidate(each, stations, seen_to, low_limits, np.inf) for each in cuttings]
    offsets = _choose_offsets(steep, stations, limits)
    if np.isfinite(offsets).any():
        return offsets
    flat_limits = limits._replace(min_angle=min(limits.min_angle, _FLATTEST_CUTTING_DEG))
    flat = [_as_candidate(each, stations, seen_to, flat_limits, _MAX_OFFSET_OF_FLAT_CUTTING_M) for each in cuttings]
    return _choose_offsets(flat, stations, limits)


def _why_no_toe(seen_to: Numbers) -> str:
    """Return the code of `m_flags` for a row without a toe, given how far out the survey has no gap."""
    if not seen_to.any():
        return "off_dem"
    return "no_data" if (seen_to < NEEDED_BESIDE_ROAD_M).any() else "no_slope"


def _has_any_slope(cuttings: list[Cutting], stations: Numbers, offsets: Numbers) -> Mask:
    """Return at which stations one of the cuttings whose toes gave `offsets` stands, however low."""
    has_slope = np.zeros(len(stations), bool)
    for cutting in cuttings:
        is_own = np.isin(stations, cutting.distance)
        if (np.interp(stations, cutting.distance, cutting.toe) == offsets)[is_own].any():
            has_slope |= is_own
    return has_slope


def _as_candidate(
    cutting: Cutting, stations: Numbers, seen_to: Numbers, limits: DetectionLimits, max_offset: float
) -> _Candidate:
    toe, toe_z, crest_z, angle, road_z = (
        np.interp(stations, cutting.distance, values)
        for values in (cutting.toe, cutting.toe_z, cutting.crest_z, cutting.angle, cutting.road_z)
    )
    stands = np.zeros(len(stations), bool)
    for start, end in cutting.stretches(limits):
        stands |= (stations > start) & (stations < end)
    may_be_upper_bench = (seen_to < toe) & (toe_z > road_z + _MAX_TOE_ABOVE_ROAD_BEHIND_GAP_M)
    stands &= (toe <= max_offset) & (toe_z >= road_z - _MAX_TOE_BELOW_ROAD_M) & ~may_be_upper_bench
    return _Candidate(*(np.where(stands, values, np.nan) for values in (toe, toe_z, crest_z - toe_z, angle)))


def _choose_offsets(candidates: list[_Candidate], stations: Numbers, limits: DetectionLimits) -> Numbers:
    """Return the toe's offset at each station, or NaN.

    The cutting that is next to the road for the longest is taken. So is any other that follows it along the row, but
    none that also stands behind it or in front of it.
    """
    offsets = np.full(len(stations), np.nan)
    if not candidates or not len(stations):
        return offsets
    toes = np.array([np.where(_is_passed_over(each, candidates, limits), np.nan, each.toe) for each in candidates])
    stands = np.isfinite(toes)
    is_in_front = stands & (toes == np.where(stands, toes, np.inf).min(axis=0))
    least_stations = min(_MIN_SHARED_LENGTH_M / SPACING_M, len(stations) / 2)
    for row in np.argsort(-is_in_front.sum(axis=1), kind="stable").tolist():
        is_free = np.isnan(offsets)
        is_alongside = (stands[row] & ~is_free).sum() >= least_stations
        if (is_in_front[row] & is_free).sum() >= least_stations and not is_alongside:
            offsets[is_free] = toes[row, is_free]
    return offsets


def _is_passed_over(bank: _Candidate, others: list[_Candidate], limits: DetectionLimits) -> Mask:
    """Return at which stations a bank is a bund, or a low step in front of a steeper face."""
    is_passed_over = np.zeros(len(bank.toe), bool)
    for other in others:
        starts_low = other.toe_z < bank.toe_z + bank.height / 2
        is_bund = starts_low & (other.height >= _BUND_HEIGHT_RATIO * bank.height)
        is_step = (bank.height < limits.min_height) & (other.angle > bank.angle)
        is_passed_over |= (other.toe > bank.toe) & (is_bund | is_step)
    return is_passed_over
