"""What a face takes from its domain. A checksum of each inherited value tells it from one typed over it later."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..method.inputs import RATINGS, SET_B, Numbers

# The fields that go together
GROUPS = {
    **{name: (name, each.to, each.cls) for name, each in RATINGS.items()},
    **{
        name: (name,)
        for name in ("drained", "reinforced", "ucs", "unit_wt", "pof", "kh", "fault_zone", "fos", "lithology")
    },
    "site_line": ("line_slope", "line_base"),
}
FIELDS = tuple(name for names in GROUPS.values() for name in names)
# These can raise Q, so a face that has logged what they belong with does not take them.
_ONLY_WITHOUT = {**dict.fromkeys(SET_B, ("jr_a", "ja_a", *SET_B)), "drained": ("jwice",), "reinforced": ("jwice",)}


def inherit(faces: Mapping[str, Any], rows: Numbers, domains: Mapping[str, Any], chosen: Numbers) -> dict[str, Any]:
    """The columns of `FIELDS` for the faces `rows`, each in its `chosen` domain (−1 for none), and their record."""
    columns = {name: faces[name][rows] for name in FIELDS}
    _forget(columns, *(faces.get(name, np.full(len(faces["id"]), None))[rows] for name in ("inherited", "inh_check")))
    own = {group: _given(columns, names) for group, names in GROUPS.items()}
    taken, checks = (np.full(len(rows), "", dtype=object) for _ in range(2))
    for group, names in GROUPS.items():
        logged = np.any([own[each] for each in _ONLY_WITHOUT.get(group, ())] + [own[group]], axis=0)
        takes = np.flatnonzero(~logged & np.append(_given(domains, names), False)[chosen])
        for name in names:
            columns[name][takes] = domains[name][chosen[takes]]
        sums = {each: _checksum([domains[name][each] for name in names]) for each in np.unique(chosen[takes]).tolist()}
        taken[takes] += f",{group}"
        checks[takes] += np.array([f",{sums[each]}" for each in chosen[takes].tolist()], dtype=object)
    records = (np.array([text[1:] or None for text in each], dtype=object) for each in (taken, checks))
    return {**columns, **dict(zip(("inherited", "inh_check"), records))}


def _forget(columns: dict[str, Any], taken: Any, checks: Any) -> None:
    for row in np.flatnonzero(np.not_equal(taken, None)).tolist():
        for group, check in zip(str(taken[row]).split(","), str(checks[row]).split(",")):
            if group in GROUPS and check == _checksum([columns[name][row] for name in GROUPS[group]]):
                for name in GROUPS[group]:
                    columns[name][row] = None if columns[name].dtype == object else np.nan


def _given(columns: Mapping[str, Any], names: tuple[str, ...]) -> Numbers:
    cells = [columns[name] for name in names]
    return np.any(
        [np.not_equal(each, None) & (each != "") if each.dtype == object else ~np.isnan(each) for each in cells], axis=0
    )


def _checksum(values: list[Any]) -> str:
    """To the four decimals that a shapefile keeps."""
    text = "|".join(f"{each:.4f}" if isinstance(each, float) else str(each or "")[:80] for each in values)
    return f"x{zlib.crc32(text.encode()) & 0xFFFFFF:06x}"
