"""The faces that a site's sources give, before anything is typed on them."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import shapely
from qgis.core import QgsVectorLayer

from ...core.base.errors import QslopeError
from ...core.base.naming import free_name
from ...core.base.words import tr
from ...core.site.encoding import as_hex
from ...core.site.faces import SiteFace
from ...core.verdict.stamps import checksum_text
from .source_faces import FOUND, SourceFaces
from .sources import READING_SETTINGS, SiteSource
from .tools import ToolRunner

__all__ = ["FOUND", "SourceFaces", "find_faces", "read_logged", "sign_faces"]

# The settings on which the sources' faces depend
_SETTINGS = ("CRS", "LENGTH", "MIN_ANGLE", "MIN_HEIGHT", "START", "OFFSET", "MAX_OFFSET", "SEARCH", *READING_SETTINGS)
_SHEET_SETTINGS = ("CRS", "COLUMNS", "SHEET", "ENCODING", "MATCH")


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
        layer = tools.make("importtable", FILE=source.path, STRICT=True)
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
    earlier: SourceFaces | None,
) -> SourceFaces:
    """Return the faces of the sources, each with a key. `earlier` are those of the last update."""
    drawn = _draw_logged(signature, logged, alignment, tools) if logged else None
    if alignment is not None and "SURVEY" in sources:
        # Only a road needs these modules, which are slow to import.
        from .road_faces import find_road_faces

        return find_road_faces(signature, drawn, alignment, sources["SURVEY"], earlier, tools)
    return drawn or _find_in_survey_or_design(signature, sources, tools)


def _draw_logged(
    signature: str, logged: SourceFaces, alignment: QgsVectorLayer | None, tools: ToolRunner
) -> SourceFaces:
    """Return drawn faces as they are, and rows as lines beside the alignment. No survey bears on their keys."""
    has_lines_or_polygons = any(
        face.shape is not None and shapely.get_dimensions(face.shape) > 0 for face in logged.faces
    )
    if has_lines_or_polygons:
        return replace(logged, signature=signature, faces=_with_logged_keys(logged.faces))
    if alignment is None:
        raise QslopeError(tr("The logged faces have no lines or polygons. Give an alignment to draw them along."))
    layer = tools.make("facesfromchainage", INPUT=logged.as_plain_layer(), ALIGNMENT=alignment)
    drawn = SourceFaces.from_layer(signature, layer)
    faces = _with_logged_keys(drawn.faces)
    return replace(drawn, faces=faces, placed_keys=frozenset(face.key for face in faces))


def _find_in_survey_or_design(signature: str, sources: Mapping[str, SiteSource], tools: ToolRunner) -> SourceFaces:
    design = sources.get("DESIGN")
    if design is None:
        layer = tools.make("detectfaces", SURVEY=sources["SURVEY"].path)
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
            name += "|" + checksum_text(as_hex(face.shape) if face.shape else json.dumps(face.cells, sort_keys=True))
        keyed.append(face._replace(key=free_name(f"logged:{checksum_text(name)}", taken)))
    return keyed


def _sign(checksums: list[str], settings: tuple[str, ...], tools: ToolRunner) -> str:
    return checksum_text(json.dumps([checksums, [tools.settings.get(name) for name in settings]]))
