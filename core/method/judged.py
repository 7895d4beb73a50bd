"""Which value counts where a face has both a typed and a measured one."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers


def typed_else_measured(typed: Numbers, measured: Numbers) -> Numbers:
    """Return the typed angle or height, or the measured one where none was typed.

    An impossible typed value stays, so that its face is invalid and is not quietly judged by the survey.
    """
    return np.where(np.isnan(typed), measured, typed)


def judged_dip_direction(typed: Numbers, measured: Numbers) -> Numbers:
    """Return the typed dip direction in degrees, or the measured one where no possible one was typed."""
    return np.where((typed >= 0) & (typed <= 360), typed, measured)
