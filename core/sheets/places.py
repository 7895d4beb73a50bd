"""Where a table's records lie: from WKT, from start and end coordinates, or from one station."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..base.errors import QslopeError
from ..base.words import tr
from . import units

WKT = "wkt"
_AXES = {
    "x": "x|e|east|easting|este",
    "y": "y|n|north|northing|norte",
    "z": "z|rl|elev|elevation|cota|elevacion",
    "lon": "lon|long|lng|longitude?",
    "lat": "lat|latitude?",
}
_ENDS = {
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
_SHAPE = re.compile(
    rf"(?i)(?:srid=([0-9]{{1,6}}); *)?((multi)?({'|'.join((*_STRAIGHT, *_CURVED))}) *(zm|z|m)? *"
    r"\((?:[a-z ]*\()* *([^,)]*))"
)


@dataclass
class Places:
    """`wkt` has an entry for each record: None where it has no place."""

    wkt: list[str | None]
    shape: str = ""  # Point, LineString or Polygon
    multi: bool = False
    z: bool = False
    m: bool = False
    epsg: int | None = None  # where the table itself says
    curved: bool = False

    @property
    def type_name(self) -> str:
        name = f"{'Multi' * self.multi}{self.shape}"
        if self.curved:
            name = _CURVED_TYPES[name]
        return f"{name}{'Z' * self.z}{'M' * self.m}"

    def check_crs(self, epsg: int | None, geographic: bool) -> None:
        """Refuse a CRS that the table itself contradicts. Longitudes may be of any datum."""
        if self.epsg not in (None, epsg) and not (self.epsg == 4326 and geographic):
            words = tr("The table's places are in EPSG:{epsg} by its own account. Leave the CRS empty, or correct it.")
            raise QslopeError(words.format(epsg=self.epsg))


def coordinate_role(header: str) -> str | None:
    """`wkt`, or an axis with its end: `x`, `lat`, `x1`, `y2`."""
    text = units.normalise_text(header[:80])
    if _NO_AXIS.fullmatch(text):
        return None
    text = re.sub(r"\([^)]*\)|\[[^]]*\]|[ _](?:m|ft|dd|deg)$|coord(?:inate|enada)?s?|utm", "", text)
    joined = re.sub("[^a-z0-9]", "", text)
    if re.fullmatch("(?:the)?(?:wkt|geom|geometry|geometria|shape)+", joined):
        return WKT
    for axis, names in _AXES.items():
        for end, marks in _ENDS.items():
            if re.fullmatch(f"(?:{marks})(?:{names})|(?:{names})(?:{marks})", joined):
                return axis + end
    return None


def find_places(
    columns: Mapping[str, Sequence[Any]], count: int, bad: Callable[[int, str, str], None]
) -> tuple[Places, list[str]]:
    """The places and the headers that give them. `bad` hears of each unreadable cell: record, header, cause."""
    roles: dict[str, list[str]] = {}
    for header in columns:
        roles.setdefault(coordinate_role(header) or "", []).append(header)
    for header in roles.get(WKT, ()):
        if any(isinstance(cell, str) and _SHAPE.match(cell) for cell in columns[header]):
            return _from_wkt(header, columns[header], bad), [header]
    for ends in (("1", "2"), ("",)):
        for plan in (("x", "y"), ("lon", "lat")):
            axes = (*plan, "z") if all(f"z{end}" in roles for end in ends) else plan
            if all(axis + end in roles for axis in plan for end in ends):
                used = [_only(roles[axis + end]) for end in ends for axis in axes]
                places = _from_coordinates({header: columns[header] for header in used}, len(ends), "lon" in plan, bad)
                return places, used
    return Places([None] * count), []


def combine_places(parts: Sequence[Places]) -> Places:
    """The places of several tables, which must be of one kind."""
    placed = [part for part in parts if part.shape]
    if len({(part.shape, part.epsg) for part in placed}) > 1:
        raise QslopeError(
            tr("The sheets give places in different ways, and a layer holds one. Import one sheet at a time.")
        )
    wkt = [each for part in parts for each in part.wkt]
    if not placed:
        return Places(wkt)
    multi, z, m = (any(getattr(part, name) for part in placed) for name in ("multi", "z", "m"))
    return Places(wkt, placed[0].shape, multi, z, m, placed[0].epsg, any(part.curved for part in placed))


def _only(headers: Sequence[str]) -> str:
    if len(headers) > 1:
        words = tr("The columns “{first}” and “{second}” both look like the same coordinate. Rename one.")
        raise QslopeError(words.format(first=headers[0], second=headers[1]))
    return headers[0]


def _from_wkt(header: str, cells: Sequence[Any], bad: Callable[[int, str, str], None]) -> Places:
    places, kinds = Places([]), set()
    for record, cell in enumerate(cells):
        found = _SHAPE.match(cell) if isinstance(cell, str) else None
        places.wkt.append(cell[found.start(2) :] if found else None)
        if found:
            extra = (found[5] or {3: "z", 4: "zm"}.get(len(found[6].split()), "")).lower()
            places.shape = _STRAIGHT.get(found[4].lower()) or _CURVED[found[4].lower()]
            places.curved |= found[4].lower() in _CURVED
            places.multi |= bool(found[3])
            places.z |= "z" in extra
            places.m |= "m" in extra
            places.epsg = int(found[1]) if found[1] else places.epsg
            kinds.add((places.shape, places.epsg if found[1] else None))
        elif cell is not None:
            bad(record, header, tr("it is not a point, line or polygon as WKT"))
    if len({shape for shape, _ in kinds}) > 1 or len({epsg for _, epsg in kinds} - {None}) > 1:
        words = tr("The column “{column}” mixes {kinds}, and a layer holds one kind. Split the table.")
        raise QslopeError(
            words.format(
                column=header, kinds=", ".join(sorted(f"{shape} {epsg or ''}".strip() for shape, epsg in kinds))
            )
        )
    return places


def _from_coordinates(
    columns: Mapping[str, Sequence[Any]], ends: int, degrees: bool, bad: Callable[[int, str, str], None]
) -> Places:
    axes = len(columns) // ends
    places = Places([], "LineString" if ends == 2 else "Point", z=axes == 3, epsg=4326 if degrees else None)
    limits = [*((180, 90) if degrees else (1e9, 1e9)), 1e9][:axes] * ends
    commas = degrees or any(
        re.fullmatch(r"-?[0-9.]{4,},[0-9]+|-?[0-9]+,([0-9]{1,2}|[0-9]{4,})|-?[0-9]{1,3}(\.[0-9]{3}){2,}", str(cell))
        for cells in columns.values()
        for cell in cells
    )
    for record, cells in enumerate(zip(*columns.values())):
        numbers = [_coordinate(cell, limit, commas) for cell, limit in zip(cells, limits)]
        for header, cell, number in zip(columns, cells, numbers):
            if number is None and cell is not None:
                bad(record, header, tr("it is not a coordinate such as 512345.6"))
        points = [numbers[start : start + axes] for start in range(0, len(numbers), axes)]
        if any(None in point[:2] for point in points):
            places.wkt.append(None)
            continue
        width = 2 if None in numbers else axes
        vertices = ", ".join(" ".join(map(repr, point[:width])) for point in points)
        places.wkt.append(f"{places.shape}{' Z' * (width - 2)} ({vertices})")
    return places


def _coordinate(cell: object, limit: float, decimal_commas: bool) -> float | None:
    text = re.sub("[ '°]|m$", "", units.normalise_text(cell[:40])) if isinstance(cell, str) else repr(cell)
    if re.fullmatch(r"-?[0-9]{1,3}(?:(?:,[0-9]{3})+\.[0-9]*|(?:,[0-9]{3}){2,})", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"-?[0-9]{1,3}(?:(?:\.[0-9]{3})+,[0-9]*|(?:\.[0-9]{3}){2,})", text):
        text = text.replace(".", "").replace(",", ".")
    elif decimal_commas and limit > 180 and re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", text):
        # Among decimal commas, this point groups thousands.
        text = text.replace(".", "")
    elif decimal_commas or re.search(r"[0-9][\s'][0-9]{3},", str(cell)):
        # Otherwise 512,345 may be either.
        text = text.replace(",", ".")
    readable = re.fullmatch(r"[-+]?[0-9]+\.?[0-9]*(?:e[-+]?[0-9]{1,2})?", text)
    return float(text) if readable and abs(float(text)) <= limit else None
