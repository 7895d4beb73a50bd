"""The Face tab's section, and its trace on the map."""

import pytest
import shapely
from layers import change, run
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtTest import QTest
from rasters import layer_of, write_dem
from rocks import FAIR
from terrains import benches, grid

from qslope.plugin.layers.assessed import Assessment
from qslope.plugin.layers.batches import read_batches
from qslope.plugin.panel.section_page import SectionPage

pytestmark = pytest.mark.usefixtures("plugin")


def show(page, layer):
    page.show_face(Assessment(layer.fields()).table(read_batches(layer.getFeatures(), layer.fields()), print), layer)
    while page.image.isNull() and not page.message:
        QTest.qWait(20)


def test_the_trace_is_on_the_map_only_while_a_current_section_is_in_view(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", *grid(lambda _, y: benches(y), half=25))
    drawn = shapely.box(-15, -2, 15, 6)
    layer = run("measurefaces", INPUT=layer_of([drawn], faces=[FAIR]), SURVEY=dem, OUTPUT="memory:")["OUTPUT"]
    canvas = QgsMapCanvas()
    page = SectionPage(canvas)
    page.show()
    show(page, layer)
    assert not page.message
    assert shapely.from_wkt(page.trace.asGeometry().asWkt()).crosses(drawn)

    page.hide()
    assert not page.trace.numberOfVertices()
    page.show()
    assert page.trace.numberOfVertices() == 2

    change(layer, m_angle=60)
    show(page, layer)
    assert (page.image.isNull(), page.trace.numberOfVertices()) == (True, 0)
    assert "has changed since it was measured" in page.message
    page.remove_trace()
    page.close()
