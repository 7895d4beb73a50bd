"""Where a table's records lie: from WKT, from start and end coordinates, or from one station."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..base.cell_values import normalise_text
from ..base.errors import QslopeError
from ..base.words import tr
from .coordinates import MAX_COORDINATE, MAX_LATITUDE_DEG, MAX_LONGITUDE_DEG, has_decimal_commas, parse_coordinate
from .grid import ReportBadCell

WKT = "wkt"
_LONGITUDE_LATITUDE_EPSG = 4326
_LONGEST_HEADER_CHARS = 80
_AXIS_WORDS = {
    "x": "x|e|east|easting|este|leste|est|dogu|timur",
    "y": "y|n|north|northing|norte|nord|kuzey|utara",
    "z": "z|rl|elev|elevation|cota|elevacion",
    "lon": "lon|long|lng|longitude?",
    "lat": "lat|latitude?",
}
# The words for a single station, for the start of a line, and for its end
_END_WORDS = {
    "": "(?:station|estacion)?",
    "1": "start|from|begin|1|ini|0|inicial|(?:de)?inicio|desde",
    "2": "end|to|finish|2|(?:de)?fin|final|hasta",
}
# "N°" numbers the rows, and a "longitud" in metres is a length.
_NO_AXIS = re.compile(r"n\.?°|longitud\b.*\b(?:m|metros)\b.*")
# The shape that each name of WKT stands for
_STRAIGHT = {"point": "Point", "linestring": "LineString", "polygon": "Polygon"}
_CURVED = {
    **dict.fromkeys(("circularstring", "compoundcurve", "curve"), "LineString"),
    **dict.fromkeys(("curvepolygon", "surface"), "Polygon"),
}
_CURVED_TYPES = {
    "LineString": "CompoundCurve",
    "MultiLineString": "MultiCurve",
    "Polygon": "CurvePolygon",
    "MultiPolygon": "MultiSurface",
}
# WKT as far as its first vertex
_WKT_START = re.compile(
    r"(?i)(?:srid=(?P<epsg>[0-9]{1,6}); *)?"
    rf"(?P<wkt>(?P<multi>multi)?(?P<type>{'|'.join((*_STRAIGHT, *_CURVED))}) *(?P<dimensions>zm|z|m)? *"
    r"\((?:[a-z ]*\()* *(?P<vertex>[^,)]*))"
)
# Where WKT does not name its dimensions, the count of numbers in a vertex shows them.
_DIMENSIONS_BY_COUNT = {3: "z", 4: "zm"}


@dataclass
class Places:
    """Where each record lies, and the one type of geometry that holds them all."""

    wkt: list[str | None]  # None where a record has no place
    shape: str = ""  # Point, LineString or Polygon
    multi: bool = False
    z: bool = False
    m: bool = False
    epsg: int | None = None  # where the table itself says
    curved: bool = False

    @property
    def type_name(self) -> str:
        """The name of the type of geometry, such as "MultiLineStringZ"."""
        name = f"Multi{self.shape}" if self.multi else self.shape
        if self.curved:
            name = _CURVED_TYPES[name]
        if self.z:
            name += "Z"
        if self.m:
            name += "M"
        return name

    def check_crs(self, epsg: int | None, geographic: bool) -> None:
        """Refuse a CRS that the table itself contradicts. Longitudes may be of any datum."""
        if self.epsg in (None, epsg) or (self.epsg == _LONGITUDE_LATITUDE_EPSG and geographic):
            return
        template = tr("The table's places are in EPSG:{epsg} by its own account. Leave the CRS empty, or correct it.")
        raise QslopeError(template.format(epsg=self.epsg))


def coordinate_role(header: str) -> str | None:
    """Return what a header names: `wkt`, or an axis with its end, such as `x`, `lat`, `x1` or `y2`."""
    text = normalise_text(header[:_LONGEST_HEADER_CHARS])
    if _NO_AXIS.fullmatch(text):
        return None
    text = re.sub(r"\([^)]*\)|\[[^]]*\]|[ _](?:m|ft|dd|deg)$|coord(?:inate|enada)?s?|utm", "", text)
    letters = re.sub("[^a-z0-9]", "", text)
    if re.fullmatch("(?:the)?(?:wkt|geom|geometry|geometria|shape)+", letters):
        return WKT
    for axis, axis_words in _AXIS_WORDS.items():
        for end, end_words in _END_WORDS.items():
            if re.fullmatch(f"(?:{end_words})(?:{axis_words})|(?:{axis_words})(?:{end_words})", letters):
                return axis + end
    return None


def find_places(
    columns: Mapping[str, Sequence[Any]], count: int, bad: ReportBadCell, chosen: Mapping[str, str] | None = None
) -> tuple[Places, list[str]]:
    """Return the places of `count` records, and the headers that give them. `bad` hears of each unreadable cell.

    chosen: the role of some headers, whatever they say.
    WKT goes before the two ends of a line, and those before one station.
    """
    headers_of_role = group_by_role(columns, coordinate_role, chosen or {})
    for header in headers_of_role.get(WKT, ()):
        if any(map(_match_wkt, columns[header])):
            return _places_from_wkt(header, columns[header], bad), [header]
    for ends in (("1", "2"), ("",)):
        for plan_axes in (("x", "y"), ("lon", "lat")):
            headers = _find_coordinate_headers(headers_of_role, plan_axes, ends)
            if headers:
                coordinates = {header: columns[header] for header in headers}
                return _places_from_coordinates(coordinates, len(ends), bad, in_degrees="lon" in plan_axes), headers
    return Places([None] * count), []


def group_by_role(
    headers: Iterable[str], find_role: Callable[[str], str | None], chosen: Mapping[str, str]
) -> dict[str, list[str]]:
    """Return the headers of each role. One that was `chosen` for a role takes the place of those that name it."""
    headers_of_role: dict[str, list[str]] = {}
    for header in headers:
        role = chosen[header] if header in chosen else find_role(header)
        if role and (header in chosen or role not in chosen.values()):
            headers_of_role.setdefault(role, []).append(header)
    return headers_of_role


def combine_places(parts: Sequence[Places]) -> Places:
    """Return the places of several tables, one after the other. They must be of one kind."""
    placed = [part for part in parts if part.shape]
    if len({(part.shape, part.epsg) for part in placed}) > 1:
        raise QslopeError(
            tr("The sheets give places in different ways, and a layer holds one. Import one sheet at a time.")
        )
    wkt = [text for part in parts for text in part.wkt]
    if not placed:
        return Places(wkt)
    return Places(
        wkt,
        shape=placed[0].shape,
        multi=any(part.multi for part in placed),
        z=any(part.z for part in placed),
        m=any(part.m for part in placed),
        epsg=placed[0].epsg,
        curved=any(part.curved for part in placed),
    )


def _find_coordinate_headers(
    headers_of_role: Mapping[str, list[str]], plan_axes: Sequence[str], ends: Sequence[str]
) -> list[str]:
    """Return the headers of these axes, end by end, with levels if every end has one. None of them if one lacks."""
    if not all(axis + end in headers_of_role for axis in plan_axes for end in ends):
        return []
    axes = list(plan_axes)
    if all(f"z{end}" in headers_of_role for end in ends):
        axes.append("z")
    return [_only_header(headers_of_role[axis + end]) for end in ends for axis in axes]


def _only_header(headers: Sequence[str]) -> str:
    if len(headers) > 1:
        template = tr("The columns “{first}” and “{second}” both look like the same coordinate. Rename one.")
        raise QslopeError(template.format(first=headers[0], second=headers[1]))
    return headers[0]


def _match_wkt(cell: object) -> re.Match[str] | None:
    return _WKT_START.match(cell) if isinstance(cell, str) else None


def _places_from_wkt(header: str, cells: Sequence[Any], bad: ReportBadCell) -> Places:
    places = Places([])
    kinds: set[tuple[str, int | None]] = set()
    for record, cell in enumerate(cells):
        found = _match_wkt(cell)
        if not found:
            places.wkt.append(None)
            if cell is not None:
                bad(record, header, tr("it is not a point, line or polygon as WKT"))
            continue
        places.wkt.append(cell[found.start("wkt") :])
        _widen_geometry_type(places, found)
        epsg = None
        if found["epsg"]:
            epsg = places.epsg = int(found["epsg"])
        kinds.add((places.shape, epsg))
    _refuse_mixed_kinds(header, kinds)
    return places


def _widen_geometry_type(places: Places, found: re.Match[str]) -> None:
    """Make the type of `places` one that also holds the WKT that was `found`."""
    wkt_type = found["type"].lower()
    dimensions = found["dimensions"] or _DIMENSIONS_BY_COUNT.get(len(found["vertex"].split()), "")
    places.shape = _STRAIGHT.get(wkt_type) or _CURVED[wkt_type]
    places.curved |= wkt_type in _CURVED
    places.multi |= bool(found["multi"])
    places.z |= "z" in dimensions.lower()
    places.m |= "m" in dimensions.lower()


def _refuse_mixed_kinds(header: str, kinds: set[tuple[str, int | None]]) -> None:
    """Refuse a column with more than one shape, or more than one EPSG code."""
    shapes = {shape for shape, _ in kinds}
    epsg_codes = {epsg for _, epsg in kinds if epsg is not None}
    if len(shapes) > 1 or len(epsg_codes) > 1:
        names = sorted(f"{shape} {epsg or ''}".strip() for shape, epsg in kinds)
        template = tr("The column “{column}” mixes {kinds}, and a layer holds one kind. Split the table.")
        raise QslopeError(template.format(column=header, kinds=", ".join(names)))


def _places_from_coordinates(
    columns: Mapping[str, Sequence[Any]], end_count: int, bad: ReportBadCell, *, in_degrees: bool
) -> Places:
    """Return points, or lines where there are two ends. The columns are x, y and perhaps z, end by end."""
    axis_count = len(columns) // end_count
    places = Places([], "LineString" if end_count == 2 else "Point", z=axis_count == 3)
    axis_limits = [MAX_COORDINATE, MAX_COORDINATE, MAX_COORDINATE]
    if in_degrees:
        places.epsg = _LONGITUDE_LATITUDE_EPSG
        axis_limits = [MAX_LONGITUDE_DEG, MAX_LATITUDE_DEG, MAX_COORDINATE]
    limits = axis_limits[:axis_count] * end_count
    decimal_commas = in_degrees or has_decimal_commas(columns.values())

    for record, cells in enumerate(zip(*columns.values())):
        numbers = [parse_coordinate(cell, limit, decimal_commas) for cell, limit in zip(cells, limits)]
        if None in numbers:
            for header, cell, number in zip(columns, cells, numbers):
                if number is None and cell is not None:
                    bad(record, header, tr("it is not a coordinate such as 512345.6"))
        places.wkt.append(_coordinates_as_wkt(places.shape, numbers, axis_count))
    return places


def _coordinates_as_wkt(shape: str, numbers: list[float | None], axis_count: int) -> str | None:
    """Return one record's WKT: None where an x or a y lacks, and in plan only where a level does."""
    points = [numbers[start : start + axis_count] for start in range(0, len(numbers), axis_count)]
    if any(None in point[:2] for point in points):
        return None
    if axis_count == 3 and None not in numbers:
        shape += " Z"
    else:
        points = [point[:2] for point in points]
    vertices = ", ".join(" ".join(map(repr, point)) for point in points)
    return f"{shape} ({vertices})"
