"""What a geologist brought back from the synthetic pit: domains, joints and logged faces."""

from __future__ import annotations

import numpy as np

from ..base.array_types import Numbers
from ..base.words import tr
from . import pit_ground, synthetic
from .pit_ground import BENCH_ANGLES_DEG, BENCH_HEIGHT_M, CENTRE, FLOOR_LEVEL_M, TOP_LEVEL_M
from .synthetic import GNEISS, GRANITE, SANDSTONE, SCHIST, SEED, Record, Rock, as_wkt

_CAP_BASE_LEVEL_M = TOP_LEVEL_M - BENCH_HEIGHT_M  # The top bench is in the weathered cap.
_WEST = CENTRE + np.array([(-190, -118), (12, -118), (-22, 138), (-190, 138)])
_EAST = CENTRE + np.array([(12, -118), (184, -118), (184, 138), (-22, 138)])
_SOUTH_EAST = CENTRE + np.array([(12, -118), (184, -118), (184, -30), (0.3, -30)])
_WHOLE_PIT = CENTRE + np.array([(-197, -126), (192, -126), (192, 146), (-197, 146)])
_JOINT_COUNT = 300
# Dip and dip direction, in degrees. The gneiss in the east has a foliation that dips north.
_JOINT_SETS_WEST = np.array([(24, 265), (26, 60), (10, 150)])
_JOINT_SETS_EAST = np.array([(45, 0), (45, 0), (10, 150)])
_FOLIATION_FROM_M = 30  # east of the centre
_SECTORS = 16  # logged faces on each bench, anticlockwise from east
_POINTS_ALONG_FACE = 12
_FURTHEST_WALL_M = 220  # from the centre
# A face's outline is traced this far above its toe and below its crest, clear of rill and uneven ground.
_TRACED_ABOVE_TOE_M, _TRACED_BELOW_CREST_M = 2.5, 2


def make_domains() -> list[Record]:
    """Return the domains: two rocks under a weathered cap, a fault, and where the foliation dips out of the wall."""
    south_wall = _make_domain(
        GNEISS, _SOUTH_EAST, "very_unfavourable", z_max=_CAP_BASE_LEVEL_M, dir_from=325, dir_to=35
    )
    start, end = pit_ground.FAULT_TRACE
    east, north = (end - start) / np.hypot(*(end - start))
    aside = np.array([-north, east]) * pit_ground.FAULT_WIDTH_M / 2
    fault = np.array([start - aside, end - aside, end + aside, start + aside])
    return [
        _make_domain(GRANITE, _WEST, z_max=_CAP_BASE_LEVEL_M),
        _make_domain(GNEISS, _EAST, z_max=_CAP_BASE_LEVEL_M),
        {**south_wall, "domain": tr("Gneiss, south wall")},
        {**_make_domain(SANDSTONE, _WHOLE_PIT, z_min=_CAP_BASE_LEVEL_M), "domain": tr("Sandstone cap")},
        {**_make_domain(SCHIST, fault, priority=1), "domain": tr("Fault")},
    ]


def make_joints(levels: Numbers) -> list[Record]:
    """Return the rows of a joint survey all round the pit, whose ground has these `levels`."""
    dice = np.random.RandomState(SEED + 2)
    turns = dice.uniform(0, 2 * np.pi, _JOINT_COUNT)
    places = _trace_level(levels, turns, dice.uniform(FLOOR_LEVEL_M + 1, _CAP_BASE_LEVEL_M, _JOINT_COUNT))
    sets = dice.randint(len(_JOINT_SETS_WEST), size=_JOINT_COUNT)
    means = np.where(places[:, :1] > CENTRE[0] + _FOLIATION_FROM_M, _JOINT_SETS_EAST[sets], _JOINT_SETS_WEST[sets])
    dips, directions = (means + dice.normal(0, [3, 8], means.shape)).round().T
    return [
        {"Easting": round(x, 1), "Northing": round(y, 1), "Dip direction/Dip": f"{direction % 360:03.0f}/{dip:02.0f}"}
        for (x, y), dip, direction in zip((places + synthetic.ORIGIN).tolist(), dips, directions)
    ]


def make_pit_faces(levels: Numbers) -> list[Record]:
    """Return faces with typed angles, for where the survey can't be measured. Each is a polygon on these `levels`."""
    dice = np.random.RandomState(SEED + 1)
    faces = []
    for bench, angle in enumerate(BENCH_ANGLES_DEG):
        toe_level = FLOOR_LEVEL_M + bench * BENCH_HEIGHT_M
        for sector in range(_SECTORS):
            turns = np.linspace(sector, sector + 1, _POINTS_ALONG_FACE) * 2 * np.pi / _SECTORS
            toe = _trace_level(levels, turns, toe_level + _TRACED_ABOVE_TOE_M)
            crest = _trace_level(levels, turns, toe_level + BENCH_HEIGHT_M - _TRACED_BELOW_CREST_M)
            if np.hypot(*(crest - toe).T).max() > BENCH_HEIGHT_M:
                continue  # The ramp crosses the bench here, or the ground above the pit is lower than its crest.
            east, north = toe[-1] - toe[0]
            face = synthetic.log_face(dice, _rock_at(bench, toe[0]), "favourable", np.array([-north, east]))
            face.update(face_id=f"B{bench + 1}-{sector + 1:02d}", wkt=as_wkt(np.vstack([toe, crest[::-1]]), ring=True))
            faces.append({**face, "angle": angle, "height": BENCH_HEIGHT_M})
    return faces


def _rock_at(bench: int, place: Numbers) -> Rock:
    if bench == len(BENCH_ANGLES_DEG) - 1:
        return SANDSTONE
    return GRANITE if place[0] < CENTRE[0] else GNEISS


def _trace_level(levels: Numbers, turns: Numbers, level: Numbers | float) -> Numbers:
    """Return where the wall first reaches `level`, on a ray from the centre at each turn in radians from east."""
    distances = np.arange(0, _FURTHEST_WALL_M, 0.25)
    rays = CENTRE + np.column_stack([np.cos(turns), np.sin(turns)])[:, None] * distances[:, None]
    has_reached = pit_ground.GRID.levels_at(levels, rays) >= np.reshape(level, (-1, 1))
    return np.asarray(rays[np.arange(len(turns)), has_reached.argmax(axis=1)])


def _make_domain(rock: Rock, outline: Numbers, orientation: str = "favourable", **limits: float) -> Record:
    return {
        "domain": tr(rock.name),
        **limits,
        **rock.ratings,
        "o_a_cls": orientation,
        "ucs": rock.ucs,
        "notes": tr("Synthetic data"),
        "wkt": as_wkt(outline, ring=True),
    }
