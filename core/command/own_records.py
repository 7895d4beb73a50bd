"""A GIS file's own columns that bear on the verdict but not on β: outcomes, waivers, and flags under their titles."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..api.frames import cells_as_list
from ..base.cell_values import as_text
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields import schema, tool_fields
from ..sheets import exported, headers, outcomes
from ..sheets.columns import describe_disagreement
from ..sheets.headers import Match
from ..sheets.targets import describe_match

_TEXT_RECORDS = ("waived", "waived_why", "m_flags")
_FIELDS = {**schema.FIELDS, **tool_fields.FIELDS}


def read_own_records(frame: Any, choices: Mapping[str, str], listener: Listener) -> dict[str, list[Any]]:
    """Return the cells of each such field that another column fills, and log which.

    choices: the user's own field for some headers; an empty one leaves the column out.
    """
    records = _read_outcomes(frame, choices, listener)
    own_fields = {header.strip().lower() for header in frame.columns}
    for header, field in _match_text_records(list(frame.columns), choices).items():
        if field not in own_fields:
            listener.info(describe_match(header, Match(field)))
            records[field] = list(map(as_text, cells_as_list(frame[header])))
    return records


def row_label(row: int) -> str:
    """Return what a message calls a row of the file, which is counted from 0."""
    return tr("Row {number}").format(number=row + 1)


def disagreement_error(row: int, column: str, cell: object, match: Match) -> QslopeError:
    """Return the error for a column that looks like a field, and says something other than that field."""
    problem = describe_disagreement(row_label(row), column, cell, match)
    cure = tr("Correct one of them, or say “{column}=” to only carry the column along.").format(column=column)
    return QslopeError(f"{problem} {cure}")


def _match_text_records(columns: list[str], choices: Mapping[str, str]) -> dict[str, str]:
    """Return the field of each column that holds waivers, flags or stamps."""
    unchosen = [header for header in columns if header not in choices]
    found = {header: field for header, field in choices.items() if field in _TEXT_RECORDS}
    for header in unchosen:
        match = headers.match_header(header)
        if match and match.field in _TEXT_RECORDS and match.field not in found.values():
            found[header] = match.field
    for header, field in exported.find_exported_fields(unchosen).items():
        if _FIELDS[field].kind is schema.Kind.TEXT and field not in found.values():
            found[header] = field
    return found


def _other_outcome_columns(frame: Any, choices: Mapping[str, str], own_name: str | None) -> dict[str, list[Any]]:
    """Return the cells of each column of outcomes but the field itself, which is called `own_name`."""
    told = {}
    for header in frame.columns:
        is_chosen = choices.get(header) == outcomes.OBSERVED
        is_candidate = header not in choices and outcomes.may_hold_outcomes(header)
        if header == own_name or not (is_chosen or is_candidate):
            continue
        cells = cells_as_list(frame[header])
        if is_chosen or outcomes.find_outcome_columns({header: cells}):
            told[header] = cells
    return told


def _read_outcomes(frame: Any, choices: Mapping[str, str], listener: Listener) -> dict[str, list[Any]]:
    """Return `observed` with its gaps filled from other columns. One that contradicts a stable face is refused."""
    own_name = schema.own_names(frame.columns).get(outcomes.OBSERVED)
    told = _other_outcome_columns(frame, choices, own_name)
    if not told:
        return {}

    recorded = list(map(as_text, cells_as_list(frame[own_name]))) if own_name else [None] * len(frame)
    for header, cells in told.items():
        listener.info(describe_match(header, Match(outcomes.OBSERVED)))
        for row, outcome in enumerate(outcomes.read_outcomes(header, cells)):
            if recorded[row] and outcomes.is_troubled(outcome) and not outcomes.is_troubled(recorded[row]):
                raise disagreement_error(row, header, cells[row], Match(outcomes.OBSERVED))
    worst = outcomes.merge_outcomes(recorded, told)
    return {outcomes.OBSERVED: [old or new for old, new in zip(recorded, worst)]}
