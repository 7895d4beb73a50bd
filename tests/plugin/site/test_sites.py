"""Making a site and keeping it up to date."""

import shutil

import pytest
import shapely
from layers import Log, column, fingerprints, run
from qgis.core import QgsGeometry, QgsProcessingException
from rocks import GOOD, POOR
from sites import (
    EVERYWHERE,
    at,
    by_name,
    draw,
    editing,
    faces_of,
    make,
    survey,
    table,
    type_on,
    update,
    write_log,
)

from qslope.plugin.layers import results, zone_results

pytestmark = pytest.mark.usefixtures("plugin")


def assert_nothing_is_stale(site):
    assert results.check_layer(table(site)) == results.StaleCheck()
    assert results.check_layer(table(site, "stacks")) == results.StaleCheck()
    assert not zone_results.recompute_zones(table(site, "zones")).stale_subjects


def test_a_survey_alone_gives_measured_faces_and_domains_to_draw(tmp_path):
    site = make(tmp_path / "pit.gpkg", SURVEY=survey(tmp_path / "dem.tif"))
    assert column(table(site), "m_angle") == pytest.approx([65] * table(site).featureCount(), abs=1)
    assert set(column(table(site), "qs_verdict")) == {"none"}
    assert not table(site).crs().authid()
    draw(site, EVERYWHERE, "domains", domain="Granite", **GOOD)
    update(site)
    assert set(column(table(site), "qs_beta")) == {75.9}
    assert set(column(table(site, "zones"), "qs_verdict")) == {"within"}
    assert_nothing_is_stale(site)


def test_an_edit_of_a_domain_is_stale_until_the_update_which_needs_no_survey(pit, tmp_path):
    assert_nothing_is_stale(pit)
    assert "is up to date" in update(pit)
    type_on(pit, 1, "domains", ja_a=20)
    assert results.check_layer(table(pit)).stale_subjects == {"domains": 9}
    (tmp_path / "dem.tif").unlink()
    said = update(pit)
    assert "dem.tif” is missing" in said
    assert "Reserve → Critical. β went from 75.9° to 55.9°." in said
    assert set(column(table(pit), "qs_class")) == {"critical"}
    assert_nothing_is_stale(pit)


def test_typed_values_outlive_a_survey_in_which_one_bench_has_moved_and_another_is_gone(pit, tmp_path):
    names = {toe: at(pit, 0, toe)["face_id"] for toe in (100, 110, 120)}
    type_on(pit, at(pit, 0, 100)["fid"], jr_a=1, notes="Slickensided", photo="a.jpg", observed="quasi")
    type_on(pit, at(pit, 0, 120)["fid"], notes="On the top bench", rqd=40)
    said = update(pit, SURVEY=survey(tmp_path / "later.tif", (70, 65), moved=(1, 0)))
    kept = at(pit, 0, 100)
    assert (kept["face_id"], kept["notes"], kept["photo"], kept["observed"]) == (
        names[100],
        "Slickensided",
        "a.jpg",
        "quasi",
    )
    assert (kept["jr_a"], kept["qs_beta"], kept["m_angle"]) == (1, 66.3, pytest.approx(70, abs=1))
    assert at(pit, 0, 110)["face_id"] == names[110]
    assert [face["notes"] for face in faces_of(pit)].count(None) == len(faces_of(pit)) - 1
    (lost,) = faces_of(pit, "unplaced")
    assert (lost["face_id"], lost["notes"], lost["rqd"]) == (names[120], "On the top bench", 40)
    assert "Typed, but without a place" in said
    assert_nothing_is_stale(pit)

    update(pit, SURVEY=tmp_path / "dem.tif")
    assert (at(pit, 0, 120)["rqd"], faces_of(pit, "unplaced")) == (40, [])


def test_typed_values_keep_to_their_stretch_when_the_wall_is_cut_otherwise(pit):
    west, _, east, _ = at(pit, 0, 110)["shape"].bounds
    type_on(pit, at(pit, 0, 110)["fid"], observed="failed")
    update(pit, LENGTH=45)
    failed = shapely.union_all([face["shape"] for face in faces_of(pit) if face["observed"]])
    assert failed.bounds[::2] == pytest.approx((west, east), abs=2)
    assert {round(face["m_toe_z"]) for face in faces_of(pit) if face["observed"]} == {110}


def test_what_is_typed_on_a_piece_stays_on_that_piece(pit):
    draw(pit, shapely.box(0, -99, 99, 99), "domains", domain="Shear", **POOR)
    update(pit)
    type_on(pit, at(pit, -5, 100)["fid"], rqd=100)
    update(pit)
    assert (at(pit, -5, 100)["rqd"], at(pit, 5, 100)["rqd"]) == (100, 20)
    with editing(pit, "domains") as domains:
        domains.deleteFeature(2)
    update(pit)
    assert (at(pit, -5, 100)["rqd"], at(pit, 5, 100)["rqd"]) == (100, 75)
    assert_nothing_is_stale(pit)


def test_faces_drawn_reshaped_and_deleted_by_hand_stay_so(pit, tmp_path):
    gone, cut = at(pit, 0, 100), at(pit, 0, 110)
    with editing(pit) as faces:
        faces.deleteFeature(gone["fid"])
        half = shapely.MultiPolygon([cut["shape"] & shapely.box(-99, -99, 2, 99)])
        faces.changeGeometry(cut["fid"], QgsGeometry.fromWkt(half.wkt))
    draw(pit, shapely.box(-5, -22, 5, -13), face_id="Mine", notes="By hand")
    for sources in ({}, {"SURVEY": survey(tmp_path / "later.tif", (72, 72, 72))}):
        update(pit, **sources)
        angle = pytest.approx(72 if sources else 65, abs=1)
        mine, reshaped = at(pit, 0, 100), at(pit, 0, 110)
        assert (mine["face_id"], mine["notes"], mine["m_angle"], mine["qs_beta"]) == ("Mine", "By hand", angle, 75.9)
        assert (reshaped["face_id"], reshaped["m_angle"]) == (cut["face_id"], angle)
        assert reshaped["shape"].equals(half)
        assert len(faces_of(pit)) == 9
        assert_nothing_is_stale(pit)


def test_a_waiver_holds_until_the_survey_gives_another_result(pit, tmp_path):
    update(pit, SURVEY=survey(tmp_path / "steep.tif", (80, 65, 65)))
    type_on(pit, at(pit, 0, 100)["fid"], angle=70, waived="survey_worse", waived_why="Trimmed since")
    type_on(pit, 1, "domains", rqd=76)
    update(pit)
    assert at(pit, 0, 100)["qs_verdict"] == "within"
    update(pit, SURVEY=survey(tmp_path / "steeper.tif", (78, 65, 65)))
    assert (at(pit, 0, 100)["qs_verdict"], at(pit, 0, 100)["waived_why"]) == ("doubtful", "Trimmed since")


def test_typed_values_follow_their_row_of_the_sheet(road, tmp_path):
    type_on(road, by_name(road)["L2"]["fid"], notes="Seeps", jr_a=2)
    write_log(tmp_path / "log.csv", [("L0", 0, 50), ("L2", 50, 60)])
    assert "“log.csv” has changed" in update(road)
    faces = by_name(road)
    assert set(faces) == {"L0", "L2"}
    assert [faces["L2"][name] for name in ("ch_from", "rqd", "jr_a", "notes", "qs_verdict")] == [
        50,
        60,
        2,
        "Seeps",
        "within",
    ]
    assert results.check_layer(table(road)) == results.StaleCheck()


@pytest.mark.parametrize(("typed", "logged"), [(60, 90), (90, 60)])
def test_where_sheet_and_site_both_changed_a_value_the_worse_holds_in_doubt(road, tmp_path, typed, logged):
    type_on(road, by_name(road)["L1"]["fid"], rqd=typed)
    write_log(tmp_path / "log.csv", [("L1", 10, logged), ("L2", 30, 75)])
    assert f"RQD is “{typed}” in the site, and is now “{logged}”" in update(road)
    assert [by_name(road)["L1"][name] for name in ("rqd", "qs_verdict")] == [60, "doubtful"]
    type_on(road, by_name(road)["L1"]["fid"], rqd=80)
    update(road)
    assert [by_name(road)["L1"][name] for name in ("rqd", "qs_verdict")] == [80, "within"]


def test_joints_can_be_added_later(pit, tmp_path):
    (tmp_path / "joints.csv").write_text("dip,dip direction\n50,180\n52,178\n")
    update(pit, JOINTS=tmp_path / "joints.csv")
    assert set(column(table(pit), "k_planar")) == {100}
    assert set(column(table(pit), "qs_verdict")) == {"doubtful"}
    assert_nothing_is_stale(pit)
    type_on(pit, at(pit, 0, 100)["fid"], notes="The form knows of the new fields")
    assert at(pit, 0, 100)["qs_verdict"] == "doubtful"


def test_a_site_moves_with_its_folder(pit, tmp_path, tmp_path_factory):
    moved = shutil.copytree(tmp_path, tmp_path_factory.mktemp("elsewhere") / "job")
    assert "is up to date" in update(moved / "pit.gpkg")
    survey(moved / "dem.tif", (80, 80, 80))
    assert results.check_layer(table(moved / "pit.gpkg")).stale_subjects == {"measuring": 9}
    update(moved / "pit.gpkg")
    assert set(column(table(moved / "pit.gpkg"), "qs_verdict")) == {"exceeds"}
    assert set(column(table(pit), "qs_verdict")) == {"within"}


def test_a_site_is_never_made_over_another(pit, tmp_path):
    before = fingerprints(tmp_path)
    with pytest.raises(QgsProcessingException, match="exists already"):
        make(pit, SURVEY=tmp_path / "dem.tif")
    with pytest.raises(QgsProcessingException, match="is no site"):
        update(tmp_path / "domains.gpkg")
    with pytest.raises(QgsProcessingException, match="A site needs faces"):
        make(tmp_path / "other.gpkg", DOMAINS=tmp_path / "domains.gpkg")
    assert set(fingerprints(tmp_path)) == set(before)


def test_a_cancelled_update_leaves_the_site_as_it_was(pit):
    type_on(pit, 1, "domains", ja_a=20)
    before = faces_of(pit)
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 40 and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("updatesite", log, SITE=pit)
    assert faces_of(pit) == before
