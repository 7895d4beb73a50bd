"""The corridor by chainage: which face governs where, merged into stretches of one class."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base import grouping
from ..base.array_types import Indices, Mask, Numbers, Texts
from ..base.errors import QslopeError
from ..base.lengths import METRES_PER_UNIT
from ..base.words import tr
from ..fields.face_table import FaceTable
from ..method import classes
from ..sheets.chainage_cells import BOTH
from .alignment import Alignment
from .placing import find_alignment_numbers

SIDES = ("L", "R")
# A wider gap between two faces ends a stretch, and is never given a class.
_MAX_GAP_IN_STRETCH_M = 1.0
# A stretch's chainages are read this far inside it, in the road's unit, to be on its own side of a station equation.
_NUDGE = 1e-3
_NO_FACE = -1


class Strip(NamedTuple):
    """One side of one road, as lengths in order. Where faces overlap, the worst one governs."""

    road: Alignment
    side: str
    near: Numbers  # where each length starts along the road, in the road's unit
    far: Numbers  # and where it ends
    face: Indices  # the row of the face that governs it
    placed: Indices  # the rows of all the faces on this side, whether they govern or not
    placed_ends: Numbers  # for each of those, where it starts and ends


class Stretch(NamedTuple):
    """Neighbouring faces of one class, on one side of one road."""

    align: str
    side: str
    ch_from: float
    ch_to: float
    ch_unit: str
    length: float  # in metres
    qs_class: str  # the `shown_class` of its faces, which may be `doubtful`
    faces: list[int]  # their rows
    near: float  # where it starts along the road, in metres
    far: float  # and where it ends

    @property
    def whole_metres(self) -> int:
        """The length as a pack prints it and adds it up. No stretch rounds away to nothing."""
        return max(round(self.length), 1)


def make_strips(faces: FaceTable, alignments: Sequence[Alignment] = ()) -> tuple[list[Strip], Indices]:
    """Return a left and a right strip for each road that has faces, and the rows of the faces that are in none.

    faces: with the chainage fields as arrays, and fresh results.

    A face whose chainages are stale is in none: it may no longer be there.
    """
    faces = without_stale_chainages(faces)
    names = faces["align"]
    if not alignments:
        names = np.array([name or tr("Alignment") for name in names], object)
        alignments = _make_straight_alignments(faces, names)
    alignment_numbers = find_alignment_numbers(alignments, names)
    severity = _rank_by_severity(faces)
    is_clipped = _has_chainage_flag(faces, "clipped")

    strips = []
    is_shown = np.zeros(len(faces), bool)
    for number, road in enumerate(alignments):
        has_same_unit = np.equal(faces["ch_unit"], None) | (faces["ch_unit"] == road.unit)
        is_on_road = (alignment_numbers == number) & has_same_unit
        starts = _clip_to_road(faces["ch_from"], is_clipped, road)
        ends = _clip_to_road(faces["ch_to"], is_clipped, road)
        both_sides = []
        for side in SIDES:
            rows = np.flatnonzero(is_on_road & ((faces["side"] == side) | (faces["side"] == BOTH)))
            near, far, reading_counts = road.find_intervals(starts[rows], ends[rows])
            is_placed = reading_counts == 1
            is_shown[rows[is_placed]] = True
            ends_along = np.column_stack([near, far])[is_placed].round(3)
            lengths = _find_governing_faces(rows[is_placed], ends_along[:, 0], ends_along[:, 1], severity)
            both_sides.append(Strip(road, side, *lengths, rows[is_placed], ends_along))
        if any(len(strip.face) for strip in both_sides):
            strips += both_sides
    return strips, np.flatnonzero(~is_shown)


def without_stale_chainages(faces: FaceTable) -> FaceTable:
    """Return the faces, with no chainages or flags of chainage where those are stale."""
    is_stale = faces.is_stale("chainage")
    fields = {name: np.where(is_stale, np.nan, faces[name]) for name in ("ch_from", "ch_to")}
    return faces.with_fields({**fields, "ch_flags": np.where(is_stale, np.array(None), faces["ch_flags"])})


def merge_into_stretches(strips: Sequence[Strip], faces: FaceTable) -> list[Stretch]:
    """Return the stretches of the strips: each of one `shown_class`, and either logged or not.

    A stretch's length is that of its faces, without the small gaps between them.
    """
    is_unlogged = faces.is_unlogged
    stretches = []
    for strip in strips:
        if len(strip.face):
            stretches += _merge_strip(strip, faces.shown_class[strip.face], is_unlogged[strip.face])
    return stretches


def list_faces_along(strips: Sequence[Strip], stretches: Sequence[Stretch]) -> list[list[int]]:
    """Return the rows of all the faces along each of the strips' stretches, such as the benches of one cutting.

    A face that reaches only a little way into a stretch is left out, unless it governs there.
    """
    along = [set(stretch.faces) for stretch in stretches]
    numbers_by_strip: dict[tuple[str, str], list[int]] = {}
    for number, stretch in enumerate(stretches):
        numbers_by_strip.setdefault((stretch.align, stretch.side), []).append(number)
    for strip in strips:
        numbers = numbers_by_strip.get((strip.road.name, strip.side), [])
        near, far = strip.placed_ends.T * METRES_PER_UNIT[strip.road.unit]
        firsts = np.searchsorted([stretches[number].far for number in numbers], near + _MAX_GAP_IN_STRETCH_M, "right")
        stops = np.searchsorted([stretches[number].near for number in numbers], far - _MAX_GAP_IN_STRETCH_M)
        for row, first, stop in zip(strip.placed.tolist(), firsts, stops):
            for number in numbers[first:stop]:
                along[number].add(row)
    return [sorted(rows) for rows in along]


def find_gaps(strips: Sequence[Strip]) -> list[Stretch]:
    """Return the lengths of roadside that have no face, as stretches without faces or a class."""
    gaps = []
    for strip in strips:
        road = strip.road
        metres_per_unit = METRES_PER_UNIT[road.unit]
        near = np.append(0, strip.far)
        far = np.append(strip.near, road.distances[-1, 1])
        is_gap = (far - near) * metres_per_unit > _MAX_GAP_IN_STRETCH_M
        near, far = near[is_gap], far[is_gap]
        chainages = np.column_stack(_read_chainages(road, near, far)).round(2).tolist()
        distances = (np.column_stack([near, far]) * metres_per_unit).tolist()
        for (ch_from, ch_to), (start, end) in zip(chainages, distances):
            length = round(end - start, 2)
            gaps.append(Stretch(road.name, strip.side, ch_from, ch_to, road.unit, length, "", [], start, end))
    return gaps


def metres_by_class(stretches: Sequence[Stretch]) -> dict[str, float]:
    """Return the total length of each class, in metres."""
    totals = {}
    for code in classes.SHOWN:
        totals[code] = round(sum(stretch.length for stretch in stretches if stretch.qs_class == code), 2)
    return totals


def _has_chainage_flag(faces: FaceTable, code: str) -> Mask:
    return np.array([code in (text or "") for text in faces["ch_flags"]], bool)


def _make_straight_alignments(faces: FaceTable, names: Texts) -> list[Alignment]:
    """Return a stand-in for each road that the faces name. With no alignment to hand, distance is chainage."""
    if _has_chainage_flag(faces, "equation").any():
        raise QslopeError(tr("A face spans a station equation. Give the alignment too, so that lengths are true."))
    starts, ends = faces["ch_from"], faces["ch_to"]
    has_length = ends > starts
    alignments = []
    for name in dict.fromkeys(names[has_length]):
        is_on_road = (names == name) & has_length
        one_piece = np.array([[[0, 0], [1, 0]]])
        span = np.array([[starts[is_on_road].min(), ends[is_on_road].max()]])
        unit = "ft" if "ft" in list(faces["ch_unit"][is_on_road]) else "m"
        alignments.append(Alignment(name, one_piece, span, unit))
    return alignments


def _rank_by_severity(faces: FaceTable) -> Indices:
    """Return each face's place from the best to the worst: by its class, and within that by its margin."""
    class_ranks = [classes.severity_rank(code) for code in faces.shown_class]
    best_first = np.lexsort((-np.nan_to_num(faces.margin), class_ranks))
    return np.argsort(best_first)


def _clip_to_road(chainages: Numbers, is_clipped: Mask, road: Alignment) -> Numbers:
    """Return the chainages, with those of faces that were drawn only up to an end of the road held to that end."""
    return np.where(is_clipped, np.clip(chainages, road.first_chainage, road.last_chainage), chainages)


def _find_governing_faces(
    rows: Indices, near: Numbers, far: Numbers, severity: Indices
) -> tuple[Numbers, Numbers, Indices]:
    """Return the start, the end and the worst face of each length of road that the faces in `rows` cover."""
    # The road is cut at every end of a face. Faces are laid over the parts between, and the worst goes on last.
    cuts = np.unique([near, far])
    face = np.full(max(len(cuts) - 1, 0), _NO_FACE)
    first_part, end_part = np.searchsorted(cuts, near), np.searchsorted(cuts, far)
    for place in np.argsort(severity[rows]):
        face[first_part[place] : end_part[place]] = rows[place]

    # Neighbouring parts with the same face are one length.
    starts = np.flatnonzero(np.diff(face, prepend=_NO_FACE - 1))
    stops = np.append(starts, len(face))[1:]
    has_face = face[starts] != _NO_FACE
    return cuts[starts[has_face]], cuts[stops[has_face]], face[starts[has_face]]


def _read_chainages(road: Alignment, near: Numbers, far: Numbers) -> tuple[Numbers, Numbers]:
    """Return the chainages at which lengths of a road start and end, given their distances in its unit."""
    return road.chainage_at(near + _NUDGE) - _NUDGE, road.chainage_at(far - _NUDGE) + _NUDGE


def _merge_strip(strip: Strip, codes: Texts, is_unlogged: Mask) -> list[Stretch]:
    """Return the stretches of one strip, given the class of each of its lengths and whether it is unlogged."""
    road = strip.road
    metres_per_unit = METRES_PER_UNIT[road.unit]
    gaps = (strip.near[1:] - strip.far[:-1]) * metres_per_unit
    differs = (codes[1:] != codes[:-1]) | (is_unlogged[1:] != is_unlogged[:-1])
    starts_stretch = np.append(True, differs | (gaps > _MAX_GAP_IN_STRETCH_M))
    firsts = np.flatnonzero(starts_stretch)
    stretch_numbers = np.cumsum(starts_stretch) - 1

    near = strip.near[firsts]
    far = grouping.group_max(strip.far, stretch_numbers, len(firsts))
    starts, ends = _read_chainages(road, near, far)
    lengths = np.bincount(stretch_numbers, strip.far - strip.near) * metres_per_unit
    stretches = []
    for number, rows in enumerate(np.split(strip.face, firsts[1:])):
        stretch = Stretch(
            align=road.name,
            side=strip.side,
            ch_from=round(float(starts[number]), 2),
            ch_to=round(float(ends[number]), 2),
            ch_unit=road.unit,
            length=round(float(lengths[number]), 2),
            qs_class=codes[firsts[number]],
            faces=list(dict.fromkeys(rows.tolist())),
            near=float(near[number]) * metres_per_unit,
            far=float(far[number]) * metres_per_unit,
        )
        stretches.append(stretch)
    return stretches
