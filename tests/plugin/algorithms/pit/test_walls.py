"""Zones, stacks and kinematics on an exact pit."""

import numpy as np
import pytest
import shapely
from cases import UNIT
from layers import column, memory, opened, rows, run
from rasters import layer_of, write_dem
from terrains import benches, grid, run_of, turn_between

from qslope.plugin.layers.joints import accept_suggestions

pytestmark = pytest.mark.usefixtures("plugin")

ANGLE, HEIGHT, BERM = 68, 12, 7
WIDTH = run_of(HEIGHT, ANGLE)
RATED = {name: value for name, value in UNIT.items() if name != "angle"}
ALL = shapely.box(-900, -900, 900, 900)


@pytest.fixture(scope="module")
def pit(tmp_path_factory, plugin):
    """Three benches, a ramp's width of level ground, and two more."""

    def surface(x, y):
        behind = np.hypot(x, y) - 50
        return benches(behind, ANGLE, HEIGHT, BERM, 3) + benches(
            behind - 3 * WIDTH - 2 * BERM - 25, ANGLE, HEIGHT, BERM, 2, 0
        )

    folder = tmp_path_factory.mktemp("pit")
    return run(
        "detectfaces", DEM=write_dem(folder / "dem.tif", *grid(surface, 0.5, 135)), OUTPUT=folder / "faces.gpkg"
    )["OUTPUT"]


def rated(faces, areas=(ALL,), domains=(RATED,)):
    return run("applydomains", INPUT=faces, DOMAINS=layer_of(list(areas), faces=list(domains)), OUTPUT="memory:")[
        "OUTPUT"
    ]


def zoned(faces, **parameters):
    return run("zonewalls", INPUT=faces, **{"OUTPUT": "memory:", "WALLS": "memory:", **parameters})


def test_inter_ramp_and_overall_angles(pit):
    walls = rows(zoned(rated(pit))["WALLS"])
    assert {each["benches"] for each in walls} == {2, 3}
    for wall in walls:
        count = wall["benches"]
        overall = np.degrees(np.arctan2(count * HEIGHT, count * WIDTH + (count - 1) * BERM))
        assert (wall["m_angle"], wall["overall"]) == pytest.approx(
            (np.degrees(np.arctan2(HEIGHT, WIDTH + BERM)), overall), abs=0.6
        )
        assert (wall["m_height"], wall["berm_min"], wall["berm_max"]) == pytest.approx(
            (count * HEIGHT, BERM, BERM), abs=0.3
        )
        assert 0 <= wall["qs_angle"] - wall["m_angle"] < 0.6
        assert (wall["wall_ht"], wall["z_flags"]) == (pytest.approx(5 * HEIGHT, abs=0.3), "bench_doubt,no_strength")
    assert {name for each in walls for name in each["faces"].split(", ")} == set(column(opened(pit), "face_id"))


def test_a_stack_is_assessed_at_its_height_by_its_worst_bench(pit):
    domains = [
        {**RATED, "z_max": 112, "ucs": 4, "srf_b": 1},
        {**RATED, "z_min": 112, "z_max": 148, "ucs": 200},
        {"z_min": 148},
    ]
    for wall in rows(zoned(rated(pit, [ALL] * 3, domains))["WALLS"]):
        if wall["benches"] == 2:
            assert (wall["qs_class"], wall["z_flags"]) == ("unrated", "part_unrated,bench_doubt")
            continue
        # σc/σ1 lies between 2.5 and 5, where SRFb falls from 15 to 10.
        ratio = 4000 / (26 * wall["m_height"])
        assert wall["qs_srf"] == pytest.approx(15 - 5 * (ratio - 2.5) / 2.5)
        assert "mixed" in wall["z_flags"]


def test_zones(pit, tmp_path):
    halves = [shapely.box(-900, -900, 0, 900), shapely.box(0, -900, 900, 900)]
    faces = rated(pit, halves, [{**RATED, "domain": "West", "o_a": 2}, {**RATED, "domain": "East"}])
    made = zoned(faces, SECTOR=360, OUTPUT=tmp_path / "zones.gpkg", CHART=tmp_path / "polar.svg")
    zones = opened(made["OUTPUT"])
    found = [(row["domain"], row["qs_class"], row["qs_beta"], row["steep_pct"]) for row in rows(zones)]
    # A face on the border may be doubtful, and a zone of its own.
    sound = [zone for zone, verdict in zip(found, column(zones, "qs_verdict")) if verdict != "doubtful"]
    assert sound == [("East", "steep", 65, 100), ("West", "adequate", 71, 0)]
    toes = 50 + np.arange(5) * (WIDTH + BERM) + np.array([0, 0, 0, 25 - BERM, 25 - BERM])
    true = (2 * np.pi * (toes + WIDTH / 2) * np.hypot(HEIGHT, WIDTH)).sum()
    assert sum(column(zones, "face_area")) == pytest.approx(true, rel=0.02)
    assert min(column(zones, "qs_margin")) == min(column(faces, "qs_margin"))
    shapes = [shapely.from_wkb(bytes(each.geometry().asWkb())) for each in zones.getFeatures()]
    assert sum(shapely.area(shapes)) == pytest.approx(shapely.union_all(shapes).area, rel=1e-9)
    assert (zones.renderer().type(), zones.labelsEnabled(), "North wall" in (tmp_path / "polar.svg").read_text()) == (
        "RuleRenderer",
        True,
        True,
    )
    assert len(set(column(zoned(faces)["OUTPUT"], "sector"))) == 8


def test_typed_lines_without_levels_and_an_empty_layer():
    lines = [shapely.LineString([(x, y), (x + 30, y)]) for y in (0, WIDTH + BERM) for x in (0, 30)]
    face = {**UNIT, "angle": ANGLE, "height": HEIGHT, "dip_dir": 180}
    made = zoned(layer_of(lines, faces=[face] * 4))
    assert column(made["WALLS"], "m_angle") == pytest.approx(
        [np.degrees(np.arctan2(HEIGHT, WIDTH + BERM))] * 2, abs=0.1
    )
    assert column(made["OUTPUT"], "face_count") == [4]
    assert [each.featureCount() for each in zoned(memory([], "Polygon", names=["rqd"])).values()] == [0, 0]


def test_the_real_design_becomes_a_zoning_plan(real_files):
    design = run("facesfromstrings", FILE=real_files / "pit/design-strings.dxf", OUTPUT="memory:")["OUTPUT"]
    site = shapely.box(3e5, 2e5, 4e5, 4e5)
    faces = rated(
        design,
        [site] * 2,
        [
            {**RATED, "domain": "Fresh", "o_a": 2, "z_max": 648},
            {**RATED, "domain": "Weathered", "srf_a": 5, "z_min": 648},
        ],
    )
    made = zoned(faces)
    assert (set(column(made["OUTPUT"], "domain")), sum(column(made["OUTPUT"], "face_count"))) == (
        {"Fresh", "Weathered"},
        faces.featureCount(),
    )
    assert all(each.geometry().isGeosValid() for each in made["OUTPUT"].getFeatures())
    assert 35 < np.median(column(made["WALLS"], "m_angle")) < 55


def one_set(dip=45, dip_dir=200, count=60):
    dice = np.random.default_rng(1)
    return [{"dip": dice.normal(dip, 2), "dip_dir": dice.normal(dip_dir, 3)} for _ in range(count)]


def test_one_set_makes_one_wall_critical(pit, tmp_path):
    made = run(
        "kinematics",
        INPUT=rated(pit),
        JOINTS=memory(one_set(), "None"),
        FRICTION=30,
        OUTPUT="memory:",
        STEREONET=tmp_path / "net.svg",
    )
    faces = made["OUTPUT"]
    adverse = [each for each in rows(faces) if turn_between(each["m_dip_dir"], 200) < 10]
    opposite = [each for each in rows(faces) if turn_between(each["m_dip_dir"], 20) < 30]
    assert {(each["k_planar"], each["k_o_a"], each["k_flags"], each["o_a"]) for each in adverse} == {
        (100, 0.25, "o_favourable", 1)
    }
    assert {(each["k_planar"], each["k_wedge"], each["k_o_a"], each["k_flags"]) for each in opposite} == {
        (0, 0, 1, None)
    }
    assert "planar 100%" in (tmp_path / "net.svg").read_text()

    before = rows(faces)
    assert accept_suggestions(faces) == sum(each["k_flags"] == "o_favourable" for each in before)
    assert (column(faces, "o_a"), set(column(faces, "o_b")), set(column(faces, "k_flags"))) == (
        column(faces, "k_o_a"),
        {None},
        {None},
    )
    assert min(column(faces, "qs_beta")) == 53
    faces.undoStack().undo()
    assert rows(faces) == before
    faces.rollBack()


def test_which_joints_belong_and_what_is_not_tested():
    face = {**UNIT, "angle": 70, "dip_dir": 180, "jr_a": 1, "ja_a": 2}
    logged = [face, face, {**face, "domain": "b"}, {**face, "dip_dir": None}, {**face, "jr_a": None}]
    faces = layer_of([shapely.LineString([(x, 0), (x + 20, 0)]) for x in (0, 5000, 0, 0, 0)], faces=logged)
    planes = [
        {"dip": 30, "dip_dir": 180, "domain": "A"},
        {"dip": 20, "dip_dir": 180},
        {"dip": 50, "dip_dir": 0, "domain": "B"},
        {"dip": 120, "dip_dir": 0},
    ]
    joints = layer_of([shapely.Point(x, 30) for x in (0, 10, 900, 0)], faces=planes)
    found = rows(run("kinematics", INPUT=faces, JOINTS=joints, OUTPUT="memory:")["OUTPUT"])
    assert [(each["k_joints"], each["k_planar"], each["k_topple"], each["k_flags"]) for each in found] == [
        (2, 50, 0, "o_favourable"),
        (0, None, None, "no_joints"),
        (2, 0, 50, "o_favourable"),
        (None, None, None, "no_attitude"),
        (None, None, None, "no_friction"),
    ]
    assert found[0]["k_friction"] == 26.6


def test_importjoints(tmp_path):
    (tmp_path / "joints.csv").write_text("Easting,Northing,Strike,Dip,Domain\n500000,6000000,045,60,007")
    layer = opened(
        run("importjoints", FILE=tmp_path / "joints.csv", CRS="EPSG:32633", OUTPUT=tmp_path / "j.gpkg")["OUTPUT"]
    )
    assert [rows(layer)[0][name] for name in ("dip", "dip_dir", "Domain")] == [60, 135, "007"]
    assert (layer.crs().authid(), layer.extent().xMinimum(), layer.renderer().symbol().symbolLayerCount()) == (
        "EPSG:32633",
        5e5,
        2,
    )


def test_a_bench_is_never_counted_as_a_berm():
    face = {**UNIT, "angle": ANGLE, "height": HEIGHT, "dip_dir": 180}
    touching = [shapely.box(0, n * (WIDTH + 0.3), 30, n * (WIDTH + 0.3) + WIDTH) for n in range(3)]
    (wall,) = rows(zoned(layer_of(touching, faces=[face] * 3))["WALLS"])
    assert (wall["benches"], wall["m_angle"]) == (3, round(np.degrees(np.arctan2(HEIGHT, WIDTH + 0.3)), 1))
    assert not rows(zoned(layer_of(touching, faces=[face, {**face, "height": None}, face]))["WALLS"])


def test_a_typed_height_does_not_flatten_a_surveyed_stack():
    face = {**RATED, "m_angle": ANGLE, "m_height": HEIGHT, "height": 60, "dip_dir": 180}
    strips = [shapely.box(0, n * (WIDTH + BERM), 30, n * (WIDTH + BERM) + WIDTH) for n in range(2)]
    (wall,) = rows(zoned(layer_of(strips, faces=[{**face, "m_toe_z": z} for z in (0, HEIGHT)]))["WALLS"])
    assert (wall["m_height"], wall["m_angle"]) == (2 * HEIGHT, round(np.degrees(np.arctan2(HEIGHT, WIDTH + BERM)), 1))
