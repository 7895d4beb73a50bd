"""Faces from a design's 3D strings. Nothing says which are crests: a face is steep ground between two neighbours."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..errors import QslopeError
from ..method.inputs import Mask, Numbers
from ..words import tr
from . import arrays
from .drawings import design_strings
from .edges import FLATTEST
from .ground import Ground
from .sections import Sections
from .segments import Segments, Source, make_segments
from .wanted import Wanted

LONGEST = 2_000_000.0  # m of string in all
_SPACING = 1.0  # m
_REACHES = (8.0, 25.0, 80.0, 250.0)  # m in plan from a toe to its crest, tried in turn
_LOWEST = 0.3  # m
_STRIKE = arrays.tangent(20)  # A steeper piece runs down a face, and is no toe or crest.
_STEEP = arrays.tangent(FLATTEST)
_SAME = np.radians(2)  # Faces one above the other, with no berm and this alike, are one face.


def faces_from_strings(
    strings: Sequence[Numbers],
    ground: Ground,
    wanted: Wanted,
    z_unit: float = 1.0,
    warn: Callable[[str], None] = lambda _: None,
    progress: Callable[[float], None] = lambda _: None,
) -> Segments:
    """Each string is rows of x, y and z in map coordinates. `z_unit` is the metres in a unit of Z."""
    in_plan = [np.column_stack([ground.to_plan(each[:, :2]), each[:, 2] * z_unit]) for each in strings]
    pieces = _Pieces(design_strings(in_plan, warn))
    counts = np.ceil(arrays.length(pieces.along) / _SPACING).astype(int)
    if counts.sum() * _SPACING > LONGEST:
        words = tr("The strings are longer than {most} km in all. Check their units, or take a part of the design.")
        raise QslopeError(words.format(most=f"{LONGEST / 1000:.0f}"))
    piece, place = arrays.ragged(counts)
    points = pieces.start[piece] + pieces.along[piece] * ((place + 0.5) / counts[piece])[:, None]
    found = []
    for start in range(0, len(piece), 5000):
        progress(0.7 * start / len(piece))
        found += _sections(pieces, points[start : start + 5000], piece[start : start + 5000])
    source = Source(_SPACING, thinnest=0.2, shortest=3, rough=False, stacked="no_berm")
    return make_segments(Sections.joined(found), ground, source, wanted, lambda share: progress(0.7 + 0.3 * share))


class _Hits(NamedTuple):
    found: Mask
    point: Numbers
    piece: Numbers


class _Pieces:
    """The straight pieces of all the strings."""

    def __init__(self, strings: Sequence[Numbers]) -> None:
        ends = np.concatenate([np.zeros((0, 2, 3)), *(np.stack([each[:-1], each[1:]], 1) for each in strings)])
        along = ends[:, 1] - ends[:, 0]
        kept = (arrays.length(along) > 1e-3) & (abs(along[:, 2]) <= _STRIKE * arrays.length(along))
        self.start, self.along = ends[kept, 0], along[kept]
        self._string = arrays.ragged(np.array([len(each) - 1 for each in strings], int))[0][kept]
        self._tree = shapely.STRtree(shapely.linestrings(ends[kept, :, :2]))

    def neighbours(self, points: Numbers, sign: int) -> _Hits:
        """The nearest place steeply above each point (below, for a `sign` of −1) with no string between."""
        hits = _Hits(np.zeros(len(points), bool), points.copy(), np.zeros(len(points), int))
        rows = np.arange(len(points))
        for reach in _REACHES:
            size = int(40_000 / reach)
            for start in range(0, len(rows), size):
                part = rows[start : start + size]
                row, place, piece = self._nearest(points[part], sign, reach)
                hits.found[part[row]], hits.point[part[row]], hits.piece[part[row]] = True, place, piece
            # No string can lie further off than the height of the design allows.
            room = np.max(sign * self.start[:, 2], initial=-np.inf) - sign * points[rows, 2]
            rows = rows[~hits.found[rows] & (room > reach * _STEEP)]
        rows = np.flatnonzero(hits.found & (arrays.length(hits.point - points) > 0.25))
        inset = arrays.unit((hits.point - points)[rows, :2]) * 0.1
        between = shapely.linestrings(np.stack([points[rows, :2] + inset, hits.point[rows, :2] - inset], 1))
        hits.found[rows[self._tree.query(between, predicate="intersects")[0]]] = False
        return hits

    def alone(self, points: Numbers) -> Mask:
        """Whether only one string passes. Two are a crest and a toe, however narrow their berm."""
        row, piece = self._tree.query(shapely.buffer(shapely.points(points[:, :2]), 0.2, quad_segs=2), "intersects")
        last, first = (arrays.greatest(sign * self._string[piece], row, len(points)) for sign in (1, -1))
        return last == -first

    def _nearest(self, points: Numbers, sign: int, reach: float) -> tuple[Numbers, Numbers, Numbers]:
        row, piece = self._tree.query(shapely.box(*(points[:, :2] - reach).T, *(points[:, :2] + reach).T))
        along, offset = self.along[piece], self.start[piece] - points[row]
        offset += along * (-arrays.dot(offset, along) / arrays.dot(along, along)).clip(0, 1)[:, None]
        distance, rise = arrays.length(offset), sign * offset[:, 2]
        steep = np.flatnonzero((distance <= reach) & (rise >= np.maximum(_LOWEST, _STEEP * distance)))
        best = steep[arrays.row_of_greatest(-distance[steep] - 1e-3 * rise[steep], row[steep])]
        return row[best], points[row[best]] + offset[best], piece[best]


def _sections(pieces: _Pieces, points: Numbers, piece: Numbers) -> list[Sections]:
    """Up from each point and down from it: at a corner, one of the two ways leaves a gap."""
    hits = {sign: pieces.neighbours(points, sign) for sign in (1, -1)}
    between = hits[1].found & hits[-1].found & _onwards(hits[-1].point, points, hits[1].point)
    # A string part of the way up a face, such as a flitch level, starts no section of its own.
    midway = between & _in_line(hits[-1].point, points, hits[1].point)
    midway[midway] = pieces.alone(points[midway])
    found = []
    for sign, first in hits.items():
        rows = np.flatnonzero(first.found & ~midway)
        near, far, stacked = points[rows], first.point[rows], between[rows]
        going = np.arange(len(rows))
        while len(going):
            further = pieces.neighbours(far[going], sign)
            onwards = further.found & _onwards(near[going], far[going], further.point)
            stacked[going[onwards]] = True
            onwards &= _in_line(near[going], far[going], further.point)
            onwards[onwards] = pieces.alone(far[going[onwards]])
            far[going[onwards]] = further.point[onwards]
            going = going[onwards]
        own, other, chord = pieces.along[piece[rows]], pieces.along[first.piece[rows]], far - near
        # A chord along its own string, or past the end of the other, is not across a face.
        across = abs(arrays.dot(arrays.unit(chord[:, :2]), arrays.unit(own[:, :2]))) < 0.75
        across &= (abs(arrays.dot(arrays.unit(own[:, :2]), arrays.unit(other[:, :2]))) > 0.5) | _is_corner(
            pieces, first.piece[rows], first.point[rows]
        )
        toe, crest = (near, far) if sign > 0 else (far, near)
        sections = Sections.exact(toe, crest, np.cross(own, chord))._replace(stacked=stacked)
        found.append(sections.take(across & (sections.gradient >= _STEEP)))
    return found


def _is_corner(pieces: _Pieces, piece: Numbers, points: Numbers) -> Mask:
    offset = points - pieces.start[piece]
    return np.minimum(arrays.length(offset), arrays.length(offset - pieces.along[piece])) < 1e-3


def _onwards(first: Numbers, second: Numbers, third: Numbers) -> Mask:
    return arrays.dot(second - first, third - second) >= 0


def _in_line(first: Numbers, second: Numbers, third: Numbers) -> Mask:
    lower, upper = (np.arctan2(abs(step[:, 2]), arrays.length(step)) for step in (second - first, third - second))
    return abs(lower - upper) <= _SAME
