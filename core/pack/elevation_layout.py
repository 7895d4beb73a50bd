"""The scales of a pack's elevations, and their places on its pages. Lengths on paper are millimetres."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.words import format_number, format_whole, tr
from ..display.scales import CLOSE_SCALES, choose_scale
from .elevations import Elevation

# Around the plot: for the levels, the title and directions, and the distances
LEFT_MM = 12.0
RIGHT_MM = 5.0
TOP_MM = 9.0
BOTTOM_MM = 8.0
# Inside the plot, above and below the faces, for labels
HEADROOM_MM = 7.0
FOOTROOM_MM = 2.0
# The band for the faces that have no levels
BAND_MM = 6.0
_MIN_PLOT_WIDTH_MM = 38.0
_EXAGGERATIONS = (1.25, 1.5, 2, 3, 4, 5, 10)
# Heights are exaggerated until the usual face is this high, if the page allows,
_MIN_FACE_HEIGHT_MM = 7.0
# and then on to this, while that takes no more pages.
_AMPLE_FACE_HEIGHT_MM = 14.0


class ElevationScale(NamedTuple):
    """How large elevations are drawn."""

    mm_per_metre: float  # along the wall
    exaggeration: float  # of heights

    def size_of(self, elevation: Elevation) -> tuple[float, float]:
        """Return the width and the height that an elevation takes, with its title and its axes."""
        start, end = elevation.span
        low, high = elevation.level_range
        width = max((end - start) * self.mm_per_metre, _MIN_PLOT_WIDTH_MM)
        height = (high - low) * self.mm_per_metre * self.exaggeration
        return LEFT_MM + width + RIGHT_MM, height + _height_around_faces(elevation)

    def describe_exaggeration(self) -> str:
        """Return the sentence that says how heights compare with lengths."""
        if self.exaggeration == 1:
            return tr("No vertical exaggeration.")
        return tr("Vertical exaggeration ×{factor}.").format(factor=format_number(self.exaggeration))

    def describe(self, zoom: float, paper: str) -> str:
        """Return the scales as they are on paper that is `zoom` times as large as the drawing."""
        scale = format_whole(1000 / self.mm_per_metre / zoom)
        lengths = tr("Lengths 1:{scale} on {paper}.").format(scale=scale, paper=paper)
        return f"{lengths} {self.describe_exaggeration()}"


def choose_elevation_scale(
    elevations: Sequence[Elevation], size: tuple[float, float], zoom: float | None
) -> ElevationScale:
    """Return the largest scale at which each elevation fits `size`.

    zoom: how much the drawing is enlarged on paper, where the scale is round. None is for a screen.
    """
    longest = max(elevation.span[1] - elevation.span[0] for elevation in elevations)
    highest = max(np.ptp(elevation.level_range) for elevation in elevations)
    room = np.array([size[0] - LEFT_MM - RIGHT_MM, size[1] - max(map(_height_around_faces, elevations))])
    ground_size = np.maximum([longest, highest], 1)
    mm_per_metre = (
        1000 / choose_scale(ground_size, room * zoom, CLOSE_SCALES) / zoom if zoom else (room / ground_size).min()
    )

    heights = np.concatenate([np.diff(each.boxes[each.has_levels, 1::2]).ravel() for each in elevations])
    scale = ElevationScale(mm_per_metre, 1)
    for exaggeration in _EXAGGERATIONS:
        higher = ElevationScale(mm_per_metre, exaggeration)
        face_height = np.median(heights) * mm_per_metre * scale.exaggeration if len(heights) else np.inf
        if highest * mm_per_metre * exaggeration > room[1] or face_height >= _AMPLE_FACE_HEIGHT_MM:
            break
        page_counts = [len(arrange_on_pages(elevations, each, size)) for each in (scale, higher)]
        if face_height >= _MIN_FACE_HEIGHT_MM and page_counts[1] > page_counts[0]:
            break
        scale = higher
    return scale


def arrange_on_pages(
    elevations: Sequence[Elevation], scale: ElevationScale, size: tuple[float, float]
) -> list[list[tuple[Elevation, float, float]]]:
    """Return for each page of this size its elevations, each with its x and y. They follow each other like words."""
    pages: list[list[tuple[Elevation, float, float]]] = [[]]
    x = y = bottom = 0.0
    for elevation in elevations:
        width, height = scale.size_of(elevation)
        if x and x + width > size[0]:
            x, y = 0.0, bottom
        if pages[-1] and y + height > size[1]:
            pages.append([])
            x = y = bottom = 0.0
        pages[-1].append((elevation, x, y))
        x += width
        bottom = max(bottom, y + height)
    return pages


def _height_around_faces(elevation: Elevation) -> float:
    band = 0 if elevation.has_levels.all() else BAND_MM
    return TOP_MM + HEADROOM_MM + FOOTROOM_MM + band + BOTTOM_MM
