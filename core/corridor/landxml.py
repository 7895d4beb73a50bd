"""The alignments of a LandXML 1.x file.

Each element is drawn from its points, radii and length. Directions are not used: programs disagree on where they start.
"""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_FOOT
from ..base.listener import Listener
from ..base.naming import free_name
from ..base.words import tr
from . import elements
from .landxml_file import Node, read_tree

_UNITS = {
    **{"millimeter": 0.001, "centimeter": 0.01, "meter": 1.0, "metre": 1.0, "kilometer": 1000.0},
    **{
        "foot": METRES_PER_FOOT,
        "internationalfoot": METRES_PER_FOOT,
        "ussurveyfoot": 1200 / 3937,
        "inch": 0.0254,
        "mile": 1609.344,
    },
}
_AGREE, _FAULTY = 0.02, 1.0  # m: a misfit that earns a warning, and one that is refused
_MOST_POINTS = 5_000_000


class AlignmentFile(NamedTuple):
    lines: dict[str, Numbers]  # x, y and chainage, by name
    unit: str  # of all three: "m" or "ft"
    crs: str  # as EPSG:code or WKT; may be empty


def read_landxml(path: Path, listener: Listener, only: str = "") -> AlignmentFile:
    """`only` names the one alignment to read."""
    root = read_tree(path, listener.progress)
    metres, points = _metres(root, path, listener), {each.attributes.get("name"): each for each in root.all("CgPoint")}
    unit = "ft" if abs(metres - METRES_PER_FOOT) < 1e-5 else "m"
    lines, taken, names = dict[str, Numbers](), set[str](), []
    for number, node in enumerate(root.all("Alignment")):
        name = node.attributes.get("name", "").strip() or str(number + 1)
        names.append(name)
        if only and name.lower() != only.strip().lower():
            continue
        line = _Reader(name, path, metres, points, listener).line(node)
        if line is not None:
            lines[free_name(name, taken)] = line * (1 if unit == "ft" else metres)
        if sum(map(len, lines.values())) > _MOST_POINTS:
            raise QslopeError(tr("“{path}” holds too much to draw at once. Name one alignment.").format(path=path.name))
    if not lines and only and names:
        words = tr("“{path}” has no alignment “{name}”. It has {names}.")
        raise QslopeError(words.format(path=path.name, name=only, names=", ".join(names[:30])))
    if not lines:
        raise QslopeError(tr("“{path}” holds no alignment.").format(path=path.name))
    system = (root.first("CoordinateSystem") or root).attributes
    code = re.fullmatch(r"(?i)\s*(?:epsg:)?\s*([1-9][0-9]{3,5})\s*", system.get("epsgCode", ""))
    return AlignmentFile(lines, unit, f"EPSG:{code[1]}" if code else system.get("ogcWktCode", ""))


def _metres(root: Node, path: Path, listener: Listener) -> float:
    stated = [each.attributes.get("linearUnit", "") for units in root.all("Units") for each in units.children]
    if not any(stated):
        listener.warn(tr("“{path}” names no unit of length. Metres were taken.").format(path=path.name))
        return 1.0
    if stated[0].lower() not in _UNITS:
        raise QslopeError(tr("“{path}” has the unknown unit “{unit}”.").format(path=path.name, unit=stated[0][:40]))
    return _UNITS[stated[0].lower()]


class _Reader:
    """One alignment, in the file's own unit."""

    def __init__(
        self, name: str, path: Path, metres: float, points: dict[str | None, Node], listener: Listener
    ) -> None:
        self._name, self._path, self._metres, self._points, self._listener = name, path, metres, points, listener

    def line(self, alignment: Node) -> Numbers | None:
        points, distances, total, count = list[Numbers](), list[Numbers](), 0.0, 0
        for node in (each for geometry in alignment.all("CoordGeom") for each in geometry.children):
            own, along = self._element(node)
            if "length" in node.attributes:
                self._compare(node, self._number(node, "length") - along[-1], tr("its declared length is {off} m out"))
            gap = abs(own[0] - points[-1][-1]) if points else 0
            self._compare(node, gap, tr("it starts {off} m from the end of the element before"), refuse=True)
            if along[-1] * self._metres < 1e-4:
                continue
            points.append(own[bool(points) :])
            distances.append(total + along[len(own) - len(points[-1]) :])
            total, count = total + along[-1], count + len(own)
            if count > _MOST_POINTS:
                raise self._error(alignment, tr("it has too many curves to draw"))
        if not points:
            self._listener.warn(self._message(alignment, tr("it has no elements, and was left out")))
            return None
        if "length" in alignment.attributes:
            words = tr("its declared length differs by {off} m from that of its elements, which was taken")
            self._compare(alignment, self._number(alignment, "length") - total, words)
        return self._stationed(alignment, np.concatenate(points), np.concatenate(distances))

    def _element(self, node: Node) -> tuple[Numbers, Numbers]:
        if node.tag == "Curve":
            return self._curve(node)
        if node.tag == "Spiral":
            return self._spiral(node)
        if node.tag not in ("Line", "IrregularLine"):
            raise self._error(node, tr("only lines, arcs and clothoids can be read"))
        between = [
            point
            for size in (2, 3)
            for each in node.all(f"PntList{size}D")
            for point in self._coordinates(each, each.text, size)
        ]
        points = np.array([self._point(node, "Start"), *between, self._point(node, "End")])
        return points, np.append(0, np.cumsum(abs(np.diff(points))))

    def _curve(self, node: Node) -> tuple[Numbers, Numbers]:
        start, end, turn = self._point(node, "Start"), self._point(node, "End"), self._turn(node)
        if abs(end - start) * self._metres < 1e-4:
            return np.array([start, end]), np.zeros(2)
        if node.first("Center"):
            centre = self._point(node, "Center")
        else:
            radius, half = abs(self._number(node, "radius")), (end - start) / 2
            if (abs(half) - radius) * self._metres > _AGREE:
                raise self._error(node, tr("its radius is too small to join its ends"))
            inwards = turn * (-1 if self._number(node, "length", 0) > np.pi * radius else 1)
            centre = start + half + 1j * inwards * half / abs(half) * math.sqrt(max(radius**2 - abs(half) ** 2, 0))
        words = tr("its ends differ by {off} m in their distance from the centre")
        self._compare(node, abs(start - centre) - abs(end - centre), words, refuse=True)
        if centre in (start, end):
            raise self._error(node, tr("its radius is too small to join its ends"))
        points, along = elements.trace_arc(start, centre, end, turn, self._metres)
        # With the wrong `rot`, an arc goes the long way round, and its length is the only sign of that.
        if along[-1] > 1.5 * self._number(node, "length", np.inf) + _FAULTY / self._metres:
            raise self._error(node, tr("its direction of turning does not fit its length"))
        return points, along

    def _spiral(self, node: Node) -> tuple[Numbers, Numbers]:
        kind = node.attributes.get("spiType", "clothoid")
        if kind.strip().lower() != "clothoid":
            words = tr("spirals of the type “{kind}” can't be read. Export clothoids, or a polyline")
            raise self._error(node, words.format(kind=kind[:40]))
        start, end, length = self._point(node, "Start"), self._point(node, "End"), self._number(node, "length")
        if length <= 0 or start == end:
            return np.array([start, end]), np.array([0, abs(end - start)])
        # Some programs write 0 for an infinite radius.
        radii = (abs(self._number(node, name, np.inf, infinite=True)) for name in ("radiusStart", "radiusEnd"))
        first, last = (self._turn(node) / (radius or np.inf) for radius in radii)
        points, along = elements.trace_clothoid(length, first, last, self._metres)
        words = tr("its length and radii miss its end point by {off} m")
        self._compare(node, abs(points[-1]) - abs(end - start), words, refuse=True)
        heading = (end - start) / points[-1]
        if node.first("PI"):
            aside = ((self._point(node, "PI") - start) / heading).imag
            self._compare(node, aside, tr("its radii and turning miss its PI by {off} m"), refuse=True)
        return start + points * heading, along

    def _stationed(self, alignment: Node, points: Numbers, distances: Numbers) -> Numbers:
        first = self._number(alignment, "staStart", 0)
        equations, station, since = [], first, 0.0
        for node in alignment.all("StaEquation"):
            if node.attributes.get("staIncrement", "increasing") != "increasing":
                raise self._error(node, tr("stations that decrease can't be read"))
            if "staInternal" in node.attributes:
                since = self._number(node, "staInternal") - first
            else:
                since += self._number(node, "staBack") - station
            station = self._number(node, "staAhead")
            if not -0.01 <= since <= distances[-1] + 0.01:
                raise self._error(node, tr("it does not lie on the alignment"))
            equations.append((max(since, 0), station))
        runs = sorted({0.0: first, **dict(equations)}.items())
        parts = []
        for (since, station), until in zip(runs, [*(each for each, _ in runs[1:]), distances[-1]]):
            at = np.array([since, *distances[(distances > since + 1e-4) & (distances < until - 1e-4)], until])
            x, y = (np.interp(at, distances, each) for each in (points.real, points.imag))
            parts += [np.column_stack([x, y, station + at - since])] if until - since > 1e-4 else []
        return np.concatenate(parts)

    def _turn(self, node: Node) -> int:
        turn = {"ccw": 1, "cw": -1}.get(node.attributes.get("rot", "").strip().lower())
        if turn is None:
            raise self._error(node, tr("“rot” must be cw or ccw"))
        return turn

    def _point(self, node: Node, tag: str) -> complex:
        point = node.first(tag)
        if point and not point.text.strip():
            point = self._points.get(point.attributes.get("pntRef", ""))
        if point is None:
            raise self._error(node, tr("its point “{name}” is missing").format(name=tag))
        return self._coordinates(point, point.text, max(2, len(point.text.split())))[0]

    def _coordinates(self, node: Node, text: str, size: int) -> list[complex]:
        try:
            numbers = np.array(text.split(), float).reshape(-1, size)
        except ValueError:
            numbers = np.zeros((0, 2))
        if not len(numbers) or not (abs(numbers[:, :2]) < 1e11).all():
            raise self._error(node, tr("“{text}” is not a northing and an easting").format(text=text.strip()[:60]))
        return [complex(east, north) for north, east in numbers[:, :2].tolist()]

    def _number(self, node: Node, name: str, default: float | None = None, *, infinite: bool = False) -> float:
        if default is not None and not node.attributes.get(name, "").strip():
            return default
        try:
            number = float(node.attributes.get(name, ""))
        except ValueError:
            number = math.nan
        if abs(number) < 1e11 or (infinite and abs(number) >= 1e11):
            return number
        raise self._error(node, tr("“{name}” is missing, or is not a number").format(name=name))

    def _compare(self, node: Node, misfit: float, words: str, *, refuse: bool = False) -> None:
        off = abs(misfit) * self._metres
        if refuse and not off <= _FAULTY:
            raise self._error(node, words.format(off=f"{off:.3f}"))
        if off > _AGREE:
            self._listener.warn(self._message(node, words.format(off=f"{off:.3f}")))

    def _error(self, node: Node, cause: str) -> QslopeError:
        return QslopeError(self._message(node, cause))

    def _message(self, node: Node, cause: str) -> str:
        words = tr("Alignment “{name}”, {element} on line {line} of “{path}”: {cause}.")
        return words.format(name=self._name, element=node.tag, line=node.line, path=self._path.name, cause=cause)
