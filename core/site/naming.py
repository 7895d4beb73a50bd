"""Keeping the names of faces and zones from one survey to the next."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import shapely

from ..base.naming import free_name
from .faces import SAME_PLACE_M, SiteFace, shared_span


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

    names: dict[int, str] = {}
    given_away = set()
    # The longest shared stretch first
    for _, new_row, old_row in sorted(pairs):
        if new_row not in names and old_row not in given_away and old[old_row].cells.get(field):
            names[new_row] = old[old_row].cells[field]
            given_away.add(old_row)

    taken = {str(name).lower() for name in (*retired, *(face.cells.get(field) for face in old))}
    return [names.get(row) or free_name(str(face.cells.get(field)), taken) for row, face in enumerate(new)]
