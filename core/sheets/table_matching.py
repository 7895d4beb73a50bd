"""Which field each column of one logging table is."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ..base.errors import QslopeError
from ..base.naming import free_name
from ..base.words import tr
from . import doubts, exported, headers, outcomes, places, units
from .cells import is_batter
from .columns import is_input
from .headers import Match
from .sheet_table import SheetTable

# A table's cells, column by column, under headers that all differ
CellsByHeader = dict[str, Sequence[Any]]


def match_table(table: SheetTable, chosen: Mapping[str, str]) -> tuple[CellsByHeader, dict[str, Match]]:
    """Return the table's columns under headers that all differ, and the field of each that has one.

    chosen: the user's own field for some headers; an empty one leaves the column out.
    A column that may hold an input which lowers β, but does not say so, is refused.
    """
    chosen = _choices_for_table(table, chosen)
    _name_exported_columns(table, chosen)
    matches = headers.match_all(table.headers, chosen)
    columns = _name_columns(table, matches)
    unchosen = {header: cells for header, cells in columns.items() if header not in chosen}
    for header in outcomes.find_outcome_columns(unchosen):
        matches[header] = Match(outcomes.OBSERVED)
    _refuse_doubtful_columns(columns, matches, chosen)

    # A paper names its faces in a row headed "Parameter", or nothing.
    first = next(iter(columns))
    has_face_id = any(match.field == "face_id" for match in matches.values())
    first_is_free = first not in matches and first not in chosen and not places.coordinate_role(first)
    if table.turned and first_is_free and not has_face_id:
        matches[first] = Match("face_id")
    return columns, matches


def _choices_for_table(table: SheetTable, chosen: Mapping[str, str]) -> dict[str, str]:
    """Return the user's choices that concern this table, under its own spelling of the headers."""
    by_lower_case = {header.lower(): field for header, field in chosen.items()}
    choices = {}
    for header, cells in zip(table.headers, table.columns):
        if header.lower() in by_lower_case:
            choices[header] = by_lower_case[header.lower()]
        elif header.lower() == "talud" and any(map(is_batter, set(cells))):
            # "Talud" is the face, and also its batter. Batters are no names, and an angle has to be asked for.
            choices[header] = ""
    return choices


def _name_exported_columns(table: SheetTable, chosen: Mapping[str, str]) -> None:
    """Give the columns that a layer exported under their titles the names of their fields."""
    fields = exported.find_exported_fields([header for header in table.headers if header not in chosen])
    for index, (header, cells) in enumerate(zip(table.headers, table.columns)):
        if header in fields:
            table.headers[index] = fields[header]
        elif header not in chosen and exported.is_old_verdict(header, cells):
            table.headers[index] = "qs_verdict"


def _name_columns(table: SheetTable, matches: dict[str, Match]) -> CellsByHeader:
    """Return the columns, with empty and repeated headers numbered. `matches` gets what the row of units says."""
    columns: CellsByHeader = {}
    taken: set[str] = set()
    for index, (header, written_unit, cells) in enumerate(zip(table.headers, table.units, table.columns)):
        is_repeat = header in columns
        if is_repeat and header in matches and (is_input(matches[header].field) or outcomes.may_hold_outcomes(header)):
            raise headers.rival_columns_error(header, header, matches[header].field)
        if header and header in matches and not is_repeat:
            name = header
        else:
            name = free_name(header or f"column_{index + 1}", taken)
        taken.add(name.lower())
        columns[name] = cells
        if name in matches and written_unit:
            matches[name] = _apply_row_of_units(name, matches[name], written_unit)
    return columns


def _apply_row_of_units(header: str, match: Match, written_unit: str) -> Match:
    """Return a column's match, given what the row of units says under its header."""
    unit = units.parse_unit(written_unit)
    if unit is None:
        if units.needs_known_unit(match.field) and re.search(r"\w", written_unit):
            # Each bare number in the column is then refused, with this unit named.
            return Match(match.field, written_unit)
        return match
    if match.unit not in ("", units.UNSTATED, unit):
        template = tr("The column “{column}” is in {first} by its header and in {second} by the row of units.")
        raise QslopeError(template.format(column=header, first=match.unit, second=unit))
    return Match(match.field, unit)


def _refuse_doubtful_columns(columns: CellsByHeader, matches: Mapping[str, Match], chosen: Mapping[str, str]) -> None:
    matched_fields = [match.field for match in matches.values()]
    for header, cells in columns.items():
        if header in matches or header in chosen:
            continue
        possible_fields = doubts.may_lower_beta(header, matched_fields, cells)
        if possible_fields:
            raise doubts.unsure_column_error(header, possible_fields)
