"""Cutting faces where they pass from one domain to another. Shapes are in plan coordinates, in metres."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Indices, Objects
from ..base.listener import Progress
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from .governing import NO_BETA, OUTSIDE_ALL_DOMAINS, DomainChoice, Domains

# A piece that is shorter than this along the face is a sliver, and stays with its neighbour.
_MIN_PIECE_LENGTH_M = 2.0
# So is a strip along the face that has less than this share of its width, and is also narrower than that length.
_MIN_STRIP_SHARE = 0.2
# A sliver of worse rock is flagged only if it is longer than this. For a polygon, this is its perimeter.
_MIN_FLAGGED_SLIVER_M = 0.05
# Shapes that are nearer than this touch.
_TOUCHING_M = 1e-6

# The dimensions of shapes, as shapely gives them
_POINT = 0
_LINE = 1
_POLYGON = 2

# Gives the domain that governs one face, where it lies in all of the given domains
_ChooseDomain = Callable[[Sequence[int]], DomainChoice]


class FacePiece(NamedTuple):
    """A face, or a piece of one, that has one domain."""

    face: int  # its row
    shape: shapely.Geometry | None  # None where the face is whole
    domain: int  # its row, or NO_DOMAIN
    flags: tuple[str, ...]


class _Fragment(NamedTuple):
    """A connected part of the face that is being cut. It may yet prove to be a sliver."""

    shape: shapely.Geometry
    choice: DomainChoice


def split_faces(
    face_shapes: Objects,
    faces: FaceTable,
    domains: Domains,
    domain_shapes: Objects,
    station_reach: float,
    progress: Progress,
) -> Iterator[FacePiece]:
    """Yield the pieces of every face, face by face.

    domain_shapes: the domains' polygons, or the points of stations.
    station_reach: a station rates what is nearest to it, up to this many metres away.
    """
    if (shapely.get_dimensions(domain_shapes) == _POINT).any():
        stations = shapely.centroid(domain_shapes)
        regions = shapely.buffer(stations, station_reach, quad_segs=16)
    else:
        stations = None
        regions = shapely.buffer(shapely.make_valid(domain_shapes), 0)
    shapely.prepare(regions)

    # Every pair of a face and a domain that it meets, in the order of the faces
    usable_shapes = np.where(np.isfinite(shapely.length(face_shapes)), face_shapes, None)
    pair_faces, pair_domains = shapely.STRtree(regions).query(shapely.make_valid(usable_shapes), "intersects")
    pair_betas = domains.betas_of_faces(faces, pair_faces, pair_domains)
    first_pair = np.searchsorted(pair_faces, np.arange(len(face_shapes) + 1))

    for face, shape in enumerate(face_shapes):
        progress(face / len(face_shapes))
        pairs = slice(first_pair[face], first_pair[face + 1])
        candidates = pair_domains[pairs]
        betas = dict(zip(candidates.tolist(), pair_betas[pairs].tolist()))
        choose = partial(
            domains.choose_governing,
            betas=betas,
            toe=faces.toe_level[face],
            crest=faces["m_crest_z"][face],
            dip_dir=faces.dip_direction[face],
        )
        if stations is None:
            candidate_regions = regions[candidates]
        else:
            candidates, candidate_regions = _share_among_stations(shape, candidates, stations, regions, choose)

        if shapely.covers(candidate_regions, shape).all():
            choice = choose(candidates)
            yield FacePiece(face, None, choice.domain, (choice.flag,))
        else:
            fragments = _cut_at_borders(shapely.make_valid(shape), candidates, candidate_regions, choose)
            yield from _pieces_from_fragments(face, shape, fragments, betas)


def _share_among_stations(
    face_shape: shapely.Geometry, candidates: Indices, stations: Objects, discs: Objects, choose: _ChooseDomain
) -> tuple[Indices, Objects]:
    """Return the stations that can rate the face, and the ground to which each is the nearest of them."""
    candidates = np.array([row for row in candidates if choose([row]) != OUTSIDE_ALL_DOMAINS], int)
    # Stations at one place, to the millimetre, share a cell.
    places = np.unique(shapely.get_coordinates(stations[candidates]).round(3), axis=0)
    if len(places) < 2:
        return candidates, discs[candidates]

    diagram = shapely.voronoi_polygons(shapely.multipoints(places), extend_to=face_shape.envelope.buffer(1))
    cells = shapely.get_parts(diagram)
    which_candidate, which_cell = shapely.STRtree(cells).query(stations[candidates], "intersects")
    candidates = candidates[which_candidate]
    regions = shapely.intersection(discs[candidates], cells[which_cell])
    meets_face = shapely.intersects(regions, face_shape)
    return candidates[meets_face], regions[meets_face]


def _cut_at_borders(
    face_shape: shapely.Geometry, candidates: Indices, regions: Objects, choose: _ChooseDomain
) -> list[_Fragment]:
    """Return the connected parts of a face that have one domain and one flag each."""
    dimension = shapely.get_dimensions(face_shape)
    # Each cell is a part of the face, with the domains in which it lies. Every region cuts every cell in two.
    cells: list[tuple[shapely.Geometry, tuple[int, ...]]] = [(face_shape, ())]
    for domain, region in zip(candidates.tolist(), regions):
        smaller_cells = []
        for shape, lies_in in cells:
            for inside in _single_parts(shape & region, dimension):
                smaller_cells.append((inside, (*lies_in, domain)))
            for outside in _single_parts(shape - region, dimension):
                smaller_cells.append((outside, lies_in))
        cells = smaller_cells

    shapes_by_choice: dict[DomainChoice, list[shapely.Geometry]] = {}
    for shape, lies_in in cells:
        shapes_by_choice.setdefault(choose(lies_in), []).append(shape)
    fragments = []
    for choice, shapes in shapes_by_choice.items():
        for shape in _merge_touching(shapes, dimension):
            fragments.append(_Fragment(shape, choice))
    return fragments


def _pieces_from_fragments(
    face: int, face_shape: shapely.Geometry, fragments: list[_Fragment], betas: Mapping[int, float]
) -> Iterator[FacePiece]:
    """Yield what is left of a face's fragments once the slivers have joined their neighbours."""
    pieces = _absorb_slivers(fragments, face_shape)
    is_split = len({piece.choice for piece in pieces}) > 1
    if not is_split:
        choice = pieces[0].choice if pieces else OUTSIDE_ALL_DOMAINS
        pieces = [_Fragment(face_shape, choice)]

    for piece in pieces:
        flags = [piece.choice.flag]
        if _hides_worse_rock(piece, fragments, betas):
            flags.append("sliver")
        yield FacePiece(face, piece.shape if is_split else None, piece.choice.domain, tuple(flags))


def _hides_worse_rock(piece: _Fragment, fragments: list[_Fragment], betas: Mapping[int, float]) -> bool:
    """Return whether the piece has taken in a sliver of much worse rock, such as a narrow fault zone."""
    much_lower_beta = betas.get(piece.choice.domain, NO_BETA) - tool_flags.MIXED_BETA_DEG
    for shape, choice in fragments:
        is_much_worse = 0 <= betas.get(choice.domain, NO_BETA) < much_lower_beta
        if not is_much_worse:
            continue
        if shape.length > _MIN_FLAGGED_SLIVER_M and piece.shape.distance(shape.point_on_surface()) < _TOUCHING_M:
            return True
    return False


def _absorb_slivers(fragments: list[_Fragment], face_shape: shapely.Geometry) -> list[_Fragment]:
    """Return the fragments in their order along the face, with each sliver joined to the largest that it touches."""
    dimension = shapely.get_dimensions(face_shape)
    whole_face = shapely.make_valid(face_shape)
    while len(fragments) > 1:
        fewer_fragments = _absorb_smallest_sliver(fragments, whole_face, dimension)
        if fewer_fragments is None:
            break
        fragments = fewer_fragments
    return sorted(fragments, key=lambda fragment: _position_along(whole_face, fragment.shape))


def _absorb_smallest_sliver(
    fragments: list[_Fragment], whole_face: shapely.Geometry, dimension: int
) -> list[_Fragment] | None:
    """Return the fragments after one sliver has joined its neighbour, or None if no sliver can."""
    shapes = np.array([fragment.shape for fragment in fragments])
    if dimension == _POLYGON:
        sizes = shapely.area(shapes)
        face_width = _width_of(whole_face)
        widths = np.array([_width_of(shape) for shape in shapes])
        is_thin = widths < min(_MIN_STRIP_SHARE * face_width, _MIN_PIECE_LENGTH_M)
        is_sliver = is_thin | (sizes < _MIN_PIECE_LENGTH_M * face_width)
    else:
        sizes = shapely.length(shapes)
        is_sliver = sizes < _MIN_PIECE_LENGTH_M

    smallest_first = np.argsort(sizes)
    for sliver in smallest_first[is_sliver[smallest_first]]:
        touches = shapely.distance(shapes, shapes[sliver]) < _TOUCHING_M
        touches[sliver] = False
        neighbours = np.flatnonzero(touches)
        largest = neighbours[sizes[neighbours].argmax()] if len(neighbours) else sliver
        choice = fragments[largest].choice
        # The sliver may be all that parts two fragments of that domain.
        joining = [sliver, *(row for row in neighbours if fragments[row].choice == choice)]
        merged_shapes = _merge_touching(list(shapes[joining]), dimension)
        if len(merged_shapes) < len(joining):
            others = [fragment for row, fragment in enumerate(fragments) if row not in joining]
            return others + [_Fragment(shape, choice) for shape in merged_shapes]
    return None


def _single_parts(shape: shapely.Geometry, dimension: int) -> list[shapely.Geometry]:
    """Return the single lines, or the single polygons, that a shape is made of."""
    # Twice, because a collection may hold multi-part shapes
    parts = shapely.get_parts(shapely.get_parts(shape))
    return list(parts[(shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)])


def _merge_touching(shapes: list[shapely.Geometry], dimension: int) -> list[shapely.Geometry]:
    """Return the shapes with those that touch made one. Lines keep their direction."""
    if dimension == _LINE:
        return _single_parts(shapely.line_merge(shapely.multilinestrings(shapes), directed=True), _LINE)
    return _single_parts(shapely.union_all(shapes), dimension)


def _width_of(polygon: shapely.Geometry) -> float:
    """Return the width in metres of the rectangle that has the polygon's area and perimeter."""
    half_perimeter = polygon.length / 2
    length_less_width = np.sqrt(max(half_perimeter * half_perimeter - 4 * polygon.area, 0))
    return float((half_perimeter - length_less_width) / 2)


def _position_along(face_shape: shapely.Geometry, piece: shapely.Geometry) -> tuple[float, ...]:
    """Return a key that orders pieces along a line, or from west to east in a polygon."""
    inside = piece.point_on_surface()
    if shapely.get_dimensions(face_shape) == _LINE:
        return (face_shape.project(inside),)
    return (inside.x, inside.y)
