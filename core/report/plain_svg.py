"""A chart as an SVG of plain paths. Qt, which prints the layouts, knows no clipping or patterns, and misplaces text."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.path import Path

from ..base.array_types import Numbers

_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


def render_plain_svg(figure: Figure) -> bytes:
    FigureCanvasAgg(figure)
    pen, (width, height) = _Pen(figure), figure.bbox.size
    figure.draw(pen)
    # A figure is full of cycles, and would wait for the collector with its pixels.
    figure.clear()
    size = f'width="{width:.2f}" height="{height:.2f}" viewBox="0 0 {width:.2f} {height:.2f}"'
    drawing = f'<g transform="matrix(1 0 0 -1 0 {height:.2f})" stroke-linejoin="round">{"".join(pen.paths)}</g>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{drawing}</svg>'.encode()


class _Pen(RendererBase):
    """Matplotlib turns markers, collections and text into calls of `draw_path`."""

    def __init__(self, figure: Figure) -> None:
        super().__init__()
        self._figure, self.paths = figure, list[str]()

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> Any:
        return tuple(self._figure.bbox.size)

    def points_to_pixels(self, points: Any) -> Any:
        return points * self._figure.dpi / 72

    def draw_path(self, gc: Any, path: Path, transform: Any, rgbFace: Any = None) -> None:
        placed, box = transform.transform_path(path), gc.get_clip_rectangle()
        if not len(placed.vertices):
            return
        # These pass over the NaN at a gap in a line.
        low = np.fmin.reduce(placed.vertices)
        high = np.fmax.reduce(placed.vertices)
        cut = box is not None and bool((low < box.min - 0.5).any() or (high > box.max + 0.5).any())
        if cut and (rgbFace is not None or gc.get_hatch()):
            placed, cut = _inside(placed, box), False
        outline = _outline(placed, tuple(box.extents) if cut else None)
        if rgbFace is not None:
            opacity = gc.get_alpha() if gc.get_forced_alpha() or len(rgbFace) < 4 else rgbFace[3]
            self._add(outline, f'fill="{to_hex(rgbFace[:3])}" fill-opacity="{opacity:.2f}" fill-rule="nonzero"')
        stroke = f'fill="none" stroke="{to_hex(gc.get_rgb()[:3])}" stroke-opacity="{gc.get_rgb()[3]:.2f}"'
        for way in {*(gc.get_hatch() or "").replace("x", "/\\")}:
            strokes = _hatched(placed, 1 if way == "/" else -1, self.points_to_pixels(12 / len(gc.get_hatch())))
            self._add("".join(strokes), f'{stroke} stroke-width="{self.points_to_pixels(0.5):.2f}"')
        if gc.get_linewidth():
            dashes = ",".join(f"{self.points_to_pixels(each):.2f}" for each in gc.get_dashes()[1] or ())
            width = f'stroke-width="{self.points_to_pixels(gc.get_linewidth()):.2f}" stroke-linecap="butt"'
            self._add(outline, f"{stroke} {width}" + f' stroke-dasharray="{dashes}"' * bool(dashes))

    def _add(self, outline: str, look: str) -> None:
        self.paths += [f'<path d="{outline}" {look}/>'] * bool(outline)


def _inside(path: Path, box: Any) -> Path:
    rings = [each for ring in path.to_polygons() for each in Path(ring).clip_to_bbox(box).to_polygons()]
    return Path.make_compound_path(*map(Path, rings))


def _outline(path: Path, within: Any) -> str:
    return "".join(
        _COMMANDS[code] + " ".join(f"{each:.2f}" for each in points.tolist()) if code in _COMMANDS else "Z"
        for points, code in (path.iter_segments(clip=within, simplify=False) if len(path.vertices) else ())
    )


def _hatched(path: Path, rise: int, spacing: float) -> Iterator[str]:
    """Each line y = rise · x + c, from where it enters the shape to where it leaves."""
    for ring in path.to_polygons():
        across: Numbers = ring[:, 1] - rise * ring[:, 0]
        for c in np.arange(np.ceil(across.min() / spacing), across.max() / spacing) * spacing:
            sides = np.flatnonzero((across[:-1] <= c) != (across[1:] <= c))
            share = (c - across[sides]) / np.diff(across)[sides]
            for x1, x2 in np.sort(ring[sides, 0] + share * np.diff(ring[:, 0])[sides]).reshape(-1, 2):
                yield f"M{x1:.2f} {rise * x1 + c:.2f}L{x2:.2f} {rise * x2 + c:.2f}"
