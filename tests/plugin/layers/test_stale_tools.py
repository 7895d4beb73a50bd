"""What a tool wrote is stale once its face or its sources change."""

import shutil

import numpy as np
import pytest
import shapely
from layers import Log, behind_its_back, change, column, memory, opened, rows, run, saved
from qgis.core import QgsGeometry, QgsProject, QgsRasterLayer
from rasters import layer_of, write_dem
from rocks import FAIR, GOOD, POOR
from terrains import benches, grid, line, outline, run_of, wall

from qslope.plugin.layers import results, zone_results
from qslope.plugin.layers.stale_results import describe_stale

pytestmark = pytest.mark.usefixtures("plugin")

EVERYWHERE = shapely.box(-500, -500, 500, 500)
# West of the origin the face stands at 60°, and east of it at 80°.
WEST = shapely.LineString([(-40, -1), (-10, -1)])
RIGHT_ACROSS = shapely.LineString([(-40, -1), (40, -1)])


def two_angles(x, y):
    return np.where(x < 0, benches(y, 60), benches(y, 80))


@pytest.fixture
def dem(tmp_path):
    return write_dem(tmp_path / "dem.tif", *grid(two_angles))


def in_project(layer):
    return QgsProject.instance().addMapLayer(layer)


def tool(name, faces, log=None, **parameters):
    return run(name, log, INPUT=faces, OUTPUT="memory:", **parameters)["OUTPUT"]


def redraw(layer, shape):
    layer.startEditing()
    assert layer.changeGeometry(min(layer.allFeatureIds()), QgsGeometry.fromWkt(shape.wkt))


def first(layer, *names):
    return tuple(rows(layer)[0][name] for name in names)


def good_domain(**more):
    return in_project(layer_of([EVERYWHERE], faces=[{"domain": "Granite", **GOOD, **more}]))


def test_a_line_that_is_lengthened_over_a_steeper_face_is_stale_until_measured_again(dem):
    faces = tool("measurefaces", layer_of([WEST], faces=[FAIR]), DEM=dem)
    assert first(faces, "qs_class", "qs_verdict") == ("reserve", "within")
    redraw(faces, RIGHT_ACROSS)
    assert first(faces, "qs_class", "qs_verdict", "qs_flags") == ("reserve", "doubtful", "stale:measuring")
    check = results.recompute(faces)
    assert not check.stale
    assert "run “Measure faces” again" in describe_stale(check.stale_subjects)[0]
    assert first(tool("measurefaces", faces, DEM=dem), "qs_margin", "qs_flags") == (pytest.approx(-12.6, abs=1.5), None)
    faces.undoStack().undo()
    faces.rollBack()
    assert first(faces, "qs_verdict") == ("within",)


def test_a_stale_result_cant_be_waived(dem):
    faces = tool("measurefaces", layer_of([WEST], faces=[FAIR]), DEM=dem)
    change(faces, waived="stale:measuring, stale, measuring", waived_why="In a hurry")
    redraw(faces, RIGHT_ACROSS)
    assert first(faces, "qs_verdict") == first(tool("assess", faces), "qs_verdict") == ("doubtful",)


@pytest.mark.parametrize("edit", [{"m_angle": 55}, {"m_flags": None}, {"m_stamp": "mine"}])
def test_a_measurement_that_was_typed_over_is_stale(dem, edit):
    faces = tool("measurefaces", layer_of([line(-12)], faces=[{**GOOD, "angle": 60, "rqd": 100, "jn": 1}]), DEM=dem)
    assert "far" in first(faces, "m_flags")[0]
    change(faces, **edit)
    assert "stale:measuring" in first(faces, "qs_flags")[0]


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "geojson", "fgb", "sqlite"])
def test_saving_turns_nothing_stale(tmp_path, suffix):
    dem = write_dem(tmp_path / "dem.tif", *grid(wall(lambda s, t: benches(s, 60), 140)), "EPSG:32633")
    faces = tool("measurefaces", layer_of([outline(-2, run_of(10, 60) + 2, 140)], "EPSG:32633"), DEM=dem)
    halves = [shapely.box(-99, -99, 0, 99), shapely.box(0, -99, 99, 99)]
    domains = in_project(layer_of(halves, "EPSG:32633", [{"domain": "Añil", **GOOD}, {"domain": "B", **FAIR}]))
    faces = tool("applydomains", faces, DOMAINS=domains)
    joints = in_project(memory([{"dip": 5, "dip_dir": 10}], "None"))
    path = run("kinematics", INPUT=faces, JOINTS=joints, OUTPUT=tmp_path / f"faces.{suffix}")["OUTPUT"]
    stored = opened(path)
    assert column(stored, "qs_verdict") == ["within", "within"]
    assert results.check_layer(stored) == results.StaleCheck()
    change(stored, notes="Seen again")
    assert column(stored, "qs_verdict") == ["within", "within"]
    stored.rollBack()


def test_ratings_typed_over_inherited_ones_make_them_stale():
    domains = good_domain(o_a=1.5, drained=1, srf_b=1)
    faces = tool("applydomains", layer_of([WEST], faces=[{"angle": 65, "height": 12}]), DOMAINS=domains)
    change(faces, jr_a=1, ja_a=3, jwice=0.6, ucs=4)
    assert first(faces, "qs_class", "qs_verdict") == ("adequate", "doubtful")
    assert first(tool("applydomains", faces, DOMAINS=domains), "qs_margin", "qs_verdict") == (-9.2, "exceeds")


def test_a_changed_domain_makes_its_faces_stale_everywhere(tmp_path):
    domains = good_domain()
    faces = in_project(tool("applydomains", layer_of([WEST], faces=[{"angle": 70}]), DOMAINS=domains))
    change(domains, ja_a=8)
    log = Log()
    assert first(tool("assess", faces, log), "qs_verdict", "qs_flags") == ("doubtful", "stale:domains")
    assert "run “Apply domains” again" in log.text

    assert results.recompute(faces).stale_subjects == {"domains": 1}
    assert first(faces, "qs_verdict", "qs_stale", "ja_a") == ("doubtful", "domains", 2)
    # With no plugin to look at the domains, the layer must not forget it.
    change(faces, angle=69)
    assert first(faces, "qs_verdict") == ("doubtful",)
    assert first(tool("applydomains", faces, DOMAINS=domains), "qs_verdict", "qs_stale") == ("exceeds", None)

    domains.rollBack()
    assert not results.recompute(faces).stale_subjects
    assert first(faces, "qs_verdict", "qs_stale") == ("within", None)


def test_a_note_on_a_domain_or_attaching_it_changes_nothing():
    domains = good_domain(notes="")
    faces = tool("applydomains", layer_of([WEST], faces=[{"angle": 70}]), DOMAINS=domains)
    run("attach", INPUT=domains)
    change(domains, notes="Pink")
    assert results.check_layer(faces) == results.StaleCheck()


def test_a_source_that_is_gone_leaves_a_face_as_it_was_last_known():
    domains = good_domain()
    faces = tool("applydomains", layer_of([WEST], faces=[{"angle": 70}]), DOMAINS=domains)
    behind_its_back(domains, ja_a=8)
    results.recompute(faces)
    QgsProject.instance().removeMapLayer(domains)
    assert results.recompute(faces).stale_subjects == {"domains": 1}


def test_files_are_checked_after_their_folder_has_moved(tmp_path):
    folder = tmp_path / "before"
    folder.mkdir()
    dem = write_dem(folder / "dem.tif", *grid(two_angles))
    run("measurefaces", INPUT=layer_of([WEST], faces=[FAIR]), DEM=dem, OUTPUT=folder / "faces.gpkg")
    moved = shutil.copytree(folder, tmp_path / "after")
    assert first(tool("assess", moved / "faces.gpkg"), "qs_verdict") == ("within",)
    write_dem(moved / "dem.tif", *grid(wall(lambda s, t: benches(s, 80))))
    assert first(tool("assess", moved / "faces.gpkg"), "qs_verdict") == ("doubtful",)
    assert first(tool("assess", folder / "faces.gpkg"), "qs_verdict") == ("within",)


def test_a_dem_layer_that_is_pointed_at_a_new_survey_is_a_change(tmp_path, dem):
    survey = in_project(QgsRasterLayer(str(dem), "Survey"))
    faces = tool("measurefaces", layer_of([WEST], faces=[FAIR]), DEM=survey)
    newer = write_dem(tmp_path / "newer.tif", *grid(wall(lambda s, t: benches(s, 80))))
    survey.setDataSource(str(newer), "Survey", "gdal", survey.dataProvider().ProviderOptions())
    assert results.check_layer(faces).stale_subjects == {"measuring": 1}


def test_kinematics_are_stale_when_the_angle_or_the_joints_change():
    joints = in_project(memory([{"dip": 68, "dip_dir": 180}], "None"))
    faces = tool("kinematics", layer_of([WEST], faces=[{**GOOD, "angle": 60, "dip_dir": 180}]), JOINTS=joints)
    change(faces, rqd=80)
    assert first(faces, "k_planar", "qs_verdict") == (0, "within")
    change(faces, angle=72)
    assert first(faces, "qs_verdict", "qs_flags") == ("doubtful", "stale:joints")
    faces.rollBack()
    behind_its_back(joints, dip=50)
    assert results.check_layer(faces).stale_subjects == {"joints": 1}


def test_a_layback_is_stale_when_its_own_ratings_or_its_faces_change(dem):
    faces = in_project(tool("measurefaces", layer_of([WEST], faces=[POOR]), DEM=dem))
    ground = tool("layback", faces, DEM=dem)
    assert first(ground, "qs_flags") == (None,)
    change(ground, rqd=10)
    assert first(ground, "qs_flags") == ("stale:layback",)
    ground.rollBack()
    change(faces, rqd=10)
    assert results.check_layer(ground).stale_subjects == {"layback": 1}


def test_zones_and_stacks_are_stale_when_a_domain_behind_their_faces_changes(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", *grid(wall(lambda s, t: benches(s, 65, count=2))))
    domains = good_domain()
    found = run("detectfaces", DEM=dem, LENGTH=200, OUTPUT="memory:")["OUTPUT"]
    faces = in_project(tool("applydomains", found, DOMAINS=domains))
    made = run("zonewalls", INPUT=faces, OUTPUT="memory:", WALLS="memory:")
    zones, stacks = made["OUTPUT"], made["WALLS"]
    assert not zone_results.recompute_zones(zones).stale_subjects
    assert not results.recompute(stacks).stale_subjects
    assert {*column(zones, "qs_verdict"), *column(stacks, "qs_verdict")} == {"within"}
    change(domains, ja_a=8)
    assert set(zone_results.recompute_zones(zones).stale_subjects) == {"walls"}
    assert set(results.recompute(stacks).stale_subjects) == {"walls"}
    assert {*column(zones, "qs_verdict"), *column(stacks, "qs_verdict")} == {"doubtful"}


def test_chainages_of_a_moved_face_are_stale_but_no_doubt():
    road = layer_of([shapely.LineString([(-100, -20), (100, -20)])], faces=[{"name": "A1"}])
    faces = tool("addchainage", layer_of([WEST], faces=[{**GOOD, "angle": 60}]), ALIGNMENT=road)
    redraw(faces, RIGHT_ACROSS)
    assert first(faces, "qs_verdict", "qs_flags") == ("within", "stale:chainage")


def test_a_waiver_lapses_only_when_its_tool_gives_another_result(tmp_path, dem):
    logged = {**FAIR, "angle": 65, "observed": "quasi", "waived": "survey_worse; observed", "waived_why": "Scaled"}
    faces = tool("measurefaces", layer_of([RIGHT_ACROSS], faces=[logged]), DEM=dem)
    assert first(faces, "qs_verdict", "waived") == ("doubtful", "observed")
    change(faces, waived="survey_worse; observed")
    assert first(tool("measurefaces", faces, DEM=dem), "qs_verdict", "waived") == ("within", "survey_worse; observed")
    log = Log()
    again = tool(
        "measurefaces", faces, log, DEM=write_dem(tmp_path / "b.tif", *grid(wall(lambda s, t: benches(s, 75))))
    )
    assert first(again, "qs_verdict", "waived", "waived_why") == ("doubtful", "observed", "Scaled")
    assert "waivers have lapsed" in log.text


def test_a_table_without_shapes_remembers_that_a_face_was_redrawn(tmp_path, dem):
    faces = tool("measurefaces", layer_of([WEST, WEST], faces=[FAIR, FAIR]), DEM=dem)
    redraw(faces, RIGHT_ACROSS)
    table = saved(faces, tmp_path / "faces.csv")
    assert column(tool("assess", table), "qs_verdict") == ["doubtful", "within"]
