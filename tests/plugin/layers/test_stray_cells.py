"""Cells that SQL put into a GeoPackage's columns of numbers, and that QGIS reads as something else."""

import pytest
from cases import UNIT
from layers import Log, change, column, memory, opened, rows, run, saved
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsVectorLayer

from qslope.core import QslopeError
from qslope.plugin.layers import results
from qslope.plugin.layers.basis import apply_basis

pytestmark = pytest.mark.usefixtures("plugin")


def by_sql(path, assignments):
    """Change the first face."""
    gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE).ExecuteSQL(
        f"UPDATE faces SET {assignments} WHERE rowid = 1"
    )
    return opened(path)


@pytest.fixture
def assessed(tmp_path):
    return run("assess", INPUT=memory([{**UNIT, "cost": 3}] * 2), OUTPUT=tmp_path / "faces.gpkg")["OUTPUT"]


@pytest.mark.parametrize(
    ("name", "typed"),
    [("kh", "0,2"), ("srf_c", "see notes"), ("rqd", "90 or less"), ("fault_zone", "true"), ("m_angle", "7ö°")],
)
def test_text_makes_its_face_invalid_in_a_copy(assessed, name, typed):
    log = Log()
    first, second = rows(run("assess", log, INPUT=by_sql(assessed, f"{name} = '{typed}'"), OUTPUT="memory:")["OUTPUT"])
    assert (first["qs_class"], first["as_typed"], second["qs_class"]) == ("invalid", f"{name}: {typed}", "reserve")
    assert f"Feature 1, column “{name}”: “{typed}” can't be read" in log.text


@pytest.mark.parametrize("way", ["attach", "recompute", "recompute while editing", "filtered", "design basis"])
def test_it_stays_invalid_in_place_until_it_is_corrected(assessed, way):
    layer = by_sql(assessed, "kh = '0,2', cost = 'ask', srf_c = ' '")
    assert list(results.check_layer(layer).stale) == [1]
    if way == "attach":
        run("attach", INPUT=layer)
    elif way == "design basis":
        apply_basis(layer, {"pof": 1})
    else:
        if way == "filtered":
            layer.setSubsetString("fid = 2")
        if way == "recompute while editing":
            layer.startEditing()
        assert any("column “kh”: “0,2”" in each for each in results.recompute(layer).warnings)
    layer.commitChanges()
    layer = opened(assessed)
    change(layer, notes="an edit makes the form's expressions run")
    first = rows(layer)[0]
    assert (first["qs_flags"], first["srf_c"]) == ("invalid:kh", None)
    assert sorted(first["as_typed"].split("; ")) == ["cost: ask", "kh: 0,2"]
    change(layer, kh=0.2)
    assert layer.commitChanges()
    assert (column(layer, "qs_beta"), results.check_layer(layer).stale) == ([57, 65], {})


def test_an_unsaved_correction_counts(assessed):
    layer = by_sql(assessed, "kh = '0,2'")
    change(layer, kh=0.2)
    assert column(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"], "qs_beta") == [57, 65]
    layer.rollBack()


def test_blank_text_is_missing_and_not_zero(assessed):
    copy = run("assess", INPUT=by_sql(assessed, "rqd = ''"), OUTPUT="memory:")["OUTPUT"]
    assert column(copy, "qs_class") == ["unrated", "reserve"]


def test_text_in_a_column_that_is_only_carried_along_is_kept(assessed, tmp_path):
    copy = opened(run("assess", INPUT=by_sql(assessed, "cost = 'ask'"), OUTPUT=tmp_path / "copy.gpkg")["OUTPUT"])
    assert [rows(copy)[0][name] for name in ("cost", "as_typed", "qs_class")] == [None, "cost: ask", "reserve"]


def test_a_decimal_among_whole_numbers_is_not_cut(tmp_path):
    saved(memory([{**UNIT, "kh": 0}], types={"kh": "integer"}), tmp_path / "faces.gpkg")
    layer = by_sql(tmp_path / "faces.gpkg", "kh = 0.2")
    assert column(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"], "qs_beta") == [57]
    with pytest.raises(QgsProcessingException, match=r"“kh” would round 0\.2"):
        run("attach", INPUT=layer)


def test_text_in_a_boolean_column_must_be_corrected_first(tmp_path):
    layer = saved(memory([{**UNIT, "fault_zone": False}], types={"fault_zone": "boolean"}), tmp_path / "faces.gpkg")
    run("attach", INPUT=layer)
    layer = by_sql(tmp_path / "faces.gpkg", "fault_zone = 'yes'")
    assert column(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"], "qs_class") == ["invalid"]
    with pytest.raises(QslopeError, match=r"“fault_zone”: “yes” can't be read.*Correct it first"):
        results.recompute(layer)


@pytest.mark.parametrize("provider", ["ogr", "spatialite"])
def test_spatialite(tmp_path, provider):
    path, faces = tmp_path / "faces.sqlite", memory([{**UNIT, "kh": 0}])
    gdal.VectorTranslate(str(path), saved(faces, tmp_path / "faces.gpkg").source(), options="-dsco SPATIALITE=YES")
    layer = by_sql(path, "kh = '0,2'")
    if provider == "spatialite":
        layer = QgsVectorLayer(f"dbname='{path}' table=\"faces\" (geom)", "faces", provider)
    (face,) = rows(run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"])
    assert (face["qs_class"], face["as_typed"]) == ("invalid", "kh: 0,2")
