"""A road corridor and a pit that exist nowhere, the same on every run. Coordinates are metres."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..base.array_types import Numbers
from ..base.words import tr, tr_noop
from .road import FIRST_CHAINAGE, points_beside_road

SEED = 2017
# Open ocean in UTM zone 30S, so that no real slope is taken to be meant
EPSG, ORIGIN = 32730, np.array([400_000.0, 7_000_000.0])

PIT_CENTRE, PIT_AXES = np.array([480, 250]), np.array([170, 95])
BENCH_ANGLES, BENCH_HEIGHT, BENCH_STEP = (75, 72, 70, 70, 65), 30, 21.0
TOE_OFFSET, STRETCH = 14, 120
# For each side, the angle and height of the stretch that starts at each distance along the road
CUTS = {
    "L": dict(zip(range(0, 960, STRETCH), zip((65, 65, 70, 68, 76, 68, 68, 73), (10, 16, 20, 14, 18, 22, 16, 12)))),
    "R": dict(zip((120, 240, 480, 600, 720), zip((70, 73, 76, 70, 65), (12, 14, 16, 14, 10)))),
}

Record = dict[str, Any]


class _Rock(NamedTuple):
    name: str
    rqd: float
    ucs: float
    classes: tuple[str, str, str, str, str]


_CLASSES = ("jn_cls", "jr_a_cls", "ja_a_cls", "jwice_cls", "srf_a_cls")
_GRANITE = _Rock(tr_noop("Granite"), 88, 160, ("F", "B", "B", "wet_stable_competent", "A"))
_GNEISS = _Rock(tr_noop("Gneiss"), 74, 110, ("F", "B", "C", "wet_stable_competent", "A"))
_SANDSTONE = _Rock(tr_noop("Sandstone"), 62, 60, ("F", "C", "C", "wet_stable_competent", "A"))
_SCHIST = _Rock(tr_noop("Sheared schist"), 40, 25, ("G", "E", "D", "wet_stable_incompetent", "A"))


def as_wkt(points: Numbers, *, ring: bool = False) -> str:
    vertices = ", ".join(f"{x:.2f} {y:.2f}" for x, y in (np.vstack([points, points[:1]]) if ring else points) + ORIGIN)
    return f"POLYGON (({vertices}))" if ring else f"LINESTRING ({vertices})"


def make_corridor_faces() -> list[Record]:
    dice = np.random.RandomState(SEED)
    faces = []
    for side, cuts in CUTS.items():
        for start, (angle, height) in cuts.items():
            line = points_beside_road(
                np.linspace(start, start + STRETCH, 13), TOE_OFFSET if side == "L" else -TOE_OFFSET
            )
            rock = (_GRANITE, _GNEISS, _GNEISS, _SANDSTONE, _SCHIST, _SANDSTONE, _SANDSTONE, _GNEISS)[start // 120]
            towards = points_beside_road(np.array([start + 60.0]))[0] - line[4]
            face = _logged(dice, rock, "unfavourable" if side == "R" else "favourable", towards)
            face.update(face_id=f"{side}{start // STRETCH + 1}", wkt=as_wkt(line), side=side)
            face.update(ch_from=FIRST_CHAINAGE + start, ch_to=FIRST_CHAINAGE + start + STRETCH)
            faces.append({**face, "angle": angle, "height": height})
    return _with_gaps(faces, unrated=7, invalid=8)


def make_pit_faces() -> list[Record]:
    dice = np.random.RandomState(SEED + 1)
    sectors, height = 16, BENCH_HEIGHT
    faces = []
    for bench, angle in enumerate(BENCH_ANGLES):
        toe = bench * BENCH_STEP
        for sector in range(sectors):
            turn = np.linspace(sector, sector + 1, 8) * 2 * np.pi / sectors
            outline = np.vstack([_wall(turn, toe), _wall(turn[::-1], toe + height / np.tan(np.radians(angle)))])
            # A shear zone crosses the east wall, and the foliation dips out of the south wall.
            rock = (
                _SCHIST
                if sector == (15, 15, 0, 0, 1)[bench]
                else _SANDSTONE
                if bench == 4
                else _GRANITE
                if 3 < sector < 9
                else _GNEISS
            )
            orientation = (
                "very_unfavourable" if sector in (11, 12) else "unfavourable" if sector in (10, 13) else "favourable"
            )
            face = _logged(dice, rock, orientation, outline[3] - outline[-4])
            face.update(face_id=f"B{bench + 1}-{sector + 1:02d}", wkt=as_wkt(outline, ring=True))
            faces.append({**face, "angle": angle, "height": height})
    return _with_gaps(faces, unrated=71, invalid=41)


def make_domains() -> list[Record]:
    """Two rocks under a weathered cap, a shear zone, and a sector in which the foliation dips out of the wall."""
    west = np.array([(150, 30), (470, 30), (430, 470), (150, 470)])
    east = np.array([(470, 30), (810, 30), (810, 470), (430, 470)])
    shear = np.array([(600, 190), (625, 170), (760, 330), (735, 352)])
    site = np.array([(140, 20), (820, 20), (820, 480), (140, 480)])

    def domain(rock: _Rock, outline: Numbers, orientation: str = "favourable", **limits: float) -> Record:
        ratings = dict(zip(_CLASSES, rock.classes), rqd=rock.rqd - 20, o_a_cls=orientation, ucs=rock.ucs)
        return {
            "domain": tr(rock.name),
            **limits,
            **ratings,
            "notes": tr("Synthetic data"),
            "wkt": as_wkt(outline, ring=True),
        }

    return [
        domain(_GRANITE, west, z_max=470),
        domain(_GNEISS, east, z_max=470),
        {
            **domain(_GNEISS, east, "very_unfavourable", z_max=470, dir_from=325, dir_to=35),
            "domain": tr("Gneiss, south wall"),
        },
        domain(_SANDSTONE, site, z_min=470),
        domain(_SCHIST, shear, priority=1),
    ]


def make_joints() -> list[Record]:
    """A foliation that dips north, and two steep sets, mapped all round the pit."""
    dice = np.random.RandomState(SEED + 2)
    sets = np.array([(55, 355), (82, 80), (86, 250), (12, 150), (84, 140)])[dice.randint(5, size=300)]
    dips, directions = (sets + dice.normal(0, [4, 8], sets.shape)).round().T
    places = _wall(dice.uniform(0, 2 * np.pi, len(sets)), 45) + ORIGIN + dice.normal(0, 14, (len(sets), 2))
    directions, dips = np.where(dips > 90, directions + 180, directions) % 360, 90 - abs(90 - abs(dips))
    return [
        {"Easting": round(x, 1), "Northing": round(y, 1), "Dip direction/Dip": f"{direction:03.0f}/{dip:02.0f}"}
        for (x, y), dip, direction in zip(places.tolist(), dips, directions)
    ]


def _wall(turn: Numbers, outwards: float) -> Numbers:
    """A contour of the pit, `outwards` metres from the floor's edge."""
    along = PIT_AXES * np.column_stack([np.cos(turn), np.sin(turn)])
    normal = along / PIT_AXES**2
    return np.asarray(PIT_CENTRE + along + outwards * normal / np.hypot(*normal.T)[:, None])


def _logged(dice: np.random.RandomState, rock: _Rock, orientation: str, towards: Numbers) -> Record:
    return {
        "rqd": round(float(np.clip(dice.normal(rock.rqd, 6), 10, 100))),
        **dict(zip(_CLASSES, rock.classes)),
        "o_a_cls": orientation,
        "dip_dir": round(np.degrees(np.arctan2(*towards))) % 360,
        "lithology": tr(rock.name),
        "notes": tr("Synthetic data"),
    }


def _with_gaps(faces: list[Record], *, unrated: int, invalid: int) -> list[Record]:
    """One face not yet logged and one mistyped, to show how those look."""
    faces[unrated].update(rqd=None, jn_cls=None)
    faces[invalid].update(rqd=850)
    return faces
