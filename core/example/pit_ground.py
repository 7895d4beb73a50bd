"""The ground of the synthetic pit, in May and in June. Coordinates are metres from the site's origin.

The pit has four rough benches with rill at their toes, a ramp up its north side, and a fault across its east wall.
By June, a steep length of the west wall has been trimmed back, and a new cut has been sunk in the floor.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from .survey_grid import ExampleGrid, as_surveyed
from .synthetic import SEED

GRID = ExampleGrid(west=275, south=115, east=680, north=405)
CENTRE = np.array([480, 250])
# The edge of the floor, anticlockwise. A nose of rock was left in the south.
_FLOOR = CENTRE + np.array(
    [(112, -8), (96, 38), (44, 62), (-28, 52), (-84, 58), (-128, 14), (-118, -46), (-52, -66), (-6, -44), (62, -62)]
)
FLOOR_LEVEL_M = 452.0
BENCH_HEIGHT_M = 12
BENCH_ANGLES_DEG = (72, 71, 70, 64)  # as designed, from the floor up
_BENCH_STEP_M = 12.0  # in plan, from one toe to the next
TOP_LEVEL_M = FLOOR_LEVEL_M + len(BENCH_ANGLES_DEG) * BENCH_HEIGHT_M

# The ramp climbs anticlockwise between these turns about the centre, which are radians from east.
_RAMP_FOOT, _RAMP_HEAD = 0.35, 3.3
_RAMP_WIDTH_M = 22
# Before the ramp's foot, the wall swings out over this turn to make room for it.
_RAMP_LEAD_IN = 1.0

FAULT_TRACE = CENTRE + np.array([(70, -20), (190, -66)])
FAULT_WIDTH_M = 16
_FAULT_GULLY_M = 2.5  # how far the weak rock has fretted back

_ANGLE_SCATTER_DEG = 2.5
_WALL_WANDER_M = 1.2  # from its design, in plan
_ROUGHNESS_M = 0.3
_CREST_LOSS_M = 1.6  # at most, in plan
_BROKEN_CREST_SLOPE = np.tan(np.radians(40))
_RILL_HEIGHT_M = 2.4  # at most, outside the fault
_RILL_SLOPE = np.tan(np.radians(37))

# Near this place, the third bench was dug too steep.
_STEEP_PLACE = CENTRE + np.array([-150, -22])
_STEEP_BENCH = 2
_STEEP_REACH_M = 38
_STEEP_BY_DEG = {"may": 10, "june": -2}
_NEW_CUT = CENTRE + np.array([(10, -18), (64, -24), (70, 12), (14, 20)])
_NEW_CUT_DEPTH_M = 8
_NEW_CUT_ANGLE_DEG = 68


class PitSurveys(NamedTuple):
    """The levels on `GRID`, in rows from the north."""

    may: Numbers
    june: Numbers


class _Bench(NamedTuple):
    """One bench as it was dug, with a value for each cell."""

    toe_m: Numbers  # outwards from the floor's edge
    angle_deg: Numbers
    rill_m: Numbers  # the height to which loose rock lies against the face
    crest_loss_m: Numbers  # how far the crest has broken back


def make_pit_surveys() -> PitSurveys:
    """Return the two surveys. They differ only where the pit was dug, and by their noise."""
    x, y = np.meshgrid(GRID.x, GRID.y)
    dice = np.random.RandomState(SEED)
    in_fault = _bump(_distance_to_line(x, y, FAULT_TRACE), FAULT_WIDTH_M)
    benches = [_dig_bench(dice, number, in_fault) for number in range(len(BENCH_ANGLES_DEG))]
    roughness = _ROUGHNESS_M * GRID.make_unevenness(dice, 8)
    outwards = _distance_outside(x, y, _FLOOR) + roughness
    ramp_level, ramp_width = _lay_out_ramp(x, y)
    plain = TOP_LEVEL_M - 3 + 2.6 * GRID.make_unevenness(dice, 130) + 0.4 * GRID.make_unevenness(dice, 25)
    near_steep_place = (2 * _bump(np.hypot(x - _STEEP_PLACE[0], y - _STEEP_PLACE[1]), 1.5 * _STEEP_REACH_M)).clip(0, 1)

    def dig_pit(month: str) -> Numbers:
        dug = list(benches)
        steep = dug[_STEEP_BENCH]
        dug[_STEEP_BENCH] = steep._replace(angle_deg=steep.angle_deg + _STEEP_BY_DEG[month] * near_steep_place)
        below_ramp = np.minimum(_wall_levels(outwards, dug), ramp_level)
        return np.minimum(np.maximum(below_ramp, _wall_levels(outwards - ramp_width, dug)), plain)

    behind_new_toe = _distance_outside(x, y, _NEW_CUT) + roughness
    new_face = (behind_new_toe * np.tan(np.radians(_NEW_CUT_ANGLE_DEG))).clip(0, _NEW_CUT_DEPTH_M)
    june = dig_pit("june") + new_face - _NEW_CUT_DEPTH_M
    return PitSurveys(as_surveyed(dig_pit("may"), SEED), as_surveyed(june, SEED + 1))


def _dig_bench(dice: np.random.RandomState, number: int, in_fault: Numbers) -> _Bench:
    wander = _WALL_WANDER_M * GRID.make_unevenness(dice, 45)
    rill = _RILL_HEIGHT_M * (0.35 + 0.65 * GRID.make_unevenness(dice, 22)).clip(0)
    return _Bench(
        toe_m=number * _BENCH_STEP_M + wander + _FAULT_GULLY_M * in_fault,
        angle_deg=BENCH_ANGLES_DEG[number] + _ANGLE_SCATTER_DEG * GRID.make_unevenness(dice, 110),
        rill_m=rill + 1.5 * in_fault,
        crest_loss_m=_CREST_LOSS_M * GRID.make_unevenness(dice, 12).clip(0),
    )


def _wall_levels(outwards: Numbers, benches: list[_Bench]) -> Numbers:
    """Return the levels of a wall with no ramp, at these metres from the floor's edge."""
    levels = np.full(outwards.shape, FLOOR_LEVEL_M)
    for bench in benches:
        slope = np.tan(np.radians(bench.angle_deg))
        behind_toe = outwards - bench.toe_m
        rill = bench.rill_m + (behind_toe - bench.rill_m / slope) * _RILL_SLOPE
        behind_crest = behind_toe - BENCH_HEIGHT_M / slope
        broken_crest = BENCH_HEIGHT_M + (behind_crest - bench.crest_loss_m) * _BROKEN_CREST_SLOPE
        levels += np.maximum(np.minimum(behind_toe * slope, broken_crest), rill).clip(0, BENCH_HEIGHT_M)
    return levels


def _lay_out_ramp(x: Numbers, y: Numbers) -> tuple[Numbers, Numbers]:
    """Return the ramp's level and its width in the direction of each cell. The wall above it is set back by that."""
    start = _RAMP_FOOT - _RAMP_LEAD_IN
    turn = (np.arctan2(y - CENTRE[1], x - CENTRE[0]) - start) % (2 * np.pi) + start
    level = np.interp(turn, [_RAMP_FOOT, _RAMP_HEAD], [FLOOR_LEVEL_M, TOP_LEVEL_M])
    return level, np.interp(turn, [start, _RAMP_FOOT], [0, _RAMP_WIDTH_M])


def _bump(distance: Numbers, reach: float) -> Numbers:
    """Return 1 at no distance, falling smoothly to 0 at `reach`."""
    return np.asarray(np.cos((distance / reach).clip(0, 1) * np.pi / 2) ** 2)


def _distance_to_line(x: Numbers, y: Numbers, ends: Numbers) -> Numbers:
    (start_x, start_y), (east, north) = ends[0], ends[1] - ends[0]
    share = (((x - start_x) * east + (y - start_y) * north) / (east**2 + north**2)).clip(0, 1)
    return np.asarray(np.hypot(x - start_x - share * east, y - start_y - share * north))


def _distance_outside(x: Numbers, y: Numbers, corners: Numbers) -> Numbers:
    """Return the metres to a polygon's edge, which are negative inside it. This needs no shapely."""
    distance = np.full(x.shape, np.inf)
    is_inside = np.zeros(x.shape, bool)
    for ends in np.stack([corners, np.roll(corners, -1, axis=0)], axis=1):
        distance = np.minimum(distance, _distance_to_line(x, y, ends))
        (x0, y0), (x1, y1) = ends
        is_inside ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return np.where(is_inside, -distance, distance)
