"""What GDAL does not tell of a DXF file: whether it is whole, and its unit."""

from __future__ import annotations

import itertools
import re
from pathlib import Path

from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_FOOT
from ..base.words import tr
from .contents import cut_short_error, damaged_error, refusing_unreadable
from .formats import refuse_foreign

_HEADER_BYTES = 200_000
_BINARY_START = b"AutoCAD Binary DXF"
_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
_SECTION = re.compile(rb"^\s*0\s*\nSECTION", re.MULTILINE | re.IGNORECASE)
_UNIT_CODE = re.compile(rb"\$INSUNITS\s+70\s+(\d{1,2})\s")
# International and US survey feet. Inches and millimetres are what CAD templates say, whatever is drawn in them.
_FOOT_CODES = (2, 21)


def check_dxf(path: Path) -> None:
    """Raise QslopeError unless the file is a whole ASCII DXF."""
    refuse_foreign(path)
    start = _read_header(path)
    if start.startswith(_BINARY_START) or not _SECTION.search(start.replace(_BYTE_ORDER_MARK, b"")):
        words = tr("“{name}” can't be read as a drawing. Export it as ASCII DXF.")
        raise QslopeError(words.format(name=path.name))
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 1000, 0))
        if not re.search(rb"\n(EOF|ENDSEC)[\s\x1a\0]*$|\nEOF\s", file.read(), re.IGNORECASE):
            raise cut_short_error(path.name)
        # Lines go in pairs of a code and a value. Where one is lost, GDAL reads on and leaves out what follows.
        file.seek(0)
        lines = itertools.dropwhile(lambda line: not line.replace(_BYTE_ORDER_MARK, b"").strip(), file)
        for code in itertools.islice(lines, 2, None, 2):
            if not code.strip().lstrip(b"-").isdigit() and code.strip(b" \t\r\n\x1a\0"):
                raise damaged_error(path.name, tr("a line of it is missing or out of place"))


def read_dxf_unit(path: Path) -> float | None:
    """Return the metres in a foot if the header says feet, and else None."""
    code = _UNIT_CODE.search(_read_header(path))
    return METRES_PER_FOOT if code and int(code[1]) in _FOOT_CODES else None


def is_padded(path: Path) -> bool:
    """Return whether there are blanks after keywords, as Vulcan writes them, or bytes before the first. GDAL balks."""
    start = _read_header(path)
    return bool(start.startswith(_BYTE_ORDER_MARK) or re.search(rb"^\s*\n\s*\d|\n[A-Z3_]{3,}[ \t]+\r?\n|\r\r\n", start))


def copy_without_padding(path: Path, copy: Path) -> None:
    """Write the file again without what `is_padded` finds."""
    with path.open("rb") as source, copy.open("wb") as target:
        first_line = next(line for line in source if line.replace(_BYTE_ORDER_MARK, b"").strip())
        target.write(first_line.replace(_BYTE_ORDER_MARK, b"").rstrip() + b"\n")
        target.writelines(line.rstrip() + b"\n" for line in source)


def _read_header(path: Path) -> bytes:
    with refusing_unreadable(path), path.open("rb") as file:
        return file.read(_HEADER_BYTES)
