"""A face's governing section as the text of `m_section`, which is short enough for a shapefile.

The text has these words: the format; x and y of the two ends of the trace, in the layer's CRS; the lowest level, the
length and the relief, in metres; and the points. Each point is four characters of base 64: twelve bits for its share of
the length, and twelve for its share of the relief. The first points are the marks, and the rest the ground.

Users' layers hold these texts, so another layout needs another FORMAT.
"""

from __future__ import annotations

import base64
import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers, Texts

FORMAT = "c1"
GROUND_POINTS = 34
# The greatest number of twelve bits stands for no value, and the one before it for the whole length or relief.
_NO_VALUE = 4095
_WHOLE = 4094
_NUMBER = r"(-?[0-9]+\.?[0-9]*(?:e[-+][0-9]{1,2})?)"
_PATTERN = re.compile(rf"{FORMAT} {' '.join([_NUMBER] * 7)} ((?:[A-Za-z0-9+/]{{4}})+)")
# So that a level or a vertical section still has a size
_MIN_SIZE_M = 0.01


class SectionMarks(NamedTuple):
    """Points on one section, or on each of many: metres along it, and the level. NaN where there is none."""

    toe: Numbers
    crest: Numbers
    fit_foot: Numbers  # the ends of the part that gave the angle
    fit_head: Numbers
    part_middle: Numbers  # of the steepest part that is 8 m high
    next_toe: Numbers  # at the back of the berm above


class StoredSection(NamedTuple):
    """One face's section. It rises to the right."""

    trace: Numbers  # x and y of its two ends
    marks: SectionMarks
    ground: Numbers  # rows of metres along it and the level, which is NaN in a gap


def encode_sections(traces: Numbers, marks: SectionMarks, ground: Numbers) -> Texts:
    """Return the text of each section.

    traces: [section, end, x and y], in map coordinates.
    ground: [section, point, distance and level], with up to GROUND_POINTS points from end to end of the trace.
    """
    points = np.concatenate([np.stack(marks, axis=1), ground], axis=1)
    levels = points[..., 1]
    lowest = np.floor(np.fmin.reduce(levels, axis=1) * 100) / 100
    length = np.maximum(ground[:, -1, 0], _MIN_SIZE_M)
    relief = np.maximum(np.fmax.reduce(levels, axis=1) - lowest, _MIN_SIZE_M)
    shares = np.stack([points[..., 0] / length[:, None], (levels - lowest[:, None]) / relief[:, None]])
    along, up = np.where(np.isnan(shares), _NO_VALUE, np.rint(shares.clip(0, 1) * _WHOLE)).astype(np.uint32)
    three_bytes = np.stack([along >> 4, (along & 15) << 4 | up >> 8, up & 255], axis=2).astype(np.uint8)

    texts = []
    sizes = np.column_stack([lowest, length, relief]).tolist()
    for trace, (base, width, height), packed in zip(traces.reshape(-1, 4).tolist(), sizes, three_bytes):
        letters = base64.b64encode(packed.tobytes()).decode()
        texts.append(f"{FORMAT} {_format_trace(trace)} {base:.2f} {width:.2f} {height:.2f} {letters}")
    return np.array(texts, dtype=object)


def decode_section(text: object) -> StoredSection | None:
    """Return the section in a cell of `m_section`, or None if it is empty or can't be read."""
    words = _PATTERN.fullmatch(text.strip()) if isinstance(text, str) else None
    if words is None:
        return None
    *trace, lowest, length, relief = map(float, words.groups()[:-1])
    first, second, third = np.frombuffer(base64.b64decode(words[8]), np.uint8).reshape(-1, 3).astype(int).T
    numbers = np.column_stack([first << 4 | second >> 4, (second & 15) << 8 | third])
    mark_count = len(SectionMarks._fields)
    # A field that is too short cuts the ground off before the end of the trace.
    if len(numbers) < mark_count + 2 or numbers[-1, 0] != _WHOLE or min(length, relief) <= 0:
        return None
    points = np.where(numbers == _NO_VALUE, np.nan, numbers / _WHOLE * [length, relief] + [0, lowest])
    if not np.isfinite(points[:4]).all():
        return None
    return StoredSection(np.reshape(trace, (2, 2)), SectionMarks(*points[:mark_count]), points[mark_count:])


def with_moved_traces(texts: Texts, move: Callable[[Numbers], Numbers]) -> Texts:
    """Return the texts with their traces in another CRS. `move` takes rows of x and y there."""
    moved = texts.copy()
    for row in np.flatnonzero(np.not_equal(texts, None)).tolist():
        _, *trace, rest = texts[row].split(" ", 5)
        ends = move(np.array(trace, float).reshape(2, 2))
        moved[row] = f"{FORMAT} {_format_trace(ends.ravel().tolist())} {rest}"
    return moved


def _format_trace(coordinates: list[float]) -> str:
    """Ten figures give a centimetre or better, in metres and in degrees."""
    return "{:.10g} {:.10g} {:.10g} {:.10g}".format(*coordinates)
