"""Finding the table in a sheet, among titles, units, comments and empty rows, either way round."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..base.cell_values import as_text
from ..base.errors import QslopeError
from ..base.words import tr
from . import grid, units
from .grid import Row, Sheet

# What an importer takes a header to mean, or None
Meaning = Callable[[str], "str | None"]
# The meaning of a header that is known to describe something else than the record, such as “Joint inclination”
FOREIGN = "foreign"

MOST_FIELDS = 1000  # a GeoPackage holds 2,000
_SEARCHED_ROWS, _SEARCHED_COLUMNS = 100, 5
_VALUE = re.compile(r"[-+~<>≈]? ?[.,]?[0-9]")
# "#12" is a face's name and "#REF!" a spreadsheet's error.
_COMMENT = re.compile(
    r"#(?![0-9]|[¡¿]?[A-Z/0]+[!?]$|N/[AD]$)|//|\*+ "
    r"|(?i:notes?|source|nb|remarks?|legend|notas?|fuente|observaci[oó]n(?:es)?|leyenda) ?:"
)
_SUMMARY = re.compile(
    r"(?i)(?:average|mean|median|totals?|sum|min(?:imum)?|max(?:imum)?|std?\.? ?dev\.?"
    r"|promedio|media(?:na)?|totales|suma|m[ií]n(?:imo|\.)?|m[aá]x(?:imo|\.)?|desv\.? ?est\.?):?"
)


@dataclass
class SheetTable:
    """Columns of equal length under their headers, which may repeat or be empty."""

    sheet: str
    turned: bool  # one record per column
    headers: list[str]
    units: list[str] = field(default_factory=list)  # from a row of units, as written
    columns: list[Sequence[Any]] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)  # where each record stands, counted from 0
    # The text of each record whose cells don't line up with the headers. Only its first cell is kept.
    misaligned: dict[int, str] = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)

    def place(self, record: int) -> str:
        return self.line(self.lines[record])

    def line(self, index: int) -> str:
        if self.turned:
            line = tr("Column {letters}").format(letters=grid.column_letters(index))
        else:
            line = tr("Row {number}").format(number=index + 1)
        return tr("{line} of sheet “{sheet}”").format(line=line, sheet=self.sheet) if self.sheet else line


def score_headers(rows: list[Row], meaning: Meaning) -> int:
    """How many different things the best header row or column names."""
    return max(_best(rows, meaning)[0], _best(_first_columns(rows), meaning)[0])


def find_tables(sheet: Sheet, meaning: Meaning) -> list[SheetTable]:
    """A sheet's tables. A further header row starts a new one, for its columns may stand in another order."""
    (score, start), turned = _best(sheet.rows, meaning), _best(_first_columns(sheet.rows), meaning)
    if max(score, turned[0]) < 2:
        return []
    if turned[0] <= score:
        return list(_tables(sheet, sheet.rows, start, meaning, turned=False))
    tables: list[SheetTable] = []
    for block in _blocks(sheet.rows, turned[1], meaning):
        grid.refuse_beyond_limit(grid.MOST_CELLS, len(block) * max(map(len, block)), f"“{sheet.name}”")
        rows = [list(column) for column in itertools.zip_longest(*block)]
        tables += _tables(sheet, rows, turned[1], meaning, turned=True)
    return tables


def _blocks(rows: list[Row], labels: int, meaning: Meaning) -> list[list[Row]]:
    """The rows of a turned table, without its comments. It continues below where its labels start again."""
    blocks: list[list[Row]] = [[]]
    seen: list[str] = []
    kept = [row for row in rows if _filled(row) and not _COMMENT.match(str(_filled(row)[0]))]
    named = [str(row[labels]) if labels < len(row) else "" for row in kept]
    first = next((name for name, row in zip(named, kept) if meaning(name)), "")
    for name, row in zip(named, kept):
        if name == first and first in seen and len({*map(meaning, seen)} - {None}) > 3:
            # The row that names the faces stands above the first label.
            above = blocks[-1][-1:] if not meaning(seen[-1]) and seen[-1] in seen[:-1] else []
            blocks[-1] = blocks[-1][: len(blocks[-1]) - len(above)]
            blocks.append(above)
            seen = seen[-1:] if above else []
        blocks[-1].append(row)
        seen.append(name)
    return blocks


def _first_columns(rows: list[Row]) -> list[Row]:
    start = (row[:_SEARCHED_COLUMNS] for row in rows[: 2 * _SEARCHED_ROWS])
    return [list(column) for column in itertools.zip_longest(*start)]


def _filled(row: Row) -> Row:
    return [cell for cell in row if cell is not None]


def _is_value(cell: object) -> bool:
    return bool(_VALUE.match(cell)) if isinstance(cell, str) else cell is not None


def _score(row: Sequence[Any], meaning: Meaning) -> int:
    texts = {cell for cell in row[: 2 * MOST_FIELDS] if isinstance(cell, str) and not _is_value(cell)}
    return len({*map(meaning, texts)} - {None})


def _best(rows: list[Row], meaning: Meaning) -> tuple[int, int]:
    """The score and index of the first row that is a header, or nearly as good as the best."""
    filled = itertools.islice((index for index, row in enumerate(rows) if _filled(row)), _SEARCHED_ROWS)
    scores = {index: _score(rows[index], meaning) for index in filled}
    best = max(scores.values(), default=0)
    return best, next((index for index, score in scores.items() if score == best or score >= max(5, best * 0.6)), 0)


def _tables(sheet: Sheet, rows: list[Row], start: int, meaning: Meaning, *, turned: bool) -> Iterator[SheetTable]:
    while start < len(rows):
        headers, index = _headers(rows, start, meaning)
        table = SheetTable(sheet.name, turned, headers)
        known = [place for place, header in enumerate(headers) if meaning(header)]
        records, start = list[Row](), len(rows)
        for line in range(index, len(rows)):
            row = rows[line]
            first = next((cell for cell in row if cell is not None), None)
            if first is None:
                continue
            # Nearly every row is a record, and this is quick to tell.
            valued = any(_is_value(row[place]) for place in known[1:] if place < len(row))
            if not valued and _score(row, meaning) >= 3 and not _COMMENT.match(str(first)):
                start = line
                break
            if not valued and not records and not table.units and _is_units(row):
                table.units = [as_text(cell) or "" for cell in row]
            elif isinstance(first, str) and _is_remark(first, row, valued):
                table.skipped.append(
                    tr("{place} is not a face and was left out: “{text}”.").format(
                        place=table.line(line), text=first[:80]
                    )
                )
            else:
                records.append(row)
                table.lines.append(line)
        if records:
            if sheet.separator and not turned:
                _find_misaligned(table, records, sheet.separator)
            yield _with_columns(table, records)


def _headers(rows: list[Row], start: int, meaning: Meaning) -> tuple[list[str], int]:
    """The headers, and the index of the row after them. They may take two rows: “Set B” above “Jr”."""

    def texts(index: int) -> list[str]:
        return [" ".join((as_text(cell) or "").split()) for cell in rows[index]] if 0 <= index < len(rows) else []

    headers, after = texts(start), start + 1
    if headers[0].startswith("#") and meaning(headers[0][1:]):
        headers[0] = headers[0][1:].strip()
    for upper, lower in ((texts(start - 1), headers), (headers, texts(start + 1))):
        if any(map(_is_value, lower)) or len({*filter(None, upper)}) < 1 + (
            lower is headers and bool(upper[:1] and upper[0])
        ):
            continue
        joined = _joined(upper, lower, meaning)
        second_names = lower is not headers and _score(lower, meaning) >= 2
        disowned = any(meaning(both) == FOREIGN != meaning(own) for both, own in zip(joined, lower))
        if _score(joined, meaning) > _score(headers, meaning) or second_names or disowned:
            return joined, after + (lower is not headers)
    return headers, after


def _joined(upper: Sequence[str], lower: Sequence[str], meaning: Meaning) -> list[str]:
    joined, group = [], ""
    for above, own in itertools.zip_longest(upper, lower, fillvalue=""):
        # In a text file a merged heading stands over its first column only.
        group = above or group
        both = f"{group} {own}" if own and own != group else ""
        joined.append(next((each for each in (both, own, above) if each and meaning(each)), own or above))
        # It ends at a known header that it can't qualify, as “Set B” does at “Jw”.
        if not above and meaning(own) and not meaning(both):
            group = ""
    return joined


def _is_units(row: Row) -> bool:
    texts = [str(cell) for cell in _filled(row)]
    # A capital G or M is a class.
    named = [text for text in texts if units.parse_unit(text) and not re.fullmatch("[A-Z]", text)]
    return bool(named) or all(re.fullmatch(r"[(\[].*[)\]]|[-–—]|(?i:units?|unidad(?:es)?)", text) for text in texts)


def _is_remark(first: str, row: Row, valued: bool) -> bool:
    """A face with only a name is kept, as unrated. A sentence on its own is a remark."""
    if _COMMENT.match(first):
        return not valued or (row[0] is first and first.startswith(("#", "//")))
    if _SUMMARY.fullmatch(first):
        # "Media" and "Average" are also grades, in a row that has a name such as T3.
        return not any(isinstance(cell, str) and re.match(r"[^\W\d]+[-_ ]?[0-9]", cell) for cell in row)
    return not valued and len(first.split()) > 3 and len({*_filled(row)}) == 1


def _find_misaligned(table: SheetTable, records: list[Row], separator: str) -> None:
    """A decimal comma between commas, or a gap between spaces, moves the cells after it under other headers."""
    width = len(table.headers)
    usual = Counter(map(len, records)).most_common(1)[0][0]
    for record, row in enumerate(records):
        if len(row) == width:
            continue
        spare = len(row) > width and (_filled(row[width:]) or (separator == "," and len(row) != usual))
        if spare or not separator.strip(" "):
            table.misaligned[record] = separator.join(cell or "" for cell in row)
            records[record] = row[:1]


def _with_columns(table: SheetTable, records: list[Row]) -> SheetTable:
    blank = (None,) * len(records)
    grid.refuse_beyond_limit(grid.MOST_CELLS, len(records) * max(map(len, records)), table.line(table.lines[0]))
    parts = list(itertools.zip_longest(table.headers, table.units, itertools.zip_longest(*records)))
    table.headers, table.units = [], []
    for header, unit, cells in parts:
        column = cells or blank
        # An empty column under no header is a margin; in a turned table it is a title.
        empty = (not header or table.turned) and column == blank
        repeated = table.headers[-1:] == [header] and table.columns[-1] == column
        if not empty and not repeated:
            table.headers.append(header or "")
            table.units.append(unit or "")
            table.columns.append(column)
        if len(table.headers) > MOST_FIELDS:
            raise QslopeError(
                tr("The table has more than {limit} columns. Delete some.").format(limit=f"{MOST_FIELDS:,}")
            )
    return table
