"""A logging sheet as assessed faces."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ..base import cell_values, naming
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..fields import records, schema, tool_fields
from ..fields.schema import Kind
from ..method.calculation import calculate
from ..method.inputs import RATINGS, UNREADABLE
from ..opinions import crosscheck
from . import carried, chainages, doubts, headers, places, units
from .cells import is_batter
from .columns import AS_TYPED, BadCell, is_input, read_inputs
from .headers import Match
from .layout import FOREIGN, SheetTable
from .places import Places
from .tables import read_tables

SHEET = "sheet"
# Formats keep these names for a feature's geometry.
_RESERVED = ("geom", "geometry", "wkt")
_MEASURES = ("angle", "m_angle", "height", "m_height", "ucs", "unit_wt")


@dataclass
class SheetRecords:
    """Columns by field name: arrays as the calculation has them, or lists with None for empty."""

    places: Places
    columns: dict[str, Any]
    # The type of each column that is not of the schema
    kinds: dict[str, Kind] = field(default_factory=dict)
    tables: Sequence[SheetTable] = ()

    def __len__(self) -> int:
        return len(self.places.wkt)

    def lose_place(self, face: int) -> str:
        """Note that a face's WKT could not be parsed, keep it as typed, and give the message."""
        cell = BadCell(face, "WKT", self.places.wkt[face] or "", tr("it is not a point, line or polygon as WKT"))
        typed = self.columns.setdefault(AS_TYPED, [None] * len(self))
        typed[face] = cell.after(typed[face])
        self.kinds[AS_TYPED] = Kind.TEXT
        for table in self.tables:
            if face < len(table.lines):
                break
            face -= len(table.lines)
        return cell.message(table.place(face))


def read_faces(
    path: Path, listener: Listener, *, columns: str = "", sheet: str = "", encoding: str = ""
) -> SheetRecords:
    """`columns` is the user's own matching, as `headers.choices` takes it."""
    named = {part.rpartition("=")[0].strip().lower() for part in re.split(r"[;\n]", columns)} - {""}

    def meaning(header: str) -> str | None:
        found = headers.match_header(header)
        if header.lower() in named:
            return header.lower()
        if not found and doubts.field_resembled_by_joint_header(header):
            return FOREIGN
        return found.field if found else places.coordinate_role(header) or chainages.chainage_role(header)

    tables = _with_faces(read_tables(path, meaning, listener, sheet=sheet, encoding=encoding), named, listener)
    if not tables:
        words = tr("“{path}” has no faces: no rows were found under headers such as RQD, Jn, Jr, Ja, Jwice and SRF.")
        raise QslopeError(words.format(path=path.name))
    chosen = headers.parse_choices(columns, [header for table in tables for header in table.headers])
    parts = [_read_table(table, chosen, listener) for table in tables]
    if len({table.sheet for table in tables}) > 1:
        name = naming.free_name(SHEET, {name.lower() for part in parts for name in part.columns})
        for part, table in zip(parts, tables):
            part.columns[name] = [table.sheet] * len(part)
    faces = _joined(parts)
    faces.tables = tables
    faces.columns.update(calculate(faces.columns, len(faces)))
    for name, values in crosscheck.refresh_crosschecks(faces.columns, faces.columns, faces.columns).items():
        faces.kinds[name] = Kind.TEXT if values.dtype == object else Kind.NUMBER
        faces.columns[name] = [cell if cell == cell else None for cell in values.tolist()]
    if faces.places.shape and (unplaced := faces.places.wkt.count(None)):
        listener.warn(
            tr("Faces without a place, which are in the table but not on the map: {count}.").format(count=unplaced)
        )
    return faces


def _with_faces(tables: list[SheetTable], named: set[str], listener: Listener) -> list[SheetTable]:
    """Beside a logging sheet, one with a rating or two is a look-up table or a summary."""

    def ratings(table: SheetTable) -> int:
        found = [match.field for header in table.headers if (match := headers.match_header(header))]
        return sum(name.removesuffix("_cls") in RATINGS for name in found) + len(
            named & {*map(str.lower, table.headers)}
        )

    logs = [table for table in tables if ratings(table) >= 3] or tables
    for table in tables:
        if not any(table is each for each in logs):
            listener.warn(
                tr("{place} starts a table with too few ratings, which was left out.").format(place=table.place(0))
            )
    return logs


def _read_table(table: SheetTable, chosen: Mapping[str, str], listener: Listener) -> SheetRecords:
    count = len(table.lines)
    listener.info(tr("{place} is the first of {count} faces.").format(place=table.place(0), count=count))
    own, matches = _matched(table, chosen)
    for header, match in matches.items():
        listener.info(headers.describe_match(header, match))
    if not {"angle", "m_angle"} & {match.field for match in matches.values()}:
        words = tr(
            "The column “{column}” may be a joint's, and is not read. If it is the face's, say “{column}=angle”."
        )
        for header in (
            each for each in own if each not in matches and doubts.field_resembled_by_joint_header(each) == "angle"
        ):
            listener.warn(words.format(column=header))
    inputs = read_inputs(own, matches, count)
    for record, text in table.misaligned.items():
        inputs.values["rqd"] = inputs.values.get("rqd", np.full(count, np.nan))
        inputs.values["rqd"][record] = UNREADABLE
        cause = tr("its cells do not line up with the headers. Look for a decimal comma, or a cell left out")
        inputs.bad.append(BadCell(record, tr("all"), text, cause))

    def bad_place(record: int, header: str, cause: str, typed: Mapping[str, Sequence[Any]] = own) -> None:
        inputs.bad.append(BadCell(record, header, str(typed[header][record]), cause))

    found, used = places.find_places(
        {header: cells for header, cells in own.items() if header not in matches}, count, bad_place
    )
    if used:
        listener.info(tr("The places come from {columns}.").format(columns=", ".join(f"“{each}”" for each in used)))
    along = _chainages(table, own, matches, bad_place, listener)
    faces = SheetRecords(found, {**along, **inputs.values})
    # A column that has a chainage field's own name is that field now.
    own = {header: cells for header, cells in own.items() if header in matches or header.lower() not in along}
    taken, rest = {*schema.FIELDS, *faces.columns, *_RESERVED, AS_TYPED}, []
    for header, cells in own.items():
        name = matches[header].field if header in matches else ""
        if name in schema.RESULTS or header.lower() == AS_TYPED or used == [header] or _took(faces, name, cells):
            continue
        faces.columns[naming.free_name(header, taken)] = cells
        rest += [f"“{header}”"] if not name and header not in used and not chainages.chainage_role(header) else []
    if rest:
        listener.info(tr("Carried along, but not read: {columns}.").format(columns=", ".join(rest)))
    earlier = next((cells for header, cells in own.items() if header.lower() == AS_TYPED), None)
    if inputs.bad or earlier:
        faces.columns[AS_TYPED] = inputs.as_typed(earlier).tolist()
    for message in (*table.skipped, *(cell.message(table.place(cell.row)) for cell in sorted(inputs.bad))):
        listener.warn(message)
    table.columns.clear()
    return faces


def _chainages(
    table: SheetTable,
    own: Mapping[str, Sequence[Any]],
    matches: Mapping[str, Match],
    bad: Callable[[int, str, str], None],
    listener: Listener,
) -> dict[str, list[Any]]:
    found = chainages.find_columns({header: cells for header, cells in own.items() if header not in matches})
    if not found:
        return {}
    listener.info(chainages.describe_sources(found))
    return chainages.read_columns(own, found, bad, dict(zip(own, table.units)))


def _matched(table: SheetTable, chosen: Mapping[str, str]) -> tuple[dict[str, Sequence[Any]], dict[str, Match]]:
    """The columns under headers that differ, and their fields."""
    said = {header.lower(): name for header, name in chosen.items()}
    chosen = {header: said[header.lower()] for header in table.headers if header.lower() in said}
    for header, cells in zip(table.headers, table.columns):
        # "Talud" is the face, and also its batter. Batters are no names, and an angle has to be asked for.
        if header.lower() == "talud" and any(map(is_batter, set(cells))):
            chosen.setdefault(header, "")
    matches, taken = headers.match_all(table.headers, chosen), set[str]()
    own = {}
    for place, (header, unit, cells) in enumerate(zip(table.headers, table.units, table.columns)):
        if header in own and header in matches and is_input(matches[header].field):
            raise headers.rival_columns_error(header, header, matches[header].field)
        name = (
            header
            if header and header not in own and header in matches
            else naming.free_name(header or f"column_{place + 1}", taken)
        )
        taken.add(name.lower())
        own[name] = cells
        if name in matches and unit:
            matches[name] = _in_unit(name, matches[name], unit)
    fields = [match.field for match in matches.values()]
    for header, cells in own.items():
        if header not in matches and header not in chosen and (may := doubts.may_lower_beta(header, fields, cells)):
            raise doubts.unsure_column_error(header, may)
    first = next(iter(own))
    # A paper names its faces in a row headed "Parameter", or nothing.
    if (
        table.turned
        and "face_id" not in fields
        and first not in matches
        and first not in chosen
        and not places.coordinate_role(first)
    ):
        matches[first] = Match("face_id")
    return own, matches


def _in_unit(header: str, match: Match, written: str) -> Match:
    """A column's match, given what the row of units says."""
    unit = units.parse_unit(written)
    if unit is None:
        unknown = match.field in _MEASURES and re.search(r"\w", written)
        return Match(match.field, written) if unknown else match
    if match.unit not in ("", units.UNSTATED, unit):
        words = tr("The column “{column}” is in {first} by its header and in {second} by the row of units.")
        raise QslopeError(words.format(column=header, first=match.unit, second=unit))
    return Match(match.field, unit)


def _took(faces: SheetRecords, name: str, cells: Sequence[Any]) -> bool:
    """Put a matched column into its field, and say whether that holds all that the column did."""
    if name not in schema.FIELDS or is_input(name):
        return name in schema.FIELDS
    kind = schema.FIELDS[name].kind
    if kind is Kind.TEXT:
        faces.columns[name] = [records.record_text(name, cell) for cell in cells]
    elif kind is Kind.DATE:
        dates = {cell: records.as_date(cell) for cell in set(cells)}
        faces.columns[name] = [dates[cell] for cell in cells]
    else:
        faces.columns[name] = list(map(cell_values.as_number, cells))
    return bool(faces.columns[name].count(None) == cells.count(None))


def _joined(parts: Sequence[SheetRecords]) -> SheetRecords:
    """The tables one below the other: the face's name, the user's own columns, then the schema's."""
    faces = SheetRecords(places.combine_places([part.places for part in parts]), {})
    spelt: dict[str, str] = {}
    for part in parts:
        part.columns = {spelt.setdefault(name.lower(), name): cells for name, cells in part.columns.items()}
    own = [name for name in spelt.values() if name not in schema.FIELDS]
    for name in ("face_id", *own, *list(schema.FIELDS)[1:]):
        if name.lower() not in spelt:
            continue
        if name in schema.CALCULATED_FROM:
            blank = np.array(None if name.endswith("_cls") else np.nan)
            faces.columns[name] = np.concatenate([part.columns.get(name, np.full(len(part), blank)) for part in parts])
            continue
        cells = [cell for part in parts for cell in part.columns.get(name, [None] * len(part))]
        if name in (*chainages.FIELDS, "domain") and _is_typed(name, cells):
            faces.kinds[name] = tool_fields.FIELDS[name].kind
        elif name in own:
            faces.kinds[name], cells = (Kind.TEXT, cells) if name == AS_TYPED else carried.infer_column_type(cells)
        faces.columns[name] = cells
    return faces


def _is_typed(name: str, cells: Sequence[Any]) -> bool:
    kind = str if tool_fields.FIELDS[name].kind is Kind.TEXT else float
    return all(cell is None or isinstance(cell, kind) for cell in cells)
