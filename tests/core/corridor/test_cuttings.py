"""Finding a road's cuttings, the toe of each logged row, and what nobody logged."""

import json

import numpy as np
import pytest
import shapely
from roads import hairpin
from roadsides import ROAD_LEVEL, STRAIGHT, arc, cut, fill, from_to
from terrains import as_dem, grid

from qslope.core.corridor.alignment import Alignment, AlignmentNetwork
from qslope.core.corridor.cuttings import RoadSurvey, survey_road
from qslope.core.corridor.row_toes import find_row_toe
from qslope.core.corridor.stations import LEFT, RIGHT, Roadside, without
from qslope.core.corridor.unlogged import describe_part, draw_part, find_covered_parts, find_unlogged_parts
from qslope.core.terrain.detection_limits import IN_A_SURVEY
from qslope.core.terrain.ground import Ground

UNCUT = IN_A_SURVEY._replace(length=1000)


def unmoved(points):
    return points


class Surveyed:
    def __init__(self, rise, centre=STRAIGHT):
        points = shapely.get_coordinates(centre)
        chainages = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
        road = Alignment.from_lines("A1", [np.column_stack([points, chainages])])
        self.roadside = Roadside(AlignmentNetwork([road], Ground(np.zeros(2))))
        self.dem = as_dem(*grid(lambda x, y: ROAD_LEVEL + rise(x, y) + 0 * x, noise=0.02))
        self.survey = survey_road(self.roadside, self.dem, unmoved, 55, lambda _: None)

    def toe(self, side=LEFT, near=10, far=90):
        return find_row_toe(self.roadside, self.survey, side, near, far, IN_A_SURVEY)

    def unlogged(self, *faces):
        cuttings = self.survey.cuttings
        covered = find_covered_parts(self.roadside, cuttings, self.dem, unmoved, np.array(faces, object), 15)
        return find_unlogged_parts(self.roadside, cuttings, [part for each in covered for part in each], UNCUT)


@pytest.mark.parametrize(
    ("rise", "offset"),
    [
        pytest.param(lambda y: cut(y, 22, 75) + fill(y, -7), 22, id="a fill opposite is nearer"),
        pytest.param(lambda y: fill(y, 6, 45, 2) + cut(y, 10, 75, 12), 10, id="behind a ditch"),
        pytest.param(lambda y: cut(y, 6, 50, 3.2) + fill(y, 9.5, 50, 3.2) + cut(y, 17, 75), 17, id="behind a bund"),
        pytest.param(lambda y: cut(y, 8, 62) + cut(y, 19, 80, 20), 8, id="the lowest bench"),
        pytest.param(lambda y: cut(y, 8, 35), 8, id="a flat cutting"),
        pytest.param(lambda y: cut(y, 8, 70, 2.6) + cut(y, 13, 42, 20), 8, id="a low cutting under a hillside"),
        pytest.param(lambda y: cut(y, 8, 55, 2.6) + cut(y, 14, 80), 14, id="a low step under a steeper face"),
    ],
)
def test_a_row_lies_at_the_toe_of_its_cutting(rise, offset):
    toe = Surveyed(lambda _, y: rise(y)).toe()
    assert toe.line.bounds == pytest.approx((-40, offset, 40, offset), abs=0.3)
    assert (toe.bare, toe.flags) == ([], [])


@pytest.mark.parametrize(
    ("rise", "flag"),
    [
        pytest.param(lambda y: fill(y, 7, 45) + cut(y, -8), "no_slope", id="a fill"),
        pytest.param(lambda y: fill(y, 7, 35, 12) + cut(y, 35, 60, 30), "no_slope", id="across a valley"),
        pytest.param(lambda y: cut(y, 35, 36), "no_slope", id="a hillside"),
        pytest.param(
            lambda y: np.where(abs(y - 10) < 3, np.nan, cut(y, 8, 80) + cut(y, 20, 50)),
            "no_data",
            id="the bench above a hole",
        ),
        pytest.param(lambda y: y * np.nan, "off_dem", id="no survey"),
    ],
)
def test_no_other_slope_stands_in_for_a_cutting(rise, flag):
    assert Surveyed(lambda _, y: rise(y)).toe() == (None, [], [flag, "no_cutting"])


def test_a_cutting_far_from_the_road_is_flagged():
    assert Surveyed(lambda _, y: cut(y, 45)).toe().flags == ["far_toe"]


@pytest.mark.parametrize(("edge", "flags"), [(60, ["partial"]), (20, ["no_data", "partial"])])
def test_the_part_of_a_row_that_runs_onto_a_fill_is_bare(edge, flags):
    road = Surveyed(lambda x, y: np.where(y > edge, np.nan, np.where(x < -20, cut(y, 9), fill(y, 7))))
    toe = road.toe()
    (bare,) = toe.bare
    assert bare.bounds[::2] == pytest.approx((-20, 40), abs=2)
    assert toe.flags == flags


@pytest.mark.parametrize(("side", "radius"), [(LEFT, 26), (RIGHT, 47)])
def test_toes_follow_a_bend_on_both_sides(side, radius):
    road = Surveyed(lambda x, y: cut(35 - np.hypot(x, y), 9) + cut(35 - np.hypot(x, y), -12), arc(35, 270))
    line = road.toe(side, 20, 120).line
    assert np.hypot(*shapely.get_coordinates(line).T) == pytest.approx(radius, abs=0.2)
    assert line.length == pytest.approx(100 * radius / 35, rel=0.01)


def test_a_cutting_beyond_the_other_limb_of_a_hairpin_is_that_limbs():
    road = Surveyed(lambda _, y: cut(y, 38), shapely.LineString(hairpin(leg=80) - (50, 0)))
    assert road.toe(LEFT, 10, 70).line is None
    (part,) = road.unlogged()
    assert road.survey.cuttings[part.cutting].side == RIGHT


def test_what_no_face_is_measured_on_is_unlogged():
    road = Surveyed(lambda x, y: cut(y, 8) + cut(y, 22, 70) + cut(y, -12) * from_to(x, 20, 70))
    found = []
    for part in road.unlogged(shapely.LineString([(-50, 8), (10, 8)])):
        cutting = road.survey.cuttings[part.cutting]
        west, offset, east, _ = draw_part(road.roadside, cutting, part, as_line=True).bounds
        cells = describe_part(road.roadside.network, cutting, part)
        assert (cells["ch_from"], cells["ch_to"]) == pytest.approx((west + 50, east + 50), abs=0.01)
        found.append((cells["face_id"], round(offset), round(cells["ch_to"])))
    assert found == [("U-R-0+020", -12, 70), ("U-L-0+060", 8, 100), ("U-L-0+060", 22, 100)]


def test_a_survey_tells_where_it_has_gaps_and_outlives_being_stored():
    survey = Surveyed(lambda x, y: np.where(from_to(x, 60, 100) & (y < -10), np.nan, cut(y, 8))).survey
    stored = RoadSurvey.decode(json.loads(json.dumps(survey.encode())))
    assert stored.count_unseen_metres() == 40
    assert stored.cuttings[0].toe == pytest.approx(np.full(50, 8), abs=0.1)


def test_what_is_left_of_a_stretch_is_what_nothing_takes():
    dice = np.random.default_rng(15)
    middles = np.arange(40) + 0.5
    for _ in range(200):
        near, far = sorted(dice.integers(41, size=2))
        taken = [tuple(sorted(pair)) for pair in dice.integers(41, size=(dice.integers(4), 2))]
        left = without((near, far), taken)
        expected = [near < at < far and not any(start < at < end for start, end in taken) for at in middles]
        assert [any(start < at < end for start, end in left) for at in middles] == expected
