"""The cuttings of the synthetic road, and their log."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .road import FIRST_CHAINAGE_M, points_beside_road
from .synthetic import GNEISS, GRANITE, SANDSTONE, SCHIST, SEED, Record, as_wkt, log_face


class RoadCutting(NamedTuple):
    """The face along one stretch of the road."""

    start: int  # m along the road
    angle: int  # degrees
    height: int  # m
    is_benched: bool = False
    is_logged: bool = True


TOE_OFFSET_M = 14  # from the road's centre line
CUTTING_LENGTH_M = 120
CUTTINGS_BY_SIDE = {
    "L": (
        RoadCutting(start=0, angle=65, height=10),
        RoadCutting(start=120, angle=65, height=16),
        RoadCutting(start=240, angle=70, height=20),
        RoadCutting(start=360, angle=68, height=14),
        RoadCutting(start=480, angle=76, height=18),
        RoadCutting(start=600, angle=68, height=22, is_benched=True),
        RoadCutting(start=720, angle=68, height=16),
        RoadCutting(start=840, angle=73, height=12),
    ),
    "R": (
        RoadCutting(start=240, angle=73, height=14),
        RoadCutting(start=360, angle=69, height=12),
        RoadCutting(start=480, angle=76, height=16),
        RoadCutting(start=600, angle=72, height=14),
        RoadCutting(start=720, angle=65, height=10, is_logged=False),
    ),
}
# One for each stretch of the road
_ROCKS = (GRANITE, GNEISS, GNEISS, SANDSTONE, SCHIST, SANDSTONE, SANDSTONE, GNEISS)
# Slips of the log, which leave a face doubtful, unrated and invalid
_SLIPS: dict[str, Record] = {"L4": {"o_a_cls": None}, "L8": {"rqd": None, "jn_cls": None}, "R3": {"rqd": 850}}


def make_corridor_faces() -> list[Record]:
    """Return the logged faces of the road cuttings, each drawn as a line along its toe."""
    dice = np.random.RandomState(SEED)
    faces = []
    for side, cuttings in CUTTINGS_BY_SIDE.items():
        offset = TOE_OFFSET_M if side == "L" else -TOE_OFFSET_M
        orientation = "favourable" if side == "L" else "unfavourable"
        for cutting in filter(lambda each: each.is_logged, cuttings):
            stretch = cutting.start // CUTTING_LENGTH_M
            name = f"{side}{stretch + 1}"
            along = np.linspace(cutting.start, cutting.start + CUTTING_LENGTH_M, 13)
            toe = points_beside_road(along, offset)
            towards_road = (points_beside_road(along) - toe).mean(axis=0)
            face = log_face(dice, _ROCKS[stretch], orientation, towards_road)
            face.update(face_id=name, wkt=as_wkt(toe), side=side, angle=cutting.angle, height=cutting.height)
            face.update(ch_from=FIRST_CHAINAGE_M + int(along[0]), ch_to=FIRST_CHAINAGE_M + int(along[-1]))
            faces.append({**face, **_SLIPS.get(name, {})})
    return faces
