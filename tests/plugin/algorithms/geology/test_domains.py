import numpy as np
import pytest
import shapely
from cases import UNIT
from layers import Log, behind_its_back, column, opened, rows, run
from qgis.core import QgsProcessingException
from rasters import layer_of, moved

pytestmark = pytest.mark.usefixtures("plugin")

RATED = {name: value for name, value in UNIT.items() if name != "angle"}
WEST, EAST, ALL = shapely.box(-100, -100, 50, 100), shapely.box(50, -100, 200, 100), shapely.box(-500, -500, 500, 500)
LINE, STRIP = shapely.LineString([(0, 0), (100, 0)]), shapely.box(0, 0, 100, 6)


def domain(name, beta=65, **more):
    """Each tenth of Jwice/SRFa is 20° less."""
    return {**RATED, "domain": name, "srf_a": RATED["srf_a"] * 10 ** ((65 - beta) / 20), **more}


def apply(faces, areas, domains, log=None, target="memory:", crs="", **parameters):
    made = run("applydomains", log, INPUT=faces, DOMAINS=layer_of(areas, crs, domains), OUTPUT=target, **parameters)[
        "OUTPUT"
    ]
    return made if target == "memory:" else opened(made)


def sizes(layer):
    return [each.geometry().area() or each.geometry().length() for each in layer.getFeatures()]


@pytest.mark.parametrize("face", [LINE, STRIP, shapely.force_3d(LINE, 7), shapely.MultiPolygon([STRIP])])
def test_faces_are_split_at_borders(face):
    faces = layer_of([face], faces=[{"face_id": "F", "angle": 62, "hole": "007"}])
    found = apply(faces, [WEST, EAST], [domain("Granite"), domain("Schist", 55)])
    assert [(row["face_id"], row["part"], row["domain"], row["qs_margin"], row["hole"]) for row in rows(found)] == [
        ("F", "1", "Granite", 3, "007"),
        ("F", "2", "Schist", -7, "007"),
    ]
    assert (sizes(found), found.wkbType()) == (pytest.approx([sizes(faces)[0] / 2] * 2), faces.wkbType())


@pytest.mark.parametrize(
    ("face", "areas"),
    [
        (LINE, [shapely.box(-9, -9, 99, 9), shapely.box(99, -9, 200, 9)]),
        (STRIP, [shapely.box(-9, -9, 99, 9), shapely.box(99, -9, 200, 9)]),
        (STRIP, [shapely.box(-9, -9, 200, 5.5), shapely.box(-9, 5.5, 200, 9)]),
        (STRIP, [shapely.box(-9, -9, 200, 9) - shapely.box(50, -5, 50.3, 8), shapely.box(300, 0, 310, 9)]),
    ],
)
def test_a_sliver_of_better_rock_or_of_no_domain_is_not_split_off(face, areas):
    found = apply(layer_of([face]), areas, [domain("A", 55), domain("B")])
    assert (column(found, "domain"), sizes(found)) == (["A"], [face.area or face.length])


def test_a_face_in_no_domain_stays_unrated():
    found = apply(layer_of([LINE], faces=[{"angle": 50}]), [WEST], [domain("A")])
    assert (column(found, "qs_class"), column(found, "d_flags")) == (["reserve", "unrated"], [None, "no_domain"])


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_own_ratings_win_and_only_inherited_ones_follow_the_domain(tmp_path, suffix):
    faces = layer_of([LINE] * 3, faces=[{"rqd": None}, {"rqd_cls": "C"}, {"rqd": None}])
    first = apply(faces, [ALL], [domain("A", 61.3, rqd=80, ucs=50)], target=tmp_path / f"first{suffix}")
    assert (column(first, "rqd"), column(first, "rqd_cls")[1]) == ([80, None, 80], "C")
    assert column(first, "inherited")[:2] == [
        "rqd,jn,jr_a,ja_a,o_a,jwice,srf_a,ucs",
        "jn,jr_a,ja_a,o_a,jwice,srf_a,ucs",
    ]
    behind_its_back(first, rqd=33)
    second = apply(first, [ALL], [domain("B", rqd=40)], target=tmp_path / f"second{suffix}")
    assert (column(second, "rqd"), column(second, "ucs")) == ([33, None, 40], [None] * 3)
    assert column(second, "srf_a") == [RATED["srf_a"]] * 3
    third = apply(second, [shapely.box(900, 900, 910, 910)], [domain("Far")])
    assert (column(third, "rqd"), column(third, "jn"), column(third, "domain")) == (
        [33, None, None],
        [None] * 3,
        [None] * 3,
    )


def test_a_logged_face_takes_no_wedge_or_drainage_that_would_raise_its_beta():
    found = apply(layer_of([LINE], faces=[UNIT]), [ALL], [domain("A", jr_b=4, ja_b=1, drained=1)])
    assert (column(found, "qs_beta"), column(found, "inherited")) == ([65], [None])


def test_limits_of_level_and_direction():
    domains = [
        domain("Fresh", z_max=120),
        domain("Weathered", 50, z_min=120),
        domain("North", 58, dir_from=330, dir_to=30, z_max=120),
    ]
    logged = {
        (100, 110, 180): ("Fresh", None),
        (110, 120.2, 180): ("Fresh", None),
        (120, 130, 0): ("Weathered", None),
        (115, 125, 180): ("Weathered", "levels"),
        (100, 110, 350): ("North", None),
        (100, 110, 30): ("North", None),
        (None, None, 180): (None, "which_level"),
        (100, 110, None): (None, "which_sector"),
    }
    faces = layer_of(
        [STRIP] * len(logged), faces=[dict(zip(("m_toe_z", "m_crest_z", "m_dip_dir"), each)) for each in logged]
    )
    found = apply(faces, [ALL] * 3, domains)
    assert list(zip(column(found, "domain"), column(found, "d_flags"))) == list(logged.values())
    with pytest.raises(QgsProcessingException, match="“high” is not a number"):
        apply(faces, [ALL], [domain("A", z_max="high")])


@pytest.mark.parametrize(
    ("more", "winner"), [({}, "Poor"), ({"priority": 1}, "Good"), ({"dir_from": 0, "dir_to": 360}, "Poor")]
)
def test_overlaps(more, winner):
    found = apply(layer_of([LINE], faces=[{"dip_dir": 90}]), [ALL, ALL], [domain("Good", **more), domain("Poor", 50)])
    assert column(found, "domain") == [winner]


def test_stations_rate_what_is_nearest_within_their_reach():
    stations = [shapely.Point(x, 0) for x in (10, 50, 900)]
    found = apply(layer_of([LINE]), stations, [domain(name) for name in "ABC"], DISTANCE=30)
    assert (column(found, "domain"), sizes(found)) == (["A", "B", None], pytest.approx([30, 50, 20], abs=0.05))


def test_a_corridor_in_degrees_loses_the_chainages_of_what_is_split():
    def on_earth(shape, crs):
        return shapely.transform(shape, lambda points: moved(points + np.array([5e5, 6e6]), "EPSG:32633", crs))

    log, lines = Log(), [on_earth(each, "EPSG:4326") for each in (LINE, shapely.LineString([(0, 9), (40, 9)]))]
    faces = layer_of(lines, "EPSG:4326", [{"ch_from": 0, "ch_to": 100}, {"ch_from": 0, "ch_to": 40}])
    found = apply(
        faces,
        [on_earth(each, "EPSG:32633") for each in (WEST, EAST)],
        [domain("A"), domain("B")],
        log,
        crs="EPSG:32633",
    )
    assert (column(found, "domain"), column(found, "ch_to")) == (["A", "B", "A"], [None, None, 40])
    assert "Run “Add chainage and side” again. Faces: 2." in log.text


@pytest.mark.parametrize(
    ("own", "offered", "beta"),
    [
        ({"jr_a": 1, "ja_a": 1}, {"jr_a": 2, "ja_a": 2, "o_a": 2}, 65),
        ({"jr_a": 1, "ja_a": 1}, {"jr_a": 2, "ja_a": 2, "o_a": 0.5}, 59),
        (UNIT, {"jr_b": 1, "ja_b": 10}, 45),
        # σc/σ1 is 5, which gives an SRFb of 10.
        ({"ucs": 1.3, "height": 10}, {"srf_b": 1}, 65 + 20 * np.log10(RATED["srf_a"] / 10)),
    ],
)
def test_what_belongs_with_a_logged_rating_is_taken_only_where_it_does_not_raise_beta(own, offered, beta):
    unit = {"rqd": 50, "jn": 50 / RATED["srf_a"], "jwice": 1, "jr_a": 1, "ja_a": 1}
    found = apply(layer_of([LINE], faces=[own]), [ALL], [{**domain("A"), **unit, **offered}])
    assert column(found, "qs_beta") == [round(beta, 1)]


def test_of_two_domains_the_one_that_is_worse_for_this_face_governs():
    domains = [domain("Broken", rqd=RATED["rqd"] / 4), domain("Loose", 60)]
    found = apply(layer_of([LINE] * 2, faces=[{"rqd": RATED["rqd"]}, {}]), [ALL, ALL], domains)
    assert column(found, "domain") == ["Loose", "Broken"]


def test_a_narrow_fault_zone_takes_two_metres_on_each_side():
    fault = shapely.box(50, -9, 51, 9)
    found = apply(layer_of([STRIP]), [ALL - fault, fault], [domain("Rock"), domain("Fault", 55)])
    assert (column(found, "domain"), sizes(found)) == (["Rock", "Fault", "Rock"], pytest.approx([288, 30, 282]))


def test_columns_that_are_not_read_are_named_and_none_is_lost():
    log, faces = Log(), layer_of([LINE], faces=[{"m_toe_z": 0, "m_crest_z": 10, "O-factor": 0.25, "domain": "Mine"}])
    domains = [domain("Deep", RL_to_m=-50), domain("Top", Bottom=-50, depth_max=5)]
    found = apply(faces, [ALL, ALL], domains, log)
    assert (column(found, "domain"), column(found, "own_domain")) == (["Top"], ["Mine"])
    assert ("“depth_max” may be a limit" in log.text, log.text.count("“O-factor” of “faces” looks like")) == (True, 1)
