"""The changes that field work makes in the office, and what holds where both sides changed the same thing."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

from ..base.cell_values import as_text
from ..site.conflicts import bears_on_verdict, worse_cells
from ..site.faces import Cells, SiteFace
from . import OFFICE_ROW
from .comparing import NOTES, WAIVER, Group, pick, same_in
from .linking import Link


class ChangeKind(Enum):
    """What was done to a face in the field."""

    NEW = "new"
    VALUE = "value"
    SHAPE = "shape"
    DELETED = "deleted"
    # It was edited, and the office no longer has it.
    ORPHANED = "orphaned"


class Side(Enum):
    """Whose version is to hold."""

    FIELD = "field"
    OFFICE = "office"


@dataclass
class FieldChange:
    """One line of the list of changes."""

    kind: ChangeKind
    face_id: str  # the id of the face in its package, and not its name
    face: SiteFace  # as the field has it, or last had it
    base: SiteFace | None = None  # what the field started from, where that is known
    links: Sequence[Link] = ()  # a VALUE has one
    group: Group = ()  # of a VALUE
    is_conflict: bool = False
    choice: Side | None = None

    @property
    def is_open(self) -> bool:
        """Whether it is a conflict that nobody has decided."""
        return self.is_conflict and self.choice is None

    @property
    def is_made(self) -> bool:
        """Whether a change to a whole face is made. Until it is decided, no face and no outline is given up."""
        if self.is_open:
            return self.kind is ChangeKind.ORPHANED
        return self.choice is not Side.OFFICE


def settle_values(changes: Iterable[FieldChange]) -> list[tuple[FieldChange, dict[str, Any]]]:
    """Return each change of a value with the cells that then hold."""
    # In the order in which they are to be judged: a conflict on a face that has all else that was logged.
    ordered = sorted((each for each in changes if each.kind is ChangeKind.VALUE), key=lambda change: change.is_open)
    merged: dict[object, dict[str, Any]] = {}
    settled = []
    for change in ordered:
        office_face = change.links[0].face
        cells = merged.setdefault((office_face.cells[OFFICE_ROW], office_face.shape), dict(office_face.cells))
        if change.is_open:
            holds = undecided_cells(change.group, cells, change.face.cells)
        else:
            holds = pick(change.group, cells if change.choice is Side.OFFICE else change.face.cells)
        cells.update(holds)
        settled.append((change, holds))
    return settled


def undecided_cells(group: Group, office: Cells, field: Cells) -> dict[str, Any]:
    """Return what holds in a conflict until it is decided: the worse rating, no waiver, both notes, or the office's."""
    in_office, in_field = pick(group, office), pick(group, field)
    if any(map(bears_on_verdict, group)):
        return dict(worse_cells(office, in_office, in_field))
    if group == WAIVER:
        return in_office if field.get("waived") else in_field
    if group == NOTES:
        return {"notes": _join_notes(as_text(office.get("notes")) or "", as_text(field.get("notes")) or "")}
    return in_field if same_in(group, office, {}) else in_office


def _join_notes(office: str, field: str) -> str:
    if field in office:
        return office
    return field if office in field else f"{office} | {field}"
