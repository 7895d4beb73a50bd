"""How well each published line tells the faces that stood from those that did not."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.words import tr, tr_noop
from ..display.tables import TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..fields.schema import OUTCOMES
from ..method import lines
from ..method.calculation import round_to_tenths
from ..sheets.records import record_text

_HEIGHTS = (tr_noop("Below 25 m"), tr_noop("25 to 50 m"), tr_noop("Above 50 m"), tr_noop("Height unknown"))


class Outcomes(NamedTuple):
    """The faces that have an outcome, a Q and an angle."""

    names: Any
    log_q: Numbers
    angle: Numbers
    height: Numbers
    unwanted: Mask  # failed or quasi-stable, as in Bar & Barton (2017)
    left_out: list[str]  # why others with an outcome do not count

    def passed(self, line: lines.DesignLine) -> Mask:
        """By the line alone, with no factor on β."""
        return round_to_tenths(round_to_tenths(np.clip(line.slope * self.log_q + line.base, 0, 90)) - self.angle) >= 0


def outcome_codes(faces: FaceTable) -> Any:
    """“Failed” and “collapsed” are `failed` too. Empty text where there is no outcome."""
    codes = {cell: record_text("observed", cell) for cell in set(faces.observed.tolist())}
    return np.array([codes[cell] or "" for cell in faces.observed.tolist()], dtype=object)


def collect_outcomes(faces: FaceTable) -> Outcomes:
    observed = outcome_codes(faces)
    known = np.any([observed == code for code in OUTCOMES], axis=0)
    rows, left_out = known & np.isfinite(faces.margin), []
    for words, some in (
        (tr("Left out, as their outcome is not stable, quasi or failed: {names}."), ~known & (observed != "")),
        (tr("Left out, as they have no Q or no angle: {names}."), known & ~rows),
    ):
        left_out += [words.format(names=_some(faces.names[some], 10))] * bool(some.any())
    height = faces.height
    figures = np.log10(faces.q[rows]), faces.angle[rows], height[rows]
    return Outcomes(faces.names[rows], *figures, observed[rows] != "stable", left_out)


def hit_rates_table(seen: Outcomes, *, by_height: bool = True) -> TextTable:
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
    columns = [TableColumn(tr("Line"), 40), *[TableColumn(tr("Height"), 32)] * by_height]
    return TextTable(
        [*columns, *(TableColumn(title, width, True) for title, width in zip(titles, (28, 29, 29)))], found
    )


def misses_table(seen: Outcomes, most: int) -> TextTable:
    """With at most `most` names in a cell."""
    rows = []
    for line in lines.PUBLISHED:
        passed = seen.passed(line)
        wrong = (passed & seen.unwanted, ~passed & ~seen.unwanted)
        rows.append([tr(line.label), *(_some(seen.names[each], most) for each in wrong)])
    titles = (tr("Unwanted, but passed"), tr("Stable, but not passed"))
    return TextTable([TableColumn(tr("Line"), 2), *(TableColumn(title, 5) for title in titles)], rows)


def _some(names: Any, most: int) -> str:
    more = " " + tr("… and {count} more.").format(count=len(names) - most).rstrip(".")
    return (", ".join(names[:most]) + more * (len(names) > most)) or "–"
