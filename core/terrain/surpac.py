"""Surpac string files, as text: a header, then lines of string number, Y, X and Z. Number 0 ends a string."""

from __future__ import annotations

import math
import re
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


def read_surpac(path: Path, warn: Callable[[str], None]) -> list[Numbers]:
    """Return each string of a Surpac file as rows of x, y and z, in the file's own units."""
    name = f"“{path.name}”"
    lines = re.split("\r*\n|\r", _read_text(path, name))
    strings: list[list[list[float]]] = []
    previous_number = _END_OF_STRING
    for string_number, y, x, z in _read_records(lines, name):
        if string_number != _END_OF_STRING:
            if string_number != previous_number:
                strings.append([])
            strings[-1].append([x, y, z])
        previous_number = string_number
    if previous_number != _END_OF_STRING:
        warn(tr("{place} stops in the middle of a string. It may have been cut short.").format(place=name))
    return [np.array(points) for points in strings]


def _read_text(path: Path, name: str) -> str:
    """Return the text of the file, and refuse one that is too large or binary."""
    try:
        grid.refuse_beyond_limit(grid.LARGEST_TEXT, path.stat().st_size, name)
        data = path.read_bytes()
    except OSError as error:
        raise QslopeError(tr("{place} can't be read: {cause}.").format(place=name, cause=error.strerror)) from error
    text: str | None
    try:
        # Only numbers are read, so the code page of the descriptions does not matter.
        text = decode_text(data, "", name, lambda _: None).lstrip("\ufeff").rstrip("\x1a\0")
    except QslopeError:
        text = None
    if text is None or "\0" in text:
        words = tr("{place} is a binary Surpac file. In Surpac, save it with the format “text”, or export it as DXF.")
        raise QslopeError(words.format(place=name))
    return text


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
    if len(numbers) == 4 and all(map(math.isfinite, numbers)) and numbers[0].is_integer():
        return numbers
    return None
