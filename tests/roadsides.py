"""The ground beside synthetic roads. The road lies at level 100, and offsets are positive to the left."""

import numpy as np
import shapely
from terrains import run_of

ROAD_LEVEL = 100
# It runs east along the x axis, so its chainage is x + 50 and an offset is y.
STRAIGHT = shapely.LineString([(-50, 0), (50, 0)])


def cut(offset, toe, angle=65, height=10):
    """The rise of a cutting whose toe is at the offset `toe`."""
    return height * np.clip((offset * np.sign(toe) - abs(toe)) / run_of(height, angle), 0, 1)


def fill(offset, shoulder, angle=35, height=10):
    return -cut(offset, shoulder, angle, height)


def from_to(x, start, end):
    """1 between two chainages of the straight road, and 0 elsewhere."""
    return (x + 50 >= start) & (x + 50 <= end)


def arc(radius, degrees):
    """A bend to the left around the origin, starting due south of it."""
    turn = np.radians(np.linspace(0, degrees, degrees + 1))
    return shapely.LineString(radius * np.column_stack([np.sin(turn), -np.cos(turn)]))
