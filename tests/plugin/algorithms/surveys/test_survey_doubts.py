"""Sequences of use in which a survey could leave a face within β. FAIR has a β of 67.4°."""

import numpy as np
import pytest
import shapely
from layers import Log, change, column, memory, rows, run
from osgeo import gdal
from qgis.core import QgsProcessingException
from rasters import layer_of, write_dem
from roadsides import ROAD_LEVEL, STRAIGHT, cut, fill
from rocks import FAIR
from smoothings import gaussian
from terrains import benches, grid, line, run_of

pytestmark = pytest.mark.usefixtures("plugin")


def survey(folder, surface):
    return write_dem(folder / "dem.tif", *grid(surface, noise=0.02))


def measure(faces, dem, **parameters):
    return run("measurefaces", INPUT=faces, DEM=dem, OUTPUT="memory:", **parameters)["OUTPUT"]


def fair_line():
    return layer_of([line(-1)], faces=[FAIR])


def cells(layer, *names):
    return tuple(rows(layer)[0][name] for name in names)


def test_a_steeper_part_above_is_a_doubt_whatever_is_typed(tmp_path):
    dem = survey(tmp_path, lambda _, y: benches(y, 64, 24) + benches(y - run_of(24, 64), 75, 10, base=0))
    faces = measure(fair_line(), dem)
    assert cells(faces, "m_angle", "m_steepest") == pytest.approx((67.1, 75), abs=0.3)
    change(faces, angle=64)
    assert cells(faces, "qs_verdict", "qs_flags") == ("doubtful", "steep_part")
    change(faces, jr_a=3, o_a=1)
    assert cells(faces, "qs_beta", "qs_verdict") == (75.9, "within")
    change(faces, m_steepest=None)
    assert cells(faces, "qs_flags") == ("stale:measuring",)


def test_a_smoothed_survey_is_a_doubt_until_the_angle_is_typed(tmp_path):
    levels, transform = grid(lambda _, y: benches(y, 70))
    faces = measure(fair_line(), write_dem(tmp_path / "dem.tif", gaussian(levels, 4), transform))
    assert cells(faces, "qs_class", "qs_verdict", "qs_flags") == ("reserve", "doubtful", "could_exceed")
    change(faces, angle=62)
    assert cells(faces, "qs_verdict") == ("within",)


def place_row(centre_line):
    road = layer_of([centre_line], faces=[{"name": "A1"}])
    logged = memory([{**FAIR, "ch_from": 20, "ch_to": 80, "side": "L"}], "None")
    return run("facesfromchainage", INPUT=logged, ALIGNMENT=road, OFFSET=8, OUTPUT="memory:")["OUTPUT"]


def test_a_row_takes_its_whole_cut_and_on_the_wrong_side_it_is_a_fill(tmp_path):
    def surface(_, y):
        upper = cut(y, 18.3, 80, 16) + cut(y, 26, 80, 17) + cut(y, 34, 80, 17)
        return ROAD_LEVEL + cut(y, 8, 62) + upper + fill(y, -7)

    dem = survey(tmp_path, surface)
    assert cells(measure(place_row(STRAIGHT), dem), "m_angle", "m_height") == pytest.approx((80, 60), abs=0.3)
    on_fill = measure(place_row(STRAIGHT.reverse()), dem)
    assert cells(on_fill, "qs_class", "qs_verdict", "qs_flags") == ("reserve", "doubtful", "fill")


def test_a_drawn_face_on_a_fill_is_a_doubt_once_it_has_a_road(tmp_path):
    dem = survey(tmp_path, lambda _, y: ROAD_LEVEL + cut(y, 8, 62) + fill(y, -7))
    # At the crest of the cut, and at the shoulder of the fill
    faces = measure(layer_of([line(14), line(-7)], faces=[FAIR, FAIR]), dem)
    placed = run("addchainage", INPUT=faces, ALIGNMENT=layer_of([STRAIGHT]), OUTPUT="memory:")["OUTPUT"]
    assert column(placed, "ch_facing") == [180, 0]
    assert column(placed, "qs_verdict") == ["within", "doubtful"]


@pytest.mark.parametrize(("metres_per_unit", "choice"), [(1, 1), (0.3048, 2)])
def test_feet_over_a_plan_in_metres_need_the_users_word(tmp_path, metres_per_unit, choice):
    levels, (west, *rest, north, _, height) = grid(lambda _, y: benches(y), half=20)
    transform = (west + 500_000, *rest, north + 5e6, 0, height)
    dem = write_dem(tmp_path / "dem.tif", levels / metres_per_unit, transform, "EPSG:32633", "US survey foot")
    with pytest.raises(QgsProcessingException, match=r"in feet, but its plan is not.*Unit of the levels"):
        run("detectfaces", DEM=dem, OUTPUT="memory:")
    found = run("detectfaces", DEM=dem, Z_UNIT=choice, OUTPUT="memory:")["OUTPUT"]
    assert cells(found, "m_angle", "m_height") == pytest.approx((70, 10), abs=0.3)


def test_a_collar_of_zeros_is_no_ground(tmp_path):
    levels, transform = grid(lambda x, y: np.where(np.hypot(x, y) > 25, np.nan, benches(y)), half=30)
    log = Log()
    dem = write_dem(tmp_path / "dem.tif", np.nan_to_num(levels), transform)
    found = run("detectfaces", log, DEM=dem, OUTPUT="memory:")["OUTPUT"]
    assert column(found, "m_height") == pytest.approx([10, 10], abs=0.3)
    assert log.text.count("taken as no data") == 1


def test_what_an_alpha_band_hides_is_no_ground(tmp_path):
    levels, transform = grid(lambda _, y: benches(y), half=30)
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(tmp_path / "dem.tif"), 120, 120, 2, gdal.GDT_Float32, ["ALPHA=YES"]
    )
    dataset.SetGeoTransform(transform)
    for band, values in ((1, levels), (2, np.where(levels > 109, 255, 0))):
        dataset.GetRasterBand(band).WriteRaster(0, 0, 120, 120, values.astype(np.float32).tobytes())
    del dataset
    faces = measure(layer_of([shapely.box(-9, -2, 9, 6)]), tmp_path / "dem.tif")
    assert cells(faces, "m_angle", "m_flags") == (None, "no_data")


def test_the_doubts_outlive_an_export_and_an_import(tmp_path):
    readings = [{"m_steepest": 75}, {"m_could_be": 90}, {"m_dip_dir": 0, "ch_facing": 180}, {}]
    faces = memory([{**FAIR, "m_angle": 60, "m_height": 10, **reading} for reading in readings])
    run("export", INPUT=faces, OUTPUT=tmp_path / "faces.csv")
    imported = run("importtable", FILE=tmp_path / "faces.csv", OUTPUT="memory:")["OUTPUT"]
    assert column(imported, "qs_flags") == ["steep_part", "could_exceed", "fill", None]
