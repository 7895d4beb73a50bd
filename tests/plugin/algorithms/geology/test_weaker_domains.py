"""No face ends in better rock than it lies in. All faces, domains and ground here are synthetic."""

import numpy as np
import pytest
import shapely
from layers import behind_its_back, column, opened, rows, run
from rasters import layer_of, write_dem
from terrains import benches, grid, run_of

pytestmark = pytest.mark.usefixtures("plugin")

NAMES = ("domain", "rqd", "jn", "jr_a", "ja_a", "o_a", "jwice", "srf_a")
# β = 20 log Q + 65 is 75.9°, 67.4° and 43.1°.
GOOD = dict(zip(NAMES, ("Good", 75, 9, 3, 2, 1, 0.7, 2.5)))
FAIR = dict(zip(NAMES, ("Fair", 75, 9, 1.5, 2, 0.75, 0.7, 2.5)))
POOR = dict(zip(NAMES, ("Poor", 20, 15, 1, 4, 1, 0.6, 2.5)))
LOGGED_GOOD = {name: GOOD[name] for name in NAMES[1:]}
ALL = shapely.box(-500, -500, 500, 500)
LINE, STRIP = shapely.LineString([(0, 0), (100, 0)]), shapely.box(0, 0, 100, 6)
BENCH = {"face_id": "F", "angle": 70, "m_toe_z": 100, "m_crest_z": 130, "m_dip_dir": 180}


def across(start, end):
    return shapely.box(start, -50, end, 50)


def apply(faces, domains, areas=None, target="memory:"):
    layer = layer_of(areas or [ALL] * len(domains), faces=domains)
    made = run("applydomains", INPUT=faces, DOMAINS=layer, OUTPUT=target)["OUTPUT"]
    return made if target == "memory:" else opened(made)


def face(shape=LINE, base=BENCH, **more):
    return layer_of([shape], faces=[{**base, **more}])


def shown(layer, *names):
    return [tuple(row[name] for name in names) for row in rows(layer)]


def shapes_of(layer):
    return [shapely.from_wkb(bytes(each.geometry().asWkb())) for each in layer.getFeatures()]


def test_a_fault_polygon_beats_a_good_domain_that_has_a_level_limit():
    found = apply(face(), [{**GOOD, "z_max": 200}, POOR], [ALL, across(40, 60)])
    assert shown(found, "qs_class", "qs_verdict", "d_beta") == [
        ("reserve", "within", None),
        ("critical", "exceeds", None),
        ("reserve", "within", None),
    ]


@pytest.mark.parametrize("priority", [None, 9])
@pytest.mark.parametrize("levels", [(110, 111.4), (110, 110.02), (100, 100.1), (90, 100.6)])
def test_a_thin_seam_rates_the_bench(levels, priority):
    seam = {**POOR, "z_min": levels[0], "z_max": levels[1], "priority": priority}
    assert shown(apply(face(), [GOOD, seam]), "domain", "qs_class") == [("Poor", "critical")]


@pytest.mark.parametrize("shape", [LINE, STRIP])
@pytest.mark.parametrize("fault", [across(50, 50.02), across(99.7, 200), shapely.box(-9, -9, 200, 0.3)])
def test_a_thin_zone_in_plan_rates_a_piece_from_toe_to_crest(shape, fault):
    found = apply(face(shape), [GOOD, POOR], [ALL, fault])
    (piece,) = (each for each, name in zip(shapes_of(found), column(found, "qs_class")) if name == "critical")
    assert piece.buffer(1e-6).covers(shape & across(*fault.bounds[::2]))


@pytest.mark.parametrize(
    ("beside", "area", "expected"),
    [
        ({**POOR, "z_max": 100.05}, ALL, ("within", None, None, None)),
        (POOR, across(99.95, 200), ("within", None, None, None)),
        ({**POOR, "priority": -1}, ALL, ("within", None, None, None)),
        ({**POOR, "z_max": 100.4}, ALL, ("doubtful", "Poor", 43.1, None)),
        ({"domain": "Blank", "z_max": 100.4}, ALL, ("doubtful", None, None, "by_unrated")),
        ({"domain": "Blank"}, ALL, ("none", None, None, None)),
        # Its β is 77.1°, but with an RQD of 30, Q is 2.1.
        ({**GOOD, "domain": "Wide", "rqd": 30, "rqd_to": 85, "o_a": 1.5}, ALL, ("within", "Wide", 71.4, None)),
    ],
)
def test_what_touches_without_governing(beside, area, expected):
    found = apply(face(), [GOOD, beside], [ALL, area])
    assert shown(found, "qs_verdict", "d_weaker", "d_beta", "d_flags") == [expected]


def test_the_geologists_own_ratings_are_no_doubt():
    domains = [POOR, {**POOR, "z_max": 100.4}, {**POOR, "dir_from": 0, "dir_to": 90}]
    found = apply(face(m_dip_dir=None, **LOGGED_GOOD), domains)
    assert shown(found, "qs_verdict", "d_beta", "d_flags") == [("within", None, None)]


def test_a_face_without_levels_still_shows_that_it_is_too_steep():
    found = apply(face(base={"angle": 70}), [FAIR, {**POOR, "z_max": 100}])
    assert shown(found, "qs_margin", "d_flags") == [(-2.6, "which_level")]


@pytest.mark.parametrize(
    ("own", "stated", "strict_beta", "own_beta"),
    [
        ({"fault_zone": 0}, {"fault_zone": 1}, 43.4, 67.4),
        ({"pof": 15}, {"pof": 1}, 67.4, 69.9),
        ({"pof": 1}, {"pof": 50}, 67.4, 67.4),
        ({"kh": 0.05}, {"kh": 0.2}, 59.4, 67.4),
        ({"fos": 1.1}, {"fos": 1.2}, 56.1, 61.2),
        ({"line_slope": 20, "line_base": 70}, {"line_slope": 30, "line_base": 60}, 63.5, 72.4),
        ({"line_slope": 20, "line_base": 50}, {"line_slope": 30, "line_base": 60}, 52.4, 52.4),
        ({"pof": 1}, {"line_slope": 20, "line_base": 75}, 67.4, 67.4),
        ({"line_slope": 20, "line_base": 70}, {"pof": 1}, 67.4, 72.4),
        ({"o_a": 0.5, "k_o_a": 0.5}, {"o_a": 0.25}, 57.8, 63.8),
        ({"o_a": 0.5, "k_o_a": 0.75}, {"o_a": 0.25}, 63.8, 63.8),
    ],
)
def test_the_stricter_holds_and_the_faces_own_comes_back(own, stated, strict_beta, own_beta):
    strict = apply(face(angle=62, **own), [{**FAIR, **stated}])
    relaxed = apply(apply(strict, [{**FAIR, **stated}]), [FAIR])
    assert column(strict, "qs_beta") + column(relaxed, "qs_beta") == [strict_beta, own_beta]
    assert shown(relaxed, *own, "inh_own") == [(*own.values(), None)]


def test_what_is_typed_over_a_stricter_value_is_the_faces_own(tmp_path):
    strict = apply(face(fos=1.1, pof=15), [{**FAIR, "fos": 1.2, "pof": 1}], target=tmp_path / "strict.shp")
    behind_its_back(strict, fos=1.15)
    assert shown(apply(strict, [FAIR]), "fos", "pof") == [(1.15, 15)]


@pytest.mark.parametrize(("offered", "taken"), [(1, 0.8), (0.5, 0.5)])
def test_an_accepted_factor_of_set_b_keeps_the_domains_wedge(offered, taken):
    found = apply(face(o_b=0.8, k_o_b=0.8), [{**GOOD, "jr_b": 1, "ja_b": 2, "o_b": offered}])
    assert shown(found, "jr_b", "o_b") == [(1, taken)]


def test_a_long_face_on_a_ramp_is_judged_by_its_low_end(tmp_path):
    def ramp(x, y):
        # The toe climbs from 90 m to 110 m, and the face is highest at its upper end.
        return benches(y, 70, 10 + x / 100) + x / 10

    dem = write_dem(tmp_path / "ramp.tif", *grid(ramp, 0.5, 110))
    drawn = face(shapely.LineString([(-100, 0), (100, 0)]), {"m_z_min": 500})
    measured = run("measurefaces", INPUT=drawn, DEM=dem, OUTPUT="memory:")["OUTPUT"]
    assert shown(measured, "m_z_min", "m_z_max") == [pytest.approx((90, 121), abs=0.4)]
    assert column(apply(measured, [GOOD, {**POOR, "z_max": 92}]), "qs_class") == ["critical"]
    assert column(apply(measured, [GOOD, {**POOR, "z_max": 90}]), "qs_verdict") == ["within"]


@pytest.mark.parametrize("known", [{"m_toe_z": 110, "m_crest_z": 120}, {"height": 10}, {}])
@pytest.mark.parametrize(
    "shape",
    [
        shapely.LineString([(0, 0, 90), (200, 0, 110)]),
        shapely.Polygon([(0, 0, 90), (200, 0, 110), (200, 3.6, 120), (0, 3.6, 100)]),
    ],
)
def test_a_climb_is_read_from_z_where_it_was_not_measured(shape, known):
    assert column(apply(face(shape, {"angle": 70}, **known), [GOOD, {**POOR, "z_max": 92}]), "qs_class") == ["critical"]


def bend(radius, level=None):
    """The part of a pit's north wall that dips from 120° to 240°."""
    turns = np.radians(np.linspace(-60, 60, 41))
    points = radius * np.column_stack([np.sin(turns), np.cos(turns)])
    return points if level is None else np.column_stack([points, np.full(len(points), level)])


@pytest.mark.parametrize("source", ["line", "outline", "dem", "surface"])
def test_a_curved_face_meets_every_sector_that_it_turns_through(tmp_path, source):
    crest = 40 + run_of(10, 70)
    if source == "dem":
        dem = write_dem(tmp_path / "pit.tif", *grid(lambda x, y: benches(np.hypot(x, y) - 40)))
        faces = run("measurefaces", INPUT=layer_of([shapely.LineString(bend(40))]), DEM=dem, OUTPUT="memory:")["OUTPUT"]
    elif source == "surface":
        surface = shapely.Polygon([*bend(40, 100), *bend(crest, 110)[::-1]])
        faces = run("measurefaces", INPUT=layer_of([surface]), OUTPUT="memory:")["OUTPUT"]
    else:
        shape = shapely.LineString(bend(40)) if source == "line" else shapely.Polygon([*bend(40), *bend(crest)[::-1]])
        faces = face(shape)
    sectors = {(60, 135): "exceeds", (225, 300): "exceeds", (245, 115): "within"}
    for (start, end), verdict in sectors.items():
        assert column(apply(faces, [GOOD, {**POOR, "dir_from": start, "dir_to": end}]), "qs_verdict") == [verdict]


def test_a_typed_direction_does_not_hide_the_sector_of_the_survey():
    found = apply(face(dip_dir=90), [GOOD, {**POOR, "dir_from": 170, "dir_to": 190}])
    assert shown(found, "domain", "d_weaker", "qs_verdict") == [("Good", "Poor", "doubtful")]


def test_a_piece_that_was_edited_is_not_joined_again():
    split = apply(face(), [GOOD, POOR], [ALL, across(40, 60)])
    behind_its_back(split, angle=50)
    assert shown(apply(split, [GOOD]), "part", "angle") == [("1", 50), ("2", 70)]


@pytest.mark.parametrize("shape", [LINE, STRIP, shapely.MultiLineString([[(0, 0), (50, 0)], [(0, 9), (100, 9)]])])
def test_a_border_that_has_gone_leaves_no_trace(tmp_path, shape):
    split = apply(face(shape), [GOOD, POOR], [ALL, across(40, 60)], tmp_path / "split.gpkg")
    whole = apply(split, [GOOD])
    assert (shown(whole, "part", "domain"), shapes_of(whole)[0].equals(shape)) == ([(None, "Good")], True)


def test_a_vertical_polygon_is_judged_whole_by_its_worst_part():
    wall = shapely.Polygon([(0, 0, 90), (100, 0, 90), (100, 0, 100), (0, 0, 100)])
    assert shown(apply(face(wall), [GOOD, POOR], [ALL, across(40, 41)]), "part", "domain") == [(None, "Poor")]


def random_domain(dice, **more):
    start = dice.uniform(-20, 100)
    domain = {**GOOD, "domain": f"D{dice.integers(10**6)}", "rqd": dice.uniform(15, 100), **more}
    if dice.random() < 0.3:
        domain["rqd_to"] = dice.uniform(15, 100)
    if dice.random() < 0.3:
        domain["z_min"] = dice.uniform(95, 131)
        domain["z_max"] = domain["z_min"] + dice.choice([0.3, 20]).item()
    if dice.random() < 0.2:
        domain.update(dir_from=dice.uniform(90, 200), dir_to=dice.uniform(200, 270))
    width = dice.choice([0.3, 1.5, 20, 80])
    skew = dice.uniform(-20, 20)
    corners = [(start - skew, -50), (start - skew + width, -50), (start + skew + width, 50), (start + skew, 50)]
    return domain, shapely.Polygon(corners)


def random_site(dice):
    """Domains over a good one that holds everywhere, and their areas."""
    others = [random_domain(dice, priority=dice.choice([0, 0, 1]).item()) for _ in range(3)]
    return [list(each) for each in zip((GOOD, ALL), *others)]


def verdicts_at(layer, points):
    """0 for within, 1 for doubtful and 2 for exceeds."""
    ranks = np.array([("within", "doubtful", "exceeds").index(each) for each in column(layer, "qs_verdict")])
    return ranks[shapely.distance(np.array(shapes_of(layer))[:, None], points).argmin(axis=0)]


@pytest.mark.parametrize("shape", [LINE, STRIP])
def test_a_further_overlapping_domain_never_improves_a_verdict(shape):
    dice = np.random.default_rng(14)
    points = shapely.points(np.arange(0.25, 100, 0.5), shape.centroid.y)
    for _ in range(8):
        domains, areas = random_site(dice)
        added, area = random_domain(dice)
        before = verdicts_at(apply(face(shape), domains, areas), points)
        after = verdicts_at(apply(face(shape), [*domains, added], [*areas, area]), points)
        # Beside a border, a face may have been rated worse than its rock so as to leave no sliver.
        borders = shapely.union_all(shapely.boundary([*areas, area]))
        by_rock = shapely.distance(borders, points) > 4
        assert (after >= before)[by_rock].all()
        assert after.max() >= before.max()


@pytest.mark.parametrize("shape", [LINE, STRIP])
def test_a_run_on_an_earlier_result_gives_what_a_first_run_gives(shape):
    dice = np.random.default_rng(5)
    earlier = face(shape, pof=15)
    for _ in range(5):
        domains, areas = random_site(dice)
        domains[1]["pof"] = 1
        earlier = apply(earlier, domains, areas)
        first = apply(face(shape, pof=15), domains, areas)
        # The marks of a shape in its stamp may differ in their last digit.
        assert [{**row, "d_stamp": ""} for row in rows(earlier)] == [{**row, "d_stamp": ""} for row in rows(first)]
        assert shapely.hausdorff_distance(shapes_of(earlier), shapes_of(first)).max() < 1e-6
