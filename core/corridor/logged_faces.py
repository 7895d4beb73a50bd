"""From the rows of a logging sheet to corridor faces, with their lines and chainage fields."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Column, Indices, Numbers, Objects, Texts
from ..base.cell_values import as_number, as_text
from ..base.flag_text import split_flags
from ..base.lengths import METRES_PER_UNIT
from ..base.listener import Listener
from ..base.words import tr
from ..fields import tool_flags
from ..sheets import chainages
from ..sheets.chainage_cells import BOTH
from ..sheets.columns import AS_TYPED, BadCell
from .alignment import AlignmentNetwork
from .chainage_fields import as_chainage_arrays
from .placing import LoggedChainages, place_faces


class LoggedRows(NamedTuple):
    """The rows of a logging sheet, as they were typed."""

    cells: Mapping[str, Sequence[Any]]  # by header
    headers: Mapping[str, str]  # the header for each role, as `chainages.find_columns` gives it
    as_typed: Sequence[Any]  # each row's field of that name
    label: Callable[[int], str]  # what a message calls a row


class DrawnRows(NamedTuple):
    """The faces that logged rows give. A row for both sides gives two."""

    rows: Indices  # the logged row of each face
    shapes: Objects  # lines in the network's CRS, or None
    columns: dict[str, Column]  # the chainage fields and `ch_flags`, and `as_typed` where any row has something in it


def draw_logged_rows(
    network: AlignmentNetwork, sheet: LoggedRows, usual_offset: float, listener: Listener
) -> DrawnRows:
    """Return the faces of a sheet beside their alignments, and warn of each row that is in doubt.

    usual_offset: in metres, for a row that has no offset of its own.
    """
    fields, as_typed = _read_chainage_fields(sheet, listener)
    rows, columns = _split_rows_for_both_sides(fields)
    offsets = read_offsets(sheet, usual_offset, network.alignments[0].unit, listener)
    logged = LoggedChainages(
        road_name=columns["align"],
        start=columns["ch_from"],
        end=columns["ch_to"],
        unit=columns["ch_unit"],
        side=columns["side"],
        offset=offsets[rows],
    )
    placed = place_faces(network, logged)

    # A face that is drawn takes its alignment's unit, and its name too unless one was logged.
    is_drawn = np.not_equal(placed.shapes, None)
    road_names, road_units = network.names_and_units(placed.alignment_numbers[is_drawn])
    logged_names = columns["align"][is_drawn]
    columns["align"][is_drawn] = np.where(np.equal(logged_names, None), road_names, logged_names)
    columns["ch_unit"][is_drawn] = road_units
    columns["ch_facing"] = placed.to_road
    columns["ch_flags"] = tool_flags.flag_column("ch_flags", placed.raised, len(rows))
    if any(as_typed):
        columns[AS_TYPED] = np.array(as_typed, dtype=object)[rows]

    _warn_of_flags(sheet, rows, columns["ch_flags"], placed.overlaps, listener)
    return DrawnRows(rows, placed.shapes, columns)


def _read_chainage_fields(sheet: LoggedRows, listener: Listener) -> tuple[dict[str, Column], list[Any]]:
    """Return the chainage fields, and each row's `as_typed` with any cell that they can't hold."""
    as_typed = list(sheet.as_typed)

    def keep_bad_cell(row: int, header: str, cause: str) -> None:
        cell = BadCell(row, header, str(sheet.cells[header][row]), cause)
        as_typed[row] = cell.append_to_as_typed(as_typed[row])
        listener.warn(cell.message(sheet.label(row)))

    return as_chainage_arrays(chainages.read_chainage_columns(sheet.cells, sheet.headers, keep_bad_cell)), as_typed


def _split_rows_for_both_sides(fields: Mapping[str, Column]) -> tuple[Indices, dict[str, Column]]:
    """Return each face's logged row, and the faces' fields. A row for both sides gives a left face and a right."""
    is_both = np.array([side == BOTH for side in fields["side"]], bool)
    rows = np.repeat(np.arange(len(is_both)), np.where(is_both, 2, 1))
    columns = {name: cells[rows] for name, cells in fields.items()}
    in_pairs = np.flatnonzero(is_both[rows])
    columns["side"][in_pairs[0::2]] = "L"
    columns["side"][in_pairs[1::2]] = "R"
    return rows, columns


def read_offsets(sheet: LoggedRows, usual_offset: float, road_unit: str, listener: Listener) -> Numbers:
    """Return each row's offset in metres.

    A column of offsets is in the alignment's unit, unless its header or the cell says otherwise.
    """
    offsets = np.full(len(sheet.as_typed), usual_offset)
    if "offset" not in sheet.headers:
        return offsets
    header = sheet.headers["offset"]
    metres_per_unit = METRES_PER_UNIT.get(chainages.header_unit(header), METRES_PER_UNIT[road_unit])
    for row, cell in enumerate(sheet.cells[header]):
        typed = as_text(cell)
        if not typed:
            continue
        figure, unit = _split_off_unit(typed)
        size = as_number(figure)
        if size:
            offsets[row] = abs(size) * METRES_PER_UNIT.get(unit, metres_per_unit)
        else:
            words = tr("{place}: the offset “{typed}” is no distance from the alignment, so the usual one is taken.")
            listener.warn(words.format(place=sheet.label(row), typed=typed[:80]))
    return offsets


def _split_off_unit(typed: str) -> tuple[str, str]:
    """Return "12 ft" as "12" and "ft". The unit is empty where the text ends in none."""
    text = typed.lower()
    unit = re.search(r"\s*(m|ft)$", text)
    if unit is None:
        return text, ""
    return text[: unit.start()], unit[1]


def _warn_of_flags(
    sheet: LoggedRows, rows: Indices, flags: Texts, overlaps: list[tuple[int, int]], listener: Listener
) -> None:
    """Warn of each flag of each face. An overlap gets one warning, which names both faces."""
    for row, text in zip(rows.tolist(), flags):
        for code in split_flags(text):
            if code != "overlap":
                listener.warn(f"{sheet.label(row)}: {tool_flags.explain_flag(code)}")
    for first, second in overlaps:
        words = tr("{first} and {second} overlap.")
        listener.warn(words.format(first=sheet.label(rows[first]), second=sheet.label(rows[second])))
