"""Orientation files, through the common table reader: with or without headers and positions."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from ..base.cell_values import as_text
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from ..fields.schema import Kind
from ..sheets import carried, layout, places
from ..sheets.columns import AS_TYPED, BadCell
from ..sheets.faces import SheetRecords
from ..sheets.layout import SheetTable
from ..sheets.tables import read_sheets
from .joint_columns import find_plane_columns, header_meaning, read_without_headers, role_of, score_separator
from .orientations import Convention, UnreadError, WrittenPlane, parse_plane, to_dip_and_direction, try_parse_plane

_MEANS = {
    "dip_dir": Convention.DIRECTION_DIP,
    "dip_dir dip": Convention.DIRECTION_DIP,
    "dip dip_dir": Convention.DIP_DIRECTION,
    "strike": Convention.RIGHT_STRIKE,
    "strike dip": Convention.RIGHT_STRIKE,
}


def read_joints(path: Path, convention: Convention | None, listener: Listener, encoding: str = "") -> SheetRecords:
    """`dip` and `dip_dir`, the file's other columns, and any places. `convention` settles what the file leaves open."""
    sheets = [each for each in read_sheets(path, score_separator, encoding, listener) if not each.hidden]
    tables = [
        table for sheet in sheets for table in layout.find_tables(sheet, header_meaning) if find_plane_columns(table)
    ]
    tables = tables or [table for sheet in sheets if (table := read_without_headers(sheet, listener))]
    if not tables:
        words = tr("“{path}” has no planes. Give it the headers Dip and Dip direction, or Strike.")
        raise QslopeError(words.format(path=path.name))
    parts = [_read(table, convention, listener) for table in tables]
    joints = SheetRecords(places.combine_places([found for found, _ in parts]), {}, tables=tables)
    spelt = {name.lower(): name for _, columns in parts for name in columns}
    for name in spelt.values():
        cells = [
            cell
            for found, columns in parts
            for cell in next((columns[own] for own in columns if own.lower() == name.lower()), [None] * len(found.wkt))
        ]
        joints.kinds[name], joints.columns[name] = (
            (Kind.NUMBER, cells) if name in ("dip", "dip_dir") else carried.infer_column_type(cells)
        )
    return joints


def _read(table: SheetTable, given: Convention | None, listener: Listener) -> tuple[places.Places, dict[str, Any]]:
    used, count = find_plane_columns(table), len(table.lines)
    texts = [" ".join(filter(None, map(_plain, cells))) for cells in zip(*(table.columns[n] for n in used))]
    for record, text in table.misaligned.items():
        texts[record] = f"{text} ?"
    convention = _convention(table.headers[used[0]], list(filter(None, map(try_parse_plane, texts))), given, listener)
    planes, bad, source = list[tuple[Any, Any]](), list[BadCell](), ", ".join(table.headers[n] for n in used)
    for record, text in enumerate(texts):
        try:
            planes.append(to_dip_and_direction(parse_plane(text), convention))
        except UnreadError as error:
            planes.append((None, None))
            bad.append(BadCell(record, source, text, str(error)))
    taken = {"dip", "dip_dir", "geom", "geometry", "wkt", AS_TYPED}
    own = {
        free_name(header or f"column_{n + 1}", set() if places.coordinate_role(header) else taken): cells
        for n, (header, cells) in enumerate(zip(table.headers, table.columns))
        if n not in used or header.lower() not in ("dip", "dip_dir")
    }
    found, placed = places.find_places(
        own, count, lambda row, header, cause: bad.append(BadCell(row, header, str(own[header][row]), cause))
    )
    columns: dict[str, Any] = {
        **dict(zip(("dip", "dip_dir"), map(list, zip(*planes)))),
        **{name: own[name] for name in own if placed != [name]},
    }
    for cell in sorted(bad):
        typed = columns.setdefault(AS_TYPED, [None] * count)
        typed[cell.row] = cell.after(typed[cell.row])
        listener.warn(cell.message(table.place(cell.row)))
    return found, columns


def _plain(cell: object) -> str | None:
    return f"{cell:.10f}".rstrip("0").rstrip(".") if isinstance(cell, float) else as_text(cell)


def _convention(
    header: str, planes: list[WrittenPlane], given: Convention | None, listener: Listener
) -> Convention | None:
    """None where compass points settle it."""
    role, bare = role_of(header) or "", [each for each in planes if each.towards is None and each.second not in (0, 90)]
    stated = _MEANS.get(role)
    if stated and "strike" not in role:
        return stated
    if given:
        return given
    if (len(bare) < len(planes) / 2 and any(each.towards is not None for each in planes)) or any(
        each.bearing for each in planes
    ):
        return None
    ask = tr("Set “Convention” to say which.")
    if stated and re.search("(?i)lhr|left|izq", header):
        listener.info(tr("“{column}” is taken by the left-hand rule.").format(column=header))
        return Convention.LEFT_STRIKE
    if stated and len(bare) >= 20 and max(each.first for each in bare) <= 180:
        words = tr("No strike in “{column}” is above 180°, so they may not follow the right-hand rule.")
        raise QslopeError(f"{words.format(column=header)} {ask}")
    if stated:
        listener.info(tr("“{column}” is taken by the right-hand rule.").format(column=header))
        return stated
    if role == "azimuth":
        raise QslopeError(
            f"{tr('“{column}” is ambiguous: it may be a strike or a dip direction.').format(column=header)} {ask}"
        )
    first = sum(each.first > 90 or each.padded for each in planes)
    second = sum(each.second > 90 for each in planes)
    if max(first, second) <= 4 * min(first, second):
        raise QslopeError(f"{tr('It is ambiguous which of the two numbers is the dip.')} {ask}")
    listener.warn(
        tr("Nothing says what the directions are. They were taken as dip directions. For strikes, set “Convention”.")
    )
    return Convention.DIRECTION_DIP if first > second else Convention.DIP_DIRECTION
