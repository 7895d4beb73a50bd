"""A table in words, for a page, the panel or a web page."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Union

from ..base.words import tr
from ..method import classes

_MIN_ROWS_TO_JOIN = 150
_MAX_SHARE_OF_JOINED_ROWS = 0.75
# So many characters fit one line of a column that is this wide beside the others.
_MAX_JOINED_CHARACTERS = 45
_JOINED_WIDTH_SHARE = 0.36


class Chip(NamedTuple):
    """Text on the colour of a class, or on that of a doubtful face."""

    code: str  # among `classes.SHOWN`
    text: str

    @classmethod
    def for_class(cls, code: str) -> Chip:
        """Return the chip that bears the name of the class."""
        return cls(code, tr(classes.SHOWN[code].label))

    @property
    def colours(self) -> tuple[str, str]:
        """The colour of the background, and that of the text."""
        margin_class = classes.SHOWN[self.code]
        return margin_class.colour, classes.text_colour(margin_class)


class BrokenLines(str):
    """Text that is broken to fit its column already. A page shows all its lines."""

    __slots__ = ()


Cell = Union[str, Chip]


class TableColumn(NamedTuple):
    """The heading and the layout of one column."""

    title: str
    width: float = 1  # in proportion to the other columns' widths
    is_numeric: bool = False  # whether it holds numbers, which are aligned to the right
    is_bold: bool = False  # on a page


class TextTable(NamedTuple):
    """A table whose cells are ready to be shown."""

    columns: Sequence[TableColumn]
    rows: Sequence[Sequence[Cell]]
    has_total_row: bool = False  # whether the last row is a sum


def text_of(cell: Cell) -> str:
    """Return a cell's text, without any colour."""
    return cell if isinstance(cell, str) else cell.text


def without_empty_columns(table: TextTable) -> TextTable:
    """Return the table without the columns in which no row has more than a dash. The others get their room."""
    columns = range(len(table.columns))
    kept = [place for place in columns if any(row[place] not in ("", "–") for row in table.rows)] or list(columns)
    rows = [[row[place] for place in kept] for row in table.rows]
    return table._replace(columns=[table.columns[place] for place in kept], rows=rows)


def with_like_rows_joined(table: TextTable) -> TextTable:
    """Return a long table with one row for neighbours that differ only in their first cell, which is a name.

    The benches of a design are mostly alike. A table that this would not shorten by much is left as it is.
    """
    if len(table.rows) < _MIN_ROWS_TO_JOIN:
        return table
    rows: list[list[Cell]] = []
    for name, *cells in table.rows:
        names = f"{text_of(rows[-1][0])}, {text_of(name)}" if rows and rows[-1][1:] == cells else ""
        if 0 < len(names) <= _MAX_JOINED_CHARACTERS:
            rows[-1][0] = names
        else:
            rows.append([name, *cells])
    if len(rows) > _MAX_SHARE_OF_JOINED_ROWS * len(table.rows):
        return table
    first, *others = table.columns
    return table._replace(
        columns=[first._replace(width=_JOINED_WIDTH_SHARE * sum(c.width for c in others)), *others], rows=rows
    )


def table_as_html(table: TextTable) -> str:
    """Return the table in the subset of HTML that Qt shows too."""
    html_rows = []
    titles = [column.title for column in table.columns]
    if any(titles):
        html_rows.append(_row_as_html(titles, table.columns, bold=True))
    for number, cells in enumerate(table.rows, 1):
        is_total = table.has_total_row and number == len(table.rows)
        html_rows.append(_row_as_html(cells, table.columns, bold=is_total))
    return f'<table width="100%" cellspacing="0" cellpadding="2">{"".join(html_rows)}</table>'


def _row_as_html(cells: Sequence[Cell], columns: Sequence[TableColumn], *, bold: bool) -> str:
    html_cells = [_cell_as_html(cell, column, bold=bold) for cell, column in zip(cells, columns)]
    return f"<tr>{''.join(html_cells)}</tr>"


def _cell_as_html(cell: Cell, column: TableColumn, *, bold: bool) -> str:
    style = ""
    if not isinstance(cell, str):
        background, ink = cell.colours
        style += f"background-color:{background};color:{ink};"
    if bold:
        style += "font-weight:bold;"
    alignment = "left"
    if column.is_numeric:
        alignment = "right"
        style += "padding-right:8px"
    return f'<td align="{alignment}" style="{style}">{html.escape(text_of(cell))}</td>'


def as_html_paragraph(lines: Iterable[str]) -> str:
    """Return plain lines as one paragraph of HTML, or empty text if they are all empty."""
    text = "<br>".join(html.escape(line) for line in lines if line)
    if not text:
        return ""
    return f"<p>{text}</p>"
