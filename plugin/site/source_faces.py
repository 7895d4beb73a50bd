"""Faces as a site's sources give them, and as the site stores them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import shapely
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer, QgsWkbTypes

from ...core.base.words import tr
from ...core.fields import schema
from ...core.site.encoding import decode_faces, encode_face
from ...core.site.faces import SiteFace
from ..crs import crs_as_text, crs_from_text
from ..layers import output
from ..layers.source_records import SourceRecords, encode_records, parse_records, take_records
from ..terrain.units import layer_frame
from . import rows

# The keys of faces that were found in a survey or a design begin with this. They come measured.
FOUND = "found:"


@dataclass(frozen=True)
class SourceFaces:
    """Faces or logged rows, with what it takes to make a layer of them."""

    # A checksum of all that they were made from
    signature: str
    faces: list[SiteFace]
    wkb_type: Any
    crs: QgsCoordinateReferenceSystem
    # The kind of each of the user's own fields
    own_kinds: dict[str, str] = field(default_factory=dict)
    # The sources that their stamps name
    records: SourceRecords = field(default_factory=dict)
    # The keys of the faces that were drawn from their chainages, and so keep them
    placed_keys: frozenset[str] = frozenset()
    # By a row's key: a polygon around the parts of its line that have no cutting beside them, as hexadecimal WKB
    bare_ground: dict[str, str] = field(default_factory=dict)
    # By a row's key: the codes of `m_flags` and `s_flags` that the ground beside it raises
    ground_flags: dict[str, list[str]] = field(default_factory=dict)
    # What the survey shows along a road, so that a change of the sheet does not search it again
    road_memory: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def from_layer(cls, signature: str, layer: QgsVectorLayer) -> SourceFaces:
        """Return a layer's features, without their results and as yet without keys."""
        faces = []
        for _, face in sorted(rows.read_faces(layer).items()):
            faces.append(
                face._replace(cells={name: cell for name, cell in face.cells.items() if name not in schema.RESULTS})
            )
        # A GeoPackage or a layer in memory calls a local grid degrees.
        crs = layer_frame(layer).usable_crs if layer.isSpatial() else QgsCoordinateReferenceSystem()
        own_kinds = rows.describe_own_fields(layer.fields())
        return cls(signature, faces, rows.as_multi_type(layer.wkbType()), crs, own_kinds, take_records(layer))

    @classmethod
    def decode(cls, stored: Mapping[str, Any] | None) -> SourceFaces | None:
        """Return what `encode` was given, or None for None."""
        if stored is None:
            return None
        return cls(
            signature=stored["signature"],
            faces=decode_faces(stored["faces"]),
            wkb_type=QgsWkbTypes.parseType(stored["type"]),
            crs=crs_from_text(stored["crs"]),
            own_kinds=stored["own_kinds"],
            records=parse_records(stored["records"]),
            placed_keys=frozenset(stored["placed_keys"]),
            bare_ground=stored["bare_ground"],
            ground_flags=stored["ground_flags"],
            road_memory=stored["road_memory"],
        )

    def encode(self) -> dict[str, Any]:
        """Return them as JSON's types."""
        return {
            "signature": self.signature,
            "faces": list(map(encode_face, self.faces)),
            "type": QgsWkbTypes.displayString(self.wkb_type),
            "crs": crs_as_text(self.crs),
            "own_kinds": self.own_kinds,
            "records": encode_records(self.records),
            "placed_keys": sorted(self.placed_keys),
            "bare_ground": self.bare_ground,
            "ground_flags": self.ground_flags,
            "road_memory": self.road_memory,
        }

    def shape_to_measure(self, face: SiteFace) -> shapely.Geometry | None:
        """Return a face's shape without the parts that have no cutting, where a fill might be measured instead."""
        if face.shape is None or face.key not in self.bare_ground:
            return face.shape
        return shapely.difference(face.shape, shapely.from_wkb(self.bare_ground[face.key]))

    def as_plain_layer(self) -> QgsVectorLayer:
        """Return them as a layer in memory, without form or style."""
        layer_fields = rows.make_fields(self.own_kinds, self.faces)
        features = rows.make_features(self.faces, layer_fields, self.wkb_type)
        return output.to_plain_memory(output.NewLayer(layer_fields, self.wkb_type, self.crs, [features]), tr("Faces"))
