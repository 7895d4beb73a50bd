"""STL, as text or binary: the three corners of one triangle after another."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ..base.errors import QslopeError
from ..base.listener import Progress
from ..base.words import tr
from .contents import (
    MAX_TRIANGLES,
    TriangleMesh,
    cut_short_error,
    damaged_error,
    mesh_of_corners,
    refuse_too_many_triangles,
)
from .lines import parse_columns, read_line_blocks

# 80 bytes of any text, and the number of triangles
_HEADER_BYTES = 84
_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("colour", "<u2")])
_VERTEX = re.compile(r"^[ \t]*vertex[ \t]([^\n]*)", re.MULTILINE | re.IGNORECASE)


def read_stl(path: Path, progress: Progress) -> TriangleMesh:
    """Return the triangles of an STL file."""
    name = path.name
    with path.open("rb") as file:
        start = file.read(1000)
        count = int.from_bytes(start[80:_HEADER_BYTES], "little")
        spare_bytes = path.stat().st_size - _HEADER_BYTES - count * _TRIANGLE.itemsize
        # A binary file may begin with “solid” too.
        if spare_bytes and re.search(rb"(?is)solid.*facet\s+normal", start.replace(b"\0", b"")):
            return _read_text_stl(path, progress)
        if spare_bytes < 0 and count <= MAX_TRIANGLES:
            raise cut_short_error(name)
        if not 0 <= spare_bytes < _TRIANGLE.itemsize:
            raise QslopeError(tr("“{name}” is not an STL mesh.").format(name=name))
        refuse_too_many_triangles(count, name)
        file.seek(_HEADER_BYTES)
        corners = np.fromfile(file, _TRIANGLE, count)["corners"]
    return mesh_of_corners(corners.reshape(-1, 3), name)


def _read_text_stl(path: Path, progress: Progress) -> TriangleMesh:
    parts = []
    ending = ""
    for _, text in read_line_blocks(path, progress):
        parts.append(parse_columns(_VERTEX.findall(text), (0, 1, 2)))
        refuse_too_many_triangles(sum(len(part) for part in parts if part is not None) // 3, path.name)
        ending = (ending + text)[-1000:]
    if not re.search(r"end\s*solid", ending.lower().rpartition("vertex")[2]):
        raise cut_short_error(path.name)
    whole_parts = [part for part in parts if part is not None]
    if len(whole_parts) < len(parts) or sum(map(len, whole_parts)) % 3:
        raise damaged_error(path.name, tr("a vertex lacks its X, Y or Z"))
    return mesh_of_corners(np.concatenate(whole_parts), path.name)
