"""The elevations of a pack: each wall or cutting seen from the front."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...core.base.words import tr
from ...core.display.sketch import Sketch
from ...core.pack import elevation_layout
from ...core.pack.assessment import Area, PackAssessment
from ...core.pack.elevation_layout import ElevationScale
from ...core.pack.elevations import Elevation, find_faces_left_out
from . import lettering
from .canvas import Canvas, Page
from .contents import PackContents
from .legend import LEGEND_HEIGHT_MM, draw_class_legend
from .paper import BODY

_DRAWING_BOX = BODY._replace(height=BODY.height - LEGEND_HEIGHT_MM - 4)
_MAX_NAMED_FACES = 6


def elevation_pages(contents: PackContents, zoom: float) -> list[Page]:
    """Return the pages of elevations. There are none if no face that could be in one has levels.

    zoom: how many times larger than their design the pages are printed.
    """
    elevations = contents.assessment.elevations
    if not elevations:
        return []
    scale = elevation_layout.choose_elevation_scale(elevations, _DRAWING_BOX.size, zoom)
    remarks = _describe_limits(contents.assessment)
    areas_of_face: dict[int, list[int]] = {}
    for number, area in enumerate(contents.assessment.areas):
        for row in area.rows.tolist():
            areas_of_face.setdefault(row, []).append(number)
    return [
        Page(tr("Elevations"), partial(_draw_page, contents, placed, scale, areas_of_face, remarks))
        for placed in elevation_layout.arrange_on_pages(elevations, scale, _DRAWING_BOX.size)
    ]


def _describe_limits(assessment: PackAssessment) -> list[str]:
    """Return sentences on how the elevations are to be read, and on the faces that are in none."""
    if assessment.strips:
        sentences = [tr("Each side is seen from the road, so on the right side the chainage rises to the left.")]
    else:
        sentences = [
            tr("Each wall is seen from the front. Where it curves, lengths are true only at about half its height.")
        ]
    left_out = find_faces_left_out(assessment.elevations, len(assessment.faces))
    if len(left_out):
        names = ", ".join(name[:30] for name in assessment.faces.names[left_out[:_MAX_NAMED_FACES]])
        words = tr("Faces that have no place along a wall, and are only in the schedule: {count}, such as {names}.")
        sentences.append(words.format(count=len(left_out), names=names))
    return sentences


def _draw_page(
    contents: PackContents,
    placed: Sequence[tuple[Elevation, float, float]],
    scale: ElevationScale,
    areas_of_face: dict[int, list[int]],
    remarks: list[str],
    canvas: Canvas,
) -> None:
    from ...core.pack.elevation_sketch import ElevationSketch

    assessment = contents.assessment
    sketch = Sketch(_DRAWING_BOX.size, lettering.text_width)
    for elevation, x, y in placed:
        numbers = sorted({number for row in elevation.rows.tolist() for number in areas_of_face.get(row, ())})
        areas = [assessment.areas[number] for number in numbers]
        drawing = ElevationSketch(elevation, assessment.faces_in_walls, scale, np.array([x, y]))
        drawing.draw(sketch, [area for area in areas if _is_on_side(area, elevation)])
    canvas.draw_sketch(_DRAWING_BOX, sketch)
    sentences = [scale.describe(canvas.zoom, canvas.paper), *remarks, tr("Dashed lines outline the domains.")]
    if not any(assessment.faces.field_or_empty("domain")[placed[0][0].rows]):
        sentences.pop()
    canvas.draw_text(BODY._replace(y=_DRAWING_BOX.bottom, height=6.4), " ".join(sentences), 7)
    draw_class_legend(canvas, BODY.below(_DRAWING_BOX.bottom + 6.6), contents.layers.legend_remark)


def _is_on_side(area: Area, elevation: Elevation) -> bool:
    """A face that was logged for both sides of a road is in a stretch of each."""
    return area.stretch is None or elevation.strip is None or area.stretch.side == elevation.strip.side
