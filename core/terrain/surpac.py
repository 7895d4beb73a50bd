"""Surpac string files: a header, an axis, then records of string number, Y, X and Z. Number 0 ends a string.

As text, each record is a line. In binary, the header and the axis are still lines, and each record is a 32-bit number
and three 64-bit ones, all big-endian, and a description that ends in a zero byte.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import tr
from ..sheets import grid
from ..sheets.text import decode_text

_END_OF_STRING = 0.0  # as a string number
_QUOTED_CHARACTERS = 60  # of a bad line, in its message
_BINARY_START = re.compile(rb"[^\0\n]*\n[^\0\n]*\n(?=\0)")
_BINARY_RECORD = struct.Struct(">iddd")
# Surpac puts these between the axis and the first record.
_BINARY_PADDING = bytes(5)
_MAX_STRING_NUMBER = 1 << 20
_MAX_COORDINATE = 1e11


def split_into_strings(records: Numbers) -> list[tuple[int, Numbers]]:
    """Return the number of each string among the records, and its rows of x, y and z."""
    parts = np.split(records, np.flatnonzero(np.diff(records[:, 0])) + 1)
    return [(int(part[0, 0]), part[:, 1:]) for part in parts if len(part) and part[0, 0] != _END_OF_STRING]


def read_surpac_records(path: Path, warn: Callable[[str], None]) -> Numbers:
    """Return the string number, x, y and z of each record after the axis, in the file's own units."""
    name = f"“{path.name}”"
    try:
        grid.refuse_beyond_limit(grid.LARGEST_TEXT, path.stat().st_size, name)
        data = path.read_bytes()
    except OSError as error:
        raise QslopeError(tr("{place} can't be read: {cause}.").format(place=name, cause=error.strerror)) from error
    header = _BINARY_START.match(data)
    if header:
        found = list(_read_binary_records(data, header.end(), name))
    else:
        found = list(_read_records(re.split("\r*\n|\r", _decode(data, name)), name))
        if found and found[0][0] == _END_OF_STRING:
            del found[0]  # the axis
    if found and found[-1][0] != _END_OF_STRING:
        warn(tr("{place} stops in the middle of a string. It may have been cut short.").format(place=name))
    return np.array(found, float).reshape(-1, 4)[:, [0, 2, 1, 3]]


def _decode(data: bytes, name: str) -> str:
    try:
        # Only numbers are read, so the code page of the descriptions does not matter.
        text = decode_text(data, "", name, lambda _: None).lstrip("\ufeff").rstrip("\x1a\0")
    except QslopeError:
        text = "\0"
    if "\0" in text:
        raise QslopeError(tr("{place} is not a Surpac string file.").format(place=name))
    return text


def _read_binary_records(data: bytes, place: int, name: str) -> Iterator[list[float]]:
    """Yield the string number, Y, X and Z of each record from the byte `place` on."""
    if data.startswith(_BINARY_PADDING, place):
        place += len(_BINARY_PADDING)
    while (end := data.find(b"\0", place + _BINARY_RECORD.size)) >= 0:
        number, *point = _BINARY_RECORD.unpack_from(data, place)
        if number == _END_OF_STRING:
            point = [0.0, 0.0, 0.0]
        if not (0 <= number < _MAX_STRING_NUMBER and all(abs(each) < _MAX_COORDINATE for each in point)):
            break
        yield [number, *point]
        if number == _END_OF_STRING and data[place + _BINARY_RECORD.size : end] == b"END":
            return
        place = end + 1
    words = tr("{place} is a binary Surpac file that is damaged or cut short. Save it again, or export it as DXF.")
    raise QslopeError(words.format(place=name))


def _read_records(lines: list[str], name: str) -> Iterator[list[float]]:
    """Yield the string number, Y, X and Z of each line. Only the header and empty lines may hold anything else."""
    header_index = next((index for index, line in enumerate(lines) if line.strip()), None)
    for index, line in enumerate(lines):
        cells = [cell.strip() for cell in line.split(",")]
        record = _parse_record(cells)
        if record is not None:
            yield record
        elif any(cells) and index != header_index:
            words = tr("Line {line} of {place} should hold a string number, Y, X and Z, but reads “{text}”.")
            raise QslopeError(words.format(line=index + 1, place=name, text=line[:_QUOTED_CHARACTERS].strip()))


def _parse_record(cells: list[str]) -> list[float] | None:
    """Return the string number, Y, X and Z in a line's cells, or None where they hold something else."""
    if cells[0] == "0":
        return [_END_OF_STRING, 0.0, 0.0, 0.0]
    try:
        numbers = list(map(float, cells[:4]))
    except ValueError:
        return None
    if len(numbers) == 4 and all(abs(each) < _MAX_COORDINATE for each in numbers) and numbers[0].is_integer():
        return numbers
    return None
