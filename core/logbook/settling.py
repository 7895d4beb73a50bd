"""What can be done about a face's doubt at the desk, and the cells that it changes."""

from __future__ import annotations

from enum import Enum

import numpy as np

from ..base.array_types import Column
from ..base.cell_values import as_numbers, as_text
from ..base.errors import QslopeError
from ..base.words import tr, tr_noop
from ..fields.face_table import FaceTable
from ..joints.o_factors import suggestion_is_lower
from ..verdict.findings import Finding, Standing
from ..verdict.kinds import DOUBTS
from ..verdict.waivers import reason_given, waived_codes


class Remedy(Enum):
    """A way to settle a doubt, or to open it again, with its untranslated title."""

    TAKE_SURVEY = tr_noop("Take the survey's value")
    ACCEPT_O = tr_noop("Accept the suggested O-factor")
    WAIVE = tr_noop("Waive…")
    WITHDRAW = tr_noop("Withdraw the waiver")


def find_remedies(face: FaceTable, finding: Finding) -> list[Remedy]:
    """Return what can be done about a finding of the one face in `face`. A stale result is never offered."""
    if finding.standing is Standing.WAIVED:
        return [Remedy.WITHDRAW]
    remedies = []
    if finding.code == "survey_worse" and take_survey(face):
        remedies.append(Remedy.TAKE_SURVEY)
    if finding.code in ("o_joints", "o_favourable") and _has_lower_suggestion(face):
        remedies.append(Remedy.ACCEPT_O)
    if finding.standing is Standing.DOUBT and DOUBTS[finding.code].can_be_waived:
        remedies.append(Remedy.WAIVE)
    return remedies


def take_survey(face: FaceTable) -> dict[str, Column]:
    """Return the typed angle and height emptied, each only where the survey's is worse.

    The measured value is not typed in their place: it would close the survey's own doubts, and outlast a new survey.
    """
    if face.is_stale("measuring")[0]:
        return {}
    return {name: np.array([np.nan]) for name in ("angle", "height") if face[f"m_{name}"][0] > face[name][0]}


def waive(face: FaceTable, code: str, reason: str) -> dict[str, Column]:
    """Return the face's waiver with one more doubt. Earlier reasons stay, for as long as they waive anything."""
    reason = " ".join(reason.split())
    if not reason_given(reason):
        raise QslopeError(tr("A waiver needs a reason. Without one, the doubt stays open."))
    # A code that was typed without a reason must not come in under this one.
    codes = _waived_codes(face)
    earlier = as_text(face["waived_why"][0]) if codes else None
    if earlier:
        reason = earlier if reason in earlier.split("; ") else f"{earlier}; {reason}"
    return _as_waiver([*codes, code], reason)


def withdraw_waiver(face: FaceTable, code: str) -> dict[str, Column]:
    """Return the face's waiver without one doubt. The reason goes with the last."""
    codes = [each for each in _waived_codes(face) if each != code]
    return _as_waiver(codes, face["waived_why"][0] if codes else None)


def _waived_codes(face: FaceTable) -> list[str]:
    return waived_codes(face["waived"][0], face["waived_why"][0])


def _as_waiver(codes: list[str], reason: str | None) -> dict[str, Column]:
    listed = ",".join(dict.fromkeys(codes)) or None
    return {"waived": np.array([listed], object), "waived_why": np.array([reason], object)}


def _has_lower_suggestion(face: FaceTable) -> bool:
    if face.is_stale("joints")[0]:
        return False
    suggested = {name: as_numbers(face.field_or_empty(name).tolist()) for name in ("k_o_a", "k_o_b")}
    return bool(np.any(suggestion_is_lower(face.fields, suggested)))
