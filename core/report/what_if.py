"""One face with other measures or at another height. Neither settles a doubt."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..base.array_types import Column, Mask
from ..base.flag_text import split_flags
from ..base.words import format_degrees, format_number, tr, tr_noop
from ..display.tables import Cell, Chip, TableColumn, TextTable
from ..fields.face_table import FaceTable
from ..fields.schema import CALCULATED_FROM
from ..method import classes, flags
from ..method.calculation import calculate
from ..verdict.judging import judge_faces
from ..verdict.kinds import DOUBTS
from ..verdict.stamps import STAMP_FIELDS, SUBJECTS

# Where a face stands at this height, SRFb is said to set no limit.
_MAX_HEIGHT_M = 1000
# The greatest height is found to a tenth of a metre.
_STEPS_PER_METRE = 10
_HEIGHTS_PER_TRY = 100

# Each as (label, the switches that it turns on)
_MEASURES = (
    (tr_noop("With drainage"), ("drained",)),
    (tr_noop("With reinforcement"), ("reinforced",)),
    (tr_noop("With both"), ("drained", "reinforced")),
)


def judge_with_changes(faces: FaceTable, changes: Mapping[str, Column]) -> FaceTable:
    """Return the faces with some fields changed, and with the results that they would then have.

    A face that is in doubt for a stale result stays so.
    """
    # Without the stamps, which any change of an input would make stale
    fields = {name: cells for name, cells in {**faces.fields, **changes}.items() if name not in STAMP_FIELDS}
    inputs = {name: fields[name] for name in CALCULATED_FROM if name in fields}
    results = judge_faces(inputs, fields, len(faces))
    results["qs_verdict"][_has_stale_doubt(faces) & (results["qs_verdict"] == classes.WITHIN)] = classes.DOUBTFUL.code
    return faces.with_fields({**changes, **results})


def _has_stale_doubt(faces: FaceTable) -> Mask:
    stale_doubts = {subject.stale_flag for subject in SUBJECTS.values()}.intersection(DOUBTS)
    return np.array([not stale_doubts.isdisjoint(split_flags(text)) for text in faces.field_or_empty("qs_flags")], bool)


class WhatIf:
    """The face in `row`, to be judged with some of its inputs changed."""

    def __init__(self, faces: FaceTable, row: int) -> None:
        # The calculation takes columns, so these have one row.
        self._inputs = {name: faces[name][row : row + 1] for name in CALCULATED_FROM}
        self._face = faces.take(np.array([row]))
        is_stale = _has_stale_doubt(self._face)[0]
        self._is_in_doubt = is_stale or faces.field_or_empty("qs_verdict")[row] == classes.DOUBTFUL.code

    def measures_table(self) -> TextTable:
        """Return β and the margin with drainage, reinforcement or both, as far as the face lacks them.

        A margin of 0° or more is shown as doubtful where the face is in doubt now, or would then be.
        """
        columns = [
            TableColumn(tr("What if"), 40),
            TableColumn("β", 12, is_numeric=True),
            TableColumn(tr("Margin"), 24, is_numeric=True),
        ]
        rows = []
        for label, switches in _MEASURES:
            if all(self._inputs[name][0] != 1 for name in switches):
                rows.append(self._measures_row(tr(label), switches))
        return TextTable(columns, rows)

    def greatest_height(self) -> float:
        """Return the greatest height in metres at which the margin is 0 or more: 0 for none, infinite for any."""
        # These two close in on each other, in whole steps.
        max_steps = _MAX_HEIGHT_M * _STEPS_PER_METRE
        highest_standing = 0
        lowest_failing = max_steps + 1
        while lowest_failing - highest_standing > 1:
            steps = np.unique(np.linspace(highest_standing + 1, lowest_failing - 1, _HEIGHTS_PER_TRY).astype(int))
            inputs = {name: column.repeat(len(steps)) for name, column in self._inputs.items()}
            inputs["height"] = steps / _STEPS_PER_METRE
            stands = calculate(inputs, len(steps))["qs_margin"] >= 0
            highest_standing = steps[stands].max(initial=highest_standing)
            lowest_failing = steps[~stands].min(initial=lowest_failing)
        if highest_standing >= max_steps:
            return np.inf
        return highest_standing / _STEPS_PER_METRE

    def describe_height(self, height: float) -> str:
        """Return the `greatest_height`, in metres, as a sentence or two. A face in doubt is given none."""
        if height == 0:
            return tr("No height gives a margin of 0° at this angle.")
        if self._is_in_doubt:
            return tr("No greatest height is given while a doubt is open.")
        if np.isinf(height):
            sentences = [tr("SRFb sets no limit to the height at this angle.")]
        else:
            sentences = [tr("The greatest height at this angle is {height} m, by SRFb.")]
        # The doubt of a high slope has the last sentence, so it is kept out of this one.
        trial_height = np.array([min(height, flags.HIGH_SLOPE_M)], float)
        if self._judge({"height": trial_height, "m_height": trial_height})["qs_verdict"][0] == classes.DOUBTFUL.code:
            sentences.append(tr("The face would then be doubtful."))
        if height > flags.HIGH_SLOPE_M:
            sentences.append(tr("Above {high} m a rigorous analysis is advised."))
        return " ".join(sentences).format(height=format_number(height), high=format_number(flags.HIGH_SLOPE_M))

    def _judge(self, changes: Mapping[str, Column]) -> FaceTable:
        return judge_with_changes(self._face, changes)

    def _measures_row(self, label: str, switches: tuple[str, ...]) -> list[Cell]:
        results = self._judge(dict.fromkeys(switches, np.ones(1)))
        beta = results["qs_beta"][0]
        margin = results["qs_margin"][0]
        if not np.isfinite(beta):
            label = f"{label}: {tr('Jwice would pass its limit')}"
        margin_text = format_degrees(margin, signed=True)
        margin_cell: Cell = "–"
        if margin >= 0 and (self._is_in_doubt or results["qs_verdict"][0] == classes.DOUBTFUL.code):
            margin_cell = Chip(classes.DOUBTFUL.code, tr("{margin}, doubtful").format(margin=margin_text))
        elif np.isfinite(margin):
            margin_cell = Chip(results["qs_class"][0], margin_text)
        return [label, format_degrees(beta), margin_cell]
