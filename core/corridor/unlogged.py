"""The cuttings that nobody logged: those that the measurement of no face takes in."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..base.array_types import Numbers, Objects
from ..base.lengths import METRES_PER_UNIT
from ..terrain.dem import Dem
from ..terrain.detection_limits import DetectionLimits
from ..terrain.measuring import find_sections
from ..terrain.segment_polygons import mend_polygons
from .alignment import AlignmentNetwork, format_chainage
from .cuttings import MAX_BREAK_M, SPACING_M, Cutting, ToDem
from .stations import LEFT, Roadside, between, runs_of, without

# What is left at the end of a logged face is no more than the rounding of its chainage, if it is shorter than this.
_MIN_LEFTOVER_M = 5.0
# So that a vertical cutting still has an outline
_MIN_WIDTH_M = 0.5
# A stretch's chainages are read this far inside it, to be on its own side of a station equation.
_NUDGE_M = 1e-3


class CuttingPart(NamedTuple):
    """A stretch of one cutting."""

    cutting: int  # its number in the survey
    near: float  # in metres along the network
    far: float


def find_covered_parts(
    roadside: Roadside, cuttings: Sequence[Cutting], dem: Dem, to_dem: ToDem, faces: Objects, search: float
) -> list[list[CuttingPart]]:
    """Return, for each of `faces` in the DEM's CRS, the parts of cuttings on which it is measured.

    search: how far from a line its face may be, in metres.
    """
    covered: list[list[CuttingPart]] = [[] for _ in faces]
    if not cuttings:
        return covered
    number = np.concatenate([np.full(len(each.distance), place) for place, each in enumerate(cuttings)])
    distance = np.concatenate([each.distance for each in cuttings])
    offset = np.concatenate([each.side * (each.toe + each.crest) / 2 for each in cuttings])
    level = np.concatenate([(each.toe_z + each.crest_z) / 2 for each in cuttings])
    middles = to_dem(roadside.points(distance, offset))
    tree = shapely.STRtree(shapely.points(middles))
    in_plan = shapely.transform(faces, dem.ground.to_plan)

    for found in find_sections(dem, faces, search, lambda _: None):
        sections = found.sections
        lines = shapely.linestrings(np.stack([sections.toe, sections.crest], axis=1))
        section, station = tree.query(shapely.buffer(lines, found.spacing, quad_segs=2), "intersects")
        is_taken_in = (sections.toe_z[section] <= level[station]) & (level[station] <= sections.crest_z[section])
        face, station = found.rows[found.face[section[is_taken_in]]], station[is_taken_in]
        for row, place in sorted(set(zip(face.tolist(), number[station].tolist()))):
            is_own = number == place
            start, end = _span_beside(in_plan[row], middles[is_own], distance[is_own])
            taken_in = np.unique(distance[station[(face == row) & (number[station] == place)]])
            for near, far in runs_of(taken_in, SPACING_M, MAX_BREAK_M):
                covered[row].append(CuttingPart(place, max(near - SPACING_M, start), min(far + SPACING_M, end)))
    return [[part for part in parts if part.far > part.near] for parts in covered]


def _span_beside(face: shapely.Geometry, middles: Numbers, distances: Numbers) -> tuple[float, float]:
    """Return the distances between which a face lies beside the line through a cutting's `middles`."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(middles, axis=0).T)))
    corners = shapely.points(shapely.get_coordinates(face))
    feet = np.interp(shapely.line_locate_point(shapely.linestrings(middles), corners), along, distances)
    start, end = round(float(feet.min()), 1), round(float(feet.max()), 1)
    return start - SPACING_M * (start <= distances[0]), end + SPACING_M * (end >= distances[-1])


def find_unlogged_parts(
    roadside: Roadside, cuttings: Sequence[Cutting], covered: Iterable[CuttingPart], limits: DetectionLimits
) -> list[CuttingPart]:
    """Return what is not `covered` of the cuttings, in equal parts near the length that `limits` ask."""
    taken: list[list[tuple[float, float]]] = [[] for _ in cuttings]
    for part in covered:
        taken[part.cutting].append((part.near, part.far))
    parts = []
    for number, cutting in enumerate(cuttings):
        first, last = roadside.spans[np.searchsorted(roadside.spans[:, 0], cutting.distance[0], "right") - 1].tolist()
        for start, end in cutting.stretches(limits):
            for near, far in without((max(start, first), min(end, last)), taken[number]):
                if far - near >= _MIN_LEFTOVER_M:
                    cuts = np.linspace(near, far, max(1, round((far - near) / limits.length)) + 1).tolist()
                    parts += [CuttingPart(number, *ends) for ends in zip(cuts, cuts[1:])]
    return sorted(parts, key=lambda part: (part.near, float(cuttings[part.cutting].toe[0])))


def is_above(upper: CuttingPart, lower: CuttingPart, cuttings: Sequence[Cutting]) -> bool:
    """Return whether one part is of a bench that starts above the middle of the other's, halfway along the first."""
    distance = (upper.near + upper.far) / 2
    above, below = cuttings[upper.cutting], cuttings[lower.cutting]
    middle_z = np.interp(distance, below.distance, (below.toe_z + below.crest_z) / 2)
    return bool(np.interp(distance, above.distance, above.toe_z) > middle_z)


def draw_part(roadside: Roadside, cutting: Cutting, part: CuttingPart, *, as_line: bool) -> shapely.Geometry:
    """Return a part's toe line, or its outline from toe to crest, in the network's plan coordinates."""
    distances = between(cutting.distance, part.near, part.far)
    toes = np.interp(distances, cutting.distance, cutting.toe)
    toe_line = roadside.line(distances, cutting.side * toes)
    if as_line:
        return toe_line
    crests = np.maximum(np.interp(distances, cutting.distance, cutting.crest), toes + _MIN_WIDTH_M)
    crest_line = roadside.line(distances, cutting.side * crests)
    ring = np.vstack([shapely.get_coordinates(toe_line), shapely.get_coordinates(crest_line)[::-1]])
    return mend_polygons(np.array([shapely.Polygon(ring)], dtype=object))[0]


def describe_part(network: AlignmentNetwork, cutting: Cutting, part: CuttingPart) -> dict[str, Any]:
    """Return a part's chainage fields, and a name such as `U-L-12+350` from where it starts."""
    number = int(np.searchsorted(network.origins, part.near + _NUDGE_M, "right")) - 1
    road = network.alignments[number]
    inside = np.array([part.near + _NUDGE_M, part.far - _NUDGE_M]) - network.origins[number]
    inside = inside / METRES_PER_UNIT[road.unit]
    start, end = road.chainage_at(inside).round(2).tolist()
    side = "L" if cutting.side == LEFT else "R"
    cells = {"align": road.name, "ch_from": start, "ch_to": end, "ch_unit": road.unit, "side": side}
    if len(set(np.searchsorted(road.runs[:, 0], inside, "right").tolist())) > 1:
        cells["ch_flags"] = "equation"
    return {**cells, "face_id": f"U-{side}-{format_chainage(start, road.unit)}"}
