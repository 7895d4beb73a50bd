"""Drawing one elevation. Lengths on paper are millimetres, and a box is its left, top, right and bottom."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ..base.array_types import Indices, Numbers
from ..base.cell_values import as_text
from ..base.lengths import METRES_PER_UNIT
from ..base.words import format_number, tr
from ..corridor.alignment import chainage_ticks
from ..display import outlines
from ..display.labelling import MapLabel, draw_labels, weigh_faces
from ..display.scales import round_up_to_step, round_values
from ..display.sketch import CENTRE, GREY, GRID, INK, MM_PER_POINT, RIGHT, Pen, Sketch, Type, box_rings
from ..fields.face_table import FaceTable
from ..method import classes
from . import elevation_layout as layout
from .assessment import Area
from .elevations import Elevation

AREA_PEN = Pen("#000000", 0.4)
_TITLE = Type(8.5, bold=True)
_CAPTION = Type(6, GREY)
_FACE_NAME_PT = 4.5
# Even the smallest face is drawn this large.
_MIN_FACE_MM = 0.5
_MIN_LEVEL_SPACING_MM = 7
_MIN_TICK_SPACING_MM = 16
# A zone's outline passes over gaps between its faces that are narrower than this, and a domain's over wider ones.
_ZONE_GAP_MM = 2.0
_DOMAIN_GAP_MM = 12.0
_DOMAIN_OFFSET_MM = 0.5


class ElevationSketch:
    """An elevation at its place on a sketch. `boxes` has the place of each of its faces."""

    def __init__(self, elevation: Elevation, faces: FaceTable, scale: layout.ElevationScale, corner: Numbers) -> None:
        self._elevation = elevation
        self._faces = faces
        self._scale = scale
        self._corner = corner
        margins = np.array([layout.LEFT_MM, layout.TOP_MM, -layout.RIGHT_MM, -layout.BOTTOM_MM])
        self._frame = np.concatenate([corner, corner + scale.size_of(elevation)]) + margins
        self._plot_bottom = self._frame[3] - (0 if elevation.has_levels.all() else layout.BAND_MM)

        x = np.sort(self._x_of(elevation.boxes[:, ::2]), axis=1)
        y = self._y_of(elevation.boxes[:, [3, 1]])
        y[~elevation.has_levels] = self._plot_bottom + 1.2, self._frame[3] - 1.2
        self.boxes = np.column_stack([x[:, 0], y[:, 0], x[:, 1], y[:, 1]])
        self.boxes[:, 2:] = np.maximum(self.boxes[:, 2:], self.boxes[:, :2] + _MIN_FACE_MM)
        ranks = [classes.severity_rank(code) for code in faces.shown_class[elevation.rows]]
        # Places in `boxes`, from the best face to the worst
        self._order = np.lexsort((-np.nan_to_num(faces.margin[elevation.rows]), ranks))

    def draw(self, sketch: Sketch, areas: Sequence[Area] = ()) -> None:
        """Draw the elevation, with the worst faces on top, and mark its domains and these zones or stretches."""
        self._draw_levels(sketch)
        self._draw_distances(sketch)
        codes = self._faces.shown_class[self._elevation.rows]
        for code in dict.fromkeys(codes[self._order]):
            sketch.faces(self.boxes[codes == code], code)
        sketch.lines(box_rings(self._frame), Pen(INK, 0.2))
        labels = [*self._outline_areas(sketch, areas), *self._outline_domains(sketch)]
        is_within = self._faces.verdict[self._elevation.rows] == classes.WITHIN
        label_boxes = draw_labels(sketch, labels, self._frame, busy=weigh_faces(self.boxes, is_within))
        anchors = np.array([np.tile(label.anchor, 2) for label in labels]).reshape(-1, 4)
        self._name_faces(sketch, np.vstack([label_boxes, anchors]))

    def face_at(self, point: Numbers) -> Indices:
        """Return the row of the face that is seen at a point, as an array that is empty where there is none."""
        boxes = self.boxes[self._order]
        is_hit = ((boxes[:, :2] <= point) & (point <= boxes[:, 2:])).all(axis=1)
        return self._elevation.rows[self._order[is_hit][-1:]]

    def _x_of(self, distances: Numbers) -> Numbers:
        start, end = self._elevation.span
        from_middle = (distances - (start + end) / 2) * self._scale.mm_per_metre
        return self._frame[::2].mean() + (-from_middle if self._elevation.runs_leftward else from_middle)

    def _y_of(self, levels: Numbers) -> Numbers:
        rise = (levels - self._elevation.level_range[0]) * self._scale.mm_per_metre * self._scale.exaggeration
        return self._plot_bottom - layout.FOOTROOM_MM - rise

    def _write_in_margin(self, sketch: Sketch, y: float, caption: str) -> None:
        sketch.text(self._frame[0] - 0.8, y, caption, sketch.shrink(caption, layout.LEFT_MM - 1, _CAPTION), RIGHT)

    def _draw_levels(self, sketch: Sketch) -> None:
        left, top, right, bottom = self._frame
        title = sketch.shorten(self._elevation.full_title, right - left, _TITLE)
        sketch.text(left, self._corner[1] + 3, title, _TITLE)
        if not self._elevation.has_levels.all():
            sketch.lines([np.array([[left, self._plot_bottom], [right, self._plot_bottom]])], Pen(INK, 0.2))
            self._write_in_margin(sketch, (self._plot_bottom + bottom) / 2, tr("No levels"))
        if not self._elevation.has_levels.any():
            return
        self._write_in_margin(sketch, top + 1, tr("Level (m)"))
        metres_per_mm = 1 / (self._scale.mm_per_metre * self._scale.exaggeration)
        low, high = self._elevation.level_range + np.array([-1, 3]) * metres_per_mm
        levels = round_values(
            low, high, min(_MIN_LEVEL_SPACING_MM * metres_per_mm, max((high - low) / 2.5, 3 * metres_per_mm))
        )
        for level, y in zip(levels, self._y_of(levels)):
            sketch.lines([np.array([[left, y], [right, y]])], Pen(GRID, 0.12))
            sketch.text(left - 0.8, y, format_number(level), align=RIGHT)

    def _draw_distances(self, sketch: Sketch) -> None:
        left, top, right, bottom = self._frame
        strip = self._elevation.strip
        least_step = _MIN_TICK_SPACING_MM / self._scale.mm_per_metre
        if strip:
            unit = METRES_PER_UNIT[strip.road.unit]
            start, end = np.divide(self._elevation.span, unit)
            distances, texts = chainage_ticks(strip.road, (start, end), round_up_to_step(max(least_step / unit, 1)))
            distances = distances * unit
            caption = tr("Chainage")
        else:
            distances = round_values(*self._elevation.span, least_step)
            texts = list(map(format_number, distances))
            caption = tr("Distance (m)")
            self._draw_dip_directions(sketch)
        for x, text in zip(self._x_of(distances), texts):
            sketch.lines([np.array([[x, top], [x, bottom]])], Pen(GRID, 0.12))
            sketch.text(x, bottom + 2, text, align=CENTRE)
        sketch.text((left + right) / 2, bottom + 5, caption, _CAPTION, CENTRE)

    def _draw_dip_directions(self, sketch: Sketch) -> None:
        """Write along the top of the plot which way the wall looks there. That ties it to the plan."""
        left, top, right, _ = self._frame
        directions = np.radians(self._faces.dip_direction[self._elevation.rows])
        self._write_in_margin(sketch, top - 1.8, tr("Dips to"))
        count = max(1, int((right - left) / _MIN_TICK_SPACING_MM))
        for x in left + (np.arange(count) + 0.5) * (right - left) / count:
            is_here = (self.boxes[:, 0] <= x) & (x <= self.boxes[:, 2]) & np.isfinite(directions)
            if is_here.any():
                mean = np.degrees(np.angle(np.exp(1j * directions[is_here]).sum()))
                sketch.text(x, top - 1.8, f"{round(mean) % 360:03d}°", _CAPTION, CENTRE)

    def _outline_areas(self, sketch: Sketch, areas: Sequence[Area]) -> list[MapLabel]:
        named = []
        for area in areas:
            boxes = self.boxes[np.isin(self._elevation.rows, area.rows)]
            if area.stretch:
                # A worse face may govern a part of these.
                left, right = np.sort(self._x_of(np.array([area.stretch.near, area.stretch.far])))
                boxes[:, ::2] = boxes[:, ::2].clip(left, right)
                boxes = boxes[boxes[:, 2] > boxes[:, 0]]
            if len(boxes):
                shape = outlines.join_shapes(shapely.box(*boxes.T), _ZONE_GAP_MM)
                sketch.lines(outlines.lines_in(shape), AREA_PEN)
                named.append((area.name, shape))
        return outlines.label_parts(named)

    def _outline_domains(self, sketch: Sketch) -> list[MapLabel]:
        names = np.array([as_text(cell) for cell in self._faces.field_or_empty("domain")[self._elevation.rows]], object)
        labels = []
        for name in dict.fromkeys(filter(None, names)):
            is_in_domain = names == name
            # An outline that reached down to the band would cross levels where the domain has no face.
            has_levels = is_in_domain & self._elevation.has_levels
            boxes = self.boxes[has_levels if has_levels.any() else is_in_domain]
            shape = outlines.join_shapes(shapely.box(*boxes.T), _DOMAIN_GAP_MM)
            shape = shapely.buffer(shape, _DOMAIN_OFFSET_MM, join_style="mitre")
            sketch.lines(outlines.lines_in(shape), outlines.DOMAIN_PEN)
            labels.append(self._label_domain(name, boxes))
        return labels

    def _label_domain(self, name: str, boxes: Numbers) -> MapLabel:
        """Return a label above a face at the top of the wall, or inside a domain that does not reach the top."""
        x = boxes[:, ::2].mean(axis=1)[:, None]
        is_above = (self.boxes[:, 0] <= x) & (x <= self.boxes[:, 2]) & (self.boxes[:, 1] < boxes[:, 1:2])
        topmost = boxes[~is_above.any(axis=1)]
        if not len(topmost):
            shape = outlines.join_shapes(shapely.box(*boxes.T), _ZONE_GAP_MM)
            return outlines.label_shape(name, shape, outlines.DOMAIN_NAME)
        left, top, right, bottom = topmost[np.argsort(topmost[:, 0])[len(topmost) // 2]]
        anchor = np.array([(left + right) / 2, min(top + 1.5, (top + bottom) / 2)])
        return MapLabel(name, anchor, style=outlines.DOMAIN_NAME)

    def _name_faces(self, sketch: Sketch, taken: Numbers) -> None:
        """Write its name into the corner of each plain face that has room, so that it can be found in the schedule."""
        rows = self._elevation.rows
        for place in self._order[::-1]:
            box = self.boxes[place]
            shown = classes.SHOWN[self._faces.shown_class[rows[place]]]
            style = Type(_FACE_NAME_PT, classes.text_colour(shown) if shown in classes.RATED else INK)
            name = self._faces.names[rows[place]]
            size = np.array([sketch.width_of(name, style), _FACE_NAME_PT * MM_PER_POINT]) + 1.4
            corner = np.array([box[0], box[3] - size[1], box[0] + size[0], box[3]])
            overlaps = (taken[:, :2] < corner[2:] - 0.4) & (taken[:, 2:] > corner[:2] + 0.4)
            if (size <= box[2:] - box[:2]).all() and not overlaps.all(axis=1).any():
                if shown not in classes.RATED:
                    fill = shown.colour if shown is classes.DOUBTFUL else "#ffffff"
                    sketch.areas(box_rings(corner + np.array([0.5, 0.5, -0.5, -0.5])), fill)
                sketch.text(corner[0] + 0.7, corner[1::2].mean(), name, style)
            # This face hides any better one beneath it.
            taken = np.vstack([taken, box])
