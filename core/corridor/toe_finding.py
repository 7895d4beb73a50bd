"""Finding the toe of a face in the DEM, and choosing between that and the toe of a face that is only planned."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from ..base import vectors
from ..base.array_types import Numbers
from ..terrain.chains import find_chains
from ..terrain.dem import Dem
from ..terrain.sections import EXACT_WIDTH_CELLS, Sections
from .planned_toes import find_planned_toes
from .toe import Toe, median_along_face

# The DEM's toe is the face's own if it lies no more than this above it.
_SAME_TOE_LEVEL_M = 2.0
# A toe that uses less than this share of the face's sections was found along only part of it.
_MIN_SHARE_OF_SECTIONS = 0.25
# The grid of a cloud or a mesh puts the toe of a wall up to this far in front of the rock.
_MAX_GRID_TOE_ERROR_M = 1.0
# Directions are averaged this far each way. A rough face's own would send the sections across each other.
_SMOOTHING_REACH_M = 8.0
# How far to each side of its last section's middle the end of a drawn face is looked for
_END_SEARCH_HALF_WIDTH_M = 20.0


def find_toes(
    dem: Dem, shape: Any, sections: Sections, spacing: float, toe_level: float, dip_direction: float
) -> tuple[list[Toe], list[str]]:
    """Return the toes of one face, and its layback flags so far.

    shape: the face in plan coordinates, with Z in metres.
    sections: what the DEM shows of it, `spacing` metres apart.
    toe_level, dip_direction: the face's own, in metres and degrees, or NaN.
    """
    shows_in_dem = len(sections.toe_z) > 0
    # Where the DEM shows a face that reaches down to the given toe, it has been dug.
    if not shows_in_dem or sections.toe_z.min() - _lowest_given_level(shape, toe_level) > _SAME_TOE_LEVEL_M:
        planned = find_planned_toes(dem, shape, toe_level, dip_direction)
        if planned is None:
            return [], ["no_direction"]
        if planned:
            # If the DEM shows a face too, with its toe elsewhere, one of the two may be wrong.
            return planned, ["check_toe"] if shows_in_dem else []
    if not shows_in_dem:
        return [], ["no_toe"]
    toes = _find_dug_toes(sections, shapely.force_2d(shape), spacing)
    return toes, _flag_dug_toes(toes, shape, len(sections.toe_z))


def _lowest_given_level(shape: Any, toe_level: float) -> float:
    """Return the lowest Z of a face, or its `toe_level` where it has no Z but 0."""
    levels = shapely.get_coordinates(shape, include_z=True)[:, 2]
    if np.nan_to_num(levels).any():
        return float(np.nanmin(levels))
    return toe_level


def _flag_dug_toes(toes: list[Toe], shape: Any, section_count: int) -> list[str]:
    if not toes:
        return ["no_toe"]
    is_broken = len(toes) > shapely.get_num_geometries(shape)
    is_partial = sum(len(toe.points) for toe in toes) < section_count * _MIN_SHARE_OF_SECTIONS
    if is_broken or is_partial:
        return ["check_toe"]
    return []


def _find_dug_toes(sections: Sections, shape: Any, spacing: float) -> list[Toe]:
    """Return a toe for each chain of the `sections` that were found for `shape`, in plan coordinates."""
    toes = []
    for rows, is_closed in find_chains(sections, spacing / 2, lambda _: None, gap=3 * spacing):
        chain = _with_toes_on_rock(sections.take(rows))
        inwards = _smooth_directions(chain.up, chain.middle, is_closed)
        levels = median_along_face(chain.toe_z)
        crest_distances = vectors.dot(chain.crest - chain.toe, inwards)

        # A ring returns to its first section. An open toe gets a copy of each end, to move out to the drawn end.
        last = len(rows) - 1
        order = [*range(len(rows)), 0] if is_closed else [0, *range(len(rows)), last]
        toe = Toe(chain.toe[order], levels[order], inwards[order], crest_distances[order])
        if not is_closed:
            for end, sign in ((0, 1), (-1, -1)):
                outwards = sign * vectors.turn_left(toe.inwards[end])
                toe.points[end] += outwards * _length_beyond_section(shape, chain.middle[end], outwards, 2 * spacing)
        toes.append(toe)
    return toes


def _with_toes_on_rock(sections: Sections) -> Sections:
    """Return the sections, with each toe moved to the plane of the survey's own points where that is near."""
    to_plane = vectors.dot(sections.core_middle - sections.toe, sections.up)
    to_plane -= (sections.core_z - sections.toe_z) / sections.gradient
    is_moved = (sections.cells >= EXACT_WIDTH_CELLS) & (abs(to_plane) <= _MAX_GRID_TOE_ERROR_M)
    return sections._replace(toe=sections.toe + sections.up * np.where(is_moved, to_plane, 0)[:, None])


def _smooth_directions(directions: Numbers, places: Numbers, is_closed: bool) -> Numbers:
    """Return unit vectors of the mean heading over a window that shrinks at the ends, so that a curve keeps its fan."""
    headings = np.unwrap(np.arctan2(directions[:, 1], directions[:, 0]))
    rows = np.arange(len(directions))
    mean_spacing = max(vectors.length(np.diff(places, axis=0)).mean(), 0.1)
    rows_to_nearer_end = np.minimum(rows, rows[::-1])
    rows_each_way = np.minimum(round(_SMOOTHING_REACH_M / mean_spacing), rows_to_nearer_end)

    running_total = np.append(0, np.cumsum(headings))
    window_total = running_total[rows + rows_each_way + 1] - running_total[rows - rows_each_way]
    mean = window_total / (2 * rows_each_way + 1)
    if len(rows) > 6 and not is_closed:
        # The two sections at each end have the smallest windows, and follow the third.
        mean[:2] = mean[2]
        mean[-2:] = mean[-3]
    return np.column_stack([np.cos(mean), np.sin(mean)])


def _length_beyond_section(shape: Any, middle: Numbers, outwards: Numbers, limit: float) -> float:
    """Return how far the drawn face reaches beyond the `middle` of its last section, up to `limit` metres."""
    across = vectors.turn_left(outwards) * _END_SEARCH_HALF_WIDTH_M
    ahead = outwards * limit
    search_box = shapely.polygons(middle + np.array([across, across + ahead, ahead - across, -across]))
    corners = shapely.get_coordinates(shapely.intersection(shapely.make_valid(shape), search_box))
    return float(vectors.dot(corners - middle, outwards).max(initial=0))
