"""The columns of a table that give chainage and side, and chainages that are typed as parameters."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..base.cell_values import as_text, normalise_text
from ..base.errors import QslopeError
from ..base.words import tr
from . import units
from .chainage_cells import (
    CHAINAGE_WORDS,
    KILOMETRE_WORDS,
    SPANISH_CHAINAGE_WORDS,
    ChainageCell,
    ChainageCellError,
    parse_chainages,
    parse_side,
)
from .grid import QUOTED_CHARS, ReportBadCell
from .places import group_by_role

FIELDS = ("align", "ch_from", "ch_to", "ch_unit", "side")

_END_WORDS = {
    "ch_from": "from|start|begin|ini|inicial|(?:de)?inicio|desde|1",
    "ch_to": "to|end|finish|(?:de)?fin|final|hasta|2",
}
# For each role, the pattern of a whole header once its unit, spaces and punctuation are gone
_HEADERS = {
    **{name: f"(?:{CHAINAGE_WORDS})(?:{end})|(?:{end})(?:{CHAINAGE_WORDS})" for name, end in _END_WORDS.items()},
    "chainage": f"(?:{CHAINAGE_WORDS})(?:range|interval|fromto)?",
    "from": "from|start|desde",
    "to": "to|end|hasta",
    "side": "(?:road|cut|track)?side(?:ofroad)?|lr|leftright|lhsrhs|lado|margen|izq(?:uierda)?der(?:echa)?",
    "align": "align|alignment(?:name)?|road(?:name)?|route|eje",
    "offset": "(?:toe)?offset|distanciaaleje",
    "ch_unit": "chunit|unidaddelaprogresiva",
}
_LONGEST_HEADER_CHARS = 80
# How far down each column is searched for a decimal comma
_SAMPLED_ROWS = 200


def chainage_role(header: str) -> str | None:
    """Return what a header names: one of FIELDS, "offset", or the less certain "chainage", "from" or "to"."""
    text = normalise_text(header[:_LONGEST_HEADER_CHARS])
    # "Margen" is a road's side, but in degrees it is the margin.
    if re.match(r"margen\b.*(?:°|grados)", text):
        return None
    if header.replace(" ", "").lower() == "i/d":
        return "side"
    without_unit = re.sub(r"\([^)]*\)|\[[^]]*\]|[ _](?:m|ft)$", "", text)
    without_unit = re.sub(rf"^({CHAINAGE_WORDS})\b(.*)[ _]km$", r"\1\2", without_unit)
    letters = re.sub("[^a-z0-9]", "", without_unit)
    for role, pattern in _HEADERS.items():
        if re.fullmatch(pattern, letters):
            return role
    return None


def header_unit(header: str) -> str:
    """Return "m", "km" or "ft": the last that a header names, or "km" for a word such as "PK". Otherwise ""."""
    words = re.findall("[a-z]+", normalise_text(header))
    for word in reversed(words):
        unit = units.parse_unit(word)
        if unit is not None and unit in ("m", "km", "ft"):
            return unit
    return "km" if any(word in KILOMETRE_WORDS for word in words) else ""


def read_chainage(text: str) -> tuple[float, str | None]:
    """Return one chainage that the user gave as a parameter, and its unit if it shows one."""
    start, end, unit = _parse_parameter(text)
    if start is None or end is not None:
        raise QslopeError(tr("“{typed}” is not one chainage.").format(typed=text[:QUOTED_CHARS]))
    return start, unit


def read_interval(text: str) -> tuple[float, float]:
    """Return the start and the end of an interval that the user gave as a parameter."""
    start, end, _ = _parse_parameter(text)
    if start is None or end is None:
        template = tr("“{typed}” is not two chainages, such as 1+200 to 1+800.")
        raise QslopeError(template.format(typed=text[:QUOTED_CHARS]))
    return start, end


def _parse_parameter(text: str) -> ChainageCell:
    try:
        return parse_chainages(text)
    except ChainageCellError as error:
        template = tr("“{typed}” can't be read: {cause}.")
        raise QslopeError(template.format(typed=text[:QUOTED_CHARS], cause=error)) from error


def find_chainage_columns(
    columns: Mapping[str, Sequence[Any]], *, expected: bool = False, chosen: Mapping[str, str] | None = None
) -> dict[str, str]:
    """Return the header for each role; none where there are no chainages.

    expected: whether there must be some.
    chosen: the role of some headers, whatever they say.
    """
    candidates = group_by_role(columns, chainage_role, chosen or {})
    if "ch_from" not in candidates and (expected or _has_signs_of_chainage(columns, candidates)):
        candidates["ch_from"] = candidates.get("from") or candidates.get("chainage") or []
    if "ch_to" not in candidates and "to" in candidates:
        candidates["ch_to"] = candidates["to"]
    if not candidates.get("ch_from"):
        return {}
    roles = ("ch_from", "ch_to", "side", "align", "offset", "ch_unit")
    return {role: _choose_header(role, candidates[role]) for role in roles if role in candidates}


def _has_signs_of_chainage(columns: Mapping[str, Sequence[Any]], candidates: Mapping[str, list[str]]) -> bool:
    """Return whether vague headers are chainages. "From" may be a depth in a hole, and "Station" a station's number."""
    if "side" in candidates:
        return True
    for role in ("from", "to", "chainage"):
        for header in candidates.get(role, ()):
            if re.match(f"ch|{SPANISH_CHAINAGE_WORDS}", normalise_text(header)):
                return True
            if any("+" in cell for cell in columns[header] if isinstance(cell, str)):
                return True
    return False


def _choose_header(role: str, headers: list[str]) -> str:
    """Return the one header for a role. The field's own name goes before the others."""
    best = [header for header in headers if header.strip().lower() == role] or headers
    if len(best) > 1:
        template = tr("The columns “{first}” and “{second}” both mean {name}. Rename or delete one.")
        raise QslopeError(template.format(first=best[0], second=best[1], name=role))
    return best[0]


def describe_sources(headers: Mapping[str, str]) -> str:
    """Return the log's line for the columns that were found."""
    columns = ", ".join(f"“{header}”" for role, header in headers.items() if role != "ch_unit")
    return tr("Chainage and side come from {columns}.").format(columns=columns)


def read_chainage_columns(
    columns: Mapping[str, Sequence[Any]],
    headers: Mapping[str, str],
    bad: ReportBadCell,
    stated: Mapping[str, str] | None = None,
) -> dict[str, list[Any]]:
    """Return the fields `align`, `ch_from`, `ch_to`, `ch_unit` and `side`, with None for empty or unreadable.

    headers: the header for each role, from `find_columns`.
    bad: hears of each unreadable cell.
    stated: what a row of units says under each header.
    """
    count = len(columns[headers["ch_from"]])
    # Among decimal commas, a point may group thousands too.
    doubtful_marks = ",." if _has_decimal_commas(columns) else ","

    def read_role(role: str, parse: Callable[[Any], Any], blank: object = None) -> list[Any]:
        values = [blank] * count
        if role not in headers:
            return values
        for row, cell in enumerate(columns[headers[role]]):
            try:
                values[row] = parse(cell)
            except ChainageCellError as error:
                bad(row, headers[role], str(error))
        return values

    def read_chainages(role: str) -> list[ChainageCell]:
        header = headers.get(role, "")
        written_unit = stated.get(header, "") if stated else ""
        unit = header_unit(f"{header} {written_unit}")
        parse = functools.partial(parse_chainages, header_unit=unit, doubtful_marks=doubtful_marks)
        return read_role(role, parse, blank=ChainageCell())

    fields: dict[str, list[Any]] = {"align": read_role("align", as_text), "ch_from": [], "ch_to": [], "ch_unit": []}
    rows = zip(read_chainages("ch_from"), read_chainages("ch_to"), read_role("ch_unit", as_text))
    for row, (from_cell, to_cell, unit_cell) in enumerate(rows):
        start = from_cell.start
        end = to_cell.start if from_cell.end is None else from_cell.end
        shown_units = {from_cell.unit, to_cell.unit, units.parse_unit(unit_cell or "")} - {None}
        has_two_ends = to_cell.end is not None or to_cell.start not in (None, end)
        if len(shown_units) > 1 or has_two_ends:
            bad(row, headers.get("ch_to", headers["ch_from"]), tr("it contradicts the start chainage or its unit"))
            start = end = None
        fields["ch_from"].append(start)
        fields["ch_to"].append(end)
        fields["ch_unit"].append(next(iter(shown_units), None))
    fields["side"] = read_role("side", parse_side)
    return fields


def _has_decimal_commas(columns: Mapping[str, Sequence[Any]]) -> bool:
    for cells in columns.values():
        for cell in cells[:_SAMPLED_ROWS]:
            if isinstance(cell, str) and re.fullmatch("-?[0-9]+,[0-9]{1,2}", cell):
                return True
    return False
