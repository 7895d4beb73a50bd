"""One return of a package from a tablet, and which face each of its rows is."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import shapely

from ..site.encoding import decode_face, encode_face
from ..site.faces import SiteFace
from . import EDIT_ID, PACKAGE_ROW, SENT_ID


@dataclass
class Receipt:
    """What one return brought. With it, a change is taken once, and a later change is told from a conflict."""

    # When the package was last written to, as ISO text by the tablet's clock
    saved_at: str = ""
    # The faces that were new or edited, as they came, by their ids
    faces: dict[str, SiteFace] = field(default_factory=dict)
    deleted: list[str] = field(default_factory=list)

    def encode(self) -> dict[str, Any]:
        """Return it as JSON's types. Users' files hold this form: only add to it."""
        faces = {face_id: encode_face(face) for face_id, face in self.faces.items()}
        return {"saved_at": self.saved_at, "faces": faces, "deleted": self.deleted}

    @classmethod
    def decode(cls, stored: Mapping[str, Any]) -> Receipt:
        """Return the receipt that `encode` was called on."""
        faces = {face_id: decode_face(face) for face_id, face in stored["faces"].items()}
        return cls(stored["saved_at"], faces, stored["deleted"])

    def shares_an_edit_with(self, rows: Sequence[SiteFace]) -> bool:
        """Return whether these rows are from the same tablet."""
        edit_ids = {face.cells.get(EDIT_ID) for face in self.faces.values()} - {None}
        return any(row.cells.get(EDIT_ID) in edit_ids for row in rows)


@dataclass
class Trip:
    """A package as it went out and as it has come back. Each face has its PACKAGE_ROW among its cells."""

    # By their SENT_ID. None for a package that has no record of what was sent.
    sent: Mapping[str, SiteFace] | None
    rows: Sequence[SiteFace]
    saved_at: str = ""
    # The design basis that a face drawn in the field took
    basis: Mapping[str, float | None] = field(default_factory=dict)
    # Of its earlier returns, oldest first
    receipts: Sequence[Receipt] = ()


def identify_rows(trip: Trip) -> dict[str, SiteFace]:
    """Return the rows by the ids of their faces.

    A duplicated or split face has the SENT_ID of its original. The row that was sent keeps it; the other is new.
    """
    sent = trip.sent or {}
    drawn_before: dict[int, list[tuple[str, SiteFace]]] = {}
    for receipt in trip.receipts:
        for drawn_id, face in receipt.faces.items():
            if drawn_id not in sent:
                drawn_before.setdefault(face.cells[PACKAGE_ROW], []).append((drawn_id, face))

    faces = {}
    for row in sorted(trip.rows, key=lambda row: not _is_in_its_sent_row(row, sent)):
        sent_id = row.cells.get(SENT_ID)
        earlier = drawn_before.get(row.cells[PACKAGE_ROW], ())
        face_id = next((drawn_id for drawn_id, face in earlier if _is_same_drawn_face(face, row)), None)
        if face_id is None and sent_id in sent and sent_id not in faces:
            face_id = sent_id
        if trip.sent is not None and face_id not in sent:
            # A copy is not the same face of a site as its original.
            row = row._replace(key="")
        faces[face_id or f"new {len(trip.receipts)} {row.cells[PACKAGE_ROW]}"] = row
    return faces


def _is_in_its_sent_row(row: SiteFace, sent: Mapping[str, SiteFace]) -> bool:
    original = sent.get(row.cells.get(SENT_ID, ""))
    return original is not None and original.cells[PACKAGE_ROW] == row.cells[PACKAGE_ROW]


def _is_same_drawn_face(earlier: SiteFace, row: SiteFace) -> bool:
    """Two tablets give their first new faces the same row number."""
    if EDIT_ID in earlier.cells:
        return bool(earlier.cells[EDIT_ID] == row.cells.get(EDIT_ID))
    if earlier.shape is None or row.shape is None:
        return earlier.shape is row.shape and earlier.cells.get("face_id") == row.cells.get("face_id")
    is_named_alike = earlier.cells.get("face_id") in (None, row.cells.get("face_id"))
    # Not by their envelopes: that of a line due east has no area, and in older GEOS meets nothing.
    one, other = shapely.bounds([earlier.shape, row.shape])
    return is_named_alike and bool((one[:2] <= other[2:]).all() and (other[:2] <= one[2:]).all())
