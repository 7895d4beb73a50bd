"""Which cells of a face are merged together, and when two versions of a face are the same."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

from ..base.cell_values import as_number, as_text
from ..base.flag_text import split_flags
from ..fields import crosscheck_fields
from ..method.inputs import RATINGS
from ..site.faces import Cells
from ..site.worked_out import only_follows
from . import EDIT_ID, OFFICE_ROW, PACKAGE_ROW, SENT_ID

# The names of fields that say one thing together. Half from the field and half from the office would say neither.
Group = tuple[str, ...]

NOTES = ("notes",)
WAIVER = ("waived", "waived_why")
_SITE_LINE = ("line_slope", "line_base")
_GROUPS = (*((name, rating.to, rating.cls) for name, rating in RATINGS.items()), WAIVER, _SITE_LINE)
_GROUP_OF = {name: group for group in _GROUPS for name in group}

PACKAGE_CELLS = (SENT_ID, EDIT_ID, PACKAGE_ROW, OFFICE_ROW)
_BOOKKEEPING = {
    *PACKAGE_CELLS,
    *crosscheck_fields.RESULTS,
    *("site_key", "part", "waived_for", "m_section", "inherited", "inh_check", "inh_own"),
}
# A shapefile keeps four decimals.
_SAME_NUMBER_WITHIN = 5.1e-5
# A change of CRS and back moves a vertex by less than this.
SAME_SHAPE_M = 0.01


def same_value(first: Any, second: Any) -> bool:
    """Return whether two cells say the same. Two texts must be equal as text: hole 007 is not hole 7."""
    if isinstance(first, str) == isinstance(second, str) and first == second:
        return True
    if not (isinstance(first, str) and isinstance(second, str)):
        one, other = (float(cell) if isinstance(cell, (int, float)) else as_number(cell) for cell in (first, second))
        if one is not None and other is not None:
            return abs(one - other) <= _SAME_NUMBER_WITHIN
    return as_text(first) == as_text(second)


def same_in(group: Group, first: Cells, second: Cells) -> bool:
    """Return whether two faces agree in all the fields of a group."""
    return all(same_value(first.get(name), second.get(name)) for name in group)


def differing_groups(first: Cells, second: Cells) -> list[Group]:
    """Return the groups in which two faces differ, leaving out results and whatever else nobody types."""
    names = [name for name in {**first, **second} if not same_value(first.get(name), second.get(name))]
    typed = [name for name in names if name not in _BOOKKEEPING and not only_follows(name)]
    return list(dict.fromkeys(_GROUP_OF.get(name, (name,)) for name in typed))


def pick(group: Iterable[str], cells: Cells) -> dict[str, Any]:
    """Return a face's cells in these fields, with None for the empty ones."""
    return {name: cells.get(name) for name in group}


def is_inherited(group: Group, cells: Cells) -> bool:
    """Return whether a face of an up-to-date site has this group from its domain."""
    return ("site_line" if group == _SITE_LINE else group[0]) in split_flags(cells.get("inherited"))


def same_shape(first: shapely.Geometry | None, second: shapely.Geometry | None, metres_per_unit: float) -> bool:
    """Return whether two shapes lie on each other, whatever the order of their vertices."""
    if first is None or second is None or first.is_empty or second.is_empty:
        return (first is None or first.is_empty) and (second is None or second.is_empty)
    tolerance = SAME_SHAPE_M / metres_per_unit
    if max(abs(one - other) for one, other in zip(first.bounds, second.bounds)) > tolerance:
        return False
    if first.has_z and second.has_z and not _same_levels(first, second):
        return False
    return bool(shapely.equals_exact(first, second, 0) or shapely.hausdorff_distance(first, second) <= tolerance)


def _same_levels(first: shapely.Geometry, second: shapely.Geometry) -> bool:
    one, other = (np.unique(shapely.get_coordinates(shape, include_z=True)[:, 2]) for shape in (first, second))
    return len(one) == len(other) and np.allclose(one, other, rtol=0, atol=SAME_SHAPE_M, equal_nan=True)


def lies_within(piece: shapely.Geometry | None, whole: shapely.Geometry | None, metres_per_unit: float) -> bool:
    """Return whether `piece` could have been cut from `whole`."""
    if piece is None or whole is None:
        return False
    return bool(shapely.buffer(whole, SAME_SHAPE_M / metres_per_unit, quad_segs=2).covers(shapely.make_valid(piece)))
