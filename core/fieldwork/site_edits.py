"""Field work as entries of a site's journal, where it is kept like anything else that was typed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..site.edits import ChangedRow, edits_from_rows, place_of
from ..site.faces import SiteFace
from ..site.journal import BY_HAND, Edit
from .changes import ChangeKind, FieldChange, Side, settle_values
from .comparing import NOTES, PACKAGE_CELLS, WAIVER, differing_groups, same_value
from .linking import Link

# Gets the name of a face and of a field, for a value that was typed over a worked-out one
Warn = Callable[[str, str], None]


def edits_from_changes(changes: Sequence[FieldChange], warn: Warn) -> list[Edit]:
    """Return the edits that make these changes. An undecided conflict over a value becomes one of the site's own."""
    edits = []
    for change, holds in settle_values(changes):
        if change.choice is not Side.OFFICE:
            edits += _type_value(change, holds, warn)
    # These come last, as a face that is reshaped gets a new key.
    rows = [
        row for change in changes if change.kind is not ChangeKind.VALUE and change.is_made for row in _as_rows(change)
    ]
    return edits + edits_from_rows(rows, {}, warn)


def is_asked_by_site(change: FieldChange) -> bool:
    """Return whether a site keeps this conflict, and asks about it itself."""
    return change.kind is ChangeKind.VALUE and change.group not in (WAIVER, NOTES)


def _type_value(change: FieldChange, holds: dict[str, object], warn: Warn) -> list[Edit]:
    link = change.links[0]
    if change.is_open and change.group == WAIVER and holds["waived"]:
        # Typed again, the office's waiver would come to cover other results.
        return []
    # With the results that the tablet showed, a waiver lapses if the site now has others.
    now = change.face._replace(cells={**change.face.cells, **holds})
    edits = edits_from_rows([ChangedRow(_place(link.face), _is_all_of_key(link), now, change.group)], {}, warn)
    if not change.is_open or not is_asked_by_site(change):
        return edits
    both = {name: [link.face.cells.get(name), change.face.cells.get(name)] for name in change.group}
    contested = {name: values for name, values in both.items() if not same_value(*values)}
    return [replace(edit, contested=contested) for edit in edits]


def _as_rows(change: FieldChange) -> list[ChangedRow]:
    cells = {name: cell for name, cell in change.face.cells.items() if name not in PACKAGE_CELLS}
    now = change.face._replace(cells=cells)
    if change.kind is ChangeKind.NEW:
        return [ChangedRow(None, True, now)]
    if change.kind is ChangeKind.ORPHANED and change.base:
        names = [name for group in differing_groups(change.base.cells, cells) for name in group]
        is_reshaped = not (now.shape is None or now.shape.equals_exact(change.base.shape, 0))
        # What was typed on a face that was drawn in the field must not pass to another in its place.
        before = change.base._replace(key=change.base.key or f"{BY_HAND}{change.face_id}")
        return [ChangedRow(_place(before), now.shape is None, now, names, is_reshaped)]
    rows = [ChangedRow(_place(link.face), _is_all_of_key(link), None) for link in change.links]
    if change.kind is ChangeKind.SHAPE:
        # The field's outline stands for all that the site has there.
        rows[0] = rows[0]._replace(now=now, is_reshaped=True)
    return rows


def _place(face: SiteFace) -> SiteFace:
    return place_of(face.key, face.shape, face.cells)


def _is_all_of_key(link: Link) -> bool:
    return link.is_whole and link.has_key_alone
