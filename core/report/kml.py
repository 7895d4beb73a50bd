"""Faces as KML, with a shared style for each class."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..method import classes


class Placemark(NamedTuple):
    name: str
    code: str
    lines: Sequence[str]  # of its balloon
    data: Mapping[str, str]
    geometry: str  # as KML


def generate_kml(title: str, placemarks: Iterable[Placemark]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n'
    yield f"<Document><name>{_text(title)}</name>\n"
    yield from map(_style, classes.CLASSES.values())
    for each in placemarks:
        # A balloon is HTML inside XML, so its text is escaped twice.
        balloon = "<br>".join(html.escape(line, quote=False) for line in (each.name, *each.lines))
        data = "".join(f'<Data name="{name}"><value>{_text(text)}</value></Data>' for name, text in each.data.items())
        yield (
            f"<Placemark><name>{_text(each.name)}</name><description>{_text(balloon)}</description>"
            f"<styleUrl>#{each.code}</styleUrl><ExtendedData>{data}</ExtendedData>"
            f"{_draped(each.geometry)}</Placemark>\n"
        )
    yield "</Document></kml>\n"


def _draped(geometry: str) -> str:
    """Make each line and polygon follow the ground. Otherwise a long side runs straight through a hill.

    KML's schema wants `tessellate` ahead of the coordinates or rings. A polygon's rings take it from the polygon.
    """
    return re.sub("<(LineString|Polygon)>", r"<\1><tessellate>1</tessellate>", geometry)


def _style(margin_class: classes.MarginClass) -> str:
    """Faces without a verdict are outlines, as KML has no hatching."""
    colour, rated = bytes.fromhex(margin_class.colour[1:])[::-1].hex(), margin_class in classes.RATED
    return (
        f'<Style id="{margin_class.code}"><IconStyle><color>ff{colour}</color></IconStyle>'
        f"<LineStyle><color>ff{colour}</color><width>{4 if rated else 2}</width></LineStyle>"
        f"<PolyStyle><color>{'cc' if rated else '33'}{colour}</color></PolyStyle>"
        "<BalloonStyle><text>$[description]</text></BalloonStyle></Style>\n"
    )


def _text(text: str) -> str:
    return html.escape(re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text))
