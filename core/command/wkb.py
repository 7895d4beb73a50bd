"""Types and WKT of geometries in WKB, with the curves and M values that shapely can't hold.

A type is its ISO code: the shape's number, plus 1000 with Z, plus 2000 with M.
"""

from __future__ import annotations

import struct
from collections.abc import Collection
from typing import Any

NAMES = (
    *("GEOMETRY", "POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON"),
    *("GEOMETRYCOLLECTION", "CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE"),
    *("CURVE", "SURFACE", "POLYHEDRALSURFACE", "TIN", "TRIANGLE"),
)
ANY_SHAPE = NAMES.index("GEOMETRY")
WITH_Z = 1000
WITH_M = 2000
# WKB from before the ISO standard marks Z and M with these bits.
Z_BIT = 0x80000000
M_BIT = 0x40000000


def shape_code(code: int) -> int:
    """Return a type without Z and M."""
    return code % 1000


def shape_name(code: int) -> str:
    """Return a type's name in WKT, without Z and M."""
    return NAMES[shape_code(code)]


def has_z(code: int) -> bool:
    """Say whether a type has Z, with or without M."""
    return code - shape_code(code) in (WITH_Z, WITH_Z + WITH_M)


def has_m(code: int) -> bool:
    """Say whether a type has M, with or without Z."""
    return code >= WITH_M


def is_curved(code: int) -> bool:
    """Say whether a type is one of those made for arcs."""
    return NAMES.index("CIRCULARSTRING") <= shape_code(code) <= NAMES.index("SURFACE")


def iso_code(code: int) -> int:
    """Return the ISO code of a type that may mark Z and M with bits."""
    iso = code & 0xFFFF
    if code & Z_BIT:
        iso += WITH_Z
    if code & M_BIT:
        iso += WITH_M
    return iso


def type_of(shape: bytes) -> int:
    """Return the type of one geometry in WKB."""
    return _WkbReader(shape).read_type()


def types_of(shapes: Any) -> set[int]:
    """Return the types found in an Arrow array of WKB."""
    headers = {shape[:5] for shape in shapes.to_pylist() if shape}
    return set(map(type_of, headers))


def any_curves(shapes: Any, types: Collection[int]) -> bool:
    """Say whether an Arrow array of WKB, which has these `types`, holds a curve, even inside a collection."""
    if "GEOMETRYCOLLECTION" in map(shape_name, types):
        return any("CIRCULARSTRING" in wkt for wkt in as_wkt(shapes) if wkt)
    return any(map(is_curved, types))


def with_dimensions(shape: int, types: Collection[int]) -> int:
    """Return the type of `shape` that has Z and M if any of `types` does."""
    code = shape_code(shape)
    if any(map(has_z, types)):
        code += WITH_Z
    if any(map(has_m, types)):
        code += WITH_M
    return code


def common_type(types: Collection[int]) -> int:
    """Return the type for a layer that holds all of `types`."""
    shapes = {shape_code(code) for code in types}
    return with_dimensions(shapes.pop() if len(shapes) == 1 else ANY_SHAPE, types)


def as_wkt(shapes: Any) -> list[str | None]:
    """Return the WKT of an Arrow array of WKB, with every digit of the coordinates."""
    return [_WkbReader(shape).read_geometry() if shape else None for shape in shapes.to_pylist()]


class _WkbReader:
    """Reads one WKB geometry from front to back."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._position = 0
        self._byte_order = "<"

    def read_type(self) -> int:
        """Return the next geometry's type, and take on its byte order."""
        self._byte_order = "<" if self._unpack("B")[0] else ">"
        return iso_code(self._unpack("I")[0])

    def read_geometry(self, parent: str = "") -> str:
        """Return the next geometry as WKT. `parent` names the shape that it is a part of."""
        code = self.read_type()
        name = shape_name(code)
        dimensions = ("", " Z", " M", " ZM")[code // 1000]
        axis_count = 2 + len(dimensions.strip())
        if name == "POINT":
            body = self._read_points(1, axis_count)
            # WKB spells an empty point with NaN.
            if body.startswith("(nan nan"):
                body = "EMPTY"
        elif name in ("LINESTRING", "CIRCULARSTRING"):
            body = self._read_points(self._read_count(), axis_count)
        elif name in ("POLYGON", "TRIANGLE"):
            body = _join_in_brackets(
                [self._read_points(self._read_count(), axis_count) for _ in range(self._read_count())]
            )
        else:
            body = _join_in_brackets([self.read_geometry(name) for _ in range(self._read_count())])
        # Straight parts go unnamed, except in a collection.
        if parent not in ("", "GEOMETRYCOLLECTION") and not is_curved(code):
            return body
        return f"{name}{dimensions} {body}"

    def _read_count(self) -> int:
        return self._unpack("I")[0]

    def _read_points(self, count: int, axis_count: int) -> str:
        numbers = [repr(number).removesuffix(".0") for number in self._unpack(f"{count * axis_count}d")]
        return _join_in_brackets(
            [" ".join(numbers[start : start + axis_count]) for start in range(0, len(numbers), axis_count)]
        )

    def _unpack(self, layout: str) -> tuple[Any, ...]:
        layout = self._byte_order + layout
        values = struct.unpack_from(layout, self._data, self._position)
        self._position += struct.calcsize(layout)
        return values


def _join_in_brackets(parts: list[str]) -> str:
    return f"({', '.join(parts)})" if parts else "EMPTY"
