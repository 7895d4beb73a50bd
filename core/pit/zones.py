"""Wall zones: neighbouring faces of one domain and sector, shown as the worst of them, with the berms below them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import NamedTuple

import numpy as np
import shapely

from ..base import grouping
from ..base.array_types import Column, Indices, Mask, Numbers, Objects, Texts
from ..base.cell_values import as_text
from ..base.listener import Progress
from ..fields.face_table import FaceTable
from ..fields.tool_flags import FLAGS, flag_column
from ..method import classes
from ..report.staleness import find_stale_figures
from .benches import Benches
from .berm_ground import ForegroundSearch, draw_footprints
from .sectors import name_sectors
from .stacks import doubt_benches_of_steep_walls
from .wall_memo import WallMemo
from .zone_merging import merge_faces, worst_of_group
from .zone_outlines import outline_zones


class WallZones(NamedTuple):
    """The zones of a pit, worst first."""

    outlines: Objects  # in plan coordinates
    columns: dict[str, Column]  # their fields
    members: list[Indices]  # the rows of each zone's faces, worst first. A face without a geometry is in none.


def find_zones(
    benches: Benches,
    faces: FaceTable,
    wall_flags: Mapping[str, Mask],
    sector_width: float,
    progress: Progress,
    memo: WallMemo | None = None,
) -> tuple[Objects, dict[str, Column]]:
    """Return just the outlines and the fields of `find_zones_and_members`."""
    zones = find_zones_and_members(benches, faces, wall_flags, sector_width, progress, memo)
    return zones.outlines, zones.columns


def find_zones_and_members(
    benches: Benches,
    faces: FaceTable,
    wall_flags: Mapping[str, Mask],
    sector_width: float,
    progress: Progress,
    memo: WallMemo | None = None,
) -> WallZones:
    """Return the zones, and which faces are in each. No zone has a better verdict or margin than any of its faces.

    wall_flags: the `face_flags` of the wall stacks.
    sector_width: in degrees of dip direction. With 360, direction does not part zones.
    """
    memo = memo or WallMemo()
    memo.follow(benches)
    tree = shapely.STRtree(draw_footprints(benches))
    rows = np.flatnonzero(~shapely.is_missing(tree.geometries))
    search = ForegroundSearch(benches, tree)
    for row in rows.tolist():
        if row not in memo.foregrounds:
            progress(row / len(faces) / 2)
            memo.foregrounds[row] = search.find(row)

    faces = doubt_benches_of_steep_walls(faces, wall_flags)
    domains = np.array([as_text(cell) for cell in faces.field_or_empty("domain")], dtype=object)
    sectors = name_sectors(faces.dip_direction, sector_width)
    domain_and_sector = _number_distinct(zip(domains, sectors))
    group = _group_faces(faces, benches.area, domain_and_sector, tree, memo)

    # Sort the faces by zone, with the worst zone first, and the worst face first in each.
    severity = _rank_severity(faces.shown_class)
    order = np.lexsort((-_rank_severity(faces.margin_class), -severity, group, -worst_of_group(severity, group)))
    order = order[np.isin(order, rows)]
    starts_zone = np.diff(group[order], prepend=-1) != 0
    zone = np.cumsum(starts_zone) - 1
    worst_faces = order[starts_zone]
    zone_count = len(worst_faces)
    # A face that is within β may have a lower class than the doubtful one that gives the zone its verdict.
    of_worst_class = order[grouping.row_of_greatest(_rank_severity(faces.margin_class[order]), zone)]

    steep_percent = np.full(len(faces), np.nan)
    steep_percent[rows] = _percent_too_steep(faces.margin[rows], benches.area[rows], domain_and_sector[rows])
    columns = {
        "zone": np.array([name_zone(number + 1) for number in range(zone_count)], dtype=object),
        "domain": domains[worst_faces],
        "sector": sectors[worst_faces],
        "qs_class": faces.margin_class[of_worst_class],
        "qs_verdict": faces.verdict[worst_faces],
        **_summarise_zones(faces, benches.area, order, zone, zone_count),
        "steep_pct": steep_percent[worst_faces],
        "z_flags": _flag_zones(faces, wall_flags, order, zone, zone_count),
    }
    # Nothing comes before the first zone's start.
    members = np.split(order, np.flatnonzero(starts_zone))[1:]
    outlines = outline_zones(members, tree, memo, lambda share: progress((1 + share) / 2))
    return WallZones(outlines, columns, members)


def name_zone(number: int) -> str:
    """Return the name of a zone, which is short enough for any label."""
    return f"Z{number:02d}"


def _group_faces(
    faces: FaceTable, areas: Numbers, domain_and_sector: Indices, tree: shapely.STRtree, memo: WallMemo
) -> Indices:
    """Return a number for each face, which those of one zone share. `areas` are in m²."""
    neighbours = [(row, other) for row, foreground in memo.foregrounds.items() for other in foreground.neighbours]
    pairs = np.array(neighbours, int).reshape(-1, 2)
    is_known = areas > 0
    usual_area = np.median(areas[is_known]) if is_known.any() else 1
    return merge_faces(pairs, domain_and_sector, faces.shown_class, np.where(is_known, areas, usual_area), tree)


def _rank_severity(codes: Texts) -> Indices:
    return np.array([classes.severity_rank(code) for code in codes], int)


def _number_distinct(keys: Iterable[Hashable]) -> Indices:
    """Return a number for each key, which is the same for equal keys."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], int)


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
