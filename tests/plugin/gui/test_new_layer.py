import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle
from qgis.gui import QgsMapCanvas

from qslope.plugin.gui.new_layer import give_map_a_view


def test_a_map_that_has_shown_nothing_gets_a_view_and_any_other_keeps_its_own(qgis_app):
    canvas = QgsMapCanvas()
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    give_map_a_view(canvas)
    assert min(canvas.extent().width(), canvas.extent().height()) == pytest.approx(500)
    canvas.setExtent(QgsRectangle(1000, 1000, 1010, 1010))
    give_map_a_view(canvas)
    assert canvas.extent().center().x() == pytest.approx(1005)
