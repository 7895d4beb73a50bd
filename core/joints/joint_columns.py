"""Which columns of an orientation file hold its planes, by their headers or else by what is in them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ..base.cell_values import as_number, as_text
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..sheets import layout, places, units
from ..sheets.grid import Row, Sheet
from ..sheets.layout import SheetTable
from .orientations import try_parse_plane

_BUZAMIENTO = "(?:buz(?:amiento)?|manteo|echado|inclinacion)"
_DIP, _DIRECTION = (
    f"dip(?:angle|amount)?|truedip|inclination|(?:angulode)?{_BUZAMIENTO}",
    f"dip(?:dir(?:ection|n)?|azi?(?:muth)?)|ddr?|ddir|(?:dir(?:eccion)?|azimut|sentido)(?:del?)?{_BUZAMIENTO}",
)
_RULE = "(?:[rl]hr|(?:right|left)hand(?:rule)?|(?:regladela)?mano(?:derecha|izquierda))?"
_STRIKE = f"{_RULE}(?:strike|rumbo){_RULE}"
_ROLES = {
    "dip": _DIP,
    "dip_dir": _DIRECTION,
    "strike": _STRIKE,
    # In Spain a bare "dirección" is the strike.
    "azimuth": "azi?(?:muth|mut)?|dir(?:ection|eccion)?|bearing",
    "quadrant": "(?:dip)?(?:quad(?:rant)?|sense|octant)|cuadrante|sentido",
    "dip dip_dir": f"(?:{_DIP})(?:and|y)?(?:{_DIRECTION}|dir(?:ection)?)",
    "dip_dir dip": f"(?:{_DIRECTION})(?:and|y)?(?:{_DIP})",
    "strike dip": f"(?:{_STRIKE})(?:and|y)?(?:{_DIP})",
    "plane": "orientation|attitude|plane|orientacion",
}
_COMMENT = re.compile("#|//|%")


def role_of(header: str) -> str | None:
    joined = re.sub(r"\([^)]*\)|\[[^]]*\]|(?:deg(?:rees)?|grados)$|[^a-z0-9]", "", units.normalise_text(header[:80]))
    return next((name for name, pattern in _ROLES.items() if re.fullmatch(pattern, joined)), None)


def header_meaning(header: str) -> str | None:
    return role_of(header) or places.coordinate_role(header)


def score_separator(rows: list[Row]) -> int:
    """A separator fits by its headers, or else by giving planes."""
    data = [row for row in rows if any(row) and not _COMMENT.match(str(row[0]))]
    return max(layout.score_headers(rows, header_meaning), 2 * (sum(map(_has_plane, data)) > len(data) / 2))


def _has_plane(row: Row) -> bool:
    numbers = [cell for cell in row if as_number(cell) is not None and not re.fullmatch(r"\d+,\d+", str(cell))]
    texts = [text for cell in row[:50] if (text := as_text(cell))]
    return len(numbers) >= 2 or any(map(try_parse_plane, (" ".join(texts[:2]), *texts)))


def find_plane_columns(table: SheetTable) -> list[int]:
    """The columns that make up a plane, in the order in which they are read."""
    roles = list(map(role_of, table.headers))
    for role in {*roles} - {None}:
        if roles.count(role) > 1:
            first, second = [header for header, each in zip(table.headers, roles) if each == role][:2]
            words = tr("The columns “{first}” and “{second}” both mean {name}. Rename or delete one.")
            raise QslopeError(words.format(first=first, second=second, name=role))
    if "dip" not in roles:
        return [place for place, role in enumerate(roles) if role and (" " in role or role == "plane")][:1]
    cells = table.columns[roles.index("dip_dir")] if "dip_dir" in roles else ()
    if {"strike", "azimuth"} & {*roles} and cells and all(cell is None or str(cell).isalpha() for cell in cells):
        roles[roles.index("dip_dir")] = "quadrant"
    directions = [role for role in ("dip_dir", "strike", "azimuth", "plane") if role in roles]
    return [roles.index(role) for role in (directions[0], "dip", "quadrant") if role in roles] if directions else []


def read_without_headers(sheet: Sheet, listener: Listener) -> SheetTable | None:
    """Also a table whose one known header is over a column like 045/60."""
    lines = [
        n
        for n, row in enumerate(sheet.rows)
        if any(cell is not None for cell in row) and not _COMMENT.match(str(row[0]))
    ]
    start = next((n for n, line in enumerate(lines) if _has_plane(sheet.rows[line])), None)
    if start is None:
        return None
    rows = [sheet.rows[line] for line in lines[start:]]
    columns = [[row[n] if n < len(row) else None for row in rows] for n in range(min(max(map(len, rows)), 50))]
    above = [as_text(cell) or "" for cell in sheet.rows[lines[start - 1]]] if start else []
    table = SheetTable(
        sheet.name, False, [*above, *[""] * len(columns)][: len(columns)], [], list(columns), lines[start:]
    )
    if find_plane_columns(table):
        return table
    if len(list(filter(None, above))) > 1:
        return None
    table.headers = _guessed_headers(columns)
    if "x" in table.headers:
        listener.warn(tr("The file has no headers. Its first columns were taken as easting and northing."))
    return table if find_plane_columns(table) else None


def _guessed_headers(columns: Sequence[Sequence[Any]]) -> list[str]:
    def mostly(texts: Any) -> bool:
        return bool(sum(map(bool, map(try_parse_plane, texts))) > len(columns[0]) / 2)

    headers = [""] * len(columns)
    whole = [n for n, cells in enumerate(columns) if mostly(map(str, cells))]
    numbers = [[number for cell in cells if (number := as_number(cell)) is not None] for cells in columns]
    placed = len(columns) > 2 and all(each and min(map(abs, each)) > 360 for each in numbers[:2])
    if placed:
        headers[: 3 - (len(columns) + bool(whole) < 5)] = "xyz"[: 3 - (len(columns) + bool(whole) < 5)]
    counter = len(columns) > 2 and numbers[0] == list(range(1, len(columns[0]) + 1))
    free = [
        n
        for n in range(counter, len(columns))
        if not headers[n] and any(re.search(r"\d", str(cell)) for cell in columns[n])
    ]
    free = [n for n in free if numbers[n] or re.match(r"(?i)[ns]?\d", str(columns[n][0]))]
    lettered = len(free) > 1 and not numbers[free[1]]
    if whole:
        headers[whole[0]] = "plane"
    elif len(free) == 2 or lettered:
        headers[free[0]], headers[free[1]] = "plane", "dip"
        if free[1] + 1 < len(columns) and re.fullmatch("(?i)[nsewo]{1,3}", str(columns[free[1] + 1][0])):
            headers[free[1] + 1] = "quadrant"
    return headers
