"""What is marked on a plan, over its map: domains, traces and names. Shapes are in millimetres of the map's frame."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Numbers
from ..base.words import tr
from ..display import outlines
from ..display.labelling import MapLabel, draw_labels
from ..display.sketch import WHITE, Pen, Sketch, Type

# A name, and the shape that has it
Named = tuple[str, shapely.Geometry]

_SECTION_PEN = Pen("#000000", 0.45)
_STACK_COLOUR = "#00695c"
_STEEP_STACK_PEN = Pen(_STACK_COLOUR, 0.55)
_STACK_PEN = Pen(_STACK_COLOUR, 0.18, (0.9, 0.6))
_SECTION_NAME = Type(6.5, "#000000", bold=True)
_STACK_NAME = Type(6, _STACK_COLOUR)
# A trace has a white edge, to show on the darkest class.
_CASING_MM = 0.35
_FRAME_CLEARANCE_MM = 2.0


class PlanMarks(NamedTuple):
    """The things to mark. One with an empty name is drawn, and not labelled."""

    zones: Sequence[Named] = ()  # which the map itself draws
    domains: Sequence[Named] = ()
    sections: Sequence[Named] = ()
    steep_stacks: Sequence[Named] = ()
    stacks: Sequence[Named] = ()

    def on_paper(self, to_paper: Callable[[Numbers], Numbers], size: tuple[float, float]) -> PlanMarks:
        """Return marks in map coordinates as they lie in a frame of this size. Only zones are kept if outside it."""
        frame = shapely.box(0, 0, *size)
        zones, *others = ([(name, shapely.transform(shape, to_paper)) for name, shape in kind] for kind in self)
        return PlanMarks(zones, *([each for each in kind if frame.intersects(each[1])] for kind in others))


def draw_plan_marks(sketch: Sketch, marks: PlanMarks, reserved: Numbers, busy: Numbers) -> Numbers:
    """Draw the marks that are in the frame, and return the boxes of their labels. See `draw_labels` for the rest."""
    frame = shapely.box(0, 0, *sketch.size)
    inner_frame = frame.buffer(-_FRAME_CLEARANCE_MM)
    labels = []
    for name, shape in marks.zones:
        # A zone of a stray face is outside the frame. Its label then points towards it.
        inside = shapely.intersection(shape, frame)
        towards = shapely.get_coordinates(shapely.shortest_line(inner_frame, shape))
        labels += outlines.label_parts(name, inside) or [MapLabel(name, point) for point in towards[:1]]
    for name, shape in marks.domains:
        sketch.lines(outlines.lines_in(shapely.intersection(shape.boundary, frame)), outlines.DOMAIN_PEN)
        labels += _label_domain(name, shapely.intersection(shape, inner_frame), np.vstack([reserved, busy]))
    for traces, pen, style in (
        (marks.stacks, _STACK_PEN, _STACK_NAME),
        (marks.steep_stacks, _STEEP_STACK_PEN, _STACK_NAME),
        (marks.sections, _SECTION_PEN, _SECTION_NAME),
    ):
        for name, shape in traces:
            lines = [line for line in outlines.lines_in(shapely.intersection(shape, frame)) if len(line)]
            if not pen.dashes:
                sketch.lines(lines, Pen(WHITE, pen.width + _CASING_MM))
            sketch.lines(lines, pen)
            if name and lines:
                labels.append(MapLabel(name, lines[-1][-1], style=style))
    return draw_labels(sketch, labels, np.array(inner_frame.bounds), reserved, busy)


def draw_marks_key(sketch: Sketch, x: float, y: float, marks: PlanMarks) -> float:
    """Write from `x`, at the height `y`, what each kind of line stands for. Return the x for any more words."""
    entries = (
        (marks.domains, outlines.DOMAIN_PEN, tr("Domain")),
        (marks.sections, _SECTION_PEN, tr("Section")),
        (marks.steep_stacks, _STEEP_STACK_PEN, tr("Stack steeper than β")),
        (marks.stacks, _STACK_PEN, tr("Other stack")),
    )
    for drawn, pen, words in entries:
        if drawn:
            sketch.lines([np.array([[x, y], [x + 7, y]])], pen)
            x = sketch.text(x + 8.5, y, words, Type(7)) + 5
    return x


def divide_among_sheets(places: Numbers, most: int) -> list[Numbers]:
    """Return the rows of groups of neighbouring places, with at most so many in each."""
    groups = [np.arange(len(places))]
    while len(groups[0]) > most:
        rows = groups.pop(0)
        longer_axis = np.ptp(places[rows], axis=0).argmax()
        groups += np.array_split(rows[np.argsort(places[rows, longer_axis], kind="stable")], 2)
        groups.sort(key=len, reverse=True)
    return sorted(groups, key=min)


def _label_domain(name: str, shape: shapely.Geometry, taken: Numbers) -> list[MapLabel]:
    """Return a label in the open ground of a domain, or else anywhere in it. There is none if it is out of view."""
    if not shape.area:
        return []
    west, north, east, south = shape.bounds
    x, y = np.meshgrid(np.linspace(west, east, 16), np.linspace(north, south, 16))
    places = np.column_stack([x.ravel(), y.ravel()])
    points = shapely.points(places)
    beyond = np.maximum(taken[:, :2] - places[:, None], places[:, None] - taken[:, 2:]).max(axis=2)
    clearance = np.minimum(beyond.min(axis=1, initial=np.inf), shapely.distance(points, shape.boundary) / 2)
    clearance[~shapely.intersects(shape, points)] = 0
    if clearance.max() > _FRAME_CLEARANCE_MM:
        return [MapLabel(name, places[clearance.argmax()], True, outlines.DOMAIN_NAME)]
    return [outlines.label_shape(name, shape, outlines.DOMAIN_NAME)]
