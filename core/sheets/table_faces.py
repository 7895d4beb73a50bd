"""One logging table as faces: their inputs, places, chainages, descriptions and the user's own columns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..base.cell_values import as_number
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..fields import schema
from ..fields.schema import Kind
from ..method.inputs import UNREADABLE
from . import chainages, doubts, exported, headers, outcomes, places, records
from .cells import ANGLE_FIELDS
from .columns import AS_TYPED, BadCell, InputColumns, read_inputs
from .grid import ReportBadCell
from .headers import Match
from .sheet_records import SheetRecords
from .sheet_table import SheetTable
from .table_matching import CellsByHeader, match_table

# Formats keep these names for a feature's geometry.
_GEOMETRY_NAMES = ("geom", "geometry", "wkt")


def read_table_faces(table: SheetTable, chosen: Mapping[str, str], listener: Listener) -> SheetRecords:
    """Return the faces of one table, without results.

    chosen: the user's own field for some headers.
    The table's columns are emptied afterwards, to save memory.
    """
    count = len(table.lines)
    listener.info(tr("{place} is the first of {count} faces.").format(place=table.record_label(0), count=count))
    columns, matches = match_table(table, chosen)
    unmatched = {header: cells for header, cells in columns.items() if header not in matches}
    _report_matches(matches, unmatched, listener)

    inputs = read_inputs(columns, matches, count)
    _invalidate_misaligned_faces(table, inputs)

    def report_bad_cell(record: int, header: str, cause: str) -> None:
        inputs.bad.append(BadCell(record, header, str(columns[header][record]), cause))

    face_places, place_headers = places.find_places(unmatched, count, report_bad_cell)
    if place_headers:
        listener.info(tr("The places come from {columns}.").format(columns=_quote_headers(place_headers)))
    chainage_fields = _read_chainages(table, columns, unmatched, report_bad_cell, listener)
    faces = SheetRecords(face_places, {**chainage_fields, **inputs.values})

    # A column that has a chainage field's own name is that field now.
    remaining = {
        header: cells for header, cells in columns.items() if header in matches or header.lower() not in chainage_fields
    }
    _add_other_columns(faces, remaining, matches, place_headers, listener)
    _add_outcomes(faces, columns, matches)
    _keep_stale_results(faces, columns)
    _keep_bad_cells_as_typed(faces, columns, inputs)
    _warn_of_unread_cells(table, inputs, listener)
    table.columns.clear()
    return faces


def _quote_headers(names: Sequence[str]) -> str:
    return ", ".join(f"“{name}”" for name in names)


def _report_matches(matches: Mapping[str, Match], unmatched: CellsByHeader, listener: Listener) -> None:
    """Log each matched column. If none is the angle, point at those that were passed over as a joint's."""
    for header, match in matches.items():
        listener.info(headers.describe_match(header, match))
    if any(match.field in ANGLE_FIELDS for match in matches.values()):
        return
    template = tr("The column “{column}” may be a joint's, and is not read. If it is the face's, say “{column}=angle”.")
    for header in unmatched:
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


def _read_chainages(
    table: SheetTable,
    columns: CellsByHeader,
    unmatched: CellsByHeader,
    report_bad_cell: ReportBadCell,
    listener: Listener,
) -> dict[str, list[Any]]:
    """Return the chainage fields, or none where the table has no chainages."""
    header_of_role = chainages.find_chainage_columns(unmatched)
    if not header_of_role:
        return {}
    listener.info(chainages.describe_sources(header_of_role))
    written_units = dict(zip(columns, table.units))
    return chainages.read_chainage_columns(columns, header_of_role, report_bad_cell, written_units)


def _add_other_columns(
    faces: SheetRecords,
    columns: CellsByHeader,
    matches: Mapping[str, Match],
    place_headers: list[str],
    listener: Listener,
) -> None:
    """Fill the descriptive fields, and carry along each column that no field holds in full."""
    taken = {*schema.FIELDS, *faces.columns, *_GEOMETRY_NAMES, AS_TYPED}
    outcome_column_count = [match.field for match in matches.values()].count(outcomes.OBSERVED)
    unread_headers = []
    for header, cells in columns.items():
        field = matches[header].field if header in matches else ""
        if _is_dealt_with_elsewhere(header, field, place_headers):
            continue
        if field == outcomes.OBSERVED and outcome_column_count == 1:
            continue
        if field in schema.FIELDS and field != outcomes.OBSERVED:
            faces.columns[field] = _read_description(field, cells)
            every_cell_was_read = faces.columns[field].count(None) == cells.count(None)
            if every_cell_was_read:
                continue
        faces.columns[free_name(header, taken)] = cells
        is_read = field or header in (*place_headers, *exported.EXPORTED_FIELDS) or chainages.chainage_role(header)
        if not is_read:
            unread_headers.append(header)
    if unread_headers:
        listener.info(tr("Carried along, but not read: {columns}.").format(columns=_quote_headers(unread_headers)))


def _add_outcomes(faces: SheetRecords, columns: CellsByHeader, matches: Mapping[str, Match]) -> None:
    """Fill `observed` with the worst that the columns of outcomes tell of each face."""
    told = {header: columns[header] for header, match in matches.items() if match.field == outcomes.OBSERVED}
    if told:
        faces.columns[outcomes.OBSERVED] = outcomes.merge_outcomes([None] * len(faces), told)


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


def _read_description(field: str, cells: Sequence[Any]) -> list[Any]:
    """Return the cells in the type of a field that is no input. None where one can't be read."""
    kind = schema.FIELDS[field].kind
    if kind is Kind.TEXT:
        return [records.record_text(field, cell) for cell in cells]
    if kind is Kind.DATE:
        dates = {cell: records.as_date(cell) for cell in set(cells)}
        return [dates[cell] for cell in cells]
    return [as_number(cell) for cell in cells]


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
