"""What a face takes from its domain. A checksum of each inherited value tells it from one typed over it later."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..base.array_types import Numbers
from ..fields.face_table import FaceTable
from ..method.calculation import calculate
from ..method.inputs import RATINGS, SET_B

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
# A face that has logged one of the second groups takes the first only where they do not raise its Q.
_MAY_RAISE = {
    SET_B: ("jr_a", "ja_a"),
    ("o_a",): ("jr_a", "ja_a"),
    ("srf_b",): ("ucs",),
    ("drained",): ("jwice",),
    ("reinforced",): ("jwice",),
}
_OF_THE_FACE = ("height", "m_height")


def inherit_from_domains(
    faces: FaceTable, rows: Numbers, domains: Mapping[str, Any], chosen: Numbers
) -> dict[str, Any]:
    """The columns of `FIELDS` for the faces `rows`, each in its `chosen` domain (−1 for none), and their record."""
    columns = {name: faces[name][rows] for name in FIELDS}
    _forget(columns, *(faces.field_or_empty(name)[rows] for name in ("inherited", "inh_check")))
    own = {group: _given(columns, names) for group, names in GROUPS.items()}
    offered = {group: ~own[group] & np.append(_given(domains, names), False)[chosen] for group, names in GROUPS.items()}
    for group in SET_B:
        # Half of one wedge and half of another describe neither.
        offered[group] &= ~np.any([own[each] for each in SET_B], axis=0)
    doubtful = {groups: np.any([own[each] for each in logged], axis=0) for groups, logged in _MAY_RAISE.items()}
    takes = {**offered, **{group: offered[group] & ~doubt for groups, doubt in doubtful.items() for group in groups}}

    def filled(masks: Mapping[str, Numbers]) -> dict[str, Any]:
        made = {name: values.copy() for name, values in columns.items()}
        for group, names in GROUPS.items():
            for name in names:
                made[name][masks[group]] = domains[name][chosen[masks[group]]]
        return made

    for groups in (groups for groups, doubt in doubtful.items() if doubt.any()):
        more = {**takes, **{group: offered[group] for group in groups}}
        without, with_them = (assess_with_inherited(faces, rows, filled(each))["qs_q"] for each in (takes, more))
        takes.update({group: takes[group] | (offered[group] & (with_them <= without)) for group in groups})
    return {**filled(takes), **_record(takes, domains, chosen)}


def assess_with_inherited(faces: FaceTable, rows: Numbers, columns: Mapping[str, Any]) -> dict[str, Any]:
    """The results of the faces `rows` with the `columns` that `inherit` gave."""
    return calculate({**columns, **{name: faces[name][rows] for name in _OF_THE_FACE}}, len(rows))


def _record(takes: Mapping[str, Numbers], domains: Mapping[str, Any], chosen: Numbers) -> dict[str, Any]:
    taken, checks = (np.full(len(chosen), "", dtype=object) for _ in range(2))
    for group, names in GROUPS.items():
        sources = chosen[takes[group]].tolist()
        sums = {each: _checksum([domains[name][each] for name in names]) for each in set(sources)}
        taken[takes[group]] += f",{group}"
        checks[takes[group]] += np.array([f",{sums[each]}" for each in sources], dtype=object)
    records = (np.array([text[1:] or None for text in each], dtype=object) for each in (taken, checks))
    return dict(zip(("inherited", "inh_check"), records))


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
