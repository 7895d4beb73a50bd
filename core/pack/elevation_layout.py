"""The scales of a pack's elevations, and their places on its pages. Lengths on paper are millimetres."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.words import format_number, format_whole, tr
from ..display.scales import choose_scale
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
_EXAGGERATIONS = (1, 2, 3, 4, 5, 10)
# Heights are exaggerated until the usual face is this high, if the page allows.
_WANTED_FACE_HEIGHT_MM = 9.0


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


def choose_elevation_scale(elevations: Sequence[Elevation], size: tuple[float, float], zoom: float) -> ElevationScale:
    """Return the largest scale at which each elevation fits `size`, and which is round when enlarged by `zoom`."""
    longest = max(elevation.span[1] - elevation.span[0] for elevation in elevations)
    highest = max(np.ptp(elevation.level_range) for elevation in elevations)
    room = np.array([size[0] - LEFT_MM - RIGHT_MM, size[1] - max(map(_height_around_faces, elevations))])
    mm_per_metre = 1000 / choose_scale(np.array([longest, highest]), room * zoom) / zoom

    heights = np.concatenate([np.diff(each.boxes[each.has_levels, 1::2]).ravel() for each in elevations])
    exaggeration = 1
    for greater in _EXAGGERATIONS[1:]:
        is_too_low = len(heights) and np.median(heights) * mm_per_metre * exaggeration < _WANTED_FACE_HEIGHT_MM
        if is_too_low and highest * mm_per_metre * greater <= room[1]:
            exaggeration = greater
    return ElevationScale(mm_per_metre, exaggeration)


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
