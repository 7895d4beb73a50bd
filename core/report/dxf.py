"""Faces and sections as a DXF of release 12, which every CAD and mine planning program reads.

GDAL's and QGIS's writers colour the entities but not the layers, so a layer could not be recoloured as one.
GDAL 3.6 makes each new layer solid and of colour 7, whatever its features' style, unless a template file defines it.
It also writes release 2004 (AC1018), and has no option for the release.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..display.sections import Role, SectionDrawing
from ..method import classes

Point = Sequence[float]  # x, y, z
# A DXF is a list of groups. Each is a code that says what follows, and a value.
_Group = tuple[int, object]

# The group codes that mean the same wherever they stand
_KIND = 0
_TEXT = 1
_NAME = 2
_LINE_TYPE = 6
_LAYER = 8
_VARIABLE = 9
_COLOUR = 62
_FLAGS = 70
_COMMENT = 999
# Those that have this meaning only in some records
_DESCRIPTION = 3
_CODE_PAGE = 3
_TEXT_HEIGHT = 40
_PATTERN_LENGTH = 40
_DASH_LENGTH = 49  # negative for a gap
_VERTICES_FOLLOW = 66
_ENTRY_COUNT = 70
_ALIGNMENT = 72  # always the letter A
_DASH_COUNT = 73

# Values of _FLAGS
_CLOSED_POLYLINE = 1
_POLYLINE_IN_3D = 8
_VERTEX_IN_3D = 32

# For each class, the nearest of AutoCAD's colours that show on both black and white
_COLOURS = dict(zip(classes.SHOWN, (151, 140, 52, 42, 12, 246, 8, 6)))
_SECTION_COLOURS = dict(zip(Role, (7, 150, 12, 1, 6, 5, 94, 42)))
_DASHED_ROLES = (Role.OUTLINE, Role.BETA, Role.INTER_RAMP)
_SECTION_TEXT_HEIGHT_M = 1.0
_MAX_LABEL_CHARACTERS = 120
# A line of release 12 has at most 255, which leaves room for a few escaped characters.
_MAX_COMMENT_CHARACTERS = 200


class DrawnFace(NamedTuple):
    """A face as it goes into the drawing."""

    code: str  # its layer: among `classes.SHOWN`, or the role of a line in a section
    lines: Sequence[Sequence[Point]]  # A ring repeats its first point.
    label: str = ""
    label_at: Point = (0, 0, 0)


class _Layer(NamedTuple):
    name: str
    colour: int
    is_dashed: bool


def generate_dxf(faces: Iterable[DrawnFace], text_height: float, remarks: Iterable[str] = ()) -> Iterator[str]:
    """Yield the text of the file, piece by piece.

    text_height: in the units of the coordinates.
    remarks: about all the faces. They become the file's opening comments.
    """
    # Doubtful faces, and those without a verdict, are dashed.
    layers = [_Layer(code, colour, classes.SHOWN[code] not in classes.RATED) for code, colour in _COLOURS.items()]
    return _generate_file(faces, layers, text_height, remarks)


def generate_section_dxf(drawing: SectionDrawing) -> Iterator[str]:
    """Yield the text of a section's file, piece by piece. x is the distance along it and y the level, in metres."""
    drawn = []
    for role, line, label, _ in drawing.strokes:
        is_known = np.isfinite(line[:, 1])
        points = np.column_stack([line, np.zeros(len(line))]).round(3)
        runs = np.flatnonzero(np.diff(is_known, prepend=False, append=False)).reshape(-1, 2).tolist()
        lines = [points[start:stop].tolist() for start, stop in runs]
        drawn.append(DrawnFace(role.value, lines, label, points[[0, -1]].mean(axis=0).tolist()))
    layers = [_Layer(role.value, colour, role in _DASHED_ROLES) for role, colour in _SECTION_COLOURS.items()]
    return _generate_file(drawn, layers, _SECTION_TEXT_HEIGHT_M, [drawing.title, *drawing.notes])


def _generate_file(
    faces: Iterable[DrawnFace], layers: Sequence[_Layer], text_height: float, remarks: Iterable[str]
) -> Iterator[str]:
    for remark in remarks:
        yield _format_groups((_COMMENT, _escape_text(remark, _MAX_COMMENT_CHARACTERS)))
    yield _format_record("SECTION", (_NAME, "HEADER"))
    yield _format_groups((_VARIABLE, "$ACADVER"), (_TEXT, "AC1009"))
    yield _format_groups((_VARIABLE, "$DWGCODEPAGE"), (_CODE_PAGE, "ANSI_1252"))
    yield _format_record("ENDSEC")

    yield _format_record("SECTION", (_NAME, "TABLES"))
    yield from _generate_line_types(text_height)
    yield from _generate_layers(layers)
    yield _format_record("ENDSEC")

    yield _format_record("SECTION", (_NAME, "ENTITIES"))
    for face in faces:
        yield from _generate_entities(face, text_height)
    yield _format_record("ENDSEC")
    yield _format_record("EOF")


def _generate_line_types(dash_length: float) -> Iterator[str]:
    yield _format_record("TABLE", (_NAME, "LTYPE"), (_ENTRY_COUNT, 2))
    yield _format_record("LTYPE", (_NAME, "CONTINUOUS"), (_FLAGS, 0), (_DESCRIPTION, "Solid"))
    yield _format_groups((_ALIGNMENT, ord("A")), (_DASH_COUNT, 0), (_PATTERN_LENGTH, 0.0))
    yield _format_record("LTYPE", (_NAME, "DASHED"), (_FLAGS, 0), (_DESCRIPTION, "Dashed"))
    yield _format_groups((_ALIGNMENT, ord("A")), (_DASH_COUNT, 2), (_PATTERN_LENGTH, 1.5 * dash_length))
    yield _format_groups((_DASH_LENGTH, dash_length), (_DASH_LENGTH, -0.5 * dash_length))
    yield _format_record("ENDTAB")


def _generate_layers(layers: Sequence[_Layer]) -> Iterator[str]:
    yield _format_record("TABLE", (_NAME, "LAYER"), (_ENTRY_COUNT, len(layers)))
    for name, colour, is_dashed in layers:
        line_type = "DASHED" if is_dashed else "CONTINUOUS"
        yield _format_record("LAYER", (_NAME, name), (_FLAGS, 0), (_COLOUR, colour), (_LINE_TYPE, line_type))
    yield _format_record("ENDTAB")


def _generate_entities(face: DrawnFace, text_height: float) -> Iterator[str]:
    for line in face.lines:
        if len(line) == 1:
            yield _format_entity_at("POINT", face.code, line[0])
        else:
            yield _format_polyline(line, face.code)
    if face.label:
        label = _format_groups((_TEXT_HEIGHT, text_height), (_TEXT, _escape_text(face.label, _MAX_LABEL_CHARACTERS)))
        yield _format_entity_at("TEXT", face.code, face.label_at) + label


def _format_polyline(line: Sequence[Point], layer: str) -> str:
    polyline_flags = 0
    vertex_flags = 0
    if any(point[2] for point in line):
        polyline_flags = _POLYLINE_IN_3D
        vertex_flags = _VERTEX_IN_3D
    is_ring = len(line) > 3 and line[0] == line[-1]
    if is_ring:
        polyline_flags += _CLOSED_POLYLINE
        line = line[:-1]

    parts = [
        _format_record("POLYLINE", (_LAYER, layer), (_VERTICES_FOLLOW, 1)),
        _format_point((0, 0, 0)),
        _format_groups((_FLAGS, polyline_flags)),
    ]
    vertex_start = _format_record("VERTEX", (_LAYER, layer))
    vertex_end = _format_groups((_FLAGS, vertex_flags))
    for point in line:
        parts.append(vertex_start + _format_point(point) + vertex_end)
    parts.append(_format_record("SEQEND", (_LAYER, layer)))
    return "".join(parts)


def _format_entity_at(kind: str, layer: str, point: Point) -> str:
    """Return the start of an entity that stands at one point."""
    return _format_record(kind, (_LAYER, layer)) + _format_point(point)


def _format_point(point: Point) -> str:
    """Return the groups for x, y and z."""
    return _format_groups((10, float(point[0])), (20, float(point[1])), (30, float(point[2])))


def _format_record(kind: str, *groups: _Group) -> str:
    return _format_groups((_KIND, kind), *groups)


def _format_groups(*groups: _Group) -> str:
    return "".join(f"{code:>3}\n{value}\n" for code, value in groups)


def _escape_text(text: str, max_characters: int) -> str:
    """Return text that CAD shows as it was typed. There, %, ^ and a backslash start codes."""
    # A line end would start a new group.
    text = re.sub(r"[\x00-\x20]+", " ", text)[:max_characters]
    text = text.replace("^", "^ ")
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text)
    # What lies beyond Latin-1 goes by its number, and so does a backslash that would start such a number.
    return re.sub(r"[^ -~\xa0-\xff]|\\(?=[UM]\+)", _escape_character, text)


def _escape_character(match: re.Match[str]) -> str:
    """Return a character's number in four digits, or that of the replacement character if it needs more."""
    return f"\\U+{min(ord(match[0]), 0xFFFD):04X}"
