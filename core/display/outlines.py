"""Outlines and names of zones and domains on a sketch. Shapes are shapely's, in millimetres of paper."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..base.array_types import Numbers
from .labelling import NAME, MapLabel
from .sketch import Pen, Type

DOMAIN_COLOUR = "#5b4a8a"
DOMAIN_PEN = Pen(DOMAIN_COLOUR, 0.42, (2.2, 1.1))
DOMAIN_NAME = Type(7.5, DOMAIN_COLOUR, bold=True)

# A name goes where a shape has the first of these distances to its edge that it has anywhere.
_CLEARANCES_MM = (12, 7, 3.8, 1.5, 0.4)
# With less, the name would hide the shape or spill over its edge.
_CLEARANCE_TO_COVER_MM = 3.8
# Of a shape in several parts, each part of this size is named, and the largest in any case.
_MIN_NAMED_PART_MM2 = 6
# More would hide the colours.
_MAX_FURTHER_LABELS = 30
_SIMPLIFYING_MM = 0.1


def lines_in(shape: shapely.Geometry) -> list[Numbers]:
    """Return every line and ring of a shape, as rows of x and y."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    lines = [*parts[shapely.get_dimensions(parts) == 1], *shapely.get_rings(parts)]
    return [shapely.get_coordinates(line) for line in lines]


def label_parts(named_shapes: Sequence[tuple[str, shapely.Geometry]]) -> list[MapLabel]:
    """Return a label for the largest part of each shape, and for as many other parts as are not small or too many."""
    largest = []
    others = []
    for name, shape in named_shapes:
        parts = sorted((part for part in shapely.get_parts(shape) if not part.is_empty), key=lambda part: -part.area)
        largest += [(name, part) for part in parts[:1]]
        others += [(name, part) for part in parts[1:] if part.area >= _MIN_NAMED_PART_MM2]
    others.sort(key=lambda named: -named[1].area)
    return [label_shape(name, part) for name, part in largest + others[:_MAX_FURTHER_LABELS]]


def label_shape(name: str, shape: shapely.Geometry, style: Type = NAME) -> MapLabel:
    """Return a label whose anchor is well inside a shape."""
    simple = shapely.simplify(shape, _SIMPLIFYING_MM)
    for clearance in _CLEARANCES_MM:
        cores = shapely.get_parts(shapely.buffer(simple, -clearance, quad_segs=2))
        if shapely.area(cores).any():
            core = cores[shapely.area(cores).argmax()]
            return MapLabel(name, _point_inside(core), clearance >= _CLEARANCE_TO_COVER_MM, style)
    return MapLabel(name, _point_inside(shape), False, style)


def join_shapes(shapes: object, gap: float) -> shapely.Geometry:
    """Return the shapes as one, without the gaps between them that are narrower than `gap`."""
    # GEOS may divide by zero on its way to a mitred corner, and still gives the right outline.
    with np.errstate(invalid="ignore", divide="ignore"):
        grown = shapely.union_all(shapely.buffer(shapes, gap / 2, join_style="mitre", cap_style="square"))
        return shapely.buffer(grown, -0.49 * gap, join_style="mitre")


def _point_inside(shape: shapely.Geometry) -> Numbers:
    middle = shape.centroid
    return np.asarray(shapely.get_coordinates(middle if shape.contains(middle) else shape.point_on_surface())[0])
