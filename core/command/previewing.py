"""A preview as plain text."""

from __future__ import annotations

from ..base.words import tr
from ..sheets.preview import Preview, PreviewTable

_WIDEST_CELL = 24


def preview_as_text(preview: Preview) -> str:
    """Return the first rows with the field, the unit and the results of each, then the warnings and the questions."""
    asked = {header for question in preview.questions for header in question.columns}
    blocks = [_table_as_text(table, asked) for table in preview.tables]
    lines = [tr("Warning: {message}").format(message=warning) for warning in preview.warnings]
    lines += preview.summary
    lines += [tr("Question: {message}").format(message=each.as_message("--columns")) for each in preview.questions]
    return "\n\n".join(filter(None, (*blocks, "\n".join(lines))))


def _table_as_text(table: PreviewTable, asked: set[str]) -> str:
    columns = [["", "", tr("Read as"), *table.row_names]]
    for column in table.columns:
        reading = f"{column.target} ({column.unit})" if column.unit else column.target or "-"
        mark = "? " if column.header in asked else ""
        columns.append([column.heading, column.header, mark + reading, *map(_shorten, column.cells)])
    for index, result in enumerate(table.result_titles):
        bar = "| " if index == 0 else ""
        columns.append([bar + text for text in ("", result, "", *(row[index] for row in table.results))])

    widths = [max(map(len, column)) for column in columns]
    rows = ["  ".join(text.ljust(width) for text, width in zip(row, widths)).rstrip() for row in zip(*columns)]
    if not any(column.heading for column in table.columns):
        del rows[0]
    title = [tr("Sheet “{sheet}”").format(sheet=table.sheet)] if table.sheet else []
    return "\n".join((*title, *rows))


def _shorten(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _WIDEST_CELL else f"{text[: _WIDEST_CELL - 1]}…"
