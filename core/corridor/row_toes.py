"""The toe of the cutting that a logged row means: the one next to the road, on its side and at its chainages."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Numbers
from ..terrain.detection_limits import DetectionLimits
from .cuttings import MAX_BREAK_M, SPACING_M, Cutting, RoadSurvey
from .stations import Roadside, between, runs_of

# No catch ditch is deeper. A slope that starts lower stands beyond a fill or a valley.
_MAX_TOE_BELOW_ROAD_M = 4.0
# Behind a gap in the data, a toe that is higher above the road than this may have a lower bench in front of it.
_MAX_TOE_ABOVE_ROAD_BEHIND_GAP_M = 2.0
# Where no face stands, a row may mean a cutting as flat as 1 in 1.5, near the road. Further out that is a hillside.
_FLATTEST_CUTTING_DEG = 33.0
_MAX_OFFSET_OF_FLAT_CUTTING_M = 25.0
# A cutting must run beside a row for this length, or for half of a shorter row. With less, it is the next row's.
_MIN_SHARED_LENGTH_M = 8.0
# A bank is a bund, if a slope behind it is this many times higher and starts below half its height.
_BUND_HEIGHT_RATIO = 2.0
# A gap in the data up to this far behind the line may hide the cutting.
_GAP_BEHIND_LINE_M = 15.0


class RowToe(NamedTuple):
    """A row at the toe of its cutting, in the network's plan coordinates."""

    line: shapely.Geometry
    # The parts of the line along which the survey shows that there is no cutting
    bare: list[shapely.Geometry]


class _Candidate(NamedTuple):
    """A cutting at each station of a row, with NaN where it does not stand."""

    toe: Numbers
    toe_z: Numbers
    height: Numbers


def find_row_toe(
    roadside: Roadside, survey: RoadSurvey, side: int, near: float, far: float, limits: DetectionLimits
) -> RowToe | None:
    """Return the toe for a row from `near` to `far` metres along the network, or None where there is no cutting."""
    # A row shorter than the spacing takes the stations around it.
    slack = SPACING_M if far - near < SPACING_M else 0
    rows = slice(*np.searchsorted(survey.stations, [near - slack, far + slack]))
    stations, seen_to = survey.stations[rows], survey.seen_to[side][rows]
    beside = [
        each
        for each in survey.cuttings
        if each.side == side and each.distance[0] <= far + slack and each.distance[-1] >= near - slack
    ]
    flat_limits = limits._replace(min_angle=min(limits.min_angle, _FLATTEST_CUTTING_DEG))
    offsets = _choose_offsets([_as_candidate(each, stations, seen_to, limits, np.inf) for each in beside], stations)
    if np.isnan(offsets).all():
        flat = [_as_candidate(each, stations, seen_to, flat_limits, _MAX_OFFSET_OF_FLAT_CUTTING_M) for each in beside]
        offsets = _choose_offsets(flat, stations)
    has_toe = np.isfinite(offsets)
    if not has_toe.any():
        return None

    def draw(start: float, end: float) -> shapely.Geometry:
        distances = between(stations, max(start, near), min(end, far))
        return roadside.line(distances, side * np.interp(distances, stations[has_toe], offsets[has_toe]))

    is_seen = seen_to > np.interp(stations, stations[has_toe], offsets[has_toe]) + _GAP_BEHIND_LINE_M
    # A cutting that dies out is still measured while it is too low to count as a face.
    is_bare = ~has_toe & is_seen & ~_has_any_slope(beside, stations, offsets)
    bare = []
    for start, end in runs_of(stations[is_bare], SPACING_M, 0.5):
        if end - start > MAX_BREAK_M / 2:
            bare.append(draw(near if start < near + SPACING_M else start, far if end > far - SPACING_M else end))
    return RowToe(draw(near, far), bare)


def _has_any_slope(cuttings: list[Cutting], stations: Numbers, offsets: Numbers) -> Numbers:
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
    toe, toe_z, crest_z, road_z = (
        np.interp(stations, cutting.distance, values)
        for values in (cutting.toe, cutting.toe_z, cutting.crest_z, cutting.road_z)
    )
    stands = np.zeros(len(stations), bool)
    for start, end in cutting.stretches(limits):
        stands |= (stations > start) & (stations < end)
    may_be_upper_bench = (seen_to < toe) & (toe_z > road_z + _MAX_TOE_ABOVE_ROAD_BEHIND_GAP_M)
    stands &= (toe <= max_offset) & (toe_z >= road_z - _MAX_TOE_BELOW_ROAD_M) & ~may_be_upper_bench
    return _Candidate(*(np.where(stands, values, np.nan) for values in (toe, toe_z, crest_z - toe_z)))


def _choose_offsets(candidates: list[_Candidate], stations: Numbers) -> Numbers:
    """Return the toe's offset at each station, or NaN.

    The cutting that is next to the road for the longest is taken. So is any other that follows it along the row, but
    none that also stands behind it or in front of it.
    """
    offsets = np.full(len(stations), np.nan)
    if not candidates or not len(stations):
        return offsets
    toes = np.array([np.where(_is_bund(each, candidates), np.nan, each.toe) for each in candidates])
    stands = np.isfinite(toes)
    is_in_front = stands & (toes == np.where(stands, toes, np.inf).min(axis=0))
    least_stations = min(_MIN_SHARED_LENGTH_M / SPACING_M, len(stations) / 2)
    for row in np.argsort(-is_in_front.sum(axis=1), kind="stable").tolist():
        is_free = np.isnan(offsets)
        is_alongside = (stands[row] & ~is_free).sum() >= least_stations
        if (is_in_front[row] & is_free).sum() >= least_stations and not is_alongside:
            offsets[is_free] = toes[row, is_free]
    return offsets


def _is_bund(bank: _Candidate, others: list[_Candidate]) -> Numbers:
    is_bund = np.zeros(len(bank.toe), bool)
    for other in others:
        starts_low = other.toe_z < bank.toe_z + bank.height / 2
        is_bund |= (other.toe > bank.toe) & starts_low & (other.height >= _BUND_HEIGHT_RATIO * bank.height)
    return is_bund
