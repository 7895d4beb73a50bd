"""What laying back, drainage and reinforcement would do for faces that exceed β. Metres and degrees."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices, Mask, Numbers
from ..base.cell_values import as_numbers
from ..base.flag_text import split_flags
from ..base.words import format_degrees, format_significant, format_span_of_degrees, format_whole, tr, tr_noop
from ..fields.face_table import FaceTable
from ..method import classes
from ..report.totals import face_areas
from ..report.what_if import judge_with_changes
from ..verdict.findings import explain_code
from .action_row import Option
from .assessment import PackAssessment
from .berms import CatchCriterion, format_metres, run_per_rise

# With these, the survey was tried and gave no volume. An estimate for level ground would be far too small.
_FAILURES = ("no_daylight", "no_ground", "no_beta")
_CAVEATS = (*_FAILURES, "check_toe", "not_steeper", "higher", "high_cut")
_ESTIMATE_FIGURES = 2


class _Measure(NamedTuple):
    label: str
    switches: tuple[str, ...]  # the fields that it turns on


_DRAINAGE = _Measure(tr_noop("Drain"), ("drained",))
_REINFORCEMENT = _Measure(tr_noop("Reinforce"), ("reinforced",))
_BOTH = _Measure(tr_noop("Drain and reinforce"), ("drained", "reinforced"))


class Laybacks:
    """Each face laid back to its β about its toe: on the survey where that was done, and else as an estimate.

    The estimate is the wedge between the two angles under level ground: ½ H² (cot β − cot angle) for each metre.
    """

    def __init__(self, assessment: PackAssessment, catch: CatchCriterion) -> None:
        faces = assessment.faces
        self._faces = faces
        self._berm = assessment.berm_above
        self._catch_width = catch.width(assessment.bench_height)
        self._flags = [split_flags(flags) for flags in faces.field_or_empty("lb_flags")]
        self._angle = np.fmin(faces.beta, self._read("lb_beta"))

        has_failed = np.array([any(code in _FAILURES for code in codes) for codes in self._flags], bool)
        self.is_estimate = np.isnan(self._read("lb_volume")) & ~has_failed
        height = np.where(self._angle > 0, faces.height, np.nan)
        setback = height * (run_per_rise(self._angle) - run_per_rise(faces.angle))
        length = face_areas(faces) * np.sin(np.radians(faces.angle)) / height
        self._setback = np.where(self.is_estimate, setback, self._read("lb_setback"))
        self.volume = np.where(self.is_estimate, height * setback / 2 * length, self._read("lb_volume").round())
        self._stays_doubtful = self._judge_laid_back().verdict != classes.WITHIN

    def describe(self, rows: Indices) -> Option:
        """Return the option of laying back these faces, which exceed β."""
        angles = self._angle[rows]
        if angles.min() <= 0:
            return Option(tr("Lay back"), tr("No angle would do, for β is 0°."))
        words = tr("To {angle}: {volume}")
        option = words.format(
            angle=format_span_of_degrees(angles.min(), angles.max()), volume=self.describe_volume(rows)
        )
        # This is NaN unless every face has one.
        if self._setback[rows].max().round(1) > 0:
            option += tr("; the crest moves back up to {setback} m").format(
                setback=format_metres(self._setback[rows].max())
            )
        sentences = [f"{option}.", self._describe_boundary(rows), self._describe_berms(rows)]
        sentences += [explain_code(code) for code in _CAVEATS if any(code in self._flags[row] for row in rows)]
        sentences.append(_describe_remaining_doubts(self._stays_doubtful[rows]))
        return Option(tr("Lay back"), " ".join(filter(None, sentences)))

    def describe_volume(self, rows: Indices) -> str:
        """Return the volume to remove from these faces. Where some have none, it says that there is no total."""
        unknown_count = np.isnan(self.volume[rows]).sum()
        if unknown_count:
            words = tr("no total volume (not known for {count} of {total} faces)")
            return words.format(count=unknown_count, total=len(rows)) if len(rows) > 1 else tr("volume not known")
        volume = self.volume[rows].sum()
        if self.is_estimate[rows].any():
            rounded = float(format_significant(max(volume, 1), _ESTIMATE_FIGURES))
            return tr("about {volume} m³ (estimate)").format(volume=format_whole(rounded))
        return f"{format_whole(volume)} m³"

    def _read(self, field: str) -> Numbers:
        return as_numbers(self._faces.field_or_empty(field).tolist())

    def _judge_laid_back(self) -> FaceTable:
        """Return the faces at their new angles and heights, where the survey of the old face no longer counts."""
        unknown = np.full(len(self._faces), np.nan)
        changes = {"angle": self._angle, "m_angle": self._angle, "m_steepest": unknown, "m_could_be": unknown}
        new_height = self._read("lb_height")
        changes["height"] = np.where(new_height > self._faces.height, new_height, self._faces["height"])
        return judge_with_changes(self._faces, changes)

    def _describe_boundary(self, rows: Indices) -> str:
        outside = np.nansum(as_numbers(self._faces.field_or_empty("lb_outside")[rows].tolist()))
        if not outside > 0:
            return ""
        return tr("The new crest is outside the boundary for {length} m.").format(length=format_metres(outside))

    def _describe_berms(self, rows: Indices) -> str:
        """Return what is left of the berm that comes off worst, if any is known."""
        berms_left = np.round(self._berm[rows] - self._setback[rows], 1)
        if np.isnan(berms_left).all():
            return ""
        if np.nanmin(berms_left) <= 0:
            return tr("That takes a whole berm, so the benches above must move back too.")
        worst = np.nanargmin(berms_left - np.nan_to_num(self._catch_width[rows]))
        catch_width = self._catch_width[rows[worst]]
        words = tr("That leaves a berm of {berm} m.")
        if berms_left[worst] < catch_width:
            words = tr("That leaves a berm of {berm} m, under the catch width of {catch} m.")
        return words.format(berm=format_metres(berms_left[worst]), catch=format_metres(catch_width))


class Measures:
    """Faces or stacks with drainage, with reinforcement, and with both."""

    def __init__(self, faces: FaceTable) -> None:
        self._faces = faces
        self._with = {}
        for measure in (_DRAINAGE, _REINFORCEMENT, _BOTH):
            self._with[measure] = judge_with_changes(faces, dict.fromkeys(measure.switches, np.ones(len(faces))))

    def describe(self, rows: Indices) -> list[Option]:
        """Return the options for these rows, which exceed β. Both measures are given only if neither alone will do."""
        measures = [each for each in (_DRAINAGE, _REINFORCEMENT) if not self._is_counted(each, rows)]
        if not measures:
            return [Option(tr(_BOTH.label), tr("Both are counted already."))]
        if len(measures) > 1 and not any(self._is_enough(each, rows) for each in measures):
            measures.append(_BOTH)
            worst_margin = self._with[_BOTH].margin[rows].min()
            if worst_margin < 0:
                words = tr("Not enough, even together: the margin would be {margin}.")
                return [Option(tr(_BOTH.label), words.format(margin=format_degrees(worst_margin)))]
        return [Option(tr(each.label), self._describe_measure(each, rows)) for each in measures]

    def _is_counted(self, measure: _Measure, rows: Indices) -> bool:
        return all((self._faces[name][rows] == 1).all() for name in measure.switches)

    def _is_enough(self, measure: _Measure, rows: Indices) -> bool:
        return bool((self._with[measure].margin[rows] >= 0).all())

    def _describe_measure(self, measure: _Measure, rows: Indices) -> str:
        after = self._with[measure]
        worst_margin = after.margin[rows].min()
        if np.isnan(worst_margin):
            words = tr("It can't be counted, for Jwice would pass its limit.")
        elif worst_margin < 0:
            words = tr("Not enough: the margin would be {margin}.")
        elif (after.verdict[rows] != classes.WITHIN).any():
            words = tr("The margin would be {margin}, but in doubt.")
        else:
            words = tr("The margin would be {margin}.")
        return words.format(margin=format_degrees(worst_margin, signed=True))


def _describe_remaining_doubts(stays_doubtful: Mask) -> str:
    if not stays_doubtful.any():
        return ""
    if len(stays_doubtful) == 1:
        return tr("The face would then be doubtful.")
    return tr("Doubts would remain on {count} of these faces.").format(count=stays_doubtful.sum())
