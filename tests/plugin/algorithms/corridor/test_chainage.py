import numpy as np
import pytest
import shapely
from cases import UNIT
from layers import Log, behind_its_back, column, memory, opened, rows, run, saved
from qgis.core import QgsProcessingException
from rasters import layer_of, moved
from roads import chainages, hairpin, winding
from sheets import HEADER, ROW

pytestmark = pytest.mark.usefixtures("plugin")

STRAIGHT = "LineString (0 0, 1000 0)"
AHEAD, BACK = (f"LineStringM (0 0 0, 400 0 400, 400 0 {each}, 1000 0 {each + 600})" for each in (5000, 300))


def road(*lines, crs="", names=None, **more):
    kind = lines[0].split()[0] if isinstance(lines[0], str) else "LineString"
    return layer_of(lines, crs, [{"name": each, **more} for each in names or [None] * len(lines)], kind)


def add(faces, roads, log=None, **parameters):
    return rows(run("addchainage", log, INPUT=faces, ALIGNMENT=roads, OUTPUT="memory:", **parameters)["OUTPUT"])


def place(logged, roads, log=None, **parameters):
    table = memory(logged, "None") if isinstance(logged, list) else logged
    return run("facesfromchainage", log, INPUT=table, ALIGNMENT=roads, **{"OUTPUT": "memory:", **parameters})["OUTPUT"]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("crs", ["", "EPSG:4326", "EPSG:3857"])
def test_faces_made_from_chainages_give_them_back(seed, crs):
    dice = np.random.default_rng(seed)
    points = winding(dice) if seed % 2 else hairpin(dice.uniform(25, 60))
    length, first = shapely.LineString(points).length, dice.uniform(-500, 20_000)
    roads = road(shapely.LineString(moved(points, "+proj=tmerc +lat_0=58 +lon_0=9", crs) if crs else points), crs=crs)
    starts = dice.uniform(0, length - 3, 60)
    ends = np.minimum(starts + dice.choice([2, 20, 300], 60) * dice.uniform(1, 1.2, 60), length - 0.01)
    logged = [
        {"ch_from": round(first + a, 2), "ch_to": round(first + b, 2), "side": str(dice.choice(["L", "R"]))}
        for a, b in zip(starts.tolist(), ends.tolist())
    ]
    faces = place(logged, roads, START=f"{first:.4f}", OFFSET=float(dice.uniform(3, 10)))
    faces.dataProvider().deleteAttributes(list(range(3)))
    faces.updateFields()
    for face, row in zip(add(faces, roads, START=f"{first:.4f}"), logged):
        assert chainages(face) == pytest.approx(chainages(row), abs=0.05)


def test_a_geographic_alignment_has_its_length_on_the_ground():
    def on_earth(shape):
        return shapely.transform(shape, lambda points: moved(points, "+proj=tmerc +lat_0=60 +lon_0=9", "EPSG:4326"))

    roads = road(on_earth(shapely.LineString([(0, 0), (0, 80_000), (3000, 84_000)]).segmentize(500)), crs="EPSG:4326")
    face = shapely.LineString(np.array([(600, 80_800), (1200, 81_600)]) + np.array([32, -24]))
    assert chainages(add(layer_of([on_earth(face)], "EPSG:4326"), roads)[0]) == pytest.approx(
        (81_000, 82_000, "R"), abs=0.05
    )


def test_a_face_between_the_limbs_of_a_hairpin_stays_on_one():
    back = 400 + 15 * np.pi
    shapes = [
        shapely.box(50, 6, 90, 17),
        shapely.box(50, 13, 90, 24),
        shapely.box(50, 12, 90, 20),
        shapely.box(50, 12, 90, 18),
    ]
    faces = layer_of(shapes, faces=[{"dip_dir": each} for each in (None, None, 180, None)])
    found = add(faces, road(shapely.LineString(hairpin())))
    assert list(map(chainages, found[:3])) == [
        pytest.approx(each, abs=0.02) for each in ((50, 90, "L"), (back - 90, back - 50, "L"), (50, 90, "L"))
    ]
    (tie,) = add(layer_of([shapely.LineString([(50, 15), (90, 15)])]), road(shapely.LineString(hairpin())))
    assert (found[3]["ch_flags"], tie["ch_flags"], chainages(tie)) == ("two_roads", "two_roads", (None,) * 3)


def test_two_roads_far_faces_and_odd_ones():
    shapes = {
        "LineString (100 10, 200 10)": ("A", 100, 200, "L", None),
        "LineString (200 31, 100 18)": ("B", 800, 900, "L", None),
        "LineString (100 -500, 200 -500)": (None, None, None, None, "too_far"),
        "LineString (1020 -9, 1050 -9)": (None, None, None, None, "too_far"),
        "LineString (950 -9, 1050 -9)": ("A", 950, 1000, "R", "in_part"),
        "LineString (100 -9, 150 9)": ("A", 100, 150, None, "no_side"),
        None: (None, None, None, None, "no_place"),
    }
    log = Log()
    found = add(
        layer_of(list(shapes), kind="LineString"), road(STRAIGHT, "LineString (1000 40, 0 40)", names="AB"), log
    )
    assert [(each["align"], *chainages(each), each["ch_flags"]) for each in found] == list(shapes.values())
    assert "beyond the end of the alignment. Faces: 2." in log.text


def test_station_equations():
    logged = [{"ch_from": a, "ch_to": b, "side": "L"} for a, b in ((300, 5100), (5000, 5050), (380, 400), (500, 600))]
    faces = place(logged, road(AHEAD))
    assert [each.geometry().length() for each in faces.getFeatures()][:3] == pytest.approx([200, 50, 20])
    assert column(faces, "ch_flags") == ["equation,overlap", "overlap", "overlap", "off_road"]
    assert [chainages(each) for each in add(faces, road(AHEAD))[:3]] == list(map(chainages, logged[:3]))
    assert column(place([{"ch_from": 320, "ch_to": 380, "side": "L"}], road(BACK)), "ch_flags") == ["twice"]


def test_doubtful_rows_are_kept_named_and_not_drawn(tmp_path):
    logged = {
        "both": ("0+100", "0+200", "both", None),
        "laps": ("km 0+150", "Ch 250", "LHS", "overlap"),
        "back": ("0+400", "0+300", "R", "reversed"),
        "away": ("0+900", "9+950", "right", "off_road"),
        "tail": ("0+900", "1+005", "L", "clipped"),
        "feet": ("1+00", "2+00", "L", "other_unit"),
        "typo": ("0+5", "0+600", "L", "unread"),
        "side": ("0+500", "0+600", "north", "unread"),
    }
    table = [{**UNIT, "face_id": name, **dict(zip(("ch_from", "ch_to", "side"), row))} for name, row in logged.items()]
    log, source = Log(), saved(memory(table, "None"), tmp_path / "log.gpkg")
    faces = opened(place(source, road(STRAIGHT), log, OUTPUT=tmp_path / "faces.gpkg"))
    assert column(faces, "ch_flags") == ["overlap", None, *(row[3] for row in list(logged.values())[1:])]
    drawn = [each.geometry().asWkt() for each in faces.getFeatures() if not each.geometry().isEmpty()]
    assert drawn == [
        f"LineString ({a} {y}, {b} {y})"
        for a, b, y in ((100, 200, 10), (100, 200, -10), (150, 250, 10), (900, 1000, 10))
    ]
    assert all(f"Face {name}" in log.text for name in logged)
    assert column(faces, "as_typed")[-2:] == ["ch_from: 0+5", "side: north"]
    assert set(column(faces, "qs_beta")) == {65}


@pytest.mark.parametrize(
    ("header", "cells", "unit", "expected"),
    [
        ("Chainage,Side", "0+100–0+250,left", "m", (100, 250, 10)),
        ("From (km),To (km),L/R,Offset", "0.1,0.25,R,7", "m", (100, 250, -7)),
        ("Sta. from,Sta. to,Side", "1+00,2+50.5,Lt", "ft", (100, 250.5, 10 / 0.3048)),
        ("Start,End,Side", "100,250,L", "ft", (100, 250, 10 / 0.3048)),
    ],
)
def test_from_a_sheet_to_the_map(tmp_path, header, cells, unit, expected):
    (tmp_path / "log.csv").write_text(f"{header},{HEADER}\n{cells},{ROW}")
    table = run("importtable", FILE=tmp_path / "log.csv", OUTPUT=tmp_path / "log.gpkg")["OUTPUT"]
    face = next(opened(place(table, road(STRAIGHT, ch_unit=unit), OUTPUT=tmp_path / "faces.shp")).getFeatures())
    box = face.geometry().boundingBox()
    assert (box.xMinimum(), box.xMaximum(), box.yMinimum()) == pytest.approx(expected)
    assert (face["ch_unit"], face["qs_beta"] > 0) == (unit, True)


def test_rows_need_a_road_where_there_are_several():
    logged = [{"ch_from": 0, "ch_to": 50, "side": "L", "Road": each} for each in ("b", "C", None)]
    faces = place(logged, road(STRAIGHT, "LineString (0 90, 500 90)", names="AB"))
    assert column(faces, "ch_flags") == [None, "which_road", "which_road"]
    assert faces.extent().yMinimum() == 100


def test_the_schedule_merges_stretches_and_the_worst_face_governs(tmp_path):
    logged = [(0, 100, 50), (100, 200, 55), (250, 300, 50), (280, 5100, 80), (5100, 5150, None)]
    table = [
        {**UNIT, "face_id": f"F{n}", "ch_from": a, "ch_to": b, "side": "L", "angle": c}
        for n, (a, b, c) in enumerate(logged)
    ]
    roads = road(AHEAD, names=["$x$ <b>"])
    faces = place(table, roads)
    behind_its_back(faces, qs_class="critical")
    made = run("stripchart", INPUT=faces, ALIGNMENT=roads, OUTPUT=tmp_path / "chart.svg", SCHEDULE="memory:")
    schedule = [
        tuple(row[name] for name in ("ch_from", "ch_to", "length_m", "class", "faces"))
        for row in rows(made["SCHEDULE"])
    ]
    assert schedule == [
        (0, 200, 200, "reserve", "F0, F1"),
        (250, 280, 30, "reserve", "F2"),
        (280, 5100, 220, "critical", "F3"),
        (5100, 5150, 50, "unrated", "F4"),
        *((None, None, *total, None) for total in ((230, "reserve"), (220, "critical"), (50, "unrated"))),
    ]
    assert all(
        each in (tmp_path / "chart.svg").read_text() for each in ("$x$ &lt;b&gt;", "5+100", "Right side", "Unrated")
    )
    run("stripchart", INPUT=faces, ALIGNMENT=roads, RANGE="0+050 to 0+300", OUTPUT=tmp_path / "chart.png")
    assert (tmp_path / "chart.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(QgsProcessingException, match="Give the alignment too"):
        run("stripchart", INPUT=faces, OUTPUT=tmp_path / "chart.png")


def test_a_face_in_parts_far_apart_is_flagged():
    parts = ["MultiLineString ((0 9, 50 9), (55 9, 300 9))", "MultiLineString ((0 9, 50 9), (250 9, 300 9))"]
    assert [each["ch_flags"] for each in add(layer_of(parts, kind="MultiLineString"), road(STRAIGHT))] == [None, "gap"]


def test_offsets_as_typed_and_rows_that_could_not_be_drawn():
    log, logged = (
        Log(),
        [{"ch_from": 0, "ch_to": 9, "side": "L", "offset": each} for each in ("12 m", "10ft", "0", "7")],
    )
    faces = place([*logged, {"ch_from": 2000, "ch_to": 2100, "side": "R"}], road(STRAIGHT), log, OFFSET=5)
    assert [each.geometry().vertexAt(0).y() for each in faces.getFeatures()][:4] == pytest.approx([12, 3.048, 5, 7])
    assert "the offset “0” is no distance" in log.text
    assert chainages(add(faces, road(STRAIGHT))[-1]) == (2000, 2100, "R")
