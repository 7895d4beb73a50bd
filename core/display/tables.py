"""A table in words, for a page, the panel or a web page."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Union

from ..base.words import tr
from ..method import classes


class Chip(NamedTuple):
    """Text on the colour of a class."""

    code: str
    text: str

    @classmethod
    def of(cls, code: str) -> Chip:
        return cls(code, tr(classes.CLASSES[code].label))

    @property
    def colours(self) -> tuple[str, str]:
        """The ground and the ink."""
        margin_class = classes.CLASSES[self.code]
        return margin_class.colour, classes.text_colour(margin_class)


Cell = Union[str, Chip]


class TableColumn(NamedTuple):
    title: str
    width: float = 1  # beside the others'
    figure: bool = False


class TextTable(NamedTuple):
    columns: Sequence[TableColumn]
    rows: Sequence[Sequence[Cell]]
    totalled: bool = False  # the last row is a sum


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else cell.text


def as_html(table: TextTable) -> str:
    """In the subset that Qt shows too."""

    def line(cells: Sequence[Cell], *, strong: bool) -> str:
        return f"<tr>{''.join(_cell(cell, column, strong) for cell, column in zip(cells, table.columns))}</tr>"

    titles = [column.title for column in table.columns]
    lines = [line(titles, strong=True)] * any(titles)
    lines += [line(row, strong=table.totalled and n == len(table.rows)) for n, row in enumerate(table.rows, 1)]
    return f'<table width="100%" cellspacing="0" cellpadding="2">{"".join(lines)}</table>'


def _cell(cell: Cell, column: TableColumn, strong: bool) -> str:
    look = "" if isinstance(cell, str) else "background-color:{};color:{};".format(*cell.colours)
    look += "font-weight:bold;" * strong + "padding-right:8px" * column.figure
    return f'<td align="{"right" if column.figure else "left"}" style="{look}">{html.escape(text_of(cell))}</td>'


def paragraphs(lines: Iterable[str]) -> str:
    """Plain lines as one paragraph of HTML, or as nothing."""
    text = "<br>".join(html.escape(line) for line in lines if line)
    return f"<p>{text}</p>" * bool(text)
