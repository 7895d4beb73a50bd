"""Berms: the width that catches rockfall, and the inter-ramp angle that a berm gives. Metres and degrees."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Mask, Numbers
from ..base.words import format_number
from .assessment import PackAssessment


class CatchCriterion(NamedTuple):
    """The modified Ritchie criterion (Ryan & Pryor 2000): a catch width of `factor` × bench height + `base_m`."""

    factor: float = 0.2
    base_m: float = 4.5

    @property
    def formula(self) -> str:
        """The criterion as text."""
        return f"{format_number(self.factor)} H + {format_number(self.base_m)} m"

    def width(self, height: Numbers) -> Numbers:
        """Return the catch width for benches of this height, to a tenth of a metre."""
        return np.round(self.factor * height + self.base_m, 1)


def find_narrow_berms(assessment: PackAssessment, catch: CatchCriterion) -> Mask:
    """Return which faces have a berm behind their crest that is narrower than the catch width for their height."""
    return np.asarray(assessment.berm_above < catch.width(assessment.bench_height))


def run_per_rise(angle: Numbers) -> Numbers:
    """Return the cotangent of a slope: the metres of plan that it takes for each metre of height."""
    return np.asarray(np.tan(np.radians(90 - angle)))


def inter_ramp_angle(height: Numbers, face_angle: Numbers, berm: Numbers) -> Numbers:
    """Return the angle from toe to toe of benches of this height, face angle and berm."""
    return np.asarray(np.degrees(np.arctan2(height, height * run_per_rise(face_angle) + berm)))


def format_metres(length: float) -> str:
    """Return a length to a tenth of a metre, without its unit, or a dash for NaN."""
    return "–" if np.isnan(length) else f"{length:.1f}"
