"""The Elevation tab."""

import pytest
import shapely
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from rasters import layer_of
from rocks import GOOD

from qslope.plugin.panel.elevation_page import ElevationPage
from qslope.plugin.panel.live import LiveFaces

pytestmark = pytest.mark.usefixtures("plugin")


def test_a_click_selects_the_face_and_a_selection_brings_up_its_wall():
    bench = {**GOOD, "angle": 60, "m_dip_dir": 180, "m_toe_z": 0, "m_crest_z": 10}
    layer = layer_of([shapely.box(x, 0, x + 40, 5) for x in (0, 40, 500)], faces=[bench] * 3)
    page = ElevationPage()
    page.show()
    live = LiveFaces(layer, page)
    while live.is_busy or not page.choice.count():
        QTest.qWait(20)
        page.show_faces(live)
    page.view.grab()
    middle = page.view.places_of([1]).reshape(2, 2).mean(axis=0).astype(int).tolist()
    QTest.mouseClick(page.view, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, QPoint(*middle))
    assert layer.selectedFeatureIds() == [2]

    layer.selectByIds([3])
    page.show_faces(live)
    assert page.choice.currentText() == "Wall 2"
    page.close()
