"""The schedule of faces, and what else is on record for one of them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from .. import schema, tool_fields
from ..corridor.alignment import as_text as as_chainage
from ..method.inputs import DESIGN_BASIS
from ..opinions import crosscheck, ssr
from ..sheets.records import as_number, as_text
from ..words import degrees, figures, grouped, plain, tr
from . import notices
from .tables import Cell, Column, Table
from .totals import verdict_cells, verdict_columns, worst_first

_ON_RECORD = (
    *("observed", "lithology", "mapped_by", "mapped_on", "inherited", *DESIGN_BASIS),
    *("k_planar", "k_wedge", "k_topple", "lb_setback", "lb_volume"),
)
_OPINIONS = {"x_ssr": "SSR", "x_fs": "FS"}


def in_order(faces: Mapping[str, Any]) -> Any:
    """Along each road where the faces have chainages, and otherwise as in the layer."""
    if "ch_from" not in faces or "align" not in faces:
        return np.arange(len(faces["name"]))
    starts = np.array(list(map(as_number, faces["ch_from"])), float)
    return np.lexsort((np.nan_to_num(starts), [str(each or "") for each in faces["align"]], np.isnan(starts)))


def place(faces: Mapping[str, Any], row: int, *, with_road: bool = True) -> str:
    """Chainage, side and domain, as far as the face has them."""

    def cell(name: str) -> str:
        return as_text(faces[name][row]) or "" if name in faces else ""

    def chainage(name: str) -> str:
        at = as_number(cell(name))
        return cell(name) if at is None else as_chainage(at, cell("ch_unit"))

    ends = list(filter(None, map(chainage, ("ch_from", "ch_to"))))
    span = (" … " if "−" in "".join(ends) else "–").join(ends)
    along = " ".join(filter(None, (cell("align") * with_road, span, side(cell("side")))))
    return ", ".join(filter(None, (along, cell("domain"))))


def side(code: str) -> str:
    return {"L": tr("L"), "R": tr("R")}.get(code, code)


def schedule(faces: Mapping[str, Any]) -> Table:
    numbers = {code: number for number, code in enumerate(notices.numbered(faces), 1)}
    opinions = [name for name in _OPINIONS if name in faces]
    several_roads = len({*faces.get("align", ())} - {None}) > 1
    order = in_order(faces)
    places = [place(faces, row, with_road=several_roads) for row in order]
    columns = [Column(tr("Face"), 44), *[Column(tr("Place"), 42)] * any(places), Column(tr("Height (m)"), 21, True)]
    columns += [Column(tr("Q-slope"), 17, True), *verdict_columns(), Column(tr("Range of β"), 23, True)]
    columns += [
        Column(tr("Line"), 19),
        Column(tr("PoF"), 15),
        *(Column(_OPINIONS[each], 13, True) for each in opinions),
    ]
    rows, placed = list[list[Cell]](), any(places)
    for row, where in zip(order, places):
        low, high = (faces[name][row] for name in ("qs_beta_lo", "qs_beta_hi"))
        cells = [faces["name"][row], *[where] * placed, figures(height(faces, row)), figures(faces["qs_q"][row])]
        cells += [*verdict_cells(faces, row), f"{low:.1f}–{degrees(high)}" if low < high else ""]
        cells += [faces["qs_rule"][row] or "", (faces["qs_pof"][row] or "").replace("<=", "≤")]
        cells += [_shown(faces[name][row]) for name in opinions]
        rows.append([*cells, ", ".join(map(str, sorted(numbers[code] for code in notices.codes(faces, row))))])
    return Table([*columns, Column(tr("Warnings"), 24)], rows)


def height(faces: Mapping[str, Any], row: int) -> float:
    """As judged: typed, or else measured."""
    value = float(faces["m_height" if np.isnan(faces["height"][row]) else "height"][row])
    return value if value > 0 else np.nan


def record(faces: Mapping[str, Any], row: int) -> list[str]:
    """Each as "title: value"."""
    known, typed = {**schema.FIELDS, **tool_fields.FIELDS}, not np.isnan(faces["angle"][row])
    shown = {tr("Angle, as typed") if typed else tr("Angle, as measured"): degrees(faces["qs_angle"][row])}
    shown[known["height"].title] = figures(height(faces, row), 4)
    shown[known["dip_dir"].title] = _shown(np.round(faces["facing"][row]))
    for name in (each for each in _ON_RECORD if each in faces):
        cell = faces[name][row]
        shown[known[name].title] = as_text(cell) or "" if name in DESIGN_BASIS else _shown(cell)
    if faces["observed"][row] in schema.OUTCOMES:
        shown[known["observed"].title] = tr(schema.OUTCOMES[faces["observed"][row]])
    shown[known["fault_zone"].title] = tr("Yes") * int(faces["fault_zone"][row] == 1)
    if "inherited" in faces:
        shown[known["inherited"].title] = shown[known["inherited"].title].replace(",", ", ")
    return [f"{title}: {text}" for title, text in shown.items() if text not in ("", "–")]


def opinions(faces: Mapping[str, Any], row: int) -> list[str]:
    """The cross-checks that the face has, each with its inputs."""

    def titled(name: str) -> str:
        cell = faces[name][row] if name in faces else None
        text = tr(ssr.EXCAVATIONS[cell][0]) if cell in ssr.EXCAVATIONS else _shown(cell)
        return f"{tool_fields.FIELDS[name].title}: {text}" * bool(text)

    inputs = {"x_ssr": crosscheck.FOR_SSR, "x_fs": crosscheck.FOR_SLIDING}
    return [f"{titled(name)} ({'; '.join(map(titled, own))})" for name, own in inputs.items() if titled(name)]


def zones(columns: Mapping[str, Any]) -> Table:
    """`columns` are those of `pit.zones.find_zones`."""
    known = {**schema.FIELDS, **tool_fields.FIELDS}
    titles = [Column(known[name].title, width) for name, width in (("zone", 14), ("domain", 50), ("sector", 30))]
    titles += [Column(tr("Levels (m)"), 30), Column(tr("Faces"), 14, True), Column(known["face_area"].title, 30, True)]
    verdict = [Column(tr("Steepest"), 17, True), Column(tr("Lowest β"), 17, True), Column(tr("Worst margin"), 24, True)]
    rows = []
    for row in range(len(columns["zone"])):
        toe, crest = (columns[name][row] for name in ("m_toe_z", "m_crest_z"))
        levels = tr("{low} to {high}").format(low=plain(round(toe)), high=plain(round(crest))) if toe < crest else ""
        cells = [columns[name][row] or "" for name in ("zone", "domain", "sector")]
        sizes = (grouped(columns[name][row]) for name in ("face_count", "face_area"))
        rows.append([*cells, levels, *sizes, *verdict_cells(columns, row)])
    return Table([*titles, *verdict, Column(tr("Class"), 19)], rows)


def stacks(walls: Mapping[str, Any]) -> Table:
    """`walls` are the columns of `pit.stacks.describe_stacks`, with their results."""
    columns = [Column(tr("Benches"), 19, True), Column(tr("Height (m)"), 22, True), Column(tr("Overall"), 17, True)]
    verdict = [Column(tr("Inter-ramp"), 22, True), *verdict_columns()[1:]]
    rows = list[list[Cell]]()
    for row in worst_first(walls):
        cells = [grouped(walls["benches"][row]), figures(walls["m_height"][row]), degrees(walls["overall"][row])]
        rows.append(
            [walls["faces"][row], *cells, *verdict_cells(walls, row), ", ".join(notices.stack_codes(walls, row))]
        )
    return Table([Column(tr("Faces, from the toe up"), 90), *columns, *verdict, Column(tr("Flags"), 57)], rows)


def _shown(cell: Any) -> str:
    if hasattr(cell, "toString"):
        return str(cell.toString("yyyy-MM-dd"))
    # Cut, not rounded: a factor of 1.096 must not read as 1.1.
    return plain(np.floor(cell * 100 + 1e-6) / 100) if isinstance(cell, float) and cell == cell else as_text(cell) or ""
