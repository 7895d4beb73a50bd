"""A CRS outlives the worker thread that made it, and needs no network."""

import json
import os
import socket
import subprocess
import sys

import numpy as np
import pytest
import shapely
from checkout import ROOT
from layers import column, opened, run, saved
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingUtils,
    QgsProject,
    QgsTask,
)
from qgis.PyQt.QtCore import QThreadPool
from qgis.PyQt.QtTest import QTest
from rasters import layer_of, moved, write_dem
from roads import landxml
from sheets import HEADER, ROW
from terrains import benches, grid, outline, run_of, wall

pytestmark = pytest.mark.usefixtures("plugin")


def finish(task):
    ended = []
    task.taskCompleted.connect(lambda: ended.append(True))
    task.taskTerminated.connect(lambda: ended.append(False))
    QgsApplication.taskManager().addTask(task)
    while not ended:
        QTest.qWait(10)
    return ended[0]


def end_worker_threads():
    """What half a minute of rest does."""
    manager = QgsApplication.taskManager()
    (manager.threadPool() if hasattr(manager, "threadPool") else QThreadPool.globalInstance()).waitForDone()
    QTest.qWait(200)


def in_background(algorithm, **parameters):
    """Run a tool as its dialog does, and load its result."""
    context, feedback, results = QgsProcessingContext(), QgsProcessingFeedback(), {}
    context.setProject(QgsProject.instance())
    tool = QgsApplication.processingRegistry().algorithmById(f"qslope:{algorithm}")
    task = QgsProcessingAlgRunnerTask(tool, {name: str(each) for name, each in parameters.items()}, context, feedback)
    task.executed.connect(lambda _, found: results.update(found))
    assert finish(task), feedback.textLog()
    layer = QgsProcessingUtils.mapLayerFromString(results["OUTPUT"], context)
    QgsProject.instance().addMapLayer(context.temporaryLayerStore().takeMapLayer(layer))
    assert layer.crs().toWkt()
    return layer


def code_in_file(path):
    file = gdal.OpenEx(str(path))
    reference = file.GetLayer(0).GetSpatialRef()
    return reference and reference.GetAuthorityCode(None)


def alignment(folder, code):
    text = landxml("<Line><Start>5000000 500000</Start><End>5000000 500100</End></Line>", 'name="A" staStart="0"')
    (folder / "road.xml").write_text(text.replace("<Units>", f'<CoordinateSystem epsgCode="{code}"/><Units>'))
    return "importalignment", {"FILE": folder / "road.xml"}


def sheet(folder, code):
    (folder / "log.csv").write_text(f"{HEADER},x1,y1,x2,y2\n{ROW},500000,5000000,500100,5000000")
    return "importtable", {"FILE": folder / "log.csv", "CRS": f"EPSG:{code}"}


def joints(folder, code):
    (folder / "joints.csv").write_text("dip,dip_dir,x,y\n60,180,500000,5000000")
    return "importjoints", {"FILE": folder / "joints.csv", "CRS": f"EPSG:{code}"}


def strings(folder, code):
    lines = [f"LINESTRING Z (500000 {5000000 + y} {z}, 500060 {5000000 + y} {z})" for y, z in ((0, 0), (4, 10))]
    source = saved(layer_of(lines, kind="LineStringZ"), folder / "plain.gpkg").source()
    gdal.VectorTranslate(str(folder / "design.gpkg"), source, options=f"-a_srs EPSG:{code}")
    return "facesfromstrings", {"FILE": folder / "design.gpkg"}


@pytest.mark.parametrize("first_output", ["memory:", "first.gpkg"])
@pytest.mark.parametrize("job", [alignment, sheet, joints, strings])
def test_a_crs_that_a_tool_made_outlives_its_thread(tmp_path, job, first_output):
    QgsCoordinateReferenceSystem.invalidateCache()
    algorithm, parameters = job(tmp_path, 32611)
    first = in_background(
        algorithm, **parameters, OUTPUT=first_output if ":" in first_output else tmp_path / first_output
    )
    end_worker_threads()
    assert "UTM zone 11N" in first.crs().toWkt()
    in_background(algorithm, **parameters, OUTPUT=tmp_path / "second.gpkg")
    end_worker_threads()
    assert code_in_file(tmp_path / "second.gpkg") == "32611"
    assert QgsProject.instance().write(str(tmp_path / "road.qgs"))
    assert (tmp_path / "road.qgs").read_text().count("<wkt>PROJCRS[") >= 2


def test_a_crs_that_another_tool_lost_is_restored(tmp_path):
    QgsCoordinateReferenceSystem.invalidateCache()
    task = QgsTask.fromFunction("", lambda _: QgsCoordinateReferenceSystem("EPSG:32612").isValid())
    assert finish(task)
    faces = layer_of([shapely.LineString([(0, 0), (9, 9)])], "EPSG:32612")
    faces.crs().toWkt()
    end_worker_threads()
    run("assess", INPUT=faces, OUTPUT=tmp_path / "faces.gpkg")
    assert code_in_file(tmp_path / "faces.gpkg") == "32612"


def offline(algorithm, **parameters):
    """Run a tool where PROJ is told to fetch its grids, as conda-forge's is, and can't."""
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        network = {"PROJ_NETWORK": "ON", "PROJ_NETWORK_ENDPOINT": f"http://127.0.0.1:{closed.getsockname()[1]}"}
        child = [ROOT / "tests" / "child.py", "none", algorithm, json.dumps(parameters, default=str)]
        environment = {**os.environ, **network, "PYTHONPATH": os.pathsep.join(sys.path), "no_proxy": "*"}
        return subprocess.run([sys.executable, *child], env=environment, capture_output=True, text=True, check=True)


def test_a_datum_grid_that_cant_be_fetched(tmp_path):
    # California zone 3, in US survey feet on NAD83, whose shift to WGS 84 wants a grid
    foot = 1200 / 3937
    place = np.array([6_561_667.0, 2_004_000.0])
    levels, (west, cell, _, north, _, _) = grid(wall(lambda s, t: benches(s, 65), 90))
    corner = place + np.array([west, north]) / foot
    placing = (corner[0], cell / foot, 0, corner[1], 0, -cell / foot)
    dem = write_dem(tmp_path / "dem.tif", levels, placing, "EPSG:2227", unit="m")
    shape = shapely.transform(outline(-2, run_of(10, 65) + 2, 90), lambda points: place + points / foot)
    saved(layer_of([shape], "EPSG:2227"), tmp_path / "same.gpkg")
    offline("measurefaces", INPUT=tmp_path / "same.gpkg", DEM=dem, OUTPUT=tmp_path / "a.gpkg")
    assert column(opened(tmp_path / "a.gpkg"), "m_angle") == [pytest.approx(65, abs=0.3)]

    in_degrees = shapely.transform(shape, lambda points: moved(points, "EPSG:2227", "EPSG:4269"))
    saved(layer_of([in_degrees], "EPSG:4326"), tmp_path / "other.gpkg")
    said = offline("measurefaces", INPUT=tmp_path / "other.gpkg", DEM=dem, OUTPUT=tmp_path / "b.gpkg").stdout
    (angle,) = column(opened(tmp_path / "b.gpkg"), "m_angle")
    if angle is None:
        assert "datum grid" in said
    else:
        # An older PROJ does without the grid.
        assert angle == pytest.approx(65, abs=0.3)
