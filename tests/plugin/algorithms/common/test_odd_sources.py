"""Layers that QGIS or GDAL read in unusual ways, and slips in a tool's dialog."""

import gc
import threading
import time

import pytest
from cases import UNIT
from layers import Log, column, memory, opened, run, saved
from qgis.core import QgsGeometry, QgsProcessingException, QgsProject, QgsVectorLayerUtils

from qslope.plugin.algorithms.common.ordering import bring_forward
from qslope.plugin.layers import results
from qslope.plugin.layers.attach import attach
from qslope.plugin.layers.batches import read_batches

pytestmark = pytest.mark.usefixtures("plugin")


def test_a_changed_boolean_is_seen_in_any_row(tmp_path):
    faces = [{**UNIT, "fault_zone": not row} for row in range(10)]
    layer = saved(memory(faces, types={"fault_zone": "boolean"}), tmp_path / "faces.gpkg")
    attach(layer)
    layer.dataProvider().changeAttributeValues({row: {layer.fields().indexOf("fault_zone"): True} for row in (2, 5)})
    assert list(results.check_layer(layer).stale) == [2, 5]


@pytest.mark.parametrize("subset", ["rqd > 10", "rqd > 10 ORDER BY angle", "rqd > 10 -- all"])
def test_a_large_layer_keeps_its_ratings_under_any_filter(tmp_path, subset):
    layer = saved(memory([UNIT] * 2100), tmp_path / "faces.gpkg")
    assert layer.setSubsetString(subset)
    assert {each["qs_beta"] for each in run("assess", INPUT=layer, OUTPUT="memory:")["OUTPUT"].getFeatures()} == {65}


@pytest.mark.parametrize(
    ("algorithm", "name"), [("assess", "out.gpkg"), ("crosscheck", "out.shp"), ("export", "out.gpkg")]
)
def test_a_face_that_is_not_saved_yet_is_taken_along(tmp_path, algorithm, name):
    layer = opened(run("assess", INPUT=memory([UNIT]), OUTPUT=tmp_path / "faces.gpkg")["OUTPUT"])
    layer.startEditing()
    values = {layer.fields().indexOf(field): value for field, value in {**UNIT, "angle": 80}.items()}
    line = QgsGeometry.fromWkt("LineString (0 5, 9 5)")
    assert all(layer.addFeature(QgsVectorLayerUtils.createFeature(layer, line, values)) for _ in range(2))
    written = opened(run(algorithm, INPUT=layer, OUTPUT=tmp_path / name)["OUTPUT"])
    assert sorted(column(written, "qs_margin")) == [-15, -15, 5]
    layer.rollBack()


def test_half_a_switch_stays_invalid(tmp_path):
    layer = opened(run("assess", INPUT=memory([{**UNIT, "fault_zone": 0.5}]), OUTPUT=tmp_path / "out.gpkg")["OUTPUT"])
    assert not results.recompute(layer).stale
    assert (column(layer, "qs_class"), column(layer, "as_typed")) == (["invalid"], ["fault_zone: 0.5"])


def test_text_that_a_shapefile_cuts_is_named(tmp_path):
    log = Log()
    run("assess", log, INPUT=memory([{**UNIT, "notes": "é" * 200}, UNIT]), OUTPUT=tmp_path / "out.shp")
    assert "all of “notes”. Faces: 1." in log.text


def test_columns_that_have_reserved_names(tmp_path):
    faces = memory([{**UNIT, "rqd": "?", "geom": "a", "AS_TYPED": "b"}])
    layer = opened(run("assess", INPUT=faces, OUTPUT=tmp_path / "out.gpkg")["OUTPUT"])
    assert (column(layer, "geom"), column(layer, "AS_TYPED")) == (["a"], ["b; rqd: ?"])


@pytest.mark.parametrize(
    ("algorithm", "second"), [("applydomains", "DOMAINS"), ("kinematics", "JOINTS"), ("addchainage", "ALIGNMENT")]
)
def test_one_layer_in_two_boxes_is_refused(tmp_path, algorithm, second):
    saved(memory([UNIT], "Polygon"), path := tmp_path / "faces.gpkg")
    with pytest.raises(QgsProcessingException, match="is chosen both as “Faces” and as"):
        run(algorithm, INPUT=path, OUTPUT="memory:", **{second: path})


def test_new_results_go_above_the_old():
    shapes = {"stacks": "LineString", "old": "Polygon", "ground": "Polygon", "zones": "Polygon", "new": "LineString"}
    root, project = QgsProject.instance().layerTreeRoot(), QgsProject.instance()
    for name, shape in shapes.items():
        layer = memory([{"other" if name == "ground" else "qs_class": "steep"}], shape)
        layer.setName(name)
        root.addLayer(project.addMapLayer(layer, False))
    for name in ("ground", "new", "zones"):
        bring_forward(project.mapLayersByName(name)[0].id())
    assert [each.layer().name() for each in root.findLayers()] == ["new", "stacks", "zones", "old", "ground"]


def test_null_is_not_zero_while_another_thread_collects_garbage(tmp_path):
    layer = memory([{"srf_b": None}], names=["srf_b", *(f"own{n}" for n in range(99))])
    layer = saved(layer, tmp_path / "faces.gpkg")
    features, ready = list(layer.getFeatures()), threading.Event()

    class Litter:
        def __del__(self):
            # Collected just as PyQGIS wraps a NULL, which Python 3.12 no longer allows
            if not ready.is_set() and isinstance(features[0].attributes()[1], float):
                ready.set()
                time.sleep(0.3)

    def read_and_litter():
        held = []
        while len(held) < 100 and not ready.is_set():
            litter = Litter()
            litter.cycle, litter = litter, None
            held.append(features[0].attributes())
        ready.set()

    other = threading.Thread(target=read_and_litter)
    other.start()
    ready.wait()
    (batch,) = read_batches(features, layer.fields())
    other.join()
    assert (batch.columns["srf_b"], gc.isenabled()) == ([None], True)
