"""Text in the numeric columns of a shapefile's table, which stores every number as characters."""

from __future__ import annotations

import re
import struct
from collections.abc import Sequence
from pathlib import Path
from zipfile import ZipFile

import numpy as np

from ..base.words import tr

# The file's header and each field's description are this many bytes long.
_BLOCK_BYTES = 32
# Asterisks are how GDAL writes NULL.
_NUMBER_OR_EMPTY = re.compile(rb"\**|[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_WHOLE_OR_EMPTY = re.compile(rb"\**|[-+]?[0-9]+(\.0*)?")


def find_stray_text(path: Path, layer: str, names: Sequence[str], whole: Sequence[str]) -> dict[str, dict[int, str]]:
    """Return the cells of numeric columns that are no numbers of their type, by column and feature id.

    path: the shapefile, or the folder or archive that holds it. names: all its fields, in order.
    whole: those that GDAL reads as whole numbers.
    """
    data = _read_table(path, layer)
    if len(data) < _BLOCK_BYTES:
        return {}
    count, header_size, record_size = struct.unpack_from("<IHH", data, 4)
    if len(data) < header_size + count * record_size:
        raise OSError(tr("its .dbf is cut short"))
    records = np.frombuffer(data, np.uint8, count * record_size, header_size).reshape(count, record_size)
    found = {}
    # A record's first byte says whether it is deleted.
    live_ids = np.flatnonzero(records[:, 0] != ord("*")).tolist()
    start = 1
    for number, name in enumerate(names, 1):
        kind, width = struct.unpack_from("<c4xB", data, number * _BLOCK_BYTES + 11)
        if kind in b"NF" and width:
            cells = records[:, start : start + width].copy().view(f"S{width}").ravel().tolist()
            allowed = _WHOLE_OR_EMPTY if name in whole else _NUMBER_OR_EMPTY
            stray = {cell for cell in set(cells) if not allowed.fullmatch(cell.strip(b" \0"))}
            found[name] = {fid: cells[fid].decode("latin-1").strip() for fid in live_ids if cells[fid] in stray}
        start += width
    return found


def _read_table(path: Path, layer: str) -> bytes:
    """Return the layer's .dbf, or nothing if it has none."""
    wanted = (f"{layer}.dbf", f"{layer}.DBF")
    if path.suffix.lower() in (".zip", ".shz"):
        with ZipFile(path) as archive:
            members = [name for name in archive.namelist() if Path(name).name in wanted]
            return archive.read(members[0]) if members else b""
    folder = path if path.is_dir() else path.parent
    for name in wanted:
        if (folder / name).is_file():
            return (folder / name).read_bytes()
    return b""
