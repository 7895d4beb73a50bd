"""The panel's verdicts, as a layer is edited. UNIT has Q = 1, so β is 65°."""

import shutil

import numpy as np
import pytest
import release
from cases import UNIT
from layers import change, memory, opened
from qgis.core import QgsGeometry, QgsProject
from qgis.PyQt.QtGui import QTextDocument
from qgis.PyQt.QtTest import QTest

from qslope.core.base.errors import QslopeError
from qslope.core.verdict import stamps
from qslope.forms.stamps import read_shape_marks
from qslope.plugin.panel import figures
from qslope.plugin.panel.face_reasons import describe_face_as_html, warn_of_stored_result
from qslope.plugin.panel.live import LiveFaces
from qslope.plugin.panel.overview import Overview

pytestmark = pytest.mark.usefixtures("plugin")

FAILED = {**UNIT, "observed": "failed", "waived": "", "waived_why": ""}
SIZE = (95, 110)  # mm


def caught_up(live):
    for _ in range(3000):
        if not live.is_busy:
            return live
        QTest.qWait(10)
    raise TimeoutError


def watched(layer):
    return caught_up(LiveFaces(layer, layer))


def as_text(html):
    document = QTextDocument()
    document.setHtml(html)
    return " ".join(document.toPlainText().split())


def face_page(face):
    return as_text(describe_face_as_html(watched(memory([face])).read_face(1)))


def overview_of(live):
    """The text of the totals, and the class of each face in the list, by its name."""
    overview = Overview()
    overview.show_faces(live.faces, live.size_title)
    model = overview.list.model()
    listed = {model.index(row, 0).data(): model.index(row, 4).data() for row in range(model.rowCount())}
    return as_text(overview.totals.text()), listed


def test_the_face_page_gives_doubts_then_waivers_then_notes():
    page = face_page({**FAILED, "m_angle": 71, "waived": "observed", "waived_why": "<b>Another</b> face"})
    in_order = ("Doubtful", "Open doubts", "71°, a margin of −6.0°", "Waived: <b>Another</b> face", "Notes", "differ")
    places = [page.index(words) for words in in_order]
    assert places == sorted(places)
    assert "Reserve" not in page


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({}, "Within β · Reserve"),
        ({"angle": 80}, "Exceeds β · Critical"),
        ({"rqd": None}, "No verdict · Unrated"),
        ({"rqd": 300, "as_typed": "3OO"}, "As typed: 3OO"),
    ],
)
def test_the_face_page_gives_the_verdict(changed, words):
    page = face_page({**UNIT, **changed})
    assert words in page
    assert "Lenient" not in page


def test_a_lenient_basis_is_stated():
    assert "Lenient design basis: PoF 30% line" in face_page({**UNIT, "pof": 30})
    totals, _ = overview_of(watched(memory([UNIT, {**UNIT, "pof": 30}])))
    assert "Lenient design basis for 1 of 2 faces" in totals


def test_stale_results_are_not_shown():
    results = {**UNIT, "k_planar": 37, "lb_volume": 4321, "ch_from": 1200, "ch_to": 1300, "side": "L"}
    stale = {**results, "k_stamp": "x", "lb_stamp": "x", "ch_stamp": "x"}
    for figure in (": 37", "4321", "1+200"):
        assert figure in face_page(results)
        assert figure not in face_page(stale)
    assert "run “Lay faces back to β” again." in face_page(stale)
    with pytest.raises(QslopeError, match="Add chainage and side"):
        figures.strip_figure(watched(memory([stale])), np.zeros(0, int), SIZE)


def test_a_stereonet_is_not_drawn_from_a_stale_measurement():
    joints = QgsProject.instance().addMapLayer(memory([{"dip": 50, "dip_dir": 180}], "Point"))
    live = watched(memory([{**UNIT, "m_dip_dir": 180, "m_stamp": "x"}]))
    with pytest.raises(QslopeError, match="Measure faces"):
        figures.stereonet_figure(live, np.array([0]), joints.id(), SIZE)


def test_a_waiver_alone_changes_the_list():
    layer = memory([FAILED])
    live = watched(layer)
    change(layer, waived="observed")
    assert overview_of(caught_up(live))[1] == {"#1": "Doubtful"}
    change(layer, waived_why="Another face")
    assert overview_of(caught_up(live))[1] == {"#1": "Reserve"}
    layer.undoStack().undo()
    assert overview_of(caught_up(live))[1] == {"#1": "Doubtful"}


def test_redrawing_a_measured_face_alone_makes_it_doubtful():
    face = {**UNIT, "angle": None, "m_angle": 30, "m_height": 10}
    measured = {name: np.array([face[name]], float) for name in ("m_angle", "m_height")}
    marks = read_shape_marks(memory([face]).getFeatures())
    stamp = stamps.make_stamps(stamps.SUBJECTS["measuring"], measured, marks, stamps.NO_SOURCE)[0]
    layer = memory([{**face, "m_stamp": stamp}])
    live = watched(layer)
    # 10 m long and 20 m up the slope
    assert "Reserve 1 10 200 100%" in overview_of(live)[0]

    layer.startEditing()
    layer.changeGeometry(1, QgsGeometry.fromWkt("LineString (0 0, 40 0)"))
    totals, listed = overview_of(caught_up(live))
    assert listed == {"#1": "Doubtful"}
    assert "Doubtful 1 40 800 100%" in totals
    assert "run again: Measure faces (1)" in totals


@pytest.mark.parametrize("source", ["example.gpkg|layername=published", "checked.shp"])
def test_a_layer_of_version_1_has_its_doubts_shown(tmp_path, source):
    shutil.unpack_archive(release.FOLDER / "schema-1.tar.xz", tmp_path)
    layer = opened(tmp_path / source)
    assert layer.fields().lookupField("qs_verdict") < 0
    live = watched(layer)
    assert overview_of(live)[1]["kovanlik"] == "Doubtful"
    wall = live.read_face(next(layer.getFeatures("face_id='kovanlik'")).id())
    assert "Open doubts" in describe_face_as_html(wall)
    assert "The face is now: Doubtful" in warn_of_stored_result(layer.getFeature(int(wall.ids[0])), wall)
    assert figures.qslope_figure(live.faces, None, SIZE).axes
