"""The verdict on walls of several benches, in the tool and in the pack."""

import numpy as np
import pdfs
import pytest
import shapely
from benched_walls import benched_wall, wall_layer
from layers import Log, change, column, opened, rows, run
from packs import only
from rasters import layer_of, write_dem
from rocks import GOOD
from terrains import benches, grid, line, run_of, wall

pytestmark = pytest.mark.usefixtures("plugin")

# Q is 8.75 / SRF. With a UCS of 4 MPa, SRFb grows with the height.
WEAK = {**GOOD, "ucs": 4}
TIGHT_UNDER_WIDE = [0.5, 0.5, 0.5, 17, 17]
RAMP_AT_MID_HEIGHT = [8, 8, 30, 8, 8]
EITHER_SHAPE = pytest.mark.parametrize("as_lines", [False, True])


def zoned(benched, **parameters):
    return run("zonewalls", INPUT=wall_layer(benched), **{"OUTPUT": "memory:", "WALLS": "memory:", **parameters})


def angle_of(rise, distance):
    return round(np.degrees(np.arctan2(rise, distance)), 1)


def weak_beta(height):
    """For σc/σ1 between 2.5 and 5, where SRFb falls from 15 to 10."""
    srf = 15 - 5 * (4000 / (26 * height) - 2.5) / 2.5
    return round(20 * np.log10(8.75 / srf) + 65, 1)


@EITHER_SHAPE
def test_four_tight_benches_govern_under_two_wide_berms(as_lines):
    made = zoned(benched_wall(WEAK, TIGHT_UNDER_WIDE, height=8, as_lines=as_lines))
    (stack,) = rows(made["WALLS"])
    width = run_of(8, 70)
    assert (stack["worst_run"], stack["height"], stack["qs_angle"]) == ("1–4", 32, angle_of(8, width + 0.5))
    assert (stack["qs_beta"], stack["qs_verdict"], stack["z_flags"]) == (weak_beta(32), "exceeds", None)
    assert (stack["benches"], stack["m_height"], stack["m_angle"]) == (6, 48, angle_of(40, 5 * width + 35.5))
    # Each bench is within β, but no zone may say so of the wall.
    assert {(zone["qs_class"], zone["qs_verdict"], zone["z_flags"]) for zone in rows(made["OUTPUT"])} == {
        ("adequate", "doubtful", "wall_steep")
    }


def test_a_uniform_wall_is_judged_as_a_whole_and_is_not_doubted():
    made = zoned(benched_wall(GOOD, [8, 8, 8]))
    (stack,) = rows(made["WALLS"])
    assert (stack["worst_run"], stack["angle"], stack["height"], stack["qs_verdict"]) == ("1–4", None, None, "within")
    assert [(zone["qs_verdict"], zone["z_flags"]) for zone in rows(made["OUTPUT"])] == [("within", None)]


def test_the_angle_of_a_run_is_not_doubted_at_the_height_of_its_stack(tmp_path):
    made = zoned(benched_wall(WEAK, [1.2, 17, 17, 17, 17], height=8, angle=70), WALLS=tmp_path / "tight.gpkg")
    stacks = opened(made["WALLS"])
    (stack,) = rows(stacks)
    assert weak_beta(48) < stack["qs_angle"] < stack["qs_beta"]
    assert (stack["worst_run"], stack["qs_verdict"]) == ("1–2", "within")
    change(stacks, notes="The expressions agree.")
    assert column(stacks, "qs_verdict") == ["within"]
    stacks.rollBack()


@EITHER_SHAPE
@pytest.mark.parametrize("with_levels", [True, False])
def test_a_ramp_does_not_hide_a_wall_of_90_m(tmp_path, as_lines, with_levels):
    benched = benched_wall(GOOD, RAMP_AT_MID_HEIGHT, height=15, as_lines=as_lines, with_levels=with_levels)
    made = zoned(benched, WALLS=tmp_path / "stacks.gpkg")
    stacks = opened(made["WALLS"])
    change(stacks, notes="The expressions agree.")
    found = [(stack["m_height"], stack["wall_ht"], stack["qs_flags"], stack["qs_verdict"]) for stack in rows(stacks)]
    stacks.rollBack()
    assert found == [(45, 90, "high_slope", "doubtful")] * 2
    assert set(column(made["OUTPUT"], "z_flags")) == {"wall_doubt,wall_high"}


def test_a_bench_without_a_face_does_not_hide_the_height_either():
    benched = benched_wall(GOOD, [8] * 4, height=12)
    del benched[2]
    assert [(stack["m_height"], stack["wall_ht"]) for stack in rows(zoned(benched)["WALLS"])] == [(24, 60)] * 2


def test_walls_far_apart_are_not_one():
    assert column(zoned(benched_wall(GOOD, [8, 8, 90, 8, 8], height=15))["WALLS"], "qs_verdict") == ["within"] * 2


def test_single_benches_that_make_a_high_wall_say_so_in_their_zones():
    made = zoned(benched_wall(GOOD, [30], height=30))
    assert (rows(made["WALLS"]), column(made["OUTPUT"], "z_flags")) == ([], ["wall_high"])


@pytest.mark.parametrize("fault", [{"observed": "failed"}, {"angle": 80}, {"m_stamp": "x"}])
def test_a_bench_that_is_not_within_puts_its_stack_in_doubt(fault):
    benched = benched_wall(GOOD, [8, 8])
    benched[1][1].update(fault)
    made = zoned(benched)
    (stack,) = rows(made["WALLS"])
    assert (stack["qs_class"], stack["qs_verdict"]) == ("reserve", "doubtful")
    assert "bench_doubt" in stack["z_flags"]
    assert all("wall_doubt" in flags for flags in column(made["OUTPUT"], "z_flags"))


def test_measured_toe_lines_of_unequal_benches(tmp_path):
    second_toe = run_of(10, 50) + 6
    surface = wall(lambda behind, _: benches(behind, 50, 10) + benches(behind - second_toe, 72, 14, base=0))
    dem = write_dem(tmp_path / "dem.tif", *grid(surface))
    lines = layer_of([line(0), line(second_toe)], faces=[GOOD] * 2)
    faces = run("measurefaces", INPUT=lines, DEM=dem, OUTPUT="memory:")["OUTPUT"]
    stacks = run("zonewalls", INPUT=faces, OUTPUT="memory:", WALLS="memory:")["WALLS"]
    (stack,) = rows(stacks)
    crest = second_toe + run_of(14, 72)
    wanted = (angle_of(10, second_toe), angle_of(24, crest), 24)
    assert (stack["m_angle"], stack["overall"], stack["m_height"]) == pytest.approx(wanted, abs=0.4)
    # The lower line has the angle of the upper bench, which would put its crest too far out.
    assert stack["berm_min"] is None
    assert (stacks.extent().yMinimum(), stacks.extent().yMaximum()) == pytest.approx((0, crest), abs=0.3)


@pytest.mark.parametrize("with_alignment", [False, True])
def test_the_pack_of_a_road_has_its_stacks_with_their_doubts(tmp_path, with_alignment):
    faces = wall_layer(benched_wall(GOOD, RAMP_AT_MID_HEIGHT, height=15, as_lines=True))
    road = {"ALIGNMENT": layer_of([shapely.LineString([(-50, -8), (80, -8)])])} if with_alignment else {}
    pages = pdfs.pages(run("report", INPUT=faces, OUTPUT=tmp_path / "pack.pdf", **only("Schedules"), **road)["OUTPUT"])
    (schedule,) = [page for page in pages if page.strip().startswith("Wall stacks")]
    assert (schedule.count("Doubtful"), schedule.count("Wall 90 m high")) == (2, 2)
    assert "Wall stacks that are doubtful: 2 of 2" in pages[1]


@EITHER_SHAPE
@pytest.mark.parametrize(
    ("typed", "with_levels"),
    [({"angle": 45}, True), ({"dip_dir": 90}, True), ({"dip_dir": 0}, True), ({"height": 4}, False)],
)
def test_what_is_typed_on_its_benches_does_not_hide_a_wall_that_was_surveyed_too_steep(as_lines, typed, with_levels):
    benched = benched_wall(WEAK, [0.5] * 3, height=8, as_lines=as_lines, with_levels=with_levels)
    made = zoned([(shape, {**face, **typed}) for shape, face in benched])
    (stack,) = rows(made["WALLS"])
    assert (stack["m_height"], stack["qs_angle"]) == (32, angle_of(8, run_of(8, 70) + 0.5))
    assert (stack["qs_beta"], stack["qs_verdict"]) == (weak_beta(32), "exceeds")
    assert set(column(made["OUTPUT"], "qs_verdict")) == {"doubtful"}


def test_a_stretch_is_doubtful_where_its_benches_are_too_steep_as_a_wall(tmp_path):
    faces = wall_layer(benched_wall(WEAK, [0.5] * 3, height=8, as_lines=True))
    road = layer_of([shapely.LineString([(-50, -8), (80, -8)])])
    faces = run("addchainage", INPUT=faces, ALIGNMENT=road, OUTPUT="memory:")["OUTPUT"]
    assert set(column(faces, "qs_verdict")) == {"within"}
    log = Log()
    schedule = run("stripchart", log, INPUT=faces, OUTPUT=tmp_path / "strip.png", SCHEDULE="memory:")["SCHEDULE"]
    assert column(schedule, "class") == ["doubtful"] * 2
    assert "steeper than their β: 1 of 1" in log.text
    pages = pdfs.pages(run("report", INPUT=faces, OUTPUT=tmp_path / "pack.pdf", **only("Schedules"))["OUTPUT"])
    (stretches,) = [page for page in pages if page.strip().startswith("Schedule of stretches")]
    assert "+0.9° Doubtful" in stretches


def test_a_stale_bench_gives_its_zone_no_figures_and_its_stack_a_doubt_that_cant_be_waived():
    domains = layer_of([shapely.box(-99, -99, 99, 99)], faces=[GOOD])
    faces = run("applydomains", INPUT=wall_layer(benched_wall({}, [8])), DOMAINS=domains, OUTPUT="memory:")["OUTPUT"]
    change(faces, jr_a=4)
    made = run("zonewalls", INPUT=faces, OUTPUT="memory:", WALLS="memory:")
    figures = [(zone["qs_verdict"], zone["qs_beta"], zone["qs_margin"]) for zone in rows(made["OUTPUT"])]
    assert figures == [("doubtful", None, None), ("within", 75.9, 5.9)]
    change(made["WALLS"], waived="bench_doubt,bench_stale", waived_why="Seen on site")
    assessed = run("assess", INPUT=made["WALLS"], OUTPUT="memory:")["OUTPUT"]
    assert column(made["WALLS"], "qs_verdict") == column(assessed, "qs_verdict") == ["doubtful"]


def test_the_pack_says_that_a_bench_could_not_be_stacked(tmp_path):
    benched = benched_wall(GOOD, [8])
    benched[1][1]["m_dip_dir"] = None
    pages = pdfs.pages(run("report", INPUT=wall_layer(benched), OUTPUT=tmp_path / "pack.pdf", **only())["OUTPUT"])
    assert "and so end a stack: 1" in pages[1]
