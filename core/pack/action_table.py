"""The actions as a table, with the lead word of each option beside its details."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import zip_longest

from ..base.words import format_degrees, tr
from ..display.tables import BrokenLines, Cell, Chip, TableColumn, TextTable
from .action_row import ActionRow, Option

# For a text, its column and all the columns: its lines
WrapInColumn = Callable[[str, TableColumn, Sequence[TableColumn]], list[str]]

# A row is never split between pages, so further lines go into a row beneath.
_MAX_LINES_IN_ROW = 16
# An empty line at the end of a cell would take no room, and the two columns would be out of step.
_BLANK = "\N{NO-BREAK SPACE}"


def actions_table(actions: Sequence[ActionRow], wrap: WrapInColumn) -> TextTable:
    """Return a row for each action, in which each option starts a line."""
    columns = [
        TableColumn(tr("Name"), 20, is_bold=True),
        TableColumn(tr("Where"), 41),
        TableColumn(tr("Class"), 19),
        TableColumn(tr("Worst margin"), 16, is_numeric=True),
        TableColumn(tr("Options"), 34, is_bold=True),
        TableColumn(tr("What it takes, or gives"), 147),
    ]
    rows: list[list[Cell]] = []
    for action in actions:
        lines = [line for option in action.options for line in _pair_lines(option, columns, wrap)] or [("", "")]
        shown = Chip.for_class(action.shown_class) if action.shown_class else tr("No face")
        cells: list[Cell] = [action.name, action.place, shown, format_degrees(action.margin, signed=True)]
        for first in range(0, len(lines), _MAX_LINES_IN_ROW):
            leads, details = zip(*lines[first : first + _MAX_LINES_IN_ROW])
            rows.append([*cells, BrokenLines("\n".join(leads)), BrokenLines("\n".join(details))])
            cells = [action.name, tr("(continued)"), shown, ""]
    return TextTable(columns, rows)


def _pair_lines(option: Option, columns: Sequence[TableColumn], wrap: WrapInColumn) -> list[tuple[str, str]]:
    leads, details = wrap(option.lead, columns[-2], columns), wrap(option.details, columns[-1], columns)
    return list(zip_longest(leads, details, fillvalue=_BLANK))
