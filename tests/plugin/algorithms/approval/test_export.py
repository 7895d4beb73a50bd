"""Each export, read back through OGR."""

import csv
import re

import openpyxl
import pytest
from benched_walls import benched_wall, wall_layer
from cases import UNIT
from layers import Log, behind_its_back, column, memory, opened, run, saved
from osgeo import ogr
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingException
from rasters import layer_of
from rocks import GOOD

from qslope.core.method.classes import CLASSES

pytestmark = pytest.mark.usefixtures("plugin")

NAMES = ["=1+1", "+A", "-B", "@C", "<b>&\"'$x$</b> [% 1+1 %]", "Peña 北 %%d ^J a/b", "007"]
FACES = [{**UNIT, "angle": angle} for angle in (60, 65, 66, 70, 80, None, 95)]


@pytest.fixture
def layer(tmp_path):
    faces = [{**face, "face_id": name, "=own": name} for face, name in zip(FACES, NAMES)]
    made = saved(memory(faces, "Polygon"), tmp_path / "faces.gpkg")
    run("attach", INPUT=made)
    behind_its_back(made, qs_beta=88.0, qs_class="critical")
    return made


def read(path):
    source = ogr.Open(str(path))
    return [
        {**each.items(), "style": each.GetStyleString(), "shape": each.geometry() and each.geometry().Clone()}
        for each in source.GetLayer(0)
    ]


def export(layer, path, **parameters):
    return read(run("export", INPUT=layer, OUTPUT=path, **parameters)["OUTPUT"])


@pytest.mark.parametrize("suffix", [".xlsx", ".csv", ".gpkg", ".kml", ".XLSX"])
def test_results_are_fresh(layer, tmp_path, suffix):
    found = export(layer, tmp_path / f"out [1]{suffix}")
    assert [each["qs_class"] for each in found] == list(CLASSES)
    assert [float(each["qs_beta"]) for each in found[:6]] == [65] * 6
    assert [each["face_id"].removeprefix("'") for each in found] == NAMES


def test_no_cell_is_a_formula_and_a_schedule_comes_back_in(layer, tmp_path):
    for suffix in (".csv", ".xlsx"):
        assert export(layer, tmp_path / f"out{suffix}")[5]["warnings"] == "Missing: Angle (°)."
        again = run("importtable", FILE=tmp_path / f"out{suffix}", OUTPUT="memory:")["OUTPUT"]
        assert (column(again, "face_id"), column(again, "qs_class")) == (NAMES, list(CLASSES))
    assert {cell.data_type for row in openpyxl.load_workbook(tmp_path / "out.xlsx").active for cell in row} == {
        "s",
        "n",
    }
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert not [cell for row in csv.reader(file) for cell in row if re.match(r"[=+@]|-\D", cell)]


def test_a_workbook_has_the_design_table_and_still_comes_back_in(tmp_path):
    rock = {**GOOD, "domain": "=1+1 <b>&\x07"}
    path = tmp_path / "out.xlsx"
    run("export", INPUT=wall_layer(benched_wall(rock, [6, 6])), OUTPUT=path)
    headers, cells = list(openpyxl.load_workbook(path).worksheets[1])[:2]
    design = {header.value: cell.value for header, cell in zip(headers, cells)}
    assert (cells[0].data_type, cells[0].value.strip()) == ("s", "=1+1 <b>&")
    assert [design[name] for name in ("Lowest β (°)", "Berm width (m)", "Catch width (m)")] == [75.9, 6, 6.5]
    # atan(10 / (10 cot 75.9° + 6))
    assert design["Inter-ramp with this berm (°)"] == 49.6
    assert column(run("importtable", FILE=path, OUTPUT="memory:")["OUTPUT"], "face_id") == ["B1", "B2", "B3"]
    assert opened(str(path)).featureCount() == 3


def test_dxf(layer, tmp_path):
    found = export(layer, tmp_path / "out.dxf")
    assert [each["Layer"] for each in found] == list(CLASSES)
    assert len({re.search("c:(#......)", each["style"])[1] for each in found}) == len(CLASSES)
    assert found[2]["shape"].GetEnvelope() == (0, 10, 2, 2.9)
    labels = [each["Text"] for each in export(layer, tmp_path / "out.dxf", LABELS=True) if each["Text"]]
    assert labels[4] == f"{NAMES[4]} 80.0° / beta 65.0°"
    assert r"Peña \U+5317 %%%%%%d ^ J a/b ? / beta 65.0°" in (tmp_path / "out.dxf").read_text("cp1252")


def test_dxf_keeps_levels_and_parts(tmp_path):
    shapes = ["MultiLineStringZ ((0 0 5, 9 0 6), (0 9 7, 9 9 8))", ""]
    log = Log()
    found = read(
        run("export", log, INPUT=layer_of(shapes, kind="MultiLineStringZ"), OUTPUT=tmp_path / "a.dxf")["OUTPUT"]
    )
    assert [each["shape"].GetPoints() for each in found] == [[(0, 0, 5), (9, 0, 6)], [(0, 9, 7), (9, 9, 8)]]
    assert "not drawn, and so are on no map: 1" in log.text


def test_kml(layer, tmp_path):
    found, text = export(layer, tmp_path / "out.kml"), (tmp_path / "out.kml").read_text()
    assert [each["Name"] for each in found] == NAMES
    assert found[4]["description"].startswith("&lt;b&gt;&amp;")
    # The origin of UTM zone 33
    assert found[0]["shape"].GetEnvelope()[::2] == pytest.approx((10.511256, 0), abs=1e-5)
    assert re.search('<Style id="steep">.*?<PolyStyle><color>cc1a2dc4', text)
    assert re.findall("<styleUrl>#(.*?)<", text) == list(CLASSES)


@pytest.mark.parametrize(
    ("kind", "wkt", "parts"),
    [
        ("LineString", "LineString (0 0, 900 0)", 1),
        ("LineStringZ", "LineStringZ (0 0 5, 900 0 9)", 1),
        ("CompoundCurve", "CompoundCurve (CircularString (0 0, 50 50, 100 0))", 1),
        ("MultiLineString", "MultiLineString ((0 0, 900 0), (0 50, 900 50))", 2),
        ("Polygon", "Polygon ((0 0, 90 0, 90 90, 0 0), (50 10, 80 40, 80 10, 50 10))", 1),
        ("MultiPolygon", "MultiPolygon (((0 0, 9 0, 9 9, 0 0)), ((20 0, 29 0, 29 9, 20 0)))", 2),
    ],
)
def test_kml_follows_the_ground(tmp_path, kind, wkt, parts):
    faces = memory([], kind, names=["rqd"])
    face = QgsFeature(faces.fields())
    face.setGeometry(QgsGeometry.fromWkt(wkt))
    assert faces.dataProvider().addFeature(face)
    (found,) = export(faces, tmp_path / "out.kml")
    assert found["tessellate"] == 1
    assert not found["shape"].IsEmpty()
    # KML's schema has it before the coordinates or the rings, and a polygon's rings take it from the polygon.
    text = (tmp_path / "out.kml").read_text()
    placed = re.findall("<(?:LineString|Polygon)><tessellate>1</tessellate><(?:coordinates|outerBoundaryIs)>", text)
    assert len(placed) == text.count("<tessellate>") == parts


def test_a_geopackage_has_its_style(layer, tmp_path):
    export(layer, tmp_path / "out.gpkg")
    assert opened(tmp_path / "out.gpkg").renderer().type() == "RuleRenderer"


@pytest.mark.parametrize("suffix", [".xlsx", ".csv", ".gpkg", ".kml", ".dxf"])
def test_no_faces(tmp_path, suffix):
    run("export", INPUT=memory([], names=["rqd"]), OUTPUT=tmp_path / f"out{suffix}")
    assert (tmp_path / f"out{suffix}").stat().st_size


def test_refusals(layer, tmp_path):
    zones = run("zonewalls", INPUT=layer, OUTPUT="memory:")["OUTPUT"]
    for source, name, message in (
        (layer, "faces.gpkg", "also an input"),
        (layer, "a.doc", "must end in"),
        (layer, "no/such/a.kml", "could not be written"),
        (layer_of(["LineString (0 0, 9 9)"], kind="LineString"), "a.kml", "has no CRS"),
        (memory([UNIT], "None"), "a.dxf", "has no geometry"),
        (zones, "a.csv", "holds zones"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            export(source, tmp_path / name)
