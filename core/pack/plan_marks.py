"""What is marked on a plan, over its map: domains, traces and names. Shapes are in millimetres of the map's frame."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Numbers
from ..base.words import tr
from ..display import outlines
from ..display.labelling import MapLabel, clearance_from
from ..display.sketch import WHITE, Pen, Sketch, Type

# A name, and the shape that has it
Named = tuple[str, shapely.Geometry]

_SECTION_PEN = Pen("#000000", 0.45)
_STACK_COLOUR = "#00695c"
_STEEP_STACK_PEN = Pen("#e00000", 0.55)
_STACK_PEN = Pen(_STACK_COLOUR, 0.18, (0.9, 0.6))
_SECTION_NAME = Type(6.5, "#000000", bold=True)
_STACK_NAME = Type(6, _STACK_COLOUR)
# A trace has a white edge, to show on the darkest class.
_CASING_MM = 0.35
_FRAME_CLEARANCE_MM = 2.0
_OPEN_GROUND_MM = 3.0


class PlanMarks(NamedTuple):
    """The things to mark. One with an empty name is drawn, and not labelled."""

    zones: Sequence[Named] = ()  # which the map itself draws
    domains: Sequence[Named] = ()
    domain_faces: Sequence[Named] = ()  # a point on a face of each, for a domain that has no open ground of its own
    sections: Sequence[Named] = ()
    steep_stacks: Sequence[Named] = ()
    stacks: Sequence[Named] = ()

    @property
    def key(self) -> list[tuple[Pen, str]]:
        """Each kind of line that is drawn, with what it stands for."""
        entries = (
            (self.domains, outlines.DOMAIN_PEN, tr("Domain")),
            (self.sections, _SECTION_PEN, tr("Section")),
            (self.steep_stacks, _STEEP_STACK_PEN, tr("Stack steeper than β")),
            (self.stacks, _STACK_PEN, tr("Typical stack")),
        )
        return [(pen, words) for drawn, pen, words in entries if drawn]

    def on_paper(self, to_paper: Callable[[Numbers], Numbers], size: tuple[float, float]) -> PlanMarks:
        """Return marks in map coordinates as they lie in a frame of this size. Only zones are kept if outside it."""
        frame = shapely.box(0, 0, *size)
        zones, *others = ([(name, shapely.transform(shape, to_paper)) for name, shape in kind] for kind in self)
        return PlanMarks(zones, *([each for each in kind if frame.intersects(each[1])] for kind in others))


def draw_plan_marks(sketch: Sketch, marks: PlanMarks, reserved: Numbers, busy: Numbers) -> list[MapLabel]:
    """Draw the lines of the marks, and return their labels.

    reserved: boxes in which nothing is drawn.
    busy: the boxes of the faces.
    """
    frame = shapely.box(0, 0, *sketch.size).difference(shapely.union_all(shapely.box(*reserved.T)))
    inner_frame = frame.buffer(-_FRAME_CLEARANCE_MM, join_style=2)
    in_view = [(name, shapely.intersection(shapely.make_valid(shape), frame)) for name, shape in marks.zones]
    labels = outlines.label_parts(in_view)
    for (name, shape), (_, seen) in zip(marks.zones, in_view):
        # The zone of a stray face is outside the frame. Its label then points towards it.
        if seen.is_empty and not shape.is_empty:
            labels.append(MapLabel(name, shapely.get_coordinates(shapely.shortest_line(inner_frame, shape))[0]))
    for _, shape in marks.domains:
        sketch.lines(outlines.lines_in(shapely.intersection(shape.boundary, frame)), outlines.DOMAIN_PEN)
    for name in dict.fromkeys(name for name, _ in marks.domains):
        labels += _label_domain(name, marks, inner_frame, busy)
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
    return labels


def thin_out(traces: Sequence[Named], spacing: float) -> list[Named]:
    """Return the traces, without each one whose middle is within `spacing` of an earlier one that is kept."""
    kept: list[Named] = []
    for name, line in traces:
        if not kept or shapely.distance([shape for _, shape in kept], line.centroid).min() > spacing:
            kept.append((name, line))
    return kept


def divide_among_sheets(places: Numbers, most: int) -> list[Numbers]:
    """Return the rows of groups of neighbouring places, with at most so many in each."""
    groups = [np.arange(len(places))]
    while len(groups[0]) > most:
        rows = groups.pop(0)
        longer_axis = np.ptp(places[rows], axis=0).argmax()
        groups += np.array_split(rows[np.argsort(places[rows, longer_axis], kind="stable")], 2)
        groups.sort(key=len, reverse=True)
    return sorted(groups, key=min)


def _label_domain(name: str, marks: PlanMarks, frame: shapely.Geometry, busy: Numbers) -> list[MapLabel]:
    """Return a label in open ground that no other domain has, or else one that points to a face of the domain.

    Domains for other levels or directions may share one outline.
    """
    shape = shapely.union_all([shape for its_name, shape in marks.domains if its_name == name]).intersection(frame)
    if not shape.area:
        return []
    alone = shape.difference(shapely.union_all([shape for its_name, shape in marks.domains if its_name != name]))
    if alone.area:
        west, north, east, south = alone.bounds
        places = np.stack(np.meshgrid(np.linspace(west, east, 16), np.linspace(north, south, 16)), axis=2).reshape(
            -1, 2
        )
        places = places[shapely.intersects(alone, shapely.points(places))]
        to_edge = shapely.distance(shapely.points(places), shapely.buffer(alone, 0).boundary)
        clearance = np.minimum(clearance_from(busy, places), to_edge / 2)
        if clearance.max(initial=0) > _OPEN_GROUND_MM:
            return [MapLabel(name, places[clearance.argmax()], True, outlines.DOMAIN_NAME)]
    if face := dict(marks.domain_faces).get(name):
        return [MapLabel(name, shapely.get_coordinates(face)[0], style=outlines.DOMAIN_NAME)]
    return [outlines.label_shape(name, shape, outlines.DOMAIN_NAME)._replace(may_cover=False)]
