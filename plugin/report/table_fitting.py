"""How much room a table takes, and where it breaks between pages. Sizes are points, and lengths millimetres."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...core.display.tables import BrokenLines, Cell, TableColumn, TextTable, text_of
from . import lettering
from .paper import BODY, Box

CELL_PADDING_MM = 0.6
RULE_WIDTH_MM = 0.1
# Two spaces keep figures, which are set to the right, clear of the next column.
FIGURE_GAP = "  "
_FIGURE_GAP_MM = 1.8
_GAP_BETWEEN_TABLES_MM = 2
_MAX_LINES_IN_CELL = 8
_MAX_CHARACTERS_IN_CELL = 3000


def split_table(table: TextTable, first_box: Box) -> Iterator[TextTable]:
    """Yield the table in parts: one that fits `first_box`, and then one for the body of each further page.

    Each part has at least one row, if there is any.
    """
    size = lettering.TEXT_SIZE_PT
    widths = text_widths(table, first_box.width)
    titles = [column.title for column in table.columns]
    header_height = row_height(wrap_row(titles, table.columns, widths, size, bold=True), size)
    first_row = 0
    height_left = first_box.height - header_height
    for row, cells in enumerate(table.rows):
        height = row_height(wrap_row(cells, table.columns, widths, size, bold=False), size)
        if height > height_left and row > first_row:
            yield TextTable(table.columns, table.rows[first_row:row])
            first_row = row
            height_left = BODY.height - header_height
        height_left -= height
    yield table._replace(rows=table.rows[first_row:])


def flow_tables(tables: Iterable[TextTable], first_box: Box) -> list[list[tuple[Box, TextTable]]]:
    """Return, page by page, the parts of tables that follow one another, each with its box.

    The first page has `first_box`, and each further one its whole body.
    """
    pages: list[list[tuple[Box, TextTable]]] = [[]]
    box = first_box
    for table in tables:
        if pages[-1] and table_height(table._replace(rows=table.rows[:1]), box.width) > box.height:
            pages.append([])
            box = BODY
        first_part, *further_parts = split_table(table, box)
        pages[-1].append((box, first_part))
        pages += [[(BODY, part)] for part in further_parts]
        last_box, last_part = pages[-1][-1]
        box = last_box.below(last_box.y + table_height(last_part, last_box.width) + _GAP_BETWEEN_TABLES_MM)
    return pages


def table_height(table: TextTable, width: float, size: float = lettering.TEXT_SIZE_PT) -> float:
    """Return the height of a table with its header."""
    widths = text_widths(table, width)
    height = row_height(
        wrap_row([column.title for column in table.columns], table.columns, widths, size, bold=True), size
    )
    for number, cells in enumerate(table.rows, 1):
        is_total = table.has_total_row and number == len(table.rows)
        height += row_height(wrap_row(cells, table.columns, widths, size, bold=is_total), size)
    return height


def text_widths(table: TextTable, table_width: float) -> list[float]:
    """Return the width that each column has for its text."""
    total = sum(column.width for column in table.columns)
    return [table_width * column.width / total - 2 * CELL_PADDING_MM - gap_after(column) for column in table.columns]


def gap_after(column: TableColumn) -> float:
    """Return the width that is left clear after the column's text, beside the padding."""
    return _FIGURE_GAP_MM if column.is_numeric else 0.0


def wrap_row(
    cells: Sequence[Cell], columns: Sequence[TableColumn], widths: list[float], size: float, *, bold: bool
) -> list[list[str]]:
    """Return the lines of each cell. A text that is too long for a cell ends in an ellipsis."""
    lines_of_cells = []
    for cell, column, width in zip(cells, columns, widths):
        if isinstance(cell, BrokenLines):
            lines_of_cells.append(cell.split("\n"))
            continue
        lines = lettering.wrap_lines(text_of(cell)[:_MAX_CHARACTERS_IN_CELL], width, size, bold=bold or column.is_bold)
        lines_of_cells.append(lettering.truncate_lines(lines, _MAX_LINES_IN_CELL))
    return lines_of_cells


def wrap_in_column(text: str, column: TableColumn, columns: Sequence[TableColumn]) -> list[str]:
    """Return all the lines of a text in one of the columns of a table that is as wide as the page."""
    width = text_widths(TextTable(columns, []), BODY.width)[columns.index(column)]
    return lettering.wrap_lines(text, width, lettering.TEXT_SIZE_PT, bold=column.is_bold)


def row_height(lines_of_cells: list[list[str]], size: float) -> float:
    """Return the height of a row, with its padding and its rule."""
    line_count = max(map(len, lines_of_cells))
    return lettering.text_height(line_count, size) + 2 * CELL_PADDING_MM + RULE_WIDTH_MM
