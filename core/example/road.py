"""The synthetic road: two bends, each an arc between clothoids."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from ..corridor import elements

FIRST_CHAINAGE = 12_000  # at distance 0
_BEFORE, _START, _HEADING = 30, complex(-28, 605), np.radians(22)
_RIGHT, _LEFT = -1 / 330, 1 / 330
# Length, and curvature at each end
_ELEMENTS = (
    *((110, 0, 0), (50, 0, _RIGHT), (200, _RIGHT, _RIGHT), (50, _RIGHT, 0)),
    *((190, 0, 0), (50, 0, _LEFT), (200, _LEFT, _LEFT), (50, _LEFT, 0), (120, 0, 0)),
)


def _traced() -> list[tuple[Numbers, Numbers, float]]:
    """Each element's points, their distances, and its first heading."""
    traced, start, heading, distance = [], _START, _HEADING, float(-_BEFORE)
    for length, first, last in _ELEMENTS:
        points, along = elements.trace_clothoid(length, first, last, 1)
        traced.append((start + points * np.exp(1j * heading), distance + along, heading))
        start, heading, distance = traced[-1][0][-1], heading + length * (first + last) / 2, distance + length
    return traced


def points_beside_road(distances: Numbers, offset: float = 0) -> Numbers:
    """Points beside the centre line, which runs straight on beyond its ends. `offset` is positive to the left."""
    points, along = (np.concatenate([each[column] for each in _traced()]) for column in (0, 1))

    def at(places: Numbers) -> Numbers:
        beyond = places - places.clip(along[0], along[-1])
        ways = np.exp(1j * np.where(beyond < 0, _HEADING, _traced()[-1][2]))
        return np.interp(places, along, points) + beyond * ways

    ahead = at(distances + 1) - at(distances - 1)
    found = at(distances) + 1j * offset * ahead / abs(ahead)
    return np.column_stack([found.real, found.imag])


def road_as_landxml(origin: Numbers, epsg: int) -> str:
    def point(tag: str, place: complex) -> str:
        return f"<{tag}>{place.imag + origin[1]:.4f} {place.real + origin[0]:.4f}</{tag}>"

    lines = []
    for (length, first, last), (points, _, heading) in zip(_ELEMENTS, _traced()):
        ends, turn = point("Start", points[0]) + point("End", points[-1]), "ccw" if first + last > 0 else "cw"
        radii = [f"{abs(1 / each):.0f}" if each else "INF" for each in (first, last)]
        if first != last:
            shape = f'spiType="clothoid" rot="{turn}" radiusStart="{radii[0]}" radiusEnd="{radii[1]}"'
            lines.append(f'<Spiral length="{length}" {shape}>{ends}</Spiral>')
        elif first:
            centre = point("Center", points[0] + 1j * np.exp(1j * heading) / first)
            lines.append(f'<Curve length="{length}" rot="{turn}" radius="{radii[0]}">{ends}{centre}</Curve>')
        else:
            lines.append(f'<Line length="{length}">{ends}</Line>')
    return "\n".join(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">',
            f'<Units><Metric linearUnit="meter"/></Units><CoordinateSystem epsgCode="{epsg}"/>',
            f'<Alignments><Alignment name="Synthetic road" staStart="{FIRST_CHAINAGE - _BEFORE}"><CoordGeom>',
            *lines,
            "</CoordGeom></Alignment></Alignments></LandXML>\n",
        ]
    )
