"""Doubts and waivers in the real QGIS desktop, without the plugin."""

from pathlib import Path

import desktop
import numpy as np
import pytest
from cases import UNIT
from layers import behind_its_back, memory, run, saved
from qgis.core import QgsProject

from qslope.core.method.classes import DOUBTFUL
from qslope.core.verdict.stamps import NO_SOURCE, SUBJECTS, make_stamps
from qslope.forms.stamps import read_shape_marks


@pytest.mark.usefixtures("plugin")
def test_a_failure_a_waiver_and_a_moved_vertex_change_the_verdict_and_the_map(tmp_path):
    face = {**UNIT, "m_angle": 60, "m_stamp": ""}
    layer = saved(memory([face, face], "MultiPolygon"), tmp_path / "faces.gpkg")
    marks = read_shape_marks([layer.getFeature(1)])
    behind_its_back(
        layer, m_stamp=make_stamps(SUBJECTS["measuring"], {"m_angle": np.array([60.0])}, marks, NO_SOURCE)[0]
    )
    run("attach", INPUT=QgsProject.instance().addMapLayer(layer))
    QgsProject.instance().setCrs(layer.crs())
    QgsProject.instance().write(str(tmp_path / "faces.qgz"))
    QgsProject.instance().clear()

    script = Path(__file__).with_name("doubts_walk.py")
    seen = desktop.run(script, tmp_path, project=tmp_path / "faces.qgz", colour=DOUBTFUL.colour)
    doubtful, within = ["Doubtful", "doubtful", True], ["Reserve", "within", False]
    # A failure; its waiver; a moved vertex; and an edit after that
    steps = [doubtful, within, "doubtful", doubtful]
    assert seen == {
        "form": steps,
        "form keeps the stamp": True,
        "table": steps,
        "table keeps the stamp": True,
        "merged": ["stale:measuring"],
    }
