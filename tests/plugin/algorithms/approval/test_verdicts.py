"""Doubts, waivers and stale results in the pack and in the exports."""

import csv
import re

import openpyxl
import pdfs
import pytest
import shapely
from layers import Log, change, column, memory, opened, run
from osgeo import ogr
from packs import only
from qgis.core import QgsGeometry, QgsProcessingException
from rasters import layer_of, write_dem
from rocks import FAIR, GOOD, POOR
from terrains import benches, grid

pytestmark = pytest.mark.usefixtures("plugin")

FAILED = {**GOOD, "face_id": "Slid", "angle": 65, "observed": "failed"}
SOUND = {**GOOD, "face_id": "Sound", "angle": 65}
TOE = shapely.LineString([(10, -1), (40, -1)])
WARNINGS = "Doubts and warnings"


def tool(name, faces, **parameters):
    return run(name, INPUT=faces, OUTPUT="memory:", **parameters)["OUTPUT"]


def pack(layer, folder, **parameters):
    """The text of the pages under each heading, on one line."""
    by_heading = {}
    for page in pdfs.pages(run("report", INPUT=layer, OUTPUT=folder / "pack.pdf", **parameters)["OUTPUT"]):
        heading = re.split("\n|: | · ", page.strip())[0]
        by_heading[heading] = by_heading.get(heading, "") + " ".join(page.split())
    return by_heading


def export(layer, path, log=None, **parameters):
    return run("export", log, INPUT=layer, OUTPUT=path, **parameters)["OUTPUT"]


def csv_rows(layer, folder):
    export(layer, folder / "out.csv")
    with (folder / "out.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def redraw(layer, wkt):
    layer.startEditing()
    assert layer.changeGeometry(min(layer.allFeatureIds()), QgsGeometry.fromWkt(wkt))


@pytest.fixture
def dem(tmp_path):
    return write_dem(tmp_path / "dem.tif", *grid(lambda x, y: benches(y, 60)))


def test_a_failed_face_and_one_with_two_angles_are_doubtful_on_every_page(tmp_path):
    two_angles = {**FAIR, "face_id": "Two", "angle": 66, "m_angle": 71, "height": 10, "m_height": 14}
    pages = pack(memory([FAILED, two_angles, SOUND]), tmp_path, **only("Plans", "Schedules", "Face sheets"))
    summary = pages[WARNINGS]
    assert re.search("Open doubts .*recorded as “Failed”", summary)
    assert re.search("Open doubts .*The survey gives 71° and 14 m, a margin of −3.6°", summary)
    assert re.search("Doubtful: margin 0° or more", pages["Overview"])
    schedule = pages["Schedule of faces"]
    assert re.search(r"Slid .* \+10.9° Doubtful Doubtful .*Two .*\+1.4° Doubtful Doubtful", schedule)
    assert all(each in schedule for each in ("66.0°", "survey 71.0°", "survey 14", "Reserve Within β"))
    assert [heading for heading in pages if heading.startswith("Face ")] == ["Face Slid", "Face Two"]
    assert "Doubt: The face is recorded as “Failed”" in pages["Face Slid"]
    for printed in ("Angle, as typed: 66.0°", "Angle, as measured: 71.0°", "Height (m): 10", "Measured height (m): 14"):
        assert printed in pages["Face Two"]
    assert not re.search("Reserve|Adequate", pages["Face Slid"] + pages["Face Two"])


def test_waivers_and_a_lenient_basis_are_printed_and_a_waiver_is_fingerprinted(tmp_path):
    layer = tool("assess", memory([{**FAILED, "pof": 30}, SOUND]))
    without_waiver = run("fingerprint", INPUT=layer)["FINGERPRINT"]
    change(layer, waived="observed", waived_why="Scaled in May")
    pages = pack(layer, tmp_path, **only("Findings", "Plans", "Record"))
    assert re.search("The face .*Slid .*Scaled in May Waived.", pages["Record"])
    for heading in ("Findings", "Overview"):
        assert "Lenient design basis for 1 of 2 faces: PoF 30% line." in pages[heading]

    with pytest.raises(QgsProcessingException, match=r"Only its waivers differ.*: Slid\."):
        run("fingerprint", INPUT=layer, EXPECTED=without_waiver)
    printed = re.search(r"inputs: (\S+)", pages["Findings"])[1]
    run("fingerprint", INPUT=layer, EXPECTED=printed)
    for edit in ({"waived_why": "Scaled in June"}, {"waived": None, "waived_why": None}):
        change(layer, **edit)
        with pytest.raises(QgsProcessingException, match="does not have the inputs"):
            run("fingerprint", INPUT=layer, EXPECTED=printed)


def test_a_layback_is_not_printed_once_the_ratings_are_lowered(tmp_path, dem):
    faces = tool("measurefaces", layer_of([TOE], faces=[{**POOR, "face_id": "A"}]), DEM=dem)
    ground = tool("layback", faces, DEM=dem)
    assert csv_rows(ground, tmp_path)[0]["lb_volume"]
    assert "Volume to remove" in pack(ground, tmp_path, **only("Face sheets"))["Face A"]
    change(ground, rqd=10)
    pages = pack(ground, tmp_path)
    assert not re.search("Volume to remove|Setback", "".join(pages.values()))
    (row,) = csv_rows(ground, tmp_path)
    assert row["lb_volume"] == row["lb_setback"] == ""
    for text in (pages[WARNINGS], pages["Face A"], row["warnings"]):
        assert "Lay faces back to β" in text
    assert column(opened(export(ground, tmp_path / "out.gpkg")), "lb_volume") == column(ground, "lb_volume")


def test_kinematics_are_not_printed_once_the_angle_is_raised(tmp_path):
    joints = memory([{"dip": 60, "dip_dir": 180}], "None")
    faces = tool("kinematics", memory([{**SOUND, "angle": 50, "dip_dir": 180}]), JOINTS=joints)
    assert float(csv_rows(faces, tmp_path)[0]["k_planar"]) == 0
    change(faces, angle=70)
    sheet = pack(faces, tmp_path, **only("Face sheets"))["Face Sound"]
    assert "Planar sliding" not in sheet
    assert "Have the assessment brought up to date" in sheet
    assert csv_rows(faces, tmp_path)[0]["k_planar"] == ""


def test_stale_chainages_are_found_afresh_or_left_out(tmp_path):
    road = layer_of([shapely.LineString([(-100, -20), (900, -20)])], faces=[{"name": "A1"}])
    faces = tool("addchainage", layer_of([TOE], faces=[SOUND]), ALIGNMENT=road)
    redraw(faces, "LineString (400 -39, 450 -39)")
    pages = pack(faces, tmp_path, ALIGNMENT=road, **only("Schedules"))
    assert "0+500–0+550 R" in pages["Schedule of faces"]
    assert "R 0+500 0+550" in pages["Schedule of stretches"]
    pages = pack(faces, tmp_path)
    assert "0+110" not in "".join(pages.values())
    assert "Add chainage and side" in pages[WARNINGS]


def test_no_export_shows_a_doubtful_face_as_reserve(tmp_path):
    layer = memory([FAILED, SOUND])
    rows = csv_rows(layer, tmp_path)
    assert [(row["qs_verdict"], row["qs_shown"]) for row in rows] == [("doubtful", "doubtful"), ("within", "reserve")]
    assert rows[0]["warnings"].startswith("Doubt: The face is recorded as “Failed”")
    drawing = ogr.Open(export(layer, tmp_path / "out.dxf", LABELS=True))
    assert [(each["Layer"], each["Text"]) for each in drawing.GetLayer(0)][:3] == [
        ("doubtful", None),
        ("doubtful", "Slid 65.0° / beta 75.9°, doubtful"),
        ("reserve", None),
    ]
    export(layer, tmp_path / "out.kml")
    text = (tmp_path / "out.kml").read_text(encoding="utf-8")
    assert re.findall("<styleUrl>#(.*?)<", text) == ["doubtful", "reserve"]
    assert '<Style id="doubtful">' in text
    assert text.count("Reserve: margin") == 1


@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
def test_a_table_keeps_its_doubts_when_it_is_assessed_again(tmp_path, dem, suffix):
    faces = tool("measurefaces", layer_of([TOE] * 3, faces=[FAIR, FAIR, {**FAIR, "observed": "quasi"}]), DEM=dem)
    redraw(faces, "LineString (-40 -1, 40 -1)")
    path = export(faces, tmp_path / f"out{suffix}")
    imported = run("importtable", FILE=path, OUTPUT="memory:")["OUTPUT"]
    for again in (imported, tool("assess", opened(path))):
        assert column(again, "qs_verdict") == ["doubtful", "within", "doubtful"]

    change(imported, observed="failed", angle=80)
    header, first_row, *_ = openpyxl.load_workbook(export(imported, tmp_path / "again.xlsx")).active.values
    assert header[-4:] == ("qs_class", "qs_flags", "m_stamp", "qs_stale")
    assert first_row[header.index("qs_shown")] == "critical"
    assert first_row[header.index("qs_outdated")].startswith("m_angle, m_height")


def test_a_drawing_says_what_is_stale(tmp_path):
    layer, log = memory([{**FAIR, "m_angle": 60, "m_stamp": "x"}]), Log()
    export(layer, tmp_path / "out.dxf", log, LABELS=True)
    export(layer, tmp_path / "out.kml")
    drawings = [(tmp_path / "out.dxf").read_text("cp1252"), (tmp_path / "out.kml").read_text("utf-8")]
    assert all("Measure faces" in text for text in (*drawings, log.text))
    assert all("60.0° (stale)" in text for text in drawings)
    assert ogr.Open(str(tmp_path / "out.dxf")) is not None
