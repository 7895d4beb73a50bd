"""The pseudo-static factor of safety against dry planar sliding, with no tension crack."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers

REFERENCE = 1.1  # as in Jovanovski, Janevski & Peshevski
VERTICAL = 0.5  # kv as a share of kh


def factor_of_safety(
    angle: Numbers, height: Numbers, dip: Numbers, cohesion: Numbers, friction: Numbers, weight: Numbers, kh: Numbers
) -> Numbers:
    """For a plane from the toe; NaN unless it dips less than the face. Degrees, metres, kPa and kN/m³.

        FS = (c·A/W + ((1 + kv) cos ψp − kh sin ψp) tan φ) / ((1 + kv) sin ψp + kh cos ψp)
        A/W = 2 sin ψf / (γ H sin(ψf − ψp))

    The slope of the top lengthens the plane and adds to the weight in the same proportion, so it cancels.
    """
    face, plane = np.radians(angle), np.radians(np.where(dip < angle, dip, np.nan))
    held = 2 * cohesion * np.sin(face) / (weight * height * np.sin(face - plane))
    factors = []
    for gravity in (1 + VERTICAL * kh, 1 - VERTICAL * kh):
        # A block that is lifted off its plane has no friction.
        pressing = np.maximum(gravity * np.cos(plane) - kh * np.sin(plane), 0)
        driving = gravity * np.sin(plane) + kh * np.cos(plane)
        factors.append((held + pressing * np.tan(np.radians(friction))) / driving)
    return np.minimum(*factors)
