"""Clouds and meshes through the tools and a site."""

import shutil
import subprocess
import sys

import clouds
import numpy as np
import pytest
import shapely
from clouds import BASE, bench_profile, design_strings, scan, triangulate, write_las
from layers import Log, column, rows, run
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMeshLayer,
    QgsPointXY,
    QgsProcessingException,
    QgsProject,
    QgsVectorLayer,
)
from rasters import layer_of, moved, reference, write_dem
from sites import faces_of, make, update
from terrains import benches, grid, line, run_of, wall

from qslope.plugin.gui.common import layer_roles, tool_dialogs
from qslope.plugin.gui.site.source_chooser import SourceChooser
from qslope.plugin.site.map_group import add_site_group, is_site_hillshade
from qslope.plugin.site.state import read_state
from qslope.plugin.surveys import laz, reading

pytestmark = pytest.mark.usefixtures("plugin")

FOOT = 0.3048
# On the central meridian of UTM zone 33
PLACE = np.array([500_000, 5_000_000, 0])
POINTS = scan(bench_profile(85), spacing=0.4)
VERTICES, TRIANGLES = triangulate(bench_profile(85))
FAIR = {"rqd": 75, "jn": 9, "jr_a": 1.5, "ja_a": 2, "o_a": 0.75, "jwice": 0.7, "srf_a": 2.5}


def detect(survey, log=None, **more):
    return run("detectfaces", log, SURVEY=survey, OUTPUT="memory:", **more)["OUTPUT"]


def from_strings(path, log=None, **more):
    return run("facesfromstrings", log, FILE=path, OUTPUT="memory:", **more)["OUTPUT"]


def assert_benches(layer, angle=85, count=1):
    faces = rows(layer)
    assert len(faces) == count
    for face in faces:
        assert (face["m_angle"], face["m_height"]) == pytest.approx((angle, 10), abs=0.3)
        assert (face["m_dip_dir"], face["m_flags"]) == (pytest.approx(180, abs=1), None)


def written(path, data):
    path.write_bytes(data)
    return path


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.OBJ", clouds.obj(VERTICES, TRIANGLES)),
        ("a.ply", clouds.binary_ply(VERTICES, TRIANGLES)),
        ("a.stl", clouds.binary_stl(VERTICES, TRIANGLES)),
        ("a.xml", clouds.landxml(VERTICES, TRIANGLES)),
        ("a.dtm", clouds.surpac_dtm(VERTICES, TRIANGLES)),
        ("a.dxf", clouds.dxf(clouds.dxf_faces(VERTICES / FOOT, TRIANGLES), unit=2)),
        ("a.asc", clouds.rows_as_text("{:.3f} {:.3f} {:.3f}", POINTS).encode()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_format_is_a_survey(tmp_path, name, data):
    written(tmp_path / "a.str", clouds.dtm_strings(VERTICES))
    assert_benches(detect(written(tmp_path / name, data)))


def test_a_dem_is_a_survey_too(tmp_path):
    dem = write_dem(tmp_path / "a.tif", *grid(wall(lambda behind, _: benches(behind)), half=15))
    assert_benches(detect(dem), 70)
    with pytest.raises(QgsProcessingException, match="and not both"):
        detect(dem, TILES=tmp_path)


def test_the_ground_class_is_used_where_there_is_one(tmp_path):
    trees = POINTS[POINTS[:, 1] < -3] + np.array([0, 0, 6])
    points = np.vstack([POINTS, trees]) + PLACE
    is_tree = np.arange(len(points)) >= len(POINTS)
    for version, classes, withheld in (("1.2", 2 - is_tree, False), ("1.4", 5 * is_tree, False), ("1.2", 2, is_tree)):
        assert_benches(detect(write_las(tmp_path / "a.las", points, classes, version, withheld=withheld)))

    is_rock = abs(POINTS[:, 2] - BASE - 5) < 4.7
    cloud = write_las(tmp_path / "a.las", POINTS, np.where(is_rock, 6, 2))
    assert (column(detect(cloud), "m_angle"), column(detect(cloud), "m_flags")) == ([None], ["sparse"])
    assert_benches(detect(cloud, ALL_POINTS=True))


def test_the_crs_and_the_units_are_those_of_the_file(tmp_path):
    in_feet = POINTS / FOOT + [6_561_667, 1_900_000, 0]
    for stated in ({"keys": {3072: 2227, 4099: 9003}}, {"wkt": reference("EPSG:2227+6360").ExportToWkt()}):
        faces = detect(write_las(tmp_path / "a.las", in_feet, **stated))
        assert_benches(faces)
        assert faces.crs().authid() == "EPSG:2227"
    with pytest.raises(QgsProcessingException, match="Unit of the levels"):
        detect(write_las(tmp_path / "a.las", in_feet, keys={3072: 2227}))
    with pytest.raises(QgsProcessingException, match="another unit than its CRS"):
        detect(write_las(tmp_path / "a.las", in_feet, keys={3072: 32633, 3076: 9002}))

    in_degrees = np.column_stack([moved((POINTS + PLACE)[:, :2], "EPSG:32633", "EPSG:4326"), POINTS[:, 2]])
    assert_benches(detect(write_las(tmp_path / "a.las", in_degrees, keys={1024: 2, 2048: 4326}, scale=1e-8)))
    with pytest.raises(QgsProcessingException, match="in degrees"):
        detect(write_las(tmp_path / "a.las", in_degrees, scale=1e-8))


def test_laz_is_unpacked_by_laspy_or_pdal_or_names_the_install_step(tmp_path, monkeypatch):
    cloud = write_las(tmp_path / "Peña 1.laz", POINTS + PLACE, 2, "1.4", reference("EPSG:32633").ExportToWkt())
    assert_benches(detect(cloud))
    data = cloud.read_bytes()
    with pytest.raises(QgsProcessingException, match=r"“cut.laz” has been cut short"):
        detect(written(tmp_path / "cut.laz", data[:-5000]))
    with pytest.raises(QgsProcessingException, match=r"“bad.laz” is damaged"):
        detect(written(tmp_path / "bad.laz", data.replace(b"laszip encoded", b"laszip enc0ded")))

    monkeypatch.setitem(sys.modules, "laspy", None)
    if laz.find_pdal():
        faces = detect(cloud)
        assert_benches(faces)
        assert faces.crs().authid() == "EPSG:32633"
    else:
        with pytest.raises(QgsProcessingException, match=r"laspy and lazrs.*install.*laspy>=.*lazrs"):
            detect(cloud)


def write_tiles(folder, points):
    folder.mkdir(exist_ok=True)
    # The border runs through the face.
    for name, part in (("low.las", points[:, 2] < BASE + 5), ("high.LAZ", points[:, 2] >= BASE + 5)):
        write_las(folder / name, points[part] + PLACE, 2, keys={3072: 32633})
    (folder / "notes.txt").write_text("Flown on 3 May")
    return folder


def test_tiles_must_agree(tmp_path):
    tiles = write_tiles(tmp_path / "tiles", POINTS)
    assert_benches(run("detectfaces", TILES=tiles, OUTPUT="memory:")["OUTPUT"])
    write_las(tiles / "next.las", POINTS + PLACE, keys={3072: 32634})
    with pytest.raises(QgsProcessingException, match=r"“high.LAZ” and “next.las” differ"):
        detect(tiles)


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.las", b"", "is empty"),
        ("a.laz", b"PK\3\4" + bytes(500), "is a ZIP archive"),
        ("a.e57", b"ASTM-E57" + bytes(500), "is an E57 scan"),
        ("a.las", b"x y z\n" * 100, "is not a LAS"),
        ("a.xyz", bytes(range(256)) * 9, "is not the text file"),
        ("a.docx", b"words", "can't be read as a DEM, a point cloud or a mesh"),
        ("a.dxf", clouds.dxf(clouds.dxf_strings([VERTICES])), "has no 3D faces"),
        ("a.dxf", clouds.dxf(clouds.dxf_faces(VERTICES, TRIANGLES) + "oops\n" * 4), "is damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_foreign_file_is_refused_by_name(tmp_path, name, data, message):
    with pytest.raises(QgsProcessingException, match=f"“{name}” {message}"):
        detect(written(tmp_path / name, data))


def test_y_up_needs_the_users_word(tmp_path):
    mesh = written(tmp_path / "a.obj", clouds.obj(VERTICES[:, [0, 2, 1]] * [1, 1, -1], TRIANGLES))
    with pytest.raises(QgsProcessingException, match="Is Y up"):
        detect(mesh)
    assert_benches(detect(mesh, UP_AXIS=2))


def test_measuring_and_layback_on_a_mesh(tmp_path):
    mesh = written(tmp_path / "a.obj", clouds.obj(*triangulate(bench_profile(85, apron=15), length=40)))
    drawn = layer_of([line(-1, half_length=10)], faces=[FAIR])
    faces = run("measurefaces", INPUT=drawn, SURVEY=mesh, OUTPUT="memory:")["OUTPUT"]
    assert_benches(faces)
    wedge = (run_of(10, 67.4) - run_of(10, 85)) * 10 / 2
    assert run("layback", INPUT=faces, SURVEY=mesh, OUTPUT="memory:")["VOLUME"] == pytest.approx(20 * wedge, rel=0.08)


def test_a_mesh_layer_is_offered_and_keeps_the_crs_that_it_was_given(tmp_path):
    nodes = clouds.rows_as_text("ND {:.0f} {} {} {}", np.column_stack([np.arange(12) + 1, VERTICES + PLACE]))
    faces = clouds.rows_as_text("E3T {} {} {} {} 1", np.column_stack([np.arange(12), TRIANGLES]) + 1)
    layer = QgsMeshLayer(str(written(tmp_path / "a.2dm", f"MESH2D\n{nodes}{faces}".encode())), "Wall", "mdal")
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    QgsProject.instance().addMapLayer(layer)
    assert tool_dialogs.choose_layers("detectfaces", None) == {"SURVEY": layer.id()}
    chooser = SourceChooser("SURVEY", None)
    chooser.choose_layer(layer)
    assert chooser.path() == tmp_path / "a.2dm"
    faces = detect(layer.id())
    assert_benches(faces)
    assert faces.crs().authid() == "EPSG:32633"


def test_a_point_cloud_layer_and_its_copc_index(tmp_path):
    pdal = laz.find_pdal()
    if pdal is None:
        pytest.skip("this QGIS has no PDAL")

    from qgis.core import QgsPointCloudLayer

    cloud, index = write_las(tmp_path / "a.las", POINTS + PLACE, keys={3072: 32633}), tmp_path / "a.copc.laz"
    subprocess.run([pdal, "translate", f"--input={cloud}", f"--output={index}"], check=True, capture_output=True)
    layer = QgsProject.instance().addMapLayer(QgsPointCloudLayer(str(index), "Scan", "copc"))
    assert layer_roles.evident_role(layer) == "SURVEY"
    assert_benches(detect(layer))
    log = Log()
    assert_benches(detect(tmp_path, log))
    assert "a.copc.laz" not in log.text


def test_a_site_reads_its_tiles_once_shows_them_and_follows_them(tmp_path, monkeypatch):
    tiles = write_tiles(tmp_path / "tiles", POINTS)
    reads = []
    read_survey = reading.read_survey
    monkeypatch.setattr(reading, "read_survey", lambda *given: reads.append(given) or read_survey(*given))
    site = tmp_path / "pit.gpkg"
    make(site, SURVEY=tiles)
    assert len(reads) == 1
    assert [face["m_angle"] for face in faces_of(site)] == pytest.approx([85], abs=0.3)

    add_site_group(QgsProject.instance(), read_state(site))
    (shade,) = filter(is_site_hillshade, QgsProject.instance().mapLayers().values())
    assert (shade.crs().authid(), layer_roles.can_serve_as("SURVEY", shade)) == ("EPSG:32633", False)
    greys = [shade.dataProvider().sample(QgsPointXY(PLACE[0], PLACE[1] + y), 1)[0] for y in (-5, 0.4)]
    # Level ground under a light 55° high, and a face that looks away from it
    assert greys == pytest.approx([255 * np.sin(np.radians(55)), 1], abs=15)

    shutil.copy(tiles / "low.las", tiles / "low.copc.laz")
    assert read_state(site).is_up_to_date
    write_tiles(tiles, scan(bench_profile(70), spacing=0.4))
    assert not read_state(site).is_up_to_date
    update(site)
    assert [face["m_angle"] for face in faces_of(site)] == pytest.approx([70], abs=0.3)
    assert len(list(tmp_path.glob("pit.shade-*.tif"))) == 1


def test_a_road_site_from_a_mesh(tmp_path):
    vertices, triangles = triangulate(bench_profile(90, apron=25), length=60)
    road = layer_of([shapely.LineString([(-30, -8), (30, -8)])], faces=[{"name": "A1"}])
    (tmp_path / "log.csv").write_text("Face,From,To,Side,RQD,Jn,Jr,Ja,O,Jwice,SRFa\nA,10,50,L,75,9,1.5,2,0.75,0.7,2.5")
    survey = written(tmp_path / "road.xml", clouds.landxml(vertices, triangles))
    site = make(tmp_path / "road.gpkg", SURVEY=survey, ALIGNMENT=road, LOG=tmp_path / "log.csv")
    (face,) = [face for face in faces_of(site) if face["face_id"] == "A"]
    assert (face["m_angle"], face["m_height"], face["qs_verdict"]) == (90, 10, "exceeds")
    (ground,) = faces_of(site, "layback")
    assert ground["lb_volume"] == pytest.approx(40 * run_of(10, 67.4) * 10 / 2, rel=0.1)


STRINGS = design_strings(bench_profile(70, count=2))


def test_drawings_as_programs_write_them(tmp_path):
    padded = clouds.dxf(clouds.dxf_strings(STRINGS), unit=1).replace(b"SECTION\n", b"SECTION \n")
    assert_benches(from_strings(written(tmp_path / "a.dxf", padded)), 70, 2)
    assert_benches(from_strings(written(tmp_path / "a.str", clouds.binary_surpac(STRINGS))), 70, 2)
    in_feet = written(tmp_path / "b.dxf", clouds.dxf(clouds.dxf_strings([each / FOOT for each in STRINGS]), unit=2))
    assert_benches(from_strings(in_feet), 70, 2)
    assert column(from_strings(in_feet, Z_UNIT=1, LENGTH=100), "m_height") == [32.81] * 2


def test_a_drawing_with_several_layers_asks_which(tmp_path):
    contours = [each + np.array([0, 1, 30]) for each in STRINGS]
    entities = clouds.dxf_strings(STRINGS[::2], "Toe") + clouds.dxf_strings(STRINGS[1::2], "Crest")
    entities += clouds.dxf_strings(contours, "Topo") + clouds.dxf_strings([STRINGS[0] * [1, 1, 0]], "Frame")
    path = written(tmp_path / "a.dxf", clouds.dxf(entities))
    for given in ({"FILE": path}, {"INPUT": QgsVectorLayer(str(path), "a.dxf", "ogr")}):
        with pytest.raises(QgsProcessingException, match=r"several layers: Toe, Crest, Topo\. Which"):
            run("facesfromstrings", OUTPUT="memory:", **given)
        assert_benches(run("facesfromstrings", OUTPUT="memory:", LAYERS="crest, toe", **given)["OUTPUT"], 70, 2)


def test_a_survey_that_comes_as_a_drawing_is_read_as_one(tmp_path):
    log = Log()
    assert_benches(from_strings(written(tmp_path / "a.str", clouds.text_surpac([POINTS])), log))
    assert "It is read as a survey" in log.text
    vertices, triangles = triangulate(clouds.profile_of([(run_of(2, 70), 2)] * 5 + [(10, 0)]), parts=15)
    vertices += np.random.default_rng(1).normal(0, 0.02, vertices.shape)
    assert_benches(from_strings(written(tmp_path / "a.dxf", clouds.dxf(clouds.dxf_faces(vertices, triangles)))), 70)


def test_a_polyface_mesh_and_points_in_a_drawing(tmp_path):
    vertex = "0\nVERTEX\n8\n0\n10\n{}\n20\n{}\n30\n{}\n70\n192"
    face = "0\nVERTEX\n8\n0\n10\n0\n20\n0\n30\n0\n70\n128\n71\n{}\n72\n{}\n73\n{}"
    records = clouds.rows_as_text(vertex, VERTICES) + clouds.rows_as_text(face, TRIANGLES + 1)
    polyface = f"0\nPOLYLINE\n8\n0\n66\n1\n70\n64\n71\n12\n72\n12\n{records}0\nSEQEND\n"
    for entities in (polyface, clouds.rows_as_text("0\nPOINT\n8\n0\n10\n{}\n20\n{}\n30\n{}", POINTS)):
        assert_benches(detect(written(tmp_path / "a.dxf", clouds.dxf(entities))))


def test_an_xms_tin_is_read(tmp_path):
    nodes = clouds.rows_as_text("{} {} {} 0", VERTICES + PLACE)
    faces = clouds.rows_as_text("{} {} {}", TRIANGLES + 1)
    text = f"TIN\nBEGT\nVERT {len(VERTICES)}\n{nodes}TRI {len(TRIANGLES)}\n{faces}ENDT\n"
    assert_benches(detect(written(tmp_path / "a.tin", text.encode())))
