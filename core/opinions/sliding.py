"""The pseudo-static factor of safety against planar sliding, with a water table and no tension crack."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.array_types import Numbers

# A lower factor of safety is flagged on a face that Q-slope passes. As in Jovanovski, Janevski & Peshevski.
REFERENCE_FACTOR_OF_SAFETY = 1.1
KV_PER_KH = 0.5  # kv as a share of kh
WATER_UNIT_WEIGHT = 9.81  # kN/m³
WATER_AT_CREST_PCT = 100.0


class Block(NamedTuple):
    """The rock above a plane that runs up from the toe of a face."""

    angle: Numbers  # ψf, of the face, in degrees
    height: Numbers  # H, in metres
    top_angle: Numbers  # ψt, of the ground behind the crest, in degrees. NaN is level.
    plane_dip: Numbers  # ψp, in degrees
    cohesion: Numbers  # c, in kPa
    friction: Numbers  # φ, in degrees
    unit_wt: Numbers  # γ, in kN/m³
    kh: Numbers
    water_pct: Numbers  # Hw, the water table above the toe, in percent of H


def factor_of_safety(block: Block) -> Numbers:
    """Return the factor of safety on the plane, with the worse of an upward and a downward kv.

    A is the plane's area, W the block's weight and U the water's force on the plane.

        FS = (c·A/W + ((1 + kv) cos ψp − kh sin ψp − U/W) tan φ) / ((1 + kv) sin ψp + kh cos ψp)
        A/W = 2 sin ψf / (γ H sin(ψf − ψp))

    The slope of the top lengthens the plane and adds to the weight in the same proportion, so it cancels in A/W.
    The result is NaN unless the plane dips less than the face.
    """
    face = np.radians(block.angle)
    plane = np.radians(np.where(block.plane_dip < block.angle, block.plane_dip, np.nan))
    area_per_weight = 2 * np.sin(face) / (block.unit_wt * block.height * np.sin(face - plane))
    # Each force is a share of the block's weight.
    cohesive_force = block.cohesion * area_per_weight
    water_force = _mean_water_pressure(block, face, plane) * area_per_weight
    factors = []
    for kv in (KV_PER_KH * block.kh, -KV_PER_KH * block.kh):
        # A block that is lifted off its plane has no friction.
        normal_force = np.maximum((1 + kv) * np.cos(plane) - block.kh * np.sin(plane) - water_force, 0)
        driving_force = (1 + kv) * np.sin(plane) + block.kh * np.cos(plane)
        factors.append((cohesive_force + normal_force * np.tan(np.radians(block.friction))) / driving_force)
    return np.minimum(*factors)


def _mean_water_pressure(block: Block, face: Numbers, plane: Numbers) -> Numbers:
    """Return U/A in kPa. `face` and `plane` are ψf and ψp in radians.

    As in Hoek & Bray, the pressure is nil at the water table and at the toe, and γw Hw / 2 halfway between them. That
    triangle stands on a length Hw / sin ψp of the plane, so U = γw Hw² / (4 sin ψp).

    Under a falling top the plane ends below the crest, and the water stands no higher than that end. A rising top
    counts as level: its weight earns nothing, because the water may rise with the ground.
    """
    top = np.radians(np.fmin(block.top_angle, 0))
    # The level of the plane's upper end and that of the water, as shares of the height
    end_level = (1 - np.tan(top) / np.tan(face)) / (1 - np.tan(top) / np.tan(plane))
    water_level = np.minimum(block.water_pct / 100, end_level)
    return np.asarray(WATER_UNIT_WEIGHT * block.height * water_level**2 / (4 * end_level))
