"""What has changed between the faces of two revisions, as tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from ..base.words import tr
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..method import classes
from ..site.changes import Change, FaceState, give_reasons

# A cell holds only so many lines, so further faces with the same change get another row.
_MAX_NAME_CHARACTERS_IN_ROW = 250


def counts_table(before: Mapping[str, FaceState], now: Mapping[str, FaceState], revision: str) -> TextTable:
    """Return the number of faces in each class, in the earlier `revision` and now."""
    columns = [TableColumn(tr("Faces"), 2)]
    columns += [TableColumn(tr(shown.label), is_numeric=True) for shown in classes.SHOWN.values()]
    columns.append(TableColumn(tr("Total"), is_numeric=True))
    rows = []
    for title, states in ((tr("Revision {revision}").format(revision=revision), before), (tr("This pack"), now)):
        counts = Counter(state.shown_class for state in states.values())
        rows.append([title, *(str(counts[code]) for code in classes.SHOWN), str(len(states))])
    return TextTable(columns, rows)


def changes_table(changes: Sequence[Change]) -> TextTable:
    """Return the changes in their order. Faces that changed alike, and for the same reasons, share a row."""
    if not changes:
        return TextTable([TableColumn(tr("Changes"))], [[tr("No face has another verdict or class.")]])
    names_by_change: dict[tuple[Cell, Cell, str], list[str]] = {}
    for change in changes:
        cells = (_class_cell(change.before), _class_cell(change.now), _say_why(change))
        names_by_change.setdefault(cells, []).append(change.name)
    columns = [
        TableColumn(tr("Faces whose verdict or class has changed"), 92),
        TableColumn(tr("Before"), 22),
        TableColumn(tr("Now"), 22),
        TableColumn(tr("Why"), 141),
    ]
    rows = [[text, *cells] for cells, names in names_by_change.items() for text in _join_in_rows(names)]
    return TextTable(columns, rows)


def _class_cell(state: FaceState | None) -> Cell:
    return Chip.for_class(state.shown_class) if state else "–"


def _say_why(change: Change) -> str:
    if change.before is None:
        return tr("The face is new.")
    if change.now is None:
        return tr("The face is no longer there.")
    return " ".join(give_reasons(change.before, change.now))


def _join_in_rows(names: Sequence[str]) -> list[str]:
    texts = [names[0]]
    for name in names[1:]:
        if len(texts[-1]) + len(name) > _MAX_NAME_CHARACTERS_IN_ROW:
            texts.append(name)
        else:
            texts[-1] += f", {name}"
    return texts
