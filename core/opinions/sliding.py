"""The pseudo-static factor of safety against dry planar sliding, with no tension crack."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers

# A lower factor of safety is flagged on a face that Q-slope passes. As in Jovanovski, Janevski & Peshevski.
REFERENCE_FACTOR_OF_SAFETY = 1.1
KV_PER_KH = 0.5  # kv as a share of kh


def factor_of_safety(
    angle: Numbers,
    height: Numbers,
    plane_dip: Numbers,
    cohesion: Numbers,
    friction: Numbers,
    unit_weight: Numbers,
    kh: Numbers,
) -> Numbers:
    """Return the factor of safety on a plane from the toe, with the worse of an upward and a downward kv.

    angle (ψf), plane_dip (ψp) and friction (φ) are in degrees, height (H) in metres, cohesion (c) in kPa and
    unit_weight (γ) in kN/m³. A is the plane's area, and W the block's weight.

        FS = (c·A/W + ((1 + kv) cos ψp − kh sin ψp) tan φ) / ((1 + kv) sin ψp + kh cos ψp)
        A/W = 2 sin ψf / (γ H sin(ψf − ψp))

    The slope of the top lengthens the plane and adds to the weight in the same proportion, so it cancels.
    The result is NaN unless the plane dips less than the face.
    """
    face = np.radians(angle)
    plane = np.radians(np.where(plane_dip < angle, plane_dip, np.nan))
    # Each force is a share of the block's weight.
    cohesive_force = 2 * cohesion * np.sin(face) / (unit_weight * height * np.sin(face - plane))
    factors = []
    for kv in (KV_PER_KH * kh, -KV_PER_KH * kh):
        # A block that is lifted off its plane has no friction.
        normal_force = np.maximum((1 + kv) * np.cos(plane) - kh * np.sin(plane), 0)
        driving_force = (1 + kv) * np.sin(plane) + kh * np.cos(plane)
        factors.append((cohesive_force + normal_force * np.tan(np.radians(friction))) / driving_force)
    return np.minimum(*factors)
