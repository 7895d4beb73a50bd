"""The levels and dip directions that a face spans: as it was measured, or else as its own shape shows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Objects
from ..base.cell_values import as_numbers
from ..fields.face_table import FaceTable
from ..fields.tool_fields import MEASURED_RANGES
from .bends import turns_of
from .plan_shapes import POLYGON

# The ends of a range of dip directions are this uncertain, so they are left out.
_DIRECTION_TOLERANCE_DEG = 2.0
# A polygon whose corners differ less in level is an outline in plan, drawn at some level.
_MIN_RISE_M = 0.5


class Span(NamedTuple):
    """Levels in metres, from `low` up to `high`."""

    low: float
    high: float


class Arc(NamedTuple):
    """Dip directions in degrees, from `start` clockwise through `width`."""

    start: float
    width: float

    def holds(self, direction: float) -> bool:
        """Return whether a dip direction lies on the arc, ends included."""
        return (direction - self.start) % 360 <= self.width


class FaceExtent(NamedTuple):
    """Where a face is known to be, and where it may also be. None or empty is unknown."""

    levels: Span | None
    possible_levels: Span | None  # includes `levels`
    directions: tuple[Arc, ...]
    possible_directions: tuple[Arc, ...]  # includes `directions`


def read_extents(faces: FaceTable, shapes: Objects, z_unit: float, *, with_bends: bool) -> Iterator[FaceExtent]:
    """Yield the extent of each face.

    shapes: in plan coordinates. z_unit: the metres in a unit of their Z, or NaN where that is unknown.
    with_bends: whether to look at how the shapes turn, which is slow, and matters only to a sector.
    """
    z_min, z_max, dir_from, dir_to = (as_numbers(faces.field_or_empty(name).tolist()) for name in MEASURED_RANGES)
    heights = np.fmax(faces["height"], faces["m_height"])
    for row, shape in enumerate(shapes):
        toe = faces.toe_level[row]
        crest = faces["m_crest_z"][row]
        if np.isfinite(z_min[row] + z_max[row]):
            measured = Span(np.fmin(z_min[row], toe), np.fmax(z_max[row], crest))
            levels: tuple[Span | None, Span | None] = (measured, measured)
        elif np.isfinite(toe + crest):
            levels = _levels_of_measured_shape(shape, z_unit, Span(min(toe, crest), max(toe, crest)))
        else:
            levels = _levels_of_shape(shape, z_unit, heights[row])

        judged = faces.dip_direction[row]
        measured_direction = faces["m_dip_dir"][row]
        if np.isfinite(dir_from[row] + dir_to[row]):
            turn = dir_to[row] - dir_from[row]
            arc = Arc(dir_from[row], 360 if turn == 360 else turn % 360)
        else:
            anticlockwise, clockwise = turns_of(shape) if with_bends and np.isfinite(judged) else (0, 0)
            middle = measured_direction if np.isfinite(measured_direction) else judged
            arc = Arc(middle + anticlockwise, min(clockwise - anticlockwise, 360))
        yield FaceExtent(*levels, *_directions_of(judged, measured_direction, arc))


def _directions_of(judged: float, measured: float, arc: Arc) -> tuple[tuple[Arc, ...], tuple[Arc, ...]]:
    """Return a face's known and possible dip directions. `arc` has those along it, and any of the three may be NaN."""
    along_face = [Arc(measured, 0)] if np.isfinite(measured) else []
    if arc.width == 360:
        along_face.append(arc)
    elif np.isfinite(arc.start):
        trimmed = min(_DIRECTION_TOLERANCE_DEG, arc.width / 2)
        along_face.append(Arc(arc.start + trimmed, arc.width - 2 * trimmed))
    if np.isnan(judged):
        return tuple(along_face), tuple(along_face)
    possible = (Arc(judged, 0), *along_face)
    # A typed direction that the survey does not bear out still governs. The survey's are then the other reading.
    if judged == measured or arc.holds(judged):
        return possible, possible
    return possible[:1], possible


def _z_span(shape: shapely.Geometry | None) -> Span | None:
    """Return the span of a shape's Z in its own unit. None where it has none, or only the 0 of a drawing in plan."""
    z = shapely.get_coordinates(shape, include_z=True)[:, 2]
    z = z[np.isfinite(z)]
    return Span(z.min(), z.max()) if z.any() else None


def _levels_of_shape(shape: shapely.Geometry | None, z_unit: float, height: float) -> tuple[Span | None, Span | None]:
    """Return the known and possible levels of a face that was not measured. Its `height` in metres may be NaN."""
    z = _z_span(shape)
    if z is None or np.isnan(z_unit):
        return None, None
    drawn = Span(z.low * z_unit, z.high * z_unit)
    rise = drawn.high - drawn.low
    if shapely.get_dimensions(shape) == POLYGON and rise >= np.fmax(height - _MIN_RISE_M, _MIN_RISE_M):
        return drawn, drawn
    if not height > 0:
        return drawn, None
    # Nothing says whether a line is the toe or the crest.
    return drawn, Span(drawn.low - height, drawn.high + height)


def _levels_of_measured_shape(shape: shapely.Geometry | None, z_unit: float, measured: Span) -> tuple[Span, Span]:
    """Return the known and possible levels of a face that has the toe and crest level of one place only."""
    z = _z_span(shape)
    if z is None:
        return measured, measured
    height = measured.high - measured.low
    is_polygon = shapely.get_dimensions(shape) == POLYGON
    # In an unknown unit, the climb is taken in metres, which makes the most of it.
    climb = (z.high - z.low) * np.nan_to_num(z_unit, nan=1) - (height if is_polygon else 0)
    if climb <= 0:
        return measured, measured
    possible = Span(measured.low - climb, measured.high + climb)
    drawn = Span(z.low * z_unit, z.high * z_unit)
    shares_datum = drawn.low <= measured.high + height and drawn.high >= measured.low - height
    if not shares_datum:
        return measured, possible

    known = Span(min(measured.low, drawn.low), max(measured.high, drawn.high))
    if is_polygon:
        return known, known
    lowest = max(possible.low, drawn.low - height)
    highest = min(possible.high, drawn.high + height)
    return known, Span(min(lowest, known.low), max(highest, known.high))
