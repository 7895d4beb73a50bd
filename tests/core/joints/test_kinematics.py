import csv
from pathlib import Path

import numpy as np
import pytest
from mplstereonet import kinematic_analysis, plane_intersection

from qslope.core.joints import kinematics, o_factors
from qslope.core.joints.kinematics import Slope

with (Path(__file__).parents[2] / "kinematics.csv").open() as file:
    CASES = list(csv.DictReader(file))


@pytest.mark.parametrize("case", CASES)
def test_worked_cases(case):
    slope = Slope(*(float(case[name] or 0) for name in ("face_dir", "face_dip", "friction", "lateral")))
    planes = [
        np.array([float(case[f"{name}_{each}"]) for each in "ab" if case[f"{name}_{each}"]]) for name in ("dip", "dir")
    ]
    if case["mode"] == "wedge":
        east, north, down = line = kinematics.intersection_lines(*planes)
        attitude = np.degrees([np.arctan2(east, north) % (2 * np.pi), np.arcsin(down)]).ravel()
        assert attitude == pytest.approx([float(case["trend"]), float(case["plunge"])], abs=0.06)
        found = kinematics.can_slide_as_wedge(line, slope)
    else:
        found = {"planar": kinematics.can_slide, "topple": kinematics.can_topple}[case["mode"]](*planes, slope)
    assert found.tolist() == [case["critical"] == "1"]


@pytest.mark.parametrize("seed", range(10))
def test_random_planes_agree_with_mplstereonet(seed):
    dice = np.random.default_rng(seed)
    slope = Slope(dice.uniform(0, 360), dice.uniform(50, 85), dice.uniform(20, 40), dice.uniform(10, 30))
    dip, dip_dir = dice.uniform(1, 89, 2000), dice.uniform(0, 360, 2000)
    face = (slope.dip_dir - 90, slope.angle, slope.friction)
    for ours, theirs in (
        (kinematics.can_slide, kinematic_analysis.PlanarSliding),
        (kinematics.can_topple, kinematic_analysis.FlexuralToppling),
    ):
        expected, _ = theirs(*face, slope.lateral).check_failure(dip_dir - 90, dip, curved_lateral_limits=False)
        assert (ours(dip, dip_dir, slope) == expected).all()
        assert expected.any()
    first, second = np.triu_indices(60, 1)
    plunge, bearing = plane_intersection(dip_dir[first] - 90, dip[first], dip_dir[second] - 90, dip[second])
    expected, _ = kinematic_analysis.WedgeSliding(*face).check_failure(bearing, plunge)
    assert (
        kinematics.can_slide_as_wedge(kinematics.intersection_lines(dip[:60], dip_dir[:60]), slope) == expected
    ).all()


def test_sampled_pairs_are_within_the_stated_error(monkeypatch):
    dice = np.random.default_rng(1)
    planes, slopes = (
        (dice.uniform(20, 90, 700), dice.uniform(90, 270, 700)),
        [Slope(each, 75, 25, 20) for each in range(0, 360, 20)],
    )
    sampled = kinematics.intersection_lines(*planes)
    monkeypatch.setattr(kinematics, "MAX_PAIRS", 10**6)
    whole = kinematics.intersection_lines(*planes)
    assert (sampled.shape[1], whole.shape[1]) == (20_000, 700 * 699 // 2)
    assert (
        max(
            abs(kinematics.can_slide_as_wedge(sampled, each).mean() - kinematics.can_slide_as_wedge(whole, each).mean())
            for each in slopes
        )
        < 0.007
    )


def test_the_rule_for_o_factors():
    shares = np.array([[0, 0, 0], [5, 0, 0], [0, 15, 0], [100, 0, 0], [0, 0, 100], [np.nan] * 3])
    expected = [[1, 0.75, 0.5, 0.25, 0.5, np.nan], [1, 1, 0.8, 1, 1, np.nan]]
    assert np.array(o_factors.suggest_o_factors(*shares.T)) == pytest.approx(np.array(expected), nan_ok=True)
