"""What zoning works out from the benches' shapes alone, kept so that only what a change touches costs it again."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from ..base.array_types import Mask, Numbers, Objects
from .benches import BenchCrossing, Benches, look_same_way
from .berm_ground import LINE_HALF_WIDTH_M, Foreground, foreground_reach
from .sections import WallSection

# Raise it when sections, berms or outlines come out otherwise, so that no site goes on with the old ones.
_RULES_VERSION = 6


@dataclass
class WallMemo:
    """The sections, berms and zones' outlines of one set of benches. Zoning fills in what is missing.

    Whatever it holds is exactly what zoning would find without it. Faces are rows of the benches.
    """

    # For each face: a checksum of its shape and size, the west, south, east and north of its ground, and its way uphill
    checksums: list[str] = field(default_factory=list)
    bounds: Numbers = field(default_factory=lambda: np.zeros((0, 4)))
    uphill: Numbers = field(default_factory=lambda: np.zeros((0, 2)))
    # By the face through whose middle each was begun
    sections: dict[int, WallSection] = field(default_factory=dict)
    # By the face above each
    foregrounds: dict[int, Foreground] = field(default_factory=dict)
    # By the checksum of the shapes from which each was made
    outlines: dict[str, shapely.Geometry] = field(default_factory=dict)

    def follow(self, benches: Benches) -> None:
        """Make it the memo of these benches: forget all that a face which has come, gone or changed can bear on."""
        checksums = _checksum_faces(benches)
        if checksums == self.checksums:
            return
        bounds = _bounds_of_ground(benches)
        new_rows = _match_rows(self.checksums, checksums)

        def of_changed_faces(old: Numbers, new: Numbers) -> Numbers:
            return np.vstack([np.delete(old, list(new_rows), 0), np.delete(new, list(new_rows.values()), 0)])

        changed = _as_boxes(of_changed_faces(self.bounds, bounds))
        self._keep_sections(new_rows, changed, of_changed_faces(self.uphill, benches.uphill), benches)
        self.checksums = checksums
        self.bounds = bounds
        self.uphill = benches.uphill

        is_near_change = _meets_any(_as_boxes(bounds, margin=foreground_reach(benches)), changed)
        self.foregrounds = {
            new_rows[row]: Foreground(berm, tuple(new_rows[neighbour] for neighbour in neighbours))
            for row, (berm, neighbours) in self.foregrounds.items()
            if row in new_rows and not is_near_change[new_rows[row]]
        }

    def _keep_sections(self, new_rows: Mapping[int, int], changed: Objects, uphill: Numbers, benches: Benches) -> None:
        """Keep the sections whose searches meet no changed face of their wall. `uphill` is of the changed faces."""
        known, self.sections = self.sections, {}
        # Without levels, a section also looks for faces beside its line.
        if np.isnan(benches.toe_level[benches.can_be_stacked]).any():
            return
        tree = shapely.STRtree(changed)
        for start, section in known.items():
            if all(crossing.face in new_rows for crossing in section.wall):
                stack, wall = ([BenchCrossing(new_rows[face], *rest) for face, *rest in part] for part in section)
                searches, met = tree.query(benches.searched_ground(stack, wall), "intersects")
                if not look_same_way(uphill[met], np.array([crossing.uphill for crossing in wall])[searches]).any():
                    self.sections[new_rows[start]] = WallSection(stack, wall)

    def encode(self) -> dict[str, Any]:
        """Return the memo as JSON's types."""
        rows = sorted(self.foregrounds)
        return {
            "version": _RULES_VERSION,
            "checksums": self.checksums,
            "bounds": _as_text(self.bounds.tobytes()),
            "uphill": _as_text(self.uphill.tobytes()),
            "sections": [(start, *map(_encode_crossings, section)) for start, section in self.sections.items()],
            "berms": _as_texts([self.foregrounds[row].berm for row in rows]),
            "neighbours": [(row, self.foregrounds[row].neighbours) for row in rows],
            "outlines": dict(zip(self.outlines, _as_texts(list(self.outlines.values())))),
        }

    @classmethod
    def decode(cls, stored: Mapping[str, Any] | None) -> WallMemo:
        """Return the memo that `encode` was given. It is empty for None, or if it was made by other rules."""
        if stored is None or stored.get("version") != _RULES_VERSION:
            return cls()
        foregrounds = zip(stored["neighbours"], _as_shapes(stored["berms"]))
        return cls(
            checksums=stored["checksums"],
            bounds=np.frombuffer(base64.b64decode(stored["bounds"])).reshape(-1, 4),
            uphill=np.frombuffer(base64.b64decode(stored["uphill"])).reshape(-1, 2),
            sections={start: WallSection(*map(_decode_crossings, parts)) for start, *parts in stored["sections"]},
            foregrounds={row: Foreground(berm, tuple(neighbours)) for (row, neighbours), berm in foregrounds},
            outlines=dict(zip(stored["outlines"], _as_shapes(list(stored["outlines"].values())))),
        )


def checksum_shapes(shapes: Objects) -> str:
    """Return a checksum of these shapes, exactly as they are and in this order."""
    return hashlib.sha256(b"".join(shapely.to_wkb(shapes, output_dimension=2))).hexdigest()


def _checksum_faces(benches: Benches) -> list[str]:
    sizes = np.column_stack([benches.toe_level, benches.height, benches.uphill, benches.width, benches.length])
    sizes = np.column_stack([sizes, np.full(len(sizes), benches.widest_berm)])
    outlines = shapely.to_wkb(benches.shapes, output_dimension=2).tolist()
    return [hashlib.sha256((wkb or b"") + size.tobytes()).hexdigest()[:20] for wkb, size in zip(outlines, sizes)]


def _match_rows(old: list[str], new: list[str]) -> dict[int, int]:
    """Return the new row of each face that is as it was. Ties go by rows, so one that is out of order has changed."""
    rows_by_checksum = {checksum: row for row, checksum in enumerate(new)}
    new_rows = {}
    last_row = -1
    for old_row, checksum in enumerate(old):
        if rows_by_checksum.get(checksum, -1) > last_row:
            last_row = new_rows[old_row] = rows_by_checksum[checksum]
    return new_rows


def _bounds_of_ground(benches: Benches) -> Numbers:
    """Return the bounds of each face. A toe line stands for the ground up to its crest."""
    is_polygon = (shapely.get_type_id(benches.shapes) != shapely.GeometryType.GEOMETRYCOLLECTION) & (
        shapely.area(benches.shapes) > 0
    )
    margin = np.where(is_polygon, 0, abs(np.where(benches.can_be_stacked, benches.width, 0)) + LINE_HALF_WIDTH_M)
    return np.asarray(shapely.bounds(benches.shapes).reshape(-1, 4) + np.outer(margin, [-1, -1, 1, 1]))


def _as_boxes(bounds: Numbers, margin: float = 0) -> Objects:
    """Return rectangles, with `margin` metres more on each side. A face that has no shape gives None."""
    return np.asarray(shapely.box(*(bounds + margin * np.array([-1, -1, 1, 1])).T))


def _meets_any(shapes: Any, others: Any) -> Mask:
    rows, _ = shapely.STRtree(others).query(np.array(shapes, dtype=object), "intersects")
    return np.isin(np.arange(len(shapes)), rows)


def _as_text(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _as_texts(shapes: list[Any]) -> list[str | None]:
    wkbs = shapely.to_wkb(np.array(shapes, dtype=object), output_dimension=2)
    return [wkb and _as_text(wkb) for wkb in wkbs.tolist()]


def _as_shapes(texts: list[str | None]) -> Objects:
    return np.asarray(shapely.from_wkb(np.array([text and base64.b64decode(text) for text in texts], dtype=object)))


def _encode_crossings(crossings: list[BenchCrossing]) -> str:
    return _as_text(np.column_stack(list(zip(*crossings))).tobytes())


def _decode_crossings(stored: str) -> list[BenchCrossing]:
    rows = np.frombuffer(base64.b64decode(stored)).reshape(-1, 5)
    return list(map(BenchCrossing, rows[:, 0].astype(int).tolist(), rows[:, 1:3], rows[:, 3:5]))
