from collections import Counter

import numpy as np
import pytest
import shapely
from cases import UNIT
from layers import Log, column, fingerprints, opened, rows, run, saved
from osgeo import gdal
from qgis.core import QgsExpression, QgsProcessingException, QgsRasterLayer, QgsRasterRange, QgsRenderContext
from rasters import layer_of, moved, write_dem
from rocks import GOOD
from terrains import benches, grid, line, outline, round_pit, run_of, turn_between, wall

pytestmark = pytest.mark.usefixtures("plugin")

SURFACE = wall(lambda s, t: benches(s, 65), 130)
OUTLINE = outline(-2, run_of(10, 65) + 2, 130)
FOOT = 0.3048


def measure(faces, dem=None, log=None, **parameters):
    return run("measurefaces", log, INPUT=faces, DEM=dem, OUTPUT="memory:", **parameters)["OUTPUT"]


def assert_true_face(face):
    assert (face["m_angle"], face["m_height"]) == pytest.approx((65, 10), abs=0.3)
    assert turn_between(face["m_dip_dir"], 130) < 2
    assert face["m_flags"] is None


def on_the_ground(path, crs, place, z_unit=1.0, **options):
    """The wall as a DEM in `crs`, and the CRS in which its metres are true."""
    true = f"+proj=tmerc +lon_0={place[0]} +lat_0={place[1]} +ellps=WGS84"
    centre, east, north = moved([(0, 0), (0.5, 0), (0, 0.5)], true, crs)
    cell = min(np.hypot(*(east - centre)), np.hypot(*(north - centre))) * 1.2
    x, y = np.meshgrid(*(centre[n] + sign * (np.arange(240) - 119.5) * cell for n, sign in enumerate((1, -1))))
    levels = SURFACE(*moved(np.column_stack([x.ravel(), y.ravel()]), crs, true).T).reshape(x.shape)
    transform = (centre[0] - 120 * cell, cell, 0, centre[1] + 120 * cell, 0, -cell)
    return write_dem(path, levels / z_unit, transform, crs, **options), true


@pytest.mark.parametrize(
    ("crs", "place", "layer_crs", "options"),
    [
        ("EPSG:32633", (15, 45), "EPSG:32633", {}),
        ("EPSG:32633", (15, 45), "EPSG:4326", {}),
        ("EPSG:4326", (15, 60), "EPSG:4326", {}),
        ("EPSG:4326", (-69, -33), "EPSG:32719", {}),
        ("EPSG:3857", (15, 45), "EPSG:3857", {}),
        ("EPSG:3413", (15, 75), "EPSG:4326", {}),
        ("EPSG:2048", (19.1, -33), "EPSG:4326", {}),
        ("EPSG:2227", (-120.5, 37.5), "EPSG:2227", {"unit": "m"}),
        ("EPSG:2227", (-120.5, 37.5), "EPSG:4326", {"unit": "US survey foot", "z_unit": FOOT}),
        ("EPSG:2227+6360", (-120.5, 37.5), "EPSG:2227", {"z_unit": FOOT}),
        ("EPSG:2227+5703", (-120.5, 37.5), "EPSG:2227", {}),
        ("EPSG:32633", (15, 45), "EPSG:32633", {"z_unit": 0.01, "scale": 0.01, "kind": gdal.GDT_Int16}),
    ],
)
def test_angles_are_those_of_the_ground(tmp_path, crs, place, layer_crs, options):
    dem, true = on_the_ground(tmp_path / "dem.tif", crs, place, **options)
    faces = layer_of([shapely.transform(OUTLINE, lambda points: moved(points, true, layer_crs))], layer_crs)
    assert_true_face(rows(measure(faces, dem))[0])
    found = run("detectfaces", DEM=dem, AREA=faces, LENGTH=100, OUTPUT="memory:")["OUTPUT"]
    assert (found.featureCount(), found.crs()) == (1, QgsRasterLayer(str(dem)).crs())
    assert_true_face(rows(found)[0])


def test_feet_in_plan_do_not_say_what_the_levels_are_in(tmp_path):
    dem, true = on_the_ground(tmp_path / "dem.tif", "EPSG:2227", (-120.5, 37.5), FOOT)
    faces = layer_of([shapely.transform(OUTLINE, lambda points: moved(points, true, "EPSG:2227"))], "EPSG:2227")
    with pytest.raises(QgsProcessingException, match=r"in feet.*Unit of the levels"):
        measure(faces, dem)
    assert_true_face(rows(measure(faces, dem, Z_UNIT=2))[0])


def mine_grid(path, plan=1.0, level=1.0, surface=SURFACE, **options):
    levels, transform = grid(surface)
    return write_dem(path, levels / level, np.add(transform, [5000, 0, 0, 9000, 0, 0]) / plan, **options)


def on_mine_grid(shapes, plan=1.0, crs="", faces=None):
    return layer_of(
        [shapely.transform(each, lambda xy: np.add(xy, [5000, 9000]) / plan) for each in shapes], crs, faces
    )


@pytest.mark.parametrize(
    ("plan", "level", "crs", "parameters"),
    [
        (1, 1, "", {}),
        (1, 1, "EPSG:4326", {}),
        (FOOT, FOOT, "", {"Z_UNIT": 2}),
        (FOOT, 1, "", {"XY_UNIT": 2, "Z_UNIT": 1}),
    ],
)
def test_a_mine_grid(tmp_path, plan, level, crs, parameters):
    dem, faces = mine_grid(tmp_path / "dem.tif", plan, level), on_mine_grid([OUTLINE], plan, crs)
    assert_true_face(rows(measure(faces, dem, **parameters))[0])
    assert_true_face(rows(measure(saved(faces, tmp_path / "faces.gpkg"), dem, **parameters))[0])


@pytest.mark.parametrize(
    "transform", [(-60, 0.5, 0, -60, 0, 0.5), (-80, 0.4, 0.3, 10, 0.3, -0.4), (-20, 0.03, 0, 20, 0, -0.03)]
)
def test_a_dem_that_is_south_up_turned_or_very_fine(tmp_path, transform):
    column, row = np.meshgrid(*[np.arange(1300 if transform[1] < 0.1 else 240) + 0.5] * 2)
    levels = SURFACE(*(a + b * column + c * row for a, b, c in np.reshape(transform, (2, 3))))
    assert_true_face(rows(measure(layer_of([OUTLINE]), write_dem(tmp_path / "dem.tif", levels, transform)))[0])


def test_a_mosaic_and_its_missing_tile(tmp_path):
    levels, (west, cell, _, north, _, _) = grid(SURFACE)
    tiles = [
        str(write_dem(tmp_path / f"{n}.tif", levels[:, n : n + 120], (west + n * cell, cell, 0, north, 0, -cell)))
        for n in (0, 120)
    ]
    gdal.BuildVRT(str(tmp_path / "all.vrt"), tiles).FlushCache()
    assert_true_face(rows(measure(layer_of([OUTLINE]), tmp_path / "all.vrt"))[0])
    (tmp_path / "120.tif").unlink()
    with pytest.raises(QgsProcessingException, match=r"120\.tif|Could not load"):
        measure(layer_of([OUTLINE]), tmp_path / "all.vrt")


@pytest.mark.parametrize(
    ("value", "declared"), [(0, 0), (-9999, None), (np.nan, np.nan), (-3.4e38, None), (7, "layer")]
)
def test_no_data_is_no_cliff(tmp_path, value, declared):
    def surface(x, y):
        return np.where(y > 0, value, 100.0)

    levels, transform = grid(surface, noise=0)
    path = write_dem(tmp_path / "dem.tif", levels, transform, no_data=None if declared == "layer" else declared)
    dem = QgsRasterLayer(str(path), "dem")
    if declared == "layer":
        dem.dataProvider().setUserNoDataValue(1, [QgsRasterRange(7, 7)])
    face = rows(measure(layer_of([outline(-4, 4)]), dem))[0]
    assert (face["m_angle"], face["m_flags"]) == (None, "no_data")
    assert run("detectfaces", DEM=dem, OUTPUT="memory:")["OUTPUT"].featureCount() == 0


def test_typed_values_stay_and_old_measures_do_not(tmp_path):
    rated = {**UNIT, "angle": None, "M_ANGLE": 30, "m_rmse": "old", "hole": "007"}
    faces = on_mine_grid([line(-1, 130), line(-1, 130), line(-45, 130)], faces=[rated, {**rated, "angle": 50}, rated])
    log = Log()
    run("measurefaces", log, INPUT=faces, DEM=mine_grid(tmp_path / "dem.tif"), OUTPUT=tmp_path / "out.gpkg")
    layer = opened(tmp_path / "out.gpkg")
    assert column(layer, "angle") == [None, 50, None]
    assert column(layer, "qs_angle") == [pytest.approx(65, abs=0.3), 50, None]
    assert column(layer, "qs_flags")[1] == "angle_differs"
    assert (column(layer, "qs_class")[2], column(layer, "m_flags")[2]) == ("unrated", "no_slope")
    assert (column(layer, "hole")[0], column(faces, "M_ANGLE")[0]) == ("007", 30)
    assert "no slope was found here. Faces: 1." in log.text
    context = QgsRenderContext()
    context.expressionContext().setFeature(layer.getFeature(3))
    tip = QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context.expressionContext())
    assert "no slope was found" in tip


def test_what_can_not_be_measured_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="choose a survey"):
        measure(layer_of([OUTLINE]))
    with pytest.raises(QgsProcessingException, match="no lines or polygons"):
        measure(layer_of([shapely.Point(0, 0)]), mine_grid(tmp_path / "dem.tif"))
    gdal.Translate(str(tmp_path / "photo.tif"), str(tmp_path / "dem.tif"), bandList=[1] * 3, outputType=gdal.GDT_Byte)
    with pytest.raises(QgsProcessingException, match="picture"):
        measure(layer_of([OUTLINE]), tmp_path / "photo.tif")
    with pytest.raises(QgsProcessingException, match="either a layer of strings or a design file"):
        run("facesfromstrings", OUTPUT="memory:")


@pytest.mark.parametrize("algorithm", ["measurefaces", "detectfaces"])
def test_cancelling_writes_nothing(tmp_path, algorithm):
    dem, log = mine_grid(tmp_path / "dem.tif", surface=round_pit(floor=20)[0]), Log()
    before = fingerprints(tmp_path)
    log.progressChanged.connect(lambda done: done and log.cancel())
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run(algorithm, log, INPUT=on_mine_grid([OUTLINE]), DEM=dem, OUTPUT=tmp_path / "out.gpkg")
    assert fingerprints(tmp_path) == before


@pytest.mark.parametrize("kind", ["POLYGON", "TRIANGLE"])
def test_3d_polygons_in_a_geopackage_without_a_crs(tmp_path, kind):
    (tmp_path / "wall.csv").write_text(f'WKT,id\n"{kind} Z ((5000 0 0, 5030 0 0, 5009 10 10, 5000 0 0))",1')
    gdal.VectorTranslate(str(tmp_path / "wall.gpkg"), str(tmp_path / "wall.csv"), geometryType=f"{kind}Z")
    assert column(measure(tmp_path / "wall.gpkg"), "m_angle") == [45]


def test_the_real_design(real_files, tmp_path):
    run("facesfromstrings", FILE=real_files / "pit/design-strings.dxf", OUTPUT=tmp_path / "faces.gpkg")
    layer = opened(tmp_path / "faces.gpkg")
    angles, heights = np.array(column(layer, "m_angle")), np.array(column(layer, "m_height"))
    assert (min(column(layer, "m_toe_z")), max(column(layer, "m_crest_z"))) == pytest.approx((468, 696), abs=0.01)
    assert all(each.geometry().isGeosValid() for each in layer.getFeatures())
    assert np.mean(abs(angles - 65) < 1) > 0.7
    assert np.mean(abs(angles - 60) < 1) > 0.05
    assert (np.median(heights), heights.max()) == pytest.approx((12, 12), abs=0.1)


def test_the_real_wall_as_strings_and_as_triangles(real_files):
    strings = run("facesfromstrings", FILE=real_files / "pit/wall-strings.str", OUTPUT="memory:")["OUTPUT"]
    triangles = measure(str(real_files / "pit/wall-triangles.dxf"))
    for layer in (strings, triangles):
        faces = [face for face in rows(layer) if face["m_flags"] != "no_slope"]
        assert [face["m_angle"] for face in faces] == pytest.approx([75] * len(faces), abs=0.5)
        assert (min(face["m_toe_z"] for face in faces), max(face["m_crest_z"] for face in faces)) == (310, 334)
    assert strings.extent().xMinimum() == pytest.approx(triangles.extent().xMinimum(), abs=2)
    assert triangles.featureCount() == 292


def test_the_real_survey(real_files):
    dem = real_files / "pit/as-built-0.5m.tif"
    face = rows(measure(layer_of([shapely.box(478020, 6771660, 478040, 6771671)]), dem))[0]
    assert (face["m_angle"], face["m_dip_dir"], face["m_crest_z"]) == pytest.approx((77, 178, 190), abs=2)
    found = run("detectfaces", DEM=dem, OUTPUT="memory:")["OUTPUT"]
    again = measure(found, dem)
    flatter = [
        old["m_angle"] - new["m_angle"]
        for old, new in zip(rows(found), rows(again))
        if old["m_angle"] and not new["m_flags"]
    ]
    assert max(flatter) < 10
    section = shapely.LineString([(478030, 6771600), (478030, 6771800)])
    crossed = [each for each in found.getFeatures() if section.intersects(shapely.from_wkt(each.geometry().asWkt()))]
    for berm in (190, 215, 239, 263):
        assert min(abs(each["m_crest_z"] - berm) for each in crossed) < 1.5
    assert min(crossed, key=lambda each: each["m_toe_z"])["m_angle"] == pytest.approx(77, abs=3)


def doubtful_share(dem, rock):
    """Of the area of the faces that are found on a DEM, in one domain. One without an angle is taken as vertical."""
    found = run("detectfaces", DEM=dem, OUTPUT="memory:")["OUTPUT"]
    domain = layer_of([shapely.from_wkt(found.extent().asWktPolygon()).buffer(10)], faces=[rock])
    faces = run("applydomains", INPUT=found, DOMAINS=domain, OUTPUT="memory:")["OUTPUT"]
    areas = Counter()
    for face, feature in zip(rows(faces), faces.getFeatures()):
        up_the_slope = (face["m_height"] or 0) / np.sin(np.radians(face["m_angle"] or 90))
        areas[face["qs_verdict"]] += up_the_slope * feature.geometry().length() / 2
    assert areas["within"]
    return areas["doubtful"] / sum(areas.values())


def test_an_exact_pit_has_no_doubt(tmp_path):
    surface, _ = round_pit()
    assert doubtful_share(write_dem(tmp_path / "pit.tif", *grid(surface, cell=1, half=90, noise=0)), GOOD) == 0


@pytest.mark.parametrize("jn", [9, 3])
def test_doubt_is_rare_on_the_real_wall_in_sound_rock(real_files, jn):
    share = doubtful_share(real_files / "pit/as-built-0.5m.tif", {**GOOD, "jn": jn})
    assert share < 0.15
