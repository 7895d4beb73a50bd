"""Synthetic ground whose faces are known exactly."""

import numpy as np
import shapely

from qslope.core.terrain.dem import Dem
from qslope.core.terrain.ground import Ground


def run_of(height, angle):
    return height / np.tan(np.radians(angle))


def benches(distance, angle=70, height=10, berm=8, count=1, base=100):
    """The level at `distance` behind the lowest toe."""
    width = run_of(height, angle)
    return base + sum(np.clip((distance - n * (width + berm)) / width, 0, 1) * height for n in range(count))


def axes(dip_dir):
    """Unit vectors into the face and along it."""
    turn = np.radians(dip_dir)
    return -np.array([np.sin(turn), np.cos(turn)]), np.array([np.cos(turn), -np.sin(turn)])


def grid(surface, cell=0.5, half=60, noise=0.05, seed=1, shift=(0.13, 0.31)):
    """`surface(x, y)` at the centres of cells around the origin, and the geotransform."""
    size = round(2 * half / cell)
    west, north = -half + shift[0], half + shift[1]
    x, y = np.meshgrid(west + (np.arange(size) + 0.5) * cell, north - (np.arange(size) + 0.5) * cell)
    levels = surface(x, y) + np.random.default_rng(seed).normal(0, noise, x.shape)
    return levels.astype(np.float32), (west, cell, 0, north, 0, -cell)


def as_dem(levels, transform):
    def read(column, row, columns, rows):
        return levels[row : row + rows, column : column + columns]

    return Dem(read, levels.shape[::-1], transform, Ground(np.zeros(2)))


def wall(profile, dip_dir=180):
    """The surface of a straight wall. `profile(distance, along)` has its toe at the origin."""
    into, along = axes(dip_dir)
    return lambda x, y: profile(x * into[0] + y * into[1], x * along[0] + y * along[1])


def outline(near, far, dip_dir=180, half_length=15):
    into, along = axes(dip_dir)
    corners = ((near, -half_length), (near, half_length), (far, half_length), (far, -half_length))
    return shapely.Polygon([s * into + t * along for s, t in corners])


def line(distance, dip_dir=180, half_length=15):
    into, along = axes(dip_dir)
    return shapely.LineString([distance * into + t * along for t in (-half_length, half_length)])


def round_pit(angle=65, height=10, berm=8, count=3, floor=40):
    """The surface, and the batters in plan."""
    width, centre = run_of(height, angle), shapely.Point(0, 0)
    toes = floor + np.arange(count) * (width + berm)
    rings = [centre.buffer(toe + width, quad_segs=90) - centre.buffer(toe, quad_segs=90) for toe in toes]
    return lambda x, y: benches(np.hypot(x, y) - floor, angle, height, berm, count), shapely.union_all(rings)


def turn_between(first, second):
    return abs((first - second + 180) % 360 - 180)
