"""Drawing a governing section to scale, and the stereonets of its face. Lengths on paper are millimetres."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.words import format_number, tr, tr_noop
from ..display.scales import choose_scale, round_values
from ..display.sections import Role, SectionDrawing
from ..display.sketch import CENTRE, GREY, GRID, INK, RIGHT, Pen, Sketch, Type, box_rings
from ..joints import kinematics, stereonet
from ..joints.critical_shares import Joints
from ..joints.kinematics import Slope

_RED = "#c42d1a"
_BLUE = "#1f6fa8"
_ROCK_COLOUR = "#e9e3d6"
_LAYBACK_COLOUR = "#a9cbe6"
# In the order in which they are drawn, each with its words in the key
_LINES = {
    Role.STEEP_PART: (Pen("#c9a3dc", 1.3), tr_noop("Steepest 8 m")),
    Role.GROUND: (Pen(INK, 0.35), tr_noop("Ground")),
    Role.FIT: (Pen(_RED, 0.45), tr_noop("Angle of the face")),
    Role.INTER_RAMP: (Pen("#8a5a00", 0.45, (2.4, 0.6, 0.5, 0.6)), tr_noop("Inter-ramp angle")),
    Role.BETA: (Pen(_BLUE, 0.45, (1.6, 0.8)), tr_noop("Line at β")),
}
_FIGURES = Type(6)
_CAPTION = Type(6, GREY)
# For the figures of the axes, to the left and below
_AXES_MM = np.array([8.0, 3.5])
# The width and the height that are left around the face
_SPARE_MM = np.array([8.0, 12.0])
_GROUND_SUBDIVISIONS = 12
_ROUNDING_M = 1e-6
_MIN_TICK_SPACING_MM = 9
_FRICTION_PEN = Pen(INK, 0.18, (0.9, 0.6))
_NET_TITLE_MM = 6.0
# Of the points that are critical, and of those that are not, a net shows no more than this.
_MAX_NET_POINTS = 400


def draw_section_sketch(sketch: Sketch, drawing: SectionDrawing, box: Numbers, zoom: float | None) -> float:
    """Draw a section in a box of left, top, right and bottom. Return the n of its scale 1:n.

    zoom: how much the sketch is enlarged on paper, where the scale is round. With None there are no axes.
    """
    frame = box + np.array([_AXES_MM[0], 0, 0, -_AXES_MM[1]])
    ground, *strokes = drawing.strokes
    # The view is of the face. Of the benches above and below, it shows what fits.
    points = np.vstack([stroke.line for stroke in strokes if stroke.role is not Role.BERM])
    low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
    scale = choose_scale(high - low, (frame[2:] - frame[:2] - _SPARE_MM) * (zoom or 1))
    mm_per_metre = 1000 / scale / (zoom or 1)
    half_view = (frame[2:] - frame[:2]) / 2 / mm_per_metre
    known = ground.line[np.isfinite(ground.line[:, 1]), 0]
    first, last = (low + high) / 2 - half_view, (low + high) / 2 + half_view
    # The frame ends where the ground does: rock that stopped short of it would look like a cliff.
    first[0] = max(first[0], min(known.min(initial=np.inf), low[0] - _SPARE_MM[0] / 2 / mm_per_metre))
    last[0] = min(first[0] + 2 * half_view[0], max(known.max(initial=-np.inf), high[0]))
    frame[2] = frame[0] + (last[0] - first[0]) * mm_per_metre

    def to_paper(line: Numbers) -> Numbers:
        return frame[[0, 3]] + (line - first) * [mm_per_metre, -mm_per_metre]

    surface = _subdivide(ground.line)
    sketch.areas(_rock_beneath(to_paper(surface.clip(first, last)), frame[3]), _ROCK_COLOUR)
    surface[((surface < first - _ROUNDING_M) | (surface > last + _ROUNDING_M)).any(axis=1)] = np.nan
    sketch.areas([to_paper(stroke.line) for stroke in strokes if stroke.role is Role.LAYBACK], _LAYBACK_COLOUR)
    if zoom:
        _draw_axes(sketch, frame, first, mm_per_metre)
    for role, (pen, _) in _LINES.items():
        lines = [to_paper(stroke.line) for stroke in strokes if stroke.role is role]
        sketch.lines([to_paper(surface)] if role is Role.GROUND else lines, pen)
    sketch.lines(box_rings(frame), Pen(INK, 0.2))
    return scale


def _subdivide(ground: Numbers) -> Numbers:
    """Return the same ground with more points, so that it can be cut off at the edge of the view."""
    shares = np.linspace(0, 1, _GROUND_SUBDIVISIONS, endpoint=False)[1:, None, None]
    between = ground[:-1] + shares * np.diff(ground, axis=0)
    return np.vstack([np.concatenate([ground[None, :-1], between]).transpose(1, 0, 2).reshape(-1, 2), ground[-1:]])


def _draw_axes(sketch: Sketch, frame: Numbers, first: Numbers, mm_per_metre: float) -> None:
    """Draw the grid and its figures in a frame whose lower left corner is at the distance and level `first`."""
    left, top, right, bottom = frame
    step = _MIN_TICK_SPACING_MM / mm_per_metre
    # Levels stay clear of the corners.
    last = first + np.array([right - left - 2, bottom - top - 1.5]) / mm_per_metre
    for distance in round_values(max(first[0], 0), last[0], step):
        x = left + (distance - first[0]) * mm_per_metre
        sketch.lines([np.array([[x, top], [x, bottom]])], Pen(GRID, 0.12))
        sketch.text(x, bottom + 1.9, format_number(distance), _FIGURES, CENTRE)
    for level in round_values(first[1] + 1.5 / mm_per_metre, last[1], step):
        y = bottom - (level - first[1]) * mm_per_metre
        sketch.lines([np.array([[left, y], [right, y]])], Pen(GRID, 0.12))
        sketch.text(left - 0.8, y, format_number(level), _FIGURES, RIGHT)


def draw_section_key(sketch: Sketch, y: float, roles: set[Role]) -> None:
    """Write along the height `y` what the lines with these roles stand for."""
    entries = [(pen, tr(words)) for role, (pen, words) in _LINES.items() if role in roles]
    if Role.LAYBACK in roles:
        entries.append((Pen(_LAYBACK_COLOUR, 2.6), tr("Layback to β")))
    x = sketch.key(0, y, entries)
    sketch.text(x, y, tr("Distances and levels in metres"), Type(colour=GREY))


def describe_stereonets() -> str:
    """Return how the stereonets are to be read."""
    return tr(
        "Stereonets: equal area, lower hemisphere, north up. The arc is the face, the dashed circle is φ, and red "
        "crosses are critical."
    )


def draw_stereonet_sketch(sketch: Sketch, slope: Slope, dip: Numbers, dip_dir: Numbers, box: Numbers) -> None:
    """Draw in a box the poles of a face's joints, and beneath them their lines of intersection. Angles are degrees."""
    if slope.turn:
        slope = Joints(dip, dip_dir).governing_direction(slope)
    left, top, right, bottom = box
    x = (left + right) / 2
    heading = tr("φ {friction}°, joints: {count}").format(friction=f"{slope.friction:.0f}", count=len(dip))
    sketch.text(x, top + 1.8, heading, sketch.shrink(heading, right - left, Type(7, bold=True)), CENTRE)
    slides = kinematics.can_slide(dip, dip_dir, slope)
    topples = kinematics.can_topple(dip, dip_dir, slope)
    lines = kinematics.intersection_lines(dip, dip_dir)
    wedges = kinematics.can_slide_as_wedge(lines, slope)
    # A plane slides if its pole is outside its circle, and a wedge if its line is inside its own.
    nets = (
        (
            stereonet.describe_poles(slides, topples),
            kinematics.pole_vectors(dip, dip_dir),
            slides | topples,
            90 - slope.friction,
        ),
        (stereonet.describe_wedges(wedges), lines, wedges, slope.friction),
    )
    height = (bottom - top - 3) / 2
    radius = min(right - left, height - _NET_TITLE_MM) / 2
    for number, (title, points, is_critical, plunge) in enumerate(nets):
        y = top + 3 + number * height
        sketch.text(x, y + 2.4, title, sketch.shrink(title, right - left, _CAPTION), CENTRE)
        _draw_net(sketch, np.array([x, y + _NET_TITLE_MM - 1 + radius]), radius, slope, points, is_critical, plunge)


def _draw_net(
    sketch: Sketch, centre: Numbers, radius: float, slope: Slope, lines: Numbers, is_critical: Mask, plunge: float
) -> None:
    """Draw a net with the face, a point for each line, and a dashed circle at `plunge` degrees."""

    def to_paper(downward_lines: Numbers) -> Numbers:
        return centre + stereonet.project_equal_area(downward_lines).T * [radius, -radius]

    turn = np.linspace(0, 2 * np.pi, 73)
    circle = np.column_stack([np.cos(turn), np.sin(turn)]) * radius
    sketch.lines([centre + circle, centre + np.array([[0, -radius], [0, -radius - 1]])], Pen(INK, 0.25))
    sketch.lines([centre + circle * np.sqrt(1 - np.sin(np.radians(plunge)))], _FRICTION_PEN)
    others, critical = (to_paper(lines[:, chosen]) for chosen in (~is_critical, is_critical))
    size = 0.6 if len(is_critical) < _MAX_NET_POINTS else 0.35
    sketch.dots(others[:: 1 + len(others) // _MAX_NET_POINTS], size, GREY)
    for arm in size * np.array([[[-0.8, -0.8], [0.8, 0.8]], [[-0.8, 0.8], [0.8, -0.8]]]):
        sketch.lines(critical[:: 1 + len(critical) // _MAX_NET_POINTS, None] + arm, Pen(_RED, 0.18))
    sketch.lines([to_paper(stereonet.great_circle(slope))], Pen(INK, 0.4))


def _rock_beneath(ground: Numbers, bottom: float) -> list[Numbers]:
    """Return the outline of the rock under each length of ground that has no gap."""
    is_known = np.isfinite(ground).all(axis=1)
    lengths = np.flatnonzero(np.diff(is_known, prepend=False, append=False)).reshape(-1, 2)
    return [
        np.vstack([ground[start:stop], [ground[stop - 1, 0], bottom], [ground[start, 0], bottom]])
        for start, stop in lengths
    ]
