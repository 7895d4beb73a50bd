"""What becomes of the parts of a face that are too small to stand alone. Shapes are in plan, in metres.

A sliver joins a weaker neighbour. One that is weaker than all of its neighbours grows at their cost. So no part of a
face ends in better rock than it lies in.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely

from .governing import OUTSIDE_ALL_DOMAINS, DomainChoice, FaceCase
from .plan_shapes import POLYGON, TOUCHING_M, merge_touching, single_parts, width_of
from .trials import NO_BETA, NO_DOMAIN

# A part that is shorter than this along the face is a sliver. A weak one grows by as much on each side.
_MIN_PIECE_LENGTH_M = 2.0
# So is a strip along the face that has less than this share of its width, and is also narrower than that length.
_MIN_STRIP_SHARE = 0.2
# A weak strip along the face grows by this many widths of the face, so that it rates it from toe to crest.
_STRIP_GROWTH_WIDTHS = 1.5
# A border may pass the end or the outline of a face by this much and count for nothing: no survey is more exact.
_SURVEY_TOLERANCE_M = 0.1
# Anything thinner is the rounding of coordinates where two borders coincide.
_HAIRLINE_M = 0.001


class Fragment(NamedTuple):
    """A connected part of the face that is being cut. It may yet prove to be a sliver."""

    shape: shapely.Geometry
    choice: DomainChoice


def merge_fragments(fragments: Iterable[Fragment], dimension: int) -> list[Fragment]:
    """Return the fragments with those made one that touch and have the same choice."""
    shapes_by_choice: dict[DomainChoice, list[shapely.Geometry]] = {}
    for shape, choice in fragments:
        shapes_by_choice.setdefault(choice, []).append(shape)
    merged = []
    for choice, shapes in shapes_by_choice.items():
        merged += [Fragment(shape, choice) for shape in merge_touching(shapes, dimension)]
    return merged


class SliverRules:
    """The rules for the slivers of one face, whose shape must be valid."""

    def __init__(self, shape: shapely.Geometry, face: FaceCase) -> None:
        self._shape = shape
        self._face = face
        self._dimension = int(shapely.get_dimensions(shape))
        self._width = width_of(shape) if self._dimension == POLYGON else np.inf

    def settle(self, fragments: list[Fragment]) -> list[Fragment]:
        """Return the fragments after each sliver has joined a neighbour or grown."""
        fragments = self._absorb_slivers(fragments)
        weak_slivers = [each for each in fragments if self._is_sliver(each.shape) and not self._is_void(each)]
        for sliver in weak_slivers:
            fragments = self._grow(sliver, fragments)
        return self._absorb_slivers(fragments) if weak_slivers else fragments

    def weakest_choice(self, fragments: list[Fragment]) -> DomainChoice:
        """Return the choice of the weakest fragment."""
        return min((fragment.choice for fragment in fragments), key=self._strength, default=OUTSIDE_ALL_DOMAINS)

    def _strength(self, choice: DomainChoice) -> tuple[float, float]:
        """Return a key that puts the weakest choice first: by its β, and then by the β of its doubts."""
        face = self._face
        if choice.domain == NO_DOMAIN and not face.rates_itself:
            # Unrated ground gives way only to a domain in which the face is too steep.
            return float(np.nan_to_num(face.angle, nan=NO_BETA)), NO_BETA
        beta, worst_beta = face.trials[choice.domain]
        if set(choice.flags) - {"levels", "no_domain"}:
            return beta, NO_BETA
        if choice.weaker != NO_DOMAIN:
            return beta, min(worst_beta, face.trials[choice.weaker].worst_beta)
        return beta, worst_beta

    def _thickness(self, shape: shapely.Geometry) -> float:
        return width_of(shape) if self._dimension == POLYGON else float(shape.length)

    def _is_thin(self, shape: shapely.Geometry) -> bool:
        return self._thickness(shape) < min(_MIN_STRIP_SHARE * self._width, _MIN_PIECE_LENGTH_M)

    def _is_sliver(self, shape: shapely.Geometry) -> bool:
        is_short = self._dimension == POLYGON and shape.area < _MIN_PIECE_LENGTH_M * self._width
        return is_short or self._is_thin(shape)

    def _is_void(self, sliver: Fragment) -> bool:
        """Return whether a sliver says nothing of the rock: a gap between domains, a hairline or a mere touch."""
        if sliver.choice == OUTSIDE_ALL_DOMAINS or self._thickness(sliver.shape) < _HAIRLINE_M:
            return True
        rims = shapely.boundary(single_parts(self._shape, self._dimension))
        tolerance = min(_SURVEY_TOLERANCE_M, self._width / 4)
        return bool(shapely.union_all(shapely.buffer(rims, tolerance)).covers(sliver.shape))

    def _absorb_slivers(self, fragments: list[Fragment]) -> list[Fragment]:
        while len(fragments) > 1:
            fewer_fragments = self._absorb_smallest_sliver(fragments)
            if fewer_fragments is None:
                break
            fragments = fewer_fragments
        return fragments

    def _absorb_smallest_sliver(self, fragments: list[Fragment]) -> list[Fragment] | None:
        """Return the fragments after one sliver has joined its weakest neighbour, or None if no sliver can."""
        shapes = np.array([fragment.shape for fragment in fragments])
        sizes = shapely.area(shapes) if self._dimension == POLYGON else shapely.length(shapes)
        slivers = [row for row in np.argsort(sizes).tolist() if self._is_sliver(shapes[row])]
        void = [row for row in slivers if self._is_void(fragments[row])]
        for sliver in slivers:
            touching = np.flatnonzero(shapely.distance(shapes, shapes[sliver]) < TOUCHING_M).tolist()
            neighbours = [row for row in touching if row != sliver and row not in void]
            for choice in sorted((fragments[row].choice for row in neighbours), key=self._strength):
                if sliver not in void and self._strength(choice) > self._strength(fragments[sliver].choice):
                    break
                # The sliver may be all that parts two fragments of that domain.
                joining = [sliver, *(row for row in neighbours if fragments[row].choice == choice)]
                merged_shapes = merge_touching(list(shapes[joining]), self._dimension)
                if len(merged_shapes) < len(joining):
                    others = [fragment for row, fragment in enumerate(fragments) if row not in joining]
                    return others + [Fragment(shape, choice) for shape in merged_shapes]
        return None

    def _grow(self, sliver: Fragment, fragments: list[Fragment]) -> list[Fragment]:
        """Return the fragments after a sliver has taken the ground near it from those that are stronger."""
        reach = _MIN_PIECE_LENGTH_M
        # A band that only crosses the face, even aslant, has half a perimeter of less than twice its width.
        if self._is_thin(sliver.shape) and sliver.shape.length / 2 > 2 * self._width:
            reach = max(reach, _STRIP_GROWTH_WIDTHS * self._width)
        ground = sliver.shape.buffer(reach, quad_segs=4)

        parts = []
        for shape, choice in fragments:
            if self._strength(choice) <= self._strength(sliver.choice) or not shape.intersects(ground):
                parts.append(Fragment(shape, choice))
                continue
            parts += [Fragment(part, sliver.choice) for part in single_parts(shape & ground, self._dimension)]
            parts += [Fragment(part, choice) for part in single_parts(shape - ground, self._dimension)]
        return merge_fragments(parts, self._dimension)
