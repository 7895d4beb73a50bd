"""The schedule of faces, and what else is on record for one of them."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.cell_values import as_number, as_text
from ..base.words import format_degrees, format_number, format_significant, format_whole, tr
from ..corridor.alignment import format_chainage as as_chainage
from ..display.tables import Cell, TableColumn, TextTable
from ..fields import crosscheck_fields, schema, tool_fields
from ..fields.face_table import FaceTable
from ..method.inputs import DESIGN_BASIS
from ..opinions import ssr
from . import notices
from .totals import verdict_cells, verdict_columns, worst_first

_ON_RECORD = (
    *("observed", "lithology", "mapped_by", "mapped_on", "inherited", *DESIGN_BASIS),
    *("k_planar", "k_wedge", "k_topple", "lb_setback", "lb_volume"),
)
_OPINIONS = {"x_ssr": "SSR", "x_fs": "FS"}


def schedule_order(faces: FaceTable) -> Any:
    """Along each road where the faces have chainages, and otherwise as in the layer."""
    if "ch_from" not in faces or "align" not in faces:
        return np.arange(len(faces))
    starts = np.array(list(map(as_number, faces["ch_from"])), float)
    return np.lexsort((np.nan_to_num(starts), [str(each or "") for each in faces["align"]], np.isnan(starts)))


def describe_place(faces: FaceTable, row: int, *, with_road: bool = True) -> str:
    """Chainage, side and domain, as far as the face has them."""

    def cell(name: str) -> str:
        return as_text(faces[name][row]) or "" if name in faces else ""

    def chainage(name: str) -> str:
        at = as_number(cell(name))
        return cell(name) if at is None else as_chainage(at, cell("ch_unit"))

    ends = list(filter(None, map(chainage, ("ch_from", "ch_to"))))
    span = (" … " if "−" in "".join(ends) else "–").join(ends)
    along = " ".join(filter(None, (cell("align") * with_road, span, translate_side(cell("side")))))
    return ", ".join(filter(None, (along, cell("domain"))))


def translate_side(code: str) -> str:
    return {"L": tr("L"), "R": tr("R")}.get(code, code)


def faces_table(faces: FaceTable) -> TextTable:
    numbers = {code: number for number, code in enumerate(notices.rows_by_flag(faces), 1)}
    opinions = [name for name in _OPINIONS if name in faces]
    several_roads = len({*faces.field_or_empty("align")} - {None}) > 1
    order = schedule_order(faces)
    places = [describe_place(faces, row, with_road=several_roads) for row in order]
    columns = [
        TableColumn(tr("Face"), 44),
        *[TableColumn(tr("Place"), 42)] * any(places),
        TableColumn(tr("Height (m)"), 21, True),
    ]
    columns += [TableColumn(tr("Q-slope"), 17, True), *verdict_columns(), TableColumn(tr("Range of β"), 23, True)]
    columns += [
        TableColumn(tr("Line"), 19),
        TableColumn(tr("PoF"), 15),
        *(TableColumn(_OPINIONS[each], 13, True) for each in opinions),
    ]
    rows, placed = list[list[Cell]](), any(places)
    for row, where in zip(order, places):
        low, high = (faces[name][row] for name in ("qs_beta_lo", "qs_beta_hi"))
        cells = [
            faces.names[row],
            *[where] * placed,
            format_significant(_possible_height(faces, row)),
            format_significant(faces.q[row]),
        ]
        cells += [*verdict_cells(faces, row), f"{low:.1f}–{format_degrees(high)}" if low < high else ""]
        cells += [faces.rule[row] or "", (faces["qs_pof"][row] or "").replace("<=", "≤")]
        cells += [_shown(faces[name][row]) for name in opinions]
        rows.append([*cells, ", ".join(map(str, sorted(numbers[code] for code in faces.flag_codes(row))))])
    return TextTable([*columns, TableColumn(tr("Warnings"), 24)], rows)


def _possible_height(faces: FaceTable, row: int) -> float:
    height = float(faces.height[row])
    return height if height > 0 else np.nan


def describe_record(faces: FaceTable, row: int) -> list[str]:
    """Each as "title: value"."""
    known, typed = {**schema.FIELDS, **tool_fields.FIELDS}, not np.isnan(faces["angle"][row])
    shown = {tr("Angle, as typed") if typed else tr("Angle, as measured"): format_degrees(faces.angle[row])}
    shown[known["height"].title] = format_significant(_possible_height(faces, row), 4)
    shown[known["dip_dir"].title] = _shown(np.round(faces.dip_direction[row]))
    for name in (each for each in _ON_RECORD if each in faces):
        cell = faces[name][row]
        shown[known[name].title] = as_text(cell) or "" if name in DESIGN_BASIS else _shown(cell)
    if faces.observed[row] in schema.OUTCOMES:
        shown[known["observed"].title] = tr(schema.OUTCOMES[faces.observed[row]])
    shown[known["fault_zone"].title] = tr("Yes") * int(faces["fault_zone"][row] == 1)
    if "inherited" in faces:
        shown[known["inherited"].title] = shown[known["inherited"].title].replace(",", ", ")
    return [f"{title}: {text}" for title, text in shown.items() if text not in ("", "–")]


def describe_crosschecks(faces: FaceTable, row: int) -> list[str]:
    """The cross-checks that the face has, each with its inputs."""

    def titled(name: str) -> str:
        cell = faces[name][row] if name in faces else None
        text = tr(ssr.EXCAVATIONS[cell][0]) if cell in ssr.EXCAVATIONS else _shown(cell)
        return f"{tool_fields.FIELDS[name].title}: {text}" * bool(text)

    inputs = {"x_ssr": crosscheck_fields.FOR_SSR, "x_fs": crosscheck_fields.FOR_SLIDING}
    return [f"{titled(name)} ({'; '.join(map(titled, own))})" for name, own in inputs.items() if titled(name)]


def zones_table(columns: FaceTable) -> TextTable:
    """`columns` are those of `pit.zones.find_zones`."""
    known = {**schema.FIELDS, **tool_fields.FIELDS}
    titles = [TableColumn(known[name].title, width) for name, width in (("zone", 14), ("domain", 50), ("sector", 30))]
    titles += [
        TableColumn(tr("Levels (m)"), 30),
        TableColumn(tr("Faces"), 14, True),
        TableColumn(known["face_area"].title, 30, True),
    ]
    verdict = [
        TableColumn(tr("Steepest"), 17, True),
        TableColumn(tr("Lowest β"), 17, True),
        TableColumn(tr("Worst margin"), 24, True),
    ]
    rows = []
    for row in range(len(columns["zone"])):
        toe, crest = (columns[name][row] for name in ("m_toe_z", "m_crest_z"))
        levels = (
            tr("{low} to {high}").format(low=format_number(round(toe)), high=format_number(round(crest)))
            if toe < crest
            else ""
        )
        cells = [columns[name][row] or "" for name in ("zone", "domain", "sector")]
        sizes = (format_whole(columns[name][row]) for name in ("face_count", "face_area"))
        rows.append([*cells, levels, *sizes, *verdict_cells(columns, row)])
    return TextTable([*titles, *verdict, TableColumn(tr("Class"), 19)], rows)


def stacks_table(walls: FaceTable) -> TextTable:
    """`walls` are the columns of `pit.stacks.describe_stacks`, with their results."""
    columns = [
        TableColumn(tr("Benches"), 19, True),
        TableColumn(tr("Height (m)"), 22, True),
        TableColumn(tr("Overall"), 17, True),
    ]
    verdict = [TableColumn(tr("Inter-ramp"), 22, True), *verdict_columns()[1:]]
    rows = list[list[Cell]]()
    for row in worst_first(walls):
        cells = [
            format_whole(walls["benches"][row]),
            format_significant(walls["m_height"][row]),
            format_degrees(walls["overall"][row]),
        ]
        rows.append(
            [walls["faces"][row], *cells, *verdict_cells(walls, row), ", ".join(notices.stack_codes(walls, row))]
        )
    return TextTable(
        [TableColumn(tr("Faces, from the toe up"), 90), *columns, *verdict, TableColumn(tr("Flags"), 57)], rows
    )


def _shown(cell: Any) -> str:
    if hasattr(cell, "toString"):
        return str(cell.toString("yyyy-MM-dd"))
    # Cut, not rounded: a factor of 1.096 must not read as 1.1.
    return (
        format_number(np.floor(cell * 100 + 1e-6) / 100)
        if isinstance(cell, float) and cell == cell
        else as_text(cell) or ""
    )
