"""The section along any line: its ground, each bench that it crosses, the berms and the inter-ramp angles.

Each bench is measured straight down its own slope, so the figures are true however obliquely the line crosses it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base import grouping, vectors
from ..base.array_types import Numbers
from ..base.errors import QslopeError
from ..base.words import format_degrees, format_whole, tr
from ..display import sections as drawn
from ..display.sections import Role, SectionDrawing, Stroke
from .berms import WIDEST_BERM_M
from .combining import is_narrow
from .crossings import find_crossings
from .dem import Dem
from .detection_limits import DetectionLimits
from .filled_holes import is_filled_hole
from .grain import find_steepest_possible
from .probes import Probes

_MAX_LENGTH_M = 10_000
# The line is searched in pieces this long, each of which can hold only a few benches.
_PROBE_LENGTH_M = 20.0
# A face that the line crosses at more than 70° from its dip only runs beside it.
_MIN_CROSSING_COSINE = np.cos(np.radians(70))
# From 15°, a face is plainly drawn flatter than it is.
_SQUARE_COSINE = np.cos(np.radians(15))
# Two slopes that share more than this of the lower one's height, and overlap along the line, are one bench.
_SAME_BENCH_SHARE = 0.5


class CrossedBench(NamedTuple):
    """A bench on the line. Its points are metres along the line, and the level."""

    toe: Numbers
    fit: Numbers  # the two ends of the fitted line
    crest: Numbers
    angle: float  # degrees
    cosine: float  # between the line and the way up the face; negative where the line runs down it
    may_be_steeper: bool  # The survey is too coarse or too smooth here.

    @property
    def height(self) -> float:
        """The rise from the toe to the crest, in metres."""
        return float(self.crest[1] - self.toe[1])

    def describe(self) -> str:
        """Return its angle and its height, and how much of that stands at the angle if it is the lesser part."""
        angle = ("≥ " if self.may_be_steeper else "") + format_degrees(self.angle)
        fitted_height = self.fit[1, 1] - self.fit[0, 1]
        if fitted_height < self.height / 2:
            words = tr("{angle} on {part} of {height}")
            return words.format(
                angle=angle, part=drawn.format_metres(fitted_height), height=drawn.format_metres(self.height)
            )
        return f"{angle}, {drawn.format_metres(self.height)}"


class LineSection(NamedTuple):
    """What a survey shows along a line."""

    ground: Numbers  # rows of metres along the line and the level, which is NaN in a gap
    stacks: list[list[CrossedBench]]  # benches with berms between them, each stack from its foot upwards


def cut_along_line(dem: Dem, line: Numbers, limits: DetectionLimits) -> LineSection:
    """Return the section along a line, which is rows of x and y in the DEM's CRS."""
    probes, starts = _lay_probes(dem.ground.to_plan(line))
    parts = []
    for row in range(len(starts)):
        distances = np.linspace(0, probes.length[row], int(probes.length[row] / dem.step * 2) + 2)
        levels = dem.levels_along(probes.start[row, None], probes.direction[row, None], distances)
        parts.append(np.column_stack([starts[row] + distances, levels[0]]))
    ground = np.vstack(parts)
    if np.isnan(ground[:, 1]).all():
        raise QslopeError(tr("The survey has no data along the line. Check the CRS of both."))
    return LineSection(ground, _group_into_stacks(_find_benches(dem, probes, starts, limits)))


def _lay_probes(line: Numbers) -> tuple[Probes, Numbers]:
    """Return probes end to end along a line in plan, and the metres along it at which each starts."""
    sides = np.diff(line, axis=0)
    lengths = vectors.length(sides)
    if not 0 < lengths.sum() <= _MAX_LENGTH_M:
        raise QslopeError(
            tr("The line must have a length, of at most {most} m.").format(most=format_whole(_MAX_LENGTH_M))
        )
    counts = np.ceil(lengths / _PROBE_LENGTH_M).astype(int)
    side, place = grouping.number_rows(counts)
    probe_lengths = lengths[side] / counts[side]
    starts = line[side] + sides[side] * (place / counts[side])[:, None]
    probes = Probes(np.arange(len(side)), starts, vectors.unit_vectors(sides[side]), probe_lengths)
    return probes, np.cumsum(probe_lengths) - probe_lengths


def _find_benches(dem: Dem, probes: Probes, starts: Numbers, limits: DetectionLimits) -> list[CrossedBench]:
    """Return the benches in their order along the line."""
    crossings, _ = find_crossings(dem, probes, lambda _: None)
    found = crossings.sections
    cosines = vectors.dot(found.up, probes.direction[crossings.probe])
    angles = np.degrees(np.arctan(found.gradient))
    is_bench = (angles.round() >= limits.min_angle) & (found.height >= limits.min_height) & ~found.mixed
    rows = np.flatnonzero(is_bench & (abs(cosines) >= _MIN_CROSSING_COSINE))
    may_be_steeper = is_narrow(found)
    may_be_steeper[rows] |= find_steepest_possible(dem, found.take(rows)) > angles[rows] + 1
    may_be_steeper[rows] |= is_filled_hole(dem, found.take(rows))

    benches: list[CrossedBench] = []
    # A bench that two probes share is found twice, and the steeper reading stays.
    for row in rows[np.argsort(-angles[rows], kind="stable")].tolist():
        probe = crossings.probe[row]
        points = np.array([found.toe[row], found.core_middle[row], found.crest[row]])
        # Where the line meets the strike through each point
        places = starts[probe] + vectors.dot(points - probes.start[probe], found.up[row]) / cosines[row]
        toe, middle, crest = np.column_stack([places, [found.toe_z[row], found.core_z[row], found.crest_z[row]]])
        foot, head = middle[1] + found.core_height[row] * np.array([-0.5, 0.5])
        fit = drawn.line_at_angle(middle, angles[row], foot, head, run_scale=1 / cosines[row])
        bench = CrossedBench(toe, fit, crest, angles[row], cosines[row], may_be_steeper[row])
        if not any(_is_same_bench(bench, other) for other in benches):
            benches.append(bench)
    return sorted(benches, key=lambda bench: bench.fit[:, 0].mean())


def _is_same_bench(one: CrossedBench, other: CrossedBench) -> bool:
    shared_height = min(one.crest[1], other.crest[1]) - max(one.toe[1], other.toe[1])
    spans = np.sort([[bench.toe[0], bench.crest[0]] for bench in (one, other)])
    are_together = spans[:, 0].max() <= spans[:, 1].min() + 1 and one.cosine * other.cosine > 0
    return bool(are_together and shared_height > _SAME_BENCH_SHARE * min(one.height, other.height))


def _group_into_stacks(benches: list[CrossedBench]) -> list[list[CrossedBench]]:
    stacks: list[list[CrossedBench]] = []
    for bench in benches:
        if stacks and stacks[-1][-1].cosine * bench.cosine > 0:
            lower, upper = (stacks[-1][-1], bench) if bench.cosine > 0 else (bench, stacks[-1][-1])
            if upper.crest[1] > lower.crest[1] and berm_width(lower, upper) <= WIDEST_BERM_M:
                stacks[-1].append(bench)
                continue
        stacks.append([bench])
    return [stack if stack[0].cosine > 0 else stack[::-1] for stack in stacks]


def berm_width(lower: CrossedBench, upper: CrossedBench) -> float:
    """Return the metres from one bench's crest to the next one's toe, square to the wall."""
    return max(float(upper.toe[0] - lower.crest[0]) * (lower.cosine + upper.cosine) / 2, 0)


def find_inter_ramp(stack: list[CrossedBench]) -> tuple[float, Numbers]:
    """Return the inter-ramp angle of two or more benches in degrees, and its line from toe to toe."""
    line = np.array([stack[0].toe, stack[-1].toe])
    along, rise = line[1] - line[0]
    return float(np.degrees(np.arctan2(rise, along * np.mean([bench.cosine for bench in stack])))), line


def describe_line_section(section: LineSection, title: str, beta: float) -> SectionDrawing:
    """Return the drawing of a section, with a line at `beta` degrees on each bench unless that is NaN."""
    strokes = [Stroke(Role.GROUND, section.ground)]
    for stack in section.stacks:
        for bench in stack:
            strokes += drawn.bench_strokes(bench.toe, bench.fit, bench.crest, bench.describe(), tr("Fitted line"))
            if beta > 0:
                strokes.append(drawn.beta_stroke(bench.toe, beta, bench.crest[1], 1 / bench.cosine))
        for lower, upper in zip(stack, stack[1:]):
            strokes.append(drawn.berm_stroke(lower.crest, upper.toe[0], berm_width(lower, upper)))
        if len(stack) > 1:
            inter_ramp, line = find_inter_ramp(stack)
            strokes.append(Stroke(Role.INTER_RAMP, line, format_degrees(inter_ramp), tr("Inter-ramp angle")))

    benches = [bench for stack in section.stacks for bench in stack]
    notes = []
    if not benches:
        notes.append(tr("The line crosses no face."))
    if any(abs(bench.cosine) < _SQUARE_COSINE for bench in benches):
        notes.append(tr("The line crosses a face obliquely. The figures are true, and the drawing is flatter."))
    if any(bench.may_be_steeper for bench in benches):
        notes.append(tr("≥: the survey is too coarse or too smooth to show how steep the face is."))
    if np.isnan(section.ground[:, 1]).any():
        notes.append(tr("The survey has gaps along the line, which may hide a face."))
    return SectionDrawing(title, strokes, notes)
