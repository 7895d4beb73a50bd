"""The schedule of faces, and what else is on record for one of them."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..base.array_types import Indices, Mask
from ..base.cell_values import as_number, as_text
from ..base.flag_text import split_flags
from ..base.words import format_number, format_significant, tr
from ..corridor.alignment import format_chainage
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..fields import crosscheck_fields, schema
from ..fields.face_table import FaceTable
from ..method import classes, lines
from ..method.inputs import DESIGN_BASIS
from ..opinions import ssr
from ..sheets.chainage_cells import BOTH
from ..verdict.stamps import SUBJECTS
from . import notices
from .as_judged import describe_angle, describe_height, typed_and_measured
from .field_titles import field_title
from .staleness import mark_stale, stale_fields, without_stale_results
from .totals import format_beta_range, verdict_cells, verdict_columns

# The fields that a face's record shows, where the layer has them
_SITE_NOTES = ("observed", "lithology", "mapped_by", "mapped_on", "inherited")
_TOOL_RESULTS = ("k_planar", "k_wedge", "k_topple", "lb_setback", "lb_volume")
_RECORD_FIELDS = (*_SITE_NOTES, *DESIGN_BASIS, *_TOOL_RESULTS, "notes")

_CROSSCHECK_TITLES = {"x_ssr": "SSR", "x_fs": "FS"}
_CROSSCHECK_INPUTS = {"x_ssr": crosscheck_fields.FOR_SSR, "x_fs": (*crosscheck_fields.FOR_SLIDING, "water_pct")}


def schedule_order(faces: FaceTable) -> Indices:
    """Return the rows along each road where the faces have chainages, and otherwise as in the layer."""
    if "ch_from" not in faces or "align" not in faces:
        return np.arange(len(faces))
    starts = np.array(list(map(as_number, faces["ch_from"])), float)
    roads = [str(road or "") for road in faces["align"]]
    # The last key counts most, so faces without a chainage come at the end.
    return np.lexsort((np.nan_to_num(starts), roads, np.isnan(starts)))


def describe_place(faces: FaceTable, row: int, *, with_road: bool = True) -> str:
    """Return a face's road, chainages, side and domain, as far as it has them. Stale chainages are left out."""
    is_stale = SUBJECTS["domains"].stale_flag in split_flags(faces["qs_flags"][row] if "qs_flags" in faces else None)
    domain = as_text(faces["domain"][row]) if "domain" in faces else ""
    along_road = describe_chainages(faces, row, with_road=with_road)
    return _join_non_empty(", ", along_road, mark_stale(domain or "", is_stale=is_stale))


def describe_chainages(faces: FaceTable, row: int, *, with_road: bool = True) -> str:
    """Return a face's road, chainages and side, as far as it has them and they are not stale."""

    def read_text(field: str) -> str:
        if field not in faces:
            return ""
        return as_text(faces[field][row]) or ""

    def read_chainage(field: str) -> str:
        chainage = as_number(read_text(field))
        if chainage is None:
            return read_text(field)
        return format_chainage(chainage, read_text("ch_unit"))

    start, end = read_chainage("ch_from"), read_chainage("ch_to")
    # A dash would be hard to tell from a minus sign.
    separator = " … " if "−" in start + end else "–"
    span = _join_non_empty(separator, start, end)
    road = read_text("align") if with_road else ""
    if SUBJECTS["chainage"].stale_flag in split_flags(read_text("qs_flags")):
        return ""
    return _join_non_empty(" ", road, span, translate_side(read_text("side")))


def _join_non_empty(separator: str, *texts: str) -> str:
    return separator.join(filter(None, texts))


def translate_side(code: str) -> str:
    """Return the L or R for a side of the road in the user's language, and any other text as it is."""
    return {"L": tr("L"), "R": tr("R"), BOTH: tr("Both sides")}.get(code, code)


def faces_table(warnings: notices.Notices, is_doubted_by_stack: Mask | None = None) -> TextTable:
    """Return the schedule: a row for each of the faces of `warnings`, with the numbers of its own.

    is_doubted_by_stack: which faces are within β themselves, in a stack that is too steep.
    """
    faces = warnings.faces
    crosschecks = [name for name in _CROSSCHECK_TITLES if name in faces]
    has_several_roads = len(set(faces.field_or_empty("align")) - {None}) > 1
    order = schedule_order(faces)
    places = [describe_place(faces, row, with_road=has_several_roads) for row in order]
    has_places = any(places)

    rows = []
    for row, place in zip(order, places):
        cells: list[Cell] = [faces.names[row]]
        if has_places:
            cells.append(place)
        cells += _result_cells(faces, row, is_doubted_by_stack is not None and is_doubted_by_stack[row])
        for name in crosschecks:
            cells.append(_format_cell(faces[name][row]))
        cells.append(", ".join(map(str, warnings.numbers(row))))
        rows.append(cells)
    return TextTable(_schedule_columns(has_places, crosschecks), rows)


def _schedule_columns(has_places: bool, crosschecks: list[str]) -> list[TableColumn]:
    columns = [TableColumn(tr("Face"), 40)]
    if has_places:
        columns.append(TableColumn(tr("Place"), 42))
    columns += [
        TableColumn(tr("Height (m)"), 23, is_numeric=True),
        TableColumn(tr("Q-slope"), 17, is_numeric=True),
        # Wider than elsewhere, for a measured angle beneath the typed one
        TableColumn(tr("Angle"), 24, is_numeric=True),
        *verdict_columns()[1:],
        TableColumn(tr("Verdict"), 20),
        TableColumn(tr("Range of β"), 23, is_numeric=True),
        TableColumn(tr("Line"), 19),
        TableColumn(tr("PoF"), 17),
    ]
    for name in crosschecks:
        columns.append(TableColumn(_CROSSCHECK_TITLES[name], 13, is_numeric=True))
    columns.append(TableColumn(tr("Warnings"), 22))
    return columns


def _result_cells(faces: FaceTable, row: int, is_doubted_by_stack: bool) -> list[Cell]:
    """Return the schedule's cells from the height to the PoF."""
    pof_band = faces["qs_pof"][row] or ""
    _, beta, margin, shown = verdict_cells(faces, row)
    verdict = tr(classes.VERDICTS[faces.verdict[row]])
    if is_doubted_by_stack:
        shown = Chip.for_class(classes.DOUBTFUL.code)
        verdict = tr("Stack too steep")
    if is_doubted_by_stack or faces.verdict[row] == classes.DOUBTFUL.code:
        # The band rests on the very margin that is in doubt.
        pof_band = tr("In doubt")
    return [
        describe_height(faces, row),
        format_significant(faces.q[row]),
        describe_angle(faces, row),
        beta,
        margin,
        shown,
        verdict,
        format_beta_range(faces, row),
        _name_line(faces.rule[row]),
        pof_band.replace("<=", "≤"),
    ]


def _name_line(rule: str | None) -> str:
    """Return a short name for the line that gives β."""
    for percent, line in lines.POF_LINES.items():
        if line.rule == rule:
            return tr("PoF {percent}%").format(percent=percent)
    return tr(lines.RULE_LABELS[rule]) if rule else ""


def describe_record(faces: FaceTable, row: int) -> list[str]:
    """Return what is on record for a face beside its ratings, each item as "title: value".

    A stale result is left out, or marked where the margin rests on it.
    """
    face = without_stale_results(faces.take(np.array([row])))
    stale = stale_fields(face, 0)
    texts = dict(zip((tr("Angle, as typed"), tr("Angle, as measured")), typed_and_measured(face, 0, "angle")))
    texts.update(zip((field_title("height"), field_title("m_height")), typed_and_measured(face, 0, "height")))
    is_direction_stale = "m_dip_dir" in stale and np.isnan(face["dip_dir"][0])
    texts[field_title("dip_dir")] = mark_stale(
        _format_cell(np.round(face.dip_direction[0])), is_stale=is_direction_stale
    )
    return [f"{title}: {text}" for title, text in texts.items() if text] + describe_site_record(faces, row)


def describe_site_record(faces: FaceTable, row: int) -> list[str]:
    """Return the items of `describe_record` that are not of the face's shape."""
    face = without_stale_results(faces.take(np.array([row])))
    stale = stale_fields(face, 0)
    texts = {}
    for name in _RECORD_FIELDS:
        if name in face:
            texts[field_title(name)] = mark_stale(_format_record_cell(name, face[name][0]), is_stale=name in stale)
    return [f"{title}: {text}" for title, text in texts.items() if text]


def _format_record_cell(field: str, cell: Any) -> str:
    if field == "observed" and cell in schema.OUTCOMES:
        return tr(schema.OUTCOMES[cell])
    if field == "fault_zone":
        return tr("Yes") if cell == 1 else ""
    if field == "inherited":
        return ", ".join(map(field_title, split_flags(as_text(cell))))
    if field in DESIGN_BASIS:
        return as_text(cell) or ""
    return _format_cell(cell)


def describe_crosschecks(faces: FaceTable, row: int) -> list[str]:
    """Return the cross-checks that a face has, each with its inputs in brackets."""
    descriptions = []
    for result_field, input_fields in _CROSSCHECK_INPUTS.items():
        result = _describe_crosscheck_field(faces, row, result_field)
        if result:
            inputs = "; ".join(filter(None, (_describe_crosscheck_field(faces, row, field) for field in input_fields)))
            descriptions.append(f"{result} ({inputs})")
    return descriptions


def _describe_crosscheck_field(faces: FaceTable, row: int, field: str) -> str:
    """Return "title: value", or empty text where the face has no value."""
    cell = faces[field][row] if field in faces else None
    if cell in ssr.EXCAVATIONS:
        label, _ = ssr.EXCAVATIONS[cell]
        text = tr(label)
    else:
        text = _format_cell(cell)
    if not text:
        return ""
    return f"{field_title(field)}: {text}"


def _format_cell(cell: Any) -> str:
    """Return a stored value as text: a Qt date in ISO form, and a number to two decimals at most."""
    if hasattr(cell, "toString"):
        return str(cell.toString("yyyy-MM-dd"))
    if isinstance(cell, float) and not math.isnan(cell):
        # Cut, not rounded: a factor of 1.096 must not read as 1.1. In binary, 1.13 × 100 falls a hair short of 113.
        return format_number(np.floor(cell * 100 + 1e-6) / 100)
    return as_text(cell) or ""
