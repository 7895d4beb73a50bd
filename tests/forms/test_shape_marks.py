"""The marks that a layer works out for a shape are the core's, and they tell an edit from a change of format."""

import math
import uuid

import numpy as np
import pytest
from layers import memory, saved
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer, QgsVectorLayerExporter

from qslope.core.command.marks import mark_wkb
from qslope.core.verdict.stamps import NO_SOURCE, SUBJECTS, find_outdated, make_stamps
from qslope.forms.stamps import read_shape_marks

pytestmark = pytest.mark.usefixtures("plugin")
MEASURING = SUBJECTS["measuring"]
# The middle and the size of a face: on a UTM grid, on a local one, and in degrees
FRAMES = {"utm": ((512345.678, 7123456.789), 30), "local": ((-40, 3), 30), "degrees": ((-70.61, -33.45), 3e-4)}


def seeded_shapes(frame, *, with_z):
    """WKT by its type: lines, and polygons with holes or standing upright, single and in parts."""
    dice = np.random.default_rng(14)
    middle, size = FRAMES[frame]
    tag = " Z" if with_z else ""

    def listed(points, levels):
        return "(" + ",".join(" ".join(map(repr, row[: 2 + with_z])) for row in np.c_[points, levels].tolist()) + ")"

    def line():
        count = dice.integers(2, 7)
        return listed(middle + dice.uniform(-size, size, (count, 2)), dice.uniform(-20, 900, count))

    def ring(radius, shift=0):
        turns = (np.arange(6) + dice.uniform(0, 0.5, 6)) * math.pi / 3
        points = np.add(middle, shift) + radius * np.c_[np.cos(turns), np.sin(turns)]
        return listed(points[[*range(6), 0]], dice.uniform(100, 130, 6)[[*range(6), 0]])

    def upright():
        ends = middle + dice.uniform(-size, size, (2, 2))
        return listed(ends[[0, 1, 1, 0, 0]], [100, 100, 112, 115, 100])

    polygons = [f"POLYGON{tag} ({ring(size)})", f"POLYGON{tag} ({ring(size)},{ring(size / 4)})"]
    if with_z:
        polygons += [f"POLYGON Z ({upright()})" for _ in range(5)]
    return {
        "LineString": [f"LINESTRING{tag} {line()}" for _ in range(10)],
        "MultiLineString": [f"MULTILINESTRING{tag} ({line()},{line()})" for _ in range(5)],
        "Polygon": polygons,
        "MultiPolygon": [f"MULTIPOLYGON{tag} (({ring(size)},{ring(size / 4)}),({ring(size, 3 * size)}))"],
        "Point": [f"POINT{tag} {listed([middle], [7])}"],
        "MultiPoint": [f"MULTIPOINT{tag} {line()}"],
    }


def features_of(shapes):
    features = [QgsFeature() for _ in shapes]
    for feature, shape in zip(features, shapes):
        feature.setGeometry(QgsGeometry.fromWkt(shape) if isinstance(shape, str) else shape)
    return features


def core_marks(features):
    return mark_wkb([bytes(each.geometry().asWkb()) or None for each in features])


def outdated(before, after):
    """Which stamps of the features `before` no longer hold `after`. QGIS and the core must agree."""
    stamps = make_stamps(MEASURING, {}, read_shape_marks(before), NO_SOURCE)
    in_qgis = find_outdated(MEASURING, stamps, {}, read_shape_marks(after)).tolist()
    assert find_outdated(MEASURING, stamps, {}, core_marks(after)).tolist() == in_qgis
    return in_qgis


@pytest.mark.parametrize("with_z", [False, True])
@pytest.mark.parametrize("frame", FRAMES)
def test_the_core_marks_a_shape_as_qgis_does(frame, with_z):
    shapes = [wkt for of_a_type in seeded_shapes(frame, with_z=with_z).values() for wkt in of_a_type]
    shapes += ["LINESTRING EMPTY", "POLYGON EMPTY", "", "LINESTRING (1 1, 1 1)", "LINESTRING M (0 0 5, 3 4 9)"]
    features = features_of(shapes)
    np.testing.assert_allclose(core_marks(features), read_shape_marks(features), rtol=1e-12, atol=1e-8)


def test_a_shape_with_unknown_levels_is_marked_in_plan():
    flat = features_of(["LINESTRING (0 0, 3 4)", "POLYGON ((0 0, 3 4, 3 0, 0 0))"])
    shapes = [QgsGeometry(each.geometry()) for each in flat]
    for shape in shapes:
        shape.get().addZValue(math.nan)
    # The lengths are 5 and 12, in a box of 3 by 4 whose other corners are 2.4 from its diagonal.
    assert read_shape_marks(features_of(shapes)).form.tolist() == pytest.approx([21.094, 25.238])
    assert outdated(flat, features_of(shapes)) == [False, False]


@pytest.mark.parametrize("kind", ["shp", "geojson", "gpkg", "postgis"])
@pytest.mark.parametrize(("frame", "with_z"), [("utm", True), ("degrees", False)])
def test_marks_survive_a_change_of_format(tmp_path, request, kind, frame, with_z):
    for name, shapes in seeded_shapes(frame, with_z=with_z).items():
        layer = memory([], name + "Z" * with_z, names=["face_id"])
        before = features_of(shapes)
        assert layer.dataProvider().addFeatures(before)[0]
        if kind == "postgis":
            source = request.getfixturevalue("server").source(f"shapes_{uuid.uuid4().hex[:6]}")
            assert not QgsVectorLayerExporter.exportLayer(layer, source, "postgres", layer.crs())[0]
            copy = QgsVectorLayer(source, "", "postgres")
        else:
            copy = saved(layer, tmp_path / f"{name}.{kind}")
        assert outdated(before, sorted(copy.getFeatures(), key=QgsFeature.id)) == [False] * len(shapes), name


@pytest.mark.parametrize("with_z", [False, True])
def test_marks_survive_a_change_from_single_to_multi(with_z):
    shapes = [QgsGeometry.fromWkt(wkt) for each in seeded_shapes("utm", with_z=with_z).values() for wkt in each]
    before = features_of([QgsGeometry(shape) for shape in shapes])
    for shape in shapes:
        shape.convertToMultiType()
    assert not any(outdated(before, features_of(shapes)))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("LINESTRING (0 0, 30 10)", "LINESTRING (0.01 0, 30.01 10)"),
        ("LINESTRING (0 0, 30 10)", "LINESTRING (0 10, 30 0)"),
        ("LINESTRING (0 0, 15 5, 30 10)", "LINESTRING (0 0, 15 5.5, 30 10)"),
        ("POLYGON ((0 0, 30 0, 30 8, 15 6, 0 8, 0 0))", "POLYGON ((0 0, 30 0, 30 8, 15 5.9, 0 8, 0 0))"),
        ("LINESTRING Z (0 0 100, 30 10 100)", "LINESTRING Z (0 0 100.01, 30 10 100.01)"),
        ("LINESTRING Z (0 0 100, 30 10 110)", "LINESTRING Z (0 0 100, 30 10 110.01)"),
        ("POINT (5 5)", "POINT (5 5.001)"),
    ],
)
def test_marks_change_when_a_face_is_redrawn(before, after):
    assert outdated(features_of([before]), features_of([after])) == [True]
