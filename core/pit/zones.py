"""Wall zones: neighbouring faces of one domain, sector and class, with the berms between them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..base.cell_values import as_text
from ..fields.face_table import FaceTable
from ..fields.tool_flags import FLAGS, flag_column
from ..method import classes
from .benches import Benches

_SQUARE = {"join_style": "mitre", "mitre_limit": 2}
_LINE = 1.0  # m each side of a face that is drawn as a line


def find_zones(
    benches: Benches, faces: FaceTable, sector: float, progress: Callable[[float], None]
) -> tuple[Any, dict[str, Numbers]]:
    """The zones in plan coordinates, worst first, and their columns. `sector` is a width in degrees."""
    rows = np.flatnonzero(~shapely.is_missing(benches.shapes) & ~shapely.is_empty(benches.shapes))
    domains = [as_text(each) for each in faces.field_or_empty("domain")[rows]]
    sectors = [_sector(each, sector) for each in faces.dip_direction[rows]]
    kinds: dict[Any, int] = {}
    kind = np.array([kinds.setdefault(key, len(kinds)) for key in zip(domains, sectors, faces.margin_class[rows])], int)
    shapes = benches.shapes[rows]
    shapes = np.where(
        shapely.area(shapes) > 0, shapely.buffer(shapes, 0), shapely.buffer(shapes, _LINE, cap_style="flat")
    )
    tree = shapely.STRtree(shapes)
    group = _groups(*_neighbours(tree, kind, benches.up[rows], benches.widest_berm), len(rows))
    severity = np.array([classes.severity_rank(each) for each in faces.margin_class[rows]], int)
    order = np.lexsort((group, -severity))
    zone = np.cumsum(np.diff(group[order], prepend=-1) != 0) - 1
    first = order[np.flatnonzero(np.diff(zone, prepend=-1))]
    columns = {
        "zone": np.array([f"Z{number + 1:02d}" for number in range(len(first))], dtype=object),
        "domain": np.array(domains, dtype=object)[first],
        "sector": np.array(sectors, dtype=object)[first],
        **_figures(faces, benches.area, rows[order], zone, len(first)),
    }
    members = np.split(order, np.flatnonzero(np.diff(zone)) + 1)[: len(first)]
    return _outlines(members, tree, benches.up[rows], benches.widest_berm, progress), columns


def _sector(dip_dir: float, width: float) -> str | None:
    if np.isnan(dip_dir) or width >= 360:
        return None
    count = round(360 / width)
    start = (np.floor(dip_dir / 360 * count + 0.5) - 0.5) * 360 / count
    return "–".join(f"{np.floor(each + 0.5) % 360:03.0f}" for each in (start, start + 360 / count))


def _neighbours(tree: Any, kind: Numbers, up: Numbers, berm: float) -> tuple[Numbers, Numbers]:
    """Faces of one kind that touch, or that stand across a berm from each other with nothing between."""
    shapes = tree.geometries
    one, other = tree.query(shapely.box(*(shapely.bounds(shapes) + np.repeat([-berm, berm], 2)).reshape(-1, 4).T))
    one, other = (each[(one < other) & (kind[one] == kind[other])] for each in (one, other))
    links = shapely.shortest_line(shapes[one], shapes[other])
    gaps, ways = shapely.length(links), np.diff(shapely.get_coordinates(links).reshape(-1, 2, 2), axis=1)[:, 0]
    across = ~(abs(vectors.dot(vectors.unit_vectors(ways), up[one])) < 0.8) & (gaps <= berm)
    link, crossed = tree.query(links[across], "crosses")
    rows = np.flatnonzero(across)[link]
    across[rows[(crossed != one[rows]) & (crossed != other[rows])]] = False
    return one[across | (gaps <= 2 * _LINE)], other[across | (gaps <= 2 * _LINE)]


def _groups(one: Numbers, other: Numbers, count: int) -> Numbers:
    """The lowest row that each is joined to."""
    group = np.arange(count)
    while (group[one] != group[other]).any():
        np.minimum.at(group, np.maximum(group[one], group[other]), np.minimum(group[one], group[other]))
        while (group[group] != group).any():
            group = group[group]
    return group


def _figures(faces: FaceTable, areas: Numbers, rows: Numbers, zone: Numbers, count: int) -> dict[str, Numbers]:
    def extreme(name: str, sign: int) -> Numbers:
        found = grouping.group_max(np.nan_to_num(sign * faces[name][rows], nan=-np.inf), zone, count)
        return np.where(np.isinf(found), np.nan, sign * found)

    area, margin = np.bincount(zone, areas[rows], count), faces.margin[rows]
    steep = 100 * grouping.group_share(margin < 0, zone, count, np.where(np.isnan(area)[zone], 1, areas[rows]))
    rated = np.isfinite(extreme("qs_margin", -1))
    flagged = np.any([faces[name][rows].astype(bool) for name in ("qs_flags", *FLAGS) if name in faces], axis=0)
    return {
        "qs_class": faces.margin_class[rows][np.searchsorted(zone, np.arange(count))],
        "qs_beta": extreme("qs_beta", -1),
        "qs_angle": extreme("qs_angle", 1),
        "qs_margin": extreme("qs_margin", -1),
        "face_area": area.round(),
        "steep_pct": np.where(rated, steep.round(1), np.nan),
        "face_count": np.bincount(zone, minlength=count).astype(float),
        "m_toe_z": extreme("m_toe_z", -1),
        "m_crest_z": extreme("m_crest_z", 1),
        "z_flags": flag_column("z_flags", {"flagged": rated & (grouping.group_share(flagged, zone, count) > 0)}, count),
    }


def _outlines(members: list[Numbers], tree: Any, up: Numbers, berm: float, progress: Callable[[float], None]) -> Any:
    """A zone takes in the berms between its faces and the berm below each, unless a worse zone has them."""

    def closed(shape: Any) -> Any:
        return shapely.buffer(shapely.buffer(shape, berm / 2, **_SQUARE), -berm / 2, **_SQUARE)

    shapes = tree.geometries
    corners, owner = shapely.get_coordinates(shapes, return_index=True)
    swept = np.stack([corners, corners - np.nan_to_num(up)[owner] * berm], 1).reshape(-1, 2)
    below = shapely.convex_hull(shapely.multipoints(swept, indices=owner.repeat(2))) if len(owner) else shapes
    own = np.array([shapely.union_all(shapes[rows]) for rows in members], dtype=object)
    claims = np.array(
        [shapely.union_all([closed(each), *below[rows]]) for each, rows in zip(own, members)], dtype=object
    )
    rivals = shapely.STRtree(claims)
    for number, claim in enumerate(claims):
        progress(number / len(members))
        near, worse = shapes[tree.query(claim.buffer(berm / 2), "intersects")], rivals.query(claim)
        faces = shapely.union_all(near)
        berms = (claim & closed(faces)) - shapely.union_all([faces, *own[worse[worse < number]]])
        berms = shapely.get_parts(shapely.buffer(shapely.buffer(berms, -0.25, **_SQUARE), 0.27, **_SQUARE))
        whole = shapely.union_all([own[number], *berms[shapely.distance(berms, own[number]) < 0.1]])
        own[number] = shapely.buffer(shapely.buffer(whole, 0.05, **_SQUARE), -0.05, **_SQUARE)
    return own
