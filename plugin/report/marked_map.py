"""A plan: a map that fills its frame, with domains, traces and names over it, and its key beneath."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.base.array_types import Mask, Numbers
from ...core.base.cell_values import as_text
from ...core.base.errors import QslopeError
from ...core.base.words import format_number, tr
from ...core.display.labelling import draw_labels, weigh_faces
from ...core.display.sketch import Pen, Sketch, Type
from ...core.method import classes
from ...core.pack.contours import CONTOUR_PEN, Contour, contour_interval, grid_points, label_contours, trace_contours
from ...core.pack.governing_sections import find_trace
from ...core.pack.plan_frame import MapView
from .. import libraries
from ..terrain import shapes
from . import lettering
from .canvas import Canvas
from .contents import PackContents
from .maps import GRID_FIGURES_MM, MapFrame, draw_bare_map, draw_legend, draw_map, fit_map
from .paper import BODY, Box

if TYPE_CHECKING:
    from ...core.pack.plan_marks import Named, PlanMarks

# A plan with its key takes the whole height of a page.
PLAN_BOX = BODY._replace(height=147)
# More labels would hide the map.
MAX_LABELS = 120
_KEY_HEIGHT_MM = 4.0
# A frame is cut down to its view and this much paper on each side.
_SPARE_MM = 14.0
_MIN_FRAME_MM = np.array([150.0, 110.0])
# At a smaller scale, contours would need all of a large survey to be read, and would show no cutting.
_SMALLEST_SCALE_WITH_CONTOURS = 25_000
# Of the stacks that are not too steep, no more are drawn than can be this far apart.
_MIN_STACK_SPACING_MM = 8.0
# Without the site's own outlines, a domain is drawn around its zones, across gaps of up to this.
_DOMAIN_GAP_M = 40.0


class MarkedMaps:
    """Draws the plans of one pack. The shapes that it holds are in the maps' CRS."""

    def __init__(self, contents: PackContents) -> None:
        self._contents = contents
        self._layers = contents.layers

    def draw_plan(self, canvas: Canvas, box: Box, view: MapView, table: str, zones: Sequence[Named] = ()) -> None:
        """Draw the pack's layer `table` as large as fits `box`, with its key.

        zones: the ones to name, in place of the traces of sections and stacks.
        """
        grid = self._layers.grid
        room = (np.array(box.size) - GRID_FIGURES_MM) * canvas.zoom
        view = view.turned_to_fill(room, grid.metres_per_unit)
        scale = view.scale_in(room, grid.metres_per_unit)
        needed = view.middle_and_size(grid.metres_per_unit)[1] * 1000 / scale / canvas.zoom + 2 * _SPARE_MM
        width, height = np.minimum(np.maximum(needed, _MIN_FRAME_MM), box.size)
        frame = fit_map(canvas, Box(box.x + (box.width - width) / 2, box.y, width, height), grid, view, scale)

        self.draw_map(canvas, frame, table, lambda: self._choose_marks(frame, zones))
        draw_legend(canvas, BODY.below(box.y + height + _KEY_HEIGHT_MM + 1), self._layers.own[table])

    def draw_map(self, canvas: Canvas, frame: MapFrame, table: str, choose_marks: Callable[[], PlanMarks]) -> None:
        """Draw a map over the ground, with its marks and a line of key beneath. The marks need shapely."""
        contours = self._draw_ground(canvas, frame)
        map_item = draw_map(canvas, frame, self._layers.layers_to_draw(table, with_background=False))
        sketch = Sketch(frame.box.size, lettering.text_width)
        face_boxes, is_within = self._find_faces_in(frame)
        labels, key = [], []
        if libraries.has_shapely():
            from ...core.pack.plan_marks import draw_plan_marks

            marks = choose_marks().on_paper(frame.to_paper, frame.box.size)
            labels = draw_plan_marks(sketch, marks, frame.furniture, face_boxes)
            key = marks.key
        # On the zoning plan, the zones hide the ground between the faces.
        if table != "zones":
            anchors = np.array([np.tile(label.anchor, 2) for label in labels]).reshape(-1, 4)
            labels += label_contours(contours, frame.box.size, np.vstack([face_boxes, frame.furniture, anchors]))
        inside = np.array([0, 0, *frame.box.size]) + np.array([2, 2, -2, -2])
        label_boxes = draw_labels(sketch, labels, inside, frame.furniture, weigh_faces(face_boxes, is_within))
        canvas.draw_sketch(frame.box, sketch)
        # The labels of the map's own layers then keep clear of these.
        for left, top, right, bottom in [*label_boxes.tolist(), *frame.furniture.tolist()]:
            box = Box(frame.box.x + left, frame.box.y + top, right - left, bottom - top)
            map_item.addLabelBlockingItem(canvas.draw_blank(box))
        if contours:
            words = tr("Contours every {interval} m").format(interval=format_number(contour_interval(frame.scale)))
            key.append((CONTOUR_PEN, words))
        self._draw_key(canvas, frame.box.bottom + GRID_FIGURES_MM, key)

    def _draw_ground(self, canvas: Canvas, frame: MapFrame) -> list[Contour]:
        """Draw the background and the contours, and return those."""
        if self._layers.background:
            draw_bare_map(canvas, frame, self._layers.background)
        if frame.scale > _SMALLEST_SCALE_WITH_CONTOURS:
            return []
        points = grid_points(frame.box.size)
        try:
            levels = self._layers.ground.find_levels(frame.to_ground(points), self._layers.transform_to)
        except QslopeError:
            # The plan is whole without contours, and its key then names none.
            return []
        contours = [] if levels is None else trace_contours(points, levels, contour_interval(frame.scale))
        if contours:
            sketch = Sketch(frame.box.size, lettering.text_width)
            sketch.lines([contour.points for contour in contours], CONTOUR_PEN)
            canvas.draw_sketch(frame.box, sketch)
        return contours

    def _draw_key(self, canvas: Canvas, top: float, key: Sequence[tuple[Pen, str]]) -> None:
        box = Box(BODY.x + GRID_FIGURES_MM, top, BODY.width - GRID_FIGURES_MM, _KEY_HEIGHT_MM)
        sketch = Sketch(box.size, lettering.text_width)
        x = sketch.key(0.5, box.height / 2, key, Type(7))
        if not self._contents.assessment.elevations:
            words = tr("There are no elevations: they need walls with measured levels.")
            sketch.text(x, box.height / 2, sketch.shorten(words, box.width - x, Type(7)), Type(7))
        canvas.draw_sketch(box, sketch)

    def marks_of_road(self, frame: MapFrame) -> PlanMarks:
        """Return the domains, and the sections that are near a map's frame."""
        from ...core.pack.plan_marks import PlanMarks

        near = self._section_index.query(_ground_in(frame))
        sections = [self._sections[row] for row in sorted(near)]
        return PlanMarks(
            domains=self._domains, domain_faces=self._domain_faces, sections=_with_names(sections, MAX_LABELS)
        )

    def _choose_marks(self, frame: MapFrame, zones: Sequence[Named]) -> PlanMarks:
        from ...core.pack.plan_marks import PlanMarks, thin_out

        marks = PlanMarks(zones, self._domains, self._domain_faces)
        # On the overview of a road, the traces would be dots. Its sheets have them.
        if zones or self._contents.roads:
            return marks
        steep_stacks, stacks = self._stacks
        return marks._replace(
            sections=_with_names(self._sections, MAX_LABELS // 2),
            steep_stacks=_with_names(steep_stacks, MAX_LABELS // 4),
            stacks=_with_names(thin_out(stacks, _MIN_STACK_SPACING_MM * frame.units_per_mm), 0),
        )

    @cached_property
    def _domain_faces(self) -> list[Named]:
        """A point on the middle one of each domain's faces."""
        contents = self._contents
        names = np.array([as_text(cell) for cell in contents.faces.field_or_empty("domain")], object)
        middles = contents.extents[:, :2] + contents.extents[:, 2:]
        points = []
        for name, _ in self._domains:
            rows = np.flatnonzero((names == name) & np.isfinite(middles[:, 0]))
            if len(rows):
                row = rows[np.hypot(*(middles[rows] - np.median(middles[rows], axis=0)).T).argmin()]
                points.append((name, shapes.as_shapely([contents.geometries[row]])[0].point_on_surface()))
        return points

    @cached_property
    def _domains(self) -> list[Named]:
        import shapely

        from ...core.display.outlines import join_shapes

        site, assessment = self._contents.site, self._contents.assessment
        if site and site.domains:
            names, geometries = zip(*site.domains)
            outlines = shapely.make_valid(shapes.as_shapely(map(self._to_maps, geometries)))
            return [(name, shapely.buffer(each, 0)) for name, each in zip(names, outlines) if shapely.area(each) > 0]
        if assessment.zones is None or assessment.walls is None:
            return []
        domains = np.array([as_text(cell) for cell in assessment.zones.table["domain"]], object)
        names = tuple(dict.fromkeys(filter(None, domains)))
        outlines = np.array([join_shapes(assessment.zones.outlines[domains == name], _DOMAIN_GAP_M) for name in names])
        return list(zip(names, shapes.to_map(outlines, assessment.walls.ground)))

    @cached_property
    def _sections(self) -> list[Named]:
        """The trace of each section that was cut on the ground, under the name of its zone or stretch."""
        import shapely

        assessment = self._contents.assessment
        traces = []
        for place in self._contents.section_places:
            if place.stack is not None:
                traces.append((place.area.name, self._stack_lines[place.stack]))
            elif (ends := find_trace(assessment.faces, place)) is not None:
                traces.append((place.area.name, shapely.linestrings(shapes.transform_points(ends, self._to_maps))))
        return traces

    @cached_property
    def _section_index(self) -> Any:
        import shapely

        return shapely.STRtree([shape for _, shape in self._sections])

    @cached_property
    def _stack_lines(self) -> Any:
        walls = self._contents.assessment.walls
        return shapes.to_map(walls.stacks.lines, walls.ground) if walls else []

    @property
    def _stacks(self) -> tuple[list[Named], list[Named]]:
        """The stacks that exceed β, worst first, and the others."""
        walls = self._contents.assessment.walls
        steep: list[Named] = []
        others: list[Named] = []
        if walls and len(walls.stacks.lines):
            table = walls.stacks.assessed
            for row in np.argsort(table.margin, kind="stable"):
                kind = steep if table.verdict[row] == classes.EXCEEDS else others
                kind.append((table.names[row], self._stack_lines[row]))
        return steep, others

    @cached_property
    def _to_maps(self) -> shapes.GeometryTransform:
        return self._layers.transform_from(self._contents.request.faces.frame)

    def _find_faces_in(self, frame: MapFrame) -> tuple[Numbers, Mask]:
        """Return the boxes on the paper of the faces that are in the frame, and which of those are within β."""
        corners = frame.to_paper(self._contents.extents[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 2)).reshape(-1, 4, 2)
        boxes = np.hstack([corners.min(axis=1), corners.max(axis=1)])
        is_seen = ((boxes[:, 2:] >= 0) & (boxes[:, :2] <= frame.box.size)).all(axis=1)
        return boxes[is_seen], self._contents.assessment.faces_in_walls.verdict[is_seen] == classes.WITHIN


def _with_names(traces: Sequence[Named], count: int) -> list[Named]:
    """Return the traces, of which only the first `count` keep their names."""
    return [(name if place < count else "", shape) for place, (name, shape) in enumerate(traces)]


def _ground_in(frame: MapFrame) -> Any:
    import shapely

    return shapely.polygons(frame.corners)
