"""A map on a page, with its coordinate grid, scale bar, north arrow and legend."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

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
from ...core.display.scales import round_down_to_step
from ...core.pack.plan_frame import MapView
from ...forms import compat
from . import lettering
from .canvas import Canvas
from .paper import Box
from .pictures import EmbeddedPicture

# To the left of a map and below it, for the figures of its grid
GRID_FIGURES_MM = 3.5
_MAX_GRID_SPACING_MM = 60
# Figures nearer than this to a corner would run into each other, and are left out.
_CORNER_CLEARANCE_MM = 6
# The sine of about 45°. On a map that is turned further, eastings run up the side.
_SIDEWAYS_SINE = 0.7
_MAX_SCALE_BAR_SEGMENT_M = 0.022  # on the paper
# Each has two entries.
_LEGEND_COLUMNS = 4
# The custom property of a layer that holds a line to go beneath its legend
LEGEND_REMARK_PROPERTY = "qslope/legend_remark"
# From the top of the legend, below its two rows
_LEGEND_REMARK_OFFSET_MM = 9.2
_LEGEND_REMARK_HEIGHT_MM = 3.4

_NORTH_ARROW = EmbeddedPicture(
    b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><circle cx="20" cy="20" r="19" fill="#fff" '
    b'stroke="#000" stroke-width=".7"/><path d="M20 14l6 21-6-5-6 5z"/>'
    b'<path d="M17 12V4l6 8V4" fill="none" stroke="#000" stroke-width="1.3" stroke-linejoin="bevel"/></svg>',
    is_svg=True,
)


class MapGrid(NamedTuple):
    """The coordinates in which the maps are drawn."""

    crs: QgsCoordinateReferenceSystem
    metres_per_unit: float


class MapFrame(NamedTuple):
    """A map's place on a page, and the ground that it shows."""

    box: Box  # without the figures of its grid
    grid: MapGrid
    view: MapView
    middle: Numbers  # in map units
    scale: float  # the n of 1:n, on the paper that is used
    units_per_mm: float  # of the page's design

    @property
    def corners(self) -> Numbers:
        """The ground at the corners: lower left, lower right, upper right and upper left."""
        return self.to_ground(np.array([[0, 1], [1, 1], [1, 0], [0, 0]]) * self.box.size)

    @property
    def furniture(self) -> Numbers:
        """The left, top, right and bottom, in the frame, of the north arrow, the scale bar and the scale."""
        width, height = self.box.size
        return np.array(
            [[width - 13, 1, width - 1, 13], [0, height - 9, 54, height], [width - 28, height - 5, width, height]]
        )

    def to_ground(self, points: Numbers) -> Numbers:
        """Return the map coordinates of points in the frame. The last axis of both is x and y."""
        from_middle = (points - np.array(self.box.size) / 2) * [self.units_per_mm, -self.units_per_mm]
        return self.middle + np.einsum("...i,ij->...j", from_middle, self.view.paper_axes)

    def to_paper(self, points: Numbers) -> Numbers:
        """Return rows of x and y on the ground as millimetres from the top left corner of the frame."""
        turned = np.einsum("ij,nj->ni", self.view.paper_axes, points - self.middle)
        return np.array(self.box.size) / 2 + turned * [1, -1] / self.units_per_mm


def fit_map(canvas: Canvas, box: Box, grid: MapGrid, view: MapView, scale: float | None = None) -> MapFrame:
    """Return the frame in `box` that shows the view at 1:`scale`, or else at the largest round scale that fits."""
    box = Box(box.x + GRID_FIGURES_MM, box.y, box.width - GRID_FIGURES_MM, box.height - GRID_FIGURES_MM)
    scale = scale or view.scale_in(np.array(box.size) * canvas.zoom, grid.metres_per_unit)
    middle, _ = view.middle_and_size(grid.metres_per_unit)
    return MapFrame(box, grid, view, middle, scale, scale * canvas.zoom / 1000 / grid.metres_per_unit)


def draw_bare_map(canvas: Canvas, frame: MapFrame, layers: Sequence[QgsMapLayer]) -> QgsLayoutItemMap:
    """Draw layers over what the frame holds already, and return their item. The first layer is on top."""
    half_size = np.array(frame.box.size) * frame.units_per_mm / 2
    map_item = QgsLayoutItemMap(canvas.layout)
    canvas.add_item(map_item, frame.box)
    map_item.setBackgroundEnabled(False)
    map_item.setCrs(frame.grid.crs)
    map_item.setLayers(list(layers))
    map_item.setKeepLayerSet(True)
    map_item.setExtent(QgsRectangle(*(frame.middle - half_size), *(frame.middle + half_size)))
    map_item.setMapRotation(frame.view.rotation_deg)
    return map_item


def draw_map(canvas: Canvas, frame: MapFrame, layers: Sequence[QgsMapLayer]) -> QgsLayoutItemMap:
    """Draw a map with its grid, scale and north arrow, and return its item. The first layer is on top."""
    box, grid, view, _, scale, units_per_mm = frame
    map_item = draw_bare_map(canvas, frame, layers)
    canvas.draw_outline(map_item)

    # The three corners that the left and the lower edge have
    corners = frame.corners[[0, 1, 3]]
    _draw_grid_crosses(canvas, map_item.grid(), units_per_mm)
    _draw_grid_figures(canvas, map_item.grid(), units_per_mm, corners, view.rotation_deg)
    map_item.updateBoundingRect()
    _draw_scale_bar(canvas, map_item, box, scale, grid.metres_per_unit)
    _draw_scale_ratio(canvas, box, scale)
    north_arrow = canvas.draw_picture(Box(box.right - 12, box.y + 2, 10, 10), _NORTH_ARROW)
    north_arrow.setLinkedMap(map_item)
    return map_item


def draw_legend(canvas: Canvas, box: Box, layer: QgsMapLayer) -> None:
    """Draw the legend of a layer in columns, and any remark that the layer has for it.

    Each column is an item of its own: QGIS's columns come out uneven, and so of no known height.
    """
    styles = QgsLegendStyle.Style
    width = (box.width - GRID_FIGURES_MM) / _LEGEND_COLUMNS
    for column in range(_LEGEND_COLUMNS):
        legend = QgsLayoutItemLegend(canvas.layout)
        compat.empty_legend(legend)
        node = legend.model().rootGroup().addLayer(layer)
        QgsLegendRenderer.setNodeLegendStyle(node, styles.Hidden)
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, [2 * column, 2 * column + 1])
        legend.model().refreshLayerLegend(node)
        compat.set_legend_format(legend, styles.SymbolLabel, lettering.text_format(7 * canvas.zoom))
        legend.rstyle(styles.Symbol).setMargin(QgsLegendStyle.Side.Top, 0.6 * canvas.zoom)
        legend.setSymbolWidth(7 * canvas.zoom)
        legend.setSymbolHeight(3.2 * canvas.zoom)
        legend.setBoxSpace(0.5)
        legend.setResizeToContents(False)
        legend.setBackgroundEnabled(False)
        canvas.add_item(legend, Box(box.x + GRID_FIGURES_MM + column * width, box.y - 2, width, box.height + 2.5))
    remark_y = box.y + _LEGEND_REMARK_OFFSET_MM
    remark_box = Box(box.x + GRID_FIGURES_MM, remark_y, box.width - GRID_FIGURES_MM, _LEGEND_REMARK_HEIGHT_MM)
    canvas.draw_text(remark_box, layer.customProperty(LEGEND_REMARK_PROPERTY, ""), 7, bold=True)


def _draw_grid_crosses(canvas: Canvas, grid: QgsLayoutItemMapGrid, units_per_mm: float) -> None:
    spacing = round_down_to_step(_MAX_GRID_SPACING_MM * units_per_mm)
    grid.setEnabled(True)
    grid.setIntervalX(spacing)
    grid.setIntervalY(spacing)
    grid.setStyle(QgsLayoutItemMapGrid.GridStyle.Cross)
    grid.setCrossLength(1.5 * canvas.zoom)
    grid.setGridLineWidth(0.12 * canvas.zoom)
    grid.setGridLineColor(QColor("#333333"))
    grid.setFrameStyle(QgsLayoutItemMapGrid.FrameStyle.InteriorTicks)
    grid.setFrameWidth(1.5 * canvas.zoom)
    grid.setFramePenSize(0.12 * canvas.zoom)


def _draw_grid_figures(
    canvas: Canvas, grid: QgsLayoutItemMapGrid, units_per_mm: float, corners: Numbers, rotation_deg: float
) -> None:
    """Write eastings and northings along the left and the lower edge."""
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(QgsLayoutItemMapGrid.AnnotationFormat.CustomFormat)
    grid.setAnnotationExpression(_grid_figure_expression(corners, _CORNER_CLEARANCE_MM * units_per_mm))
    grid.setAnnotationTextFormat(lettering.text_format(5.5 * canvas.zoom))
    grid.setAnnotationFrameDistance(0.7 * canvas.zoom)
    modes = QgsLayoutItemMapGrid.DisplayMode
    sides = QgsLayoutItemMapGrid.BorderSide
    if abs(np.sin(np.radians(rotation_deg))) > _SIDEWAYS_SINE:
        grid.setAnnotationDisplay(modes.LongitudeOnly, sides.Left)
        grid.setAnnotationDisplay(modes.LatitudeOnly, sides.Bottom)
    else:
        grid.setAnnotationDisplay(modes.LatitudeOnly, sides.Left)
        grid.setAnnotationDisplay(modes.LongitudeOnly, sides.Bottom)
    grid.setAnnotationDirection(QgsLayoutItemMapGrid.AnnotationDirection.Vertical, sides.Left)
    grid.setAnnotationDisplay(modes.HideAll, sides.Top)
    grid.setAnnotationDisplay(modes.HideAll, sides.Right)


def _grid_figure_expression(corners: Numbers, clearance: float) -> str:
    """Return the QGIS expression that gives "500100 E", or nothing within `clearance` map units of a corner."""
    east_distances = ",".join(f"abs(@grid_number-({x:.1f}))" for x in corners[:, 0])
    north_distances = ",".join(f"abs(@grid_number-({y:.1f}))" for y in corners[:, 1])
    is_clear = f"if(@grid_axis='x',min({east_distances}),min({north_distances}))>{clearance:.2f}"
    return f"if({is_clear},round(@grid_number)||if(@grid_axis='x',' E',' N'),'')"


def _draw_scale_bar(canvas: Canvas, map_item: QgsLayoutItemMap, box: Box, scale: float, metres_per_unit: float) -> None:
    segment_m = round_down_to_step(scale * canvas.zoom * _MAX_SCALE_BAR_SEGMENT_M)
    bar = QgsLayoutItemScaleBar(canvas.layout)
    bar.setLinkedMap(map_item)
    bar.setStyle("Single Box")
    # In map units: by the project's ellipsoid, a mine grid would be measured as if it lay on the Earth.
    bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceUnknownUnit)
    bar.setMapUnitsPerScaleBarUnit(1 / metres_per_unit)
    bar.setUnitsPerSegment(segment_m / metres_per_unit)
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitLabel("m")
    bar.setHeight(1.2 * canvas.zoom)
    bar.setLabelBarSpace(0.8 * canvas.zoom)
    bar.setBoxContentSpace(canvas.zoom)
    bar.setTextFormat(lettering.text_format(6 * canvas.zoom))
    bar.setBackgroundEnabled(True)
    canvas.add_item(bar, Box(box.x + 1, box.bottom - 7.5, 1, 1))


def _draw_scale_ratio(canvas: Canvas, box: Box, scale: float) -> None:
    ratio = tr("1:{scale} on {paper}").format(scale=format_whole(scale), paper=canvas.paper)
    width = lettering.text_width(ratio, 6) + 1
    label = canvas.draw_label(Box(box.right - width - 1, box.bottom - 4, width, 3), ratio, 6)
    label.setBackgroundEnabled(True)
