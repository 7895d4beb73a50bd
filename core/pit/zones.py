"""Wall zones: neighbouring faces of one domain, sector and class, with the berms between them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Numbers, Objects
from ..base.cell_values import as_text
from ..base.listener import Progress
from ..fields.face_table import FaceTable
from ..fields.tool_flags import FLAGS, flag_column
from ..method import classes
from .benches import Benches
from .zone_outlines import outline_zones

# A face that is drawn as a line is given this width on each side.
_LINE_HALF_WIDTH_M = 1.0
# Faces that are this near count as touching, whichever way the gap runs.
_MAX_TOUCHING_GAP_M = 2 * _LINE_HALF_WIDTH_M
# A wider gap is a berm only if it runs up or down the wall, to within 37°.
_ACROSS_BERM_COSINE = 0.8


def find_zones(
    benches: Benches, faces: FaceTable, sector_width: float, progress: Progress
) -> tuple[Objects, dict[str, Column]]:
    """Return the outlines of the zones in plan coordinates, worst first, and their fields.

    sector_width: in degrees of dip direction. With 360, direction does not part zones.

    A face without a geometry is in no zone.
    """
    rows = np.flatnonzero(~shapely.is_missing(benches.shapes) & ~shapely.is_empty(benches.shapes))
    domains = [as_text(cell) for cell in faces.field_or_empty("domain")[rows]]
    sectors = [_name_sector(dip_dir, sector_width) for dip_dir in faces.dip_direction[rows]]
    margin_classes = faces.margin_class[rows]
    uphill = benches.uphill[rows]
    tree = shapely.STRtree(_as_polygons(benches.shapes[rows]))

    kind = _number_distinct(zip(domains, sectors, margin_classes))
    one, other = _find_neighbours(tree, kind, uphill, benches.widest_berm)
    group = _connect_neighbours(one, other, len(rows))

    # Each group is a zone. Sort the faces by zone, with the worst class first, and number the zones in that order.
    severity = np.array([classes.severity_rank(code) for code in margin_classes], int)
    order = np.lexsort((group, -severity))
    starts_zone = np.diff(group[order], prepend=-1) != 0
    zone = np.cumsum(starts_zone) - 1
    first_faces = order[starts_zone]
    zone_count = len(first_faces)

    columns = {
        "zone": np.array([f"Z{number + 1:02d}" for number in range(zone_count)], dtype=object),
        "domain": np.array(domains, dtype=object)[first_faces],
        "sector": np.array(sectors, dtype=object)[first_faces],
        "qs_class": margin_classes[first_faces],
        **_summarise_zones(faces, benches.area, rows[order], zone, zone_count),
    }
    # Nothing comes before the first zone's start.
    members = np.split(order, np.flatnonzero(starts_zone))[1:]
    return outline_zones(members, tree, uphill, benches.widest_berm, progress), columns


def _name_sector(dip_dir: float, width: float) -> str | None:
    """Return the sector of a dip direction, such as "023–068". One sector is centred on north."""
    if np.isnan(dip_dir) or width >= 360:
        return None
    # The width is adjusted so that whole sectors fill the circle.
    sector_count = round(360 / width)
    number = np.floor(dip_dir / 360 * sector_count + 0.5)
    start = (number - 0.5) * 360 / sector_count
    end = start + 360 / sector_count
    return f"{_format_direction(start)}–{_format_direction(end)}"


def _format_direction(degrees: float) -> str:
    return f"{np.floor(degrees + 0.5) % 360:03.0f}"


def _as_polygons(shapes: Objects) -> Objects:
    """Return the faces as polygons, with a narrow strip for each line."""
    strips = shapely.buffer(shapes, _LINE_HALF_WIDTH_M, cap_style="flat")
    return np.where(shapely.area(shapes) > 0, shapely.buffer(shapes, 0), strips)


def _number_distinct(keys: Iterable[Hashable]) -> Indices:
    """Return a number for each key, which is the same for equal keys."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], int)


def _find_neighbours(
    tree: shapely.STRtree, kind: Indices, uphill: Numbers, widest_berm: float
) -> tuple[Indices, Indices]:
    """Return the pairs of faces of one kind that touch, or that stand across a berm with nothing between."""
    shapes = tree.geometries
    west, south, east, north = shapely.bounds(shapes).reshape(-1, 4).T
    search_boxes = shapely.box(west - widest_berm, south - widest_berm, east + widest_berm, north + widest_berm)
    one, other = tree.query(search_boxes)
    is_candidate = (one < other) & (kind[one] == kind[other])
    one, other = one[is_candidate], other[is_candidate]

    links = shapely.shortest_line(shapes[one], shapes[other])
    gaps = shapely.length(links)
    link_ends = shapely.get_coordinates(links).reshape(-1, 2, 2)
    link_directions = vectors.unit_vectors(link_ends[:, 1] - link_ends[:, 0])
    # This is False for a face without a dip direction, whose gaps may then run any way.
    runs_along_wall = abs(vectors.dot(link_directions, uphill[one])) < _ACROSS_BERM_COSINE
    is_across_berm = ~runs_along_wall & (gaps <= widest_berm)

    which_link, crossed_face = tree.query(links[is_across_berm], "crosses")
    pairs = np.flatnonzero(is_across_berm)[which_link]
    crosses_third_face = (crossed_face != one[pairs]) & (crossed_face != other[pairs])
    is_across_berm[pairs[crosses_third_face]] = False

    are_neighbours = is_across_berm | (gaps <= _MAX_TOUCHING_GAP_M)
    return one[are_neighbours], other[are_neighbours]


def _connect_neighbours(one: Indices, other: Indices, count: int) -> Indices:
    """Return, for each of `count` faces, the lowest row to which a chain of neighbours joins it."""
    group = np.arange(count)
    while (group[one] != group[other]).any():
        # Of two neighbouring groups, the higher points to the lower. Then every face follows the pointers to the end.
        np.minimum.at(group, np.maximum(group[one], group[other]), np.minimum(group[one], group[other]))
        while (group[group] != group).any():
            group = group[group]
    return group


def _summarise_zones(
    faces: FaceTable, face_areas: Numbers, rows: Indices, zone: Indices, zone_count: int
) -> dict[str, Column]:
    """Return the figures of each zone. `rows` are the faces, sorted by their `zone`, and `face_areas` are in m²."""

    def greatest(values: Numbers) -> Numbers:
        extremes = grouping.group_max(np.nan_to_num(values[rows], nan=-np.inf), zone, zone_count)
        return np.where(np.isinf(extremes), np.nan, extremes)

    def least(values: Numbers) -> Numbers:
        return -greatest(-values)

    area = np.bincount(zone, face_areas[rows], zone_count)
    # In a zone whose area is not known, every face weighs the same.
    weights = np.where(np.isnan(area)[zone], 1, face_areas[rows])
    steep_percent = 100 * grouping.group_share(faces.margin[rows] < 0, zone, zone_count, weights)
    worst_margin = least(faces.margin)
    is_rated = np.isfinite(worst_margin)

    flag_fields = [name for name in ("qs_flags", *FLAGS) if name in faces]
    is_flagged = np.any([faces[name][rows].astype(bool) for name in flag_fields], axis=0)
    has_flagged_face = grouping.group_share(is_flagged, zone, zone_count) > 0
    return {
        "qs_beta": least(faces.beta),
        "qs_angle": greatest(faces.angle),
        "qs_margin": worst_margin,
        "face_area": area.round(),
        "steep_pct": np.where(is_rated, steep_percent.round(1), np.nan),
        "face_count": np.bincount(zone, minlength=zone_count).astype(float),
        "m_toe_z": least(faces.toe_level),
        "m_crest_z": greatest(faces["m_crest_z"]),
        "z_flags": flag_column("z_flags", {"flagged": is_rated & has_flagged_face}, zone_count),
    }
