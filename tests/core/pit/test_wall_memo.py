"""Zoning with the memo of an earlier pit gives exactly what zoning afresh does."""

import json
import random

import numpy as np
import pytest
import shapely
from judged_faces import judged
from rocks import GOOD
from terrains import run_of

from qslope.core.pit.benches import Benches
from qslope.core.pit.stacks import assess_stacks
from qslope.core.pit.wall_memo import WallMemo
from qslope.core.pit.zones import find_zones
from qslope.core.terrain.ground import Ground

# After a change to sections, berms or zones, try some hundreds.
SEEDS = range(3)
FACES_PER_BENCH = 16


def round_pit(as_lines):
    """The shape and fields of each face of a pit of four benches, with a ramp above the second."""
    pit = []
    for bench, toe_radius in enumerate((80, 92, 130, 142)):
        for number in range(FACES_PER_BENCH):
            turns = (number + bench / 3 + np.linspace(0, 1, 3)) * 2 * np.pi / FACES_PER_BENCH
            outwards = np.column_stack([np.sin(turns), np.cos(turns)])
            toe, crest = outwards * toe_radius, outwards[::-1] * (toe_radius + run_of(10, 70))
            face = {
                **GOOD,
                "domain": "A",
                "m_angle": 70,
                "m_height": 10,
                "m_dip_dir": (np.degrees(turns[1]) + 180) % 360,
            }
            face.update(m_toe_z=10 * bench, m_crest_z=10 * bench + 10)
            pit.append((shapely.LineString(toe) if as_lines else shapely.Polygon([*toe, *crest]), face))
    return pit


def change_a_face(pit, dice):
    row = dice.randrange(len(pit))
    shape, face = pit[row]
    shape = shape or shapely.Point(0, 0)
    west_of_middle = shapely.box(-999, -999, shape.centroid.x, 999)
    pit[row : row + 1] = dice.choice(
        (
            [],
            [(None, face)],
            [(shape & west_of_middle, face), (shape - west_of_middle, {**face, "domain": "B"})],
            [(shapely.transform(shape, lambda points: points * 1.2), face)],
            [(shape, face), (shapely.transform(shape, lambda points: points * 1.1), face)],
            [(shape, {**face, "m_angle": 85})],
            [(shape, {**face, "m_toe_z": dice.choice((None, 10))})],
            [(shape, {**face, "ja_a": 20})],
        )
    )


def zone(pit, memo):
    """Return the stacks' lines, the zones' outlines and the memo as it is stored."""
    faces = judged([face for _, face in pit])
    benches = Benches(np.array([shape for shape, _ in pit], dtype=object), faces, 18)
    stacks = assess_stacks(benches, faces, Ground(np.zeros(2)), lambda _: None, memo)
    outlines, _ = find_zones(benches, faces, stacks.face_flags, 90, lambda _: None, memo)
    shapes = shapely.to_wkb([*stacks.lines, *outlines], output_dimension=2).tolist()
    return shapes, json.loads(json.dumps(memo.encode()))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_memo_changes_no_result(seed):
    dice = random.Random(seed)
    pit = round_pit(as_lines=seed % 3 == 2)
    _, stored = zone(pit, WallMemo())
    for _ in range(3):
        change_a_face(pit, dice)
        shapes, stored = zone(pit, WallMemo.decode(stored))
        assert (shapes, stored) == zone(pit, WallMemo())


def test_the_far_side_of_the_pit_is_not_worked_out_again():
    pit = round_pit(as_lines=False)
    memo = WallMemo()
    zone(pit, memo)
    del pit[0]
    memo.follow(Benches(np.array([shape for shape, _ in pit]), judged([face for _, face in pit]), 18))
    southern = {row for row, (shape, _) in enumerate(pit) if shape.centroid.y < -50}
    assert southern <= set(memo.foregrounds) != set(range(len(pit)))
    assert southern.intersection(memo.sections)


def test_a_section_outlives_a_change_of_the_wall_that_faces_it():
    pit = round_pit(as_lines=False)
    memo = WallMemo()
    zone(pit, memo)
    del pit[0]
    memo.follow(Benches(np.array([shape for shape, _ in pit]), judged([face for _, face in pit]), 18))
    assert FACES_PER_BENCH // 2 - 1 in memo.sections
