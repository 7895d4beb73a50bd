"""Faces as a DXF of release 12, which every CAD and mine planning program reads.

GDAL's and QGIS's writers colour the entities but not the layers, so a layer could not be recoloured as one.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..method import classes

Point = Sequence[float]  # x, y, z
# The nearest of AutoCAD's colours that show on both black and white
_COLOURS = dict(zip(classes.CLASSES, (151, 140, 42, 12, 246, 8, 6)))


class DrawnFace(NamedTuple):
    code: str  # the class, which is the layer
    lines: Sequence[Sequence[Point]]  # A ring repeats its first point.
    label: str = ""
    label_at: Point = (0, 0, 0)


def generate_dxf(faces: Iterable[DrawnFace], text_height: float) -> Iterator[str]:
    yield _groups(0, "SECTION", 2, "HEADER", 9, "$ACADVER", 1, "AC1009", 9, "$DWGCODEPAGE", 3, "ANSI_1252", 0, "ENDSEC")
    yield _groups(0, "SECTION", 2, "TABLES", 0, "TABLE", 2, "LTYPE", 70, 2)
    yield _groups(0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid", 72, 65, 73, 0, 40, 0.0)
    dashes = (40, 1.5 * text_height, 49, text_height, 49, -0.5 * text_height)
    yield _groups(0, "LTYPE", 2, "DASHED", 70, 0, 3, "Dashed", 72, 65, 73, 2, *dashes, 0, "ENDTAB")
    yield _groups(0, "TABLE", 2, "LAYER", 70, len(_COLOURS))
    for code, colour in _COLOURS.items():
        stroke = "CONTINUOUS" if classes.CLASSES[code] in classes.RATED else "DASHED"
        yield _groups(0, "LAYER", 2, code, 70, 0, 62, colour, 6, stroke)
    yield _groups(0, "ENDTAB", 0, "ENDSEC", 0, "SECTION", 2, "ENTITIES")
    for face in faces:
        for line in face.lines:
            yield _groups(0, "POINT", 8, face.code, *_at(line[0])) if len(line) == 1 else _polyline(line, face.code)
        if face.label:
            yield _groups(0, "TEXT", 8, face.code, *_at(face.label_at), 40, text_height, 1, _literal(face.label))
    yield _groups(0, "ENDSEC", 0, "EOF")


def _polyline(line: Sequence[Point], layer: str) -> str:
    closed, in_3d = len(line) > 3 and line[0] == line[-1], any(point[2] for point in line)
    corners = "".join(_groups(0, "VERTEX", 8, layer, *_at(at), 70, 32 * in_3d) for at in line[: len(line) - closed])
    start = _groups(0, "POLYLINE", 8, layer, 66, 1, *_at((0, 0, 0)), 70, closed + 8 * in_3d)
    return start + corners + _groups(0, "SEQEND", 8, layer)


def _at(point: Point) -> tuple[object, ...]:
    return 10, float(point[0]), 20, float(point[1]), 30, float(point[2])


def _groups(*pairs: object) -> str:
    return "".join(f"{code:>3}\n{value}\n" for code, value in zip(pairs[::2], pairs[1::2]))


def _literal(text: str) -> str:
    """A line end would start a new group, and %, ^ and a backslash start CAD's own codes."""
    text = re.sub(r"[\x00-\x20]+", " ", text)[:120].replace("^", "^ ")
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text)
    return re.sub(r"[^ -~\xa0-\xff]|\\(?=[UM]\+)", lambda found: f"\\U+{min(ord(found[0]), 0xFFFD):04X}", text)
