"""The three-way comparison of what was sent, what came back, and what the office has now."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..base.flag_text import split_flags
from ..site.conflicts import bears_on_verdict
from ..site.faces import SiteFace
from ..site.worked_out import is_worked_out
from . import EDIT_ID, SENT_ID
from .changes import ChangeKind, FieldChange, undecided_cells
from .comparing import NOTES, Group, differing_groups, is_inherited, lies_within, pick, same_in, same_shape, same_value
from .linking import Link, Linker, Office
from .returns import Receipt, Trip, identify_rows


@dataclass
class Merge:
    """What a return would change. Nothing is written yet."""

    changes: list[FieldChange] = field(default_factory=list)
    # The share of the faces that were sent which the office has. None where none were sent.
    share_found: float | None = None
    # Faces of which the office has had a later version from the same tablet
    outdated: list[SiteFace] = field(default_factory=list)
    # Faces whose field work was brought back before, and is not what the office has now
    overruled: list[SiteFace] = field(default_factory=list)
    receipt: Receipt = field(default_factory=Receipt)

    def receipt_without(self, left_open: Sequence[FieldChange]) -> Receipt:
        """Return the receipt as if these changes had not come, so that the next run asks about them again."""
        faces = dict(self.receipt.faces)
        deleted = list(self.receipt.deleted)
        for change in left_open:
            face = faces.get(change.face_id)
            if change.kind is ChangeKind.DELETED:
                deleted.remove(change.face_id)
            elif face is None or change.base is None:
                faces.pop(change.face_id, None)
            elif change.kind is ChangeKind.VALUE:
                faces[change.face_id] = face._replace(cells={**face.cells, **pick(change.group, change.base.cells)})
            elif change.kind is ChangeKind.SHAPE:
                faces[change.face_id] = face._replace(shape=change.base.shape)
        return Receipt(self.receipt.saved_at, faces, deleted)


def plan_merge(trip: Trip, office: Office) -> Merge:
    """Return what bringing `trip` back would change in `office`. Both have their shapes in one CRS."""
    return _Planner(trip, office).plan()


class _Planner:
    def __init__(self, trip: Trip, office: Office) -> None:
        self._trip = trip
        self._office = office
        self._sent = trip.sent or {}
        self._rows = identify_rows(trip)
        self._own_receipts = [receipt for receipt in trip.receipts if receipt.shares_an_edit_with(trip.rows)]
        self._merge = Merge(receipt=Receipt(trip.saved_at))
        self._links = self._find_links()
        # The copies and pieces of sent faces that earlier returns brought, and that this one does not have
        self._pieces_by_sent_id: dict[str, dict[str, SiteFace]] = {}
        for receipt in trip.receipts:
            for face_id, face in receipt.faces.items():
                if face_id not in self._sent and face_id not in self._rows:
                    self._pieces_by_sent_id.setdefault(face.cells.get(SENT_ID, ""), {})[face_id] = face

    def plan(self) -> Merge:
        expected = self._rows if self._trip.sent is None else self._sent
        if expected:
            self._merge.share_found = sum(face_id in self._links for face_id in expected) / len(expected)
        for face_id, row in self._rows.items():
            self._compare_face(face_id, row)
        self._find_deletions()
        return self._merge

    def _find_links(self) -> dict[str, list[Link]]:
        versions = {face_id: [face] for face_id, face in self._sent.items()}
        for receipt in self._trip.receipts:
            for face_id, face in receipt.faces.items():
                versions.setdefault(face_id, []).insert(0, face)
        linker = Linker(self._office)
        unknown = {face_id: [row] for face_id, row in self._rows.items() if face_id not in versions}
        if self._trip.sent is None:
            return linker.link({**versions, **unknown})
        # Work that was pasted in by hand, or whose receipt is lost, must not come twice.
        for face_id in versions.keys() & self._rows.keys():
            if not self._same_shape(self._rows[face_id], versions[face_id][0]):
                versions[face_id].append(self._rows[face_id])
        return {**linker.link(versions), **linker.link_by_shape(unknown)}

    def _compare_face(self, face_id: str, row: SiteFace) -> None:
        sent = self._sent.get(face_id)
        latest = self._find_own_version(face_id, row)
        if latest and latest.saved_at > self._trip.saved_at:
            if self._differ(row, latest.faces[face_id]):
                self._merge.outdated.append(row)
            return
        base = latest.faces[face_id] if latest else sent
        is_edited = sent is None or self._differ(row, sent)
        if is_edited or latest:
            self._merge.receipt.faces[face_id] = row
        links = self._links.get(face_id, [])
        if base and not self._differ(row, base):
            if is_edited and self._is_overruled(row, sent, links):
                self._merge.overruled.append(row)
        elif links:
            self._compare_values(face_id, row, base, [*links, *self._pieces_cut_elsewhere(face_id, row)])
            self._compare_shapes(face_id, row, base, links)
        elif base:
            # A site keeps such work in its table `unplaced`.
            self._add(FieldChange(ChangeKind.ORPHANED, face_id, row, base, is_conflict=not self._office.is_site))
        else:
            self._add(FieldChange(ChangeKind.NEW, face_id, self._with_office_changes(row)))

    def _pieces_cut_elsewhere(self, face_id: str, row: SiteFace) -> list[Link]:
        """Return the links of the pieces that another tablet has split off a face which this one has whole."""
        links = []
        for piece_id, piece in self._pieces_by_sent_id.get(face_id, {}).items():
            if lies_within(piece.shape, row.shape, self._office.metres_per_unit):
                links += self._links.get(piece_id, [])
        return links

    def _find_own_version(self, face_id: str, row: SiteFace) -> Receipt | None:
        """Return the last receipt that has this face from the same tablet. Another tablet's counts as the office's."""
        for receipt in reversed(self._trip.receipts):
            earlier = receipt.faces.get(face_id)
            if earlier is None:
                continue
            is_same_edit = EDIT_ID in row.cells and earlier.cells.get(EDIT_ID) == row.cells[EDIT_ID]
            if is_same_edit or face_id not in self._sent:
                return receipt
            # An app that sets no EDIT_ID shows its tablet only by still having all that it brought before.
            if EDIT_ID not in earlier.cells and self._has_all_edits_of(earlier, row, self._sent[face_id]):
                return receipt
        return None

    def _has_all_edits_of(self, earlier: SiteFace, row: SiteFace, sent: SiteFace) -> bool:
        has_values = all(
            same_in(group, earlier.cells, row.cells) for group in differing_groups(earlier.cells, sent.cells)
        )
        return has_values and (self._same_shape(earlier, sent) or self._same_shape(earlier, row))

    def _compare_values(self, face_id: str, row: SiteFace, base: SiteFace | None, links: list[Link]) -> None:
        for link in links:
            in_office = link.face.cells
            for group in differing_groups(row.cells, base.cells if base else in_office):
                is_derived = self._is_derived(group, link.face)
                is_there_already = same_in(group, row.cells, in_office) and not is_derived
                # Without a base, an empty cell may never have been filled, and a measurement may only be old.
                says_nothing = base is None and (is_worked_out(group[0]) or same_in(group, row.cells, {}))
                if is_there_already or says_nothing:
                    continue
                is_untouched = base is not None and (is_derived or same_in(group, base.cells, in_office))
                is_conflict = not (is_untouched and link.is_sure) or self._is_unsettled(face_id, group, base, link)
                self._add(FieldChange(ChangeKind.VALUE, face_id, row, base, [link], group, is_conflict))

    def _is_unsettled(self, face_id: str, group: Group, base: SiteFace | None, link: Link) -> bool:
        """Return whether the site may have this tablet's earlier value only because it was the worse of two."""
        sent = self._sent.get(face_id)
        was_brought = base is not None and not same_in(group, base.cells, sent.cells if sent else {})
        return was_brought and "conflict" in split_flags(link.face.cells.get("s_flags"))

    def _compare_shapes(self, face_id: str, row: SiteFace, base: SiteFace | None, links: list[Link]) -> None:
        only = links[0].face if len(links) == 1 and links[0].is_whole else None
        if (base and self._same_shape(row, base)) or (only and self._same_shape(row, only)):
            return
        is_untouched = base is not None and only is not None and self._same_shape(base, only)
        self._add(FieldChange(ChangeKind.SHAPE, face_id, row, base, links, is_conflict=not is_untouched))

    def _find_deletions(self) -> None:
        """A face that is not in this return was deleted only if this tablet ever had it."""
        had = dict(self._sent)
        for receipt in self._own_receipts:
            if receipt.saved_at <= self._trip.saved_at:
                had.update(receipt.faces)
        dealt_with = {face_id for receipt in self._trip.receipts for face_id in receipt.deleted}
        for face_id, face in had.items():
            if face_id in self._rows:
                continue
            self._merge.receipt.deleted.append(face_id)
            links = self._links.get(face_id)
            if links and face_id not in dealt_with:
                is_untouched = len(links) == 1 and self._same_shape(face, links[0].face)
                is_untouched = is_untouched and not self._typed_in_office(face, links[0].face)
                self._add(FieldChange(ChangeKind.DELETED, face_id, face, face, links, is_conflict=not is_untouched))

    def _with_office_changes(self, row: SiteFace) -> SiteFace:
        """Return a new face with the present design basis. A piece also gets what was since typed on its original."""
        cells = dict(row.cells)
        for name, value in self._office.basis.items():
            sent_value = self._trip.basis.get(name, value)
            if same_value(cells.get(name), sent_value):
                cells[name] = value
        sent_id = row.cells.get(SENT_ID, "")
        original = self._sent.get(sent_id)
        if original and lies_within(row.shape, original.shape, self._office.metres_per_unit):
            for link in self._links.get(sent_id, ()):
                for group in self._typed_in_office(original, link.face):
                    if same_in(group, row.cells, original.cells):
                        cells.update(pick(group, link.face.cells))
                    elif any(map(bears_on_verdict, group)):
                        cells.update(undecided_cells(group, {**cells, **pick(group, link.face.cells)}, row.cells))
        return row._replace(cells={name: cell for name, cell in cells.items() if cell is not None})

    def _typed_in_office(self, base: SiteFace, face: SiteFace) -> list[Group]:
        groups = differing_groups(base.cells, face.cells)
        return [group for group in groups if not is_worked_out(group[0]) and not self._is_derived(group, face)]

    def _is_derived(self, group: Group, face: SiteFace) -> bool:
        """What a site has inherited or worked out gives way to what was seen at the face."""
        return self._office.is_site and (is_inherited(group, face.cells) or is_worked_out(group[0]))

    def _is_overruled(self, row: SiteFace, sent: SiteFace | None, links: list[Link]) -> bool:
        """Return whether the office has other values than were typed on this row. Notes may have been joined."""
        edited = differing_groups(row.cells, sent.cells if sent else {})
        if sent is None:
            edited = [group for group in edited if not is_inherited(group, row.cells)]
        typed = [group for group in edited if group != NOTES and not is_worked_out(group[0])]
        return not links or any(not same_in(group, row.cells, link.face.cells) for link in links for group in typed)

    def _differ(self, first: SiteFace, second: SiteFace) -> bool:
        return bool(differing_groups(first.cells, second.cells)) or not self._same_shape(first, second)

    def _same_shape(self, first: SiteFace, second: SiteFace) -> bool:
        return same_shape(first.shape, second.shape, self._office.metres_per_unit)

    def _add(self, change: FieldChange) -> None:
        self._merge.changes.append(change)
