"""Cutting faces where they pass from one domain to another. Shapes are in plan coordinates."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base.array_types import Numbers
from ..fields import tool_flags
from ..fields.face_table import FaceTable
from .governing import Domains

SHORTEST = 2.0  # m along the face. A smaller piece stays with its neighbour.
_THINNEST = 0.2  # of the face's width: the same for a strip along it


class FacePiece(NamedTuple):
    face: int
    shape: Any  # None where the face is whole
    domain: int  # −1 for none
    flags: tuple[str, ...]


def split_faces(
    faces: Any,
    columns: FaceTable,
    domains: Domains,
    areas: Any,
    distance: float,
    progress: Callable[[float], None],
) -> Iterator[FacePiece]:
    """`faces` are shapes, and `columns` their fields. `areas` are the domains' polygons, or the
    points of stations, each of which rates what is nearest to it within `distance`."""
    stations = (shapely.get_dimensions(areas) == 0).any()
    areas = shapely.centroid(areas) if stations else shapely.buffer(shapely.make_valid(areas), 0)
    regions = shapely.buffer(areas, distance, quad_segs=16) if stations else areas
    shapely.prepare(regions)
    usable = np.where(np.isfinite(shapely.length(faces)), faces, None)
    face_of, near = shapely.STRtree(regions).query(shapely.make_valid(usable), "intersects")
    attitudes = np.column_stack([columns.toe_level, columns["m_crest_z"], columns.dip_direction])
    starts, each_beta = np.searchsorted(face_of, np.arange(len(faces) + 1)), domains.betas(columns, face_of, near)
    for face, pairs in enumerate(map(slice, starts, starts[1:])):
        progress(face / len(faces))
        among, betas = near[pairs], dict(zip(near[pairs].tolist(), each_beta[pairs].tolist()))

        def choose(rows: Any, betas: Any = betas, attitude: Numbers = attitudes[face]) -> tuple[int, str]:
            return domains.governing(rows, betas, *attitude)

        own = regions[among]
        if stations:
            among, own = _nearest_stations(among, areas, regions, faces[face], choose)
        if shapely.covers(own, faces[face]).all():
            domain, flag = choose(among)
            yield FacePiece(face, None, domain, (flag,))
            continue
        cut = _cut(shapely.make_valid(faces[face]), among, own, choose)
        pieces = _without_slivers(cut, faces[face])
        if len({verdict for _, verdict in pieces}) < 2:
            pieces = [(None, pieces[0][1] if pieces else choose([]))]
        for shape, (domain, flag) in pieces:
            hidden = _hides_worse(faces[face] if shape is None else shape, betas.get(domain, -1), cut, betas)
            yield FacePiece(face, shape, domain, (flag, "sliver" * hidden))


_Choose = Callable[[Any], tuple[int, str]]
_Pieces = list[tuple[Any, tuple[int, str]]]


def _hides_worse(piece: Any, beta: float, cut: _Pieces, betas: Mapping[int, float]) -> bool:
    """Whether the piece has taken in a sliver of much worse rock, such as a narrow fault zone."""
    worse = [shape for shape, (domain, _) in cut if 0 <= betas.get(domain, -1) < beta - tool_flags.MIXED_BETA_DEG]
    return any(each.length > 0.05 and piece.distance(each.point_on_surface()) < 1e-6 for each in worse)


def _nearest_stations(among: Numbers, points: Any, discs: Any, face: Any, choose: _Choose) -> tuple[Numbers, Any]:
    """The stations that can rate the face, and the ground to which each is the nearest of them."""
    among = np.array([each for each in among if choose([each]) != (-1, "no_domain")], int)
    places = np.unique(shapely.get_coordinates(points[among]).round(3), axis=0)
    if len(places) < 2:
        return among, discs[among]
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(places), extend_to=face.envelope.buffer(1)))
    station, cell = shapely.STRtree(cells).query(points[among], "intersects")
    regions = shapely.intersection(discs[among[station]], cells[cell])
    meets = shapely.intersects(regions, face)
    return among[station][meets], regions[meets]


def _cut(face: Any, among: Numbers, regions: Any, choose: _Choose) -> _Pieces:
    """The connected pieces that have one verdict each."""
    dimension = shapely.get_dimensions(face)
    cells: list[tuple[Any, tuple[int, ...]]] = [(face, ())]
    for row, region in zip(among.tolist(), regions):
        cuts = (((shape & region, (*rows, row)), (shape - region, rows)) for shape, rows in cells)
        cells = [(part, rows) for pair in cuts for shape, rows in pair for part in _parts(shape, dimension)]
    by_verdict: dict[tuple[int, str], list[Any]] = {}
    for shape, rows in cells:
        by_verdict.setdefault(choose(rows), []).append(shape)
    return [(part, verdict) for verdict, shapes in by_verdict.items() for part in _joined(shapes, dimension)]


def _parts(shape: Any, dimension: int) -> list[Any]:
    parts = shapely.get_parts(shapely.get_parts(shape))
    return list(parts[(shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)])


def _joined(shapes: list[Any], dimension: int) -> list[Any]:
    if dimension == 1:
        return _parts(shapely.line_merge(shapely.multilinestrings(shapes), directed=True), 1)
    return _parts(shapely.union_all(shapes), dimension)


def _without_slivers(pieces: _Pieces, face: Any) -> _Pieces:
    """Each sliver joins the largest piece that it touches."""
    dimension, whole = shapely.get_dimensions(face), shapely.make_valid(face)
    size = shapely.area if dimension == 2 else shapely.length
    width = _width(whole) if dimension == 2 else 1
    while len(pieces) > 1:
        shapes = np.array([shape for shape, _ in pieces])
        sizes = size(shapes)
        thin = [dimension == 2 and _width(shape) < min(_THINNEST * width, SHORTEST) for shape in shapes]
        for sliver in (each for each in np.argsort(sizes) if thin[each] or sizes[each] < SHORTEST * width):
            touching = np.flatnonzero(
                (shapely.distance(shapes, shapes[sliver]) < 1e-6) & (np.arange(len(shapes)) != sliver)
            )
            host = touching[sizes[touching].argmax()] if len(touching) else sliver
            same = [each for each in touching if pieces[each][1] == pieces[host][1]]
            merged = _joined(list(shapes[[sliver, *same]]), dimension)
            if len(merged) <= len(same):
                rest = [piece for each, piece in enumerate(pieces) if each not in (sliver, *same)]
                pieces = rest + [(shape, pieces[host][1]) for shape in merged]
                break
        else:
            break
    return sorted(pieces, key=lambda piece: _along(whole, piece[0]))


def _width(polygon: Any) -> float:
    """That of the rectangle with its area and perimeter."""
    half = polygon.length / 2
    return float((half - np.sqrt(max(half * half - 4 * polygon.area, 0))) / 2)


def _along(face: Any, piece: Any) -> tuple[float, ...]:
    inside = piece.point_on_surface()
    return (face.project(inside),) if shapely.get_dimensions(face) == 1 else (inside.x, inside.y)
