"""Faces as KML, with a shared style for each class.

Neither of GDAL's drivers writes this file, as tried in GDAL 3.6. KML repeats the style in every placemark. LIBKML can
share styles, but gives them no BalloonStyle, which here limits a balloon to its description. It also nests a second
Document, and writes the fields as SchemaData instead of plain Data.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..method import classes
from .field_titles import field_title

_NOT_ALLOWED_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Placemark(NamedTuple):
    """A face as it goes into the file."""

    name: str
    code: str  # among `classes.SHOWN`, which are the styles
    lines: Sequence[str]  # of its balloon
    data: Mapping[str, str]
    geometry: str  # as KML


def generate_kml(title: str, placemarks: Iterable[Placemark], remarks: Sequence[str] = ()) -> Iterator[str]:
    """Yield the text of the file, piece by piece. `remarks` are about all the faces, and describe the document."""
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n'
    yield f"<Document><name>{_escape_xml(title)}</name>\n"
    if remarks:
        yield _format_description(remarks)
    for margin_class in classes.SHOWN.values():
        yield _format_style(margin_class)
    for placemark in placemarks:
        yield _format_placemark(placemark)
    yield "</Document></kml>\n"


def _format_description(lines: Iterable[str]) -> str:
    # A balloon is HTML inside XML, so its text is escaped twice.
    balloon = "<br>".join(html.escape(line, quote=False) for line in lines)
    return f"<description>{_escape_xml(balloon)}</description>"


def _format_placemark(placemark: Placemark) -> str:
    description = _format_description((placemark.name, *placemark.lines))
    data = ""
    for name, text in placemark.data.items():
        data += f'<Data name="{name}"><displayName>{_escape_xml(field_title(name))}</displayName>'
        data += f"<value>{_escape_xml(text)}</value></Data>"
    return (
        f"<Placemark><name>{_escape_xml(placemark.name)}</name>{description}"
        f"<styleUrl>#{placemark.code}</styleUrl><ExtendedData>{data}</ExtendedData>"
        f"{_drape_on_ground(placemark.geometry)}</Placemark>\n"
    )


def _drape_on_ground(geometry: str) -> str:
    """Make each line and polygon follow the ground. Otherwise a long side runs straight through a hill.

    KML's schema wants `tessellate` ahead of the coordinates or rings. A polygon's rings take it from the polygon.
    """
    return re.sub("<(LineString|Polygon)>", r"<\1><tessellate>1</tessellate>", geometry)


def _format_style(margin_class: classes.MarginClass) -> str:
    """Return a class's shared style. KML has no hatching, so a doubtful face is half filled in a wide outline.

    A face without a verdict is a thin outline.
    """
    # KML writes a colour as opacity, blue, green, red.
    blue_green_red = bytes.fromhex(margin_class.colour[1:])[::-1].hex()
    if margin_class in classes.RATED:
        line_width = 4
        fill_opacity = "cc"
    elif margin_class is classes.DOUBTFUL:
        line_width = 7
        fill_opacity = "80"
    else:
        line_width = 2
        fill_opacity = "33"
    return (
        f'<Style id="{margin_class.code}"><IconStyle><color>ff{blue_green_red}</color></IconStyle>'
        f"<LineStyle><color>ff{blue_green_red}</color><width>{line_width}</width></LineStyle>"
        f"<PolyStyle><color>{fill_opacity}{blue_green_red}</color></PolyStyle>"
        "<BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n"
    )


def _escape_xml(text: str) -> str:
    return html.escape(_NOT_ALLOWED_IN_XML.sub(" ", text))
