"""What a face takes from its domain.

The field `inherited` lists what was taken, and `inh_check` has a checksum of each such value. The checksum tells an
inherited value from one that was typed over it later.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Mapping

import numpy as np

from ..base.array_types import Column, Indices, Mask, Objects, Texts
from ..fields.face_table import FaceTable
from ..method.calculation import calculate
from ..method.inputs import DESIGN_BASIS, RATINGS, SET_B, Topic, inputs_about

_SITE_LINE = ("line_slope", "line_base")
_SINGLE_FIELDS = [name for name in (*inputs_about(Topic.ROCK), *DESIGN_BASIS, "lithology") if name not in _SITE_LINE]
# The fields of a group are inherited together, or not at all.
_FIELD_GROUPS: dict[str, tuple[str, ...]] = {
    **{name: (name, rating.to, rating.cls) for name, rating in RATINGS.items()},
    **{name: (name,) for name in _SINGLE_FIELDS},
    "site_line": _SITE_LINE,
}
# The groups on the left belong with those on the right. A face that has logged one on the right takes those on the
# left only where they do not raise its Q.
_BELONGS_WITH = {
    SET_B: ("jr_a", "ja_a"),
    ("o_a",): ("jr_a", "ja_a"),
    ("srf_b",): ("ucs",),
    ("drained",): ("jwice",),
    ("reinforced",): ("jwice",),
}

# For each group of fields, a yes or a no for each face
_MaskByGroup = dict[str, Mask]


def inherit_from_domains(
    faces: FaceTable, face_rows: Indices, domains: FaceTable, domain_rows: Indices
) -> dict[str, Column]:
    """Return the inputs of some faces with the gaps filled from their domains, and `inherited` and `inh_check`.

    domain_rows: the domain of each of `face_rows`, or −1 for none.
    """
    own_inputs = _read_own_inputs(faces, face_rows)
    is_logged = {group: _has_any_value(own_inputs, names) for group, names in _FIELD_GROUPS.items()}
    is_offered = _find_offers(is_logged, domains, domain_rows)

    # At first, hold back whatever belongs with a rating that the face has logged.
    is_taken = dict(is_offered)
    held_back = []
    for groups, partners in _BELONGS_WITH.items():
        has_partner = np.any([is_logged[partner] for partner in partners], axis=0)
        if has_partner.any():
            held_back.append(groups)
        for group in groups:
            is_taken[group] = is_offered[group] & ~has_partner

    def q_when_taking(taking: _MaskByGroup) -> Column:
        inputs = _fill_from_domains(own_inputs, taking, domains, domain_rows)
        return assess_with_inherited(faces, face_rows, inputs)["qs_q"]

    # Then try each in turn, and take it where Q does not rise.
    for groups in held_back:
        offers = {group: is_offered[group] for group in groups}
        does_not_raise_q = q_when_taking({**is_taken, **offers}) <= q_when_taking(is_taken)
        for group in groups:
            is_taken[group] = is_taken[group] | (is_offered[group] & does_not_raise_q)

    inputs = _fill_from_domains(own_inputs, is_taken, domains, domain_rows)
    inputs["inherited"], inputs["inh_check"] = _record_inheritance(is_taken, domains, domain_rows)
    return inputs


def assess_with_inherited(faces: FaceTable, face_rows: Indices, inputs: Mapping[str, Column]) -> dict[str, Column]:
    """Return the results of some faces at their own heights, with the `inputs` that `inherit_from_domains` gave."""
    heights = {name: faces[name][face_rows] for name in ("height", "m_height")}
    return calculate({**inputs, **heights}, len(face_rows))


def _read_own_inputs(faces: FaceTable, face_rows: Indices) -> dict[str, Column]:
    """Return a copy of the fields that can be inherited, without what an earlier run put there."""
    inputs = {}
    for names in _FIELD_GROUPS.values():
        for name in names:
            inputs[name] = faces[name][face_rows]

    group_lists = faces.field_or_empty("inherited")[face_rows]
    checksum_lists = faces.field_or_empty("inh_check")[face_rows]
    for row in np.flatnonzero(np.not_equal(group_lists, None)).tolist():
        groups = str(group_lists[row]).split(",")
        checksums = str(checksum_lists[row]).split(",")
        for group, checksum in zip(groups, checksums):
            if group in _FIELD_GROUPS and checksum == _checksum_of_group(inputs, group, row):
                _clear_group(inputs, group, row)
    return inputs


def _clear_group(inputs: Mapping[str, Column], group: str, row: int) -> None:
    for name in _FIELD_GROUPS[group]:
        inputs[name][row] = None if inputs[name].dtype == object else np.nan


def _has_any_value(columns: Mapping[str, Column], names: Iterable[str]) -> Mask:
    """Return which rows have something in any of these fields."""
    has_value = []
    for name in names:
        cells = columns[name]
        if cells.dtype == object:
            has_value.append(np.not_equal(cells, None) & (cells != ""))
        else:
            has_value.append(~np.isnan(cells))
    return np.any(has_value, axis=0)


def _find_offers(is_logged: _MaskByGroup, domains: FaceTable, domain_rows: Indices) -> _MaskByGroup:
    """Return where the domain has a group of fields that the face lacks."""
    is_offered = {}
    for group, names in _FIELD_GROUPS.items():
        # Row −1, for no domain, finds the False at the end.
        domain_has_it = np.append(_has_any_value(domains.fields, names), False)[domain_rows]
        is_offered[group] = domain_has_it & ~is_logged[group]

    # Half of one wedge and half of another describe neither.
    has_own_set_b = np.any([is_logged[group] for group in SET_B], axis=0)
    for group in SET_B:
        is_offered[group] &= ~has_own_set_b
    return is_offered


def _fill_from_domains(
    own_inputs: Mapping[str, Column], is_taken: _MaskByGroup, domains: FaceTable, domain_rows: Indices
) -> dict[str, Column]:
    """Return a copy of the faces' inputs, with the domain's values where they are taken."""
    inputs = {name: values.copy() for name, values in own_inputs.items()}
    for group, names in _FIELD_GROUPS.items():
        takers = is_taken[group]
        for name in names:
            inputs[name][takers] = domains[name][domain_rows[takers]]
    return inputs


def _record_inheritance(is_taken: _MaskByGroup, domains: FaceTable, domain_rows: Indices) -> tuple[Texts, Texts]:
    """Return, for each face, the groups that it took and their checksums, both with commas between."""
    group_lists = np.full(len(domain_rows), "", dtype=object)
    checksum_lists = np.full(len(domain_rows), "", dtype=object)
    for group, takers in is_taken.items():
        sources = domain_rows[takers].tolist()
        checksums = {row: _checksum_of_group(domains.fields, group, row) for row in set(sources)}
        group_lists[takers] += f",{group}"
        checksum_lists[takers] += np.array([f",{checksums[row]}" for row in sources], dtype=object)
    return _without_first_comma(group_lists), _without_first_comma(checksum_lists)


def _without_first_comma(texts: Objects) -> Texts:
    return np.array([text[1:] or None for text in texts], dtype=object)


def _checksum_of_group(columns: Mapping[str, Column], group: str, row: int) -> str:
    """Return a checksum of one row's values in a group of fields, to the four decimals that a shapefile keeps."""
    texts = []
    for name in _FIELD_GROUPS[group]:
        value = columns[name][row]
        if isinstance(value, float):
            texts.append(f"{value:.4f}")
        else:
            texts.append(str(value or "")[:80])
    checksum = zlib.crc32("|".join(texts).encode()) & 0xFFFFFF
    return f"x{checksum:06x}"
