"""The ground of the synthetic road: cuttings through hills, one of them benched, and a fill across a valley.

Coordinates are metres from the site's origin, and levels are metres.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.array_types import Numbers
from .road import points_beside_road
from .road_logs import CUTTING_LENGTH_M, CUTTINGS_BY_SIDE, TOE_OFFSET_M, RoadCutting
from .survey_grid import ExampleGrid, as_surveyed
from .synthetic import SEED

GRID = ExampleGrid(west=-60, south=475, east=1000, north=755)
_ROAD_LEVEL_M = 500.0
_ROUGHNESS_M = 0.12
_HILL_UNEVENNESS = 0.06  # as a share of the hill's height

_BERM_HEIGHT_M, _BERM_WIDTH_M = 12, 5
# The berm narrows to nothing over this distance at the ends of its cutting.
_BERM_TAPER_M = 10
# The fill is on the right, between these distances along the road.
_FILL_START_M, _FILL_END_M = -10, 230
_FILL_HEIGHT_M = 10
_FILL_SLOPE = 1 / 1.5
_SHOULDER_OFFSET_M = 8

# The angle changes from one cutting to the next within this distance of where they meet.
_ANGLE_BLEND_M = 2
# The hill's height is a mean of the cuttings' heights, weighted over about this distance.
_HEIGHT_BLEND_M = 70
# The hill rises over this distance from the start of its first cutting, and falls likewise to the end of its last.
_HILL_FADE_M = 45


def make_road_survey() -> Numbers:
    """Return the levels on `GRID`, in rows from the north."""
    along, offset = _along_and_beside_road(*np.meshgrid(GRID.x, GRID.y))
    dice = np.random.RandomState(SEED)
    roughness = _ROUGHNESS_M * GRID.make_unevenness(dice, 5)
    hill_scale = 1 + _HILL_UNEVENNESS * GRID.make_unevenness(dice, 60)
    levels = _ROAD_LEVEL_M - _fill_depths(along, -offset)
    for side, cuttings in CUTTINGS_BY_SIDE.items():
        behind_toe = (offset if side == "L" else -offset) - TOE_OFFSET_M
        hill = hill_scale * _hill_heights(side, cuttings, along, behind_toe)
        levels += np.minimum(_cut_heights(cuttings, along, behind_toe + roughness), hill).clip(0)
    return as_surveyed(levels, SEED)


def _fill_depths(along: Numbers, to_the_right: Numbers) -> Numbers:
    """Return how far the ground lies below the road."""
    across_valley = ((along - _FILL_START_M) / (_FILL_END_M - _FILL_START_M)).clip(0, 1)
    valley = _FILL_HEIGHT_M * np.sin(across_valley * np.pi) ** 2
    return np.asarray(np.minimum((to_the_right - _SHOULDER_OFFSET_M) * _FILL_SLOPE, valley).clip(0))


def _cut_heights(cuttings: Sequence[RoadCutting], along: Numbers, behind_toe: Numbers) -> Numbers:
    """Return the height of the cut faces above the road, as if the hill went on rising."""
    slope = np.tan(np.radians(_cutting_angles(cuttings, along)))
    berm_width = np.zeros(along.shape)
    for cutting in cuttings:
        if cutting.is_benched:
            from_ends = np.minimum(along - cutting.start, cutting.start + CUTTING_LENGTH_M - along)
            berm_width += _BERM_WIDTH_M * (from_ends / _BERM_TAPER_M).clip(0, 1)
    return np.asarray(np.maximum(np.minimum(behind_toe * slope, _BERM_HEIGHT_M), (behind_toe - berm_width) * slope))


def _cutting_angles(cuttings: Sequence[RoadCutting], along: Numbers) -> Numbers:
    """Return the angle in degrees at these distances. Each cutting has one angle, while the hill changes smoothly."""
    distances = []
    angles = []
    for cutting in cuttings:
        distances += [cutting.start + _ANGLE_BLEND_M, cutting.start + CUTTING_LENGTH_M - _ANGLE_BLEND_M]
        angles += [cutting.angle, cutting.angle]
    return np.interp(along, distances, angles)


def _hill_heights(side: str, cuttings: Sequence[RoadCutting], along: Numbers, behind_toe: Numbers) -> Numbers:
    """Return the height above the road that the ground on one side had before it was cut."""
    starts = [cutting.start for cutting in cuttings]
    # These depend on the distance along the road alone, so they are worked out once for each metre.
    metres = np.arange(np.floor(along.min()), along.max() + 1)
    middles = np.array(starts) + CUTTING_LENGTH_M / 2
    weights = np.exp(-(((metres[:, None] - middles) / _HEIGHT_BLEND_M) ** 2)) + 1e-12
    height = np.interp(along, metres, weights @ [cutting.height for cutting in cuttings] / weights.sum(-1))
    from_ends = np.minimum(along - min(starts), max(starts) + CUTTING_LENGTH_M - along)
    fade = np.sin((from_ends / _HILL_FADE_M).clip(0, 1) * np.pi / 2)
    if side == "L":
        # The hillside goes on rising, by up to 14 m.
        return height * fade + 14 * np.tanh(behind_toe.clip(0) / 45) * fade
    # A ridge, which falls back to the road's level between 25 and 60 m behind the toe
    return height * fade * np.cos(((behind_toe - 25) / 35).clip(0, 1) * np.pi / 2)


def _along_and_beside_road(x: Numbers, y: Numbers) -> tuple[Numbers, Numbers]:
    """Return each point's distance along the road, and its offset to the left."""
    distances = np.arange(-200.0, 1300)
    centre_line = points_beside_road(distances)
    heading = np.gradient(centre_line, axis=0)
    heading /= np.hypot(*heading.T)[:, None]
    # The road runs roughly east, so x gives a first guess. Each round then drops a perpendicular.
    along = np.interp(x, centre_line[:, 0], distances)
    for _ in range(4):
        nearest = (np.rint(along) - distances[0]).clip(0, len(centre_line) - 1).astype(int)
        dx, dy = x - centre_line[nearest, 0], y - centre_line[nearest, 1]
        east, north = heading[nearest, 0], heading[nearest, 1]
        along = distances[nearest] + dx * east + dy * north
    return along, dy * east - dx * north
