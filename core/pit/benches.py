"""Faces as the benches of a wall: their size, and which stands above which.

Shapes and points are in plan coordinates, in metres. Directions in plan are vectors of length 1.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import affinity

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers, Objects
from ..base.flag_text import split_flags
from ..base.words import tr
from ..fields.face_area import area_from_length, area_from_outline
from ..fields.face_table import FaceTable
from ..method.judged import typed_else_measured

# The two ways along a section. Each is the sign of the direction `uphill`.
UP = 1
DOWN = -1

# Benches of one wall look the same way to within 45°.
_SAME_WALL_COSINE = np.cos(np.radians(45))
# The next bench is searched for this far beyond the widest berm.
_SEARCH_BEYOND_BERM_M = 60.0
# A wall goes on behind a ramp of up to this width: two lanes for the largest trucks, with windrow, drain and berms.
WIDEST_RAMP_M = 60.0
# It also goes on above benches that have no face, and is searched for this far.
_SEARCH_BEYOND_RAMP_M = 200.0
# Across a ramp, the upper face's toe is higher than the lower one's by more than this share of that one's height.
_MIN_RISE_SHARE = 0.5
# Each side of the section: wide enough not to slip between two segments of a bench
_SEARCH_HALF_WIDTH_M = 0.75
# A bench stands on another if its toe is at that one's crest, to within the greater of these.
_LEVEL_TOLERANCE_M = 2
_LEVEL_TOLERANCE_SHARE = 0.25  # of the lower bench's height
# Without levels, the next bench lies ahead of this one's middle by more than the greater of these.
_MIN_AHEAD_M = 0.2
_MIN_AHEAD_SHARE = 0.4  # of this face's width
# The section turns to the shortest way across a berm only if that is longer than this, and turns it by under 26°.
_MIN_STEERING_BERM_M = 2
_STEERING_COSINE = 0.9
# Two benches that overlap in plan by this much are not one above the other.
_MAX_OVERLAP_M = 2
# A third face between two benches is looked for from this far outside each.
_BERM_CLEARANCE_M = 0.5
# A chord across a face that is shorter than this share of its width only clips a corner.
_MIN_CHORD_SHARE = 0.25
# A line that is to cross a face is drawn this much longer at each end than the face's size asks.
_CHORD_OVERSHOOT_M = 5


class BenchCrossing(NamedTuple):
    """Where a section up the wall crosses the middle of a face."""

    face: int  # its row
    point: Numbers
    uphill: Numbers  # the section's direction there


class Benches:
    """The size of each face, and the search for its neighbours up and down the wall.

    widest_berm: in metres.

    A face that is drawn as a line is taken to be drawn at its toe.
    """

    def __init__(self, shapes: Objects, faces: FaceTable, widest_berm: float) -> None:
        self.shapes = shapely.make_valid(np.where(np.isfinite(shapely.length(shapes)), shapes, None))
        self.widest_berm = widest_berm
        self.toe_level = faces.toe_level

        self.height, angle, dip_dir = _choose_dimensions(faces)
        self.uphill = -np.column_stack([np.sin(dip_dir), np.cos(dip_dir)])

        # A measured line takes the whole cut above it. Where the next bench has a line too, it ends at that one's toe.
        rise_to_next = self._find_rises_to_next_lines(faces)
        self.height = np.fmin(self.height, rise_to_next)
        # Its angle is that of the cut's steepest bench, so its own crest, and the berm behind that, are not known.
        self.has_known_crest = np.isnan(rise_to_next)

        # In plan, in metres: the length along the face, and the width from toe to crest
        self.length, drawn_width = _measure_outlines(self.shapes, self.uphill)
        self.width = np.where(np.isnan(angle), drawn_width, self.height / np.tan(angle))
        self.can_be_stacked = np.isfinite(self.width + self.height + dip_dir) & (self.length > 0)

        # What sections cross: the polygons, and each toe line moved to the middle of its face
        self._targets = self.shapes.copy()
        for row in np.flatnonzero(self.can_be_stacked & (shapely.area(self.shapes) == 0)):
            self._targets[row] = affinity.translate(self.shapes[row], *self.uphill[row] * self.width[row] / 2)
        self.tree = shapely.STRtree(self._targets)

        self.area = _sloping_areas(self.shapes, faces)

    def warn_of_unstackable(self, warn: Callable[[str], None]) -> None:
        """Warn of the faces that can be in no stack, since the wall through them goes unjudged."""
        if count := np.count_nonzero(~self.can_be_stacked):
            warn(tr("Faces that lack a height or a dip direction, and so end a stack: {count}.").format(count=count))

    def crossing_at_middle(self, face: int) -> BenchCrossing:
        """Return where a section through the middle of a face's length crosses it."""
        shape = self._targets[face]
        centroid = shapely.get_coordinates(shape.centroid)[0]
        point_inside = shapely.get_coordinates(shape.point_on_surface())[0]
        point = self._middle_of_chord(face, centroid, self.uphill[face], fallback=point_inside)
        return BenchCrossing(face, point, self.uphill[face])

    def next_crossing(self, start: BenchCrossing, way: int) -> BenchCrossing | None:
        """Return where the section crosses the next face, going UP or DOWN the wall from `start`.

        It is None at the end of the wall, and where a ramp or a wide berm lies between.
        """
        strip, rows = self._look_ahead(start, way, self.widest_berm + _SEARCH_BEYOND_BERM_M)
        misfit, tolerance = self.level_misfit(*_lower_and_upper(start.face, rows, way))
        # Those without levels may fit.
        crossing = self._cross_nearest(start, self._faces_met(strip, rows[~(abs(misfit) > tolerance)]), way)
        if crossing is None:
            return None
        berm = self.berm_width(*_lower_and_upper(start, crossing, way))
        is_berm = -_MAX_OVERLAP_M < berm <= self.widest_berm
        if not is_berm or self._has_face_between(start, crossing):
            return None
        return crossing

    def next_crossing_of_wall(self, start: BenchCrossing, way: int) -> BenchCrossing | None:
        """Return the same as `next_crossing`, but go on across a ramp, a wide berm or benches that have no face."""
        strip, rows = self._look_ahead(start, way, self.widest_berm + _SEARCH_BEYOND_RAMP_M)
        lower, upper = _lower_and_upper(start.face, rows, way)
        is_no_higher = self.toe_level[upper] - self.toe_level[lower] <= self.height[lower] * _MIN_RISE_SHARE
        crossing = self._cross_nearest(start, self._faces_met(strip, rows[~is_no_higher]), way)
        if crossing is None:
            return None
        # The height between the two that no face shows is allowed its own width in plan, as at 45°.
        unseen_height, _ = self.level_misfit(*_lower_and_upper(start.face, crossing.face, way))
        widest_gap = max(WIDEST_RAMP_M, self.widest_berm) + np.fmax(unseen_height, 0)
        if self.berm_width(*_lower_and_upper(start, crossing, way)) > widest_gap:
            return None
        return crossing

    def searched_ground(self, stack: list[BenchCrossing], wall: list[BenchCrossing]) -> Objects:
        """Return strips that cover all the ground in which a section with these crossings looked for faces."""
        rows, points, uphill = map(np.array, zip(*wall))
        is_within_stack = np.isin(rows, [crossing.face for crossing in stack[1:-1]])
        beyond_berm = np.where(is_within_stack, _SEARCH_BEYOND_BERM_M, _SEARCH_BEYOND_RAMP_M)
        reach = uphill * (abs(self.width[rows]) / 2 + self.widest_berm + beyond_berm + _SEARCH_HALF_WIDTH_M)[:, None]
        # A little wider than the search, for rounding
        aside = vectors.turn_left(uphill) * _SEARCH_HALF_WIDTH_M * 1.01
        corners = [points - reach - aside, points + reach - aside, points + reach + aside, points - reach + aside]
        return np.asarray(shapely.polygons(np.stack(corners, axis=1)))

    def level_misfit(self, lower: Indices | int, upper: Indices | int) -> tuple[Numbers, Numbers]:
        """Return the metres by which each upper toe lies above the lower crest, and how many still count as none.

        The first is NaN where either face has no levels.
        """
        misfit = self.toe_level[upper] - self.toe_level[lower] - self.height[lower]
        return misfit, np.maximum(_LEVEL_TOLERANCE_M, self.height[lower] * _LEVEL_TOLERANCE_SHARE)

    def berm_width(self, lower: BenchCrossing, upper: BenchCrossing) -> float:
        """Return the metres of plan from the crest of one bench to the toe of the next. Negative if they overlap."""
        middle_to_middle = (upper.point - lower.point) @ vectors.unit_vectors(lower.uphill + upper.uphill)
        return float(middle_to_middle - (self.width[lower.face] + self.width[upper.face]) / 2)

    def _find_rises_to_next_lines(self, faces: FaceTable) -> Numbers:
        """Return the metres from the toe of each line that took in several benches up to the next face's toe."""
        rises = np.full(len(faces), np.nan)
        has_benches = np.array(["benches" in split_flags(flags) for flags in faces["m_flags"]], bool)
        is_placed = np.isfinite(self.toe_level + self.height + self.uphill[:, 0]) & (shapely.length(self.shapes) > 0)
        cuts = np.flatnonzero(has_benches & is_placed & (shapely.area(self.shapes) == 0))
        tree = shapely.STRtree(self.shapes)
        for row in cuts:
            toe = shapely.get_coordinates(self.shapes[row].interpolate(0.5, normalized=True))[0]
            ray = shapely.linestrings([toe, toe + self.uphill[row] * (self.widest_berm + _SEARCH_BEYOND_BERM_M)])
            met = tree.query(shapely.buffer(ray, _SEARCH_HALF_WIDTH_M, cap_style="flat"), "intersects")
            rise = self.toe_level[met] - self.toe_level[row]
            is_within_cut = (rise > _LEVEL_TOLERANCE_M) & (rise < self.height[row] - _LEVEL_TOLERANCE_M)
            is_within_cut &= look_same_way(self.uphill[met], self.uphill[row])
            if is_within_cut.any():
                rises[row] = rise[is_within_cut].min()
        return rises

    def _edge_of(self, crossing: BenchCrossing, way: int) -> Numbers:
        """Return where the section leaves a face: at the crest on the way up, and at the toe on the way down."""
        return np.asarray(crossing.point + way * crossing.uphill * self.width[crossing.face] / 2)

    def _look_ahead(self, start: BenchCrossing, way: int, reach: float) -> tuple[shapely.Geometry, Indices]:
        """Return the section's next `reach` metres as a strip, and the other faces near it that look the same way."""
        end = self._edge_of(start, way) + way * start.uphill * reach
        east, north = start.uphill * _SEARCH_HALF_WIDTH_M
        aside = np.array([-north, east])
        corners = np.array([start.point - aside, end - aside, end + aside, start.point + aside])
        strip = shapely.polygons(shapely.linearrings(corners))
        # In their own order, so that a tie does not depend on the rest of the pit
        rows = np.sort(self.tree.query(strip))
        is_of_wall = self.can_be_stacked[rows] & look_same_way(self.uphill[rows], start.uphill)
        return strip, rows[is_of_wall & (rows != start.face)]

    def _faces_met(self, strip: shapely.Geometry, rows: Indices) -> Indices:
        """Return those of `rows` that the strip meets. It is the slowest test, so it comes after those of levels."""
        shapely.prepare(strip)
        return rows[shapely.intersects(strip, self._targets[rows])]

    def _cross_nearest(self, start: BenchCrossing, rows: Indices, way: int) -> BenchCrossing | None:
        """Return where the section crosses the nearest of `rows` that is on another bench, if any is."""
        ahead = way * start.uphill
        rows = rows[self._is_on_another_bench(start, rows, ahead)]
        if not len(rows):
            return None

        edge = self._edge_of(start, way)
        links = shapely.shortest_line(shapely.points(edge), self._targets[rows])
        nearest = shapely.length(links).argmin()
        face = int(rows[nearest])
        entry = shapely.get_coordinates(links[nearest])[1]
        # The shortest way to it is square to the wall, which this face's mean direction may not be.
        across_berm = vectors.unit_vectors(entry - edge)
        if links[nearest].length > _MIN_STEERING_BERM_M and across_berm @ ahead > _STEERING_COSINE:
            ahead = across_berm
        # A line is the middle of its face already.
        to_middle = self.width[face] / 2 if self._targets[face].area else 0
        point = self._middle_of_chord(face, entry, ahead, fallback=entry + ahead * to_middle)
        return BenchCrossing(face, point, way * ahead)

    def _is_on_another_bench(self, start: BenchCrossing, rows: Indices, ahead: Numbers) -> Mask:
        """Return which of `rows` are not just the next segment of the same bench.

        Levels have shown that already. Without them, such a segment is told by its lying beside this one.
        """
        have_levels = np.isfinite(self.toe_level[rows] + self.toe_level[start.face])
        if have_levels.all():
            return have_levels
        links = shapely.shortest_line(shapely.points(start.point), self._targets[rows])
        nearest_points = shapely.get_coordinates(links)[1::2]
        distance_ahead = (nearest_points - start.point) @ ahead
        return have_levels | (distance_ahead > max(_MIN_AHEAD_SHARE * self.width[start.face], _MIN_AHEAD_M))

    def _has_face_between(self, one: BenchCrossing, other: BenchCrossing) -> bool:
        """Return whether a third face stands between the two. Counted as berm, it would flatten the wall."""
        # Where both have levels, these have shown already that the one stands on the other.
        if np.isfinite(self.toe_level[one.face] + self.toe_level[other.face]):
            return False
        direction = vectors.unit_vectors(other.point - one.point)
        berm_start = one.point + direction * (self.width[one.face] / 2 + _BERM_CLEARANCE_M)
        berm_end = other.point - direction * (self.width[other.face] / 2 + _BERM_CLEARANCE_M)
        if (berm_end - berm_start) @ direction <= 0:
            return False
        faces_met = self.tree.query(shapely.linestrings([berm_start, berm_end]), "intersects")
        return bool(set(faces_met.tolist()) - {one.face, other.face})

    def _middle_of_chord(self, face: int, point: Numbers, direction: Numbers, fallback: Numbers) -> Numbers:
        """Return the middle of the face on the line through `point`, or `fallback` if that misses or only clips it."""
        reach = direction * (self.width[face] + self.length[face] / 2 + _CHORD_OVERSHOOT_M)
        chord = shapely.intersection(self._targets[face], shapely.linestrings(np.array([point - reach, point + reach])))
        if chord.is_empty:
            return fallback
        if not isinstance(chord, shapely.LineString):
            chords = shapely.get_parts(chord)
            chord = chords[shapely.distance(chords, shapely.points(point)).argmin()]
        # A face that is drawn as a line gives a point, of no length, which is its middle. A polygon's is only a corner.
        is_middle_of_line = chord.length == 0 and self._targets[face].area == 0
        if chord.length < self.width[face] * _MIN_CHORD_SHARE and not is_middle_of_line:
            return fallback
        return shapely.get_coordinates(chord.centroid)[0]


def look_same_way(uphill: Numbers, other_uphill: Numbers) -> Mask:
    """Return whether faces or sections with these ways uphill can be of one wall."""
    return vectors.dot(uphill, other_uphill) > _SAME_WALL_COSINE


def _lower_and_upper(start: Any, ahead: Any, way: int) -> tuple[Any, Any]:
    """Return the two in their order up the wall, where `ahead` is reached from `start` by going UP or DOWN."""
    return (start, ahead) if way == UP else (ahead, start)


def _choose_dimensions(faces: FaceTable) -> tuple[Numbers, Numbers, Numbers]:
    """Return the height in metres, and the angle and dip direction in radians, with which each face is stacked.

    What was typed on a bench must not lower the wall that the survey shows, nor break it up so that it goes unjudged.
    """
    # Measured levels go with the measured height and direction: typed ones may be those of the whole wall.
    has_levels = np.isfinite(faces.toe_level) & (faces["m_height"] > 0)
    takes_typed_height = (faces["height"] > 0) & ~has_levels
    height = np.where(takes_typed_height, np.fmax(faces["height"], faces["m_height"]), faces["m_height"])
    dip_dir = np.where(has_levels & np.isfinite(faces["m_dip_dir"]), faces["m_dip_dir"], faces.dip_direction)
    # At too flat an angle, a bench would reach under the next one.
    survey_is_steeper = (faces["m_angle"] > faces.angle) & (faces["m_angle"] <= 90)
    angle = np.where(survey_is_steeper, faces["m_angle"], faces.angle)
    return height, np.radians(angle), np.radians(dip_dir)


def _sloping_areas(shapes: Objects, faces: FaceTable) -> Numbers:
    """Return the area of each face itself in m², by the rule of the totals."""
    angle = typed_else_measured(faces["angle"], faces["m_angle"])
    plan_area = shapely.area(shapes)
    length = shapely.length(shapes)
    by_outline = area_from_outline(plan_area, length, faces.height, angle)
    return np.where(plan_area > 0, by_outline, area_from_length(length, faces.height, angle))


def _measure_outlines(shapes: Objects, uphill: Numbers) -> tuple[Numbers, Numbers]:
    """Return the length and width of each shape in metres, as of the rectangle with its area and perimeter."""
    half_perimeter = shapely.length(shapes) / 2
    area = shapely.area(shapes)
    side_difference = np.sqrt(np.maximum(half_perimeter * half_perimeter - 4 * area, 0))
    long_side = (half_perimeter + side_difference) / 2
    short_side = (half_perimeter - side_difference) / 2

    # The length is the side along the strike, which in a short, high face is the shorter one.
    corners, owner = shapely.get_coordinates(shapes, return_index=True)
    along_strike = np.nan_to_num(vectors.dot(corners, vectors.turn_left(uphill[owner])))
    greatest = grouping.group_max(along_strike, owner, len(shapes))
    least = -grouping.group_max(-along_strike, owner, len(shapes))
    strike_extent = greatest - least
    is_squat = (strike_extent > 0) & (abs(strike_extent - short_side) < abs(strike_extent - long_side))

    polygon_length = np.where(is_squat, short_side, long_side)
    length = np.where(area > 0, polygon_length, shapely.length(shapes))
    width = np.where(is_squat, long_side, short_side)
    return length, width
