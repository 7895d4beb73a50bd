import numpy as np
import pytest
import shapely
from cases import UNIT
from layers import Log, column, rows, run
from rasters import layer_of, write_dem
from terrains import benches, grid, line, outline, round_pit, run_of, wall

pytestmark = pytest.mark.usefixtures("plugin")

HEIGHT, ANGLE, LENGTH = 15, 75, 40
WIDTH = run_of(HEIGHT, ANGLE)


def rated(beta, **more):
    """Q = 1 gives 65°, and a site line moves that."""
    return {**UNIT, "angle": ANGLE, "line_slope": 20, "line_base": beta, **more}


def laid_back(tmp_path, surface, shapes, faces, log=None, half=90, cell=0.5, **parameters):
    dem = write_dem(tmp_path / "dem.tif", *grid(surface, cell, half))
    made = run(
        "layback", log, INPUT=layer_of(shapes, faces=faces), DEM=dem, OUTPUT="memory:", CREST="memory:", **parameters
    )
    return rows(made["OUTPUT"]), made


def cut(hillside=0, dip_dir=180):
    gradient = np.tan(np.radians(hillside))
    return wall(lambda s, t: benches(s, ANGLE, HEIGHT) + gradient * np.maximum(s - WIDTH, 0), dip_dir)


def closed_form(beta, hillside):
    """The setback, and the area of the triangle of toe, old crest and new crest."""
    face, ground = np.tan(np.radians([beta, hillside]))
    setback = (HEIGHT - WIDTH * face) / (face - ground)
    return setback, setback * (HEIGHT - WIDTH * ground) / 2


@pytest.mark.parametrize("cell", [0.5, 1])
@pytest.mark.parametrize(
    ("beta", "hillside", "dip_dir"), [(55, 0, 180), (70, 0, 37), (50, 25, 290), (45, 35, 135), (60, -15, 0)]
)
@pytest.mark.parametrize("drawn", ["toe", "crest", "outline"])
def test_exact_ground(tmp_path, cell, beta, hillside, dip_dir, drawn):
    shapes = {
        "toe": line(-1, dip_dir, 20),
        "crest": line(WIDTH, dip_dir, 20),
        "outline": outline(-2, WIDTH + 2, dip_dir, 20),
    }
    (face,), made = laid_back(tmp_path, cut(hillside, dip_dir), [shapes[drawn]], [rated(beta)], cell=cell)
    setback, area = closed_form(beta, hillside)
    assert (face["lb_setback"], face["lb_reach"]) == pytest.approx((setback, setback + WIDTH), abs=cell)
    assert (face["lb_volume"], made["VOLUME"]) == pytest.approx([area * LENGTH] * 2, rel=0.05)
    assert next(made["OUTPUT"].getFeatures()).geometry().area() == pytest.approx((setback + WIDTH) * LENGTH, rel=0.05)
    assert (face["lb_flags"], made["CREST"].featureCount()) == (None, 1)


def test_a_round_pit_follows_pappus(tmp_path):
    surface, batter = round_pit(ANGLE, HEIGHT, count=1, floor=30)
    (face,), _ = laid_back(tmp_path, surface, [batter], [rated(45)])
    centroid = 30 + (WIDTH + HEIGHT) / 3
    assert face["lb_volume"] == pytest.approx(closed_form(45, 0)[1] * 2 * np.pi * centroid, rel=0.02)


def test_only_steep_and_planned_faces_are_laid_back(tmp_path):
    faces, log = [rated(55), rated(80), rated(55, angle=None), rated(55, rqd=None), rated(80, angle=85)], Log()
    faces.append(rated(80, observed="failed"))
    found, _ = laid_back(
        tmp_path, cut(), [line(0)] * 6, [{**each, "hole": str(n)} for n, each in enumerate(faces)], log
    )
    assert [(each["hole"], each["lb_flags"]) for each in found] == [("0", None), ("2", None), ("4", "not_steeper")]
    assert found[0]["lb_volume"] == found[1]["lb_volume"] > 100 * found[2]["lb_volume"]
    assert "invalid, and may need layback too: 1" in log.text
    assert "doubtful, and may need layback too: 1" in log.text


@pytest.mark.parametrize(
    ("shape", "more", "setback"),
    [
        ("LineStringZ (-20 0 100, 20 0 100)", {"angle": None, "dip_dir": 180}, 15),
        ("LineString (20 0, -20 0)", {"m_toe_z": 100, "m_dip_dir": 180}, 15 - WIDTH),
        ("Polygon ((-20 0, 20 0, 20 4, -20 4, -20 0))", {"m_toe_z": 100, "m_dip_dir": 180}, 15 - WIDTH),
        ("PolygonZ ((-20 0 100, 20 0 100, 20 4 115, -20 4 115, -20 0 100))", {}, 15 - WIDTH),
    ],
)
def test_a_face_that_is_not_yet_dug(tmp_path, shape, more, setback):
    (face,), made = laid_back(
        tmp_path, lambda x, y: 115 + 0 * x, [shapely.from_wkt(shape.replace("Z", " Z"))], [rated(45, **more)]
    )
    assert (face["lb_setback"], face["lb_volume"]) == pytest.approx((setback, 15 * 15 / 2 * LENGTH), rel=0.02)
    assert made["OUTPUT"].extent().yMaximum() == pytest.approx(15, abs=0.3)


@pytest.mark.parametrize(("beta", "flags"), [(52, None), (46, "high_cut")])
def test_a_laid_back_slope_over_50_m_is_flagged(tmp_path, beta, flags):
    (face,), _ = laid_back(tmp_path, cut(40), [line(0)], [rated(beta)])
    height = (closed_form(beta, 40)[0] + WIDTH) * np.tan(np.radians(beta))  # 34 m and 61 m
    assert (face["lb_height"], face["lb_flags"]) == (pytest.approx(height, abs=1.5), flags)


def test_a_higher_face_gets_a_lower_beta(tmp_path):
    face = {**UNIT, "angle": ANGLE, "height": HEIGHT, "ucs": 4}
    (found,), _ = laid_back(tmp_path, cut(30), [line(0)], [face])
    again = run("assess", INPUT=layer_of([line(0)], faces=[{**face, "height": found["lb_height"]}]), OUTPUT="memory:")
    assert found["qs_beta"] > found["lb_beta"] == pytest.approx(column(again["OUTPUT"], "qs_beta")[0], abs=0.11)
    assert (found["lb_setback"], found["lb_flags"]) == (
        pytest.approx(closed_form(found["lb_beta"], 30)[0], abs=0.5),
        "higher",
    )


@pytest.mark.parametrize(
    ("surface", "shape", "parameters", "flag"),
    [
        (cut(36), line(0), {"LIMIT": 50}, "no_daylight"),
        (cut(36), line(0), {}, "no_ground"),
        (cut(), line(-50), {}, "no_toe"),
        (cut(), shapely.LineString([(0, 50, 90), (40, 50, 90)]), {}, "no_direction"),
    ],
)
def test_what_can_not_be_laid_back_has_no_figures(tmp_path, surface, shape, parameters, flag):
    (face,), made = laid_back(tmp_path, surface, [shape], [rated(38)], **parameters)
    assert (face["lb_flags"], face["lb_setback"], face["lb_volume"]) == (flag, None, None)
    assert (made["CREST"].featureCount(), made["OUTPUT"].extent().isEmpty()) == (0, False)


@pytest.mark.parametrize(
    ("reserve", "outside"),
    [
        (shapely.box(-50, -20, 50, 20), 0),
        (shapely.box(-50, -20, 50, 20) - shapely.box(5, 12, 50, 20), 10),
        (shapely.LineString([(-50, 12), (50, 12)]), 30),
        (shapely.LineString([(-50, 18), (50, 18)]), 0),
    ],
)
def test_the_road_reserve(tmp_path, reserve, outside):
    (face,), _ = laid_back(tmp_path, cut(), [line(0)], [rated(45)], BOUNDARY=layer_of([reserve]))
    assert (face["lb_outside"], face["lb_flags"]) == (pytest.approx(outside, abs=1), "outside" if outside else None)


@pytest.mark.parametrize(("lower_angle", "berm", "dip_dir"), [(50, 8, 180), (55, 0, 37), (75, 12, 200)])
def test_a_steep_upper_bench_is_laid_back_from_its_own_toe(tmp_path, lower_angle, berm, dip_dir):
    upper_toe = run_of(HEIGHT, lower_angle) + berm
    surface = wall(
        lambda s, _: benches(s, lower_angle, HEIGHT) + benches(s - upper_toe, ANGLE, HEIGHT, base=0), dip_dir
    )
    (face,), _ = laid_back(tmp_path, surface, [line(-1, dip_dir, 20)], [rated(60)], half=60)
    setback, area = closed_form(60, 0)
    steep_benches = 2 if lower_angle > 60 else 1
    assert face["lb_volume"] == pytest.approx(steep_benches * area * LENGTH, rel=0.08)
    assert (face["lb_setback"], face["lb_height"]) == pytest.approx((setback, 2 * HEIGHT), abs=0.5)
    assert face["lb_flags"] is None
