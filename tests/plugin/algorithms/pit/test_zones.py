"""What zones cover, and how they are shown."""

import numpy as np
import pytest
import shapely
from benched_walls import LENGTH, benched_wall, wall_layer
from layers import change, column, opened, rows, run
from qgis.core import QgsExpression, QgsExpressionContext, QgsProject
from rocks import GOOD
from terrains import run_of

from qslope.core.fields.face_area import area_from_length, area_from_outline
from qslope.plugin.layers.zone_results import recompute_zones

pytestmark = pytest.mark.usefixtures("plugin")

WIDTH = run_of(10, 70)


def zones_of(benched, output="memory:"):
    return run("zonewalls", INPUT=wall_layer(benched), OUTPUT=output)["OUTPUT"]


def covered_by(zones):
    return shapely.union_all([shapely.from_wkb(bytes(zone.geometry().asWkb())) for zone in zones.getFeatures()])


def evaluate(expression, feature):
    context = QgsExpressionContext()
    context.setFeature(feature)
    return QgsExpression(expression).evaluate(context)


@pytest.mark.parametrize("as_lines", [False, True])
def test_a_zone_covers_its_benches_and_berms(as_lines):
    zones = zones_of(benched_wall(GOOD, [5, 5], as_lines=as_lines))
    assert covered_by(zones).contains(shapely.box(0.1, 0.1, LENGTH - 0.1, 3 * WIDTH + 9.9))
    assert column(zones, "face_area") == [round(3 * LENGTH * 10 / np.sin(np.radians(70)))]


@pytest.mark.parametrize("as_lines", [False, True])
@pytest.mark.parametrize("with_levels", [True, False])
def test_a_bench_without_a_face_stays_blank(as_lines, with_levels):
    benched = benched_wall(GOOD, [5, 5], as_lines=as_lines, with_levels=with_levels)
    del benched[1]
    assert not covered_by(zones_of(benched)).intersects(shapely.box(0, WIDTH + 5, LENGTH, 2 * WIDTH + 5))


@pytest.mark.parametrize("bench", [0, 1, 2])
def test_a_stretch_of_bench_without_a_face_stays_blank(bench):
    benched = benched_wall(GOOD, [5, 5])
    shape, face = benched.pop(bench)
    gap = shapely.box(10, -99, 20, 99)
    benched += [(piece, face) for piece in shapely.get_parts(shape - gap)]
    assert covered_by(zones_of(benched)).intersection(shape & gap).area < 0.02 * (shape & gap).area


def test_doubtful_faces_are_zoned_and_drawn_apart(tmp_path):
    benched = benched_wall(GOOD, [8, 8])
    benched[1][1].update(observed="failed")
    benched[2][1].update(observed="failed", angle=74)
    zones = opened(zones_of(benched, tmp_path / "zones.gpkg"))
    found = [(zone["qs_class"], zone["qs_verdict"], zone["face_count"]) for zone in rows(zones)]
    assert found == [("adequate", "doubtful", 2), ("reserve", "within", 1)]

    doubtful, within = zones.getFeatures()
    rules = zones.renderer().rootRule().children()
    (label,) = [rule.label() for rule in rules if evaluate(rule.filterExpression(), doubtful)]
    assert label.startswith("Doubtful")
    assert evaluate(zones.labeling().settings().fieldName, within) == "Z02\n70° / β 75.9°\nwall in doubt"


def test_the_share_too_steep_is_of_the_face_in_the_whole_domain_and_sector():
    benched = benched_wall(GOOD, [30], angle=60)
    benched[1] = (shapely.box(0, 40, LENGTH, 40 + run_of(10, 84)), {**benched[1][1], "m_angle": 84})
    flat, steep = 1 / np.sin(np.radians([60, 84]))
    assert column(zones_of(benched), "steep_pct") == [round(100 * steep / (flat + steep), 1)] * 2


@pytest.mark.parametrize("as_lines", [False, True])
@pytest.mark.parametrize("typed", [{"dip_dir": 90}, {"height": 8}, {"angle": 60}, {"m_height": None}, {"angle": 88}])
def test_a_zone_has_the_area_that_the_totals_give_its_faces(as_lines, typed):
    ((shape, face),) = benched_wall(GOOD, [], as_lines=as_lines)
    face.update(typed)
    height, angle = np.array([[face.get("height", face["m_height"])], [face.get("angle", 70)]], float)
    if as_lines:
        area = area_from_length(np.array([LENGTH]), height, angle)
    else:
        area = area_from_outline(np.array([shape.area]), np.array([shape.length]), height, angle)
    found = np.array(column(zones_of([(shape, face)]), "face_area"), float)
    assert found == pytest.approx(area.round(), nan_ok=True)


@pytest.mark.parametrize("angle", [70, 80])
def test_the_label_of_a_stale_zone_has_no_figures(angle):
    faces = QgsProject.instance().addMapLayer(wall_layer(benched_wall(GOOD, [], angle=angle)))
    zones = run("zonewalls", INPUT=faces, OUTPUT="memory:")["OUTPUT"]
    label = zones.labeling().settings().fieldName
    assert evaluate(label, next(zones.getFeatures())) == f"Z01\n{angle}° / β 75.9°"
    change(faces, ja_a=8)
    assert recompute_zones(zones).stale
    assert evaluate(label, next(zones.getFeatures())) == "Z01 (stale)"
    assert column(zones, "qs_verdict") == ["doubtful" if angle == 70 else "exceeds"]
    assert not recompute_zones(zones).stale
