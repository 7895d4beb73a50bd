"""Chainages and sides as people write them: 12+350, km 17+900–18+200, Ch 1250, 123+45, LHS."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..base.cell_values import as_text
from ..base.errors import QslopeError
from ..base.words import tr
from . import units
from .cells import NO_DATA

FIELDS = ("align", "ch_from", "ch_to", "ch_unit", "side")
BOTH = "both"
_SPANISH = "progresivas?|prog|abscisas?|cadenamiento"
_STATION = rf"chainages?|chain|chge?|ch|stations?|stationing|sta|stn|km|kp|p\.?k|{_SPANISH}"
_ENDS = {
    "ch_from": "from|start|begin|ini|inicial|(?:de)?inicio|desde|1",
    "ch_to": "to|end|finish|(?:de)?fin|final|hasta|2",
}
_HEADERS = {
    **{name: f"(?:{_STATION})(?:{end})|(?:{end})(?:{_STATION})" for name, end in _ENDS.items()},
    "chainage": f"(?:{_STATION})(?:range|interval|fromto)?",
    "from": "from|start|desde",
    "to": "to|end|hasta",
    "side": "(?:road|cut|track)?side(?:ofroad)?|lr|leftright|lhsrhs|lado|margen|izq(?:uierda)?der(?:echa)?",
    "align": "align|alignment(?:name)?|road(?:name)?|route|eje",
    "offset": "(?:toe)?offset|distanciaaleje",
    "ch_unit": "chunit|unidaddelaprogresiva",
}
_SIDES = {
    "L": "l|lh|lhs|lt|left(?:hand)?(?:side)?|[lm]?i|(?:lado|margen)?iz(?:q(?:uierd[ao])?|q?d[ao])",
    "R": "r|rh|rhs|rt|right(?:hand)?(?:side)?|[lm]?d|(?:lado|margen)?(?:der(?:ech[ao])?|dch[ao])",
    BOTH: "b|both(?:sides)?|(?:l|lhs|left)(?:and)?(?:r|rhs|right)|rl|amb[oa]s(?:lados|margenes)?",
}
_DIGITS = "[0-9][0-9.,]*(?: [0-9]{3}(?:[.,][0-9]+)?)?"
_ONE = rf"(?:({_STATION}|k)[.:]? ?)*(-?) ?({_DIGITS})(?: ?\+ ?([0-9]+)([.,][0-9]+)?)? ?(km|m|ft|')?"
_RANGE = re.compile(rf"{_ONE}(?: ?(?:--?|to|a|al|~|/|\.\.) ?{_ONE})?")
_KILOMETRES = ("km", "kp", "pk", "p.k", "k")


class _UnreadError(ValueError):
    """The cause, as part of a sentence."""


def chainage_role(header: str) -> str | None:
    # "Margen" is a road's side, but in degrees it is the margin.
    if re.match(r"margen\b.*(?:°|grados)", units.normalise_text(header[:80])):
        return None
    if header.replace(" ", "").lower() == "i/d":
        return "side"
    text = re.sub(r"\([^)]*\)|\[[^]]*\]|[ _](?:m|ft)$", "", units.normalise_text(header[:80]))
    joined = re.sub("[^a-z0-9]", "", re.sub(rf"^({_STATION})\b(.*)[ _]km$", r"\1\2", text))
    return next((name for name, pattern in _HEADERS.items() if re.fullmatch(pattern, joined)), None)


def read_chainage(text: str) -> tuple[float, str | None]:
    """One chainage that the user gave as a parameter, and its unit if it shows one."""
    start, end, unit = _parameter(text)
    if start is None or end is not None:
        raise QslopeError(tr("“{typed}” is not one chainage.").format(typed=text[:80]))
    return start, unit


def read_interval(text: str) -> tuple[float, float]:
    start, end, _ = _parameter(text)
    if start is None or end is None:
        raise QslopeError(tr("“{typed}” is not two chainages, such as 1+200 to 1+800.").format(typed=text[:80]))
    return start, end


def _parameter(text: str) -> tuple[float | None, float | None, str | None]:
    try:
        return _interval(text, "")
    except _UnreadError as error:
        raise QslopeError(tr("“{typed}” can't be read: {cause}.").format(typed=text[:80], cause=error)) from error


def find_columns(columns: Mapping[str, Sequence[Any]], *, expected: bool = False) -> dict[str, str]:
    """The header for each role; none where there are no chainages. `expected` says that there must be some."""
    found: dict[str, list[str]] = {}
    for header in columns:
        found.setdefault(chainage_role(header) or "", []).append(header)

    def has_plus(header: str) -> bool:
        return any("+" in cell for cell in columns[header] if isinstance(cell, str))

    # "From" and "To" may be depths in a hole, and "Station" a mapping station's number.
    plain = [header for name in ("from", "to", "chainage") for header in found.get(name, ())]
    sure = expected or "side" in found or any(map(has_plus, plain))
    sure = sure or any(re.match(f"ch|{_SPANISH}", units.normalise_text(header)) for header in plain)
    if "ch_from" not in found and sure:
        found["ch_from"] = found.get("from") or found.get("chainage") or []
    if "ch_to" not in found and "to" in found:
        found["ch_to"] = found["to"]
    if not found.get("ch_from"):
        return {}
    chosen = {}
    for name in ("ch_from", "ch_to", "side", "align", "offset", "ch_unit"):
        headers = [each for each in found.get(name, ()) if each.strip().lower() == name] or found.get(name, [])
        if len(headers) > 1:
            words = tr("The columns “{first}” and “{second}” both mean {name}. Rename or delete one.")
            raise QslopeError(words.format(first=headers[0], second=headers[1], name=name))
        chosen.update({name: headers[0]} if headers else {})
    return chosen


def describe_sources(headers: Mapping[str, str]) -> str:
    """The log's line for the columns that were found."""
    columns = ", ".join(f"“{header}”" for name, header in headers.items() if name != "ch_unit")
    return tr("Chainage and side come from {columns}.").format(columns=columns)


def read_columns(
    columns: Mapping[str, Sequence[Any]],
    headers: Mapping[str, str],
    bad: Callable[[int, str, str], None],
    stated: Mapping[str, str] | None = None,
) -> dict[str, list[Any]]:
    """`ch_from`, `ch_to`, `ch_unit`, `side` and `align`. `bad` hears of each unreadable cell: row, header, cause.

    `stated` is what a row of units says under each header.
    """
    count = len(columns[headers["ch_from"]])
    first = (cell for cells in columns.values() for cell in cells[:200] if isinstance(cell, str))
    # Among decimal commas, a point may group thousands too.
    marks = ",." if any(re.fullmatch("-?[0-9]+,[0-9]{1,2}", cell) for cell in first) else ","

    def cells(name: str, read: Callable[[Any], Any]) -> list[Any]:
        values = [None] * count
        for row, cell in enumerate(columns[headers[name]] if name in headers else ()):
            try:
                values[row] = read(cell)
            except _UnreadError as error:
                bad(row, headers[name], str(error))
        return values

    def intervals(name: str) -> list[Any]:
        header = headers.get(name, "")
        unit = header_unit(f"{header} {(stated or {}).get(header, '')}")
        return [each or (None, None, None) for each in cells(name, lambda cell: _interval(cell, unit, marks))]

    read: dict[str, list[Any]] = {"align": cells("align", as_text), "ch_from": [], "ch_to": [], "ch_unit": []}
    for row, (near, far, said) in enumerate(zip(intervals("ch_from"), intervals("ch_to"), cells("ch_unit", as_text))):
        start, end = near[0], far[0] if near[1] is None else near[1]
        shown = {near[2], far[2], units.parse_unit(said or "")} - {None}
        if len(shown) > 1 or far[1] is not None or far[0] not in (None, end):
            bad(row, headers.get("ch_to", headers["ch_from"]), tr("it contradicts the start chainage or its unit"))
            start = end = None
        for name, value in (("ch_from", start), ("ch_to", end), ("ch_unit", next(iter(shown), None))):
            read[name].append(value)
    return {**read, "side": cells("side", _side)}


def header_unit(header: str) -> str:
    words = re.findall("[a-z]+", units.normalise_text(header))
    unit = next((each for each in map(units.parse_unit, words[::-1]) if each in ("m", "km", "ft")), "")
    return unit or ("km" if {*words} & {*_KILOMETRES} else "")


def _side(cell: object) -> str | None:
    text = re.sub("[^a-z0-9]", "", units.normalise_text((as_text(cell) or "")[:40]))
    side = next((code for code, pattern in _SIDES.items() if re.fullmatch(pattern, text)), None)
    if text and side is None:
        raise _UnreadError(tr("a side is left, right or both, looking towards the higher chainage"))
    return side


def _interval(cell: object, unit: str, marks: str = ",") -> tuple[float | None, float | None, str | None]:
    """The start, the end if there is one, and "m" or "ft" if the cell or its header shows that."""
    text = units.normalise_text((as_text(cell) or "")[:100])
    if text in ("", "-", "n/a", "no aplica", *NO_DATA):
        return None, None, None
    found = _RANGE.fullmatch(text)
    if found is None:
        raise _UnreadError(tr("it is not a chainage such as 12+350, Ch 1250 or 17+900–18+200"))
    near, far = found.groups()[:6], found.groups()[6:]
    # In "km 17.9–18.2" and "100–250 ft", one unit serves both.
    unit = far[5] or near[5] or ("km" if near[0] in _KILOMETRES else unit)
    start, shown = _value(near, unit, marks if isinstance(cell, str) else "")
    if far[2] is None:
        return start, None, shown
    end, other = _value(far, unit, marks)
    if other != shown or bool(near[3]) != bool(far[3]):
        raise _UnreadError(tr("write both chainages in full, and in the same way"))
    return start, end, shown


def _value(parts: Sequence[Any], unit: str, marks: str) -> tuple[float, str | None]:
    """`marks` are those that may stand for decimals or for thousands."""
    _, minus, digits, after_plus, decimals, own = parts
    unit, sign = {"'": "ft"}.get(own or unit, own or unit), -1 if minus else 1
    if after_plus:
        shown = {3: "m", 2: "ft"}.get(len(after_plus))
        if not digits.isdecimal() or shown is None or unit not in ("", shown, "km" if shown == "m" else ""):
            raise _UnreadError(tr("after the plus, metres have three digits (12+050) and feet have two (123+45)"))
        return sign * float(f"{digits}{after_plus}{(decimals or '').replace(',', '.')}"), shown
    digits = digits.replace(" ", "")
    if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+\.[0-9]*|[0-9]{1,3}(,[0-9]{3}){2,}", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[0-9]{1,3}(\.[0-9]{3})+,[0-9]*", digits):
        digits = digits.replace(".", "")
    elif unit != "km" and re.fullmatch("[1-9][0-9]{0,2}[.,][0-9]{3}", digits) and digits[-4] in marks:
        raise _UnreadError(tr("its “{mark}” may mark decimals or thousands").format(mark=digits[-4]))
    if not re.fullmatch("[0-9]{1,9}(?:[.,][0-9]*)?", digits):
        raise _UnreadError(tr("it is not a chainage such as 12+350, Ch 1250 or 17+900–18+200"))
    value = sign * float(digits.replace(",", "."))
    return (round(value * 1000, 6), "m") if unit == "km" else (value, unit or None)
