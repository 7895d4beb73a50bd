"""Sites along a road that has a survey."""

import numpy as np
import pytest
import shapely
from layers import Log, column
from qgis.core import QgsExpression, QgsExpressionContext, QgsProcessingException
from rasters import layer_of, moved, write_dem
from roadsides import ROAD_LEVEL, STRAIGHT, cut, fill, from_to
from rocks import FAIR, GOOD
from sites import editing, faces_of, make, table, type_on, update
from terrains import grid, run_of

from qslope.plugin.layers import results
from qslope.plugin.site.outdating import mark_outdated
from qslope.plugin.site.state import read_state

pytestmark = pytest.mark.usefixtures("plugin")

FOOT = 0.3048
SEARCHING = "Finding the cuttings"


def ground(rise):
    return grid(lambda x, y: ROAD_LEVEL + rise(x, y) + 0 * x, noise=0.02)


def survey(path, rise):
    return write_dem(path, *ground(rise))


def sheet(path, *rows, columns="Face,From,To,Side"):
    """A logging sheet in which every row has the fair rock."""
    ratings = ",".join(map(str, FAIR.values()))
    path.write_text("\n".join([f"{columns},RQD,Jn,Jr,Ja,O,Jwice,SRFa", *(f"{row},{ratings}" for row in rows)]))
    return path


def make_road(folder, rise, **sources):
    centre = layer_of([STRAIGHT], faces=[{"name": "A1"}])
    return make(folder / "road.gpkg", ALIGNMENT=centre, SURVEY=survey(folder / "dem.tif", rise), **sources)


def by_name(site, name="faces"):
    return {face["face_id"]: face for face in faces_of(site, name)}


def cells(row, *names):
    return tuple(row[name] for name in names)


def layback_volume(angle, length):
    """Of a fair face 10 m high under level ground."""
    return pytest.approx((run_of(10, 67.4) - run_of(10, angle)) * 10 / 2 * length, rel=0.04)


def drawn_as(site):
    """The first word of the legend for each stretch."""
    layer = table(site, "stretches")
    context = QgsExpressionContext()
    words = []
    for stretch in layer.getFeatures():
        context.setFeature(stretch)
        rules = layer.renderer().rootRule().children()
        (label,) = [rule.label() for rule in rules if QgsExpression(rule.filterExpression()).evaluate(context)]
        words.append(label.partition(":")[0])
    return words


def assert_nothing_is_stale(site):
    assert results.check_layer(table(site)) == results.StaleCheck()
    assert results.check_layer(table(site, "layback")) == results.StaleCheck()


def both_sides(_, y):
    return cut(y, 20, 75) + cut(y, -9, 60)


def test_rows_go_to_their_toes_and_never_measure_a_fill(tmp_path):
    rows = ["Steep,0,80,L,", "Fill,0,40,R,", "Typed,50,100,R,30 ft"]
    log = Log()
    site = make_road(
        tmp_path,
        lambda x, y: np.where(from_to(x, -20, 50), cut(y, 22, 75), fill(y, 18)) + fill(y, -7),
        log=log,
        LOG=sheet(tmp_path / "log.csv", *rows, columns="Face,From,To,Side,Offset"),
    )
    steep, on_fill, typed = faces_of(site)
    assert steep["shape"].bounds == pytest.approx((-50, 22, 30, 22), abs=0.2)
    assert cells(steep, "m_angle", "m_dip_dir") == pytest.approx((75, 180), abs=0.5)
    assert cells(steep, "ch_from", "ch_to", "qs_verdict") == (0, 80, "exceeds")
    assert cells(on_fill, "m_angle", "s_flags", "qs_verdict") == (None, "no_cutting", "none")
    assert "Fill is not measured: the survey shows no cutting on side R from 0+000 to 0+040" in log.text
    assert typed["shape"].bounds[1] == pytest.approx(-30 * FOOT)
    assert cells(typed, "s_flags", "qs_class", "qs_verdict") == ("not_cut", "reserve", "doubtful")
    assert column(table(site, "layback"), "lb_volume") == [layback_volume(75, 50)]
    assert drawn_as(site) == ["Steep", "Unrated", "Doubtful"]
    assert_nothing_is_stale(site)

    type_on(site, steep["fid"], rqd=50)
    assert results.check_layer(table(site, "layback")).stale_subjects == {"layback": 1}


def test_a_stretch_is_within_only_where_no_unlogged_cutting_stands_behind(tmp_path):
    site = make_road(
        tmp_path,
        lambda x, y: cut(y, 8, 60) + cut(y, 40, 70) * from_to(x, 60, 120),
        LOG=sheet(tmp_path / "log.csv", "Low,0,100,L"),
    )
    within, unrated = faces_of(site, "stretches")
    assert within["shape"].bounds == pytest.approx((-50, 4, 10, 4), abs=0.01)
    assert cells(unrated, "ch_from", "ch_to", "faces") == (60, 100, "U-L-0+060")
    assert drawn_as(site) == ["Reserve", "Unrated"]
    survey(tmp_path / "dem.tif", both_sides)
    assert mark_outdated(read_state(tmp_path / "road.gpkg"))
    assert drawn_as(site) == ["Doubtful", "Unrated"]


def test_a_row_and_an_unlogged_cutting_each_take_all_their_benches(tmp_path):
    site = make_road(
        tmp_path, lambda _, y: cut(y, 8, 62) + cut(y, 19, 80, 20), LOG=sheet(tmp_path / "log.csv", "L1,0,60,L")
    )
    faces = by_name(site)
    assert list(faces) == ["L1", "U-L-0+060"]
    assert [cells(face, "m_angle", "m_height") for face in faces.values()] == [pytest.approx((80, 30), abs=0.3)] * 2
    assert drawn_as(site) == ["Critical", "Unrated"]


def test_a_row_on_a_fill_does_not_take_the_road_for_a_berm(tmp_path):
    log = sheet(tmp_path / "log.csv", "R1,0,100,R,12", columns="Face,From,To,Side,Offset")
    on_fill, opposite = faces_of(make_road(tmp_path, lambda _, y: cut(y, 6, 80) + fill(y, -5), LOG=log))
    assert cells(on_fill, "m_angle", "s_flags", "qs_verdict") == (pytest.approx(35, abs=0.5), "not_cut", "doubtful")
    assert cells(opposite, "side", "s_flags") == ("L", "unlogged")


def test_ratings_typed_on_an_unlogged_cutting_outlive_updates(tmp_path):
    site = make_road(tmp_path, both_sides, LOG=sheet(tmp_path / "log.csv", "L1,0,60,L"))
    faces = by_name(site)
    assert list(faces) == ["L1", "U-R-0+000", "U-L-0+060"]
    right = faces["U-R-0+000"]
    assert cells(right, "align", "side", "ch_from", "ch_to") == ("A1", "R", 0, 100)
    assert cells(right, "s_flags", "qs_class", "m_angle") == ("unlogged", "unrated", pytest.approx(60, abs=0.5))

    type_on(site, right["fid"], **FAIR)
    with editing(site) as layer:
        layer.deleteFeature(faces["U-L-0+060"]["fid"])
    said = update(site)
    assert SEARCHING not in said
    assert "Measure faces" not in said
    assert by_name(site)["U-R-0+000"]["qs_verdict"] == "within"

    assert SEARCHING in update(site, SURVEY=survey(tmp_path / "later.tif", lambda _, y: cut(y, 20) + cut(y, -10, 72)))
    assert list(by_name(site)) == ["L1", "U-R-0+000"]
    assert cells(by_name(site)["U-R-0+000"], "qs_beta", "qs_verdict") == (67.4, "exceeds")
    assert column(table(site, "layback"), "lb_volume") == [layback_volume(72, 100)]

    sheet(tmp_path / "log.csv", "L1,0,60,L", "L2,60,100,L", "R1,0,30,R")
    assert SEARCHING not in update(site)
    assert [cells(face, "side", "ch_from", "qs_beta") for face in faces_of(site)] == [
        ("L", 0, 67.4),
        ("L", 60, 67.4),
        ("R", 0, 67.4),
        ("R", 30, 67.4),
    ]
    assert_nothing_is_stale(site)


def test_what_is_typed_on_a_piece_of_a_row_follows_its_toe(tmp_path):
    domains = layer_of([shapely.box(0, -99, 99, 99)], faces=[{"domain": "Granite", **GOOD}])
    site = make_road(tmp_path, lambda _, y: cut(y, 8), LOG=sheet(tmp_path / "log.csv", "L1,0,100,L"), DOMAINS=domains)
    type_on(site, faces_of(site)[-1]["fid"], rqd=10)
    before = [cells(face, "ch_from", "ch_to", "rqd") for face in faces_of(site)]
    assert len(before) == 2
    update(site, SURVEY=survey(tmp_path / "later.tif", lambda _, y: cut(y, 9)))
    assert sorted(cells(face, "ch_from", "ch_to", "rqd") for face in faces_of(site)) == sorted(before)
    assert [face["shape"].bounds[1] for face in faces_of(site)] == pytest.approx([9, 9], abs=0.2)


def test_a_missing_survey_keeps_the_stored_results(tmp_path):
    site = make_road(tmp_path, both_sides, LOG=sheet(tmp_path / "log.csv", "L1,0,60,L"))
    before = [cells(face, "face_id", "m_angle", "shape") for face in faces_of(site)]
    (tmp_path / "dem.tif").rename(tmp_path / "moved.tif")
    type_on(site, by_name(site)["U-R-0+000"]["fid"], **FAIR)
    assert "dem.tif” is missing" in update(site)
    assert [cells(face, "face_id", "m_angle", "shape") for face in faces_of(site)] == before
    assert column(table(site, "layback"), "lb_volume") == [layback_volume(75, 60)]

    sheet(tmp_path / "log.csv", "L1,0,60,L", "L2,60,100,L")
    update(site)
    assert cells(by_name(site)["L2"], "m_angle", "qs_verdict") == (None, "none")
    assert by_name(site)["L1"]["qs_verdict"] == "exceeds"

    (tmp_path / "moved.tif").rename(tmp_path / "dem.tif")
    assert SEARCHING not in update(site)
    verdicts = {name: face["qs_verdict"] for name, face in by_name(site).items()}
    assert verdicts == {"L1": "exceeds", "L2": "exceeds", "U-R-0+000": "within"}
    assert_nothing_is_stale(site)


def test_an_alignment_and_a_survey_alone_give_the_cuttings(tmp_path):
    site = make_road(tmp_path, lambda x, y: cut(y, 8) * from_to(x, 20, 70) + fill(y, -7, 45))
    assert [cells(face, "side", "ch_from", "ch_to", "s_flags") for face in faces_of(site)] == [
        ("L", 20, 45, "unlogged"),
        ("L", 45, 70, "unlogged"),
    ]
    assert column(table(site), "m_angle") == pytest.approx([65, 65], abs=0.5)
    (tmp_path / "dem.tif").unlink()
    with pytest.raises(QgsProcessingException, match="the survey is needed"):
        update(site, START="1+000")


def test_drawn_faces_in_another_crs_get_the_cuttings_beside_them(tmp_path):
    origin = np.array([500_000, 5_000_000])
    levels, (west, *rest, north, _, height) = ground(both_sides)
    dem = write_dem(tmp_path / "dem.tif", levels, (west + origin[0], *rest, north + origin[1], 0, height), "EPSG:32633")

    def in_crs(shape, crs):
        return shapely.transform(shape, lambda points: moved(points + origin, "EPSG:32633", crs))

    drawn = layer_of([in_crs(shapely.box(-50, 19, 10, 24), "EPSG:4326")], "EPSG:4326", [{"face_id": "Mine", **FAIR}])
    centre = layer_of([in_crs(STRAIGHT, "EPSG:3857")], "EPSG:3857", [{"name": "A1"}])
    site = make(tmp_path / "road.gpkg", FACES=drawn, ALIGNMENT=centre, SURVEY=dem)
    faces = faces_of(site)
    assert [cells(face, "side", "qs_verdict") for face in faces] == [("L", "exceeds"), ("R", "none"), ("L", "none")]
    assert [cells(face, "ch_from", "ch_to", "m_angle") for face in faces] == [
        pytest.approx(expected, abs=0.5) for expected in ((0, 60, 75), (0, 100, 60), (60, 100, 75))
    ]
    batter = in_crs(shapely.box(10, 20, 50, 20 + run_of(10, 75)), "EPSG:4326")
    assert faces[2]["shape"].bounds == pytest.approx(batter.bounds, abs=3e-6)
    beside = in_crs(shapely.LineString([(-50, 4), (10, 4)]), "EPSG:4326")
    assert faces_of(site, "stretches")[0]["shape"].bounds == pytest.approx(beside.bounds, abs=3e-6)


def test_two_alignments_in_feet_each_get_their_own_cuttings(tmp_path):
    origin = np.array([6_500_000, 1_900_000])
    levels, (west, cell, _, north, *_) = ground(lambda _, y: cut(y, 30, 75) + cut(y, -32, 60))
    transform = (west / FOOT + origin[0], cell / FOOT, 0, north / FOOT + origin[1], 0, -cell / FOOT)
    dem = write_dem(tmp_path / "dem.tif", levels / FOOT, transform, "EPSG:2229", unit="ft")
    lines = [np.array([(-150, 20 / FOOT), (150, 20 / FOOT)]), np.array([(150, -20 / FOOT), (-150, -20 / FOOT)])]
    centres = layer_of(
        [shapely.LineString(each + origin) for each in lines], "EPSG:2229", [{"name": "E"}, {"name": "W"}]
    )
    log = sheet(tmp_path / "log.csv", "E1,E,0+00,3+00,L", "W1,W,1+00,3+00,L", columns="Face,Road,From,To,Side")
    site = make(tmp_path / "road.gpkg", LOG=log, ALIGNMENT=centres, SURVEY=dem)
    east, west, unlogged = faces_of(site)
    assert [face["shape"].bounds[1] - origin[1] for face in (east, west)] == pytest.approx([98.4, -105], abs=0.5)
    assert cells(east, "m_angle", "m_height") + cells(west, "m_angle") == pytest.approx((75, 10, 60), abs=0.5)
    assert cells(unlogged, "face_id", "align", "ch_unit", "ch_from") == ("U-L-0+00", "W", "ft", 0)
    assert unlogged["ch_to"] == pytest.approx(100, abs=0.2)
    assert column(table(site, "layback"), "lb_volume") == [layback_volume(75, 300 * FOOT)]
    last = faces_of(site, "stretches")[-1]
    assert cells(last, "align", "verdict") == ("W", "within")
    assert np.subtract(last["shape"].bounds, np.tile(origin, 2)) == pytest.approx([-150, -78.7, 50, -78.7], abs=0.2)
