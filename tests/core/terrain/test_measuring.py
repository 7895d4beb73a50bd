import numpy as np
import pytest
import shapely
from terrains import as_dem, benches, grid, line, outline, round_pit, run_of, turn_between, wall

from qslope.core.terrain.measuring import measure_faces

WIDTH = run_of(10, 70)


def measured(surface, shape, cell=0.5, half=60, **options):
    columns = measure_faces(as_dem(*grid(surface, cell, half, **options)), np.array([shape]), 15)
    return {name[2:]: values[0] for name, values in columns.items()}


def assert_face(face, angle=70, height=10, flags=None):
    assert (face["angle"], face["flags"]) == (pytest.approx(angle, abs=1), flags)
    assert face["height"] == pytest.approx(height, rel=0.05)


@pytest.mark.parametrize("seed", range(60))
def test_exact_benches(seed):
    dice = np.random.default_rng(seed)
    angle, cell, loose = dice.uniform(40, 80), dice.choice([0.25, 0.5, 1, 2]), dice.choice([0, 1, 2])
    dip_dir = dice.uniform(0, 360) if seed % 3 else 45 * dice.integers(8)
    height = max(dice.choice([5, 10, 30]), 3 * cell * np.tan(np.radians(angle)))
    width, berm = run_of(height, angle), max(5, 3 * cell)
    surface = wall(lambda s, t: benches(s + width + berm, angle, height, berm, count=2), dip_dir)
    dem = as_dem(*grid(surface, cell, 30 + width, seed=seed, shift=dice.uniform(0, 2, 2)))
    shapes = [outline(-loose, width + loose, dip_dir), line(-1, dip_dir), line(width + 1, dip_dir).reverse()]
    found = measure_faces(dem, np.array(shapes), 15)
    assert found["m_angle"] == pytest.approx(angle, abs=1)
    assert found["m_height"] == pytest.approx(height, rel=0.05)
    assert found["m_toe_z"] == pytest.approx(100 + height, abs=0.05 * height)
    assert turn_between(found["m_dip_dir"], dip_dir).max() < 2
    assert found["m_rmse"].max() < 0.06
    assert not any(found["m_flags"])


def rounded(profile, radius):
    return lambda s, t: np.mean([profile(s + each, t) for each in np.linspace(-radius, radius, 15)], axis=0)


GROUND = {
    "rill": lambda s, t: np.maximum(benches(s), 100 + np.clip((s + 3) * 0.75, 0, 3.2)),
    "rounded edges": rounded(lambda s, t: benches(s), 0.6),
    "hillside above": lambda s, t: benches(s) + 0.6 * np.maximum(s - WIDTH, 0),
    "fill below the road": lambda s, t: benches(s) + 0.7 * np.minimum(s + 9, 0),
    "ditch and windrow": lambda s, t: (
        benches(s) - np.clip(0.4 - abs(s + 2) * 0.5, 0, 1) + np.clip(1.5 - abs(s - WIDTH - 4.5) * 0.75, 0, 2)
    ),
    "on a grade": lambda s, t: benches(s + 0.08 * t * WIDTH / 10) - 0.08 * t,
}


@pytest.mark.parametrize("ground", GROUND)
@pytest.mark.parametrize("shape", [outline(-2, WIDTH + 2, 200), line(-1.5, 200), line(WIDTH + 2, 200)])
def test_what_lies_beside_a_face_stays_out_of_the_fit(ground, shape):
    assert_face(measured(wall(GROUND[ground], 200), shape))


def test_a_cut_into_a_steep_hillside_is_not_flattened_by_it():
    face = measured(wall(lambda s, t: benches(s) + np.maximum(s - WIDTH, 0)), outline(-2, WIDTH + 2))
    assert_face(face)


def test_the_steep_part_governs_and_the_height_is_whole():
    face = measured(wall(lambda s, t: benches(s) + benches(s - WIDTH, 46, 12, base=0)), outline(-1, 16))
    assert_face(face, 70, 22, "uneven")


@pytest.mark.parametrize("shape", [outline(-10, 13), line(-1)])
@pytest.mark.parametrize(("angle", "rill"), [(50, 5), (55, 6), (65, 6), (70, 7)])
def test_deep_rill_lowers_neither_angle_nor_height(angle, rill, shape):
    surface = wall(
        lambda s, t: np.maximum(benches(s, angle, 12), 100 + np.clip(rill + 0.75 * (s - run_of(rill, angle)), 0, rill))
    )
    face = measured(surface, shape)
    assert (face["angle"], face["height"]) == pytest.approx((angle, 12), abs=1)


@pytest.mark.parametrize(("lower", "upper", "ledge"), [(80, 62, 0), (75, 55, 0), (60, 75, 0), (70, 70, 2), (70, 40, 0)])
def test_two_slopes_do_not_read_as_their_mean(lower, upper, ledge):
    behind, top = run_of(12, lower) + ledge, 12 if upper > 40 else 9
    surface = wall(lambda s, t: benches(s, lower, 12) + benches(s - behind, upper, top, base=0), 200)
    face = measured(surface, outline(-1, behind + run_of(top, upper) + 1, 200))
    assert (face["angle"], face["height"]) == pytest.approx((max(lower, upper), 12 + top), abs=1)
    assert face["flags"]


def test_a_high_wall():
    face = measured(wall(lambda s, t: benches(s + 60, 55, 200)), line(-62), cell=1, half=120)
    assert_face(face, 55, 200)


@pytest.mark.parametrize("shape", ["sector", "ring", "arc"])
def test_a_curved_face(shape):
    ring = shapely.Point(0, 0).buffer(46.5) - shapely.Point(0, 0).buffer(38)
    north = shapely.Polygon([(0, 0), (60, 60), (-60, 60)])
    shapes = {"sector": ring & north, "ring": ring, "arc": shapely.Point(0, 0).buffer(39).exterior & north}
    face = measured(round_pit()[0], shapes[shape], half=90)
    height, flags = {"sector": (10, None), "ring": (10, "turns"), "arc": (30, "benches")}[shape]
    assert_face(face, 65, height, flags)
    assert np.isnan(face["dip_dir"]) if shape == "ring" else turn_between(face["dip_dir"], 180) < 2


@pytest.mark.parametrize("shape", [outline(-2, 8, half_length=40), line(-1, half_length=40)])
def test_a_steep_stretch_governs(shape):
    assert_face(measured(wall(lambda s, t: benches(s, np.where(t > 20, 75, 58))), shape), 75, 10, "varies")


def test_a_tapering_cut_has_its_greatest_height():
    surface = wall(lambda s, t: 100 + np.clip(s * np.tan(np.radians(70)), 0, np.clip(16 - abs(t) / 3, 0, 12)))
    assert_face(measured(surface, line(-1, half_length=45)), 70, 12)


TWO = wall(lambda s, t: benches(s) + benches(s - WIDTH - 8, 55, base=0))


def test_two_benches_in_one_outline():
    assert_face(measured(TWO, outline(-2, 21)), 70, 20, "benches")


def test_the_edge_of_a_steeper_bench_is_not_taken_for_the_face():
    assert_face(measured(TWO, outline(WIDTH - 1, 21)), 55, 10)


@pytest.mark.parametrize(
    "shape", [line(WIDTH + 4), shapely.LineString([(-25, WIDTH + 0.5), (25, WIDTH + 7.5)])], ids=["middle", "slant"]
)
def test_a_line_between_two_faces_is_flagged(shape):
    face = measured(TWO, shape)
    assert "two_faces" in face["flags"]
    assert face["angle"] == pytest.approx(70, abs=1)


@pytest.mark.parametrize("dip_dir", [180, 200, 225])
@pytest.mark.parametrize(("angle", "cell"), [(89.9, 0.5), (80, 1), (70, 2), (70, 1.5)])
def test_a_narrow_face_is_never_confidently_flat(angle, cell, dip_dir):
    face = measured(wall(lambda s, t: benches(s, angle), dip_dir), outline(-2, 6, dip_dir), cell)
    assert "narrow" in face["flags"]
    assert not face["angle"] < angle - 2


def holed(surface, where):
    return lambda x, y: np.where(where(x, y), np.nan, surface(x, y))


ONE = wall(lambda s, t: benches(s))


@pytest.mark.parametrize(
    ("surface", "shape", "flags"),
    [
        (ONE, shapely.box(500, 500, 520, 510), "off_dem"),
        (ONE, line(700), "off_dem"),
        (ONE, outline(20, 30), "no_slope"),
        (ONE, line(-30), "no_slope"),
        (ONE, shapely.LineString([(0, -5), (0, 9)]), "no_slope"),
        (wall(lambda s, t: 0.2 * s), outline(0, 9), "no_slope"),
        (holed(TWO, lambda x, y: abs(y - 2) < 3), outline(-2, 6), "no_data"),
        (holed(TWO, lambda x, y: abs(y - 2) < 3), line(WIDTH + 2), "no_data"),
        (ONE, None, "no_shape"),
        (ONE, shapely.Polygon(), "no_shape"),
        (ONE, shapely.LineString([(1, 1), (1, 1)]), "no_shape"),
    ],
)
def test_bad_ground_gives_no_number(surface, shape, flags):
    face = measured(surface, shape)
    assert face.pop("flags") == flags
    assert face.pop("section") is None
    assert np.isnan(list(face.values())).all()


@pytest.mark.parametrize("shape", [outline(-2, 6), line(-1)])
def test_gaps_in_the_data(shape):
    assert_face(measured(holed(ONE, lambda x, y: x > 5), shape), flags="no_data")
    face = measured(holed(ONE, lambda x, y: y > 2.8), shape)
    assert (face["angle"], face["flags"]) == (pytest.approx(70, abs=1), "no_data,no_edge")
    assert np.isnan(face["height"])


def test_a_face_far_from_its_line_is_flagged():
    assert_face(measured(ONE, line(-11)), flags="far")


def test_a_slope_along_a_small_part_is_flagged():
    surface = wall(lambda s, t: np.where(abs(t) < 10, benches(s), 100))
    assert "partial" in measured(surface, line(-1, half_length=50))["flags"]


@pytest.mark.parametrize(
    "shape",
    [
        shapely.Polygon([(-15, -2), (15, 6), (15, -2), (-15, 6)]),
        shapely.MultiPolygon([shapely.box(-30, -2, -10, 6), shapely.box(10, -2, 30, 6)]),
        shapely.box(-1.5, -2, 1.5, 6),
        shapely.box(-15, 1.2, 15, 2.4),
        shapely.Point(0, 2).buffer(7),
    ],
    ids=["crossed", "two parts", "short", "within the face", "round"],
)
def test_outlines_as_people_draw_them(shape):
    assert measured(ONE, shape)["angle"] == pytest.approx(70, abs=1)
