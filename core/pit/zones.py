"""Wall zones: neighbouring faces of one domain, sector and shown class, with the berms between them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Column, Indices, Mask, Numbers, Objects, Texts
from ..base.cell_values import as_text
from ..base.listener import Progress
from ..fields.face_table import FaceTable
from ..fields.tool_flags import FLAGS, flag_column
from ..method import classes
from ..report.staleness import find_stale_figures
from .benches import Benches
from .berm_ground import MAX_TOUCHING_GAP_M, draw_footprints
from .stacks import doubt_benches_of_steep_walls
from .wall_memo import WallMemo
from .zone_outlines import outline_zones

# A gap between faces that do not touch is a berm only if it runs up or down the wall, to within 37°.
_ACROSS_BERM_COSINE = 0.8


def find_zones_and_members(
    benches: Benches,
    faces: FaceTable,
    wall_flags: Mapping[str, Mask],
    sector_width: float,
    progress: Progress,
    memo: WallMemo | None = None,
) -> tuple[Objects, dict[str, Column], list[Indices]]:
    """Return the outlines of the zones in plan coordinates, worst first, and their fields.

    wall_flags: the `face_flags` of the wall stacks.
    sector_width: in degrees of dip direction. With 360, direction does not part zones.

    A face without a geometry is in no zone.
    """
    rows = np.flatnonzero(~shapely.is_missing(benches.shapes) & ~shapely.is_empty(benches.shapes))
    domains = [as_text(cell) for cell in faces.field_or_empty("domain")[rows]]
    sectors = [_name_sector(dip_dir, sector_width) for dip_dir in faces.dip_direction[rows]]
    faces = doubt_benches_of_steep_walls(faces, wall_flags)
    verdicts = faces.verdict[rows]
    shown_classes = faces.shown_class[rows]
    tree = shapely.STRtree(draw_footprints(benches, rows))

    kind = _number_distinct(zip(domains, sectors, shown_classes))
    one, other = _find_neighbours(tree, kind, benches, rows)
    group = _connect_neighbours(one, other, len(rows))

    # Each group is a zone. Sort the faces by zone, with the worst zone first, and number the zones in that order.
    # The first face of a doubtful zone has the worst class in it.
    order = np.lexsort((-_rank_severity(faces.margin_class[rows]), group, -_rank_severity(shown_classes)))
    starts_zone = np.diff(group[order], prepend=-1) != 0
    zone = np.cumsum(starts_zone) - 1
    first_faces = order[starts_zone]
    zone_count = len(first_faces)

    steep_percent = _percent_too_steep(faces.margin[rows], benches.area[rows], _number_distinct(zip(domains, sectors)))
    columns = {
        "zone": np.array([f"Z{number + 1:02d}" for number in range(zone_count)], dtype=object),
        "domain": np.array(domains, dtype=object)[first_faces],
        "sector": np.array(sectors, dtype=object)[first_faces],
        "qs_class": faces.margin_class[rows[first_faces]],
        "qs_verdict": verdicts[first_faces],
        **_summarise_zones(faces, benches.area, rows[order], zone, zone_count),
        "steep_pct": steep_percent[first_faces],
        "z_flags": _flag_zones(faces, wall_flags, rows[order], zone, zone_count),
    }
    # Nothing comes before the first zone's start.
    members = np.split(order, np.flatnonzero(starts_zone))[1:]
    memo = memo or WallMemo()
    memo.follow(benches)
    return outline_zones(members, tree, benches, rows, memo, progress), columns, [rows[each] for each in members]


def find_zones(*arguments):  # type: ignore[no-untyped-def]
    """Return the outlines and the fields of the zones."""
    return find_zones_and_members(*arguments)[:2]


def _rank_severity(codes: Texts) -> Indices:
    return np.array([classes.severity_rank(code) for code in codes], int)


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


def _number_distinct(keys: Iterable[Hashable]) -> Indices:
    """Return a number for each key, which is the same for equal keys."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], int)


def _find_neighbours(tree: shapely.STRtree, kind: Indices, benches: Benches, rows: Indices) -> tuple[Indices, Indices]:
    """Return the pairs of faces of one kind that touch, or that stand across a berm with nothing between.

    `tree`, `kind` and the pairs are of the faces in `rows`.
    """
    shapes = tree.geometries
    uphill = benches.uphill[rows]
    widest_berm = benches.widest_berm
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
    for lower, upper in ((one, other), (other, one)):
        # A toe well above the other's crest shows a bench between them.
        misfit, tolerance = benches.level_misfit(rows[lower], rows[upper])
        is_across_berm &= ~(misfit > tolerance)

    which_link, crossed_face = tree.query(links[is_across_berm], "crosses")
    pairs = np.flatnonzero(is_across_berm)[which_link]
    crosses_third_face = (crossed_face != one[pairs]) & (crossed_face != other[pairs])
    is_across_berm[pairs[crosses_third_face]] = False

    are_neighbours = is_across_berm | (gaps <= MAX_TOUCHING_GAP_M)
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

    figures = {"qs_beta": least(faces.beta), "qs_angle": greatest(faces.angle), "qs_margin": least(faces.margin)}
    # The worst face may be the one whose figure is stale.
    for name, is_stale in find_stale_figures(faces).items():
        figures[name][grouping.group_share(is_stale[rows], zone, zone_count) > 0] = np.nan
    return {
        **figures,
        "face_area": np.bincount(zone, face_areas[rows], zone_count).round(),
        "face_count": np.bincount(zone, minlength=zone_count).astype(float),
        "m_toe_z": least(faces.toe_level),
        "m_crest_z": greatest(faces["m_crest_z"]),
    }


def _percent_too_steep(margins: Numbers, areas: Numbers, group: Indices) -> Numbers:
    """Return, for each face, how much of the rated area of its group is too steep. NaN where none of it is rated."""
    is_rated = np.isfinite(margins)
    # In a group whose area is not known, every face weighs the same.
    lacks_area = np.bincount(group, is_rated & ~(areas > 0)) > 0
    weights = np.where(is_rated, np.where(lacks_area[group], 1, areas), 0)
    rated = np.bincount(group, weights)
    too_steep = np.bincount(group, weights * (margins < 0))
    return np.asarray(100 * too_steep / np.where(rated > 0, rated, np.nan)).round(1)[group]


def _flag_zones(
    faces: FaceTable, wall_flags: Mapping[str, Mask], rows: Indices, zone: Indices, zone_count: int
) -> Texts:
    """Return the `z_flags` of each zone. `rows` are the faces, sorted by their `zone`."""
    flag_fields = [name for name in ("qs_flags", *FLAGS) if name in faces]
    is_flagged = np.any([faces[name].astype(bool) for name in flag_fields], axis=0) & np.isfinite(faces.margin)
    raised = {}
    for code, has_flag in {"flagged": is_flagged, **wall_flags}.items():
        raised[code] = grouping.group_share(has_flag[rows], zone, zone_count) > 0
    return flag_column("z_flags", raised, zone_count)
