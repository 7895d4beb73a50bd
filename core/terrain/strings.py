"""Faces from a design's 3D strings. Nothing says which are crests: a face is steep ground between two neighbours."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Mask, Numbers
from ..base.errors import QslopeError
from ..base.words import tr
from .detection_limits import DetectionLimits
from .drawings import select_design_strings
from .ground import Ground
from .pieces import STEEP, Pieces
from .sections import Sections
from .segments import SectionSource, Segments, make_segments

LONGEST = 2_000_000.0  # m of string in all
_SPACING = 1.0  # m
_SAME = np.radians(2)  # Faces one above the other, with no berm and this alike, are one face.


def faces_from_strings(
    strings: Sequence[Numbers],
    ground: Ground,
    wanted: DetectionLimits,
    z_unit: float = 1.0,
    warn: Callable[[str], None] = lambda _: None,
    progress: Callable[[float], None] = lambda _: None,
) -> Segments:
    """Each string is rows of x, y and z in map coordinates. `z_unit` is the metres in a unit of Z."""
    in_plan = [np.column_stack([ground.to_plan(each[:, :2]), each[:, 2] * z_unit]) for each in strings]
    pieces = Pieces(select_design_strings(in_plan, warn))
    counts = np.ceil(vectors.length(pieces.along) / _SPACING).astype(int)
    if counts.sum() * _SPACING > LONGEST:
        words = tr("The strings are longer than {most} km in all. Check their units, or take a part of the design.")
        raise QslopeError(words.format(most=f"{LONGEST / 1000:.0f}"))
    piece, place = grouping.number_rows(counts)
    points = pieces.start[piece] + pieces.along[piece] * ((place + 0.5) / counts[piece])[:, None]
    found = []
    for start in range(0, len(piece), 5000):
        progress(0.7 * start / len(piece))
        found += _sections(pieces, points[start : start + 5000], piece[start : start + 5000])
    source = SectionSource(_SPACING, thinnest=0.2, shortest=3, rough=False, stacked="no_berm")
    return make_segments(Sections.concatenate(found), ground, source, wanted, lambda share: progress(0.7 + 0.3 * share))


def _sections(pieces: Pieces, points: Numbers, piece: Numbers) -> list[Sections]:
    """Up from each point and down from it: at a corner, one of the two ways leaves a gap."""
    hits = {sign: pieces.neighbours(points, piece, sign) for sign in (1, -1)}
    between = hits[1].found & hits[-1].found & _onwards(hits[-1].point, points, hits[1].point)
    # A string part of the way up a face, such as a flitch level, starts no section of its own.
    midway = between & _in_line(hits[-1].point, points, hits[1].point)
    midway[midway] = pieces.alone(points[midway])
    found = []
    for sign, first in hits.items():
        rows = np.flatnonzero(first.found & ~midway)
        near, far, stacked = points[rows], first.point[rows], between[rows]
        going, far_piece = np.arange(len(rows)), first.piece[rows]
        while len(going):
            further = pieces.neighbours(far[going], far_piece[going], sign)
            onwards = further.found & _onwards(near[going], far[going], further.point)
            stacked[going[onwards]] = True
            onwards &= _in_line(near[going], far[going], further.point)
            onwards[onwards] = pieces.alone(far[going[onwards]])
            far[going[onwards]] = further.point[onwards]
            far_piece[going[onwards]] = further.piece[onwards]
            going = going[onwards]
        own, other, chord = pieces.along[piece[rows]], pieces.along[first.piece[rows]], far - near
        # A chord along its own string, or past the end of the other, is not across a face.
        across = abs(vectors.dot(vectors.unit_vectors(chord[:, :2]), vectors.unit_vectors(own[:, :2]))) < 0.75
        across &= (
            abs(vectors.dot(vectors.unit_vectors(own[:, :2]), vectors.unit_vectors(other[:, :2]))) > 0.5
        ) | _is_corner(pieces, first.piece[rows], first.point[rows])
        toe, crest = (near, far) if sign > 0 else (far, near)
        sections = Sections.exact(toe, crest, np.cross(own, chord))
        sections = sections._replace(stacked=stacked | pieces.skip_a_berm(sections))
        found.append(sections.take(across & (sections.gradient >= STEEP)))
    return found


def _is_corner(pieces: Pieces, piece: Numbers, points: Numbers) -> Mask:
    offset = points - pieces.start[piece]
    return np.minimum(vectors.length(offset), vectors.length(offset - pieces.along[piece])) < 1e-3


def _onwards(first: Numbers, second: Numbers, third: Numbers) -> Mask:
    return vectors.dot(second - first, third - second) >= 0


def _in_line(first: Numbers, second: Numbers, third: Numbers) -> Mask:
    lower, upper = (np.arctan2(abs(step[:, 2]), vectors.length(step)) for step in (second - first, third - second))
    return abs(lower - upper) <= _SAME
