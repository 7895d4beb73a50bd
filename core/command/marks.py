"""The marks of geometries in WKB, against which the faces' stamps are checked."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..verdict.shape_marks import mark_shapes
from ..verdict.stamps import ShapeMarks
from . import wkb

_HELD_BY_SHAPELY = ("POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON")


def mark_wkb(shapes: Sequence[bytes | None]) -> ShapeMarks | None:
    """Return the marks of the faces' WKB, or None if there are none to be had.

    A shape that shapely can't hold, such as a curve, has NaN.
    """
    plain = [shape if shape and wkb.shape_name(wkb.type_of(shape)) in _HELD_BY_SHAPELY else None for shape in shapes]
    geometries = shapely.from_wkb(np.array(plain, dtype=object), on_invalid="ignore")
    marks = mark_shapes(geometries)
    if marks is None:
        return None
    is_unread = np.array([bool(shape) for shape in shapes]) & shapely.is_missing(geometries)
    return ShapeMarks(*np.where(is_unread, np.nan, marks))
