"""Measuring 3D polygons from their own Z.

A polygon that is one plane gives one section. One that curves or twists gives many, from its toe across to its crest.
A *ring* here is an array of corners (x, y, z) in metres, whose last repeats its first. A polygon is a list of rings,
the outer one first.
"""

from __future__ import annotations

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Mask, Numbers, Objects
from .combining import combine_sections
from .governing import store_exact_sections
from .ground import Ground
from .probes import find_far_sides
from .ranges import direction_range
from .sections import Sections

# Anything flatter is a berm, a floor or a ramp.
_MIN_FACE_GRADIENT = vectors.tangent(10)
# A polygon whose corners differ less in level is flat.
_MIN_RISE_M = 0.01
# A polygon with less area has no normal to speak of.
_MIN_AREA_M2 = 1e-6
# A polygon is one plane up to this fit error, as a share of its height.
_MAX_PLANE_ERROR_SHARE = 0.01
# A polygon is vertical if its area in plan is no more than this share of its height times its perimeter.
_MAX_VERTICAL_PLAN_SHARE = 1e-3
# The search for a plane's tallest place takes every corner with every side, so it is skipped on a longer ring.
_MAX_CORNERS_SEARCHED = 1000

# The sections for a face of the usual size, shared among its parts by area
_USUAL_SECTION_COUNT = 48
# A long face that curves gets one for about this much of its toe and crest, up to a limit.
_SECTION_SPACING_M = 2
_MAX_SECTION_COUNT = 2000
# A side that is steeper is an end of the face, not its toe or crest.
_MAX_TOE_GRADIENT = vectors.tangent(20)
# A side overrules the sections if it rises a fifth of the whole height, and is this much steeper than all of them.
_STEEP_SIDE_PARTS_OF_HEIGHT = 5
_STEEP_SIDE_EXCESS_RAD = np.radians(2)

_Polygon = list[Numbers]


def measure_surfaces(shapes: Objects, ground: Ground, z_unit: float = 1.0) -> dict[str, Column]:
    """Return the `m_` fields of 3D polygons in map coordinates. `z_unit` is the metres in a unit of Z."""
    polygons_by_face, has_shape = _polygons_in_metres(shapes, ground, z_unit)
    sections_by_face = [_sections_of_face(polygons) for polygons in polygons_by_face]
    section_counts = np.array([len(sections.toe) for sections in sections_by_face], int)
    face, _ = grouping.number_rows(section_counts)
    sections = Sections.concatenate(sections_by_face)
    measures = combine_sections(sections, face, len(shapes), ground)
    measures.governing = measures.governing._replace(sections=_from_toe_to_crest(measures.governing.sections))
    store_exact_sections(ground, measures, np.full(len(measures.governing.face), np.nan))
    values = measures.values
    # A surface is exact, and its sections come in no order, so its ranges are not taken by stretches.
    down = -vectors.unit_vectors(ground.to_ground_gradients(sections.up, sections.middle))
    values["m_dir_from"], values["m_dir_to"] = direction_range(down, face, len(shapes), stretch=1)
    for row in np.flatnonzero(section_counts):
        levels = np.concatenate([polygon[0][:, 2] for polygon in polygons_by_face[row]]).round(2)
        values["m_z_min"][row] = levels.min()
        values["m_z_max"][row] = levels.max()
    # A vertical face may look either way.
    for name in ("m_dip_dir", "m_dir_from", "m_dir_to"):
        values[name][values["m_angle"] == 90] = np.nan
    measures.add_flag("no_shape", ~has_shape)
    measures.add_flag("no_slope", has_shape & (section_counts == 0))
    return measures.columns()


def _from_toe_to_crest(sections: Sections) -> Sections:
    """Return the sections as straight lines at their gradients, through their middles and over their whole heights."""
    to_crest = sections.up * (sections.height / sections.gradient / 2)[:, None]
    middle = sections.middle
    return sections._replace(
        toe=middle - to_crest,
        crest=middle + to_crest,
        core_middle=middle,
        core_z=(sections.toe_z + sections.crest_z) / 2,
        core_height=sections.height,
    )


def _polygons_in_metres(shapes: Objects, ground: Ground, z_unit: float) -> tuple[list[list[_Polygon]], Mask]:
    """Return the polygons of each shape, and whether it has any. A shape with a corner that lacks a Z has none."""
    polygons, face_of_polygon = shapely.get_parts(shapes, return_index=True)
    rings, polygon_of_ring = shapely.get_rings(polygons, return_index=True)
    corners, ring_of_corner = shapely.get_coordinates(rings, include_z=True, return_index=True)
    corners = np.column_stack([ground.to_plan(corners[:, :2]), corners[:, 2] * z_unit])
    face_of_ring = face_of_polygon[polygon_of_ring]
    has_shape = np.bincount(face_of_ring, minlength=len(shapes)) > 0
    is_bad_corner = ~np.isfinite(corners).all(1)
    has_shape[face_of_ring[ring_of_corner[is_bad_corner]]] = False

    corners_by_ring = np.split(corners, np.searchsorted(ring_of_corner, np.arange(1, len(rings))))
    polygons_by_face: list[dict[int, _Polygon]] = [{} for _ in shapes]
    for face, polygon, ring in zip(face_of_ring.tolist(), polygon_of_ring.tolist(), corners_by_ring):
        if has_shape[face]:
            polygons_by_face[face].setdefault(polygon, []).append(ring)
    return [list(by_number.values()) for by_number in polygons_by_face], has_shape


def _sections_of_face(polygons: list[_Polygon]) -> Sections:
    """Return the sections of a face that is made of these polygons. Its level parts have none."""
    parts = []
    areas = []
    for polygon in polygons:
        sections, area = _sections_and_area(polygon)
        sections = sections.take(sections.gradient >= _MIN_FACE_GRADIENT)
        if len(sections.toe):
            parts.append(sections)
            areas.append(area)
    if not parts:
        return Sections.empty()
    if len(parts) == 1:
        return parts[0]
    return _sample_by_area(parts, areas)


def _sample_by_area(parts: list[Sections], areas: list[float]) -> Sections:
    """Return sections that each stand for an equal area of the parts, and have the height of the whole.

    The triangles of a mesh come in no order. Sorted by angle, the steepest tenth makes a stretch.
    """
    whole = Sections.concatenate(parts)
    section_areas = [np.full(len(part.toe), area / len(part.toe)) for part, area in zip(parts, areas)]
    order = np.argsort(whole.gradient)
    area_so_far = np.cumsum(np.concatenate(section_areas)[order])
    count = _USUAL_SECTION_COUNT
    sample = whole.take(order[np.searchsorted(area_so_far, _spread_evenly(count, area_so_far[-1]))])
    return sample._replace(toe_z=np.full(count, whole.toe_z.min()), crest_z=np.full(count, whole.crest_z.max()))


def _spread_evenly(count: int, total: float) -> Numbers:
    """Return the middles of `count` equal parts of `total`."""
    return (np.arange(count) + 0.5) / count * total


def _sections_and_area(polygon: _Polygon) -> tuple[Sections, float]:
    """Return the sections across a polygon, and its area on the slope in m²."""
    outer = polygon[0]
    corners = np.concatenate(polygon)
    toe_z = corners[:, 2].min()
    crest_z = corners[:, 2].max()
    rise = crest_z - toe_z
    if rise < _MIN_RISE_M:
        return Sections.empty(), 0

    centre = outer[:-1].mean(0)
    normal = np.cross(outer[:-1] - centre, outer[1:] - centre).sum(0)  # as long as twice the area
    area = float(np.linalg.norm(normal)) / 2
    rmse = np.inf
    if area > _MIN_AREA_M2:
        rmse = np.sqrt(np.mean(((corners - centre) @ normal) ** 2)) / (2 * area)

    in_plan = shapely.polygons(outer[:, :2])
    if rmse > _MAX_PLANE_ERROR_SHARE * rise:
        if shapely.make_valid(in_plan).area > _MAX_VERTICAL_PLAN_SHARE * rise * in_plan.length:
            return _sections_across_curved_face(polygon), area
        # A vertical wall with a bend
        normal = np.array([1.0, 0, 0])
        rmse = 0
    elif in_plan.is_valid:
        along_strike = (outer - centre)[:, :2] @ vectors.turn_left(normal[:2])
        toe_z, crest_z = _levels_where_tallest(outer[:, 2], along_strike)
    toe = np.append(centre[:2], toe_z)
    crest = np.append(centre[:2], crest_z)
    section = Sections.from_planes(toe[None], crest[None], normal[None])
    return section._replace(rmse=np.array([rmse])), max(area, _MIN_AREA_M2)


def _levels_where_tallest(z: Numbers, along_strike: Numbers) -> tuple[float, float]:
    """Return a plane's toe and crest levels on its tallest line of dip, from the levels and places of its corners.

    A long face beside a ramp is not as high as its ends differ.
    """
    is_triangle = len(z) <= 4
    if is_triangle or len(z) > _MAX_CORNERS_SEARCHED:
        return z.min(), z.max()
    # [corner, side]: where the line of dip through each corner meets each side
    with np.errstate(all="ignore"):
        share_along_side = (along_strike[:, None] - along_strike[:-1]) / np.diff(along_strike)
        meets_side = abs(share_along_side - 0.5) <= 0.5 + 1e-6
        levels = np.where(meets_side, z[:-1] + share_along_side * np.diff(z), z[:, None])
    tallest = np.ptp(levels, axis=1).argmax()
    return levels[tallest].min(), levels[tallest].max()


def _sections_across_curved_face(polygon: _Polygon) -> Sections:
    """Return the sections of a face that curves or twists, each from its toe straight across to its crest."""
    starts, ends = _sides_with_inside_to_left(polygon)
    sides = ends - starts
    lengths = vectors.length(sides)
    is_toe_or_crest = abs(sides[:, 2]) <= _MAX_TOE_GRADIENT * lengths
    end_chainages = np.cumsum(np.where(is_toe_or_crest, lengths, 0))
    total_length = end_chainages[-1]
    if not total_length:
        return Sections.empty()

    count = int(np.clip(total_length / _SECTION_SPACING_M, _USUAL_SECTION_COUNT, _MAX_SECTION_COUNT))
    chainages = _spread_evenly(count, total_length)
    side = np.searchsorted(end_chainages, chainages)
    points = ends[side] - sides[side] * ((end_chainages[side] - chainages) / lengths[side])[:, None]
    inwards = vectors.turn_left(vectors.unit_vectors(sides[side, :2]))
    far_side = find_far_sides(
        points[:, :2], inwards, np.zeros(count, int), starts[:, :2], ends[:, :2], np.zeros(len(sides), int)
    )
    far_points = starts[far_side.side] + sides[far_side.side] * far_side.share[:, None]

    is_from_toe = np.isfinite(far_side.distance) & (far_points[:, 2] > points[:, 2])
    normals = np.cross(sides[side], far_points - points)
    sections = Sections.from_planes(points[is_from_toe], far_points[is_from_toe], normals[is_from_toe])
    return _steepen_to_steepest_side(sections, sides, starts[:, 2])


def _sides_with_inside_to_left(polygon: _Polygon) -> tuple[Numbers, Numbers]:
    """Return the starts and ends of all the sides, with the outer ring anticlockwise and the holes clockwise."""
    starts = []
    ends = []
    for number, ring in enumerate(polygon):
        is_outer = number == 0
        if shapely.is_ccw(shapely.linearrings(ring)) != is_outer:
            ring = ring[::-1]
        starts.append(ring[:-1])
        ends.append(ring[1:])
    return np.concatenate(starts), np.concatenate(ends)


def _steepen_to_steepest_side(sections: Sections, sides: Numbers, corner_z: Numbers) -> Sections:
    """Return the sections; but if a side is steeper, with its angle, the polygon's whole height and `uneven`.

    No side is steeper than the face that it lies on. If one is, the outline takes in a berm, or has a wrong Z.
    """
    count = len(sections.toe)
    if not count:
        return sections
    rises = abs(sides[:, 2])
    is_tall = rises >= np.ptp(corner_z) / _STEEP_SIDE_PARTS_OF_HEIGHT
    steepest_side = np.max(np.arctan2(rises, vectors.length(sides)), where=is_tall, initial=0)
    if steepest_side > np.arctan(sections.gradient.max()) + _STEEP_SIDE_EXCESS_RAD:
        return sections._replace(
            toe_z=np.full(count, corner_z.min()),
            crest_z=np.full(count, corner_z.max()),
            gradient=np.full(count, np.tan(steepest_side)),
            uneven=np.ones(count, bool),
        )
    return sections
