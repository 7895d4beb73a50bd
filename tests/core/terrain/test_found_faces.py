"""Faces from a DEM, from strings and from 3D polygons."""

import numpy as np
import pytest
import shapely
from terrains import as_dem, benches, grid, round_pit, run_of, turn_between, wall

from qslope.core import QslopeError
from qslope.core.terrain import detecting
from qslope.core.terrain.detection_limits import IN_A_DESIGN, IN_A_SURVEY
from qslope.core.terrain.ground import Ground
from qslope.core.terrain.strings import faces_from_strings
from qslope.core.terrain.surfaces import measure_surfaces
from qslope.core.terrain.surpac import read_surpac_records, split_into_strings

LOCAL = Ground(np.zeros(2))


def detected(surface, cell=0.5, half=110, wanted=IN_A_SURVEY, area=None):
    return detecting.detect_faces(as_dem(*grid(surface, cell, half)), wanted, area)


def overlap(found, true):
    union = shapely.union_all(found.shapes)
    assert shapely.is_valid(found.shapes).all()
    assert shapely.area(found.shapes).sum() == pytest.approx(union.area, rel=1e-3)
    return (union & true).area / (union | true).area


@pytest.mark.parametrize(("angle", "cell"), [(40, 1), (55, 2), (65, 0.25), (70, 1), (80, 0.5)])
def test_a_round_pit(angle, cell):
    surface, batters = round_pit(angle)
    found = detected(surface, cell)
    columns, centres = found.columns, shapely.get_coordinates(shapely.centroid(found.shapes))
    assert overlap(found, batters) > 0.9
    assert columns["m_angle"] == pytest.approx(angle, abs=1)
    assert columns["m_height"] == pytest.approx(10, rel=0.05)
    assert turn_between(columns["m_dip_dir"], np.degrees(np.arctan2(*-centres.T))).max() < 3
    assert len(set(columns["face_id"])) == len(found.shapes)
    assert (shapely.area(found.shapes) / run_of(10, angle)) == pytest.approx(24, abs=4)
    assert not any(columns["m_flags"])


def test_tile_borders_leave_no_trace(monkeypatch):
    whole = detected(round_pit()[0])
    monkeypatch.setattr(detecting, "TILE_CELLS", 70)
    tiled = detected(round_pit()[0])
    assert shapely.equals_exact(whole.shapes, tiled.shapes, 1e-6).all()
    assert whole.columns["m_angle"].tolist() == tiled.columns["m_angle"].tolist()


@pytest.mark.parametrize(
    "surface",
    [
        lambda x, y: 0 * x,
        lambda x, y: 5 * np.sin(x / 20) + 4 * np.cos(y / 15),
        lambda x, y: benches(y, 36, 20),
        lambda x, y: benches(y, 70, 2),
        lambda x, y: x * np.nan,
        lambda x, y: np.where(np.hypot(x, y) < 1.5, 8.0, 0),
    ],
    ids=["flat", "rolling", "waste dump", "low step", "no data", "boulder"],
)
@pytest.mark.parametrize("cell", [0.1, 1])
def test_ground_without_faces(surface, cell):
    assert not len(detected(surface, cell, half=50).shapes)


def square(half):
    return shapely.box(-half, -half, half, half)


def test_segments_end_at_corners():
    found = detected(lambda x, y: benches(np.maximum(abs(x), abs(y)) - 40), wanted=IN_A_SURVEY._replace(length=500))
    assert sorted(np.round(found.columns["m_dip_dir"] / 5) * 5 % 360) == [0, 90, 180, 270]
    assert overlap(found, square(40 + run_of(10, 70)) - square(40)) > 0.9


def test_an_area_limits_the_search():
    surface, batters = round_pit()
    east = shapely.box(0, -200, 200, 200)
    assert overlap(detected(surface, area=east), batters & east) > 0.9
    with pytest.raises(QslopeError, match="off the DEM"):
        detected(surface, area=shapely.box(9000, 9000, 9100, 9100))


def test_a_face_too_narrow_to_measure_is_still_shown():
    found = detected(wall(lambda s, t: benches(s, 88), 200), cell=1, half=40)
    assert len(found.shapes) >= 3
    assert np.isnan(found.columns["m_angle"]).all()
    assert all("narrow" in each for each in found.columns["m_flags"])


def ring(shape, level):
    return np.array([(*corner, level) for corner in shape.exterior.coords])


def pit_strings(outline, angle=65, count=2):
    width = run_of(12, angle)
    toes = 50 + np.arange(count) * (width + 7)
    strings = [ring(outline(toe + width * up), 300 + 12 * (n + up)) for n, toe in enumerate(toes) for up in (0, 1)]
    return strings, shapely.union_all([outline(toe + width) - outline(toe) for toe in toes])


def circle(radius):
    return shapely.Point(0, 0).buffer(radius)


def designed(strings, warn=print):
    return faces_from_strings(strings, LOCAL, IN_A_DESIGN, warn=warn)


DRAWN = {
    "as designed": lambda strings: strings,
    "any order and direction": lambda strings: [each[:: (-1) ** n] for n, each in enumerate(strings[::-1])],
    "twice": lambda strings: strings * 2,
    "exploded": lambda strings: [each[n : n + 2] for each in strings for n in range(len(each) - 1)],
    "with 2D linework": lambda strings: [*strings, ring(square(45), 0), ring(square(47), np.nan)],
}


@pytest.mark.parametrize("outline", [circle, square])
@pytest.mark.parametrize("drawn", DRAWN)
def test_strings_of_a_pit(outline, drawn):
    strings, batters = pit_strings(outline)
    found = designed(DRAWN[drawn](strings))
    assert overlap(found, batters) > 0.95
    assert found.columns["m_angle"] == pytest.approx(65, abs=0.15)
    assert set(found.columns["m_height"]) == {12}
    assert set(found.columns["m_toe_z"]) == {300, 312}
    assert not any(found.columns["m_flags"])


def test_a_face_above_a_ramp_and_a_vertical_one():
    crest, toe = np.array([[0, 0, 112], [100, 0, 112]]), np.array([[0, -12, 100], [100, -2, 110]])
    ramp = designed([crest, toe]).columns
    assert ramp["m_angle"] == pytest.approx(45, abs=0.1)
    assert sorted(ramp["m_height"]) == pytest.approx([4.5, 7, 9.5, 12], abs=0.4)
    assert set(designed([crest, crest - [0, 0, 9]]).columns["m_angle"]) == {90}


def along(*ends, to=100):
    return [np.array([[0, y, z], [to, y, z]], float) for y, z in ends]


def test_a_crest_that_arches_over_a_hill():
    x = np.linspace(0, 100, 30)
    rise = 18 * np.sin(x / 100 * np.pi)
    found = designed([*along((0, 100)), np.column_stack([x, run_of(rise, 70), 100 + rise])], pytest.fail)
    assert found.columns["m_angle"] == pytest.approx(70, abs=0.5)
    assert shapely.area(found.shapes).sum() == pytest.approx(run_of(18, 70) * 200 / np.pi, rel=0.05)


def test_close_contours_vertical_benches_and_a_berm_that_stops():
    contours = designed(along(*((run_of(z, 80), 100 + z) for z in np.arange(0, 10.1, 0.5)))).columns
    assert (set(contours["m_angle"]), set(contours["m_height"])) == ({80}, {10})
    vertical = designed(along((0, 100), (0, 110), (5, 110), (5, 120))).columns
    assert (list(vertical["m_angle"]), any(vertical["m_flags"])) == ([90] * 8, False)
    short = designed([*along((0, 100), (12, 120)), *along((3.5, 110), (8.5, 110), to=50)]).columns
    assert {flags for angle, flags in zip(short["m_angle"], short["m_flags"]) if angle < 65} == {"no_berm"}


def test_3d_polygons_that_are_not_one_plane():
    hole = shapely.Polygon(ring(circle(60), 10), [ring(circle(50), 0)])
    with_berm = "POLYGON Z ((0 0 0, 40 0 0, 40 5 10, 40 12 10, 0 12 10, 0 5 10, 0 0 0))"
    bent = "POLYGON Z ((0 0 0, 20 0 0, 40 20 0, 40 20 9, 20 0 9, 0 0 9, 0 0 0))"
    found = measure_surfaces(shapely.from_wkt([hole.wkt, with_berm, bent]), LOCAL)
    assert found["m_angle"] == pytest.approx([45, np.degrees(np.arctan(2)), 90], abs=0.1)
    assert found["m_flags"].tolist() == ["turns", "uneven", None]


def test_crests_without_toes_are_flagged():
    found = designed(pit_strings(circle, count=3)[0][1::2])
    assert set(found.columns["m_flags"]) == {"no_berm"}


def test_strings_without_levels_are_refused():
    with pytest.raises(QslopeError, match="need Z values"):
        designed([ring(circle(50), 0), ring(circle(55), 0)])


def test_surface_points_are_not_joined_where_that_would_be_a_guess():
    points, warnings = np.concatenate(pit_strings(square)[0]), []
    assert not len(designed([np.random.default_rng(1).permutation(points)], warnings.append).shapes)
    assert "left out" in warnings[0]


def test_3d_polygons():
    turn = np.linspace(-1, 1, 30)
    toe, crest = (np.column_stack([r * np.sin(turn), r * np.cos(turn), 0 * turn + z]) for r, z in ((40, 0), (50, 10)))
    shapes = {
        "POLYGON Z ((0 0 0, 30 0 0, 30 10 10, 0 10 10, 0 0 0))": (45, 10, 180),
        "POLYGON Z ((0 0 0, 0 30 0, -10 9 10, 0 0 0))": (45, 10, 90),
        "POLYGON Z ((0 0 0, 100 10 10, 100 15 15, 0 5 5, 0 0 0))": (45, 5, 180),
        shapely.Polygon([*toe, *crest[::-1]]).wkt: (45, 10, 180),
        "POLYGON Z ((0 0 5, 30 0 5, 30 10 5, 0 0 5))": (np.nan,) * 3,
    }
    found = measure_surfaces(shapely.from_wkt([*shapes, None]), LOCAL)
    values = np.column_stack([found[name] for name in ("m_angle", "m_height", "m_dip_dir")])
    true = np.array(list(shapes.values()))
    assert values[:-1, :2] == pytest.approx(true[:, :2], abs=0.11, nan_ok=True)
    assert values[:-1, 2] == pytest.approx(true[:, 2], abs=1, nan_ok=True)
    assert found["m_flags"].tolist() == [None] * 4 + ["no_slope", "no_shape"]


SURPAC = (
    "pit,1-Jan-26,,\n0, 0, 0, 0, 0, 0, 0\n1, 20, 10, 5, toe\n1, 21, 11, 5,\n0, 0, 0, 0,\n2, 7, 8, 9\n0, 0, 0, 0, END\n"
)


@pytest.mark.parametrize(("encoding", "end"), [("ascii", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_surpac_has_y_before_x(tmp_path, encoding, end):
    (tmp_path / "a.str").write_bytes(SURPAC.replace("\n", end).encode(encoding))
    strings = split_into_strings(read_surpac_records(tmp_path / "a.str", pytest.fail))
    assert [each.tolist() for _, each in strings] == [[[10, 20, 5], [11, 21, 5]], [[8, 7, 9]]]


@pytest.mark.parametrize(
    ("text", "message"),
    [(SURPAC.replace("21,", "2x,"), "Line 4 of “a.str”"), (SURPAC[:40] + "\0\1\0A", "not a Surpac string file")],
)
def test_surpac_refusals(tmp_path, text, message):
    (tmp_path / "a.str").write_text(text)
    with pytest.raises(QslopeError, match=message):
        read_surpac_records(tmp_path / "a.str", print)
