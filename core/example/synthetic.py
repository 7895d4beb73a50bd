"""The place and the rocks of the synthetic road and pit. They exist nowhere, and are the same each time."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.words import tr, tr_noop

# One feature to write, or one row of a sheet: its cells by field, and any geometry under "wkt"
Record = dict[str, Any]

SEED = 2017
# Open ocean in UTM zone 30S, so that no real slope is taken to be meant
EPSG = 32730
ORIGIN = np.array([400_000.0, 7_000_000.0])

_CLASS_FIELDS = ("jn_cls", "jr_a_cls", "ja_a_cls", "jwice_cls", "srf_a_cls")
_RQD_SCATTER = 6  # the standard deviation from face to face, in %


class Rock(NamedTuple):
    """One kind of rock, as it is usually rated."""

    name: str
    rqd: float  # %
    ucs: float  # MPa
    classes: tuple[str, str, str, str, str]  # the codes for `_CLASS_FIELDS`

    @property
    def ratings(self) -> Record:
        """Its ratings by field, but for the O-factor."""
        return {"rqd": self.rqd, **dict(zip(_CLASS_FIELDS, self.classes))}


GRANITE = Rock(tr_noop("Granite"), 88, 160, ("F", "B", "C", "wet_stable_competent", "A"))
GNEISS = Rock(tr_noop("Gneiss"), 78, 110, ("F", "B", "C", "wet_stable_competent", "A"))
SANDSTONE = Rock(tr_noop("Sandstone"), 62, 60, ("F", "C", "C", "wet_stable_competent", "A"))
SCHIST = Rock(tr_noop("Sheared schist"), 40, 25, ("G", "E", "D", "wet_stable_incompetent", "A"))


def as_wkt(points: Numbers, *, ring: bool = False) -> str:
    """Return points in metres from the origin as a line in the example's CRS, or as a polygon if they are a `ring`."""
    if ring:
        points = np.vstack([points, points[:1]])
    vertices = ", ".join(f"{x:.2f} {y:.2f}" for x, y in points + ORIGIN)
    return f"POLYGON (({vertices}))" if ring else f"LINESTRING ({vertices})"


def log_face(dice: np.random.RandomState, rock: Rock, orientation: str, facing: Numbers) -> Record:
    """Return the ratings of a face in this rock. `facing` is the way that it looks, as a vector in plan."""
    east, north = facing
    return {
        **rock.ratings,
        "rqd": round(float(np.clip(dice.normal(rock.rqd, _RQD_SCATTER), 10, 100))),
        "o_a_cls": orientation,
        "dip_dir": round(np.degrees(np.arctan2(east, north))) % 360,
        "lithology": tr(rock.name),
        "notes": tr("Synthetic data"),
    }
