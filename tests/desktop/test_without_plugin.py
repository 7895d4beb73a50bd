"""Layers and projects in the real QGIS desktop, without the plugin."""

from pathlib import Path

import desktop
import numpy as np
import pytest
from cases import UNIT
from layers import behind_its_back, memory, run, saved
from qgis.core import QgsProject

from qslope.core.method.classes import CLASSES, DOUBTFUL
from qslope.core.verdict.stamps import NO_SOURCE, SUBJECTS, make_stamps
from qslope.forms.stamps import read_shape_marks


def write_project(layer, path):
    project = QgsProject.instance()
    run("attach", INPUT=project.addMapLayer(layer))
    project.setCrs(layer.crs())
    project.write(str(path))
    project.clear()
    return path


def measured_faces(path):
    face = {**UNIT, "m_angle": 60, "m_stamp": ""}
    layer = saved(memory([face, face], "MultiPolygon"), path)
    marks = read_shape_marks([layer.getFeature(1)])
    behind_its_back(
        layer, m_stamp=make_stamps(SUBJECTS["measuring"], {"m_angle": np.array([60.0])}, marks, NO_SOURCE)[0]
    )
    return layer


@pytest.fixture(scope="module")
def walks(tmp_path_factory, plugin):
    folder = tmp_path_factory.mktemp("without")
    typed = saved(memory([UNIT, {**UNIT, "jn": 18, "srf_a": 10}], "Polygon"), folder / "typed.gpkg")
    run("assess", INPUT=memory([UNIT]), OUTPUT=folder / "assessed.gpkg")
    return desktop.run(
        Path(__file__).with_name("in_turn.py"),
        folder,
        walks="without_plugin doubts_walk adding_fields",
        project=write_project(typed, folder / "typed.qgz"),
        doubts=write_project(measured_faces(folder / "measured.gpkg"), folder / "measured.qgz"),
        colour=DOUBTFUL.colour,
        assessed=f"{folder}/assessed.gpkg|layername=assessed",
    )


def test_a_project_recomputes_and_recolours(walks):
    # β = 65 + 20 log(Q), for Q = 5/8, 5/24 and 50/24; the second face has 1/4 and then 5.
    assert walks["without_plugin"] == {
        "plugin": False,
        "form": [[60.9, 53], CLASSES["adequate"].colour],
        "table": [[51.4, 53], CLASSES["critical"].colour],
        "multi-edit": [[71.4, 79], CLASSES["reserve"].colour],
    }


def test_a_failure_a_waiver_and_a_moved_vertex_change_the_verdict_and_the_map(walks):
    doubtful, within = ["Doubtful", "doubtful", True], ["Reserve", "within", False]
    # A failure; its waiver; a moved vertex; and an edit after that
    steps = [doubtful, within, "doubtful", doubtful]
    assert walks["doubts_walk"] == {
        "form": steps,
        "form keeps the stamp": True,
        "table": steps,
        "table keeps the stamp": True,
        "merged": ["stale:measuring"],
    }


def test_adding_a_field_under_an_open_table_does_not_crash(walks):
    assert walks["adding_fields"] == {"before": True, "after": False}
