"""How well each published line tells the faces that stood from those that did not."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..method import lines
from ..method.calculation import tenths
from ..method.inputs import Mask, Numbers
from ..report.tables import Column, Table
from ..schema import OUTCOMES
from ..sheets.records import record_text
from ..words import later, tr

_HEIGHTS = (later("Below 25 m"), later("25 to 50 m"), later("Above 50 m"), later("Height unknown"))


class Outcomes(NamedTuple):
    """The faces that have an outcome, a Q and an angle."""

    names: Any
    log_q: Numbers
    angle: Numbers
    height: Numbers
    unwanted: Mask  # failed or quasi-stable, as in Bar & Barton (2017)
    left_out: list[str]  # why others with an outcome do not count

    def passed(self, line: lines.Line) -> Mask:
        """By the line alone, with no factor on β."""
        return tenths(tenths(np.clip(line.slope * self.log_q + line.base, 0, 90)) - self.angle) >= 0


def outcome_codes(faces: Mapping[str, Any]) -> Any:
    """“Failed” and “collapsed” are `failed` too. Empty text where there is no outcome."""
    codes = {cell: record_text("observed", cell) for cell in set(faces["observed"].tolist())}
    return np.array([codes[cell] or "" for cell in faces["observed"].tolist()], dtype=object)


def outcomes(faces: Mapping[str, Any]) -> Outcomes:
    observed = outcome_codes(faces)
    known = np.any([observed == code for code in OUTCOMES], axis=0)
    rows, left_out = known & np.isfinite(faces["qs_margin"]), []
    for words, some in (
        (tr("Left out, as their outcome is not stable, quasi or failed: {names}."), ~known & (observed != "")),
        (tr("Left out, as they have no Q or no angle: {names}."), known & ~rows),
    ):
        left_out += [words.format(names=_some(faces["name"][some], 10))] * bool(some.any())
    height = np.where(np.isnan(faces["height"]), faces["m_height"], faces["height"])
    figures = np.log10(faces["qs_q"][rows]), faces["qs_angle"][rows], height[rows]
    return Outcomes(faces["name"][rows], *figures, observed[rows] != "stable", left_out)


def hit_rates(seen: Outcomes, *, by_height: bool = True) -> Table:
    bands = (seen.height < 25, (seen.height >= 25) & (seen.height <= 50), seen.height > 50, np.isnan(seen.height))
    groups = {tr("All"): np.ones(len(seen.angle), bool)}
    groups.update({tr(title): rows for title, rows in zip(_HEIGHTS, bands) if by_height and rows.any()})
    found = []
    for line in lines.PUBLISHED:
        passed = seen.passed(line)
        for place, (title, rows) in enumerate(groups.items()):
            counted = (
                (passed != seen.unwanted, rows),
                (passed, rows & seen.unwanted),
                (~passed, rows & ~seen.unwanted),
            )
            shares = (tr("{0} of {1}").format((hits & among).sum(), among.sum()) for hits, among in counted)
            found.append([tr(line.label) * (not place), *[title] * by_height, *shares])
    titles = (tr("Right"), tr("Unwanted, but passed"), tr("Stable, but not passed"))
    columns = [Column(tr("Line"), 40), *[Column(tr("Height"), 32)] * by_height]
    return Table([*columns, *(Column(title, width, True) for title, width in zip(titles, (28, 29, 29)))], found)


def misses(seen: Outcomes, most: int) -> Table:
    """With at most `most` names in a cell."""
    rows = []
    for line in lines.PUBLISHED:
        passed = seen.passed(line)
        wrong = (passed & seen.unwanted, ~passed & ~seen.unwanted)
        rows.append([tr(line.label), *(_some(seen.names[each], most) for each in wrong)])
    titles = (tr("Unwanted, but passed"), tr("Stable, but not passed"))
    return Table([Column(tr("Line"), 2), *(Column(title, 5) for title in titles)], rows)


def _some(names: Any, most: int) -> str:
    more = " " + tr("… and {count} more.").format(count=len(names) - most).rstrip(".")
    return (", ".join(names[:most]) + more * (len(names) > most)) or "–"
