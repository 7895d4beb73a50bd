"""The Section tool, and the section that a measured face keeps."""

import numpy as np
import pytest
import shapely
from layers import Log, change, rows, run, saved
from osgeo import ogr
from qgis.core import QgsGeometry, QgsProcessingException, QgsVectorLayer
from rasters import layer_of, moved, write_dem
from rocks import FAIR, GOOD
from sites import make, table
from terrains import benches, grid, run_of

from qslope.core import QslopeError
from qslope.core.display.sections import Role
from qslope.core.report.face_section import describe_face_section, read_current_section
from qslope.plugin.layers.assessed import Assessment
from qslope.plugin.layers.batches import read_batches

pytestmark = pytest.mark.usefixtures("plugin")

ORIGIN = np.array([500_000, 5_000_000])
UTM = "EPSG:32633"
WIDTH = run_of(10, 70)
ACROSS = shapely.LineString([(0, -10), (0, 38)])


@pytest.fixture
def dem(tmp_path):
    levels, (west, *rest, north, _, height) = grid(lambda _, y: benches(y, count=3), half=45, noise=0.02)
    return write_dem(tmp_path / "dem.tif", levels, (west + ORIGIN[0], *rest, north + ORIGIN[1], 0, height), UTM)


def layer_in(crs, *shapes, **options):
    return layer_of(
        [shapely.transform(each, lambda xy: moved(xy + ORIGIN, UTM, crs)) for each in shapes], crs, **options
    )


def measured(dem, crs=UTM, rock=FAIR):
    faces = layer_in(crs, shapely.box(-15, -2, 15, 6), faces=[rock])
    return run("measurefaces", INPUT=faces, SURVEY=dem, OUTPUT="memory:")["OUTPUT"]


def as_table(layer):
    return Assessment(layer.fields()).table(read_batches(list(layer.getFeatures()), layer.fields()), print)


def keys_of(layer):
    return {stroke.role: stroke.key for stroke in describe_face_section(as_table(layer), 0).strokes}


def test_a_dxf_has_the_ground_and_each_bench_to_scale(dem, tmp_path):
    line = layer_in("EPSG:4326", ACROSS)
    results = run("section", SURVEY=dem, INPUT=line, BETA=60, OUTPUT=tmp_path / "a.dxf")
    assert (results["BENCHES"], results["INTER_RAMP"]) == pytest.approx((3, 40.65), abs=0.15)
    drawing = ogr.Open(results["OUTPUT"])
    lines = {}
    for entity in drawing.GetLayer():
        if entity.GetGeometryRef().GetPointCount() > 1:
            lines.setdefault(entity["Layer"], []).append(np.array(entity.GetGeometryRef().GetPoints())[:, :2])
    ((distances, levels),) = (each.T for each in lines["ground"])
    assert levels == pytest.approx(benches(distances - 10, count=3), abs=0.5)
    for name, angle in (("fitted_line", 70), ("beta", 60)):
        angles = [np.degrees(np.arctan2(*(end - start)[::-1])) for start, end in lines[name]]
        assert angles == pytest.approx([angle] * 3, abs=0.3)
    assert [end[0] - start[0] for start, end in lines["berm"]] == pytest.approx([8, 8], abs=0.1)


def test_two_points_give_a_picture(dem, tmp_path):
    ends = {"FROM": f"500000,4999990 [{UTM}]", "TO": f"500000,5000038 [{UTM}]"}
    log = Log()
    run("section", log, SURVEY=dem, OUTPUT=tmp_path / "a.svg", **ends)
    assert "Inter-ramp angle of these 3: 40.6°" in log.text
    assert (tmp_path / "a.svg").read_text().count(">8 m<") == 2
    run("section", SURVEY=dem, OUTPUT=tmp_path / "a.png", **ends)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_what_the_section_tool_refuses(dem, tmp_path):
    for parameters, message in (
        ({"FROM": "0,0"}, "both ends"),
        ({"INPUT": layer_in(UTM, ACROSS, ACROSS)}, "must hold one line"),
        ({"INPUT": layer_in(UTM, ACROSS), "OUTPUT": tmp_path / "a.pdf"}, "must end in"),
        ({"FROM": "0,0", "TO": "9,9"}, "no data along the line"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            run("section", **{"SURVEY": dem, "OUTPUT": tmp_path / "a.svg", **parameters})
    assert not list(tmp_path.glob("a.*"))


def test_a_layback_is_drawn_only_where_the_face_exceeds(dem):
    keys = keys_of(measured(dem))
    assert (keys[Role.FIT], keys[Role.BETA], keys[Role.BERM]) == ("Measured 70.0°", "β 67.4°", "Berm")
    assert Role.LAYBACK in keys
    assert Role.LAYBACK not in keys_of(measured(dem, rock=GOOD))


def test_the_trace_is_in_the_layers_crs_and_outlives_a_shapefile(dem, tmp_path):
    run("assess", INPUT=measured(dem, "EPSG:4326"), OUTPUT=tmp_path / "faces.shp")
    trace = read_current_section(as_table(QgsVectorLayer(str(tmp_path / "faces.shp"))), 0).trace
    start, end = moved(trace, "EPSG:4326", UTM) - ORIGIN
    assert abs(start[0]) < 15
    assert (start[1], end[1]) == pytest.approx((-5, WIDTH + 8 + 5), abs=0.2)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda layer: layer.changeGeometry(1, QgsGeometry.fromWkt("POLYGON ((0 0, 9 0, 9 9, 0 0))")), "has changed"),
        (lambda layer: change(layer, m_angle=60), "has changed"),
        (lambda layer: change(layer, qs_stale="measuring"), "has changed"),
        (lambda layer: change(layer, m_stamp=None), "has no section"),
    ],
    ids=["redrawn", "typed over", "new survey", "no stamp"],
)
def test_a_stale_section_is_not_shown(dem, edit, message):
    layer = measured(dem)
    layer.startEditing()
    edit(layer)
    with pytest.raises(QslopeError, match=message):
        keys_of(layer)


def test_the_stored_text_is_in_neither_the_table_nor_a_schedule(dem, tmp_path):
    layer = saved(measured(dem), tmp_path / "faces.gpkg")
    run("attach", INPUT=layer)
    assert "m_section" in [each.name for each in layer.attributeTableConfig().columns() if each.hidden]
    run("export", INPUT=layer, OUTPUT=tmp_path / "faces.csv")
    exported = (tmp_path / "faces.csv").read_text()
    assert "m_angle" in exported
    assert rows(layer)[0]["m_section"][-20:] not in exported


def test_a_site_shows_its_sections_without_the_survey(dem, tmp_path):
    site = make(tmp_path / "site.gpkg", SURVEY=dem, DOMAINS=layer_in(UTM, shapely.box(-99, -99, 99, 99), faces=[FAIR]))
    dem.unlink()
    assert keys_of(table(site))[Role.BETA] == "β 67.4°"
