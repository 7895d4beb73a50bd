"""Faces as the benches of a wall: their size, and which stands above which. Shapes are in plan coordinates."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..fields.face_table import FaceTable

_ALIKE = np.cos(np.radians(45))
_WIDEST_FACE = 60.0  # m searched beyond a berm


class BenchCrossing(NamedTuple):
    """Where a section up the wall crosses the middle of a face."""

    face: int
    point: Numbers
    up: Numbers


class Benches:
    """`faces` has the schema's columns, fresh results and `facing`."""

    def __init__(self, shapes: Any, faces: FaceTable, widest_berm: float) -> None:
        self.shapes = shapely.make_valid(np.where(np.isfinite(shapely.length(shapes)), shapes, None))
        self.tree, self.widest_berm = shapely.STRtree(self.shapes), widest_berm
        # Measured levels go with the measured height: a typed one may be that of the whole wall.
        levelled = np.isfinite(faces.toe_level) & (faces["m_height"] > 0)
        self.height = np.where((faces["height"] > 0) & ~levelled, faces["height"], faces["m_height"])
        self.toe_z, turn = faces.toe_level, np.radians(faces.dip_direction)
        self.up = -np.column_stack([np.sin(turn), np.cos(turn)])
        angle = np.radians(faces.angle)
        self.length, drawn_width = self._sides()
        self.width = np.where(np.isnan(angle), drawn_width, self.height / np.tan(angle))
        self.usable = np.isfinite(self.width + self.height + turn) & (self.length > 0)
        # An outline that tapers holds less than length times height, and a loose one more.
        by_outline = np.where(
            (drawn_width > 0) & (angle < np.radians(85)), shapely.area(self.shapes) / np.cos(angle), np.nan
        )
        self.area = np.fmin(self.length * np.hypot(self.height, self.width), by_outline)

    def _sides(self) -> tuple[Numbers, Numbers]:
        """The length and width of each shape, as of the rectangle with its area and perimeter."""
        half, area = shapely.length(self.shapes) / 2, shapely.area(self.shapes)
        root = np.sqrt(np.maximum(half * half - 4 * area, 0))
        long, short = (half + root) / 2, (half - root) / 2
        corners, owner = shapely.get_coordinates(self.shapes, return_index=True)
        along = np.nan_to_num(vectors.dot(corners, vectors.turn_left(self.up[owner])))
        reach = grouping.group_max(along, owner, len(half)) + grouping.group_max(-along, owner, len(half))
        squat = (reach > 0) & (abs(reach - short) < abs(reach - long))
        return np.where(area > 0, np.where(squat, short, long), 2 * half), np.where(squat, long, short)

    def middle(self, face: int) -> BenchCrossing:
        shape, up = self.shapes[face], self.up[face]
        centre = shapely.get_coordinates(shape.centroid)[0]
        return BenchCrossing(
            face, self._centred(face, centre, up, shapely.get_coordinates(shape.point_on_surface())[0]), up
        )

    def next(self, step: BenchCrossing, way: int) -> BenchCrossing | None:
        """The face above (`way` 1) or below (−1), unless a ramp or a wide berm lies between."""
        ahead = way * step.up
        edge = step.point + ahead * self.width[step.face] / 2
        ray = shapely.linestrings([step.point, edge + ahead * (self.widest_berm + _WIDEST_FACE)])
        # Wide enough not to slip between two segments of a bench
        rows = self.tree.query(shapely.buffer(ray, 0.75, cap_style="flat"), "intersects")
        rows = rows[self.usable[rows] & (vectors.dot(self.up[rows], step.up) > _ALIKE) & (rows != step.face)]
        lower, upper = (np.full(len(rows), step.face), rows)[::way]
        misfit = abs(self.toe_z[upper] - self.toe_z[lower] - self.height[lower])
        rows = rows[~(misfit > np.maximum(2, self.height[lower] / 4))]
        # Without levels, the next segment of the same bench is told by its lying beside this one.
        nearest = shapely.get_coordinates(shapely.shortest_line(shapely.points(step.point), self.shapes[rows]))[1::2]
        beyond = (nearest - step.point) @ ahead > max(0.4 * self.width[step.face], 0.2)
        rows = rows[np.isfinite(self.toe_z[rows] + self.toe_z[step.face]) | beyond]
        if not len(rows):
            return None
        # The shortest way to it is square to the wall, which this face's mean direction may not be.
        links = shapely.shortest_line(shapely.points(edge), self.shapes[rows])
        nearest = shapely.length(links).argmin()
        face, entry = int(rows[nearest]), shapely.get_coordinates(links[nearest])[1]
        across = vectors.unit_vectors(entry - edge)
        ahead = across if links[nearest].length > 2 and across @ ahead > 0.9 else ahead
        found = BenchCrossing(
            face, self._centred(face, entry, ahead, entry + ahead * self.width[face] / 2), way * ahead
        )
        fits = -2 < self.berm(*(step, found)[::way]) <= self.widest_berm
        return found if fits and not self._skips(step, found) else None

    def _skips(self, one: BenchCrossing, other: BenchCrossing) -> bool:
        """Whether a third face stands between the two. Counted as berm, it would flatten the wall."""
        way = vectors.unit_vectors(other.point - one.point)
        ends = [each.point + sign * way * (self.width[each.face] / 2 + 0.5) for each, sign in ((one, 1), (other, -1))]
        # Where both have levels, these have shown already that the one stands on the other.
        if (ends[1] - ends[0]) @ way <= 0 or np.isfinite(self.toe_z[one.face] + self.toe_z[other.face]):
            return False
        return bool({*self.tree.query(shapely.linestrings(ends), "intersects").tolist()} - {one.face, other.face})

    def berm(self, lower: BenchCrossing, upper: BenchCrossing) -> float:
        across = (upper.point - lower.point) @ vectors.unit_vectors(lower.up + upper.up)
        return float(across - (self.width[lower.face] + self.width[upper.face]) / 2)

    def _centred(self, face: int, point: Numbers, way: Numbers, otherwise: Numbers) -> Numbers:
        """The middle of the face on the line through `point`."""
        reach = way * (self.width[face] + self.length[face] / 2 + 5)
        chords = shapely.get_parts(
            shapely.intersection(self.shapes[face], shapely.linestrings([point - reach, point + reach]))
        )
        chords = chords[~shapely.is_empty(chords)]
        if not len(chords):
            return otherwise
        chord = chords[shapely.distance(chords, shapely.points(point)).argmin()]
        # A chord that only clips a corner
        return otherwise if 0 < chord.length < self.width[face] / 4 else shapely.get_coordinates(chord.centroid)[0]
