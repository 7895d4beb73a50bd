"""What zoning works out from the benches' shapes alone, kept so that new ratings don't cost it again."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base.array_types import Objects
from .benches import BenchCrossing, Benches
from .sections import WallSection

# Raise it when sections, berms or outlines come out otherwise, so that no site goes on with the old ones.
_RULES_VERSION = 1


class ZoneGround(NamedTuple):
    """The ground of a zone before it is shared with its neighbours, in plan coordinates."""

    own_faces: shapely.Geometry
    claim: shapely.Geometry  # all that it could take
    claimed_berms: shapely.Geometry
    nearby_faces: shapely.Geometry  # all that its claim meets


@dataclass
class WallMemo:
    """The sections, berms and zones' ground of one set of benches. Zoning fills in what is missing."""

    signature: str = ""  # of the benches
    sections: list[WallSection] | None = None
    berms: Objects | None = None
    # By the rows of the zone's faces, in rising order
    zone_grounds: dict[tuple[int, ...], ZoneGround] = field(default_factory=dict)

    def forget_unless_of(self, benches: Benches) -> None:
        """Empty the memo if it was made for benches of another shape, size or order."""
        digest = hashlib.sha256(f"{_RULES_VERSION} {benches.widest_berm} {_as_texts(benches.shapes)}".encode())
        for values in (benches.toe_level, benches.height, benches.uphill, benches.width, benches.length):
            digest.update(np.ascontiguousarray(values, float).tobytes())
        if digest.hexdigest() != self.signature:
            self.signature = digest.hexdigest()
            self.sections = None
            self.berms = None
            self.zone_grounds = {}

    def encode(self) -> dict[str, Any]:
        """Return a memo that zoning has filled as JSON's types."""
        return {
            "signature": self.signature,
            "sections": [list(map(_encode_crossings, section)) for section in self.sections or ()],
            "berms": _as_texts(self.berms),
            "zone_grounds": [(rows, _as_texts(list(ground))) for rows, ground in self.zone_grounds.items()],
        }

    @classmethod
    def decode(cls, stored: Mapping[str, Any] | None) -> WallMemo:
        """Return the memo that `encode` was given, or an empty one for None."""
        if stored is None:
            return cls()
        return cls(
            signature=stored["signature"],
            sections=[WallSection(*map(_decode_crossings, section)) for section in stored["sections"]],
            berms=_as_shapes(stored["berms"]),
            zone_grounds={tuple(rows): ZoneGround(*_as_shapes(texts)) for rows, texts in stored["zone_grounds"]},
        )


def _as_texts(shapes: Any) -> list[str | None]:
    # GEOS's own hexadecimal is ten times as slow.
    return [wkb and wkb.hex() for wkb in shapely.to_wkb(shapes, output_dimension=2).tolist()]


def _as_shapes(texts: list[str | None]) -> Objects:
    return np.asarray(shapely.from_wkb(np.array([text and bytes.fromhex(text) for text in texts], dtype=object)))


def _encode_crossings(crossings: list[BenchCrossing]) -> list[list[float]]:
    return [[crossing.face, *crossing.point.tolist(), *crossing.uphill.tolist()] for crossing in crossings]


def _decode_crossings(stored: list[list[float]]) -> list[BenchCrossing]:
    return [BenchCrossing(int(row[0]), row[1:3], row[3:5]) for row in np.array(stored)]
