"""From sections to face segments: outlined from toe to crest, cut to length and at bends, measured and named."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base import grouping, vectors
from ..base.array_types import Numbers
from .chains import find_chains
from .combining import combine_sections
from .detection_limits import DetectionLimits
from .ground import Ground
from .sections import Sections

BEND = 30.0  # degrees: at a corner, or in all along a curve
_HEAP = vectors.tangent(58)
_WIGGLE = 1.5  # m. A face that strays less from a straight line has no corner.


class Segments(NamedTuple):
    shapes: Any  # polygons in map coordinates
    columns: dict[str, Numbers]


class SectionSource(NamedTuple):
    """What the sections came from."""

    spacing: float
    thinnest: float  # m in plan, so that a vertical face still has an outline
    shortest: float  # m along the face. Anything less is a boulder.
    rough: bool
    stacked: str  # the flag for stacked sections


def make_segments(
    sections: Sections,
    ground: Ground,
    source: SectionSource,
    wanted: DetectionLimits,
    progress: Callable[[float], None],
) -> Segments:
    chains = find_chains(sections, source.spacing, lambda share: progress(share / 2))
    chains = [each for each in chains if _is_face(sections, each[0], source)]
    # The longest face comes first, and keeps the ground that two of them claim.
    chains.sort(key=lambda each: -len(each[0]))
    half = np.maximum(vectors.length(sections.crest - sections.toe), source.thinnest)[:, None] / 2
    spans = half * np.where(
        half > source.thinnest / 2, vectors.unit_vectors(sections.crest - sections.toe), sections.up
    )
    edges = np.stack([sections.middle - spans, sections.middle + spans], axis=1)
    members, rings, chain = [], [], []
    for number, (rows, closed) in enumerate(chains):
        if number % 100 == 0:
            progress(0.5 + number / len(chains) / 2)
        rows, ribbon = _ribbon(rows, closed, edges, sections.up, source)
        for inside, ring in _cut(ribbon, wanted.length):
            members.append(rows[inside])
            rings.append(ring)
            chain.append(number)
    face, _ = grouping.number_rows(np.array(list(map(len, members)), int))
    used = sections.take(np.concatenate([np.zeros(0, int), *members]))
    columns = combine_sections(used, face, len(rings), ground, source.stacked).columns()
    # The `m_` fields may be empty on a face that must still be shown.
    angle = np.fmax(columns["m_angle"], np.degrees(np.arctan(grouping.group_median(used.gradient, face, len(rings)))))
    height = np.fmax(columns["m_height"], grouping.group_median(used.height, face, len(rings)))
    kept = np.flatnonzero((angle.round() >= round(wanted.min_angle)) & (height >= 0.97 * wanted.min_height))
    shapes = _clean([rings[row] for row in kept], np.array(chain, int)[kept])
    kept, shapes = kept[~shapely.is_empty(shapes)], shapes[~shapely.is_empty(shapes)]
    order, names = _named(np.array(chain, int)[kept], grouping.group_median(used.crest_z, face, len(rings))[kept])
    columns = {"face_id": names, **{name: values[kept[order]] for name, values in columns.items()}}
    return Segments(_valid(shapely.transform(shapes[order], ground.to_map)), columns)


def _is_face(sections: Sections, rows: Numbers, source: SectionSource) -> bool:
    length = len(rows) * source.spacing
    if len(rows) < 3 or length < source.shortest:
        return False
    if not source.rough or length > 4 * source.shortest or np.median(sections.gradient[rows]) > _HEAP:
        return True
    # A heap of boulders is steep in places too, but has no toe or crest that runs on.
    steps = abs(np.diff(sections.toe_z[rows])) + abs(np.diff(sections.crest_z[rows]))
    return bool(steps.mean() < 0.15 * sections.take(rows).height.mean())


def _ribbon(rows: Numbers, closed: bool, edges: Numbers, up: Numbers, source: SectionSource) -> tuple[Numbers, Numbers]:
    """The toe and crest point at each of the rows, and at one more place at each end."""
    if closed:
        # A ring is opened where it faces south, whichever section was found first.
        rows = np.roll(rows, -int(up[rows, 1].argmax()))
    ribbon = edges[rows]
    if source.rough:
        ribbon = _smoothed(ribbon, closed)
    if closed:
        ends = [(ribbon[0] + ribbon[-1]) / 2] * 2
    else:
        beyond = vectors.turn_left(up[rows[[0, -1]]]) * source.spacing / 2
        ends = [ribbon[0] + beyond[0], ribbon[-1] - beyond[1]]
    return rows, np.concatenate([ends[0][None], ribbon, ends[1][None]])


def _smoothed(ribbon: Numbers, closed: bool) -> Numbers:
    """Without the spikes where a section ran into a gully or up a boulder, and without the survey's noise."""
    spans = ribbon[:, 1] - ribbon[:, 0]
    widths, places = vectors.length(spans), np.arange(len(ribbon))
    usual = grouping.running_median(widths, np.zeros(len(ribbon), int), 7)
    good = np.flatnonzero(abs(widths - usual) <= np.maximum(0.75, usual / 4))
    if 0 < len(good) < len(ribbon):
        nearest = good[np.rint(np.interp(places, good, np.arange(len(good)))).astype(int)]
        strike, middle = vectors.turn_left(vectors.unit_vectors(spans[nearest])), ribbon.mean(1)
        ribbon = ribbon[nearest] + (strike * vectors.dot(middle - middle[nearest], strike)[:, None])[:, None]
    before, after = (places - 1) % len(places), (places + 1) % len(places)
    if not closed:
        before[[0, -1]] = after[[0, -1]] = places[[0, -1]]
    # The step back keeps a curve from shrinking towards its centre.
    for weight in (0.25, 0.25, 0.25, 0.25, -0.5):
        ribbon = ribbon + weight * (ribbon[before] + ribbon[after] - 2 * ribbon)
    return ribbon


def _cut(ribbon: Numbers, length: float) -> Iterator[tuple[Numbers, Numbers]]:
    """For each segment: the places of its sections in the chain, and its ring."""
    middle = ribbon.mean(1)
    distance = np.append(0, np.cumsum(vectors.length(np.diff(middle, axis=0)) + 1e-9))
    cuts = _cuts(middle, distance, length)
    at_cuts = np.stack([np.interp(cuts, distance, each) for each in ribbon.reshape(-1, 4).T], 1).reshape(-1, 2, 2)
    places = np.searchsorted(distance, cuts).clip(1, len(ribbon) - 1).tolist()
    for number, (start, stop) in enumerate(zip(places, places[1:])):
        piece = np.concatenate([at_cuts[number : number + 1], ribbon[start:stop], at_cuts[number + 1 : number + 2]])
        # A piece shorter than the spacing takes the section before it.
        inside = np.arange(start - 1, stop - 1) if stop > start else np.array([max(start - 2, 0)])
        yield inside, np.concatenate([piece[:, 0], piece[::-1, 1]])


def _cuts(middle: Numbers, distance: Numbers, length: float) -> Numbers:
    """Distances along the face: its corners, then equal parts near `length` between them."""
    line = shapely.simplify(shapely.linestrings(np.column_stack([middle, distance])), _WIGGLE, preserve_topology=False)
    corners = shapely.get_coordinates(line, include_z=True)
    if len(corners) < 2 or corners[-1, 2] <= corners[0, 2]:
        corners = np.column_stack([middle, distance])[[0, -1]]
    sides, places = np.diff(corners[:, :2], axis=0), corners[1:-1, 2]
    turns = np.degrees(np.diff(np.unwrap(np.arctan2(sides[:, 1], sides[:, 0]))))
    sharp, shortest = [0.0], min(length / 2, 6.0)
    for place in places[abs(turns) > BEND]:
        corner = _corner_near(middle, distance, place)
        if corner and sharp[-1] + shortest <= corner <= distance[-1] - shortest:
            sharp.append(corner)
    cuts = [0.0]
    for start, stop in zip(sharp, [*sharp[1:], distance[-1]]):
        turned = abs(turns[(places > start) & (places < stop)].sum())
        count = max(1, round((stop - start) / length), min(round(turned / BEND), int((stop - start) / shortest)))
        cuts += [start + (stop - start) * (part + 1) / count for part in range(count)]
    return np.array(cuts)


def _corner_near(middle: Numbers, distance: Numbers, place: float) -> float | None:
    """Where a bend is sharpest. None where it is spread along a curve."""
    tried = place + np.arange(-6, 6.1, 0.5)
    x, y = (np.diff(np.interp(tried[:, None] + [-12, -6, 0, 6, 12], distance, each)) for each in middle.T)
    # Beyond an end there is no heading.
    turns = np.diff(np.unwrap(np.arctan2(y, x))) * (np.hypot(x, y)[:, 1:] * np.hypot(x, y)[:, :-1] > 1e-6)
    best = abs(turns[:, 1]).argmax()
    here, around = abs(turns[best, 1]), abs(turns[best].sum())
    return float(tried[best]) if here > np.radians(BEND / 2) and here > 0.45 * around else None


def _clean(rings: list[Numbers], chain: Numbers) -> Any:
    """Valid polygons that do not overlap. One that lies mostly under others becomes empty."""
    if not rings:
        return np.zeros(0, object)
    ring, _ = grouping.number_rows(np.array(list(map(len, rings))))
    shapes = shapely.simplify(shapely.polygons(shapely.linearrings(np.concatenate(rings), indices=ring)), 0.02)
    areas = shapely.area(_valid(shapes))
    later, earlier = shapely.STRtree(shapes).query(shapes)
    near = (earlier < later) & ((chain[earlier] != chain[later]) | (later - earlier > 1))
    later, earlier = later[near], earlier[near]
    meet = shapely.intersects(shapes[later], shapes[earlier])
    for row, other in zip(later[meet].tolist(), earlier[meet].tolist()):
        # The grid takes off the hairline spikes that a difference leaves.
        rest = _largest(shapely.difference(shapes[row], shapes[other], grid_size=0.001))
        shapes[row] = rest if rest.area > areas[row] / 3 else shapely.Polygon()
    return shapes


def _valid(shapes: Any) -> Any:
    """Mended in place."""
    for row in np.flatnonzero(~shapely.is_valid(shapes)):
        shapes[row] = _largest(shapely.make_valid(shapes[row]))
    return shapes


def _largest(shape: Any) -> Any:
    polygons = [part for part in shapely.get_parts(shapely.get_parts(shape)) if part.area > 0]
    return max(polygons, key=lambda part: part.area, default=shapely.Polygon())


def _named(chain: Numbers, crest_z: Numbers) -> tuple[Numbers, Numbers]:
    """The segments from the top down, and their names in that order: F003-02 is the third face's second."""
    _, face, sizes = np.unique(chain, return_inverse=True, return_counts=True)
    rank = np.argsort(np.argsort(-grouping.group_median(crest_z, face, len(sizes)).round(), kind="stable"))
    order, places = np.argsort(rank[face], kind="stable"), grouping.number_rows(sizes)[1]
    names = [f"F{number + 1:03d}-{place + 1:02d}" for number, place in zip(rank[face][order], places[order])]
    return order, np.array(names, dtype=object)
