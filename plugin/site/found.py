"""The faces that a site's sources give, before anything is typed on them."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import shapely
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer, QgsWkbTypes

from ...core.base.errors import QslopeError
from ...core.base.naming import free_name
from ...core.base.words import tr
from ...core.fields import schema
from ...core.site.encoding import decode_face, encode_face
from ...core.site.faces import SiteFace
from ...core.verdict.stamps import checksum_text
from ..crs import crs_as_text, crs_from_text
from ..layers import output
from ..layers.source_records import SourceRecords, encode_records, parse_records, take_records
from ..terrain.units import layer_frame
from . import rows
from .sources import SiteSource
from .tools import ToolRunner

# The keys of faces that were found in a survey or a design begin with this. They come measured.
FOUND = "found:"
# The settings on which the sources' faces depend
_SETTINGS = ("CRS", "LENGTH", "MIN_ANGLE", "MIN_HEIGHT", "Z_UNIT", "XY_UNIT", "START", "OFFSET", "MAX_OFFSET", "SEARCH")
_SHEET_SETTINGS = ("CRS", "COLUMNS", "SHEET", "ENCODING", "MATCH")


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
            faces=list(map(decode_face, stored["faces"])),
            wkb_type=QgsWkbTypes.parseType(stored["type"]),
            crs=crs_from_text(stored["crs"]),
            own_kinds=stored["own_kinds"],
            records=parse_records(stored["records"]),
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
        }

    def as_plain_layer(self) -> QgsVectorLayer:
        """Return them as a layer in memory, without form or style."""
        layer_fields = rows.make_fields(self.own_kinds, self.faces)
        features = rows.make_features(self.faces, layer_fields, self.wkb_type)
        return output.to_plain_memory(output.NewLayer(layer_fields, self.wkb_type, self.crs, [features]), tr("Faces"))


def read_logged(
    sources: Mapping[str, SiteSource], earlier: SourceFaces | None, tools: ToolRunner
) -> SourceFaces | None:
    """Return the rows of the logging sheet or the drawn faces, or None for a site that has neither."""
    source = sources.get("LOG") or sources.get("FACES")
    if source is None:
        return None
    signature = _sign([source.checksum], _SHEET_SETTINGS, tools)
    if earlier and (earlier.signature == signature or not source.can_be_read):
        return earlier
    if source.is_layer:
        layer = tools.make("assess", INPUT=source.open_layer())
    else:
        layer = tools.make("importtable", FILE=source.path)
    return SourceFaces.from_layer(signature, layer)


def sign_faces(sources: Mapping[str, SiteSource], logged: SourceFaces | None, road: str, tools: ToolRunner) -> str:
    """Return the signature that the sources' faces would have now. `road` is the checksum of any alignment."""
    checksums = [sources[role].checksum if role in sources else "" for role in ("SURVEY", "DESIGN")]
    return _sign([*checksums, logged.signature if logged else "", road], _SETTINGS, tools)


def find_faces(
    signature: str,
    sources: Mapping[str, SiteSource],
    logged: SourceFaces | None,
    alignment: QgsVectorLayer | None,
    tools: ToolRunner,
) -> SourceFaces:
    """Return the faces of the sources, each with a key."""
    if logged is None:
        return _find_in_survey_or_design(signature, sources, tools)
    has_lines_or_polygons = any(
        face.shape is not None and shapely.get_dimensions(face.shape) > 0 for face in logged.faces
    )
    if not has_lines_or_polygons:
        if alignment is None:
            raise QslopeError(tr("The logged faces have no lines or polygons. Give an alignment to draw them along."))
        drawn = tools.make("facesfromchainage", INPUT=logged.as_plain_layer(), ALIGNMENT=alignment)
        logged = SourceFaces.from_layer(signature, drawn)
    return replace(logged, signature=signature, faces=_with_logged_keys(logged.faces))


def _find_in_survey_or_design(signature: str, sources: Mapping[str, SiteSource], tools: ToolRunner) -> SourceFaces:
    design = sources.get("DESIGN")
    if design is None:
        layer = tools.make("detectfaces", DEM=sources["SURVEY"].path)
    elif design.is_layer:
        layer = tools.make("facesfromstrings", INPUT=design.open_layer())
    else:
        layer = tools.make("facesfromstrings", FILE=design.path)
    found = SourceFaces.from_layer(signature, layer)
    faces = [face._replace(key=f"{FOUND}{signature}:{number}") for number, face in enumerate(found.faces)]
    return replace(found, faces=faces)


def _with_logged_keys(faces: list[SiteFace]) -> list[SiteFace]:
    """Key each face by its name and side, so that what is typed on it follows it when its row is moved or changed.

    Where those don't tell it from the others, its shape does. Its row's number would pass edits to a neighbour.
    """
    names = [
        f"{face.cells.get('face_id', '')}|{face.cells.get('side', '')}|{face.cells.get('part', '')}" for face in faces
    ]
    counts = Counter(names)
    taken: set[str] = set()
    keyed = []
    for face, name in zip(faces, names):
        if counts[name] > 1 or "face_id" not in face.cells:
            name += "|" + checksum_text(face.shape.wkt if face.shape else json.dumps(face.cells, sort_keys=True))
        keyed.append(face._replace(key=free_name(f"logged:{checksum_text(name)}", taken)))
    return keyed


def _sign(checksums: list[str], settings: tuple[str, ...], tools: ToolRunner) -> str:
    return checksum_text(json.dumps([checksums, [tools.settings.get(name) for name in settings]]))
