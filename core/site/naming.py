"""Keeping the names of faces and zones from one survey to the next."""

from __future__ import annotations

import itertools
from collections.abc import Collection, Sequence

import numpy as np
import shapely

from ..base.array_types import Objects
from ..base.naming import free_name
from ..pit.zones import name_zone
from .faces import SAME_PLACE_M, SiteFace, shared_span

# Two zones are in the same place if they share more than this much of the smaller.
_SAME_ZONE_SHARE = 0.1


def carry_names(
    old: Sequence[SiteFace], new: Sequence[SiteFace], field: str, retired: Collection[str], metres_per_unit: float
) -> list[str]:
    """Return a name for each of `new`: that of the old face whose place it takes most, or else one never used.

    field: the cell that holds the name.
    retired: names of earlier faces, which must not come to mean another place.
    """
    tree = shapely.STRtree([face.shape for face in old])
    pairs = []
    for new_row, face in enumerate(new):
        if face.shape is None:
            continue
        for old_row in tree.query(face.shape.envelope.buffer(SAME_PLACE_M / metres_per_unit, quad_segs=1)).tolist():
            span = shared_span(old[old_row], face, metres_per_unit)
            if span:
                pairs.append((span[0] - span[1], new_row, old_row))

    # The longest shared stretch first
    names = _hand_on_names([face.cells.get(field) for face in old], pairs)
    taken = {str(name).lower() for name in (*retired, *(face.cells.get(field) for face in old))}
    return [names.get(row) or free_name(str(face.cells.get(field)), taken) for row, face in enumerate(new)]


def carry_zone_names(
    old_outlines: Objects, old_names: Sequence[str | None], new_outlines: Objects, retired: Collection[str] = ()
) -> list[str]:
    """Return a name for each new zone: that of the old one whose ground it takes most, or else the next number.

    retired: names of earlier zones, which must not come to mean another place.
    """
    # Each was valid when it was made, but may have been edited, or moved to another CRS.
    old_outlines, new_outlines = shapely.make_valid(old_outlines), shapely.make_valid(new_outlines)
    new_rows, old_rows = shapely.STRtree(old_outlines).query(new_outlines)
    # Most are as they were, and share no ground with any other.
    is_unchanged = shapely.equals_exact(new_outlines[new_rows], old_outlines[old_rows])
    is_open = ~np.isin(new_rows, new_rows[is_unchanged]) & ~np.isin(old_rows, old_rows[is_unchanged])
    new_rows, old_rows = new_rows[is_open | is_unchanged], old_rows[is_open | is_unchanged]
    common_ground = new_outlines[new_rows]
    differs = is_open[is_open | is_unchanged]
    common_ground[differs] = shapely.intersection(common_ground[differs], old_outlines[old_rows[differs]])
    shared = shapely.area(common_ground)
    smaller = np.minimum(shapely.area(new_outlines[new_rows]), shapely.area(old_outlines[old_rows]))
    is_same_place = shared > _SAME_ZONE_SHARE * smaller
    names = _hand_on_names(
        old_names, list(zip(-shared[is_same_place], new_rows[is_same_place], old_rows[is_same_place]))
    )

    taken = {*retired, *old_names}
    unused = (name for name in map(name_zone, itertools.count(1)) if name not in taken)
    return [names.get(row) or next(unused) for row in range(len(new_outlines))]


def _hand_on_names(old_names: Sequence[str | None], pairs: list[tuple[float, int, int]]) -> dict[int, str]:
    """Return old names by their new rows. Each pair has a rank, a new row and an old one. The lowest goes first."""
    names: dict[int, str] = {}
    given_away = set()
    for _, new_row, old_row in sorted(pairs):
        name = old_names[old_row]
        if name and new_row not in names and old_row not in given_away:
            names[new_row] = name
            given_away.add(old_row)
    return names
