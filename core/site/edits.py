"""From the difference between a site's faces and those that its last update wrote, to entries of its journal."""

from __future__ import annotations

import uuid
from collections.abc import Callable, Sequence
from typing import NamedTuple

import shapely

from ..base.cell_values import as_text
from ..fields import tool_fields
from ..method.inputs import DESIGN_BASIS
from ..sheets.columns import AS_TYPED
from ..verdict.stamps import SUBJECTS, checksum_text
from ..verdict.waivers import without_codes
from . import PLACE_FIELDS
from .faces import Cells, SiteFace
from .journal import BY_HAND, Action, Edit
from .worked_out import is_worked_out, only_follows

# What the tools' results were when a face's doubts were waived, as `subject=checksum` with commas between
WAIVED_FOR = "waived_for"
# By these, *Apply domains* tells the inherited values of a copied face from its own.
_INHERITANCE_FIELDS = tuple(name for name in tool_fields.FIELDS if name.startswith(("inh", "own_")))


class ChangedRow(NamedTuple):
    """A row of the site's faces that is not as the last update wrote it."""

    before: SiteFace | None  # with its PLACE_FIELDS. None for a new row.
    is_whole: bool  # no other row had its key
    now: SiteFace | None  # with all its cells. None for a row that was deleted.
    changed_fields: Sequence[str] = ()
    is_reshaped: bool = False


def edits_from_rows(rows: Sequence[ChangedRow], common_basis: Cells, warn: Callable[[str, str], None]) -> list[Edit]:
    """Return the edits that made these changes.

    common_basis: the parts of the design basis that every face now has, and that new faces are to take.
    warn: gets the name of a face and of a field, for each value that was typed over a worked-out one.
    """
    changed_anywhere = {name for row in rows for name in row.changed_fields}
    on_all = {name: common_basis[name] for name in DESIGN_BASIS if name in common_basis and name in changed_anywhere}
    edits = [Edit(Action.TYPE_ON_ALL, SiteFace("", None, {}), cells=on_all)] if on_all else []
    for row in rows:
        if row.before is None and row.now is not None:
            edits.append(Edit(Action.DRAW, SiteFace(_new_key(), row.now.shape, _own_cells(row.now.cells))))
        elif row.before is not None and row.now is None:
            edits.append(Edit(Action.DELETE, row.before, row.is_whole))
        elif row.before is not None and row.now is not None:
            names = [name for name in row.changed_fields if name not in on_all]
            edits += _edits_of_face(row, row.before, row.now, _typed_cells(row.now.cells, names, warn))
    return edits


def without_lapsed_waivers(waived: object, waived_for: object, cells: Cells) -> object:
    """Return a cell of `waived` without the doubts of each tool that now gives the face with `cells` another result."""
    then = set((as_text(waived_for) or "").split(","))
    for entry, subject in zip(describe_results(cells).split(","), SUBJECTS.values()):
        if entry not in then:
            # A height that was only typed is no result of a tool.
            lapsed = [code for code in subject.doubts if code != "high_slope" or cells.get("m_height")]
            waived = without_codes(waived, lapsed)
    return waived


def _edits_of_face(row: ChangedRow, before: SiteFace, now: SiteFace, typed: Cells) -> list[Edit]:
    edits = [Edit(Action.TYPE, before, row.is_whole, typed)] if typed else []
    if row.is_reshaped:
        edits.append(Edit(Action.RESHAPE, before, row.is_whole, reshaped=SiteFace(_new_key(), now.shape, {})))
    return edits


def _typed_cells(cells: Cells, names: Sequence[str], warn: Callable[[str, str], None]) -> Cells:
    typed = {name: cells.get(name) for name in names if not is_worked_out(name)}
    # The text stays with the face, though the site can't use it.
    kept = [as_text(cells.get(AS_TYPED))]
    for name in names:
        if is_worked_out(name) and name in cells and not only_follows(name):
            warn(str(cells.get("face_id", "")), name)
            kept.append(f"{name}: {as_text(cells[name])}")
    if len(kept) > 1:
        typed[AS_TYPED] = "; ".join(text for text in kept if text)
    if "waived" in typed:
        typed[WAIVED_FOR] = describe_results(cells)
    return typed


def _own_cells(cells: Cells) -> Cells:
    """Return what a new row has of its own. It may be a copy of another, as after a split."""
    own = {name: value for name, value in cells.items() if not is_worked_out(name) or name in _INHERITANCE_FIELDS}
    if "waived" in own:
        own[WAIVED_FOR] = describe_results(cells)
    return own


def describe_results(cells: Cells) -> str:
    """Return the tools' results on a face as a cell of WAIVED_FOR."""
    entries = []
    for code, subject in SUBJECTS.items():
        results = [as_text(cells.get(name)) or "" for name in subject.result_fields] if subject.doubts else []
        entries.append(f"{code}={checksum_text('|'.join(results))[:6]}")
    return ",".join(entries)


def _new_key() -> str:
    return f"{BY_HAND}{uuid.uuid4().hex[:12]}"


def place_of(key: str, shape: shapely.Geometry | None, cells: Cells) -> SiteFace:
    """Return a face with just what an edit remembers of it."""
    return SiteFace(key, shape, {name: cells[name] for name in PLACE_FIELDS if cells.get(name) is not None})
