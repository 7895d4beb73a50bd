"""A road corridor and a pit that exist nowhere, the same on every run. Coordinates are metres."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.words import tr, tr_noop
from .road import FIRST_CHAINAGE_M, points_beside_road

# One feature to write, or one row of a sheet: its cells by field, and any geometry under "wkt"
Record = dict[str, Any]


class RoadCutting(NamedTuple):
    """The face along one stretch of the road."""

    start: int  # m along the road
    angle: int  # degrees
    height: int  # m


class _Rock(NamedTuple):
    name: str
    rqd: float  # %
    ucs: float  # MPa
    classes: tuple[str, str, str, str, str]  # the codes for `_CLASS_FIELDS`


SEED = 2017
# Open ocean in UTM zone 30S, so that no real slope is taken to be meant
EPSG = 32730
ORIGIN = np.array([400_000.0, 7_000_000.0])

# The pit's floor is an ellipse.
PIT_CENTRE = np.array([480, 250])
PIT_SEMI_AXES_M = np.array([170, 95])
BENCH_ANGLES_DEG = (75, 72, 70, 70, 65)  # from the floor up
BENCH_HEIGHT_M = 30
BENCH_STEP_M = 21.0  # in plan, from one toe to the next
_SECTORS = 16  # faces on each bench, anticlockwise from east

TOE_OFFSET_M = 14  # from the road's centre line
CUTTING_LENGTH_M = 120
CUTTINGS_BY_SIDE = {
    "L": (
        RoadCutting(start=0, angle=65, height=10),
        RoadCutting(start=120, angle=65, height=16),
        RoadCutting(start=240, angle=70, height=20),
        RoadCutting(start=360, angle=68, height=14),
        RoadCutting(start=480, angle=76, height=18),
        RoadCutting(start=600, angle=68, height=22),
        RoadCutting(start=720, angle=68, height=16),
        RoadCutting(start=840, angle=73, height=12),
    ),
    "R": (
        RoadCutting(start=120, angle=70, height=12),
        RoadCutting(start=240, angle=73, height=14),
        RoadCutting(start=480, angle=76, height=16),
        RoadCutting(start=600, angle=70, height=14),
        RoadCutting(start=720, angle=65, height=10),
    ),
}

_CLASS_FIELDS = ("jn_cls", "jr_a_cls", "ja_a_cls", "jwice_cls", "srf_a_cls")
_GRANITE = _Rock(tr_noop("Granite"), 88, 160, ("F", "B", "B", "wet_stable_competent", "A"))
_GNEISS = _Rock(tr_noop("Gneiss"), 74, 110, ("F", "B", "C", "wet_stable_competent", "A"))
_SANDSTONE = _Rock(tr_noop("Sandstone"), 62, 60, ("F", "C", "C", "wet_stable_competent", "A"))
_SCHIST = _Rock(tr_noop("Sheared schist"), 40, 25, ("G", "E", "D", "wet_stable_incompetent", "A"))
# One for each stretch of the road
_ROCKS_ALONG_ROAD = (_GRANITE, _GNEISS, _GNEISS, _SANDSTONE, _SCHIST, _SANDSTONE, _SANDSTONE, _GNEISS)
# A shear zone crosses the east wall: its sector on each bench.
_SHEARED_SECTORS = (15, 15, 0, 0, 1)
_CAP_BASE_LEVEL_M = 470  # The top bench is in the weathered cap.
_RQD_SCATTER = 6  # the standard deviation from face to face, in %
_JOINT_COUNT = 300


def as_wkt(points: Numbers, *, ring: bool = False) -> str:
    """Return points of the site as a line in the example's CRS, or as a polygon if they are a `ring`."""
    if ring:
        points = np.vstack([points, points[:1]])
    vertices = ", ".join(f"{x:.2f} {y:.2f}" for x, y in points + ORIGIN)
    return f"POLYGON (({vertices}))" if ring else f"LINESTRING ({vertices})"


def make_corridor_faces() -> list[Record]:
    """Return the logged faces of the road cuttings, each drawn as a line along its toe."""
    dice = np.random.RandomState(SEED)
    faces = []
    for side, cuttings in CUTTINGS_BY_SIDE.items():
        offset = TOE_OFFSET_M if side == "L" else -TOE_OFFSET_M
        orientation = "favourable" if side == "L" else "unfavourable"
        for start, angle, height in cuttings:
            stretch = start // CUTTING_LENGTH_M
            end = start + CUTTING_LENGTH_M
            toe = points_beside_road(np.linspace(start, end, 13), offset)
            towards_road = points_beside_road(np.array([start + CUTTING_LENGTH_M / 2]))[0] - toe[4]
            face = _log_face(dice, _ROCKS_ALONG_ROAD[stretch], orientation, towards_road)
            face.update(face_id=f"{side}{stretch + 1}", wkt=as_wkt(toe), side=side)
            face.update(ch_from=FIRST_CHAINAGE_M + start, ch_to=FIRST_CHAINAGE_M + end, angle=angle, height=height)
            faces.append(face)
    _spoil_two_faces(unrated=faces[7], invalid=faces[8])
    return faces


def make_pit_faces() -> list[Record]:
    """Return the logged faces of the pit, each drawn as a polygon from toe to crest."""
    dice = np.random.RandomState(SEED + 1)
    faces = []
    for bench, angle in enumerate(BENCH_ANGLES_DEG):
        toe_offset = bench * BENCH_STEP_M
        crest_offset = toe_offset + BENCH_HEIGHT_M / np.tan(np.radians(angle))
        for sector in range(_SECTORS):
            turn = np.linspace(sector, sector + 1, 8) * 2 * np.pi / _SECTORS
            toe = _pit_contour(turn, toe_offset)
            crest = _pit_contour(turn[::-1], crest_offset)
            # The crest runs backwards, so these two points lie opposite each other.
            towards_pit = toe[3] - crest[-4]
            face = _log_face(dice, _rock_in_pit(bench, sector), _orientation_in_pit(sector), towards_pit)
            face.update(face_id=f"B{bench + 1}-{sector + 1:02d}", wkt=as_wkt(np.vstack([toe, crest]), ring=True))
            face.update(angle=angle, height=BENCH_HEIGHT_M)
            faces.append(face)
    _spoil_two_faces(unrated=faces[71], invalid=faces[41])
    return faces


def make_domains() -> list[Record]:
    """Return the pit's domains.

    They are two rocks under a weathered cap, a shear zone, and a sector in which the foliation dips out of the wall.
    """
    west = np.array([(150, 30), (470, 30), (430, 470), (150, 470)])
    east = np.array([(470, 30), (810, 30), (810, 470), (430, 470)])
    shear_zone = np.array([(600, 190), (625, 170), (760, 330), (735, 352)])
    whole_pit = np.array([(140, 20), (820, 20), (820, 480), (140, 480)])
    south_wall = _make_domain(_GNEISS, east, "very_unfavourable", z_max=_CAP_BASE_LEVEL_M, dir_from=325, dir_to=35)
    south_wall["domain"] = tr("Gneiss, south wall")
    return [
        _make_domain(_GRANITE, west, z_max=_CAP_BASE_LEVEL_M),
        _make_domain(_GNEISS, east, z_max=_CAP_BASE_LEVEL_M),
        south_wall,
        _make_domain(_SANDSTONE, whole_pit, z_min=_CAP_BASE_LEVEL_M),
        _make_domain(_SCHIST, shear_zone, priority=1),
    ]


def make_joints() -> list[Record]:
    """Return the rows of a joint survey all round the pit: a foliation that dips north, steep sets and a flat one."""
    dice = np.random.RandomState(SEED + 2)
    # Dip and dip direction, in degrees
    joint_sets = np.array([(55, 355), (82, 80), (86, 250), (12, 150), (84, 140)])
    means = joint_sets[dice.randint(len(joint_sets), size=_JOINT_COUNT)]
    dips, directions = (means + dice.normal(0, [4, 8], means.shape)).round().T
    on_wall = _pit_contour(dice.uniform(0, 2 * np.pi, _JOINT_COUNT), 45)
    places = on_wall + ORIGIN + dice.normal(0, 14, (_JOINT_COUNT, 2))
    # A joint that the scatter has tipped past the vertical dips the other way.
    directions = np.where(dips > 90, directions + 180, directions) % 360
    dips = 90 - abs(90 - abs(dips))
    return [
        {"Easting": round(x, 1), "Northing": round(y, 1), "Dip direction/Dip": f"{direction:03.0f}/{dip:02.0f}"}
        for (x, y), dip, direction in zip(places.tolist(), dips, directions)
    ]


def _rock_in_pit(bench: int, sector: int) -> _Rock:
    if sector == _SHEARED_SECTORS[bench]:
        return _SCHIST
    if bench == len(BENCH_ANGLES_DEG) - 1:
        return _SANDSTONE
    if 3 < sector < 9:
        return _GRANITE
    return _GNEISS


def _orientation_in_pit(sector: int) -> str:
    """Return the class of the O-factor. The foliation dips out of the south wall."""
    if sector in (11, 12):
        return "very_unfavourable"
    if sector in (10, 13):
        return "unfavourable"
    return "favourable"


def _pit_contour(turn: Numbers, outwards: float) -> Numbers:
    """Return points `outwards` metres from the floor's edge. `turn` is in radians, anticlockwise from east."""
    floor_edge = PIT_SEMI_AXES_M * np.column_stack([np.cos(turn), np.sin(turn)])
    normal = floor_edge / PIT_SEMI_AXES_M**2
    return np.asarray(PIT_CENTRE + floor_edge + outwards * normal / np.hypot(*normal.T)[:, None])


def _make_domain(rock: _Rock, outline: Numbers, orientation: str = "favourable", **limits: float) -> Record:
    return {
        "domain": tr(rock.name),
        **limits,
        **dict(zip(_CLASS_FIELDS, rock.classes)),
        "rqd": rock.rqd - 20,
        "o_a_cls": orientation,
        "ucs": rock.ucs,
        "notes": tr("Synthetic data"),
        "wkt": as_wkt(outline, ring=True),
    }


def _log_face(dice: np.random.RandomState, rock: _Rock, orientation: str, facing: Numbers) -> Record:
    """Return the ratings of a face in this rock. `facing` is the way that it looks, as a vector in plan."""
    east, north = facing
    return {
        "rqd": round(float(np.clip(dice.normal(rock.rqd, _RQD_SCATTER), 10, 100))),
        **dict(zip(_CLASS_FIELDS, rock.classes)),
        "o_a_cls": orientation,
        "dip_dir": round(np.degrees(np.arctan2(east, north))) % 360,
        "lithology": tr(rock.name),
        "notes": tr("Synthetic data"),
    }


def _spoil_two_faces(*, unrated: Record, invalid: Record) -> None:
    """Leave one face not yet logged and one mistyped, to show how those look."""
    unrated.update(rqd=None, jn_cls=None)
    invalid.update(rqd=850)
