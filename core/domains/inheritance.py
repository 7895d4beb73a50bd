"""What a face takes from its domain.

The field `inherited` lists what was taken, and `inh_check` has a checksum of each such value. The checksum tells an
inherited value from one that was typed over it later. Where a value of the face's own gave way to a stricter one,
`inh_own` keeps it, and the next run starts from it again.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Mapping

import numpy as np

from ..base.array_types import Column, Indices, Mask, Objects, Texts
from ..base.cell_values import as_number, as_numbers, as_text
from ..fields.face_table import FaceTable
from ..method.inputs import DESIGN_BASIS, RATINGS, SET_B, Topic, inputs_about
from ..verdict.readings import TRIAL_HEIGHT_M
from . import stricter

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

_O_FACTORS = ("o_a", "o_b")
INHERITED_FIELDS = tuple(name for names in _FIELD_GROUPS.values() for name in names)
RECORD_FIELDS = ("inherited", "inh_check", "inh_own")

# For each group of fields, a yes or a no for each face
_MaskByGroup = dict[str, Mask]


def inherit_from_domains(
    faces: FaceTable, face_rows: Indices, domains: FaceTable, domain_rows: Indices
) -> dict[str, Column]:
    """Return the inputs of some faces with what they take from their domains, and the RECORD_FIELDS.

    domain_rows: the domain of each of `face_rows`, or −1 for none.
    """
    own_inputs, gave_way = read_own_inputs(faces, face_rows)
    offered = {name: _cells_of_domains(domains, name, domain_rows) for name in INHERITED_FIELDS}
    # A suggestion that was accepted is not the geologist's word, so the gaps are filled as if it were not there.
    is_accepted = {name: gave_way[name] | _equals_suggestion(faces, face_rows, own_inputs, name) for name in _O_FACTORS}
    logged_inputs = {name: values.copy() for name, values in own_inputs.items()}
    for name in _O_FACTORS:
        _clear_group(logged_inputs, name, is_accepted[name])
    heights = {name: faces[name][face_rows] for name in ("height", "m_height")}
    is_taken = _find_gaps_to_fill(logged_inputs, offered, heights)

    for name in _O_FACTORS:
        is_lower = stricter.has_lower_o_factor(name, own_inputs, offered)
        is_taken[name] = np.where(is_accepted[name], is_lower, is_taken[name])
    for name in stricter.SINGLE_PARTS:
        is_taken[name] = is_taken[name] | stricter.has_stricter_part(name, own_inputs, offered)
    inputs = _fill_from_domains(own_inputs, is_taken, offered)
    q = stricter.q_of_rock({**inputs, **heights}, len(face_rows))
    is_taken["site_line"] = stricter.takes_site_line(own_inputs, offered, q)

    inputs = _fill_from_domains(own_inputs, is_taken, offered)
    inputs["inherited"], inputs["inh_check"] = _record_inheritance(is_taken, domains, domain_rows)
    inputs["inh_own"] = _record_own_values(is_taken, own_inputs)
    return inputs


def _find_gaps_to_fill(
    own_inputs: Mapping[str, Column], offered: Mapping[str, Column], heights: Mapping[str, Column]
) -> _MaskByGroup:
    """Return where a face takes a group of fields that it lacks. `offered` has its domain's values."""
    is_logged = {group: has_any_value(own_inputs, names) for group, names in _FIELD_GROUPS.items()}
    is_offered = _find_offers(is_logged, offered)
    # An SRFb from the domain must not hide what the face's own UCS would give at its greatest likely height.
    height = np.nan_to_num(np.fmax(heights["height"], heights["m_height"]), nan=TRIAL_HEIGHT_M)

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
        inputs = _fill_from_domains(own_inputs, taking, offered)
        return stricter.q_of_rock({**inputs, "height": height}, len(height))

    # Then try each in turn, and take it where Q does not rise.
    for groups in held_back:
        offers = {group: is_offered[group] for group in groups}
        does_not_raise_q = q_when_taking({**is_taken, **offers}) <= q_when_taking(is_taken)
        for group in groups:
            is_taken[group] = is_taken[group] | (is_offered[group] & does_not_raise_q)
    return is_taken


def read_own_inputs(faces: FaceTable, face_rows: Indices) -> tuple[dict[str, Column], _MaskByGroup]:
    """Return a copy of the fields that can be inherited, as they were before any run, and which had given way."""
    inputs = {name: faces[name][face_rows] for name in INHERITED_FIELDS}
    gave_way = {group: np.zeros(len(face_rows), bool) for group in _FIELD_GROUPS}
    group_lists, checksum_lists, own_lists = (faces.field_or_empty(name)[face_rows] for name in RECORD_FIELDS)
    for row in np.flatnonzero(np.not_equal(group_lists, None)).tolist():
        groups = str(group_lists[row]).split(",")
        checksums = str(checksum_lists[row]).split(",")
        own_values = dict(entry.partition("=")[::2] for entry in (as_text(own_lists[row]) or "").split(","))
        for group, checksum in zip(groups, checksums):
            if group not in _FIELD_GROUPS or checksum != _checksum_of_group(inputs, group, row):
                continue
            _clear_group(inputs, group, row)
            for name in own_values.keys() & _FIELD_GROUPS[group]:
                is_text = inputs[name].dtype == object
                inputs[name][row] = own_values[name] if is_text else as_number(own_values[name])
                gave_way[group][row] = True
    return inputs, gave_way


def _clear_group(inputs: Mapping[str, Column], group: str, rows: int | Mask) -> None:
    for name in _FIELD_GROUPS[group]:
        inputs[name][rows] = None if inputs[name].dtype == object else np.nan


def _cells_of_domains(domains: FaceTable, name: str, domain_rows: Indices) -> Column:
    """Return a field of these domains. Row −1, for no domain, finds the empty cell that is put at the end."""
    cells = domains[name]
    return np.append(cells, None if cells.dtype == object else np.nan)[domain_rows]


def _equals_suggestion(faces: FaceTable, face_rows: Indices, own_inputs: Mapping[str, Column], name: str) -> Mask:
    """Return which faces have, as the O-factor `name`, just what the joint tests suggested."""
    suggested = as_numbers(faces.field_or_empty(f"k_{name}")[face_rows].tolist())
    return np.isclose(own_inputs[name], suggested) & np.isnan(own_inputs[RATINGS[name].to])


def has_any_value(columns: Mapping[str, Column], names: Iterable[str]) -> Mask:
    """Return which rows have something in any of these fields."""
    has_value = []
    for name in names:
        cells = columns[name]
        if cells.dtype == object:
            has_value.append(np.not_equal(cells, None) & (cells != ""))
        else:
            has_value.append(~np.isnan(cells))
    return np.any(has_value, axis=0)


def _find_offers(is_logged: _MaskByGroup, offered: Mapping[str, Column]) -> _MaskByGroup:
    """Return where the domain has a group of fields that the face lacks."""
    is_offered = {}
    for group, names in _FIELD_GROUPS.items():
        is_offered[group] = has_any_value(offered, names) & ~is_logged[group]

    # Half of one wedge and half of another describe neither.
    has_own_set_b = np.any([is_logged[group] for group in SET_B], axis=0)
    for group in SET_B:
        is_offered[group] &= ~has_own_set_b
    return is_offered


def _fill_from_domains(
    own_inputs: Mapping[str, Column], is_taken: _MaskByGroup, offered: Mapping[str, Column]
) -> dict[str, Column]:
    """Return a copy of the faces' inputs, with the domain's values where they are taken."""
    inputs = {name: values.copy() for name, values in own_inputs.items()}
    for group, names in _FIELD_GROUPS.items():
        takers = is_taken[group]
        for name in names:
            inputs[name][takers] = offered[name][takers]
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


def _record_own_values(is_taken: _MaskByGroup, own_inputs: Mapping[str, Column]) -> Texts:
    """Return, for each face, those of its own values that gave way, such as "pof=15,fault_zone=0"."""
    texts = np.full(len(own_inputs["pof"]), "", dtype=object)
    for group, names in _FIELD_GROUPS.items():
        for name in names:
            for row in np.flatnonzero(is_taken[group] & has_any_value(own_inputs, [name])).tolist():
                texts[row] += f",{name}={as_text(own_inputs[name][row])}"
    return _without_first_comma(texts)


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
