"""Surpac string files, as text: a header, then lines of string number, Y, X and Z. Number 0 ends a string."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import tr
from ..sheets import grid
from ..sheets.text import decode_text


def read_surpac(path: Path, warn: Callable[[str], None]) -> list[Numbers]:
    """Each string as rows of x, y and z."""
    name = f"“{path.name}”"
    try:
        grid.refuse_beyond_limit(grid.LARGEST_TEXT, path.stat().st_size, name)
        data = path.read_bytes()
    except OSError as error:
        raise QslopeError(tr("{place} can't be read: {cause}.").format(place=name, cause=error.strerror)) from error
    lines = re.split("\r*\n|\r", _text(data, name))
    strings: list[list[list[float]]] = []
    current, closed = 0.0, False
    for number, line in enumerate(lines):
        cells = [cell.strip() for cell in line.split(",")]
        record = _record(cells)
        if record is None and (not any(cells) or (not strings and number < _header_end(lines))):
            continue
        if record is None:
            words = tr("Line {line} of {place} should hold a string number, Y, X and Z, but reads “{text}”.")
            raise QslopeError(words.format(line=number + 1, place=name, text=line[:60].strip()))
        if record[0] and record[0] != current:
            strings.append([])
        if record[0]:
            strings[-1].append([record[2], record[1], record[3]])
        current, closed = record[0], not record[0]
    if strings and not closed:
        warn(tr("{place} stops in the middle of a string. It may have been cut short.").format(place=name))
    return [np.array(each) for each in strings]


def _text(data: bytes, name: str) -> str:
    try:
        # Only numbers are read, so the code page of the descriptions does not matter.
        text = decode_text(data, "", name, lambda _: None).lstrip("\ufeff").rstrip("\x1a\0")
    except QslopeError:
        text = "\0"
    if "\0" in text:
        words = tr("{place} is a binary Surpac file. In Surpac, save it with the format “text”, or export it as DXF.")
        raise QslopeError(words.format(place=name))
    return text


def _header_end(lines: list[str]) -> int:
    return next(number for number, line in enumerate(lines) if line.strip()) + 1


def _record(cells: list[str]) -> list[float] | None:
    if cells[0] == "0":
        return [0.0] * 4
    try:
        numbers = list(map(float, cells[:4]))
    except ValueError:
        return None
    return numbers if len(numbers) == 4 and all(map(math.isfinite, numbers)) and numbers[0].is_integer() else None
