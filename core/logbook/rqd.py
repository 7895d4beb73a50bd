"""RQD where there is no core: from the spacings of the joint sets (Palmström 2005)."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..base.errors import QslopeError
from ..base.words import tr


def volumetric_joint_count(spacings: Sequence[float]) -> float:
    """Return Jv, the joints per m³, from the mean true spacing of each set in metres."""
    if not spacings:
        raise QslopeError(tr("Type the spacing of at least one joint set."))
    if not all(0 < spacing < math.inf for spacing in spacings):
        raise QslopeError(tr("A spacing must be above 0."))
    return sum(1 / spacing for spacing in spacings)


def rqd_from_spacings(spacings: Sequence[float]) -> float:
    """Return RQD = 110 − 2.5 Jv in percent, between 0 and 100 and to one decimal. `spacings` are in metres."""
    rqd = 110 - 2.5 * volumetric_joint_count(spacings)
    return round(min(max(rqd, 0.0), 100.0), 1)
