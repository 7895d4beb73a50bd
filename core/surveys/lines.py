"""Text files of any size, a block of lines at a time."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.listener import Progress
from ..base.words import tr
from ..sheets.text import detect_unicode_encoding

_CHARACTERS_PER_BLOCK = 1 << 22
_MAX_LINE_CHARACTERS = 100_000
_QUOTED_CHARACTERS = 60


def read_line_blocks(path: Path, progress: Progress) -> Iterator[tuple[int, str]]:
    """Yield the number of a line, and the text of many whole lines from there. Every line ends in a line feed."""
    size = max(path.stat().st_size, 1)
    with path.open("rb") as raw:
        encoding = detect_unicode_encoding(raw.read(2000)) or "utf-8"
        raw.seek(0)
        # Only numbers are read, so the code page of any names does not matter.
        file = io.TextIOWrapper(raw, encoding, "replace")
        number = 1
        while text := file.read(_CHARACTERS_PER_BLOCK):
            rest_of_line = file.readline(_MAX_LINE_CHARACTERS)
            text = (text + rest_of_line).lstrip("\ufeff").rstrip("\x1a\0")
            if "\0" in text or len(rest_of_line) == _MAX_LINE_CHARACTERS:
                raise QslopeError(tr("“{name}” is not the text file that its name says.").format(name=path.name))
            yield number, text if text.endswith("\n") else text + "\n"
            number += text.count("\n")
            progress(raw.tell() / size)


def parse_columns(lines: Sequence[str], columns: Sequence[int], separator: str | None = None) -> Numbers | None:
    """Return the numbers in these columns of the lines that are not empty, or None if any of them is no number."""
    try:
        with warnings.catch_warnings():
            # NumPy warns where there are no lines.
            warnings.simplefilter("ignore")
            numbers = np.loadtxt(lines, delimiter=separator, usecols=columns, comments=None, ndmin=2)
    except (ValueError, IndexError):
        return None
    return numbers.reshape(-1, len(columns))


def skipped_line_warning(name: str, number: int, line: str) -> str:
    """Return the warning for a line above the first point, which may be a title or a point that is damaged."""
    words = tr("Line {line} of “{name}” is no point, and is left out: “{text}”.")
    return words.format(line=number, name=name, text=line.strip()[:_QUOTED_CHARACTERS])


def bad_line_error(name: str, number: int, line: str) -> QslopeError:
    """Return the error for a line that is no point."""
    words = tr("Line {line} of “{name}” should hold a point, but reads “{text}”.")
    return QslopeError(words.format(line=number, name=name, text=line.strip()[:_QUOTED_CHARACTERS]))
