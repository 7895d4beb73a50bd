"""However faces are merged into zones, none is shown better than it is."""

import random

import numpy as np
import pytest
import shapely
from judged_faces import judged
from rocks import GOOD
from terrains import run_of

from qslope.core.method.classes import severity_rank
from qslope.core.pit.benches import Benches
from qslope.core.pit.zones import find_zones_and_members
from qslope.core.site.naming import carry_zone_names

WIDTH = run_of(10, 70)
# GOOD has a β of 75.9°.
RESERVE, ADEQUATE, MARGINAL, STEEP, CRITICAL = ({"m_angle": angle} for angle in (70, 74, 77, 80, 88))
DOUBTFUL, UNRATED = {"observed": "failed"}, {"rqd": None}


def wall(benches, rise=10, berm=8):
    """The shapes and the table of a wall that looks south. Each bench is a list of what is special to its faces."""
    shapes, logged = [], []
    for bench, faces in enumerate(benches):
        toe = bench * (WIDTH + berm)
        for place, face in enumerate(faces):
            shapes.append(shapely.box(20 * place, toe, 20 * place + 20, toe + WIDTH))
            logged.append({**GOOD, "m_angle": 70, "m_height": 10, "m_dip_dir": 180, "m_toe_z": rise * bench, **face})
    return np.array(shapes), judged(logged)


def zoned(shapes, faces):
    wall_flags = {"wall_steep": np.zeros(len(faces), bool)}
    return find_zones_and_members(Benches(shapes, faces, 18), faces, wall_flags, 45, lambda _: None)


@pytest.mark.parametrize("seed", range(5))
def test_no_face_is_shown_better_than_it_is(seed):
    dice = random.Random(seed)
    kinds = [RESERVE, ADEQUATE, MARGINAL, STEEP, CRITICAL, DOUBTFUL, UNRATED, {"domain": "B"}, {"m_dip_dir": 210}]
    shapes, faces = wall([dice.choices(kinds, [dice.random() for _ in kinds], k=12) for _ in range(6)])
    outlines, columns, members = zoned(shapes, faces)

    assert sorted(np.concatenate(members)) == list(range(len(faces)))
    assert shapely.is_valid(outlines).all()
    assert shapely.area(outlines).sum() == pytest.approx(shapely.union_all(outlines).area, abs=1e-6)
    shown = np.where(columns["qs_verdict"] == "doubtful", "doubtful", columns["qs_class"])
    assert list(shown) == sorted(shown, key=severity_rank, reverse=True)
    for zone, rows in enumerate(members):
        assert shown[zone] == max(faces.shown_class[rows], key=severity_rank)
        assert columns["qs_margin"][zone] == pytest.approx(faces.margin[rows].min(), nan_ok=True)
        assert len({(faces["domain"][row], faces.dip_direction[row]) for row in rows}) == 1
        assert len(set(np.isnan(faces.margin[rows]))) == 1
        assert np.mean(faces.verdict[rows] == columns["qs_verdict"][zone]) > 0.45
        # A worse neighbour may take a few centimetres along the border.
        assert shapely.area(shapes[rows] - outlines[zone]).max() < 1
        assert shapely.area(shapes[rows] - shapely.union_all(outlines[: zone + 1])).max() < 1e-6


@pytest.mark.parametrize(
    ("most", "one", "zones"),
    [
        (STEEP, RESERVE, [("steep", 100)]),
        (RESERVE, STEEP, [("steep", 1), ("reserve", 99)]),
        (STEEP, CRITICAL, [("critical", 1), ("steep", 99)]),
        (STEEP, UNRATED, [("steep", 99), ("unrated", 1)]),
        (UNRATED, RESERVE, [("unrated", 99), ("reserve", 1)]),
    ],
)
def test_one_face_joins_worse_neighbours_and_stands_out_from_better_ones(most, one, zones):
    benches = [[most] * 20 for _ in range(5)]
    benches[2][10] = one
    columns = zoned(*wall(benches)).columns
    assert list(zip(columns["qs_class"], columns["face_count"])) == zones


@pytest.mark.parametrize(
    ("rise", "berm", "is_covered"), [(10, 8, True), (14, 8, True), (14, 4.5, False), (15, 17, False), (10, 19, False)]
)
def test_a_berm_may_hold_rill_but_no_bench(rise, berm, is_covered):
    (outline,) = zoned(*wall([[RESERVE]] * 2, rise, berm)).outlines
    assert outline.area == pytest.approx(20 * (2 * WIDTH + berm * is_covered), rel=0.04)


def test_where_faces_overlap_the_worse_zone_has_the_ground():
    shapes, faces = wall([[RESERVE, STEEP]])
    outlines, columns, _ = zoned(shapes[[0, 0]], faces)
    assert list(columns["qs_class"]) == ["steep", "reserve"]
    assert (outlines[0].covers(shapes[0]), outlines[1].is_empty) == (True, True)


def test_zones_keep_their_names_and_new_ones_get_short_names():
    old = shapely.box([0, 10, 50], 0, [10, 40, 60], 10)
    new = shapely.box([10, 18, 0, 40], 0, [18, 40, 10, 50.1], 10)
    assert carry_zone_names(old, ["Z01", "Z02", "Z04"], new, ["Z03"]) == ["Z05", "Z02", "Z01", "Z06"]
