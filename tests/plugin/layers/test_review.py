import math

import numpy as np
import pytest
import shapely
from cases import UNIT
from rasters import layer_of, moved

from qslope.plugin.layers import review
from qslope.plugin.layers.assessed import Assessment
from qslope.plugin.layers.batches import read_batches
from qslope.plugin.terrain.units import layer_frame

pytestmark = pytest.mark.usefixtures("plugin")


def areas(points, shape, crs, logged):
    drawn = shape(moved(np.array(points) + np.array([5e5, 6e6]), "EPSG:32633", crs))
    layer = layer_of([drawn] * len(logged), crs, [{**UNIT, **each} for each in logged], drawn.geom_type)
    faces = Assessment(layer.fields()).table(read_batches(layer.getFeatures(), layer.fields()), print)
    return review.for_review(faces, review.FaceSizer(layer_frame(layer), layer.wkbType()))["face_area"]


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326", "EPSG:3857"])
def test_faces_have_their_own_area_in_any_crs(crs):
    logged = [{"angle": 90, "height": 10}, {"angle": None, "m_angle": 30, "m_height": 10, "rqd": None}, {"angle": 60}]
    of_lines = areas([(0, 0), (60, 80)], shapely.LineString, crs, logged)
    assert of_lines == pytest.approx([1000, 2000, math.nan], rel=0.002, nan_ok=True)
    of_polygons = areas([(0, 0), (100, 0), (100, 3), (0, 3)], shapely.Polygon, crs, logged)
    assert of_polygons == pytest.approx([1000, 600 / math.sqrt(3), 600], rel=0.002)
