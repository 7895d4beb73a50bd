"""How well each published line tells the faces that stood from those that did not."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Mask, Numbers, Texts
from ..base.words import tr
from ..display.tables import TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..fields.observed import outcome_code
from ..fields.schema import OUTCOMES
from ..method import lines
from ..method.calculation import round_to_tenths

# Hit rates are counted below, between and above these heights. The titles in `_group_by_height` repeat them.
_LOW_FACE_M = 25
_HIGH_FACE_M = 50
_MAX_NAMES_LEFT_OUT = 10


class Outcomes(NamedTuple):
    """The faces that have an outcome, a Q and an angle."""

    names: Texts
    log_q: Numbers
    angle: Numbers  # degrees
    height: Numbers  # metres
    unwanted: Mask  # failed or quasi-stable, as in Bar & Barton (2017)
    left_out: list[str]  # why others with an outcome do not count

    def passed_by(self, line: lines.DesignLine) -> Mask:
        """Return which faces have a margin of 0 or more by this line alone, with no factor on β."""
        beta = round_to_tenths(np.clip(line.slope * self.log_q + line.base, 0, 90))
        return round_to_tenths(beta - self.angle) >= 0


def outcome_codes(faces: FaceTable) -> Texts:
    """Return each face's outcome as a code, or empty text where it has none.

    “Failed” and “collapsed” are `failed` too.
    """
    cells = faces.observed.tolist()
    codes = {cell: outcome_code(cell) or "" for cell in set(cells)}
    return np.array([codes[cell] for cell in cells], dtype=object)


def collect_outcomes(faces: FaceTable) -> Outcomes:
    """Return the faces that a line can be tested on, and say which others were left out."""
    observed = outcome_codes(faces)
    has_outcome = np.any([observed == code for code in OUTCOMES], axis=0)
    has_margin = np.isfinite(faces.margin)

    left_out = []
    not_understood = faces.names[~has_outcome & (observed != "")]
    if len(not_understood):
        words = tr("Left out, as their outcome is not stable, quasi or failed: {names}.")
        left_out.append(words.format(names=_list_names(not_understood, _MAX_NAMES_LEFT_OUT)))
    without_margin = faces.names[has_outcome & ~has_margin]
    if len(without_margin):
        words = tr("Left out, as they have no Q or no angle: {names}.")
        left_out.append(words.format(names=_list_names(without_margin, _MAX_NAMES_LEFT_OUT)))

    usable = has_outcome & has_margin
    return Outcomes(
        names=faces.names[usable],
        log_q=np.log10(faces.q[usable]),
        angle=faces.angle[usable],
        height=faces.height[usable],
        unwanted=observed[usable] != "stable",
        left_out=left_out,
    )


def hit_rates_table(outcomes: Outcomes, *, by_height: bool = True) -> TextTable:
    """Return how many faces each published line gets right and wrong: of all, and in each band of height."""
    columns = [TableColumn(tr("Line"), 40)]
    groups = {tr("All"): np.ones(len(outcomes.angle), bool)}
    if by_height:
        columns.append(TableColumn(tr("Height"), 32))
        groups.update(_group_by_height(outcomes.height))
    columns += [
        TableColumn(tr("Right"), 28, is_numeric=True),
        TableColumn(tr("Unwanted, but passed"), 29, is_numeric=True),
        TableColumn(tr("Stable, but not passed"), 29, is_numeric=True),
    ]

    rows = []
    for line in lines.PUBLISHED:
        passed = outcomes.passed_by(line)
        for place, (title, in_group) in enumerate(groups.items()):
            # Only a line's first row bears its name.
            cells = [tr(line.label) if place == 0 else ""]
            if by_height:
                cells.append(title)
            cells.append(_format_count(passed != outcomes.unwanted, among=in_group))
            cells.append(_format_count(passed, among=in_group & outcomes.unwanted))
            cells.append(_format_count(~passed, among=in_group & ~outcomes.unwanted))
            rows.append(cells)
    return TextTable(columns, rows)


def _group_by_height(height: Numbers) -> dict[str, Mask]:
    """Return, by title, the faces in each band of height that has any."""
    bands = {
        tr("Below 25 m"): height < _LOW_FACE_M,
        tr("25 to 50 m"): (height >= _LOW_FACE_M) & (height <= _HIGH_FACE_M),
        tr("Above 50 m"): height > _HIGH_FACE_M,
        tr("Height unknown"): np.isnan(height),
    }
    return {title: in_band for title, in_band in bands.items() if in_band.any()}


def _format_count(counted: Mask, among: Mask) -> str:
    return tr("{0} of {1}").format((counted & among).sum(), among.sum())


def misses_table(outcomes: Outcomes, max_names: int) -> TextTable:
    """Return the faces that each published line gets wrong, with at most `max_names` in a cell."""
    columns = [
        TableColumn(tr("Line"), 2),
        TableColumn(tr("Unwanted, but passed"), 5),
        TableColumn(tr("Stable, but not passed"), 5),
    ]
    rows = []
    for line in lines.PUBLISHED:
        passed = outcomes.passed_by(line)
        unwanted_but_passed = _list_names(outcomes.names[passed & outcomes.unwanted], max_names)
        stable_but_not_passed = _list_names(outcomes.names[~passed & ~outcomes.unwanted], max_names)
        rows.append([tr(line.label), unwanted_but_passed, stable_but_not_passed])
    return TextTable(columns, rows)


def _list_names(names: Texts, max_names: int) -> str:
    """Return the first names and how many more there are, or a dash for none."""
    text = ", ".join(names[:max_names])
    if len(names) > max_names:
        text += " " + tr("… and {count} more.").format(count=len(names) - max_names).rstrip(".")
    return text or "–"
