"""Wavefront OBJ: lines of vertices (`v`) and of faces (`f`). The rest concerns looks."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ..base.array_types import Indices
from ..base.errors import QslopeError
from ..base.listener import Progress
from ..base.words import tr
from .contents import (
    TriangleMesh,
    damaged_error,
    make_mesh,
    refuse_too_many_points,
    refuse_too_many_triangles,
    split_into_triangles,
)
from .lines import parse_columns, read_line_blocks

_VERTEX = re.compile(r"^[ \t]*v[ \t]([^\n]*)", re.MULTILINE)
_FACE = re.compile(r"^[ \t]*f[ \t]([^\n#]*)", re.MULTILINE)
_VERTEX_OR_FACE = re.compile(r"^[ \t]*([vf])[ \t]", re.MULTILINE)
# After a vertex's number come those of its texture and its normal.
_AFTER_SLASH = re.compile(r"/\S*")


def read_obj(path: Path, progress: Progress) -> TriangleMesh:
    """Return the faces of an OBJ file as triangles."""
    name = path.name
    vertices = [np.zeros((0, 3))]
    triangles = [np.zeros((0, 3), int)]
    for _, block in read_line_blocks(path, progress):
        text = block.replace("\\\n", " ")
        vertex_lines = _VERTEX.findall(text)
        points = parse_columns(vertex_lines, (0, 1, 2))
        if points is None or len(points) != len(vertex_lines):
            raise damaged_error(name, tr("a vertex lacks its X, Y or Z"))
        triangles.append(_read_faces(text, sum(map(len, vertices)), name))
        vertices.append(points)
        refuse_too_many_points(sum(map(len, vertices)), name)
        refuse_too_many_triangles(sum(map(len, triangles)), name)
    if not sum(map(len, vertices)):
        raise QslopeError(tr("“{name}” is not an OBJ mesh.").format(name=name))
    return make_mesh(np.concatenate(vertices), np.concatenate(triangles), name)


def _read_faces(text: str, vertices_before: int, name: str) -> Indices:
    """Return the triangles in a block of lines, as rows of all the file's vertices."""
    faces = _FACE.findall(text)
    corner_counts = np.array([len(face.split()) for face in faces], int)
    try:
        corners = np.array(_AFTER_SLASH.sub("", " ".join(faces)).split(), np.int64)
    except (ValueError, OverflowError):
        corners = np.zeros(0, int)
    if len(corners) != corner_counts.sum() or (corner_counts < 3).any():
        raise damaged_error(name, tr("a face lacks some of its corners"))
    if (corners < 0).any():
        # Such a number counts back from the last vertex before its face.
        is_vertex = np.array(_VERTEX_OR_FACE.findall(text)) == "v"
        vertices_so_far = np.repeat(vertices_before + np.cumsum(is_vertex)[~is_vertex], corner_counts)
        corners = np.where(corners < 0, vertices_so_far + corners + 1, corners)
    return split_into_triangles(corners - 1, corner_counts)
