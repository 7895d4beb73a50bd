"""A map on a page, with its coordinate grid, scale bar, north arrow and legend."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemScaleBar,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsRectangle,
    QgsUnitTypes,
)
from qgis.PyQt.QtGui import QColor

from ...core.base.array_types import Numbers
from ...core.base.words import format_whole, tr
from ...forms import compat
from . import lettering
from .canvas import Box, Canvas

_SCALES = np.array([1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10])
_NORTH = (
    b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><circle cx="20" cy="20" r="19" fill="#fff" '
    b'stroke="#000" stroke-width=".7"/><path d="M20 14l6 21-6-5-6 5z"/>'
    b'<path d="M17 12V4l6 8V4" fill="none" stroke="#000" stroke-width="1.3" stroke-linejoin="bevel"/></svg>'
)
_ROOM = 3.5  # for the grid's figures


class Grid(NamedTuple):
    """What the maps are drawn in."""

    crs: QgsCoordinateReferenceSystem
    unit: float  # in metres


class View(NamedTuple):
    points: Numbers  # that must be seen
    margin: float = 10  # m around them
    rotation: float = 0  # degrees clockwise


def draw_map(canvas: Canvas, box: Box, grid: Grid, view: View, layers: Sequence[QgsMapLayer]) -> QgsLayoutItemMap:
    """At the largest round scale that shows the view. The first layer is on top."""
    box = Box(box.x + _ROOM, box.y, box.width - _ROOM, box.height - _ROOM)
    paper, turn = np.array(box[2:]) * canvas.zoom / 1000, np.radians(view.rotation)
    axes = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    low, high = (pick(view.points @ axes.T, axis=0) for pick in (np.min, np.max))
    least = max((((high - low) * grid.unit * 1.03 + 2 * view.margin) / paper).max(), 100)
    scales = _SCALES * 10 ** np.floor(np.log10(least))
    scale = scales[np.searchsorted(scales, least)]
    middle, half = (low + high) / 2 @ axes, paper * scale / grid.unit / 2

    item = canvas.add(QgsLayoutItemMap(canvas.layout), box)
    item.setCrs(grid.crs)
    item.setLayers(list(layers))
    item.setKeepLayerSet(True)
    item.setExtent(QgsRectangle(*(middle - half), *(middle + half)))
    item.setMapRotation(view.rotation)
    canvas.frame(item)
    corners = middle + half * np.array([[-1, -1], [1, -1], [-1, 1]]) @ axes
    _coordinates(canvas, item, scale * canvas.zoom / 1000 / grid.unit, corners, view.rotation)
    _scale_bar(canvas, item, box, scale, grid.unit)
    arrow = canvas.picture(Box(box.x + box.width - 12, box.y + 2, 10, 10), (_NORTH, "svg"))
    arrow.setLinkedMap(item)
    return item


def draw_legend(canvas: Canvas, box: Box, layer: QgsMapLayer) -> None:
    """An item for each column: QGIS's own columns come out uneven, and so of no known height."""
    parts, width = QgsLegendStyle.Style, (box.width - _ROOM) / 4
    for column in range(4):
        legend = QgsLayoutItemLegend(canvas.layout)
        compat.empty_legend(legend)
        node = legend.model().rootGroup().addLayer(layer)
        QgsLegendRenderer.setNodeLegendStyle(node, parts.Hidden)
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, [2 * column, 2 * column + 1])
        legend.model().refreshLayerLegend(node)
        compat.set_legend_format(legend, parts.SymbolLabel, lettering.text_format(7 * canvas.zoom))
        legend.rstyle(parts.Symbol).setMargin(QgsLegendStyle.Side.Top, 1.2 * canvas.zoom)
        legend.setSymbolWidth(7 * canvas.zoom)
        legend.setSymbolHeight(3.2 * canvas.zoom)
        legend.setBoxSpace(0.5)
        legend.setResizeToContents(False)
        legend.setBackgroundEnabled(False)
        canvas.add(legend, Box(box.x + _ROOM + column * width, box.y - 1, width, box.height + 2.5))


def _round(most: float) -> float:
    """The greatest of 1, 2 and 5 times a power of ten that is at most `most`."""
    steps = np.array([1, 2, 5]) * 10 ** np.floor(np.log10(most))
    return float(steps[steps <= most * (1 + 1e-9)][-1])


def _coordinates(canvas: Canvas, item: QgsLayoutItemMap, millimetre: float, corners: Numbers, rotation: float) -> None:
    """`millimetre` is in map units. Figures at the `corners` would run into each other, and are left out."""
    made, kind, step = item.grid(), QgsLayoutItemMapGrid, _round(60 * millimetre)
    made.setEnabled(True)
    made.setIntervalX(step)
    made.setIntervalY(step)
    made.setStyle(kind.GridStyle.Cross)
    made.setCrossLength(1.5 * canvas.zoom)
    made.setGridLineWidth(0.12 * canvas.zoom)
    made.setGridLineColor(QColor("#333333"))
    made.setFrameStyle(kind.FrameStyle.InteriorTicks)
    made.setFrameWidth(1.5 * canvas.zoom)
    made.setFramePenSize(0.12 * canvas.zoom)
    made.setAnnotationEnabled(True)
    made.setAnnotationFormat(kind.AnnotationFormat.CustomFormat)
    east, north = (",".join(f"abs(@grid_number-({each:.1f}))" for each in axis) for axis in corners.T)
    clear = f"if(@grid_axis='x',min({east}),min({north}))>{6 * millimetre:.2f}"
    made.setAnnotationExpression(f"if({clear},round(@grid_number)||if(@grid_axis='x',' E',' N'),'')")
    made.setAnnotationTextFormat(lettering.text_format(5.5 * canvas.zoom))
    made.setAnnotationFrameDistance(0.7 * canvas.zoom)
    shown: Any = (kind.DisplayMode.LatitudeOnly, kind.DisplayMode.LongitudeOnly)
    sideways = abs(np.sin(np.radians(rotation))) > 0.7
    sides = kind.BorderSide
    made.setAnnotationDisplay(shown[int(sideways)], sides.Left)
    made.setAnnotationDisplay(shown[not sideways], sides.Bottom)
    made.setAnnotationDirection(kind.AnnotationDirection.Vertical, sides.Left)
    for side in (sides.Top, sides.Right):
        made.setAnnotationDisplay(kind.DisplayMode.HideAll, side)
    item.updateBoundingRect()


def _scale_bar(canvas: Canvas, item: QgsLayoutItemMap, box: Box, scale: float, unit: float) -> None:
    """In map units: by the project's ellipsoid, a mine grid would be measured as if it lay on the Earth."""
    bar = QgsLayoutItemScaleBar(canvas.layout)
    bar.setLinkedMap(item)
    bar.setStyle("Single Box")
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceUnknownUnit)
    bar.setMapUnitsPerScaleBarUnit(1 / unit)
    bar.setUnitsPerSegment(_round(scale * canvas.zoom * 0.022) / unit)
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitLabel("m")
    bar.setHeight(1.2 * canvas.zoom)
    bar.setLabelBarSpace(0.8 * canvas.zoom)
    bar.setBoxContentSpace(canvas.zoom)
    bar.setTextFormat(lettering.text_format(6 * canvas.zoom))
    bar.setBackgroundEnabled(True)
    canvas.add(bar, Box(box.x + 1, box.y + box.height - 7.5, 1, 1))
    words = tr("1:{scale} on {paper}").format(scale=format_whole(scale), paper=canvas.paper)
    width = lettering.text_width(words, 6) + 1
    ratio = canvas.label(Box(box.x + box.width - width - 1, box.y + box.height - 4, width, 3), words, 6)
    ratio.setBackgroundEnabled(True)
