"""A face in plan as a ribbon, and where to cut it into segments.

A ribbon has a row for each place along the face. The row holds the toe point and the crest point, as x and y in metres.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Indices, Numbers
from .chains import SectionChain
from .sections import Sections

# A section is a spike where its width differs from the median of this many by more than both of these.
_SECTIONS_FOR_USUAL_WIDTH = 7
_SPIKE_M = 0.75
_SPIKE_SHARE_OF_WIDTH = 0.25
# Each pass moves a point towards its two neighbours. The step back keeps a curve from shrinking towards its centre.
_SMOOTHING_WEIGHTS = (0.25, 0.25, 0.25, 0.25, -0.5)

# A segment turns by no more than about this: at a corner, or in all along a curve.
_BEND_DEG = 30.0
# A face that strays less from a straight line has no corner.
_WIGGLE_M = 1.5
# Bends make no segment shorter than this, or than half the wanted length if that is less.
_MIN_SEGMENT_AT_BEND_M = 6.0
# A corner is sought at these distances from where the simplified line bends.
_CORNER_SEARCH_M = np.arange(-6, 6.1, 0.5)
# The face's heading is taken on the four chords between these distances from each place that is tried.
_CHORD_ENDS_M = (-12, -6, 0, 6, 12)
# At a corner, the two middle chords make more than half a bend, and more than this share of the turn of all four.
_CORNER_SHARE_OF_TURN = 0.45


def section_ends(sections: Sections, min_width: float) -> Numbers:
    """Return the toe point and the crest point of each section, at least `min_width` metres apart in plan."""
    toe_to_crest = sections.crest - sections.toe
    half_width = np.maximum(vectors.length(toe_to_crest), min_width)[:, None] / 2
    direction = np.where(half_width > min_width / 2, vectors.unit_vectors(toe_to_crest), sections.up)
    to_crest = half_width * direction
    return np.stack([sections.middle - to_crest, sections.middle + to_crest], axis=1)


def make_ribbon(
    chain: SectionChain, ends: Numbers, up: Numbers, spacing: float, *, smooth: bool
) -> tuple[Indices, Numbers]:
    """Return the chain's rows in the order of its ribbon, and the ribbon, which has one more place at each end.

    ends, up: the `section_ends` and the uphill direction of all sections.
    spacing: the metres between sections.
    """
    rows = chain.rows
    if chain.closed:
        # A ring is opened where it faces south, whichever section was found first.
        rows = np.roll(rows, -int(up[rows, 1].argmax()))
    ribbon = ends[rows]
    if smooth:
        ribbon = _smooth_out_noise(_remove_spikes(ribbon), chain.closed)
    if chain.closed:
        first = last = (ribbon[0] + ribbon[-1]) / 2
    else:
        half_step_back = vectors.turn_left(up[rows[[0, -1]]]) * spacing / 2
        first = ribbon[0] + half_step_back[0]
        last = ribbon[-1] - half_step_back[1]
    return rows, np.concatenate([first[None], ribbon, last[None]])


def cut_ribbon(ribbon: Numbers, length: float) -> Iterator[tuple[Indices, Numbers]]:
    """Yield, for each segment of about `length` metres: the places of its sections in the chain, and its ring."""
    middle = ribbon.mean(1)
    # The tiny addition keeps the distances rising where two places coincide.
    distance = np.append(0, np.cumsum(vectors.length(np.diff(middle, axis=0)) + 1e-9))
    cuts = _cut_distances(middle, distance, length)
    coordinates_at_cuts = [np.interp(cuts, distance, coordinate) for coordinate in ribbon.reshape(-1, 4).T]
    at_cuts = np.stack(coordinates_at_cuts, 1).reshape(-1, 2, 2)
    place_after_cut = np.searchsorted(distance, cuts).clip(1, len(ribbon) - 1).tolist()
    for number, (start, stop) in enumerate(zip(place_after_cut, place_after_cut[1:])):
        part = np.concatenate([at_cuts[number : number + 1], ribbon[start:stop], at_cuts[number + 1 : number + 2]])
        ring = np.concatenate([part[:, 0], part[::-1, 1]])
        if stop > start:
            # The ribbon's first place is no section.
            yield np.arange(start - 1, stop - 1), ring
        else:
            # A part shorter than the spacing takes the section before it.
            yield np.array([max(start - 2, 0)]), ring


def _remove_spikes(ribbon: Numbers) -> Numbers:
    """Return the ribbon without the spikes where a section ran into a gully or up a boulder."""
    toe_to_crest = ribbon[:, 1] - ribbon[:, 0]
    width = vectors.length(toe_to_crest)
    usual_width = grouping.running_median(width, np.zeros(len(ribbon), int), _SECTIONS_FOR_USUAL_WIDTH)
    good = np.flatnonzero(abs(width - usual_width) <= np.maximum(_SPIKE_M, usual_width * _SPIKE_SHARE_OF_WIDTH))
    if len(good) in (0, len(ribbon)):
        return ribbon
    # The nearest good section stands in for a spike, moved along the strike to its place.
    nearest = good[np.rint(np.interp(np.arange(len(ribbon)), good, np.arange(len(good)))).astype(int)]
    strike = vectors.turn_left(vectors.unit_vectors(toe_to_crest[nearest]))
    middle = ribbon.mean(1)
    shift = strike * vectors.dot(middle - middle[nearest], strike)[:, None]
    return ribbon[nearest] + shift[:, None]


def _smooth_out_noise(ribbon: Numbers, closed: bool) -> Numbers:
    """Return the ribbon without the survey's noise. The ends of an open one stay where they are."""
    places = np.arange(len(ribbon))
    before = (places - 1) % len(places)
    after = (places + 1) % len(places)
    if not closed:
        before[[0, -1]] = after[[0, -1]] = places[[0, -1]]
    for weight in _SMOOTHING_WEIGHTS:
        ribbon = ribbon + weight * (ribbon[before] + ribbon[after] - 2 * ribbon)
    return ribbon


def _cut_distances(middle: Numbers, distance: Numbers, length: float) -> Numbers:
    """Return the metres along the face at which to cut: its ends, its corners, and equal parts near `length` between.

    middle, distance: the points of the face's middle line, and how far along it each lies.
    """
    bend_distances, bend_angles = _find_bends(middle, distance)
    shortest = min(length / 2, _MIN_SEGMENT_AT_BEND_M)
    end = distance[-1]
    corners = [0.0]
    for bend in bend_distances[abs(bend_angles) > _BEND_DEG]:
        corner = _find_corner_near(middle, distance, bend)
        if corner is not None and corners[-1] + shortest <= corner <= end - shortest:
            corners.append(corner)

    cuts = [0.0]
    for start, stop in zip(corners, [*corners[1:], end]):
        turn = abs(bend_angles[(bend_distances > start) & (bend_distances < stop)].sum())
        parts_by_length = round((stop - start) / length)
        parts_by_turn = min(round(turn / _BEND_DEG), int((stop - start) / shortest))
        parts = max(1, parts_by_length, parts_by_turn)
        cuts += [start + (stop - start) * (part + 1) / parts for part in range(parts)]
    return np.array(cuts)


def _find_bends(middle: Numbers, distance: Numbers) -> tuple[Numbers, Numbers]:
    """Return the metres along the face at which it bends by more than a wiggle, and each turn in degrees."""
    # The distance rides along as Z, which simplifying leaves as it is.
    points = np.column_stack([middle, distance])
    line = shapely.simplify(shapely.linestrings(points), _WIGGLE_M, preserve_topology=False)
    vertices = shapely.get_coordinates(line, include_z=True)
    if len(vertices) < 2 or vertices[-1, 2] <= vertices[0, 2]:
        vertices = points[[0, -1]]
    sides = np.diff(vertices[:, :2], axis=0)
    headings = np.unwrap(np.arctan2(sides[:, 1], sides[:, 0]))
    return vertices[1:-1, 2], np.degrees(np.diff(headings))


def _find_corner_near(middle: Numbers, distance: Numbers, bend: float) -> float | None:
    """Return the metres along the face at which a bend is sharpest, or None where it is spread along a curve."""
    tried = bend + _CORNER_SEARCH_M
    chord_ends = tried[:, None] + _CHORD_ENDS_M
    chord_x = np.diff(np.interp(chord_ends, distance, middle[:, 0]))
    chord_y = np.diff(np.interp(chord_ends, distance, middle[:, 1]))
    chord_length = np.hypot(chord_x, chord_y)
    # Beyond an end there is no heading.
    has_headings = chord_length[:, 1:] * chord_length[:, :-1] > 1e-6
    turns = np.diff(np.unwrap(np.arctan2(chord_y, chord_x))) * has_headings
    sharpest = abs(turns[:, 1]).argmax()
    turn_here = abs(turns[sharpest, 1])
    whole_turn = abs(turns[sharpest].sum())
    if turn_here > np.radians(_BEND_DEG / 2) and turn_here > _CORNER_SHARE_OF_TURN * whole_turn:
        return float(tried[sharpest])
    return None
