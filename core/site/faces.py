"""A face of a site before the tools have been over it, and where on the wall it lies."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base.array_types import Numbers
from ..base.cell_values import as_number
from ..base.flag_text import as_flag_text, split_flags
from . import PLACE_FIELDS

# Filled cells by their field's name: numbers, text, or a date as ISO text
Cells = Mapping[str, Any]

# A face of a new survey is in the same place as an old one up to this far from it. A berm is wider.
SAME_PLACE_M = 3.0
# They must also share this much of the lower one's height, and look the same way to within this angle.
_MIN_SHARED_HEIGHT = 0.5
_MAX_TURN_DEG = 60.0
# No face is cut to leave a piece shorter than this.
MIN_PIECE_M = 2.0


class SiteFace(NamedTuple):
    """A face, or a piece of one. Its shape is in the site's CRS."""

    # Names the face that a source gave or a user drew. The pieces of one face share it.
    key: str
    shape: shapely.Geometry | None
    cells: Cells


def number_in(cells: Cells, name: str) -> float:
    """Return a cell's number, or NaN."""
    number = as_number(cells.get(name))
    return np.nan if number is None else number


def with_site_flag(face: SiteFace, code: str) -> SiteFace:
    """Return the face with one more code in its `s_flags`."""
    codes = dict.fromkeys([*split_flags(face.cells.get("s_flags")), code])
    return face._replace(cells={**face.cells, "s_flags": as_flag_text(codes)})


def may_be_one_bench(first: Cells, second: Cells) -> bool:
    """Return whether two faces stand at the same levels and look the same way, as far as they were measured."""
    toes = [number_in(cells, "m_toe_z") for cells in (first, second)]
    crests = [number_in(cells, "m_crest_z") for cells in (first, second)]
    shared_height = np.min(crests) - np.max(toes)
    if shared_height < _MIN_SHARED_HEIGHT * np.min(np.subtract(crests, toes)):
        return False
    turn = abs((number_in(first, "m_dip_dir") - number_in(second, "m_dip_dir") + 180) % 360 - 180)
    return not turn > _MAX_TURN_DEG


def strike_of(face: SiteFace) -> Numbers:
    """Return a unit vector along the face: square to its dip direction, or else along its longest extent."""
    dip_direction = np.radians(number_in(face.cells, "m_dip_dir"))
    if np.isfinite(dip_direction):
        return np.array([np.cos(dip_direction), -np.sin(dip_direction)])
    points = shapely.get_coordinates(face.shape)
    _, _, axes = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    return np.asarray(axes[0])


def span_along(shape: shapely.Geometry, strike: Numbers) -> tuple[float, float]:
    """Return where a shape begins and ends along `strike`, in map units."""
    distances = shapely.get_coordinates(shape) @ strike
    return float(distances.min()), float(distances.max())


def shared_span(old: SiteFace, new: SiteFace, metres_per_unit: float) -> tuple[float, float] | None:
    """Return the stretch along `old`'s strike on which `new` stands in its place, or None where it does not."""
    if old.shape is None or new.shape is None or not may_be_one_bench(old.cells, new.cells):
        return None
    strike = strike_of(old)
    old_start, old_end = span_along(old.shape, strike)
    new_start, new_end = span_along(new.shape, strike)
    start, end = max(old_start, new_start), min(old_end, new_end)
    shortest = min(MIN_PIECE_M / metres_per_unit, (old_end - old_start) / 2, (new_end - new_start) / 2)
    if end - start <= shortest:
        return None
    beside = shapely.intersection(shapely.make_valid(new.shape), band_across(new.shape, strike, start, end))
    if beside.is_empty or shapely.distance(beside.point_on_surface(), old.shape) > SAME_PLACE_M / metres_per_unit:
        return None
    return start, end


def part_in_place(old: SiteFace, new: SiteFace, metres_per_unit: float) -> SiteFace | None:
    """Return as much of `new` as stands where `old` did, to remember it by."""
    span = shared_span(old, new, metres_per_unit)
    if span is None:
        return None
    strike = strike_of(old)
    first, last = span_along(new.shape, strike)
    least = MIN_PIECE_M / metres_per_unit
    start = span[0] if span[0] - first > least else first - least
    end = span[1] if last - span[1] > least else last + least
    shape = new.shape
    if start > first or end < last:
        shape = shapely.intersection(shapely.make_valid(shape), band_across(shape, strike, start, end))
    return SiteFace(new.key, shape, {name: new.cells[name] for name in PLACE_FIELDS if name in new.cells})


def band_across(shape: shapely.Geometry, strike: Numbers, start: float, end: float) -> shapely.Geometry:
    """Return the rectangle that cuts right across `shape`, from `start` to `end` along `strike`."""
    across = np.array([-strike[1], strike[0]])
    near, far = span_along(shape, across)
    near, far = near - shape.length, far + shape.length
    corners = ((start, near), (end, near), (end, far), (start, far))
    return shapely.Polygon([along * strike + depth * across for along, depth in corners])
