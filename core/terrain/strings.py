"""Faces from a design's 3D strings. Nothing says which are crests: a face is steep ground between two neighbours."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Indices, Mask, Numbers
from ..base.errors import QslopeError
from ..base.words import tr
from .combining import FaceMeasures
from .detection_limits import DetectionLimits
from .drawings import select_design_strings
from .governing import find_berms_among, store_exact_sections
from .ground import Ground
from .overhangs import turn_overhangs
from .pieces import DOWN, MIN_FACE_GRADIENT, SAME_POINT_M, UP, StringNeighbours, StringPieces
from .sections import Sections
from .segments import SectionSource, Segments, make_segments

# More string than this is refused: its units are wrong, or the design must be taken in parts.
_MAX_TOTAL_LENGTH_M = 2_000_000.0
# Sections start at most this far apart along each string.
_SPACING_M = 1.0
# A vertical face is drawn this wide, so that it has an outline.
_MIN_OUTLINE_WIDTH_M = 0.2
# A shorter face is left out.
_MIN_FACE_LENGTH_M = 3
# Faces one above the other, with no berm and this alike, are one face.
_SAME_ANGLE_WITHIN_DEG = 2
# A chord runs across a face if it leaves its string at more than about 41°,
_MAX_COSINE_CHORD_TO_STRING = 0.75
# and the two strings run within 60° of each other.
_MIN_COSINE_STRING_TO_STRING = 0.5
_POINTS_PER_BATCH = 5000


def faces_from_strings(
    strings: Sequence[Numbers],
    ground: Ground,
    limits: DetectionLimits,
    z_unit: float = 1.0,
    warn: Callable[[str], None] = lambda _: None,
    progress: Callable[[float], None] = lambda _: None,
) -> Segments:
    """Return the faces between a design's strings, as measured and named segments.

    strings: each is rows of x, y and z in map coordinates.
    z_unit: the metres in a unit of Z.
    """
    in_metres = [np.column_stack([ground.to_plan(string[:, :2]), string[:, 2] * z_unit]) for string in strings]
    pieces = StringPieces(select_design_strings(in_metres, warn))
    points, own_piece = _points_along_pieces(pieces)
    found = []
    for start in range(0, len(points), _POINTS_PER_BATCH):
        progress(0.7 * start / len(points))
        batch = slice(start, start + _POINTS_PER_BATCH)
        found += _sections_from_points(pieces, points[batch], own_piece[batch])
    sections = turn_overhangs(Sections.concatenate(found), _SPACING_M)

    def store_sections(measures: FaceMeasures, _progress: object) -> None:
        store_exact_sections(ground, measures, find_berms_among(measures.governing.sections, sections, _SPACING_M))

    source = SectionSource(
        _SPACING_M,
        min_width=_MIN_OUTLINE_WIDTH_M,
        min_length=_MIN_FACE_LENGTH_M,
        rough=False,
        stacked_flag="no_berm",
        inspect=store_sections,
    )
    return make_segments(sections, ground, source, limits, lambda share: progress(0.7 + 0.3 * share))


def _points_along_pieces(pieces: StringPieces) -> tuple[Numbers, Indices]:
    """Return evenly spaced points on every piece, and the piece on which each lies."""
    counts = np.ceil(vectors.length(pieces.along) / _SPACING_M).astype(int)
    if counts.sum() * _SPACING_M > _MAX_TOTAL_LENGTH_M:
        words = tr("The strings are longer than {most} km in all. Check their units, or take a part of the design.")
        raise QslopeError(words.format(most=f"{_MAX_TOTAL_LENGTH_M / 1000:.0f}"))
    piece, place = grouping.number_rows(counts)
    share_along = (place + 0.5) / counts[piece]
    return pieces.start[piece] + pieces.along[piece] * share_along[:, None], piece


def _sections_from_points(pieces: StringPieces, points: Numbers, own_piece: Indices) -> list[Sections]:
    """Return the sections up from the points, and those down from them: at a corner, one way alone leaves a gap."""
    above = pieces.find_neighbours(points, own_piece, UP)
    below = pieces.find_neighbours(points, own_piece, DOWN)
    between_faces = above.found & below.found & _goes_onwards(below.point, points, above.point)
    # A string part of the way up a face, such as a flitch level, starts no section of its own.
    within_face = between_faces & _keeps_its_angle(below.point, points, above.point)
    within_face[within_face] = pieces.has_single_string(points[within_face])

    found = []
    for way, neighbours in ((UP, above), (DOWN, below)):
        rows = np.flatnonzero(neighbours.found & ~within_face)
        near = points[rows]
        first = StringNeighbours(neighbours.found[rows], neighbours.point[rows], neighbours.piece[rows])
        far, meets_another_face = _follow_face(pieces, near, first, way)
        strike = pieces.along[own_piece[rows]]
        chord = far - near
        toe, crest = (near, far) if way == UP else (far, near)
        sections = Sections.from_planes(toe, crest, np.cross(strike, chord))
        stacked = between_faces[rows] | meets_another_face | pieces.may_skip_berm(sections)
        sections = sections._replace(stacked=stacked)
        is_steep = sections.gradient >= MIN_FACE_GRADIENT
        found.append(sections.take(_runs_across_face(pieces, strike, chord, first) & is_steep))
    return found


def _follow_face(pieces: StringPieces, near: Numbers, first: StringNeighbours, way: int) -> tuple[Numbers, Mask]:
    """Return where each section from `near` ends, and whether it meets more steep ground with no berm between.

    A section goes on past its `first` neighbour for as long as the face keeps its angle and has no berm.
    """
    far = first.point.copy()
    far_piece = first.piece.copy()
    meets_another_face = np.zeros(len(near), bool)
    growing = np.arange(len(near))
    while len(growing):
        further = pieces.find_neighbours(far[growing], far_piece[growing], way)
        goes_on = further.found & _goes_onwards(near[growing], far[growing], further.point)
        meets_another_face[growing[goes_on]] = True
        goes_on &= _keeps_its_angle(near[growing], far[growing], further.point)
        goes_on[goes_on] = pieces.has_single_string(far[growing[goes_on]])
        growing = growing[goes_on]
        far[growing] = further.point[goes_on]
        far_piece[growing] = further.piece[goes_on]
    return far, meets_another_face


def _runs_across_face(pieces: StringPieces, strike: Numbers, chord: Numbers, first: StringNeighbours) -> Mask:
    """Return whether each chord crosses a face. One along its own string, or past the end of the other, does not."""
    own_heading = vectors.unit_vectors(strike[:, :2])
    other_heading = vectors.unit_vectors(pieces.along[first.piece, :2])
    chord_heading = vectors.unit_vectors(chord[:, :2])
    leaves_string = abs(vectors.dot(chord_heading, own_heading)) < _MAX_COSINE_CHORD_TO_STRING
    side_by_side = abs(vectors.dot(own_heading, other_heading)) > _MIN_COSINE_STRING_TO_STRING
    return leaves_string & (side_by_side | _is_at_corner(pieces, first.piece, first.point))


def _is_at_corner(pieces: StringPieces, piece: Indices, points: Numbers) -> Mask:
    """Return whether each point lies at an end of its piece."""
    from_start = points - pieces.start[piece]
    from_end = from_start - pieces.along[piece]
    return np.minimum(vectors.length(from_start), vectors.length(from_end)) < SAME_POINT_M


def _goes_onwards(first: Numbers, second: Numbers, third: Numbers) -> Mask:
    """Return whether the way through three points does not turn back in plan."""
    return vectors.dot(second - first, third - second) >= 0


def _keeps_its_angle(first: Numbers, second: Numbers, third: Numbers) -> Mask:
    """Return whether the ground is as steep from the second point to the third as from the first to the second."""
    change = _slope_in_radians(second - first) - _slope_in_radians(third - second)
    return abs(change) <= np.radians(_SAME_ANGLE_WITHIN_DEG)


def _slope_in_radians(steps: Numbers) -> Numbers:
    return np.arctan2(abs(steps[:, 2]), vectors.length(steps))
