"""Ground on which a face could read too flat, or needlessly steep."""

import numpy as np
import pytest
import shapely
from smoothings import SMOOTHINGS, gaussian
from terrains import as_dem, benches, grid, line, outline, round_pit, run_of, wall

from qslope.core.terrain.collars import find_collar
from qslope.core.terrain.detecting import detect_faces
from qslope.core.terrain.detection_limits import IN_A_SURVEY
from qslope.core.terrain.measuring import measure_faces


def measured(profile, shape, dip_dir=200, smooth=lambda levels: levels, noise=0.03):
    levels, transform = grid(wall(profile, dip_dir), noise=noise)
    columns = measure_faces(as_dem(smooth(levels), transform), np.array([shape]), 15)
    return {name[2:]: values[0] for name, values in columns.items()}


def detected(surface, half=40, warn=pytest.fail):
    return detect_faces(as_dem(*grid(surface, half=half)), IN_A_SURVEY, warn=warn)


def stacked(*parts):
    """The profile of parts one on another, each an angle, a height and the berm behind it; and its width."""
    starts = np.cumsum([0, *(run_of(height, angle) + berm for angle, height, berm in parts)])

    def profile(s, _):
        return 100 + sum(benches(s - start, angle, height, base=0) for start, (angle, height, _) in zip(starts, parts))

    return profile, starts[-1]


@pytest.mark.parametrize("dip_dir", [180, 200, 225])
@pytest.mark.parametrize(
    "parts",
    [((85, 8, 0), (62, 12, 0)), ((62, 12, 0), (85, 8, 0)), ((64, 24, 0), (75, 10, 0)), ((72, 9, 0), (66, 20, 0))],
)
def test_a_face_is_no_flatter_than_toe_to_crest_and_its_steep_part_is_known(parts, dip_dir):
    profile, width = stacked(*parts)
    face = measured(profile, outline(-2, width + 2, dip_dir), dip_dir)
    toe_to_crest = np.degrees(np.arctan2(parts[0][1] + parts[1][1], width))
    steepest = max(angle for angle, _, _ in parts)
    assert toe_to_crest - 0.3 <= face["angle"] <= steepest + 0.5
    # 8 m at 85° is under two cells wide, and so reads a little flat.
    assert np.fmax(face["angle"], face["steepest"]) == pytest.approx(steepest, abs=3 if steepest > 80 else 1)


@pytest.mark.parametrize("parts", [((85, 4, 0), (62, 16, 0)), ((85, 2, 0), (62, 12, 0)), ((62, 12, 0), (85, 3, 0))])
def test_a_low_steep_foot_or_brow_counts_from_toe_to_crest(parts):
    profile, width = stacked(*parts)
    toe_to_crest = np.degrees(np.arctan2(parts[0][1] + parts[1][1], width))
    assert measured(profile, outline(-2, width + 2, 200))["angle"] == pytest.approx(toe_to_crest, abs=0.5)


@pytest.mark.parametrize("noise", [0, 0.05])
@pytest.mark.parametrize("angle", [45, 65, 78])
def test_an_exact_pit_raises_no_doubt(angle, noise):
    dem = as_dem(*grid(round_pit(angle, 12, count=2, floor=25)[0], half=70, noise=noise))
    found = detect_faces(dem, IN_A_SURVEY).columns
    assert found["m_angle"] == pytest.approx(angle, abs=0.5)
    assert not any(found["m_flags"])
    assert np.isnan([found["m_steepest"], found["m_could_be"]]).all()


FOUR_BENCHES, _ = stacked((62, 10, 5), (80, 16, 5), (80, 17, 5), (80, 17, 0))


def test_a_line_takes_all_the_benches_above_it_as_a_polygon_does():
    for shape in (line(-1, 200), outline(-2, 32, 200)):
        face = measured(FOUR_BENCHES, shape)
        assert (face["angle"], face["height"], face["toe_z"]) == pytest.approx((80, 60, 100), abs=0.3)
        assert face["flags"] == "benches"
    assert measured(FOUR_BENCHES, line(9.5, 200))["height"] == pytest.approx(50, abs=0.3)


@pytest.mark.parametrize(
    ("above", "height", "flags"),
    [
        pytest.param(lambda s: benches(s - 17, 75, base=0), 20, "benches", id="a berm of 17 m"),
        pytest.param(lambda s: benches(s - 19, 75, base=0), 10, None, id="a ramp"),
        pytest.param(lambda s: np.clip(1.8 - abs(s - 5), 0, 2), 10, None, id="a windrow"),
        pytest.param(lambda s: benches(s - 6, 33, 15, base=0), 10, None, id="a hillside"),
        pytest.param(lambda s: np.where(s > 8, np.nan, 0), 10, None, id="the survey ends"),
        pytest.param(lambda s: np.where(s > 14, 12, np.where(s > 8, np.nan, 0)), 10, "no_data", id="a bench in a hole"),
    ],
)
def test_where_a_cut_ends(above, height, flags):
    face = measured(lambda s, _: benches(s, 60) + above(s - run_of(10, 60)), line(-3, 200))
    assert (face["height"], face["flags"]) == (pytest.approx(height, abs=0.3), flags)


@pytest.mark.parametrize("in_centimetres", [False, True])
@pytest.mark.parametrize("name", ["Gaussian, σ 2 m", "Mean of 9 × 9 cells", "From 3 m cells, bilinear"])
def test_a_smoothed_face_could_be_as_steep_as_it_was(name, in_centimetres):
    def smooth(levels):
        return SMOOTHINGS[name](levels).round(2) if in_centimetres else SMOOTHINGS[name](levels)

    face = measured(lambda s, _: benches(s, 80), outline(-3, 5, 200), smooth=smooth)
    assert face["angle"] < 78
    assert face["could_be"] >= 80
    assert "smoothed" in face["flags"]


def test_smoothing_casts_no_doubt_on_a_face_much_wider_than_its_grain():
    face = measured(lambda s, _: benches(s, 55, 30), outline(-3, 24, 200), smooth=lambda levels: gaussian(levels, 2))
    assert (face["angle"], face["flags"]) == (pytest.approx(55, abs=0.3), None)
    assert np.isnan(face["could_be"])


@pytest.mark.parametrize("dip_dir", [180, 200, 225])
def test_a_hole_that_was_filled_could_hide_any_face(dip_dir):
    surveyed, transform = grid(wall(lambda s, _: benches(s, 80), dip_dir), half=25, noise=0.03)
    bridge, _ = grid(wall(lambda s, _: benches(s + 2, 60), dip_dir), half=25, noise=0)
    levels = np.where((bridge > 100) & (bridge < 110), bridge, surveyed)
    face = measure_faces(as_dem(levels, transform), np.array([outline(-3, 5, dip_dir, 12)]), 15)
    assert face["m_angle"] == pytest.approx(60, abs=0.5)
    assert (face["m_could_be"][0], face["m_flags"][0]) == (90, "smoothed")


def test_a_narrow_face_could_be_steeper_only_where_it_is_rough():
    def grooved(s, t):
        return benches(s + 0.15 * np.sin(t * 2.5), 78, 7)

    drawn = outline(-2, 4, 200)
    assert np.isnan(measured(lambda s, _: benches(s, 78, 7), drawn)["could_be"])
    least_width = np.sqrt(run_of(7, 78) ** 2 - 1)
    assert measured(grooved, drawn)["could_be"] == pytest.approx(np.degrees(np.arctan2(7, least_width)), abs=1.5)


def test_a_low_step_that_is_too_narrow_to_measure_bounds_the_angle():
    profile, width = stacked((48, 4, 0), (88, 5, 0), (48, 4, 0))
    face = measured(profile, outline(-2, width + 2, 200))
    assert not face["angle"] < np.degrees(np.arctan2(13, width))
    assert "narrow" in face["flags"]


def rough(seed, angle=lambda t: 68):
    """A face 20 m high, with bumps of about 0.3 m that are a few metres across."""
    bumps = gaussian(np.random.default_rng(seed).normal(0, 1, (400, 400)), 4)
    bumps *= 0.3 / bumps.std()

    def profile(s, t):
        level = benches(s, angle(t), 20)
        bump = bumps[np.rint((level - 100) * 4).astype(int), np.rint(t * 2 + 200).astype(int)]
        return benches(s + bump, angle(t), 20)

    return profile


def test_on_rough_rock_a_stretch_governs_only_if_it_is_steeper_than_by_chance():
    even = [measured(rough(seed), line(-2, 200, 25))["angle"] for seed in range(6)]
    assert np.median(even) == pytest.approx(68, abs=1.5)
    for seed in range(3):
        face = measured(rough(seed, lambda t: np.where(t > 10, 78, 68)), line(-2, 200, 25))
        assert face["angle"] >= 76


def test_a_much_steeper_stretch_governs_however_the_sections_vary():
    def profile(s, t):
        return benches(s, np.interp(abs(t), [0, 10], [78, 42]))

    assert measured(profile, outline(-2, 13, 200, 10))["angle"] > 68


def test_a_face_goes_on_across_a_heap_of_rill():
    found = detected(lambda x, y: np.where(abs(x) < 3, benches(y + 5, 35), benches(y)))
    assert {name[:4] for name in found.columns["face_id"]} == {"F001"}
    assert shapely.union_all(found.shapes).bounds[::2] == pytest.approx((-40, 40), abs=2)


def test_a_bench_whose_ledge_comes_and_goes_has_a_long_face():
    def surface(x, y):
        ledge = 2.4 + 1.2 * np.sin(x * 0.9) * np.sin(x * 0.23)
        return benches(y, 75, 11) + benches(y - run_of(11, 75) - ledge, 75, 11, base=0)

    found = detected(surface, half=80)
    _, face = np.unique([name[:4] for name in found.columns["face_id"]], return_inverse=True)
    west, _, east, _ = shapely.bounds(found.shapes).T
    assert np.bincount(face, east - west).max() > 100


def test_a_face_in_a_hole_is_given_without_an_angle():
    said = []
    found = detected(wall(lambda s, _: np.where(abs(s - 2) < 4, np.nan, benches(s)), 200), warn=said.append)
    assert (found.columns["face_id"].tolist(), found.columns["m_flags"].tolist()) == (["H001"], ["no_data"])
    assert np.isnan(found.columns["m_angle"]).all()
    assert found.shapes[0].contains(outline(0, 3.6, 200))
    assert "may hide a face: 1" in said[0]


@pytest.mark.parametrize("gradient", [0, 0.3])
def test_a_hole_in_gentle_ground_is_no_face(gradient):
    assert not len(detected(lambda x, y: np.where(np.hypot(x, y) < 12, np.nan, gradient * y)).shapes)


def test_a_row_of_trees_is_flagged():
    found = detected(lambda x, y: 100 + 8 * np.sqrt(np.clip(1 - (y / 4) ** 2, 0, 1)))
    assert len(found.shapes)
    assert all("ridge" in flags for flags in found.columns["m_flags"])


@pytest.mark.parametrize(
    ("surface", "is_collar"),
    [
        pytest.param(lambda x, y: np.where(np.hypot(x, y) > 15, 0, benches(y)), True, id="clipped"),
        pytest.param(lambda x, y: np.clip((15 - np.hypot(x, y)) * 2, 0, 1) * 400, True, id="blended"),
        pytest.param(lambda x, y: np.where(x > 3, 0, -60), True, id="below the datum"),
        pytest.param(wall(lambda s, _: benches(s, 80, base=0), 200), False, id="a face on a floor at 0"),
        pytest.param(lambda x, y: np.maximum(0.2 * x, 0), False, id="a shore"),
    ],
)
def test_zeros_are_a_collar_where_the_ground_jumps_to_them(surface, is_collar):
    levels, _ = grid(surface, half=20, noise=0)
    collar = find_collar(levels)
    assert (collar is not None) == is_collar
    if is_collar:
        assert abs(levels[~collar]).min() >= 60
