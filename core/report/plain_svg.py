"""A chart as an SVG of plain paths.

Qt, which prints the layouts, knows no clipping or patterns, and misplaces text. When Qt 5.15 draws matplotlib's own
SVG, lines run out past the axes, hatched areas are blank, and labels overlap unless they are outlines. So this module
clips and hatches the paths itself, and draws text as outlines.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.path import Path

from ..base.array_types import Numbers

_SVG_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}
_POINTS_PER_INCH = 72
# A path that leaves its clipping box by no more than this is drawn whole.
_CLIP_TOLERANCE_PX = 0.5
# Between the lines of the hatch "/". Those of "////" are four times as close.
_HATCH_SPACING_PT = 12
_HATCH_WIDTH_PT = 0.5


def render_plain_svg(figure: Figure) -> bytes:
    """Return the figure as an SVG file. The figure is empty afterwards."""
    FigureCanvasAgg(figure)
    renderer = _PlainSvgRenderer(figure)
    width, height = figure.bbox.size
    figure.draw(renderer)
    # A figure is full of cycles, and would wait for the collector with its pixels.
    figure.clear()
    size = f'width="{width:.2f}" height="{height:.2f}" viewBox="0 0 {width:.2f} {height:.2f}"'
    # Matplotlib's y runs up, and SVG's runs down.
    flip = f"matrix(1 0 0 -1 0 {height:.2f})"
    drawing = f'<g transform="{flip}" stroke-linejoin="round">{"".join(renderer.elements)}</g>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{drawing}</svg>'.encode()


class _PlainSvgRenderer(RendererBase):
    """Collects a figure as <path> elements. Matplotlib turns markers, collections and text into calls of `draw_path`.

    The public methods and their arguments have matplotlib's names. A `gc` holds the colour, width and clipping.
    """

    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._figure = figure
        self.elements: list[str] = []

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> Any:
        return tuple(self._figure.bbox.size)

    def points_to_pixels(self, points: Any) -> Any:
        return points * self._figure.dpi / _POINTS_PER_INCH

    def draw_path(self, gc: Any, path: Path, transform: Any, rgbFace: Any = None) -> None:
        path = transform.transform_path(path)
        if not len(path.vertices):
            return
        box = gc.get_clip_rectangle()
        line_limits = None
        if box is not None and _leaves_box(path, box):
            if rgbFace is not None or gc.get_hatch():
                path = _clip_area(path, box)
            else:
                line_limits = tuple(box.extents)
        outline = _format_outline(path, line_limits)
        if rgbFace is not None:
            self._add_element(outline, _format_fill(gc, rgbFace))
        if gc.get_hatch():
            self._draw_hatch(gc, path)
        if gc.get_linewidth():
            self._draw_outline(gc, outline)

    def _draw_hatch(self, gc: Any, path: Path) -> None:
        hatch = gc.get_hatch()
        spacing = self.points_to_pixels(_HATCH_SPACING_PT / len(hatch))
        style = f'{_format_stroke(gc)} stroke-width="{self.points_to_pixels(_HATCH_WIDTH_PT):.2f}"'
        for direction in set(hatch.replace("x", "/\\")):
            rise = 1 if direction == "/" else -1
            self._add_element("".join(_generate_hatch_lines(path, rise, spacing)), style)

    def _draw_outline(self, gc: Any, outline: str) -> None:
        width = self.points_to_pixels(gc.get_linewidth())
        style = f'{_format_stroke(gc)} stroke-width="{width:.2f}" stroke-linecap="butt"'
        _, dash_lengths = gc.get_dashes()
        if dash_lengths:
            dashes = ",".join(f"{self.points_to_pixels(length):.2f}" for length in dash_lengths)
            style += f' stroke-dasharray="{dashes}"'
        self._add_element(outline, style)

    def _add_element(self, outline: str, style: str) -> None:
        if outline:
            self.elements.append(f'<path d="{outline}" {style}/>')


def _format_fill(gc: Any, colour: Sequence[float]) -> str:
    has_own_opacity = len(colour) > 3 and not gc.get_forced_alpha()
    opacity = colour[3] if has_own_opacity else gc.get_alpha()
    return f'fill="{to_hex(colour[:3])}" fill-opacity="{opacity:.2f}" fill-rule="nonzero"'


def _format_stroke(gc: Any) -> str:
    colour = gc.get_rgb()
    return f'fill="none" stroke="{to_hex(colour[:3])}" stroke-opacity="{colour[3]:.2f}"'


def _leaves_box(path: Path, box: Any) -> bool:
    # These pass over the NaN at a gap in a line.
    low = np.fmin.reduce(path.vertices)
    high = np.fmax.reduce(path.vertices)
    return bool((low < box.min - _CLIP_TOLERANCE_PX).any() or (high > box.max + _CLIP_TOLERANCE_PX).any())


def _clip_area(path: Path, box: Any) -> Path:
    """Return the part of a filled shape that lies inside `box`."""
    parts = []
    for ring in path.to_polygons():
        for clipped_ring in Path(ring).clip_to_bbox(box).to_polygons():
            parts.append(Path(clipped_ring))
    return Path.make_compound_path(*parts)


def _format_outline(path: Path, limits: tuple[float, ...] | None) -> str:
    """Return a path as SVG commands, cut off at the `limits` in pixels: left, bottom, right and top."""
    if not len(path.vertices):
        return ""
    commands = []
    for coordinates, code in path.iter_segments(clip=limits, simplify=False):
        if code in _SVG_COMMANDS:
            commands.append(_SVG_COMMANDS[code] + " ".join(f"{number:.2f}" for number in coordinates.tolist()))
        else:
            commands.append("Z")
    return "".join(commands)


def _generate_hatch_lines(path: Path, rise: int, spacing: float) -> Iterator[str]:
    """Yield SVG commands for each line y = rise · x + offset, from where it enters the shape to where it leaves."""
    for ring in path.to_polygons():
        x, y = ring[:, 0], ring[:, 1]
        corner_offsets: Numbers = y - rise * x
        first_line = np.ceil(corner_offsets.min() / spacing)
        for offset in np.arange(first_line, corner_offsets.max() / spacing) * spacing:
            is_below = corner_offsets <= offset
            crossed_sides = np.flatnonzero(is_below[:-1] != is_below[1:])
            share_of_side = (offset - corner_offsets[crossed_sides]) / np.diff(corner_offsets)[crossed_sides]
            crossings = np.sort(x[crossed_sides] + share_of_side * np.diff(x)[crossed_sides])
            for x_in, x_out in crossings.reshape(-1, 2):
                yield f"M{x_in:.2f} {rise * x_in + offset:.2f}L{x_out:.2f} {rise * x_out + offset:.2f}"
