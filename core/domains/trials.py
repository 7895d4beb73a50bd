"""The β that a face would get in each domain that it meets."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Indices
from ..fields.face_table import FaceTable
from ..method.calculation import calculate_checked, round_to_tenths
from ..method.checking import check_inputs
from ..verdict.readings import TOOL_READINGS, other_margins
from .inheritance import inherit_from_domains

# In place of a domain's row
NO_DOMAIN = -1
# In place of a β. It ranks as the worst, because such a domain leaves the face unrated.
NO_BETA = -1

# The doubts that come of the ratings themselves. They must not vanish when another domain comes to govern.
_DOUBTS_OF_RATINGS = ("straddles", "o_assumed", "no_height")
# A margin plus its angle is a β, so any angle will do.
_ANY_ANGLE_DEG = 90.0


class Trial(NamedTuple):
    """What one domain would give one face, in degrees, or NO_BETA."""

    beta: float
    worst_beta: float  # at the worst end of its ranges, or with the worst O-factor or height where it has none

    def is_weaker_than(self, other: Trial) -> bool:
        """Return whether either figure is lower than the other's."""
        return self.beta < other.beta or self.worst_beta < other.worst_beta


def try_domains(faces: FaceTable, face_rows: Indices, domains: FaceTable, domain_rows: Indices) -> list[Trial]:
    """Return what each of these faces would get, at its own height, in the domain paired with it."""
    count = len(face_rows)
    inputs = inherit_from_domains(faces, face_rows, domains, domain_rows)
    inputs.update({name: faces[name][face_rows] for name in ("height", "m_height")})
    inputs["angle"] = np.full(count, _ANY_ANGLE_DEG)
    checked = check_inputs(inputs, count)
    results, _ = calculate_checked(checked)
    margins = other_margins(checked, results, {name: np.full(count, np.nan) for name in TOOL_READINGS})

    least_margin = np.fmin.reduce([results["qs_margin"], *(margins[code] for code in _DOUBTS_OF_RATINGS)])
    worst_betas = np.nan_to_num(round_to_tenths(least_margin + _ANY_ANGLE_DEG), nan=NO_BETA)
    betas = np.nan_to_num(results["qs_beta"], nan=NO_BETA)
    return list(map(Trial, betas.tolist(), worst_betas.tolist()))
