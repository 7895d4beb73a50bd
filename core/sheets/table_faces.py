"""One logging table as faces: their inputs, places, chainages, descriptions and the user's own columns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base.array_types import Numbers
from ..base.cell_values import as_number, as_text
from ..base.flag_text import as_flag_text, split_flags
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..fields import schema, tool_flags
from ..fields.schema import Kind
from ..method.inputs import UNREADABLE
from . import chainages, doubts, exported, outcomes, places, records, superseded, targets, units, value_checks
from .cells import ANGLE_FIELDS
from .choices import HIDDEN_ROWS, SETS, Choices
from .columns import AS_TYPED, BadCell, InputColumns, read_inputs
from .dates import read_dates
from .grid import QUOTED_CHARS, ReportBadCell
from .matched_table import CellsByHeader, MatchedTable
from .own_figures import compare_own_figures
from .questions import Answer, Question, Unanswered, quote_headers
from .set_choosing import arrange_sets
from .sheet_records import SheetRecords
from .sheet_table import SheetTable
from .targets import describe_match
from .unread_columns import ask_about_unread_columns

# Formats keep these names for a feature's geometry.
_GEOMETRY_NAMES = ("geom", "geometry", "wkt")
# No face is this short, in the unit of its chainages. Such numbers are kilometres, or have a point for thousands.
_MIN_FACE_LENGTH = 1.0


def read_table_faces(matched: MatchedTable, choices: Choices, listener: Listener) -> SheetRecords:
    """Return the faces of one table, without results. What is in question is added to `matched`."""
    table = matched.table
    superseded.drop_superseded_rows(matched, choices.option(HIDDEN_ROWS), listener)
    if not len(matched):
        return SheetRecords(places.Places([]), {})
    superseded.settle_marked_cells(matched, listener)
    arrange_sets(matched, choices.option(SETS), listener)
    value_checks.settle_angle_or_beta(matched)
    listener.info(tr("{place} is the first of {count} faces.").format(place=table.record_label(0), count=len(matched)))
    _report_matches(matched, listener)

    inputs = read_inputs(matched.columns, matched.matches, len(matched))
    _invalidate_misaligned_faces(table, inputs)
    value_checks.question_values(matched)
    comparison = compare_own_figures(matched, inputs.values, listener)
    ask_about_unread_columns(matched, inputs.values, q_is_confirmed=comparison.q_is_confirmed)

    def report_bad_cell(record: int, header: str, cause: str) -> None:
        inputs.bad.append(BadCell(record, header, str(matched.columns[header][record]), cause))

    unmatched = {header: cells for header, cells in matched.columns.items() if header not in matched.matches}
    face_places, place_headers = _read_places(matched, unmatched, report_bad_cell, listener)
    chainage_fields = _read_chainages(matched, unmatched, report_bad_cell, listener)
    faces = SheetRecords(face_places, {**chainage_fields, **inputs.values})
    _add_other_columns(faces, matched, place_headers, listener)
    _add_outcomes(faces, matched)
    _add_doubts(faces, matched, comparison.lower_figures)
    _keep_stale_results(faces, matched.columns)
    _keep_bad_cells_as_typed(faces, matched.columns, inputs)
    _warn_of_unread_cells(table, inputs, listener)
    return faces


def _report_matches(matched: MatchedTable, listener: Listener) -> None:
    """Log each matched column. If none is the angle, point at those that were passed over as a joint's."""
    for header, match in matched.matches.items():
        if matched.index_of(header) is not None:
            listener.info(describe_match(header, match))
    if any(map(matched.header_of, ANGLE_FIELDS)):
        return
    template = tr("The column “{column}” may be a joint's, and is not read. If it is the face's, say “{column}=angle”.")
    for header in matched.unknown_headers():
        if doubts.field_resembled_by_joint_header(header) == "angle":
            listener.warn(template.format(column=header))


def _invalidate_misaligned_faces(table: SheetTable, inputs: InputColumns) -> None:
    """Make the RQD unreadable, and so the face invalid, where its cells don't line up with the headers."""
    for record, text in table.misaligned.items():
        if "rqd" not in inputs.values:
            inputs.values["rqd"] = np.full(inputs.count, np.nan)
        inputs.values["rqd"][record] = UNREADABLE
        cause = tr("its cells do not line up with the headers. Look for a decimal comma, or a cell left out")
        inputs.bad.append(BadCell(record, tr("all"), text, cause))


def _chosen_roles(matched: MatchedTable, roles: Sequence[str]) -> dict[str, str]:
    """Return the role that the user chose for some columns. It is empty where the choice is none of `roles`."""
    return {header: choice.field if choice.field in roles else "" for header, choice in matched.chosen.items()}


def _read_places(
    matched: MatchedTable, unmatched: CellsByHeader, report_bad_cell: ReportBadCell, listener: Listener
) -> tuple[places.Places, list[str]]:
    chosen = _chosen_roles(matched, targets.PLACE_ROLES)
    face_places, place_headers = places.find_places(unmatched, len(matched), report_bad_cell, chosen)
    matched.roles.update(
        {header: chosen.get(header) or places.coordinate_role(header) or "" for header in place_headers}
    )
    if not any(matched.first_cells(header, 1) for header in place_headers):
        # The template has columns for places, which may stay empty.
        return places.Places([None] * len(matched)), place_headers
    listener.info(tr("The places come from {columns}.").format(columns=quote_headers(place_headers)))
    return face_places, place_headers


def _read_chainages(
    matched: MatchedTable, unmatched: CellsByHeader, report_bad_cell: ReportBadCell, listener: Listener
) -> dict[str, list[Any]]:
    """Return the chainage fields, or none where the table has no chainages."""
    header_of_role = chainages.find_chainage_columns(unmatched, chosen=_chosen_roles(matched, targets.CHAINAGE_ROLES))
    if not header_of_role:
        return {}
    matched.roles.update({header: role for role, header in header_of_role.items()})
    listener.info(chainages.describe_sources(header_of_role))
    stated_units = dict(zip(matched.table.column_names(), matched.table.units))
    stated_units.update({header: choice.unit for header, choice in matched.chosen.items() if choice.unit})
    fields = chainages.read_chainage_columns(matched.columns, header_of_role, report_bad_cell, stated_units)
    _question_short_faces(matched, fields, header_of_role)
    return fields


def _question_short_faces(
    matched: MatchedTable, fields: Mapping[str, list[Any]], header_of_role: Mapping[str, str]
) -> None:
    """Ask about chainages that have no unit, and by which most faces would be shorter than a metre."""
    rows = zip(fields["ch_from"], fields["ch_to"], fields["ch_unit"])
    lengths = [
        abs(end - start) for start, end, unit in rows if unit is None and None not in (start, end) and end != start
    ]
    if not lengths or np.median(lengths) >= _MIN_FACE_LENGTH:
        return
    ends = {header: role for role, header in header_of_role.items() if role in ("ch_from", "ch_to")}
    sentence = tr("By {columns}, most faces are shorter than a metre. Is 1.200 the chainage 1+200?")
    answers = (
        Answer(tr("1.200 is 1200 m"), {header: f"{role} (km)" for header, role in ends.items()}),
        Answer(tr("1.200 is 1.2 m"), {header: f"{role} (m)" for header, role in ends.items()}),
    )
    matched.questions.append(Question(sentence.format(columns=quote_headers(ends)), tuple(ends), answers))


def _add_other_columns(
    faces: SheetRecords, matched: MatchedTable, place_headers: list[str], listener: Listener
) -> None:
    """Fill the descriptive fields, and carry along each column that no field holds in full."""
    chainage_fields = set(faces.columns) & set(chainages.FIELDS)
    taken = {*schema.FIELDS, *faces.columns, *_GEOMETRY_NAMES, AS_TYPED}
    outcome_column_count = [match.field for match in matched.matches.values()].count(outcomes.OBSERVED)
    unread_headers = []
    for header, cells in matched.columns.items():
        field = matched.matches[header].field if header in matched.matches else ""
        # A column that has a chainage field's own name is that field now.
        if _is_dealt_with_elsewhere(header, field, place_headers) or (not field and header.lower() in chainage_fields):
            continue
        if field == outcomes.OBSERVED and outcome_column_count == 1:
            continue
        if field in schema.FIELDS and field != outcomes.OBSERVED:
            faces.columns[field] = _read_description(matched, header, listener)
            every_cell_was_read = faces.columns[field].count(None) == cells.count(None)
            if every_cell_was_read and not _has_times_of_day(field, cells):
                continue
        faces.columns[free_name(header, taken)] = cells
        is_read = field or header in (*place_headers, *exported.EXPORTED_FIELDS) or chainages.chainage_role(header)
        if not is_read and header not in matched.roles:
            unread_headers.append(header)
    if unread_headers:
        listener.info(tr("Carried along, but not read: {columns}.").format(columns=quote_headers(unread_headers)))


def _has_times_of_day(field: str, cells: Sequence[Any]) -> bool:
    return schema.FIELDS[field].kind is Kind.DATE and any(":" in str(cell) for cell in set(cells))


def _add_outcomes(faces: SheetRecords, matched: MatchedTable) -> None:
    """Fill `observed` with the worst that the columns of outcomes tell of each face."""
    told = {
        header: matched.columns[header] for header, match in matched.matches.items() if match.field == outcomes.OBSERVED
    }
    if told:
        faces.columns[outcomes.OBSERVED] = outcomes.merge_outcomes([None] * len(faces), told)


def _add_doubts(faces: SheetRecords, matched: MatchedTable, lower_figures: Mapping[str, Numbers]) -> None:
    """Fill the fields that the verdict reads, and keep what an exported table already has in them."""
    blank = [None] * len(faces)
    for name, values in lower_figures.items():
        earlier = np.array([as_number(cell) for cell in faces.columns.get(name, blank)], float)
        faces.columns[name] = [None if np.isnan(value) else value for value in np.fmin(earlier, values).tolist()]
    if any(matched.flagged_lines.values()):
        texts = []
        for line, earlier_text in zip(matched.table.lines, faces.columns.get("i_flags", blank)):
            codes = {code for code, lines in matched.flagged_lines.items() if line in lines}
            codes.update(split_flags(as_text(earlier_text)))
            texts.append(as_flag_text(code for code in tool_flags.IMPORTING if code in codes))
        faces.columns["i_flags"] = texts


def _keep_stale_results(faces: SheetRecords, columns: CellsByHeader) -> None:
    """Keep what the table's old flags say of stale results, since its cells alone may not show it."""
    faces.columns.update(exported.stamps_for_old_flags(columns))
    for header, cells in columns.items():
        if header.lower() == "qs_flags":
            faces.columns["qs_flags"] = list(cells)


def _is_dealt_with_elsewhere(header: str, field: str, place_headers: list[str]) -> bool:
    """Return whether a column is an input or the WKT, a result to calculate afresh, or `as_typed`, which comes last."""
    is_wkt = place_headers == [header]
    # An exported schedule has these two results beside those of the schema.
    is_result = field in schema.RESULTS or header.lower() in ("qs_shown", "qs_outdated")
    return field in schema.CALCULATED_FROM or is_result or is_wkt or header.lower() == AS_TYPED


def _read_description(matched: MatchedTable, header: str, listener: Listener) -> list[Any]:
    """Return a column's cells in the type of its field, which is no input. None where one can't be read."""
    field = matched.matches[header].field
    kind = schema.FIELDS[field].kind
    if kind is Kind.TEXT:
        return [records.record_text(field, cell) for cell in matched.columns[header]]
    if kind is Kind.DATE:
        return _read_date_column(matched, header, listener)
    return [as_number(cell) for cell in matched.columns[header]]


def _read_date_column(matched: MatchedTable, header: str, listener: Listener) -> list[Any]:
    field, unit = matched.matches[header]
    cells = matched.columns[header]
    dates, is_ambiguous = read_dates(cells, unit if unit in units.DATE_ORDERS else "")
    is_unread = np.array([date is None and cell not in (None, "-") for cell, date in zip(cells, dates)])
    if not is_unread.any():
        return dates
    parts = {"column": matched.label(header), "rows": matched.describe_faces(is_unread)}
    if is_ambiguous:
        sentence = tr(
            "The dates in {column} do not say whether the day or the month is first, and are left empty: {rows}."
        )
        answers = (
            Answer(tr("the day is first"), {header: f"{field} ({units.DAY_FIRST})"}),
            Answer(tr("the month is first"), {header: f"{field} ({units.MONTH_FIRST})"}),
        )
        matched.questions.append(Question(sentence.format(**parts), (header,), answers, Unanswered.WARNS))
    else:
        sentence = tr("{column} has cells such as “{typed}” that are no dates, and are only carried along: {rows}.")
        listener.warn(sentence.format(typed=str(cells[int(np.argmax(is_unread))])[:QUOTED_CHARS], **parts))
    return dates


def _keep_bad_cells_as_typed(faces: SheetRecords, columns: CellsByHeader, inputs: InputColumns) -> None:
    """Fill `as_typed` with the unreadable cells, after what the table already holds under that header."""
    earlier = next((cells for header, cells in columns.items() if header.lower() == AS_TYPED), None)
    if inputs.bad or earlier:
        faces.columns[AS_TYPED] = inputs.as_typed(earlier).tolist()


def _warn_of_unread_cells(table: SheetTable, inputs: InputColumns, listener: Listener) -> None:
    for message in table.skipped:
        listener.warn(message)
    for cell in sorted(inputs.bad):
        listener.warn(cell.message(table.record_label(cell.row)))
