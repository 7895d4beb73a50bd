"""Reading alignments, from LandXML and from line layers."""

import re

import numpy as np
import pytest
import shapely
from layers import Log, column, opened, rows, run
from qgis.core import QgsProcessingException
from rasters import layer_of
from roads import chainages, landxml, vertices

pytestmark = pytest.mark.usefixtures("plugin")

LINE = "<Line><Start>0 0</Start><End>0 100</End></Line>"
# Fresnel's series for A² = R·L = 200 × 80
ANGLE = 80 / (2 * 200)
X, Y = 80 * (1 - ANGLE**2 / 10 + ANGLE**4 / 216), 80 * (ANGLE / 3 - ANGLE**3 / 42 + ANGLE**5 / 1320)
SPIRAL = (
    '<Spiral spiType="clothoid" rot="ccw" length="80" radiusStart="INF" radiusEnd="200">'
    f"<Start>0 100</Start><PI>0 {100 + X - Y / np.tan(ANGLE)}</PI><End>{Y} {100 + X}</End></Spiral>"
)


def imported(tmp_path, text, log=None, encoding="utf-8", **parameters):
    (tmp_path / "road.xml").write_bytes(text.encode(encoding))
    return run("importalignment", log, FILE=tmp_path / "road.xml", OUTPUT="memory:", **parameters)["OUTPUT"]


@pytest.mark.parametrize(
    ("name", "length", "first", "last", "crs", "unit"),
    [
        ("road-m3", 1266.246, 0, 1266.246, "EPSG:3875", "m"),
        ("rail-station-equation", 1458.595, -153.1, 5350 + 1458.595 - 153.1 - 876.272, "", "m"),
        ("road-feet", 2455.498, 0, 2455.498, "", "ft"),
    ],
)
def test_the_real_files(real_files, tmp_path, name, length, first, last, crs, unit):
    path, log = real_files / "alignments" / f"{name}.xml", Log()
    layer = opened(run("importalignment", log, FILE=path, OUTPUT=tmp_path / "road.gpkg")["OUTPUT"])
    points = vertices(layer)
    line = shapely.LineString(points[:, :2])
    assert (line.length, points[0, 2], points[-1, 2]) == pytest.approx((length, first, last), abs=0.005)
    assert (layer.crs().authid(), column(layer, "ch_unit"), "declared" in log.text) == (crs, [unit], False)
    ends = re.findall(r"<End>(\S+) ([^ <]+)", path.read_text("latin-1"))
    assert max(line.distance(shapely.Point(float(x), float(y))) for y, x in ends) < 0.002
    jumps = np.flatnonzero(np.diff(points[:, 2]) > 1000)
    assert [tuple(points[each : each + 2, 2].round(3)) for each in jumps] == [(876.272, 5350)] * (first < 0)
    assert (layer.renderer().symbol().symbolLayerCount(), layer.labelsEnabled()) == (2, True)


def test_a_clothoid_follows_fresnels_series(tmp_path):
    points = vertices(imported(tmp_path, landxml(LINE + SPIRAL, 'staStart="1000"')))[1:]
    along = points[:, 2] - 1100
    angle = along**2 / (2 * 200 * 80)
    assert points[:, 0] == pytest.approx(100 + along * (1 - angle**2 / 10 + angle**4 / 216), abs=1e-3)
    assert points[:, 1] == pytest.approx(along * (angle / 3 - angle**3 / 42), abs=1e-3)


@pytest.mark.parametrize("centre", ["<Center>-50 100</Center>", ""])
@pytest.mark.parametrize(("end", "turns"), [("-50 150", 0.25), ("-50 50", 0.75)])
def test_an_arc_is_within_a_centimetre(tmp_path, centre, end, turns):
    ends = f"<Start>0 100</Start>{centre}<End>{end}</End>"
    arc = f'<Curve rot="cw" radius="50" length="{turns * 100 * np.pi}">{ends}</Curve>'
    points = vertices(imported(tmp_path, landxml(LINE + arc)))[1:]
    assert np.hypot(*((points[1:, :2] + points[:-1, :2]) / 2 - [100, -50]).T) == pytest.approx(50, abs=0.01)
    assert points[-1, 2] == pytest.approx(100 + turns * 100 * np.pi)


@pytest.mark.parametrize(
    ("encoding", "declared"), [("utf-16", "UTF-16"), ("shift_jis", "Shift_JIS"), ("utf-8-sig", "")]
)
def test_encodings_prefixes_units_and_points_by_name(tmp_path, encoding, declared):
    line = '<Line><Start pntRef="A"/><End>2000 9000</End></Line>'
    text = landxml(line, 'name="道路" staStart="500000"', unit="millimeter")
    text = text.replace("<Alignments>", '<CgPoints><CgPoint name="A">2000 1000 7</CgPoint></CgPoints><Alignments>')
    text = f'<?xml version="1.0" encoding="{declared}"?>' * bool(declared) + re.sub("<(/?)", r"<\1lx:", text)
    layer = imported(tmp_path, text, encoding=encoding)
    assert (column(layer, "name"), vertices(layer).tolist()) == (["道路"], [[1, 2, 500], [9, 2, 508]])


def test_several_alignments_and_one_by_name(tmp_path):
    other = '<Alignment name="Ramp"><CoordGeom>{}</CoordGeom></Alignment></Alignments>'
    assert column(imported(tmp_path, landxml(LINE).replace("</Alignments>", other.format(LINE))), "name") == [
        "1",
        "Ramp",
    ]
    text = landxml(LINE, 'name="Main"').replace("</Alignments>", other.format(SPIRAL.replace("clothoid", "bloss")))
    assert column(imported(tmp_path, text, NAME="main"), "name") == ["Main"]


def test_a_declared_length_that_disagrees_is_warned_of(tmp_path):
    log = Log()
    assert vertices(imported(tmp_path, landxml(LINE, 'name="A" length="103"'), log))[-1, 2] == 100
    assert "declared length differs by 3.000 m" in log.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (landxml(SPIRAL.replace("clothoid", "cubicParabola")), "Spiral on line 1.*“cubicParabola”"),
        (landxml(SPIRAL.replace("ccw", "cw")), "miss its PI"),
        (landxml(SPIRAL.replace('length="80"', 'length="90"')), "miss its end point"),
        (landxml(LINE + LINE), "starts 100.000 m from"),
        (landxml(LINE.replace("0 100", "0 nan")), "not a northing"),
        (landxml("<Chain>1 2</Chain>"), "only lines, arcs and clothoids"),
        (landxml(LINE, after='<StaEquation staInternal="900" staAhead="5"/>'), "does not lie on"),
        (landxml(LINE)[:-30], "not whole XML"),
        ('<!DOCTYPE LandXML [<!ENTITY a "b">]>' + landxml(LINE), "entity declarations"),
        ("<kml/>", "not a LandXML"),
        ("<LandXML/>", "no alignment"),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(QgsProcessingException, match=message):
        imported(tmp_path, text)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "road.xml").open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(QgsProcessingException, match="at most 200 MB"):
        run("importalignment", FILE=tmp_path / "road.xml", OUTPUT="memory:")


def located(lines, names=None, kind="LineString", log=None, **parameters):
    roads = layer_of(lines, "", [{"name": each} for each in names or [None] * len(lines)], kind)
    faces = layer_of([shapely.LineString([(120, 9), (160, 9)])])
    return chainages(
        rows(run("addchainage", log, INPUT=faces, ALIGNMENT=roads, OUTPUT="memory:", **parameters)["OUTPUT"])[0]
    )


def test_touching_pieces_are_merged_whichever_way_they_were_drawn():
    pieces = ["LineString (130 0, 300 0)", "LineString (0 0, 100 0)", "LineString (130.01 0, 100 0)"]
    assert located(pieces, START="12+000") == pytest.approx((12120, 12160, "L"), abs=0.03)


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        (["LineStringM (0 0 900, 300 0 600)"], (740, 780, "R")),
        (["LineStringM (0 0 1.0, 300 0 1.3)"], (1120, 1160, "L")),
        (["LineStringM (0 0 0, 300 0 0)"], (120, 160, "L")),
        (["LineStringM (100 0 5100, 300 0 5300)", "LineStringM (0 0 0, 100 0 100)"], (5120, 5160, "L")),
    ],
)
def test_m_values_are_the_chainage(pieces, expected):
    assert located(pieces, kind="LineStringM") == expected


@pytest.mark.parametrize(
    ("pieces", "names", "message"),
    [
        (["LineString (0 0, 100 0)", "LineString (103 0, 300 0)"], None, "gap of 3.00 m at 100, 0"),
        (["LineString (0 0, 100 0)", "LineString (0 50, 100 50)"], ["A", "A"], "“A” has a gap"),
        (
            ["LineString (0 0, 100 0)", "LineString (100 0, 200 0)", "LineString (100 0, 100 90)"],
            None,
            "branches at 100, 0",
        ),
        (["LineString (0 0, 200 0)", "LineString (100 0, 100 90)"], None, "branches at 100, 0"),
        (["LineStringM (0 0 0, 200 0 200, 300 0 150)"], None, "turn back at 200, 0"),
        (["LineStringM (0 0 0, 200 0 7)"], None, "not metres, kilometres or feet"),
    ],
)
def test_gaps_and_branches_are_named(pieces, names, message):
    with pytest.raises(QgsProcessingException, match=message):
        located(pieces, names, pieces[0].split()[0])


def test_chainages_survive_a_format_without_m(tmp_path):
    equation = '<StaEquation staInternal="540" staAhead="900"/>'
    (tmp_path / "road.xml").write_text(landxml(LINE, 'name="A" staStart="500"', after=equation))
    made = run("importalignment", FILE=tmp_path / "road.xml", CRS="EPSG:32633", OUTPUT=tmp_path / "road.gml")["OUTPUT"]
    face = layer_of([shapely.LineString([(10, 5), (70, 5)])], "EPSG:32633")
    found = run("addchainage", INPUT=face, ALIGNMENT=made, OUTPUT="memory:")["OUTPUT"]
    assert (column(found, "ch_from"), column(found, "ch_to")) == ([510], [930])
