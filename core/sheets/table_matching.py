"""Which field each column of one logging table is, by its header and by what stands around it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.errors import QslopeError
from ..base.words import tr
from ..fields import schema
from ..method.inputs import QUANTITIES
from . import doubts, exported, header_names, headers, other_headers, outcomes, places, targets, units
from .angle_cells import is_batter
from .cells import CellError, read_cell
from .choices import Choice, Choices
from .headers import Match
from .marked_cells import is_struck_through
from .matched_table import MatchedTable
from .questions import Answer, Question, leave_unread, read_as
from .sheet_table import SheetTable
from .value_checks import FLAT_DEG, counts_up, follows_a_joint

# A gradient of fewer percent is a road's, and no rock face's.
_MAX_ROAD_GRADIENT_PCT = 20


def match_table(table: SheetTable, choices: Choices) -> MatchedTable:
    """Return the table with the field of each column that has one, and the questions that its headers raise."""
    _name_exported_columns(table, choices)
    names = table.column_names()
    matched = MatchedTable(table, dict(zip(names, table.columns)), choices.among(names))
    for name, header, written_unit in zip(names, table.headers, table.units):
        match = _match_column(matched, name, header)
        if match and written_unit and not matched.chosen.get(name, Choice("")).unit:
            match = _apply_row_of_units(name, match, written_unit)
        if match:
            matched.matches[name] = match

    unchosen = {header: cells for header, cells in matched.columns.items() if header not in matched.chosen}
    for header in outcomes.find_outcome_columns(unchosen):
        matched.matches[header] = Match(outcomes.OBSERVED)
    _tell_names_from_angles(matched)
    _settle_rival_columns(matched)
    _ask_about_doubtful_headers(matched)

    # A paper names its faces in a row headed "Parameter", or nothing.
    first = names[0]
    first_is_free = first not in matched.matches and first not in matched.chosen and not places.coordinate_role(first)
    if table.turned and first_is_free and not matched.header_of("face_id"):
        matched.matches[first] = Match("face_id")
    return matched


def _name_exported_columns(table: SheetTable, choices: Choices) -> None:
    """Give the columns that a layer exported under their titles the names of their fields."""
    fields = exported.find_exported_fields([header for header in table.headers if header not in choices])
    for index, (header, cells) in enumerate(zip(table.headers, table.columns)):
        if header in fields and fields[header] not in choices:
            table.headers[index] = fields[header]
        elif header not in choices and exported.is_old_verdict(header, cells):
            table.headers[index] = "qs_verdict"


def _match_column(matched: MatchedTable, name: str, header: str) -> Match | None:
    """Return what the user chose for a column, or else what its header says. `name` is the header made unique."""
    if name in matched.chosen:
        choice = matched.chosen[name]
        if choice.field in ("", *targets.PLACE_ROLES, *targets.CHAINAGE_ROLES):
            return None
        return Match(choice.field, choice.unit) if choice.unit else headers.match_to_field(header, choice.field)
    match = headers.match_header(header)
    if match is None and name not in exported.EXPORTED_FIELDS:
        field = other_headers.further_set_field(header) or other_headers.own_figure_field(header)
        match = Match(field) if field else None
    if match is None and header_names.is_gradient(headers.plain_words(header)):
        match = _match_gradient(matched, name)
    chosen_fields = {choice.field for choice in matched.chosen.values()}
    return None if match is None or match.field in chosen_fields else match


def _match_gradient(matched: MatchedTable, header: str) -> Match | None:
    """Return the match of a gradient in percent, unless it is as slight as a road's."""
    match = headers.match_to_field(header, "angle")
    return match if match.unit == "%" and (matched.sampled_numbers(header) > _MAX_ROAD_GRADIENT_PCT).any() else None


def _apply_row_of_units(header: str, match: Match, written_unit: str) -> Match:
    """Return a column's match, given what the row of units says under its header."""
    unit = units.parse_unit(written_unit)
    if unit is None:
        if units.needs_known_unit(match.field) and re.search(r"\w", written_unit):
            # Each bare number in the column is then refused, with this unit named.
            return Match(match.field, written_unit)
        return match
    if match.unit in units.ATTITUDES:
        return match
    if match.unit not in ("", units.UNSTATED, unit):
        template = tr("The column “{column}” is in {first} by its header and in {second} by the row of units.")
        raise QslopeError(template.format(column=header, first=match.unit, second=unit))
    return Match(match.field, unit)


def _tell_names_from_angles(matched: MatchedTable) -> None:
    """Read a column such as “Slope” as the faces' names where its cells are names, but not where they are batters."""
    for header, match in list(matched.matches.items()):
        if header in matched.chosen or not header_names.names_only_the_face(headers.plain_words(header)):
            continue
        if match.field == "face_id" and any(map(is_batter, set(matched.first_cells(header)))):
            # "Talud" is the face, and also its batter. Batters are no names, and an angle has to be asked for.
            del matched.matches[header]
        elif match == Match("angle", units.UNSTATED) and _holds_names(matched, header):
            matched.matches[header] = Match("face_id")


def _holds_names(matched: MatchedTable, header: str) -> bool:
    cells = matched.first_cells(header)
    if sum(map(_is_name, cells)) > len(cells) / 2:
        return True
    has_other_angle = any(
        other != header and (match.field == "angle" or other_headers.is_angle_or_beta(other))
        for other, match in matched.matches.items()
    )
    numbers = matched.sampled_numbers(header)
    are_small_and_whole = bool(((numbers < FLAT_DEG) & (np.floor(numbers) == numbers)).all())
    return has_other_angle and (counts_up(numbers) or are_small_and_whole)


def _is_name(cell: object) -> bool:
    if type(cell) is not str or not re.search(r"[^\W\d_]", cell) or is_batter(cell):
        return False
    try:
        read_cell(cell, QUANTITIES["angle"])
    except CellError:
        return True
    return False


def _settle_rival_columns(matched: MatchedTable) -> None:
    """Leave one column for each field, and ask where the choice would change a result.

    All the columns of outcomes stay, because the worst of them counts. So do the sheet's own figures.
    """
    fields = dict.fromkeys(match.field for match in matched.matches.values())
    for field in fields:
        rivals = [header for header, match in matched.matches.items() if match.field == field]
        if len(rivals) == 1 or field in (outcomes.OBSERVED, *targets.OWN_FIGURES):
            continue
        likely = _likeliest_rivals(matched, rivals)
        if len(likely) > 1 and (headers.changes_results(field) or field not in schema.FIELDS):
            matched.questions.append(_rivals_question(likely, field))
        # Two notes or two ids change no result: the closest name wins and the other is carried along.
        winner = next((header for header in likely if header.strip().lower() == field), likely[0])
        for header in rivals:
            if header != winner:
                del matched.matches[header]


def _likeliest_rivals(matched: MatchedTable, rivals: list[str]) -> list[str]:
    """Return the rivals but for those that are struck out, a gradient, or a joint's angle. One at least is left."""
    likely = []
    for header in rivals:
        is_struck = matched.table.has_marked_cells and is_struck_through(matched.columns[header])
        is_gradient = header_names.is_gradient(headers.plain_words(header)) and matched.matches[header].unit == "%"
        if header in matched.chosen or not (is_struck or is_gradient or follows_a_joint(matched, header)):
            likely.append(header)
    return likely or rivals


def _rivals_question(rivals: Sequence[str], field: str) -> Question:
    title = targets.target_title(field)
    answers = []
    for header in rivals:
        answers.append(Answer(read_as(header, field, title).label, {**dict.fromkeys(rivals, ""), header: field}))
    if field in ("jr_a", "ja_a", "o_a") and len(rivals) == 2:
        label = tr("they are sets A and B of a wedge")
        answers.append(Answer(label, {rivals[0]: field, rivals[1]: f"{field[:-1]}b"}))
    sentence = tr("The columns “{first}” and “{second}” both look like {name}.")
    return Question(sentence.format(first=rivals[0], second=rivals[1], name=field), tuple(rivals), tuple(answers))


def _ask_about_doubtful_headers(matched: MatchedTable) -> None:
    """Ask about each column whose header hints at an input that lowers β, or at a revised one."""
    matched_fields = [match.field for match in matched.matches.values()]
    in_question = {header for question in matched.questions for header in question.columns}
    for header, cells in matched.columns.items():
        if header in matched.matches or header in matched.chosen or header in in_question:
            continue
        fields = doubts.may_lower_beta(header, matched_fields, cells)
        if fields and not (matched.table.has_marked_cells and is_struck_through(cells)):
            sentence = tr("The column “{column}” may hold an input that lowers β, such as {fields}.")
            answers = (*(read_as(header, name, targets.target_title(name)) for name in fields), leave_unread(header))
            matched.questions.append(
                Question(
                    sentence.format(column=header, fields="; ".join(map(targets.target_title, fields))),
                    (header,),
                    answers,
                )
            )
        else:
            _ask_about_revision(matched, header, cells)


def _ask_about_revision(matched: MatchedTable, header: str, cells: Sequence[Any]) -> None:
    field = other_headers.revised_field(header)
    earlier = matched.header_of(field) if field and headers.changes_results(field) else None
    if field and earlier and earlier not in matched.chosen and any(cell is not None for cell in cells):
        matched.questions.append(_rivals_question((earlier, header), field))
