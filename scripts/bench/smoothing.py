"""How often a bench that smoothing has flattened gets a doubt."""

import itertools
from collections.abc import Callable
from pathlib import Path

import numpy as np
from smoothings import SMOOTHINGS
from terrains import as_dem, benches, grid, outline, run_of, wall

from qslope.core.terrain.measuring import measure_faces

from .jobs import heading, row

BENCHES = list(itertools.product((55, 65, 75, 85), (10, 20), (180, 197, 212, 225)))
# A bench is flattened if it reads this much too flat, and is caught if the survey allows its true angle to within this.
ALLOWANCE_DEG = 2


def count(smooth: Callable[[np.ndarray], np.ndarray], *, in_centimetres: bool) -> str:
    """Return how many benches are caught, of those flattened, and how many others are flagged as smoothed."""
    flattened = caught = others = 0
    for seed, (angle, height, dip_dir) in enumerate(BENCHES):
        levels, transform = grid(wall(lambda s, t: benches(s, angle, height), dip_dir), half=50, noise=0.03, seed=seed)  # noqa: B023
        levels = smooth(levels).round(2) if in_centimetres else smooth(levels)
        drawn = np.array([outline(-3, run_of(height, angle) + 3, dip_dir)])
        face = {name: values[0] for name, values in measure_faces(as_dem(levels, transform), drawn, 15).items()}
        flags = face["m_flags"] or ""
        if face["m_angle"] < angle - ALLOWANCE_DEG:
            flattened += 1
            caught += "narrow" in flags or face["m_could_be"] >= angle - ALLOWANCE_DEG
        else:
            others += "smoothed" in flags
    return f"{caught} of {flattened} | {others}"


def table(_: Path) -> None:
    heading("The DEM", "Caught, of those flattened", "Others flagged", "The same, in centimetres", "Others flagged")
    for title, smooth in {"As surveyed": lambda levels: levels, **SMOOTHINGS}.items():
        row(title, count(smooth, in_centimetres=False), count(smooth, in_centimetres=True))
