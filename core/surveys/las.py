"""LAS files, and the header of LAZ and COPC files, after the ASPRS specification 1.4.

Plain records are an array as they stand. Compressed ones need a library, which the caller supplies.
"""

from __future__ import annotations

import struct
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_FOOT
from ..base.listener import Listener
from ..base.words import tr
from .classes import GroundPicker
from .contents import PointCloud, StatedFrame, cut_short_error, damaged_error, refuse_too_many_points

POINTS_PER_CHUNK = 500_000
SIGNATURE = b"LASF"
_HEADER_BYTES = 227
_HEADER_BYTES_1_4 = 375
# By point format
_LEAST_RECORD_BYTES = (20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67)
_FIRST_FORMAT_OF_1_4 = 6
_COMPRESSED_BITS = 0xC0
_VLR_LAYOUT = "<2x16sHH32x"
_EVLR_LAYOUT = "<2x16sHQ32x"
_RECORD_USERS = (b"LASF_Projection", b"laszip encoded")
_WKT_RECORD = 2112
_GEO_KEYS_RECORD = 34735
_PACKING_RECORD = 22204
_MAX_RECORD_BYTES = 1_000_000
# LASzip's record has the compressor, the points in a chunk and the number of items; then each item's kind and bytes.
_PACKING = struct.Struct("<H10xI16xH")
_ITEM = struct.Struct("<HH2x")
_LAYERED_COMPRESSOR = 3
# The point itself, its colour, its colour with infrared, and its waveform. Extra bytes have a layer each.
_LAYERS_BY_ITEM = {10: 9, 11: 1, 12: 2, 13: 1}
# GeoTIFF's keys
_MODEL_KEY, _GEOGRAPHIC_KEY, _PROJECTED_KEY, _PLAN_UNIT_KEY = 1024, 2048, 3072, 3076
_VERTICAL_KEY, _LEVEL_UNIT_KEY = 4096, 4099
_GEOGRAPHIC_MODEL = 2
_USER_DEFINED = 32767
_METRES_BY_UNIT_CODE = {9001: 1.0, 9002: METRES_PER_FOOT, 9003: METRES_PER_FOOT}


class LasHeader(NamedTuple):
    """What a file says of its points."""

    point_count: int
    first_point: int  # its place in the file, in bytes
    record_bytes: int
    point_format: int
    is_compressed: bool
    scale: Numbers  # of x, y and z
    offset: Numbers
    middle: Numbers  # x and y
    frame: StatedFrame


def read_las_header(path: Path) -> LasHeader:
    """Return the header, and refuse a file that is not as long as it says."""
    name = path.name
    size = path.stat().st_size
    with path.open("rb") as file:
        data = file.read(_HEADER_BYTES_1_4)
        if not data.startswith(SIGNATURE):
            raise QslopeError(tr("“{name}” is not a LAS or LAZ file.").format(name=name))
        is_1_4 = data[25:26] >= b"\4"
        if len(data) < (_HEADER_BYTES_1_4 if is_1_4 else _HEADER_BYTES):
            raise cut_short_error(name)
        header_bytes, first_point, vlr_count, format_bits, record_bytes, count = struct.unpack_from("<HIIBHI", data, 94)
        first_evlr, evlr_count, long_count = struct.unpack_from("<QIQ", data, 235) if is_1_4 else (0, 0, 0)
        count = long_count or count
        numbers = np.frombuffer(data, "<f8", 12, 131)
        point_format = format_bits & ~_COMPRESSED_BITS
        is_sound = point_format < len(_LEAST_RECORD_BYTES) and record_bytes >= _LEAST_RECORD_BYTES[point_format]
        if not (is_sound and first_point >= _HEADER_BYTES and (abs(numbers[:6]) < 1e11).all() and numbers[:3].all()):
            raise _senseless_header_error(name)
        refuse_too_many_points(count, name)

        is_compressed = bool(format_bits & _COMPRESSED_BITS)
        if first_point + (0 if is_compressed else count * record_bytes) > size:
            raise cut_short_error(name)
        if header_bytes + vlr_count * struct.calcsize(_VLR_LAYOUT) > first_point:
            raise _senseless_header_error(name)
        records = _read_records(file, header_bytes, vlr_count, _VLR_LAYOUT, name)
        records.update(_read_records(file, first_evlr, evlr_count, _EVLR_LAYOUT, name))
        middle = np.nan_to_num(numbers[[6, 8]])
        frame = _stated_frame(records)
        header = LasHeader(
            count, first_point, record_bytes, point_format, is_compressed, numbers[:3], numbers[3:6], middle, frame
        )
        if is_compressed and count:
            _check_chunks(file, header, records.get(_PACKING_RECORD, b""), name)
    return header


def read_plain_records(path: Path, header: LasHeader) -> Iterator[bytes]:
    """Yield the records of a file that is not compressed, many at a time."""
    with path.open("rb") as file:
        file.seek(header.first_point)
        for done in range(0, header.point_count, POINTS_PER_CHUNK):
            yield file.read(min(POINTS_PER_CHUNK, header.point_count - done) * header.record_bytes)


def decode_records(
    chunks: Iterable[bytes], header: LasHeader, name: str, all_points: bool, listener: Listener
) -> PointCloud:
    """Return the points of ground among the records of the file `name`. Withheld points are left out."""
    is_of_1_4 = header.point_format >= _FIRST_FORMAT_OF_1_4
    layout = np.dtype(
        {
            "names": ["x", "y", "z", "flags", "class"],
            "formats": ["<i4", "<i4", "<i4", "u1", "u1"],
            "offsets": [0, 4, 8, 15, 16],
            "itemsize": header.record_bytes,
        }
    )
    picker = GroundPicker(name, all_points)
    done = 0
    for chunk in chunks:
        records = np.frombuffer(chunk, layout)
        done += len(records)
        is_withheld = records["flags"] & (0x04 if is_of_1_4 else 0x80) != 0
        if is_withheld.any():
            records = records[~is_withheld]
        by_axis = np.stack([records[axis] for axis in "xyz"]) * header.scale[:, None] + header.offset[:, None]
        picker.add(by_axis.T, records["class"] if is_of_1_4 else records["flags"] & 0x1F)
        listener.progress(done / max(header.point_count, 1))
    if done < header.point_count:
        raise cut_short_error(name)
    cloud = picker.finish(listener)
    cloud.frame = header.frame
    return cloud


def _check_chunks(file: BinaryIO, header: LasHeader, packing: bytes, name: str) -> None:
    """Refuse a LAZ file whose chunks can't hold what it says. A library would reserve the memory before it found out.

    packing: the data of LASzip's own record.
    """
    size = file.seek(0, 2)
    (table,) = _unpack_at(file, header.first_point, "<q", name)
    if table == -1:
        # A writer that could not go back has put the place at the very end.
        (table,) = _unpack_at(file, size - 8, "<q", name)
    if not header.first_point < table < size:
        raise cut_short_error(name)
    _, chunk_count = _unpack_at(file, table, "<II", name)
    if len(packing) < _PACKING.size:
        raise _senseless_header_error(name)
    compressor, points_per_chunk, item_count = _PACKING.unpack_from(packing)
    items = list(_ITEM.iter_unpack(packing[_PACKING.size :][: item_count * _ITEM.size].ljust(item_count * _ITEM.size)))
    # Each chunk begins with one point that is not compressed. The last may be empty.
    most_chunks = min(header.point_count, (table - header.first_point) // header.record_bytes) + 1
    is_sound = chunk_count <= most_chunks and header.point_count <= chunk_count * points_per_chunk
    if not is_sound or sum(item_bytes for _, item_bytes in items) != header.record_bytes:
        raise _senseless_header_error(name)
    if compressor == _LAYERED_COMPRESSOR:
        layer_count = sum(_LAYERS_BY_ITEM.get(kind, item_bytes) for kind, item_bytes in items)
        _check_layers(file, header, layer_count, table, name)


def _check_layers(file: BinaryIO, header: LasHeader, layer_count: int, table: int, name: str) -> None:
    """Refuse a LAZ 1.4 file unless its chunks, which state their own sizes, have all its points before `table`."""
    layout = f"<{header.record_bytes}xI{layer_count}I"
    place = header.first_point + 8
    found = 0
    while found < header.point_count:
        point_count, *layer_bytes = _unpack_at(file, place, layout, name)
        place += struct.calcsize(layout) + sum(layer_bytes)
        if place > table or not point_count:
            raise damaged_error(name, tr("its points can't be unpacked"))
        found += point_count


def _senseless_header_error(name: str) -> QslopeError:
    return damaged_error(name, tr("its header makes no sense"))


def _unpack_at(file: BinaryIO, place: int, layout: str, name: str) -> tuple[int, ...]:
    if place + struct.calcsize(layout) > file.seek(0, 2):
        raise cut_short_error(name)
    file.seek(place)
    return struct.unpack(layout, file.read(struct.calcsize(layout)))


def _read_records(file: BinaryIO, place: int, count: int, layout: str, name: str) -> dict[int, bytes]:
    """Return those of the `count` variable-length records from `place` on that give the CRS or packing, by number."""
    records = {}
    # A file has a handful. A damaged count must not have all of it searched.
    for _ in range(min(count, 1000)):
        user, number, length = _unpack_at(file, place, layout, name)
        if bytes(user).startswith(_RECORD_USERS) and length < _MAX_RECORD_BYTES:
            records[number] = file.read(length)
        place += struct.calcsize(layout) + length
    return records


def _stated_frame(records: dict[int, bytes]) -> StatedFrame:
    """Return the CRS and units in a file's WKT, or else in its GeoTIFF keys."""
    data = records.get(_GEO_KEYS_RECORD, b"")
    entries = np.frombuffer(data, "<u2", len(data) // 8 * 4).reshape(-1, 4)[1:].tolist()
    keys = {key: value for key, kept_elsewhere, _, value in entries if not kept_elsewhere and 0 < value < _USER_DEFINED}
    level_unit = _METRES_BY_UNIT_CODE.get(keys.get(_LEVEL_UNIT_KEY, 0))
    wkt = records.get(_WKT_RECORD, b"").partition(b"\0")[0].decode("utf-8", "replace").strip(" '\"\r\n")
    if wkt:
        return StatedFrame(wkt, None, level_unit)
    code = keys.get(_GEOGRAPHIC_KEY if keys.get(_MODEL_KEY) == _GEOGRAPHIC_MODEL else _PROJECTED_KEY)
    crs = f"EPSG:{code}" if code else ""
    # Files in feet often name the metric code of their datum, and the unit beside it.
    if crs and _VERTICAL_KEY in keys and not level_unit:
        crs += f"+{keys[_VERTICAL_KEY]}"
    return StatedFrame(crs, _METRES_BY_UNIT_CODE.get(keys.get(_PLAN_UNIT_KEY, 0)), level_unit)
