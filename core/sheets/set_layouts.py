"""The joint sets of each face, however a table lays them out: in columns, in rows, or several in one cell."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..base.cell_values import as_text, normalise_text
from ..base.listener import Listener
from ..base.words import tr
from . import chainages, doubts, headers, places
from .choices import SETS
from .matched_table import MatchedTable
from .targets import OWN_FIGURES, SET_LETTERS

# The cells of one set, for every face, by the field that they would fill as set A: `jr_a`, `ja_a_to`, `o_a_cls`
SetCells = dict[str, list[Any]]

_SET_FIELD = re.compile(rf"(?P<rating>jr|ja|o)_(?P<letter>[{SET_LETTERS}])(?P<ending>_to|_cls)?")
# The labels that the method itself gives the two sets of a wedge
_WEDGE_LABELS = {"a": 0, "1": 0, "i": 0, "b": 1, "2": 1, "ii": 1}
_SET_LABEL = re.compile(r"(?:[a-z]+ )?(?P<label>[a-d1-4]|i{1,3}|(?:j|js|f|d|s)[0-9])")
_VALUE = r"[0-9]*[.,]?[0-9]+(?: ?[-–] ?[0-9]*[.,]?[0-9]+)?"
_BETWEEN_SETS = re.compile(r" ?(?:[/;&+\n]|, ) ?")
_SEVERAL_SETS = re.compile(rf"{_VALUE}(?:{_BETWEEN_SETS.pattern}{_VALUE}){{1,{len(SET_LETTERS) - 1}}}")
# What may differ between the rows of one face without bearing on β
_MAY_DIFFER = ("dip_dir", "notes", "photo", *OWN_FIGURES)


@dataclass
class LoggedSets:
    """The sets of all faces of a table, in the order in which they are logged."""

    sets: list[SetCells]
    # The faces whose sets are only listed. Nothing says that they make a wedge.
    only_listed: set[int]
    # Whether the sets stand otherwise than in the columns of sets A and B
    is_rearranged: bool


def as_set_field(field: str) -> tuple[str, int] | None:
    """Return the field of set A that is like `field`, and the index of that field's own set. None for other fields."""
    parts = _SET_FIELD.fullmatch(field)
    if parts is None:
        return None
    return f"{parts['rating']}_a{parts['ending'] or ''}", SET_LETTERS.index(parts["letter"])


def gather_sets(matched: MatchedTable, listener: Listener, *, join_rows: bool) -> LoggedSets:
    """Return the sets of each face. With `join_rows`, a face that has a row for each set becomes one record."""
    sets: list[SetCells] = []
    for header, match in matched.matches.items():
        if found := as_set_field(match.field):
            field, index = found
            sets += [{} for _ in range(index + 1 - len(sets))]
            sets[index][field] = list(matched.columns[header])
    logged = LoggedSets(sets, set(), is_rearranged=False)
    if len(sets) == 1 and join_rows:
        _join_rows_of_sets(matched, logged, listener)
    if len(logged.sets) == 1:
        _split_cells_of_sets(logged)
    return logged


def _split_cells_of_sets(logged: LoggedSets) -> None:
    """Take apart cells such as 1.5/1, where Jr and Ja both hold as many. One O-factor stays with the first set."""
    first = logged.sets[0]
    several = {cell for cell in set(first.get("jr_a", ())) if isinstance(cell, str) and _SEVERAL_SETS.fullmatch(cell)}
    if not several or "ja_a" not in first:
        return
    count = len(first["jr_a"])
    for face in range(count):
        parts = {field: _parts_of_cell(cells[face]) for field, cells in first.items()}
        set_count = len(parts["jr_a"])
        if set_count == 1 or len(parts["ja_a"]) != set_count:
            continue
        logged.sets += [{field: [None] * count for field in first} for _ in range(set_count - len(logged.sets))]
        for field, its_parts in parts.items():
            if len(its_parts) == set_count:
                for cells, part in zip(logged.sets, its_parts):
                    cells[field][face] = part
        logged.only_listed.add(face)
        logged.is_rearranged = True


def _parts_of_cell(cell: object) -> list[Any]:
    return _BETWEEN_SETS.split(cell) if type(cell) is str and _SEVERAL_SETS.fullmatch(cell) else [cell]


def _join_rows_of_sets(matched: MatchedTable, logged: LoggedSets, listener: Listener) -> None:
    labels = _read_set_labels(matched)
    groups = _group_rows(matched, labels)
    if len(groups) in (0, len(matched)):
        return
    joined_rows = sorted(row for group in groups if len(group) > 1 for row in group)
    words = tr(
        "These have a row for each joint set, and are read as one face each: {rows}. “{option}=apart” undoes it."
    )
    tell = listener.info if any(labels) else listener.warn
    tell(words.format(rows=matched.table.describe_records(joined_rows), option=SETS))

    by_row = logged.sets[0]
    logged.sets = [{field: [None] * len(groups) for field in by_row} for _ in range(max(map(len, groups)))]
    logged.is_rearranged = True
    for face, group in enumerate(groups):
        ranks = [_WEDGE_LABELS.get(labels[row], len(SET_LETTERS)) for row in group]
        if sorted(ranks)[:2] != [0, 1]:
            logged.only_listed.add(face)
        for cells, (_, row) in zip(logged.sets, sorted(zip(ranks, group))):
            for field in by_row:
                cells[field][face] = by_row[field][row]

    joined = {header: _join_cells(matched, header, groups) for header in matched.columns}
    matched.keep_records([group[0] for group in groups])
    matched.columns.update(joined)


def _read_set_labels(matched: MatchedTable) -> list[str]:
    """Return each row's set, from a column such as “Set”, or one that holds only A and B. Empty where there is none."""
    for header in matched.columns:
        if header in matched.matches or chainages.chainage_role(header):
            continue
        texts = {normalise_text(as_text(cell) or "") for cell in set(matched.first_cells(header))}
        is_named = doubts.tells_of_a_joint(header) and len(headers.plain_words(header).split()) <= 3
        if texts == {"a", "b"} or (is_named and len(texts) > 1 and all(map(_SET_LABEL.fullmatch, texts))):
            found = (_SET_LABEL.fullmatch(normalise_text(as_text(cell) or "")) for cell in matched.columns[header])
            return [each["label"] if each else "" for each in found]
    return [""] * len(matched)


def _group_rows(matched: MatchedTable, labels: Sequence[str]) -> list[list[int]]:
    """Return the rows of each face. It is empty where every row is plainly a face of its own."""
    name_header = matched.header_of("face_id")
    names = matched.columns[name_header] if name_header else [None] * len(matched)
    of_the_rock = [matched.columns[header] for header in map(matched.header_of, ("rqd", "jn")) if header]
    if not of_the_rock or (None not in of_the_rock[0] and len(set(names)) == len(names) and not any(labels)):
        return []
    of_the_set = [matched.columns[header] for header, match in matched.matches.items() if as_set_field(match.field)]
    of_the_face = [cells for header, cells in matched.columns.items() if _describes_the_face(matched, header)]

    has_set_column = any(map(doubts.tells_of_a_joint, matched.unknown_headers()))

    groups: list[list[int]] = []
    group_of_name: dict[object, list[int]] = {}
    latest: list[int] = []
    for row, name in enumerate(names):
        group = latest if name is None else group_of_name.get(name, [])
        has_set = any(cells[row] is not None for cells in of_the_set)
        if group and has_set and row not in matched.table.misaligned:
            first = group[0]
            lacks_rock = all(cells[row] is None and cells[first] is not None for cells in of_the_rock)
            if lacks_rock:
                # A row that names a place of its own is a face that is not yet logged in full.
                is_further_set = group is latest and not _has_own_place(matched, row, first)
            else:
                is_other_set = _is_other_set(group, row, labels, of_the_set, has_name=name is not None)
                agrees = all(cells[row] in (None, cells[first]) for cells in of_the_face)
                # Set B of a named face is no face of its own, even where it contradicts set A.
                is_set_b = name is not None and {labels[first], labels[row]} == {"a", "b"} and has_set_column
                is_further_set = is_other_set and (agrees or (is_set_b and not _has_own_place(matched, row, first)))
            if is_further_set:
                group.append(row)
                continue
        latest = group_of_name[name] = [row]
        groups.append(latest)
    return groups


def _is_other_set(
    group: Sequence[int], row: int, labels: Sequence[str], of_the_set: Sequence[Sequence[Any]], *, has_name: bool
) -> bool:
    """Return whether a row that repeats a face is for another set: by its label, or else by its ratings."""
    if labels[row]:
        return all(labels[other] not in ("", labels[row]) for other in group)
    is_next = row == group[-1] + 1
    return has_name and is_next and all(any(cells[row] != cells[other] for cells in of_the_set[:2]) for other in group)


def _describes_the_face(matched: MatchedTable, header: str) -> bool:
    if header not in matched.matches:
        return _gives_a_place(header)
    field = matched.matches[header].field
    return not as_set_field(field) and field not in _MAY_DIFFER


def _gives_a_place(header: str) -> bool:
    return bool(places.coordinate_role(header) or chainages.chainage_role(header))


def _has_own_place(matched: MatchedTable, row: int, first: int) -> bool:
    differing = (header for header, cells in matched.columns.items() if cells[row] not in (None, cells[first]))
    return any(header not in matched.matches and _gives_a_place(header) for header in differing)


def _join_cells(matched: MatchedTable, header: str, groups: Sequence[Sequence[int]]) -> list[Any]:
    """Return one cell for each face. Cells that differ are joined, which leaves an input unreadable."""
    cells = matched.columns[header]
    is_direction = header in matched.matches and matched.matches[header].field == "dip_dir"
    joined = []
    for group in groups:
        distinct = list(dict.fromkeys(cells[row] for row in group if cells[row] is not None))
        if len(distinct) <= 1:
            joined.append(distinct[0] if distinct else None)
        elif is_direction:
            # It is each joint's, then, and not the face's.
            joined.append(None)
        else:
            joined.append(" & ".join(as_text(cell) or "" for cell in distinct))
    return joined
