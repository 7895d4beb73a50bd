"""The ground of the synthetic site: a pit in a plain, and a road cut through the hills north of it.

Coordinates are metres from the site's origin, and levels are metres.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.array_types import Numbers
from . import synthetic
from .road import points_beside_road
from .synthetic import BENCH_ANGLES_DEG, BENCH_HEIGHT_M, BENCH_STEP_M, CUTTING_LENGTH_M, TOE_OFFSET_M, RoadCutting

COLUMNS, ROWS = 2200, 1600
_CELL_M = 0.5
_WEST_M, _NORTH_M = -60, 820  # the DEM's top left corner
_CORRIDOR_SOUTH_M = 470  # The pit lies south of this line, and the road north of it.
FIRST_PIT_ROW = int((_NORTH_M - _CORRIDOR_SOUTH_M) / _CELL_M)
_PLAIN_LEVEL_M = 500.0
_NOISE_M = 0.03  # the survey's standard deviation

# The angle changes from one cutting to the next within this distance of where they meet.
_ANGLE_BLEND_M = 2
# The hill's height is a mean of the cuttings' heights, weighted over about this distance.
_HEIGHT_BLEND_M = 70
# Beyond the cuttings, the hill dies out over this distance.
_HILL_FADE_M = 60


def dem_geotransform(first_row: int = 0) -> tuple[float, ...]:
    """Return where the DEM lies in the example's CRS from this row on, as GDAL's six numbers."""
    return synthetic.ORIGIN[0] + _WEST_M, _CELL_M, 0, synthetic.ORIGIN[1] + _NORTH_M - first_row * _CELL_M, 0, -_CELL_M


def make_dem_levels() -> Numbers:
    """Return the DEM's levels in rows from the north, rounded to centimetres as a survey is."""
    x, y = np.meshgrid(_WEST_M + (np.arange(COLUMNS) + 0.5) * _CELL_M, _NORTH_M - (np.arange(ROWS) + 0.5) * _CELL_M)
    corridor = _corridor_levels(x[:FIRST_PIT_ROW], y[:FIRST_PIT_ROW])
    pit = _pit_levels(x[FIRST_PIT_ROW:], y[FIRST_PIT_ROW:])
    noise = np.random.RandomState(synthetic.SEED).normal(0, _NOISE_M, x.shape)
    return (np.vstack([corridor, pit]) + noise).round(2).astype(np.float32)


def _pit_levels(x: Numbers, y: Numbers) -> Numbers:
    outwards = _distance_from_pit_floor(x, y)
    rise = np.zeros(x.shape)
    for bench, angle in enumerate(BENCH_ANGLES_DEG):
        behind_toe = outwards - bench * BENCH_STEP_M
        rise += (behind_toe * np.tan(np.radians(angle))).clip(0, BENCH_HEIGHT_M)
    floor_level = _PLAIN_LEVEL_M - len(BENCH_ANGLES_DEG) * BENCH_HEIGHT_M
    return floor_level + rise


def _distance_from_pit_floor(x: Numbers, y: Numbers) -> Numbers:
    """Return the metres in plan to the floor's edge, or 0 on the floor."""
    a, b = synthetic.PIT_SEMI_AXES_M
    # The ellipse is symmetrical, so one quarter of it serves.
    east = abs(x - synthetic.PIT_CENTRE[0])
    north = abs(y - synthetic.PIT_CENTRE[1])
    # The nearest point of the edge is (a cos, b sin). Each round improves it by the circle that touches the edge there.
    cosine = sine = np.sqrt(0.5)
    for _ in range(3):
        centre_east = (a * a - b * b) * cosine**3 / a
        centre_north = (b * b - a * a) * sine**3 / b
        radius = np.hypot(a * cosine - centre_east, b * sine - centre_north)
        scale = radius / np.hypot(east - centre_east, north - centre_north)
        cosine = (((east - centre_east) * scale + centre_east) / a).clip(0, 1)
        sine = (((north - centre_north) * scale + centre_north) / b).clip(0, 1)
        length = np.hypot(cosine, sine)
        cosine = cosine / length
        sine = sine / length
    off_floor = np.hypot(east / a, north / b) > 1
    return np.where(off_floor, np.hypot(east - a * cosine, north - b * sine), 0)


def _corridor_levels(x: Numbers, y: Numbers) -> Numbers:
    along, offset = _along_and_beside_road(x, y)
    levels = np.full(x.shape, _PLAIN_LEVEL_M)
    for side, cuttings in synthetic.CUTTINGS_BY_SIDE.items():
        behind_toe = (offset if side == "L" else -offset) - TOE_OFFSET_M
        cut_face = behind_toe * np.tan(np.radians(_cutting_angles(cuttings, along)))
        levels += np.minimum(cut_face, _hill_heights(side, cuttings, along, behind_toe)).clip(0)
    return levels


def _cutting_angles(cuttings: Sequence[RoadCutting], along: Numbers) -> Numbers:
    """Return the angle in degrees at these distances. Each cutting has one angle, while the hill changes smoothly."""
    distances = []
    angles = []
    for cutting in cuttings:
        distances += [cutting.start + _ANGLE_BLEND_M, cutting.start + CUTTING_LENGTH_M - _ANGLE_BLEND_M]
        angles += [cutting.angle, cutting.angle]
    return np.interp(along, distances, angles)


def _hill_heights(side: str, cuttings: Sequence[RoadCutting], along: Numbers, behind_toe: Numbers) -> Numbers:
    """Return the height above the plain that the ground on one side had before it was cut."""
    starts = [cutting.start for cutting in cuttings]
    middles = np.array(starts) + CUTTING_LENGTH_M / 2
    weights = np.exp(-(((along[..., None] - middles) / _HEIGHT_BLEND_M) ** 2)) + 1e-12
    height = weights @ [cutting.height for cutting in cuttings] / weights.sum(-1)
    beyond_cuttings = np.min([np.maximum(start - along, along - start - CUTTING_LENGTH_M) for start in starts], axis=0)
    fade = np.cos((beyond_cuttings / _HILL_FADE_M).clip(0, 1) * np.pi / 2) ** 2
    if side == "L":
        # The hillside goes on rising, by up to 14 m.
        return height * fade + 14 * np.tanh(behind_toe.clip(0) / 45) * fade
    # A ridge, which falls back to the plain between 25 and 60 m behind the toe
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
