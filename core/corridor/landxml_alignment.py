"""One LandXML alignment as a line with chainages, in the file's own unit.

Each element is drawn from its points, radii and length. Directions are not used: programs disagree on where they start.
The functions that trace an element return its points, and their distances from its start.
"""

from __future__ import annotations

import math

import numpy as np

from ..base.array_types import Numbers
from ..base.words import tr
from .elements import ComplexPoints, trace_arc, trace_clothoid
from .landxml_file import Node
from .landxml_values import MISFIT_TO_REFUSE_M, MISFIT_TO_WARN_M, AlignmentValueReader

MAX_POINTS = 5_000_000
# A shorter element is left out.
_MIN_ELEMENT_LENGTH_M = 1e-4
# An arc that is this many times its declared length goes the long way round.
_MAX_ARC_LENGTH_RATIO = 1.5
# In the file's unit: how far past an end of the alignment an equation may lie,
_EQUATION_TOLERANCE = 0.01
# and within what two distances are one place
_SAME_DISTANCE = 1e-4


def trace_alignment(alignment: Node, reader: AlignmentValueReader) -> Numbers | None:
    """Return rows of x, y and chainage, or None for an alignment without elements."""
    points: list[ComplexPoints] = []
    distances: list[Numbers] = []
    length = 0.0
    point_count = 0
    for element in _list_elements(alignment):
        own_points, own_distances = _trace_element(element, reader)
        own_length = own_distances[-1]
        if "length" in element.attributes:
            misfit = reader.read_number(element, "length") - own_length
            reader.check_misfit(element, misfit, tr("its declared length is {off} m out"))
        if points:
            words = tr("it starts {off} m from the end of the element before")
            reader.check_misfit(element, abs(own_points[0] - points[-1][-1]), words, refuse_large=True)
        if own_length * reader.metres_per_unit < _MIN_ELEMENT_LENGTH_M:
            continue
        # The end of the element before stands for this one's start.
        first = 1 if points else 0
        points.append(own_points[first:])
        distances.append(length + own_distances[first:])
        length += own_length
        point_count += len(own_points)
        if point_count > MAX_POINTS:
            raise reader.error(alignment, tr("it has too many curves to draw"))

    if not points:
        reader.warn(alignment, tr("it has no elements, and was left out"))
        return None
    if "length" in alignment.attributes:
        words = tr("its declared length differs by {off} m from that of its elements, which was taken")
        reader.check_misfit(alignment, reader.read_number(alignment, "length") - length, words)
    return _add_chainages(alignment, np.concatenate(points), np.concatenate(distances), reader)


def _list_elements(alignment: Node) -> list[Node]:
    elements = []
    for geometry in alignment.find_all("CoordGeom"):
        elements += geometry.children
    return elements


def _trace_element(element: Node, reader: AlignmentValueReader) -> tuple[ComplexPoints, Numbers]:
    if element.tag in ("Line", "IrregularLine"):
        return _trace_line(element, reader)
    if element.tag == "Curve":
        return _trace_curve(element, reader)
    if element.tag == "Spiral":
        return _trace_spiral(element, reader)
    raise reader.error(element, tr("only lines, arcs and clothoids can be read"))


def _trace_line(line: Node, reader: AlignmentValueReader) -> tuple[ComplexPoints, Numbers]:
    between = []
    for dimensions in (2, 3):
        for point_list in line.find_all(f"PntList{dimensions}D"):
            between += reader.read_point_list(point_list, dimensions)
    points = np.array([reader.read_point(line, "Start"), *between, reader.read_point(line, "End")])
    return points, np.append(0, np.cumsum(abs(np.diff(points))))


def _trace_curve(curve: Node, reader: AlignmentValueReader) -> tuple[ComplexPoints, Numbers]:
    start, end = reader.read_point(curve, "Start"), reader.read_point(curve, "End")
    turn = reader.read_turn(curve)
    if abs(end - start) * reader.metres_per_unit < _MIN_ELEMENT_LENGTH_M:
        return np.array([start, end]), np.zeros(2)

    centre = _find_centre(curve, start, end, turn, reader)
    words = tr("its ends differ by {off} m in their distance from the centre")
    reader.check_misfit(curve, abs(start - centre) - abs(end - centre), words, refuse_large=True)
    if centre in (start, end):
        raise reader.error(curve, tr("its radius is too small to join its ends"))

    points, distances = trace_arc(start, centre, end, turn, reader.metres_per_unit)
    # With the wrong `rot`, an arc goes the long way round, and its length is the only sign of that.
    declared_length = reader.read_number(curve, "length", np.inf)
    if distances[-1] > _MAX_ARC_LENGTH_RATIO * declared_length + MISFIT_TO_REFUSE_M / reader.metres_per_unit:
        raise reader.error(curve, tr("its direction of turning does not fit its length"))
    return points, distances


def _find_centre(curve: Node, start: complex, end: complex, turn: int, reader: AlignmentValueReader) -> complex:
    """Return the centre of an arc as it is given, or else from its radius."""
    if curve.find("Center"):
        return reader.read_point(curve, "Center")
    radius = abs(reader.read_number(curve, "radius"))
    half_chord = (end - start) / 2
    if (abs(half_chord) - radius) * reader.metres_per_unit > MISFIT_TO_WARN_M:
        raise reader.error(curve, tr("its radius is too small to join its ends"))
    # The centre lies on the side to which the arc turns, unless the arc is more than half a circle.
    is_major_arc = reader.read_number(curve, "length", 0) > np.pi * radius
    side = -turn if is_major_arc else turn
    from_chord = math.sqrt(max(radius**2 - abs(half_chord) ** 2, 0))
    return start + half_chord + 1j * side * half_chord / abs(half_chord) * from_chord


def _trace_spiral(spiral: Node, reader: AlignmentValueReader) -> tuple[ComplexPoints, Numbers]:
    kind = spiral.attributes.get("spiType", "clothoid")
    if kind.strip().lower() != "clothoid":
        words = tr("spirals of the type “{kind}” can't be read. Export clothoids, or a polyline")
        raise reader.error(spiral, words.format(kind=kind[:40]))
    start, end = reader.read_point(spiral, "Start"), reader.read_point(spiral, "End")
    length = reader.read_number(spiral, "length")
    if length <= 0 or start == end:
        return np.array([start, end]), np.array([0, abs(end - start)])

    first_curvature = _read_curvature(spiral, "radiusStart", reader)
    last_curvature = _read_curvature(spiral, "radiusEnd", reader)
    points, distances = trace_clothoid(length, first_curvature, last_curvature, reader.metres_per_unit)
    words = tr("its length and radii miss its end point by {off} m")
    reader.check_misfit(spiral, abs(points[-1]) - abs(end - start), words, refuse_large=True)

    # Multiplying by this turns the clothoid about its start, so that its end falls on the given one.
    heading = (end - start) / points[-1]
    if spiral.find("PI"):
        # The point of intersection lies on the tangent at the start.
        off_tangent = ((reader.read_point(spiral, "PI") - start) / heading).imag
        reader.check_misfit(spiral, off_tangent, tr("its radii and turning miss its PI by {off} m"), refuse_large=True)
    return start + points * heading, distances


def _read_curvature(spiral: Node, radius_name: str, reader: AlignmentValueReader) -> float:
    """Return 1 / radius at one end of a spiral, positive for a left turn."""
    radius = abs(reader.read_number(spiral, radius_name, np.inf, allow_huge=True))
    if radius == 0:
        # Some programs write 0 for an infinite radius.
        radius = np.inf
    return reader.read_turn(spiral) / radius


def _add_chainages(alignment: Node, points: ComplexPoints, distances: Numbers, reader: AlignmentValueReader) -> Numbers:
    """Return rows of x, y and chainage. The point of a station equation comes twice, with each of its chainages."""
    stations = _read_stations(alignment, distances[-1], reader)
    run_starts = sorted(stations)
    run_ends = [*run_starts[1:], distances[-1]]
    runs = []
    for near, far in zip(run_starts, run_ends):
        if far - near > _SAME_DISTANCE:
            is_inside = (distances > near + _SAME_DISTANCE) & (distances < far - _SAME_DISTANCE)
            along = np.array([near, *distances[is_inside], far])
            x = np.interp(along, distances, points.real)
            y = np.interp(along, distances, points.imag)
            runs.append(np.column_stack([x, y, stations[near] + along - near]))
    return np.concatenate(runs)


def _read_stations(alignment: Node, length: float, reader: AlignmentValueReader) -> dict[float, float]:
    """Return the station ahead at the start and at each equation, by its distance from the start."""
    first_station = reader.read_number(alignment, "staStart", 0)
    stations = {0.0: first_station}
    station = first_station
    distance = 0.0
    for equation in alignment.find_all("StaEquation"):
        if equation.attributes.get("staIncrement", "increasing") != "increasing":
            raise reader.error(equation, tr("stations that decrease can't be read"))
        if "staInternal" in equation.attributes:
            distance = reader.read_number(equation, "staInternal") - first_station
        else:
            distance += reader.read_number(equation, "staBack") - station
        station = reader.read_number(equation, "staAhead")
        if not -_EQUATION_TOLERANCE <= distance <= length + _EQUATION_TOLERANCE:
            raise reader.error(equation, tr("it does not lie on the alignment"))
        stations[max(distance, 0)] = station
    return stations
