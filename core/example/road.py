"""The synthetic road: two bends, each an arc between clothoids.

A place is a complex number, east + north × 1j, in metres from the site's origin. A heading is in radians,
anticlockwise from east. A distance is in metres along the road, from the start of the first cutting.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import NDArray, Numbers
from ..corridor import elements

FIRST_CHAINAGE_M = 12_000  # at distance 0
_LEAD_IN_M = 30  # The road starts this far before distance 0.
_START = complex(-28, 605)
_FIRST_HEADING = np.radians(22)
# Curvatures: one over the radius in metres, positive to the left
_RIGHT = -1 / 330
_LEFT = 1 / 330


class _RoadElement(NamedTuple):
    """A straight, an arc or a clothoid."""

    length: int  # m
    start_curvature: float
    end_curvature: float


class _TracedElement(NamedTuple):
    """An element as it lies on the site."""

    places: NDArray[np.complex128]
    distances: Numbers
    start_heading: float


_ELEMENTS = (
    _RoadElement(110, 0, 0),
    _RoadElement(50, 0, _RIGHT),
    _RoadElement(200, _RIGHT, _RIGHT),
    _RoadElement(50, _RIGHT, 0),
    _RoadElement(190, 0, 0),
    _RoadElement(50, 0, _LEFT),
    _RoadElement(200, _LEFT, _LEFT),
    _RoadElement(50, _LEFT, 0),
    _RoadElement(120, 0, 0),
)


def points_beside_road(distances: Numbers, offset: float = 0) -> Numbers:
    """Return rows of x and y at these distances, `offset` metres to the left of the centre line.

    Beyond its ends, the centre line runs straight on.
    """
    traced = _trace_elements()
    road_places = np.concatenate([element.places for element in traced])
    road_distances = np.concatenate([element.distances for element in traced])

    def centre_line_at(along: Numbers) -> NDArray[np.complex128]:
        beyond_end = along - along.clip(road_distances[0], road_distances[-1])
        end_heading = np.where(beyond_end < 0, _FIRST_HEADING, traced[-1].start_heading)
        return np.interp(along, road_distances, road_places) + beyond_end * np.exp(1j * end_heading)

    ahead = centre_line_at(distances + 1) - centre_line_at(distances - 1)
    places = centre_line_at(distances) + 1j * offset * ahead / abs(ahead)
    return np.column_stack([places.real, places.imag])


def road_as_landxml(origin: Numbers, epsg: int) -> str:
    """Return the road as the text of a LandXML file. `origin` is where the site lies in the CRS `epsg`."""
    geometry = [_element_as_landxml(element, traced, origin) for element, traced in zip(_ELEMENTS, _trace_elements())]
    return "\n".join(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">',
            f'<Units><Metric linearUnit="meter"/></Units><CoordinateSystem epsgCode="{epsg}"/>',
            f'<Alignments><Alignment name="Synthetic road" staStart="{FIRST_CHAINAGE_M - _LEAD_IN_M}"><CoordGeom>',
            *geometry,
            "</CoordGeom></Alignment></Alignments></LandXML>\n",
        ]
    )


def _trace_elements() -> list[_TracedElement]:
    """Return the elements laid end to end."""
    traced = []
    start = _START
    heading = _FIRST_HEADING
    distance = float(-_LEAD_IN_M)
    for length, start_curvature, end_curvature in _ELEMENTS:
        from_start, along = elements.trace_clothoid(length, start_curvature, end_curvature, 1)
        places = start + from_start * np.exp(1j * heading)
        traced.append(_TracedElement(places, distance + along, heading))
        start = places[-1]
        heading = heading + length * (start_curvature + end_curvature) / 2
        distance += length
    return traced


def _element_as_landxml(element: _RoadElement, traced: _TracedElement, origin: Numbers) -> str:
    def point(tag: str, place: complex) -> str:
        # LandXML has the northing first.
        return f"<{tag}>{place.imag + origin[1]:.4f} {place.real + origin[0]:.4f}</{tag}>"

    length, start_curvature, end_curvature = element
    ends = point("Start", traced.places[0]) + point("End", traced.places[-1])
    turn = "ccw" if start_curvature + end_curvature > 0 else "cw"
    if start_curvature != end_curvature:
        radii = f'radiusStart="{_radius_text(start_curvature)}" radiusEnd="{_radius_text(end_curvature)}"'
        return f'<Spiral length="{length}" spiType="clothoid" rot="{turn}" {radii}>{ends}</Spiral>'
    if start_curvature:
        centre = point("Center", traced.places[0] + 1j * np.exp(1j * traced.start_heading) / start_curvature)
        return f'<Curve length="{length}" rot="{turn}" radius="{_radius_text(start_curvature)}">{ends}{centre}</Curve>'
    return f'<Line length="{length}">{ends}</Line>'


def _radius_text(curvature: float) -> str:
    return f"{abs(1 / curvature):.0f}" if curvature else "INF"
