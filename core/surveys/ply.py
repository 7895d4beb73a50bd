"""Stanford PLY, as text or binary. A file with faces is a mesh, and one without is a cloud."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

import numpy as np

from ..base.array_types import Column, Indices, Numbers
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from . import contents
from .classes import GroundPicker
from .contents import PointCloud, TriangleMesh, cut_short_error, damaged_error
from .lines import parse_columns

_MAX_HEADER_BYTES = 100_000
_ROWS_PER_CHUNK = 200_000
_BYTE_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}
_TYPES = {
    **{"char": "i1", "uchar": "u1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4"},
    **{"int8": "i1", "uint8": "u1", "int16": "i2", "uint16": "u2", "int32": "i4", "uint32": "u4"},
    **{"float": "f4", "double": "f8", "float32": "f4", "float64": "f8"},
}
_CORNER_LISTS = ("vertex_indices", "vertex_index")
_CLASS_NAMES = ("classification", "scalar_classification")
_MAX_LIST_LENGTH = 1000
# Faces with other numbers of corners than those before them are read in this many runs at most.
_MAX_RUNS_OF_FACES = 1_000_000


@dataclass
class _PlyElement:
    """One table of the file."""

    name: str
    count: int
    # Each one's name, its type, and for a list the type of its length
    properties: list[tuple[str, str, str]] = field(default_factory=list)

    @property
    def names(self) -> list[str]:
        return [name for name, _, _ in self.properties]


def read_ply(path: Path, all_points: bool, listener: Listener) -> PointCloud | TriangleMesh:
    """Return the mesh or the cloud in a PLY file."""
    name = path.name
    with path.open("rb") as file:
        byte_order, elements = _read_header(file, name)
        if not elements or elements[0].name != "vertex" or not {"x", "y", "z"} <= set(elements[0].names):
            raise damaged_error(name, tr("a vertex lacks its X, Y or Z"))
        vertices = elements[0]
        faces = next((each for each in elements if each.name == "face" and each.count), None)
        contents.refuse_too_many_points(vertices.count, name)
        contents.refuse_too_many_triangles(faces.count if faces else 0, name)

        picker = GroundPicker(name, all_points)
        parts = [np.zeros((0, 3), np.float32)]
        for number, columns in enumerate(_read_vertices(file, vertices, byte_order, name)):
            listener.progress(number * _ROWS_PER_CHUNK / vertices.count)
            points = np.column_stack(columns[:3])
            if faces:
                parts.append(points)
            else:
                classes = np.nan_to_num(columns[3]).clip(0, 255).astype(int) if len(columns) > 3 else None
                picker.add(points, classes)
        if faces is None:
            return picker.finish(listener)
        if any(each.count for each in elements[1 : elements.index(faces)]) or not {*faces.names} & {*_CORNER_LISTS}:
            raise damaged_error(name, tr("its faces do not follow its vertices"))
        triangles = _read_binary_faces(file, faces, byte_order, name) if byte_order else _read_faces(file, faces, name)
    return contents.make_mesh(np.concatenate(parts), triangles, name)


def _read_header(file: BinaryIO, name: str) -> tuple[str, list[_PlyElement]]:
    """Return the byte order, which is empty for text, and the elements. Leave `file` at the first of them."""
    start = file.read(_MAX_HEADER_BYTES)
    if not start.lstrip(b"\xef\xbb\xbf \r\n").lower().startswith(b"ply"):
        raise QslopeError(tr("“{name}” is not a PLY file.").format(name=name))
    end = re.search(rb"end_header[ \t\r]*\n", start)
    if end is None:
        raise cut_short_error(name)
    file.seek(end.end())
    byte_order = ""
    elements = []
    try:
        for line in start[: end.start()].decode("latin-1").lower().split("\n"):
            keyword, *words = line.split() or [""]
            if keyword == "format":
                byte_order = _BYTE_ORDERS[words[0]]
            elif keyword == "element":
                elements.append(_PlyElement(words[0], abs(int(words[1]))))
            elif keyword == "property" and words[0] == "list":
                elements[-1].properties.append((words[3], _TYPES[words[2]], _TYPES[words[1]]))
            elif keyword == "property":
                elements[-1].properties.append((words[1], _TYPES[words[0]], ""))
    except (IndexError, KeyError, ValueError) as error:
        raise damaged_error(name, tr("its header makes no sense")) from error
    return byte_order, elements


def _read_vertices(file: BinaryIO, vertices: _PlyElement, byte_order: str, name: str) -> Iterator[list[Column]]:
    """Yield the columns of x, y, z and any class, many rows at a time."""
    if any(length_type for _, _, length_type in vertices.properties):
        raise damaged_error(name, tr("its header makes no sense"))
    columns = [vertices.names.index(each) for each in ("x", "y", "z", *_CLASS_NAMES) if each in vertices.names]
    layout = np.dtype([("", byte_order + kind) for _, kind, _ in vertices.properties])
    if byte_order and file.tell() + vertices.count * layout.itemsize > Path(file.name).stat().st_size:
        raise cut_short_error(name)
    for done in range(0, vertices.count, _ROWS_PER_CHUNK):
        count = min(_ROWS_PER_CHUNK, vertices.count - done)
        if byte_order:
            rows = np.frombuffer(file.read(count * layout.itemsize), layout)
            yield [rows[f"f{column}"] for column in columns]
        else:
            yield list(_parse_vertices(_take_lines(file, count, name), columns, name).T)


def _parse_vertices(lines: list[str], columns: list[int], name: str) -> Numbers:
    numbers = parse_columns(lines, columns)
    if numbers is None:
        raise damaged_error(name, tr("a vertex lacks its X, Y or Z"))
    return numbers


def _take_lines(file: BinaryIO, count: int, name: str) -> list[str]:
    lines = [line.decode("latin-1") for line in itertools.islice(filter(None, map(bytes.strip, file)), count)]
    if len(lines) < count:
        raise cut_short_error(name)
    return lines


def _read_faces(file: BinaryIO, faces: _PlyElement, name: str) -> Indices:
    """Return the triangles of a text file."""
    before_corners = list(itertools.takewhile(lambda each: each[0] not in _CORNER_LISTS, faces.properties))
    triangles = []
    for done in range(0, faces.count, _ROWS_PER_CHUNK):
        corners: list[str] = []
        corner_counts = []
        try:
            for line in _take_lines(file, min(_ROWS_PER_CHUNK, faces.count - done), name):
                words = line.split()
                place = 0
                for _, _, length_type in before_corners:
                    place += 1 + int(words[place]) if length_type else 1
                corner_counts.append(int(words[place]))
                corners += words[place + 1 : place + 1 + corner_counts[-1]]
            numbers = np.array(corners, np.int64)
        except QslopeError:
            raise
        except (IndexError, OverflowError, ValueError):
            numbers = np.zeros(0, int)
        if not len(numbers) or len(numbers) != sum(corner_counts) or min(corner_counts) < 0:
            raise damaged_error(name, tr("a face lacks some of its corners"))
        triangles.append(contents.split_into_triangles(numbers, np.array(corner_counts)))
    return np.concatenate(triangles)


def _read_binary_faces(file: BinaryIO, faces: _PlyElement, byte_order: str, name: str) -> Indices:
    """Return the triangles of a binary file. A run of faces whose lists are equally long is read as one array."""
    data = file.read()
    corner_list = next(place for place, each in enumerate(faces.names) if each in _CORNER_LISTS)
    corners = []
    corner_counts = []
    place = 0
    left = faces.count
    run_length = _ROWS_PER_CHUNK
    while left:
        layout = _layout_of_face(data, place, faces, byte_order, name)
        rows = np.frombuffer(data, layout, min(left, run_length, (len(data) - place) // layout.itemsize), place)
        is_alike = np.ones(len(rows), bool)
        for length in (each for each in layout.names or () if each.startswith("length")):
            is_alike &= rows[length] == rows[length][0]
        rows = rows if is_alike.all() else rows[: is_alike.argmin()]
        corners.append(rows[f"values{corner_list}"].ravel())
        corner_counts.append(np.full(len(rows), len(corners[-1]) // len(rows)))
        place += rows.nbytes
        left -= len(rows)
        run_length = min(2 * len(rows) + 10, _ROWS_PER_CHUNK)
        if len(corners) > _MAX_RUNS_OF_FACES:
            words = tr("“{name}” mixes too many kinds of polygon. Export it as triangles.")
            raise QslopeError(words.format(name=name))
    return contents.split_into_triangles(np.concatenate(corners).astype(np.int64), np.concatenate(corner_counts))


def _layout_of_face(data: bytes, place: int, faces: _PlyElement, byte_order: str, name: str) -> Column:
    """Return the type of the face that starts at the byte `place`, with its lists as long as they are there."""
    fields: list[tuple[str, str, tuple[int, ...]]] = []
    for number, (_, kind, length_type) in enumerate(faces.properties):
        length = 1
        if length_type:
            length_bytes = int(length_type[1])
            length = int.from_bytes(data[place : place + length_bytes], "little" if byte_order == "<" else "big")
            if length > _MAX_LIST_LENGTH:
                raise damaged_error(name, tr("a face lacks some of its corners"))
            fields.append((f"length{number}", f"{byte_order}u{length_bytes}", ()))
            place += length_bytes
        fields.append((f"values{number}", byte_order + kind, (length,)))
        place += length * int(kind[1])
    if place > len(data):
        raise cut_short_error(name)
    return np.dtype(fields)
