"""Cutting faces where they pass from one domain to another. Shapes are in plan coordinates, in metres."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from ..base.array_types import Indices, Objects
from ..base.listener import Progress
from ..fields.face_table import FaceTable
from .extents import FaceExtent
from .governing import DomainChoice, Domains, FaceCase
from .plan_shapes import LINE, POINT, single_parts, without_twin_corners
from .slivers import Fragment, SliverRules, merge_fragments
from .trials import NO_DOMAIN, try_domains

# Gives the domain that governs one face, where it lies in all of the given domains
_ChooseDomain = Callable[[Sequence[int]], DomainChoice]


class FacePiece(NamedTuple):
    """A face, or a piece of one, that has one domain."""

    face: int  # its row
    shape: shapely.Geometry | None  # None where the face is whole
    choice: DomainChoice
    weaker_beta: float  # degrees: the worst that `choice.weaker` would give, or NaN


def split_faces(
    face_shapes: Objects,
    faces: FaceTable,
    extents: Iterable[FaceExtent],
    domains: Domains,
    domain_shapes: Objects,
    station_reach: float,
    progress: Progress,
) -> Iterator[FacePiece]:
    """Yield the pieces of every face, face by face.

    domain_shapes: the domains' polygons, or the points of stations.
    station_reach: a station rates what is nearest to it, up to this many metres away.
    """
    if (shapely.get_dimensions(domain_shapes) == POINT).any():
        stations = shapely.centroid(domain_shapes)
        regions = shapely.buffer(stations, station_reach, quad_segs=16)
    else:
        stations = None
        regions = shapely.buffer(shapely.make_valid(domain_shapes), 0)
    shapely.prepare(regions)

    # Every pair of a face and a domain that it meets, in the order of the faces
    usable_shapes = np.where(np.isfinite(shapely.length(face_shapes)), face_shapes, None)
    pair_faces, pair_domains = shapely.STRtree(regions).query(shapely.make_valid(usable_shapes), "intersects")
    pair_trials = try_domains(faces, pair_faces, domains.table, pair_domains)
    own_trials = try_domains(faces, np.arange(len(faces)), domains.table, np.full(len(faces), NO_DOMAIN))
    first_pair = np.searchsorted(pair_faces, np.arange(len(face_shapes) + 1)).tolist()
    is_covered = shapely.covers(regions[pair_domains], face_shapes[pair_faces]).tolist()

    for face, (shape, extent) in enumerate(zip(face_shapes, extents)):
        progress(face / len(face_shapes))
        pairs = slice(first_pair[face], first_pair[face + 1])
        candidates = pair_domains[pairs]
        trials = {NO_DOMAIN: own_trials[face], **dict(zip(candidates.tolist(), pair_trials[pairs]))}
        case = FaceCase(extent, trials, faces.angle[face])
        choose = partial(domains.choose_governing, face=case)
        if stations is None:
            candidate_regions = regions[candidates]
            is_whole = all(is_covered[pairs])
        else:
            candidates, candidate_regions = _share_among_stations(shape, candidates, stations, regions, choose)
            is_whole = shapely.covers(candidate_regions, shape).all()

        if is_whole:
            pieces = [Fragment(None, choose(candidates))]
        else:
            pieces = _split_face(shape, case, candidates, candidate_regions, choose)
        for piece_shape, choice in pieces:
            weaker_beta = np.nan if choice.weaker == NO_DOMAIN else trials[choice.weaker].worst_beta
            yield FacePiece(face, piece_shape, choice, weaker_beta)


def _share_among_stations(
    face_shape: shapely.Geometry, candidates: Indices, stations: Objects, discs: Objects, choose: _ChooseDomain
) -> tuple[Indices, Objects]:
    """Return the stations that can rate the face, and the ground to which each is the nearest of them."""
    candidates = np.array([row for row in candidates if "no_domain" not in choose([row]).flags], int)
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
) -> list[Fragment]:
    """Return the connected parts of a face that have one choice of domain each."""
    dimension = shapely.get_dimensions(face_shape)
    # Each cell is a part of the face, with the domains in which it lies. Every region cuts every cell in two.
    cells: list[tuple[shapely.Geometry, tuple[int, ...]]] = [(face_shape, ())]
    for domain, region in zip(candidates.tolist(), regions):
        smaller_cells = []
        for shape, lies_in in cells:
            for inside in single_parts(shape & region, dimension):
                smaller_cells.append((inside, (*lies_in, domain)))
            for outside in single_parts(shape - region, dimension):
                smaller_cells.append((outside, lies_in))
        cells = smaller_cells

    return merge_fragments((Fragment(shape, choose(lies_in)) for shape, lies_in in cells), dimension)


def _split_face(
    shape: shapely.Geometry, face: FaceCase, candidates: Indices, regions: Objects, choose: _ChooseDomain
) -> list[Fragment]:
    """Return a face's pieces in their order along it; or, where it stays whole, a single one with no shape."""
    valid_shape = shapely.make_valid(shape)
    rules = SliverRules(valid_shape, face)
    fragments = rules.settle(_cut_at_borders(valid_shape, candidates, regions, choose))
    # A vertical polygon is only a line in plan, and can't be cut there.
    is_vertical = shapely.get_dimensions(valid_shape) != shapely.get_dimensions(shape)
    if is_vertical or len({fragment.choice for fragment in fragments}) < 2:
        return [Fragment(None, rules.weakest_choice(fragments))]
    pieces = [Fragment(without_twin_corners(part), choice) for part, choice in fragments]
    return sorted(pieces, key=lambda piece: _position_along(valid_shape, piece.shape))


def _position_along(face_shape: shapely.Geometry, piece: shapely.Geometry) -> tuple[float, ...]:
    """Return a key that orders pieces along a line, or from west to east in a polygon."""
    if shapely.get_dimensions(face_shape) == LINE:
        return (face_shape.project(piece.interpolate(0.5, normalized=True)),)
    inside = piece.point_on_surface()
    return (inside.x, inside.y)
