"""Finding the table in a sheet, among titles, units, comments and empty rows, either way round."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Iterator

from ..base.cell_values import as_text
from ..base.errors import QslopeError
from ..base.words import tr
from . import grid, units
from .grid import Row, Sheet, filled_cells
from .header_rows import (
    MOST_FIELDS,
    Meaning,
    find_header_column,
    find_header_row,
    is_value,
    join_header_rows,
    read_headers,
    score_row,
)
from .sheet_table import SheetTable

# How many different things a row must name to start a sheet's first table, and to start a further one
_MIN_SCORE_OF_FIRST_TABLE = 2
_MIN_SCORE_OF_FURTHER_TABLE = 3
# A turned table starts again at its first label only after this many different known labels.
_MIN_LABELS_OF_A_BLOCK = 4
# Text of this many words, alone in its row, is a sentence and not the name of a face.
_MIN_WORDS_OF_A_REMARK = 4

# "#12" is a face's name and "#REF!" a spreadsheet's error.
_COMMENT = re.compile(
    r"#(?![0-9]|[¡¿]?[A-Z/0]+[!?]$|N/[AD]$)|//|\*+ "
    r"|(?i:notes?|source|nb|remarks?|legend|notas?|fuente|observaci[oó]n(?:es)?|leyenda) ?:"
)
_SUMMARY = re.compile(
    r"(?i)(?:average|mean|median|totals?|sum|min(?:imum)?|max(?:imum)?|std?\.? ?dev\.?"
    r"|promedio|media(?:na)?|totales|suma|m[ií]n(?:imo|\.)?|m[aá]x(?:imo|\.)?|desv\.? ?est\.?):?"
)
# T3, Face 12
_FACE_NAME = re.compile(r"[^\W\d]+[-_ ]?[0-9]")
# What a row of units may hold besides known units: anything in brackets, a dash, or its own label
_IN_ROW_OF_UNITS = re.compile(r"[(\[].*[)\]]|[-–—]|(?i:units?|unidad(?:es)?)")


def score_headers(rows: list[Row], meaning: Meaning) -> int:
    """Return how many different things the best header row or column names."""
    return max(find_header_row(rows, meaning).score, find_header_column(rows, meaning).score)


def find_tables(sheet: Sheet, meaning: Meaning) -> list[SheetTable]:
    """Return a sheet's tables. A further header row starts a new one, for its columns may stand in another order."""
    upright = find_header_row(sheet.rows, meaning)
    turned = find_header_column(sheet.rows, meaning)
    if max(upright.score, turned.score) < _MIN_SCORE_OF_FIRST_TABLE:
        return []
    if upright.score >= turned.score:
        return list(_split_into_tables(sheet, sheet.rows, upright.row, meaning, turned=False))

    tables: list[SheetTable] = []
    for block in _split_turned_table(sheet.rows, turned.row, meaning):
        grid.refuse_beyond_limit(grid.MOST_CELLS, len(block) * max(map(len, block)), f"“{sheet.name}”")
        turned_back = [list(column) for column in itertools.zip_longest(*block)]
        tables += _split_into_tables(sheet, turned_back, turned.row, meaning, turned=True)
    return tables


def _split_turned_table(rows: list[Row], label_column: int, meaning: Meaning) -> list[list[Row]]:
    """Return the blocks of rows of a turned table, without comments. It continues below where its labels restart."""
    rows = [row for row in rows if filled_cells(row) and not _COMMENT.match(str(filled_cells(row)[0]))]
    labels = [str(row[label_column]) if label_column < len(row) else "" for row in rows]
    first_label = next(filter(meaning, labels), "")

    blocks: list[list[Row]] = [[]]
    block_labels: list[str] = []
    for label, row in zip(labels, rows):
        if label == first_label and _is_whole_block(block_labels, first_label, meaning):
            # The row that names the faces stands above the first label.
            label_above = block_labels[-1]
            if not meaning(label_above) and label_above in block_labels[:-1]:
                row_of_names = blocks[-1].pop()
                blocks.append([row_of_names])
                block_labels = [label_above]
            else:
                blocks.append([])
                block_labels = []
        blocks[-1].append(row)
        block_labels.append(label)
    return blocks


def _is_whole_block(labels: list[str], first_label: str, meaning: Meaning) -> bool:
    return first_label in labels and len(set(map(meaning, labels)) - {None}) >= _MIN_LABELS_OF_A_BLOCK


def _split_into_tables(
    sheet: Sheet, rows: list[Row], header_row: int, meaning: Meaning, *, turned: bool
) -> Iterator[SheetTable]:
    """Yield the table under `header_row`, and that under each further row of headers."""
    while header_row < len(rows):
        headers, headings, first_line = read_headers(rows, header_row, meaning)
        if turned:
            headers = _apply_headings_between(headers, rows[first_line:], meaning)
        table = SheetTable(sheet.name, turned, headers, headings=headings, has_marked_cells=sheet.has_marked_cells)
        table.hidden_lines = sheet.hidden_columns if turned else sheet.hidden_rows
        if not turned:
            table.hidden_positions = sheet.hidden_columns
        records, header_row = _gather_records(table, rows, first_line, meaning)
        if not records:
            continue
        if sheet.separator and not turned:
            _set_aside_misaligned(table, records, sheet.separator)
        _fill_columns(table, records)
        yield table


def _apply_headings_between(labels: list[str], records: list[Row], meaning: Meaning) -> list[str]:
    """Return a turned table's labels, each joined with any heading such as “Set B” in a row of its own above it."""
    headings = []
    for index, label in enumerate(labels):
        # A heading may be merged across the faces.
        is_alone = all(row[index] in (None, label) for row in records if index < len(row))
        headings.append(label if is_alone and meaning(label) is None else "")
    below_headings = ["" if heading else label for heading, label in zip(headings, labels)]
    return join_header_rows(headings, below_headings, meaning)


def _gather_records(table: SheetTable, rows: list[Row], first_line: int, meaning: Meaning) -> tuple[list[Row], int]:
    """Return the table's records, and the line where it ends. It gets their lines, its units and its remarks."""
    value_columns = _find_value_columns(table.headers, meaning)
    records: list[Row] = []
    for line in range(first_line, len(rows)):
        row = rows[line]
        first_cell = _first_filled_cell(row)
        if first_cell is None:
            continue
        # Nearly every row is a record, and this is quick to tell.
        has_values = _has_any_value(row, value_columns)
        if not has_values and _starts_further_table(first_cell, row, meaning):
            return records, line
        if not has_values and not records and not table.units and _is_row_of_units(row):
            table.units = [as_text(cell) or "" for cell in row]
        elif isinstance(first_cell, str) and _is_remark(first_cell, row, has_values):
            template = tr("{place} is not a face and was left out: “{text}”.")
            table.skipped.append(template.format(place=table.line_label(line), text=first_cell[: grid.QUOTED_CHARS]))
        else:
            records.append(row)
            table.lines.append(line)
    return records, len(rows)


def _find_value_columns(headers: list[str], meaning: Meaning) -> list[int]:
    """Return the indices of the known columns but the first, which may hold a name."""
    return [index for index, header in enumerate(headers) if meaning(header)][1:]


def _first_filled_cell(row: Row) -> object:
    for cell in row:
        if cell is not None:
            return cell
    return None


def _has_any_value(row: Row, value_columns: list[int]) -> bool:
    return any(is_value(row[index]) for index in value_columns if index < len(row))


def _starts_further_table(first_cell: object, row: Row, meaning: Meaning) -> bool:
    return score_row(row, meaning) >= _MIN_SCORE_OF_FURTHER_TABLE and not _COMMENT.match(str(first_cell))


def _is_row_of_units(row: Row) -> bool:
    texts = [str(cell) for cell in filled_cells(row)]
    # A capital G or M is a class.
    if any(units.parse_unit(text) and not re.fullmatch("[A-Z]", text) for text in texts):
        return True
    return all(_IN_ROW_OF_UNITS.fullmatch(text) for text in texts)


def _is_remark(first_cell: str, row: Row, has_values: bool) -> bool:
    """Return whether a row is a comment, a summary or a lone sentence. A face with only a name is kept, as unrated."""
    if _COMMENT.match(first_cell):
        is_commented_out = row[0] is first_cell and first_cell.startswith(("#", "//"))
        return is_commented_out or not has_values
    if _SUMMARY.fullmatch(first_cell):
        # "Media" and "Average" are also grades, in a row that has a name such as T3.
        return not any(isinstance(cell, str) and _FACE_NAME.match(cell) for cell in row)
    if has_values:
        return False
    return len(first_cell.split()) >= _MIN_WORDS_OF_A_REMARK and len(set(filled_cells(row))) == 1


def _set_aside_misaligned(table: SheetTable, records: list[Row], separator: str) -> None:
    """Note the text of each record whose cells stand under the wrong headers, and keep only its first cell.

    A decimal comma between commas, or a gap between spaces, moves the cells after it.
    """
    width = len(table.headers)
    usual_width = Counter(map(len, records)).most_common(1)[0][0]
    is_spaced = not separator.strip(" ")
    for record, row in enumerate(records):
        if len(row) == width:
            continue
        has_spare_commas = separator == "," and len(row) > width and len(row) != usual_width
        if is_spaced or has_spare_commas or filled_cells(row[width:]):
            table.misaligned[record] = separator.join(cell or "" for cell in row)
            records[record] = row[:1]


def _fill_columns(table: SheetTable, records: list[Row]) -> None:
    """Give the table its columns, each with a header and a unit. Margins and repeated columns are dropped."""
    grid.refuse_beyond_limit(grid.MOST_CELLS, len(records) * max(map(len, records)), table.line_label(table.lines[0]))
    blank = (None,) * len(records)
    all_columns = list(itertools.zip_longest(table.headers, table.units, itertools.zip_longest(*records)))
    headings = dict(enumerate(table.headings))
    table.headings = []
    table.headers = []
    table.units = []
    for position, (header, unit, cells) in enumerate(all_columns):
        column = cells or blank
        # An empty column under no header is a margin; in a turned table it is a title.
        is_margin = (not header or table.turned) and column == blank
        is_repeat = table.headers[-1:] == [header] and table.columns[-1] == column
        if is_margin or is_repeat:
            continue
        table.headers.append(header or "")
        table.units.append(unit or "")
        table.columns.append(column)
        table.headings.append(headings.get(position, ""))
        table.positions.append(position)
        if len(table.headers) > MOST_FIELDS:
            template = tr("The table has more than {limit} columns. Delete some.")
            raise QslopeError(template.format(limit=f"{MOST_FIELDS:,}"))
